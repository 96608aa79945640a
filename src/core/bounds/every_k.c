/* Bounds that are proved once, for all k from some k on (docs/rules.md). */
#include "core/bounds/rules.h"
#include "core/rule/find.h"

#include <limits.h>

enum { RULE_EFFORT = 1 << 26 }; /* about 0.3 s */

/* The causes that the rule's own errors give would quote the user's text. */
static fcidc_status in_plain_words(const bound_context *context, fcidc_status status,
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
    return in_plain_words(context, status, "a threshold on maxrun");
}

fcidc_status rule_found_rule(const bound_context *context)
{
    TRY(find_rule(context));
    const fcidc_rule *rule = context->shared->rule;
    const unsigned r = fcidc_rule_table_of(rule)->r;
    return bound_give(context, r, "a message's redundancy depends on %s: r ≤ %u",
                      fcidc_rule_describe(rule).text, r);
}

fcidc_status rule_carried(const bound_context *context)
{
    TRY(bound_needs_search(context));
    const fcidc_status found = find_rule(context);
    if (found == FCIDC_STOPPED || found == FCIDC_NO_MEMORY) {
        return found;
    }
    const unsigned upper =
        found == FCIDC_OK ? fcidc_rule_table_of(context->shared->rule)->r : UINT_MAX;
    fcidc_rule_bound bound = {0};
    TRY(in_plain_words(context,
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
