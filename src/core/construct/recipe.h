/* Checks that every way into a construction shares. */
#ifndef CORE_CONSTRUCT_RECIPE_H
#define CORE_CONSTRUCT_RECIPE_H

#include <fcidc/construct.h>

fcidc_status recipe_check_orders(const fcidc_recipe *recipe, fcidc_error *error);
fcidc_status recipe_check(const fcidc_recipe *recipe, const fcidc_function *function,
                          fcidc_error *error);

#endif
