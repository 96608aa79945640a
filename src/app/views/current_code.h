/* The current code, row by row, with the candidate that the greedy is trying for the next row. */
#ifndef APP_VIEWS_CURRENT_CODE_H
#define APP_VIEWS_CURRENT_CODE_H

#include "app/state/app_data.h"

/* The word under Build's cursor, for the row that is being filled. It is no part of the code. */
typedef struct {
    size_t message;
    fcidc_word word;
    bool active;
    bool whole_class; /* every message of that value would get it */
} row_candidate;

/* Fills a zeroed candidate field by field, so that it can be part of a request. */
void current_candidate(const app *self, row_candidate *candidate);

/* The messages that would get an active candidate. `one` is room for a single message. */
const uint32_t *row_candidate_messages(const row_candidate *candidate,
                                       const fcidc_function *function, uint32_t *one,
                                       uint32_t *count);

typedef enum { ROW_FILLED, ROW_ON_TRIAL, ROW_EMPTY } row_state;

/* The codeword of a row, or the one that it has on trial. `word` is not set for an empty row. */
row_state current_row(const app *self, size_t row, fcidc_blocks *word);

/* Whether a build has begun and some rows are still empty. */
bool current_is_partial(const app *self);

#endif
