/* The inside of a codec. Unless it is a list, it gives a message a count, and then the redundancy
 * words[rows[count]][its last `tail` symbols]. */
#ifndef CORE_CODEC_CODEC_H
#define CORE_CODEC_CODEC_H

#include "core/base/control.h"
#include "core/base/refcount.h"
#include "core/metric/lcs.h"
#include "core/rule/counter.h"
#include <fcidc/codec.h>
#include <fcidc/sequence.h>

typedef enum {
    CODEC_LIST,
    CODEC_COUNTER, /* the count is the counter's */
    CODEC_VT,      /* with these two it is the value, and there is a row for each */
    CODEC_MAXRUN
} codec_kind;

struct fcidc_codec {
    refcount references;
    codec_kind kind;
    const fcidc_alphabet *alphabet;
    size_t k;
    unsigned r, t;
    fcidc_code *code; /* of a list */
    rule_counter counter;
    uint32_t least, most; /* the counts that occur */
    int64_t *values;      /* by count */
    uint32_t *rows;
    uint64_t *words;
    unsigned tail;
};

/* The count of a word of any length. For vt that must be k. */
uint32_t codec_count(const fcidc_codec *codec, const uint8_t *symbols, size_t length);

/* `ending` may hold more than the tail. */
static inline fcidc_word codec_redundancy(const fcidc_codec *codec, uint32_t count, uint64_t ending)
{
    const unsigned bits = codec->tail * codec->alphabet->width;
    return (fcidc_word){codec->words[codec->rows[count] << bits | (ending & bits_mask(bits))],
                        codec->r};
}

/* The distance of a redundancy from what follows the first `split` symbols of a word. */
static inline size_t codec_distance(const fcidc_codec *codec, fcidc_word redundancy,
                                    const fcidc_sequence *word, size_t split)
{
    const unsigned width = codec->alphabet->width;
    const lcs_pattern pattern = lcs_pattern_backwards(width, redundancy);
    lcs_state state = LCS_START;
    for (size_t i = word->length; i-- > split;) {
        state = lcs_step_in(width, &pattern, state, word->symbols[i]);
    }
    return word->length - split + redundancy.length - 2 * (size_t)lcs_length(state);
}

/* For vt and maxrun: whether a message of a given value can have arrived as a given word. */

/* The messages are what dropping `dropped` symbols of the word and adding `added` can give. */
typedef struct {
    const fcidc_alphabet *alphabet;
    const uint8_t *symbols;
    size_t length;
    unsigned dropped, added; /* dropped ≤ length */
    uint32_t value;          /* that some message of their length has */
} reach_question;

typedef fcidc_status reach_test(const reach_question *question, control_poller *poller,
                                bool *reached, fcidc_error *error);

reach_test reach_syndrome, reach_longest_run;

#endif
