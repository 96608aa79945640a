/* What the command line asks of the explorer. A NULL text or a zero means "not given". */
#ifndef APP_LAUNCH_H
#define APP_LAUNCH_H

#include <fcidc/construct.h>

#include <stdio.h>

/* The caps of --restricted: for each computation, and in processor time for a whole visit. */
enum { GUEST_SECONDS = 30, GUEST_MEGABYTES = 128, GUEST_THREADS = 1, GUEST_TOTAL_SECONDS = 1800 };

typedef struct {
    const fcidc_alphabet *alphabet; /* if given, files may spell bases 0 to 3 */
    const fcidc_metric *metric;     /* NULL is insdel */
    bool metric_given;              /* otherwise it is the default, and a file may change it */
    const char *function;           /* always given: a name or an expression */
    unsigned k;                     /* always given */
    bool k_given;                   /* otherwise k is the default, and a file may change it */
    fcidc_recipe recipe;            /* always given */
    const char *function_file, *code_file, *matrix_file;
    unsigned decimal_length;    /* words in those files are integers of this many symbols */
    bool one_based;             /* and count from 1 */
    const char *list, *columns; /* as --list and --columns give them */
    unsigned uniform_size, uniform_distance, at_least; /* -M, -d and --at-least */
    const char *script, *lesson;
    bool welcome;                 /* begin with the first screen, and not in Setup */
    FILE *lesson_faults;          /* where to list the faults of a lesson that is refused */
    const char *present, *follow; /* sockets */
    unsigned render_width, render_height;
    const char *theme;
    bool ascii, no_mouse, restricted;
    unsigned threads; /* always given */
    double time_limit;
    size_t memory_limit;
    const fcidc_control *control; /* for reading the files above */
} launch_options;

#endif
