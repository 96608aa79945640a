#include "core/search/csp/consistency.h"

#include "core/base/bitset.h"
#include "core/base/number.h"
#include "core/metric/bits.h"

#include <string.h>

bool domains_forbidden(const csp_domains *domains, size_t node, size_t candidate,
                       uint64_t *forbidden)
{
    const search_csp *csp = domains->csp;
    const size_t limbs = domains->relations->limbs;
    const size_t end = csp->first[node + 1];
    bool supported = true;
    for (size_t arc = csp->first[node]; arc < end; forbidden += limbs) {
        const size_t other = csp->arcs[arc].other;
        memset(forbidden, 0, limbs * sizeof *forbidden);
        for (; arc < end && csp->arcs[arc].other == other; arc++) {
            bitset_unite(forbidden,
                         csp_forbidden(domains->relations, csp->arcs[arc].constraint, candidate),
                         limbs);
        }
        bitset_intersect(forbidden, domain_of(domains, other), limbs);
        supported &= !bitset_within(domain_of(domains, other), forbidden, limbs);
    }
    return supported;
}

/* `forbidden_sets` has room for what each candidate forbids. Returns false if it was stopped. */
static bool revise(search_worker *worker, const csp_domains *domains, size_t node,
                   uint64_t *forbidden_sets)
{
    const size_t limbs = domains->relations->limbs;
    const size_t length = csp_neighbours(domains->csp, node, NULL) * limbs;
    uint64_t kept[CSP_MAX_WORDS / 64] = {0};
    BITSET_FOR_EACH (candidate, domain_of(domains, node), limbs) {
        uint64_t *forbidden = &forbidden_sets[candidate * length];
        bool needed = domains_forbidden(domains, node, candidate, forbidden);
        uint64_t work = 8 * length;
        for (size_t other = bitset_next(kept, limbs, 0); needed && other != BITSET_END;
             other = bitset_next(kept, limbs, other + 1)) {
            if (bitset_within(&forbidden_sets[other * length], forbidden, length)) {
                needed = false;
            } else if (bitset_within(forbidden, &forbidden_sets[other * length], length)) {
                bitset_remove(kept, other);
            }
            work += 8;
        }
        if (needed) {
            bitset_add(kept, candidate);
        }
        if (!worker_spend_at(worker, domains->relations->r, work)) {
            return false;
        }
    }
    memcpy(domain_of(domains, node), kept, limbs * sizeof *kept);
    return true;
}

/* The least word that a permutation of the symbols makes of this one. */
static uint64_t least_renaming(unsigned width, fcidc_word word)
{
    unsigned names[FCIDC_MAX_SYMBOLS] = {0}; /* from 1, in order of first appearance */
    unsigned named = 0;
    uint64_t bits = 0;
    for (unsigned i = 0; i < word.length; i++) {
        unsigned *name = &names[word_symbol(width, word, i)];
        *name = *name > 0 ? *name : ++named;
        bits = bits << width | (*name - 1);
    }
    return bits;
}

/* A matrix's code stays one if all its words are reversed or the symbols are permuted, so one node
 * can keep to the least of each word's images. The node with most arcs gains most from that. */
static void break_symmetry(unsigned width, const csp_domains *domains)
{
    const search_csp *csp = domains->csp;
    size_t busiest = 0;
    for (size_t node = 1; node < csp->nodes; node++) {
        if (csp_arc_count(csp, node) > csp_arc_count(csp, busiest)) {
            busiest = node;
        }
    }
    for (size_t candidate = 0; candidate < domains->relations->count; candidate++) {
        const fcidc_word word = {domains->relations->words[candidate], domains->relations->r};
        if (word.bits > MIN_OF(least_renaming(width, word),
                               least_renaming(width, word_reverse_in(width, word)))) {
            bitset_remove(domain_of(domains, busiest), candidate);
        }
    }
}

bool consistency_enforce(search_worker *worker, const search_csp *csp,
                         const csp_relations *relations, csp_domains *domains)
{
    const size_t all_limbs = csp->nodes * relations->limbs;
    *domains =
        (csp_domains){csp, relations, worker_alloc(worker, all_limbs, sizeof(uint64_t)), false};
    const worker_block *mark = worker_mark(worker);
    uint64_t *forbidden_sets =
        worker_alloc(worker, relations->count, all_limbs * sizeof *forbidden_sets);
    bool going = domains->sets != NULL && forbidden_sets != NULL;
    for (size_t node = 0; node < csp->nodes && going; node++) {
        bitset_fill(domain_of(domains, node), relations->count);
    }
    if (going && csp->given != NULL) {
        bitset_intersect(domains->sets, csp->given, all_limbs);
    } else if (going && worker->problem->matrix != NULL) {
        break_symmetry(worker->problem->alphabet->width, domains);
    }
    for (size_t before = SIZE_MAX;
         going && !domains->empty && bitset_count(domains->sets, all_limbs) < before;) {
        before = bitset_count(domains->sets, all_limbs);
        for (size_t node = 0; node < csp->nodes && going && !domains->empty; node++) {
            going = revise(worker, domains, node, forbidden_sets);
            domains->empty = bitset_count(domain_of(domains, node), relations->limbs) == 0;
        }
    }
    worker_release(worker, mark);
    return going;
}
