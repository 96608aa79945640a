/* An offer: a student's worksheet or pair, as the settings of the problem and words. It looks like
 * a script, but it is never run, and the state that is read from it keeps none of its text. */
#ifndef APP_CLASS_OFFER_H
#define APP_CLASS_OFFER_H

#include "app/state/class_state.h"

#include <stdio.h>

/* The worksheet, unless there is none or Align has the focus; then the pair. */
void offer_write(const app_state *state, FILE *stream);

/* Replaces `state`, which may be all zeros. An offer can refer to the tables of `teacher`. */
fcidc_status offer_read(const char *text, size_t size, const app_state *teacher, app_state *state,
                        fcidc_error *error);

offer_summary offer_summarise(const app_state *offered);

#endif
