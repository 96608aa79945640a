/* Everything computed from the state. Each job derives a request from the state, and runs again,
 * off the drawing thread, whenever that request changes. */
#ifndef APP_JOBS_SCHEDULER_H
#define APP_JOBS_SCHEDULER_H

#include "app/jobs/worker.h"

typedef struct app app;

/* A job comes after those whose results it uses. */
typedef enum {
    JOB_FUNCTION,
    JOB_CODE,
    JOB_OVERVIEW,
    JOB_LOCALITY,
    JOB_NEAR_VALUES,
    JOB_MATRIX,
    JOB_HEAT,
    JOB_CELL,
    JOB_FIND,
    JOB_RUN,
    JOB_PAGE,
    JOB_MAP,
    JOB_DECODE,
    JOB_TRIAL,
    JOB_BALLS,
    JOB_BOUNDS,
    JOB_SEARCH,
    JOB_PLOT,
    JOB_CLAIMS,
    JOB_FILE,
    JOB_COUNT
} job_id;

#define BIT(index) (1U << (index))

/* These fill in over seconds, so no screen is held back for them. */
enum { GRADUAL_JOBS = BIT(JOB_OVERVIEW) | BIT(JOB_SEARCH) | BIT(JOB_PLOT) | BIT(JOB_CLAIMS) };

typedef struct {
    const char *doing; /* such as "building the code" */
    work_kind work;
    unsigned panes;     /* it starts when one of these is shown; with none, whenever it can */
    unsigned inputs;    /* the jobs that it may have to wait for */
    bool persistent;    /* it goes on when its panes are hidden */
    const char *absent; /* why there is no request, if no input is to blame */
    /* Fills a zeroed request field by field, since requests are compared as bytes, and borrows the
     * handles. False if there is nothing to ask. */
    bool (*ask)(const app *self, void *request);
    /* Optional: changes the state when the job ends. `result` is NULL on failure. */
    void (*apply)(app *self, const void *result, const fcidc_error *outcome);
    /* Optional: whether the old result may stay on the screen until the new one comes. */
    bool (*continues)(const void *old_request, const void *request);
} job_kind;

typedef enum { JOB_IDLE, JOB_RUNNING, JOB_DONE, JOB_FAILED } job_status;

typedef struct {
    job_status status;
    worker *worker;
    void *request, *result;
    bool has_result;
    fcidc_error outcome;
    double started;
} job;

typedef struct {
    job slots[JOB_COUNT];
    void *derived;    /* room for any request */
    unsigned awaited; /* by the command that is waiting */
    work_limits limits;
    int wake[2];
} job_set;

fcidc_status jobs_open(job_set *jobs, fcidc_error *error);
void jobs_close(job_set *jobs);

/* Takes in results, and starts and stops work to match the state. */
void jobs_sync(app *self);

/* The latest result, which may be partial; or the final one only. NULL if there is none. */
const void *job_result(const app *self, job_id id);
const void *job_finished(const app *self, job_id id);

/* For a command, before it changes anything: the final result, or NULL. Then `error` says why the
 * job failed, or else the job is noted as awaited and the command will be run again. */
const void *job_await(app *self, job_id id, fcidc_error *error);

typedef struct {
    bool running; /* otherwise `text` says why the job has no final result, if it has none */
    char text[sizeof(fcidc_error)];
} job_report;

job_report job_describe(const app *self, job_id id);

/* The first running job, or JOB_COUNT. */
job_id jobs_first_running(const app *self);
/* Whether a running job is about to change the state. */
bool jobs_changing_state(const app *self);
/* When the youngest running job that is not `ignored` began; 0 if none runs. */
double jobs_last_start(const app *self, unsigned ignored);

void jobs_cancel(app *self);
/* Lets jobs that were cut short run again. */
void jobs_retry(app *self);

#endif
