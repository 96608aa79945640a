/* Matrix: the heatmap with its axes, and the formula of the entry under the crosshair. */
#include "app/views/present.h"
#include "core/base/number.h"
#include "tui/panes/panes.h"
#include "tui/widgets/heatmap.h"

enum { LEGEND_WIDTH = 18, FORMULA_ROWS = 2, MAX_LABEL_WIDTH = 20, WORD_WIDTH = 21 };

typedef struct {
    int label_width, label_rows;
    int value_width; /* of the column that gives f beside each message; 0 if there is none */
    int left;        /* where the grid begins */
    panel grid;
} matrix_frame;

/* The function, if rows are messages whose values tell something new. */
static const fcidc_function *function_beside(const fcidc_matrix *matrix)
{
    const fcidc_matrix_spec *const spec = matrix != NULL ? fcidc_matrix_spec_of(matrix) : NULL;
    return spec != NULL && spec->function != NULL && spec->over != FCIDC_OVER_VALUES &&
                   fcidc_function_kind_of(spec->function) != FCIDC_FUNCTION_IDENTITY
               ? spec->function
               : NULL;
}

static matrix_frame frame_of(const app *self, panel area)
{
    const fcidc_matrix *const matrix = current_matrix(self);
    const size_t size = matrix != NULL ? fcidc_matrix_size(matrix) : 0;
    const fcidc_function *const function = function_beside(matrix);
    matrix_frame frame = {1, area.height >= 21 || size + 5 <= (size_t)area.height ? 2 : 1,
                          .grid = area};
    /* The widest of some labels will do: a wider one is cut. */
    const uint32_t values = function != NULL ? fcidc_function_value_count(function) : 0;
    for (uint32_t i = 0; i < MIN_OF(values, 16); i++) {
        const int width = text_width(area, fcidc_function_label(function, values - 1 - i).text);
        frame.value_width =
            MAX_OF(frame.value_width, 1 + MIN_OF(width, MAX_OF(area.width / 10, 5)));
    }
    for (size_t i = 0; i < MIN_OF(size, 16); i++) {
        const int width = text_width(area, fcidc_matrix_label(matrix, size - 1 - i).text);
        frame.label_width = MIN_OF(MAX_OF(frame.label_width, width), MAX_LABEL_WIDTH);
    }
    frame.left = frame.label_width + frame.value_width + 2;
    const int y = 1 + frame.label_rows;
    frame.grid = panel_part(area, frame.left, y, area.width - frame.left - 3 - LEGEND_WIDTH,
                            area.height - y - FORMULA_ROWS);
    return frame;
}

static int matrix_measure(const app *self, panel area, viewport *view)
{
    const panel grid = frame_of(self, area).grid;
    view->heat_width = grid.width;
    view->heat_height = grid.height;
    view->half_blocks =
        area.surface->picture.traits.unicode && area.surface->picture.traits.heat_colours;
    return grid.height;
}

static void draw_row_labels(panel area, const matrix_frame *frame, const heat_layout *layout)
{
    const fcidc_window *const window = &layout->window;
    const fcidc_function *const function = function_beside(layout->matrix);
    const int top = 1 + frame->label_rows;
    put(area, frame->label_width + 1, top - 1, ROLE_HEADING, "%s", function != NULL ? "f" : "");
    const size_t cursor = (layout->cursor.row - window->row) / window->side;
    for (size_t tile = 0; tile < window->down; tile++) {
        const bool halves = layout->height == 0;
        const int y =
            top + (halves ? (int)tile / 2 : (int)tile * layout->height + (layout->height - 1) / 2);
        const bool chosen = halves ? tile / 2 == cursor / 2 : tile == cursor;
        if (halves && tile % 2 == 1) {
            continue;
        }
        const size_t row = chosen ? layout->cursor.row : window->row + tile * window->side;
        put_right(panel_part(area, 0, y, frame->label_width, 1), frame->label_width, 0,
                  chosen ? ROLE_SELECTED : ROLE_MUTED, "%s",
                  fcidc_matrix_label(layout->matrix, row).text);
        if (function != NULL) {
            const uint32_t value =
                fcidc_function_values(function)[fcidc_matrix_item(layout->matrix, row)];
            put(panel_part(area, frame->label_width + 1, y, frame->value_width - 1, 1), 0, 0,
                ROLE_TEXT, "%s", fcidc_function_label(function, value).text);
        }
        if (chosen) {
            put(area, frame->left - 1, y, ROLE_KEY, "▸");
            put(area, frame->left + heatmap_width(layout), y, ROLE_KEY, "◂");
        }
    }
}

