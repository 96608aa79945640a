/* Estimates the size of a CSP's backtracking tree from random paths (Knuth, 1975). A path assigns
 * nodes in dom/wdeg order until it meets a dead end, and never goes back. So it decides nothing,
 * but the nodes at the dead ends are the ones that a proof needs. */
#ifndef CORE_SEARCH_CSP_TREE_SIZE_H
#define CORE_SEARCH_CSP_TREE_SIZE_H

#include "core/search/csp/csp.h"

/* Samples `count` paths. A node's weight, which starts positive, grows whenever it runs out of
 * words or makes another do so. Returns the estimated number of partial codes that a proof must go
 * through, or infinity if it could not. */
double tree_size_estimate(search_worker *worker, const search_csp *csp,
                          const csp_relations *relations, unsigned count, uint32_t *weights);

#endif
