/* A follower's connection, which is made again whenever it is lost. Nothing here waits. */
#ifndef APP_CLASS_CLIENT_H
#define APP_CLASS_CLIENT_H

#include "app/class/protocol.h"
#include "app/class/socket.h"

typedef struct {
    double next_try;
    buffer input, output;
    size_t taken;        /* bytes of the input */
    fcidc_error trouble; /* why there is no connection, unless the presenter is just not there */
    int descriptor;      /* negative while there is no connection */
    struct sockaddr_un address;
    bool greeted;
} client;

fcidc_status client_open(client *self, const char *path, fcidc_error *error);
void client_close(client *self);

/* Connects if that is due, sends what waits, and reads what has come. */
void client_receive(client *self);

/* The next message after the greeting, valid until the next receive. False if there is none. */
bool client_next(client *self, class_message *message);

void client_send(client *self, message_kind kind, const char *text, size_t size);
void client_answer(client *self, uint64_t step_id, const char *answer);

/* When, by control_clock, to try again to connect or to send; HUGE_VAL for never. */
double client_due(const client *self);

#endif
