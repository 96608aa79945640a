/* The things that can be exported, each in every format. */
#ifndef IO_WRITE_RESULTS_H
#define IO_WRITE_RESULTS_H

#include "io/write/tabular.h"

#include <fcidc/greedy.h>
#include <fcidc/rule.h>

enum {
    WRITE_MAX_MATRIX = 65536,   /* rows, in text, JSON and CSV; SVG aggregates above 256 */
    WRITE_MAX_LATEX_MATRIX = 64 /* rows */
};

void write_matrix(writer *out, const fcidc_matrix *matrix);
/* The same, naming where the code comes from if the entries depend on one. */
void write_matrix_of(writer *out, const fcidc_matrix *matrix, const char *construction);

typedef struct {
    char heading[320]; /* "Type 1 matrix over messages: runs, k = 4, t = 1" */
    char meaning[192]; /* what an entry is */
} matrix_caption;

/* `construction` may be NULL. */
matrix_caption write_caption_of(const fcidc_matrix *matrix, const char *construction);

typedef struct {
    fcidc_blocks words[2];
    fcidc_alignment alignment;
    unsigned t;               /* if not 0, the distance is set against 2t + 2 */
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
void write_lcs_table(writer *out, const alignment_subject *subject);

/* In CSV and JSON, in the form that is read back unchanged. */
void write_code(writer *out, const fcidc_code *code);

/* The table; in JSON also its modulus and tail. */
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

/* What the rows of a greedy run stand for. */
typedef struct {
    const fcidc_function *function; /* NULL for a run on `matrix` */
    fcidc_construction construction;
    const fcidc_matrix *matrix;
} trace_subject;

/* Takes the run back to its start, and writes each stride up to step `last` (UINT64_MAX for the
 * end), where it leaves the run. The stride is by candidate or by codeword. */
void write_trace(writer *out, fcidc_greedy *run, const trace_subject *subject, fcidc_stride stride,
                 uint64_t last);

#endif
