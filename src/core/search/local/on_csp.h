/* Two local searches for a solution of a CSP. Both change an assignment of candidate words to
 * its nodes, one node at a time. */
#ifndef CORE_SEARCH_LOCAL_ON_CSP_H
#define CORE_SEARCH_LOCAL_ON_CSP_H

#include "core/search/csp/csp.h"

enum { UNASSIGNED = UINT16_MAX };

typedef struct {
    search_worker *worker;
    const search_csp *csp;
    const csp_relations *relations;
    uint16_t *choice;    /* each node's candidate, or UNASSIGNED */
    uint64_t *forbidden; /* room for what each neighbour forbids */
} csp_assignment;

/* Local search on partial assignments of a CSP: the nodes that have words never conflict. A step
 * gives a word to a node that has none, and takes the words of those it then conflicts with. A node
 * gains weight for as long as it is unassigned, and a step displaces the least weight that it can.
 */

typedef struct {
    csp_assignment assignment;
    uint16_t *best;   /* the choices when the fewest nodes were unassigned */
    uint16_t *former; /* the candidate that each node lost last */
    uint16_t *weights;
    uint16_t *unassigned;
    size_t unassigned_count, fewest_unassigned;
    uint64_t steps;
} partial_assignment;

/* Starts with every node unassigned. Returns false without memory. */
bool partial_begin(search_worker *worker, const search_csp *csp, const csp_relations *relations,
                   partial_assignment *partial);
/* Starts afresh from random words. */
void partial_randomise(partial_assignment *partial);
/* Gives an unassigned node this candidate, displacing any that conflict. */
void partial_assign(partial_assignment *partial, size_t node, size_t candidate);
/* Searches for about so much work. Returns whether every node has a word. */
bool partial_search(partial_assignment *partial, uint64_t work);

/* The min-conflicts heuristic with constraint weights: every node of the CSP has a word, and some
 * pairs conflict. It does better than the search on partial assignments where the arcs are many and
 * alike, as for vt, and worse where few matter. */

/* Searches for about so much work, and gives each node's candidate in `choice` if it returns true.
 * If `partners` is not NULL, it keeps to solutions in which each node's partner has the
 * complementary word. */
bool min_conflicts_search(search_worker *worker, const search_csp *csp,
                          const csp_relations *relations, const uint16_t *partners, uint64_t work,
                          uint16_t *choice);

#endif
