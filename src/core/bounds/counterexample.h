/* Checking a bound against the true optimum of a small case. */
#ifndef CORE_BOUNDS_COUNTEREXAMPLE_H
#define CORE_BOUNDS_COUNTEREXAMPLE_H

#include "core/bounds/row.h"

/* Compares the quick value of a bound with the optimum, by exhaustive search. */
fcidc_status check_row(const bound_row *row, const fcidc_function *function, unsigned t,
                       const fcidc_control *control, bound_check *check, fcidc_error *error);

/* Compares the bracket of Cor. 5.5 and 6.9, printed or corrected, with the sum of the type 1
 * entries of the first t + 2 representatives of runs or maxrun. */
fcidc_status check_bracket(const char *definition, unsigned t, bool as_printed,
                           const fcidc_control *control, bound_check *check, fcidc_error *error);

bound_refuter refute_by_optimum, refute_for_identity, refute_bracket;

#endif
