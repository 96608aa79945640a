#include "core/bounds/subject.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/rule/counter.h"

#include <stdlib.h>

bound_subject subject_of(const fcidc_function *function)
{
    return (bound_subject){function,
                           fcidc_function_alphabet(function),
                           fcidc_function_definition(function),
                           fcidc_function_kind_of(function),
                           fcidc_function_k(function),
                           fcidc_function_value_count(function)};
}

/* Every count up to k occurs. */
static fcidc_status count_values(const rule_counter *counter, bound_subject *subject,
                                 fcidc_error *error)
{
    const unsigned least =
        counter->kind == FCIDC_FUNCTION_RUNS || counter->kind == FCIDC_FUNCTION_MAXRUN;
    const size_t count = subject->k + 1 - least;
    int64_t *values = malloc(count * sizeof *values);
    fcidc_status status = values != NULL ? FCIDC_OK : FAIL_MEMORY(error);
    for (size_t i = 0; i < count && status == FCIDC_OK; i++) {
        status = expression_evaluate_count(&counter->parsed, (int64_t)(least + i), subject->k,
                                           &values[i], error);
    }
    if (status == FCIDC_OK) {
        subject->values = (uint32_t)number_sort_distinct(values, count);
    }
    free(values);
    return status;
}

fcidc_status subject_at(const fcidc_alphabet *alphabet, const char *definition, unsigned k,
                        bound_subject *subject, fcidc_error *error)
{
    rule_counter counter;
    const fcidc_status counted = counter_parse(&counter, alphabet, definition, error);
    if (counted != FCIDC_OK && counted != FCIDC_NOT_APPLICABLE) {
        return counted;
    }
    const expression_node *root = &counter.parsed.nodes[counter.parsed.root];
    *subject =
        (bound_subject){.alphabet = counter.alphabet,
                        .definition = definition,
                        .kind = root->kind == NODE_BUILTIN ? (fcidc_function_kind)root->number
                                                           : FCIDC_FUNCTION_CUSTOM,
                        .k = k};
    if (subject->kind == FCIDC_FUNCTION_VT) {
        subject->values = k + 1;
        return FCIDC_OK;
    }
    return counted == FCIDC_OK
               ? count_values(&counter, subject, error)
               : FAIL(
                     error, FCIDC_PAST_LIMIT,
                     "k = %u, but '%.100s' needs a table of all messages, which allows 1 to %u %s; "
                     "vt, and expressions of one of runs, maxrun, weight and gc, need none",
                     k, definition, alphabet->max_k, alphabet->units);
}
