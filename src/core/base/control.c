#include "core/base/control.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/base/thread.h"

#include <assert.h>
#include <math.h>
#include <pthread.h>
#include <stdatomic.h>
#include <time.h>

bool control_keep_going(const fcidc_control *control, const char *phase, uint64_t done,
                        uint64_t total)
{
    if (control == NULL || control->keep_going == NULL) {
        return true;
    }
    const fcidc_progress progress = {phase, done, total};
    return control->keep_going(control->user, &progress);
}

unsigned control_threads(const fcidc_control *control)
{
    if (control == NULL || control->threads == 0) {
        return 1;
    }
    return MIN_OF(control->threads, (unsigned)CONTROL_MAX_THREADS);
}

size_t control_memory(const fcidc_control *control)
{
    return control != NULL && control->memory_limit > 0 ? control->memory_limit
                                                        : CONTROL_DEFAULT_MEMORY;
}

fcidc_status control_afford(const fcidc_control *control, double bytes, const char *what,
                            fcidc_error *error)
{
    const double megabyte = 1 << 20;
    const double limit = (double)control_memory(control);
    if (bytes > limit) {
        return FAIL(error, FCIDC_PAST_LIMIT, "%s would need about %.0f MB; the limit is %.0f MB",
                    what, bytes / megabyte, limit / megabyte);
    }
    return FCIDC_OK;
}

typedef struct {
    const fcidc_control *control;
    const char *phase;
    size_t count;
    control_task *task;
    void *context;
    atomic_size_t next;
    atomic_uint workers;
    atomic_bool stopped;
} task_queue;

static void *drain(void *argument)
{
    task_queue *queue = argument;
    const unsigned worker = atomic_fetch_add(&queue->workers, 1);
    assert(worker < control_threads(queue->control));
    for (size_t i; (i = atomic_fetch_add(&queue->next, 1)) < queue->count;) {
        if (!control_keep_going(queue->control, queue->phase, i, queue->count)) {
            queue->stopped = true;
            break;
        }
        queue->task(queue->context, i, worker);
    }
    return NULL;
}

bool control_run_tasks(const fcidc_control *control, const char *phase, size_t count,
                       control_task *task, void *context)
{
    task_queue queue = {control, phase, count, task, context, 0, 0, false};
    const size_t wanted = MIN_OF(control_threads(control), count);
    pthread_t threads[CONTROL_MAX_THREADS];
    size_t started = 0;
    /* A thread that cannot start only leaves more for the others. */
    while (started + 1 < wanted && thread_start(&threads[started], drain, &queue)) {
        started++;
    }
    drain(&queue);
    while (started > 0) {
        pthread_join(threads[--started], NULL);
    }
    return !queue.stopped;
}

double control_clock(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

int control_timeout(double due)
{
    return isinf(due) ? -1 : (int)ceil(fmax(due - control_clock(), 0) * 1000);
}
