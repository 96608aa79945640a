/* The construction `rule`. Recipes must have been checked; their construction is not read. */
#ifndef CORE_RULE_RECIPE_H
#define CORE_RULE_RECIPE_H

#include <fcidc/construct.h>
#include <fcidc/rule.h>

/* The rule of fcidc_rule_find, at the recipe's length if that is fixed. */
fcidc_status rule_of_recipe(const fcidc_alphabet *alphabet, const char *definition,
                            const fcidc_recipe *recipe, const fcidc_control *control,
                            fcidc_rule **rule, fcidc_error *error);

/* That rule at the function's k. */
fcidc_status rule_scheme(const fcidc_function *function, const fcidc_recipe *recipe,
                         const fcidc_control *control, fcidc_scheme **scheme, fcidc_error *error);

#endif
