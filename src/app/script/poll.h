/* A poll is a question with choices. They are part of its caption, as in "Which?  A) one  B) two",
 * so that whatever can show a question can show a poll. */
#ifndef APP_SCRIPT_POLL_H
#define APP_SCRIPT_POLL_H

#include "app/script/script.h"
#include "app/state/app_data.h"

/* Fills in the caption, `choices` and `answer` of a step from a `poll` command. The answer is the
 * right choice's letter, or empty. It may wait for a fact, as commands do. With a NULL explorer it
 * only refuses what is wrong in every state. */
fcidc_status poll_read(app *self, const statement *call, lesson_state *step, fcidc_error *error);

/* Part 0 of the caption is the question, and part i is choice i with its letter. */
const char *poll_part(const char *caption, unsigned part, int *length);

/* The choice, from 1, that an answer names by its number or letter; 0 for none. */
unsigned poll_choice_of(const char *answer, unsigned choices);
/* The same, but refuses an answer that names none. */
fcidc_status poll_require_choice(const char *answer, unsigned choices, fact_text *letter,
                                 fcidc_error *error);

#endif
