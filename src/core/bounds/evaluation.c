/* Evaluating rows of the catalogue for one function and t, and finding a counterexample to a
 * bound that is unsound. */
#include <fcidc/bounds.h>

#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/bounds/backtrack.h"
#include "core/bounds/catalogue.h"
#include "core/rule/counter.h"

#include <assert.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct fcidc_bounds {
    bound_context context; /* with a reference to any function; bounds_context() completes a copy */
    shared_work shared;
    fcidc_bound_pair best;
    char definition[];
};

static void shared_work_clear(shared_work *shared)
{
    fcidc_rule_release(shared->rule);
    fcidc_matrix_release(shared->value_matrix);
    for (size_t i = 0; i < shared->search_count; i++) {
        fcidc_matrix_release(shared->searches[i].matrix);
    }
}

/* Fills in what a bound may know of a function. */
static bound_context describe_function(const fcidc_function *function)
{
    return (bound_context){.function = function,
                           .definition = fcidc_function_definition(function),
                           .alphabet = fcidc_function_alphabet(function),
                           .kind = fcidc_function_kind_of(function),
                           .k = fcidc_function_k(function),
                           .values = fcidc_function_value_count(function)};
}

/* Counts the values. Every count up to k is that of some message. */
static fcidc_status count_values(const rule_counter *counter, bound_context *context,
                                 fcidc_error *error)
{
    const unsigned least =
        counter->kind == FCIDC_FUNCTION_RUNS || counter->kind == FCIDC_FUNCTION_MAXRUN;
    const size_t count = context->k + 1 - least;
    int64_t *values = malloc(count * sizeof *values);
    fcidc_status status = values != NULL ? FCIDC_OK : FAIL_MEMORY(error);
    for (size_t i = 0; i < count && status == FCIDC_OK; i++) {
        status = expression_evaluate_count(&counter->parsed, (int64_t)(least + i), context->k,
                                           &values[i], error);
    }
    if (status == FCIDC_OK) {
        context->values = (uint32_t)number_sort_distinct(values, count);
    }
    free(values);
    return status;
}

/* The same without a table, for vt or an expression of one count. It points at `definition`. */
static fcidc_status describe_definition(const fcidc_alphabet *alphabet, const char *definition,
                                        unsigned k, bound_context *context, fcidc_error *error)
{
    rule_counter counter;
    const fcidc_status counted = counter_parse(&counter, alphabet, definition, error);
    if (counted != FCIDC_OK && counted != FCIDC_NOT_APPLICABLE) {
        return counted;
    }

    *context = (bound_context){.alphabet = counter.alphabet,
                               .definition = definition,
                               .kind = expression_builtin(&counter.parsed),
                               .k = k};
    if (context->kind == FCIDC_FUNCTION_VT) {
        context->values = k + 1;
        return FCIDC_OK;
    }
    return counted == FCIDC_OK
               ? count_values(&counter, context, error)
               : FAIL(
                     error, FCIDC_PAST_LIMIT,
                     "k = %u, but '%.100s' needs a table of all messages, which allows 1 to %u %s; "
                     "vt, and expressions of one of runs, maxrun, weight and gc, need none",
                     k, definition, alphabet->max_k, alphabet->units);
}

static bool is_about(const bound_row *row, fcidc_function_kind kind)
{
    const fcidc_choice *built_in = fcidc_function_choices(&fcidc_binary)(kind);
    return row->about == NULL || (built_in != NULL && strcmp(built_in->name, row->about) == 0);
}

bound_context bounds_context(const fcidc_bounds *bounds, const fcidc_control *control,
                             fcidc_error *error)
{
    bound_context context = bounds->context;
    context.control = control;
    context.error = error;
    return context;
}

/* A bound that does not apply is no failure. The counterexample is left out. */
static fcidc_status apply_row(fcidc_bounds *bounds, size_t index, const fcidc_control *control,
                              fcidc_bound *bound, fcidc_error *error)
{
    const bound_row *row = bound_row_at(index);
    fcidc_error cause = {0};
    bound_context context = bounds_context(bounds, control, &cause);
    context.bound = bound;
    *bound = (fcidc_bound){.info = fcidc_bound_info_in(context.alphabet, index)};
    if (fcidc_bound_metric(index) != fcidc_alphabet_metric(context.alphabet)) {
        bound->outcome = FCIDC_BOUND_OTHER_FUNCTION;
        snprintf(bound->reason, sizeof bound->reason, "it is for %s only",
                 fcidc_bound_metric(index)->errors);
        return FCIDC_OK;
    }
    if (!is_about(row, context.kind)) {
        bound->outcome = FCIDC_BOUND_OTHER_FUNCTION;
        snprintf(bound->reason, sizeof bound->reason, "it is about %s", row->about);
        return FCIDC_OK;
    }
    if (!fcidc_bound_holds_in(context.alphabet, index)) {
        bound->outcome = FCIDC_BOUND_UNMET;
        snprintf(bound->reason, sizeof bound->reason, "it is binary only");
        return FCIDC_OK;
    }
    if (!row->any_k && context.function == NULL) {
        bound->outcome = FCIDC_BOUND_SKIPPED;
        snprintf(bound->reason, sizeof bound->reason, "it is computed only up to k = %u",
                 context.alphabet->max_k);
        return FCIDC_OK;
    }
    const fcidc_status status = row->evaluate(&context);
    assert(status != FCIDC_OK || bound->working[0] != '\0');
    if (status == FCIDC_NOT_APPLICABLE || status == FCIDC_PAST_LIMIT) {
        bound->outcome = status == FCIDC_PAST_LIMIT ? FCIDC_BOUND_SKIPPED : FCIDC_BOUND_UNMET;
        snprintf(bound->reason, sizeof bound->reason, "%s", cause.message);
        return FCIDC_OK;
    }
    return status == FCIDC_OK ? FCIDC_OK : FAIL(error, status, "%s", cause.message);
}

