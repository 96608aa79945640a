/* The optimal redundancy of a function, and whether one length has a code. */
#include <fcidc/bounds.h>
#include <fcidc/construct.h>
#include <fcidc/search.h>

#include "core/base/control.h"
#include "core/base/number.h"
#include "core/search/strategies.h"

#include <stdio.h>
#include <stdlib.h>

static void take_paper_bounds(search_board *board, const fcidc_control *control)
{
    fcidc_bounds *bounds;
    if (fcidc_bounds_new(board->problem.function, board->problem.widest - 1, FCIDC_BOUNDS_QUICK,
                         &bounds, NULL) != FCIDC_OK) {
        return;
    }
    for (size_t i = 0; i < fcidc_bound_count(); i++) {
        const fcidc_bound_info *info = fcidc_bound_info_of(i);
        fcidc_bound bound;
        if (info->side == FCIDC_SIDE_LOWER && info->standing == FCIDC_SOUND &&
            fcidc_bounds_evaluate(bounds, i, control, &bound, NULL) == FCIDC_OK &&
            bound.outcome == FCIDC_BOUND_APPLIES) {
            board_prove(board, bound.bits, "%s (%s)", info->statement, info->title);
        }
    }
    fcidc_bounds_free(bounds);
}

typedef struct {
    unsigned r;
    char source[64];
} built_code;

/* Puts a construction's redundancy in `words`. Returns false if it gives no code. */
static bool build(const search_problem *problem, fcidc_construction construction,
                  const fcidc_control *control, uint64_t *words, built_code *built)
{
    const fcidc_recipe recipe = {.construction = construction, .t = problem->widest - 1};
    fcidc_code *code;
    if (fcidc_construct(problem->function, &recipe, control, &code, NULL) != FCIDC_OK) {
        return false;
    }
    built->r = fcidc_code_r(code);
    for (size_t row = 0; row < problem->rows; row++) {
        words[row] = fcidc_word_slice(fcidc_code_word(code, row).word, problem->k, built->r).bits;
    }
    snprintf(built->source, sizeof built->source, "the construction %s",
             fcidc_construction_choice(construction)->name);
    fcidc_code_release(code);
    return true;
}

/* The constructions that are quick at every size. They are not counted as effort. */
static void take_first_code(search_board *board, const fcidc_control *control, uint64_t *words)
{
    built_code built;
    if (build(&board->problem, FCIDC_RUNS_RESIDUE, control, words, &built) ||
        build(&board->problem, FCIDC_APPEND, control, words, &built)) {
        board_offer(board, built.r, words, built.source, control);
    }
}

static void constructions_run(search_worker *worker)
{
    static const fcidc_construction constructions[] = {FCIDC_GREEDY_DIRECT};
    uint64_t *words = worker_take(worker, worker->problem->rows, sizeof *words);
    for (size_t i = 0; i < COUNT_OF(constructions) && words != NULL; i++) {
        built_code built;
        if (build(worker->problem, constructions[i], &worker->control, words, &built)) {
            worker_offer(worker, built.r, words, built.source);
        }
    }
}

static const search_strategy strategies[] = {
    {"refuting subsets", subsets_run, 16, true},
    {"local search", families_by_placement_run, 6, true},
    {"local search", families_by_repair_run, 5, true},
    {"searching for a clique", clusters_run, 3, false},
    {"weighing descendants", packing_run, 2, false},
    {"solving", families_by_solver_run, 3, false},
    {"constructing", constructions_run, 1, false},
    {"local search", walk_run, 1, true},
};

static fcidc_status search(const fcidc_function *function, unsigned t, unsigned goal,
                           const fcidc_search_options *options, const fcidc_control *control,
                           fcidc_interval *interval, fcidc_code **code, fcidc_error *error)
{
    TRY(number_check("t", t, 1, FCIDC_MAX_T, error));
    const search_problem problem = problem_of_function(function, t);
    /* The best words and the next, and the code of each. */
    const double word_lists = 4;
    TRY(control_afford(control, word_lists * (double)problem.rows * sizeof(uint64_t), "the search",
                       error));
    uint64_t *words = malloc(2 * problem.rows * sizeof *words);
    if (words == NULL) {
        return FAIL_MEMORY(error);
    }
    search_board board;
    board_init(&board, problem, options, goal, words);
    take_paper_bounds(&board, control);
    counting_bounds(&board);
    if (!board_closed(&board)) {
        take_first_code(&board, control, words + problem.rows);
    }
    team_run(&board, strategies, COUNT_OF(strategies), control);
    free(words);
    return board_finish(&board, interval, code, error);
}

fcidc_status fcidc_search_optimal(const fcidc_function *function, unsigned t,
                                  const fcidc_search_options *options, const fcidc_control *control,
                                  fcidc_interval *interval, fcidc_code **code, fcidc_error *error)
{
    return search(function, t, BOARD_NO_GOAL, options, control, interval, code, error);
}

/* A common suffix changes no distance, so the longer code is valid without another check. */
static fcidc_status lengthen(const fcidc_code *code, unsigned r, fcidc_code **longer,
                             fcidc_error *error)
{
    const size_t size = fcidc_code_size(code);
    uint64_t *words = malloc(size * sizeof *words);
    if (words == NULL) {
        return FAIL_MEMORY(error);
    }
    for (size_t row = 0; row < size; row++) {
        const fcidc_blocks blocks = fcidc_code_word(code, row);
        const fcidc_word word = fcidc_word_slice(blocks.word, blocks.split, fcidc_code_r(code));
        words[row] = fcidc_word_join(word, (fcidc_word){0, r - word.length}).bits;
    }
    const fcidc_status status = fcidc_code_new(fcidc_code_function(code), r, words, longer, error);
    free(words);
    return status;
}

fcidc_status fcidc_search_decide(const fcidc_function *function, unsigned t, unsigned r,
                                 const fcidc_search_options *options, const fcidc_control *control,
                                 fcidc_answer *answer, fcidc_interval *interval, fcidc_code **code,
                                 fcidc_error *error)
{
    TRY(number_check("r", r, 0, FCIDC_MAX_LENGTH - fcidc_function_k(function), error));
    fcidc_code *best = NULL;
    TRY(search(function, t, r, options, control, interval, &best, error));
    fcidc_status status = FCIDC_OK;
    *code = NULL;
    *answer = interval->lower > r ? FCIDC_NO_CODE_EXISTS : FCIDC_UNDECIDED;
    if (best != NULL && interval->upper <= r) {
        *answer = FCIDC_CODE_EXISTS;
        status = lengthen(best, r, code, error);
    }
    fcidc_code_release(best);
    return status;
}
