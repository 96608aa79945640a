/* Commands and keys of the Align pane, among them those that choose the pair. */
#include "app/commands/commands.h"
#include "app/state/settings.h"
#include "app/views/pair.h"
#include "core/base/number.h"

#include <string.h>

static fcidc_status parse_words(app *self, const statement *call, fcidc_blocks words[2],
                                fcidc_error *error)
{
    const fcidc_alphabet *alphabet = NULL;
    TRY(pair_parse(&self->state, call->words[1], call->words[2], &alphabet, words, error));
    return adopt_alphabet(self, alphabet, error);
}

static fcidc_status do_pair(app *self, const statement *call, fcidc_error *error)
{
    fcidc_blocks words[2];
    size_t a = 0;
    size_t b = 0;
    TRY(parse_words(self, call, words, error));
    const bool messages = strpbrk(call->rests[1], ",|│") == NULL &&
                          pair_find_item(&self->state, words[0].word, &a) &&
                          pair_find_item(&self->state, words[1].word, &b);
    if (messages) {
        state_select(&self->state, a, b);
    } else {
        state_select_words(&self->state, words[0], words[1], 0);
    }
    /* The matrix shows a pair of messages as well as Align does. */
    reveal(self, messages && self->state.pane == PANE_MATRIX ? PANE_MATRIX : PANE_ALIGN);
    return FCIDC_OK;
}

static fcidc_status do_words(app *self, const statement *call, fcidc_error *error)
{
    fcidc_blocks words[2];
    uint64_t needed = 0;
    TRY(number_argument(call, 3, "the distance needed", 0, FCIDC_MAX_ENTRY, 0, &needed, error));
    TRY(parse_words(self, call, words, error));
    state_select_words(&self->state, words[0], words[1], (unsigned)needed);
    reveal(self, PANE_ALIGN);
    return FCIDC_OK;
}

static fcidc_status do_select(app *self, const statement *call, fcidc_error *error)
{
    const size_t last = state_item_count(&self->state) - 1;
    uint64_t a = 0;
    uint64_t b = 0;
    TRY(number_parse("A", call->words[1], 0, last, &a, error));
    TRY(number_argument(call, 2, "B", 0, last, self->state.pair.b, &b, error));
    state_select(&self->state, (size_t)a, (size_t)b);
    return FCIDC_OK;
}

static fcidc_status do_swap(app *self, const statement *call, fcidc_error *error)
{
    (void)call;
    (void)error;
    const selection was = self->state.pair;
    const bool copied = self->state.align.copied;
    state_select(&self->state, was.b, was.a);
    if (was.has_words) {
        state_select_words(&self->state, was.word_b, was.word_a, was.needed);
        self->state.align.copied = copied;
    }
    return FCIDC_OK;
}

/* Build and the worksheet give a candidate and its rival as words, and these are the rows' too. */
static bool has_rows_words(const app *self)
{
    const selection *const chosen = &self->state.pair;
    fcidc_blocks b;
    return !chosen->has_words ||
           (chosen->needed == 0 && state_code_source(&self->state) != CODE_FINISHED &&
            current_word(self, chosen->b, &b) && b.word.length == chosen->word_b.word.length &&
            b.word.bits == chosen->word_b.word.bits);
}

/* Shows changed words. The code keeps its own. */
static fcidc_status show_copy(app *self, const fcidc_blocks words[2], unsigned bit,
                              fcidc_error *error)
{
    app_state *const state = &self->state;
    const bool copied = state->align.copied || has_rows_words(self);
    TRY(app_remember(self, error));
    state_select_words(state, words[0], words[1], state->pair.needed);
    state->align.copied = copied;
    state->align.bit = bit;
    state->align.view = ALIGN_LINES;
    reveal(self, PANE_ALIGN);
    return FCIDC_OK;
}

static CHOICE_LIST(word_choice, {"a", ""}, {"b", ""});

static fcidc_status do_flip(app *self, const statement *call, fcidc_error *error)
{
    app_state *const state = &self->state;
    pair_view pair;
    size_t side = state->align.side;
    uint64_t bit = 0;
    TRY(pair_await(self, &pair, error));
    TRY(call->count > 1 ? fcidc_choose(word_choice, "word", call->words[1], &side, error)
                        : FCIDC_OK);
    fcidc_word *const word = &pair.words[side].word;
    if (word->length == 0) {
        return FAIL(error, FCIDC_BAD_INPUT, "the empty word has no %s to flip",
                    pair.alphabet->unit);
    }
    TRY(number_argument(call, 2, pair.alphabet->kind == FCIDC_DNA ? "the base" : "the bit", 1,
                        word->length, MIN_OF(state->align.bit, word->length), &bit, error));
    if (bit == 0 || (call->count < 3 && state->align.view != ALIGN_LINES)) {
        /* First the cursor comes into sight, on the first bit of the redundancy. */
        state->align.bit = bit > 0 ? (unsigned)bit : pair.words[side].split % word->length + 1;
        state->align.view = ALIGN_LINES;
        reveal(self, PANE_ALIGN);
    } else {
        *word = fcidc_word_flip_in(pair.alphabet, *word, (unsigned)bit - 1);
        TRY(show_copy(self, pair.words, (unsigned)bit, error));
    }
    state->align.side = (pair_side)side;
    return FCIDC_OK;
}

