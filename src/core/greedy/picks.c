#include "core/greedy/picks.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/metric/bits.h"

#include <stdlib.h>
#include <string.h>

int picks_compare(const void *left, const void *right)
{
    const fcidc_pick *a = left;
    const fcidc_pick *b = right;
    if (a->r != b->r) {
        return a->r < b->r ? -1 : 1;
    }
    return (a->row > b->row) - (a->row < b->row);
}

const fcidc_pick *picks_find(pick_list picks, unsigned r, size_t row)
{
    const fcidc_pick key = {r, row, 0};
    return picks.count == 0 ? NULL
                            : bsearch(&key, picks.at, picks.count, sizeof key, picks_compare);
}

static fcidc_status check_picks(const fcidc_alphabet *alphabet, const fcidc_pick *picks,
                                size_t count, size_t rows, fcidc_error *error)
{
    for (size_t i = 0; i < count; i++) {
        TRY(number_check("the length of a picked word", picks[i].r, 0, alphabet->max_length,
                         error));
        TRY(number_check("the row of a picked word", picks[i].row, 0, rows - 1, error));
        if (picks[i].word > bits_mask(picks[i].r * alphabet->width)) {
            return FAIL(error, FCIDC_BAD_INPUT, "pick %zu has more than %u %s", i + 1, picks[i].r,
                        alphabet->units);
        }
        if (i > 0 && picks_compare(&picks[i - 1], &picks[i]) >= 0) {
            return FAIL(error, FCIDC_BAD_INPUT, "pick %zu does not come after pick %zu in the run",
                        i + 1, i);
        }
    }
    return FCIDC_OK;
}

fcidc_status picks_copy(const fcidc_alphabet *alphabet, const fcidc_pick *picks, size_t count,
                        size_t rows, pick_list *copy, fcidc_error *error)
{
    TRY(check_picks(alphabet, picks, count, rows, error));
    *copy = (pick_list){NULL, count};
    if (count > 0) {
        copy->at = malloc(count * sizeof *picks);
        if (copy->at == NULL) {
            return FAIL_MEMORY(error);
        }
        memcpy(copy->at, picks, count * sizeof *picks);
    }
    return FCIDC_OK;
}
