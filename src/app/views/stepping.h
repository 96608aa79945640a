/* Stepping through a construction in Build: the candidate or row under the cursor, the words picked
 * by hand, and the pair that a step selects. */
#ifndef APP_VIEWS_STEPPING_H
#define APP_VIEWS_STEPPING_H

#include "app/state/app_data.h"

/* The rank of the last of the candidates of length r. */
uint64_t stepping_last_rank(const fcidc_alphabet *alphabet, unsigned r);

/* The rank of the candidate under the cursor. */
uint64_t stepping_cursor(const app *self, const run_result *run);

/* Where the pick for a row is, or would be put, among the picks; and that pick, or NULL. */
size_t stepping_pick_place(const app_state *state, unsigned r, size_t row);
const fcidc_pick *stepping_pick(const app_state *state, unsigned r, size_t row);

/* How many words have been picked at a length. */
size_t stepping_picks_at(const app_state *state, unsigned r);

/* Whether the run has yet to choose a length, so that Build introduces the construction. */
bool stepping_is_unbegun(const app_state *state);

/* The message that a row of the run stands for; on the user's matrix, its row. */
size_t stepping_message(const app *self, const fcidc_frame *frame, size_t row);

/* A row's message, value or label. */
fcidc_label stepping_label(const app *self, const fcidc_frame *frame, size_t row);

/* Puts the cursor on a candidate, and selects it with the word that blocks it. */
void stepping_point_at(app *self, const run_result *run, uint64_t rank);

/* Once there are no candidates to point at, the cursor moves in the list of rows: those of the run,
 * the values of a construction by classes, or the codewords of any other. */
size_t stepping_list_size(const app *self);
size_t stepping_list_cursor(const app *self);
void stepping_select_row(app *self, size_t row);
/* The message that a row of a construction by classes selects. */
size_t stepping_member(const app *self, size_t row);

/* A construction by classes colours the values, lists the inner words, and gives its verdict. Any
 * other that is not greedy has its verdict at once. */
typedef struct {
    const fcidc_scheme *scheme;
    uint32_t coloured, listed;
    uint64_t stage, last;
} class_stage;

class_stage stepping_stage(const app *self, const code_result *made);

#endif
