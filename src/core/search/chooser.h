/* The step that both local searches on a network share: the best word for one node. */
#ifndef CORE_SEARCH_CHOOSER_H
#define CORE_SEARCH_CHOOSER_H

#include "core/base/bitset.h"
#include "core/search/network.h"

enum { CHOICE_NONE = UINT16_MAX };

typedef struct {
    search_worker *worker;
    const search_network *network;
    const network_tables *tables;
    uint16_t *choice; /* each node's candidate, or CHOICE_NONE */
    uint64_t *barred; /* room for what each neighbour bars */
} word_chooser;

/* Starts with no choices made. Returns false without memory. */
bool chooser_begin(search_worker *worker, const search_network *network,
                   const network_tables *tables, word_chooser *chooser);

typedef struct {
    uint16_t candidate;
    uint32_t cost; /* the weight of the neighbours that it clashes with */
} word_pick;

/* A cheap candidate other than `avoided`, given a weight for each node. */
word_pick chooser_pick(const word_chooser *chooser, size_t node, const uint16_t *weights,
                       size_t avoided);

/* Whether a link's rule sets a candidate against the other node's choice. */
static inline bool chooser_clashes(const word_chooser *chooser, network_link link, size_t candidate)
{
    const uint16_t theirs = chooser->choice[link.other];
    return theirs != CHOICE_NONE &&
           bitset_has(network_barred(chooser->tables, link.rule, candidate), theirs);
}

#endif
