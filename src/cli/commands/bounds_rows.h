/* The comparison that the bounds command asks for, and the rows that it lists. */
#ifndef CLI_COMMANDS_BOUNDS_ROWS_H
#define CLI_COMMANDS_BOUNDS_ROWS_H

#include "cli/run/invocation.h"

#include <fcidc/compare.h>

typedef struct {
    fcidc_comparison comparison;
    fcidc_interval best; /* of the sound rows */
    size_t count;
    /* The bounds named, or else those about this function. What the search proves and the shortest
     * code are rows too, if they are named or beat all others. */
    fcidc_bound bounds[];
} bounds_rows;

/* A stop is no failure. Whether it succeeds or not, the caller frees `rows`. */
fcidc_status bounds_rows_new(invocation *work, bounds_rows **rows);

#endif
