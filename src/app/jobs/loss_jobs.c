/* Jobs for Loss: the cross-block loss of the current code, of every construction, and as r
 * grows. */
#include "app/jobs/job_kinds.h"
#include "app/views/pane_lists.h"

/* Every pair of 2^10 words, and about a tenth of a second for a sample. */
enum { DRAWS = 1 << 19, LENGTHS_BELOW = 2 };

static bool ask_loss(const app *self, void *request)
{
    simple_request *const wanted = request;
    wanted->refs.code = (fcidc_code *)current_code(self);
    wanted->t = self->state.t;
    wanted->seed = self->state.seed;
    return wanted->refs.code != NULL;
}

static fcidc_status count_loss(work *task, const void *request, void *result, fcidc_error *error)
{
    const simple_request *const wanted = request;
    loss_result *const found = result;
    TRY(fcidc_loss_sample(wanted->refs.code, wanted->t, DRAWS, wanted->seed, &task->control,
                          &found->loss, error));
    if (!found->loss.sampled) {
        return FCIDC_OK;
    }
    work_publish(task, found);
    return fcidc_loss_count(wanted->refs.code, wanted->t, &task->control, &found->loss, error);
}

const job_kind loss_job = {
    .doing = "counting every pair",
    .work = {sizeof(simple_request), sizeof(loss_result), count_loss, NULL},
    .inputs = BIT(JOB_CODE),
    .ask = ask_loss,
};

typedef struct {
    references refs;
    fcidc_recipe recipe;
} comparison_request;

static bool ask_comparison(const app *self, comparison_request *wanted)
{
    wanted->refs.function = (fcidc_function *)current_function(self);
    state_recipe(&self->state, &wanted->recipe);
    return wanted->refs.function != NULL;
}

static bool ask_constructions(const app *self, void *request)
{
    comparison_request *const wanted = request;
    const bool ready = ask_comparison(self, wanted);
    wanted->recipe.construction = 0;
    return ready;
}

static bool ask_lengths(const app *self, void *request)
{
    comparison_request *const wanted = request;
    const bool ready = ask_comparison(self, wanted);
    wanted->recipe.fixed_length = false;
    wanted->recipe.r = 0;
    return ready;
}

static void measure_code(work *task, const fcidc_function *function, double seconds, loss_row *row)
{
    work part;
    const fcidc_control *const control = work_part(task, seconds, &part);
    const fcidc_recipe *const recipe = &row->recipe;
    fcidc_code *code = NULL;
    fcidc_verdict verdict = {.valid = false};
    fcidc_status status = fcidc_construct(function, recipe, control, &code, NULL);
    if (status == FCIDC_OK) {
        status = fcidc_verify(code, recipe->t, control, &verdict, NULL);
    }
    if (status == FCIDC_OK) {
        status = fcidc_loss_sample(code, recipe->t, DRAWS, recipe->seed, &task->control, &row->loss,
                                   NULL);
    }
    row->outcome = outcome_from(status, verdict.valid, code != NULL ? fcidc_code_r(code) : 0);
    fcidc_code_release(code);
}

/* Quick rows first, so that a slow one holds up no other. */
static fcidc_status measure_rows(work *task, const fcidc_function *function, loss_table *table,
                                 fcidc_error *error)
{
    const double allowances[] = {0.1, task->time_limit / (double)(table->count + 3)};
    for (size_t round = 0; round < COUNT_OF(allowances); round++) {
        for (size_t i = 0; i < table->count; i++) {
            loss_row *const row = &table->rows[i];
            if (row->outcome.kind != OUTCOME_PENDING) {
                continue;
            }
            work_publish(task, table);
            measure_code(task, function, allowances[round], row);
            if (!work_may_go_on(task)) {
                return FAIL_STOPPED(error);
            }
            if (row->outcome.kind == OUTCOME_TOO_SLOW && round + 1 < COUNT_OF(allowances)) {
                row->outcome.kind = OUTCOME_PENDING;
            }
        }
    }
    return FCIDC_OK;
}

static fcidc_status by_construction(work *task, const void *request, void *result,
                                    fcidc_error *error)
{
    _Static_assert((int)BUILT_IN_CONSTRUCTIONS <= (int)MAX_LOSS_ROWS, "each has a row");
    const comparison_request *const wanted = request;
    loss_table *const table = result;
    for (; table->count < BUILT_IN_CONSTRUCTIONS; table->count++) {
        table->rows[table->count].recipe = wanted->recipe;
        table->rows[table->count].recipe.construction = (fcidc_construction)table->count;
    }
    return measure_rows(task, wanted->refs.function, table, error);
}

/* From just below the length that the construction takes by itself. */
static fcidc_status by_length(work *task, const void *request, void *result, fcidc_error *error)
{
    const comparison_request *const wanted = request;
    const fcidc_function *const function = wanted->refs.function;
    loss_table *const table = result;
    fcidc_code *code = NULL;
    TRY(fcidc_construct(function, &wanted->recipe, &task->control, &code, error));
    fcidc_recipe recipe = wanted->recipe;
    recipe.fixed_length = true;
    recipe.r = fcidc_code_r(code) > LENGTHS_BELOW ? fcidc_code_r(code) - LENGTHS_BELOW : 0;
    fcidc_code_release(code);
    for (; table->count < MAX_LOSS_ROWS &&
           fcidc_function_k(function) + recipe.r <= fcidc_function_alphabet(function)->max_length;
         recipe.r++) {
        table->rows[table->count++].recipe = recipe;
    }
    return measure_rows(task, function, table, error);
}

static const char no_function[] = "without a function there is nothing to construct";

const job_kind loss_by_construction_job = {
    .doing = "comparing the constructions",
    .work = {sizeof(comparison_request), sizeof(loss_table), by_construction, NULL},
    .inputs = BIT(JOB_FUNCTION),
    .absent = no_function,
    .ask = ask_constructions,
};

const job_kind loss_by_r_job = {
    .doing = "building the code at each r",
    .work = {sizeof(comparison_request), sizeof(loss_table), by_length, NULL},
    .inputs = BIT(JOB_FUNCTION),
    .absent = no_function,
    .ask = ask_lengths,
};
