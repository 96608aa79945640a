/* The ways to raise the lower end of an interval. */
#ifndef CORE_SEARCH_LOWER_LOWER_H
#define CORE_SEARCH_LOWER_LOWER_H

#include "core/search/portfolio.h"

/* Bounds from pairs, triples, neighbours and counting descendants. They need no portfolio. */
void counting_bounds(search_incumbent *incumbent);
/* The least length that has enough descendants for `count` words with this positive gap. */
unsigned counting_length(const fcidc_alphabet *alphabet, size_t count, unsigned gap);
/* Of more words than there are symbols, q, two have the same commonest symbol, and so an LCS of
 * r/q. The least length that this leaves `count` words with this gap; 0 if they are no more. */
unsigned pigeonhole_length(const fcidc_alphabet *alphabet, size_t count, unsigned gap);

/* From small unsatisfiable cores: subsets of the rows that have no code. Forward checking refutes
 * them, except under a fixed effort, whose results are frozen: there CaDiCaL does. */
void unsat_core_run(search_worker *worker);
/* By forward checking, among at most CSP_MAX_NODES distinct messages; NULL stands for all. */
void unsat_core_among(search_worker *worker, const uint32_t *messages, size_t count);
/* For a function whose values the complement permutes, from a core that is its own complement. */
void symmetric_core_run(search_worker *worker);
/* For a function, from clusters of messages that all need different words. */
void clusters_run(search_worker *worker);
/* For a function, from a fractional packing of the descendants. */
void packing_run(search_worker *worker);

#endif
