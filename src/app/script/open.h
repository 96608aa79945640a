/* Opening scripts and lessons: each is read and checked whole, and only then queued. */
#ifndef APP_SCRIPT_OPEN_H
#define APP_SCRIPT_OPEN_H

#include "app/script/script.h"
#include "app/state/app_data.h"

/* A script with captions opens as a lesson. */
fcidc_status script_open(app *self, const char *path, run_mode mode, fcidc_error *error);
/* The same for a script in memory. */
fcidc_status script_open_text(app *self, const char *name, const char *text, run_mode mode,
                              fcidc_error *error);

fcidc_status lesson_open(app *self, const char *name, const char *text, fcidc_error *error);
fcidc_status lesson_open_built_in(app *self, const char *name, fcidc_error *error);
/* Both take a built-in name, or else a file. The caller frees the text. */
fcidc_status lesson_read(const char *name, bool restricted, const fcidc_control *control,
                         char **text, fcidc_error *error);
fcidc_status lesson_open_named(app *self, const char *name, fcidc_error *error);

void lesson_go_to(app *self, size_t step);

/* As script_open_text, but the text may also be what a guest was given on leaving, with other lines
 * around it. `notes` may be NULL. */
fcidc_status script_open_work(app *self, const char *name, const char *text, run_mode mode,
                              read_notes *notes, fcidc_error *error);

#endif
