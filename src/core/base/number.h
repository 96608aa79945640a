/* Whole numbers within limits, with one wording for every refusal; and lists of rates. */
#ifndef CORE_BASE_NUMBER_H
#define CORE_BASE_NUMBER_H

#include <fcidc/base.h>

fcidc_status number_check(const char *name, uint64_t value, uint64_t low, uint64_t high,
                          fcidc_error *error);

/* Accepts decimal digits only. */
fcidc_status number_parse(const char *name, const char *text, uint64_t low, uint64_t high,
                          uint64_t *value, fcidc_error *error);

/* Reads a list of rates such as "0.002,0.001,0" or "0.2% 0.1% 0": fractions or percentages, with
 * commas or spaces between. Returns how many there are, or 0 if the text is no such list or has
 * more than `most`. Their range is not checked. `largest_plain`, unless NULL, gets the largest that
 * was written without %, or 0. */
size_t number_parse_rates(const char *text, double *rates, size_t most, double *largest_plain);

/* Orders two int64_t, for qsort and bsearch. */
int number_compare(const void *a, const void *b);

/* Sorts `count` ≥ 1 numbers, moves the distinct ones to the front, and returns how many. */
size_t number_sort_distinct(int64_t *numbers, size_t count);

/* A stable counting sort of 0 … count − 1 by their keys, which are below `key_count`. `order` gets
 * the result. `starts` must hold key_count + 1 zeros, and gets where each key begins in `order`,
 * and where the last ends. */
void number_group(const uint32_t *keys, uint32_t count, uint32_t key_count, uint32_t *starts,
                  uint32_t *order);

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
