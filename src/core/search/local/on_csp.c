#include "core/search/local/on_csp.h"

#include "core/base/bitset.h"
#include "core/base/number.h"
#include "core/metric/bits.h"
#include "core/search/local/conflicts.h"

#include <string.h>

enum {
    MAX_LIMBS = CSP_MAX_WORDS / 64,
    LEVELS = 6 /* of the number of conflicts; the last two stand for any number */
};

typedef struct {
    uint16_t candidate;
    uint32_t cost; /* the weight of the neighbours that it conflicts with */
} candidate_cost;

/* Whether an arc's constraint sets a candidate against the other node's choice. */
static inline bool assignment_conflicts(const csp_assignment *assignment, csp_arc arc,
                                        size_t candidate)
{
    const uint16_t theirs = assignment->choice[arc.other];
    return theirs != UNASSIGNED &&
           bitset_has(csp_forbidden(assignment->relations, arc.constraint, candidate), theirs);
}

/* Starts with no choices made. Returns false without memory. */
static bool assignment_begin(search_worker *worker, const search_csp *csp,
                             const csp_relations *relations, csp_assignment *assignment)
{
    *assignment = (csp_assignment){
        worker, csp, relations, worker_alloc(worker, csp->nodes, sizeof *assignment->choice),
        worker_alloc(worker, csp->nodes, relations->limbs * sizeof *assignment->forbidden)};
    for (size_t node = 0; node < csp->nodes && assignment->choice != NULL; node++) {
        assignment->choice[node] = UNASSIGNED;
    }
    return assignment->choice != NULL && assignment->forbidden != NULL;
}

/* Lists the neighbours that have a word, with what each forbids. Returns how many there are. */
static size_t gather_neighbours(const csp_assignment *assignment, size_t node, uint16_t *neighbours)
{
    const search_csp *csp = assignment->csp;
    const size_t limbs = assignment->relations->limbs;
    size_t count = 0;
    for (size_t i = csp->first[node]; i < csp->first[node + 1]; i++) {
        const csp_arc arc = csp->arcs[i];
        if (assignment->choice[arc.other] == UNASSIGNED) {
            continue;
        }
        const uint64_t *forbidden =
            csp_forbidden(assignment->relations, csp->constraints[arc.constraint].mirror,
                          assignment->choice[arc.other]);
        const bool again = count > 0 && neighbours[count - 1] == arc.other;
        count += !again;
        neighbours[count - 1] = arc.other;
        uint64_t *all = &assignment->forbidden[(count - 1) * limbs];
        for (size_t limb = 0; limb < limbs; limb++) {
            all[limb] = (again ? all[limb] : 0) | forbidden[limb];
        }
    }
    return count;
}

/* The candidates without a conflict; failing those, the ones with the fewest or one more. The
 * conflicts of 64 candidates are counted at once. */
