#include "core/bounds/bound_matrices.h"

#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/base/text.h"
#include "core/bounds/formulas.h"
#include "core/metric/bits.h"
#include "core/metric/word.h"

#include <stdio.h>
#include <stdlib.h>

/* A ball of radius 2 has fewer than k² + 2 words of bits, or 3k² + k of bases. Under
 * substitutions that of ten bases has more, and is cut short. */
enum { MAX_CANDIDATES = FCIDC_MAX_K * FCIDC_MAX_K + 2 };

typedef struct {
    const fcidc_alphabet *alphabet;
    unsigned size;
    uint32_t messages[MAX_CANDIDATES];
} message_list;

static unsigned message_distance(const fcidc_function *function, uint32_t x, uint32_t y)
{
    const unsigned k = fcidc_function_k(function);
    return fcidc_distance_in(fcidc_function_alphabet(function), (fcidc_word){x, k},
                             (fcidc_word){y, k});
}

static unsigned type1_entry(const fcidc_function *function, unsigned t, uint32_t x, uint32_t y)
{
    const uint32_t *values = fcidc_function_values(function);
    if (values[x] == values[y]) {
        return 0;
    }
    const unsigned distance = message_distance(function, x, y);
    const unsigned needed = fcidc_distance_needed_in(fcidc_function_alphabet(function), t);
    return needed - MIN_OF(distance, needed);
}

fcidc_status subset_matrix(const fcidc_function *function, unsigned t, const message_subset *subset,
                           fcidc_matrix **matrix, fcidc_error *error)
{
    uint8_t entries[SUBSET_MAX * SUBSET_MAX];
    for (unsigned i = 0; i < subset->size; i++) {
        for (unsigned j = 0; j < subset->size; j++) {
            entries[i * subset->size + j] =
                (uint8_t)type1_entry(function, t, subset->messages[i], subset->messages[j]);
        }
    }
    return fcidc_matrix_from_entries_in(fcidc_function_alphabet(function), subset->size, entries,
                                        NULL, matrix, error);
}

static bool add_candidate(void *user, const char *text)
{
    message_list *list = user;
    fcidc_word word;
    if (fcidc_word_parse_in(list->alphabet, text, &word, NULL) == FCIDC_OK &&
        word.bits != list->messages[0]) {
        list->messages[list->size++] = (uint32_t)word.bits;
    }
    return list->size < MAX_CANDIDATES;
}

/* The centre, then the messages within 2 of it. */
static void list_neighbourhood(const fcidc_function *function, uint32_t centre, message_list *list)
{
    list->alphabet = fcidc_function_alphabet(function);
    list->size = 1;
    list->messages[0] = centre;
    fcidc_ball_visit_in(fcidc_function_alphabet(function), FCIDC_BALL_INSDEL,
                        (fcidc_word){centre, fcidc_function_k(function)}, 1, add_candidate, list);
}

/* The centre in place `index` of `count`. They are all messages, if `count` is enough. Otherwise
 * they begin with the first message of each value, which is close to a message of another value
 * however rare its own is, and go on with a seeded sample. */
static uint32_t centre_at(const fcidc_function *function, uint32_t index, uint32_t count)
{
    const uint32_t messages = fcidc_function_size(function);
    if (count >= messages) {
        return index;
    }
    if (index < MIN_OF(fcidc_function_value_count(function), count / 2)) {
        uint32_t size;
        return fcidc_function_class(function, index, &size)[0];
    }
    fcidc_random random = {index};
    return (uint32_t)fcidc_random_below(&random, messages);
}

static void keep_if_better(const message_subset *subset, chosen_subsets *best)
{
    if (best->plotkin.size == 0 ||
        ratio_value(formula_plotkin(subset->size, subset->sum)) >
            ratio_value(formula_plotkin(best->plotkin.size, best->plotkin.sum))) {
        best->plotkin = *subset;
    }
    if (subset->sum > best->dense.sum) {
        best->dense = *subset;
    }
}

/* From the first candidate on, adds the one that raises the sum most. Uses the list up. */
static void grow(const fcidc_function *function, unsigned t, message_list *list,
                 chosen_subsets *best)
{
    unsigned gains[MAX_CANDIDATES] = {0};
    message_subset subset = {0};
    unsigned next = 0;
    while (list->size > 0 && subset.size < SUBSET_MAX) {
        const uint32_t added = list->messages[next];
        subset.messages[subset.size++] = added;
        subset.sum += gains[next];
        if (subset.size >= 2) {
            keep_if_better(&subset, best);
        }
        list->size--;
        list->messages[next] = list->messages[list->size];
        gains[next] = gains[list->size];
        next = 0;
        for (unsigned i = 0; i < list->size; i++) {
            gains[i] += type1_entry(function, t, added, list->messages[i]);
            next = gains[i] > gains[next] ? i : next;
        }
    }
}

chosen_subsets subset_choose(const fcidc_function *function, unsigned t, uint32_t centres)
{
    chosen_subsets best = {0};
    message_list list = {.size = MIN_OF(fcidc_function_value_count(function), MAX_CANDIDATES)};
    for (uint32_t value = 0; value < list.size; value++) {
        list.messages[value] = (uint32_t)fcidc_function_representative(function, value).bits;
    }
    grow(function, t, &list, &best);
    const uint32_t count = MIN_OF(centres, fcidc_function_size(function));
    for (uint32_t i = 0; i < count; i++) {
        list_neighbourhood(function, centre_at(function, i, count), &list);
        grow(function, t, &list, &best);
    }
    return best;
}

