/* Commands and keys of the Channel pane. */
#include "app/commands/commands.h"
#include "app/views/pair.h"
#include "core/base/number.h"

#include <string.h>

static fcidc_status await_sent(app *self, fcidc_blocks *sent, fcidc_error *error)
{
    if (job_await(self, JOB_CODE, error) == NULL) {
        return FCIDC_BAD_INPUT;
    }
    const fcidc_word message = {self->state.pair.a, self->state.k};
    return current_word(self, self->state.pair.a, sent)
               ? FCIDC_OK
               : FAIL(error, FCIDC_BAD_INPUT, "%s has no word yet; up and down choose one that has",
                      fcidc_word_format_in(app_alphabet(self), message).text);
}

static fcidc_status await_word(app *self, fcidc_received *word, unsigned *cursor,
                               fcidc_error *error)
{
    fcidc_blocks sent;
    TRY(await_sent(self, &sent, error));
    *word = pair_received(&self->state, sent);
    *cursor = MIN_OF(self->state.channel.cursor, (unsigned)strlen(word->text));
    return FCIDC_OK;
}

static fcidc_status set_received(app *self, const fcidc_received *word, unsigned cursor,
                                 fcidc_error *error)
{
    TRY(app_remember(self, error));
    self->state.channel.received = *word;
    self->state.channel.edited = true;
    self->state.channel.cursor = cursor;
    self->state.channel.view = CHANNEL_SEND;
    reveal(self, PANE_CHANNEL);
    return FCIDC_OK;
}

/* Places are counted from 1, as on the screen. */
static fcidc_status place_argument(const statement *call, size_t index, size_t last,
                                   unsigned *cursor, fcidc_error *error)
{
    uint64_t place = 0;
    TRY(number_argument(call, index, "the place", 1, last, *cursor + 1, &place, error));
    *cursor = (unsigned)place - 1;
    return FCIDC_OK;
}

static fcidc_status do_delete(app *self, const statement *call, fcidc_error *error)
{
    fcidc_received word;
    unsigned cursor = 0;
    TRY(await_word(self, &word, &cursor, error));
    if (call->count > 1 && strcmp(call->words[1], "before") == 0) {
        cursor--;
    } else {
        TRY(place_argument(call, 1, strlen(word.text), &cursor, error));
    }
    return fcidc_received_delete(&word, cursor)
               ? set_received(self, &word, cursor, error)
               : FAIL(error, FCIDC_BAD_INPUT, "there is no %s there to delete",
                      app_alphabet(self)->unit);
}

static fcidc_status do_insert(app *self, const statement *call, fcidc_error *error)
{
    fcidc_received word;
    unsigned cursor = 0;
    const fcidc_alphabet *const alphabet = app_alphabet(self);
    const int symbol = fcidc_alphabet_symbol(alphabet, call->words[1][0]);
    if (symbol < 0 || call->words[1][1] != '\0') {
        return FAIL(error, FCIDC_BAD_INPUT, "the %s must be %s, not '%.20s'", alphabet->unit,
                    alphabet->allowed, call->words[1]);
    }
    TRY(await_word(self, &word, &cursor, error));
    TRY(place_argument(call, 2, strlen(word.text) + 1, &cursor, error));
    return fcidc_received_insert_in(alphabet, &word, cursor, (unsigned)symbol)
               ? set_received(self, &word, cursor + 1, error)
               : FAIL(error, FCIDC_PAST_LIMIT, "at most %d %s can arrive", FCIDC_MAX_RECEIVED,
                      alphabet->units);
}

/* The seed and the number of earlier draws decide the errors, so a script repeats them. */
static fcidc_status add_errors(app *self, bool afresh, uint64_t count, fcidc_error *error)
{
    fcidc_received word;
    unsigned cursor = 0;
    fcidc_blocks codeword;
    TRY(await_word(self, &word, &cursor, error));
    TRY(await_sent(self, &codeword, error));
    if (afresh) {
        word = pair_sent(app_alphabet(self), codeword);
    }
    fcidc_random random = {self->state.seed};
    random.state = fcidc_random_next(&random) + self->state.channel.draws;
    /* Errors that undo each other would look like a key that does nothing, so draw again. */
    const fcidc_word sent = codeword.word;
    const uint64_t wanted = fcidc_received_distance_in(app_alphabet(self), &word, sent) + count;
    const fcidc_received before = word;
    for (unsigned draws = 0;
         draws < 20 && fcidc_received_distance_in(app_alphabet(self), &word, sent) != wanted;
         draws++) {
        word = before;
        fcidc_received_corrupt_in(app_alphabet(self), &word, (unsigned)count, &random);
    }
    TRY(set_received(self, &word, cursor, error));
    self->state.channel.edited = count > 0;
    self->state.channel.draws++;
    return FCIDC_OK;
}

