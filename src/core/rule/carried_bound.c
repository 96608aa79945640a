/* Lower bounds that hold from some k on. If some messages have no code of length r, neither have
 * longer ones that are no further apart and still have different values:
 *
 *   - A common prefix changes no distance. Zeros keep weight and gc, and 01 keeps majority.
 *   - If all the messages begin with 0, more zeros keep runs, and …0101 keeps maxrun.
 *   - On bits, put before each message the opposite of its first bit. That keeps maxrun and adds
 * one run. It moves no two words apart: d(10u, 01v) ≤ 1 + d(u, 1v), and likewise 1 + d(0u, v), and
 *     one of those is d(0u, 1v). This reaches further, as the first bits may differ. */
#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/rule/counter.h"
#include "core/search/lower/lower.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum {
    MAX_ENDING_BITS = 9,
    MAX_MATRIX_BITS = 4,
    MAX_MESSAGES = 1 << MAX_ENDING_BITS,
    LEAD = 3, /* the prefix stops this far short of the first change of value */
    MATRIX_EFFORT = 2,
    SUBSET_EFFORT = 150
};

_Static_assert((int)GROWTH_MAX_NODES <= (int)FCIDC_RULE_MAX_REFUTED, "room for a subset");

typedef struct {
    rule_counter counter;
    unsigned t, upper;
    char prefix[FCIDC_RULE_MAX_PREFIX + 1];
    const fcidc_control *control;
    fcidc_error *error;
} refutation;

/* Whether different values stay different when both counts grow by 1. */
static bool survives_shift(const rule_counter *counter)
{
    const unsigned last = counter->settled + counter->period;
    for (unsigned a = 1; a <= last; a++) {
        for (unsigned b = a + 1; b <= last + counter->period; b++) {
            bool before = true, after = false;
            if (counter_differs(counter, a, b, 0, &before, NULL) != FCIDC_OK ||
                counter_differs(counter, a + 1, b + 1, 0, &after, NULL) != FCIDC_OK ||
                (before && !after)) {
                return false;
            }
        }
    }
    return counter->period > 0 || expression_builtin(&counter->parsed) != FCIDC_FUNCTION_CUSTOM;
}

static fcidc_status choose_prefix(refutation *work)
{
    const rule_counter *counter = &work->counter;
    const bool runs = counter->kind == FCIDC_FUNCTION_RUNS;
    const bool maxrun = counter->kind == FCIDC_FUNCTION_MAXRUN;
    unsigned change = runs || maxrun;
    for (int64_t first = 0, next = 0; change < FCIDC_RULE_MAX_PREFIX; change++) {
        TRY(expression_evaluate_count(&counter->parsed, change, 1, &first, work->error));
        TRY(expression_evaluate_count(&counter->parsed, change + 1, 1, &next, work->error));
        if (first != next) {
            break;
        }
    }
    const bool free_start = counter->alphabet->kind == FCIDC_BINARY
                                ? !runs || survives_shift(counter)
                                : !runs && !maxrun;
    const unsigned length = change > LEAD ? change - LEAD : !free_start;
    for (unsigned i = 0; i < length; i++) {
        work->prefix[i] = counter->alphabet->letters[runs ? i % 2 : !maxrun];
    }
    return FCIDC_OK;
}

/* The function of the n symbols that follow the prefix. */
static fcidc_status function_after_prefix(const refutation *work, unsigned n,
                                          fcidc_function **function)
{
    const rule_counter *counter = &work->counter;
    char texts[MAX_MESSAGES][24];
    const char *values[MAX_MESSAGES];
    uint8_t message[FCIDC_RULE_MAX_PREFIX + MAX_ENDING_BITS];
    const size_t first = strlen(work->prefix), k = first + n;
    for (size_t i = 0; i < first; i++) {
        message[i] = (uint8_t)fcidc_alphabet_symbol(counter->alphabet, work->prefix[i]);
    }
    for (uint64_t x = 0; x < fcidc_word_count(counter->alphabet, n); x++) {
        for (unsigned i = 0; i < n; i++) {
            message[first + i] =
                (uint8_t)word_symbol(counter->alphabet->width, (fcidc_word){x, n}, i);
        }
        const uint32_t count = counter->kind == FCIDC_FUNCTION_MAXRUN
                                   ? counter_longest_run(message, k)
                                   : counter_count(counter, message, k);
        int64_t value = 0;
        TRY(expression_evaluate_count(&counter->parsed, count, (int64_t)k, &value, work->error));
        snprintf(texts[x], sizeof texts[x], "%" PRId64, value);
        values[x] = texts[x];
    }
    return fcidc_function_from_table_in(counter->alphabet, "", n, values, function, work->error);
}

