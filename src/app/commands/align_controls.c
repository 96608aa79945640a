/* Commands and keys of the Align pane, among them those that choose the pair. */
#include "app/commands/commands.h"
#include "app/state/settings.h"
#include "app/views/pair.h"
#include "core/base/number.h"

#include <string.h>

/* Reads the two words, and changes to their alphabet. */
static fcidc_status parse_words(app *self, const statement *call, long_word words[2],
                                fcidc_error *error)
{
    const fcidc_alphabet *const alphabet = fcidc_alphabet_detect(
        call->words[1], fcidc_alphabet_detect(call->words[2], app_alphabet(self)));
    TRY(long_word_parse(alphabet, call->words[1], &words[0], error));
    TRY(long_word_parse(alphabet, call->words[2], &words[1], error));
    return adopt_alphabet(self, alphabet, error);
}

static fcidc_status do_pair(app *self, const statement *call, fcidc_error *error)
{
    app_state *const state = &self->state;
    long_word words[2];
    fcidc_blocks blocks[2];
    size_t a = 0;
    size_t b = 0;
    TRY(parse_words(self, call, words, error));
    const bool bare = strpbrk(call->rests[1], ",|│") == NULL;
    const bool fit = long_word_fits(&words[0], &blocks[0]) && long_word_fits(&words[1], &blocks[1]);
    const bool messages = bare && fit && pair_find_item(state, blocks[0].word, &a) &&
                          pair_find_item(state, blocks[1].word, &b);
    if (messages) {
        state_select(state, a, b);
    } else if (bare && state_is_long(state) && words[0].length == state->k &&
               words[1].length == state->k) {
        TRY(app_remember(self, error));
        memcpy(state->typed, words, sizeof words);
        state_select(state, 0, 0);
        state->channel.edited = false;
    } else {
        state_select_pair(state, words, 0, !fit);
    }
    /* The matrix shows a pair of messages as well as Align does. */
    reveal(self, messages && state->pane == PANE_MATRIX ? PANE_MATRIX : PANE_ALIGN);
    return FCIDC_OK;
}

