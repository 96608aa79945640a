#include "core/search/probe.h"

#include "core/base/bitset.h"

#include <math.h>
#include <string.h>

enum {
    PLACED = UINT16_MAX,
    TRIES = 8 /* a node's words are sampled until this many have left room for the others */
};

typedef struct {
    search_worker *worker;
    const search_network *network;
    const network_tables *tables;
    uint32_t *blame;
    uint64_t *free_words; /* for each node */
    uint16_t *room;       /* how many those are, or PLACED */
} probe_state;

static size_t most_cramped(const probe_state *probe)
{
    size_t best = SIZE_MAX;
    for (size_t node = 0; node < probe->network->nodes; node++) {
        if (probe->room[node] != PLACED &&
            (best == SIZE_MAX || (uint64_t)probe->room[node] * probe->blame[best] <
                                     (uint64_t)probe->room[best] * probe->blame[node])) {
            best = node;
        }
    }
    return best;
}

/* Whether a candidate leaves every neighbour a word. With `keep`, the node takes it. */
static bool try_candidate(const probe_state *probe, size_t node, size_t candidate, bool keep)
{
    const search_network *network = probe->network;
    const size_t limbs = probe->tables->limbs;
    const size_t end = network->first[node + 1];
    worker_spend(probe->worker, network_link_count(network, node) * (2 + limbs));
    for (size_t link = network->first[node]; link < end;) {
        const size_t other = network->links[link].other;
        uint64_t *free_words = &probe->free_words[other * limbs];
        uint64_t scratch[NETWORK_MAX_WORDS / 64];
        uint64_t *left = keep ? free_words : scratch;
        for (; link < end && network->links[link].other == other; link++, free_words = left) {
            bitset_subtract(left, free_words,
                            network_barred(probe->tables, network->links[link].rule, candidate),
                            limbs);
        }
        if (probe->room[other] == PLACED) {
            continue;
        }
        if (bitset_next(left, limbs, 0) == BITSET_END) {
            probe->blame[node]++;
            probe->blame[other]++;
            return false;
        }
        if (keep) {
            probe->room[other] = (uint16_t)bitset_count(left, limbs);
        }
    }
    return true;
}

/* Gives the node a random word that leaves room. Returns about how many such words it had. */
static double place(const probe_state *probe, size_t node)
{
    const size_t limbs = probe->tables->limbs;
    uint16_t candidates[NETWORK_MAX_WORDS];
    size_t count = 0;
    BITSET_FOR_EACH (candidate, &probe->free_words[node * limbs], limbs) {
        candidates[count++] = (uint16_t)candidate;
    }
    probe->room[node] = PLACED;
    size_t tried = 0;
    size_t fitting = 0;
    size_t chosen = 0;
    for (; tried < count && fitting < TRIES; tried++) {
        uint16_t *drawn = &candidates[fcidc_random_below(&probe->worker->random, count - tried)];
        if (try_candidate(probe, node, *drawn, false)) {
            chosen = *drawn;
            fitting++;
        }
        *drawn = candidates[count - tried - 1];
    }
    if (fitting > 0) {
        try_candidate(probe, node, chosen, true);
    }
    return (double)(fitting * count) / (double)tried;
}

static double probe_once(const probe_state *probe)
{
    const network_tables *tables = probe->tables;
    const size_t nodes = probe->network->nodes;
    memset(probe->free_words, 0, tables->limbs * sizeof *probe->free_words);
    bitset_fill(probe->free_words, tables->count);
    for (size_t node = 0; node < nodes; node++) {
        memmove(&probe->free_words[node * tables->limbs], probe->free_words,
                tables->limbs * sizeof *probe->free_words);
        probe->room[node] = (uint16_t)tables->count;
    }
    double total = 0;
    double at_depth = 1;
    for (size_t depth = 0;
         depth < nodes && at_depth > 0 && worker_spend(probe->worker, 2 * nodes + tables->count);
         depth++) {
        total += at_depth;
        at_depth *= place(probe, most_cramped(probe));
    }
    return total;
}

double probe_network(search_worker *worker, const search_network *network,
                     const network_tables *tables, unsigned count, uint32_t *blame)
{
    const worker_block *mark = worker_mark(worker);
    probe_state probe = {.worker = worker, .network = network, .tables = tables};
    probe.blame = blame;
    probe.free_words = worker_take(worker, network->nodes, tables->limbs * sizeof(uint64_t));
    probe.room = worker_take(worker, network->nodes, sizeof *probe.room);
    double total = 0;
    for (unsigned i = 0; i < count && isfinite(total); i++) {
        const bool able =
            probe.free_words != NULL && probe.room != NULL && worker_spend_at(worker, tables->r, 0);
        total += able ? probe_once(&probe) : INFINITY;
    }
    worker_release(worker, mark);
    return total / count;
}
