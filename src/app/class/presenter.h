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

/* The presenter's connections. A thread of their own writes and sends the state and takes in the
 * answers, so that neither a large table nor any follower holds up the teacher's keys. */

typedef struct server server;

/* A byte is written to `wake_descriptor` when server_report has news. */
fcidc_status server_open(const char *path, int wake_descriptor, server **opened,
                         fcidc_error *error);
void server_close(server *self);

/* Does nothing if the followers have this already. A revealed question takes no more answers. */
void server_publish(server *self, const app_state *state, const class_step *step);

class_count server_report(server *self, uint64_t step_id, fcidc_error *trouble);

/* Appends an answer_text for each student who has answered that step. Gives how many of them have
 * left. */
size_t server_answers(server *self, uint64_t step_id, buffer *answers);

/* Appends an offer_summary for each offer, in no order. */
void server_offers(server *self, buffer *summaries);

#endif
