#include "tui/screen_svg.h"

#include "app/input/keys.h"
#include "io/write/escape.h"
#include "io/write/svg.h"
#include "tui/terminal/theme.h"

#include <inttypes.h>

/* A monospaced font is 0.6 of its size wide. MX and MY are where a cell's lines cross. */
enum { W = 9, H = 18, FONT_SIZE = 15, BASELINE = 14, MX = 4, MY = 9 };

typedef struct {
    uint32_t ink, paper;
    uint8_t emphasis;
} look;

/* From 16 on, xterm's palette is a cube of six levels and then a scale of greys. */
static uint32_t colour_of(short number, uint32_t own)
{
    static const uint32_t levels[] = {0, 95, 135, 175, 215, 255};
    if (number == OWN_COLOUR) {
        return own;
    }
    const uint32_t n = (uint32_t)number - 16;
    return n >= 216 ? (8 + 10 * (n - 216)) * 0x010101
                    : levels[n / 36] << 16 | levels[n / 6 % 6] << 8 | levels[n % 6];
}

static look look_of(const screen_cell *cell, theme colours)
{
    const style chosen = cell->ink != SHADE_NONE || cell->paper != SHADE_NONE
                             ? theme_shade_style(colours, cell->ink, cell->paper)
                             : theme_role_style(colours, 256, (role)cell->role);
    const uint32_t ink = colour_of(chosen.ink, SVG_INK);
    const uint32_t paper = colour_of(chosen.paper, SVG_PAPER);
    return (chosen.emphasis & REVERSED) != 0 ? (look){paper, ink, chosen.emphasis}
                                             : (look){ink, paper, chosen.emphasis};
}

typedef struct {
    uint32_t glyph;
    struct {
        int x, y, width, height;
    } boxes[2];
    uint32_t thinning; /* quarters of the paper's colour in the ink */
    bool rises, falls; /* the diagonals */
} shape;

#define ACROSS 0, MY, W, 1
#define UPRIGHT MX, 0, 1, H
#define LEFT 0, MY, MX + 1, 1
#define RIGHT MX, MY, W - MX, 1
#define UP MX, 0, 1, MY
#define DOWN MX, MY, 1, H - MY

/* NULL for a character that is left to the font. */
static const shape *shape_of(uint32_t glyph)
{
    static const shape shapes[] = {{U'─', .boxes = {{ACROSS}}},
                                   {U'│', .boxes = {{UPRIGHT}}},
                                   {U'┌', .boxes = {{RIGHT}, {DOWN}}},
                                   {U'┐', .boxes = {{LEFT}, {DOWN}}},
                                   {U'└', .boxes = {{RIGHT}, {UP}}},
                                   {U'┘', .boxes = {{LEFT}, {UP}}},
                                   {U'├', .boxes = {{UPRIGHT}, {RIGHT}}},
                                   {U'┤', .boxes = {{UPRIGHT}, {LEFT}}},
                                   {U'┬', .boxes = {{ACROSS}, {DOWN}}},
                                   {U'┴', .boxes = {{ACROSS}, {UP}}},
                                   {U'┼', .boxes = {{ACROSS}, {UPRIGHT}}},
                                   {U'═', .boxes = {{0, MY - 2, W, 1}, {0, MY + 1, W, 1}}},
                                   {U'┊', .boxes = {{MX, 2, 1, 4}, {MX, MY + 2, 1, 4}}},
                                   {U'▀', .boxes = {{0, 0, W, MY}}},
                                   {U'▄', .boxes = {{0, MY, W, H - MY}}},
                                   {U'▁', .boxes = {{0, H - 2, W, 2}}},
                                   {U'▏', .boxes = {{0, 0, 1, H}}},
                                   {U'█', .boxes = {{0, 0, W, H}}},
                                   {U'▓', .boxes = {{0, 0, W, H}}, .thinning = 1},
                                   {U'▒', .boxes = {{0, 0, W, H}}, .thinning = 2},
                                   {U'░', .boxes = {{0, 0, W, H}}, .thinning = 3},
                                   {U'╱', .rises = true},
                                   {U'╲', .falls = true},
                                   {U'╳', .rises = true, .falls = true}};
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        if (shapes[i].glyph == glyph) {
            return &shapes[i];
        }
    }
    return NULL;
}

static uint32_t thinned(look seen, uint32_t quarters)
{
    uint32_t mixed = 0;
    for (unsigned shift = 0; shift < 24; shift += 8) {
        const uint32_t ink = seen.ink >> shift & 0xff;
        const uint32_t paper = seen.paper >> shift & 0xff;
        mixed |= (ink * (4 - quarters) + paper * quarters) / 4 << shift;
    }
    return mixed;
}

/* Cells side by side that have the same look. */
typedef struct {
    const screen *picture;
    const screen_cell *cells;
    int count, x, y; /* the place is in pixels */
    look seen;
} cell_run;

/* A thin box is written as a stroke, which unlike a fill stays visible at any scale. */
static void write_box(FILE *stream, int x, int y, int width, int height, uint32_t colour)
{
    if (width > 1 && height > 1) {
        svg_box(stream, x, y, width, height, colour);
        return;
    }
    const bool upright = width == 1;
    fprintf(stream, "<path d=\"M%d%s %d%s%c%d\" stroke=\"#%06" PRIx32 "\"/>\n", x,
            upright ? ".5" : "", y, upright ? "" : ".5", upright ? 'v' : 'h',
            upright ? height : width, colour);
}

