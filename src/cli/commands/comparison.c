#include "cli/commands/comparison.h"

#include "cli/run/inputs.h"
#include "core/base/control.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Some constructions would run for days where the bounds take a moment. */
static const double usual_trial_seconds = 0.5;

/* For these a search of counted effort gives a code that does not depend on the machine's speed. */
enum { SMALL_K = 8, SMALL_EFFORT = 400 };

static const fcidc_bound_info best_code = {"best-code",
                                           "Def. 3.3",
                                           "the shortest code found",
                                           FCIDC_SIDE_UPPER,
                                           FCIDC_SOUND,
                                           "r ≤ the redundancy of any valid code",
                                           "The code has passed the verifier."};

static bool names_best_code(const invocation *work, size_t operand)
{
    return strcmp(work->asked.operands[operand], best_code.name) == 0;
}

/* Fills the slots of those that end in time, and leaves the others as they were. */
static fcidc_status evaluate_each(invocation *work, fcidc_bounds *evaluation, fcidc_bound *slots,
                                  size_t count)
{
    for (size_t i = 0; i < count; i++) {
        size_t index = i;
        if (work->asked.operand_count > 0) {
            if (names_best_code(work, i)) {
                continue;
            }
            TRY(fcidc_bound_find(work->asked.operands[i], &index, &work->error));
        }
        fcidc_bound bound;
        const fcidc_status status =
            fcidc_bounds_evaluate(evaluation, index, &work->control, &bound, &work->error);
        TRY(invocation_allow_stop(work, status));
        if (status == FCIDC_OK) {
            slots[i] = bound;
        }
    }
    return FCIDC_OK;
}

static fcidc_status evaluate_at(invocation *work, fcidc_bounds_depth depth, size_t count,
                                comparison *found)
{
    fcidc_bounds *evaluation = NULL;
    TRY(fcidc_bounds_new(work->function, invocation_number(work, OPTION_T), depth, &evaluation,
                         &work->error));
    const fcidc_status status = evaluate_each(work, evaluation, found->bounds, count);
    const fcidc_bound_pair pair = fcidc_bounds_so_far(evaluation);
    fcidc_bounds_free(evaluation);
    if (pair.lower_from != NULL && pair.lower >= found->best.lower) {
        found->best.lower = pair.lower;
        found->best.lower_from = pair.lower_from;
    }
    if (pair.upper <= found->best.upper) {
        found->best.upper = pair.upper;
        found->best.upper_from = pair.upper_from;
    }
    return status;
}

/* The quick values come first, so that a stop in a long search still leaves both ends. */
static fcidc_status evaluate_bounds(invocation *work, comparison *found)
{
    const size_t named = work->asked.operand_count;
    const size_t count = named > 0 ? named : fcidc_bound_count();
    found->bounds = calloc(count + 1, sizeof *found->bounds);
    if (found->bounds == NULL) {
        return FAIL_MEMORY(&work->error);
    }
    TRY(evaluate_at(work, FCIDC_BOUNDS_QUICK, count, found));
    TRY(evaluate_at(work, FCIDC_BOUNDS_THOROUGH, count, found));
    for (size_t i = 0; i < count; i++) {
        const fcidc_bound *bound = &found->bounds[i];
        if (bound->info != NULL && (named > 0 || bound->outcome != FCIDC_BOUND_OTHER_FUNCTION)) {
            found->bounds[found->count++] = *bound;
        }
    }
    return FCIDC_OK;
}

static void offer_code(fcidc_bound *bound, unsigned r, const char *source)
{
    if (bound->outcome != FCIDC_BOUND_APPLIES || r < bound->bits) {
        *bound = (fcidc_bound){.info = &best_code, .value = r, .bits = r, .exact = true};
        snprintf(bound->working, sizeof bound->working, "%s gives r = %u", source, r);
    }
}

static fcidc_status search_briefly(invocation *work, fcidc_bound *bound)
{
    const fcidc_search_options options = {.seed = invocation_seed(work), .effort = SMALL_EFFORT};
    fcidc_interval interval;
    const fcidc_status status =
        fcidc_search_optimal(work->function, invocation_number(work, OPTION_T), &options,
                             &work->control, &interval, &work->code, &work->error);
    if (status == FCIDC_OK && interval.has_upper) {
        offer_code(bound, interval.upper, "a short search");
    }
    return status == FCIDC_PAST_LIMIT ? FCIDC_OK : invocation_allow_stop(work, status);
}

static fcidc_status try_construction(invocation *work, fcidc_construction construction,
                                     comparison_trial *trial)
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

/* Under --time-limit each gets an equal share of the time that is left. */
static fcidc_status try_constructions(invocation *work, comparison *found)
{
    const double deadline = work->deadline;
    const bool shared = invocation_has(work, OPTION_TIME_LIMIT);
    for (fcidc_construction c = 0; c < COMPARISON_CONSTRUCTIONS; c++) {
        comparison_trial *trial = &found->trials[c];
        const double now = control_clock();
        const double share =
            shared ? fmax(deadline - now, 0) / (COMPARISON_CONSTRUCTIONS - c) : usual_trial_seconds;
        work->deadline = fmin(deadline, now + share);
        const fcidc_status status = try_construction(work, c, trial);
        work->deadline = deadline;
        if (status == FCIDC_NO_MEMORY || status == FCIDC_SELF_CHECK_FAILED) {
            work->error = trial->failure;
            return status;
        }
        if (status == FCIDC_STOPPED) {
            error_set(&trial->failure, status, "not finished in %.2g s", control_clock() - now);
            work->verdict = shared || interrupt_received() ? EXIT_UNDECIDED : work->verdict;
        }
    }
    return FCIDC_OK;
}

/* A verified code is a sound upper bound too. Unless it is named, it is listed only if it wins. */
static fcidc_status add_best_code(invocation *work, comparison *found)
{
    fcidc_bound bound = {
        .info = &best_code, .outcome = FCIDC_BOUND_SKIPPED, .reason = "no code was found in time"};
    if (fcidc_function_k(work->function) <= SMALL_K) {
        TRY(search_briefly(work, &bound));
    }
    TRY(try_constructions(work, found));
    for (fcidc_construction c = 0; c < COMPARISON_CONSTRUCTIONS; c++) {
        if (found->trials[c].valid) {
            offer_code(&bound, found->trials[c].r, fcidc_construction_choice(c)->name);
        }
    }
    const bool wins = bound.outcome == FCIDC_BOUND_APPLIES && bound.bits < found->best.upper;
    if (wins) {
        found->best.upper = bound.bits;
        found->best.upper_from = &best_code;
    }
    if (wins || work->asked.operand_count > 0) {
        found->bounds[found->count++] = bound;
    }
    return FCIDC_OK;
}

fcidc_status comparison_take(invocation *work, comparison *found)
{
    *found = (comparison){.best.upper = UINT_MAX, .has_trials = work->asked.operand_count == 0};
    TRY(evaluate_bounds(work, found));
    for (size_t i = 0; i < work->asked.operand_count; i++) {
        if (names_best_code(work, i)) {
            return add_best_code(work, found);
        }
    }
    if (!found->has_trials) {
        return FCIDC_OK;
    }
    const fcidc_status compared = fcidc_bounds_identity(
        fcidc_function_k(work->function), invocation_number(work, OPTION_T), FCIDC_BOUNDS_THOROUGH,
        &work->control, &found->identity, &work->error);
    TRY(invocation_allow_stop(work, compared));
    found->has_identity = compared == FCIDC_OK;
    return add_best_code(work, found);
}
