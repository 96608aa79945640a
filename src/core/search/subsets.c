/* Lower bounds from subsets: if some messages have no code, neither have all.
 *
 * Probes rank the messages by how often they are in the way. A subset takes them in that order
 * until local search finds it no code. Many are made, and the one whose proof looks shortest goes
 * to the solver. */
#include "core/base/number.h"
#include "core/search/placement.h"
#include "core/search/probe.h"
#include "core/search/repair.h"
#include "core/search/solver.h"
#include "core/search/strategies.h"

#include <math.h>

enum {
    MAX_SUBSET = 256,
    MAX_POOL_BITS = 12,
    FIRST_POOL_BITS = 6,
    FIRST_ROUND = 1 << 20,
    PROBES = 32,
    UNBLAMED = 16 /* the blame that a node starts with */
};

typedef struct {
    size_t count;
    uint16_t nodes[MAX_SUBSET];
    double difficulty;
} node_subset;

typedef struct {
    search_worker *worker;
    unsigned r, round;
    uint64_t work;
    fcidc_word prefix;
    search_network pool;
    network_tables tables;
    node_subset easiest; /* empty if there is none yet */
} subset_search;

/* The most blamed of `count` nodes, in order; `nodes` names them, or is NULL for the whole pool. */
static node_subset most_blamed(const uint16_t *nodes, size_t count, const uint32_t *blame)
{
    node_subset ranked = {0};
    uint32_t blames[MAX_SUBSET];
    for (size_t i = 0; i < count; i++) {
        size_t place = ranked.count;
        ranked.count += ranked.count < MAX_SUBSET;
        for (; place > 0 && blames[place - 1] < blame[i]; place--) {
            if (place < MAX_SUBSET) {
                blames[place] = blames[place - 1];
                ranked.nodes[place] = ranked.nodes[place - 1];
            }
        }
        if (place < MAX_SUBSET) {
            blames[place] = blame[i];
            ranked.nodes[place] = nodes != NULL ? nodes[i] : (uint16_t)i;
        }
    }
    return ranked;
}

/* A head start for the node in this place of a ranking. */
static uint32_t first_blame(size_t place)
{
    return (uint32_t)(UNBLAMED + 256 / (place + 1));
}

/* Probes start from a random node, or from some of the easiest subset. */
static node_subset rank_pool(subset_search *search)
{
    fcidc_random *random = &search->worker->random;
    uint32_t blame[NETWORK_MAX_NODES];
    for (size_t node = 0; node < search->pool.nodes; node++) {
        blame[node] = UNBLAMED;
    }
    const uint64_t quarters = fcidc_random_below(random, 4);
    for (size_t i = 0; i < search->easiest.count; i++) {
        if (fcidc_random_below(random, 4) < quarters) {
            blame[search->easiest.nodes[i]] += UNBLAMED;
        }
    }
    blame[fcidc_random_below(random, search->pool.nodes)] += 4;
    probe_network(search->worker, &search->pool, &search->tables, PROBES, blame);
    return most_blamed(NULL, search->pool.nodes, blame);
}

static bool has_code(subset_search *search, const node_subset *subset, uint64_t work)
{
    search_worker *worker = search->worker;
    const worker_block *mark = worker_mark(worker);
    search_network part;
    search_placement placement;
    uint16_t choice[MAX_SUBSET];
    const bool found = network_part(worker, &search->pool, subset->nodes, subset->count, &part) &&
                       placement_begin(worker, &part, &search->tables, &placement) &&
                       ((placement_search(&placement, work / 2)) ||
                        (repair_search(worker, &part, &search->tables, NULL, work / 2, choice)));
    worker_release(worker, mark);
    return found;
}

/* Estimates the solver's work, each of whose conflicts takes time with the square of the size, and
 * puts the nodes in order of blame. */
static void assess(subset_search *search, node_subset *subset, unsigned probes)
{
    search_worker *worker = search->worker;
    const worker_block *mark = worker_mark(worker);
    search_network part;
    uint32_t blame[MAX_SUBSET];
    for (size_t i = 0; i < subset->count; i++) {
        blame[i] = first_blame(i);
    }
    double size = INFINITY;
    if (network_part(worker, &search->pool, subset->nodes, subset->count, &part)) {
        probe_network(worker, &part, &search->tables, probes, blame);
        size = probe_network(worker, &part, &search->tables, probes, blame);
    }
    *subset = most_blamed(subset->nodes, subset->count, blame);
    subset->difficulty = size * (double)subset->count * (double)subset->count;
    worker_release(worker, mark);
}

static void try_ranking(subset_search *search)
{
    node_subset ranked = rank_pool(search);
    const size_t all = ranked.count;
    const size_t limit = search->easiest.count > 0 ? MIN_OF(2 * search->easiest.count, all) : all;
    const uint64_t work = search->work / 256 + 100000;
    for (size_t count = 2; count <= limit && worker_spend_at(search->worker, search->r, 0);
         count = count < limit ? MIN_OF(count + 1 + count / 6, limit) : SIZE_MAX) {
        node_subset subset = ranked;
        subset.count = count;
        if (has_code(search, &subset, work)) {
            continue;
        }
        assess(search, &subset, PROBES * 2);
        if (search->easiest.count > 0 && subset.difficulty > 2 * search->easiest.difficulty) {
            return;
        }
        assess(search, &subset, PROBES * 16);
        if (search->easiest.count > 0 && subset.difficulty > search->easiest.difficulty) {
            return;
        }
        if (!has_code(search, &subset, 16 * work)) {
            search->easiest = subset;
        }
    }
}