/* Labels are wider than tiles, so they take turns between the rows, and some are left out. */
static void draw_column_labels(panel area, const matrix_frame *frame, const heat_layout *layout)
{
    const fcidc_window *const window = &layout->window;
    const int width = frame->label_width;

    const int rows = width < layout->width ? 1 : frame->label_rows;
    const int stride = width / (layout->width * rows) + 1;
    const int inset = layout->numbers ? MAX_OF((layout->width - width + 1) / 2, 0) : 0;
    const int cursor = (int)((layout->cursor.column - window->column) / window->side);
    const int cursor_y = frame->label_rows - cursor / stride % rows;
    for (int tile = 0; tile < (int)window->across; tile++) {
        const int y = frame->label_rows - tile / stride % rows;
        const int gap = (tile < cursor ? cursor - tile : tile - cursor) * layout->width;
        if (tile != cursor && (tile % stride != 0 || (y == cursor_y && gap <= width))) {
            continue;
        }
        const size_t column =
            tile == cursor ? layout->cursor.column : window->column + (size_t)tile * window->side;
        put(panel_part(area, frame->left + tile * layout->width + inset, y, width, 1), 0, 0,
            tile == cursor ? ROLE_SELECTED : ROLE_MUTED, "%s",
            fcidc_matrix_label(layout->matrix, column).text);
    }
    put(frame->grid, cursor * layout->width + layout->width / 2 - (layout->width == 2),
        heatmap_height(layout), ROLE_KEY, "▴");
}

typedef struct {
    const fcidc_matrix_spec *spec;
    const fcidc_cell *cell;
    unsigned k, needed;
    word_text a, b; /* the messages, or the codewords for a kind that needs them */
} entry_view;

static void write_formula(panel line, const entry_view *entry)
{
    const fcidc_cell *const cell = entry->cell;
    const unsigned t = entry->spec->t;
    const char *const a = entry->a.text;
    const char *const b = entry->b.text;
    const bool type2 = entry->spec->kind == FCIDC_MATRIX_TYPE2;
    char extra[16] = "";
    int x = 0;
    switch (entry->spec->kind) {
    case FCIDC_MATRIX_DISTANCE:
        x = put(line, 0, 0, ROLE_TEXT, "d(%s,%s) = 2·(k − LCS) = 2·(%u − %u)", a, b, entry->k,
                entry->k - cell->message_distance / 2);
        break;
    case FCIDC_MATRIX_TYPE1:
    case FCIDC_MATRIX_TYPE2:
        if (!cell->values_differ) {
            x = put(line, 0, 0, ROLE_TEXT, "f(%s) = f(%s), so the entry", a, b);
            break;
        }
        snprintf(extra, sizeof extra, type2 ? " + 2·%u" : " ", entry->k);
        x = put(line, 0, 0, ROLE_TEXT, "[2·%u+2%s − d(%s,%s)]⁺ = [%u − %u]⁺", t, type2 ? extra : "",
                a, b, entry->needed + (type2 ? 2 * entry->k : 0), cell->message_distance);
        break;
    case FCIDC_MATRIX_ENCODED:
        x = put(line, 0, 0, ROLE_TEXT, "d(%s, %s)", a, b);
        break;
    case FCIDC_MATRIX_LOSS:
        x = put(line, 0, 0, ROLE_TEXT,
                "d(messages) + d(redundancies) − d(codewords) = %u + %u − %u",
                cell->message_distance, cell->redundancy_distance, cell->codeword_distance);
        break;
    default:
        x = put(line, 0, 0, ROLE_TEXT, "d(%s, %s) − (2·%u+2) = %u − %u", a, b, t,
                cell->codeword_distance, entry->needed);
    }
    put(line, x, 0, ROLE_HEADING, " = %d", cell->entry);
}

