/* Growing an unsatisfiable core, node by node: a subset of a CSP's nodes that has no code. */
#ifndef CORE_SEARCH_LOWER_GROWTH_H
#define CORE_SEARCH_LOWER_GROWTH_H

#include "core/search/csp/csp.h"

enum { GROWTH_MAX_NODES = 256 };

typedef struct {
    size_t count;
    uint16_t nodes[GROWTH_MAX_NODES]; /* those that matter most come first */
} node_subset;

/* The ground set: the nodes that subsets are taken from, at one length. */
typedef struct {
    search_worker *worker;
    search_csp csp;
    csp_relations relations;
    const uint32_t *given; /* each node's message; if NULL, they count up from `first` */
    uint32_t first;
    bool symmetric; /* every subset suits forward_decide_symmetric */
} ground_set;

/* Whether local search finds the subset a code, in about so much work. */
bool growth_has_code(const ground_set *ground, const node_subset *subset, uint64_t work);

/* Adds the node that the subset's own codes, or near misses, leave the fewest words. Returns false
 * if it could not. */
bool growth_add_node(const ground_set *ground, node_subset *subset, uint64_t work);

/* The solver's work for each partial code: a conflict takes time with the size of its clauses. */
static inline double growth_solver_cost(const ground_set *ground, const node_subset *subset)
{
    return (double)(subset->count * subset->count * ground->relations.count);
}

/* Roughly estimates the solver's work on the subset, and puts its nodes in order. */
double growth_estimate_proof(const ground_set *ground, node_subset *subset, unsigned samples);

/* Reports the lower bound that follows since `method` has shown that the subset has no code. */
void growth_certify(const ground_set *ground, const node_subset *subset, const char *method);

/* Decides the subset by forward checking, in about so much work, or without a limit if the ground
 * set is symmetric. If it has no code, cuts it to the nodes that the proof needed, and certifies.
 */
fcidc_answer growth_check_forward(const ground_set *ground, node_subset *subset, uint64_t work);

#endif
