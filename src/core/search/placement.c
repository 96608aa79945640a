#include "core/search/placement.h"

#include "core/base/number.h"

#include <string.h>

enum { STEPS_PER_NODE = 100 }; /* between halvings of the weights, which forget old trouble */

static void clear(search_placement *placement)
{
    const size_t nodes = placement->chooser.network->nodes;
    placement->waiting_count = placement->fewest_waiting = nodes;
    for (size_t node = 0; node < nodes; node++) {
        placement->chooser.choice[node] = CHOICE_NONE;
        placement->best[node] = placement->former[node] = CHOICE_NONE;
        placement->weights[node] = 1;
        placement->waiting[node] = (uint16_t)node;
    }
}

bool placement_begin(search_worker *worker, const search_network *network,
                     const network_tables *tables, search_placement *placement)
{
    const size_t nodes = network->nodes;
    uint16_t *lists = worker_take(worker, 4 * nodes, sizeof *lists);
    if (lists == NULL) {
        return false;
    }
    *placement = (search_placement){.best = lists,
                                    .former = lists + nodes,
                                    .weights = lists + 2 * nodes,
                                    .waiting = lists + 3 * nodes};
    if (!chooser_begin(worker, network, tables, &placement->chooser)) {
        return false;
    }
    clear(placement);
    return true;
}

void placement_scatter(search_placement *placement)
{
    const word_chooser *chooser = &placement->chooser;
    clear(placement);
    for (size_t node = chooser->network->nodes; node-- > 0;) {
        placement_put(placement, node,
                      fcidc_random_below(&chooser->worker->random, chooser->tables->count));
    }
}

void placement_put(search_placement *placement, size_t node, size_t candidate)
{
    const word_chooser *chooser = &placement->chooser;
    const search_network *network = chooser->network;
    size_t place = placement->waiting_count - 1;
    while (placement->waiting[place] != node) {
        place--;
    }
    placement->waiting[place] = placement->waiting[--placement->waiting_count];
    chooser->choice[node] = (uint16_t)candidate;
    for (size_t i = network->first[node]; i < network->first[node + 1]; i++) {
        const network_link link = network->links[i];
        if (chooser_clashes(chooser, link, candidate)) {
            placement->former[link.other] = chooser->choice[link.other];
            chooser->choice[link.other] = CHOICE_NONE;
            placement->waiting[placement->waiting_count++] = link.other;
        }
    }
    worker_spend(chooser->worker,
                 20 + 2 * network_link_count(network, node) + placement->waiting_count);
}

static void remember_best(search_placement *placement)
{
    if (placement->waiting_count < placement->fewest_waiting) {
        placement->fewest_waiting = placement->waiting_count;
        memcpy(placement->best, placement->chooser.choice,
               placement->chooser.network->nodes * sizeof *placement->best);
    }
}

static void add_weight(search_placement *placement)
{
    const size_t nodes = placement->chooser.network->nodes;
    for (size_t i = 0; i < placement->waiting_count; i++) {
        uint16_t *weight = &placement->weights[placement->waiting[i]];
        *weight = (uint16_t)MIN_OF(*weight + 1, UINT16_MAX);
    }
    if (++placement->steps % (STEPS_PER_NODE * nodes) == 0) {
        for (size_t node = 0; node < nodes; node++) {
            placement->weights[node] = placement->weights[node] / 2 + 1;
        }
    }
}

bool placement_search(search_placement *placement, uint64_t work)
{
    const word_chooser *chooser = &placement->chooser;
    search_worker *worker = chooser->worker;
    const uint64_t deadline = worker->spent + work;
    remember_best(placement);
    while (placement->waiting_count > 0 && worker->spent < deadline &&
           worker_spend_at(worker, chooser->tables->r, 0)) {
        const size_t node =
            placement->waiting[fcidc_random_below(&worker->random, placement->waiting_count)];
        const word_pick pick =
            chooser_pick(chooser, node, placement->weights, placement->former[node]);
        placement_put(placement, node, pick.candidate);
        remember_best(placement);
        add_weight(placement);
    }
    return placement->waiting_count == 0;
}