static void write_meaning(panel line, const entry_view *entry)
{
    const fcidc_matrix_spec *const spec = entry->spec;
    const fcidc_cell *const cell = entry->cell;
    int x = 0;
    if (spec->over == FCIDC_OVER_VALUES && cell->values_differ) {
        x = put(line, 0, 0, ROLE_MUTED, "%s pair. ",
                spec->kind == FCIDC_MATRIX_LOSS ? "Worst" : "Closest");
    }
    if (spec->function != NULL) {
        const uint32_t *const values = fcidc_function_values(spec->function);
        x = put(line, x, 0, ROLE_TEXT, cell->values_differ ? "f is %s and %s" : "f is %s for both",
                short_text(fcidc_function_label(spec->function, values[cell->a]).text, 10).text,
                short_text(fcidc_function_label(spec->function, values[cell->b]).text, 10).text);
    } else {
        x = put(line, x, 0, ROLE_TEXT, "The values %s", cell->values_differ ? "differ" : "agree");
    }
    if (!cell->values_differ) {
        put(line, x, 0, ROLE_TEXT, ", so the two need not be told apart.");
    } else if (fcidc_matrix_needs_code(spec->kind)) {
        x = put(line, x, 0, ROLE_TEXT, ", so %u is needed: ", entry->needed);
        put(line, x, 0, cell->violation ? ROLE_BAD : ROLE_GOOD, "%s %u apart.",
            cell->violation ? "✗ they are only" : "✓ they are", cell->codeword_distance);
    } else if (spec->kind == FCIDC_MATRIX_DISTANCE) {
        put(line, x, 0, ROLE_TEXT,
            cell->message_distance < entry->needed
                ? ", and %u is needed: redundancy must part them."
                : ", and %u is needed: the messages are far enough apart.",
            entry->needed);
    } else {
        put(line, x, 0, ROLE_TEXT, ", so this matrix wants their redundancies %d apart.",
            cell->entry);
    }
}

static word_text entry_word(const entry_view *entry, size_t item)
{
    const fcidc_matrix_spec *const spec = entry->spec;
    if (fcidc_matrix_needs_code(spec->kind)) {
        size_t index = 0;
        fcidc_code_find(spec->code, item, &index);
        return blocks_text(fcidc_code_word(spec->code, index), WORD_WIDTH);
    }
    return bits_text(spec->function != NULL
                         ? (fcidc_word){item, entry->k}
                         : fcidc_word_slice(fcidc_code_word(spec->code, item).word, 0, entry->k),
                     WORD_WIDTH);
}

static void draw_empty_entry(const app *self, panel lines, const fcidc_matrix *matrix, size_t row)
{
    flow text = {.area = lines};
    flow_put(&text, ROLE_TEXT, "%s has no word yet, so there is no entry here.",
             short_text(fcidc_matrix_label(matrix, row).text, WORD_WIDTH).text);
    flow_break(&text);
    flow_partial(&text, self);
}

/* Names the candidate, if the entry rests on it. Returns the column after that. */
static int put_candidate(const app *self, panel line, const entry_view *entry)
{
    fcidc_blocks word;
    const bool tried = fcidc_matrix_needs_code(entry->spec->kind) &&
                       (present_row(self, entry->cell->a, &word) == ROW_ON_TRIAL ||
                        present_row(self, entry->cell->b, &word) == ROW_ON_TRIAL);
    if (!tried) {
        return 0;
    }
    const fcidc_word candidate =
        fcidc_word_slice(word.word, word.split, word.word.length - word.split);
    return put(line, 0, 0, ROLE_WARNING, "%s on trial: ", bits_text(candidate, 12).text);
}

