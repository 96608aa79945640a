/* Whether there are so many words, all far enough apart: a clique among the words of one length.
 * The words are interchangeable, which is what a SAT solver is worst at, so this is a branch and
 * bound with a colouring bound: words that conflict pairwise can give the code one word between
 * them. */
#ifndef CORE_SEARCH_LOWER_CLIQUE_H
#define CORE_SEARCH_LOWER_CLIQUE_H

#include "core/search/portfolio.h"

enum { CLIQUE_MAX_BITS = 13, CLIQUE_MAX_WORDS = 256 };

/* `code` gets the words, if they exist; the gap must be positive. Undecided beyond the limits
 * above, and as soon as the incumbent has decided length r. */
fcidc_answer clique_decide(search_worker *worker, size_t count, unsigned r, unsigned gap,
                           uint64_t *code);

#endif
