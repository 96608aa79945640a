/* The bounds for any function, from sections 2 and 3 of the paper: the lower ones, and then the
 * upper ones. Those for substitutions come last. */
#include "core/base/binomial.h"
#include "core/base/error.h"
#include "core/bounds/ball_counting.h"
#include "core/bounds/bound_context.h"
#include "core/bounds/bound_matrices.h"
#include "core/bounds/catalogue.h"
#include "core/greedy/greedy.h"
#include "core/search/interval.h"
#include "core/search/lower/lower.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* A longer list of messages would crowd out the rest of a working. */
enum { MAX_LISTED_COLUMNS = 160 };

fcidc_status evaluate_singleton(const bound_context *context)
{
    TRY(bound_needs_two_values(context));
    const double value = context->t + log2(context->values) / context->alphabet->width - context->k;
    return bound_give(context, value, "r ≥ %u + log%s %u − %u = %.2f", context->t,
                      context->alphabet->kind == FCIDC_BINARY ? "₂" : "₄", context->values,
                      context->k, value);
}

fcidc_status evaluate_two_messages(const bound_context *context)
{
    TRY(bound_needs_two_values(context));
    return length_give_uniform(context, 2, 2 * context->t, 0, "");
}

fcidc_status evaluate_three_messages(const bound_context *context)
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

fcidc_status hardest_subset(const bound_context *context, const message_subset **subset,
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

fcidc_status evaluate_subset_length(const bound_context *context)
{
    const message_subset *subset;
    known_length length;
    TRY(bound_needs_search(context));
    TRY(hardest_subset(context, &subset, &length));
    const bool listed = subset->size * (context->k + 2) <= MAX_LISTED_COLUMNS;
    return length_give(context, &length, 0,
                       listed ? subset_format(context->function, subset).text : "");
}

fcidc_status evaluate_type1_length(const bound_context *context)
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

fcidc_status evaluate_supersequence(const bound_context *context)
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
    /* Lemma 2.16 gives twice what Lemma 3.34 does. */
    const unsigned factor = 4 / fcidc_alphabet_metric(context->alphabet)->step;
    const ratio bound = formula_plotkin(size, factor / 2 * sum);
    const bool odd = size % 2 == 1;
    return bound_give_ratio(context, bound, 0,
                            "r ≥ %u·%" PRIu64 "/%s%" PRIu64 "²%s = %.2f, over %s", factor, sum,
                            odd ? "(" : "", size, odd ? " − 1)" : "", ratio_value(bound), messages);
}

fcidc_status evaluate_plotkin_all(const bound_context *context)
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

fcidc_status evaluate_plotkin_subset(const bound_context *context)
{
    const chosen_subsets *subsets;
    TRY(context_subsets(context, &subsets));
    const message_subset *best = &subsets->plotkin;
    return give_plotkin(context, best->size, best->sum,
                        subset_format(context->function, best).text);
}

fcidc_status evaluate_plotkin_classical(const bound_context *context)
{
    TRY(bound_needs_two_values(context));
    const unsigned distance = context->needed;
    const ratio length = formula_plotkin_uniform(context->values, distance);
    return bound_give_ratio(context, length, context->k,
                            "r ≥ %" PRIu64 "·%u/%" PRIu64 " − %u = %.2f",
                            length.numerator / distance, distance, length.denominator, context->k,
                            ratio_value(length) - context->k);
}

fcidc_status evaluate_classical_length(const bound_context *context)
{
    known_length length;
    TRY(length_of_uniform(context, context->values, context->needed, 0, &length));
    return length_give(context, &length, context->k, "");
}

fcidc_status verified_greedy_length(const fcidc_function *function, unsigned t,
                                    const fcidc_control *control, unsigned *r, fcidc_error *error)
{
    const fcidc_recipe recipe = {.t = t};
    fcidc_code *code;
    TRY(greedy_code(&GREEDY_DIRECT, function, &recipe, control, &code, error));
    fcidc_verdict verdict;
    const fcidc_status status = fcidc_verify(code, t, control, &verdict, error);
    *r = fcidc_code_r(code);
    fcidc_code_release(code);
    if (status == FCIDC_OK && !verdict.valid) {
        return FAIL(error, FCIDC_SELF_CHECK_FAILED, "greedy-direct gave an invalid code");
    }
    return status;
}

typedef struct {
    char text[24];
} count_text;

