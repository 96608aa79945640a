/* The min-conflicts heuristic with constraint weights: every node of the CSP has a word, and some
 * pairs conflict. It does better than partial.h where the arcs are many and alike, as for vt, and
 * worse where few matter. */
#ifndef CORE_SEARCH_LOCAL_MIN_CONFLICTS_H
#define CORE_SEARCH_LOCAL_MIN_CONFLICTS_H

#include "core/search/csp/csp.h"

/* Searches for about so much work, and gives each node's candidate in `choice` if it returns true.
 * If `partners` is not NULL, it keeps to solutions in which each node's partner has the
 * complementary word. */
bool min_conflicts_search(search_worker *worker, const search_csp *csp,
                          const csp_relations *relations, const uint16_t *partners, uint64_t work,
                          uint16_t *choice);

#endif
