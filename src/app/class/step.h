/* The text of a `step` message. It has the syntax of a script, and is never run. */
#ifndef APP_CLASS_STEP_H
#define APP_CLASS_STEP_H

#include "app/state/class_state.h"

#include <stdio.h>

void step_write(const class_step *step, FILE *stream);
fcidc_status step_parse(const char *text, size_t size, class_step *step, fcidc_error *error);

#endif
