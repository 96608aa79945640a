#include "core/bounds/counterexample.h"

#include "core/bounds/backtrack.h"
#include "core/bounds/greedy_length.h"

#include <math.h>
#include <stdio.h>

/* Shown by greedy-direct's code if it can be, or else decided exhaustively. */
static fcidc_status optimum_is_at_most(const fcidc_function *function, unsigned t, unsigned r,
                                       const fcidc_control *control, bool *holds,
                                       fcidc_error *error)
{
    unsigned greedy;
    TRY(verified_greedy_length(function, t, control, &greedy, error));
    *holds = greedy <= r;
    return *holds ? FCIDC_OK : backtrack_has_code(function, t, r, control, holds, error);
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
    bool holds = false;
    if (bound->value >= 0) {
        TRY(optimum_is_at_most(function, t, bound->bits, control, &holds, error));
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

static fcidc_status check_row(const bound_row *row, const fcidc_function *function, unsigned t,
                              const fcidc_control *control, bound_check *check, fcidc_error *error)
{
    fcidc_bound bound;
    shared_work shared = {0};
    const bound_subject subject = subject_of(function);
    const fcidc_status status =
        bound_row_apply(row, &subject, t, FCIDC_BOUNDS_QUICK, &shared, control, &bound, error);
    shared_work_clear(&shared);
    TRY(status);
    return bound.outcome == FCIDC_BOUND_APPLIES
               ? check_bound(&bound, function, t, control, check, error)
               : FCIDC_OK;
}

/* Stops at the first failure, with t running fastest. One bit would prove little: runs and maxrun
 * are constant on it, and Thm. 3.39 needs two. */
static fcidc_status try_small_cases(const bound_row *row, const char *definition, unsigned max_t,
                                    const fcidc_control *control, bound_check *check,
                                    fcidc_error *error)
{
    fcidc_status status = FCIDC_OK;
    for (unsigned k = 2; k <= 4 && status == FCIDC_OK && !check->refuted; k++) {
        fcidc_function *function;
        TRY(fcidc_function_new_in(&fcidc_binary, definition, k, control, &function, error));
        for (unsigned t = 1; t <= max_t && status == FCIDC_OK && !check->refuted; t++) {
            status = check_row(row, function, t, control, check, error);
        }
        fcidc_function_release(function);
    }
    return status;
}

fcidc_status refute_by_optimum(const bound_row *row, const fcidc_control *control,
                               bound_check *check, fcidc_error *error)
{
    return try_small_cases(row, row->about != NULL ? row->about : "vt", 4, control, check, error);
}

fcidc_status refute_for_identity(const bound_row *row, const fcidc_control *control,
                                 bound_check *check, fcidc_error *error)
{
    return try_small_cases(row, "identity", 1, control, check, error);
}
