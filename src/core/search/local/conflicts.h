/* Constraint weighting, as in the breakout method: the pairs of rows that are too close now,
 * and a weight for every pair. A local search adds weight to the conflicts that it cannot resolve,
 * until resolving them pays. */
#ifndef CORE_SEARCH_LOCAL_CONFLICTS_H
#define CORE_SEARCH_LOCAL_CONFLICTS_H

#include "core/search/portfolio.h"

enum { CONFLICTS_MAX_ROWS = 1024 };

typedef struct {
    size_t rows, count;
    uint16_t (*pairs)[2]; /* the first `count` conflict */
    uint32_t *place;      /* for each pair, one more than its place in that list, or 0 */
    uint16_t *weights;    /* rows × rows, symmetric */
    uint64_t additions;
} weighted_conflicts;

/* Starts with no conflict and equal weights. Returns false if the rows are too many. */
bool conflicts_begin(search_worker *worker, size_t rows, weighted_conflicts *conflicts);

static inline bool conflicts_has(const weighted_conflicts *conflicts, size_t a, size_t b)
{
    return conflicts->place[a * conflicts->rows + b] != 0;
}

/* Adds the pair if it is missing, and removes it otherwise. */
void conflicts_toggle(weighted_conflicts *conflicts, size_t a, size_t b);
/* Adds 1 to the weight of every conflict. Now and then all that was added is halved. */
void conflicts_add_weight(search_worker *worker, weighted_conflicts *conflicts);

#endif
