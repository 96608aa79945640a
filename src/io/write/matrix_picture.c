/* A matrix as a heatmap. */
#include "io/write/pictures.h"

#include "core/base/number.h"
#include "io/write/ramp.h"
#include "io/write/svg.h"

#include <math.h>
#include <stdlib.h>

enum {
    MAX_TILES = 256,   /* along a side */
    MAX_EXACT = 65536, /* rows; tiles of a larger matrix are sampled */
    SAMPLES = 64,
    SIDE_PIXELS = 896, /* of the map, at most */
    LARGEST_CELL = 32,
    NUMBERED_CELL = 26, /* from this size on a cell has room for its number */
    MARKED_CELL = 12,
    LABEL_PITCH = 14,
    SWATCH = 32, /* in the legend */
    PAD = 6
};

typedef struct {
    FILE *stream;
    const fcidc_matrix *matrix;
    fcidc_window window;
    fcidc_tile *tiles;
    double low, high;
    bool marks_violations;
    int count, cell; /* tiles along a side, and pixels in one */
    int left, top;   /* of the map */
    int label_every;
} heatmap;

static double mean_of(const fcidc_tile *tile)
{
    return tile->seen > 0 ? (double)tile->sum / (double)tile->seen : 0;
}

static unsigned step_at(const heatmap *map, int row, int column)
{
    return ramp_step(mean_of(&map->tiles[row * map->count + column]), map->low, map->high);
}

static fcidc_label label_at(const heatmap *map, int tile)
{
    return fcidc_matrix_label(map->matrix, (size_t)tile * map->window.side);
}

static void lay_out(heatmap *map)
{
    map->cell = MIN_OF(LARGEST_CELL, SIDE_PIXELS / map->count);
    map->low = map->high = mean_of(&map->tiles[0]);
    for (int i = 0; i < map->count * map->count; i++) {
        map->low = fmin(map->low, mean_of(&map->tiles[i]));
        map->high = fmax(map->high, mean_of(&map->tiles[i]));
        map->marks_violations |=
            map->tiles[i].violation && map->cell >= MARKED_CELL && map->window.side == 1;
    }
    for (map->label_every = 1; map->label_every * map->cell < LABEL_PITCH;) {
        map->label_every *= 2;
    }
    int widest = 0;
    for (int tile = 0; tile < map->count; tile += map->label_every) {
        const int width = svg_width(label_at(map, tile).text);
        widest = MAX_OF(widest, width);
    }
    map->left = SVG_MARGIN + widest + PAD;
    map->top = map->left + 2 * SVG_LINE + PAD;
}

static void draw_mark(FILE *stream, int x, int y, int size)
{
    fprintf(stream, "<path d=\"M%d %dh%dl-%d %dz\" fill=\"#%06x\" stroke=\"#%06x\"/>\n", x + 1,
            y + 1, size, size, size, (unsigned)SVG_ALERT, (unsigned)SVG_PAPER);
}

static void draw_row(const heatmap *map, int row)
{
    const int y = map->top + row * map->cell;
    for (int first = 0, end = 0; first < map->count; first = end) {
        while (end < map->count && step_at(map, row, end) == step_at(map, row, first)) {
            end++;
        }
        svg_box(map->stream, map->left + first * map->cell, y, (end - first) * map->cell, map->cell,
                ramp_colour(step_at(map, row, first)));
    }
    for (int column = 0; column < map->count; column++) {
        const fcidc_tile *tile = &map->tiles[row * map->count + column];
        const int x = map->left + column * map->cell;
        if (map->marks_violations && tile->violation) {
            draw_mark(map->stream, x, y, MAX_OF(map->cell / 3, PAD));
        }
        if (map->cell >= NUMBERED_CELL) {
            char number[8];
            snprintf(number, sizeof number, "%d", tile->min);
            svg_text(map->stream, x + map->cell / 2, y + map->cell / 2, SVG_CENTRE,
                     step_at(map, row, column) >= RAMP_FIRST_LIGHT ? SVG_INK : SVG_PAPER, number);
        }
    }
}