/* A redundancy grows by repeating the word's last bit. */
static fcidc_status next_pair_r(app *self, int steps, fcidc_error *error)
{
    pair_view pair;
    TRY(pair_await(self, &pair, error));
    for (size_t side = 0; side < 2; side++) {
        fcidc_word *const word = &pair.words[side].word;
        if (steps < 0 && word->length == pair.words[side].split) {
            return FAIL(error, FCIDC_BAD_INPUT, "%c has no redundancy left to drop", "AB"[side]);
        }
        if (steps > 0 && word->length == pair.alphabet->max_length) {
            return FAIL(error, FCIDC_PAST_LIMIT, "a word has at most %u %s",
                        pair.alphabet->max_length, pair.alphabet->units);
        }
        const fcidc_word last = word->length > 0
                                    ? fcidc_word_slice_in(pair.alphabet, *word, word->length - 1, 1)
                                    : (fcidc_word){0, 1};
        *word = steps > 0 ? fcidc_word_join_in(pair.alphabet, *word, last)
                          : fcidc_word_slice_in(pair.alphabet, *word, 0, word->length - 1);
    }
    return show_copy(self, pair.words, self->state.align.bit, error);
}

static bool align_close(app *self)
{
    app_state *const state = &self->state;
    const bool open = state->align.copied || state->align.bit > 0;
    if (state->align.copied) {
        state_select(state, state->pair.a, state->pair.b);
    }
    state->align.bit = 0;
    return open;
}

static fcidc_status move_bit_cursor(app *self, direction way, fcidc_error *error)
{
    app_state *const state = &self->state;
    pair_view pair;
    TRY(pair_await(self, &pair, error));
    const unsigned cursor = pair_bit_cursor(state, &pair);
    if (way == MOVE_UP || way == MOVE_PAGE_UP || way == MOVE_DOWN || way == MOVE_PAGE_DOWN) {
        state->align.side = way == MOVE_UP || way == MOVE_PAGE_UP ? SIDE_A : SIDE_B;
    } else if (cursor > 0) {
        const unsigned last = pair.words[state->align.side].word.length - 1;
        state->align.bit = (unsigned)paging_move(cursor - 1, way, last, 0, 1) + 1;
    }
    return FCIDC_OK;
}

static fcidc_status await_table(app *self, table_place *table, fcidc_error *error)
{
    pair_view pair;
    TRY(pair_await(self, &pair, error));
    *table = pair_table_place(&self->state, &pair);
    if (table->count == 0) {
        return FAIL(error, FCIDC_BAD_INPUT, "with an empty word the table has nothing to fill");
    }
    return FCIDC_OK;
}

static fcidc_status move_in_table(app *self, direction way, fcidc_error *error)
{
    table_place table;
    TRY(await_table(self, &table, error));
    uint64_t row = table.cursor / table.across;
    uint64_t column = table.cursor % table.across;
    if (way != MOVE_LEFT && way != MOVE_RIGHT) {
        row = paging_move(row, way, table.count / table.across - 1, self->view.page, 0);
    }
    if (way == MOVE_LEFT || way == MOVE_RIGHT || way == MOVE_HOME || way == MOVE_END) {
        column = paging_move(column, way, table.across - 1, 0, 1);
    }
    self->state.align.cell = (unsigned)(row * table.across + column + 1);
    return FCIDC_OK;
}

static fcidc_status align_move(app *self, direction way, fcidc_error *error)
{
    app_state *const state = &self->state;
    if (state->align.view == ALIGN_TABLE) {
        return move_in_table(self, way, error);
    }
    if (state->align.view == ALIGN_LINES && (state->align.bit > 0 || state->align.copied)) {
        state->align.bit += state->align.bit == 0;
        return move_bit_cursor(self, way, error);
    }
    if (way == MOVE_LEFT || way == MOVE_RIGHT) {
        state->align.side = way == MOVE_LEFT ? SIDE_A : SIDE_B;
        return FCIDC_OK;
    }
    size_t items[] = {state->pair.a, state->pair.b};
    items[state->align.side] = (size_t)paging_move(items[state->align.side], way,
                                                   state_item_count(state) - 1, self->view.page, 0);
    state_select(state, items[SIDE_A], items[SIDE_B]);
    return FCIDC_OK;
}

