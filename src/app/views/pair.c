#include "app/views/pair.h"

#include "core/base/number.h"

#include <stdlib.h>

static void describe_values(const app *self, pair_view *pair)
{
    const fcidc_function *const function = current_function(self);
    const fcidc_code *const code = current_code(self);
    const size_t items[] = {self->state.pair.a, self->state.pair.b};
    uint32_t values[2];
    for (size_t i = 0; i < 2; i++) {
        const fcidc_blocks blocks = pair->words[i];
        if (function != NULL && blocks.split == self->state.k && !pair->by_matrix &&
            (!self->state.pair.has_words || self->state.align.copied ||
             blocks.split < blocks.word.length)) {
            values[i] = fcidc_function_values(
                function)[fcidc_word_slice_in(app_alphabet(self), blocks.word, 0, blocks.split)
                              .bits];
            pair->values[i] = fcidc_function_label(function, values[i]);
        } else if (code != NULL && !self->state.pair.has_words && !present_is_partial(self)) {
            values[i] = fcidc_code_values(code)[items[i]];
            pair->values[i] = fcidc_code_label(code, values[i]);
        } else {
            return;
        }
    }
    /* Typed words are held to 2t + 2 whatever the function, as in Example 3.23. */
    pair->has_values =
        values[0] != values[1] || !self->state.pair.has_words || self->state.align.copied;
    pair->same_value = values[0] == values[1] && pair->has_values;
}

static void describe_rows(const app *self, pair_view *pair)
{
    const app_state *const state = &self->state;
    const size_t items[] = {state->pair.a, state->pair.b};
    for (size_t i = 0; i < 2; i++) {
        if (state->construction == USER_CODE && state_code_source(state) == CODE_FINISHED) {
            pair->words[i] =
                fcidc_code_word(state->user_data.code, items[i]); /* before its verdict */
        } else {
            pair->rows[i] = present_row(self, items[i], &pair->words[i]);
        }
    }
    pair->encoded = pair->rows[0] != ROW_EMPTY && pair->rows[1] != ROW_EMPTY;
    for (size_t i = 0; i < 2 && !pair->encoded; i++) {
        pair->words[i] = (fcidc_blocks){{items[i], state->k}, state->k};
    }
}

/* Whether word A is the candidate under trial, with its message or without. */
static bool is_candidate(const app *self)
{
    const selection *const chosen = &self->state.pair;
    fcidc_blocks tried;
    if (present_row(self, chosen->a, &tried) != ROW_ON_TRIAL) {
        return false;
    }
    const unsigned skipped = chosen->needed > 0 ? tried.split : 0;
    const fcidc_word word =
        fcidc_word_slice_in(app_alphabet(self), tried.word, skipped, tried.word.length - skipped);
    return word.bits == chosen->word_a.word.bits && word.length == chosen->word_a.word.length;
}

static fcidc_status describe_long(const app *self, const long_word words[2], bool encoded,
                                  pair_view *pair, fcidc_error *error)
{
    *pair = (pair_view){.alphabet = app_alphabet(self),
                        .encoded = encoded,
                        .has_values = true,
                        .needed = fcidc_distance_needed(&fcidc_insdel, self->state.t),
                        .is_long = true,
                        .long_words = {words[0], words[1]}};
    int64_t values[2] = {0, 0};
    for (size_t i = 0; i < 2; i++) {
        pair->words[i] = (fcidc_blocks){{0, words[i].length}, words[i].split};
        pair->has_values &= long_value(self, &words[i], &values[i]);
        if (pair->has_values) {
            pair->values[i] = fcidc_codec_label(current_codec(self), values[i]);
        }
    }
    pair->same_value = pair->has_values && values[0] == values[1];
    fcidc_sequence_alignment *found = NULL;
    TRY(long_word_align(words, true, &found, error));
    pair->alignment = (fcidc_alignment){.lcs = (unsigned)found->lcs,
                                        .distance = (unsigned)found->distance,
                                        .message_distance = (unsigned)found->message_distance,
                                        .redundancy_distance = (unsigned)found->redundancy_distance,
                                        .loss = (unsigned)found->loss,
                                        .n12 = (unsigned)found->n12,
                                        .n21 = (unsigned)found->n21,
                                        .count = 1};
    free(found);
    return FCIDC_OK;
}

