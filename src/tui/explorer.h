/* The explorer, on a terminal or rendered as text. */
#ifndef TUI_EXPLORER_H
#define TUI_EXPLORER_H

#include "app/launch.h"
#include "app/lesson_walk.h"
#include "io/read/read.h"

/* Runs until the user quits. The caller reports a failure. */
fcidc_status explorer_run(const launch_options *options, fcidc_error *error);

/* Goes through the lesson `name`, built in or a file, on a colour screen of 80×24 in memory. */
fcidc_status explorer_walk(const launch_options *options, const char *name, lesson_walk *walk,
                           fcidc_error *error);

/* app_code_of_work, with the commands of every pane. */
fcidc_status explorer_code_of_work(const char *name, const char *text, const read_options *reading,
                                   fcidc_code **code, unsigned *t, fcidc_error *error);

#endif
