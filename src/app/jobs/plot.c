/* The bounds as k or t grows. Each point gets a short time, and is left out if that is too little.
 */
#include "app/jobs/kinds.h"
#include "app/views/bounds_list.h"

static const double seconds_a_point = 0.5;

typedef struct {
    references refs;
    unsigned k, t; /* the one that grows is 0 */
    size_t row;
    char definition[STATE_MAX_EXPRESSION + 1];
} plot_request;

static bool ask_plot(const app *self, void *request)
{
    plot_request *const wanted = request;
    const app_state *const state = &self->state;
    wanted->row = state->bounds.row;
    if (state->bounds.view == BOUNDS_BY_T) {
        wanted->k = state->k;
        wanted->refs.function = (fcidc_function *)current_function(self);
        return wanted->refs.function != NULL;
    }
    wanted->t = state->t;
    snprintf(wanted->definition, sizeof wanted->definition, "%s", state_definition(state));
    return state->bounds.view == BOUNDS_BY_K && state_has_function(state) &&
           state_table(state, state->function) == NULL;
}

static int bound_point(const fcidc_function *function, unsigned t, size_t index,
                       const fcidc_control *control)
{
    fcidc_bounds *bounds = NULL;
    fcidc_bound bound;
    const bool applies =
        fcidc_bounds_new(function, t, FCIDC_BOUNDS_THOROUGH, &bounds, NULL) == FCIDC_OK &&
        fcidc_bounds_evaluate(bounds, index, control, &bound, NULL) == FCIDC_OK &&
        bound.outcome == FCIDC_BOUND_APPLIES;
    fcidc_bounds_free(bounds);
    return applies ? (int)bound.bits : NO_POINT;
}

static int optimum_point(const fcidc_function *function, unsigned t, const fcidc_control *control)
{
    const fcidc_search_options options = {0};
    fcidc_interval interval;
    fcidc_code *code = NULL;
    const bool exact =
        fcidc_search_optimal(function, t, &options, control, &interval, &code, NULL) == FCIDC_OK &&
        interval.has_upper && interval.lower == interval.upper;
    fcidc_code_release(code);
    return exact ? (int)interval.upper : NO_POINT;
}

static int chosen_point(work *task, const fcidc_function *function, unsigned t, size_t row)
{
    work part;
    if (row >= ROW_FIRST_CONSTRUCTION) {
        const fcidc_recipe recipe = {(fcidc_construction)(row - ROW_FIRST_CONSTRUCTION), .t = t};
        const construction_outcome made =
            try_construction(task, function, &recipe, seconds_a_point);
        return made.kind == OUTCOME_VALID ? (int)made.r : NO_POINT;
    }
    const fcidc_control *const control = work_part(task, seconds_a_point, &part);
    return row == ROW_SEARCH ? optimum_point(function, t, control)
                             : bound_point(function, t, row - ROW_FIRST_BOUND, control);
}

static void plot_point(work *task, const fcidc_function *function, unsigned t, size_t row,
                       plot_result *plot)
{
    work part;
    fcidc_bound_pair pair;
    if (fcidc_bounds_best(function, t, FCIDC_BOUNDS_QUICK, work_part(task, seconds_a_point, &part),
                          &pair, NULL) == FCIDC_OK) {
        plot->bits[SERIES_LOWER][plot->count] = (int)pair.lower;
        plot->bits[SERIES_UPPER][plot->count] = (int)pair.upper;
    }
    if (fcidc_bounds_identity(fcidc_function_k(function), t, FCIDC_BOUNDS_QUICK,
                              work_part(task, seconds_a_point, &part), &pair, NULL) == FCIDC_OK) {
        plot->bits[SERIES_IDENTITY][plot->count] = (int)pair.lower;
    }
    plot->bits[SERIES_CHOSEN][plot->count] = chosen_point(task, function, t, row);
}

static fcidc_status plot_all(work *task, const void *request, void *result, fcidc_error *error)
{
    const plot_request *const wanted = request;
    plot_result *const plot = result;
    const bool by_k = wanted->k == 0;
    for (unsigned x = 1; x <= (by_k ? FCIDC_MAX_K : FCIDC_MAX_T); x++) {
        for (unsigned line = 0; line < SERIES_COUNT; line++) {
            plot->bits[line][plot->count] = NO_POINT;
        }
        fcidc_function *function = fcidc_function_retain(wanted->refs.function);
        /* An expression that names x5 has no point before k = 5. */
        if (!by_k || fcidc_function_new(wanted->definition, x, &task->control, &function, NULL) ==
                         FCIDC_OK) {
            plot_point(task, function, by_k ? wanted->t : x, wanted->row, plot);
        }
        fcidc_function_release(function);
        if (!work_may_go_on(task)) {
            return FAIL_STOPPED(error);
        }
        plot->count++;
        work_publish(task, plot);
    }
    return FCIDC_OK;
}

const job_kind plot_job = {
    .doing = "plotting",
    .work = {sizeof(plot_request), sizeof(plot_result), plot_all, NULL},
    .inputs = BIT(JOB_FUNCTION),
    .absent = "a table has only one k, so nothing grows; v plots against t",
    .ask = ask_plot,
};
