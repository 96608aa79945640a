#include "core/greedy/requirements.h"

#include "core/base/number.h"
#include "core/metric/neighbours.h"

enum { CHUNK = 4096, SINGLE_ENTRY_COST = 32 /* in entries of a whole row */ };

typedef struct {
    const greedy_turn *turn;
    requirement_visitor *visit;
    void *user;
    size_t item;
    const uint32_t *values;
} requirement_scan;

static bool offer(const requirement_scan *scan, size_t item, unsigned entry)
{
    const greedy_instance *instance = scan->turn->instance;
    const size_t row = instance_row(instance, item);
    const unsigned needed =
        instance->prefix > 0 ? fcidc_distance_needed(&fcidc_insdel, instance->recipe.t) : entry;
    return row >= scan->turn->row || scan->visit(scan->user, row, needed);
}

static void scan_matrix_row(const requirement_scan *scan, size_t end)
{
    int16_t entries[CHUNK];
    for (size_t first = 0; first < end; first += CHUNK) {
        const size_t count = MIN_OF((size_t)CHUNK, end - first);
        fcidc_matrix_row(scan->turn->instance->matrix, scan->item, first, count, entries);
        for (size_t i = 0; i < count; i++) {
            if (entries[i] > 0 && !offer(scan, first + i, (unsigned)entries[i])) {
                return;
            }
        }
    }
}

static void look_up_entries(const requirement_scan *scan)
{
    const greedy_instance *instance = scan->turn->instance;
    for (size_t row = 0; row < scan->turn->row; row++) {
        const int entry =
            fcidc_matrix_entry(instance->matrix, scan->item, instance_item(instance, row));
        if (entry > 0 && !offer(scan, instance_item(instance, row), (unsigned)entry)) {
            return;
        }
    }
}

/* The entry of the type 1 matrix for a message within 2t. */
static bool offer_neighbour(void *user, uint32_t message, unsigned distance)
{
    const requirement_scan *scan = user;
    return scan->values[message] == scan->values[scan->item] ||
           offer(scan, message,
                 fcidc_distance_needed(&fcidc_insdel, scan->turn->instance->recipe.t) - distance);
}

static uint64_t visit_for(const greedy_turn *turn, size_t row, requirement_visitor *visit,
                          void *user)
{
    const greedy_instance *instance = turn->instance;
    if (turn->row == 0 || turn->row == instance->rows) {
        return 1;
    }
    const size_t end = instance->items == NULL ? turn->row : instance->rows;
    requirement_scan scan = {turn, visit, user, instance_item(instance, row), NULL};
    if (turn->row * SINGLE_ENTRY_COST < MIN_OF(end, instance->ball_cost)) {
        look_up_entries(&scan);
        return turn->row * SINGLE_ENTRY_COST / 2;
    }
    if (end <= instance->ball_cost) {
        scan_matrix_row(&scan, end);
        return end / 2 + 1;
    }
    scan.values = fcidc_function_values(instance->function);
    const fcidc_word message = {scan.item, fcidc_function_k(instance->function)};
    return neighbours_visit_in(instance->alphabet, message, instance->recipe.t, end,
                               offer_neighbour, &scan);
}

uint64_t requirements_visit(const greedy_turn *turn, requirement_visitor *visit, void *user)
{
    return visit_for(turn, turn->row, visit, user);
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
        return turn->instance->items != NULL; /* in counting order all the rest are later too */
    }
    const fcidc_word word = {turn->words[row], turn->r};
    const unsigned distance = fcidc_distance_in(
        turn->instance->alphabet, instance_word(turn->instance, row, word), search->word);
    if (distance < needed) {
        *search->block = (fcidc_block){row, word, distance, needed};
        search->found = true;
    }
    return true;
}

bool requirements_first_unmet(const greedy_turn *turn, fcidc_word candidate, fcidc_block *block)
{
    return requirements_first_unmet_at(turn, turn->row, candidate, block);
}

bool requirements_first_unmet_at(const greedy_turn *turn, size_t row, fcidc_word candidate,
                                 fcidc_block *block)
{
    if (row >= turn->instance->rows) {
        return false;
    }
    unmet_search search = {turn, instance_word(turn->instance, row, candidate), block, false};
    visit_for(turn, row, note_unmet, &search);
    return search.found;
}
