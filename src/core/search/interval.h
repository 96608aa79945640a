/* Narrowing an interval of lengths. Both functions return whether an end moved. A tie keeps the
 * current reason, if there is one. */
#ifndef CORE_SEARCH_INTERVAL_H
#define CORE_SEARCH_INTERVAL_H

#include <fcidc/search.h>

/* Takes note of a proof that `lower` symbols are needed. */
bool interval_raise(fcidc_interval *interval, unsigned lower, const char *proof);
/* Takes note of a code of `upper` symbols. */
bool interval_offer(fcidc_interval *interval, unsigned upper, const char *source);

static inline bool interval_is_exact(const fcidc_interval *interval)
{
    return interval->has_upper && interval->lower == interval->upper;
}

/* Whether it has a code of at most r symbols. */
static inline bool interval_reaches(const fcidc_interval *interval, unsigned r)
{
    return interval->has_upper && interval->upper <= r;
}

#endif
