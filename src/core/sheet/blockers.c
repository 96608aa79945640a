#include "core/sheet/blockers.h"

#include "core/base/bits.h"
#include "core/base/control.h"
#include "core/base/number.h"

const fcidc_alphabet *fcidc_sheet_alphabet(const fcidc_sheet *sheet)
{
    return sheet->function != NULL ? fcidc_function_alphabet(sheet->function)
                                   : fcidc_matrix_alphabet(sheet->matrix);
}

fcidc_word sheet_prefix(const fcidc_sheet *sheet, size_t row)
{
    return sheet->function != NULL ? (fcidc_word){row, fcidc_function_k(sheet->function)}
                                   : (fcidc_word){0, 0};
}

void blockers_list(const fcidc_sheet *sheet, size_t row, blocker_list *list)
{
    const fcidc_word prefix = sheet_prefix(sheet, row);
    const uint32_t *const values =
        sheet->function != NULL ? fcidc_function_values(sheet->function) : NULL;
    uint8_t lcs[FCIDC_SHEET_MAX_WORDS];
    list->alphabet = fcidc_sheet_alphabet(sheet);
    if (values != NULL) {
        fcidc_lcs_many_in(list->alphabet, prefix, sheet->rows, prefix.length, sheet->count, lcs);
    }
    list->prefix = prefix;
    list->r = sheet->r;
    list->count = 0;
    for (size_t i = 0; i < sheet->count; i++) {
        const size_t other = (size_t)sheet->rows[i];
        int needed = 0;
        if (values == NULL) {
            needed = other != row ? fcidc_matrix_entry(sheet->matrix, row, other) : 0;
        } else if (lcs[i] + sheet->t >= prefix.length && values[other] != values[row]) {
            /* Codewords are never closer than their messages (Lemma 3.18). */
            needed = (int)fcidc_distance_needed(&fcidc_insdel, sheet->t);
        }
        if (needed > 0) {
            const fcidc_word word = {sheet->words[i], sheet->r};
            list->of[list->count++] = (row_blocker){
                other, fcidc_word_join_in(list->alphabet, sheet_prefix(sheet, other), word),
                (unsigned)needed};
        }
    }
}

void blockers_test(const blocker_list *list, size_t index, const uint64_t *words, size_t count,
                   bool *blocked)
{
    const row_blocker *const blocker = &list->of[index];
    const unsigned length = blocker->codeword.length;
    const uint64_t head =
        fcidc_word_join_in(list->alphabet, list->prefix, (fcidc_word){0, list->r}).bits;
    uint64_t codewords[BLOCKERS_BATCH] = {0};
    uint8_t lcs[BLOCKERS_BATCH];
    for (size_t i = 0; i < count; i++) {
        codewords[i] = head | words[i];
    }
    fcidc_lcs_many_in(list->alphabet, blocker->codeword, codewords, length, count, lcs);
    for (size_t i = 0; i < count; i++) {
        blocked[i] = 2 * (length - lcs[i]) < blocker->needed;
    }
}

size_t blockers_filter(const blocker_list *list, uint64_t *words, size_t count)
{
    for (size_t index = 0; index < list->count && count > 0; index++) {
        bool blocked[BLOCKERS_BATCH];
        blockers_test(list, index, words, count, blocked);
        size_t kept = 0;
        for (size_t i = 0; i < count; i++) {
            words[kept] = words[i];
            kept += !blocked[i];
        }
        count = kept;
    }
    return count;
}

size_t blockers_batch(const blocker_list *list, uint64_t first, uint64_t *words)
{
    const size_t count =
        (size_t)MIN_OF(bits_mask(blockers_bits(list)) - first, BLOCKERS_BATCH - 1U) + 1;
    for (size_t i = 0; i < count; i++) {
        words[i] = first + i;
    }
    return count;
}

bool blockers_first_free(const blocker_list *list, uint64_t last, const fcidc_control *control,
                         uint64_t *word)
{
    control_poller poller = poller_start_late(control, "looking for a free word", 0);
    last = MIN_OF(last, bits_mask(blockers_bits(list)));
    for (uint64_t batch = 0; batch <= last / BLOCKERS_BATCH; batch++) {
        uint64_t words[BLOCKERS_BATCH];
        if (blockers_filter(list, words, blockers_batch(list, batch * BLOCKERS_BATCH, words)) > 0) {
            *word = words[0];
            return true;
        }
        if (!poller_spend(&poller, BLOCKERS_BATCH * list->count)) {
            break;
        }
    }
    return false;
}
