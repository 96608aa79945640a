/* The worksheet as the core takes it, for its commands, its jobs and its pane. */
#ifndef APP_VIEWS_SHEET_VIEW_H
#define APP_VIEWS_SHEET_VIEW_H

#include "app/state/app_data.h"

/* The k of the entries in use: 0 on the user's matrix. */
unsigned sheet_k(const app_state *state);
unsigned sheet_r(const app_state *state);
size_t sheet_cursor(const app_state *state);
/* Whether an entry belongs to the current problem. The others are only kept. */
bool sheet_uses(const app_state *state, const sheet_entry *entry);
/* NULL if that row has no word. */
const sheet_entry *sheet_entry_at(const app_state *state, size_t row);
size_t sheet_filled(const app_state *state);

/* Whether the words alone must meet a matrix, and not the codewords their distance. */
bool sheet_meets_matrix(const app_state *state);
/* Whether free counts, conflicts and verdicts are being withheld. */
bool sheet_hides(const app *self);

/* Fills a zeroed fcidc_sheet, all but its function or matrix. */
void sheet_gather(const app_state *state, fcidc_sheet *sheet);
/* The same with the function or matrix. False if that is not there yet, or there is no
 * worksheet. */
bool sheet_describe(const app *self, fcidc_sheet *sheet);
/* The job that gives that function or matrix. */
job_id sheet_input(const app_state *state);

/* A row's message or label. */
fcidc_label sheet_label(const app_state *state, size_t row);

/* The conflict to explain: one of the cursor's row, or else one of the word given last. While a
 * word is pointed at, one that it would have. */
bool sheet_conflict_shown(const app *self, const fcidc_sheet *sheet, fcidc_conflict *conflict);

/* The answer to the question that is open, if it is this one and has come. */
const advice_result *sheet_advice(const app *self, sheet_question what);

#endif
