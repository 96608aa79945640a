/* Finds the faults of a lesson that show without computing, before a class meets them. */
#ifndef APP_SCRIPT_LESSON_CHECK_H
#define APP_SCRIPT_LESSON_CHECK_H

#include "app/script/script.h"
#include "app/state/app.h"

/* Looks at the names, numbers and words of every command, and at every fact and goal. The error is
 * the first fault, as "FILE:LINE: cause". If there are several, and the explorer has a stream for
 * them, each goes on a line of that stream and the error counts them. */
fcidc_status lesson_check(const app *self, const script *source, fcidc_error *error);

#endif
