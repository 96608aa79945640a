/* A CSP's constraints pair by pair. Pairs of nodes with the same constraints are of one kind, and
 * the kinds are few, so all that a candidate allows stays in the cache. */
#ifndef CORE_SEARCH_CSP_PAIRS_H
#define CORE_SEARCH_CSP_PAIRS_H

#include "core/search/csp/csp.h"

typedef struct {
    size_t row;        /* limbs for each candidate */
    uint64_t *allowed; /* a row for each candidate: the set that it leaves, for each kind */
    uint32_t *place;   /* nodes × nodes: where in a row the first's word tells on the second */
} csp_pairs;

/* Returns false without memory, or if the search is over. */
bool csp_pairs_of(search_worker *worker, const search_csp *csp, const csp_relations *relations,
                  csp_pairs *pairs);

#endif
