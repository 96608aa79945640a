/* The words that are free for a row, and first fit. */
#include "core/base/bits.h"
#include "core/base/control.h"
#include "core/base/error.h"
#include "core/sheet/blockers.h"

#include <string.h>

enum { SAMPLE = 16 * BLOCKERS_BATCH };

void fcidc_sheet_mark_free(const fcidc_sheet *sheet, size_t row, uint64_t first, size_t count,
                           bool *is_free)
{
    blocker_list list;
    blockers_list(sheet, row, &list);
    memset(is_free, 0, count * sizeof *is_free);
    for (size_t done = 0; done < count; done += BLOCKERS_BATCH) {
        uint64_t words[BLOCKERS_BATCH];
        const size_t kept =
            blockers_filter(&list, words, blockers_batch(&list, first + done, words));
        for (size_t i = 0; i < kept && words[i] - first < count; i++) {
            is_free[words[i] - first] = true;
        }
    }
}

fcidc_free_words fcidc_sheet_count_free(const fcidc_sheet *sheet, size_t row)
{
    blocker_list list;
    blockers_list(sheet, row, &list);
    const bool exact = fcidc_sheet_is_exact(sheet);
    fcidc_free_words counted = {exact ? 1U << blockers_bits(&list) : SAMPLE, 0, exact};
    fcidc_random random = {0};
    for (uint32_t done = 0; done < counted.seen; done += BLOCKERS_BATCH) {
        uint64_t words[BLOCKERS_BATCH];
        const size_t count = blockers_batch(&list, done, words);
        for (size_t i = 0; i < count && !exact; i++) {
            words[i] = fcidc_random_next(&random) & bits_mask(blockers_bits(&list));
        }
        counted.free_count += (uint32_t)blockers_filter(&list, words, count);
    }
    return counted;
}

fcidc_status fcidc_sheet_fill(fcidc_sheet *sheet, const fcidc_control *control, fcidc_error *error)
{
    const size_t rows = fcidc_sheet_size(sheet);
    if (rows > FCIDC_SHEET_MAX_WORDS) {
        return FAIL(error, FCIDC_PAST_LIMIT,
                    "a sheet holds at most %d words, and this has %zu rows", FCIDC_SHEET_MAX_WORDS,
                    rows);
    }
    for (size_t row = 0; row < rows; row++) {
        if (fcidc_sheet_word(sheet, row, NULL)) {
            continue;
        }
        blocker_list list;
        fcidc_word word = {0, sheet->r};
        blockers_list(sheet, row, &list);
        if (blockers_first_free(&list, UINT64_MAX, control, &word.bits)) {
            TRY(fcidc_sheet_assign(sheet, row, word, error));
        }
        if (!control_keep_going(control, "first fit", row, rows)) {
            return FAIL_STOPPED(error);
        }
    }
    return FCIDC_OK;
}
