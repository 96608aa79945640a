#include "core/metric/lcs.h"

#include "core/base/number.h"
#include "core/metric/word.h"

/* Reading both words from the right gives the same length and needs no reversal. */
static inline unsigned lcs_backwards(unsigned width, fcidc_word a, fcidc_word b)
{
    const lcs_pattern pattern = lcs_pattern_backwards(width, a);
    lcs_state state = LCS_START;
    for (unsigned i = 0; i < b.length; i++, b.bits >>= width) {
        state = lcs_step_in(width, &pattern, state, (unsigned)(b.bits & bits_mask(width)));
    }
    return lcs_length(state);
}

unsigned fcidc_lcs_in(const fcidc_alphabet *alphabet, fcidc_word a, fcidc_word b)
{
    return alphabet->width == 1 ? lcs_backwards(1, a, b) : lcs_backwards(2, a, b);
}

unsigned fcidc_matches_in(const fcidc_alphabet *alphabet, fcidc_word a, fcidc_word b)
{
    if (alphabet_is_insdel(alphabet)) {
        return fcidc_lcs_in(alphabet, a, b);
    }
    const unsigned length = MIN_OF(a.length, b.length);
    return length - word_mismatches(alphabet->width,
                                    fcidc_word_slice_in(alphabet, a, 0, length).bits,
                                    fcidc_word_slice_in(alphabet, b, 0, length).bits);
}

unsigned fcidc_distance_in(const fcidc_alphabet *alphabet, fcidc_word a, fcidc_word b)
{
    return alphabet_is_insdel(alphabet)
               ? a.length + b.length - 2 * fcidc_lcs_in(alphabet, a, b)
               : MAX_OF(a.length, b.length) - fcidc_matches_in(alphabet, a, b);
}

void fcidc_lcs_table_fill_in(const fcidc_alphabet *alphabet, fcidc_word a, fcidc_word b,
                             fcidc_lcs_table *table)
{
    for (unsigned i = 0; i <= a.length; i++) {
        for (unsigned j = 0; j <= b.length; j++) {
            if (i == 0 || j == 0) {
                table->at[i][j] = 0;
            } else if (word_symbol(alphabet->width, a, i - 1) ==
                       word_symbol(alphabet->width, b, j - 1)) {
                table->at[i][j] = (uint8_t)(table->at[i - 1][j - 1] + 1);
            } else {
                table->at[i][j] = MAX_OF(table->at[i - 1][j], table->at[i][j - 1]);
            }
        }
    }
}
