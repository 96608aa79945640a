#include "core/construct/demand.h"

#include "core/base/number.h"
#include "core/construct/nearby.h"

enum { CHUNK = 4096, SINGLE_ENTRY_COST = 32 /* in entries of a whole row */ };

typedef struct {
    const greedy_turn *turn;
    demand_visitor *visit;
    void *user;
    size_t item;
    const uint32_t *values;
} demand_walk;

static bool offer(const demand_walk *walk, size_t item, unsigned entry)
{
    const greedy_plan *plan = walk->turn->plan;
    const size_t row = plan_row(plan, item);
    const unsigned needed = plan->prefix > 0 ? 2 * plan->recipe.t + 2 : entry;
    return row >= walk->turn->row || walk->visit(walk->user, row, needed);
}

static void scan_matrix_row(const demand_walk *walk, size_t end)
{
    int16_t entries[CHUNK];
    for (size_t first = 0; first < end; first += CHUNK) {
        const size_t count = MIN_OF((size_t)CHUNK, end - first);
        fcidc_matrix_row(walk->turn->plan->matrix, walk->item, first, count, entries);
        for (size_t i = 0; i < count; i++) {
            if (entries[i] > 0 && !offer(walk, first + i, (unsigned)entries[i])) {
                return;
            }
        }
    }
}

static void look_up_entries(const demand_walk *walk)
{
    const greedy_plan *plan = walk->turn->plan;
    for (size_t row = 0; row < walk->turn->row; row++) {
        const int entry = fcidc_matrix_entry(plan->matrix, walk->item, plan_item(plan, row));
        if (entry > 0 && !offer(walk, plan_item(plan, row), (unsigned)entry)) {
            return;
        }
    }
}

/* The entry of the type 1 matrix for a message within 2t. */
static bool offer_nearby(void *user, uint32_t message, unsigned distance)
{
    const demand_walk *walk = user;
    return walk->values[message] == walk->values[walk->item] ||
           offer(walk, message, 2 * walk->turn->plan->recipe.t + 2 - distance);
}

uint64_t demand_each(const greedy_turn *turn, demand_visitor *visit, void *user)
{
    const greedy_plan *plan = turn->plan;
    if (turn->row == 0 || turn->row == plan->rows) {
        return 1;
    }
    const size_t end = plan->items == NULL ? turn->row : plan->rows;
    demand_walk walk = {turn, visit, user, plan_item(plan, turn->row), NULL};
    if (turn->row * SINGLE_ENTRY_COST < MIN_OF(end, plan->ball_cost)) {
        look_up_entries(&walk);
        return turn->row * SINGLE_ENTRY_COST / 2;
    }
    if (end <= plan->ball_cost) {
        scan_matrix_row(&walk, end);
        return end / 2 + 1;
    }
    walk.values = fcidc_function_values(plan->function);
    const fcidc_word message = {walk.item, fcidc_function_k(plan->function)};
    return nearby_visit(message, plan->recipe.t, end, offer_nearby, &walk);
}

typedef struct {
    const greedy_turn *turn;
    fcidc_word word;
    fcidc_block *block;
    bool found;
} unmet_search;

static bool note_unmet(void *user, size_t row, unsigned needed)
{
    unmet_search *search = user;
    const greedy_turn *turn = search->turn;
    if (search->found && search->block->row < row) {
        return turn->plan->items != NULL; /* in counting order all the rest are later too */
    }
    const fcidc_word word = {turn->words[row], turn->r};
    const unsigned distance = fcidc_distance(plan_word(turn->plan, row, word), search->word);
    if (distance < needed) {
        *search->block = (fcidc_block){row, word, distance, needed};
        search->found = true;
    }
    return true;
}

bool demand_first_unmet(const greedy_turn *turn, fcidc_word candidate, fcidc_block *block)
{
    if (turn->row == turn->plan->rows) {
        return false;
    }
    unmet_search search = {turn, plan_word(turn->plan, turn->row, candidate), block, false};
    demand_each(turn, note_unmet, &search);
    return search.found;
}
