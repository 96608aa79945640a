#include "app/commands/sheet_edit.h"

#include "app/script/save.h"
#include "app/views/stepping.h"
#include "core/code/length.h"

#include <stdlib.h>

enum { MAX_TYPED_BITS = 10 }; /* the table is made anew at each value */

void edit_select(app *self, const fcidc_conflict *conflict)
{
    app_state *const state = &self->state;
    state_select(state, conflict->row, conflict->rival);
    if (sheet_meets_matrix(state) || state->sheet.pointing) {
        state_select_words(state, conflict->words[0], conflict->words[1],
                           sheet_meets_matrix(state) ? conflict->needed : 0);
    }
}

void edit_go_to(app *self, size_t row, size_t from)
{
    app_state *const state = &self->state;
    fcidc_sheet sheet = {0};
    fcidc_word word;
    fcidc_conflict conflict;
    sheet_settle(&state->sheet);
    state->sheet.row = row;
    if (!sheet_hides(self) && sheet_describe(self, &sheet) &&
        fcidc_sheet_word(&sheet, row, &word) &&
        fcidc_sheet_rivals(&sheet, row, word, from, &conflict) > 0) {
        edit_select(self, &conflict);
    } else {
        state_select(state, row, state->pair.b != row ? state->pair.b : state->pair.a);
    }
}

size_t edit_next_empty(const app_state *state, size_t row)
{
    const size_t rows = state_item_count(state);
    for (size_t i = 0; i < rows; i++) {
        if (sheet_entry_at(state, (row + i) % rows) == NULL) {
            return (row + i) % rows;
        }
    }
    return row;
}

/* Changes are made on a plain copy of the state, as none touches its handles. */
static fcidc_status commit(app *self, const app_state *changed, fcidc_error *error)
{
    sheet_settle(&self->state.sheet);
    TRY(app_remember(self, error));
    self->state = *changed;
    self->state.channel.edited = false;
    self->playing = false;
    sheet_changed(&self->state.sheet);
    return FCIDC_OK;
}

static fcidc_status put(const app *self, app_state *changed, size_t row, fcidc_word word,
                        word_author author, fcidc_error *error)
{
    changed->sheet.r = word.length;
    changed->sheet.unsaved |= !runner_is_repeatable(&self->runner);
    const sheet_entry entry = {word.bits,
                               (uint32_t)row,
                               (uint8_t)sheet_k(changed),
                               (uint8_t)word.length,
                               (uint8_t)author,
                               (uint8_t)changed->alphabet};
    return sheet_put(&changed->sheet, entry, error);
}

static size_t remove_words(app_state *state, clear_scope scope, size_t row)
{
    const size_t before = state->sheet.count;
    for (size_t i = before; i-- > 0;) {
        const sheet_entry *const entry = &state->sheet.entries[i];
        const bool used = sheet_uses(state, entry);
        const bool goes[] = {[CLEAR_ROW] = used && entry->row == row,
                             [CLEAR_SUPPLIED] = used && entry->author != BY_USER,
                             [CLEAR_SHEET] = used,
                             [CLEAR_KEPT] = !used};
        if (goes[scope]) {
            sheet_remove(&state->sheet, entry);
        }
    }
    return before - state->sheet.count;
}

static fcidc_status copy_run(app *self, app_state *changed, fcidc_error *error)
{
    TRY(job_require(self, JOB_RUN, error));
    const run_result *const run = job_finished(self, JOB_RUN);
    for (size_t row = 0; row < run->state.position.row; row++) {
        const bool picked = stepping_pick(&self->state, run->state.position.r, row) != NULL;
        TRY(put(self, changed, stepping_message(self, run->refs.frame, row),
                fcidc_frame_word(run->refs.frame, row), picked ? BY_USER : BY_GREEDY, error));
    }
    return FCIDC_OK;
}