static void shortlist(const csp_assignment *assignment, size_t neighbours, size_t avoided,
                      uint64_t *list)
{
    const csp_relations *relations = assignment->relations;
    uint64_t at_most[LEVELS][MAX_LIMBS];
    uint64_t any[LEVELS] = {0};
    for (size_t limb = 0; limb < relations->limbs; limb++) {
        uint64_t allowed = bits_mask((unsigned)(relations->count - 64 * limb));
        if (avoided / 64 == limb && relations->count > 1) {
            bitset_remove(&allowed, avoided % 64);
        }
        uint64_t more_than[LEVELS] = {0};
        for (size_t i = 0; i < neighbours; i++) {
            const uint64_t forbidden = assignment->forbidden[i * relations->limbs + limb];
            more_than[3] |= more_than[2] & forbidden;
            more_than[2] |= more_than[1] & forbidden;
            more_than[1] |= more_than[0] & forbidden;
            more_than[0] |= forbidden;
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
    memcpy(list, at_most[fewest > 0 ? fewest + 1 : 0], relations->limbs * sizeof *list);
}

/* A cheap candidate other than `avoided`, given a weight for each node. */
static candidate_cost assignment_best_candidate(const csp_assignment *assignment, size_t node,
                                                const uint16_t *weights, size_t avoided)
{
    const csp_relations *relations = assignment->relations;
    uint16_t neighbours[CSP_MAX_NODES];
    uint64_t list[MAX_LIMBS];
    const size_t count = gather_neighbours(assignment, node, neighbours);
    shortlist(assignment, count, avoided, list);
    candidate_cost best = {0, UINT32_MAX};
    uint64_t best_tie_break = 0;
    uint64_t work = 60 + csp_arc_count(assignment->csp, node) * (4 + relations->limbs);
    BITSET_FOR_EACH (candidate, list, relations->limbs) {
        uint32_t cost = 0;
        for (size_t i = 0; i < count; i++) {
            cost += (uint32_t)weights[neighbours[i]] *
                    bitset_has(&assignment->forbidden[i * relations->limbs], candidate);
        }
        work += count + 4;
        if (cost > best.cost) {
            continue;
        }
        /* Ties are broken at random, in favour of the candidates with few descendants. */
        const uint64_t tie_break =
            candidate + fcidc_random_next(&assignment->worker->random) % relations->count;
        if (cost < best.cost || tie_break < best_tie_break) {
            best = (candidate_cost){(uint16_t)candidate, cost};
            best_tie_break = tie_break;
        }
    }
    worker_spend(assignment->worker, work);
    return best;
}

/* The search on partial assignments. */

enum { STEPS_PER_NODE = 100 }; /* between halvings of the weights, which let old conflicts fade */

static void clear(partial_assignment *partial)
{
    const size_t nodes = partial->assignment.csp->nodes;
    partial->unassigned_count = partial->fewest_unassigned = nodes;
    for (size_t node = 0; node < nodes; node++) {
        partial->assignment.choice[node] = UNASSIGNED;
        partial->best[node] = partial->former[node] = UNASSIGNED;
        partial->weights[node] = 1;
        partial->unassigned[node] = (uint16_t)node;
    }
}

bool partial_begin(search_worker *worker, const search_csp *csp, const csp_relations *relations,
                   partial_assignment *partial)
{
    const size_t nodes = csp->nodes;
    uint16_t *lists = worker_alloc(worker, 4 * nodes, sizeof *lists);
    if (lists == NULL) {
        return false;
    }
    *partial = (partial_assignment){.best = lists,
                                    .former = lists + nodes,
                                    .weights = lists + 2 * nodes,
                                    .unassigned = lists + 3 * nodes};
    if (!assignment_begin(worker, csp, relations, &partial->assignment)) {
        return false;
    }
    clear(partial);
    return true;
}

void partial_randomise(partial_assignment *partial)
{
    const csp_assignment *assignment = &partial->assignment;
    clear(partial);
    for (size_t node = assignment->csp->nodes; node-- > 0;) {
        partial_assign(
            partial, node,
            fcidc_random_below(&assignment->worker->random, assignment->relations->count));
    }
}

void partial_assign(partial_assignment *partial, size_t node, size_t candidate)
{
    const csp_assignment *assignment = &partial->assignment;
    const search_csp *csp = assignment->csp;
    size_t place = partial->unassigned_count - 1;
    while (partial->unassigned[place] != node) {
        place--;
    }
    partial->unassigned[place] = partial->unassigned[--partial->unassigned_count];
    assignment->choice[node] = (uint16_t)candidate;
    for (size_t i = csp->first[node]; i < csp->first[node + 1]; i++) {
        const csp_arc arc = csp->arcs[i];
        if (assignment_conflicts(assignment, arc, candidate)) {
            partial->former[arc.other] = assignment->choice[arc.other];
            assignment->choice[arc.other] = UNASSIGNED;
            partial->unassigned[partial->unassigned_count++] = arc.other;
        }
    }
    worker_spend(assignment->worker, 20 + 2 * csp_arc_count(csp, node) + partial->unassigned_count);
}

static void remember_best(partial_assignment *partial)
{
    if (partial->unassigned_count < partial->fewest_unassigned) {
        partial->fewest_unassigned = partial->unassigned_count;
        memcpy(partial->best, partial->assignment.choice,
               partial->assignment.csp->nodes * sizeof *partial->best);
    }
}

static void add_weight(partial_assignment *partial)
{
    const size_t nodes = partial->assignment.csp->nodes;
    for (size_t i = 0; i < partial->unassigned_count; i++) {
        uint16_t *weight = &partial->weights[partial->unassigned[i]];
        *weight = (uint16_t)MIN_OF(*weight + 1, UINT16_MAX);
    }
    if (++partial->steps % (STEPS_PER_NODE * nodes) == 0) {
        for (size_t node = 0; node < nodes; node++) {
            partial->weights[node] = partial->weights[node] / 2 + 1;
        }
    }
}

bool partial_search(partial_assignment *partial, uint64_t work)
{
    const csp_assignment *assignment = &partial->assignment;
    search_worker *worker = assignment->worker;
    const uint64_t deadline = worker->spent + work;
    remember_best(partial);
    while (partial->unassigned_count > 0 && worker->spent < deadline &&
           worker_spend_at(worker, assignment->relations->r, 0)) {
        const size_t node =
            partial->unassigned[fcidc_random_below(&worker->random, partial->unassigned_count)];
        const candidate_cost pick =
            assignment_best_candidate(assignment, node, partial->weights, partial->former[node]);
        partial_assign(partial, node, pick.candidate);
        remember_best(partial);
        add_weight(partial);
    }
    return partial->unassigned_count == 0;
}

/* The min-conflicts search. */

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
