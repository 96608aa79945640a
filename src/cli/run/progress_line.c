#include "cli/run/progress_line.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

static const double first_draw = 0.5;
static const double between_draws = 0.1;

void progress_start(progress_line *line, double now)
{
    const char *terminal = getenv("TERM");
    *line = (progress_line){.started = now,
                            .shown = isatty(STDERR_FILENO) &&
                                     (terminal == NULL || strcmp(terminal, "dumb") != 0),
                            .lock = PTHREAD_MUTEX_INITIALIZER,
                            .next_draw = now + first_draw};
}

static void draw(progress_line *line, const fcidc_progress *progress, double now)
{
    char share[16] = "";
    if (progress->total > 0 && progress->done <= progress->total) {
        snprintf(share, sizeof share, " %.0f%%",
                 floor(100 * (double)progress->done / (double)progress->total));
    }
    char text[256];
    snprintf(text, sizeof text, "%.0f s: %s%s%s%s", now - line->started, line->subject,
             line->subject[0] != '\0' ? "; " : "", progress->phase, share);
    /* Cut it to the width of the terminal, since a line that wraps cannot be erased with \r. */
    struct winsize size = {0};
    const bool sized = ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
    fprintf(stderr, "\r%.*s\033[K", (sized ? size.ws_col : 80) - 1, text);
    line->drawn = true;
    line->next_draw = now + between_draws;
}

void progress_update(progress_line *line, const fcidc_progress *progress, double now)
{
    if (line->shown && pthread_mutex_trylock(&line->lock) == 0) {
        if (now >= line->next_draw) {
            draw(line, progress, now);
        }
        pthread_mutex_unlock(&line->lock);
    }
}

void progress_set_subject(progress_line *line, const char *subject)
{
    pthread_mutex_lock(&line->lock);
    snprintf(line->subject, sizeof line->subject, "%s", subject);
    pthread_mutex_unlock(&line->lock);
}

void progress_clear(progress_line *line)
{
    pthread_mutex_lock(&line->lock);
    if (line->drawn) {
        fputs("\r\033[K", stderr);
        line->drawn = false;
    }
    pthread_mutex_unlock(&line->lock);
}
