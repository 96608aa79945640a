/* Arc consistency and dominance (neighbourhood substitutability): the candidates worth giving to
 * each node of a CSP. */
#ifndef CORE_SEARCH_CSP_CONSISTENCY_H
#define CORE_SEARCH_CSP_CONSISTENCY_H

#include "core/search/csp/csp.h"

typedef struct {
    const search_csp *csp;
    const csp_relations *relations;
    uint64_t *sets; /* a set of candidates for each node */
    bool empty;     /* some node has none, so the CSP has no solution */
} csp_domains;

/* Drops the candidates that leave a neighbour without any, and those that forbid all that another
 * candidate forbids. A CSP that has a solution still has one. Returns false if it could not. */
bool consistency_enforce(search_worker *worker, const search_csp *csp,
                         const csp_relations *relations, csp_domains *domains);

static inline uint64_t *domain_of(const csp_domains *domains, size_t node)
{
    return &domains->sets[node * domains->relations->limbs];
}

/* Writes what a candidate forbids of each neighbour's domain, set after set. Returns false if that
 * is the whole of one. */
bool domains_forbidden(const csp_domains *domains, size_t node, size_t candidate,
                       uint64_t *forbidden);

#endif
