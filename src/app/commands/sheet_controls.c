/* Commands and keys of the worksheet, which stands in Build's place. */
#include "app/commands/sheet_edit.h"
#include "app/state/settings.h"
#include "app/views/stepping.h"
#include "core/base/number.h"

#include <string.h>

enum { HAND_OPEN, HAND_COPY, HAND_LEAVE };
static CHOICE_LIST(hand_choice, {"open", ""}, {"copy", ""}, {"leave", ""});
static CHOICE_LIST(clear_choice, {"row", ""}, {"supplied", ""}, {"all", ""}, {"kept", ""});

static fcidc_status require_sheet(const app *self, fcidc_error *error)
{
    return state_is_by_hand(&self->state)
               ? FCIDC_OK
               : FAIL(error, FCIDC_BAD_INPUT, "that is for the worksheet, which H opens");
}

/* `sheet` starts as zeros. */
static fcidc_status await_sheet(app *self, fcidc_sheet *sheet, fcidc_error *error)
{
    TRY(require_sheet(self, error));
    return job_await(self, sheet_input(&self->state), error) != NULL && sheet_describe(self, sheet)
               ? FCIDC_OK
               : FCIDC_BAD_INPUT;
}

static fcidc_status require_answers(const app *self, fcidc_error *error)
{
    TRY(refuse_if_hidden(self, TOPIC_FREE | TOPIC_VERDICTS | TOPIC_DISTANCES, error));
    return sheet_hides(self) ? FAIL(error, FCIDC_BAD_INPUT, "the answers are hidden; v shows them")
                             : FCIDC_OK;
}

static fcidc_status parse_row(const app_state *state, const char *text, size_t *row,
                              fcidc_error *error)
{
    if (state->construction == USER_MATRIX) {
        for (*row = 0; *row < state_item_count(state); ++*row) {
            if (strcmp(sheet_label(state, *row).text, text) == 0) {
                return FCIDC_OK;
            }
        }
        return FAIL(error, FCIDC_BAD_INPUT, "your matrix has no row called %.60s", text);
    }
    fcidc_word message;
    TRY(state_require_list(state, "the worksheet", error));
    TRY(state_parse_word(state, text, &message, error));
    *row = (size_t)message.bits;
    return message.length == state->k
               ? FCIDC_OK
               : FAIL(error, FCIDC_BAD_INPUT, "%s is not a message, as k = %u", text, state->k);
}

/* The row that a command names before its last argument, or else the cursor's. */
static fcidc_status row_of(const app *self, const statement *call, size_t *row, fcidc_error *error)
{
    *row = sheet_cursor(&self->state);
    if (call->count > 2) {
        return parse_row(&self->state, call->words[1], row, error);
    }
    return state_is_by_hand(&self->state)
               ? FCIDC_OK
               : FAIL(error, FCIDC_BAD_INPUT, "outside the worksheet, name the message first");
}

static fcidc_status do_hand(app *self, const statement *call, fcidc_error *error)
{
    app_state *const state = &self->state;
    size_t way = HAND_OPEN;
    if (call->count > 1) {
        TRY(fcidc_choose(hand_choice, "way", call->words[1], &way, error));
    }
    if (way != HAND_LEAVE) {
        if (way == HAND_COPY && state_is_by_hand(state)) {
            return FAIL(error, FCIDC_BAD_INPUT, "first choose the construction to copy");
        }
        TRY(edit_open(self, way == HAND_COPY, error));
        self->input.sheet_stopped = self->runner.exhibiting;
    } else if (state->construction == BY_HAND) {
        TRY(apply_construction(self, FCIDC_GREEDY_DIRECT, error));
    } else if (state_is_by_hand(state)) {
        TRY(app_remember(self, error));
        state->sheet.on_matrix = false;
        state_problem_changed(state);
    }
    reveal(self, PANE_BUILD);
    return FCIDC_OK;
}