/* Where a diagonal ends, on its way to the cell at (dx, dy): at the corner between the two, or on
 * the upright line that goes on from there. */
static int diagonal_end(const cell_run *run, int dx, int dy)
{
    const screen *const picture = run->picture;
    const int x = run->x / W + dx;
    const int y = run->y / H + dy;
    const bool upright = x >= 0 && x < picture->width && y >= 0 && y < picture->height &&
                         picture->cells[y * picture->width + x].glyph == U'│';
    return upright ? x * W + MX + (dx < 0) : run->x + W * (dx > 0);
}

/* Returns the cells drawn: a shape as wide as its cell is drawn once for all its repeats. */
static int write_shape(const cell_run *run, const shape *form, FILE *stream)
{
    const bool stretches = form->boxes[0].width == W && form->boxes[1].width % W == 0;
    int count = 1;
    while (stretches && count < run->count && run->cells[count].glyph == form->glyph) {
        count++;
    }
    for (size_t i = 0; i < COUNT_OF(form->boxes) && form->boxes[i].width > 0; i++) {
        write_box(stream, run->x + form->boxes[i].x, run->y + form->boxes[i].y,
                  form->boxes[i].width * count, form->boxes[i].height,
                  thinned(run->seen, form->thinning));
    }
    if (form->rises) {
        svg_line(stream, diagonal_end(run, -1, 1), run->y + H, diagonal_end(run, 1, -1), run->y,
                 run->seen.ink, false);
    }
    if (form->falls) {
        svg_line(stream, diagonal_end(run, -1, -1), run->y, diagonal_end(run, 1, 1), run->y + H,
                 run->seen.ink, false);
    }
    return count;
}

static bool is_plain(const cell_run *run, int at)
{
    return at < run->count && run->cells[at].glyph > ' ' && run->cells[at].glyph < 0x80 &&
           run->cells[at].marks[0] == 0;
}

/* Returns the cells written. A phrase in ASCII stays one text, which can be searched for. Any other
 * character may come from a font of another width, so it is centred alone. */
static int write_text(const cell_run *run, FILE *stream)
{
    int count = 1;
    if (is_plain(run, 0)) {
        fprintf(stream, "<text x=\"%d", run->x);
        while (is_plain(run, count) ||
               (is_plain(run, count + 1) && run->cells[count].glyph == ' ')) {
            fprintf(stream, " %d", run->x + W * count++);
        }
    } else {
        const bool wide = run->count > 1 && run->cells[1].glyph == 0;
        fprintf(stream, "<text text-anchor=\"middle\" x=\"%d%s", run->x + (wide ? W : MX),
                wide ? "" : ".5");
    }
    fprintf(stream, "\" y=\"%d\" fill=\"#%06" PRIx32 "\"%s>", run->y + BASELINE, run->seen.ink,
            (run->seen.emphasis & BOLD) != 0 ? " font-weight=\"bold\"" : "");
    for (int i = 0; i < count; i++) {
        escape_xml(stream, key_text(run->cells[i].glyph).text);
    }
    for (size_t i = 0; i < CELL_MAX_MARKS && run->cells[0].marks[i] != 0; i++) {
        escape_xml(stream, key_text(run->cells[0].marks[i]).text);
    }
    fputs("</text>\n", stream);
    return count;
}

static void write_ink(cell_run run, FILE *stream)
{
    if ((run.seen.emphasis & UNDERLINED) != 0) {
        write_box(stream, run.x, run.y + H - 2, W * run.count, 1, run.seen.ink);
    }
    while (run.count > 0) {
        const shape *const form = shape_of(run.cells->glyph);
        int done = 1;
        if (run.cells->glyph > ' ') {
            done = form != NULL ? write_shape(&run, form, stream) : write_text(&run, stream);
        }
        run.cells += done;
        run.count -= done;
        run.x += W * done;
    }
}

static cell_run run_at(const screen *picture, int x, int y, theme colours)
{
    const screen_cell *const cells = &picture->cells[y * picture->width + x];
    int count = 1;
    while (x + count < picture->width && cells[count].role == cells->role &&
           cells[count].ink == cells->ink && cells[count].paper == cells->paper) {
        count++;
    }
    return (cell_run){picture, cells, count, x * W, y * H, look_of(cells, colours)};
}

void screen_write_svg(const screen *picture, theme colours, FILE *stream)
{
    const uint32_t ground = look_of(&(screen_cell){.role = ROLE_TEXT}, colours).paper;
    svg_begin(stream, W * picture->width, H * picture->height);
    /* Smoothed edges would leave seams between the cells at any scale but 1. */
    fprintf(stream,
            "<g font-size=\"%d\" font-family=\"DejaVu Sans Mono, Menlo, Consolas, monospace\" "
            "style=\"font-variant-ligatures:none\" shape-rendering=\"crispEdges\">\n",
            FONT_SIZE);
    svg_box(stream, 0, 0, W * picture->width, H * picture->height, ground);
    /* All paper comes first, so that none covers a letter that overhangs its cell. */
    for (int pass = 0; pass < 2; pass++) {
        for (int y = 0; y < picture->height; y++) {
            for (int x = 0; x < picture->width;) {
                const cell_run run = run_at(picture, x, y, colours);
                if (pass == 1) {
                    write_ink(run, stream);
                } else if (run.seen.paper != ground) {
                    svg_box(stream, run.x, run.y, W * run.count, H, run.seen.paper);
                }
                x += run.count;
            }
        }
    }
    fputs("</g>\n", stream);
    svg_end(stream);
}