static void draw_entry(const app *self, panel lines, const heat_layout *layout)
{
    const fcidc_matrix_spec *const spec = fcidc_matrix_spec_of(layout->matrix);
    const cell_result *const found = job_finished(self, JOB_CELL);
    const fcidc_matrix_place place = layout->cursor;
    if (spec == NULL) {
        put(lines, 0, 0, ROLE_TEXT, "The words of %s and %s must be at least %d apart.",
            fcidc_matrix_label(layout->matrix, place.row).text,
            fcidc_matrix_label(layout->matrix, place.column).text,
            fcidc_matrix_entry(layout->matrix, place.row, place.column));
    } else if (fcidc_matrix_is_empty(layout->matrix, place.row)) {
        draw_empty_entry(self, lines, layout->matrix, place.row);
    } else if (fcidc_matrix_is_empty(layout->matrix, place.column)) {
        draw_empty_entry(self, lines, layout->matrix, place.column);
    } else if (found == NULL) {
        draw_job(lines, self, JOB_CELL);
    } else {
        entry_view entry = {spec, &found->cell, .needed = 2 * spec->t + 2};
        entry.k = spec->function != NULL ? fcidc_function_k(spec->function)
                                         : fcidc_code_word(spec->code, 0).split;
        entry.a = entry_word(&entry, found->cell.a);
        entry.b = entry_word(&entry, found->cell.b);
        write_formula(lines, &entry);
        write_meaning(panel_from(lines, put_candidate(self, panel_from(lines, 0, 1), &entry), 1),
                      &entry);
    }
}

static void draw_legend(const app *self, panel area, const heat_layout *layout)
{
    const fcidc_matrix_spec *const spec = fcidc_matrix_spec_of(layout->matrix);
    const heat_result *const heat = job_result(self, JOB_HEAT);
    const size_t size = fcidc_matrix_size(layout->matrix);
    flow text = {.area = area};
    flow_put(&text, ROLE_TEXT, "%zu×%zu", size, size);
    if (spec != NULL) {
        flow_put(&text, ROLE_TEXT, " %s",
                 spec->function != NULL ? fcidc_matrix_over_choice(spec->over)->name : "words");
    }
    if (spec != NULL && spec->function != NULL && spec->over == FCIDC_OVER_MESSAGES) {
        flow_put(&text, ROLE_TEXT, ", %s",
                 spec->order == FCIDC_ORDER_BY_VALUE ? "by value" : "in counting order");
    }
    flow_put(&text, ROLE_TEXT, "%s", layout->zoom < layout->widest_zoom ? " (a part)" : "");
    flow_break(&text);
    text.y += area.height > 14;
    if (heat != NULL) {
        heatmap_legend(&text, layout, heat);
    }
}

static void matrix_draw(const app *self, panel area)
{
    const fcidc_choice *const kind = fcidc_matrix_kind_choice(self->state.matrix.kind);
    if (self->state.construction == USER_MATRIX) {
        put(area, 0, 0, ROLE_TEXT, "Your matrix: the distance that each pair of words must keep.");
    } else {
        put(area, put(area, 0, 0, ROLE_HEADING, "%s: ", kind->name), 0, ROLE_TEXT, "%s",
            kind->summary);
    }
    heat_layout layout;
    if (!heat_layout_of(self, &layout)) {
        draw_job(panel_from(area, 0, 2), self, JOB_MATRIX);
        return;
    }
    if (lesson_is_asking(&self->lesson)) {
        put(area, 0, 2, ROLE_MUTED, "The matrix waits for your answer.");
        return;
    }
    const matrix_frame frame = frame_of(self, area);
    const heat_result *const heat = job_result(self, JOB_HEAT);
    if (heat != NULL) {
        heatmap_draw(frame.grid, &layout, heat);
    } else {
        draw_job(frame.grid, self, JOB_HEAT);
    }
    draw_row_labels(area, &frame, &layout);
    draw_column_labels(area, &frame, &layout);
    const int legend_x =
        frame.left + 3 + (heat != NULL ? heatmap_width(&layout) : frame.grid.width);
    draw_legend(
        self, panel_part(area, legend_x, 1 + frame.label_rows, LEGEND_WIDTH + 6, frame.grid.height),
        &layout);
    draw_entry(self, panel_from(area, 0, area.height - FORMULA_ROWS), &layout);
}

const pane_descriptor matrix_pane = {
    .controls = &matrix_controls,
    .jobs = BIT(JOB_HEAT) | BIT(JOB_MATRIX) | BIT(JOB_CELL),
    .draw = matrix_draw,
    .measure = matrix_measure,
};