static fcidc_status do_assign(app *self, const statement *call, fcidc_error *error)
{
    size_t row = 0;
    fcidc_word word;
    TRY(row_of(self, call, &row, error));
    TRY(state_parse_word(&self->state, call->words[call->count - 1], &word, error));
    /* So that the rival that gets selected does not depend on timing. */
    if (job_await(self, sheet_input(&self->state), error) == NULL && self->waiting) {
        return FCIDC_BAD_INPUT;
    }
    TRY(edit_assign(self, row, word, error));
    reveal(self, PANE_BUILD);
    return FCIDC_OK;
}

static fcidc_status do_clear(app *self, const statement *call, fcidc_error *error)
{
    size_t row = sheet_cursor(&self->state);
    size_t scope = CLEAR_ROW;
    if (call->count == 1 || parse_row(&self->state, call->words[1], &row, error) != FCIDC_OK) {
        if (call->count > 1 &&
            fcidc_choose(clear_choice, "", call->words[1], &scope, NULL) != FCIDC_OK) {
            return FCIDC_BAD_INPUT;
        }
        row = sheet_cursor(&self->state);
        TRY(require_sheet(self, error));
    }
    return edit_clear(self, (clear_scope)scope, row, error);
}

static fcidc_status do_value(app *self, const statement *call, fcidc_error *error)
{
    size_t message = 0;
    TRY(row_of(self, call, &message, error));
    return edit_value(self, message, call->words[call->count - 1], error);
}

/* With a symbol, types it; without, takes the last one back. */
static fcidc_status do_type(app *self, const statement *call, fcidc_error *error)
{
    app_state *const state = &self->state;
    const size_t row = sheet_cursor(state);
    const sheet_entry *const entry = sheet_entry_at(state, row);
    fcidc_word draft = state->sheet.draft;
    TRY(require_sheet(self, error));
    if (call->count > 1) {
        fcidc_word more;
        TRY(state_parse_word(state, call->words[1], &more, error));
        if (draft.length + more.length > sheet_r(state)) {
            return FAIL(error, FCIDC_BAD_INPUT, "r is %u; + makes it longer", sheet_r(state));
        }
        draft = fcidc_word_join_in(app_alphabet(self), draft, more);
        if (draft.length == sheet_r(state)) {
            return edit_assign(self, row, draft, error);
        }
    } else {
        draft =
            draft.length == 0 && entry != NULL ? sheet_entry_word(entry, sheet_r(state)) : draft;
        draft = fcidc_word_slice_in(app_alphabet(self), draft, 0, MAX_OF(draft.length, 1) - 1);
    }
    state->sheet.pointing = false;
    state->sheet.draft = draft;
    return FCIDC_OK;
}

/* After a word the cursor goes to the next empty row, unless the word conflicts. */
static void move_on(app *self)
{
    fcidc_sheet sheet = {0};
    fcidc_conflict conflict;
    if (sheet_describe(self, &sheet) && !sheet_conflict_shown(self, &sheet, &conflict)) {
        self->state.sheet.row = edit_next_empty(&self->state, sheet_cursor(&self->state));
        /* With nothing left to type, the digits go back to choosing panes. */
        self->state.sheet.just_finished =
            sheet.count == fcidc_sheet_size(&sheet) && fcidc_sheet_conflicts(&sheet) == 0;
    }
}

static fcidc_status do_key(app *self, const statement *call, fcidc_error *error)
{
    TRY(do_type(self, call, error));
    if (self->state.sheet.draft.length == 0) {
        move_on(self);
    }
    return FCIDC_OK;
}

static fcidc_status do_row(app *self, const statement *call, fcidc_error *error)
{
    uint64_t row = 0;
    TRY(require_sheet(self, error));
    TRY(number_parse("the row", call->words[1], 0, state_item_count(&self->state) - 1, &row,
                     error));
    edit_go_to(self, (size_t)row, 0);
    return FCIDC_OK;
}

