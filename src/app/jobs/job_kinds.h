/* The kinds of job, which the files called NAME_jobs.c define, and what several of them share. */
#ifndef APP_JOBS_JOB_KINDS_H
#define APP_JOBS_JOB_KINDS_H

#include "app/jobs/scheduler.h"

extern const job_kind function_job, locality_job, near_values_job, built_job, code_job,
    overview_job, matrix_job, heat_job, cell_job, find_job, run_job, forbidden_job, map_job,
    decode_job, trial_job, balls_job, bounds_job, search_job, plot_job, claims_job, loss_job,
    loss_by_construction_job, loss_by_r_job, cost_job, cost_by_k_job, file_job, requirements_job,
    sheet_job, advice_job, codec_job, simulation_job;

extern const job_kind *const job_kinds[JOB_COUNT];

/* Fills a zeroed problem. False while the function is not there. */
bool problem_describe(const app *self, problem *described);
/* A greedy run at step 0. */
fcidc_status problem_start(const problem *given, const fcidc_control *control, fcidc_greedy **run,
                           fcidc_error *error);

/* The request of the jobs that need only a function or a code, and t. */
typedef struct {
    references refs;
    unsigned t;
    uint64_t seed;
} simple_request;

bool ask_function_and_t(const app *self, void *request);

/* A function at any k: its table, or where k is too long for one, its definition. */
typedef struct {
    references refs;
    const fcidc_alphabet *alphabet;
    unsigned k;
    char definition[STATE_MAX_EXPRESSION + 1];
} any_function;

/* Both fill a zeroed one. The first gives the definition at any k. */
void function_define(const app_state *state, any_function *function);
bool function_describe(const app *self, any_function *function);

/* Builds and verifies, for at most `seconds`. */
construction_outcome try_construction(work *task, const any_function *function,
                                      const fcidc_recipe *recipe, double seconds);

#endif