static fcidc_status copy_code(app *self, app_state *changed, fcidc_error *error)
{
    TRY(job_require(self, JOB_CODE, error));
    if (!state_has_function(&self->state)) {
        return FAIL(error, FCIDC_BAD_INPUT, "these words are not one for each message");
    }
    const fcidc_code *const code = current_code(self);
    for (size_t i = 0; i < fcidc_code_size(code); i++) {
        const fcidc_blocks sent = fcidc_code_word(code, i);
        TRY(put(self, changed, fcidc_code_row_of(code, i), state_redundancy_of(&self->state, sent),
                BY_COPY, error));
    }
    return FCIDC_OK;
}

static fcidc_status copy_words(app *self, app_state *changed, fcidc_error *error)
{
    const app_state *const state = &self->state;
    const bool by_rows =
        state->construction == USER_MATRIX ||
        (state_code_source(state) == CODE_OF_RUN && state->construction != FCIDC_GREEDY_VALUES);
    remove_words(changed, CLEAR_SHEET, 0);
    return by_rows ? copy_run(self, changed, error) : copy_code(self, changed, error);
}

static fcidc_status open_sheet(app *self, bool copy, app_state *changed, fcidc_error *error)
{
    const app_state *const state = &self->state;
    *changed = *state;
    if (state_is_by_hand(state)) {
        return FCIDC_OK;
    }
    changed->sheet.on_matrix = state->construction == USER_MATRIX;
    changed->construction = changed->sheet.on_matrix ? USER_MATRIX : BY_HAND;
    state_problem_changed(changed);
    const bool begun =
        state_code_source(state) != CODE_FINISHED || state->construction == USER_CODE;
    if (!copy && (!begun || sheet_filled(changed) > 0)) {
        return FCIDC_OK;
    }
    const fcidc_status status = copy_words(self, changed, error);
    if (status != FCIDC_OK && !copy && !self->waiting) {
        changed->sheet = state->sheet;
        changed->sheet.on_matrix = state->construction == USER_MATRIX;
        app_tell(self, "The sheet starts empty: %s.", error->message);
        return FCIDC_OK;
    }
    changed->sheet.row = edit_next_empty(changed, 0);
    return status;
}

fcidc_status edit_open(app *self, bool copy, fcidc_error *error)
{
    if (state_is_by_hand(&self->state)) {
        return FCIDC_OK;
    }
    app_state changed;
    TRY(state_require_list(&self->state, "the worksheet", error));
    TRY(open_sheet(self, copy, &changed, error));
    if (!copy && sheet_filled(&self->state) > 0 &&
        state_code_source(&self->state) != CODE_FINISHED) {
        app_tell(self,
                 "This is your sheet as you left it. To start from the build's words instead, "
                 "press u and type :hand copy.");
    }
    return commit(self, &changed, error);
}

fcidc_status edit_assign(app *self, size_t row, fcidc_word word, fcidc_error *error)
{
    app_state changed;
    TRY(code_check_length_in(app_alphabet(self), sheet_k(&self->state), word.length, error));
    TRY(open_sheet(self, false, &changed, error));
    if (word.length != sheet_r(&changed) && sheet_filled(&self->state) > 0) {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "the sheet's words have r = %u, so %s does not fit; :set sheet-r %u changes r",
                    sheet_r(&changed), fcidc_word_format_in(app_alphabet(self), word).text,
                    word.length);
    }
    if (word.length != sheet_r(&changed) && remove_words(&changed, CLEAR_SHEET, 0) > 0) {
        app_tell(self,
                 "Your word fixes r at %u, so the sheet starts without the words that were "
                 "shown; u goes back to them.",
                 word.length);
    }
    const bool was_empty = sheet_entry_at(&changed, row) == NULL;
    TRY(put(self, &changed, row, word, BY_USER, error));
    TRY(commit(self, &changed, error));
    edit_go_to(self, row, 0);
    /* A conflicting word keeps the cursor, so that x or another word mends it. */
    fcidc_sheet sheet = {0};
    fcidc_conflict conflict;
    const bool stays = !was_empty || (sheet_describe(self, &sheet) &&
                                      sheet_conflict_shown(self, &sheet, &conflict));
    self->state.sheet.row = stays ? row : edit_next_empty(&self->state, row);
    return FCIDC_OK;
}

