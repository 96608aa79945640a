/* Everything computed from the state. Each job derives a request from the state, and runs again,
 * off the drawing thread, whenever that request changes. */
#ifndef APP_JOBS_SCHEDULER_H
#define APP_JOBS_SCHEDULER_H

#include "app/jobs/worker.h"
#include "app/views/pair.h"

/* These fill in over seconds, so no screen is held back for them. */
enum {
    GRADUAL_JOBS = BIT(JOB_OVERVIEW) | BIT(JOB_SEARCH) | BIT(JOB_PLOT) | BIT(JOB_CLAIMS) |
                   BIT(JOB_LOSS_BY_CONSTRUCTION) | BIT(JOB_LOSS_BY_R) | BIT(JOB_COST) |
                   BIT(JOB_COST_BY_K) | BIT(JOB_SIMULATION)
};

typedef struct job_kind {
    const char *doing; /* such as "building the code" */
    work_kind work;
    bool eager;         /* it starts whenever it can, and not only for a pane that shows it */
    unsigned inputs;    /* the jobs that it may have to wait for */
    bool persistent;    /* it goes on when its panes are hidden */
    bool needs_list;    /* it stays idle when k is too long for a list of all messages */
    const char *absent; /* what to say if `ask` is false though the inputs are there */
    /* Optional: further inputs, which depend on the state. */
    unsigned (*inputs_now)(const app_state *state);
    /* Fills a zeroed request field by field, since requests are compared as bytes, and borrows the
     * handles. False if there is nothing to ask. */
    bool (*ask)(const app *self, void *request);
    /* Optional: changes the state when the job ends. `result` is NULL on failure. */
    void (*apply)(app *self, const void *result, const fcidc_error *outcome);
    /* Optional: whether the old result may stay on the screen until the new one comes. */
    bool (*continues)(const void *old_request, const void *request);
} job_kind;

/* `kinds` has one for each job_id. */
fcidc_status jobs_open(job_set *jobs, const job_kind *const *kinds, fcidc_error *error);
void jobs_close(job_set *jobs);

/* Takes in results, and starts and stops work to match the state. */
void jobs_sync(app *self);

typedef struct {
    bool running; /* otherwise `text` says why the job has no final result, if it has none */
    char text[sizeof(fcidc_error)];
} job_report;

job_report job_describe(const app *self, job_id id);

/* The first running job, or JOB_COUNT. */
job_id jobs_first_running(const app *self);
/* The same among those that the screen or a command needs, and not those left to finish. */
job_id jobs_first_needed(const app *self);
/* Whether a running job is about to change the state. */
bool jobs_changing_state(const app *self);
/* When the youngest running job that is not `ignored` began; 0 if none runs. */
double jobs_last_start(const app *self, unsigned ignored);

void jobs_cancel(app *self);
/* Lets jobs that were cut short run again. */
void jobs_retry(app *self);

/* How a command asks for a result without blocking; call it before changing anything. Gives the
 * final result, or NULL. After NULL the command must fail: either `error` says why the job failed,
 * or the job is still running, and the command will be run again when it ends. */
const void *job_await(app *self, job_id id, fcidc_error *error);
/* The same as a status, for TRY. After success, job_finished gives the result. */
fcidc_status job_require(app *self, job_id id, fcidc_error *error);

/* Describes the pair for a command, which waits for the code. */
fcidc_status pair_await(app *self, pair_view *pair, fcidc_error *error);

#endif
