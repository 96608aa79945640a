/* Running scripts, a command at a time, without ever blocking. */
#ifndef APP_SCRIPT_RUNNER_H
#define APP_SCRIPT_RUNNER_H

#include "app/script/script.h"
#include "app/state/app_data.h"

/* Takes over a script that has been checked, and queues it in place of whatever was queued. */
void runner_start(app *self, script *parsed, run_mode mode);

/* Queues the statements of a lesson before `end`, to run from the default state. */
void runner_replay(app *self, const script *lesson, size_t end);

/* Queues commands of the program's own, as one change. */
fcidc_status runner_perform(app *self, const char *text, fcidc_error *error);

void runner_advance(app *self);
/* Gives up what is queued, as if it had failed. */
void runner_abandon(app *self);

void runner_clear(script_runner *runner);

/* jobs_sync, unless a lesson is being replayed and is only changing settings. The jobs never see
 * those states, and so keep the results that still hold at the lesson's step. */
void runner_sync_jobs(app *self);

#endif
