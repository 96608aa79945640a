/* The search for a rule, cut short. */
#ifndef CORE_RULE_FIND_H
#define CORE_RULE_FIND_H

#include <fcidc/rule.h>

/* As fcidc_rule_find, but the tables that it cannot fill cost at most `effort` in all, in units of
 * about 5 ns. The rule may be longer. */
fcidc_status rule_find_within(const fcidc_alphabet *alphabet, const char *definition, unsigned t,
                              uint64_t effort, const fcidc_control *control, fcidc_rule **rule,
                              fcidc_error *error);

#endif
