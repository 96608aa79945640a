/* An exercise's goal: comparisons of facts, joined by "and", such as "valid = yes and r <= 3". */
#ifndef APP_SCRIPT_EXERCISE_H
#define APP_SCRIPT_EXERCISE_H

#include "app/state/app.h"

/* Refuses a goal that no state could be held against. */
fcidc_status exercise_check_goal(const char *goal, fcidc_error *error);

/* Fails, and says why, unless the state meets the goal. May wait for a job, as commands do. */
fcidc_status exercise_require(app *self, const char *goal, fcidc_error *error);

/* Between commands: notices that the open exercise has been solved. */
void exercise_watch(app *self);

#endif
