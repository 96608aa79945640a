/* Keeping the work of a visit (one run of the explorer) that a signal, a crash or a lost connection
 * cuts off: in files that the next start offers, or for a guest as text on the terminal. */
#ifndef APP_SCRIPT_RECOVERY_H
#define APP_SCRIPT_RECOVERY_H

#include "app/state/app_data.h"

/* How the name of such a file begins and ends. */
#define RECOVERY_PREFIX "resume-"
#define RECOVERY_SUFFIX ".fcidc"

enum { RECOVERY_MAX_FOLDER = MAX_PATH - 300 }; /* leaves room for any name */

/* False if the environment names no folder. */
bool recovery_folder(char folder[RECOVERY_MAX_FOLDER]);

/* The file of a visit's piece of work with this number. */
fcidc_status recovery_path(time_t when, size_t number, char path[MAX_PATH], fcidc_error *error);

/* The states to keep, the latest first: each separate piece of hand work, and the place in a
 * lesson. With `any_work`, also a state that was only chosen. */
unsaved_work recovery_work(const app *self, bool any_work);

/* Saves those; for a presenter or after a lost connection, any work. Tells the last file,
 * or "" if none was needed. */
fcidc_status recovery_save(const app *self, bool connection_lost, char path[MAX_PATH],
                           fcidc_error *error);

/* Prints a guest's hand work likewise. */
void recovery_print(const app *self, FILE *stream);

/* Removes the file that was resumed. Call it once that work is kept elsewhere, or given up. */
void recovery_forget(app *self);

/* What a crash would keep. It starts as zeros, but for `began`. */
typedef struct {
    app_state state;
    time_t began; /* names the file */
    size_t size;  /* of its script */
} recovery_copy;

/* Holds the latest hand work ready as the emergency file, since a crash leaves no safe way to list
 * the state. Call it after every change. */
void recovery_prepare(const app *self, recovery_copy *copy);
void recovery_discard(recovery_copy *copy);

/* Lists the visits that were cut off, but none that is running or has been resumed. Of several
 * that hold the same work, all but the newest are removed. Guests have none. */
void recovered_find(app *self);

/* Shows the list, if there are any. */
void recovered_offer(app *self);

#endif
