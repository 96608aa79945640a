#include "core/construct/finder.h"

#include "core/base/error.h"
#include "core/base/number.h"

/* Returns true when the search is over. */
static bool search_below(word_finder *finder, const prefix_node *node, rank_search *search)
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
        const prefix_node child = obstacles_child(&finder->tree, node, half);
        if (search_below(finder, &child, search)) {
            return true;
        }
    }
    return false;
}

fcidc_status finder_search(word_finder *finder, const greedy_turn *turn, work_meter *meter,
                           rank_search *search, fcidc_error *error)
{
    if (!finder->chosen) {
        finder->owners = owners_new(turn->plan, turn->r, meter->control);
        finder->chosen = true;
    }
    if (finder->owners != NULL) {
        return owners_search(finder->owners, turn, meter, search) ? FCIDC_OK : FAIL_STOPPED(error);
    }
    obstacle_tree *tree = &finder->tree;
    obstacles_attach(tree, meter, error);
    if (!finder->planted || tree->turn.row != turn->row) {
        obstacles_plant(tree, turn);
        finder->planted = tree->status == FCIDC_OK;
    }
    search_below(finder, &tree->root, search);
    return tree->status;
}

void finder_forget(word_finder *finder)
{
    owners_free(finder->owners);
    finder->owners = NULL;
    finder->chosen = false;
    finder->planted = false;
}

void finder_free(word_finder *finder)
{
    finder_forget(finder);
    obstacles_free(&finder->tree);
}
