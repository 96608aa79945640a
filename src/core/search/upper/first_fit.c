/* A strategy that runs the greedy construction of Lemma 3.37, which reaches sizes that no local
 * search does. */
#include <fcidc/greedy.h>

#include "core/greedy/greedy.h"
#include "core/search/upper/upper.h"

static void offer_run(search_worker *worker, const fcidc_greedy *greedy)
{
    const size_t rows = worker->problem->rows;
    uint64_t *words = worker_alloc(worker, rows, sizeof *words);
    fcidc_frame *snapshot;
    if (words == NULL || fcidc_greedy_frame(greedy, &snapshot, NULL) != FCIDC_OK) {
        return;
    }
    for (size_t row = 0; row < rows; row++) {
        words[fcidc_frame_item(snapshot, row)] = fcidc_frame_word(snapshot, row).bits;
    }
    worker_offer(worker, fcidc_frame_state(snapshot).position.r, words, "first fit (Lemma 3.37)");
    fcidc_frame_release(snapshot);
}

static fcidc_status begin(const search_worker *worker, fcidc_greedy **greedy)
{
    const search_problem *problem = worker->problem;
    if (problem->function == NULL) {
        return fcidc_greedy_for_matrix(problem->matrix, worker->incumbent->lower,
                                       &(fcidc_recipe){0}, greedy, NULL);
    }
    const fcidc_recipe recipe = {.t = problem->t};
    return greedy_for_function(&GREEDY_DIRECT, problem->function, &recipe, &worker->control, greedy,
                               NULL);
}

void first_fit_run(search_worker *worker)
{
    fcidc_greedy *greedy;
    if (begin(worker, &greedy) != FCIDC_OK) {
        return;
    }
    fcidc_greedy_state state = fcidc_greedy_state_of(greedy);
    while (!state.ended && state.position.r < worker->incumbent->upper &&
           fcidc_greedy_move(greedy, FCIDC_BY_LENGTH, 1, &worker->control, NULL) == FCIDC_OK) {
        state = fcidc_greedy_state_of(greedy);
    }
    if (state.complete) {
        offer_run(worker, greedy);
    }
    fcidc_greedy_free(greedy);
}
