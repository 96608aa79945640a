/* Deciding a small CSP by backtracking with forward checking. */
#ifndef CORE_SEARCH_CSP_FORWARD_H
#define CORE_SEARCH_CSP_FORWARD_H

#include "core/search/csp/csp.h"

enum { FORWARD_MAX_NODES = 256 };

typedef struct {
    uint64_t limbs[FORWARD_MAX_NODES / 64];
} node_set;

/* Works for about `work`, and begins with the first nodes. If there is a solution, `choice` gets
 * each node's candidate. If there is none among the candidates in the relations, `core` gets nodes
 * that have none by themselves. */
fcidc_answer forward_decide(search_worker *worker, const search_csp *csp,
                            const csp_relations *relations, uint64_t work, uint16_t *choice,
                            node_set *core);

/* The same without a limit on the work, if nodes 2i and 2i + 1 are complements, every word is a
 * candidate, and the complement of a solution is a solution. */
fcidc_answer forward_decide_symmetric(search_worker *worker, const search_csp *csp,
                                      const csp_relations *relations, uint16_t *choice,
                                      node_set *core);

#endif
