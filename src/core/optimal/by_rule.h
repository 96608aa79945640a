/* A strategy for the upper end: the function's rule, if it has one. Its cost hardly grows with k.
 */
#ifndef CORE_OPTIMAL_BY_RULE_H
#define CORE_OPTIMAL_BY_RULE_H

#include "core/search/portfolio.h"

void by_rule_run(search_worker *worker);

#endif
