/* Copies of a running visit's work, written and synced on a thread of their own, so that the work
 * outlasts SIGKILL and a power cut. Each copy is locked for as long as the visit lives. */
#ifndef APP_SCRIPT_AUTOSAVE_H
#define APP_SCRIPT_AUTOSAVE_H

#include "app/state/app_data.h"

typedef struct autosave autosave;

/* NULL for a guest, or if no thread can be had; the other functions accept that. `began` names the
 * files, as for recovery_path. */
autosave *autosave_start(const app *self, time_t began);

/* Call it after every change. It waits for no disk, and tells the user once if writing fails. */
void autosave_note(autosave *saver, app *self);

/* No copy is written after this. */
void autosave_stop(autosave *saver);
/* Frees a stopped one. The copies that are not removed are offered at the next start. */
void autosave_free(autosave *saver, bool remove_copies);

#endif
