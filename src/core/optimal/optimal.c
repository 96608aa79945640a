/* The optimal redundancy of a function, and whether one length has a code. */
#include "core/optimal/optimal.h"

#include <fcidc/bounds.h>
#include <fcidc/rule.h>
#include <fcidc/search.h>

#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/code/code.h"
#include "core/code/length.h"
#include "core/schemes/scheme.h"
#include "core/search/interval.h"
#include "core/search/lower/lower.h"
#include "core/search/upper/upper.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

/* The rule was found from the function's name, and a table may have any name, so the code is
 * offered only if its values are the function's. */
static void offer_rule_code(search_worker *worker, const fcidc_code *code)
{
    const search_problem *problem = worker->problem;
    const unsigned r = fcidc_code_r(code);
    uint64_t *words = worker_alloc(worker, problem->rows, sizeof *words);
    if (words == NULL || memcmp(fcidc_code_values(code), fcidc_function_values(problem->function),
                                problem->rows * sizeof(uint32_t)) != 0) {
        return;
    }
    for (size_t x = 0; x < problem->rows; x++) {
        words[x] = code_redundancy(code, x).bits;
    }
    worker_offer(worker, r, words, "a rule, valid for every k");
}

void by_rule_run(search_worker *worker)
{
    const search_problem *problem = worker->problem;
    fcidc_rule *rule = NULL;
    fcidc_code *code = NULL;
    if (fcidc_rule_find(problem->alphabet, fcidc_function_name(problem->function), problem->t,
                        &worker->control, &rule, NULL) == FCIDC_OK &&
        fcidc_rule_table_of(rule)->r < worker->incumbent->upper &&
        fcidc_rule_code(rule, problem->k, &worker->control, &code, NULL) == FCIDC_OK) {
        offer_rule_code(worker, code);
    }
    fcidc_code_release(code);
    fcidc_rule_release(rule);
}

static void take_paper_bounds(search_incumbent *incumbent, const fcidc_control *control)
{
    fcidc_bounds *bounds;
    if (fcidc_bounds_new(incumbent->problem.function, incumbent->problem.t, FCIDC_BOUNDS_QUICK,
                         &bounds, NULL) != FCIDC_OK) {
        return;
    }
    for (size_t i = 0; i < fcidc_bound_count(); i++) {
        const fcidc_bound_info *info = fcidc_bound_info_of(i);
        fcidc_bound bound;
        if (info->side == FCIDC_SIDE_LOWER && info->standing == FCIDC_SOUND &&
            fcidc_bounds_evaluate(bounds, i, control, &bound, NULL) == FCIDC_OK &&
            bound.outcome == FCIDC_BOUND_APPLIES) {
            incumbent_prove(incumbent, bound.bits, "%s (%s)", info->statement, info->title);
        }
    }
    fcidc_bounds_free(bounds);
}

/* A construction by classes is quick at every size. Returns whether this one applies. */
static bool take_scheme(search_incumbent *incumbent, colouring_method *colour, const char *source,
                        const fcidc_control *control)
{
    const fcidc_recipe recipe = {.t = incumbent->problem.t};
    const fcidc_function *function = incumbent->problem.function;
    fcidc_scheme *scheme = NULL;
    fcidc_code *code = NULL;
    const bool made = scheme_make(colour, function, &recipe, control, &scheme, NULL) == FCIDC_OK &&
                      fcidc_scheme_code(scheme, function, &code, NULL) == FCIDC_OK;
    fcidc_scheme_free(scheme);
    if (made) {
        incumbent_offer_code(incumbent, code, source, control);
        fcidc_code_release(code);
    }
    return made;
}

/* The shares were tuned by hand. They and the order of the rows decide which code is found first,
 * so both are frozen. Every row serves either alphabet: it works from the LCS and the descendants
 * of words alone. Those that are for insertions and deletions only end at once otherwise. */
static const search_strategy strategies[] = {
    {"refuting subsets", unsat_core_run, 24, true},
    {"local search", families_by_partial_assignment_run, 6, true},
    {"local search", families_by_min_conflicts_run, 8, true},
    {"searching for a clique", clusters_run, 3, false},
    {"weighing descendants", packing_run, 2, false},
    {"solving", families_by_solver_run, 2, false},
    {"first fit", first_fit_run, 4, false},
    {"local search", local_search_on_words_run, 4, true},
    {"finding a rule", by_rule_run, 16, false},          /* it soon ends */
    {"refuting subsets", symmetric_core_run, 48, false}, /* so does this, unless a proof is near */
};

enum { TIMED_ONLY = 2 }; /* the last rows, which a fixed effort leaves out */

