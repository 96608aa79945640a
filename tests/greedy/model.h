/* First fit as Lemma 3.37 states it, one candidate at a time, with a record of every step. */
#ifndef TESTS_GREEDY_MODEL_H
#define TESTS_GREEDY_MODEL_H

#include <fcidc/greedy.h>

enum { MODEL_ROWS = 256, MODEL_LENGTHS = 16, MODEL_PICKS = 8 };

typedef struct {
    const fcidc_alphabet *alphabet;
    fcidc_recipe recipe;
    fcidc_function *function; /* or else */
    fcidc_matrix *matrix;
    unsigned first_r;
    unsigned prefix; /* k in greedy-direct */
    size_t rows;
    size_t items[MODEL_ROWS];
    uint8_t needed[MODEL_ROWS][MODEL_ROWS]; /* by item */

    fcidc_pick picks[MODEL_PICKS];
    size_t pick_count;

    uint64_t words[MODEL_LENGTHS][MODEL_ROWS];
    fcidc_greedy_state *states;
    size_t state_count;
} greedy_model;

/* A small random problem, and the library's run of it. Consecutive numbers go through every kind
 * of problem and order, and every other round of the kinds is in DNA. */
greedy_model *model_draw(unsigned number, fcidc_greedy **greedy);
/* Records the run with the present picks, up to a pick that is blocked. */
void model_run(greedy_model *model);
void model_free(greedy_model *model);

fcidc_word model_candidate(const greedy_model *model, unsigned r, uint64_t rank);
/* The distance that two rows need. */
unsigned model_needed(const greedy_model *model, size_t row, size_t earlier);
bool model_blocked(const greedy_model *model, size_t row, fcidc_word candidate, fcidc_block *block);

#endif
