#include "cli/run/interrupt.h"

#include "core/base/control.h"
#include "core/base/error.h"

#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

static const long same_signal_ms = 1000;
static const unsigned grace_seconds = 30;

static atomic_long interrupted_at_ms; /* 0 until the first signal */
static atomic_bool pipe_closed;
static atomic_bool reading;

/* The first signal asks the work to stop, and a later one kills the process. Tools such as
 * timeout send the same signal twice at once, so a repeat within same_signal_ms is ignored. */
static void note_interrupt(int number)
{
    const long now = (long)(control_clock() * 1000) + 1;
    long first = 0;
    if (!reading && atomic_compare_exchange_strong(&interrupted_at_ms, &first, now)) {
        alarm(grace_seconds); /* ends the process if writing the result blocks */
    } else if (reading || now - first > same_signal_ms) {
        signal(number, SIG_DFL);
        raise(number);
    }
}

static void note_closed_pipe(int number)
{
    (void)number;
    pipe_closed = true;
}

void interrupt_catch(void)
{
    struct sigaction action = {.sa_handler = note_interrupt, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    static const int stopping[] = {SIGINT, SIGTERM, SIGHUP};
    for (size_t i = 0; i < COUNT_OF(stopping); i++) {
        struct sigaction before;
        if (sigaction(stopping[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN) {
            sigaction(stopping[i], &action, NULL);
        }
    }
    action.sa_handler = note_closed_pipe;
    sigaction(SIGPIPE, &action, NULL);
    signal(SIGXFSZ, SIG_IGN);
}

void interrupt_set_reading(bool is_reading)
{
    reading = is_reading;
}

bool interrupt_received(void)
{
    return interrupted_at_ms != 0;
}

bool interrupt_pipe_closed(void)
{
    return pipe_closed;
}
