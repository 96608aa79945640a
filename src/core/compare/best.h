/* Which results count towards the best interval. */
#ifndef CORE_COMPARE_BEST_H
#define CORE_COMPARE_BEST_H

#include <fcidc/compare.h>

fcidc_interval best_of_pair(fcidc_bound_pair pair);

/* Brings the comparison's best interval up to date, and tells the caller. */
void best_update(fcidc_comparison *comparison, const fcidc_compare_options *options);

#endif