/* Rounded down: in full up to 12 digits, and as a power of 2 beyond. */
static count_text format_count(double count)
{
    count_text written;
    if (count < 1e12) {
        snprintf(written.text, sizeof written.text, "%.0f", floor(count));
    } else {
        snprintf(written.text, sizeof written.text, "2^%.2f", floor(100 * log2(count)) / 100);
    }
    return written;
}

fcidc_status evaluate_ball_closed_form(const bound_context *context)
{
    TRY(bound_needs_two_values(context));
    const unsigned t = context->t;
    const uint32_t earlier = context->values - 1;
    unsigned n = t;
    while (earlier * formula_ball_closed(n, t) >= ldexp(1, (int)n)) {
        n++;
    }
    return bound_give(context, n, "2^%u > %u·(e²·%u·%u/%u²)^%u ≈ %s, so r ≤ %u", n, earlier, n + t,
                      n, t, t, format_count(earlier * formula_ball_closed(n, t)).text, n);
}

fcidc_status evaluate_ball_colours(const bound_context *context)
{
    const fcidc_largest_ball ball =
        fcidc_ball_largest_in(context->alphabet, context->k, context->t);
    if (ball.size >= context->values) {
        return BOUND_UNMET(context, "a ball may hold %.0f messages, and there are only %u values",
                           ball.size, context->values);
    }
    char premise[48];
    snprintf(premise, sizeof premise, "B(%u, %u) %s %.0f", context->k,
             fcidc_confusion_radius(context->t), ball.exact ? "=" : "≤", ball.size);
    return length_give_uniform(context, (uint32_t)ball.size, context->needed, 0, premise);
}

fcidc_status evaluate_greedy_direct(const bound_context *context)
{
    const unsigned width = context->alphabet->width;
    TRY(bound_needs_search(context));
    TRY(bound_limit(context, width == 1 ? "k + 3t" : "2k + 3t", width * context->k + 3 * context->t,
                    0, 18));
    unsigned r;
    TRY(verified_greedy_length(context->function, context->t, context->control, &r,
                               context->error));
    return bound_give(context, r, "greedy-direct gives a verified code, so r ≤ %u", r);
}

fcidc_status evaluate_append(const bound_context *context)
{
    return length_give_uniform(context, context->values, context->needed, 0, "");
}

static fcidc_status length_of_values(const bound_context *context, known_length *length)
{
    const fcidc_matrix *matrix;
    TRY(context_value_matrix(context, &matrix));
    return length_of_matrix(context, matrix, "type 2 matrix of the values", context->k, length);
}

fcidc_status evaluate_type2_length(const bound_context *context)
{
    known_length length;
    known_length of_values;
    TRY(length_of_messages(context, FCIDC_MATRIX_TYPE2, &length));
    TRY(length_of_values(context, &of_values));
    interval_offer(&length.interval, of_values.interval.upper, "one word for each value");
    return length_give(context, &length, 0, "");
}

fcidc_status evaluate_values_length(const bound_context *context)
{
    known_length length;
    TRY(length_of_values(context, &length));
    return length_give(context, &length, 0, "");
}

fcidc_status evaluate_estimates_length(const bound_context *context)
{
    TRY(bound_limit(context, "E", context->values, 64, 1024));
    TRY(bound_limit_k(context, 14, FCIDC_MAX_K));
    return length_give_estimates(context, ESTIMATE_BY_RANGES, "matrix of the estimates");
}

static fcidc_status give_count(const bound_context *context, counted_length counted)
{
    return bound_give(context, counted.length, "%u^%u > %s blocked words (%s), so r ≤ %u",
                      context->alphabet->size, counted.length, format_count(counted.blocked).text,
                      counted.exact_balls ? "by the exact largest balls" : "balls by Lemma 2.12",
                      counted.length);
}

static fcidc_status give_count_of(const bound_context *context, const fcidc_matrix *matrix)
{
    matrix_profile profile;
    TRY(profile_matrix(matrix, context->control, &profile, context->error));
    const counted_length counted =
        count_rows(context->alphabet, profile.rows, profile.size, context->k);
    free(profile.rows);
    return give_count(context, counted);
}

fcidc_status evaluate_count_messages(const bound_context *context)
{
    TRY(bound_limit_k(context, 7, 11));
    fcidc_matrix *matrix;
    TRY(context_matrix(context, FCIDC_MATRIX_TYPE2, FCIDC_OVER_MESSAGES, &matrix));
    const fcidc_status status = give_count_of(context, matrix);
    fcidc_matrix_release(matrix);
    return status;
}

