#include "app/state/sheet_state.h"

#include "core/base/error.h"
#include "core/base/number.h"

#include <string.h>

static uint64_t order_of(const sheet_entry *entry)
{
    return (uint64_t)entry->alphabet << 40 | (uint64_t)entry->k << 32 | entry->row;
}

/* The place that an entry has, or would have. */
static size_t place_of(const sheet_state *sheet, const sheet_entry *key)
{
    size_t place = 0;
    while (place < sheet->count && order_of(&sheet->entries[place]) < order_of(key)) {
        place++;
    }
    return place;
}

const sheet_entry *sheet_find(const sheet_state *sheet, sheet_entry key)
{
    const sheet_entry *const entry = sheet->entries + place_of(sheet, &key);
    return entry < sheet->entries + sheet->count && order_of(entry) == order_of(&key) ? entry
                                                                                      : NULL;
}

fcidc_status sheet_put(sheet_state *sheet, sheet_entry entry, fcidc_error *error)
{
    const size_t place = place_of(sheet, &entry);
    if (sheet_find(sheet, entry) == NULL) {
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
    const fcidc_alphabet *const alphabet = fcidc_alphabet_of((fcidc_alphabet_kind)entry->alphabet);
    const fcidc_word kept = fcidc_word_slice_in(alphabet, (fcidc_word){entry->bits, entry->length},
                                                0, MIN_OF(entry->length, r));
    return fcidc_word_join_in(alphabet, kept, (fcidc_word){0, r - kept.length});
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
