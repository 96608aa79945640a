/* An assignment of candidates to a CSP's nodes, and the step that both local searches on it share:
 * finding the best candidate for one node. */
#ifndef CORE_SEARCH_LOCAL_ASSIGNMENT_H
#define CORE_SEARCH_LOCAL_ASSIGNMENT_H

#include "core/base/bitset.h"
#include "core/search/csp/csp.h"

enum { UNASSIGNED = UINT16_MAX };

typedef struct {
    search_worker *worker;
    const search_csp *csp;
    const csp_relations *relations;
    uint16_t *choice;    /* each node's candidate, or UNASSIGNED */
    uint64_t *forbidden; /* room for what each neighbour forbids */
} csp_assignment;

/* Starts with no choices made. Returns false without memory. */
bool assignment_begin(search_worker *worker, const search_csp *csp, const csp_relations *relations,
                      csp_assignment *assignment);

typedef struct {
    uint16_t candidate;
    uint32_t cost; /* the weight of the neighbours that it conflicts with */
} candidate_cost;

/* A cheap candidate other than `avoided`, given a weight for each node. */
candidate_cost assignment_best_candidate(const csp_assignment *assignment, size_t node,
                                         const uint16_t *weights, size_t avoided);

/* Whether an arc's constraint sets a candidate against the other node's choice. */
static inline bool assignment_conflicts(const csp_assignment *assignment, csp_arc arc,
                                        size_t candidate)
{
    const uint16_t theirs = assignment->choice[arc.other];
    return theirs != UNASSIGNED &&
           bitset_has(csp_forbidden(assignment->relations, arc.constraint, candidate), theirs);
}

#endif
