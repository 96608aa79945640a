/* A worksheet's words, their conflicts, the words that are still free, and dead ends. */
#include "core/base/bit_ops.h"
#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/code/length.h"
#include "core/metric/bits.h"
#include "core/metric/word.h"
#include "core/sheet/blockers.h"
#include <stdlib.h>
#include <string.h>

/* The bits of a row's word. */
static inline unsigned blockers_bits(const blocker_list *list)
{
    return list->r * list->alphabet->width;
}

const fcidc_alphabet *fcidc_sheet_alphabet(const fcidc_sheet *sheet)
{
    return sheet->function != NULL ? fcidc_function_alphabet(sheet->function)
                                   : fcidc_matrix_alphabet(sheet->matrix);
}

/* What comes before a row's word in its codeword. */
static fcidc_word sheet_prefix(const fcidc_sheet *sheet, size_t row)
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
        fcidc_matches_many_in(list->alphabet, prefix, sheet->rows, prefix.length, sheet->count,
                              lcs);
    }
    const unsigned unmatched = fcidc_confusable_unmatched(list->alphabet, sheet->t);
    list->prefix = prefix;
    list->r = sheet->r;
    list->count = 0;
    for (size_t i = 0; i < sheet->count; i++) {
        const size_t other = (size_t)sheet->rows[i];
        int needed = 0;
        if (values == NULL) {
            needed = other != row ? fcidc_matrix_entry(sheet->matrix, row, other) : 0;
        } else if (lcs[i] + unmatched >= prefix.length && values[other] != values[row]) {
            /* Codewords are never closer than their messages (Lemma 3.18). */
            needed = (int)fcidc_distance_needed_in(list->alphabet, sheet->t);
        }
        if (needed > 0) {
            const fcidc_word word = {sheet->words[i], sheet->r};
            list->of[list->count++] = (row_blocker){
                other, fcidc_word_join_in(list->alphabet, sheet_prefix(sheet, other), word),
                (unsigned)needed};
        }
    }
}

/* Whether blocker `index` rules out each of a batch of words. */
static void blockers_test(const blocker_list *list, size_t index, const uint64_t *words,
                          size_t count, bool *blocked)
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
    fcidc_matches_many_in(list->alphabet, blocker->codeword, codewords, length, count, lcs);
    const unsigned step = fcidc_alphabet_metric(list->alphabet)->step;
    for (size_t i = 0; i < count; i++) {
        blocked[i] = step * (length - lcs[i]) < blocker->needed;
    }
}

/* Keeps, in order, those of a batch of words that no blocker rules out. Returns their number. */
static size_t blockers_filter(const blocker_list *list, uint64_t *words, size_t count)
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

/* Lists the batch of words from `first` on in counting order, and returns its size. */
static size_t blockers_batch(const blocker_list *list, uint64_t first, uint64_t *words)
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

/* A sheet's words, and the conflicts among them. */

bool fcidc_sheet_is_exact(const fcidc_sheet *sheet)
{
    return sheet->r * fcidc_sheet_alphabet(sheet)->width <= FCIDC_SHEET_EXACT_LENGTH;
}

size_t fcidc_sheet_size(const fcidc_sheet *sheet)
{
    return sheet->function != NULL ? fcidc_function_size(sheet->function)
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
        if (!alphabet_is_insdel(list.alphabet)) {
            conflict->common = word_halfway(list.alphabet->width, codeword, chosen->codeword);
        } else if (fcidc_align_in(list.alphabet, conflict->words[0], conflict->words[1], 0,
                                  &alignment, NULL) == FCIDC_OK) {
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

/* The words that are free for a row, and first fit. */

enum { SAMPLED_WORDS = 16 * BLOCKERS_BATCH };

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
    fcidc_free_words counted = {exact ? 1U << blockers_bits(&list) : SAMPLED_WORDS, 0, exact};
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
        TRY(control_check(control, "the greedy", row, rows, error));
    }
    return FCIDC_OK;
}

/* An empty row without a free word: which rows cause it, and what would free one. */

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

/* Appends zeros to the blockers until a word is free, and returns that r; 0 if none is found. */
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
    return control_check(control, phase, rows, rows, error);
}
