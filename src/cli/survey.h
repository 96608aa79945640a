/* What the bounds command gathers before it prints. */
#ifndef CLI_SURVEY_H
#define CLI_SURVEY_H

#include "cli/job.h"

#include <fcidc/bounds.h>

#define SURVEY_CONSTRUCTIONS (FCIDC_OPTIMAL + 1)

typedef struct {
    bool built; /* and checked */
    bool valid;
    unsigned r;
    fcidc_error failure; /* otherwise */
} survey_trial;

typedef struct {
    fcidc_bound *bounds; /* those evaluated and worth listing, and a code that beats them */
    size_t count;
    fcidc_bound_pair best; /* of the sound ones */
    bool has_trials;
    survey_trial trials[SURVEY_CONSTRUCTIONS];
    bool has_identity;
    fcidc_bound_pair identity;
} survey;

/* Evaluates the bounds that the operands name, or else everything. A stop is no failure. Either
 * way the caller frees `bounds`. */
fcidc_status survey_take(job *work, survey *found);

#endif
