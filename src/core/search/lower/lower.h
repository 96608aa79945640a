/* The ways to raise the lower end of an interval. */
#ifndef CORE_SEARCH_LOWER_LOWER_H
#define CORE_SEARCH_LOWER_LOWER_H

#include "core/search/lower/growth.h"
#include "core/search/portfolio.h"

/* Bounds from pairs, triples, neighbours and counting descendants. They need no portfolio. */
void counting_bounds(search_incumbent *incumbent);
/* The least length that has enough descendants for `count` words with this positive gap. This and
 * the next are for insertions and deletions. */
unsigned counting_length(const fcidc_alphabet *alphabet, size_t count, unsigned gap);
/* Among more words than there are symbols, q, two have the same commonest symbol, and so an LCS
 * of at least r/q. Returns the least r that then allows this gap, or 0 if `count` is at most q. */
unsigned pigeonhole_length(const fcidc_alphabet *alphabet, size_t count, unsigned gap);

/* The least length at which `count` balls of this radius can be disjoint, under substitutions. */
unsigned sphere_packing_length(const fcidc_alphabet *alphabet, size_t count, unsigned radius);

/* From small unsatisfiable cores: subsets of the rows that have no code. Forward checking refutes
 * them, except under a fixed effort on insertions and deletions, whose results are frozen: there
 * CaDiCaL does. */
void unsat_core_run(search_worker *worker);

/* The next three are for insertions and deletions, and otherwise return at once. */

/* For a function whose values the complement permutes, from a core that is its own complement. */
void symmetric_core_run(search_worker *worker);
/* For a function, from clusters of messages that all need different words. */
void clusters_run(search_worker *worker);
/* For a function, from a fractional packing of the descendants. */
void packing_run(search_worker *worker);

/* Whether there are so many words, all far enough apart: a clique among the words of one length.
 * The words are interchangeable, which is what a SAT solver is worst at, so this is a branch and
 * bound with a colouring bound: words that conflict pairwise can give the code one word between
 * them. */

enum { CLIQUE_MAX_BITS = 13, CLIQUE_MAX_WORDS = 256 };

/* `code` gets the words, if they exist; the gap must be positive. Undecided beyond the limits
 * above, and as soon as the incumbent has decided length r. */
fcidc_answer clique_decide(search_worker *worker, size_t count, unsigned r, unsigned gap,
                           uint64_t *code);

/* Messages that have no code of some length, even without the others. */
typedef struct {
    size_t count; /* 0 if none were found */
    uint32_t messages[GROWTH_MAX_NODES];
} message_core;

/* Looks for such messages among `count` distinct ones, of which it uses at most CSP_MAX_NODES. It
 * ends when it has them, or after `effort`, which is positive and counted as in
 * fcidc_search_options, so the result repeats. Finding none, or a stop, is no failure. */
fcidc_status subsets_refute(const fcidc_function *function, unsigned t, unsigned r,
                            const uint32_t *messages, size_t count, uint64_t effort,
                            const fcidc_control *control, message_core *core, fcidc_error *error);

#endif
