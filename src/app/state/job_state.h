/* The background jobs, as far as they are data: which there are, and how each stands. */
#ifndef APP_STATE_JOB_STATE_H
#define APP_STATE_JOB_STATE_H

#include <fcidc/base.h>

/* A job comes after those whose results it uses. */
typedef enum {
    JOB_FUNCTION,
    JOB_BUILT, /* the construction's finished code, for Build alone */
    JOB_RUN,
    JOB_CODE,         /* the code as it stands, for everything else */
    JOB_CODEC,        /* in its place, for messages too long to list */
    JOB_REQUIREMENTS, /* these three serve the worksheet */
    JOB_SHEET,
    JOB_ADVICE,
    JOB_OVERVIEW,
    JOB_LOCALITY,
    JOB_NEAR_VALUES,
    JOB_MATRIX,
    JOB_HEAT,
    JOB_CELL,
    JOB_FIND,
    JOB_PAGE,
    JOB_MAP,
    JOB_DECODE,
    JOB_TRIAL,
    JOB_BALLS,
    JOB_SIMULATION,
    JOB_BOUNDS,
    JOB_SEARCH,
    JOB_PLOT,
    JOB_CLAIMS,
    JOB_LOSS,
    JOB_LOSS_BY_CONSTRUCTION,
    JOB_LOSS_BY_R,
    JOB_FILE,
    JOB_COUNT
} job_id;

#define BIT(index) (1U << (index))

_Static_assert(JOB_COUNT <= 32, "a set of jobs is an unsigned");

typedef struct {
    unsigned threads;
    size_t memory;
    double seconds;
} work_limits;

typedef enum { JOB_IDLE, JOB_RUNNING, JOB_DONE, JOB_FAILED } job_status;

typedef struct {
    job_status status;
    struct worker *worker;
    void *request, *result;
    bool has_result;
    fcidc_error outcome;
    double started;
} job;

typedef struct {
    const struct job_kind *const *kinds; /* by job_id */
    job slots[JOB_COUNT];
    void *derived;    /* room for any request */
    unsigned awaited; /* by the command that is waiting */
    unsigned watched; /* by the exercise that is open */
    work_limits limits;
    int wake[2];
} job_set;

#endif
