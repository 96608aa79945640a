#include "core/search/domains.h"

#include "core/base/bitset.h"
#include "core/base/number.h"
#include "core/metric/bits.h"

#include <string.h>

bool domains_footprint(const search_domains *domains, size_t node, size_t candidate,
                       uint64_t *print)
{
    const search_network *network = domains->network;
    const size_t limbs = domains->tables->limbs;
    const size_t end = network->first[node + 1];
    bool leaves_room = true;
    for (size_t link = network->first[node]; link < end; print += limbs) {
        const size_t other = network->links[link].other;
        memset(print, 0, limbs * sizeof *print);
        for (; link < end && network->links[link].other == other; link++) {
            bitset_unite(print,
                         network_barred(domains->tables, network->links[link].rule, candidate),
                         limbs);
        }
        bitset_intersect(print, domain_of(domains, other), limbs);
        leaves_room &= !bitset_within(domain_of(domains, other), print, limbs);
    }
    return leaves_room;
}

/* `prints` has room for a footprint of each candidate. Returns false if it was stopped. */
static bool reduce_node(search_worker *worker, const search_domains *domains, size_t node,
                        uint64_t *prints)
{
    const size_t limbs = domains->tables->limbs;
    const size_t length = network_neighbours(domains->network, node, NULL) * limbs;
    uint64_t kept[NETWORK_MAX_WORDS / 64] = {0};
    BITSET_FOR_EACH (candidate, domain_of(domains, node), limbs) {
        uint64_t *print = &prints[candidate * length];
        bool needed = domains_footprint(domains, node, candidate, print);
        uint64_t work = 8 * length;
        for (size_t other = bitset_next(kept, limbs, 0); needed && other != BITSET_END;
             other = bitset_next(kept, limbs, other + 1)) {
            if (bitset_within(&prints[other * length], print, length)) {
                needed = false;
            } else if (bitset_within(print, &prints[other * length], length)) {
                bitset_remove(kept, other);
            }
            work += 8;
        }
        if (needed) {
            bitset_add(kept, candidate);
        }
        if (!worker_spend_at(worker, domains->tables->r, work)) {
            return false;
        }
    }
    memcpy(domain_of(domains, node), kept, limbs * sizeof *kept);
    return true;
}

/* A matrix's code stays one if all its words are complemented or reversed, so one node can keep to
 * the least of each word's four images. The node with most links gains most from that. */
static void break_symmetry(const search_domains *domains)
{
    const search_network *network = domains->network;
    size_t busiest = 0;
    for (size_t node = 1; node < network->nodes; node++) {
        if (network_link_count(network, node) > network_link_count(network, busiest)) {
            busiest = node;
        }
    }
    for (size_t candidate = 0; candidate < domains->tables->count; candidate++) {
        const fcidc_word word = {domains->tables->words[candidate], domains->tables->r};
        const fcidc_word reverse = word_reverse(word);
        if (word.bits > word_complement(word).bits ||
            word.bits > MIN_OF(reverse.bits, word_complement(reverse).bits)) {
            bitset_remove(domain_of(domains, busiest), candidate);
        }
    }
}

bool domains_reduce(search_worker *worker, const search_network *network,
                    const network_tables *tables, search_domains *domains)
{
    const size_t all_limbs = network->nodes * tables->limbs;
    *domains =
        (search_domains){network, tables, worker_take(worker, all_limbs, sizeof(uint64_t)), false};
    const worker_block *mark = worker_mark(worker);
    uint64_t *prints = worker_take(worker, tables->count, all_limbs * sizeof *prints);
    bool going = domains->sets != NULL && prints != NULL;
    for (size_t node = 0; node < network->nodes && going; node++) {
        bitset_fill(domain_of(domains, node), tables->count);
    }
    if (going && worker->problem->matrix != NULL) {
        break_symmetry(domains);
    }
    for (size_t before = SIZE_MAX;
         going && !domains->empty && bitset_count(domains->sets, all_limbs) < before;) {
        before = bitset_count(domains->sets, all_limbs);
        for (size_t node = 0; node < network->nodes && going && !domains->empty; node++) {
            going = reduce_node(worker, domains, node, prints);
            domains->empty = bitset_count(domain_of(domains, node), tables->limbs) == 0;
        }
    }
    worker_release(worker, mark);
    return going;
}
