/* Which built-in lessons have been finished. Each has an empty file in the state folder, so that
 * visits at the same time lose nothing. A guest's are kept for the visit. */
#ifndef APP_SCRIPT_PROGRESS_H
#define APP_SCRIPT_PROGRESS_H

#include "app/state/app.h"

/* Adds those of other visits to `finished_lessons`. */
void progress_load(app *self);

/* On failure the lesson is still ticked for this visit. */
fcidc_status progress_tick(app *self, size_t lesson, fcidc_error *error);

#endif
