#include "core/search/network.h"

#include "core/base/bitset.h"
#include "core/base/number.h"
#include "core/search/draft.h"

#include <string.h>

enum { LONGEST_TAIL = 6 }; /* the rules double with each bit */

static void list_rules(search_network *network, unsigned longest_tail, unsigned t)
{
    for (fcidc_word tail = {0, 0}; tail.length <= longest_tail; tail.length++) {
        for (tail.bits = 0; tail.bits < 1U << tail.length; tail.bits++) {
            for (unsigned slack = 0; slack + tail.length <= t; slack++) {
                const uint16_t rule = (uint16_t)network->rule_count++;
                network->rules[rule] = (network_rule){tail, slack, false, rule};
                if (tail.length > 0) {
                    network->rules[rule].mirror++;
                    network->rules[network->rule_count++] = (network_rule){tail, slack, true, rule};
                }
            }
        }
    }
}

bool network_suits(const search_problem *problem)
{
    return problem->widest > 0 && MIN_OF(problem->k, problem->widest - 1) <= LONGEST_TAIL;
}

bool draft_begin(search_worker *worker, size_t nodes, search_network *network, network_draft *draft)
{
    const unsigned gap = worker->problem->widest;
    const unsigned longest_tail = MIN_OF(worker->problem->k, gap - 1);
    if (!network_suits(worker->problem) || nodes > NETWORK_MAX_NODES) {
        return false;
    }
    const size_t most_rules = (size_t)gap << (longest_tail + 2);
    *network = (search_network){.nodes = nodes,
                                .rules = worker_take(worker, most_rules, sizeof(network_rule)),
                                .used = worker_take(worker, most_rules, sizeof(bool)),
                                .first = worker_take(worker, nodes + 1, sizeof(size_t))};
    if (network->rules == NULL || network->used == NULL || network->first == NULL) {
        return false;
    }
    list_rules(network, longest_tail, gap - 1);
    *draft = (network_draft){worker, network, bitset_limbs(nodes), NULL};
    draft->holds =
        worker_take(worker, network->rule_count * nodes, draft->limbs * sizeof(uint64_t));
    return draft->holds != NULL;
}

/* Whether `strong` bars every pair of words that `weak` bars. */
static bool implies(const network_rule *strong, const network_rule *weak)
{
    const unsigned shared =
        strong->own_tail == weak->own_tail ? fcidc_lcs(strong->tail, weak->tail) : 0;
    return weak->slack + weak->tail.length - shared <= strong->slack;
}

static bool add_mirrors(network_draft *draft)
{
    const search_network *network = draft->network;
    for (size_t rule = 0; rule < network->rule_count; rule++) {
        for (size_t node = 0; node < network->nodes && network->rules[rule].mirror > rule; node++) {
            BITSET_FOR_EACH (other, draft_holds(draft, rule, node), draft->limbs) {
                bitset_add(draft_holds(draft, network->rules[rule].mirror, other), node);
            }
            if (!worker_spend(draft->worker, network->nodes / 2)) {
                return false;
            }
        }
    }
    return true;
}

static bool drop_implied(network_draft *draft)
{
    const search_network *network = draft->network;
    const size_t limbs = network->nodes * draft->limbs;
    for (size_t weak = 0; weak < network->rule_count; weak++) {
        for (size_t strong = 0; strong < network->rule_count; strong++) {
            if (strong != weak && implies(&network->rules[strong], &network->rules[weak])) {
                bitset_subtract(draft_holds(draft, weak, 0), draft_holds(draft, weak, 0),
                                draft_holds(draft, strong, 0), limbs);
                if (!worker_spend(draft->worker, limbs / 2 + 100)) {
                    return false;
                }
            }
        }
    }
    return true;
}

