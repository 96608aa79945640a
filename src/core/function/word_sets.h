/* A set of small numbers on every word of one length, carried to the words one bit shorter or
 * longer. Two messages are within 2t exactly when t deletions can make them equal (Prop. 3.5), so
 * this answers questions about all pairs in about k · 2^k steps. */
#ifndef CORE_FUNCTION_WORD_SETS_H
#define CORE_FUNCTION_WORD_SETS_H

#include <fcidc/base.h>

enum { SET_LIMB_BITS = 64 };

typedef struct {
    unsigned length; /* of the words */
    size_t limbs;    /* in a set */
    uint64_t *sets;  /* by word, in counting order */
    uint64_t *spare;
} word_sets;

/* Empty sets, with room for 0 … capacity − 1, on the words of k bits. */
fcidc_status word_sets_init(word_sets *level, unsigned k, size_t capacity,
                            const fcidc_control *control, fcidc_error *error);
void word_sets_free(word_sets *level);

/* Each word one bit shorter, or longer (up to k), gets the union over the words one deletion or
 * insertion away. False if stopped. */
bool word_sets_shorten(word_sets *level, const fcidc_control *control, const char *phase);
bool word_sets_lengthen(word_sets *level, const fcidc_control *control, const char *phase);

static inline size_t word_sets_count(const word_sets *level)
{
    return (size_t)1 << level->length;
}

static inline uint64_t *word_sets_at(const word_sets *level, size_t word)
{
    return level->sets + word * level->limbs;
}

static inline size_t set_limbs(size_t capacity)
{
    return (capacity + SET_LIMB_BITS - 1) / SET_LIMB_BITS;
}

static inline void set_add(uint64_t *set, size_t member)
{
    set[member / SET_LIMB_BITS] |= UINT64_C(1) << member % SET_LIMB_BITS;
}

static inline bool set_has(const uint64_t *set, size_t member)
{
    return (set[member / SET_LIMB_BITS] >> member % SET_LIMB_BITS & 1) != 0;
}

static inline void set_unite(uint64_t *restrict to, const uint64_t *restrict from, size_t limbs)
{
    enum { GROUP = 4 }; /* a fixed count, which compilers turn into vector code even at -O2 */
    size_t i = 0;
    for (; i + GROUP <= limbs; i += GROUP) {
        for (size_t j = 0; j < GROUP; j++) {
            to[i + j] |= from[i + j];
        }
    }
    for (; i < limbs; i++) {
        to[i] |= from[i];
    }
}

/* The least and the greatest member in limb `index`, which is not 0. */
static inline uint32_t set_least(uint64_t limb, size_t index)
{
    return (uint32_t)(index * SET_LIMB_BITS) + (uint32_t)__builtin_ctzll(limb);
}

static inline uint32_t set_greatest(uint64_t limb, size_t index)
{
    return (uint32_t)((index + 1) * SET_LIMB_BITS - 1) - (uint32_t)__builtin_clzll(limb);
}

#endif