static void draw_axes(const heatmap *map)
{
    for (int tile = 0; tile < map->count; tile += map->label_every) {
        const fcidc_label label = label_at(map, tile);
        const int middle = tile * map->cell + map->cell / 2;
        const bool upright = svg_width(label.text) < map->cell;
        svg_text(map->stream, map->left - PAD, map->top + middle, SVG_RIGHT, SVG_INK, label.text);
        svg_text(map->stream, map->left + middle, map->top - (upright ? SVG_LINE / 2 : PAD),
                 upright ? SVG_CENTRE : SVG_UPWARDS, SVG_INK, label.text);
    }
}

static void draw_legend(const heatmap *map, int y)
{
    for (unsigned step = 0; step < RAMP_STEPS; step++) {
        svg_box(map->stream, SVG_MARGIN + (int)step * SWATCH, y, SWATCH, SVG_LINE / 2,
                ramp_colour(step));
    }
    char number[32];
    snprintf(number, sizeof number, "%.4g", map->low);
    svg_text(map->stream, SVG_MARGIN, y + SVG_LINE, SVG_LEFT, SVG_INK, number);
    snprintf(number, sizeof number, "%.4g", map->high);
    svg_text(map->stream, SVG_MARGIN + RAMP_STEPS * SWATCH, y + SVG_LINE, SVG_RIGHT, SVG_INK,
             number);
}

static void describe_cells(const heatmap *map, char *note, size_t size)
{
    const size_t side = map->window.side;
    if (map->window.samples > 0) {
        snprintf(note, size, "A cell is the mean of a sample of %u from its %zu × %zu entries.",
                 map->window.samples, side, side);
    } else if (side > 1) {
        snprintf(note, size, "A cell is the exact mean of %zu × %zu entries.", side, side);
    } else {
        snprintf(note, size, "%s",
                 map->marks_violations ? "A marked corner: f differs and d < 2t + 2." : "");
    }
}

static void draw(const heatmap *map)
{
    const matrix_caption caption = write_caption_of(map->matrix);
    char note[128];
    describe_cells(map, note, sizeof note);
    const int legend = map->top + map->count * map->cell + SVG_LINE;
    const int widths[] = {map->left - SVG_MARGIN + map->count * map->cell, RAMP_STEPS * SWATCH,
                          svg_width(caption.heading), svg_width(caption.meaning), svg_width(note)};
    int width = 0;
    for (size_t i = 0; i < COUNT_OF(widths); i++) {
        width = MAX_OF(width, widths[i]);
    }
    svg_begin(map->stream, width + 2 * SVG_MARGIN, legend + 2 * SVG_LINE + SVG_MARGIN);
    svg_text(map->stream, SVG_MARGIN, SVG_MARGIN + PAD, SVG_LEFT, SVG_INK, caption.heading);
    svg_text(map->stream, SVG_MARGIN, SVG_MARGIN + PAD + SVG_LINE, SVG_LEFT, SVG_INK,
             caption.meaning);
    draw_axes(map);
    fputs("<g shape-rendering=\"crispEdges\">\n", map->stream); /* no seams between cells */
    for (int row = 0; row < map->count; row++) {
        draw_row(map, row);
    }
    draw_legend(map, legend);
    fputs("</g>\n", map->stream);
    svg_text(map->stream, SVG_MARGIN, legend + 2 * SVG_LINE, SVG_LEFT, SVG_INK, note);
    svg_end(map->stream);
}

void picture_matrix(writer *out, const fcidc_matrix *matrix)
{
    if (!writer_ok(out)) {
        return;
    }
    const size_t size = fcidc_matrix_size(matrix);
    size_t side = 1;
    while (side * MAX_TILES < size) {
        side *= 2;
    }
    const size_t count = (size + side - 1) / side;
    heatmap map = {.stream = out->stream,
                   .matrix = matrix,
                   .window = {0, 0, side, count, count, size > MAX_EXACT ? SAMPLES : 0},
                   .tiles = calloc(count * count, sizeof *map.tiles),
                   .count = (int)count};
    if (map.tiles == NULL) {
        (void)FAIL_MEMORY(&out->failure);
    } else if (fcidc_matrix_tiles(matrix, &map.window, out->control, map.tiles, &out->failure) ==
               FCIDC_OK) {
        lay_out(&map);
        draw(&map);
    }
    free(map.tiles);
}