static fcidc_status is_refuted(const fcidc_bound *bound, const fcidc_function *function, unsigned t,
                               const fcidc_control *control, bool *refuted, fcidc_error *error)
{
    if (bound->info->side == FCIDC_SIDE_LOWER) {
        *refuted = false;
        return bound->bits == 0
                   ? FCIDC_OK
                   : backtrack_has_code(function, t, bound->bits - 1, control, refuted, error);
    }
    /* An upper bound is confirmed by greedy-direct's code if it can be, or else exhaustively. */
    bool holds = false;
    if (bound->value >= 0) {
        unsigned greedy;
        TRY(verified_greedy_length(function, t, control, &greedy, error));
        holds = greedy <= bound->bits;
        if (!holds) {
            TRY(backtrack_has_code(function, t, bound->bits, control, &holds, error));
        }
    }
    *refuted = !holds;
    return FCIDC_OK;
}

fcidc_status check_bound(const fcidc_bound *bound, const fcidc_function *function, unsigned t,
                         const fcidc_control *control, bound_check *check, fcidc_error *error)
{
    *check = (bound_check){0};
    TRY(is_refuted(bound, function, t, control, &check->refuted, error));
    if (check->refuted) {
        unsigned optimum;
        TRY(backtrack_optimum(function, t, control, &optimum, error));
        snprintf(check->counterexample, sizeof check->counterexample,
                 "for %s at k = %u, t = %u it gives r %s %.*f; the computed optimum is %u",
                 fcidc_function_name(function), fcidc_function_k(function), t,
                 bound->info->side == FCIDC_SIDE_LOWER ? "≥" : "≤",
                 bound->value == floor(bound->value) ? 0 : 2, bound->value, optimum);
    }
    return FCIDC_OK;
}

static fcidc_status check_row(size_t index, const fcidc_function *function, unsigned t,
                              const fcidc_control *control, bound_check *check, fcidc_error *error)
{
    fcidc_bounds *bounds = NULL;
    TRY(fcidc_bounds_new(function, t, FCIDC_BOUNDS_QUICK, &bounds, error));
    fcidc_bound bound;
    const fcidc_status status = apply_row(bounds, index, control, &bound, error);
    fcidc_bounds_free(bounds);
    TRY(status);
    return bound.outcome == FCIDC_BOUND_APPLIES
               ? check_bound(&bound, function, t, control, check, error)
               : FCIDC_OK;
}

/* Finds the least k, and then the least t, at which an unsound bound fails. It starts at k = 2,
 * since runs and maxrun are constant on one bit, and Thm. 3.39 needs two. */
static fcidc_status find_counterexample(size_t index, const fcidc_control *control,
                                        bound_check *check, fcidc_error *error)
{
    const char *definition = bound_row_at(index)->refuted_by.function;
    const unsigned max_t = bound_row_at(index)->refuted_by.max_t;
    fcidc_status status = FCIDC_OK;
    for (unsigned k = 2; k <= 4 && status == FCIDC_OK && !check->refuted; k++) {
        fcidc_function *function;
        TRY(fcidc_function_new_in(&fcidc_binary, definition, k, control, &function, error));
        for (unsigned t = 1; t <= max_t && status == FCIDC_OK && !check->refuted; t++) {
            status = check_row(index, function, t, control, check, error);
        }
        fcidc_function_release(function);
    }
    return status;
}

static const fcidc_bound_pair NOTHING_KNOWN = {.upper = UINT_MAX};

const fcidc_choice *fcidc_side_choice(size_t index)
{
    static const fcidc_choice sides[] = {
        [FCIDC_SIDE_LOWER] = {"lower", "no code has less redundancy"},
        [FCIDC_SIDE_UPPER] = {"upper", "some code has no more redundancy"},
    };
    return index < COUNT_OF(sides) ? &sides[index] : NULL;
}

const fcidc_choice *fcidc_standing_choice(size_t index)
{
    static const fcidc_choice standings[] = {
        [FCIDC_SOUND] = {"sound", "it holds wherever it applies"},
        [FCIDC_CONDITIONAL] = {"conditional", "it rests on a hypothesis that is not checked"},
        [FCIDC_UNSOUND] = {"unsound", "as printed, it fails for some k and t"},
    };
    return index < COUNT_OF(standings) ? &standings[index] : NULL;
}

