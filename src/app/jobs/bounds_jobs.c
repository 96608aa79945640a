/* Jobs for Bounds and Claims: the bounds, the search that closes the gap between them, the checks
 * of the paper's statements, and the plots. */
#include "app/jobs/job_kinds.h"
#include "app/state/settings.h"
#include "app/views/pane_lists.h"
#include "core/base/number.h"
#include "core/search/interval.h"

#include <stdlib.h>
#include <string.h>

static fcidc_status function_compare(const any_function *function, unsigned t,
                                     const fcidc_compare_options *options,
                                     const fcidc_control *control, fcidc_comparison *comparison,
                                     fcidc_error *error)
{
    return function->refs.function != NULL
               ? fcidc_compare(function->refs.function, t, options, control, comparison, error)
               : fcidc_compare_at(function->alphabet, function->definition, function->k, t, options,
                                  control, comparison, error);
}

static bool ask_bounds(const app *self, void *request)
{
    recipe_request *const wanted = request;
    wanted->recipe.t = self->state.t;
    if (state_table(&self->state, self->state.function) == NULL) {
        function_define(&self->state, &wanted->of);
    }
    return function_describe(self, &wanted->of);
}

/* Undo and lessons return to problems whose bounds took a while, so the latest are kept. A table
 * has no definition to know it by, and is not kept. */
enum { KEPT_BOUNDS = 4 };

typedef struct {
    size_t count;
    struct {
        recipe_request problem; /* without its handles */
        fcidc_comparison comparison;
    } of[KEPT_BOUNDS];
} kept_bounds;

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
    const recipe_request *const wanted = request;
    bounds_result *const found = result;
    recipe_request key;
    memcpy(&key, wanted, sizeof key);
    key.of.refs.function = NULL;
    kept_bounds *const kept = task->cache != NULL ? task->cache : calloc(1, sizeof *kept);
    if (kept == NULL) {
        return FAIL_MEMORY(error);
    }
    task->cache = kept;
    for (size_t i = 0; i < MIN_OF(kept->count, KEPT_BOUNDS); i++) {
        if (same_bytes(&kept->of[i].problem, &key, sizeof key)) {
            found->comparison = kept->of[i].comparison;
            return FCIDC_OK;
        }
    }
    const fcidc_compare_options options = {.depth = FCIDC_BOUNDS_THOROUGH,
                                           .updated = publish_bounds,
                                           .user = &(bounds_progress){task, found}};
    TRY(function_compare(&wanted->of, wanted->recipe.t, &options, &task->control,
                         &found->comparison, error));
    if (wanted->of.definition[0] != '\0' && work_may_go_on(task)) {
        const size_t place = kept->count++ % KEPT_BOUNDS;
        memcpy(&kept->of[place].problem, &key, sizeof key);
        kept->of[place].comparison = found->comparison;
    }
    return FCIDC_OK;
}

