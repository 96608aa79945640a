/* Jobs for Loss: the cross-block loss of the current code, of every construction and at each r,
 * and what the loss costs. */
#include "app/jobs/job_kinds.h"
#include "app/views/pane_lists.h"

/* Every pair of 2^10 words, and about a tenth of a second for a sample. */
enum { DRAWS = 1 << 19, LENGTHS_BELOW = 2 };

static bool ask_loss(const app *self, void *request)
{
    ((simple_request *)request)->seed = self->state.seed;
    return current_code(self) != NULL && ask_code_and_t(self, request);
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

static bool ask_lengths(const app *self, void *request)
{
    recipe_request *const wanted = request;
    state_recipe(&self->state, &wanted->recipe);
    wanted->recipe.fixed_length = false;
    wanted->recipe.r = 0;
    wanted->of.refs.function = (fcidc_function *)current_function(self);
    return wanted->of.refs.function != NULL;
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
    const recipe_request *const wanted = request;
    loss_table *const table = result;
    for (; table->count < BUILT_IN_CONSTRUCTIONS; table->count++) {
        table->rows[table->count].recipe = wanted->recipe;
        table->rows[table->count].recipe.construction = (fcidc_construction)table->count;
    }
    return measure_rows(task, wanted->of.refs.function, table, error);
}

/* From just below the length that the construction takes by itself. */
static fcidc_status by_length(work *task, const void *request, void *result, fcidc_error *error)
{
    const recipe_request *const wanted = request;
    const fcidc_function *const function = wanted->of.refs.function;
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
    .work = {sizeof(recipe_request), sizeof(loss_table), by_construction, NULL},
    .inputs = BIT(JOB_FUNCTION),
    .absent = no_function,
    .needs_list = true,
    .ask = ask_constructions,
};

const job_kind loss_by_r_job = {
    .doing = "building the code at each r",
    .work = {sizeof(recipe_request), sizeof(loss_table), by_length, NULL},
    .inputs = BIT(JOB_FUNCTION),
    .absent = no_function,
    .ask = ask_lengths,
};

/* What the loss costs. */

static fcidc_status add_cost(work *task, const fcidc_function *function, unsigned t,
                             cost_table *table, fcidc_error *error)
{
    fcidc_cost *const cost = &table->at[table->count];
    table->k[table->count++] = fcidc_function_k(function);
    while (cost->count < FCIDC_COST_COUNT) {
        TRY(fcidc_cost_extend(function, t, &task->control, cost, error));
        work_publish(task, table);
    }
    return FCIDC_OK;
}

static fcidc_status find_cost(work *task, const void *request, void *result, fcidc_error *error)
{
    const simple_request *const wanted = request;
    return add_cost(task, wanted->refs.function, wanted->t, result, error);
}

const job_kind cost_job = {
    .doing = "finding the lengths",
    .work = {sizeof(simple_request), sizeof(cost_table), find_cost, NULL},
    .inputs = BIT(JOB_FUNCTION),
    .absent = "without a function there are no lengths to compare",
    .ask = ask_function_and_t,
};

/* Messages of 2 to 8 bits, where the matrices are small enough to be searched. */
static fcidc_status cost_by_k(work *task, const void *request, void *result, fcidc_error *error)
{
    const recipe_request *const wanted = request;
    const fcidc_alphabet *const alphabet = wanted->of.alphabet;
    for (unsigned k = 2 / alphabet->width; k * alphabet->width < 2 + MAX_COST_ROWS; k++) {
        fcidc_function *function = NULL;
        /* An expression that names x5 has no row before k = 5. */
        if (fcidc_function_new_in(alphabet, wanted->of.definition, k, NULL, &function, NULL) ==
            FCIDC_OK) {
            const fcidc_status status = add_cost(task, function, wanted->recipe.t, result, error);
            fcidc_function_release(function);
            TRY(status);
        }
    }
    return ((const cost_table *)result)->count > 0
               ? FCIDC_OK
               : FAIL(error, FCIDC_NOT_APPLICABLE, "f is not defined for short messages");
}

const job_kind cost_by_k_job = {
    .doing = "trying each k",
    .work = {sizeof(recipe_request), sizeof(cost_table), cost_by_k, NULL},
    .needs_list = true,
    .absent = "a table has only one k, so nothing grows",
    .ask = ask_function_at_any_k,
};
