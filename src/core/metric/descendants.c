/* Each subsequence is made only by its leftmost embedding. That embedding deletes bits just at the
 * end of the word, or at the end of a run when it keeps the bit that follows. Insertions mirror
 * this: a bit is inserted at the end, or before a bit that differs from it.
 *
 * So 00110 gives 0110 and 0010 at the ends of its first two runs, and 0011 at its own end. */
#include "core/metric/descendants.h"

#include "core/base/number.h"
#include "core/metric/bits.h"

/* C(n, 0) + … + C(n, t), or UINT64_MAX if that is more. */
static uint64_t binomial_sum(unsigned n, unsigned t)
{
    uint64_t sums[FCIDC_MAX_LENGTH + 1];
    t = MIN_OF(t, n);
    if (t > FCIDC_MAX_LENGTH) {
        return UINT64_MAX;
    }
    for (unsigned i = 0; i <= t; i++) {
        sums[i] = 1;
    }
    for (unsigned row = 0; row < n; row++) {
        for (unsigned i = t; i > 0; i--) {
            sums[i] = bits_add_saturating(sums[i], sums[i - 1]);
        }
    }
    return sums[t];
}

uint64_t descendants_most(unsigned length, unsigned t)
{
    return t > length ? 0 : binomial_sum(length - t, t);
}

uint64_t supersequences_count(unsigned length, unsigned t)
{
    return binomial_sum(length + t, t);
}

uint64_t descendants_count(fcidc_word word, unsigned t)
{
    if (t > word.length) {
        return 0;
    }
    if (t == 1) {
        return fcidc_word_runs(word);
    }
    /* ways[n][d] is |D_d| of the last n bits. A descendant starts with the first of them, or with
     * the other bit at the price of deleting the first run. */
    uint64_t ways[FCIDC_MAX_LENGTH + 1][FCIDC_MAX_LENGTH + 1];
    unsigned run = 0;
    for (unsigned n = 0; n <= word.length; n++) {
        run = n >= 2 && ((word.bits ^ word.bits >> 1) >> (n - 2) & 1) == 0 ? run + 1 : 1;
        for (unsigned d = 0; d <= MIN_OF(t, n); d++) {
            ways[n][d] = d == n ? 1 : ways[n - 1][d] + (run <= d ? ways[n - run - 1][d - run] : 0);
        }
    }
    return ways[word.length][t];
}

/* Makes t deletions, 0 < t < 64, among the `open` low bits, and returns the new end of the list. */
static uint64_t *list_deletions(uint64_t bits, unsigned open, unsigned t, uint64_t *end)
{
    uint64_t run_ends = word_run_ends((fcidc_word){bits, open}) & ~UINT64_C(1);
    while (run_ends != 0) {
        const unsigned after = bits_lowest(run_ends);
        run_ends &= run_ends - 1;
        if (t == 1) {
            *end++ = bits_delete(bits, after, 1);
            continue;
        }
        /* The bit after the run is kept, and the bits beyond it must take the other deletions. */
        const unsigned fewest = after >= t ? 1 : t + 1 - after;
        const unsigned run = (run_ends == 0 ? open : bits_lowest(run_ends)) - after;
        for (unsigned count = fewest; count <= MIN_OF(run, t); count++) {
            const uint64_t shorter = bits_delete(bits, after, count);
            if (count == t) {
                *end++ = shorter;
            } else {
                end = list_deletions(shorter, after - 1, t - count, end);
            }
        }
    }
    *end = bits >> t;
    return end + 1;
}

size_t descendants_list(fcidc_word word, unsigned t, uint64_t *list)
{
    if (t > word.length) {
        return 0;
    }
    if (t == 0 || t == word.length) {
        list[0] = t == 0 ? word.bits : 0;
        return 1;
    }
    return (size_t)(list_deletions(word.bits, word.length, t, list) - list);
}

/* Makes t insertions among or after the `open` low bits, and returns the new end of the list. */
static uint64_t *list_insertions(uint64_t bits, unsigned open, unsigned t, uint64_t *end)
{
    for (unsigned after = 1; t > 0 && after <= open; after++) {
        const uint64_t longer = bits_insert(bits, after, ~bits >> (after - 1) & 1);
        if (t == 1) {
            *end++ = longer;
        } else {
            end = list_insertions(longer, after, t - 1, end);
        }
    }
    for (uint64_t tail = 0; tail >> t == 0; tail++) {
        *end++ = bits << t | tail;
    }
    return end;
}

size_t supersequences_list(fcidc_word word, unsigned t, uint64_t *list)
{
    return (size_t)(list_insertions(word.bits, word.length, t, list) - list);
}
