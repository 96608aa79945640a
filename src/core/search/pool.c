#include "core/search/pool.h"

#include "core/base/number.h"
#include "core/search/placement.h"
#include "core/search/probe.h"
#include "core/search/repair.h"

#include <math.h>
#include <string.h>

enum {
    SAMPLES = 6, /* codes of a subset that choose its next node */
    LEAST_BLAME = 16
};

bool pool_has_code(const node_pool *pool, const node_subset *subset, uint64_t work)
{
    search_worker *worker = pool->worker;
    const worker_block *mark = worker_mark(worker);
    search_network part;
    search_placement placement;
    uint16_t choice[POOL_MAX_SUBSET];
    const bool found = network_part(worker, &pool->network, subset->nodes, subset->count, &part) &&
                       placement_begin(worker, &part, &pool->tables, &placement) &&
                       (placement_search(&placement, work / 2) ||
                        repair_search(worker, &part, &pool->tables, NULL, work / 2, choice));
    worker_release(worker, mark);
    return found;
}

/* Adds to each node's `room` the logarithm of the words that these choices leave it. */
static void add_room(const node_pool *pool, const node_subset *subset, const uint16_t *choice,
                     uint64_t *barred, uint32_t *room)
{
    const search_network *network = &pool->network;
    const size_t limbs = pool->tables.limbs;
    size_t links = 0;
    memset(barred, 0, network->nodes * limbs * sizeof *barred);
    for (size_t i = 0; i < subset->count; i++) {
        const size_t node = subset->nodes[i];
        for (size_t link = network->first[node];
             link < network->first[node + 1] && choice[i] != CHOICE_NONE; link++, links++) {
            bitset_unite(&barred[network->links[link].other * limbs],
                         network_barred(&pool->tables, network->links[link].rule, choice[i]),
                         limbs);
        }
    }
    for (size_t node = 0; node < network->nodes; node++) {
        /* In thirds, so that none is well below one; the fourth power gives quarter bits. */
        const uint64_t words =
            3 * (pool->tables.count - bitset_count(&barred[node * limbs], limbs)) + 1;
        room[node] += bits_width(words * words * words * words);
    }
    worker_spend(pool->worker, (links + 2 * network->nodes) * (2 + limbs));
}

static bool measure_room(const node_pool *pool, const node_subset *subset, uint64_t work,
                         uint32_t *room)
{
    search_worker *worker = pool->worker;
    search_network part;
    search_placement placement;
    uint64_t *barred =
        worker_take(worker, pool->network.nodes, pool->tables.limbs * sizeof *barred);
    if (barred == NULL ||
        !network_part(worker, &pool->network, subset->nodes, subset->count, &part) ||
        !placement_begin(worker, &part, &pool->tables, &placement)) {
        return false;
    }
    for (unsigned i = 0; i < SAMPLES; i++) {
        placement_scatter(&placement);
        placement_search(&placement, work / SAMPLES);
        add_room(pool, subset, placement.best, barred, room);
    }
    return worker_spend_at(worker, pool->tables.r, 0);
}

bool pool_grow(const node_pool *pool, node_subset *subset, uint64_t work)
{
    const size_t nodes = pool->network.nodes;
    uint32_t room[NETWORK_MAX_NODES] = {0};
    const worker_block *mark = worker_mark(pool->worker);
    const bool able = subset->count < MIN_OF(nodes, (size_t)POOL_MAX_SUBSET) &&
                      measure_room(pool, subset, work, room);
    worker_release(pool->worker, mark);
    if (!able) {
        return false;
    }
    for (size_t i = 0; i < subset->count; i++) {
        room[subset->nodes[i]] = UINT32_MAX;
    }
    size_t best = fcidc_random_below(&pool->worker->random, nodes);
    for (size_t i = 1, start = best; i < nodes; i++) {
        const size_t node = (start + i) % nodes;
        best = room[node] < room[best] ? node : best;
    }
    subset->nodes[subset->count++] = (uint16_t)best;
    return true;
}

static void order_by_blame(node_subset *subset, uint32_t *blame)
{
    for (size_t i = 1; i < subset->count; i++) {
        const uint16_t node = subset->nodes[i];
        const uint32_t its_blame = blame[i];
        size_t place = i;
        for (; place > 0 && blame[place - 1] < its_blame; place--) {
            blame[place] = blame[place - 1];
            subset->nodes[place] = subset->nodes[place - 1];
        }
        blame[place] = its_blame;
        subset->nodes[place] = node;
    }
}

double pool_assess(const node_pool *pool, node_subset *subset, unsigned probes)
{
    search_worker *worker = pool->worker;
    const worker_block *mark = worker_mark(worker);
    search_network part;
    uint32_t blame[POOL_MAX_SUBSET];
    for (size_t i = 0; i < subset->count; i++) {
        blame[i] = (uint32_t)(LEAST_BLAME + POOL_MAX_SUBSET / (i + 1));
    }
    double partial_codes = INFINITY;
    if (network_part(worker, &pool->network, subset->nodes, subset->count, &part)) {
        /* The first probes only settle the order. */
        probe_network(worker, &part, &pool->tables, probes, blame);
        partial_codes = probe_network(worker, &part, &pool->tables, probes, blame);
    }
    worker_release(worker, mark);
    order_by_blame(subset, blame);
    /* Each of the solver's conflicts takes time with the size of its clauses. */
    return partial_codes * (double)(subset->count * subset->count * pool->tables.count);
}
