/* One run of a command: the parsed request, the limits on time, threads and memory, the output,
 * and the objects loaded so far. Every command gets it as `work`.
 *
 * A command loads its inputs (inputs.h), computes under `control`, calls
 * invocation_begin_output, and writes its result for all formats at once: writer_say acts only
 * in text and writer_json only in JSON. */
#ifndef CLI_RUN_INVOCATION_H
#define CLI_RUN_INVOCATION_H

#include "cli/args/request.h"

#include "cli/run/interrupt.h"
#include "cli/run/progress_line.h"
#include "core/base/buffer.h"
#include "io/read/source.h"
#include "io/write/output.h"
#include "io/write/write_results.h"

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
    char alphabet_source[208]; /* what decided out.alphabet, for errors; empty if nothing has */
    bool k_from_word;          /* k is a message's length, as -k was not given */
    bool uracil_noted;         /* the user has been told that U is read as T */
    bool is_empty;             /* there is no result, so -o leaves an older file alone */
    exit_status verdict;       /* the exit status, if the command returns FCIDC_OK */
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
    char *expression;  /* the expression that the error is about, or NULL */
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

/* That of --metric, or its default. */
static inline const fcidc_metric *invocation_metric_asked(const invocation *work)
{
    return fcidc_metric_of((fcidc_metric_kind)invocation_number(work, OPTION_METRIC));
}

/* The one in force, which may have come from a file. */
static inline const fcidc_metric *invocation_metric(const invocation *work)
{
    return fcidc_alphabet_metric(work->out.alphabet);
}

/* How far apart codewords of different values must be, at -t. */
static inline unsigned invocation_distance_needed(const invocation *work)
{
    return fcidc_distance_needed(invocation_metric(work), invocation_number(work, OPTION_T));
}

/* Whether the format is CSV, LaTeX or SVG, which hold one table and nothing else. */
static inline bool invocation_is_tabular(const invocation *work)
{
    return work->out.format != FORMAT_TEXT && work->out.format != FORMAT_JSON;
}

/* Sets up just enough to report an error in the arguments. End with invocation_free. */
void invocation_init(invocation *work);

/* Sets the limits from the request and opens the output. So a bad path, or an output that is
 * also an input, fails before any long work. */
fcidc_status invocation_start(invocation *work);
void invocation_free(invocation *work);

/* The source for reading a path. If that is a terminal, this also turns the progress line off. */
read_source invocation_source(invocation *work, const char *path);

/* Call one of these before writing, to clear the progress line. Use begin_output for a result
 * that is already computed: it is written in full, even past the time limit. Use begin_stream
 * for one that is computed as it is written: the time limit and Ctrl-C can stop it. */
writer *invocation_begin_output(invocation *work);
writer *invocation_begin_stream(invocation *work);

/* Returns `status`, except that FCIDC_STOPPED becomes FCIDC_OK with the exit status "undecided".
 * For a command that goes on to print what it knows. */
fcidc_status invocation_allow_stop(invocation *work, fcidc_status status);

/* "at the time limit of 5 s", or "by an interrupt". */
typedef struct {
    char text[64];
} stop_cause;

stop_cause invocation_stop_cause(const invocation *work);

/* A line on standard error. */
void invocation_note(invocation *work, const char *format, ...) PRINTF_LIKE(2, 3);

/* A sentence that must not be missed. It is part of text output, and goes to standard error in
 * CSV, LaTeX and SVG. JSON leaves it out, so give it a key there. */
void invocation_tell(invocation *work, const char *format, ...) PRINTF_LIKE(2, 3);

/* The same for `opening`, followed by the cause of the stop: "Stopped" + " by an interrupt." */
void invocation_tell_stopped(invocation *work, const char *opening);

/* The fingerprint of the code, or else of the codec. One of them must be loaded. */
fcidc_fingerprint invocation_fingerprint(const invocation *work);

#endif
