/* Local search on a network, in which every node has a word and some pairs clash. It does better
 * than placement.h where the links are many and alike, as for vt, and worse where few matter. */
#ifndef CORE_SEARCH_REPAIR_H
#define CORE_SEARCH_REPAIR_H

#include "core/search/network.h"

/* Searches for about so much work, and gives each node's candidate in `choice` if it returns true.
 * If `twins` is not NULL, it keeps to solutions in which each node's twin has the complementary
 * word. */
bool repair_search(search_worker *worker, const search_network *network,
                   const network_tables *tables, const uint16_t *twins, uint64_t work,
                   uint16_t *choice);

#endif
