#include "core/search/repair.h"

#include "core/metric/bits.h"
#include "core/search/chooser.h"
#include "core/search/clashes.h"

#include <string.h>

typedef struct {
    word_chooser chooser;
    clash_set clashes;
    const uint16_t *twins;
    uint16_t complements[NETWORK_MAX_WORDS]; /* of the candidates */
    size_t last_moved;
} repair_state;

static void set_word(repair_state *repair, size_t node, size_t candidate)
{
    const search_network *network = repair->chooser.network;
    const size_t end = network->first[node + 1];
    repair->chooser.choice[node] = (uint16_t)candidate;
    for (size_t link = network->first[node]; link < end;) {
        const size_t other = network->links[link].other;
        bool clash = false;
        for (; link < end && network->links[link].other == other; link++) {
            clash |= chooser_clashes(&repair->chooser, network->links[link], candidate);
        }
        if (clash != clashes_has(&repair->clashes, node, other)) {
            clashes_toggle(&repair->clashes, node, other);
        }
    }
    worker_spend(repair->chooser.worker, 4 * network_link_count(network, node));
}

static void move(repair_state *repair, size_t node, size_t candidate)
{
    set_word(repair, node, candidate);
    if (repair->twins != NULL) {
        set_word(repair, repair->twins[node], repair->complements[candidate]);
    }
    repair->last_moved = node;
}

/* The node's best other word, and by how much that lowers the weight of the clashes. */
static int64_t gain_at(const repair_state *repair, size_t node, uint16_t *candidate)
{
    const clash_set *clashes = &repair->clashes;
    const uint16_t *weights = &clashes->weights[node * clashes->rows];
    const word_pick pick =
        chooser_pick(&repair->chooser, node, weights, repair->chooser.choice[node]);
    int64_t gain = -(int64_t)pick.cost;
    for (size_t i = 0; i < clashes->count; i++) {
        const uint16_t *pair = clashes->pairs[i];
        if (pair[0] == node || pair[1] == node) {
            gain += weights[pair[0] + pair[1] - node];
        }
    }
    worker_spend(repair->chooser.worker, 2 * clashes->count);
    *candidate = pick.candidate;
    return gain;
}

/* Moves the better end of a random clash, unless that would be a loss. */
static void step(repair_state *repair)
{
    fcidc_random *random = &repair->chooser.worker->random;
    const uint16_t *pair = repair->clashes.pairs[fcidc_random_below(random, repair->clashes.count)];
    const size_t first = fcidc_random_next(random) % 2;
    int64_t best_gain = -1;
    size_t best_node = 0;
    uint16_t best_candidate = 0;
    for (size_t i = 0; i < 2; i++) {
        const size_t node = pair[(first + i) % 2];
        uint16_t candidate = 0;
        const int64_t gain = node != repair->last_moved ? gain_at(repair, node, &candidate) : -1;
        if (gain > best_gain) {
            best_gain = gain;
            best_node = node;
            best_candidate = candidate;
        }
    }
    repair->last_moved = SIZE_MAX;
    if (best_gain >= 0) {
        move(repair, best_node, best_candidate);
    }
    if (best_gain <= 0) {
        clashes_add_weight(repair->chooser.worker, &repair->clashes);
    }
}

/* Complements have equally many descendants, so most candidates have theirs among the others. */
static void find_complements(repair_state *repair)
{
    const network_tables *tables = repair->chooser.tables;
    for (size_t a = 0; a < tables->count && worker_spend(repair->chooser.worker, a / 2); a++) {
        const uint64_t complement = word_complement((fcidc_word){tables->words[a], tables->r}).bits;
        repair->complements[a] = (uint16_t)a;
        for (size_t b = 0; b < a; b++) {
            if (tables->words[b] == complement) {
                repair->complements[a] = (uint16_t)b;
                repair->complements[b] = (uint16_t)a;
            }
        }
    }
}

bool repair_search(search_worker *worker, const search_network *network,
                   const network_tables *tables, const uint16_t *twins, uint64_t work,
                   uint16_t *choice)
{
    const uint64_t deadline = worker->spent + work;
    repair_state repair = {.twins = twins};
    if (!clashes_begin(worker, network->nodes, &repair.clashes) ||
        !chooser_begin(worker, network, tables, &repair.chooser)) {
        return false;
    }
    if (twins != NULL) {
        find_complements(&repair);
    }
    for (size_t node = 0; node < network->nodes; node++) {
        if (!worker_spend(worker, 0)) {
            return false;
        }
        const uint16_t *weights = repair.clashes.weights; /* any row, as all are equal yet */
        move(&repair, node, chooser_pick(&repair.chooser, node, weights, CHOICE_NONE).candidate);
    }
    while (repair.clashes.count > 0 && worker->spent < deadline &&
           worker_spend_at(worker, tables->r, 40)) {
        step(&repair);
    }
    memcpy(choice, repair.chooser.choice, network->nodes * sizeof *choice);
    return repair.clashes.count == 0;
}
