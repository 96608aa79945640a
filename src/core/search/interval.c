#include "core/search/interval.h"

#include <stdio.h>

bool interval_raise(fcidc_interval *interval, unsigned lower, const char *proof)
{
    const bool raises = lower > interval->lower;
    if (raises || (lower == interval->lower && interval->lower_proof[0] == '\0')) {
        interval->lower = lower;
        snprintf(interval->lower_proof, sizeof interval->lower_proof, "%s", proof);
    }
    return raises;
}

bool interval_offer(fcidc_interval *interval, unsigned upper, const char *source)
{
    const bool reduces = !interval_reaches(interval, upper);
    if (reduces || (upper == interval->upper && interval->upper_source[0] == '\0')) {
        interval->has_upper = true;
        interval->upper = upper;
        snprintf(interval->upper_source, sizeof interval->upper_source, "%s", source);
    }
    return reduces;
}
