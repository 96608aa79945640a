#include "app/views/pair.h"

#include "core/base/number.h"

bool long_is_typed(const app_state *state, pair_side side, size_t place)
{
    const long_word *const typed = &state->typed[side];
    return place == 0 && typed->length > 0 && typed->alphabet == state->alphabet;
}

/* Each side and place has random numbers of its own. */
static fcidc_random random_for(const app_state *state, pair_side side, size_t place)
{
    fcidc_random random = {state->seed};
    random.state = fcidc_random_next(&random) + 2 * place + side;
    return (fcidc_random){fcidc_random_next(&random)};
}

static long_word message_at(const app_state *state, pair_side side, size_t place)
{
    const size_t typed = long_is_typed(state, side, place) ? state->typed[side].length : 0;
    fcidc_random random = random_for(state, side, place);
    long_word message = {(uint16_t)state->alphabet, .split = (uint16_t)state->k};
    for (size_t i = 0; i < state->k; i++) {
        const uint64_t drawn = fcidc_random_below(&random, state_alphabet(state)->size);
        long_word_append(
            &message,
            (fcidc_word){i < typed ? long_word_symbol(&state->typed[side], i) : drawn, 1});
    }
    return message;
}

long_word long_message(const app_state *state)
{
    return message_at(state, SIDE_A, state->pair.a);
}

/* Message B at a place: A after up to t deletions, each with an insertion. */
static long_word long_neighbour(const app_state *state, size_t place)
{
    if (long_is_typed(state, SIDE_B, place)) {
        return message_at(state, SIDE_B, place);
    }
    long_word message = long_message(state);
    fcidc_random random = random_for(state, SIDE_B, place);
    for (uint64_t left = 1 + fcidc_random_below(&random, state->t); left > 0; left--) {
        const fcidc_edit deletion = {true,
                                     .position = (unsigned)fcidc_random_below(&random, state->k)};
        fcidc_edit insertion = {false, .position = (unsigned)fcidc_random_below(&random, state->k)};
        insertion.bit = (unsigned)fcidc_random_below(&random, state_alphabet(state)->size);
        /* The loss arises where the blocks meet, so every other neighbour differs there. */
        insertion.position = place % 2 == 0 ? state->k - 1 : insertion.position;
        long_word_edit(&message, deletion, LONG_WORD_MAX);
        long_word_edit(&message, insertion, LONG_WORD_MAX);
    }
    return message;
}

static bool encode(const app *self, const long_word *word, int64_t *value, fcidc_word *redundancy)
{
    uint8_t room[LONG_WORD_MAX];
    fcidc_sequence message = long_word_unpack(word, room);
    message.length = word->split;
    return current_codec(self) != NULL &&
           fcidc_codec_encode(current_codec(self), &message, value, redundancy, NULL) == FCIDC_OK;
}

bool long_value(const app *self, const long_word *word, int64_t *value)
{
    fcidc_word redundancy;
    return encode(self, word, value, &redundancy);
}

/* Makes a message its codeword. False without a code. */
static bool long_encode(const app *self, long_word *word)
{
    int64_t value = 0;
    fcidc_word redundancy = {0, 0};
    const bool encoded = encode(self, word, &value, &redundancy);
    long_word_append(word, redundancy);
    return encoded;
}

size_t long_table_entry(const app *self)
{
    uint8_t room[LONG_WORD_MAX];
    const long_word message = long_message(&self->state);
    const fcidc_sequence symbols = long_word_unpack(&message, room);
    return fcidc_codec_entry(current_codec(self), &symbols);
}

size_t long_table_cursor(const app *self)
{
    const fcidc_rule_table table = fcidc_codec_table(current_codec(self));
    const uint64_t moved = self->state.build.cursor;
    return (size_t)(moved > 0 ? MIN_OF(moved, table.modulus) - 1
                              : long_table_entry(self) /
                                    fcidc_word_count(app_alphabet(self), table.tail));
}

bool long_sent(const app *self, long_word *sent)
{
    if (state_is_long(&self->state)) {
        *sent = long_message(&self->state);
        return long_encode(self, sent);
    }
    fcidc_blocks codeword = {{0, 0}, 0};
    const bool found = current_word(self, self->state.pair.a, &codeword);
    *sent = long_word_of(app_alphabet(self), codeword);
    return found;
}

const long_word *long_received(const app_state *state, const long_word *sent)
{
    return state->channel.edited ? &state->channel.received : sent;
}

