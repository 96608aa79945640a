/* The pairs of rows that are too close at present, and a weight for every pair. A local search adds
 * weight to the pairs that it cannot mend, until mending them pays. */
#ifndef CORE_SEARCH_CLASHES_H
#define CORE_SEARCH_CLASHES_H

#include "core/search/team.h"

enum { CLASHES_MAX_ROWS = 1024 };

typedef struct {
    size_t rows, count;
    uint16_t (*pairs)[2]; /* the first `count` clash */
    uint32_t *place;      /* for each pair, one more than its place in that list, or 0 */
    uint16_t *weights;    /* rows × rows, symmetric */
    uint64_t additions;
} clash_set;

/* Starts with no clash and equal weights. Returns false if the rows are too many. */
bool clashes_begin(search_worker *worker, size_t rows, clash_set *clashes);

static inline bool clashes_has(const clash_set *clashes, size_t a, size_t b)
{
    return clashes->place[a * clashes->rows + b] != 0;
}

/* Adds the pair if it is missing, and removes it otherwise. */
void clashes_toggle(clash_set *clashes, size_t a, size_t b);
/* Adds 1 to the weight of every clash. Now and then all that was added is halved. */
void clashes_add_weight(search_worker *worker, clash_set *clashes);

#endif
