#include "core/search/groups.h"

#include "core/base/bitset.h"

#include <string.h>

/* A slot holds one group, until that is joined to the group of an earlier slot. */
typedef struct {
    search_worker *worker;
    size_t slots, length; /* the length of a footprint */
    uint16_t *group_in;
    uint64_t *by_all, *by_any; /* what all of a slot's candidates bar, and what any does */
    uint32_t *disputed;        /* for two slots, the words that only some of their candidates bar */
} group_joiner;

static void measure(const group_joiner *joiner, size_t a, size_t b)
{
    const uint64_t *all[] = {&joiner->by_all[a * joiner->length],
                             &joiner->by_all[b * joiner->length]};
    const uint64_t *any[] = {&joiner->by_any[a * joiner->length],
                             &joiner->by_any[b * joiner->length]};
    uint32_t count = 0;
    for (size_t i = 0; i < joiner->length; i++) {
        count += bits_count((any[0][i] | any[1][i]) & ~(all[0][i] & all[1][i]));
    }
    joiner->disputed[a * joiner->slots + b] = joiner->disputed[b * joiner->slots + a] = count;
}

/* `open` lists the slots that still hold a group. Returns the places in it of the closest two. */
static void find_closest(const group_joiner *joiner, const uint16_t *open, size_t count,
                         size_t places[2])
{
    uint32_t least = UINT32_MAX;
    for (size_t i = 1; i < count; i++) {
        const uint32_t *disputed = &joiner->disputed[open[i] * joiner->slots];
        for (size_t j = 0; j < i; j++) {
            if (disputed[open[j]] < least) {
                least = disputed[open[j]];
                places[0] = j;
                places[1] = i;
            }
        }
    }
}

static bool join_all(const group_joiner *joiner, size_t limbs, group_tree *tree)
{
    const size_t length = joiner->length;
    uint16_t open[NETWORK_MAX_WORDS];
    for (size_t slot = 0; slot < joiner->slots; slot++) {
        open[slot] = joiner->group_in[slot] = (uint16_t)slot;
        for (size_t other = 0; other < slot; other++) {
            measure(joiner, slot, other);
        }
        if (!worker_spend(joiner->worker, slot * (length + 2))) {
            return false;
        }
    }
    for (size_t count = joiner->slots, group = count; count > 1; group++) {
        size_t places[2] = {0, 1};
        find_closest(joiner, open, count, places);
        const size_t kept = open[places[0]];
        const size_t gone = open[places[1]];
        open[places[1]] = open[--count];
        for (size_t i = 0; i < 2; i++) {
            const uint16_t half = tree->halves[group][i] = joiner->group_in[i == 0 ? kept : gone];
            bitset_unite(&tree->members[group * limbs], &tree->members[half * limbs], limbs);
        }
        joiner->group_in[kept] = (uint16_t)group;
        bitset_intersect(&joiner->by_all[kept * length], &joiner->by_all[gone * length], length);
        bitset_unite(&joiner->by_any[kept * length], &joiner->by_any[gone * length], length);
        for (size_t i = 0; i < count; i++) {
            measure(joiner, kept, open[i]);
        }
        if (!worker_spend(joiner->worker, count * (length + 2 + count / 4))) {
            return false;
        }
    }
    return true;
}

bool groups_make(search_worker *worker, const search_domains *domains, size_t node,
                 group_tree *tree)
{
    const size_t limbs = domains->tables->limbs;
    const size_t leaves = bitset_count(domain_of(domains, node), limbs);
    const size_t count = 2 * leaves - 1;
    *tree = (group_tree){leaves, count, worker_take(worker, count, sizeof *tree->halves),
                         worker_take(worker, count, limbs * sizeof *tree->members)};
    const worker_block *mark = worker_mark(worker);
    const size_t length = network_neighbours(domains->network, node, NULL) * limbs;
    const group_joiner joiner = {worker,
                                 leaves,
                                 length,
                                 worker_take(worker, leaves, sizeof *joiner.group_in),
                                 worker_take(worker, leaves, length * sizeof *joiner.by_all),
                                 worker_take(worker, leaves, length * sizeof *joiner.by_any),
                                 worker_take(worker, leaves * leaves, sizeof *joiner.disputed)};
    bool made = tree->halves != NULL && tree->members != NULL && joiner.group_in != NULL &&
                joiner.by_all != NULL && joiner.by_any != NULL && joiner.disputed != NULL;
    if (made) {
        size_t leaf = 0;
        BITSET_FOR_EACH (candidate, domain_of(domains, node), limbs) {
            bitset_add(&tree->members[leaf * limbs], candidate);
            domains_footprint(domains, node, candidate, &joiner.by_all[leaf++ * length]);
        }
        memcpy(joiner.by_any, joiner.by_all, leaves * length * sizeof *joiner.by_any);
        made = join_all(&joiner, limbs, tree);
    }
    worker_release(worker, mark);
    return made;
}
