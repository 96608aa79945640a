/* The bounds, and the search that closes the gap between them. */
#include "app/jobs/kinds.h"
#include "core/search/interval.h"

fcidc_status function_compare(const any_function *function, unsigned t,
                              const fcidc_compare_options *options, const fcidc_control *control,
                              fcidc_comparison *comparison, fcidc_error *error)
{
    return function->refs.function != NULL
               ? fcidc_compare(function->refs.function, t, options, control, comparison, error)
               : fcidc_compare_at(fcidc_alphabet_of(function->alphabet), function->definition,
                                  function->k, t, options, control, comparison, error);
}

typedef struct {
    any_function of;
    unsigned t;
} bounds_request;

static bool ask_bounds(const app *self, void *request)
{
    bounds_request *const wanted = request;
    wanted->t = self->state.t;
    return function_describe(self, &wanted->of);
}

typedef struct {
    work *task;
    const bounds_result *found;
} bounds_progress;

static void publish_bounds(void *user)
{
    const bounds_progress *const progress = user;
    work_publish(progress->task, progress->found);
}

/* The codes come from jobs of their own, which run beside this one and for longer. */
static fcidc_status evaluate(work *task, const void *request, void *result, fcidc_error *error)
{
    const bounds_request *const wanted = request;
    bounds_result *const found = result;
    const fcidc_compare_options options = {.depth = FCIDC_BOUNDS_THOROUGH,
                                           .updated = publish_bounds,
                                           .user = &(bounds_progress){task, found}};
    return function_compare(&wanted->of, wanted->t, &options, &task->control, &found->comparison,
                            error);
}

const job_kind bounds_job = {
    .doing = "evaluating the bounds",
    .work = {sizeof(bounds_request), sizeof(bounds_result), evaluate, NULL},
    .inputs = BIT(JOB_FUNCTION),
    .ask = ask_bounds,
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
    const bool closed = interval_is_exact(&found->interval);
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
