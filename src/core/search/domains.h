/* The candidates worth giving to each node of a network. */
#ifndef CORE_SEARCH_DOMAINS_H
#define CORE_SEARCH_DOMAINS_H

#include "core/search/network.h"

typedef struct {
    const search_network *network;
    const network_tables *tables;
    uint64_t *sets; /* a set of candidates for each node */
    bool empty;     /* some node has none, so the network has no solution */
} search_domains;

/* Drops the candidates that leave a neighbour without any, and those that bar all that another
 * candidate bars. A network that has a solution still has one. Returns false if it could not. */
bool domains_reduce(search_worker *worker, const search_network *network,
                    const network_tables *tables, search_domains *domains);

static inline uint64_t *domain_of(const search_domains *domains, size_t node)
{
    return &domains->sets[node * domains->tables->limbs];
}

/* Writes what a candidate bars of each neighbour's domain, set after set. Returns false if that is
 * the whole of one. */
bool domains_footprint(const search_domains *domains, size_t node, size_t candidate,
                       uint64_t *print);

#endif
