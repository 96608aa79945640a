/* Threads on which a program's signal handler can run even after a stack overflow. */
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

#endif
