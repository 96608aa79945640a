#include "core/optimal/fixed_effort.h"

#include "core/base/control.h"
#include "core/base/error.h"

/* Counted, not timed, so that a sender and a receiver find the same code. Without a solver few
 * searches end in a proof, and the heuristics gain little after their first second. Frozen, since
 * the codes depend on them. */
enum { EFFORT_WITH_SOLVER = 20000, EFFORT_WITHOUT = 1000 };

static fcidc_status explain_no_code(const fcidc_alphabet *alphabet, const fcidc_recipe *recipe,
                                    const fcidc_interval *interval, fcidc_error *error)
{
    if (!recipe->fixed_length) {
        return FAIL(error, FCIDC_PAST_LIMIT,
                    "the search found no code with codewords of up to %u %s, though r = %u is "
                    "not ruled out",
                    alphabet->max_length, alphabet->units, interval->lower);
    }
    if (interval->lower > recipe->r) {
        return FAIL(error, FCIDC_NO_CODE, "no code has r = %u: at least %u %s are needed (%s)",
                    recipe->r, interval->lower, alphabet->units, interval->lower_proof);
    }
    return FAIL(error, FCIDC_NO_CODE,
                "the search neither found a code with r = %u nor proved that there is none",
                recipe->r);
}

fcidc_status optimal_with_fixed_effort(const fcidc_function *function, const fcidc_recipe *recipe,
                                       const fcidc_control *control, fcidc_interval *interval,
                                       fcidc_code **code, fcidc_error *error)
{
    const fcidc_search_options options = {.seed = recipe->seed,
                                          .effort = fcidc_search_has_solver() ? EFFORT_WITH_SOLVER
                                                                              : EFFORT_WITHOUT};
    if (recipe->fixed_length) {
        fcidc_answer answer = FCIDC_UNDECIDED;
        TRY(fcidc_search_decide(function, recipe->t, recipe->r, &options, control, &answer,
                                interval, code, error));
    } else {
        TRY(fcidc_search_optimal(function, recipe->t, &options, control, interval, code, error));
    }
    /* What a stopped search has found depends on when it was stopped. */
    if (!control_keep_going(control, "searching", 0, 0)) {
        return FAIL_STOPPED(error);
    }
    if (*code == NULL) {
        return explain_no_code(fcidc_function_alphabet(function), recipe, interval, error);
    }
    return FCIDC_OK;
}
