#include "tui/widgets/heatmap.h"

#include "core/base/number.h"
#include "io/write/ramp.h"

enum { WIDE_CELL = 12 };

heatmap heatmap_of(const heat_layout *layout, const heat_result *heat, heat_scale scale)
{
    return scale.locked ? (heatmap){layout, heat, true, 100 * scale.low, 100 * scale.high}
                        : (heatmap){layout, heat, false, heat->low, heat->high};
}

int heatmap_height(const heat_layout *layout)
{
    return layout->halves ? (layout->down.extent + 1) / 2 : layout->down.extent;
}

int heatmap_row_of(const heat_layout *layout, size_t tile)
{
    const heat_span span = layout->down.tiles[tile];
    return (span.start + span.end - 1) / 2 / (layout->halves ? 2 : 1);
}

int heatmap_column_of(const heat_layout *layout, size_t tile)
{
    const heat_span span = layout->across.tiles[tile];
    return (span.start + span.end - !layout->numbers) / 2;
}

static uint8_t shade_of(const heatmap *map, heat_tile tile)
{
    if (tile.empty) {
        return SHADE_NONE;
    }
    if (tile.violation || tile.exempt) {
        return tile.violation ? SHADE_VIOLATION : SHADE_EXEMPT;
    }
    const int within = MIN_OF(MAX_OF(tile.hundredths, map->low), map->high);
    return (uint8_t)(SHADE_RAMP + ramp_step(within, map->low, map->high));
}

screen_cell heatmap_swatch(panel area, const heatmap *map, heat_tile tile)
{
    const screen_traits traits = area.surface->picture.traits;
    const uint8_t shade = shade_of(map, tile);
    screen_cell cell = {shade_glyph(shade, traits.unicode), .role = ROLE_TEXT};
    if (tile.violation || tile.exempt) {
        cell.role = tile.violation ? ROLE_BAD : ROLE_MUTED;
    } else if (tile.empty) {
        cell.role = ROLE_MUTED;
    } else if (traits.heat_colours) {
        cell.glyph = ' ';
        cell.ink = shade;
    }
    cell.paper = traits.heat_colours ? shade : SHADE_NONE;
    return cell;
}

static void fill(panel box, screen_cell cell, uint32_t glyph)
{
    cell.glyph = glyph;
    for (int y = 0; y < box.height; y++) {
        for (int x = 0; x < box.width; x++) {
            put_cell(box, x, y, cell);
        }
    }
}

static heat_tile tile_at(const heatmap *map, size_t row, size_t column)
{
    return map->heat->tiles[row * map->layout->across.count + column];
}

static bool is_cursor(const heat_layout *layout, size_t row, size_t column)
{
    return row == layout->down.cursor && column == layout->across.cursor;
}

/* Classes are parted by lines along the edges of their cells, which take no room. */
static void draw_edges(panel box, const heat_layout *layout, size_t row, size_t column,
                       screen_cell cell)
{
    if (row + 1 < layout->down.count && layout->down.tiles[row + 1].begins_class) {
        fill(panel_from(box, 0, box.height - 1), cell, U'▁');
    }
    if (layout->across.tiles[column].begins_class) {
        fill(panel_part(box, 0, 0, 1, box.height), cell, U'▏');
    }
}

static void draw_number(panel box, const heatmap *map, size_t row, size_t column, screen_cell cell)
{
    const heat_tile tile = tile_at(map, row, column);
    const bool marked = tile.violation || tile.exempt;
    const bool bare_mark = tile.exempt && !map->heat->losses;
    char number[8];
    const int length = snprintf(number, sizeof number,
                                tile.empty  ? "."
                                : bare_mark ? "="
                                            : "%d",
                                tile.hundredths / 100);
    const int x = MAX_OF((box.width - length + 1) / 2, 1);
    const int y = (box.height - 1) / 2;
    /* A number needs a clear ground; in a large tile the ramp can stand round it. */
    const int clear = box.width > WIDE_CELL ? 3 : box.width;
    fill(marked ? box : panel_part(box, x - clear, y, length + 2 * clear, 1), cell, ' ');
    draw_edges(box, map->layout, row, column, cell);
    if (is_cursor(map->layout, row, column) && !tile.violation) {
        fill(panel_part(box, x - 1, y, 1, 1), cell, U'▸');
    } else if (marked && !bare_mark) {
        put_cell(box, x - 1, y, cell);
    }
    for (int i = 0; i < length; i++) {
        cell.glyph = (uint32_t)number[i];
        put_cell(box, x + i, y, cell);
    }
    if (tile.on_trial) {
        fill(panel_part(box, x + length, y, 1, 1), cell, '?');
    }
}

