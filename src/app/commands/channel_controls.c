/* Commands and keys of the Channel pane, for short and long messages, and of its simulation. */
#include "app/commands/commands.h"
#include "app/views/pair.h"
#include "core/base/number.h"

#include <math.h>
#include <string.h>

static fcidc_status await_sent(app *self, long_word *sent, fcidc_error *error)
{
    TRY(job_require(self, state_code_job(&self->state), error));
    return long_sent(self, sent)
               ? FCIDC_OK
               : FAIL(error, FCIDC_BAD_INPUT, "%s has no word yet; up and down choose one that has",
                      state_message_label(&self->state, self->state.pair.a).text);
}

static fcidc_status await_word(app *self, long_word *word, unsigned *cursor, fcidc_error *error)
{
    long_word sent;
    TRY(await_sent(self, &sent, error));
    *word = *long_received(&self->state, &sent);
    *cursor = MIN_OF(self->state.channel.cursor, word->length);
    return FCIDC_OK;
}

static unsigned most_received(const app *self)
{
    return state_is_long(&self->state) ? LONG_WORD_MAX : FCIDC_MAX_RECEIVED;
}

static fcidc_status fail_too_long(const app *self, fcidc_error *error)
{
    return FAIL(error, FCIDC_PAST_LIMIT, "at most %u %s can arrive", most_received(self),
                app_alphabet(self)->units);
}

static fcidc_status set_received(app *self, const long_word *word, unsigned cursor,
                                 fcidc_error *error)
{
    TRY(app_remember(self, error));
    self->state.channel.received = *word;
    self->state.channel.received.split = word->length; /* the receiver cannot see the blocks */
    self->state.channel.edited = true;
    self->state.channel.cursor = cursor;
    self->state.channel.view = CHANNEL_SEND;
    reveal(self, PANE_CHANNEL);
    return FCIDC_OK;
}

static fcidc_status receive_text(app *self, const char *text, fcidc_error *error)
{
    long_word word;
    TRY(long_word_parse(app_alphabet(self), text, &word, error));
    if (!state_is_insdel(&self->state)) {
        long_word sent;
        TRY(await_sent(self, &sent, error));
        if (word.length != sent.length) {
            return FAIL(error, FCIDC_BAD_INPUT,
                        "substitutions keep the length, so %u %s arrive, not %u", sent.length,
                        app_alphabet(self)->units, word.length);
        }
    }
    return word.length <= most_received(self) ? set_received(self, &word, 0, error)
                                              : fail_too_long(self, error);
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
    long_word word;
    unsigned cursor = 0;
    TRY(fcidc_require_insdel(app_alphabet(self), "deleting a symbol", error));
    TRY(await_word(self, &word, &cursor, error));
    if (call->count > 1 && strcmp(call->words[1], "before") == 0) {
        cursor--;
    } else {
        TRY(place_argument(call, 1, word.length, &cursor, error));
    }
    return long_word_edit(&word, (fcidc_edit){true, .position = cursor}, most_received(self))
               ? set_received(self, &word, cursor, error)
               : FAIL(error, FCIDC_BAD_INPUT, "there is no %s there to delete",
                      app_alphabet(self)->unit);
}

static fcidc_status do_insert(app *self, const statement *call, fcidc_error *error)
{
    long_word word;
    unsigned cursor = 0;
    const fcidc_alphabet *const alphabet = app_alphabet(self);
    TRY(fcidc_require_insdel(alphabet, "inserting a symbol", error));
    const int symbol = fcidc_alphabet_symbol(alphabet, call->words[1][0]);
    if (symbol < 0 || call->words[1][1] != '\0') {
        return FAIL(error, FCIDC_BAD_INPUT, "the %s must be %s, not '%.20s'", alphabet->unit,
                    alphabet->allowed, call->words[1]);
    }
    TRY(await_word(self, &word, &cursor, error));
    TRY(place_argument(call, 2, word.length + 1U, &cursor, error));
    return long_word_edit(&word, (fcidc_edit){false, cursor, (unsigned)symbol}, most_received(self))
               ? set_received(self, &word, cursor + 1, error)
               : fail_too_long(self, error);
}

