/* The shortest code for a matrix of requirements. */
#include <fcidc/search.h>

#include "core/base/number.h"
#include "core/search/length/formula.h"
#include "core/search/local/on_words.h"
#include "core/search/lower/clique.h"
#include "core/search/lower/lower.h"
#include "core/search/upper/upper.h"

static void clique_run(search_worker *worker)
{
    const search_problem *problem = worker->problem;
    fcidc_answer answer = FCIDC_NO_CODE_EXISTS;
    while (problem->uniform && answer == FCIDC_NO_CODE_EXISTS) {
        const unsigned r = worker->incumbent->lower;
        uint64_t words[CLIQUE_MAX_WORDS];
        answer = clique_decide(worker, problem->rows, r, problem->widest, words);
        if (answer == FCIDC_CODE_EXISTS) {
            worker_offer(worker, r, words, "a clique search");
        } else if (answer == FCIDC_NO_CODE_EXISTS) {
            incumbent_prove(worker->incumbent, r + 1,
                            "a complete clique search finds no %zu words of %u %s", problem->rows,
                            r, problem->alphabet->units);
        }
    }
}

/* Inner codes depend on these shares and on the order of the rows, so both are frozen. Every
 * row serves either alphabet: it works from the LCS of words alone. */
static const search_strategy strategies[] = {
    {"searching for a clique", clique_run, 4, false},
    {"local search", local_search_on_words_run, 4, true},
    {"refuting subsets", unsat_core_run, 4, true},
    {"local search", families_by_partial_assignment_run, 2, true},
    {"local search", families_by_min_conflicts_run, 2, true},
    {"solving", families_by_solver_run, 2, false},
    {"first fit", first_fit_run, 1, false},
};

fcidc_status fcidc_search_length(const fcidc_matrix *matrix, unsigned at_least,
                                 const fcidc_search_options *options, const fcidc_control *control,
                                 fcidc_interval *interval, uint64_t *words, fcidc_error *error)
{
    TRY(number_check("the least length", at_least, 0, fcidc_matrix_alphabet(matrix)->max_length,
                     error));
    search_incumbent incumbent;
    incumbent_init(&incumbent, problem_of_matrix(matrix), options, INCUMBENT_NO_GOAL, words);
    incumbent_prove(&incumbent, at_least, "the length must be at least K = %u", at_least);
    counting_bounds(&incumbent);
    fcidc_error failure;
    if (formula_code(&incumbent, control, &failure) != FCIDC_OK) {
        incumbent_fail(&incumbent, &failure);
    }
    portfolio_run(&incumbent, strategies, COUNT_OF(strategies), control);
    return incumbent_finish(&incumbent, interval, NULL, error);
}
