/* The state of a visit that was cut off, kept for the next start. Guests have none. */
#ifndef APP_SCRIPT_RECOVERY_H
#define APP_SCRIPT_RECOVERY_H

#include "app/state/app.h"

/* Saves hand work; after a lost connection, any work. Tells the file, or "" if none was needed. */
fcidc_status recovery_save(const app *self, bool connection_lost, char path[MAX_PATH],
                           fcidc_error *error);

/* What a crash would keep. It starts as zeros. */
typedef struct {
    app_state state;
    size_t size; /* of its script */
} recovery_copy;

/* Holds the latest hand work ready as the emergency file, since a crash leaves no safe way to list
 * the state. Call it after every change. */
void recovery_prepare(const app *self, recovery_copy *copy);
void recovery_discard(recovery_copy *copy);

/* Asks whether to resume the newest such file, if there is one. */
void recovery_offer(app *self);

/* Removes the file that was on offer. */
void recovery_forget(app *self);

#endif