static void find_easiest(subset_search *search)
{
    const uint64_t until = search->worker->spent + search->work;
    if (search->easiest.count > 0 && has_code(search, &search->easiest, search->work / 16)) {
        search->easiest.count = 0;
    }
    do {
        try_ranking(search);
    } while (search->worker->spent < until && worker_spend_at(search->worker, search->r, 0));
}

/* Adds the nodes that are most in the way of the subset's own. */
static void widen(subset_search *search, node_subset *subset)
{
    uint32_t blame[NETWORK_MAX_NODES];
    for (size_t node = 0; node < search->pool.nodes; node++) {
        blame[node] = UNBLAMED;
    }
    for (size_t i = 0; i < subset->count; i++) {
        blame[subset->nodes[i]] += first_blame(i);
    }
    probe_network(search->worker, &search->pool, &search->tables, 4 * PROBES, blame);
    for (size_t i = 0; i < subset->count; i++) {
        blame[subset->nodes[i]] = UINT32_MAX - (uint32_t)i;
    }
    const size_t count = subset->count + 1 + subset->count / 7;
    *subset = most_blamed(NULL, search->pool.nodes, blame);
    subset->count = MIN_OF(subset->count, count);
}

/* Local search misses the rarest codes, so the subset is widened until the solver finds none. */
static void refute(subset_search *search)
{
    search_worker *worker = search->worker;
    node_subset subset = search->easiest;
    /* The estimate is rough, so the solver always gets a short try. It gets a long one when looking
     * further for an easier subset would no longer be a small part of the whole. */
    const double likely_work = subset.difficulty * (double)search->tables.count;
    const uint64_t work = (likely_work < 64.0 * (double)search->work ? 256 : 2) * search->work;
    fcidc_answer answer = FCIDC_CODE_EXISTS;
    for (size_t before = 0; answer == FCIDC_CODE_EXISTS && subset.count > before;) {
        search_network part;
        uint16_t choice[MAX_SUBSET];
        before = subset.count;
        widen(search, &subset);
        answer = network_part(worker, &search->pool, subset.nodes, subset.count, &part)
                     ? solver_decide(worker, &part, &search->tables, work, choice)
                     : FCIDC_UNDECIDED;
    }
    if (answer == FCIDC_NO_CODE_EXISTS) {
        board_prove(worker->board, search->r + 1, "CaDiCaL refutes length %u for %zu of the %s",
                    search->r, subset.count,
                    worker->problem->function != NULL ? "messages" : "rows");
    }
}

/* The pool is all rows, or while they are too many, those with one prefix. */
static bool make_pool(subset_search *search)
{
    search_worker *worker = search->worker;
    const search_problem *problem = worker->problem;
    const unsigned bits = MIN_OF(FIRST_POOL_BITS + search->round, (unsigned)MAX_POOL_BITS);
    if (problem->function == NULL) {
        return network_of_matrix(worker, MIN_OF(problem->rows, (size_t)1 << bits), &search->pool);
    }
    /* Constant and alternating prefixes take turns. */
    const unsigned length = problem->k - MIN_OF(bits, problem->k);
    const fcidc_word prefix = {search->round % 2 * (0x55555 & bits_mask(length)), length};
    if (prefix.length != search->prefix.length || prefix.bits != search->prefix.bits) {
        search->easiest.count = 0;
    }
    search->prefix = prefix;
    return network_of_classes(worker, (network_classes){prefix, problem->k}, &search->pool);
}

static void run_round(subset_search *search)
{
    search_worker *worker = search->worker;
    const size_t words = (size_t)1 << search->r;
    if (!make_pool(search) ||
        !network_tabulate(worker, &search->pool, search->r, words, &search->tables)) {
        return;
    }
    find_easiest(search);
    if (search->easiest.count > 0) {
        refute(search);
    }
}

void subsets_run(search_worker *worker)
{
    subset_search search = {.r = UINT_MAX};
    bool going =
        network_suits(worker->problem) && !worker->problem->uniform && fcidc_search_has_solver();
    while (going) {
        const unsigned r = board_length_to_refute(worker->board);
        if (r != search.r) {
            search = (subset_search){.worker = worker, .r = r, .work = FIRST_ROUND};
        }
        /* A refutation counts only if every word was a candidate. */
        if (r >= bits_width(NETWORK_MAX_WORDS) || search.work > UINT64_MAX / 1024) {
            return;
        }
        const worker_block *mark = worker_mark(worker);
        run_round(&search);
        worker_release(worker, mark);
        search.round++;
        search.work *= 2;
        going = worker_spend(worker, 0);
    }
}