const job_kind bounds_job = {
    .doing = "evaluating the bounds",
    .work = {sizeof(recipe_request), sizeof(bounds_result), evaluate, free},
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

/* The paper's statements, checked one after another. */

static bool ask_claims(const app *self, void *request)
{
    (void)self;
    (void)request;
    return true;
}

static fcidc_status check_claims(work *task, const void *request, void *result, fcidc_error *error)
{
    (void)request;
    claims_result *const found = result;
    while (found->count < MIN_OF(fcidc_claim_count(), MAX_CLAIMS)) {
        TRY(fcidc_claim_examine(found->count, &task->control, &found->of[found->count], error));
        found->count++;
        work_publish(task, found);
    }
    return FCIDC_OK;
}

const job_kind claims_job = {
    .doing = "checking the paper's claims",
    .work = {sizeof(references), sizeof(claims_result), check_claims, NULL},
    .persistent = true,
    .ask = ask_claims,
};

/* The bounds as k or t grows. Each point gets a short time, and is left out if that is too little.
 */

static const double seconds_a_point = 0.5;

typedef struct {
    recipe_request fixed; /* its k or its t is 0, and grows */
    unsigned count, at[FCIDC_MAX_K];
    size_t row;
} plot_request;

static bool ask_plot(const app *self, void *request)
{
    plot_request *const wanted = request;
    const app_state *const state = &self->state;
    wanted->row = state->bounds.row;
    if (state->bounds.view == BOUNDS_BY_T) {
        for (; wanted->count < FCIDC_MAX_T; wanted->count++) {
            wanted->at[wanted->count] = wanted->count + 1;
        }
        return function_describe(self, &wanted->fixed.of);
    }
    /* The lengths with a list of all messages, or those without. */
    unsigned lengths[MAX_LENGTHS];
    const size_t count = settings_lengths(state, lengths);
    for (size_t i = 0; i < count; i++) {
        if ((lengths[i] > state_alphabet(state)->max_k) == state_is_long(state)) {
            wanted->at[wanted->count++] = lengths[i];
        }
    }
    return state->bounds.view == BOUNDS_BY_K && ask_function_at_any_k(self, &wanted->fixed);
}

static int bound_point(const any_function *function, unsigned t, size_t index,
                       const fcidc_control *control, fcidc_comparison *found)
{
    bool only[FCIDC_BOUND_SLOTS] = {false};
    only[index] = true;
    const fcidc_compare_options options = {.depth = FCIDC_BOUNDS_THOROUGH, .only = only};
    const fcidc_bound *const bound = &found->bounds[index];
    const bool applies =
        function_compare(function, t, &options, control, found, NULL) == FCIDC_OK &&
        bound->outcome == FCIDC_BOUND_APPLIES;
    return applies ? (int)bound->bits : NO_POINT;
}

static int point_if_closed(fcidc_interval best)
{
    return interval_is_exact(&best) ? (int)best.upper : NO_POINT;
}

static int optimum_point(const fcidc_function *function, unsigned t, const fcidc_control *control,
                         const fcidc_interval *of_bounds)
{
    const fcidc_search_options options = {0};
    fcidc_interval search;
    fcidc_code *code = NULL;
    const bool searched =
        fcidc_search_optimal(function, t, &options, control, &search, &code, NULL) == FCIDC_OK;
    fcidc_code_release(code);
    return point_if_closed(fcidc_compare_interval(of_bounds, NULL, searched ? &search : NULL));
}

/* Without a search, the optimum is known only where a bound meets a code. */
static int long_optimum_point(const any_function *function, unsigned t,
                              const fcidc_control *control, fcidc_comparison *found)
{
    const fcidc_compare_options options = {.depth = FCIDC_BOUNDS_THOROUGH, .with_codes = true};
    function_compare(function, t, &options, control, found, NULL);
    return point_if_closed(found->best);
}

/* `found` comes with the quick bounds, and may be overwritten. */
static int chosen_point(work *task, const any_function *function, unsigned t, size_t row,
                        fcidc_comparison *found)
{
    work part;
    if (row >= ROW_FIRST_CONSTRUCTION) {
        const fcidc_recipe recipe = {(fcidc_construction)(row - ROW_FIRST_CONSTRUCTION), .t = t};
        const construction_outcome made =
            try_construction(task, function, &recipe, seconds_a_point);
        return made.kind == OUTCOME_VALID ? (int)made.r : NO_POINT;
    }
    const fcidc_control *const control = work_part(task, seconds_a_point, &part);
    if (row == ROW_SEARCH && function->refs.function == NULL) {
        return long_optimum_point(function, t, control, found);
    }
    return row == ROW_SEARCH ? optimum_point(function->refs.function, t, control, &found->of_bounds)
                             : bound_point(function, t, row - ROW_FIRST_BOUND, control, found);
}

static void plot_point(work *task, const any_function *function, unsigned t, size_t row,
                       plot_result *plot)
{
    work part;
    fcidc_comparison *const found = malloc(sizeof *found);
    if (found == NULL) {
        return;
    }
    /* Twice the time, since this bounds both the function and the whole message. */
    function_compare(function, t, &(fcidc_compare_options){.depth = FCIDC_BOUNDS_QUICK},
                     work_part(task, 2 * seconds_a_point, &part), found, NULL);
    if (found->bounds[fcidc_bound_count() - 1].info != NULL) {
        plot->bits[SERIES_LOWER][plot->count] = (int)found->of_bounds.lower;
        plot->bits[SERIES_UPPER][plot->count] = (int)found->of_bounds.upper;
    }
    if (found->identity.has_upper) {
        plot->bits[SERIES_IDENTITY][plot->count] = (int)found->identity.lower;
    }
    plot->bits[SERIES_CHOSEN][plot->count] = chosen_point(task, function, t, row, found);
    free(found);
}

static fcidc_status plot_all(work *task, const void *request, void *result, fcidc_error *error)
{
    const plot_request *const wanted = request;
    plot_result *const plot = result;
    const fcidc_alphabet *const alphabet = wanted->fixed.of.alphabet;
    const bool by_k = wanted->fixed.recipe.t > 0;
    plot->total = wanted->count;
    while (plot->count < plot->total) {
        const unsigned x = plot->at[plot->count] = wanted->at[plot->count];
        for (unsigned line = 0; line < SERIES_COUNT; line++) {
            plot->bits[line][plot->count] = NO_POINT;
        }
        any_function function = {0};
        references_assign(&function, &wanted->fixed.of, sizeof function);
        function.k = by_k ? x : function.k;
        /* An expression that names x5 has no point before k = 5. */
        if (!by_k || x > alphabet->max_k ||
            fcidc_function_new_in(alphabet, function.definition, x, &task->control,
                                  &function.refs.function, NULL) == FCIDC_OK) {
            plot_point(task, &function, by_k ? wanted->fixed.recipe.t : x, wanted->row, plot);
        }
        references_release(&function.refs);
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
