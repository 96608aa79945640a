/* The code for messages too long to list, and how any code fares on a channel with random errors.
 */
#include "app/jobs/kinds.h"
#include "core/base/number.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    any_function of;
    fcidc_recipe recipe;
} codec_request;

static bool ask_codec(const app *self, void *request)
{
    codec_request *const wanted = request;
    if (!state_is_long(&self->state)) {
        return false;
    }
    function_define(&self->state, &wanted->of);
    state_recipe(&self->state, &wanted->recipe);
    return true;
}

/* The search can take seconds, and its rule serves every k, so the last one is kept. */
static fcidc_status find_rule(work *task, const codec_request *wanted, fcidc_error *error)
{
    const fcidc_alphabet *const alphabet = fcidc_alphabet_of(wanted->of.alphabet);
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
    const codec_request *const wanted = request;
    const fcidc_alphabet *const alphabet = fcidc_alphabet_of(wanted->of.alphabet);
    codec_result *const made = result;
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
    .work = {sizeof(codec_request), sizeof(codec_result), make_codec, release_rule},
    .eager = true,
    .ask = ask_codec,
};

typedef struct {
    simple_request of;
    unsigned rates[RATE_KINDS], trials;
} simulation_request;

static bool ask_simulation(const app *self, void *request)
{
    simulation_request *const wanted = request;
    memcpy(wanted->rates, self->state.channel.rates, sizeof wanted->rates);
    wanted->trials = self->state.channel.trials;
    wanted->of.seed = self->state.seed;
    return self->state.channel.view == CHANNEL_SIMULATION && ask_code_and_t(self, &wanted->of);
}

static fcidc_status simulate(work *task, const void *request, void *result, fcidc_error *error)
{
    enum { FIRST_TRIALS = 100, GROWTH = 10 };
    const simulation_request *const wanted = request;
    simulation_result *const found = result;
    const fcidc_rates rates = {(double)wanted->rates[0] / RATE_ONE,
                               (double)wanted->rates[1] / RATE_ONE,
                               (double)wanted->rates[2] / RATE_ONE};
    found->refs.codec = fcidc_codec_retain(wanted->of.refs.codec);
    if (found->refs.codec == NULL) {
        TRY(fcidc_codec_of_code(wanted->of.refs.code, wanted->of.t, &found->refs.codec, error));
    }
    /* Each sample begins with the one before, and is shown until the next is there. */
    for (uint64_t trials = FIRST_TRIALS; found->counts.trials < wanted->trials; trials *= GROWTH) {
        fcidc_simulation counts;
        const fcidc_status status =
            fcidc_simulate(found->refs.codec, rates, MIN_OF(trials, wanted->trials),
                           wanted->of.seed, &task->control, &counts, error);
        if (counts.trials > found->counts.trials) {
            found->counts = counts;
            work_publish(task, found);
        }
        TRY(status);
    }
    return FCIDC_OK;
}

const job_kind simulation_job = {
    .doing = "simulating",
    .work = {sizeof(simulation_request), sizeof(simulation_result), simulate, NULL},
    .inputs_now = code_job_for,
    .absent = "nothing has been simulated; s in Channel does that",
    .ask = ask_simulation,
};
