/* The search for a rule, cut short. */
#ifndef CORE_RULE_FIND_H
#define CORE_RULE_FIND_H

#include <fcidc/rule.h>

/* The rule that fcidc_rule_find has reached when tables that it could not fill have cost `effort`,
 * in units of about 5 ns. */
fcidc_status rule_find_within(const fcidc_alphabet *alphabet, const char *definition, unsigned t,
                              uint64_t effort, const fcidc_control *control, fcidc_rule **rule,
                              fcidc_error *error);

#endif