static fcidc_status do_substitute(app *self, const statement *call, fcidc_error *error)
{
    long_word word;
    unsigned cursor = 0;
    TRY(await_word(self, &word, &cursor, error));
    TRY(place_argument(call, 1, word.length, &cursor, error));
    if (cursor == word.length) {
        return FAIL(error, FCIDC_BAD_INPUT, "there is no %s there to change",
                    app_alphabet(self)->unit);
    }
    long_word_flip(&word, cursor);
    return set_received(self, &word, cursor, error);
}

static void corrupt(const app *self, long_word *word, uint64_t count, fcidc_random *random)
{
    for (; count > 0; count--) {
        uint8_t room[LONG_WORD_MAX];
        const fcidc_sequence symbols = long_word_unpack(word, room);
        long_word_edit(word, fcidc_sequence_draw_edit(app_alphabet(self), &symbols, random),
                       most_received(self));
    }
}

/* Changes symbols that are still as they were sent, so that no error undoes another. */
static void substitute(long_word *word, const long_word *sent, uint64_t count, fcidc_random *random)
{
    for (; count > 0; count--) {
        size_t intact[FCIDC_MAX_LENGTH];
        size_t places = 0;
        for (size_t i = 0; i < sent->length; i++) {
            if (long_word_symbol(word, i) == long_word_symbol(sent, i)) {
                intact[places++] = i;
            }
        }
        if (places == 0) {
            return;
        }
        const size_t place = intact[fcidc_random_below(random, places)];
        for (uint64_t steps = 1 + fcidc_random_below(random, long_word_alphabet(word)->size - 1);
             steps > 0; steps--) {
            long_word_flip(word, place);
        }
    }
}

/* Errors that undo each other would look like a key that does nothing, so it draws again. */
static fcidc_status insert_and_delete(const app *self, long_word *word, const long_word *sent,
                                      uint64_t count, fcidc_random *random, fcidc_error *error)
{
    const long_word before = *word;
    size_t distance = 0;
    TRY(long_word_distance(word, sent, &distance, error));
    const size_t wanted = distance + count;
    for (unsigned draws = 0; draws < 20 && distance != wanted; draws++) {
        *word = before;
        corrupt(self, word, count, random);
        TRY(long_word_distance(word, sent, &distance, error));
    }
    return FCIDC_OK;
}

