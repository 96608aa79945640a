#include "tui/widgets/heatmap.h"

#include "app/state/settings.h"
#include "core/base/number.h"
#include "io/write/ramp.h"

int heatmap_width(const heat_layout *layout)
{
    return (int)layout->window.across * layout->width;
}

int heatmap_height(const heat_layout *layout)
{
    const int down = (int)layout->window.down;
    return layout->height == 0 ? (down + 1) / 2 : down * layout->height;
}

static uint8_t shade_of(const heat_result *heat, heat_tile tile)
{
    if (tile.empty) {
        return SHADE_NONE;
    }
    if (tile.violation || tile.exempt) {
        return tile.violation ? SHADE_VIOLATION : SHADE_EXEMPT;
    }
    return (uint8_t)(SHADE_RAMP + ramp_step(tile.hundredths, heat->low, heat->high));
}

/* A patch of the tile's colour, or else the character that stands for it. */
static screen_cell swatch(panel area, const heat_result *heat, heat_tile tile)
{
    if (tile.empty) {
        return (screen_cell){' ', .role = ROLE_MUTED};
    }
    const screen_traits traits = area.surface->picture.traits;
    const uint8_t shade = shade_of(heat, tile);
    screen_cell cell = {shade_glyph(shade, traits.unicode), .role = ROLE_TEXT};
    if (tile.violation || tile.exempt) {
        cell.role = tile.violation ? ROLE_BAD : ROLE_MUTED;
    } else if (traits.heat_colours) {
        cell.glyph = ' ';
        cell.ink = shade;
    }
    cell.paper = traits.heat_colours ? shade : SHADE_NONE;
    return cell;
}

static void draw_tile(panel box, const heat_layout *layout, const heat_result *heat, heat_tile tile,
                      bool chosen)
{
    screen_cell cell = swatch(box, heat, tile);
    const uint32_t mark = tile.violation ? cell.glyph : ' ';
    cell.ink = layout->numbers || chosen ? SHADE_NONE : cell.ink;
    if (chosen) {
        cell.paper = cell.paper != SHADE_NONE ? SHADE_CURSOR : SHADE_NONE;
        cell.role = ROLE_SELECTED;
    }
    /* A number needs a clear ground; in a large tile the ramp can stand round it. */
    const int middle = (layout->height - 1) / 2;
    for (int y = 0; y < box.height; y++) {
        for (int x = 0; x < box.width; x++) {
            screen_cell here = cell;
            if (layout->numbers && (y == middle || tile.violation || tile.exempt)) {
                here.glyph = ' ';
            }
            put_cell(box, x, y, here);
        }
    }
    if (!layout->numbers) {
        cell.glyph = '?';
        cell.ink = SHADE_NONE;
        if (tile.on_trial) {
            put_cell(box, box.width - 1, 0, cell);
        }
        return;
    }
    char number[8];
    const int length = snprintf(number, sizeof number,
                                tile.empty    ? "."
                                : tile.exempt ? "="
                                              : "%d",
                                tile.hundredths / 100);
    const int start = MAX_OF((layout->width - length + 1) / 2, 1);
    cell.glyph = chosen && !tile.violation ? U'▸' : mark;
    put_cell(box, start - 1, middle, cell);
    for (int i = 0; i < length; i++) {
        cell.glyph = (uint32_t)number[i];
        put_cell(box, start + i, middle, cell);
    }
    if (tile.on_trial) {
        cell.glyph = '?';
        put_cell(box, start + length, middle, cell);
    }
}

static void draw_half(panel grid, int x, int row, uint8_t shade, uint8_t above)
{
    if (row % 2 == 0 ? shade == SHADE_NONE : above == SHADE_NONE) {
        put_cell(grid, x, row / 2,
                 (screen_cell){shade == SHADE_NONE ? ' ' : U'▄', .role = ROLE_TEXT, .ink = shade});
        return;
    }
    put_cell(grid, x, row / 2,
             row % 2 == 0 ? (screen_cell){U'▀', .role = ROLE_TEXT, .ink = shade}
                          : (screen_cell){U'▀', .role = ROLE_TEXT, .ink = above, .paper = shade});
}

