/* The LCS of a fixed word, the pattern, with a text that is read one bit at a time from the left.
 * A state is one row of the LCS table in one integer, so texts with a common prefix share work:
 *
 *     const lcs_pattern pattern = lcs_pattern_of(a);
 *     lcs_state state = LCS_START;
 *     state = lcs_step(&pattern, state, 1);      the text is now "1"
 *     lcs_length(state);                         LCS(a, "1")
 *
 * For the pattern 0011 and the text 101 that row is 1 1 2 2. It rises at positions 0 and 2, so the
 * state has its zeros there. The step is that of Crochemore, Iliopoulos, Pinzon and Reid (2001). */
#ifndef CORE_METRIC_LCS_H
#define CORE_METRIC_LCS_H

#include "core/metric/bits.h"

typedef struct {
    uint64_t match[2]; /* bit j of match[c] is set if the pattern has c at position j */
} lcs_pattern;

/* Bit j is clear if position j of the pattern lengthens the LCS with the text. */
typedef uint64_t lcs_state;

#define LCS_START UINT64_MAX

static inline lcs_pattern lcs_pattern_of(fcidc_word word)
{
    const fcidc_word reversed = word_reverse(word);
    return (lcs_pattern){{word_complement(reversed).bits, reversed.bits}};
}

/* Appends one bit to the text. */
static inline lcs_state lcs_step(const lcs_pattern *pattern, lcs_state state, unsigned bit)
{
    const uint64_t matched = state & pattern->match[bit];
    return (state + matched) | (state - matched);
}

/* Appends a word to the text, which may grow to any length. */
static inline lcs_state lcs_read(const lcs_pattern *pattern, lcs_state state, fcidc_word text)
{
    for (unsigned left = text.length; left > 0; left--) {
        state = lcs_step(pattern, state, text.bits >> (left - 1) & 1);
    }
    return state;
}

/* The LCS of the pattern and the text so far. It never falls as the text grows. */
static inline unsigned lcs_length(lcs_state state)
{
    return bits_count(~state);
}

/* The LCS of the first `count` bits of the pattern and the text so far. A text of i bits can be
 * completed to the pattern's length within distance 2t exactly when this is at least i − t at
 * count = i. */
static inline unsigned lcs_of_prefix(lcs_state state, unsigned count)
{
    return bits_count(~state & bits_mask(count));
}

#endif
