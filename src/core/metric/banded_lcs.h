/* Whether a text, read from the left, will end within `radius` deletions of a word of its length.
 *
 * That takes length − radius matches. This is the LCS state of lcs.h, kept to a band as in
 * Ukkonen's algorithm: it forgets the common subsequences that have skipped more than `radius`
 * symbols of the word, since these cannot reach that many. With m zeros in the state,
 *
 *     lacking = length − radius − m,   and every zero is among the first m + radius positions.
 *
 * So at least `lacking` symbols of the word are unused, and a text that copies them gets there.
 * One count therefore decides. For the word 0011 and radius 1:
 *
 *     text   zeros at   lacking
 *     1      none       3         matching this 1 would skip two bits of the word
 *     11     none       3         more than the two bits left: no text 11.. comes close
 *     10     0          2
 *     101    0 2        1
 *     1011   0 2 3      0         close: both words become 011 */
#ifndef CORE_METRIC_BANDED_LCS_H
#define CORE_METRIC_BANDED_LCS_H

#include "core/metric/lcs.h"

typedef struct {
    lcs_pattern word;
    lcs_state state;
    uint32_t tag;    /* the caller's */
    int32_t lacking; /* matches still needed for the text to be close; at most 0 once it is */
} banded_lcs;

/* For a text that begins with `head`. */
static inline banded_lcs banded_lcs_start(unsigned width, fcidc_word word, unsigned radius,
                                          fcidc_word head)
{
    banded_lcs made = {.word = lcs_pattern_in(width, word)};
    made.state = lcs_read_in(width, &made.word, LCS_START, head);
    unsigned matched = lcs_length(made.state);
    for (; bits_width(~made.state) > matched + radius; matched--) {
        made.state |= ~bits_mask(bits_width(~made.state) - 1);
    }
    made.lacking = (int)word.length - (int)radius - (int)matched;
    return made;
}

/* Reads one more symbol. Matches must still be lacking. The result is written in place, since a
 * returned copy goes through the stack and stalls the load that follows. */
static inline void banded_lcs_read(unsigned width, const banded_lcs *before, unsigned symbol,
                                   unsigned length, banded_lcs *after)
{
    const uint64_t too_far = ~UINT64_C(1) << (length - (unsigned)before->lacking);
    const lcs_state state = lcs_step_in(width, &before->word, before->state, symbol) | too_far;
    /* A state falls, as a number, exactly when its LCS grows. */
    const int32_t lacking = before->lacking - (state < before->state);
    after->word = before->word;
    after->state = state;
    after->tag = before->tag;
    after->lacking = lacking;
}

/* The most copies of `symbol`, up to `most`, that the rest of the text can have without coming too
 * close by them alone. Giving up the last matches may leave more of the word to match. In the
 * example above the text 10 tolerates one more 1, since two would make 1011. */
static inline int banded_lcs_tolerance(unsigned width, const banded_lcs *of, unsigned symbol,
                                       int most)
{
    const uint64_t copies = lcs_matches(width, &of->word, symbol);
    uint64_t matches = ~of->state;
    for (int needed = of->lacking; needed <= most; needed++) {
        const uint64_t used = bits_mask(bits_width(matches));
        if ((int)bits_count(copies & ~used) >= needed) {
            return needed - 1;
        }
        if (matches == 0 || (int)bits_count(copies) <= needed) {
            break;
        }
        matches &= used >> 1;
    }
    return most;
}

#endif
