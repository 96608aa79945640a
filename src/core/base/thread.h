/* Threads on which a program's signal handler can run even after a stack overflow, and pipes that
 * wake a thread from poll. */
#ifndef CORE_BASE_THREAD_H
#define CORE_BASE_THREAD_H

#include <pthread.h>
#include <stdbool.h>

/* As pthread_create, with an alternate signal stack. False if the thread cannot start. */
bool thread_start(pthread_t *thread, void *(*run)(void *), void *argument);

typedef struct {
    char bytes[1 << 16];
} thread_signal_stack;

/* For the calling thread. False if it has one already, as under a sanitizer, which is kept. */
bool thread_use_signal_stack(thread_signal_stack *stack);

/* Neither end blocks. False, with errno set and both ends -1, if there is no pipe to be had. */
bool wake_pipe_open(int ends[2]);
/* Makes the other end readable. It is async-signal-safe. */
void wake_pipe_signal(int write_end);
void wake_pipe_drain(int read_end);

#endif
