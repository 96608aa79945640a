/* The line on standard error that shows how long work is going. */
#ifndef CLI_RUN_PROGRESS_LINE_H
#define CLI_RUN_PROGRESS_LINE_H

#include <fcidc/base.h>

#include <pthread.h>

typedef struct {
    double started;       /* by control_clock, like every time here */
    bool shown;           /* change it only while no work runs */
    pthread_mutex_t lock; /* over the rest */
    double next_draw;
    bool drawn;
    char subject[96];
} progress_line;

void progress_start(progress_line *line, double now);

/* Draws the line if it is due. Any thread may call it. */
void progress_update(progress_line *line, const fcidc_progress *progress, double now);

/* Sets what the line says before the phase. The text must be safe for a terminal. */
void progress_set_subject(progress_line *line, const char *subject);

/* Takes the line off the screen, until the next draw. */
void progress_clear(progress_line *line);

#endif
