/* What a codec says of itself, and encoding. */
#include "core/codec/codec.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/code/fingerprint.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

fcidc_codec *fcidc_codec_retain(const fcidc_codec *codec)
{
    return refcount_retain(codec);
}

void fcidc_codec_release(fcidc_codec *codec)
{
    if (refcount_release(codec)) {
        fcidc_code_release(codec->code);
        free(codec->values);
        free(codec->rows);
        free(codec->words);
        free(codec);
    }
}

const fcidc_alphabet *fcidc_codec_alphabet(const fcidc_codec *codec)
{
    return codec->alphabet;
}

size_t fcidc_codec_k(const fcidc_codec *codec)
{
    return codec->k;
}

unsigned fcidc_codec_r(const fcidc_codec *codec)
{
    return codec->r;
}

unsigned fcidc_codec_t(const fcidc_codec *codec)
{
    return codec->t;
}

fcidc_label fcidc_codec_label(const fcidc_codec *codec, int64_t value)
{
    if (codec->kind == CODEC_LIST) {
        return fcidc_code_label(codec->code, (uint32_t)value);
    }
    fcidc_label label;
    snprintf(label.text, sizeof label.text, "%" PRId64, value);
    return label;
}

static fcidc_status find_in_list(const fcidc_code *code, fcidc_word message, size_t *index,
                                 fcidc_error *error)
{
    const fcidc_alphabet *alphabet = fcidc_code_alphabet(code);
    size_t found = 0;
    if (fcidc_code_function(code) != NULL) {
        *index = message.bits;
        return FCIDC_OK;
    }
    for (size_t i = 0; i < fcidc_code_size(code); i++) {
        if (fcidc_word_slice_in(alphabet, fcidc_code_word(code, i).word, 0, message.length).bits ==
            message.bits) {
            *index = i;
            found++;
        }
    }
    return found == 1 ? FCIDC_OK
                      : FAIL(error, FCIDC_BAD_INPUT, "the code has %s for the message %s",
                             found == 0 ? "no word" : "several words",
                             fcidc_word_format_in(alphabet, message).text);
}

static uint32_t syndrome(const uint8_t *bits, size_t length)
{
    uint64_t moment = 0;
    for (size_t i = 0; i < length; i++) {
        moment += (i + 1) * bits[i];
    }
    return (uint32_t)(moment % (length + 1));
}

uint32_t codec_count(const fcidc_codec *codec, const uint8_t *symbols, size_t length)
{
    if (codec->kind == CODEC_VT) {
        return syndrome(symbols, length);
    }
    if (codec->kind == CODEC_MAXRUN) {
        return counter_longest_run(symbols, length);
    }
    return counter_count(&codec->counter, symbols, length);
}

fcidc_status fcidc_codec_encode(const fcidc_codec *codec, const fcidc_sequence *message,
                                int64_t *value, fcidc_word *redundancy, fcidc_error *error)
{
    const fcidc_alphabet *alphabet = codec->alphabet;
    const size_t k = codec->k;
    if (message->length != k) {
        return FAIL(error, FCIDC_BAD_INPUT, "the message has %zu %s, but k = %zu", message->length,
                    message->length == 1 ? alphabet->unit : alphabet->units, k);
    }
    if (codec->kind == CODEC_LIST) {
        size_t index = 0;
        TRY(find_in_list(codec->code, fcidc_sequence_word(alphabet, message, 0, (unsigned)k),
                         &index, error));
        *value = fcidc_code_values(codec->code)[index];
        *redundancy = fcidc_word_slice_in(alphabet, fcidc_code_word(codec->code, index).word,
                                          (unsigned)k, codec->r);
        return FCIDC_OK;
    }
    const uint32_t count = codec_count(codec, message->symbols, k);
    const unsigned tail = (unsigned)MIN_OF(k, codec->tail);
    *value = codec->values[count];
    *redundancy =
        codec_redundancy(codec, count, fcidc_sequence_word(alphabet, message, k - tail, tail).bits);
    return FCIDC_OK;
}

fcidc_rule_table fcidc_codec_table(const fcidc_codec *codec)
{
    fcidc_rule_table table = {codec->t, codec->r, 0, codec->tail, codec->words};
    for (uint32_t count = codec->least; count <= codec->most; count++) {
        table.modulus = MAX_OF(table.modulus, codec->rows[count] + 1);
    }
    return table;
}

size_t fcidc_codec_entry(const fcidc_codec *codec, const fcidc_sequence *message)
{
    const unsigned tail = (unsigned)MIN_OF(codec->k, codec->tail);
    return codec->rows[codec_count(codec, message->symbols, codec->k)] *
               fcidc_word_count(codec->alphabet, codec->tail) +
           fcidc_sequence_word(codec->alphabet, message, codec->k - tail, tail).bits;
}

size_t fcidc_codec_row_values(const fcidc_codec *codec, unsigned row, int64_t *values, size_t room)
{
    size_t found = 0;
    for (uint32_t count = codec->least; count <= codec->most && found < room; count++) {
        if (codec->rows[count] == row &&
            (found == 0 || values[found - 1] != codec->values[count])) {
            values[found++] = codec->values[count];
        }
    }
    return found;
}

static uint64_t sum_over_codewords(const fcidc_codec *codec)
{
    const fcidc_alphabet *alphabet = codec->alphabet;
    uint8_t symbols[FCIDC_MAX_K];
    uint64_t sum = 0;
    for (fcidc_word message = {0, (unsigned)codec->k};
         message.bits < fcidc_word_count(alphabet, message.length); message.bits++) {
        for (unsigned i = 0; i < message.length; i++) {
            symbols[i] = (uint8_t)word_symbol(alphabet->width, message, i);
        }
        const uint32_t count = codec_count(codec, symbols, message.length);
        const fcidc_word redundancy = codec_redundancy(codec, count, message.bits);
        sum += fingerprint_term(fcidc_codec_label(codec, codec->values[count]).text,
                                fcidc_word_join_in(alphabet, message, redundancy).bits);
    }
    return sum;
}

/* What is counted, and each count's value and redundancies. Frozen, with the enums that it reads.
 */
static uint64_t hash_of_table(const fcidc_codec *codec)
{
    uint64_t hash = fingerprint_mix(0, codec->kind);
    if (codec->kind == CODEC_COUNTER) {
        hash = fingerprint_mix(hash, codec->counter.kind);
        for (unsigned run = 1; run <= FCIDC_RULE_MAX_RUN; run++) {
            hash = fingerprint_mix(hash, codec->counter.level_of[run]);
        }
    }
    for (uint32_t count = codec->least; count <= codec->most; count++) {
        hash = fingerprint_mix(hash, (uint64_t)codec->values[count]);
        for (uint64_t ending = 0; ending < fcidc_word_count(codec->alphabet, codec->tail);
             ending++) {
            hash = fingerprint_mix(hash, codec_redundancy(codec, count, ending).bits);
        }
    }
    return hash;
}

fcidc_fingerprint fcidc_codec_fingerprint(const fcidc_codec *codec)
{
    if (codec->kind == CODEC_LIST) {
        return fcidc_code_fingerprint(codec->code);
    }
    const fcidc_alphabet *alphabet = codec->alphabet;
    const size_t length = codec->k + codec->r;
    const bool fits = codec->k <= alphabet->max_k && length <= alphabet->max_length;
    return fingerprint_finish(alphabet, fits ? sum_over_codewords(codec) : hash_of_table(codec),
                              length, codec->r);
}
