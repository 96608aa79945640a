#ifndef TESTS_SUPPORT_PERCENTILE_H
#define TESTS_SUPPORT_PERCENTILE_H

#include <stdlib.h>

static inline int compare_doubles(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* By the nearest rank. Sorts the values. */
static inline double percentile_of(double *values, size_t count, size_t percent)
{
    qsort(values, count, sizeof *values, compare_doubles);
    return values[(count * percent + 99) / 100 - 1];
}

#endif
