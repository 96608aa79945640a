#include "tui/widgets/heat_labels.h"

#include "core/base/number.h"

#include <string.h>

enum { MAX_LABEL_WIDTH = 20, LABELS_MEASURED = 16 };

/* The function, if rows are messages whose values tell something new. */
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

/* A word is read row by row, within the width of its column. */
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
