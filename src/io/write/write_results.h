/* The results that can be exported. Each function writes one in the writer's format, and leaves any
 * failure in the writer. */
#ifndef IO_WRITE_WRITE_RESULTS_H
#define IO_WRITE_WRITE_RESULTS_H

#include "io/write/aligned_pair.h"
#include "io/write/tabular.h"

#include <fcidc/greedy.h>
#include <fcidc/loss.h>
#include <fcidc/rule.h>

enum {
    WRITE_MAX_MATRIX = 65536,   /* rows, in text, JSON and CSV; SVG aggregates above 256 */
    WRITE_MAX_LATEX_MATRIX = 64 /* rows */
};

void write_matrix(writer *out, const fcidc_matrix *matrix);
/* The same. If the entries depend on a code, the caption names `construction` as its origin. */
void write_matrix_of(writer *out, const fcidc_matrix *matrix, const char *construction);

typedef struct {
    char heading[320]; /* "Type 1 matrix over messages: runs, k = 4, t = 1" */
    char meaning[192]; /* what an entry is */
} matrix_caption;

/* `construction` is as for write_matrix_of, or NULL. */
matrix_caption write_caption_of(const fcidc_matrix *matrix, const char *construction);

/* Whether it is a matrix of losses that can be fatal, so that pictures mark those. */
bool picture_shows_severities(const fcidc_matrix *matrix);
/* In SVG alone: the heatmap that write_matrix draws. */
void picture_matrix(writer *out, const fcidc_matrix *matrix, const matrix_caption *caption);
/* In SVG alone: the histogram of a code's losses. `subject` names the code in the heading. */
void picture_loss(writer *out, const fcidc_loss *found, const char *subject);

typedef struct {
    aligned_pair pair;
    unsigned t;               /* if not 0, the distance is compared with what t errors need */
    const char *construction; /* that the words come from; NULL if they were typed */
    const char *function;     /* may be NULL */
    const char *caveat;       /* such as "a changed copy"; NULL for the code's own words */
} alignment_subject;

typedef struct {
    char text[256];
} alignment_origin;

/* "Words of greedy-direct for runs, k = 4, r = 3." */
alignment_origin write_origin_of(const alignment_subject *subject);

void write_alignment(writer *out, const alignment_subject *subject);
/* Only for a short pair. Fails under substitutions. */
void write_lcs_table(writer *out, const alignment_subject *subject);

/* Every codeword with its value. The CSV and JSON forms can be read back as the same code. */
void write_code(writer *out, const fcidc_code *code);
/* A partial code with its empty rows, to be filled in. False, with nothing written, for another
 * code, for r = 0, in JSON, and if that many rows cannot be printed. */
bool write_worksheet(writer *out, const fcidc_code *code);

/* A rule's table. The JSON form also has its modulus and tail, and can be read back. */
void write_rule(writer *out, const fcidc_rule *rule);

/* A bare list of words, each of `length` symbols. */
void write_words(writer *out, const uint64_t *words, size_t count, unsigned length);

/* Whether each word is its own value, so that the code is written as a bare list. */
bool write_code_is_bare(const fcidc_code *code);

/* Whether a code's values are written as numbers. */
bool write_values_are_numeric(const fcidc_code *code);

/* The columns that a function's widest value takes. */
unsigned write_value_width(const writer *out, const fcidc_function *function);
/* The column "value" of a table of that function. */
tabular_column write_value_column(const writer *out, const fcidc_function *function);

/* Every message with its value; in CSV, a file for --function-file. */
void write_function(writer *out, const fcidc_function *function);

/* The problem that a greedy run solves, from which the trace takes the names of its rows. */
typedef struct {
    const fcidc_function *function; /* NULL for a run on `matrix` */
    fcidc_construction construction;
    const fcidc_matrix *matrix;
} trace_subject;

/* Rewinds the run and replays it up to step `last` (UINT64_MAX for the end), where it leaves it.
 * Writes a row for each candidate tried or for each codeword placed, as `stride` says. */
void write_trace(writer *out, fcidc_greedy *run, const trace_subject *subject, fcidc_stride stride,
                 uint64_t last);

#endif
