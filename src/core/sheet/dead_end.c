/* An empty row without a free word: which rows cause it, and what would free one. */
#include "core/base/control.h"
#include "core/base/error.h"
#include "core/sheet/blockers.h"

#include <stdlib.h>

/* Adds `change` to the cover of each word that a blocker rules out: the number of blockers that do.
 * Returns how many of those words had a cover of 1. */
static uint32_t cover_add(const blocker_list *list, size_t index, int change, uint16_t *cover)
{
    uint32_t alone = 0;
    for (uint64_t first = 0; first >> blockers_bits(list) == 0; first += BLOCKERS_BATCH) {
        uint64_t words[BLOCKERS_BATCH];
        bool blocked[BLOCKERS_BATCH];
        const size_t count = blockers_batch(list, first, words);
        blockers_test(list, index, words, count, blocked);
        for (size_t i = 0; i < count; i++) {
            if (blocked[i]) {
                alone += cover[first + i] == 1;
                cover[first + i] = (uint16_t)(cover[first + i] + change);
            }
        }
    }
    return alone;
}

static fcidc_status find_causes(const blocker_list *list, fcidc_dead_end *dead_end,
                                fcidc_error *error)
{
    uint16_t *const cover = calloc((size_t)1 << blockers_bits(list), sizeof *cover);
    if (cover == NULL) {
        return FAIL_MEMORY(error);
    }
    for (size_t i = 0; i < list->count; i++) {
        cover_add(list, i, 1, cover);
    }
    for (size_t i = 0; i < list->count; i++) {
        const uint32_t freed = cover_add(list, i, 0, cover);
        if (freed > 0 && freed >= dead_end->freed) {
            dead_end->freed = freed;
            dead_end->way_out = list->of[i].row;
        }
    }
    /* A blocker is dropped if those that remain cover all its words. */
    for (size_t i = 0; i < list->count; i++) {
        if (cover_add(list, i, -1, cover) > 0) {
            cover_add(list, i, 1, cover);
            dead_end->causes[dead_end->cause_count++] = (uint32_t)list->of[i].row;
        }
    }
    free(cover);
    return FCIDC_OK;
}

/* Lengthens the list until a word is free. */
static unsigned least_longer(blocker_list *list, const fcidc_control *control)
{
    uint64_t word = 0;
    while (blockers_bits(list) < FCIDC_SHEET_EXACT_LENGTH) {
        list->r++;
        for (size_t i = 0; i < list->count; i++) {
            list->of[i].codeword =
                fcidc_word_join_in(list->alphabet, list->of[i].codeword, (fcidc_word){0, 1});
        }
        if (blockers_first_free(list, UINT64_MAX, control, &word)) {
            return list->r;
        }
    }
    return 0;
}

fcidc_status fcidc_sheet_dead_end(const fcidc_sheet *sheet, const fcidc_control *control,
                                  fcidc_dead_end *dead_end, fcidc_error *error)
{
    static const char phase[] = "looking for a dead end";
    const size_t rows = fcidc_sheet_is_exact(sheet) ? fcidc_sheet_size(sheet) : 0;
    control_poller poller = poller_start(control, phase, rows);
    *dead_end = (fcidc_dead_end){0};
    for (size_t row = 0; row < rows && !dead_end->found && poller_step(&poller, row, 64); row++) {
        if (fcidc_sheet_word(sheet, row, NULL)) {
            continue;
        }
        blocker_list list;
        uint64_t word = 0;
        blockers_list(sheet, row, &list);
        if (list.count > 0 && !blockers_first_free(&list, UINT64_MAX, NULL, &word)) {
            dead_end->found = true;
            dead_end->row = row;
            TRY(find_causes(&list, dead_end, error));
            dead_end->longer = least_longer(&list, control);
        }
    }
    return control_keep_going(control, phase, rows, rows) ? FCIDC_OK : FAIL_STOPPED(error);
}
