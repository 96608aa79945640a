/* Judging a student: whether an answer to a question is right, and whether the state meets the goal
 * of an exercise. */
#ifndef APP_SCRIPT_ANSWERS_H
#define APP_SCRIPT_ANSWERS_H

#include "app/script/script.h"
#include "app/state/app_data.h"

/* Two answers are the same if their normal forms are: "Two.", "d = 2" and "2 bits" give "2". */
fact_text answer_normal_form(const char *given, answer_kind kind);
bool answers_agree(const char *a, const char *b, answer_kind kind);

/* What the fact of a question could be in this state. */
void answer_set_of(const app *self, const statement *ask, answer_set *possible);
/* Whether a normal form is in the set. A word is given the alphabet's own letters. */
bool answer_is_possible(const answer_set *possible, fact_text *form);

/* An exercise's goal: comparisons of facts, joined by "and", such as "valid = yes and r <= 3". */

/* Refuses a goal that no state could be held against. */
fcidc_status exercise_check_goal(const char *goal, fcidc_error *error);

/* Fails, and says why, unless the state meets the goal. May wait for a job, as commands do. */
fcidc_status exercise_require(app *self, const char *goal, fcidc_error *error);

/* Between commands: notices that the open exercise has been solved. */
void exercise_watch(app *self);

#endif
