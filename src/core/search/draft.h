/* A network while it is being made: a set of other nodes for each rule and node. */
#ifndef CORE_SEARCH_DRAFT_H
#define CORE_SEARCH_DRAFT_H

#include "core/search/network.h"

typedef struct {
    search_worker *worker;
    search_network *network;
    size_t limbs;
    uint64_t *holds;
} network_draft;

/* Lists the rules, none of which holds yet. */
bool draft_begin(search_worker *worker, size_t nodes, search_network *network,
                 network_draft *draft);

static inline uint64_t *draft_holds(const network_draft *draft, size_t rule, size_t node)
{
    return &draft->holds[(rule * draft->network->nodes + node) * draft->limbs];
}

/* Adds the rules with `own_tail`, which mirror the others, drops those that others imply, and
 * makes the links. */
bool draft_finish(network_draft *draft);

#endif
