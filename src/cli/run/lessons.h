/* Running a lesson with no terminal, for check and handout. */
#ifndef CLI_RUN_LESSONS_H
#define CLI_RUN_LESSONS_H

#include "app/lesson_walk.h"
#include "cli/run/invocation.h"

/* Walks a built-in lesson or a file, within the limits of the invocation. */
fcidc_status lessons_walk(invocation *work, const char *name, lesson_walk *walk);

#endif
