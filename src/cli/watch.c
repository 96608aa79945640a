#include "cli/watch.h"

#include "core/base/control.h"

#include <math.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

static const double first_draw = 0.5;
static const double between_draws = 0.1;
static const long patience_ms = 1000;
static const unsigned grace_seconds = 30;

static atomic_long interrupted_at_ms; /* 0 until then */
static atomic_bool pipe_closed;
static atomic_bool reading;

/* Tools such as timeout send a signal twice at once, which is not yet impatience. */
static void note_interrupt(int number)
{
    const long now = (long)(control_clock() * 1000) + 1;
    long first = 0;
    if (!reading && atomic_compare_exchange_strong(&interrupted_at_ms, &first, now)) {
        alarm(grace_seconds); /* in case the last words are blocked by their reader */
    } else if (reading || now - first > patience_ms) {
        signal(number, SIG_DFL);
        raise(number);
    }
}

static void note_closed_pipe(int number)
{
    (void)number;
    pipe_closed = true;
}

void watch_catch_signals(void)
{
    struct sigaction action = {.sa_handler = note_interrupt, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    struct sigaction hangup;
    if (sigaction(SIGHUP, NULL, &hangup) == 0 && hangup.sa_handler != SIG_IGN) { /* nohup */
        sigaction(SIGHUP, &action, NULL);
    }
    action.sa_handler = note_closed_pipe;
    sigaction(SIGPIPE, &action, NULL);
    signal(SIGXFSZ, SIG_IGN);
}

void watch_set_reading(bool is_reading)
{
    reading = is_reading;
}

bool watch_interrupted(void)
{
    return interrupted_at_ms != 0;
}

bool watch_pipe_closed(void)
{
    return pipe_closed;
}

void watch_start(watch *timer)
{
    const char *terminal = getenv("TERM");
    const double now = control_clock();
    *timer = (watch){.started = now,
                     .deadline = INFINITY,
                     .shows_progress = isatty(STDERR_FILENO) &&
                                       (terminal == NULL || strcmp(terminal, "dumb") != 0),
                     .lock = PTHREAD_MUTEX_INITIALIZER,
                     .next_draw = now + first_draw};
}

static void draw(watch *timer, const fcidc_progress *progress, double now)
{
    char share[16] = "";
    if (progress->total > 0 && progress->done <= progress->total) {
        snprintf(share, sizeof share, " %.0f%%",
                 floor(100 * (double)progress->done / (double)progress->total));
    }
    char line[256];
    snprintf(line, sizeof line, "%.0f s: %s%s%s%s", now - timer->started, timer->subject,
             timer->subject[0] != '\0' ? "; " : "", progress->phase, share);
    /* A line that wrapped could not be taken back. */
    struct winsize size = {0};
    const bool sized = ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
    fprintf(stderr, "\r%.*s\033[K", (sized ? size.ws_col : 80) - 1, line);
    timer->drawn = true;
    timer->next_draw = now + between_draws;
}

bool watch_keep_going(void *user, const fcidc_progress *progress)
{
    watch *timer = user;
    const double now = control_clock();
    if (timer->shows_progress && pthread_mutex_trylock(&timer->lock) == 0) {
        if (now >= timer->next_draw) {
            draw(timer, progress, now);
        }
        pthread_mutex_unlock(&timer->lock);
    }
    return now < timer->deadline && !watch_interrupted() && !pipe_closed;
}

void watch_set_subject(watch *timer, const char *subject)
{
    pthread_mutex_lock(&timer->lock);
    snprintf(timer->subject, sizeof timer->subject, "%s", subject);
    pthread_mutex_unlock(&timer->lock);
}

void watch_clear(watch *timer)
{
    pthread_mutex_lock(&timer->lock);
    if (timer->drawn) {
        fputs("\r\033[K", stderr);
        timer->drawn = false;
    }
    pthread_mutex_unlock(&timer->lock);
}
