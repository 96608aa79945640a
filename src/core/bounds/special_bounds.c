/* Bounds for vt, runs, maxrun and locally bounded functions: sections 4 to 7. */
#include "core/bounds/bound_context.h"
#include "core/bounds/bound_matrices.h"
#include "core/bounds/catalogue.h"
#include "core/metric/word.h"
#include "core/rule/rule_search.h"

#include <inttypes.h>
#include <limits.h>
#include <stdio.h>

fcidc_status evaluate_representatives(const bound_context *context)
{
    known_length length;
    TRY(length_over(context, FCIDC_MATRIX_TYPE1, FCIDC_OVER_REPRESENTATIVES, &length));
    return length_give(context, &length, 0, "");
}

/* The messages with at most one 1 among zeros all hold k − 1 zeros, so they are pairwise 2 apart,
 * and those of different values need redundancies 2t apart (Cor. 3.24). On them vt takes all its
 * values, and maxrun those from ⌊k/2⌋, with the 1 in the middle, to k. */
fcidc_status evaluate_moving_one(const bound_context *context)
{
    TRY(bound_needs_two_values(context));
    const unsigned least = context->kind == FCIDC_FUNCTION_MAXRUN ? context->k / 2 : 0;
    return length_give_uniform(context, context->k - least + 1, 2 * context->t, 0, "");
}

fcidc_status evaluate_vt_lower(const bound_context *context)
{
    TRY(bound_needs_k(context, 2));
    const ratio bound = {2 * context->t * context->k, context->k + 1};
    return bound_give_ratio(context, bound, 0, "r ≥ 2·%u·%u/%u = %.2f", context->t, context->k,
                            context->k + 1, ratio_value(bound));
}

static fcidc_status give_bracket(const bound_context *context, uint64_t sum, const char *sign)
{
    const unsigned t = context->t;
    const unsigned half = (t + 1) / 2;
    TRY(bound_needs_k(context, t + 2));
    const ratio bound = {2 * sum, (t + 2) * (t + 2)};
    return bound_give_ratio(
        context, bound, 0, "r ≥ (2/%u²)·[5·%u·%u·%u/6 + %u·%u %s %u²] = 2·%" PRIu64 "/%u² = %.2f",
        t + 2, t, t + 1, t + 2, half, t + 1, sign, half, sum, t + 2, ratio_value(bound));
}

fcidc_status evaluate_bracket(const bound_context *context)
{
    return give_bracket(context, formula_bracket_corrected(context->t), "−");
}

fcidc_status evaluate_bracket_printed(const bound_context *context)
{
    return give_bracket(context, formula_bracket(context->t), "+");
}

fcidc_status evaluate_simplified(const bound_context *context)
{
    const unsigned t = context->t;
    TRY(bound_needs_k(context, t + 2));
    const ratio bound = formula_simplified(t);
    const bool odd = t % 2 == 1;
    return bound_give_ratio(context, bound, 0, "r ≥ (10·%u³ + 39·%u² + %d·%u%s)/(3·%u²) = %.2f", t,
                            t, odd ? 38 : 26, t, odd ? " + 29" : "", t + 2, ratio_value(bound));
}

/* For runs the estimates of Lemma 2.10 are the function distances, and much cheaper. */
fcidc_status evaluate_runs_values(const bound_context *context)
{
    return length_give_estimates(context, ESTIMATE_BY_RUNS, "type 2 matrix of the values");
}

fcidc_status evaluate_runs_residue(const bound_context *context)
{
    return length_give_uniform(context, 2 * context->t + 1, context->needed, 0, "");
}

fcidc_status evaluate_runs_explicit(const bound_context *context)
{
    const unsigned t = context->t;
    TRY(bound_needs_k(context, t + 2));
    const maximum terms = formula_runs_explicit(t);
    return bound_give(context, maximum_value(terms),
                      "r ≤ max{2·log₂ %u + %u, (%u/ln 2)·ln(%u/ln 2)} = max{%.2f, %.2f}", 2 * t + 1,
                      12 * t, 8 * t, 8 * t, terms.first, terms.second);
}

fcidc_status evaluate_maxrun_estimates(const bound_context *context)
{
    return length_give_estimates(context, ESTIMATE_BY_MAXRUN, "matrix of Lemma 6.3's estimates");
}

static fcidc_status needs_contiguity(const bound_context *context, const fcidc_locality *locality)
{
    if (locality->contiguous) {
        return FCIDC_OK;
    }
    return BOUND_UNMET(context, "the function ball round %s skips a value, in ascending order",
                       message_text(context->alphabet, locality->gapped, context->k).text);
}