static fcidc_status do_words(app *self, const statement *call, fcidc_error *error)
{
    long_word words[2];
    fcidc_blocks blocks[2];
    uint64_t needed = 0;
    const bool as_long = call->count > 3 && strcmp(call->words[3], "long") == 0;
    if (!as_long) {
        TRY(number_argument(call, 3, "the distance needed", 0, FCIDC_MAX_ENTRY, 0, &needed, error));
    }
    TRY(parse_words(self, call, words, error));
    const bool fit =
        !as_long && long_word_fits(&words[0], &blocks[0]) && long_word_fits(&words[1], &blocks[1]);
    state_select_pair(&self->state, words, fit ? (unsigned)needed : 0, !fit);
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

/* Whether the pair is words of the code. Build and the worksheet select a candidate and the word
 * that blocks it as bare words, and those count too. */
static bool has_rows_words(const app *self)
{
    const selection *const chosen = &self->state.pair;
    fcidc_blocks b;
    return !chosen->has_words ||
           (chosen->needed == 0 && !chosen->are_long &&
            state_code_source(&self->state) != CODE_FINISHED && current_word(self, chosen->b, &b) &&
            long_word_equals(&chosen->words[1], b.word));
}

/* Shows changed words. The code keeps its own. */
static fcidc_status show_copy(app *self, const long_word words[2], unsigned bit, fcidc_error *error)
{
    app_state *const state = &self->state;
    const bool copied = state->align.copied || has_rows_words(self);
    const bool is_long = state_pair_is_long(state);
    TRY(app_remember(self, error));
    state_select_pair(state, words, state->pair.needed, is_long);
    state->align.copied = copied;
    state->align.bit = bit;
    state->align.view = is_long ? state->align.view : ALIGN_LINES;
    reveal(self, PANE_ALIGN);
    return FCIDC_OK;
}

static fcidc_status do_swap(app *self, const statement *call, fcidc_error *error)
{
    (void)call;
    if (state_pair_is_long(&self->state)) { /* B follows from A, so they change places in a copy */
        pair_view pair;
        TRY(pair_await(self, &pair, error));
        return show_copy(self, (long_word[]){pair.words[1], pair.words[0]}, 0, error);
    }
    const selection was = self->state.pair;
    const bool copied = self->state.align.copied;
    state_select(&self->state, was.b, was.a);
    if (was.has_words) {
        state_select_pair(&self->state, (long_word[]){was.words[1], was.words[0]}, was.needed,
                          false);
        self->state.align.copied = copied;
    }
    return FCIDC_OK;
}

static fcidc_status do_flip(app *self, const statement *call, fcidc_error *error)
{
    app_state *const state = &self->state;
    pair_view pair;
    size_t side = state->align.side;
    uint64_t bit = 0;
    TRY(pair_await(self, &pair, error));
    TRY(call->count > 1 ? fcidc_choose(side_choice, "word", call->words[1], &side, error)
                        : FCIDC_OK);
    long_word *const word = &pair.words[side];
    if (word->length == 0) {
        return FAIL(error, FCIDC_BAD_INPUT, "the empty word has no %s to flip",
                    pair.alphabet->unit);
    }
    TRY(number_argument(call, 2, pair.alphabet->kind == FCIDC_DNA ? "the base" : "the bit", 1,
                        word->length, MIN_OF(state->align.bit, word->length), &bit, error));
    if (bit == 0 || (call->count < 3 && state_align_view(state) != ALIGN_LINES && !pair.is_long)) {
        /* First the cursor comes into sight, on the first bit of the redundancy. */
        state->align.bit = bit > 0 ? (unsigned)bit : word->split % word->length + 1U;
        reveal_lines(self);
    } else {
        long_word_flip(word, bit - 1);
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
    TRY(pair_require_short(&pair, "changing r in a copy", error));
    for (size_t side = 0; side < 2; side++) {
        long_word *const word = &pair.words[side];
        if (steps < 0 && word->length == word->split) {
            return FAIL(error, FCIDC_BAD_INPUT, "%c has no redundancy left to drop", "AB"[side]);
        }
        if (steps > 0 && word->length == pair.alphabet->max_length) {
            return FAIL(error, FCIDC_PAST_LIMIT, "a word has at most %u %s",
                        pair.alphabet->max_length, pair.alphabet->units);
        }
        const unsigned last = word->length > 0 ? long_word_symbol(word, word->length - 1U) : 0;
        long_word_edit(word, (fcidc_edit){steps < 0, (unsigned)word->length - (steps < 0), last},
                       LONG_WORD_MAX);
    }
    return show_copy(self, pair.words, MAX_OF(self->state.align.bit, 1), error);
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
        const unsigned last = pair.words[state->align.side].length - 1U;
        state->align.bit = (unsigned)paging_move(cursor - 1, way, last, 0, 1) + 1;
    }
    return FCIDC_OK;
}

static fcidc_status await_table(app *self, table_place *table, fcidc_error *error)
{
    pair_view pair;
    TRY(pair_await(self, &pair, error));
    TRY(pair_require_table(&pair, error));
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
    if (state_align_view(state) == ALIGN_TABLE) {
        return move_in_table(self, way, error);
    }
    if (state_is_flipping(state)) {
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
    TRY(fcidc_require_insdel(app_alphabet(self), "the LCS table", error));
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
    TRY(fcidc_require_insdel(app_alphabet(self), "the LCS table", error));
    self->state.align.cell = 0;
    self->state.align.filling = false;
    self->state.align.view = ALIGN_TABLE;
    return FCIDC_OK;
}

static fcidc_status align_next_alignment(app *self, int steps, fcidc_error *error)
{
    TRY(refuse_if_hidden(self, TOPIC_DISTANCES, error));
    pair_view pair;
    TRY(pair_await(self, &pair, error));
    TRY(pair_require_short(&pair, "going through the alignments", error));
    fcidc_alignment found;
    TRY(pair_measure(&pair, &found, error));
    const uint64_t last = found.count - 1;
    const uint64_t index = pair.index % found.count;
    if (last == 0) {
        app_tell(self, "This is the only optimal alignment.");
    } else if (steps > 0) {
        self->state.align.alignment = index == last ? 0 : index + 1;
    } else {
        self->state.align.alignment = index == 0 ? last : index - 1;
    }
    return FCIDC_OK;
}

static fcidc_status long_align_move(app *self, direction way, fcidc_error *error)
{
    app_state *const state = &self->state;
    if (way == MOVE_UP || way == MOVE_DOWN) {
        if (state->align.bit > 0 || state->pair.has_words) {
            state->align.side = way == MOVE_UP ? SIDE_A : SIDE_B;
            state->align.bit += state->align.bit == 0;
        } else {
            state_select(state, state->pair.a,
                         (size_t)paging_move(state->pair.b, way, STATE_SAMPLE - 1, 0, 0));
        }
        return FCIDC_OK;
    }
    pair_view pair;
    TRY(pair_await(self, &pair, error));
    const unsigned length = MAX_OF(pair.words[state->align.side].length, 1);
    /* A hidden cursor stands just before the word, or for a move to the left just after it. */
    const bool back = way == MOVE_LEFT || way == MOVE_PAGE_UP;
    const unsigned from =
        state->align.bit > 0 ? pair_bit_cursor(state, &pair) : back * (length + 1);
    const uint64_t to = paging_move(from, way, length + 1, LONG_PAGE, 1);
    state->align.bit = (unsigned)MAX_OF(MIN_OF(to, length), 1);
    return FCIDC_OK;
}

/* Looks at only a few neighbours of A, so that the key answers at once. */
static fcidc_status next_loss(app *self, int steps, fcidc_error *error)
{
    TRY(refuse_if_hidden(self, TOPIC_DISTANCES, error));
    enum { LOOKED_AT = 24 };
    pair_view pair;
    if (!state_is_long(&self->state)) {
        return FAIL(error, FCIDC_BAD_INPUT, "at this k, Loss (%d) lists the pairs", PANE_LOSS + 1);
    }
    TRY(job_require(self, JOB_CODEC, error));
    size_t place = self->state.pair.b;
    bool found = false;
    for (unsigned i = 0; i < LOOKED_AT && !found; i++) {
        place = (place + (steps > 0 ? 1 : STATE_SAMPLE - 1)) % STATE_SAMPLE;
        fcidc_alignment alignment;
        pair_describe_neighbour(self, place, &pair);
        TRY(pair_measure(&pair, &alignment, error));
        found = alignment.loss > 0 && !pair.same_value;
    }
    state_select(&self->state, self->state.pair.a, place);
    reveal(self, PANE_ALIGN);
    if (!found) {
        app_tell(self,
                 "None of these %d neighbours has another f and a loss. n looks further, and "
                 ":next message takes another A.",
                 LOOKED_AT);
    }
    return FCIDC_OK;
}

static const command commands[] = {
    {"pair", "select two messages, or align two words", "A B", ANYWHERE, NULL, do_pair},
    {"words", "align two words as they are", "A B [NEEDED|long]", ANYWHERE | UNLISTED, NULL,
     do_words},
    {"select", "select by place in counting order, from 0", "A [B]", ANYWHERE | UNLISTED, NULL,
     do_select},
    {"swap", "swap the pair", "", ANYWHERE, NULL, do_swap},
    {"flip", "flip a bit in a copy of the pair", "[a|b] [PLACE]", ANYWHERE, side_choice, do_flip},
};

static const sequence sequences[] = {
    {"alignment", align_next_alignment}, {"pair-r", next_pair_r}, {"lossy", next_loss}};

static const binding keys[] = {
    ARROWS("pair"),
    {PRESS_ENTER, "flip", "edit"},
    {'v', "next align-view", "view"},
    {' ', "step", "table"},
    {'p', PROMPT_FOR("Two words:", "pair"), "type"},
    {'n', "next alignment", "other"},
    {'+', "next pair-r", NULL},
    {'-', "previous pair-r", NULL},
};

static binding_list align_keys(const app *self)
{
    /* Under substitutions there is one view and one alignment. The last three keys then leave the
     * bar, and only say so. */
    enum { OF_INSDEL = 3 };
    static const binding now[] = {ARROWS("move"),
                                  {PRESS_ENTER, "flip", "flip"},
                                  {'v', "choose", NULL},
                                  {' ', "step", NULL},
                                  {'n', "next alignment", NULL}};
    const size_t first = state_is_flipping(&self->state) ? 0 : COUNT_OF(now) - OF_INSDEL;
    const size_t end = COUNT_OF(now) - (state_is_insdel(&self->state) ? OF_INSDEL : 0);
    return (binding_list){now + first, end - first};
}

const pane_controls align_controls = {
    .commands = LIST_OF(commands),
    .sequences = LIST_OF(sequences),
    .keys = LIST_OF(keys),
    .keys_now = align_keys,
    .move = align_move,
    .choose = align_choose,
    .step = align_step,
    .end = align_end,
    .close = align_close,
};

static const binding long_keys[] = {
    ARROWS("move"),
    {'n', "next lossy", "find loss"},
    {PRESS_ENTER, "flip", "edit"},
    {'p', PROMPT_FOR("Two words:", "pair"), "type"},
};

const pane_controls long_align_controls = {
    .keys = LIST_OF(long_keys),
    .keys_now = align_keys,
    .move = long_align_move,
    .close = align_close,
};
