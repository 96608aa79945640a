/* Jobs that run a construction to its end: the chosen one's code, every construction's length
 * beside it, and the codec that takes the code's place when the messages are too long to list. */
#include "app/jobs/job_kinds.h"

#include <stdlib.h>
#include <string.h>

bool problem_describe(const app *self, problem *described)
{
    const app_state *const state = &self->state;
    state_recipe(state, &described->recipe);
    described->pick_count = state->build.pick_count;
    for (size_t i = 0; i < described->pick_count; i++) {
        described->picks[i].r = state->build.picks[i].r;
        described->picks[i].row = state->build.picks[i].row;
        described->picks[i].word = state->build.picks[i].word;
    }
    switch (state->construction) {
    case USER_CODE:
        described->refs.code = state->user_data.code;
        described->alphabet = state_alphabet(state);
        return true;
    case USER_MATRIX:
        described->refs.matrix = state->user_data.matrix;
        described->alphabet = state_alphabet(state);
        described->at_least = state->at_least;
        return true;
    default:
        described->refs.function = (fcidc_function *)current_function(self);
        return described->refs.function != NULL;
    }
}

static fcidc_status start_on_matrix(const problem *given, fcidc_greedy **run, fcidc_error *error)
{
    fcidc_matrix *matrix = NULL;
    TRY(user_data_matrix_in(given->alphabet, given->refs.matrix, &matrix, error));
    const fcidc_status status =
        fcidc_greedy_for_matrix(matrix, given->at_least, &given->recipe, run, error);
    fcidc_matrix_release(matrix);
    return status;
}

fcidc_status problem_start(const problem *given, const fcidc_control *control, fcidc_greedy **run,
                           fcidc_error *error)
{
    TRY(given->refs.matrix != NULL
            ? start_on_matrix(given, run, error)
            : fcidc_greedy_new(given->refs.function, &given->recipe, control, run, error));
    const fcidc_status status =
        fcidc_greedy_set_picks(*run, given->picks, given->pick_count, error);
    if (status != FCIDC_OK) {
        fcidc_greedy_free(*run);
        *run = NULL;
    }
    return status;
}

static fcidc_status make_by_classes(const problem *given, const fcidc_control *control,
                                    references *made, fcidc_error *error)
{
    made->scheme = calloc(1, sizeof *made->scheme);
    if (made->scheme == NULL) {
        return FAIL_MEMORY(error);
    }
    TRY(fcidc_scheme_new(given->refs.function, &given->recipe, control, &made->scheme->scheme,
                         error));
    return fcidc_scheme_code(made->scheme->scheme, given->refs.function, &made->code, error);
}

static fcidc_status make_code(work *task, const void *request, void *result, fcidc_error *error)
{
    const problem *const given = request;
    code_result *const made = result;
    if (given->refs.code != NULL) {
        TRY(fcidc_code_under(given->refs.code, fcidc_alphabet_metric(given->alphabet),
                             &made->refs.code, error));
    } else if (fcidc_construction_has_scheme(given->recipe.construction)) {
        TRY(make_by_classes(given, &task->control, &made->refs, error));
    } else if (fcidc_construction_method(given->recipe.construction) == FCIDC_BY_SEARCH) {
        TRY(fcidc_construct_optimal(given->refs.function, &given->recipe, &task->control,
                                    &made->interval, &made->refs.code, error));
    } else {
        TRY(fcidc_construct(given->refs.function, &given->recipe, &task->control, &made->refs.code,
                            error));
    }
    return fcidc_verify(made->refs.code, given->recipe.t, &task->control, &made->verdict, error);
}

static bool ask_built(const app *self, void *request)
{
    return self->state.construction != USER_MATRIX && !state_is_by_hand(&self->state) &&
           self->state.build.pick_count == 0 && problem_describe(self, request);
}

const job_kind built_job = {
    .doing = "building and verifying the code",
    .work = {sizeof(problem), sizeof(code_result), make_code, NULL},
    .inputs = BIT(JOB_FUNCTION),
    .absent = "a matrix of requirements encodes no messages; c chooses a construction",
    .ask = ask_built,
};

construction_outcome try_construction(work *task, const any_function *function,
                                      const fcidc_recipe *recipe, double seconds)
{
    work part;
    fcidc_attempt attempt;
    const fcidc_control *const control = work_part(task, seconds, &part);
    const fcidc_status status =
        function->refs.function != NULL
            ? fcidc_compare_construction(function->refs.function, recipe, control, &attempt)
            : fcidc_compare_codec(function->alphabet, function->definition, function->k, recipe,
                                  control, &attempt);
    return outcome_from(status, attempt.valid, attempt.r);
}

