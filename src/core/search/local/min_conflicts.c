#include "core/search/local/min_conflicts.h"

#include "core/metric/bits.h"
#include "core/search/local/assignment.h"
#include "core/search/local/conflicts.h"

#include <string.h>

typedef struct {
    csp_assignment assignment;
    weighted_conflicts conflicts;
    const uint16_t *partners;
    uint16_t complements[CSP_MAX_WORDS]; /* of the candidates */
    size_t last_moved;
} min_conflicts;

static void set_word(min_conflicts *search, size_t node, size_t candidate)
{
    const search_csp *csp = search->assignment.csp;
    const size_t end = csp->first[node + 1];
    search->assignment.choice[node] = (uint16_t)candidate;
    for (size_t arc = csp->first[node]; arc < end;) {
        const size_t other = csp->arcs[arc].other;
        bool conflict = false;
        for (; arc < end && csp->arcs[arc].other == other; arc++) {
            conflict |= assignment_conflicts(&search->assignment, csp->arcs[arc], candidate);
        }
        if (conflict != conflicts_has(&search->conflicts, node, other)) {
            conflicts_toggle(&search->conflicts, node, other);
        }
    }
    worker_spend(search->assignment.worker, 4 * csp_arc_count(csp, node));
}

static void move(min_conflicts *search, size_t node, size_t candidate)
{
    set_word(search, node, candidate);
    if (search->partners != NULL) {
        set_word(search, search->partners[node], search->complements[candidate]);
    }
    search->last_moved = node;
}

/* The node's best other word, and by how much that lowers the weight of the conflicts. */
static int64_t gain_at(const min_conflicts *search, size_t node, uint16_t *candidate)
{
    const weighted_conflicts *conflicts = &search->conflicts;
    const uint16_t *weights = &conflicts->weights[node * conflicts->rows];
    const candidate_cost pick = assignment_best_candidate(&search->assignment, node, weights,
                                                          search->assignment.choice[node]);
    int64_t gain = -(int64_t)pick.cost;
    for (size_t i = 0; i < conflicts->count; i++) {
        const uint16_t *pair = conflicts->pairs[i];
        if (pair[0] == node || pair[1] == node) {
            gain += weights[pair[0] + pair[1] - node];
        }
    }
    worker_spend(search->assignment.worker, 2 * conflicts->count);
    *candidate = pick.candidate;
    return gain;
}

/* Moves the better end of a random conflict, unless that would be a loss. */
static void step(min_conflicts *search)
{
    fcidc_random *random = &search->assignment.worker->random;
    const uint16_t *pair =
        search->conflicts.pairs[fcidc_random_below(random, search->conflicts.count)];
    const size_t first = fcidc_random_next(random) % 2;
    int64_t best_gain = -1;
    size_t best_node = 0;
    uint16_t best_candidate = 0;
    for (size_t i = 0; i < 2; i++) {
        const size_t node = pair[(first + i) % 2];
        uint16_t candidate = 0;
        const int64_t gain = node != search->last_moved ? gain_at(search, node, &candidate) : -1;
        if (gain > best_gain) {
            best_gain = gain;
            best_node = node;
            best_candidate = candidate;
        }
    }
    search->last_moved = SIZE_MAX;
    if (best_gain >= 0) {
        move(search, best_node, best_candidate);
    }
    if (best_gain <= 0) {
        conflicts_add_weight(search->assignment.worker, &search->conflicts);
    }
}

/* Complements have equally many descendants, so most candidates have theirs among the others. */
static void find_complements(min_conflicts *search)
{
    const unsigned width = search->assignment.worker->problem->alphabet->width;
    const csp_relations *relations = search->assignment.relations;
    for (size_t a = 0; a < relations->count && worker_spend(search->assignment.worker, a / 2);
         a++) {
        const uint64_t complement =
            word_complement((fcidc_word){relations->words[a], relations->r * width}).bits;
        search->complements[a] = (uint16_t)a;
        for (size_t b = 0; b < a; b++) {
            if (relations->words[b] == complement) {
                search->complements[a] = (uint16_t)b;
                search->complements[b] = (uint16_t)a;
            }
        }
    }
}

bool min_conflicts_search(search_worker *worker, const search_csp *csp,
                          const csp_relations *relations, const uint16_t *partners, uint64_t work,
                          uint16_t *choice)
{
    const uint64_t deadline = worker->spent + work;
    min_conflicts search = {.partners = partners};
    if (!conflicts_begin(worker, csp->nodes, &search.conflicts) ||
        !assignment_begin(worker, csp, relations, &search.assignment)) {
        return false;
    }
    if (partners != NULL) {
        find_complements(&search);
    }
    for (size_t node = 0; node < csp->nodes; node++) {
        if (!worker_spend(worker, 0)) {
            return false;
        }
        const uint16_t *weights = search.conflicts.weights; /* any row, as all are equal yet */
        move(&search, node,
             assignment_best_candidate(&search.assignment, node, weights, UNASSIGNED).candidate);
    }
    while (search.conflicts.count > 0 && worker->spent < deadline &&
           worker_spend_at(worker, relations->r, 40)) {
        step(&search);
    }
    memcpy(choice, search.assignment.choice, csp->nodes * sizeof *choice);
    return search.conflicts.count == 0;
}