static fcidc_status do_restore(app *self, const statement *call, fcidc_error *error)
{
    uint64_t k = 0;
    uint64_t row = 0;
    fcidc_word word;
    size_t author = BY_USER;
    size_t kind = FCIDC_BINARY;
    if (call->count > 5) {
        TRY(fcidc_choose(fcidc_alphabet_choice, "alphabet", call->words[5], &kind, error));
    }
    const fcidc_alphabet *const alphabet = fcidc_alphabet_of((fcidc_alphabet_kind)kind);
    TRY(number_parse("k", call->words[1], 0, alphabet->max_k, &k, error));
    TRY(number_parse("the row", call->words[2], 0,
                     (k > 0 ? fcidc_word_count(alphabet, (unsigned)k) : FCIDC_MAX_CODE_SIZE) - 1U,
                     &row, error));
    TRY(fcidc_word_parse_in(alphabet, call->words[3], &word, error));
    TRY(fcidc_choose(author_choice, "author", call->words[4], &author, error));
    const sheet_entry entry = {word.bits,       (uint32_t)row, (uint8_t)k, (uint8_t)word.length,
                               (uint8_t)author, (uint8_t)kind};
    TRY(sheet_put(&self->state.sheet, entry, error));
    self->state.sheet.unsaved |= !runner_is_repeatable(&self->runner);
    return FCIDC_OK;
}

static fcidc_status ask(app *self, sheet_question what, fcidc_error *error)
{
    TRY(refuse_if_hidden(self, TOPIC_FREE | TOPIC_VERDICTS, error));
    TRY(require_sheet(self, error));
    sheet_settle(&self->state.sheet);
    self->state.sheet.asked = what;
    reveal(self, PANE_BUILD);
    return FCIDC_OK;
}

/* Moves to the next row that has a rival, the cursor's own from rival `from` on. False if none. */
static bool go_to_conflict(app *self, const fcidc_sheet *sheet, size_t from)
{
    const sheet_result *const found = job_result(self, JOB_SHEET);
    const size_t cursor = sheet_cursor(&self->state);
    if (sheet->count == 0 || (found != NULL && found->conflicts == 0)) {
        return false;
    }
    size_t start = 0;
    while (start < sheet->count && sheet->rows[start] < cursor) {
        start++;
    }
    for (size_t i = 0; i <= sheet->count; i++) {
        const size_t place = (start + i) % sheet->count;
        const size_t row = (size_t)sheet->rows[place];
        const fcidc_word word = {sheet->words[place], sheet->r};
        fcidc_conflict conflict;
        from = i == 0 && row == cursor ? from : 0;
        if (fcidc_sheet_rivals(sheet, row, word, from, &conflict) > 0 && conflict.rival >= from) {
            edit_go_to(self, row, from);
            return true;
        }
    }
    return false;
}

/* A hint is for a row in conflict if there is one, and else for the next empty row. */
static fcidc_status do_hint(app *self, const statement *call, fcidc_error *error)
{
    (void)call;
    fcidc_sheet sheet = {0};
    fcidc_conflict conflict;
    TRY(await_sheet(self, &sheet, error));
    if (sheet_conflict_shown(self, &sheet, &conflict)) {
        edit_go_to(self, conflict.row, conflict.rival);
    } else if (!go_to_conflict(self, &sheet, 0)) {
        if (sheet.count == fcidc_sheet_size(&sheet)) {
            TRY(refuse_if_hidden(self, TOPIC_VERDICTS, error));
            app_tell(self, "Every row has a word, and none conflicts.");
            return FCIDC_OK;
        }
        edit_go_to(self, edit_next_empty(&self->state, sheet_cursor(&self->state)), 0);
    }
    return ask(self, ASKED_HINT, error);
}

static fcidc_status do_decide(app *self, const statement *call, fcidc_error *error)
{
    (void)call;
    return ask(self, ASKED_COMPLETION, error);
}

static fcidc_status do_check(app *self, const statement *call, fcidc_error *error)
{
    (void)call;
    TRY(require_sheet(self, error));
    if (self->state.sheet.answers == ANSWERS_SHOWN) {
        app_tell(self, "The sheet is checked as you go; v hides the answers until you ask.");
        return FCIDC_OK;
    }
    self->state.sheet.answers = ANSWERS_CHECKED;
    return FCIDC_OK;
}

