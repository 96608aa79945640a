#include "core/search/local/partial.h"

#include "core/base/number.h"

#include <string.h>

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