static void draw_tile(panel box, const heatmap *map, size_t row, size_t column)
{
    const bool chosen = is_cursor(map->layout, row, column);
    const heat_tile tile = tile_at(map, row, column);
    screen_cell cell = heatmap_swatch(box, map, tile);
    cell.ink = map->layout->numbers || chosen || tile.on_trial ? SHADE_NONE : cell.ink;
    if (chosen) {
        cell.paper = box.surface->picture.traits.heat_colours ? SHADE_CURSOR : SHADE_NONE;
        cell.role = ROLE_SELECTED;
    }
    fill(box, cell, cell.glyph);
    if (map->layout->numbers) {
        draw_number(box, map, row, column, cell);
    } else if (tile.on_trial) {
        fill(panel_part(box, box.width - 1, 0, 1, 1), cell, '?');
    }
}

/* A character that two tiles share, or a tile and the gap between classes. */
static void draw_halves(panel line, uint8_t upper, uint8_t lower)
{
    if (upper != SHADE_NONE) {
        fill(line, (screen_cell){.role = ROLE_TEXT, .ink = upper, .paper = lower}, U'▀');
    } else {
        fill(line, (screen_cell){.role = ROLE_TEXT, .ink = lower},
             lower != SHADE_NONE ? U'▄' : ' ');
    }
}

static void link_tile(panel box, const fcidc_window *window, size_t row, size_t column)
{
    panel_link(box, "cell %zu %zu", window->row + row * window->side + 1,
               window->column + column * window->side + 1);
}

static void draw_column(panel strip, const heatmap *map, size_t column)
{
    const heat_layout *const layout = map->layout;
    uint8_t above = SHADE_NONE;
    for (size_t row = 0; row < layout->down.count; row++) {
        heat_span span = layout->down.tiles[row];
        if (layout->halves) {
            const uint8_t shade = is_cursor(layout, row, column)
                                      ? SHADE_CURSOR
                                      : shade_of(map, tile_at(map, row, column));
            if (span.start % 2 == 1) {
                const bool gap = span.begins_class && layout->down.has_rules;
                const panel shared = panel_part(strip, 0, span.start / 2, strip.width, 1);
                draw_halves(shared, gap ? SHADE_NONE : above, shade);
                /* A mark needs a whole character, so it is kept where both halves are alike. */
                if (!gap && shade == above) {
                    draw_tile(shared, map, row, column);
                } else if (gap) {
                    link_tile(shared, &layout->window, row, column);
                }
            }
            if (span.end % 2 == 1) {
                const panel shared = panel_part(strip, 0, span.end / 2, strip.width, 1);
                draw_halves(shared, shade, SHADE_NONE);
                link_tile(shared, &layout->window, row, column);
            }
            above = shade;
            span = (heat_span){(span.start + 1) / 2, span.end / 2, false};
        }
        const panel box = panel_part(strip, 0, span.start, strip.width, span.end - span.start);
        draw_tile(box, map, row, column);
        link_tile(box, &layout->window, row, column);
    }
}

/* A violation too low for a mark takes its neighbour's half too, unless the cursor is there. */
static void mark_violations(panel strip, const heatmap *map, size_t column)
{
    const heat_layout *const layout = map->layout;
    const bool has_cursor =
        column == layout->across.cursor && layout->down.cursor < layout->down.count;
    for (size_t row = 0; row < layout->down.count; row++) {
        const heat_span span = layout->down.tiles[row];
        const int y = heatmap_row_of(layout, row);
        if (tile_at(map, row, column).violation && (span.start + 1) / 2 >= span.end / 2 &&
            !(has_cursor && y == heatmap_row_of(layout, layout->down.cursor))) {
            draw_tile(panel_part(strip, 0, y, strip.width, 1), map, row, column);
            link_tile(panel_part(strip, 0, y, strip.width, 1), &layout->window, row, column);
        }
    }
}

/* Between half blocks the gap itself is the rule. */
static void draw_rules(panel grid, const heat_layout *layout)
{
    const heat_axis *const across = &layout->across;
    const heat_axis *const down = &layout->down;
    for (size_t i = 0; across->has_rules && i < across->count; i++) {
        if (across->tiles[i].begins_class) {
            panel_fill(panel_part(grid, across->tiles[i].start - 1, 0, 1, down->extent), ROLE_TEXT,
                       U'│');
        }
    }
    for (size_t i = 0; down->has_rules && i < down->count; i++) {
        if (down->tiles[i].begins_class) {
            panel_fill(panel_part(grid, 0, down->tiles[i].start - 1, across->extent, 1), ROLE_TEXT,
                       U'─');
        }
    }
}

void heatmap_draw(panel grid, const heatmap *map)
{
    const heat_axis *const across = &map->layout->across;
    if (!map->layout->halves) {
        draw_rules(grid, map->layout);
    }
    for (size_t column = 0; column < across->count; column++) {
        const heat_span span = across->tiles[column];
        const panel strip = panel_part(grid, span.start, 0, span.end - span.start, grid.height);
        draw_column(strip, map, column);
        if (map->layout->halves) {
            mark_violations(strip, map, column);
        }
    }
}
