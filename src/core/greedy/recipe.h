/* Checks of every field of a recipe but its construction. */
#ifndef CORE_GREEDY_RECIPE_H
#define CORE_GREEDY_RECIPE_H

#include <fcidc/construct.h>

fcidc_status recipe_check_orders(const fcidc_recipe *recipe, fcidc_error *error);
fcidc_status recipe_check(const fcidc_recipe *recipe, const fcidc_function *function,
                          fcidc_error *error);

#endif
