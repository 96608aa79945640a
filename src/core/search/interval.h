/* Narrowing an interval of lengths. An end that is no better than the present one is ignored. */
#ifndef CORE_SEARCH_INTERVAL_H
#define CORE_SEARCH_INTERVAL_H

#include <fcidc/search.h>

/* Takes note of a proof that `lower` bits are needed. */
void interval_raise(fcidc_interval *interval, unsigned lower, const char *proof);
/* Takes note of a code of `upper` bits. */
void interval_offer(fcidc_interval *interval, unsigned upper, const char *source);

/* Whether it has a code of at most r bits. */
static inline bool interval_reaches(const fcidc_interval *interval, unsigned r)
{
    return interval->has_upper && interval->upper <= r;
}

#endif
