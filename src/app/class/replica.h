/* Runs the presenter's scripts in a second explorer, which is a guest and has no screen. The
 * student's own explorer then takes over the finished state at once: it passes through no other,
 * and keeps its history and every result that still holds. */
#ifndef APP_CLASS_REPLICA_H
#define APP_CLASS_REPLICA_H

#include "app/script/script.h"
#include "app/state/app.h"

enum { REPLICA_CHECKPOINTS = 6 };

typedef struct {
    app_state state;
    size_t next; /* the statement that runs from it */
} checkpoint;

/* It starts as zeros, but for the explorer. */
typedef struct {
    app *explorer;
    script *source;
    size_t next;
    bool running;
    /* The first is the state after the data. Each later one follows a statement that had to
     * compute, which the next script mostly shares. */
    checkpoint checkpoints[REPLICA_CHECKPOINTS];
    size_t checkpoint_count;
} replica;

/* Runs a `data` message, on which the later states build. */
fcidc_status replica_load(replica *self, const char *text, size_t size, fcidc_error *error);

/* Starts on a `state` message, in place of the one in hand. */
fcidc_status replica_start(replica *self, const char *text, size_t size, fcidc_error *error);

/* Goes on as far as it can without waiting. It ends on failure too. */
fcidc_status replica_advance(replica *self, fcidc_error *error);

void replica_clear(replica *self);

#endif
