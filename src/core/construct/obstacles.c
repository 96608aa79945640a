#include "core/construct/obstacles.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/construct/demand.h"

#include <stdlib.h>

void obstacles_attach(obstacle_tree *tree, work_meter *meter, fcidc_error *error)
{
    tree->meter = meter;
    tree->error = error;
    tree->status = FCIDC_OK;
}

static bool reserve(obstacle_tree *tree, size_t count)
{
    if (count > tree->capacity && tree->status == FCIDC_OK) {
        const size_t capacity = count + count / 2 + 64;
        tree->status = control_afford(tree->meter->control, (double)capacity * sizeof(obstacle),
                                      "the words that block this row", tree->error);
        if (tree->status != FCIDC_OK) {
            return false;
        }
        obstacle *stack = realloc(tree->stack, capacity * sizeof *stack);
        if (stack == NULL) {
            tree->status = FAIL_MEMORY(tree->error);
            return false;
        }
        tree->stack = stack;
        tree->capacity = capacity;
    }
    return tree->status == FCIDC_OK;
}

static bool add_obstacle(void *user, size_t row, unsigned needed)
{
    obstacle_tree *tree = user;
    if (!reserve(tree, tree->root.count + 1)) {
        return false;
    }
    const greedy_turn *turn = &tree->turn;
    const fcidc_word word = plan_word(turn->plan, row, (fcidc_word){turn->words[row], turn->r});
    const fcidc_word message = plan_word(turn->plan, turn->row, (fcidc_word){0, 0});
    obstacle *added = &tree->stack[tree->root.count++];
    added->word = lcs_pattern_of(word);
    added->state = lcs_read(&added->word, LCS_START, message);
    added->row = (uint32_t)row;
    added->radius = (uint8_t)demand_radius(needed);
    added->lacking = (int8_t)((int)word.length - added->radius - (int)lcs_length(added->state));
    tree->root.blocked = tree->root.blocked || added->lacking <= 0;
    return true;
}

void obstacles_plant(obstacle_tree *tree, const greedy_turn *turn)
{
    tree->turn = *turn;
    tree->root = (prefix_node){.left = turn->r};
    const uint64_t work = demand_each(turn, add_obstacle, tree);
    tree->meter->spent += work + tree->root.count * (turn->plan->prefix + 2);
}

void obstacles_free(obstacle_tree *tree)
{
    free(tree->stack);
}

prefix_node obstacles_child(obstacle_tree *tree, const prefix_node *node, unsigned half)
{
    const greedy_turn *turn = &tree->turn;
    prefix_node child = {node->first + node->count, 0, node->left - 1, true, node->rank};
    child.rank |= (uint64_t)half << child.left;
    if (!meter_spend(tree->meter, node->count + 4) && tree->status == FCIDC_OK) {
        tree->status = FAIL_STOPPED(tree->error);
    }
    if (!reserve(tree, child.first + node->count)) {
        return child;
    }
    const unsigned bit = plan_candidate(turn->plan, turn->r, child.rank).bits >> child.left & 1;
    const unsigned depth = turn->plan->prefix + turn->r - child.left;
    obstacle *const list = tree->stack + child.first;
    size_t count = 0;
    for (const obstacle *from = tree->stack + node->first; from < list; from++) {
        obstacle next = *from;
        next.state = lcs_step(&next.word, from->state, bit);
        /* A state falls, as a number, exactly when its LCS grows. */
        next.lacking = (int8_t)(next.lacking - (next.state < from->state));
        if (next.lacking == 0) {
            return child;
        }
        list[count] = next;
        count += lcs_of_prefix(next.state, depth) + next.radius >= depth;
    }
    child.count = count;
    child.blocked = false;
    return child;
}

size_t obstacles_blocker(obstacle_tree *tree, const prefix_node *node, uint64_t rank)
{
    const greedy_turn *turn = &tree->turn;
    const uint64_t candidate = plan_candidate(turn->plan, turn->r, rank).bits;
    const fcidc_word rest = {candidate & bits_mask(node->left), node->left};
    size_t first = SIZE_MAX;
    for (size_t i = node->first; i < node->first + node->count; i++) {
        const obstacle *each = &tree->stack[i];
        if (each->row < first &&
            lcs_length(lcs_read(&each->word, each->state, rest)) + each->radius >=
                turn->plan->prefix + turn->r) {
            first = each->row;
        }
    }
    tree->meter->spent += node->count * (node->left / 2 + 1);
    return first;
}
