/* Writing a lesson from what the teacher does. */
#ifndef APP_SCRIPT_RECORDING_H
#define APP_SCRIPT_RECORDING_H

#include "app/script/script.h"
#include "app/state/app_data.h"

/* The first step will replace the file that is at `path` now, and no other. */
void recording_start(recording *self, const char *path);
void recording_stop(recording *self);

/* Adds the commands that lead from the last step's state to this one, then the caption `call`, and
 * writes the whole lesson. On failure the lesson is as it was. */
fcidc_status recording_add(recording *self, const app_state *state, const statement *call,
                           fcidc_error *error);

#endif
