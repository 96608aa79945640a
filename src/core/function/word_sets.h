/* A set of small numbers on every word of one length, carried to the words one symbol shorter or
 * longer. Two messages are within 2t exactly when t deletions can make them equal (Prop. 3.5), so
 * this answers questions about all pairs in about k steps a message. */
#ifndef CORE_FUNCTION_WORD_SETS_H
#define CORE_FUNCTION_WORD_SETS_H

#include "core/base/bitset.h"

#include <fcidc/function.h>

typedef struct {
    unsigned width;  /* of a symbol */
    unsigned length; /* of the words */
    size_t limbs;    /* in a set */
    uint64_t *sets;  /* a bitset for each word, in counting order */
    uint64_t *spare;
} word_sets;

/* Empty sets, with room for 0 … capacity − 1, on the messages of a function. */
fcidc_status word_sets_init(word_sets *level, const fcidc_function *function, size_t capacity,
                            const fcidc_control *control, fcidc_error *error);
void word_sets_free(word_sets *level);

/* Each word one symbol shorter, or longer (up to k), gets the union over the words one deletion or
 * insertion away. False if stopped. */
bool word_sets_shorten(word_sets *level, const fcidc_control *control, const char *phase);
bool word_sets_lengthen(word_sets *level, const fcidc_control *control, const char *phase);

static inline size_t word_sets_count(const word_sets *level)
{
    return (size_t)1 << level->length * level->width;
}

static inline uint64_t *word_sets_at(const word_sets *level, size_t word)
{
    return level->sets + word * level->limbs;
}

#endif
