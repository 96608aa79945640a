/* Varshamov–Tenengolts codes: words of one length and one syndrome are at least 4 apart.
 *
 * The syndrome of n bits is their moment modulo n + 1. That of n bases is the moment of their
 * differences modulo 4n (the differential code of Nguyen, Cai and Siegel). */
#ifndef CORE_METRIC_SYNDROME_H
#define CORE_METRIC_SYNDROME_H

#include "core/metric/bits.h"

enum { SYNDROME_MAX_COUNT = 2 * FCIDC_MAX_LENGTH };

/* The modulus. */
static inline unsigned syndrome_count(unsigned width, unsigned length)
{
    return width == 1 || length == 0 ? length + 1 : 4 * length;
}

/* Σ i·xᵢ, with the word's first symbol at position `first`. */
static inline unsigned syndrome_moment(unsigned width, fcidc_word word, unsigned first)
{
    unsigned sum = 0;
    for (unsigned i = 0; i < word.length; i++) {
        sum += (first + i) * word_symbol(width, word, i);
    }
    return sum;
}

/* The word whose syndrome is the moment of `terms`; a bijection. Each base is the sum of the terms
 * from its place on. */
static inline fcidc_word syndrome_word(unsigned width, fcidc_word terms)
{
    if (width == 1) {
        return terms;
    }
    fcidc_word word = {0, terms.length};
    uint64_t sum = 0;
    for (unsigned shift = 0; shift < 2 * terms.length; shift += 2) {
        sum = (sum + (terms.bits >> shift)) % 4;
        word.bits |= sum << shift;
    }
    return word;
}

#endif