static fcidc_status do_corrupt(app *self, const statement *call, fcidc_error *error)
{
    uint64_t count = 0;
    TRY(number_argument(call, 1, "the number of errors", 0, FCIDC_MAX_LENGTH, self->state.t, &count,
                        error));
    return add_errors(self, true, count, error);
}

static fcidc_status channel_step(app *self, fcidc_stride stride, int64_t count, fcidc_error *error)
{
    (void)stride;
    return add_errors(self, count < 0, count < 0 ? 0 : (uint64_t)MIN_OF(count, FCIDC_MAX_LENGTH),
                      error);
}

static fcidc_status do_receive(app *self, const statement *call, fcidc_error *error)
{
    fcidc_received word;
    TRY(fcidc_received_parse_in(app_alphabet(self), call->words[1], &word, error));
    return set_received(self, &word, 0, error);
}

static fcidc_status channel_end(app *self, fcidc_error *error)
{
    (void)error;
    self->state.channel.trying = true;
    self->state.channel.view = CHANNEL_SEND;
    reveal(self, PANE_CHANNEL);
    return FCIDC_OK;
}

static fcidc_status do_try(app *self, const statement *call, fcidc_error *error)
{
    (void)call;
    return channel_end(self, error);
}

static fcidc_status do_example(app *self, const statement *call, fcidc_error *error)
{
    (void)call;
    self->state.channel.trying = true;
    const trial_result *const tried = job_await(self, JOB_TRIAL, error);
    if (tried == NULL) {
        return FCIDC_BAD_INPUT;
    }
    const fcidc_trial *const trial = &tried->trial;
    const bool failed = trial->correct < trial->cases;
    if (!failed && trial->shared == 0) {
        app_tell(self, "Only one codeword ever fits: this code protects the whole message.");
        return FCIDC_OK;
    }
    TRY(set_received(self, failed ? &trial->failed_word : &trial->shared_word, 0, error));
    const size_t index = failed ? trial->failed_index : trial->shared_index;
    state_select(&self->state, fcidc_code_row_of(current_code(self), index), self->state.pair.b);
    self->state.channel.edited = true;
    return FCIDC_OK;
}

static fcidc_status do_ball(app *self, const statement *call, fcidc_error *error)
{
    fcidc_word word;
    const fcidc_alphabet *const alphabet =
        fcidc_alphabet_detect(call->words[1], app_alphabet(self));
    TRY(fcidc_word_parse_in(alphabet, call->words[1], &word, error));
    TRY(adopt_alphabet(self, alphabet, error));
    const fcidc_blocks centre = {word, word.length};
    state_select_words(&self->state, centre, centre, 0);
    self->state.channel.view = CHANNEL_BALLS;
    self->state.channel.ball_row = 0;
    reveal(self, PANE_CHANNEL);
    return FCIDC_OK;
}

static fcidc_status scroll_balls(app *self, direction way, fcidc_error *error)
{
    /* Listing starts from the first word each time, which limits how far it can go. */
    const uint64_t deepest = 1000000;
    const balls_result *const balls = job_await(self, JOB_BALLS, error);
    if (balls == NULL) {
        return FCIDC_BAD_INPUT;
    }
    uint64_t rows = 0;
    for (size_t kind = 0; kind < BALL_KINDS; kind++) {
        rows = MAX_OF(rows, balls->of[kind].counted ? balls->of[kind].size : deepest);
    }
    const size_t page = self->view.page;
    self->state.channel.ball_row = (size_t)paging_move(
        self->state.channel.ball_row, way, MIN_OF(rows - MIN_OF(rows, page), deepest), page, page);
    return FCIDC_OK;
}

/* Among the rows that have a word. */
static fcidc_status choose_message(app *self, direction way, fcidc_error *error)
{
    app_state *const state = &self->state;
    if (state_code_source(state) != CODE_FINISHED && job_await(self, JOB_CODE, error) == NULL) {
        return FCIDC_BAD_INPUT;
    }
    const fcidc_code *const code = present_is_partial(self) ? current_code(self) : NULL;
    const size_t count = code != NULL ? fcidc_code_size(code) : state_item_count(state);
    if (count == 0) {
        return FAIL(error, FCIDC_BAD_INPUT, "no message has a word yet");
    }
    size_t index = state->pair.a;
    /* From an empty row, the index is already that of the next word. */
    const bool filled = code == NULL || fcidc_code_find(code, state->pair.a, &index);
    if (filled || way == MOVE_UP || way == MOVE_PAGE_UP) {
        index = (size_t)paging_move(index, way, count - filled, (count - 1) / 16 + 1, 0);
    }
    index = MIN_OF(index, count - 1);
    state_select(state, code != NULL ? fcidc_code_row_of(code, index) : index, state->pair.b);
    return FCIDC_OK;
}

