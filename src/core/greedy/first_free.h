/* Finds the first free candidate for a row, by the quickest of four exact methods. */
#ifndef CORE_GREEDY_FIRST_FREE_H
#define CORE_GREEDY_FIRST_FREE_H

#include "core/greedy/prefix_tree.h"

typedef struct ball_union ball_union;
typedef struct deletion_index deletion_index;

/* Keeps what it can between calls, while the words of earlier rows stay the same. All zeros is a
 * cache that is empty. */
typedef struct {
    bool chosen; /* whether an index has been considered at this length */
    deletion_index *index;
    uint8_t *sieve; /* by candidate: how much farther it must be from the earlier words */
    size_t sieved;  /* the rows that are in it */
    prefix_tree tree;
    bool has_root;
    ball_union *balls;
    size_t balls_row; /* for which they were made */
} first_free_cache;

/* Moves search->next on to the first free rank, if there is one up to search->last. After a
 * failure too, every rank that it has passed is blocked. */
fcidc_status first_free_search(first_free_cache *cache, const greedy_turn *turn,
                               control_poller *poller, rank_search *search, fcidc_error *error);

/* Must be called when the length changes, or a word is taken back. */
void first_free_cache_forget(first_free_cache *cache);
void first_free_cache_free(first_free_cache *cache);

#endif
