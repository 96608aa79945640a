/* What a reader makes of a text, in one line that a test can compare. */
#ifndef TESTS_READ_OUTCOME_H
#define TESTS_READ_OUTCOME_H

#include "io/read/read.h"

typedef enum { AS_FUNCTION, AS_CODE, AS_MATRIX } reading_kind;

typedef struct {
    fcidc_status status;
    /* A function is "a b b c", a code "00|1=a 01|0=b" and a matrix "x: 0 2; y: 2 0". A word's
     * name follows it in brackets. On failure, the error. */
    char text[4096];
    read_notes notes;
} outcome;

outcome outcome_of(reading_kind kind, read_source source, read_options options);

/* The text is in a file named f. */
outcome outcome_of_text(reading_kind kind, const char *text, read_options options);

void assert_all_read_as(reading_kind kind, const char *expected, const char *const *texts,
                        size_t count);

typedef struct {
    const char *text;
    const char *error; /* how it begins */
} refusal;

void assert_all_refused(reading_kind kind, const refusal *cases, size_t count);

#define NO_OPTIONS ((read_options){0})

#endif
