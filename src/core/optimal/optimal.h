/* What the exact search offers to the rest of the core, beyond fcidc/search.h. */
#ifndef CORE_OPTIMAL_OPTIMAL_H
#define CORE_OPTIMAL_OPTIMAL_H

#include <fcidc/construct.h>

#include "core/search/portfolio.h"

/* As fcidc_construct_optimal, for a recipe that has been checked. */
fcidc_status optimal_with_fixed_effort(const fcidc_function *function, const fcidc_recipe *recipe,
                                       const fcidc_control *control, fcidc_interval *interval,
                                       fcidc_code **code, fcidc_error *error);

/* A strategy for the upper end: the function's rule, if it has one. Its cost hardly grows with k.
 */
void by_rule_run(search_worker *worker);

#endif