static fcidc_status needs_lambda(const bound_context *context, unsigned most,
                                 fcidc_locality *locality)
{
    TRY(context_locality(context, locality));
    if (locality->lambda <= most) {
        return FCIDC_OK;
    }
    return BOUND_UNMET(context, "it needs λ ≤ %u, but the function ball round %s has %u values",
                       most, message_text(context->alphabet, locality->widest, context->k).text,
                       locality->lambda);
}

fcidc_status evaluate_local(const bound_context *context)
{
    fcidc_locality locality;
    TRY(context_locality(context, &locality));
    TRY(needs_contiguity(context, &locality));
    char premise[24];
    snprintf(premise, sizeof premise, "λ = %u", locality.lambda);
    return length_give_uniform(context, locality.lambda, context->needed, 0, premise);
}

fcidc_status evaluate_local2_lower(const bound_context *context)
{
    fcidc_locality locality;
    TRY(bound_needs_two_values(context));
    TRY(needs_lambda(context, 2, &locality));
    return bound_give(context, context->t, "λ = 2: r ≥ %u", context->t);
}

fcidc_status evaluate_local2_upper(const bound_context *context)
{
    fcidc_locality locality;
    TRY(bound_needs_two_values(context));
    TRY(needs_lambda(context, 2, &locality));
    return bound_give(context, context->t + 1, "λ = 2: r ≤ %u + 1 = %u", context->t,
                      context->t + 1);
}

fcidc_status evaluate_local3_upper(const bound_context *context)
{
    fcidc_locality locality;
    TRY(needs_lambda(context, 3, &locality));
    TRY(needs_contiguity(context, &locality));
    const unsigned value = context->needed;
    return bound_give(context, value, "λ = %u: r ≤ 2·%u + 2 = %u", locality.lambda, context->t,
                      value);
}

fcidc_status evaluate_local3_lower(const bound_context *context)
{
    fcidc_locality locality;
    subset_text triple;
    TRY(context_triple(context, &triple));
    TRY(needs_lambda(context, 3, &locality));
    const unsigned value = ratio_ceiling((ratio){3 * context->t, 2});
    return bound_give(context, value, "%s: r ≥ ⌈3·%u/2⌉ = %u", triple.text, context->t, value);
}

fcidc_status evaluate_runs_local(const bound_context *context)
{
    return length_give_uniform(context, 4 * context->t + 1, context->needed, 0, "");
}

/* The last two bounds are proved once, for all k from some k on (docs/rules.md). */

enum { RULE_EFFORT = 1 << 26 }; /* about 0.3 s */

/* Says why the function has no rule, without quoting its definition as the rule's own errors do. */
static fcidc_status explain_unmet(const bound_context *context, fcidc_status status,
                                  const char *needed)
{
    return status == FCIDC_NOT_APPLICABLE || status == FCIDC_BAD_INPUT
               ? BOUND_UNMET(context, "it needs an expression of one of runs, weight and gc, or %s",
                             needed)
               : status;
}

static fcidc_status find_rule(const bound_context *context)
{
    TRY(bound_needs_search(context));
    fcidc_status status = context->definition != NULL ? FCIDC_OK : FCIDC_NOT_APPLICABLE;
    if (status == FCIDC_OK && context->shared->rule == NULL) {
        status = rule_find_within(context->alphabet, context->definition, context->t, RULE_EFFORT,
                                  context->control, &context->shared->rule, context->error);
    }
    return explain_unmet(context, status, "a threshold on maxrun");
}

fcidc_status evaluate_rule(const bound_context *context)
{
    TRY(find_rule(context));
    const fcidc_rule *rule = context->shared->rule;
    const unsigned r = fcidc_rule_table_of(rule)->r;
    return bound_give(context, r, "a message's redundancy depends on %s: r ≤ %u",
                      fcidc_rule_describe(rule).text, r);
}

fcidc_status evaluate_carried(const bound_context *context)
{
    TRY(bound_needs_search(context));
    const fcidc_status found = find_rule(context);
    if (found == FCIDC_STOPPED || found == FCIDC_NO_MEMORY) {
        return found;
    }
    const unsigned upper =
        found == FCIDC_OK ? fcidc_rule_table_of(context->shared->rule)->r : UINT_MAX;
    fcidc_rule_bound bound = {0};
    TRY(explain_unmet(context,
                      context->definition == NULL
                          ? FCIDC_NOT_APPLICABLE
                          : fcidc_rule_lower(context->alphabet, context->definition, context->t,
                                             upper, context->k, context->control, &bound,
                                             context->error),
                      "of maxrun"));
    if (bound.lower == 0) {
        return BOUND_UNMET(context, "%s", bound.proof);
    }
    return bound_give(context, bound.lower, "%s: r ≥ %u for every k ≥ %zu", bound.proof,
                      bound.lower, bound.from_k);
}
