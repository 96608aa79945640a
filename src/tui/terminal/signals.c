#include "tui/terminal/signals.h"

#include "core/base/error.h"
#include "tui/terminal/fatal.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <unistd.h>

static struct {
    const int number;
    const bool ends;
    atomic_bool arrived;
    struct sigaction before;
} caught[] = {
    {.number = SIGHUP, .ends = true},
    {.number = SIGTERM, .ends = true},
    {.number = SIGINT, .ends = true},
    {.number = SIGQUIT, .ends = true},
    {.number = SIGXCPU, .ends = true},
    {.number = SIGUSR1, .ends = true},
    {.number = SIGUSR2, .ends = true},
    {.number = SIGALRM, .ends = true},
    {.number = SIGVTALRM, .ends = true},
    {.number = SIGPIPE}, /* these two become errors of the write that raised them */
    {.number = SIGXFSZ},
    {.number = SIGWINCH},
    {.number = SIGTSTP},
    {.number = SIGCONT},
};

/* Never closed: a handler on another thread may be about to write to it. */
static int wake_pipe[2] = {-1, -1};

static size_t index_of(int number)
{
    size_t index = 0;
    while (index + 1 < COUNT_OF(caught) && caught[index].number != number) {
        index++;
    }
    return index;
}

static void on_signal(int number)
{
    const int saved_errno = errno;
    atomic_store(&caught[index_of(number)].arrived, true);
    const ssize_t written = write(wake_pipe[1], "", 1);
    (void)written; /* a full pipe is readable already */
    errno = saved_errno;
}

static void set_handler(int number, void (*handler)(int))
{
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(number, &action, NULL);
}

fcidc_status signals_catch(fcidc_error *error)
{
    if (wake_pipe[0] < 0 && pipe(wake_pipe) != 0) {
        return FAIL(error, FCIDC_IO_FAILED, "cannot make a pipe: %s", strerror(errno));
    }
    for (size_t i = 0; i < COUNT_OF(wake_pipe); i++) {
        fcntl(wake_pipe[i], F_SETFL, O_NONBLOCK);
        fcntl(wake_pipe[i], F_SETFD, FD_CLOEXEC);
    }
    for (size_t i = 0; i < COUNT_OF(caught); i++) {
        atomic_store(&caught[i].arrived, false);
        sigaction(caught[i].number, NULL, &caught[i].before);
        /* Whoever started the program with a signal ignored, as nohup does, wants it to live. */
        if (!caught[i].ends || caught[i].before.sa_handler != SIG_IGN) {
            set_handler(caught[i].number, on_signal);
        }
    }
    fatal_catch();
    return FCIDC_OK;
}

void signals_release(void)
{
    fatal_release();
    for (size_t i = 0; i < COUNT_OF(caught); i++) {
        sigaction(caught[i].number, &caught[i].before, NULL);
    }
}

int signals_descriptor(void)
{
    return wake_pipe[0];
}

void signals_acknowledge(void)
{
    char bytes[64];
    while (read(wake_pipe[0], bytes, sizeof bytes) > 0) {
    }
}

bool signals_take(int number)
{
    return atomic_exchange(&caught[index_of(number)].arrived, false);
}

int signals_ending(void)
{
    for (size_t i = 0; i < COUNT_OF(caught); i++) {
        if (caught[i].ends && atomic_load(&caught[i].arrived)) {
            return caught[i].number;
        }
    }
    return 0;
}

bool signals_can_stop(void)
{
    return caught[index_of(SIGTSTP)].before.sa_handler != SIG_IGN;
}

void signals_stop(bool whole_job)
{
    set_handler(SIGTSTP, SIG_DFL);
    kill(whole_job ? 0 : getpid(), SIGTSTP);
    set_handler(SIGTSTP, on_signal);
}