static fcidc_status start(bound_context context, unsigned t, fcidc_bounds_depth depth,
                          fcidc_bounds **bounds, fcidc_error *error)
{
    TRY(number_check("t", t, 1, FCIDC_MAX_T, error));
    const size_t size = context.definition != NULL ? strlen(context.definition) + 1 : 0;
    fcidc_bounds *made = malloc(sizeof *made + size);
    if (made == NULL) {
        return FAIL_MEMORY(error);
    }
    context.t = t;
    context.needed = fcidc_distance_needed_in(context.alphabet, t);
    context.quick = depth == FCIDC_BOUNDS_QUICK;
    context.shared = &made->shared;
    *made = (fcidc_bounds){.context = context, .best = NOTHING_KNOWN};
    fcidc_function_retain(context.function);
    if (size > 0) {
        made->context.definition = memcpy(made->definition, context.definition, size);
    }
    *bounds = made;
    return FCIDC_OK;
}

fcidc_status fcidc_bounds_new(const fcidc_function *function, unsigned t, fcidc_bounds_depth depth,
                              fcidc_bounds **bounds, fcidc_error *error)
{
    return start(describe_function(function), t, depth, bounds, error);
}

fcidc_status fcidc_bounds_new_at(const fcidc_alphabet *alphabet, const char *definition, unsigned k,
                                 unsigned t, fcidc_bounds_depth depth, fcidc_bounds **bounds,
                                 fcidc_error *error)
{
    TRY(number_check("k", k, 1, FCIDC_MAX_BOUND_K, error));
    TRY(fcidc_require_insdel(alphabet, "a bound without a list of all messages", error));
    bound_context context;
    TRY(describe_definition(alphabet, definition, k, &context, error));
    return start(context, t, depth, bounds, error);
}

void fcidc_bounds_free(fcidc_bounds *bounds)
{
    if (bounds != NULL) {
        shared_work_clear(&bounds->shared);
        fcidc_function_release((fcidc_function *)bounds->context.function);
        free(bounds);
    }
}

/* Ties go to the earlier row, so that the order of evaluation does not matter. */
static void take_into_pair(fcidc_bound_pair *best, const fcidc_bound *bound)
{
    const bool lower = bound->info->side == FCIDC_SIDE_LOWER;
    unsigned *bits = lower ? &best->lower : &best->upper;
    const fcidc_bound_info **from = lower ? &best->lower_from : &best->upper_from;
    const bool better = lower ? bound->bits > *bits : bound->bits < *bits;
    if (*from == NULL || better || (bound->bits == *bits && bound->info < *from)) {
        *bits = bound->bits;
        *from = bound->info;
    }
}

fcidc_status fcidc_bounds_evaluate(fcidc_bounds *bounds, size_t index, const fcidc_control *control,
                                   fcidc_bound *bound, fcidc_error *error)
{
    TRY(number_check("the index of a bound", index, 0, fcidc_bound_count() - 1, error));
    TRY(control_check(control, "evaluating bounds", index, fcidc_bound_count(), error));
    const bound_row *row = bound_row_at(index);
    TRY(apply_row(bounds, index, control, bound, error));
    if (bound->outcome != FCIDC_BOUND_APPLIES) {
        return FCIDC_OK;
    }
    if (row->info.standing == FCIDC_SOUND) {
        take_into_pair(&bounds->best, bound);
    } else if (row->refuted_by.function != NULL && !bounds->context.quick) {
        bound_check check = {0};
        TRY(find_counterexample(index, control, &check, error));
        memcpy(bound->counterexample, check.counterexample, sizeof bound->counterexample);
    }
    return FCIDC_OK;
}

fcidc_bound_pair fcidc_bounds_so_far(const fcidc_bounds *bounds)
{
    return bounds->best;
}

fcidc_status fcidc_bounds_best(const fcidc_function *function, unsigned t, fcidc_bounds_depth depth,
                               const fcidc_control *control, fcidc_bound_pair *pair,
                               fcidc_error *error)
{
    fcidc_bounds *bounds;
    TRY(fcidc_bounds_new(function, t, depth, &bounds, error));
    fcidc_status status = FCIDC_OK;
    for (size_t i = 0; status == FCIDC_OK && i < fcidc_bound_count(); i++) {
        fcidc_bound bound;
        if (fcidc_bound_info_of(i)->standing == FCIDC_SOUND) {
            status = fcidc_bounds_evaluate(bounds, i, control, &bound, error);
        }
    }
    *pair = bounds->best;
    fcidc_bounds_free(bounds);
    return status;
}

fcidc_status fcidc_bounds_identity_in(const fcidc_alphabet *alphabet, unsigned k, unsigned t,
                                      fcidc_bounds_depth depth, const fcidc_control *control,
                                      fcidc_bound_pair *pair, fcidc_error *error)
{
    *pair = NOTHING_KNOWN;
    fcidc_function *identity;
    TRY(fcidc_function_new_in(alphabet, "identity", k, control, &identity, error));
    const fcidc_status status = fcidc_bounds_best(identity, t, depth, control, pair, error);
    fcidc_function_release(identity);
    return status;
}
