/* The teacher's side of a class. */
#ifndef APP_CLASS_PRESENTER_H
#define APP_CLASS_PRESENTER_H

#include "app/state/app_data.h"

fcidc_status presenter_open(app *self, const char *path, fcidc_error *error);
void presenter_close(app *self);

/* Takes in the counts. A question that has just been closed gets its tally. Call it after the
 * jobs' wake descriptor has been read. */
void presenter_advance(app *self);

/* Sends the state if it has changed and no script is running. Call it once the teacher's own screen
 * is drawn, which would otherwise compete with the whole class for the processor. */
void presenter_publish(app *self);

/* Puts an offer on the teacher's screen, under a guest's caps. The class keeps the teacher's own
 * screen until `offer_is_shown` is set. */
fcidc_status presenter_open_offer(app *self, size_t number, fcidc_error *error);
/* Brings back all that it displaced. Does nothing if none is open. */
void presenter_close_offer(app *self);

#endif
