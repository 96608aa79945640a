/* Small operations on the bits of words. Those that serve any alphabet take its width, which folds
 * away where it is a constant. */
#ifndef CORE_METRIC_BITS_H
#define CORE_METRIC_BITS_H

#include "core/base/bit_ops.h"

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

#define BASE_LOW_BITS UINT64_C(0x5555555555555555)

static inline fcidc_word word_reverse_in(unsigned width, fcidc_word word)
{
    const uint64_t bits = word_reverse((fcidc_word){word.bits, word.length * width}).bits;
    const uint64_t swapped = (bits & BASE_LOW_BITS) << 1 | (bits >> 1 & BASE_LOW_BITS);
    return (fcidc_word){width == 1 ? bits : swapped, word.length};
}

/* A loop over the symbols, unrolled where the width is a constant. */
/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define FOR_EACH_SYMBOL(symbol, width)                                                             \
    _Pragma("GCC unroll 4") for (unsigned symbol = 0; symbol < 1U << (width); symbol++)
/* NOLINTEND(bugprone-macro-parentheses) */

/* The symbol at `position`, counted from 0 at the left. */
static inline unsigned word_symbol(unsigned width, fcidc_word word, unsigned position)
{
    return (unsigned)(word.bits >> (word.length - 1 - position) * width & bits_mask(width));
}

/* A word that cycles through the alphabet: …0101 or …ACGT. */
static inline fcidc_word word_cyclic(unsigned width, unsigned length)
{
    const uint64_t cycles = width == 1 ? BASE_LOW_BITS : UINT64_C(0x1b1b1b1b1b1b1b1b);
    return (fcidc_word){cycles & bits_mask(length * width), length};
}

/* One symbol, `length` times. */
static inline fcidc_word word_constant(unsigned width, unsigned symbol, unsigned length)
{
    return (fcidc_word){bits_mask(length * width) / bits_mask(width) * symbol, length};
}

/* The least word that a permutation of the symbols makes of this one. */
static inline uint64_t word_least_renaming(unsigned width, fcidc_word word)
{
    unsigned names[FCIDC_MAX_SYMBOLS] = {0}; /* from 1, in order of first appearance */
    unsigned named = 0;
    uint64_t bits = 0;
    for (unsigned i = 0; i < word.length; i++) {
        unsigned *name = &names[word_symbol(width, word, i)];
        *name = *name > 0 ? *name : ++named;
        bits = bits << width | (*name - 1);
    }
    return bits;
}

/* A one at the low bit of every symbol that is not 0. */
static inline uint64_t symbols_nonzero(unsigned width, uint64_t bits)
{
    return width == 1 ? bits : (bits | bits >> 1) & BASE_LOW_BITS;
}

/* The places at which two words of one length differ. */
static inline unsigned word_mismatches(unsigned width, uint64_t a, uint64_t b)
{
    return bits_count(symbols_nonzero(width, a ^ b));
}

/* The word that a becomes when it takes b's symbol at the first half of their differences. */
static inline fcidc_word word_halfway(unsigned width, fcidc_word a, fcidc_word b)
{
    uint64_t taken = symbols_nonzero(width, a.bits ^ b.bits);
    for (unsigned left = bits_count(taken) / 2; left > 0; left--) {
        taken &= taken - 1;
    }
    return (fcidc_word){a.bits ^ ((a.bits ^ b.bits) & taken * bits_mask(width)), a.length};
}

/* A one at the last bit of every run. */
static inline uint64_t word_run_ends_in(unsigned width, fcidc_word word)
{
    return (symbols_nonzero(width, word.bits ^ word.bits << width) | 1) &
           bits_mask(word.length * width);
}

/* The low bit of each base, side by side. */
static inline uint32_t bases_low_bits(uint64_t bits)
{
    bits &= BASE_LOW_BITS;
    bits = (bits | bits >> 1) & 0x3333333333333333;
    bits = (bits | bits >> 2) & 0x0f0f0f0f0f0f0f0f;
    bits = (bits | bits >> 4) & 0x00ff00ff00ff00ff;
    bits = (bits | bits >> 8) & 0x0000ffff0000ffff;
    return (uint32_t)(bits | bits >> 16);
}

/* Deletes `count` bits, fewer than 64, that have `after` bits to their right. */
static inline uint64_t bits_delete(uint64_t bits, unsigned after, unsigned count)
{
    const uint64_t kept = bits_mask(after);
    return (bits >> count & ~kept) | (bits & kept);
}

#endif