static fcidc_status channel_move(app *self, direction way, fcidc_error *error)
{
    app_state *const state = &self->state;
    if (state->channel.view == CHANNEL_BALLS) {
        return scroll_balls(self, way, error);
    }
    if (way == MOVE_UP || way == MOVE_DOWN || way == MOVE_PAGE_UP || way == MOVE_PAGE_DOWN) {
        return choose_message(self, way, error);
    }
    fcidc_received word;
    unsigned cursor = 0;
    TRY(await_word(self, &word, &cursor, error));
    state->channel.cursor = (unsigned)paging_move(cursor, way, strlen(word.text), 0, 1);
    return FCIDC_OK;
}

static fcidc_status channel_choose(app *self, fcidc_error *error)
{
    const decode_result *const found = job_await(self, JOB_DECODE, error);
    if (found == NULL) {
        return FCIDC_BAD_INPUT;
    }
    const fcidc_code *const code = current_code(self);
    const uint32_t *const values = fcidc_code_values(code);
    size_t sent = 0;
    if (!fcidc_code_find(code, self->state.pair.a, &sent)) {
        return FAIL(error, FCIDC_BAD_INPUT, "the selected message has no word yet");
    }
    size_t rival = sent;
    for (size_t i = 0; i < found->decoding.listed && values[rival] == values[sent]; i++) {
        rival = found->decoding.fits[i].index != sent ? found->decoding.fits[i].index : rival;
    }
    if (rival == sent) {
        return FAIL(error, FCIDC_BAD_INPUT, "no other codeword fits what arrived");
    }
    state_select(&self->state, self->state.pair.a, fcidc_code_row_of(code, rival));
    self->state.pane = PANE_ALIGN;
    return FCIDC_OK;
}

static const command commands[] = {
    {{"delete", "delete a bit in the channel"}, "[before|PLACE]", 0, 1, ANYWHERE, NULL, do_delete},
    {{"insert", "insert a bit in the channel"}, "SYMBOL [PLACE]", 1, 2, ANYWHERE, NULL, do_insert},
    {{"corrupt", "send afresh with N random errors, or t"},
     "[N]",
     0,
     1,
     ANYWHERE,
     NULL,
     do_corrupt},
    {{"receive", "say what arrives"}, "WORD", 1, 1, ANYWHERE, NULL, do_receive},
    {{"try", "try every pattern of up to t errors"}, "", 0, 0, ANYWHERE, NULL, do_try},
    {{"example", "a case that fails, or where several fit"}, "", 0, 0, ANYWHERE, NULL, do_example},
    {{"ball", "list the balls of any word"}, "WORD", 1, 1, ANYWHERE, NULL, do_ball},
};

static const binding keys[] = {
    {"arrows", NULL, "up and down pick the message; left and right, a bit", {{0}}},
    {"x",
     "delete",
     "delete the bit at the cursor",
     {{'x', "delete"}, {PRESS_DELETE, "delete"}, {PRESS_BACKSPACE, "delete before"}}},
    {"o i", "insert 0 1", "insert a 0 or a 1 before it", {{'o', "insert 0"}, {'i', "insert 1"}}},
    {"r", "random", "send afresh with t random errors", {{'r', "corrupt"}}},
    {"e", "try all", "try every pattern of up to t errors on every message", {{'e', "try"}}},
    {"v", "balls", "the channel, or the balls of the word", {{'v', "next channel-view"}}},
    {"n", "example", "a case that fails, or one in which several messages fit", {{'n', "example"}}},
    {"Space b", NULL, "one more random error; back to no errors", {{0}}},
    {"p", NULL, "type what arrives", {{'p', "prompt receive"}}},
    {"Enter", NULL, "open the codeword and its rival in Align", {{PRESS_ENTER, "choose"}}},
};

static const dna_binding on_dna = {"o i",
                                   {"a c g t", "insert",
                                    "insert that base before it; here c and T do nothing else",
                                    BASE_KEYS("insert")}};

const pane_controls channel_controls = {
    .commands = LIST_OF(commands),
    .keys = LIST_OF(keys),
    .on_dna = &on_dna,
    .move = channel_move,
    .choose = channel_choose,
    .step = channel_step,
    .end = channel_end,
};