fcidc_status evaluate_count_values(const bound_context *context)
{
    const fcidc_matrix *matrix;
    TRY(context_value_matrix(context, &matrix));
    return give_count_of(context, matrix);
}

fcidc_status evaluate_count_classical(const bound_context *context)
{
    return give_count(context,
                      count_uniform(context->alphabet, context->values, context->needed, 0));
}

fcidc_status evaluate_classical_equality(const bound_context *context)
{
    if (context->values != UINT32_C(1) << context->k) {
        return BOUND_UNMET(context, "the function is not bijective");
    }
    return evaluate_classical_length(context);
}

fcidc_status evaluate_type2_closed_form_any_k(const bound_context *context)
{
    const unsigned radius = 2 * (context->t + context->k - 1);
    const double inner = formula_type2_length(context->values, radius + 2, context->k);
    const int value = (int)ceil(inner);
    return bound_give(context, value, "r ≤ ⌈(ln %u + %u·ln(2e·%u/%u))/ln 2⌉ = ⌈%.2f⌉ = %d",
                      context->values, radius, context->k, radius, inner, value);
}

fcidc_status evaluate_type2_closed_form(const bound_context *context)
{
    TRY(bound_needs_k(context, 2));
    return evaluate_type2_closed_form_any_k(context);
}

fcidc_status evaluate_type1_closed_form(const bound_context *context)
{
    const unsigned radius = 2 * context->t;
    const maximum terms = formula_type1_length(context->values, radius + 2);
    return bound_give(context, maximum_value(terms),
                      "r ≤ max{(2·ln %u + %u·ln 8)/ln 2, (%u/ln 2)·ln(%u/ln 2)} = max{%.2f, %.2f}",
                      context->values, radius, 4 * radius, 4 * radius, terms.first, terms.second);
}

fcidc_status evaluate_largest_entry(const bound_context *context)
{
    TRY(bound_needs_two_values(context));
    return length_give_uniform(context, context->values, 2 * (context->t + context->k), context->k,
                               "");
}

/* Under substitutions. docs/bounds.md has the proofs. */

fcidc_status evaluate_neighbours(const bound_context *context)
{
    TRY(bound_needs_two_values(context));
    return bound_give(context, context->needed - 1, "r ≥ 2·%u = %u", context->t,
                      context->needed - 1);
}

fcidc_status evaluate_sphere_packing(const bound_context *context)
{
    const unsigned n = sphere_packing_length(context->alphabet, context->values, context->t);
    const double ball = binomial_ball(context->alphabet->size, n, context->t);
    const int value = (int)n - (int)context->k;
    return bound_give(context, value,
                      "%uⁿ ≥ %u·V(n, %u) from n = %u on, where V is %s, so r ≥ %u − %u = %d",
                      context->alphabet->size, context->values, context->t, n,
                      format_count(ball).text, n, context->k, value);
}

/* The most words of length n that the earlier rows can block. */
typedef double blocked_words(const bound_context *context, unsigned n);

static double blocked_by_values(const bound_context *context, unsigned n)
{
    return (context->values - 1) * binomial_ball(context->alphabet->size, n, context->needed - 2);
}

static double blocked_by_messages(const bound_context *context, unsigned n)
{
    const unsigned q = context->alphabet->size;
    const unsigned radius = fcidc_confusion_radius(context->t);
    double blocked = 0;
    for (unsigned d = 1; d <= radius && d <= context->k; d++) {
        blocked += binomial(context->k, d) * pow(q - 1, d) * binomial_ball(q, n, radius - d);
    }
    return blocked;
}

static fcidc_status give_first_fit(const bound_context *context, blocked_words *blocked)
{
    /* A count that is rounded down must not pass for one that leaves a word free. */
    const double rounding = 1e-12;
    unsigned n = 0;
    while (blocked(context, n) >= ldexp(1 - rounding, (int)(n * context->alphabet->width))) {
        n++;
    }
    return bound_give(context, n, "%u^%u > %s blocked words, so r ≤ %u", context->alphabet->size, n,
                      format_count(blocked(context, n)).text, n);
}

fcidc_status evaluate_gv_values(const bound_context *context)
{
    return give_first_fit(context, blocked_by_values);
}

fcidc_status evaluate_gv_messages(const bound_context *context)
{
    return give_first_fit(context, blocked_by_messages);
}
