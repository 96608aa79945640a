#include "tui/terminal/signals.h"

#include "core/base/error.h"
#include "core/base/thread.h"
#include "io/write/emergency.h"
#include "io/write/output.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

/* A crash, on any thread: the emergency file is written, the terminal is restored, and the
 * program dies of its signal. */

static const int fatal_signals[] = {SIGSEGV, SIGBUS, SIGABRT, SIGFPE, SIGILL, SIGTRAP, SIGSYS};
static struct sigaction before_fatal[COUNT_OF(fatal_signals)];
static struct termios shell_modes;
static const char *_Atomic screen_reset;

/* The handler and all that it calls are async-signal-safe. */

static void write_text(int descriptor, const char *text)
{
    (void)output_write_all(descriptor, text, strlen(text));
}

static void restore_terminal(const char *reset)
{
    /* The main thread may still be drawing, and must not get through after the reset. */
    const int copy = dup(STDOUT_FILENO);
    if (copy >= 0) {
        dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO);
    }
    tcsetattr(STDIN_FILENO, TCSANOW, &shell_modes);
    write_text(copy >= 0 ? copy : STDOUT_FILENO, reset);
}

static void on_fatal_signal(int number)
{
    static const char *const reports[] = {
        [EMERGENCY_NOTHING] = "",
        [EMERGENCY_WRITTEN] = "fcidc: crashed; your work is kept, and the next start offers it\n",
        [EMERGENCY_FAILED] = "fcidc: crashed, and your work could not be kept\n"};
    static atomic_flag taken = ATOMIC_FLAG_INIT;
    while (atomic_flag_test_and_set(&taken)) {
        pause(); /* the thread that crashed first ends the process */
    }
    /* The file first, since a stalled terminal may never take the reset. */
    const emergency_outcome outcome = emergency_write();
    const char *const reset = atomic_load(&screen_reset);
    if (reset != NULL) {
        restore_terminal(reset);
    }
    write_text(STDERR_FILENO, reports[outcome]);
    emergency_print(STDERR_FILENO);
    /* It is blocked until the handler returns, so a core dump shows the place of the fault. */
    signal(number, SIG_DFL);
    raise(number);
}

/* On the main thread, while the terminal still has the shell's modes. */
static void fatal_catch(void)
{
    static thread_signal_stack stack;
    thread_use_signal_stack(&stack);
    tcgetattr(STDIN_FILENO, &shell_modes);
    struct sigaction action = {.sa_handler = on_fatal_signal, .sa_flags = SA_ONSTACK};
    sigfillset(&action.sa_mask);
    for (size_t i = 0; i < COUNT_OF(fatal_signals); i++) {
        sigaction(fatal_signals[i], &action, &before_fatal[i]);
    }
}

/* Puts back what was there before. */
static void fatal_release(void)
{
    for (size_t i = 0; i < COUNT_OF(fatal_signals); i++) {
        sigaction(fatal_signals[i], &before_fatal[i], NULL);
    }
}

void signals_set_crash_reset(const char *reset)
{
    atomic_store(&screen_reset, reset);
}

/* The other signals, which are only noted for the main thread to act on. */

static struct {
    const int number;
    const bool ends; /* it asks the program to end */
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
    wake_pipe_signal(wake_pipe[1]);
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
    if (wake_pipe[0] < 0 && !wake_pipe_open(wake_pipe)) {
        return FAIL(error, FCIDC_IO_FAILED, "cannot make a pipe: %s", strerror(errno));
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