void heatmap_draw(panel grid, const heat_layout *layout, const heat_result *heat)
{
    const fcidc_window *const window = &layout->window;
    const size_t cursor_row = (layout->cursor.row - window->row) / window->side;
    const size_t cursor_column = (layout->cursor.column - window->column) / window->side;
    for (size_t column = 0; column < window->across; column++) {
        uint8_t above = SHADE_NONE;
        for (size_t row = 0; row < window->down; row++) {
            const heat_tile tile = heat->tiles[row * window->across + column];
            const bool chosen = row == cursor_row && column == cursor_column;
            const panel box =
                layout->height == 0
                    ? panel_part(grid, (int)column, (int)row / 2, 1, (int)(row + 1) % 2)
                    : panel_part(grid, (int)column * layout->width, (int)row * layout->height,
                                 layout->width, layout->height);
            if (layout->height == 0) {
                const uint8_t shade = chosen ? SHADE_CURSOR : shade_of(heat, tile);
                draw_half(grid, (int)column, (int)row, shade, above);
                above = shade;
            } else {
                draw_tile(box, layout, heat, tile, chosen);
            }
            panel_link(box, "cell %zu %zu", window->row + row * window->side + 1,
                       window->column + column * window->side + 1);
        }
    }
}

static void legend_row(flow *text, const heat_result *heat, heat_tile tile, const char *meaning)
{
    for (int x = 0; x < 2; x++) {
        put_cell(text->area, x, text->y, swatch(text->area, heat, tile));
    }
    put(text->area, 3, text->y++, ROLE_TEXT, "%s", meaning);
}

static void legend_tiles(flow *text, const heat_layout *layout, const heat_result *heat)
{
    const size_t side = layout->window.side;
    flow_put(text, ROLE_TEXT, "A tile is the %s of %zu×%zu entries%s",
             aggregate_choice(heat->aggregate)->summary, side, side,
             heat->tightest ? " whose f differs" : "");
    if (heat->exact_rows == layout->window.down) {
        flow_put(text, ROLE_TEXT, ", exact.");
    } else if (heat->exact_rows > 0) {
        flow_put(text, ROLE_WARNING, "; %zu%% exact, the rest sampled.",
                 100 * heat->exact_rows / layout->window.down);
    } else {
        flow_put(text, ROLE_WARNING, ", sampled (%u each).", heat->samples);
    }
    flow_break(text);
}

void heatmap_legend(flow *text, const heat_layout *layout, const heat_result *heat)
{
    if (layout->window.side > 1) {
        legend_tiles(text, layout, heat);
    }
    const bool means = layout->window.side > 1 && heat->aggregate == AGGREGATE_MEAN;
    /* Entries are even, so a ramp of them has a level every 200 hundredths. */
    const int unit = means ? 1 : 200;
    const int span = (heat->high - heat->low) / unit;
    const int room = text->area.height - text->y - heat->has_exempt - heat->has_violation -
                     heat->has_empty - heat->has_trial;
    const bool coloured = text->area.surface->picture.traits.heat_colours;
    const int levels = MIN_OF(span + 1, MAX_OF(MIN_OF(room, means || !coloured ? 5 : 9), 2));
    const bool has_ramp = coloured || !layout->numbers || layout->height > 1;
    for (int i = levels; i-- > 0 && has_ramp;) {
        const int hundredths = heat->low + (levels > 1 ? span * i / (levels - 1) * unit : 0);
        char number[16];
        snprintf(number, sizeof number, "%.*f", 2 * means, hundredths / 100.0);
        legend_row(text, heat, (heat_tile){.hundredths = (int16_t)hundredths}, number);
    }
    if (heat->has_violation) {
        legend_row(text, heat, (heat_tile){.violation = true}, "too close");
    }
    if (heat->has_exempt) {
        legend_row(text, heat, (heat_tile){.exempt = true}, "same f: exempt");
    }
    if (heat->has_trial && layout->height > 0) {
        put(text->area, 0, text->y++, ROLE_TEXT, "?  on trial");
    }
    if (heat->has_empty) {
        put(text->area, 0, text->y++, ROLE_TEXT,
            layout->numbers ? ".  no word yet" : "blank: no word yet");
    }
}
