#include "core/search/sat/dendrogram.h"

#include "core/base/bitset.h"

#include <assert.h>
#include <string.h>

/* A slot holds one group, until that is joined to the group of an earlier slot. */
typedef struct {
    search_worker *worker;
    size_t slots, length; /* the length of what domains_forbidden() writes */
    uint16_t *group_in;
    uint64_t *by_all, *by_any; /* what all of a slot's candidates forbid, and what any does */
    uint32_t *disputed; /* for two slots, the words that only some of their candidates forbid */
} agglomeration;

static void measure(const agglomeration *merging, size_t a, size_t b)
{
    const uint64_t *all[] = {&merging->by_all[a * merging->length],
                             &merging->by_all[b * merging->length]};
    const uint64_t *any[] = {&merging->by_any[a * merging->length],
                             &merging->by_any[b * merging->length]};
    uint32_t count = 0;
    for (size_t i = 0; i < merging->length; i++) {
        count += bits_count((any[0][i] | any[1][i]) & ~(all[0][i] & all[1][i]));
    }
    merging->disputed[a * merging->slots + b] = merging->disputed[b * merging->slots + a] = count;
}

/* `open` lists the slots that still hold a group. Returns the places in it of the closest two. */
static void find_closest(const agglomeration *merging, const uint16_t *open, size_t count,
                         size_t places[2])
{
    uint32_t least = UINT32_MAX;
    for (size_t i = 1; i < count; i++) {
        const uint32_t *disputed = &merging->disputed[open[i] * merging->slots];
        for (size_t j = 0; j < i; j++) {
            if (disputed[open[j]] < least) {
                least = disputed[open[j]];
                places[0] = j;
                places[1] = i;
            }
        }
    }
}

static bool join_all(const agglomeration *merging, size_t limbs, dendrogram *tree)
{
    const size_t length = merging->length;
    uint16_t open[CSP_MAX_WORDS];
    for (size_t slot = 0; slot < merging->slots; slot++) {
        open[slot] = merging->group_in[slot] = (uint16_t)slot;
        for (size_t other = 0; other < slot; other++) {
            measure(merging, slot, other);
        }
        if (!worker_spend(merging->worker, slot * (length + 2))) {
            return false;
        }
    }
    for (size_t count = merging->slots, group = count; count > 1; group++) {
        size_t places[2] = {0, 1};
        find_closest(merging, open, count, places);
        const size_t kept = open[places[0]];
        const size_t gone = open[places[1]];
        open[places[1]] = open[--count];
        for (size_t i = 0; i < 2; i++) {
            const uint16_t half = tree->halves[group][i] = merging->group_in[i == 0 ? kept : gone];
            bitset_unite(&tree->members[group * limbs], &tree->members[half * limbs], limbs);
        }
        merging->group_in[kept] = (uint16_t)group;
        bitset_intersect(&merging->by_all[kept * length], &merging->by_all[gone * length], length);
        bitset_unite(&merging->by_any[kept * length], &merging->by_any[gone * length], length);
        for (size_t i = 0; i < count; i++) {
            measure(merging, kept, open[i]);
        }
        if (!worker_spend(merging->worker, count * (length + 2 + count / 4))) {
            return false;
        }
    }
    return true;
}

bool dendrogram_make(search_worker *worker, const csp_domains *domains, size_t node,
                     dendrogram *tree)
{
    const size_t limbs = domains->relations->limbs;
    const size_t leaves = bitset_count(domain_of(domains, node), limbs);
    assert(leaves > 0);
    const size_t count = 2 * leaves - 1;
    *tree = (dendrogram){leaves, count, worker_alloc(worker, count, sizeof *tree->halves),
                         worker_alloc(worker, count, limbs * sizeof *tree->members)};
    const worker_block *mark = worker_mark(worker);
    const size_t length = csp_neighbours(domains->csp, node, NULL) * limbs;
    const agglomeration merging = {worker,
                                   leaves,
                                   length,
                                   worker_alloc(worker, leaves, sizeof *merging.group_in),
                                   worker_alloc(worker, leaves, length * sizeof *merging.by_all),
                                   worker_alloc(worker, leaves, length * sizeof *merging.by_any),
                                   worker_alloc(worker, leaves * leaves, sizeof *merging.disputed)};
    bool made = tree->halves != NULL && tree->members != NULL && merging.group_in != NULL &&
                merging.by_all != NULL && merging.by_any != NULL && merging.disputed != NULL;
    if (made) {
        size_t leaf = 0;
        BITSET_FOR_EACH (candidate, domain_of(domains, node), limbs) {
            bitset_add(&tree->members[leaf * limbs], candidate);
            domains_forbidden(domains, node, candidate, &merging.by_all[leaf++ * length]);
        }
        memcpy(merging.by_any, merging.by_all, leaves * length * sizeof *merging.by_any);
        made = join_all(&merging, limbs, tree);
    }
    worker_release(worker, mark);
    return made;
}
