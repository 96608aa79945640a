#include "tui/terminal/fatal.h"

#include "core/base/error.h"
#include "core/base/thread.h"
#include "io/write/emergency.h"
#include "io/write/output.h"

#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

static const int fatal_signals[] = {SIGSEGV, SIGBUS, SIGABRT, SIGFPE, SIGILL, SIGTRAP, SIGSYS};
static struct sigaction before[COUNT_OF(fatal_signals)];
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

void fatal_catch(void)
{
    static thread_signal_stack stack;
    thread_use_signal_stack(&stack);
    tcgetattr(STDIN_FILENO, &shell_modes);
    struct sigaction action = {.sa_handler = on_fatal_signal, .sa_flags = SA_ONSTACK};
    sigfillset(&action.sa_mask);
    for (size_t i = 0; i < COUNT_OF(fatal_signals); i++) {
        sigaction(fatal_signals[i], &action, &before[i]);
    }
}

void fatal_release(void)
{
    for (size_t i = 0; i < COUNT_OF(fatal_signals); i++) {
        sigaction(fatal_signals[i], &before[i], NULL);
    }
}

void fatal_set_reset(const char *reset)
{
    atomic_store(&screen_reset, reset);
}
