/* A position in a table's text, with its line, and what counts as a comment there. A scanner is a
 * plain value, so code that looks ahead works on a copy. */
#ifndef IO_READ_SCANNER_H
#define IO_READ_SCANNER_H

#include "core/base/control.h"

typedef struct {
    const char *start, *at, *end; /* *end is NUL */
    size_t line;                  /* of `at` */
    size_t row_line;              /* where the last row began, or where the error is */
    bool row_indented;            /* the last row began with a blank */
    bool row_is_marked;           /* the last row began with #, and so may be a comment */
    const char *next_poll;
    control_poller *poller; /* shared by all copies of the scanner, so that none forgets a stop */
    bool keeps_marked;      /* a line such as "#1,ACGT", with no blank after #, is not skipped */
} scanner;

/* The poller may be NULL only if nothing is called but scanner_move and scanner_column. */
scanner scanner_start(const char *text, control_poller *poller);
/* Moves forwards, counting lines. */
void scanner_move(scanner *s, const char *to);
/* Steps over `prefix`, without counting lines, if the text goes on with it. */
bool scanner_take(scanner *s, const char *prefix);
/* The column of the current character, from 1. */
size_t scanner_column(const scanner *s);
/* Whether `c` is in `set`. Unlike with strchr, NUL is not. */
bool scanner_is_one_of(char c, const char *set);
/* Asks the control, if enough has been read since the last time. After a stop it jumps to the end
 * of the text, which ends every loop, and returns false. So that this is not taken for the real
 * end, whoever owns the poller must look at its `stopped` before using any result. */
bool scanner_keep_going(scanner *s);
/* The same, with a stop as an error. */
fcidc_status scanner_poll(scanner *s, fcidc_error *error);
/* Whether a line, without its leading blanks, is a comment. */
bool scanner_is_comment(const char *line);
/* Steps over comments, and lines with nothing but separators. */
void scanner_skip_comments(scanner *s);

#endif
