#include "core/search/csp/csp.h"

#include "core/base/bitset.h"
#include "core/base/number.h"
#include "core/search/csp/builder.h"

#include <assert.h>
#include <string.h>

enum { LONGEST_TAIL = 6 };

static void list_constraints(const search_problem *problem, search_csp *csp, unsigned longest_tail,
                             unsigned t)
{
    for (fcidc_word tail = {0, 0}; tail.length <= longest_tail; tail.length++) {
        for (tail.bits = 0; tail.bits < problem_words(problem, tail.length); tail.bits++) {
            for (unsigned slack = 0; slack + tail.length <= t; slack++) {
                const uint16_t constraint = (uint16_t)csp->constraint_count++;
                csp->constraints[constraint] = (csp_constraint){tail, slack, false, constraint};
                if (tail.length > 0) {
                    csp->constraints[constraint].mirror++;
                    csp->constraints[csp->constraint_count++] =
                        (csp_constraint){tail, slack, true, constraint};
                }
            }
        }
    }
}

bool csp_suits(const search_problem *problem)
{
    const unsigned tail = MIN_OF(problem->k, problem->widest - 1);
    return problem->widest > 0 && tail <= LONGEST_TAIL &&
           problem_bits(problem, tail) <= CSP_MAX_TAIL_BITS;
}

bool builder_begin(search_worker *worker, size_t nodes, search_csp *csp, csp_builder *builder)
{
    const unsigned gap = worker->problem->widest;
    const unsigned longest_tail = MIN_OF(worker->problem->k, gap - 1);
    if (!csp_suits(worker->problem) || nodes > CSP_MAX_NODES) {
        return false;
    }
    const size_t most_constraints = problem_words(worker->problem, longest_tail) * 4 * gap;
    *csp =
        (search_csp){.nodes = nodes,
                     .constraints = worker_alloc(worker, most_constraints, sizeof(csp_constraint)),
                     .used = worker_alloc(worker, most_constraints, sizeof(bool)),
                     .first = worker_alloc(worker, nodes + 1, sizeof(size_t))};
    if (csp->constraints == NULL || csp->used == NULL || csp->first == NULL) {
        return false;
    }
    list_constraints(worker->problem, csp, longest_tail, gap - 1);
    assert(csp->constraint_count <= most_constraints);
    *builder = (csp_builder){worker, csp, bitset_limbs(nodes), NULL};
    builder->holds =
        worker_alloc(worker, csp->constraint_count * nodes, builder->limbs * sizeof(uint64_t));
    return builder->holds != NULL;
}

/* Whether `strong` forbids every pair of words that `weak` forbids. */
static bool implies(const fcidc_alphabet *alphabet, const csp_constraint *strong,
                    const csp_constraint *weak)
{
    const unsigned shared =
        strong->own_tail == weak->own_tail ? fcidc_lcs_in(alphabet, strong->tail, weak->tail) : 0;
    return weak->slack + weak->tail.length - shared <= strong->slack;
}

static bool add_mirrors(csp_builder *builder)
{
    const search_csp *csp = builder->csp;
    for (size_t constraint = 0; constraint < csp->constraint_count; constraint++) {
        for (size_t node = 0; node < csp->nodes && csp->constraints[constraint].mirror > constraint;
             node++) {
            BITSET_FOR_EACH (other, builder_holds(builder, constraint, node), builder->limbs) {
                bitset_add(builder_holds(builder, csp->constraints[constraint].mirror, other),
                           node);
            }
            if (!worker_spend(builder->worker, csp->nodes / 2)) {
                return false;
            }
        }
    }
    return true;
}

static bool drop_implied(csp_builder *builder)
{
    const search_csp *csp = builder->csp;
    const size_t limbs = csp->nodes * builder->limbs;
    for (size_t weak = 0; weak < csp->constraint_count; weak++) {
        for (size_t strong = 0; strong < csp->constraint_count; strong++) {
            if (strong != weak && implies(builder->worker->problem->alphabet,
                                          &csp->constraints[strong], &csp->constraints[weak])) {
                bitset_subtract(builder_holds(builder, weak, 0), builder_holds(builder, weak, 0),
                                builder_holds(builder, strong, 0), limbs);
                if (!worker_spend(builder->worker, limbs / 2 + 100)) {
                    return false;
                }
            }
        }
    }
    return true;
}