/* The seed and the number of earlier draws decide the errors, so a script repeats them. */
static fcidc_status add_errors(app *self, bool afresh, uint64_t count, fcidc_error *error)
{
    long_word sent;
    long_word word;
    unsigned cursor = 0;
    TRY(await_word(self, &word, &cursor, error));
    TRY(await_sent(self, &sent, error));
    word = afresh ? sent : word;
    fcidc_random random = {self->state.seed};
    random.state = fcidc_random_next(&random) + self->state.channel.draws;
    if (state_is_insdel(&self->state)) {
        TRY(insert_and_delete(self, &word, &sent, count, &random, error));
    } else {
        substitute(&word, &sent, count, &random);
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
    return receive_text(self, call->rests[1], error);
}

static fcidc_status channel_end(app *self, fcidc_error *error)
{
    TRY(state_require_list(&self->state, "trying every pattern of errors", error));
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
    TRY(refuse_if_hidden(self, TOPIC_DECODING | TOPIC_VERDICTS, error));
    (void)call;
    TRY(state_require_list(&self->state, "trying every pattern of errors", error));
    self->state.channel.trying = true;
    TRY(job_require(self, JOB_TRIAL, error));
    const trial_result *const tried = job_finished(self, JOB_TRIAL);
    const fcidc_trial *const trial = &tried->trial;
    const bool failed = trial->correct < trial->cases;
    if (!failed && trial->shared == 0) {
        app_tell(self, "Only one codeword ever fits: this code protects the whole message.");
        return FCIDC_OK;
    }
    TRY(receive_text(self, failed ? trial->failed_word.text : trial->shared_word.text, error));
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
    TRY(job_require(self, JOB_BALLS, error));
    const balls_result *const balls = job_finished(self, JOB_BALLS);
    uint64_t rows = 0;
    const fcidc_ball_kind *kinds = NULL;
    for (size_t i = 0; i < writer_balls(app_alphabet(self), &kinds); i++) {
        rows = MAX_OF(rows, balls->of[i].counted ? balls->of[i].size : deepest);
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
    const fcidc_code *const code = current_is_partial(self) ? current_code(self) : NULL;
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
    const bool by_page = way == MOVE_PAGE_UP || way == MOVE_PAGE_DOWN;
    if (way == MOVE_UP || way == MOVE_DOWN || (by_page && !state_is_long(state))) {
        return choose_message(self, way, error);
    }
    long_word word;
    unsigned cursor = 0;
    TRY(await_word(self, &word, &cursor, error));
    state->channel.cursor = (unsigned)paging_move(cursor, way, word.length, LONG_PAGE, 1);
    return FCIDC_OK;
}

static fcidc_status channel_choose(app *self, fcidc_error *error)
{
    TRY(job_require(self, JOB_DECODE, error));
    const decode_result *const found = job_finished(self, JOB_DECODE);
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
    {"delete", "delete a bit in the channel", "[before|PLACE]", ANYWHERE, NULL, do_delete},
    {"insert", "insert a bit in the channel", "SYMBOL [PLACE]", ANYWHERE, NULL, do_insert},
    {"substitute", "change one; under insdel that is two errors", "[PLACE]", ANYWHERE, NULL,
     do_substitute},
    {"corrupt", "send afresh with N random errors, or t", "[N]", ANYWHERE, NULL, do_corrupt},
    {"receive", "say what arrives", "WORD", ANYWHERE | TAKES_REST, NULL, do_receive},
    {"try", "try every pattern of up to t errors", "", ANYWHERE, NULL, do_try},
    {"example", "a case that fails, or where several fit", "", ANYWHERE, NULL, do_example},
    {"ball", "list the balls of any word", "WORD", ANYWHERE, NULL, do_ball},
};

static binding_list channel_keys(const app *self)
{
    static const binding on_balls[] = {
        ARROWS("scroll"),
        {'p', PROMPT_FOR("Balls of the word:", "ball"), "type a word"},
        {'v', "simulate", "simulate"}};
    static const binding on_long[] = {
        {'x', "delete", "delete"},  {'p', "typing on", "insert"},  {' ', "step", "random error"},
        {'b', "back", "no errors"}, {'v', "simulate", "simulate"},
    };
    /* The first two are for substitutions alone, and then win their keys. */
    static const binding on_listed[] = {
        {'x', "substitute", "flip"},
        {'p', PROMPT_FOR("What arrives:", "receive"), "type"},
        {'x', "delete", "delete"},
        {'p', "typing on", "insert"},
        {' ', "step", "random"},
        {'e', "try", "try all"},
        {'v', "set channel-view balls", "view"},
        {'b', "back", "no errors"},
        {'n', "example", "example"},
        {PRESS_ENTER, "choose", NULL},
    };
    if (self->state.channel.view == CHANNEL_BALLS) {
        return (binding_list)LIST_OF(on_balls);
    }
    const size_t skipped = state_is_insdel(&self->state) ? 2 : 0;
    return state_is_long(&self->state)
               ? (binding_list)LIST_OF(on_long)
               : (binding_list){on_listed + skipped, COUNT_OF(on_listed) - skipped};
}

const pane_controls channel_controls = {
    .commands = LIST_OF(commands),
    .keys_now = channel_keys,
    .move = channel_move,
    .choose = channel_choose,
    .step = channel_step,
    .end = channel_end,
};

const pane_controls long_channel_controls = {
    .keys_now = channel_keys,
    .move = channel_move,
    .step = channel_step,
    .end = channel_end,
};

/* Commands and keys of the simulation in Channel. */

/* Three rates replace all of `rates`, and a single one that of `row`. */
static fcidc_status parse_rates(const char *text, unsigned row, unsigned rates[RATE_KINDS],
                                fcidc_error *error)
{
    double typed[RATE_KINDS];
    double largest_plain = 0;
    const size_t count = number_parse_rates(text, typed, RATE_KINDS, &largest_plain);
    if (count != 1 && count != RATE_KINDS) {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "give one rate, such as 1%%, or three rates, of deletion, insertion and "
                    "substitution, not '%.40s'",
                    text);
    }
    if (largest_plain >= 1) { /* the screen shows percentages, so one was likely meant */
        return FAIL(error, FCIDC_BAD_INPUT, "a rate without %% is below 1; did you mean %g%%?",
                    largest_plain);
    }
    double each[RATE_KINDS];
    for (size_t i = 0; i < RATE_KINDS; i++) {
        each[i] = (double)rates[i] / RATE_ONE;
    }
    memcpy(count == 1 ? &each[row] : each, typed, count * sizeof *typed);
    TRY(fcidc_rates_check((fcidc_rates){each[0], each[1], each[2]}, error));
    for (size_t i = 0; i < RATE_KINDS; i++) {
        rates[i] = (unsigned)lround(each[i] * RATE_ONE);
        if (rates[i] == 0 && each[i] > 0) {
            return FAIL(error, FCIDC_BAD_INPUT, "the least rate above 0 is one in a million");
        }
    }
    return FCIDC_OK;
}

static fcidc_status do_simulate(app *self, const statement *call, fcidc_error *error)
{
    if (call->count > 1) {
        unsigned rates[RATE_KINDS];
        memcpy(rates, self->state.channel.rates, sizeof rates);
        TRY(parse_rates(call->rests[1], self->state.channel.rate_row, rates, error));
        TRY(app_remember(self, error));
        memcpy(self->state.channel.rates, rates, sizeof rates);
    }
    self->state.channel.view = CHANNEL_SIMULATION;
    reveal(self, PANE_CHANNEL);
    return FCIDC_OK;
}

static fcidc_status simulation_move(app *self, direction way, fcidc_error *error)
{
    static const unsigned round[] = {0,     100,   200,   500,    1000,   2000,  5000,
                                     10000, 20000, 50000, 100000, 200000, 500000};
    unsigned *const row = &self->state.channel.rate_row;
    unsigned *const rate = &self->state.channel.rates[*row];
    if (way != MOVE_LEFT && way != MOVE_RIGHT) {
        *row = (unsigned)paging_move(*row, way, RATE_KINDS - 1, RATE_KINDS, 0);
        return FCIDC_OK;
    }
    for (size_t i = 0; i < COUNT_OF(round); i++) {
        const unsigned other = round[way == MOVE_RIGHT ? i : COUNT_OF(round) - 1 - i];
        if (way == MOVE_RIGHT ? other > *rate : other < *rate) {
            TRY(app_remember(self, error));
            *rate = other;
            break;
        }
    }
    return FCIDC_OK;
}

static const command simulation_commands[] = {
    {"simulate", "simulate at one rate (1%) or all three (1% 0.5% 0)", "[RATES]",
     ANYWHERE | TAKES_REST, NULL, do_simulate},
};

static const binding simulation_keys[] = {
    ARROWS("rates"),
    {'p', PROMPT_FOR("One rate, or all three:", "simulate"), "type a rate"},
    {'v', "set channel-view send", "one word"},
};

const pane_controls simulation_controls = {
    .commands = LIST_OF(simulation_commands),
    .keys = LIST_OF(simulation_keys),
    .move = simulation_move,
};
