/* Trying a bound against the true optimum of a small case. */
#ifndef CORE_BOUNDS_TRIAL_H
#define CORE_BOUNDS_TRIAL_H

#include <fcidc/bounds.h>

typedef struct {
    bool applied;
    bool refuted;
    char counterexample[FCIDC_MAX_BOUND_TEXT + 1];
} bound_trial;

/* Compares the quick value of the bound called `name` with the optimum, by exhaustive search. */
fcidc_status trial_of_bound(const char *name, const fcidc_function *function, unsigned t,
                            const fcidc_control *control, bound_trial *trial, fcidc_error *error);

/* Compares the bracket of Cor. 5.5 and 6.9, printed or corrected, with the sum of the type 1
 * entries of the first t + 2 representatives of runs or maxrun. */
fcidc_status trial_of_bracket(const char *definition, unsigned t, bool as_printed,
                              const fcidc_control *control, bound_trial *trial, fcidc_error *error);

/* The redundancy of greedy-direct's code, once it has been verified. */
fcidc_status trial_greedy_length(const fcidc_function *function, unsigned t,
                                 const fcidc_control *control, unsigned *r, fcidc_error *error);

#endif