static fcidc_status align_choose(app *self, fcidc_error *error)
{
    (void)error;
    self->state.align.view = self->state.align.view == ALIGN_TABLE ? ALIGN_LINES : ALIGN_TABLE;
    return FCIDC_OK;
}

static fcidc_status align_step(app *self, fcidc_stride stride, int64_t count, fcidc_error *error)
{
    table_place table;
    TRY(await_table(self, &table, error));
    app_state *const state = &self->state;
    /* A step on from the full table starts it afresh. */
    const unsigned filled = state->align.filling ? table.cursor + 1 : count > 0 ? 0 : table.count;
    count = MAX_OF(MIN_OF(count, (int64_t)table.count), -(int64_t)table.count);
    const int64_t cells = stride == FCIDC_BY_CANDIDATE ? count : count * table.across;
    state->align.cell = (unsigned)MAX_OF(paging_shift(filled, cells, table.count), 1);
    state->align.filling = state->align.cell < table.count;
    state->align.view = ALIGN_TABLE;
    return FCIDC_OK;
}

static fcidc_status align_end(app *self, fcidc_error *error)
{
    (void)error;
    self->state.align.cell = 0;
    self->state.align.filling = false;
    self->state.align.view = ALIGN_TABLE;
    return FCIDC_OK;
}

static fcidc_status align_next_alignment(app *self, int steps, fcidc_error *error)
{
    pair_view pair;
    TRY(pair_await(self, &pair, error));
    const uint64_t last = pair.alignment.count - 1;
    if (last == 0) {
        app_tell(self, "This is the only optimal alignment.");
    } else if (steps > 0) {
        self->state.align.alignment = pair.index == last ? 0 : pair.index + 1;
    } else {
        self->state.align.alignment = pair.index == 0 ? last : pair.index - 1;
    }
    return FCIDC_OK;
}

static const command commands[] = {
    {{"pair", "select two messages, or align two words"}, "A B", 2, 2, ANYWHERE, NULL, do_pair},
    {{"words", "align two words as they are"},
     "A B [NEEDED]",
     2,
     3,
     ANYWHERE | UNLISTED,
     NULL,
     do_words},
    {{"select", "select by place in counting order, from 0"},
     "A [B]",
     1,
     2,
     ANYWHERE | UNLISTED,
     NULL,
     do_select},
    {{"swap", "swap the pair"}, "", 0, 0, ANYWHERE, NULL, do_swap},
    {{"flip", "flip a bit in a copy of the pair"},
     "[a|b] [PLACE]",
     0,
     2,
     ANYWHERE,
     word_choice,
     do_flip},
};

static const sequence sequences[] = {{"alignment", align_next_alignment}, {"pair-r", next_pair_r}};

static const binding keys[] = {
    {"arrows", "pair", "pick A or B from the list; in the table, move between cells", {{0}}},
    {"x", "flip", "show the bit cursor, then flip that bit in a copy of the pair", {{'x', "flip"}}},
    {"+ -",
     NULL,
     "lengthen or shorten the copy's redundancy",
     {{'+', "next pair-r"}, {'=', "next pair-r"}, {'-', "previous pair-r"}}},
    {"Esc", NULL, "return from the copy to the code's words", {{0}}},
    {"v",
     "view",
     "the lines, the gaps or the LCS table",
     {{'v', "next align-view"}, {PRESS_ENTER, "choose"}}},
    {"8", "all pairs", "the loss of the whole code", {{'8', "pane loss"}}},
    {"p", "type", "type any two words", {{'p', "prompt pair"}}},
    {"n N",
     "other",
     "the next or previous optimal alignment",
     {{'n', "next alignment"}, {'N', "previous alignment"}}},
    {"Space", "table", "fill the LCS table by one cell", {{' ', "step"}}},
    {"b e", NULL, "take a cell back, or fill them all", {{0}}},
    {"w W",
     NULL,
     "fill it a row on, or a row back",
     {{'w', "step codeword"}, {'W', "back codeword"}}},
    {"s", "swap", "swap A and B", {{'s', "swap"}}},
};

const pane_controls align_controls = {
    .commands = LIST_OF(commands),
    .sequences = LIST_OF(sequences),
    .keys = LIST_OF(keys),
    .move = align_move,
    .choose = align_choose,
    .step = align_step,
    .end = align_end,
    .close = align_close,
};