static fcidc_status search(const fcidc_function *function, unsigned t, unsigned goal,
                           const fcidc_interval *known, const fcidc_search_options *options,
                           const fcidc_control *control, fcidc_interval *interval,
                           fcidc_code **code, fcidc_certificate **certificate, fcidc_error *error)
{
    TRY(number_check("t", t, 1, FCIDC_MAX_T, error));
    const search_problem problem = problem_of_function(function, t);
    /* The best code, the next, and the words that it is made from. */
    const double word_lists = 3;
    TRY(control_afford(control, word_lists * (double)problem.rows * sizeof(uint64_t), "the search",
                       error));
    search_incumbent incumbent;
    incumbent_init(&incumbent, problem, options, goal, NULL);
    /* This opening is not counted as effort, so that any effort gives a code. */
    take_paper_bounds(&incumbent, control);
    counting_bounds(&incumbent);
    if (known != NULL) {
        incumbent_prove(&incumbent, known->lower, "%s", known->lower_proof);
    }
    if (!incumbent_closed(&incumbent) &&
        !(problem_is_insdel(&problem) && take_scheme(&incumbent, colour_by_runs_residue,
                                                     "the construction runs-residue", control))) {
        take_scheme(&incumbent, colour_by_value, "the construction append", control);
    }
    portfolio_run(&incumbent, strategies,
                  COUNT_OF(strategies) - (incumbent_is_timed(&incumbent) ? 0 : TIMED_ONLY),
                  control);
    if (certificate != NULL) {
        *certificate = incumbent_take_certificate(&incumbent);
    }
    return incumbent_finish(&incumbent, interval, code, error);
}

fcidc_status fcidc_search_optimal(const fcidc_function *function, unsigned t,
                                  const fcidc_search_options *options, const fcidc_control *control,
                                  fcidc_interval *interval, fcidc_code **code, fcidc_error *error)
{
    return search(function, t, INCUMBENT_NO_GOAL, NULL, options, control, interval, code, NULL,
                  error);
}

fcidc_status fcidc_search_optimal_certified(const fcidc_function *function, unsigned t,
                                            const fcidc_interval *known,
                                            const fcidc_search_options *options,
                                            const fcidc_control *control, fcidc_interval *interval,
                                            fcidc_code **code, fcidc_certificate **certificate,
                                            fcidc_error *error)
{
    return search(function, t, INCUMBENT_NO_GOAL, known, options, control, interval, code,
                  certificate, error);
}

/* Appends zeros to every codeword: a common suffix changes no distance. */
static fcidc_status lengthen(const fcidc_code *code, unsigned r, fcidc_code **longer,
                             fcidc_error *error)
{
    assert(fcidc_code_r(code) <= r);
    const size_t size = fcidc_code_size(code);
    uint64_t *words = malloc(size * sizeof *words);
    if (words == NULL) {
        return FAIL_MEMORY(error);
    }
    for (size_t row = 0; row < size; row++) {
        const fcidc_word word = code_redundancy(code, row);
        words[row] =
            fcidc_word_join_in(fcidc_code_alphabet(code), word, (fcidc_word){0, r - word.length})
                .bits;
    }
    const fcidc_status status = fcidc_code_new(fcidc_code_function(code), r, words, longer, error);
    free(words);
    return status;
}

/* The shorter code has passed, so a stop here loses nothing. */
static fcidc_status check_longer(fcidc_code **code, unsigned t, const fcidc_control *control,
                                 fcidc_error *error)
{
    fcidc_verdict verdict;
    if (fcidc_verify(*code, t, control, &verdict, NULL) != FCIDC_OK || verdict.valid) {
        return FCIDC_OK;
    }
    fcidc_code_release(*code);
    *code = NULL;
    return FAIL(error, FCIDC_SELF_CHECK_FAILED, "a lengthened code is not valid");
}

fcidc_status fcidc_search_decide(const fcidc_function *function, unsigned t, unsigned r,
                                 const fcidc_search_options *options, const fcidc_control *control,
                                 fcidc_answer *answer, fcidc_interval *interval, fcidc_code **code,
                                 fcidc_error *error)
{
    return fcidc_search_decide_certified(function, t, r, options, control, answer, interval, code,
                                         NULL, error);
}

fcidc_status fcidc_search_decide_certified(const fcidc_function *function, unsigned t, unsigned r,
                                           const fcidc_search_options *options,
                                           const fcidc_control *control, fcidc_answer *answer,
                                           fcidc_interval *interval, fcidc_code **code,
                                           fcidc_certificate **certificate, fcidc_error *error)
{
    TRY(code_check_length_in(fcidc_function_alphabet(function), fcidc_function_k(function), r,
                             error));
    fcidc_code *best = NULL;
    TRY(search(function, t, r, NULL, options, control, interval, &best, certificate, error));
    fcidc_status status = FCIDC_OK;
    *code = NULL;
    *answer = interval->lower > r ? FCIDC_NO_CODE_EXISTS : FCIDC_UNDECIDED;
    if (interval_reaches(interval, r)) {
        *answer = FCIDC_CODE_EXISTS;
        status = lengthen(best, r, code, error);
    }
    fcidc_code_release(best);
    if (*code != NULL && interval->upper < r) {
        status = check_longer(code, t, control, error);
    }
    if (status != FCIDC_OK && certificate != NULL) {
        fcidc_certificate_free(*certificate);
        *certificate = NULL;
    }
    return status;
}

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
    /* A search that is stopped still returns FCIDC_OK, but its code varies from run to run, and a
     * receiver could not find the same one. */
    TRY(control_check(control, "searching", 0, 0, error));
    if (*code == NULL) {
        return explain_no_code(fcidc_function_alphabet(function), recipe, interval, error);
    }
    return FCIDC_OK;
}
