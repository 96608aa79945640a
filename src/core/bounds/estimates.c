#include "core/bounds/estimates.h"

#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/bounds/formulas.h"
#include "core/metric/bits.h"

#include <stdlib.h>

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
