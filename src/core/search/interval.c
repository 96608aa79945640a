#include "core/search/interval.h"

#include <stdio.h>

void interval_raise(fcidc_interval *interval, unsigned lower, const char *proof)
{
    if (lower > interval->lower) {
        interval->lower = lower;
        snprintf(interval->lower_proof, sizeof interval->lower_proof, "%s", proof);
    }
}

void interval_offer(fcidc_interval *interval, unsigned upper, const char *source)
{
    if (!interval_reaches(interval, upper)) {
        interval->has_upper = true;
        interval->upper = upper;
        snprintf(interval->upper_source, sizeof interval->upper_source, "%s", source);
    }
}
