#include "core/base/thread.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

typedef struct {
    void *(*run)(void *);
    void *argument;
    thread_signal_stack stack;
} thread_context;

bool thread_use_signal_stack(thread_signal_stack *stack)
{
    stack_t current;
    return sigaltstack(NULL, &current) == 0 && (current.ss_flags & SS_DISABLE) != 0 &&
           sigaltstack(&(stack_t){.ss_sp = stack, .ss_size = sizeof *stack}, NULL) == 0;
}

static void *run_thread(void *argument)
{
    thread_context *const context = argument;
    const bool used = thread_use_signal_stack(&context->stack);
    void *const result = context->run(context->argument);
    if (used) { /* macOS checks the size even here */
        sigaltstack(&(stack_t){.ss_flags = SS_DISABLE, .ss_size = sizeof context->stack}, NULL);
    }
    free(context);
    return result;
}

bool thread_start(pthread_t *thread, void *(*run)(void *), void *argument)
{
    thread_context *const context = malloc(sizeof *context);
    if (context == NULL) {
        return false;
    }
    context->run = run;
    context->argument = argument;
    if (pthread_create(thread, NULL, run_thread, context) != 0) {
        free(context);
        return false;
    }
    return true;
}

bool wake_pipe_open(int ends[2])
{
    if (pipe(ends) != 0) {
        ends[0] = ends[1] = -1;
        return false;
    }
    for (size_t i = 0; i < 2; i++) {
        fcntl(ends[i], F_SETFL, O_NONBLOCK);
        fcntl(ends[i], F_SETFD, FD_CLOEXEC);
    }
    return true;
}

void wake_pipe_signal(int write_end)
{
    const ssize_t written = write(write_end, "", 1);
    (void)written; /* a full pipe is readable already */
}

void wake_pipe_drain(int read_end)
{
    char bytes[256];
    while (read(read_end, bytes, sizeof bytes) > 0) {
    }
}
