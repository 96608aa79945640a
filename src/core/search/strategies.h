/* The ways to narrow an interval, a file each. */
#ifndef CORE_SEARCH_STRATEGIES_H
#define CORE_SEARCH_STRATEGIES_H

#include "core/search/team.h"

/* At once, before the team starts. */

/* Lower bounds from pairs, triples and counting descendants. */
void counting_bounds(search_board *board);
/* A first code for a matrix, from a formula. */
fcidc_status formula_code(search_board *board, const fcidc_control *control, fcidc_error *error);

/* Members of a team. Each returns at once if the problem is not one for it. */

/* Local search on the bits of the words, at any length. */
void walk_run(search_worker *worker);
/* Decides lengths of a uniform matrix by a search for a clique. */
void clique_run(search_worker *worker);

#endif
