/* The construction `optimal`: an exact search that ends after a fixed amount of work. */
#ifndef CORE_OPTIMAL_FIXED_EFFORT_H
#define CORE_OPTIMAL_FIXED_EFFORT_H

#include <fcidc/construct.h>

/* As fcidc_construct_optimal, for a recipe that has been checked. */
fcidc_status optimal_with_fixed_effort(const fcidc_function *function, const fcidc_recipe *recipe,
                                       const fcidc_control *control, fcidc_interval *interval,
                                       fcidc_code **code, fcidc_error *error);

#endif