fcidc_status edit_fill(app *self, const fcidc_sheet *filled, word_author author, fcidc_error *error)
{
    app_state changed = self->state;
    for (size_t i = 0; i < filled->count; i++) {
        const size_t row = (size_t)filled->rows[i];
        if (sheet_entry_at(&changed, row) == NULL) {
            TRY(put(self, &changed, row, (fcidc_word){filled->words[i], filled->r}, author, error));
        }
    }
    changed.sheet.row = edit_next_empty(&changed, sheet_cursor(&changed));
    return commit(self, &changed, error);
}

fcidc_status edit_clear(app *self, clear_scope scope, size_t row, fcidc_error *error)
{
    app_state changed;
    TRY(open_sheet(self, false, &changed, error));
    if (remove_words(&changed, scope, row) == 0 && state_is_by_hand(&self->state)) {
        app_tell(self,
                 scope == CLEAR_ROW ? "That row is empty." : "There is no such word to clear.");
        return FCIDC_OK;
    }
    changed.sheet.unsaved |= changed.sheet.count > 0 && !runner_is_repeatable(&self->runner);
    TRY(commit(self, &changed, error));
    edit_go_to(self, scope == CLEAR_ROW ? row : sheet_cursor(&self->state), 0);
    return FCIDC_OK;
}

/* A saved state holds a table as CSV, whose reader drops blanks and reads 1.0 as 1. So a typed
 * table goes that way at once, and what is shown is what will be reopened. */
static fcidc_status as_saved(fcidc_function *typed, fcidc_function **table, fcidc_error *error)
{
    memory_text csv;
    TRY(save_as_csv(USER_DATA_FUNCTION, &(references){.function = typed}, &csv, error));
    const read_source source = {fcidc_function_name(typed), csv.text, csv.size};
    const fcidc_status status = read_function(source, NULL, table, error);
    free(csv.text);
    return status;
}

static fcidc_status table_with(const fcidc_function *function, size_t message, const char *value,
                               fcidc_function **table, fcidc_error *error)
{
    const unsigned k = fcidc_function_k(function);
    const fcidc_alphabet *const alphabet = fcidc_function_alphabet(function);
    if (k * alphabet->width > MAX_TYPED_BITS) {
        return FAIL(error, FCIDC_PAST_LIMIT, "values can be typed in up to k = %u",
                    MAX_TYPED_BITS / alphabet->width);
    }
    const char *values[1 << MAX_TYPED_BITS];
    fcidc_label *const labels = calloc(fcidc_function_size(function), sizeof *labels);
    if (labels == NULL) {
        return FAIL_MEMORY(error);
    }
    for (size_t x = 0; x < fcidc_function_size(function); x++) {
        labels[x] = fcidc_function_label(function, fcidc_function_values(function)[x]);
        values[x] = x == message ? value : labels[x].text;
    }
    fcidc_function *typed = NULL;
    fcidc_status status =
        fcidc_function_from_table_in(alphabet, "my-table", k, values, &typed, error);
    free(labels);
    if (status == FCIDC_OK) {
        status = as_saved(typed, table, error);
    }
    fcidc_function_release(typed);
    return status;
}

fcidc_status edit_value(app *self, size_t message, const char *value, fcidc_error *error)
{
    app_state *const state = &self->state;
    references made = {0};
    TRY(job_require(self, JOB_FUNCTION, error));
    TRY(table_with(current_function(self), message, value, &made.function, error));
    const fcidc_status status = app_remember(self, error);
    if (status == FCIDC_OK) {
        if (state->function != FUNCTION_TABLE && !runner_is_busy(&self->runner)) {
            app_tell(self, "The function is now your own table%s; u takes that back.",
                     state->user_data.function != NULL ? ", in place of the one before" : "");
        }
        user_data_use(state, &made);
        state->sheet.unsaved |= !runner_is_repeatable(&self->runner);
        state->sheet.row = (message + 1) % state_item_count(state);
    }
    references_release(&made);
    return status;
}
