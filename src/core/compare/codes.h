/* The part of a comparison that makes codes: a short search, and every construction. */
#ifndef CORE_COMPARE_CODES_H
#define CORE_COMPARE_CODES_H

#include <fcidc/compare.h>

typedef struct {
    const fcidc_function *function; /* NULL if the messages are too many to list */
    const fcidc_alphabet *alphabet;
    const char *definition;
    unsigned k, t;
} compared_problem;

/* `started` is when options->seconds began to run, by control_clock. After a stop it still goes
 * through the constructions, so that each has its reason. */
fcidc_status codes_compare(const compared_problem *problem, const fcidc_compare_options *options,
                           double started, const fcidc_control *control,
                           fcidc_comparison *comparison, fcidc_error *error);

#endif
