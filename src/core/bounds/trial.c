#include "core/bounds/trial.h"

#include <fcidc/construct.h>

#include "core/bounds/exhaust.h"
#include "core/bounds/rules.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

fcidc_status trial_greedy_length(const fcidc_function *function, unsigned t,
                                 const fcidc_control *control, unsigned *r, fcidc_error *error)
{
    const fcidc_recipe recipe = {.construction = FCIDC_GREEDY_DIRECT, .t = t};
    fcidc_code *code;
    TRY(fcidc_construct(function, &recipe, control, &code, error));
    fcidc_verdict verdict;
    const fcidc_status status = fcidc_verify(code, t, control, &verdict, error);
    *r = fcidc_code_r(code);
    fcidc_code_release(code);
    if (status == FCIDC_OK && !verdict.valid) {
        return FAIL(error, FCIDC_SELF_CHECK_FAILED, "greedy-direct gave an invalid code");
    }
    return status;
}

/* Shown by that code if it can be, or else decided exhaustively. */
static fcidc_status optimum_is_at_most(const fcidc_function *function, unsigned t, unsigned r,
                                       const fcidc_control *control, bool *holds,
                                       fcidc_error *error)
{
    unsigned greedy;
    TRY(trial_greedy_length(function, t, control, &greedy, error));
    *holds = greedy <= r;
    return *holds ? FCIDC_OK : exhaust_has_code(function, t, r, control, holds, error);
}

static fcidc_status is_refuted(const fcidc_bound *bound, const fcidc_function *function, unsigned t,
                               const fcidc_control *control, bool *refuted, fcidc_error *error)
{
    if (bound->info->side == FCIDC_SIDE_LOWER) {
        *refuted = false;
        return bound->bits == 0
                   ? FCIDC_OK
                   : exhaust_has_code(function, t, bound->bits - 1, control, refuted, error);
    }
    bool holds = false;
    if (bound->value >= 0) {
        TRY(optimum_is_at_most(function, t, bound->bits, control, &holds, error));
    }
    *refuted = !holds;
    return FCIDC_OK;
}

fcidc_status trial_of_bound(const char *name, const fcidc_function *function, unsigned t,
                            const fcidc_control *control, bound_trial *trial, fcidc_error *error)
{
    size_t index;
    TRY(fcidc_bound_find(name, &index, error));
    fcidc_bound bound;
    shared_work shared = {0};
    const fcidc_status status = bound_row_apply(
        bound_row_at(index), function, t, FCIDC_BOUNDS_QUICK, &shared, control, &bound, error);
    shared_work_clear(&shared);
    TRY(status);
    *trial = (bound_trial){.applied = bound.outcome == FCIDC_BOUND_APPLIES};
    if (trial->applied) {
        TRY(is_refuted(&bound, function, t, control, &trial->refuted, error));
    }
    if (trial->refuted) {
        unsigned optimum;
        TRY(exhaust_optimum(function, t, control, &optimum, error));
        snprintf(trial->counterexample, sizeof trial->counterexample,
                 "for %s at k = %u, t = %u it gives r %s %.*f; the computed optimum is %u",
                 fcidc_function_name(function), fcidc_function_k(function), t,
                 bound.info->side == FCIDC_SIDE_LOWER ? "≥" : "≤",
                 bound.value == floor(bound.value) ? 0 : 2, bound.value, optimum);
    }
    return FCIDC_OK;
}

fcidc_status trial_of_bracket(const char *definition, unsigned t, bool as_printed,
                              const fcidc_control *control, bound_trial *trial, fcidc_error *error)
{
    fcidc_function *function;
    TRY(fcidc_function_new(definition, t + 2, control, &function, error));
    const fcidc_matrix_spec spec = {.kind = FCIDC_MATRIX_TYPE1,
                                    .over = FCIDC_OVER_REPRESENTATIVES,
                                    .t = t,
                                    .function = function};
    fcidc_matrix *matrix = NULL;
    fcidc_matrix_summary summary;
    fcidc_status status = fcidc_matrix_new(&spec, control, &matrix, error);
    if (status == FCIDC_OK) {
        status = fcidc_matrix_summarise(matrix, control, &summary, error);
    }
    fcidc_matrix_release(matrix);
    fcidc_function_release(function);
    TRY(status);
    const uint64_t sum = (uint64_t)summary.sum / 2;
    const uint64_t bracket = as_printed ? formula_bracket(t) : formula_bracket_corrected(t);
    *trial = (bound_trial){.applied = true, .refuted = bracket != sum};
    if (trial->refuted) {
        snprintf(trial->counterexample, sizeof trial->counterexample,
                 "at t = %u the bracket is %" PRIu64
                 ", but the type 1 entries that it sums, for %s "
                 "at k = %u, add up to %" PRIu64,
                 t, bracket, definition, t + 2, sum);
    }
    return FCIDC_OK;
}

fcidc_status refute_bracket(const bound_row *row, const fcidc_control *control, bound_trial *trial,
                            fcidc_error *error)
{
    for (unsigned t = 1; t <= FCIDC_MAX_T && !trial->refuted; t++) {
        TRY(trial_of_bracket(row->about, t, true, control, trial, error));
    }
    return FCIDC_OK;
}

/* Stops at the first failure, with t running fastest. */
static fcidc_status try_small_cases(const bound_row *row, const char *definition, unsigned max_t,
                                    const fcidc_control *control, bound_trial *trial,
                                    fcidc_error *error)
{
    fcidc_status status = FCIDC_OK;
    for (unsigned k = 2; k <= 4 && status == FCIDC_OK && !trial->refuted; k++) {
        fcidc_function *function;
        TRY(fcidc_function_new(definition, k, control, &function, error));
        for (unsigned t = 1; t <= max_t && status == FCIDC_OK && !trial->refuted; t++) {
            status = trial_of_bound(row->info.name, function, t, control, trial, error);
        }
        fcidc_function_release(function);
    }
    return status;
}

fcidc_status refute_by_optimum(const bound_row *row, const fcidc_control *control,
                               bound_trial *trial, fcidc_error *error)
{
    return try_small_cases(row, row->about != NULL ? row->about : "vt", 4, control, trial, error);
}

fcidc_status refute_for_identity(const bound_row *row, const fcidc_control *control,
                                 bound_trial *trial, fcidc_error *error)
{
    return try_small_cases(row, "identity", 1, control, trial, error);
}