/* A counting sort by the other node. */
static void list_arcs(const csp_builder *builder, size_t node)
{
    search_csp *csp = builder->csp;
    uint32_t place[CSP_MAX_NODES + 1];
    memset(place, 0, (csp->nodes + 1) * sizeof *place);
    for (size_t constraint = 0; constraint < csp->constraint_count; constraint++) {
        BITSET_FOR_EACH (other, builder_holds(builder, constraint, node), builder->limbs) {
            place[other + 1]++;
            csp->used[constraint] = true;
        }
    }
    for (size_t other = 0; other < csp->nodes; other++) {
        place[other + 1] += place[other];
    }
    csp->first[node + 1] = csp->first[node] + place[csp->nodes];
    for (size_t constraint = 0; constraint < csp->constraint_count; constraint++) {
        BITSET_FOR_EACH (other, builder_holds(builder, constraint, node), builder->limbs) {
            csp->arcs[csp->first[node] + place[other]++] =
                (csp_arc){(uint16_t)other, (uint16_t)constraint};
        }
    }
}

bool builder_finish(csp_builder *builder)
{
    search_csp *csp = builder->csp;
    if (!add_mirrors(builder) || !drop_implied(builder)) {
        return false;
    }
    const size_t limbs = csp->constraint_count * csp->nodes * builder->limbs;
    const size_t arcs = bitset_count(builder->holds, limbs);
    csp->arcs = worker_alloc(builder->worker, arcs, sizeof(csp_arc));
    for (size_t node = 0; node < csp->nodes && csp->arcs != NULL; node++) {
        list_arcs(builder, node);
        if (!worker_spend(builder->worker, 8 * csp->nodes + 4 * csp->constraint_count)) {
            return false;
        }
    }
    assert(csp->arcs == NULL || csp->first[csp->nodes] == arcs);
    return csp->arcs != NULL;
}

bool csp_of_matrix(search_worker *worker, size_t rows, search_csp *csp)
{
    csp_builder builder;
    if (!builder_begin(worker, rows, csp, &builder)) {
        return false;
    }
    csp->node_of = worker_alloc(worker, rows, sizeof *csp->node_of);
    for (size_t row = 0; row < rows && csp->node_of != NULL; row++) {
        uint8_t gaps[CSP_MAX_NODES];
        problem_gaps(worker->problem, row, rows, gaps);
        for (size_t other = 0; other < rows; other++) {
            if (gaps[other] > 0) {
                bitset_add(builder_holds(&builder, gaps[other] - 1U, row),
                           other); /* numbered by slack */
            }
        }
        csp->node_of[row] = (uint16_t)row;
        if (!worker_spend(worker, 4 * rows)) {
            return false;
        }
    }
    return csp->node_of != NULL && builder_finish(&builder);
}

bool csp_induced(search_worker *worker, const search_csp *whole, const uint16_t *nodes,
                 size_t count, search_csp *part)
{
    uint16_t place[CSP_MAX_NODES];
    memset(place, 0, whole->nodes * sizeof *place);
    size_t arcs = 0;
    for (size_t i = 0; i < count; i++) {
        assert(nodes[i] < whole->nodes && place[nodes[i]] == 0);
        place[nodes[i]] = (uint16_t)(i + 1);
        arcs += whole->first[nodes[i] + 1] - whole->first[nodes[i]];
    }
    *part = (search_csp){.nodes = count,
                         .constraint_count = whole->constraint_count,
                         .constraints = whole->constraints,
                         .used = whole->used,
                         .first = worker_alloc(worker, count + 1, sizeof *part->first),
                         .arcs = worker_alloc(worker,
                                              MIN_OF(arcs, count * count * whole->constraint_count),
                                              sizeof *part->arcs)};
    if (part->first == NULL || part->arcs == NULL) {
        return false;
    }
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        for (size_t arc = whole->first[nodes[i]]; arc < whole->first[nodes[i] + 1]; arc++) {
            if (place[whole->arcs[arc].other] > 0) {
                part->arcs[kept++] = (csp_arc){(uint16_t)(place[whole->arcs[arc].other] - 1),
                                               whole->arcs[arc].constraint};
            }
        }
        part->first[i + 1] = kept;
    }
    return worker_spend(worker, arcs + 200);
}

size_t csp_neighbours(const search_csp *csp, size_t node, uint16_t *list)
{
    size_t count = 0;
    for (size_t arc = csp->first[node]; arc < csp->first[node + 1]; arc++) {
        const uint16_t other = csp->arcs[arc].other;
        if (arc == csp->first[node] || other != csp->arcs[arc - 1].other) {
            if (list != NULL) {
                list[count] = other;
            }
            count++;
        }
    }
    return count;
}
