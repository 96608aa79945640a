/* The kinds of job, which the files called NAME_jobs.c define, and what several of them share. */
#ifndef APP_JOBS_JOB_KINDS_H
#define APP_JOBS_JOB_KINDS_H

#include "app/jobs/scheduler.h"

#define JOB_KIND_DECLARATION(id, name) extern const job_kind name##_job;
EACH_JOB(JOB_KIND_DECLARATION)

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

/* The current code, or the codec when the messages are too long to list. */
bool ask_code_and_t(const app *self, simple_request *wanted);

/* A function at any k: its table, or where k is too long for one, its definition. */
typedef struct {
    references refs;
    const fcidc_alphabet *alphabet;
    unsigned k;
    char definition[STATE_MAX_EXPRESSION + 1];
} any_function;

typedef struct {
    any_function of;
    fcidc_recipe recipe; /* a job that needs only t leaves the rest zero */
} recipe_request;

/* For a job that goes through several k. False if the function is a table, which has only one. */
bool ask_function_at_any_k(const app *self, void *request);

/* For a job that tries every construction. */
bool ask_constructions(const app *self, void *request);

/* Both fill a zeroed one. The first gives the definition at any k. */
void function_define(const app_state *state, any_function *function);
bool function_describe(const app *self, any_function *function);

/* Builds and verifies, for at most `seconds`. */
construction_outcome try_construction(work *task, const any_function *function,
                                      const fcidc_recipe *recipe, double seconds);

#endif