static void describe_values(const app *self, const fcidc_blocks words[2], pair_view *pair)
{
    const fcidc_function *const function = current_function(self);
    const fcidc_code *const code = current_code(self);
    const size_t items[] = {self->state.pair.a, self->state.pair.b};
    uint32_t values[2];
    for (size_t i = 0; i < 2; i++) {
        const fcidc_blocks blocks = words[i];
        if (function != NULL && blocks.split == self->state.k && !pair->by_matrix &&
            (!self->state.pair.has_words || self->state.align.copied ||
             blocks.split < blocks.word.length)) {
            values[i] = fcidc_function_values(
                function)[fcidc_word_slice_in(app_alphabet(self), blocks.word, 0, blocks.split)
                              .bits];
            pair->values[i] = fcidc_function_label(function, values[i]);
        } else if (code != NULL && !self->state.pair.has_words && !current_is_partial(self)) {
            values[i] = fcidc_code_values(code)[items[i]];
            pair->values[i] = fcidc_code_label(code, values[i]);
        } else {
            return;
        }
    }
    /* Typed words are held apart whatever the function, as in Example 3.23. */
    pair->has_values =
        values[0] != values[1] || !self->state.pair.has_words || self->state.align.copied;
    pair->same_value = values[0] == values[1] && pair->has_values;
}

static void describe_rows(const app *self, fcidc_blocks words[2], pair_view *pair)
{
    const app_state *const state = &self->state;
    const size_t items[] = {state->pair.a, state->pair.b};
    for (size_t i = 0; i < 2; i++) {
        if (state->construction == USER_CODE && state_code_source(state) == CODE_FINISHED) {
            words[i] = fcidc_code_word(state->user_data.code, items[i]); /* before its verdict */
        } else {
            pair->rows[i] = current_row(self, items[i], &words[i]);
        }
    }
    pair->encoded = pair->rows[0] != ROW_EMPTY && pair->rows[1] != ROW_EMPTY;
    for (size_t i = 0; i < 2 && !pair->encoded; i++) {
        words[i] = (fcidc_blocks){{items[i], state->k}, state->k};
    }
}

/* Whether word A is the candidate under trial, with its message or without. */
static bool is_candidate(const app *self)
{
    const selection *const chosen = &self->state.pair;
    fcidc_blocks tried;
    if (current_row(self, chosen->a, &tried) != ROW_ON_TRIAL) {
        return false;
    }
    const unsigned skipped = chosen->needed > 0 ? tried.split : 0;
    const fcidc_word word =
        fcidc_word_slice_in(app_alphabet(self), tried.word, skipped, tried.word.length - skipped);
    return long_word_equals(&chosen->words[0], word);
}

static void describe_long(const app *self, const long_word words[2], bool encoded, pair_view *pair)
{
    *pair = (pair_view){.alphabet = app_alphabet(self),
                        .words = {words[0], words[1]},
                        .encoded = encoded,
                        .has_values = true,
                        .needed = state_needed(&self->state),
                        .is_long = true};
    int64_t values[2] = {0, 0};
    for (size_t i = 0; i < 2; i++) {
        pair->has_values &= long_value(self, &words[i], &values[i]);
        if (pair->has_values) {
            pair->values[i] = fcidc_codec_label(current_codec(self), values[i]);
        }
    }
    pair->same_value = pair->has_values && values[0] == values[1];
}

void pair_describe_neighbour(const app *self, size_t place, pair_view *pair)
{
    long_word words[] = {long_message(&self->state), long_neighbour(&self->state, place)};
    const bool encoded = long_encode(self, &words[0]) && long_encode(self, &words[1]);
    describe_long(self, words, encoded, pair);
}

fcidc_status pair_describe(const app *self, pair_view *pair, fcidc_error *error)
{
    const app_state *const state = &self->state;
    const selection *const chosen = &state->pair;
    if (state_pair_is_long(state)) {
        TRY(fcidc_require_insdel(app_alphabet(self), "aligning long words", error));
        if (chosen->has_words) {
            describe_long(self, chosen->words, true, pair);
        } else {
            pair_describe_neighbour(self, chosen->b, pair);
        }
        return FCIDC_OK;
    }
    *pair = (pair_view){.alphabet = state_alphabet(state),
                        .index = state->align.alignment,
                        .encoded = true,
                        .needed = chosen->needed > 0 ? chosen->needed : state_needed(state),
                        .by_matrix = chosen->needed > 0};
    if (!chosen->has_words && state->construction == USER_MATRIX) {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "your matrix has no words of its own: open a pair from Build, or type one with "
                    ":pair A B");
    }
    fcidc_blocks words[2] = {0};
    if (chosen->has_words) {
        pair->rows[0] = is_candidate(self) ? ROW_ON_TRIAL : ROW_FILLED;
        long_word_fits(&chosen->words[0], &words[0]);
        long_word_fits(&chosen->words[1], &words[1]);
    } else {
        describe_rows(self, words, pair);
    }
    describe_values(self, words, pair);
    pair->words[0] = long_word_of(pair->alphabet, words[0]);
    pair->words[1] = long_word_of(pair->alphabet, words[1]);
    return FCIDC_OK;
}