static fcidc_status do_rival(app *self, const statement *call, fcidc_error *error)
{
    (void)call;
    fcidc_sheet sheet = {0};
    fcidc_conflict conflict;
    TRY(await_sheet(self, &sheet, error));
    TRY(require_answers(self, error));
    if (!sheet_conflict_shown(self, &sheet, &conflict)) {
        return FAIL(error, FCIDC_BAD_INPUT, "this row has no rival; n goes to one that has");
    }
    edit_select(self, &conflict);
    reveal_lines(self);
    return FCIDC_OK;
}

/* With `one_row`, only the first empty row from the cursor on that the greedy has a word for. */
static fcidc_status fill_greedily(app *self, bool one_row, fcidc_error *error)
{
    TRY(refuse_if_hidden(self, TOPIC_CODEWORDS, error));
    TRY(ask(self, ASKED_GREEDY, error));
    const advice_result *const found = job_await(self, JOB_ADVICE, error);
    if (!self->waiting) {
        self->state.sheet.asked = ASKED_NOTHING;
    }
    if (found == NULL) {
        return FCIDC_BAD_INPUT;
    }
    if (found->filled.count == sheet_filled(&self->state)) {
        app_tell(self, "The greedy finds no empty row that has a free word.");
        return FCIDC_OK;
    }
    if (!one_row) {
        return edit_fill(self, &found->filled, BY_GREEDY, error);
    }
    fcidc_sheet one = {.r = found->filled.r, .count = 1};
    size_t row = edit_next_empty(&self->state, sheet_cursor(&self->state));
    fcidc_word word;
    while (!fcidc_sheet_word(&found->filled, row, &word)) {
        row = edit_next_empty(&self->state, row + 1);
    }
    one.rows[0] = row;
    one.words[0] = word.bits;
    return edit_fill(self, &one, BY_GREEDY, error);
}

static fcidc_status sheet_end(app *self, fcidc_error *error)
{
    return fill_greedily(self, false, error);
}

static fcidc_status do_fill(app *self, const statement *call, fcidc_error *error)
{
    (void)call;
    return fill_greedily(self, true, error);
}

static fcidc_status sheet_step(app *self, fcidc_stride stride, int64_t count, fcidc_error *error)
{
    (void)stride;
    return count < 0 ? edit_clear(self, CLEAR_SUPPLIED, 0, error)
                     : FAIL(error, FCIDC_BAD_INPUT,
                            "a worksheet has no steps; e lets the greedy fill it");
}

/* Right leads into the row's words, and left from their first column back to the rows. */
static fcidc_status sheet_move(app *self, direction way, fcidc_error *error)
{
    (void)error;
    sheet_state *const sheet = &self->state.sheet;
    const size_t row = sheet_cursor(&self->state);
    const size_t columns = self->view.candidate_columns;
    if (!sheet->pointing || (way == MOVE_LEFT && sheet->candidate % columns == 0)) {
        edit_go_to(
            self,
            (size_t)paging_move(row, way, state_item_count(&self->state) - 1, self->view.page, 0),
            0);
        sheet->pointing = way == MOVE_RIGHT;
        sheet->candidate = 0;
        return FCIDC_OK;
    }
    /* paging_move is for a list that runs down, and the words run across. */
    static const direction turned[] = {MOVE_LEFT, MOVE_RIGHT, MOVE_UP, MOVE_DOWN};
    sheet->candidate = paging_move(sheet->candidate, way < COUNT_OF(turned) ? turned[way] : way,
                                   stepping_last_rank(app_alphabet(self), sheet_r(&self->state)),
                                   8 * columns, columns);
    return FCIDC_OK;
}

static fcidc_status next_length(app *self, int steps, fcidc_error *error)
{
    const unsigned longest = app_alphabet(self)->max_length - sheet_k(&self->state);
    return apply_number(self, "sheet-r", paging_shift(sheet_r(&self->state), steps, longest),
                        error);
}

static fcidc_status take_hint(app *self, fcidc_hint hint, fcidc_error *error)
{
    switch (hint.kind) {
    case FCIDC_HINT_SAFE_WORD:
    case FCIDC_HINT_FREE_WORD:
        return edit_assign(self, hint.row, hint.word, error);
    case FCIDC_HINT_CLEAR:
        return edit_clear(self, CLEAR_ROW, hint.row, error);
    case FCIDC_HINT_LONGER:
        return next_length(self, 1, error);
    default:
        sheet_settle(&self->state.sheet);
        return FCIDC_OK;
    }
}

