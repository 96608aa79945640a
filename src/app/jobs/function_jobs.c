/* Jobs for the function: its table of values, and its function balls. */
#include "app/jobs/job_kinds.h"
#include "core/base/number.h"

#include <stdlib.h>
#include <string.h>

void function_define(const app_state *state, any_function *function)
{
    function->alphabet = state_alphabet(state);
    function->k = state->k;
    snprintf(function->definition, sizeof function->definition, "%s", state_definition(state));
}

bool function_describe(const app *self, any_function *function)
{
    if (state_is_long(&self->state)) {
        function_define(&self->state, function);
        return true;
    }
    function->refs.function = (fcidc_function *)current_function(self);
    return function->refs.function != NULL;
}

bool ask_function_at_any_k(const app *self, void *request)
{
    recipe_request *const wanted = request;
    const app_state *const state = &self->state;
    function_define(state, &wanted->of);
    wanted->of.k = 0;
    wanted->recipe.t = state->t;
    return state_has_function(state) && state_table(state, state->function) == NULL;
}

static bool ask_function(const app *self, void *request)
{
    any_function *const wanted = request;
    wanted->refs.function = (fcidc_function *)state_table(&self->state, self->state.function);
    wanted->alphabet = app_alphabet(self);
    if (wanted->refs.function == NULL) {
        function_define(&self->state, wanted);
    }
    return state_has_function(&self->state);
}

static fcidc_status tabulate(work *task, const void *request, void *result, fcidc_error *error)
{
    const any_function *const wanted = request;
    references *const found = result;
    return wanted->refs.function != NULL
               ? fcidc_function_under(wanted->refs.function,
                                      fcidc_alphabet_metric(wanted->alphabet), &found->function,
                                      error)
               : fcidc_function_new_in(wanted->alphabet, wanted->definition, wanted->k,
                                       &task->control, &found->function, error);
}

const job_kind function_job = {
    .doing = "tabulating the function",
    .work = {sizeof(any_function), sizeof(references), tabulate, NULL},
    .absent =
        "a matrix, or a list of words that lacks some message, has no function; f chooses one",
    .eager = true,
    .needs_list = true,
    .ask = ask_function,
};

bool ask_function_and_t(const app *self, void *request)
{
    simple_request *const wanted = request;
    wanted->refs.function = (fcidc_function *)current_function(self);
    wanted->t = self->state.t;
    wanted->seed = self->state.seed;
    return wanted->refs.function != NULL;
}

static fcidc_status examine_balls(work *task, const void *request, void *result, fcidc_error *error)
{
    const simple_request *const wanted = request;
    locality_result *const found = result;
    return fcidc_function_locality(wanted->refs.function, wanted->t, &task->control,
                                   &found->locality, error);
}

const job_kind locality_job = {
    .doing = "examining the function balls",
    .work = {sizeof(simple_request), sizeof(locality_result), examine_balls, NULL},
    .inputs = BIT(JOB_FUNCTION),
    .ask = ask_function_and_t,
};

typedef struct {
    simple_request of;
    uint32_t message;
} near_values_request;

static bool ask_near_values(const app *self, void *request)
{
    near_values_request *const wanted = request;
    wanted->message = (uint32_t)self->state.pair.a;
    return ask_function_and_t(self, &wanted->of);
}

static fcidc_status list_near_values(work *task, const void *request, void *result,
                                     fcidc_error *error)
{
    const near_values_request *const wanted = request;
    near_values_result *const found = result;
    uint32_t *values = NULL;
    TRY(fcidc_function_ball(wanted->of.refs.function, wanted->message, wanted->of.t, &task->control,
                            &values, &found->count, error));
    memcpy(found->values, values, MIN_OF(found->count, MAX_NEAR_VALUES) * sizeof *values);
    free(values);
    return FCIDC_OK;
}

const job_kind near_values_job = {
    .doing = "listing a function ball",
    .work = {sizeof(near_values_request), sizeof(near_values_result), list_near_values, NULL},
    .inputs = BIT(JOB_FUNCTION),
    .ask = ask_near_values,
};
