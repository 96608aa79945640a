/* Deciding a CSP with CaDiCaL. */
#ifndef CORE_SEARCH_SAT_SOLVER_H
#define CORE_SEARCH_SAT_SOLVER_H

#include "core/search/csp/csp.h"

/* Works for about `work`, and gives each node's candidate in `choice` if there is a solution. It is
 * undecided at once if the instance is too large for that work or the memory, or without CaDiCaL.
 * FCIDC_NO_CODE_EXISTS speaks only of the candidates in the relations. */
fcidc_answer solver_decide(search_worker *worker, const search_csp *csp,
                           const csp_relations *relations, uint64_t work, uint16_t *choice);

#endif
