/* Local search on a network, in which the nodes that have words never clash. A step gives a word to
 * a node that has none, and takes the words of those it then clashes with. A node gains weight for
 * as long as it waits, and a step displaces the least weight that it can. */
#ifndef CORE_SEARCH_PLACEMENT_H
#define CORE_SEARCH_PLACEMENT_H

#include "core/search/chooser.h"

typedef struct {
    word_chooser chooser;
    uint16_t *best;   /* the choices when the fewest nodes were waiting */
    uint16_t *former; /* the candidate that each node lost last */
    uint16_t *weights;
    uint16_t *waiting;
    size_t waiting_count, fewest_waiting;
    uint64_t steps;
} search_placement;

/* Starts with every node waiting. Returns false without memory. */
bool placement_begin(search_worker *worker, const search_network *network,
                     const network_tables *tables, search_placement *placement);
/* Starts afresh from random words. */
void placement_scatter(search_placement *placement);
/* Gives a waiting node this candidate, displacing any that clash. */
void placement_put(search_placement *placement, size_t node, size_t candidate);
/* Searches for about so much work. Returns whether every node has a word. */
bool placement_search(search_placement *placement, uint64_t work);

#endif
