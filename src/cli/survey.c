#include "cli/survey.h"

#include "cli/inputs.h"
#include "core/base/control.h"

#include <math.h>
#include <stdlib.h>

/* Some constructions would run for days where the bounds take a moment. */
static const double usual_trial_seconds = 0.5;

static fcidc_status evaluate_each(job *work, fcidc_bounds *evaluation, survey *found)
{
    const size_t named = work->asked.operand_count;
    const size_t count = named > 0 ? named : fcidc_bound_count();
    found->bounds = calloc(count + 1, sizeof *found->bounds);
    if (found->bounds == NULL) {
        return FAIL_MEMORY(&work->error);
    }
    for (size_t i = 0; i < count; i++) {
        size_t index = i;
        if (named > 0) {
            TRY(fcidc_bound_find(work->asked.operands[i], &index, &work->error));
        }
        /* After a stop the plain formulas are still worth having. */
        fcidc_bound *bound = &found->bounds[found->count];
        const fcidc_status status =
            fcidc_bounds_evaluate(evaluation, index, &work->control, bound, &work->error);
        TRY(job_allow_stop(work, status));
        found->count +=
            status == FCIDC_OK && (named > 0 || bound->outcome != FCIDC_BOUND_OTHER_FUNCTION);
    }
    return FCIDC_OK;
}

static fcidc_status try_construction(job *work, fcidc_construction construction,
                                     survey_trial *trial)
{
    fcidc_recipe recipe = inputs_recipe(work);
    recipe.construction = construction;
    fcidc_code *code = NULL;
    TRY(fcidc_construct(work->function, &recipe, &work->control, &code, &trial->failure));
    fcidc_verdict verdict;
    const fcidc_status status =
        fcidc_verify(code, recipe.t, &work->control, &verdict, &trial->failure);
    trial->built = status == FCIDC_OK;
    trial->valid = trial->built && verdict.valid;
    trial->r = fcidc_code_r(code);
    fcidc_code_release(code);
    return status;
}

/* A verified code is a sound upper bound too. */
static void add_best_code(survey *found)
{
    static const fcidc_bound_info info = {"best-code",
                                          "Def. 3.3",
                                          "the best of the constructions",
                                          FCIDC_SIDE_UPPER,
                                          FCIDC_SOUND,
                                          "r ≤ the redundancy of any valid code",
                                          "The code has passed the verifier."};
    fcidc_bound *bound = &found->bounds[found->count];
    for (fcidc_construction c = 0; c < SURVEY_CONSTRUCTIONS; c++) {
        const unsigned r = found->trials[c].r;
        if (found->trials[c].valid && r < found->best.upper) {
            *bound = (fcidc_bound){.info = &info, .value = r, .bits = r, .exact = true};
            snprintf(bound->working, sizeof bound->working, "%s gives r = %u",
                     fcidc_construction_choice(c)->name, r);
            found->best.upper = r;
            found->best.upper_from = &info;
        }
    }
    found->count += found->best.upper_from == &info;
}

/* Under --time-limit each gets an equal share of the time that is left. */
static fcidc_status try_constructions(job *work, survey *found)
{
    const double deadline = work->timer.deadline;
    const bool shared = job_has(work, OPTION_TIME_LIMIT);
    found->has_trials = true;
    for (fcidc_construction c = 0; c < SURVEY_CONSTRUCTIONS; c++) {
        survey_trial *trial = &found->trials[c];
        const double now = control_clock();
        const double share =
            shared ? fmax(deadline - now, 0) / (SURVEY_CONSTRUCTIONS - c) : usual_trial_seconds;
        work->timer.deadline = fmin(deadline, now + share);
        const fcidc_status status = try_construction(work, c, trial);
        work->timer.deadline = deadline;
        if (status == FCIDC_NO_MEMORY || status == FCIDC_SELF_CHECK_FAILED) {
            work->error = trial->failure;
            return status;
        }
        if (status == FCIDC_STOPPED) {
            error_set(&trial->failure, status, "not finished in %.2g s", control_clock() - now);
            work->verdict = shared || watch_interrupted() ? EXIT_UNDECIDED : work->verdict;
        }
    }
    add_best_code(found);
    return FCIDC_OK;
}

fcidc_status survey_take(job *work, survey *found)
{
    const unsigned t = job_number(work, OPTION_T);
    fcidc_bounds *evaluation = NULL;
    *found = (survey){0};
    TRY(fcidc_bounds_new(work->function, t, FCIDC_BOUNDS_THOROUGH, &evaluation, &work->error));
    const fcidc_status status = evaluate_each(work, evaluation, found);
    found->best = fcidc_bounds_so_far(evaluation);
    fcidc_bounds_free(evaluation);
    if (status != FCIDC_OK || work->asked.operand_count > 0) {
        return status;
    }
    const fcidc_status compared =
        fcidc_bounds_identity(fcidc_function_k(work->function), t, FCIDC_BOUNDS_THOROUGH,
                              &work->control, &found->identity, &work->error);
    TRY(job_allow_stop(work, compared));
    found->has_identity = compared == FCIDC_OK;
    return try_constructions(work, found);
}
