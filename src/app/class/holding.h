/* A follower's requests to the presenter: for a resume code, to hold its work or give it back, and
 * to take an offer. One is under way at a time, and each gets one reply. */
#ifndef APP_CLASS_HOLDING_H
#define APP_CLASS_HOLDING_H

#include "app/class/client.h"
#include "app/state/app_data.h"

/* It starts as zeros. */
typedef struct {
    bool joined;          /* on this connection */
    message_kind awaited; /* the request under way; MESSAGE_HELLO for none */
    buffer queued;        /* an offer or a resume that waits its turn */
    message_kind queued_kind;
    resume_code code, resumed;
    app_state work; /* the student's latest */
    bool has_work, work_is_new;
    double next_work;
} holding;

void holding_clear(holding *self);

/* Takes any message of the presenter's but a step or a state. */
void holding_take(holding *self, app *explorer, client *connection, const class_message *message);

/* A state without hand work does not replace one that has some. */
void holding_note_work(holding *self, const app_state *state);

/* Sends the next request that is due. When `leaving`, the work does not wait its turn. */
void holding_advance(holding *self, app *explorer, client *connection, bool leaving);
/* When the next request is due, as for client_due. */
double holding_due(const holding *self, const app *explorer);

/* Queues an offer, or a resume. */
fcidc_status holding_request(holding *self, const app *explorer, message_kind kind,
                             const char *text, fcidc_error *error);

#endif
