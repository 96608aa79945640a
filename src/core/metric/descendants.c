/* Each subsequence is made only by its leftmost embedding. That embedding deletes symbols just at
 * the end of the word, or just before a kept symbol that differs from all of them. Insertions
 * mirror this: a symbol is inserted at the end, or before one that differs from it.
 *
 * So 00110 gives 0110 and 0010 at the ends of its first two runs, and 0011 at its own end. */
#include "core/metric/descendants.h"

#include "core/base/number.h"
#include "core/metric/bits.h"

uint64_t hamming_volume(unsigned q, unsigned n, unsigned t)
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
            for (unsigned other = 1; other < q; other++) {
                sums[i] = bits_add_saturating(sums[i], sums[i - 1]);
            }
        }
    }
    return sums[t];
}

uint64_t descendants_most_in(const fcidc_alphabet *alphabet, unsigned length, unsigned t)
{
    if (t > length) {
        return 0;
    }
    if (alphabet->kind == FCIDC_BINARY) {
        return hamming_volume(2, length - t, t);
    }
    return length > alphabet->max_length
               ? UINT64_MAX
               : descendants_count_in(alphabet, word_cyclic(alphabet->width, length), t);
}

uint64_t supersequences_count_in(const fcidc_alphabet *alphabet, unsigned length, unsigned t)
{
    return hamming_volume(alphabet->size, length + t, t);
}

uint64_t descendants_count_in(const fcidc_alphabet *alphabet, fcidc_word word, unsigned t)
{
    if (t > word.length) {
        return 0;
    }
    if (t == 1) {
        return fcidc_word_runs_in(alphabet, word);
    }
    /* ways[n][d] is |D_d| of the last n symbols. Their first symbol is either kept or deleted.
     * Words that arise in both ways begin with its next copy, after all before that are deleted. */
    uint64_t ways[FCIDC_MAX_LENGTH + 1][FCIDC_MAX_LENGTH + 1];
    unsigned next_copy[FCIDC_MAX_SYMBOLS] = {0}; /* the longest suffix yet that starts with each */
    ways[0][0] = 1;
    for (unsigned n = 1; n <= word.length; n++) {
        unsigned *const copy = &next_copy[word_symbol(alphabet->width, word, word.length - n)];
        const unsigned skipped = n - *copy;
        ways[n][0] = 1;
        for (unsigned d = 1; d <= MIN_OF(t, n); d++) {
            ways[n][d] = d == n ? 1
                                : ways[n - 1][d] + ways[n - 1][d - 1] -
                                      (skipped <= d ? ways[*copy - 1][d - skipped] : 0);
        }
        *copy = n;
    }
    return ways[word.length][t];
}

/* Deletes `due` bits, 0 < due < 64, in whole symbols among the `open` low bits, and returns the new
 * end of the list. */
static uint64_t *list_deletions(unsigned width, uint64_t bits, unsigned open, unsigned due,
                                uint64_t *end)
{
    const uint64_t symbol = bits_mask(width);
    uint64_t run_ends = symbols_nonzero(width, bits ^ bits << width) & bits_mask(open) & ~symbol;
    for (; run_ends != 0; run_ends &= run_ends - 1) {
        const unsigned after = bits_lowest(run_ends);
        if (due == width) {
            *end++ = bits_delete(bits, after, width);
            continue;
        }
        const uint64_t kept = bits >> (after - width) & symbol;
        for (unsigned count = width; count <= MIN_OF(open - after, due) &&
                                     (bits >> (after + count - width) & symbol) != kept;
             count += width) {
            const uint64_t shorter = bits_delete(bits, after, count);
            if (count == due) {
                *end++ = shorter;
            } else if (due - count < after) { /* the symbols past the kept one take the rest */
                end = list_deletions(width, shorter, after - width, due - count, end);
            }
        }
    }
    *end = bits >> due;
    return end + 1;
}

size_t descendants_list_in(const fcidc_alphabet *alphabet, fcidc_word word, unsigned t,
                           uint64_t *list)
{
    if (t > word.length) {
        return 0;
    }
    if (t == 0 || t == word.length) {
        list[0] = t == 0 ? word.bits : 0;
        return 1;
    }
    const unsigned width = alphabet->width;
    return (size_t)(list_deletions(width, word.bits, word.length * width, t * width, list) - list);
}

/* Inserts `due` bits, in whole symbols among or after the `open` low bits, and returns the new end
 * of the list. */
static uint64_t *list_insertions(unsigned width, uint64_t bits, unsigned open, unsigned due,
                                 uint64_t *end)
{
    for (unsigned after = width; due > 0 && after <= open; after += width) {
        const uint64_t kept = bits_mask(after);
        const uint64_t next = bits >> (after - width) & bits_mask(width);
        for (unsigned change = 1; change >> width == 0; change++) {
            const uint64_t longer =
                (bits & ~kept) << width | (next ^ change) << after | (bits & kept);
            if (due == width) {
                *end++ = longer;
            } else {
                end = list_insertions(width, longer, after, due - width, end);
            }
        }
    }
    for (uint64_t tail = 0; tail >> due == 0; tail++) {
        *end++ = bits << due | tail;
    }
    return end;
}

size_t supersequences_list_in(const fcidc_alphabet *alphabet, fcidc_word word, unsigned t,
                              uint64_t *list)
{
    const unsigned width = alphabet->width;
    return (size_t)(list_insertions(width, word.bits, word.length * width, t * width, list) - list);
}
