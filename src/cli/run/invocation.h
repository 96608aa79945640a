/* One run of a command: what was asked, its limits, where results go, and what it holds. */
#ifndef CLI_RUN_INVOCATION_H
#define CLI_RUN_INVOCATION_H

#include "cli/args/request.h"

#include "cli/run/interrupt.h"
#include "cli/run/progress_line.h"
#include "core/base/buffer.h"
#include "io/read/source.h"
#include "io/write/output.h"
#include "io/write/results.h"

#include <fcidc/codec.h>

typedef enum {
    EXIT_DONE,
    EXIT_CHECK_FAILED, /* an invalid code, an undecodable word, a construction that does not apply
                        */
    EXIT_BAD_CALL,     /* also bad input, a limit, or a failed write */
    EXIT_UNDECIDED     /* stopped by the time limit or by Ctrl-C */
} exit_status;

enum {
    INVOCATION_MAX_LISTED = 1 << 20, /* words of a ball */
    INVOCATION_SEARCH_SECONDS = 60
};

struct invocation {
    request asked;
    progress_line progress;
    double deadline; /* by control_clock; INFINITY for none. Change it only while no work runs. */
    fcidc_control control;
    double time_limit;  /* in force, in seconds; INFINITY for none */
    string_list inputs; /* the files that no output may be */
    output_file file;
    writer out;
    char alphabet_source[208]; /* what has settled the writer's alphabet; or empty */
    bool k_from_word;          /* a message's length stands for -k */
    bool uracil_noted;
    bool is_empty; /* the output is not worth keeping */
    exit_status verdict;
    fcidc_error error;

    /* Freed with the invocation, so that a command can return at any point. */
    fcidc_function *function;
    fcidc_code *code;
    fcidc_rule *rule;
    fcidc_codec *codec;
    fcidc_decoder *decoder;
    fcidc_sequence sequence;
    fcidc_matrix *matrix;
    fcidc_greedy *greedy;
    fcidc_scheme *scheme;
    uint64_t *words;
    string_list names; /* of the codewords, if their file has any */
    char *expression;  /* the one at fault, if the error names a column */
};

static inline bool invocation_has(const invocation *work, option_id id)
{
    return work->asked.values[id].given;
}

static inline const char *invocation_text(const invocation *work, option_id id)
{
    return work->asked.values[id].text;
}

static inline unsigned invocation_number(const invocation *work, option_id id)
{
    return (unsigned)work->asked.values[id].number;
}

static inline uint64_t invocation_seed(const invocation *work)
{
    return work->asked.values[OPTION_SEED].number;
}

static inline const fcidc_alphabet *invocation_alphabet(const invocation *work)
{
    return work->out.alphabet;
}

/* Whether the format holds one table and nothing else. */
static inline bool invocation_is_tabular(const invocation *work)
{
    return work->out.format != FORMAT_TEXT && work->out.format != FORMAT_JSON;
}

/* Enough to report a bad call. End with invocation_free. */
void invocation_init(invocation *work);

/* Sets the limits from the request and opens the output, so that a bad path fails early. So
 * does an output that is also an input. */
fcidc_status invocation_start(invocation *work);
void invocation_free(invocation *work);

/* Call it before reading a file. */
read_source invocation_source(invocation *work, const char *path);

/* Call one of these before writing. What is presented is already computed, and is written out
 * whatever the time; what is streamed is computed on the way, and can be stopped. */
writer *invocation_begin_output(invocation *work);
writer *invocation_begin_stream(invocation *work);

/* Turns a stop into the verdict "undecided", for a command that goes on to print what it knows. */
fcidc_status invocation_allow_stop(invocation *work, fcidc_status status);

/* "at the time limit of 5 s", or "by an interrupt". */
typedef struct {
    char text[64];
} stop_cause;

stop_cause invocation_stop_cause(const invocation *work);

/* A line on standard error. */
void invocation_note(invocation *work, const char *format, ...) PRINTF_LIKE(2, 3);

/* A sentence that must not be missed: in the text, or as a note in the other formats. */
void invocation_tell(invocation *work, const char *format, ...) PRINTF_LIKE(2, 3);

/* The fingerprint of the code, or else of the codec. One of them must be loaded. */
fcidc_fingerprint invocation_fingerprint(const invocation *work);

/* The same for `opening`, followed by the cause of the stop: "Stopped" + " by an interrupt." */
void invocation_tell_stopped(invocation *work, const char *opening);

#endif
