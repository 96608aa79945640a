/* The presenter's connections. A thread of their own writes and sends the state and takes in the
 * answers, so that neither a large table nor any follower holds up the teacher's keys. */
#ifndef APP_CLASS_SERVER_H
#define APP_CLASS_SERVER_H

#include "app/state/app_data.h"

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

/* The text of an offer, to be freed; NULL if there is none. */
char *server_offer(server *self, size_t number);

#endif
