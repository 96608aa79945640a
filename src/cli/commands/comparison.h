/* What the bounds command gathers before it prints. */
#ifndef CLI_COMMANDS_COMPARISON_H
#define CLI_COMMANDS_COMPARISON_H

#include "cli/run/invocation.h"

#include <fcidc/bounds.h>

#define COMPARISON_CONSTRUCTIONS (FCIDC_OPTIMAL + 1)

typedef struct {
    bool built; /* and checked */
    bool valid;
    unsigned r;
    fcidc_error failure; /* otherwise */
} comparison_trial;

typedef struct {
    fcidc_bound *bounds; /* those evaluated and worth listing, and a code that beats them */
    size_t count;
    fcidc_bound_pair best; /* of the sound ones */
    bool has_trials;
    comparison_trial trials[COMPARISON_CONSTRUCTIONS];
    bool has_identity;
    fcidc_bound_pair identity;
} comparison;

/* Evaluates the bounds that the operands name, or else everything. A stop is no failure. Either
 * way the caller frees `bounds`. */
fcidc_status comparison_take(invocation *work, comparison *found);

#endif
