#include "app/state/sheet_state.h"

#include "core/base/error.h"
#include "core/base/number.h"

#include <string.h>

/* The place that an entry has, or would have. */
static size_t place_of(const sheet_state *sheet, unsigned k, size_t row)
{
    size_t place = 0;
    while (place < sheet->count &&
           (sheet->entries[place].k < k ||
            (sheet->entries[place].k == k && sheet->entries[place].row < row))) {
        place++;
    }
    return place;
}

const sheet_entry *sheet_find(const sheet_state *sheet, unsigned k, size_t row)
{
    const sheet_entry *const entry = sheet->entries + place_of(sheet, k, row);
    return entry < sheet->entries + sheet->count && entry->k == k && entry->row == row ? entry
                                                                                       : NULL;
}

fcidc_status sheet_put(sheet_state *sheet, sheet_entry entry, fcidc_error *error)
{
    const size_t place = place_of(sheet, entry.k, entry.row);
    if (sheet_find(sheet, entry.k, entry.row) == NULL) {
        if (sheet->count == FCIDC_SHEET_MAX_WORDS) {
            return FAIL(error, FCIDC_PAST_LIMIT,
                        "the worksheet holds at most %d words, those kept for another k included",
                        FCIDC_SHEET_MAX_WORDS);
        }
        memmove(sheet->entries + place + 1, sheet->entries + place,
                (sheet->count++ - place) * sizeof entry);
    }
    sheet->entries[place] = entry;
    return FCIDC_OK;
}

void sheet_remove(sheet_state *sheet, const sheet_entry *entry)
{
    const size_t place = (size_t)(entry - sheet->entries);
    memmove(sheet->entries + place, entry + 1, (--sheet->count - place) * sizeof *entry);
}

fcidc_word sheet_entry_word(const sheet_entry *entry, unsigned r)
{
    const fcidc_word kept =
        fcidc_word_slice((fcidc_word){entry->bits, entry->length}, 0, MIN_OF(entry->length, r));
    return fcidc_word_join(kept, (fcidc_word){0, r - kept.length});
}

void sheet_settle(sheet_state *sheet)
{
    sheet->draft = (fcidc_word){0, 0};
    sheet->pointing = false;
    sheet->asked = ASKED_NOTHING;
}

void sheet_changed(sheet_state *sheet)
{
    sheet_settle(sheet);
    if (sheet->answers == ANSWERS_CHECKED) {
        sheet->answers = ANSWERS_HIDDEN;
    }
}
