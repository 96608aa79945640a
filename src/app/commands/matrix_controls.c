/* Commands and keys of the Matrix pane. */
#include "app/commands/commands.h"
#include "app/state/settings.h"
#include "app/views/heat_layout.h"
#include "app/views/pair.h"
#include "core/base/number.h"

#include <math.h>
#include <string.h>

static CHOICE_LIST(zoom_choice, {"in", ""}, {"out", ""});
static CHOICE_LIST(target_choice, {"violation", ""}, {"loss", ""});
static CHOICE_LIST(scale_choice, {"lock", ""}, {"auto", ""});

static fcidc_status await_layout(app *self, heat_layout *layout, fcidc_error *error)
{
    return job_await(self, JOB_MATRIX, error) != NULL && heat_layout_of(self, layout)
               ? FCIDC_OK
               : FCIDC_BAD_INPUT;
}

static fcidc_status matrix_move(app *self, direction way, fcidc_error *error)
{
    heat_layout layout;
    TRY(await_layout(self, &layout, error));
    const size_t last = fcidc_matrix_size(layout.matrix) - 1;
    const size_t side = layout.window.side;
    fcidc_matrix_place place = layout.cursor;
    if (way == MOVE_UP || way == MOVE_DOWN) {
        place.row =
            (size_t)paging_shift(place.row, (way == MOVE_UP ? -1 : 1) * (int64_t)side, last);
    } else if (way == MOVE_PAGE_UP || way == MOVE_PAGE_DOWN) {
        place.row = (size_t)paging_move(place.row, way, last, side * layout.window.down, 0);
    } else {
        place.column = (size_t)paging_move(place.column, way, last, 0, side);
    }
    heat_select(self, layout.matrix, place);
    return FCIDC_OK;
}

static fcidc_status matrix_choose(app *self, fcidc_error *error)
{
    TRY(job_require(self, JOB_CELL, error));
    const cell_result *const found = job_finished(self, JOB_CELL);
    state_select(&self->state, found->cell.a, found->cell.b);
    reveal_lines(self);
    return FCIDC_OK;
}

static fcidc_status do_zoom(app *self, const statement *call, fcidc_error *error)
{
    size_t out = 0;
    heat_layout layout;
    TRY(fcidc_choose(zoom_choice, "zoom", call->words[1], &out, error));
    TRY(await_layout(self, &layout, error));
    const unsigned zoom = (unsigned)paging_shift(layout.zoom, out ? 1 : -1, layout.widest_zoom);
    self->state.matrix.zoom = zoom == layout.widest_zoom ? ZOOM_AUTO : zoom;
    reveal(self, PANE_MATRIX);
    return FCIDC_OK;
}

static fcidc_status parse_scale_end(const char *text, int *end, fcidc_error *error)
{
    const bool negative = text[0] == '-';
    uint64_t size = 0;
    if (number_parse("", text + negative, 0, negative ? -FCIDC_MIN_ENTRY : FCIDC_MAX_ENTRY, &size,
                     NULL) != FCIDC_OK) {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "an end of the scale is a whole number from %d to %d, not '%.20s'",
                    FCIDC_MIN_ENTRY, FCIDC_MAX_ENTRY, text);
    }
    *end = negative ? -(int)size : (int)size;
    return FCIDC_OK;
}

/* The whole numbers that enclose the tiles in view. */
static fcidc_status scale_in_view(app *self, heat_scale *scale, fcidc_error *error)
{
    TRY(job_require(self, JOB_HEAT, error));
    const heat_result *const heat = job_finished(self, JOB_HEAT);
    scale->low = MIN_OF((int)floor(heat->low / 100.0), FCIDC_MAX_ENTRY - 2);
    scale->high = (int)ceil(heat->high / 100.0);
    scale->high = scale->high > scale->low ? scale->high : scale->low + 2;
    return FCIDC_OK;
}

static fcidc_status do_scale(app *self, const statement *call, fcidc_error *error)
{
    size_t unlock = self->state.matrix.scale.locked;
    heat_scale scale = {.locked = true};
    if (call->count == 2) {
        TRY(fcidc_choose(scale_choice, "scale", call->words[1], &unlock, error));
    }
    if (call->count == 3) {
        TRY(parse_scale_end(call->words[1], &scale.low, error));
        TRY(parse_scale_end(call->words[2], &scale.high, error));
        if (scale.low >= scale.high) {
            return FAIL(error, FCIDC_BAD_INPUT, "the scale's low end must be below its high end");
        }
    } else if (unlock) {
        scale.locked = false;
    } else {
        TRY(scale_in_view(self, &scale, error));
    }
    self->state.matrix.scale = scale;
    return FCIDC_OK;
}

