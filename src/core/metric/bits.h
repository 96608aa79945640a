/* Small operations on the bits of words. */
#ifndef CORE_METRIC_BITS_H
#define CORE_METRIC_BITS_H

#include "core/base/bits.h"

#include <fcidc/metric.h>

/* Complementing or reversing both of two words keeps their distance. */
static inline fcidc_word word_complement(fcidc_word word)
{
    return (fcidc_word){word.bits ^ bits_mask(word.length), word.length};
}

static inline fcidc_word word_reverse(fcidc_word word)
{
    uint64_t bits = __builtin_bswap64(word.bits);
    bits = (bits & 0x0f0f0f0f0f0f0f0f) << 4 | (bits >> 4 & 0x0f0f0f0f0f0f0f0f);
    bits = (bits & 0x3333333333333333) << 2 | (bits >> 2 & 0x3333333333333333);
    bits = (bits & 0x5555555555555555) << 1 | (bits >> 1 & 0x5555555555555555);
    return (fcidc_word){word.length == 0 ? 0 : bits >> (64 - word.length), word.length};
}

/* A one at the last bit of every run. */
static inline uint64_t word_run_ends(fcidc_word word)
{
    return ((word.bits ^ word.bits << 1) | 1) & bits_mask(word.length);
}

/* Deletes `count` bits, fewer than 64, that have `after` bits to their right. */
static inline uint64_t bits_delete(uint64_t bits, unsigned after, unsigned count)
{
    const uint64_t kept = bits_mask(after);
    return (bits >> count & ~kept) | (bits & kept);
}

/* Inserts `bit` so that it has `after` bits to its right; the word must be shorter than 64. */
static inline uint64_t bits_insert(uint64_t bits, unsigned after, unsigned bit)
{
    const uint64_t kept = bits_mask(after);
    return (bits & ~kept) << 1 | (uint64_t)bit << after | (bits & kept);
}

#endif
