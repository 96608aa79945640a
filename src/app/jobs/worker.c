#include "app/jobs/worker.h"

#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/base/thread.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

struct worker {
    const work_kind *kind;
    int wake_descriptor;
    pthread_t thread;
    void *request, *result; /* the thread's own copies */

    /* Each request gets the next number, its ticket. Work on it goes on while that is `latest` and
     * is not `cancelled`. */
    atomic_uint_fast64_t latest, cancelled;
    atomic_uint_fast64_t done, total;

    pthread_mutex_t lock; /* guards the rest */
    pthread_cond_t changed;
    bool has_request, closing;
    void *inbox, *outbox;
    size_t outbox_used;
    work_limits limits;
    work_news news;
};

bool work_may_go_on(work *task)
{
    return task->owner->latest == task->ticket && task->owner->cancelled != task->ticket &&
           control_clock() < task->deadline;
}

static bool keep_going(void *user, const fcidc_progress *progress)
{
    work *const task = user;
    task->owner->done = progress->done;
    task->owner->total = progress->total;
    return work_may_go_on(task);
}

const fcidc_control *work_part(const work *task, double seconds, work *part)
{
    *part = *task;
    part->control.user = part;
    part->deadline = MIN_OF(task->deadline, control_clock() + seconds);
    return &part->control;
}

static void report(work *task, const void *result, const fcidc_error *outcome)
{
    worker *const self = task->owner;
    pthread_mutex_lock(&self->lock);
    const bool wanted = self->latest == task->ticket;
    if (wanted && result != NULL) {
        self->outbox_used = task->result_used;
        references_assign(self->outbox, result, self->outbox_used);
        self->news.has_result = true;
    }
    if (wanted && outcome != NULL) {
        self->news.ended = true;
        self->news.outcome = *outcome;
    }
    pthread_mutex_unlock(&self->lock);
    if (wanted) {
        wake_pipe_signal(self->wake_descriptor);
    }
}

void work_publish(work *task, const void *result)
{
    report(task, result, NULL);
}

static bool await_request(worker *self, work *task)
{
    pthread_mutex_lock(&self->lock);
    while (!self->has_request && !self->closing) {
        pthread_cond_wait(&self->changed, &self->lock);
    }
    const bool open = !self->closing;
    self->has_request = false;
    references_assign(self->request, self->inbox, self->kind->request_size);
    references_release(self->inbox);
    task->control = (fcidc_control){keep_going, task, self->limits.threads, self->limits.memory};
    task->time_limit = self->limits.seconds;
    task->deadline = control_clock() + self->limits.seconds;
    task->ticket = self->latest;
    pthread_mutex_unlock(&self->lock);
    return open;
}

static void answer(worker *self, work *task)
{
    memset(self->result, 0, task->result_used); /* the rest has stayed zero */
    task->result_used = self->kind->result_size;
    self->total = 0;
    fcidc_error outcome = {FCIDC_OK, ""};
    outcome.status = self->kind->run(task, self->request, self->result, &outcome);
    if (outcome.status == FCIDC_STOPPED && self->cancelled == task->ticket) {
        error_set(&outcome, FCIDC_STOPPED, "cancelled; :retry starts it again");
    } else if (outcome.status == FCIDC_STOPPED) {
        error_set(&outcome, FCIDC_STOPPED, "stopped at the limit of %g s; see :time-limit",
                  task->time_limit);
    }
    report(task, outcome.status == FCIDC_OK ? self->result : NULL, &outcome);
    references_release(self->result);
    references_release(self->request);
}

static void *serve(void *argument)
{
    worker *const self = argument;
#ifdef __linux__
    /* Here a priority belongs to one thread, so keys stay ahead of computing. */
    setpriority(PRIO_PROCESS, 0, getpriority(PRIO_PROCESS, 0) + 5);
#endif
    work task = {.owner = self};
    while (await_request(self, &task)) {
        answer(self, &task);
    }
    if (task.cache != NULL) {
        self->kind->free_cache(task.cache);
    }
    return NULL;
}

static void discard(worker *self)
{
    void *const buffers[] = {self->request, self->result, self->inbox, self->outbox};
    for (size_t i = 0; i < COUNT_OF(buffers); i++) {
        if (buffers[i] != NULL) {
            references_release(buffers[i]);
        }
        free(buffers[i]);
    }
    pthread_cond_destroy(&self->changed);
    pthread_mutex_destroy(&self->lock);
    free(self);
}

worker *worker_new(const work_kind *kind, int wake_descriptor)
{
    worker *const self = calloc(1, sizeof *self);
    if (self == NULL) {
        return NULL;
    }
    self->kind = kind;
    self->wake_descriptor = wake_descriptor;
    pthread_mutex_init(&self->lock, NULL);
    pthread_cond_init(&self->changed, NULL);
    self->request = calloc(1, kind->request_size);
    self->inbox = calloc(1, kind->request_size);
    self->result = calloc(1, kind->result_size);
    self->outbox = calloc(1, kind->result_size);
    if (self->request == NULL || self->inbox == NULL || self->result == NULL ||
        self->outbox == NULL || !thread_start(&self->thread, serve, self)) {
        discard(self);
        return NULL;
    }
    return self;
}

void worker_free(worker *self)
{
    if (self == NULL) {
        return;
    }
    pthread_mutex_lock(&self->lock);
    self->latest++;
    self->closing = true;
    pthread_cond_signal(&self->changed);
    pthread_mutex_unlock(&self->lock);
    pthread_join(self->thread, NULL);
    discard(self);
}

void worker_submit(worker *self, const void *request, const work_limits *limits)
{
    pthread_mutex_lock(&self->lock);
    self->latest++;
    self->news = (work_news){0};
    references_release(self->outbox);
    self->has_request = request != NULL;
    if (request != NULL) {
        references_assign(self->inbox, request, self->kind->request_size);
        self->limits = *limits;
        pthread_cond_signal(&self->changed);
    }
    pthread_mutex_unlock(&self->lock);
}

void worker_cancel(worker *self)
{
    self->cancelled = self->latest;
}

work_news worker_collect(worker *self, void *result)
{
    pthread_mutex_lock(&self->lock);
    const work_news news = self->news;
    if (news.has_result) {
        references_assign(result, self->outbox, self->outbox_used);
        references_release(self->outbox);
    }
    self->news = (work_news){0};
    pthread_mutex_unlock(&self->lock);
    return news;
}

fcidc_progress worker_progress(worker *self)
{
    return (fcidc_progress){.done = self->done, .total = self->total};
}
