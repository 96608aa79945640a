#include "core/greedy/first_free.h"

#include "core/base/error.h"

#include <stdlib.h>

/* Returns true when the search is over. */
static bool search_below(first_free_cache *cache, const prefix_node *node, rank_search *search)
{
    if (cache->tree.status != FCIDC_OK) {
        return true;
    }
    if (!node->blocked && node->count == 0) {
        search->found = true;
        return true;
    }
    if (node->blocked) {
        return rank_search_skip(search, node_last_rank(node));
    }
    for (unsigned half = search->next >> (node->left - 1) & 1; half < 2; half++) {
        const prefix_node child = prefix_tree_child(&cache->tree, node, half);
        if (search_below(cache, &child, search)) {
            return true;
        }
    }
    return false;
}

static void forget_balls(first_free_cache *cache)
{
    free(cache->balls);
    cache->balls = NULL;
}

static fcidc_status search_outside_balls(first_free_cache *cache, const greedy_turn *turn,
                                         control_poller *poller, rank_search *search,
                                         fcidc_error *error)
{
    if (cache->balls == NULL || cache->balls_row != turn->row) {
        forget_balls(cache);
        TRY(ball_union_new(turn, poller, &cache->balls, error));
        cache->balls_row = turn->row;
    }
    return ball_union_search(cache->balls, poller, search) ? FCIDC_OK : FAIL_STOPPED(error);
}

fcidc_status first_free_search(first_free_cache *cache, const greedy_turn *turn,
                               control_poller *poller, rank_search *search, fcidc_error *error)
{
    if (turn->instance->type2) {
        return search_outside_balls(cache, turn, poller, search, error);
    }
    if (!cache->chosen) {
        cache->index = deletion_index_new(turn->instance, turn->r, poller->control);
        cache->chosen = true;
    }
    if (cache->index != NULL) {
        return deletion_index_search(cache->index, turn, poller, search) ? FCIDC_OK
                                                                         : FAIL_STOPPED(error);
    }
    prefix_tree *tree = &cache->tree;
    prefix_tree_attach(tree, poller, error);
    if (!cache->has_root || tree->turn.row != turn->row) {
        prefix_tree_start(tree, turn);
        cache->has_root = tree->status == FCIDC_OK;
    }
    search_below(cache, &tree->root, search);
    return tree->status;
}

void first_free_cache_forget(first_free_cache *cache)
{
    deletion_index_free(cache->index);
    cache->index = NULL;
    cache->chosen = false;
    cache->has_root = false;
    forget_balls(cache);
}

void first_free_cache_free(first_free_cache *cache)
{
    first_free_cache_forget(cache);
    prefix_tree_free(&cache->tree);
}
