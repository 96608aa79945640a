/* The explorer without its screen. A key becomes a command, the command changes the state, jobs
 * compute what follows from the state, and a front end draws both. */
#ifndef APP_APP_H
#define APP_APP_H

#include "app/input/input.h"
#include "app/jobs/scheduler.h"
#include "app/launch.h"

/* Applies the options, reads their files and queues their script or lesson. */
fcidc_status app_new(const launch_options *options, front_end front, app **created,
                     fcidc_error *error);
void app_free(app *self);

/* Does all that can be done without waiting. Call it after every event. */
void app_advance(app *self);

/* Advances until no input is left and no job runs. */
void app_settle(app *self);
/* The same, or without `for_jobs` only until no input is left. False if the control stops it. */
bool app_wait(app *self, bool for_jobs, const fcidc_control *control);

/* Runs a saved state, or a guest's printed work, as a guest with no screen. Gives its current code,
 * which may be partial, and its t. Of `reading` it uses the control and the notes. */
fcidc_status app_code_of_work(front_end front, const char *name, const char *text,
                              const read_options *reading, fcidc_code **code, unsigned *t,
                              fcidc_error *error);

/* Milliseconds until app_advance is due, even without an event; negative for never. */
int app_timeout(const app *self);

enum { APP_WAKE_DESCRIPTORS = 3 };

/* It is also due when one of these can be read. A negative one stands for none. */
void app_wake_descriptors(const app *self, int descriptors[APP_WAKE_DESCRIPTORS]);

/* Milliseconds to wait, because results are so close that drawing now would only flicker. */
int app_drawing_delay(const app *self, double since);

#endif
