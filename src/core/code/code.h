/* The inside of a code. */
#ifndef CORE_CODE_CODE_H
#define CORE_CODE_CODE_H

#include "core/base/refcount.h"
#include "core/function/value_set.h"

#include <fcidc/code.h>

struct fcidc_code {
    refcount references;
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

/* A code with room for its words; NULL if memory runs out. */
fcidc_code *code_allocate(const fcidc_alphabet *alphabet, size_t size, unsigned length,
                          unsigned split);

/* Checks that the codewords fit. `filled` is NULL if every message has one. */
fcidc_status code_check_redundancy(const fcidc_function *function, unsigned r,
                                   const uint64_t *redundancy, const bool *filled,
                                   fcidc_error *error);

/* Sets a message's redundancy, and returns whether it has one. */
typedef bool redundancy_source(const void *user, size_t message, uint64_t *redundancy);

/* As fcidc_code_partial, asking `source` for each message. */
fcidc_status code_from_source(const fcidc_function *function, unsigned r, redundancy_source *source,
                              const void *user, fcidc_code **code, fcidc_error *error);

#endif
