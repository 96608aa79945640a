/* The ways to find a shorter code. */
#ifndef CORE_SEARCH_UPPER_UPPER_H
#define CORE_SEARCH_UPPER_UPPER_H

#include "core/search/portfolio.h"

/* The greedy construction, for as long as it could give a shorter code. */
void first_fit_run(search_worker *worker);
/* Codes from families of growing size, by either local search on their CSP, or by CaDiCaL. */
void families_by_partial_assignment_run(search_worker *worker);
void families_by_min_conflicts_run(search_worker *worker);
void families_by_solver_run(search_worker *worker);

/* Local search on the symbols of the words, for lengths whose words are too many to list. */
void local_search_on_words_run(search_worker *worker);

#endif
