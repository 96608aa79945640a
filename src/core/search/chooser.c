#include "core/search/chooser.h"

#include <string.h>

enum {
    MAX_LIMBS = NETWORK_MAX_WORDS / 64,
    LEVELS = 6 /* of the number of clashes; the last two stand for any number */
};

bool chooser_begin(search_worker *worker, const search_network *network,
                   const network_tables *tables, word_chooser *chooser)
{
    *chooser = (word_chooser){
        worker, network, tables, worker_take(worker, network->nodes, sizeof *chooser->choice),
        worker_take(worker, network->nodes, tables->limbs * sizeof *chooser->barred)};
    for (size_t node = 0; node < network->nodes && chooser->choice != NULL; node++) {
        chooser->choice[node] = CHOICE_NONE;
    }
    return chooser->choice != NULL && chooser->barred != NULL;
}

/* Lists the neighbours that have a word, with what each bars. Returns how many there are. */
static size_t gather_neighbours(const word_chooser *chooser, size_t node, uint16_t *neighbours)
{
    const search_network *network = chooser->network;
    const size_t limbs = chooser->tables->limbs;
    size_t count = 0;
    for (size_t i = network->first[node]; i < network->first[node + 1]; i++) {
        const network_link link = network->links[i];
        if (chooser->choice[link.other] == CHOICE_NONE) {
            continue;
        }
        const uint64_t *barred = network_barred(chooser->tables, network->rules[link.rule].mirror,
                                                chooser->choice[link.other]);
        const bool again = count > 0 && neighbours[count - 1] == link.other;
        count += !again;
        neighbours[count - 1] = link.other;
        uint64_t *all = &chooser->barred[(count - 1) * limbs];
        for (size_t limb = 0; limb < limbs; limb++) {
            all[limb] = (again ? all[limb] : 0) | barred[limb];
        }
    }
    return count;
}

/* The candidates without a clash; failing those, the ones with the fewest or one more. The clashes
 * of 64 candidates are counted at once. */
static void shortlist(const word_chooser *chooser, size_t neighbours, size_t avoided,
                      uint64_t *list)
{
    const network_tables *tables = chooser->tables;
    uint64_t at_most[LEVELS][MAX_LIMBS];
    uint64_t any[LEVELS] = {0};
    for (size_t limb = 0; limb < tables->limbs; limb++) {
        uint64_t allowed = bits_mask((unsigned)(tables->count - 64 * limb));
        if (avoided / 64 == limb && tables->count > 1) {
            bitset_remove(&allowed, avoided % 64);
        }
        uint64_t more_than[LEVELS] = {0};
        for (size_t i = 0; i < neighbours; i++) {
            const uint64_t barred = chooser->barred[i * tables->limbs + limb];
            more_than[3] |= more_than[2] & barred;
            more_than[2] |= more_than[1] & barred;
            more_than[1] |= more_than[0] & barred;
            more_than[0] |= barred;
        }
        for (size_t level = 0; level < LEVELS; level++) {
            at_most[level][limb] = allowed & ~more_than[level];
            any[level] |= at_most[level][limb];
        }
    }
    size_t fewest = 0;
    while (fewest < LEVELS - 2 && any[fewest] == 0) {
        fewest++;
    }
    memcpy(list, at_most[fewest > 0 ? fewest + 1 : 0], tables->limbs * sizeof *list);
}

word_pick chooser_pick(const word_chooser *chooser, size_t node, const uint16_t *weights,
                       size_t avoided)
{
    const network_tables *tables = chooser->tables;
    uint16_t neighbours[NETWORK_MAX_NODES];
    uint64_t list[MAX_LIMBS];
    const size_t count = gather_neighbours(chooser, node, neighbours);
    shortlist(chooser, count, avoided, list);
    word_pick best = {0, UINT32_MAX};
    uint64_t best_lot = 0;
    uint64_t work = 60 + network_link_count(chooser->network, node) * (4 + tables->limbs);
    BITSET_FOR_EACH (candidate, list, tables->limbs) {
        uint32_t cost = 0;
        for (size_t i = 0; i < count; i++) {
            cost += (uint32_t)weights[neighbours[i]] *
                    bitset_has(&chooser->barred[i * tables->limbs], candidate);
        }
        work += count + 4;
        if (cost > best.cost) {
            continue;
        }
        /* Ties go by a lot that favours the candidates with few descendants. */
        const uint64_t lot =
            candidate + fcidc_random_next(&chooser->worker->random) % tables->count;
        if (cost < best.cost || lot < best_lot) {
            best = (word_pick){(uint16_t)candidate, cost};
            best_lot = lot;
        }
    }
    worker_spend(chooser->worker, work);
    return best;
}
