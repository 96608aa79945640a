/* Filling a table by local search. */
#ifndef CORE_RULE_BREAKOUT_H
#define CORE_RULE_BREAKOUT_H

#include "core/rule/demands.h"

/* Looks for words of r symbols that meet the demands, for `effort` units of counted work. They are
 * written only if `found`. */
fcidc_status breakout_search(const rule_demands *demands, unsigned r, uint64_t effort,
                             const fcidc_control *control, uint64_t *words, bool *found,
                             fcidc_error *error);

#endif