fcidc_status pair_align(pair_view *pair, fcidc_error *error)
{
    return long_word_align(pair->alphabet, pair->words, pair->is_long ? NULL : &pair->index,
                           &pair->aligned, error);
}

fcidc_status pair_measure(pair_view *pair, fcidc_alignment *alignment, fcidc_error *error)
{
    TRY(pair_align(pair, error));
    *alignment = pair->aligned.alignment;
    aligned_pair_free(&pair->aligned);
    return FCIDC_OK;
}

fcidc_status pair_require_short(const pair_view *pair, const char *what, fcidc_error *error)
{
    return pair->is_long ? FAIL(error, FCIDC_PAST_LIMIT,
                                "%s is for short words; :words A B takes any two of up to %u %s",
                                what, pair->alphabet->max_length, pair->alphabet->units)
                         : FCIDC_OK;
}

fcidc_status pair_require_table(const pair_view *pair, fcidc_error *error)
{
    TRY(fcidc_require_insdel(pair->alphabet, "the LCS table", error));
    return pair_require_short(pair, "the LCS table", error);
}

static bool is_split(const long_word *word)
{
    return word->split > 0 && word->split < word->length;
}

bool pair_has_blocks(const pair_view *pair)
{
    return is_split(&pair->words[0]) || is_split(&pair->words[1]);
}

unsigned pair_bit_cursor(const app_state *state, const pair_view *pair)
{
    return MIN_OF(state->align.bit, pair->words[state->align.side].length);
}

table_place pair_table_place(const app_state *state, const pair_view *pair)
{
    const unsigned across = pair->words[1].length;
    const unsigned count = pair->words[0].length * across;
    const unsigned cell = state->align.cell;
    return (table_place){across, count, (cell == 0 || cell > count ? count : cell) - 1};
}

bool pair_find_item(const app_state *state, fcidc_word word, size_t *item)
{
    if (state_has_function(state)) {
        *item = (size_t)word.bits;
        return word.length == state->k && !state_is_long(state);
    }
    if (state->construction == USER_MATRIX) {
        return false;
    }
    const fcidc_code *const code = state->user_data.code;
    for (*item = 0; *item < fcidc_code_size(code); ++*item) {
        if (fcidc_code_words(code)[*item] == word.bits) {
            return word.length == fcidc_code_length(code);
        }
    }
    return false;
}

fcidc_received pair_received(const app_state *state, fcidc_blocks codeword)
{
    const long_word sent = long_word_of(state_alphabet(state), codeword);
    fcidc_received word;
    snprintf(word.text, sizeof word.text, "%.*s", FCIDC_MAX_RECEIVED,
             long_word_format(long_received(state, &sent)).text);
    return word;
}

bool pair_centre(const app *self, fcidc_word *centre)
{
    const selection *const chosen = &self->state.pair;
    fcidc_blocks word = {{0, 0}, 0};
    /* `ball` selects its word twice; any other pair of words belongs to Align. */
    const bool typed = chosen->has_words && !chosen->are_long && chosen->needed == 0 &&
                       long_word_fits(&chosen->words[0], &word) &&
                       long_word_equals(&chosen->words[1], word.word);
    const bool found = typed || current_word(self, chosen->a, &word);
    *centre = word.word;
    return found;
}

fcidc_status pair_parse(const app_state *state, const char *a, const char *b, pair_view *pair,
                        fcidc_error *error)
{
    *pair = (pair_view){
        .alphabet = fcidc_alphabet_detect(a, fcidc_alphabet_detect(b, state_alphabet(state)))};
    for (size_t side = 0; side < 2; side++) {
        fcidc_blocks word;
        TRY(fcidc_blocks_parse_in(pair->alphabet, side == 0 ? a : b, &word, error));
        pair->words[side] = long_word_of(pair->alphabet, word);
    }
    return FCIDC_OK;
}
