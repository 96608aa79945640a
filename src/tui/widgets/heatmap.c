#include "tui/widgets/heatmap.h"

#include "app/state/settings.h"
#include "core/base/number.h"
#include "io/write/ramp.h"

#include <string.h>

/* The tiles. */

enum { WIDE_CELL = 12 };

heatmap heatmap_of(const heat_layout *layout, const heat_result *heat, heat_scale scale)
{
    return scale.locked ? (heatmap){layout, heat, true, 100 * scale.low, 100 * scale.high}
                        : (heatmap){layout, heat, false, heat->low, heat->high};
}

/* The screen rows that the tiles take. */
static int heatmap_height(const heat_layout *layout)
{
    return layout->halves ? (layout->down.extent + 1) / 2 : layout->down.extent;
}

/* The screen row, and below the column, in the middle of a tile. */
static int heatmap_row_of(const heat_layout *layout, size_t tile)
{
    const heat_span span = layout->down.tiles[tile];
    return (span.start + span.end - 1) / 2 / (layout->halves ? 2 : 1);
}

static int heatmap_column_of(const heat_layout *layout, size_t tile)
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

/* A patch of the tile's colour, or else the character that stands for it. */
static screen_cell heatmap_swatch(panel area, const heatmap *map, heat_tile tile)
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
        panel_fill_like(panel_from(box, 0, box.height - 1), cell, U'▁');
    }
    if (layout->across.tiles[column].begins_class) {
        panel_fill_like(panel_part(box, 0, 0, 1, box.height), cell, U'▏');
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
    /* Blank the cells behind the number. A large tile keeps its shading characters round them. */
    const int clear = box.width > WIDE_CELL ? 3 : box.width;
    panel_fill_like(marked ? box : panel_part(box, x - clear, y, length + 2 * clear, 1), cell, ' ');
    draw_edges(box, map->layout, row, column, cell);
    if (is_cursor(map->layout, row, column) && !tile.violation) {
        panel_fill_like(panel_part(box, x - 1, y, 1, 1), cell, U'▸');
    } else if (marked && !bare_mark) {
        put_cell(box, x - 1, y, cell);
    }
    for (int i = 0; i < length; i++) {
        cell.glyph = (uint32_t)number[i];
        put_cell(box, x + i, y, cell);
    }
    if (tile.on_trial) {
        panel_fill_like(panel_part(box, x + length, y, 1, 1), cell, '?');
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
    panel_fill_like(box, cell, cell.glyph);
    if (map->layout->numbers) {
        draw_number(box, map, row, column, cell);
    } else if (tile.on_trial) {
        panel_fill_like(panel_part(box, box.width - 1, 0, 1, 1), cell, '?');
    }
}

/* A character that two tiles share, or a tile and the gap between classes. */
static void draw_halves(panel line, uint8_t upper, uint8_t lower)
{
    if (upper != SHADE_NONE) {
        panel_fill_like(line, (screen_cell){.role = ROLE_TEXT, .ink = upper, .paper = lower}, U'▀');
    } else {
        panel_fill_like(line, (screen_cell){.role = ROLE_TEXT, .ink = lower},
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

/* A violation's X needs a whole character. A tile of half a character takes the other half from its
 * neighbour, unless the cursor is there. */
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

/* The lines between classes. With half blocks an empty gap serves instead. */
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

/* The labels along the axes. */

enum { MAX_LABEL_WIDTH = 20, LABELS_MEASURED = 16 };

/* The function whose values stand beside the row labels, or NULL if they would only repeat them. */
static const fcidc_function *function_beside(const fcidc_matrix *matrix)
{
    const fcidc_matrix_spec *const spec = matrix != NULL ? fcidc_matrix_spec_of(matrix) : NULL;
    return spec != NULL && spec->function != NULL && spec->over != FCIDC_OVER_VALUES &&
                   fcidc_function_kind_of(spec->function) != FCIDC_FUNCTION_IDENTITY
               ? spec->function
               : NULL;
}

heat_margin heat_margin_of(panel area, const fcidc_matrix *matrix)
{
    const size_t size = matrix != NULL ? fcidc_matrix_size(matrix) : 0;
    const fcidc_function *const function = function_beside(matrix);
    heat_margin margin = {.label_width = 1};
    /* The widest of some labels will do: a wider one is cut. */
    const uint32_t values = function != NULL ? fcidc_function_value_count(function) : 0;
    for (uint32_t i = 0; i < MIN_OF(values, LABELS_MEASURED); i++) {
        const int width = text_width(area, fcidc_function_label(function, values - 1 - i).text);
        margin.value_width =
            MAX_OF(margin.value_width, 1 + MIN_OF(width, MAX_OF(area.width / 10, 5)));
    }
    for (size_t i = 0; i < MIN_OF(size, LABELS_MEASURED); i++) {
        const int width = text_width(area, fcidc_matrix_label(matrix, size - 1 - i).text);
        margin.label_width = MIN_OF(MAX_OF(margin.label_width, width), MAX_LABEL_WIDTH);
    }
    margin.width = margin.label_width + margin.value_width + 2;
    return margin;
}

/* The entry that a tile is named after: its first, or the cursor's. */
static size_t named_row(const heat_layout *layout, size_t tile)
{
    return tile == layout->down.cursor ? layout->cursor.row
                                       : layout->window.row + tile * layout->window.side;
}

static size_t named_column(const heat_layout *layout, size_t tile)
{
    return tile == layout->across.cursor ? layout->cursor.column
                                         : layout->window.column + tile * layout->window.side;
}

static void draw_row_label(panel rows, const heat_margin *margin, const heat_layout *layout,
                           size_t tile)
{
    const fcidc_function *const function = function_beside(layout->matrix);
    const size_t row = named_row(layout, tile);
    const int y = heatmap_row_of(layout, tile);
    panel_fill(panel_part(rows, 0, y, margin->width - 1, 1), ROLE_TEXT, ' ');
    put_right(panel_part(rows, 0, y, margin->label_width, 1), margin->label_width, 0,
              tile == layout->down.cursor ? ROLE_SELECTED : ROLE_MUTED, "%s",
              fcidc_matrix_label(layout->matrix, row).text);
    if (function != NULL) {
        put(panel_part(rows, margin->label_width + 1, y, margin->value_width - 1, 1), 0, 0,
            ROLE_TEXT, "%s", fcidc_function_label(function, heat_value_at(layout, row)).text);
    }
}

/* A bracket opens beside each class, whether or not there is room for rules. */
static void draw_brackets(panel column, const heat_layout *layout)
{
    panel_fill(panel_part(column, 0, 0, 1, heatmap_height(layout)), ROLE_MUTED, U'│');
    for (size_t tile = 0; tile < layout->down.count; tile++) {
        const heat_span span = layout->down.tiles[tile];
        if (span.begins_class || (tile == 0 && layout->window.row == 0)) {
            put(column, 0, layout->halves ? span.start / 2 : span.start, ROLE_TEXT, "┌");
        }
    }
}

static void draw_row_labels(panel rows, const heat_margin *margin, const heat_layout *layout)
{
    if (layout->grouping != NULL) {
        draw_brackets(panel_from(rows, margin->width - 1, 0), layout);
    }
    for (size_t tile = 0; tile < layout->down.count; tile++) {
        if (tile == 0 || layout->down.tiles[tile].begins_class ||
            heatmap_row_of(layout, tile) != heatmap_row_of(layout, tile - 1)) {
            draw_row_label(rows, margin, layout, tile);
        }
    }
    draw_row_label(rows, margin, layout, layout->down.cursor);
    const int y = heatmap_row_of(layout, layout->down.cursor);
    put(rows, margin->width - 1, y, ROLE_KEY, "▸");
    put(rows, margin->width + layout->across.extent, y, ROLE_KEY, "◂");
}

static role column_role(const heat_layout *layout, size_t tile)
{
    return tile == layout->across.cursor ? ROLE_SELECTED : ROLE_MUTED;
}

/* Wraps each column's label over several rows, `fold` symbols to a row. */
static void draw_folded(panel head, const heat_layout *layout)
{
    for (size_t tile = 0; tile < layout->across.count; tile++) {
        const fcidc_label label = fcidc_matrix_label(layout->matrix, named_column(layout, tile));
        const heat_span span = layout->across.tiles[tile];
        const int x = span.start + (span.end - span.start - layout->fold + 1) / 2;
        for (int y = 0; y * layout->fold < (int)strlen(label.text); y++) {
            put(head, x, y, column_role(layout, tile), "%.*s", layout->fold,
                label.text + y * layout->fold);
        }
    }
}

/* False if some label is wider than its column. */
static bool draw_centred(panel head, const heat_layout *layout)
{
    for (size_t tile = 0; tile < layout->across.count; tile++) {
        const fcidc_label label = fcidc_matrix_label(layout->matrix, named_column(layout, tile));
        const heat_span span = layout->across.tiles[tile];
        const int spare = span.end - span.start - text_width(head, label.text);
        if (spare < 1) {
            panel_fill(head, ROLE_TEXT, ' ');
            return false;
        }
        put(head, span.start + (spare + 1) / 2, 0, column_role(layout, tile), "%s", label.text);
    }
    return true;
}

/* Where the rows are grouped, a column is better known by its value. */
static fcidc_label tick_label(const heat_layout *layout, size_t tile)
{
    const size_t column = named_column(layout, tile);
    if (layout->grouping == NULL) {
        return fcidc_matrix_label(layout->matrix, column);
    }
    fcidc_label label;
    snprintf(label.text, sizeof label.text, "f=%.*s", MAX_LABEL_WIDTH,
             fcidc_function_label(layout->grouping, heat_value_at(layout, column)).text);
    return label;
}

/* Where there is no room for every label, some stand beside a tick that points at their column. */
static void draw_ticks(panel head, const heat_margin *margin, const heat_layout *layout)
{
    const heat_axis *const axis = &layout->across;
    const fcidc_label chosen = tick_label(layout, axis->cursor);
    const int tick = heatmap_column_of(layout, axis->cursor);
    const int width = text_width(head, chosen.text);
    const int from = tick + width < head.width || tick < width ? tick : tick - width;
    size_t stride = 1;
    while ((int)stride * axis->extent < (margin->label_width + 2) * (int)axis->count) {
        stride *= 2;
    }
    const bool grouped = layout->grouping != NULL;
    /* From the right, so that a label is left out rather than run past the next tick. */
    int next = head.width;
    for (size_t tile = axis->count; tile-- > 0;) {
        if (grouped ? tile > 0 && !axis->tiles[tile].begins_class : tile % stride != 0) {
            continue;
        }
        const fcidc_label label = tick_label(layout, tile);
        const int x = grouped ? axis->tiles[tile].start : heatmap_column_of(layout, tile);
        const int end = x + 1 + text_width(head, label.text);
        if (end <= next && (end < from || x > from + width + 1)) {
            put(head, x, 0, ROLE_MUTED, "┌%s", label.text);
        }
        next = x;
    }
    put(head, from + (from == tick), 0, ROLE_SELECTED, "%s", chosen.text);
    put(head, tick, 0, ROLE_KEY, "▾");
}

void heat_draw_labels(panel area, const heat_margin *margin, const heat_layout *layout)
{
    const panel rows = panel_from(area, 0, layout->label_rows);
    const panel head =
        panel_part(area, margin->width, 0, layout->across.extent + 2, layout->label_rows);
    if (function_beside(layout->matrix) != NULL) {
        put(area, margin->label_width + 1, layout->label_rows - 1, ROLE_HEADING, "f");
    }
    draw_row_labels(rows, margin, layout);
    if (layout->fold > 0) {
        draw_folded(head, layout);
    } else if (!layout->numbers || !draw_centred(head, layout)) {
        draw_ticks(head, margin, layout);
    }
    put(rows, margin->width + heatmap_column_of(layout, layout->across.cursor),
        heatmap_height(layout), ROLE_KEY, "▴");
}

/* The overview and the legend, which stand beside the tiles. */

enum { MOST_LEVELS = 9, LEVELS_OF_GLYPHS = 5, NOTE_WIDTH = 8 };

/* Whether part `index` of `parts` equal ones holds any of `count` entries from `first` on. */
static bool overlaps(size_t size, int index, int parts, size_t first, size_t count)
{
    return first * (size_t)parts < (size_t)(index + 1) * size &&
           (first + count) * (size_t)parts > (size_t)index * size;
}

void heat_draw_overview(flow *text, const heat_layout *layout)
{
    const fcidc_window *const window = &layout->window;
    const size_t size = fcidc_matrix_size(layout->matrix);
    const int height = text->area.height >= 32 ? 8 : text->area.height >= 16 ? 4 : 2;
    const int width = 2 * height;
    const char *const note =
        height > 2 ? "The part in view; Z shows more." : "In view; Z shows more.";
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            const bool shown =
                overlaps(size, y, height, window->row, window->down * window->side) &&
                overlaps(size, x, width, window->column, window->across * window->side);
            const panel place = panel_part(text->area, x, text->y + y, 1, 1);
            panel_fill(place, shown ? ROLE_KEY : ROLE_MUTED, shown ? U'█' : U'░');
            panel_link(place, "cell %zu %zu", size * (size_t)(2 * y + 1) / (size_t)(2 * height) + 1,
                       size * (size_t)(2 * x + 1) / (size_t)(2 * width) + 1);
        }
    }
    if (width + 1 + NOTE_WIDTH > text->area.width) {
        text->y += height;
        flow_line(text, ROLE_MUTED, "%s", note);
        return;
    }
    flow beside = {.area = panel_part(text->area, width + 1, text->y, text->area.width, height)};
    flow_put(&beside, ROLE_MUTED, "%s", note);
    text->y += height;
}

static void legend_row(flow *text, const heatmap *map, heat_tile tile, const char *meaning)
{
    const screen_cell swatch = heatmap_swatch(text->area, map, tile);
    panel_fill_like(panel_part(text->area, 0, text->y, 2, 1), swatch, swatch.glyph);
    put(text->area, 3, text->y++, ROLE_TEXT, "%s", meaning);
}

static void legend_tiles(flow *text, const heat_layout *layout, const heat_result *heat)
{
    const size_t side = layout->window.side;
    flow_put(text, ROLE_TEXT, "A tile is the %s of %zu×%zu entries%s",
             aggregate_choice(heat->aggregate)->summary, side, side,
             heat->differing ? " whose f differs" : "");
    if (heat->exact_rows == layout->window.down) {
        flow_put(text, ROLE_TEXT, ", exact.");
    } else if (heat->exact_rows > 0) {
        flow_put(text, ROLE_WARNING, "; %zu%% exact, the rest sampled.",
                 100 * heat->exact_rows / layout->window.down);
    } else if (heat->rough) {
        flow_put(text, ROLE_WARNING, ", sampled in blocks.");
    } else {
        flow_put(text, ROLE_WARNING, ", sampled (%u each).", heat->samples);
    }
    flow_break(text);
}

static void legend_marks(flow *text, const heatmap *map)
{
    const heat_result *const heat = map->heat;
    if (heat->has_violation) {
        const bool many = map->layout->window.side > 1;
        legend_row(text, map, (heat_tile){.violation = true},
                   !heat->losses ? "too close"
                   : many        ? "some fatal"
                                 : "fatal");
    }
    if (heat->has_exempt) {
        legend_row(text, map, (heat_tile){.exempt = true},
                   heat->losses ? "same f: no harm" : "same f: exempt");
    }
    if (heat->has_trial) {
        put(text->area, 0, text->y++, ROLE_TEXT, "?  on trial");
    }
    if (heat->has_empty) {
        put(text->area, 0, text->y++, ROLE_TEXT,
            map->layout->numbers ? ".  no word yet" : "blank: no word yet");
    }
}

static const char *quantity_of(const fcidc_matrix *matrix)
{
    static const char *const names[] = {
        [FCIDC_MATRIX_DISTANCE] = "distance", [FCIDC_MATRIX_TYPE1] = "needs",
        [FCIDC_MATRIX_TYPE2] = "needs",       [FCIDC_MATRIX_ENCODED] = "distance",
        [FCIDC_MATRIX_LOSS] = "loss",         [FCIDC_MATRIX_SLACK] = "slack"};
    const fcidc_matrix_spec *const spec = fcidc_matrix_spec_of(matrix);
    return spec != NULL ? names[spec->kind] : "needs";
}

/* An end of a locked scale also stands for the entries past it. */
static void legend_level(flow *text, const heatmap *map, int hundredths, int decimals)
{
    const heat_result *const heat = map->heat;
    const bool above = heat->has_levels && hundredths == map->high && heat->high > map->high;
    const bool below = heat->has_levels && hundredths == map->low && heat->low < map->low;
    char level[32];
    snprintf(level, sizeof level, "%s %.*f", quantity_of(map->layout->matrix), decimals,
             hundredths / 100.0);
    const char *const shown = above || below ? strchr(level, ' ') + 1 : level;
    legend_row(text, map, (heat_tile){.hundredths = (int16_t)hundredths}, shown);
    if (above || below) {
        put(text->area, 4 + text_width(text->area, shown), text->y - 1, ROLE_WARNING, "%s to %.*f",
            above ? "▴" : "▾", decimals, (above ? heat->high : heat->low) / 100.0);
    }
}

static void legend_scale(flow *text, const heatmap *map)
{
    const heat_layout *const layout = map->layout;
    const bool coloured = text->area.surface->picture.traits.heat_colours;
    const bool means = layout->window.side > 1 && map->heat->aggregate == AGGREGATE_MEAN;
    if (map->locked) {
        put(text->area, 0, text->y++, ROLE_WARNING, "Locked (:scale)");
    } else if (!map->heat->has_levels ||
               (!coloured && layout->numbers && layout->down.extent == (int)layout->down.count)) {
        return;
    }
    /* Entries are even, so a scale of them has a level every 200 hundredths. */
    const int unit = means ? 1 : map->low % 200 == 0 && map->high % 200 == 0 ? 200 : 100;
    const int span = (map->high - map->low) / unit;
    const int most = means || !coloured ? LEVELS_OF_GLYPHS : MOST_LEVELS;
    const int levels = MIN_OF(span + 1, MAX_OF(MIN_OF(text->area.height - text->y, most), 2));
    for (int i = levels; i-- > 0;) {
        legend_level(text, map, map->low + (levels > 1 ? span * i / (levels - 1) * unit : 0),
                     means ? 2 : 0);
    }
    if (!map->locked) {
        put(text->area, 0, text->y++, ROLE_MUTED, ":scale locks this");
    }
}

void heat_draw_legend(flow *text, const heatmap *map)
{
    if (map->layout->window.side > 1) {
        legend_tiles(text, map->layout, map->heat);
    }
    legend_marks(text, map);
    legend_scale(text, map);
}
