/* A core that is its own complement. If complementing the messages only permutes the values, the
 * complement of a code is a code, so each word that fails for one message also rules out a word for
 * its complement. That halves the search if the two constrain each other closely, as 0101… and
 * 1010… do when their values differ. The subset is grown from those, and searched once to the end.
 */
#include "core/base/number.h"
#include "core/metric/bits.h"
#include "core/search/lower/growth.h"
#include "core/search/lower/lower.h"

enum {
    MAX_BITS = 10,   /* of a message; the CSP of all is a second copy of the largest one */
    FIRST_SIZE = 48, /* for vt at t = 3, 64 messages were no quicker */
    STEP_WORK = 2000000,
    SAMPLES = 256
};

/* A larger tree would take a thread from the other strategies for many minutes. */
static const double MAX_PARTIAL_CODES = 3e9;

static bool complement_permutes_values(const search_problem *problem)
{
    const uint32_t *values = fcidc_function_values(problem->function);
    const size_t last = problem->rows - 1;
    uint32_t image[1 << MAX_BITS];
    for (size_t x = 0; x <= last; x++) {
        image[values[x]] = values[last - x];
    }
    for (size_t x = 0; x <= last; x++) {
        if (image[values[x]] != values[last - x]) {
            return false;
        }
    }
    return true;
}

/* Each message is followed by its complement. */
static void add_complement(const ground_set *ground, node_subset *subset)
{
    const size_t latest = subset->nodes[subset->count - 1];
    subset->nodes[subset->count++] = (uint16_t)(ground->csp.nodes - 1 - latest);
}

static bool within_reach(const ground_set *ground, node_subset subset)
{
    const double estimate = growth_estimate_proof(ground, &subset, SAMPLES);
    return estimate < MAX_PARTIAL_CODES * growth_solver_cost(ground, &subset);
}

/* The subset doubles while it has a code. */
static void refute(const ground_set *ground, uint16_t first)
{
    node_subset subset = {1, {first}};
    add_complement(ground, &subset);
    const size_t most = MIN_OF(ground->csp.nodes, (size_t)GROWTH_MAX_NODES);
    for (size_t size = FIRST_SIZE; subset.count < most; size *= 2) {
        while (subset.count < MIN_OF(size, most)) {
            if (!growth_add_node(ground, &subset, STEP_WORK)) {
                return;
            }
            add_complement(ground, &subset);
        }
        if (!growth_has_code(ground, &subset, 16 * (uint64_t)STEP_WORK) &&
            (!within_reach(ground, subset) ||
             growth_check_forward(ground, &subset, UINT64_MAX) != FCIDC_CODE_EXISTS)) {
            return;
        }
    }
}

void symmetric_core_run(search_worker *worker)
{
    const search_problem *problem = worker->problem;
    if (problem_bits(problem, problem->k) > MAX_BITS || !csp_suits(problem)) {
        return;
    }
    const uint32_t *values = fcidc_function_values(problem->function);
    const uint16_t first = (uint16_t)word_cyclic(problem->alphabet->width, problem->k).bits;
    ground_set ground = {.worker = worker, .symmetric = true};
    if (values[first] == values[problem->rows - 1 - first] ||
        !complement_permutes_values(problem) ||
        !csp_of_classes(worker, (csp_classes){.depth = problem->k}, &ground.csp)) {
        return;
    }
    for (unsigned r = UINT_MAX; r != incumbent_length_to_refute(worker->incumbent);) {
        r = incumbent_length_to_refute(worker->incumbent);
        /* A refutation counts only if every word was a candidate. */
        if (problem_bits(problem, r) >= bits_width(CSP_MAX_WORDS)) {
            return;
        }
        const worker_block *mark = worker_mark(worker);
        if (csp_relations_at(worker, &ground.csp, r, CSP_MAX_WORDS, &ground.relations)) {
            refute(&ground, first);
        }
        worker_release(worker, mark);
    }
}
