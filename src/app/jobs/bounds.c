/* The bounds, and the search that closes the gap between them. */
#include "app/jobs/kinds.h"
#include "core/base/number.h"

#include <limits.h>

static fcidc_status evaluate_all(work *task, const simple_request *wanted, fcidc_bounds_depth depth,
                                 bounds_result *found, fcidc_error *error)
{
    fcidc_bounds *bounds = NULL;
    TRY(fcidc_bounds_new(wanted->refs.function, wanted->t, depth, &bounds, error));
    fcidc_status status = FCIDC_OK;
    for (size_t i = 0; i < MIN_OF(fcidc_bound_count(), MAX_BOUNDS) && status == FCIDC_OK; i++) {
        fcidc_bound bound;
        status = fcidc_bounds_evaluate(bounds, i, &task->control, &bound, error);
        if (status != FCIDC_OK) {
            break;
        }
        found->of[i] = bound;
        const fcidc_bound_pair best = fcidc_bounds_so_far(bounds);
        if (best.lower >= found->best.lower) {
            found->best.lower = best.lower;
            found->best.lower_from = best.lower_from;
        }
        if (best.upper <= found->best.upper) {
            found->best.upper = best.upper;
            found->best.upper_from = best.upper_from;
        }
        work_publish(task, found);
    }
    fcidc_bounds_free(bounds);
    TRY(status);
    fcidc_bound_pair identity;
    TRY(fcidc_bounds_identity(fcidc_function_k(wanted->refs.function), wanted->t, depth,
                              &task->control, &identity, error));
    found->identity = identity;
    return FCIDC_OK;
}

static fcidc_status evaluate(work *task, const void *request, void *result, fcidc_error *error)
{
    bounds_result *const found = result;
    found->best.upper = UINT_MAX;
    TRY(evaluate_all(task, request, FCIDC_BOUNDS_QUICK, found, error));
    return evaluate_all(task, request, FCIDC_BOUNDS_THOROUGH, found, error);
}

const job_kind bounds_job = {
    .doing = "evaluating the bounds",
    .work = {sizeof(simple_request), sizeof(bounds_result), evaluate, NULL},
    .inputs = BIT(JOB_FUNCTION),
    .ask = ask_function_and_t,
};

static void publish_interval(void *user, const fcidc_interval *interval, const fcidc_code *code)
{
    const search_result so_far = {{.code = (fcidc_code *)code}, *interval};
    work_publish(user, &so_far);
}

static fcidc_status search(work *task, const void *request, void *result, fcidc_error *error)
{
    const simple_request *const wanted = request;
    search_result *const found = result;
    const fcidc_search_options options = {wanted->seed, 0, publish_interval, task};
    TRY(fcidc_search_optimal(wanted->refs.function, wanted->t, &options, &task->control,
                             &found->interval, &found->refs.code, error));
    const bool closed = found->interval.has_upper && found->interval.lower == found->interval.upper;
    if (closed || work_may_go_on(task)) {
        return FCIDC_OK;
    }
    work_publish(task, found);
    return FAIL_STOPPED(error);
}

const job_kind search_job = {
    .doing = "searching for the optimum",
    .work = {sizeof(simple_request), sizeof(search_result), search, NULL},
    .inputs = BIT(JOB_FUNCTION),
    .persistent = true,
    .ask = ask_function_and_t,
};