/* A counting sort by the other node. */
static void list_links(const network_draft *draft, size_t node)
{
    search_network *network = draft->network;
    uint32_t place[NETWORK_MAX_NODES + 1];
    memset(place, 0, (network->nodes + 1) * sizeof *place);
    for (size_t rule = 0; rule < network->rule_count; rule++) {
        BITSET_FOR_EACH (other, draft_holds(draft, rule, node), draft->limbs) {
            place[other + 1]++;
            network->used[rule] = true;
        }
    }
    for (size_t other = 0; other < network->nodes; other++) {
        place[other + 1] += place[other];
    }
    network->first[node + 1] = network->first[node] + place[network->nodes];
    for (size_t rule = 0; rule < network->rule_count; rule++) {
        BITSET_FOR_EACH (other, draft_holds(draft, rule, node), draft->limbs) {
            network->links[network->first[node] + place[other]++] =
                (network_link){(uint16_t)other, (uint16_t)rule};
        }
    }
}

bool draft_finish(network_draft *draft)
{
    search_network *network = draft->network;
    if (!add_mirrors(draft) || !drop_implied(draft)) {
        return false;
    }
    const size_t limbs = network->rule_count * network->nodes * draft->limbs;
    network->links =
        worker_take(draft->worker, bitset_count(draft->holds, limbs), sizeof(network_link));
    for (size_t node = 0; node < network->nodes && network->links != NULL; node++) {
        list_links(draft, node);
        if (!worker_spend(draft->worker, 8 * network->nodes + 4 * network->rule_count)) {
            return false;
        }
    }
    return network->links != NULL;
}

bool network_of_matrix(search_worker *worker, size_t rows, search_network *network)
{
    network_draft draft;
    if (!draft_begin(worker, rows, network, &draft)) {
        return false;
    }
    network->node_of = worker_take(worker, rows, sizeof *network->node_of);
    for (size_t row = 0; row < rows && network->node_of != NULL; row++) {
        uint8_t gaps[NETWORK_MAX_NODES];
        problem_gaps(worker->problem, row, rows, gaps);
        for (size_t other = 0; other < rows; other++) {
            if (gaps[other] > 0) {
                bitset_add(draft_holds(&draft, gaps[other] - 1U, row), other); /* rule = slack */
            }
        }
        network->node_of[row] = (uint16_t)row;
        if (!worker_spend(worker, 4 * rows)) {
            return false;
        }
    }
    return network->node_of != NULL && draft_finish(&draft);
}

bool network_part(search_worker *worker, const search_network *whole, const uint16_t *nodes,
                  size_t count, search_network *part)
{
    uint16_t place[NETWORK_MAX_NODES];
    memset(place, 0, whole->nodes * sizeof *place);
    size_t links = 0;
    for (size_t i = 0; i < count; i++) {
        place[nodes[i]] = (uint16_t)(i + 1);
        links += whole->first[nodes[i] + 1] - whole->first[nodes[i]];
    }
    *part = (search_network){.nodes = count,
                             .rule_count = whole->rule_count,
                             .rules = whole->rules,
                             .used = whole->used,
                             .first = worker_take(worker, count + 1, sizeof *part->first),
                             .links = worker_take(worker,
                                                  MIN_OF(links, count * count * whole->rule_count),
                                                  sizeof *part->links)};
    if (part->first == NULL || part->links == NULL) {
        return false;
    }
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        for (size_t link = whole->first[nodes[i]]; link < whole->first[nodes[i] + 1]; link++) {
            if (place[whole->links[link].other] > 0) {
                part->links[kept++] = (network_link){
                    (uint16_t)(place[whole->links[link].other] - 1), whole->links[link].rule};
            }
        }
        part->first[i + 1] = kept;
    }
    return worker_spend(worker, links + 200);
}

size_t network_neighbours(const search_network *network, size_t node, uint16_t *list)
{
    size_t count = 0;
    for (size_t link = network->first[node]; link < network->first[node + 1]; link++) {
        const uint16_t other = network->links[link].other;
        if (link == network->first[node] || other != network->links[link - 1].other) {
            if (list != NULL) {
                list[count] = other;
            }
            count++;
        }
    }
    return count;
}