static void record(const refutation *work, const fcidc_function *function, unsigned lower,
                   const message_core *core, const char *method, fcidc_rule_bound *bound)
{
    const unsigned n = fcidc_function_k(function);
    *bound = (fcidc_rule_bound){
        .lower = lower, .from_k = strlen(work->prefix) + n, .count = core->count};
    memcpy(bound->prefix, work->prefix, sizeof bound->prefix);
    for (size_t i = 0; i < core->count; i++) {
        bound->endings[i] = (fcidc_word){core->messages[i], n};
    }
    snprintf(bound->proof, sizeof bound->proof, "%s refutes r = %u for %zu messages at k = %zu",
             method, lower - 1, core->count, bound->from_k);
}

/* Thm. 3.20 gives a bound also where t is so large that forward checking has too many words. */
static fcidc_status raise_by_matrix(const refutation *work, const fcidc_function *function,
                                    const message_core *all, fcidc_rule_bound *bound)
{
    fcidc_matrix *matrix = NULL;
    const fcidc_matrix_spec spec = {.kind = FCIDC_MATRIX_TYPE1, .function = function, .t = work->t};
    TRY(fcidc_matrix_new(&spec, work->control, &matrix, work->error));
    fcidc_interval length;
    uint64_t words[1 << MAX_MATRIX_BITS];
    const fcidc_status status =
        fcidc_search_length(matrix, 0, &(fcidc_search_options){.effort = MATRIX_EFFORT},
                            work->control, &length, words, work->error);
    fcidc_matrix_release(matrix);
    if (status == FCIDC_OK && length.lower > bound->lower) {
        record(work, function, length.lower, all, "the type 1 matrix", bound);
    }
    return status;
}

static fcidc_status raise_bound(const refutation *work, const fcidc_function *function,
                                fcidc_rule_bound *bound)
{
    const uint32_t size = fcidc_function_size(function);
    uint32_t messages[MAX_MESSAGES];
    for (uint32_t x = 0; x < size; x++) {
        messages[x] = x;
    }
    message_core core = {.count = size};
    if (size <= 1 << MAX_MATRIX_BITS) {
        memcpy(core.messages, messages, size * sizeof *messages);
        TRY(raise_by_matrix(work, function, &core, bound));
    }
    while (core.count > 0 && bound->lower < work->upper &&
           fcidc_word_count(work->counter.alphabet, bound->lower) <= MAX_MESSAGES * 2) {
        TRY(subsets_refute(function, work->t, bound->lower, messages, size, SUBSET_EFFORT,
                           work->control, &core, work->error));
        if (core.count > 0) {
            record(work, function, bound->lower + 1, &core, "forward checking", bound);
        }
    }
    return control_check(work->control, "proving a lower bound", 0, 0, work->error);
}

/* Tries endings of n symbols, for n = first, first + step and so on. */
static fcidc_status try_lengths(const refutation *work, unsigned first, unsigned step, size_t max_k,
                                fcidc_rule_bound *bound)
{
    for (unsigned n = first; n * work->counter.alphabet->width <= MAX_ENDING_BITS &&
                             strlen(work->prefix) + n <= max_k && bound->lower < work->upper;
         n += step) {
        fcidc_function *function = NULL;
        TRY(function_after_prefix(work, n, &function));
        const fcidc_status status = fcidc_function_value_count(function) > 1
                                        ? raise_bound(work, function, bound)
                                        : FCIDC_OK;
        fcidc_function_release(function);
        TRY(status);
    }
    return FCIDC_OK;
}

/* The prefix 01 keeps the parity of k, so odd and even k each need a refutation. */
static fcidc_status for_majority(const refutation *work, size_t max_k, fcidc_rule_bound *bound)
{
    fcidc_rule_bound odd = *bound, even = *bound;
    TRY(try_lengths(work, 1, 2, max_k, &odd));
    TRY(try_lengths(work, 2, 2, max_k, &even));
    const size_t later = MAX_OF(odd.from_k, even.from_k);
    *bound =
        (fcidc_rule_bound){.lower = MIN_OF(odd.lower, even.lower), .from_k = MAX_OF(later, 2) - 1};
    snprintf(bound->proof, sizeof bound->proof, "shorter codes are refuted at k = %zu and k = %zu",
             odd.from_k, even.from_k);
    return FCIDC_OK;
}

fcidc_status fcidc_rule_lower(const fcidc_alphabet *alphabet, const char *definition, unsigned t,
                              unsigned upper, size_t max_k, const fcidc_control *control,
                              fcidc_rule_bound *bound, fcidc_error *error)
{
    TRY(number_check("t", t, 1, FCIDC_MAX_T, error));
    refutation work = {.t = t, .upper = upper, .control = control, .error = error};
    TRY(counter_parse(&work.counter, alphabet, definition, error));
    *bound = (fcidc_rule_bound){.from_k = 1, .proof = "no length is refuted"};
    const expression *parsed = &work.counter.parsed;
    if (!expression_reads_length(parsed)) {
        TRY(choose_prefix(&work));
        return try_lengths(&work, 1, 1, max_k, bound);
    }
    if (expression_builtin(parsed) != FCIDC_FUNCTION_CUSTOM) {
        return for_majority(&work, max_k, bound);
    }
    snprintf(bound->proof, sizeof bound->proof,
             "the function depends on k, so no refutation carries to a larger k");
    return FCIDC_OK;
}
