/* The newest state as messages, which are written once and shared by all who are sent them. */
#ifndef APP_CLASS_BROADCAST_H
#define APP_CLASS_BROADCAST_H

#include "app/class/protocol.h"

/* What the teacher shows. It begins with references, and so is copied by references_assign. */
typedef struct {
    app_state state;
    class_step step;
} class_view;

typedef struct packet packet;

/* It starts as zeros. */
typedef struct {
    packet *data, *screen;
    uint64_t serial; /* of the latest packet */
    references data_source;
    unsigned uniform_distance;
    fcidc_error data_outcome;
} broadcast;

/* Writes the tables again only if they have changed. On failure the old messages stay. */
fcidc_status broadcast_update(broadcast *self, const class_view *view, fcidc_error *error);
void broadcast_clear(broadcast *self);

/* How far one follower has got. It starts as zeros. */
typedef struct {
    packet *sending; /* NULL unless more is to be sent */
    size_t sent;
    uint64_t data_serial, screen_serial;
} broadcast_cursor;

/* Sends what the socket takes: the rest of a message that is begun, then the newest ones, so that
 * nothing queues for a stalled follower. False once the connection has ended. */
bool broadcast_send(const broadcast *self, broadcast_cursor *cursor, int descriptor);
void broadcast_cursor_clear(broadcast_cursor *cursor);

#endif
