/* Commands and keys of the Align pane, among them those that choose the pair. */
#include "app/commands/commands.h"
#include "app/views/pair.h"
#include "core/base/number.h"

#include <string.h>

static fcidc_status parse_words(const statement *call, fcidc_blocks words[2], fcidc_error *error)
{
    TRY(fcidc_blocks_parse(call->words[1], &words[0], error));
    return fcidc_blocks_parse(call->words[2], &words[1], error);
}

static fcidc_status do_pair(app *self, const statement *call, fcidc_error *error)
{
    fcidc_blocks words[2];
    size_t a = 0;
    size_t b = 0;
    TRY(parse_words(call, words, error));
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
    TRY(parse_words(call, words, error));
    TRY(number_argument(call, 3, "the distance needed", 0, FCIDC_MAX_ENTRY, 0, &needed, error));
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
    state_select(&self->state, was.b, was.a);
    if (was.has_words) {
        state_select_words(&self->state, was.word_b, was.word_a, was.needed);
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
    self->state.align.view = self->state.align.view == ALIGN_GAPS ? ALIGN_TABLE : ALIGN_GAPS;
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
};

static const sequence sequences[] = {{"alignment", align_next_alignment}};

static const binding keys[] = {
    {"arrows", "pair", "pick A or B from the list; in the table, move between cells", {{0}}},
    {"p", "type", "type any two words", {{'p', "prompt pair"}}},
    {"n N",
     "other",
     "the next or previous optimal alignment",
     {{'n', "next alignment"}, {'N', "previous alignment"}}},
    {"v",
     "table",
     "the alignment or the LCS table",
     {{'v', "next align-view"}, {PRESS_ENTER, "choose"}}},
    {"Space", "fill it", "fill the table by one cell", {{' ', "step"}}},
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
};
