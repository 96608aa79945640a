/* The ways to narrow an interval. */
#ifndef CORE_SEARCH_STRATEGIES_H
#define CORE_SEARCH_STRATEGIES_H

#include "core/search/team.h"

/* At once, before the team starts. */

/* Lower bounds from pairs, triples, neighbours and counting descendants. */
void counting_bounds(search_board *board);
/* The least length that has enough descendants for `count` words with this positive gap. */
unsigned counting_length(size_t count, unsigned gap);
/* A first code for a matrix, from a formula. */
fcidc_status formula_code(search_board *board, const fcidc_control *control, fcidc_error *error);

/* Members of a team. */

/* The greedy construction, for as long as it could give a shorter code. */
void first_fit_run(search_worker *worker);
/* Local search on the bits of the words, at any length. */
void walk_run(search_worker *worker);
/* Codes from families of growing size, by local search and by CaDiCaL. */
void families_by_placement_run(search_worker *worker);
void families_by_repair_run(search_worker *worker);
void families_by_solver_run(search_worker *worker);
/* Lower bounds from subsets of the rows that CaDiCaL refutes. */
void subsets_run(search_worker *worker);
/* For a function, lower bounds from clusters of messages that all need different words. */
void clusters_run(search_worker *worker);
/* For a function, lower bounds from weights on the descendants. */
void packing_run(search_worker *worker);

#endif
