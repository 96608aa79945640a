/* Checking a bound against the true optimum of a small case. */
#ifndef CORE_BOUNDS_COUNTEREXAMPLE_H
#define CORE_BOUNDS_COUNTEREXAMPLE_H

#include "core/bounds/row.h"

/* Compares an evaluated bound that applies with the optimum, by exhaustive search. */
fcidc_status check_bound(const fcidc_bound *bound, const fcidc_function *function, unsigned t,
                         const fcidc_control *control, bound_check *check, fcidc_error *error);

bound_refuter refute_by_optimum, refute_for_identity;

#endif
