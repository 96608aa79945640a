/* The faults of a lesson that show without computing: in its syntax and order, in the names,
 * numbers and words of every command, and in every fact and goal. */
#ifndef APP_SCRIPT_LESSON_CHECK_H
#define APP_SCRIPT_LESSON_CHECK_H

#include "app/script/script.h"
#include "app/state/app_data.h"

/* Adds every such fault to the list. The script that it gives has the likely corrections made, and
 * a statement that has none is marked `faulty`, so the rest can still be run. */
fcidc_status lesson_check(const app *self, const char *name, const char *text, script **mended,
                          fault_list *faults, fcidc_error *error);

/* Fails if the list has any fault. A single one is the error. Several are counted in the error, and
 * printed to `stream` unless that is NULL. */
fcidc_status lesson_refuse(const char *name, const fault_list *faults, FILE *stream,
                           fcidc_error *error);

#endif
