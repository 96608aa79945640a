/* A matrix as a heatmap in SVG. A large one is drawn in tiles, each for a square of entries. */
#include "io/write/write_results.h"

#include "core/base/number.h"
#include "io/write/ramp.h"
#include "io/write/svg.h"

#include <math.h>
#include <stdlib.h>

enum {
    MAX_TILES = 256,   /* along a side */
    MAX_EXACT = 65536, /* rows; tiles of a larger matrix are sampled */
    SAMPLES = 64,
    MAX_CLASSES = 64,
    SIDE_PIXELS = 896, /* of the map, at most */
    LARGEST_CELL = 32,
    NUMBERED_CELL = 26, /* from this size on a cell has room for its number */
    MARKED_CELL = 12,
    LABEL_PITCH = 14,
    SWATCH = 32, /* in the legend */
    PAD = 6
};

/* The colours of a loss between messages with the same value, which does no harm. */
enum { HARMLESS = 0xe0e0e0, HARMLESS_INK = 0x606060 };

typedef struct {
    FILE *stream;
    const fcidc_matrix *matrix;
    fcidc_window window;
    fcidc_tile *tiles; /* for a matrix of losses, those of fcidc_matrix_severities */
    bool losses;
    double low, high;
    bool marks_violations;
    int count, cell; /* tiles along a side, and pixels in one */
    int left, top;   /* of the map */
    int label_every;
} heatmap;

static const char fatal_key[] = "Fatal: d(x, y) + d(p, q) ≥ 2t + 2 > d(xp, yq), and f differs.";

static double value_of(const heatmap *map, const fcidc_tile *tile)
{
    if (map->losses) {
        return tile->max;
    }
    return tile->seen > 0 ? (double)tile->sum / (double)tile->seen : 0;
}

static bool is_on_scale(const heatmap *map, const fcidc_tile *tile)
{
    return !map->losses || (tile->constrained && !tile->violation);
}

static unsigned step_of(const heatmap *map, const fcidc_tile *tile)
{
    return ramp_step(value_of(map, tile), map->low, map->high);
}

static uint32_t colour_of(const heatmap *map, const fcidc_tile *tile)
{
    if (is_on_scale(map, tile)) {
        return ramp_colour(step_of(map, tile));
    }
    return tile->constrained ? SVG_ALERT : HARMLESS;
}

static uint32_t ink_of(const heatmap *map, const fcidc_tile *tile)
{
    if (is_on_scale(map, tile)) {
        return step_of(map, tile) >= RAMP_FIRST_LIGHT ? SVG_INK : SVG_PAPER;
    }
    return tile->constrained ? SVG_INK : HARMLESS_INK;
}

static fcidc_label label_at(const heatmap *map, int tile)
{
    return fcidc_matrix_label(map->matrix, (size_t)tile * map->window.side);
}

