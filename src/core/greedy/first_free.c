#include "core/greedy/first_free.h"

#include "core/base/error.h"
#include "core/base/number.h"

/* Returns true when the search is over. */
static bool search_below(first_free_cache *finder, const prefix_node *node, rank_search *search)
{
    if (finder->tree.status != FCIDC_OK) {
        return true;
    }
    if (!node->blocked && node->count == 0) {
        search->found = true;
        return true;
    }
    if (node->blocked) {
        const bool over = node_last_rank(node) >= search->last;
        search->next = over ? search->last : node_last_rank(node) + 1;
        return over;
    }
    for (unsigned half = search->next >> (node->left - 1) & 1; half < 2; half++) {
        const prefix_node child = prefix_tree_child(&finder->tree, node, half);
        if (search_below(finder, &child, search)) {
            return true;
        }
    }
    return false;
}

fcidc_status first_free_search(first_free_cache *finder, const greedy_turn *turn,
                               control_poller *poller, rank_search *search, fcidc_error *error)
{
    if (!finder->chosen) {
        finder->owners = deletion_index_new(turn->instance, turn->r, poller->control);
        finder->chosen = true;
    }
    if (finder->owners != NULL) {
        return deletion_index_search(finder->owners, turn, poller, search) ? FCIDC_OK
                                                                           : FAIL_STOPPED(error);
    }
    prefix_tree *tree = &finder->tree;
    prefix_tree_attach(tree, poller, error);
    if (!finder->planted || tree->turn.row != turn->row) {
        prefix_tree_start(tree, turn);
        finder->planted = tree->status == FCIDC_OK;
    }
    search_below(finder, &tree->root, search);
    return tree->status;
}

void first_free_cache_forget(first_free_cache *finder)
{
    deletion_index_free(finder->owners);
    finder->owners = NULL;
    finder->chosen = false;
    finder->planted = false;
}

void first_free_cache_free(first_free_cache *finder)
{
    first_free_cache_forget(finder);
    prefix_tree_free(&finder->tree);
}
