/* Deciding a small CSP by backtracking with forward checking. */
#ifndef CORE_SEARCH_CSP_FORWARD_H
#define CORE_SEARCH_CSP_FORWARD_H

#include "core/search/csp/csp.h"

enum { FORWARD_MAX_NODES = 256 };

/* Some nodes that have no solution, even without the others. */
typedef struct {
    uint64_t nodes[FORWARD_MAX_NODES / 64];
} forward_core;

typedef struct {
    uint32_t weights[FORWARD_MAX_NODES]; /* the dead ends at each node; a caller may give some */
    uint16_t choice[FORWARD_MAX_NODES];  /* after FCIDC_CODE_EXISTS, each node's candidate */
    forward_core core;                   /* after FCIDC_NO_CODE_EXISTS */
} forward_findings;

/* Works for about `work`. FCIDC_NO_CODE_EXISTS speaks only of the candidates in the relations. */
fcidc_answer forward_decide(search_worker *worker, const search_csp *csp,
                            const csp_relations *relations, uint64_t work,
                            forward_findings *findings);

#endif
