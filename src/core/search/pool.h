/* Subsets of a network's nodes, and how to make one that has no code. */
#ifndef CORE_SEARCH_POOL_H
#define CORE_SEARCH_POOL_H

#include "core/search/network.h"

enum { POOL_MAX_SUBSET = 256 };

typedef struct {
    size_t count;
    uint16_t nodes[POOL_MAX_SUBSET]; /* those that matter most come first */
} node_subset;

/* The nodes that subsets are taken from, at one length. */
typedef struct {
    search_worker *worker;
    search_network network;
    network_tables tables;
} node_pool;

/* Whether local search finds the subset a code, in about so much work. */
bool pool_has_code(const node_pool *pool, const node_subset *subset, uint64_t work);

/* Adds the node that the subset's own codes, or near misses, leave the fewest words. Returns false
 * if it could not. */
bool pool_grow(const node_pool *pool, node_subset *subset, uint64_t work);

/* Roughly estimates the solver's work on the subset, and puts its nodes in order. */
double pool_assess(const node_pool *pool, node_subset *subset, unsigned probes);

#endif
