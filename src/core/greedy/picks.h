/* The words picked by hand, in the order of the run. */
#ifndef CORE_GREEDY_PICKS_H
#define CORE_GREEDY_PICKS_H

#include <fcidc/greedy.h>

typedef struct {
    fcidc_pick *at;
    size_t count;
} pick_list;

/* Checks a caller's picks for a run of `rows` rows. Free copy->at with free(). */
fcidc_status picks_copy(const fcidc_alphabet *alphabet, const fcidc_pick *picks, size_t count,
                        size_t rows, pick_list *copy, fcidc_error *error);

/* NULL if there is none. */
const fcidc_pick *picks_find(pick_list picks, unsigned r, size_t row);

/* Orders two fcidc_pick by their place in the run, as bsearch asks. */
int picks_compare(const void *left, const void *right);

#endif
