/* The shortest code for a matrix of requirements. */
#include <fcidc/search.h>

#include "core/base/number.h"
#include "core/search/clique.h"
#include "core/search/strategies.h"

static void clique_run(search_worker *worker)
{
    const search_problem *problem = worker->problem;
    fcidc_answer answer = FCIDC_NO_CODE_EXISTS;
    while (problem->uniform && answer == FCIDC_NO_CODE_EXISTS) {
        const unsigned r = worker->board->lower;
        uint64_t words[CLIQUE_MAX_WORDS];
        answer = clique_decide(worker, problem->rows, r, problem->widest, words);
        if (answer == FCIDC_CODE_EXISTS) {
            worker_offer(worker, r, words, "a clique search");
        } else if (answer == FCIDC_NO_CODE_EXISTS) {
            board_prove(worker->board, r + 1,
                        "a complete clique search finds no %zu words of %u bits", problem->rows, r);
        }
    }
}

static const search_strategy strategies[] = {
    {"searching for a clique", clique_run, 4, false},
    {"local search", walk_run, 4, true},
    {"refuting subsets", subsets_run, 4, true},
    {"local search", families_by_placement_run, 2, true},
    {"local search", families_by_repair_run, 2, true},
    {"solving", families_by_solver_run, 2, false},
    {"first fit", first_fit_run, 1, false},
};

fcidc_status fcidc_search_length(const fcidc_matrix *matrix, unsigned at_least,
                                 const fcidc_search_options *options, const fcidc_control *control,
                                 fcidc_interval *interval, uint64_t *words, fcidc_error *error)
{
    TRY(number_check("the least length", at_least, 0, FCIDC_MAX_LENGTH, error));
    search_board board;
    board_init(&board, problem_of_matrix(matrix), options, BOARD_NO_GOAL, words);
    board_prove(&board, at_least, "the length must be at least K = %u", at_least);
    counting_bounds(&board);
    fcidc_error failure;
    if (formula_code(&board, control, &failure) != FCIDC_OK) {
        board_fail(&board, &failure);
    }
    team_run(&board, strategies, COUNT_OF(strategies), control);
    return board_finish(&board, interval, NULL, error);
}