static void lay_out(heatmap *map)
{
    map->cell = MIN_OF(LARGEST_CELL, SIDE_PIXELS / map->count);
    map->low = INFINITY;
    map->high = -INFINITY;
    for (int i = 0; i < map->count * map->count; i++) {
        if (is_on_scale(map, &map->tiles[i])) {
            map->low = fmin(map->low, value_of(map, &map->tiles[i]));
            map->high = fmax(map->high, value_of(map, &map->tiles[i]));
        }
        map->marks_violations |=
            map->tiles[i].violation && map->cell >= MARKED_CELL && map->window.side == 1;
    }
    if (map->low > map->high) {
        map->low = map->high = 0;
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

static void draw_mark(FILE *stream, int x, int y, int size, uint32_t colour)
{
    fprintf(stream, "<path d=\"M%d %dh%dl-%d %dz\" fill=\"#%06x\" stroke=\"#%06x\"/>\n", x + 1,
            y + 1, size, size, size, (unsigned)colour, (unsigned)SVG_PAPER);
}

static void draw_row(const heatmap *map, int row)
{
    const fcidc_tile *const tiles = &map->tiles[row * map->count];
    const int y = map->top + row * map->cell;
    for (int first = 0, end = 0; first < map->count; first = end) {
        const uint32_t colour = colour_of(map, &tiles[first]);
        while (end < map->count && colour_of(map, &tiles[end]) == colour) {
            end++;
        }
        svg_box(map->stream, map->left + first * map->cell, y, (end - first) * map->cell, map->cell,
                colour);
    }
    for (int column = 0; column < map->count; column++) {
        const fcidc_tile *tile = &tiles[column];
        const int x = map->left + column * map->cell;
        if (map->marks_violations && tile->violation) {
            draw_mark(map->stream, x, y, MAX_OF(map->cell / 3, PAD),
                      map->losses ? SVG_INK : SVG_ALERT);
        }
        if (map->cell >= NUMBERED_CELL) {
            char number[8];
            snprintf(number, sizeof number, "%d",
                     fcidc_matrix_entry(map->matrix, (size_t)row, (size_t)column));
            svg_text(map->stream, x + map->cell / 2, y + map->cell / 2, SVG_CENTRE,
                     ink_of(map, tile), number);
        }
    }
}

/* If rows are sorted by value, draws a line wherever the value changes, unless the lines would
 * be too close to tell apart. */
static void draw_classes(const heatmap *map)
{
    const fcidc_matrix_spec *const spec = fcidc_matrix_spec_of(map->matrix);
    if (spec == NULL || spec->function == NULL || spec->over != FCIDC_OVER_MESSAGES ||
        spec->order != FCIDC_ORDER_BY_VALUE ||
        fcidc_function_value_count(spec->function) > MAX_CLASSES) {
        return;
    }
    const uint32_t *const values = fcidc_function_values(spec->function);
    const int extent = map->count * map->cell;
    for (size_t row = 1; row < fcidc_matrix_size(map->matrix); row++) {
        if (values[fcidc_matrix_item(map->matrix, row)] !=
            values[fcidc_matrix_item(map->matrix, row - 1)]) {
            const int at = (int)(row * (size_t)map->cell / map->window.side);
            svg_line(map->stream, map->left + at, map->top, map->left + at, map->top + extent,
                     SVG_PAPER, false);
            svg_line(map->stream, map->left, map->top + at, map->left + extent, map->top + at,
                     SVG_PAPER, false);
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

/* Two rows that explain the colours outside the scale. */
static void draw_loss_keys(const heatmap *map, int y)
{
    const int x = SVG_MARGIN + SWATCH + PAD;
    svg_box(map->stream, SVG_MARGIN, y - PAD, SWATCH, 2 * PAD, SVG_ALERT);
    draw_mark(map->stream, SVG_MARGIN, y - PAD, PAD, SVG_INK);
    svg_text(map->stream, x, y, SVG_LEFT, SVG_INK, fatal_key);
    svg_box(map->stream, SVG_MARGIN, y + SVG_LINE - PAD, SWATCH, 2 * PAD, HARMLESS);
    svg_text(map->stream, x, y + SVG_LINE, SVG_LEFT, SVG_INK,
             "f is the same, so a loss does no harm.");
}

static void describe_cells(const heatmap *map, char *note, size_t size)
{
    const size_t side = map->window.side;
    if (map->losses && side > 1) {
        snprintf(note, size, "A cell is the worst pair of different f among %s%zu × %zu entries.",
                 map->window.samples > 0 ? "a sample of its " : "its ", side, side);
    } else if (map->losses) {
        snprintf(note, size, "%s",
                 fcidc_matrix_spec_of(map->matrix)->over == FCIDC_OVER_VALUES
                     ? "A cell is fatal if any pair of its two values is."
                     : "");
    } else if (map->window.samples > 0) {
        snprintf(note, size, "A cell is the mean of a sample of %u from its %zu × %zu entries.",
                 map->window.samples, side, side);
    } else if (side > 1) {
        snprintf(note, size, "A cell is the exact mean of %zu × %zu entries.", side, side);
    } else if (map->marks_violations) {
        snprintf(note, size, "A marked corner: f differs and d < 2t + %u.",
                 fcidc_alphabet_metric(fcidc_matrix_alphabet(map->matrix))->step);
    }
}

static void draw(const heatmap *map, const matrix_caption *caption)
{
    char note[128] = "";
    describe_cells(map, note, sizeof note);
    const int legend = map->top + map->count * map->cell + SVG_LINE;
    const int widths[] = {map->left - SVG_MARGIN + map->count * map->cell,
                          RAMP_STEPS * SWATCH,
                          svg_width(caption->heading),
                          svg_width(caption->meaning),
                          svg_width(note),
                          map->losses ? SWATCH + PAD + svg_width(fatal_key) : 0};
    int width = 0;
    for (size_t i = 0; i < COUNT_OF(widths); i++) {
        width = MAX_OF(width, widths[i]);
    }
    const int foot = legend + (map->losses ? 4 : 2) * SVG_LINE;
    svg_begin(map->stream, width + 2 * SVG_MARGIN, foot + SVG_MARGIN);
    svg_text(map->stream, SVG_MARGIN, SVG_MARGIN + PAD, SVG_LEFT, SVG_INK, caption->heading);
    svg_text(map->stream, SVG_MARGIN, SVG_MARGIN + PAD + SVG_LINE, SVG_LEFT, SVG_INK,
             caption->meaning);
    draw_axes(map);
    fputs("<g shape-rendering=\"crispEdges\">\n", map->stream); /* no seams between cells */
    for (int row = 0; row < map->count; row++) {
        draw_row(map, row);
    }
    draw_classes(map);
    draw_legend(map, legend);
    if (map->losses) {
        draw_loss_keys(map, legend + 2 * SVG_LINE);
    }
    fputs("</g>\n", map->stream);
    svg_text(map->stream, SVG_MARGIN, foot, SVG_LEFT, SVG_INK, note);
    svg_end(map->stream);
}

bool picture_shows_severities(const fcidc_matrix *matrix)
{
    const fcidc_matrix_spec *const spec = fcidc_matrix_spec_of(matrix);
    return spec != NULL && spec->kind == FCIDC_MATRIX_LOSS &&
           fcidc_alphabet_metric(fcidc_matrix_alphabet(matrix))->kind == FCIDC_INSDEL;
}

void picture_matrix(writer *out, const fcidc_matrix *matrix, const matrix_caption *caption)
{
    const bool losses = picture_shows_severities(matrix);
    fcidc_matrix *severities = NULL;
    if (!writer_ok(out) ||
        (losses && fcidc_matrix_severities(matrix, &severities, &out->failure) != FCIDC_OK)) {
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
                   .losses = losses,
                   .count = (int)count};
    if (map.tiles == NULL) {
        (void)FAIL_MEMORY(&out->failure);
    } else if (fcidc_matrix_tiles(losses ? severities : matrix, &map.window, out->control,
                                  map.tiles, &out->failure) == FCIDC_OK) {
        lay_out(&map);
        draw(&map, caption);
    }
    free(map.tiles);
    fcidc_matrix_release(severities);
}