static bool triple_around(const fcidc_function *function, uint32_t x, message_subset *triple)
{
    const uint32_t *values = fcidc_function_values(function);
    message_list list;
    list_neighbourhood(function, x, &list);
    for (unsigned i = 1; i < list.size; i++) {
        const uint32_t y = list.messages[i];
        for (unsigned j = i + 1; values[y] != values[x] && j < list.size; j++) {
            const uint32_t z = list.messages[j];
            if (values[z] != values[x] && values[z] != values[y] &&
                message_distance(function, y, z) == 2) {
                *triple = (message_subset){.size = 3, .messages = {x, y, z}};
                return true;
            }
        }
    }
    return false;
}

fcidc_status subset_find_triple(const fcidc_function *function, uint32_t centres,
                                const fcidc_control *control, close_triple *triple,
                                fcidc_error *error)
{
    const uint32_t messages = fcidc_function_size(function);
    const bool too_few_values = fcidc_function_value_count(function) < 3;
    const uint32_t count = too_few_values ? 0 : MIN_OF(centres, messages);
    *triple = (close_triple){.certain = too_few_values || count == messages};
    for (uint32_t i = 0; i < count && !triple->found; i++) {
        TRY(control_check(control, "looking for close messages", i, count, error));
        triple->found = triple_around(function, centre_at(function, i, count), &triple->subset);
    }
    return FCIDC_OK;
}

subset_text subset_format(const fcidc_function *function, const message_subset *subset)
{
    subset_text list = {""};
    for (unsigned i = 0; i < subset->size; i++) {
        text_add_item(list.text, sizeof list.text, ", ",
                      message_text(fcidc_function_alphabet(function), subset->messages[i],
                                   fcidc_function_k(function))
                          .text);
    }
    return list;
}

enum { MESSAGES_PER_POLL = 1 << 14 };

typedef struct {
    unsigned low, high;
} range;

typedef struct {
    range weight, runs;
} value_ranges;

static range widened(range old, unsigned member)
{
    return (range){MIN_OF(old.low, member), MAX_OF(old.high, member)};
}

static unsigned gap(range a, range b)
{
    const unsigned start = MAX_OF(a.low, b.low);
    const unsigned end = MIN_OF(a.high, b.high);
    return start > end ? start - end : 0;
}

static bool find_ranges(const fcidc_function *function, const fcidc_control *control,
                        value_ranges *ranges)
{
    const fcidc_alphabet *alphabet = fcidc_function_alphabet(function);
    const unsigned k = fcidc_function_k(function);
    const uint32_t *values = fcidc_function_values(function);
    for (uint32_t value = 0; value < fcidc_function_value_count(function); value++) {
        ranges[value] = (value_ranges){{k, 0}, {k, 0}};
    }
    const uint32_t messages = (uint32_t)fcidc_word_count(alphabet, k);
    control_poller poller = poller_start(control, "estimating", messages);
    for (uint32_t x = 0; x < messages; x++) {
        if (!poller_step(&poller, x, MESSAGES_PER_POLL)) {
            return false;
        }
        const fcidc_word word = {x, k};
        value_ranges *own = &ranges[values[x]];
        own->weight = widened(own->weight, bits_count(symbols_nonzero(alphabet->width, x)));
        own->runs = widened(own->runs, fcidc_word_runs_in(alphabet, word));
    }
    return true;
}

/* A deletion and an insertion together change the weight by at most 1; for runs, Lemma 2.10. */
static unsigned distance_by_ranges(const value_ranges *a, const value_ranges *b)
{
    const unsigned by_weight = 2 * gap(a->weight, b->weight);
    const unsigned by_runs = formula_runs_distance(gap(a->runs, b->runs));
    const unsigned larger = MAX_OF(by_weight, by_runs);
    return MAX_OF(larger, 2);
}

/* For values i > j, counted from 0. */
static unsigned estimated_distance(distance_estimate estimate, const value_ranges *ranges,
                                   uint32_t i, uint32_t j)
{
    switch (estimate) {
    case ESTIMATE_BY_RUNS:
        return formula_runs_distance(i - j);
    case ESTIMATE_BY_MAXRUN:
        return formula_maxrun_distance(i + 1, j + 1);
    default:
        return distance_by_ranges(&ranges[i], &ranges[j]);
    }
}

fcidc_status estimates_matrix(const fcidc_function *function, unsigned t,
                              distance_estimate estimate, const fcidc_control *control,
                              fcidc_matrix **matrix, fcidc_error *error)
{
    const uint32_t size = fcidc_function_value_count(function);
    const unsigned needed =
        fcidc_distance_needed(&fcidc_insdel, t) + 2 * fcidc_function_k(function);
    uint8_t *entries = calloc(size, size);
    value_ranges *ranges = calloc(size, sizeof *ranges);
    fcidc_status status;
    if (entries == NULL || ranges == NULL) {
        status = FAIL_MEMORY(error);
    } else if (estimate == ESTIMATE_BY_RANGES && !find_ranges(function, control, ranges)) {
        status = FAIL_STOPPED(error);
    } else {
        for (uint32_t i = 0; i < size; i++) {
            for (uint32_t j = 0; j < i; j++) {
                const unsigned distance = estimated_distance(estimate, ranges, i, j);
                entries[i * size + j] = entries[j * size + i] = (uint8_t)(needed - distance);
            }
        }
        status = fcidc_matrix_from_entries_in(fcidc_function_alphabet(function), size, entries,
                                              NULL, matrix, error);
    }
    free(entries);
    free(ranges);
    return status;
}
