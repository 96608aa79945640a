/* One run of a command: what was asked, its limits, where results go, and what it holds. */
#ifndef CLI_JOB_H
#define CLI_JOB_H

#include "cli/cli.h"
#include "cli/request.h"
#include "cli/watch.h"
#include "io/write/output.h"
#include "io/write/results.h"

enum {
    JOB_MAX_LISTED = 1 << 20, /* words of a ball */
    JOB_SEARCH_SECONDS = 60
};

struct job {
    request asked;
    watch timer;
    fcidc_control control;
    double time_limit; /* in force, in seconds; INFINITY for none */
    output_file file;
    writer out;
    bool is_empty; /* the output is not worth keeping */
    exit_status verdict;
    fcidc_error error;

    /* Freed with the job, so that a command can return at any point. */
    fcidc_function *function;
    fcidc_code *code;
    fcidc_matrix *matrix;
    fcidc_greedy *greedy;
    fcidc_scheme *scheme;
    uint64_t *words;
    char *expression; /* the one at fault, if the error names a column */
};

static inline bool job_has(const job *work, option_id id)
{
    return (work->asked.given & OPTION_BIT(id)) != 0;
}

static inline const char *job_text(const job *work, option_id id)
{
    return work->asked.values[id].text;
}

static inline unsigned job_number(const job *work, option_id id)
{
    return (unsigned)work->asked.values[id].number;
}

static inline uint64_t job_seed(const job *work)
{
    return work->asked.values[OPTION_SEED].number;
}

/* Whether the format holds one table and nothing else. */
static inline bool job_is_tabular(const job *work)
{
    return work->out.format != FORMAT_TEXT && work->out.format != FORMAT_JSON;
}

/* Sets the limits from the request and opens the output, so that a bad path fails early. */
fcidc_status job_start(job *work);
void job_free(job *work);

/* Call one of these before writing. What is presented is already computed, and is written out
 * whatever the time; what is streamed is computed on the way, and can be stopped. */
writer *job_present(job *work);
writer *job_stream(job *work);

/* Turns a stop into the verdict "undecided", for a command that goes on to print what it knows. */
fcidc_status job_allow_stop(job *work, fcidc_status status);

/* "at the time limit of 5 s", or "by an interrupt". */
typedef struct {
    char text[64];
} stop_cause;

stop_cause job_stop_cause(const job *work);

/* A line on standard error. */
void job_note(job *work, const char *format, ...) PRINTF_LIKE(2, 3);

/* A sentence that must not be missed: in the text, or as a note in the other formats. */
void job_tell(job *work, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
