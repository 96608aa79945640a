#include "core/search/csp/tree_size.h"

#include "core/base/bitset.h"

#include <math.h>
#include <string.h>

enum {
    ASSIGNED = UINT16_MAX,
    TRIES = 8 /* a node's words are sampled until this many have left each neighbour a word */
};

typedef struct {
    search_worker *worker;
    const search_csp *csp;
    const csp_relations *relations;
    uint32_t *weights;
    uint64_t *domain;      /* the candidates left to each node */
    uint16_t *domain_size; /* how many they are, or ASSIGNED */
} random_path;

static size_t most_constrained(const random_path *path)
{
    size_t best = SIZE_MAX;
    for (size_t node = 0; node < path->csp->nodes; node++) {
        if (path->domain_size[node] != ASSIGNED &&
            (best == SIZE_MAX || (uint64_t)path->domain_size[node] * path->weights[best] <
                                     (uint64_t)path->domain_size[best] * path->weights[node])) {
            best = node;
        }
    }
    return best;
}

/* Forward checking: whether a candidate leaves every neighbour a word. With `keep`, the node takes
 * it. */
static bool try_candidate(const random_path *path, size_t node, size_t candidate, bool keep)
{
    const search_csp *csp = path->csp;
    const size_t limbs = path->relations->limbs;
    const size_t end = csp->first[node + 1];
    worker_spend(path->worker, csp_arc_count(csp, node) * (2 + limbs));
    for (size_t arc = csp->first[node]; arc < end;) {
        const size_t other = csp->arcs[arc].other;
        uint64_t *domain = &path->domain[other * limbs];
        uint64_t scratch[CSP_MAX_WORDS / 64];
        uint64_t *left = keep ? domain : scratch;
        for (; arc < end && csp->arcs[arc].other == other; arc++, domain = left) {
            bitset_subtract(left, domain,
                            csp_forbidden(path->relations, csp->arcs[arc].constraint, candidate),
                            limbs);
        }
        if (path->domain_size[other] == ASSIGNED) {
            continue;
        }
        if (bitset_next(left, limbs, 0) == BITSET_END) {
            path->weights[node]++;
            path->weights[other]++;
            return false;
        }
        if (keep) {
            path->domain_size[other] = (uint16_t)bitset_count(left, limbs);
        }
    }
    return true;
}

/* Gives the node a random word that empties no domain. Returns about how many such words it had.
 */
static double assign(const random_path *path, size_t node)
{
    const size_t limbs = path->relations->limbs;
    uint16_t candidates[CSP_MAX_WORDS];
    size_t count = 0;
    BITSET_FOR_EACH (candidate, &path->domain[node * limbs], limbs) {
        candidates[count++] = (uint16_t)candidate;
    }
    path->domain_size[node] = ASSIGNED;
    size_t tried = 0;
    size_t fitting = 0;
    size_t chosen = 0;
    for (; tried < count && fitting < TRIES; tried++) {
        uint16_t *drawn = &candidates[fcidc_random_below(&path->worker->random, count - tried)];
        if (try_candidate(path, node, *drawn, false)) {
            chosen = *drawn;
            fitting++;
        }
        *drawn = candidates[count - tried - 1];
    }
    if (fitting > 0) {
        try_candidate(path, node, chosen, true);
    }
    return (double)(fitting * count) / (double)tried;
}

static double sample_path(const random_path *path)
{
    const csp_relations *relations = path->relations;
    const size_t nodes = path->csp->nodes;
    memset(path->domain, 0, relations->limbs * sizeof *path->domain);
    bitset_fill(path->domain, relations->count);
    for (size_t node = 0; node < nodes; node++) {
        memmove(&path->domain[node * relations->limbs], path->domain,
                relations->limbs * sizeof *path->domain);
        path->domain_size[node] = (uint16_t)relations->count;
    }
    double total = 0;
    double at_depth = 1;
    for (size_t depth = 0;
         depth < nodes && at_depth > 0 && worker_spend(path->worker, 2 * nodes + relations->count);
         depth++) {
        total += at_depth;
        at_depth *= assign(path, most_constrained(path));
    }
    return total;
}

double tree_size_estimate(search_worker *worker, const search_csp *csp,
                          const csp_relations *relations, unsigned count, uint32_t *weights)
{
    const worker_block *mark = worker_mark(worker);
    random_path path = {.worker = worker, .csp = csp, .relations = relations};
    path.weights = weights;
    path.domain = worker_alloc(worker, csp->nodes, relations->limbs * sizeof(uint64_t));
    path.domain_size = worker_alloc(worker, csp->nodes, sizeof *path.domain_size);
    double total = 0;
    for (unsigned i = 0; i < count && isfinite(total); i++) {
        const bool able = path.domain != NULL && path.domain_size != NULL &&
                          worker_spend_at(worker, relations->r, 0);
        total += able ? sample_path(&path) : INFINITY;
    }
    worker_release(worker, mark);
    return total / count;
}