fcidc_status pair_describe_neighbour(const app *self, size_t place, pair_view *pair,
                                     fcidc_error *error)
{
    long_word words[] = {long_message(&self->state), long_neighbour(&self->state, place)};
    const bool encoded = long_encode(self, &words[0]) && long_encode(self, &words[1]);
    return describe_long(self, words, encoded, pair, error);
}

fcidc_status pair_describe(const app *self, pair_view *pair, fcidc_error *error)
{
    const app_state *const state = &self->state;
    const selection *const chosen = &state->pair;
    if (state_pair_is_long(state)) {
        return chosen->has_words ? describe_long(self, chosen->long_words, true, pair, error)
                                 : pair_describe_neighbour(self, chosen->b, pair, error);
    }
    *pair =
        (pair_view){.alphabet = state_alphabet(state),
                    .words = {chosen->word_a, chosen->word_b},
                    .encoded = true,
                    .needed = chosen->needed > 0 ? chosen->needed
                                                 : fcidc_distance_needed(&fcidc_insdel, state->t),
                    .by_matrix = chosen->needed > 0};
    if (!chosen->has_words && state->construction == USER_MATRIX) {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "your matrix has no words of its own: open a pair from Build, or type one with "
                    ":pair A B");
    }
    if (chosen->has_words) {
        pair->rows[0] = is_candidate(self) ? ROW_ON_TRIAL : ROW_FILLED;
    } else {
        describe_rows(self, pair);
    }
    describe_values(self, pair);
    TRY(fcidc_align_in(app_alphabet(self), pair->words[0], pair->words[1], state->align.alignment,
                       &pair->alignment, error));
    pair->index = state->align.alignment % pair->alignment.count;
    return FCIDC_OK;
}

fcidc_status pair_require_short(const pair_view *pair, const char *what, fcidc_error *error)
{
    return pair->is_long ? FAIL(error, FCIDC_PAST_LIMIT,
                                "%s is for short words; :words A B takes any two of up to %u %s",
                                what, pair->alphabet->max_length, pair->alphabet->units)
                         : FCIDC_OK;
}

static bool is_split(fcidc_blocks blocks)
{
    return blocks.split > 0 && blocks.split < blocks.word.length;
}

bool pair_has_blocks(const pair_view *pair)
{
    return is_split(pair->words[0]) || is_split(pair->words[1]);
}

unsigned pair_bit_cursor(const app_state *state, const pair_view *pair)
{
    return MIN_OF(state->align.bit, pair->words[state->align.side].word.length);
}

table_place pair_table_place(const app_state *state, const pair_view *pair)
{
    const unsigned across = pair->words[1].word.length;
    const unsigned count = pair->words[0].word.length * across;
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
    /* `ball` selects its word twice; any other pair of words belongs to Align. */
    const bool typed = chosen->has_words && !chosen->are_long && chosen->needed == 0 &&
                       chosen->word_a.word.bits == chosen->word_b.word.bits &&
                       chosen->word_a.word.length == chosen->word_b.word.length;
    fcidc_blocks word = chosen->word_a;
    const bool found = typed || current_word(self, chosen->a, &word);
    *centre = word.word;
    return found;
}

fcidc_status pair_parse(const app_state *state, const char *a, const char *b,
                        const fcidc_alphabet **alphabet, fcidc_blocks words[2], fcidc_error *error)
{
    *alphabet = fcidc_alphabet_detect(a, fcidc_alphabet_detect(b, state_alphabet(state)));
    TRY(fcidc_blocks_parse_in(*alphabet, a, &words[0], error));
    return fcidc_blocks_parse_in(*alphabet, b, &words[1], error);
}
