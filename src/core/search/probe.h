/* Judges how hard a network is, by random probes. A probe gives words to nodes one after another,
 * the most cramped first, until it is stuck, and never goes back. So it decides nothing, but the
 * nodes that probes get stuck on are the ones that a proof needs. */
#ifndef CORE_SEARCH_PROBE_H
#define CORE_SEARCH_PROBE_H

#include "core/search/network.h"

/* Makes `count` probes. A node's blame, which starts positive, grows whenever it runs out of words
 * or makes another do so. Returns an estimate of the partial codes that a proof must go through
 * (Knuth, 1975), or infinity if it could not. */
double probe_network(search_worker *worker, const search_network *network,
                     const network_tables *tables, unsigned count, uint32_t *blame);

#endif