bool ask_constructions(const app *self, void *request)
{
    recipe_request *const wanted = request;
    state_recipe(&self->state, &wanted->recipe);
    wanted->recipe.construction = 0;
    return function_describe(self, &wanted->of);
}

static fcidc_status compare_constructions(work *task, const void *request, void *result,
                                          fcidc_error *error)
{
    const recipe_request *const wanted = request;
    overview_result *const found = result;
    fcidc_recipe recipe = wanted->recipe;
    /* Quick ones first, so that a slow one holds up no other. */
    const double allowances[] = {0.02, 0.4, task->time_limit / (BUILT_IN_CONSTRUCTIONS + 3)};
    for (size_t round = 0; round < COUNT_OF(allowances); round++) {
        for (unsigned i = 0; i < BUILT_IN_CONSTRUCTIONS; i++) {
            if (found->of[i].kind != OUTCOME_PENDING) {
                continue;
            }
            recipe.construction = (fcidc_construction)i;
            const construction_outcome outcome =
                try_construction(task, &wanted->of, &recipe, allowances[round]);
            if (!work_may_go_on(task)) {
                return FAIL_STOPPED(error);
            }
            if (outcome.kind != OUTCOME_TOO_SLOW || round + 1 == COUNT_OF(allowances)) {
                found->of[i] = outcome;
                work_publish(task, found);
            }
        }
    }
    return FCIDC_OK;
}

const job_kind overview_job = {
    .doing = "comparing the constructions",
    .work = {sizeof(recipe_request), sizeof(overview_result), compare_constructions, NULL},
    .inputs = BIT(JOB_FUNCTION),
    .ask = ask_constructions,
};

/* The code for messages too long to list. */

static bool ask_codec(const app *self, void *request)
{
    recipe_request *const wanted = request;
    if (!state_is_long(&self->state)) {
        return false;
    }
    function_define(&self->state, &wanted->of);
    state_recipe(&self->state, &wanted->recipe);
    return true;
}

/* The search can take seconds, and its rule serves every k, so the last one is kept. */
static fcidc_status find_rule(work *task, const recipe_request *wanted, fcidc_error *error)
{
    const fcidc_alphabet *const alphabet = wanted->of.alphabet;
    fcidc_rule *rule = task->cache;
    if (rule == NULL || fcidc_rule_alphabet(rule) != alphabet ||
        fcidc_rule_table_of(rule)->t != wanted->recipe.t ||
        strcmp(fcidc_rule_definition(rule), wanted->of.definition) != 0) {
        TRY(fcidc_rule_find(alphabet, wanted->of.definition, wanted->recipe.t, &task->control,
                            &rule, error));
        fcidc_rule_release(task->cache);
        task->cache = rule;
    }
    return FCIDC_OK;
}

static void release_rule(void *rule)
{
    fcidc_rule_release(rule);
}

static fcidc_status make_codec(work *task, const void *request, void *result, fcidc_error *error)
{
    const recipe_request *const wanted = request;
    const fcidc_alphabet *const alphabet = wanted->of.alphabet;
    codec_result *const made = result;
    TRY(fcidc_require_insdel(alphabet, "a code for messages too long to list", error));
    if (!fcidc_construction_has_codec(wanted->recipe.construction)) {
        return FAIL(error, FCIDC_PAST_LIMIT,
                    "this construction lists all messages, so k can be at most %u; rule, append "
                    "and runs-residue go up to %d",
                    alphabet->max_k, STATE_MAX_K);
    }
    if (wanted->recipe.construction == FCIDC_RULE) {
        TRY(find_rule(task, wanted, error));
        const fcidc_function_kind counts = fcidc_rule_counts(task->cache);
        made->classes = fcidc_rule_describe(task->cache);
        snprintf(made->counted.text, sizeof made->counted.text, "%s",
                 counts == FCIDC_FUNCTION_MAXRUN ? "level"
                 : counts == FCIDC_FUNCTION_RUNS ? "runs"
                 : counts == FCIDC_FUNCTION_GC   ? "gc"
                                                 : "weight");
    }
    return wanted->recipe.construction == FCIDC_RULE && !wanted->recipe.fixed_length
               ? fcidc_codec_of_rule(task->cache, wanted->of.k, wanted->recipe.t, &made->refs.codec,
                                     error)
               : fcidc_codec_new(alphabet, wanted->of.definition, wanted->of.k, &wanted->recipe,
                                 &task->control, &made->refs.codec, error);
}

const job_kind codec_job = {
    .doing = "building the code",
    .work = {sizeof(recipe_request), sizeof(codec_result), make_codec, release_rule},
    .eager = true,
    .ask = ask_codec,
};
