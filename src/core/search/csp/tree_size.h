/* Judges how hard a CSP is, by random probes. A path gives words to nodes one after another,
 * the most cramped first, until it is stuck, and never goes back. So it decides nothing, but the
 * nodes that probes get stuck on are the ones that a proof needs. */
#ifndef CORE_SEARCH_CSP_TREE_SIZE_H
#define CORE_SEARCH_CSP_TREE_SIZE_H

#include "core/search/csp/csp.h"

/* Makes `count` probes. A node's weights, which starts positive, grows whenever it runs out of
 * words or makes another do so. Returns an estimate of the partial codes that a proof must go
 * through (Knuth, 1975), or infinity if it could not. */
double tree_size_estimate(search_worker *worker, const search_csp *csp,
                          const csp_relations *relations, unsigned count, uint32_t *weights);

#endif
