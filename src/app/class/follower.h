/* A student's side of a class. The student follows the teacher's screen until a key changes the
 * state, which is called stepping out, and can rejoin at any time. */
#ifndef APP_CLASS_FOLLOWER_H
#define APP_CLASS_FOLLOWER_H

#include "app/state/app_data.h"

fcidc_status follower_open(app *self, const char *path, fcidc_error *error);
void follower_close(app *self);

/* Takes in what the presenter has sent, and shows it unless the student has stepped out. */
void follower_advance(app *self);

/* Call it after input, with the state from before. If the input changed it, the student steps
 * out. */
void follower_notice_input(app *self, const app_state *before);

/* Tells the presenter if the exercise has just been solved. */
void follower_notice_solution(app *self);
/* Has the presenter hold the student's work. Call it when no script is running. */
void follower_notice_work(app *self);

/* Each only asks. The presenter's reply comes as a notice. */
fcidc_status follower_resume(app *self, const char *code, fcidc_error *error);
fcidc_status follower_offer(app *self, fcidc_error *error);

/* Keeps the student's work, and follows again. */
fcidc_status follower_rejoin(app *self, fcidc_error *error);
fcidc_status follower_return_to_work(app *self, fcidc_error *error);

/* A later answer takes the place of an earlier one. */
fcidc_status follower_answer(app *self, const char *answer, fcidc_error *error);

enum { FOLLOWER_DESCRIPTORS = 2 };

/* What follower_advance waits for. Each is negative for none. */
void follower_descriptors(const app *self, int descriptors[FOLLOWER_DESCRIPTORS]);
/* When it is due without them, by control_clock; HUGE_VAL for never. */
double follower_due(const app *self);

/* Whether a presenter that was just reached has yet to be shown. */
bool follower_is_joining(const app *self);

/* Lowers the priority and the memory use of this process, since a class may be a hundred of them on
 * the teacher's machine. Call it before any thread starts. */
void footprint_reduce(void);

#endif
