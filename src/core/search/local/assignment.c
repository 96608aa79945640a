#include "core/search/local/assignment.h"

#include <string.h>

enum {
    MAX_LIMBS = CSP_MAX_WORDS / 64,
    LEVELS = 6 /* of the number of conflicts; the last two stand for any number */
};

bool assignment_begin(search_worker *worker, const search_csp *csp, const csp_relations *relations,
                      csp_assignment *assignment)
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

candidate_cost assignment_best_candidate(const csp_assignment *assignment, size_t node,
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
