#include "core/base/number.h"
#include "core/metric/lcs.h"

#include <math.h>

enum { LONGEST_SEARCHED = 9 };

/* A word of n bits whose maximal alternating segments have lengths s_1 … s_m has a ball of
 * (n + 1 − m)(n − 1) + 2 − Σ (s_i − 1)(s_i − 2)/2 words at t = 1 (Sala and Dolecek, 2013). The sum
 * is convex, so for each m segments of nearly equal length are best. */
static double largest_for_one_error(double n)
{
    double largest = 0;
    for (unsigned segments = 1; segments <= n; segments++) {
        const double s = floor(n / segments);
        const double longer = n - s * segments;
        const double size = (n + 1 - segments) * (n - 1) + 2 - longer * s * (s - 1) / 2 -
                            (segments - longer) * (s - 1) * (s - 2) / 2;
        largest = fmax(largest, size);
    }
    return largest;
}

static double largest_by_search(unsigned length, unsigned t)
{
    uint8_t lcs[1 << LONGEST_SEARCHED];
    unsigned largest = 0;
    for (uint64_t centre = 0; centre < UINT64_C(1) << (length - 1); centre++) {
        const lcs_pattern pattern = lcs_pattern_of((fcidc_word){centre, length});
        lcs_row(&pattern, LCS_START, length, lcs);
        unsigned size = 0;
        for (size_t i = 0; i < (size_t)1 << length; i++) {
            size += lcs[i] + t >= length;
        }
        largest = MAX_OF(largest, size);
    }
    return largest;
}

/* Lemma 2.12 for a word of n runs: C(n + t − 1, t) · (C(n, 0) + … + C(n, t)). */
static double lemma_bound(double n, unsigned t)
{
    double deletions = 1;
    double binomial = 1;
    double insertions = 1;
    for (unsigned i = 1; i <= t && isfinite(deletions); i++) {
        deletions = deletions * (n + i - 1) / i;
        binomial = binomial * (n - i + 1) / i;
        insertions += binomial;
    }
    return deletions * insertions;
}

fcidc_largest_ball fcidc_ball_largest(unsigned length, unsigned t)
{
    const double all = exp2(length);
    if (t == 0) {
        return (fcidc_largest_ball){1, true};
    }
    /* An alternating word holds every word of half its length, rounded down. */
    if (t >= length - length / 2) {
        return (fcidc_largest_ball){all, true};
    }
    if (t == 1) {
        return (fcidc_largest_ball){largest_for_one_error(length), true};
    }
    if (length <= LONGEST_SEARCHED) {
        return (fcidc_largest_ball){largest_by_search(length, t), true};
    }
    return (fcidc_largest_ball){fmin(all, lemma_bound(length, t)), false};
}
