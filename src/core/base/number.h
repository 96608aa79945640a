/* Whole numbers within limits, with one wording for every refusal. */
#ifndef CORE_BASE_NUMBER_H
#define CORE_BASE_NUMBER_H

#include <fcidc/base.h>

fcidc_status number_check(const char *name, uint64_t value, uint64_t low, uint64_t high,
                          fcidc_error *error);

/* Accepts decimal digits only. */
fcidc_status number_parse(const char *name, const char *text, uint64_t low, uint64_t high,
                          uint64_t *value, fcidc_error *error);

/* Orders two int64_t, for qsort and bsearch. */
int number_compare(const void *a, const void *b);

/* Sorts `count` ≥ 1 numbers, moves the distinct ones to the front, and returns how many. */
size_t number_sort_distinct(int64_t *numbers, size_t count);

/* The least common multiple; 0 if either number is. */
static inline unsigned number_lcm(unsigned a, unsigned b)
{
    unsigned multiple = a;
    while (b > 0 && multiple % b != 0) {
        multiple += a;
    }
    return b > 0 ? multiple : 0;
}

#define MIN_OF(a, b) ((a) < (b) ? (a) : (b))
#define MAX_OF(a, b) ((a) > (b) ? (a) : (b))

#endif
