#include "app/views/long_pair.h"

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

long_word long_neighbour(const app_state *state, size_t place)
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

bool long_encode(const app *self, long_word *word)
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
