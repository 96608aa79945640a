/* The LCS of a fixed word, the pattern, with a text that is read one symbol at a time from the
 * left. A state is one row of the LCS table in one integer, so texts share their prefixes:
 *
 *     const lcs_pattern pattern = lcs_pattern_in(1, a);
 *     lcs_state state = LCS_START;
 *     state = lcs_step_in(1, &pattern, state, 1);  the text is now "1"
 *     lcs_length(state);                           LCS(a, "1")
 *
 * For the pattern 0011 and the text 101 that row is 1 1 2 2. It rises at positions 0 and 2, so the
 * state has its zeros there. The step is that of Crochemore, Iliopoulos, Pinzon and Reid (2001).
 * The first argument is the alphabet's width. */
#ifndef CORE_METRIC_LCS_H
#define CORE_METRIC_LCS_H

#include "core/metric/bits.h"

/* Bit j of entry c is set if the pattern has c at position j. */
typedef union {
    uint64_t match[2];
    uint32_t base_match[4];
} lcs_pattern;

/* Bit j is clear if position j of the pattern lengthens the LCS with the text. */
typedef uint64_t lcs_state;

#define LCS_START UINT64_MAX

/* The pattern of the reversed word, which takes no reversal. */
static inline lcs_pattern lcs_pattern_backwards(unsigned width, fcidc_word word)
{
    if (width == 1) {
        return (lcs_pattern){{word_complement(word).bits, word.bits}};
    }
    const uint32_t low = bases_low_bits(word.bits);
    const uint32_t high = bases_low_bits(word.bits >> 1);
    const uint32_t all = (uint32_t)bits_mask(word.length);
    return (lcs_pattern){.base_match = {all ^ (high | low), ~high & low, high & ~low, high & low}};
}

static inline lcs_pattern lcs_pattern_in(unsigned width, fcidc_word word)
{
    return lcs_pattern_backwards(width, word_reverse_in(width, word));
}

static inline uint64_t lcs_matches(unsigned width, const lcs_pattern *pattern, unsigned symbol)
{
    return width == 1 ? pattern->match[symbol] : pattern->base_match[symbol];
}

/* Appends one symbol to the text. */
static inline lcs_state lcs_step_in(unsigned width, const lcs_pattern *pattern, lcs_state state,
                                    unsigned symbol)
{
    const uint64_t matched = state & lcs_matches(width, pattern, symbol);
    return (state + matched) | (state - matched);
}

/* The same in either metric, for a text of `done` symbols. Under substitutions the symbol can match
 * only in its own place, and the functions below count such matches. */
static inline lcs_state matches_step(unsigned width, bool insdel, const lcs_pattern *pattern,
                                     lcs_state state, unsigned symbol, unsigned done)
{
    return insdel ? lcs_step_in(width, pattern, state, symbol)
                  : state & ~(lcs_matches(width, pattern, symbol) & ~bits_mask(done) &
                              bits_mask(done + 1));
}

/* Appends a word to the text, which may grow to any length. */
static inline lcs_state lcs_read_in(unsigned width, const lcs_pattern *pattern, lcs_state state,
                                    fcidc_word text)
{
    for (unsigned i = 0; i < text.length; i++) {
        state = lcs_step_in(width, pattern, state, word_symbol(width, text, i));
    }
    return state;
}

/* The LCS of the pattern and the text so far. It never falls as the text grows. */
static inline unsigned lcs_length(lcs_state state)
{
    return bits_count(~state);
}

/* The LCS of the first `count` symbols of the pattern and the text so far. A text of i symbols can
 * be completed to the pattern's length within distance 2t exactly when this is at least i − t at
 * count = i. */
static inline unsigned lcs_of_prefix(lcs_state state, unsigned count)
{
    return bits_count(~state & bits_mask(count));
}

#endif
