/* The progress line on standard error, such as "12 s: 3 to 5 bits; searching 40%". It is drawn
 * only on a terminal, and only once the work has taken half a second. */
#ifndef CLI_RUN_PROGRESS_LINE_H
#define CLI_RUN_PROGRESS_LINE_H

#include <fcidc/base.h>

#include <pthread.h>

typedef struct {
    double started;       /* by control_clock, like every time here */
    bool shown;           /* change it only while no work runs */
    pthread_mutex_t lock; /* guards the fields below */
    double next_draw;
    bool drawn;
    char subject[96];
} progress_line;

void progress_start(progress_line *line, double now);

/* Draws the line if it is due. Any thread may call it. */
void progress_update(progress_line *line, const fcidc_progress *progress, double now);

/* Sets the text between the time and the phase. It must be safe for a terminal. */
void progress_set_subject(progress_line *line, const char *subject);

/* Takes the line off the screen, until the next draw. */
void progress_clear(progress_line *line);

#endif
