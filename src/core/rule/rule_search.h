/* The search for a rule, as the bounds and the construction `rule` use it. Recipes must have
 * been checked; their construction is not read. */
#ifndef CORE_RULE_RULE_SEARCH_H
#define CORE_RULE_RULE_SEARCH_H

#include <fcidc/construct.h>
#include <fcidc/rule.h>

/* As fcidc_rule_find, but the tables that it cannot fill cost at most `effort` in all, in units of
 * about 5 ns. The rule may be longer. */
fcidc_status rule_find_within(const fcidc_alphabet *alphabet, const char *definition, unsigned t,
                              uint64_t effort, const fcidc_control *control, fcidc_rule **rule,
                              fcidc_error *error);

/* The rule of fcidc_rule_find, at the recipe's length if that is fixed. */
fcidc_status rule_of_recipe(const fcidc_alphabet *alphabet, const char *definition,
                            const fcidc_recipe *recipe, const fcidc_control *control,
                            fcidc_rule **rule, fcidc_error *error);

/* That rule at the function's k. */
fcidc_status rule_scheme(const fcidc_function *function, const fcidc_recipe *recipe,
                         const fcidc_control *control, fcidc_scheme **scheme, fcidc_error *error);

#endif