/* Enter does what the pane offers, in the order in which it offers them. */
static fcidc_status sheet_choose(app *self, fcidc_error *error)
{
    const sheet_state *const sheet = &self->state.sheet;
    if (sheet->pointing) {
        return edit_assign(self, sheet_cursor(&self->state),
                           (fcidc_word){sheet->candidate, sheet_r(&self->state)}, error);
    }
    if (sheet->draft.length > 0) {
        return FAIL(error, FCIDC_BAD_INPUT, "r is %u, so type %u more; Esc drops what you typed",
                    sheet_r(&self->state), sheet_r(&self->state) - sheet->draft.length);
    }
    if (sheet->asked == ASKED_HINT || sheet->asked == ASKED_COMPLETION) {
        TRY(job_require(self, JOB_ADVICE, error));
        const advice_result *const advice = job_finished(self, JOB_ADVICE);
        if (sheet->asked == ASKED_HINT) {
            return take_hint(self, advice->hint, error);
        }
        if (advice->answer == FCIDC_CODE_EXISTS) {
            return edit_fill(self, &advice->filled, BY_SEARCH, error);
        }
    }
    fcidc_sheet words = {0};
    fcidc_conflict conflict;
    TRY(await_sheet(self, &words, error));
    return sheet_conflict_shown(self, &words, &conflict) ? do_rival(self, NULL, error)
                                                         : sheet_move(self, MOVE_RIGHT, error);
}

static fcidc_status do_take(app *self, const statement *call, fcidc_error *error)
{
    const sheet_state *const sheet = &self->state.sheet;
    const bool gives_word = call->count > 1 || sheet->pointing || sheet->asked == ASKED_HINT;
    TRY(require_sheet(self, error));
    TRY(call->count > 1 ? do_assign(self, call, error) : sheet_choose(self, error));
    if (gives_word) {
        move_on(self);
    }
    return FCIDC_OK;
}

static bool sheet_close(app *self)
{
    sheet_state *const sheet = &self->state.sheet;
    const bool open = sheet->pointing || sheet->draft.length > 0 || sheet->asked != ASKED_NOTHING;
    sheet_settle(sheet);
    return open;
}

/* Goes to the next pair of rows that conflict. If there is none, goes to the row whose word should
 * be cleared to end a dead end. */
static fcidc_status next_conflict(app *self, int steps, fcidc_error *error)
{
    (void)steps;
    fcidc_sheet sheet = {0};
    TRY(await_sheet(self, &sheet, error));
    TRY(require_answers(self, error));
    if (go_to_conflict(self, &sheet, self->state.pair.b + 1)) {
        return FCIDC_OK;
    }
    TRY(job_require(self, JOB_SHEET, error));
    const sheet_result *const found = job_finished(self, JOB_SHEET);
    const fcidc_dead_end *const dead_end = &found->dead_end;
    if (dead_end->found) {
        edit_go_to(self, dead_end->freed > 0 ? dead_end->way_out : dead_end->row, 0);
    } else {
        app_tell(self, "No two words conflict.");
    }
    return FCIDC_OK;
}

static fcidc_status next_mode(app *self, int steps, fcidc_error *error)
{
    (void)steps;
    (void)error;
    sheet_answers *const answers = &self->state.sheet.answers;
    *answers = *answers == ANSWERS_SHOWN ? ANSWERS_HIDDEN : ANSWERS_SHOWN;
    return FCIDC_OK;
}

/* Selects the first conflict that the words have under the state's metric. `sheet` may be of the
 * metric before, since its jobs have not caught up yet. */
static fcidc_status select_first_conflict(app *self, fcidc_sheet *sheet, fcidc_error *error)
{
    fcidc_function *function = NULL;
    TRY(fcidc_function_under(sheet->function, state_metric(&self->state), &function, error));
    sheet->function = function;
    for (size_t i = 0; i < sheet->count; i++) {
        const size_t row = (size_t)sheet->rows[i];
        fcidc_conflict conflict;
        if (fcidc_sheet_rivals(sheet, row, (fcidc_word){sheet->words[i], sheet->r}, 0, &conflict) >
            0) {
            self->state.sheet.row = row;
            edit_select(self, &conflict);
            break;
        }
    }
    fcidc_function_release(function);
    return FCIDC_OK;
}

