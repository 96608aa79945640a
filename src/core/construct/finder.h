/* Finds the first free candidate for a row, by the quicker of two exact methods. */
#ifndef CORE_CONSTRUCT_FINDER_H
#define CORE_CONSTRUCT_FINDER_H

#include "core/construct/obstacles.h"
#include "core/construct/owners.h"

/* Keeps what it can between calls, while the words of earlier rows stay the same. All zeros is a
 * finder that knows nothing. */
typedef struct {
    bool chosen; /* the method for this length */
    owner_table *owners;
    obstacle_tree tree;
    bool planted;
} word_finder;

/* Moves search->next on to the first free rank, if there is one up to search->last. After a
 * failure too, every rank that it has passed is blocked. */
fcidc_status finder_search(word_finder *finder, const greedy_turn *turn, work_meter *meter,
                           rank_search *search, fcidc_error *error);

/* Must be called when the length changes, or a word is taken back. */
void finder_forget(word_finder *finder);
void finder_free(word_finder *finder);

#endif
