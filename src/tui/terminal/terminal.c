#include "tui/terminal/terminal.h"

#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/thread.h"
#include "tui/terminal/decoder.h"
#include "tui/terminal/painter.h"
#include "tui/terminal/signals.h"

#include <errno.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <termios.h>
#include <unistd.h>

struct terminal {
    decoder input;
    double last_input;
    bool may_suspend;
    bool in_prompt; /* going by the last screen shown, and by a colon pressed since */
};

fcidc_status terminal_open(const terminal_options *options, terminal **opened, fcidc_error *error)
{
    if (!isatty(STDIN_FILENO) || !isatty(STDOUT_FILENO)) {
        return FAIL(error, FCIDC_IO_FAILED, "standard input and output must be a terminal");
    }
    terminal *term = calloc(1, sizeof *term);
    if (term == NULL) {
        return FAIL_MEMORY(error);
    }
    painter_adopt_locale();
    tcdrain(STDOUT_FILENO); /* a background job stops here, while signals can still end it */
    fcidc_status status = signals_catch(error); /* first, or ncurses would catch them itself */
    if (status == FCIDC_OK) {
        status = painter_open(options, error);
        if (status != FCIDC_OK) {
            signals_release();
        }
    }
    if (status != FCIDC_OK) {
        free(term);
        return status;
    }
    term->may_suspend = options->may_suspend && signals_can_stop();
    *opened = term;
    return FCIDC_OK;
}

void terminal_close(terminal *term)
{
    if (term != NULL) {
        painter_close();
        signals_release();
        free(term);
    }
}

void terminal_show(terminal *term, const screen *picture)
{
    term->in_prompt = picture->has_caret;
    painter_show(picture);
}

static terminal_event terminated(int signal_number)
{
    return (terminal_event){.kind = EVENT_TERMINATED, .signal_number = signal_number};
}

static terminal_event redraw(void)
{
    painter_refit();
    return (terminal_event){.kind = EVENT_REDRAW};
}

static bool in_background(void)
{
    const pid_t foreground = tcgetpgrp(STDIN_FILENO);
    return foreground > 0 && foreground != getpgrp();
}

/* `bg` and `kill %1` continue the program too, while the shell keeps the terminal. */
static terminal_event resume(void)
{
    enum { HANDLER_MS = 50 }; /* for a handler on another thread to note the signal */
    while (signals_ending() == 0 && in_background()) {
        poll(NULL, 0, HANDLER_MS);
        if (signals_ending() == 0 && in_background()) {
            raise(SIGTTOU);
        }
    }
    if (signals_ending() != 0) {
        return terminated(signals_ending());
    }
    signals_take(SIGCONT);
    painter_enter();
    return redraw();
}

static terminal_event suspend(const terminal *term, bool whole_job)
{
    if (!term->may_suspend) {
        return redraw();
    }
    painter_leave();
    signals_stop(whole_job);
    return resume();
}

static bool signal_event(const terminal *term, terminal_event *event)
{
    if (signals_ending() != 0) {
        *event = terminated(signals_ending());
    } else if (signals_take(SIGTSTP)) {
        *event = suspend(term, false);
    } else if (signals_take(SIGCONT)) {
        *event = resume();
    } else if (signals_take(SIGWINCH)) {
        *event = redraw();
    } else {
        return false;
    }
    return true;
}

/* Acts on the keys that belong to the terminal rather than to the explorer. */
static terminal_event intercept(terminal *term, terminal_event event)
{
    switch (event.kind == EVENT_KEY ? event.key : 0) {
    case KEY_CONTROL('c'):
        return terminated(SIGINT);
    case KEY_CONTROL('l'):
        return redraw();
    case KEY_CONTROL('z'):
        return suspend(term, true);
    case ':':
        term->in_prompt = true;
        return event;
    default:
        return event;
    }
}

/* False if the terminal is gone. */
static bool read_input(terminal *term)
{
    unsigned char bytes[DECODER_BURST];
    const ssize_t length = read(STDIN_FILENO, bytes, sizeof bytes);
    if (length <= 0) {
        return length < 0 && (errno == EINTR || errno == EAGAIN);
    }
    decoder_feed(&term->input, bytes, (size_t)length, term->in_prompt);
    term->last_input = control_clock();
    return true;
}

terminal_event terminal_wait(terminal *term, const int wake[TERMINAL_WAKE_DESCRIPTORS],
                             int timeout_ms)
{
    enum { INPUT, SIGNALS, WAKE };
    const double deadline = timeout_ms < 0 ? HUGE_VAL : control_clock() + timeout_ms / 1000.0;
    for (;;) {
        terminal_event event;
        if (signal_event(term, &event)) {
            return event;
        }
        if (decoder_next(&term->input, &event)) {
            return intercept(term, event);
        }
        const int rest_ms = decoder_timeout_ms(&term->input);
        const double give_up = rest_ms < 0 ? HUGE_VAL : term->last_input + rest_ms / 1000.0;
        struct pollfd watched[] = {[INPUT] = {STDIN_FILENO, POLLIN, 0},
                                   [SIGNALS] = {signals_descriptor(), POLLIN, 0},
                                   [WAKE] = {wake[0], POLLIN, 0},
                                   {wake[1], POLLIN, 0},
                                   {wake[2], POLLIN, 0}};
        if (poll(watched, COUNT_OF(watched), control_timeout(fmin(deadline, give_up))) < 0) {
            if (errno != EINTR && errno != EAGAIN) {
                return terminated(SIGHUP);
            }
        } else if (watched[SIGNALS].revents != 0) {
            wake_pipe_drain(signals_descriptor());
        } else if (watched[INPUT].revents != 0) {
            if (!read_input(term)) {
                return terminated(SIGHUP);
            }
        } else if (control_clock() >= give_up && decoder_give_up(&term->input, &event)) {
            return event;
        } else if ((watched[WAKE].revents | watched[WAKE + 1].revents |
                    watched[WAKE + 2].revents) != 0) {
            return (terminal_event){.kind = EVENT_WAKE};
        } else if (control_clock() >= deadline) {
            return (terminal_event){.kind = EVENT_TIMEOUT};
        }
    }
}