/* If the next metric breaks the code, the cursor goes to where it does, so that Enter shows why. */
static fcidc_status next_metric(app *self, int steps, fcidc_error *error)
{
    fcidc_sheet sheet = {0};

    const bool ready = await_sheet(self, &sheet, error) == FCIDC_OK;
    if (self->waiting) {
        return FCIDC_BAD_INPUT;
    }
    TRY(apply_neighbour(self, "metric", steps, error));
    return ready && !sheet_meets_matrix(&self->state) && !sheet_hides(self)
               ? select_first_conflict(self, &sheet, error)
               : FCIDC_OK;
}

static const command commands[] = {
    {"hand", "the worksheet; copy takes the code along", "[copy|leave]", ANYWHERE, hand_choice,
     do_hand},
    {"assign", "give any message a redundancy by hand", "[MESSAGE] WORD", ANYWHERE, NULL,
     do_assign},
    {"clear", "take it away; or: supplied, all, kept", "[MESSAGE]", ANYWHERE, NULL, do_clear},
    {"value", "change a value of the function", "[MESSAGE] VALUE", ANYWHERE, NULL, do_value},
    {"hint", "a word or a way out for the worksheet", "", ANYWHERE, NULL, do_hint},
    {"decide", "whether it can still be completed", "", ANYWHERE, NULL, do_decide},
    {"check", "show its hidden answers once", "", ANYWHERE, NULL, do_check},
    {"rival", "align its conflict", "", ANYWHERE | UNLISTED, NULL, do_rival},
    {"sheet-type", "type on its row, or take a symbol back", "[SYMBOLS]", ANYWHERE | UNLISTED, NULL,
     do_type},
    {"sheet-key", "type, and after a word go to the next empty row", "SYMBOLS", ANYWHERE | UNLISTED,
     NULL, do_key},
    {"sheet-take", "take a word or the advice, and go on likewise", "[WORD]", ANYWHERE | UNLISTED,
     NULL, do_take},
    {"sheet-fill", "let the greedy fill one row", "", ANYWHERE | UNLISTED, NULL, do_fill},
    {"sheet-row", "put its cursor on a row, from 0", "ROW", ANYWHERE | UNLISTED, NULL, do_row},
    {"sheet-word", "restore a word; K is 0 for a matrix", "K ROW WORD BY [dna]",
     IN_FILES | UNLISTED, NULL, do_restore},
};

static const sequence sequences[] = {{"sheet-length", next_length},
                                     {"conflict", next_conflict},
                                     {"sheet-mode", next_mode},
                                     {"sheet-metric", next_metric}};

static const binding keys[] = {
    {'p', "typing on", "type"},
    {'x', "clear", "clear"},
    {'I', "hint", "hint"},
    {' ', "sheet-fill", "fill a row"},
    {'e', "end", "fill all"},
    {'v', "next sheet-mode", "hide answers"},
    {'b', "back", NULL},
    {'n', "next conflict", NULL},
    {'M', "next sheet-metric", NULL},
    {'+', "next sheet-length", NULL},
    {'-', "previous sheet-length", NULL},
    {PRESS_ENTER, "sheet-take", NULL},
};

static binding_list sheet_keys(const app *self)
{
    static const binding hidden[] = {{' ', "check", "check"},
                                     {'v', "next sheet-mode", "show answers"}};
    return (binding_list){hidden,
                          self->state.sheet.answers != ANSWERS_SHOWN ? COUNT_OF(hidden) : 0};
}

const pane_controls sheet_controls = {
    .commands = LIST_OF(commands),
    .sequences = LIST_OF(sequences),
    .keys = LIST_OF(keys),
    .keys_now = sheet_keys,
    .move = sheet_move,
    .choose = sheet_choose,
    .step = sheet_step,
    .end = sheet_end,
    .close = sheet_close,
};
