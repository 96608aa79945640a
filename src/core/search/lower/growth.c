#include "core/search/lower/growth.h"

#include "core/base/bitset.h"
#include "core/base/number.h"
#include "core/search/csp/csp.h"
#include "core/search/csp/forward.h"
#include "core/search/local/on_csp.h"

#include <assert.h>
#include <math.h>
#include <string.h>

/* Estimates the size of a CSP's backtracking tree from random paths (Knuth, 1975). A path assigns
 * nodes in dom/wdeg order until it meets a dead end, and never goes back. So it decides nothing,
 * but the nodes at the dead ends are the ones that a proof needs. */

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

/* Samples `count` paths. A node's weight, which starts positive, grows whenever it runs out of
 * words or makes another do so. Returns the estimated number of partial codes that a proof must go
 * through, or infinity if it could not. */
static double tree_size_estimate(search_worker *worker, const search_csp *csp,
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

enum {
    SAMPLES = 6, /* codes of a subset that choose its next node */
    LEAST_WEIGHT = 16
};

bool growth_has_code(const ground_set *ground, const node_subset *subset, uint64_t work)
{
    search_worker *worker = ground->worker;
    const worker_block *mark = worker_mark(worker);
    search_csp part;
    partial_assignment partial;
    uint16_t choice[GROWTH_MAX_NODES];
    const bool found =
        csp_induced(worker, &ground->csp, subset->nodes, subset->count, &part) &&
        partial_begin(worker, &part, &ground->relations, &partial) &&
        (partial_search(&partial, work / 2) ||
         min_conflicts_search(worker, &part, &ground->relations, NULL, work / 2, choice));
    worker_release(worker, mark);
    return found;
}

/* Adds to each node's `log_sizes` the logarithm of the words that these choices leave it. */
static void add_log_domain_sizes(const ground_set *ground, const node_subset *subset,
                                 const uint16_t *choice, uint64_t *forbidden, uint32_t *log_sizes)
{
    const search_csp *csp = &ground->csp;
    const size_t limbs = ground->relations.limbs;
    size_t arcs = 0;
    memset(forbidden, 0, csp->nodes * limbs * sizeof *forbidden);
    for (size_t i = 0; i < subset->count; i++) {
        const size_t node = subset->nodes[i];
        for (size_t arc = csp->first[node]; arc < csp->first[node + 1] && choice[i] != UNASSIGNED;
             arc++, arcs++) {
            bitset_unite(&forbidden[csp->arcs[arc].other * limbs],
                         csp_forbidden(&ground->relations, csp->arcs[arc].constraint, choice[i]),
                         limbs);
        }
    }
    for (size_t node = 0; node < csp->nodes; node++) {
        /* 3n + 1 for n words, so that having none scores well below having one. The width of the
         * fourth power is the logarithm in quarters of a bit. */
        const uint64_t words =
            3 * (ground->relations.count - bitset_count(&forbidden[node * limbs], limbs)) + 1;
        log_sizes[node] += bits_width(words * words * words * words);
    }
    worker_spend(ground->worker, (arcs + 2 * csp->nodes) * (2 + limbs));
}

static bool measure_domains(const ground_set *ground, const node_subset *subset, uint64_t work,
                            uint32_t *log_sizes)
{
    search_worker *worker = ground->worker;
    search_csp part;
    partial_assignment partial;
    uint64_t *forbidden =
        worker_alloc(worker, ground->csp.nodes, ground->relations.limbs * sizeof *forbidden);
    if (forbidden == NULL ||
        !csp_induced(worker, &ground->csp, subset->nodes, subset->count, &part) ||
        !partial_begin(worker, &part, &ground->relations, &partial)) {
        return false;
    }
    for (unsigned i = 0; i < SAMPLES; i++) {
        partial_randomise(&partial);
        partial_search(&partial, work / SAMPLES);
        add_log_domain_sizes(ground, subset, partial.best, forbidden, log_sizes);
    }
    return worker_spend_at(worker, ground->relations.r, 0);
}

bool growth_add_node(const ground_set *ground, node_subset *subset, uint64_t work)
{
    const size_t nodes = ground->csp.nodes;
    uint32_t log_sizes[CSP_MAX_NODES] = {0};
    const worker_block *mark = worker_mark(ground->worker);
    const bool able = subset->count < MIN_OF(nodes, (size_t)GROWTH_MAX_NODES) &&
                      measure_domains(ground, subset, work, log_sizes);
    worker_release(ground->worker, mark);
    if (!able) {
        return false;
    }
    for (size_t i = 0; i < subset->count; i++) {
        log_sizes[subset->nodes[i]] = UINT32_MAX;
    }
    size_t best = fcidc_random_below(&ground->worker->random, nodes);
    for (size_t i = 1, start = best; i < nodes; i++) {
        const size_t node = (start + i) % nodes;
        best = log_sizes[node] < log_sizes[best] ? node : best;
    }
    subset->nodes[subset->count++] = (uint16_t)best;
    return true;
}

static void order_by_weight(node_subset *subset, uint32_t *weights)
{
    for (size_t i = 1; i < subset->count; i++) {
        const uint16_t node = subset->nodes[i];
        const uint32_t its_weight = weights[i];
        size_t place = i;
        for (; place > 0 && weights[place - 1] < its_weight; place--) {
            weights[place] = weights[place - 1];
            subset->nodes[place] = subset->nodes[place - 1];
        }
        weights[place] = its_weight;
        subset->nodes[place] = node;
    }
}

double growth_estimate_proof(const ground_set *ground, node_subset *subset, unsigned samples)
{
    search_worker *worker = ground->worker;
    const worker_block *mark = worker_mark(worker);
    search_csp part;
    uint32_t weights[GROWTH_MAX_NODES] = {0};
    for (size_t i = 0; i < subset->count; i++) {
        weights[i] = (uint32_t)(LEAST_WEIGHT + GROWTH_MAX_NODES / (i + 1));
    }
    double partial_codes = INFINITY;
    if (csp_induced(worker, &ground->csp, subset->nodes, subset->count, &part)) {
        /* The first samples only settle the order. */
        tree_size_estimate(worker, &part, &ground->relations, samples, weights);
        partial_codes = tree_size_estimate(worker, &part, &ground->relations, samples, weights);
    }
    worker_release(worker, mark);
    order_by_weight(subset, weights);
    return partial_codes * growth_solver_cost(ground, subset);
}

void growth_certify(const ground_set *ground, const node_subset *subset, const char *method)
{
    const search_worker *worker = ground->worker;
    const unsigned r = ground->relations.r;
    assert(ground->relations.count == problem_words(worker->problem, r));
    uint32_t messages[GROWTH_MAX_NODES];
    for (size_t i = 0; i < subset->count; i++) {
        const uint16_t node = subset->nodes[i];
        messages[i] = ground->given != NULL ? ground->given[node] : ground->first + node;
    }
    incumbent_certify(worker->incumbent, r + 1, certificate_of(messages, subset->count),
                      "%s refutes length %u for %zu of the %s", method, r, subset->count,
                      worker->problem->function != NULL ? "messages" : "rows");
}

fcidc_answer growth_check_forward(const ground_set *ground, node_subset *subset, uint64_t work)
{
    const worker_block *mark = worker_mark(ground->worker);
    search_csp part;
    uint16_t choice[GROWTH_MAX_NODES];
    node_set core;
    fcidc_answer answer = FCIDC_UNDECIDED;
    if (csp_induced(ground->worker, &ground->csp, subset->nodes, subset->count, &part)) {
        answer =
            ground->symmetric
                ? forward_decide_symmetric(ground->worker, &part, &ground->relations, choice, &core)
                : forward_decide(ground->worker, &part, &ground->relations, work, choice, &core);
    }
    worker_release(ground->worker, mark);
    if (answer == FCIDC_NO_CODE_EXISTS) {
        subset->count = 0;
        BITSET_FOR_EACH (node, core.limbs, COUNT_OF(core.limbs)) {
            subset->nodes[subset->count++] = subset->nodes[node];
        }
        growth_certify(ground, subset, "forward checking");
    }
    return answer;
}
