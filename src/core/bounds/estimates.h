/* Type 2 matrices made from lower estimates of the function distances (Lemma 3.29). */
#ifndef CORE_BOUNDS_ESTIMATES_H
#define CORE_BOUNDS_ESTIMATES_H

#include <fcidc/matrix.h>

typedef enum {
    ESTIMATE_BY_RANGES, /* of weights and of numbers of runs within each value; any function */
    ESTIMATE_BY_RUNS,   /* Lemma 2.10; runs only */
    ESTIMATE_BY_MAXRUN  /* Lemma 6.3; maxrun only */
} distance_estimate;

fcidc_status estimates_matrix(const fcidc_function *function, unsigned t,
                              distance_estimate estimate, const fcidc_control *control,
                              fcidc_matrix **matrix, fcidc_error *error);

#endif
