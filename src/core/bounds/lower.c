/* Lower bounds for any function. */
#include "core/bounds/length.h"
#include "core/bounds/rules.h"
#include "core/search/interval.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

/* A longer list of messages would crowd out the rest of a working. */
enum { MAX_LISTED_COLUMNS = 160 };

fcidc_status rule_singleton(const bound_context *context)
{
    TRY(bound_needs_two_values(context));
    const double value = context->t + log2(context->values) / context->alphabet->width - context->k;
    return bound_give(context, value, "r ≥ %u + log%s %u − %u = %.2f", context->t,
                      context->alphabet->kind == FCIDC_BINARY ? "₂" : "₄", context->values,
                      context->k, value);
}

fcidc_status rule_two_messages(const bound_context *context)
{
    TRY(bound_needs_two_values(context));
    return length_give_uniform(context, 2, 2 * context->t, 0, "");
}

fcidc_status rule_three_messages(const bound_context *context)
{
    subset_text triple;
    TRY(context_triple(context, &triple));
    return length_give_uniform(context, 3, 2 * context->t, 0, triple.text);
}

static fcidc_status length_of_subset(const bound_context *context, const message_subset *subset,
                                     known_length *length)
{
    fcidc_matrix *matrix;
    TRY(subset_matrix(context->function, context->t, subset, &matrix, context->error));
    char what[48];
    snprintf(what, sizeof what, "type 1 matrix of %u close messages", subset->size);
    const fcidc_status status = length_of_matrix(context, matrix, what, 0, length);
    fcidc_matrix_release(matrix);
    return status;
}

/* Of the two chosen subsets, the one that is proved to need more symbols. */
static fcidc_status hardest_subset(const bound_context *context, const message_subset **subset,
                                   known_length *length)
{
    const chosen_subsets *subsets;
    known_length dense;
    TRY(context_subsets(context, &subsets));
    TRY(length_of_subset(context, &subsets->plotkin, length));
    TRY(length_of_subset(context, &subsets->dense, &dense));
    *subset = &subsets->plotkin;
    if (dense.interval.lower > length->interval.lower) {
        *subset = &subsets->dense;
        *length = dense;
    }
    return FCIDC_OK;
}

fcidc_status rule_subset_length(const bound_context *context)
{
    const message_subset *subset;
    known_length length;
    TRY(bound_needs_search(context));
    TRY(hardest_subset(context, &subset, &length));
    const bool listed = subset->size * (context->k + 2) <= MAX_LISTED_COLUMNS;
    return length_give(context, &length, 0,
                       listed ? subset_format(context->function, subset).text : "");
}

fcidc_status rule_type1_length(const bound_context *context)
{
    known_length length;
    TRY(length_of_messages(context, FCIDC_MATRIX_TYPE1, &length));
    if (length.interval.lower < length.interval.upper) {
        const message_subset *subset;
        known_length of_subset;
        TRY(hardest_subset(context, &subset, &of_subset));
        interval_raise(&length.interval, of_subset.interval.lower, "a subset of the messages");
    }
    return length_give(context, &length, 0, "");
}

fcidc_status rule_supersequence(const bound_context *context)
{
    const chosen_subsets *subsets;
    TRY(context_subsets(context, &subsets));
    const unsigned size = subsets->plotkin.size;
    const uint64_t sum = subsets->plotkin.sum;
    const unsigned n = formula_least_supersequence(size, sum);
    const double value = formula_supersequence(size, sum, n);
    return bound_give(context, value,
                      "if N = %u: r ≥ (%u − √(%u² − 4·%" PRIu64 "·%u/%u²))/2 = %.2f", n, n, n, sum,
                      n, size, value);
}

static fcidc_status give_plotkin(const bound_context *context, uint64_t size, uint64_t sum,
                                 const char *messages)
{
    const ratio bound = formula_plotkin(size, sum);
    const bool odd = size % 2 == 1;
    return bound_give_ratio(context, bound, 0, "r ≥ 2·%" PRIu64 "/%s%" PRIu64 "²%s = %.2f, over %s",
                            sum, odd ? "(" : "", size, odd ? " − 1)" : "", ratio_value(bound),
                            messages);
}

fcidc_status rule_plotkin_all(const bound_context *context)
{
    fcidc_matrix_summary summary = {0};
    if (context->values >= 2) {
        fcidc_matrix *matrix;
        TRY(bound_limit_k(context, 9, 13));
        TRY(context_matrix(context, FCIDC_MATRIX_TYPE1, FCIDC_OVER_MESSAGES, &matrix));
        const fcidc_status status =
            fcidc_matrix_summarise(matrix, context->control, &summary, context->error);
        fcidc_matrix_release(matrix);
        TRY(status);
    }
    return give_plotkin(context, UINT64_C(1) << context->k, (uint64_t)summary.sum / 2,
                        "all messages");
}

fcidc_status rule_plotkin_subset(const bound_context *context)
{
    const chosen_subsets *subsets;
    TRY(context_subsets(context, &subsets));
    const message_subset *best = &subsets->plotkin;
    return give_plotkin(context, best->size, best->sum,
                        subset_format(context->function, best).text);
}

fcidc_status rule_plotkin_classical(const bound_context *context)
{
    TRY(bound_needs_two_values(context));
    const unsigned distance = fcidc_distance_needed(&fcidc_insdel, context->t);
    const ratio length = formula_plotkin_uniform(context->values, distance);
    return bound_give_ratio(context, length, context->k,
                            "r ≥ %" PRIu64 "·%u/%" PRIu64 " − %u = %.2f",
                            length.numerator / distance, distance, length.denominator, context->k,
                            ratio_value(length) - context->k);
}

fcidc_status rule_classical_length(const bound_context *context)
{
    known_length length;
    TRY(length_of_uniform(context, context->values,
                          fcidc_distance_needed(&fcidc_insdel, context->t), 0, &length));
    return length_give(context, &length, context->k, "");
}