static fcidc_status do_find(app *self, const statement *call, fcidc_error *error)
{
    TRY(refuse_if_hidden(self, TOPIC_VERDICTS | TOPIC_LOSSES | TOPIC_DISTANCES, error));
    size_t target = 0;
    TRY(fcidc_choose(target_choice, "target", call->words[1], &target, error));
    TRY(job_require(self, JOB_CODE, error));
    const code_result *const made = job_finished(self, JOB_CODE);
    if (target == FCIDC_FIND_VIOLATION && made->verdict.valid) {
        app_tell(self, fcidc_code_partial_of(made->refs.code) != NULL
                           ? "No two of the words so far are too close."
                           : "This code is valid, so no pair violates it. Try greedy-type1 (c).");
        return FCIDC_OK;
    }
    if (!fcidc_matrix_needs_code(self->state.matrix.kind)) {
        self->state.matrix.kind =
            target == FCIDC_FIND_VIOLATION ? FCIDC_MATRIX_SLACK : FCIDC_MATRIX_LOSS;
    }
    self->state.matrix.finding = true;
    self->state.matrix.target =
        target == FCIDC_FIND_VIOLATION ? FCIDC_FIND_VIOLATION : FCIDC_FIND_MOST_SEVERE;
    reveal(self, PANE_MATRIX);
    return FCIDC_OK;
}

/* A message, or else a row's label. */
static fcidc_status find_row(const app *self, const fcidc_matrix *matrix, const char *name,
                             size_t *row, fcidc_error *error)
{
    fcidc_word word;
    size_t item = 0;
    if (fcidc_word_parse_in(app_alphabet(self), name, &word, NULL) == FCIDC_OK &&
        pair_find_item(&self->state, word, &item)) {
        *row = fcidc_matrix_row_of(matrix, item);
        return FCIDC_OK;
    }
    const fcidc_matrix_spec *const spec = fcidc_matrix_spec_of(matrix);
    const bool labelled = spec == NULL || spec->over == FCIDC_OVER_VALUES;
    for (*row = 0; labelled && *row < fcidc_matrix_size(matrix); ++*row) {
        if (strcmp(fcidc_matrix_label(matrix, *row).text, name) == 0) {
            return FCIDC_OK;
        }
    }
    return FAIL(error, FCIDC_BAD_INPUT, "no row is '%.70s'; the rows run from %s to %s", name,
                fcidc_matrix_label(matrix, 0).text,
                fcidc_matrix_label(matrix, fcidc_matrix_size(matrix) - 1).text);
}

static fcidc_status do_goto(app *self, const statement *call, fcidc_error *error)
{
    heat_layout layout;
    TRY(await_layout(self, &layout, error));
    TRY(find_row(self, layout.matrix, call->words[1], &layout.cursor.row, error));
    if (call->count > 2) {
        TRY(find_row(self, layout.matrix, call->words[2], &layout.cursor.column, error));
    }
    heat_select(self, layout.matrix, layout.cursor);
    reveal(self, PANE_MATRIX);
    return FCIDC_OK;
}

static fcidc_status do_cell(app *self, const statement *call, fcidc_error *error)
{
    heat_layout layout;
    uint64_t row = 0;
    uint64_t column = 0;
    TRY(await_layout(self, &layout, error));
    const size_t size = fcidc_matrix_size(layout.matrix);
    TRY(number_parse("the row", call->words[1], 1, size, &row, error));
    TRY(number_parse("the column", call->words[2], 1, size, &column, error));
    heat_select(self, layout.matrix, (fcidc_matrix_place){(size_t)row - 1, (size_t)column - 1});
    reveal(self, PANE_MATRIX);
    return FCIDC_OK;
}

static const command commands[] = {
    {"goto", "go to a row, and a column, of the matrix", "WORD [WORD]", ANYWHERE, NULL, do_goto},
    {"cell", "the same by number, from 1", "ROW COLUMN", ANYWHERE, NULL, do_cell},
    {"zoom", "zoom the heatmap", "in|out", ANYWHERE, zoom_choice, do_zoom},
    {"scale", "lock the heatmap's colours, or free them", "[lock|auto|LOW HIGH]", ANYWHERE,
     scale_choice, do_scale},
    {"find", "the next violation, or the worst loss", "violation|loss", ANYWHERE, target_choice,
     do_find},
};

static const binding keys[] = {
    {PRESS_ENTER, "choose", "align"},
    {'v', "next kind", "kind"},
    {'z', "zoom in", "zoom"},
    {'Z', "zoom out", "zoom"},
    {'p', PROMPT_FOR("Go to the row of:", "goto"), "go to"},
};

static binding_list matrix_keys(const app *self)
{
    static const binding next[] = {{'n', "find violation", "violation"},
                                   {'n', "find loss", "worst loss"}};
    return (binding_list){&next[self->state.matrix.kind == FCIDC_MATRIX_LOSS], 1};
}

const pane_controls matrix_controls = {
    .commands = LIST_OF(commands),
    .keys = LIST_OF(keys),
    .keys_now = matrix_keys,
    .move = matrix_move,
    .choose = matrix_choose,
};
