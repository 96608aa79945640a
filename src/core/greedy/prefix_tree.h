/* The tree of candidate prefixes for one row, searched with pruning. A node lists its blockers: the
 * earlier words that block some candidate below it, each with its banded LCS state after the node's
 * prefix. A child's list is part of its parent's, so whole subtrees turn out to be free or blocked
 * without being visited. A node halves its candidates, so a base takes two levels, and the node
 * between them shares the list of its parent.
 *
 * Under substitutions a blocker's `state` is simply its word, and `lacking` counts agreements. */
#ifndef CORE_GREEDY_PREFIX_TREE_H
#define CORE_GREEDY_PREFIX_TREE_H

#include "core/base/buffer.h"
#include "core/base/control.h"
#include "core/greedy/instance.h"
#include "core/metric/banded_lcs.h"

typedef struct {
    size_t first, count; /* its blockers; with none, every candidate below is free */
    unsigned left;       /* bits of the rank still to choose */
    bool blocked;        /* every candidate below is; except at the root, the list is then empty */
    uint64_t rank;       /* of the first candidate below */
} prefix_node;

/* Holds the lists along one path from the root. All zeros is an empty tree. */
typedef struct {
    greedy_turn turn;
    prefix_node root;
    banded_lcs *stack;
    buffer memory; /* of that stack */
    control_poller *poller;
    fcidc_error *error;
    /* After a failure every new child is blocked, so check this before trusting a result. */
    fcidc_status status;
} prefix_tree;

/* Says where the calls that follow count their work and report failure. */
void prefix_tree_attach(prefix_tree *tree, control_poller *poller, fcidc_error *error);
/* Makes the root for a turn. */
void prefix_tree_start(prefix_tree *tree, const greedy_turn *turn);
/* The same with one earlier row alone, from whose word the distance `needed` must be kept. */
void prefix_tree_start_one(prefix_tree *tree, const greedy_turn *turn, size_t row, unsigned needed);
void prefix_tree_free(prefix_tree *tree);

/* The first or the second half of a node's candidates. It replaces the node's earlier child. */
prefix_node prefix_tree_child(prefix_tree *tree, const prefix_node *node, unsigned half);

/* The first row that blocks a candidate below a node; SIZE_MAX if it is free. */
size_t prefix_tree_blocker(prefix_tree *tree, const prefix_node *node, uint64_t rank);

#endif
