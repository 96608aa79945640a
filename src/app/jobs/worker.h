/* A thread that answers one kind of request, always the latest. Requests and results are structs
 * that begin with a `references`; they are copied, so the two threads share nothing that changes.
 */
#ifndef APP_JOBS_WORKER_H
#define APP_JOBS_WORKER_H

#include "app/state/results.h"

typedef struct worker worker;

/* What a piece of work is given. */
typedef struct {
    fcidc_control control;
    double time_limit;
    void *cache; /* kept from one request to the next */
    worker *owner;
    uint64_t ticket;
    double deadline;
    size_t result_used; /* a job that fills only the start of a large result lowers this first */
} work;

typedef struct {
    size_t request_size, result_size;
    /* `result` starts as zeros. */
    fcidc_status (*run)(work *task, const void *request, void *result, fcidc_error *error);
    void (*free_cache)(void *cache);
} work_kind;

/* Whenever there is news, a byte is written to `wake_descriptor`. NULL if resources run out. */
worker *worker_new(const work_kind *kind, int wake_descriptor);
void worker_free(worker *self);

/* Abandons the work in hand, and starts on `request` unless that is NULL. */
void worker_submit(worker *self, const void *request, const work_limits *limits);

/* Asks the work in hand to stop and report. */
void worker_cancel(worker *self);

typedef struct {
    bool has_result; /* `result` was overwritten */
    bool ended;
    fcidc_error outcome;
} work_news;

work_news worker_collect(worker *self, void *result);
fcidc_progress worker_progress(worker *self);

/* For the work itself: shows a result so far. */
void work_publish(work *task, const void *result);

/* A control that also stops after `seconds`. It uses `part`, which must outlive it. */
const fcidc_control *work_part(const work *task, double seconds, work *part);

bool work_may_go_on(work *task);

#endif
