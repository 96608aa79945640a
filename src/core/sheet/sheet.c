/* A sheet's words, and the conflicts among them. */
#include "core/base/number.h"
#include "core/code/length.h"
#include "core/sheet/blockers.h"

#include <string.h>

bool fcidc_sheet_is_exact(const fcidc_sheet *sheet)
{
    return sheet->r * fcidc_sheet_alphabet(sheet)->width <= FCIDC_SHEET_EXACT_LENGTH;
}

size_t fcidc_sheet_size(const fcidc_sheet *sheet)
{
    return sheet->function != NULL ? (size_t)fcidc_word_count(fcidc_sheet_alphabet(sheet),
                                                              fcidc_function_k(sheet->function))
                                   : fcidc_matrix_size(sheet->matrix);
}

/* Finds the place that a row has, or would have, among the filled ones. */
static bool find(const fcidc_sheet *sheet, size_t row, size_t *place)
{
    size_t low = 0;
    for (size_t high = sheet->count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (sheet->rows[middle] < row) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    *place = low;
    return low < sheet->count && sheet->rows[low] == row;
}

/* Moves the filled rows from place `from` on to place `to`. */
static void shift(fcidc_sheet *sheet, size_t from, size_t to)
{
    const size_t moved = sheet->count - from;
    memmove(sheet->rows + to, sheet->rows + from, moved * sizeof *sheet->rows);
    memmove(sheet->words + to, sheet->words + from, moved * sizeof *sheet->words);
    sheet->count = to + moved;
}

fcidc_status fcidc_sheet_assign(fcidc_sheet *sheet, size_t row, fcidc_word word, fcidc_error *error)
{
    TRY(number_check("the row", row, 0, fcidc_sheet_size(sheet) - 1, error));
    TRY(code_check_length_in(fcidc_sheet_alphabet(sheet), sheet_prefix(sheet, row).length, sheet->r,
                             error));
    if (word.length != sheet->r) {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "the sheet has r = %u, so a word of length %u does not fit", sheet->r,
                    word.length);
    }
    size_t place = 0;
    if (!find(sheet, row, &place)) {
        if (sheet->count == FCIDC_SHEET_MAX_WORDS) {
            return FAIL(error, FCIDC_PAST_LIMIT, "a sheet holds at most %d words",
                        FCIDC_SHEET_MAX_WORDS);
        }
        shift(sheet, place, place + 1);
    }
    sheet->rows[place] = row;
    sheet->words[place] = word.bits;
    return FCIDC_OK;
}

void fcidc_sheet_clear(fcidc_sheet *sheet, size_t row)
{
    size_t place = 0;
    if (find(sheet, row, &place)) {
        shift(sheet, place + 1, place);
    }
}

bool fcidc_sheet_word(const fcidc_sheet *sheet, size_t row, fcidc_word *word)
{
    size_t place = 0;
    const bool filled = find(sheet, row, &place);
    if (filled && word != NULL) {
        *word = (fcidc_word){sheet->words[place], sheet->r};
    }
    return filled;
}

size_t fcidc_sheet_rivals(const fcidc_sheet *sheet, size_t row, fcidc_word word, size_t from,
                          fcidc_conflict *conflict)
{
    blocker_list list;
    blockers_list(sheet, row, &list);
    const fcidc_word codeword = fcidc_word_join_in(list.alphabet, list.prefix, word);
    const row_blocker *chosen = NULL;
    size_t count = 0;
    for (const row_blocker *each = list.of; each < list.of + list.count; each++) {
        if (fcidc_distance_in(list.alphabet, codeword, each->codeword) < each->needed) {
            chosen = chosen == NULL || (chosen->row < from && each->row >= from) ? each : chosen;
            count++;
        }
    }
    if (chosen != NULL && conflict != NULL) {
        const unsigned split = list.prefix.length;
        *conflict = (fcidc_conflict){row,
                                     chosen->row,
                                     {{codeword, split}, {chosen->codeword, split}},
                                     fcidc_distance_in(list.alphabet, codeword, chosen->codeword),
                                     chosen->needed,
                                     {0, 0}};
        fcidc_alignment alignment;
        if (fcidc_align_in(list.alphabet, conflict->words[0], conflict->words[1], 0, &alignment,
                           NULL) == FCIDC_OK) {
            conflict->common = alignment.common;
        }
    }
    return count;
}

uint64_t fcidc_sheet_conflicts(const fcidc_sheet *sheet)
{
    uint64_t ordered = 0;
    for (size_t i = 0; i < sheet->count; i++) {
        ordered += fcidc_sheet_rivals(sheet, (size_t)sheet->rows[i],
                                      (fcidc_word){sheet->words[i], sheet->r}, 0, NULL);
    }
    return ordered / 2;
}
