/* The candidates that a row of a type 2 matrix may not take, as a union of balls around the earlier
 * words. These balls are large and many lie inside others, so only the maximal ones are kept.
 *
 * The search for a candidate outside them is depth first, by prefix. Each prefix knows the most
 * copies of each symbol that may still follow it, and is given up when together they are too few to
 * fill the word. That is the look-ahead of prefix_tree.c, which here pays at every node. */
#ifndef CORE_GREEDY_BALL_UNION_H
#define CORE_GREEDY_BALL_UNION_H

#include "core/base/control.h"
#include "core/greedy/instance.h"

typedef struct ball_union ball_union;

/* For one turn. Free it with free(). */
fcidc_status ball_union_new(const greedy_turn *turn, control_poller *poller, ball_union **balls,
                            fcidc_error *error);

/* As first_free_search. Returns false if it was stopped. */
bool ball_union_search(ball_union *balls, control_poller *poller, rank_search *search);

#endif
