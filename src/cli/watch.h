/* What stops long work, a deadline or a signal, and the line that shows its progress. */
#ifndef CLI_WATCH_H
#define CLI_WATCH_H

#include <fcidc/base.h>

#include <pthread.h>

typedef struct {
    double started;
    double deadline;      /* by control_clock; INFINITY for none. Change it between calls only. */
    bool shows_progress;  /* on standard error; likewise */
    pthread_mutex_t lock; /* over the rest */
    double next_draw;
    bool drawn;
    char subject[96];
} watch;

/* From here on SIGINT, SIGTERM and SIGHUP ask the work to stop; asked again a second later, they
 * end the process. A closed pipe and a file size limit become failed writes. */
void watch_catch_signals(void);

/* While it may be waiting for input there is nothing to save, and a signal ends the process. */
void watch_set_reading(bool is_reading);

bool watch_interrupted(void);
bool watch_pipe_closed(void);

void watch_start(watch *timer);

/* For fcidc_control, with the watch as `user`. */
bool watch_keep_going(void *user, const fcidc_progress *progress);

/* Sets what the progress line says before the phase. The text must be safe for a terminal. */
void watch_set_subject(watch *timer, const char *subject);

/* Takes the progress line off the screen, until the next draw. */
void watch_clear(watch *timer);

#endif
