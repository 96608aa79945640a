/* The inside of a code. */
#ifndef CORE_CODE_CODE_H
#define CORE_CODE_CODE_H

#include "core/base/bit_ops.h"
#include "core/base/refcount.h"
#include "core/function/value_set.h"
#include <fcidc/code.h>

struct fcidc_code {
    refcount references;
    fcidc_code *base; /* if this is a view under another metric, the owner of the arrays */
    const fcidc_alphabet *alphabet;
    size_t size, missing;
    unsigned length, split;
    uint64_t *words;
    fcidc_function *function;   /* of a systematic code; the rest is for other lists */
    fcidc_function *partial_of; /* of a partial code */
    uint32_t *places;           /* the value of each word */
    value_set labels;
    /* Instead of labels. For each value, the function's value in a partial code, or the word if
     * each word is its own value. */
    uint32_t *ascending;
};

/* Sets a message's redundancy, and returns whether it has one. */
typedef bool redundancy_source(const void *user, size_t message, uint64_t *redundancy);

/* As fcidc_code_partial, asking `source` for each message. */
fcidc_status code_from_source(const fcidc_function *function, unsigned r, redundancy_source *source,
                              const void *user, fcidc_code **code, fcidc_error *error);

/* The symbols of codeword `index` that follow its message. */
static inline fcidc_word code_redundancy(const fcidc_code *code, size_t index)
{
    const unsigned r = code->length - code->split;
    return (fcidc_word){code->words[index] & bits_mask(r * code->alphabet->width), r};
}

/* The steps of a fingerprint. Users store fingerprints, so these never change. */

/* One round of SplitMix64, which is a bijection in each argument. */
static inline uint64_t fingerprint_mix(uint64_t hash, uint64_t next)
{
    return fcidc_random_next(&(fcidc_random){hash ^ next});
}

/* A codeword's term. Terms are added, so that the order of the words does not count. */
uint64_t fingerprint_term(const char *label, uint64_t word);

fcidc_fingerprint fingerprint_finish(const fcidc_alphabet *alphabet, uint64_t sum, size_t length,
                                     unsigned r);

#endif
