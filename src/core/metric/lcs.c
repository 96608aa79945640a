#include "core/metric/lcs.h"

#include "core/base/number.h"

unsigned fcidc_lcs(fcidc_word a, fcidc_word b)
{
    /* Reading both words from the right gives the same length and needs no reversal. */
    const lcs_pattern pattern = {{word_complement(a).bits, a.bits}};
    lcs_state state = LCS_START;
    for (unsigned i = 0; i < b.length; i++) {
        state = lcs_step(&pattern, state, b.bits >> i & 1);
    }
    return lcs_length(state);
}

unsigned fcidc_distance(fcidc_word a, fcidc_word b)
{
    return a.length + b.length - 2 * fcidc_lcs(a, b);
}

void fcidc_lcs_table_fill(fcidc_word a, fcidc_word b, fcidc_lcs_table *table)
{
    for (unsigned i = 0; i <= a.length; i++) {
        for (unsigned j = 0; j <= b.length; j++) {
            if (i == 0 || j == 0) {
                table->at[i][j] = 0;
            } else if (fcidc_word_bit(a, i - 1) == fcidc_word_bit(b, j - 1)) {
                table->at[i][j] = (uint8_t)(table->at[i - 1][j - 1] + 1);
            } else {
                table->at[i][j] = MAX_OF(table->at[i - 1][j], table->at[i][j - 1]);
            }
        }
    }
}
