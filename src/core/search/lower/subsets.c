/* A subset grows until local search finds it no code, and then further: forward checking passes
 * over the nodes that it does not need, and more of them give it better ones to choose. */
#include "core/search/lower/subsets.h"

#include "core/base/bitset.h"
#include "core/base/number.h"
#include "core/search/csp/forward.h"

enum { FIRST_ROUND = 1 << 20 };

static fcidc_answer decide(const ground_set *ground, node_subset *subset, uint64_t work)
{
    search_worker *worker = ground->worker;
    const worker_block *mark = worker_mark(worker);
    forward_findings findings = {0};
    search_csp part;
    growth_estimate_proof(ground, subset, 64);
    for (size_t i = 0; i < subset->count; i++) {
        findings.weights[i] = (uint32_t)(16 + GROWTH_MAX_NODES / (i + 1));
    }
    const fcidc_answer answer =
        csp_induced(worker, &ground->csp, subset->nodes, subset->count, &part)
            ? forward_decide(worker, &part, &ground->relations, work, &findings)
            : FCIDC_UNDECIDED;
    worker_release(worker, mark);
    if (answer == FCIDC_NO_CODE_EXISTS) {
        subset->count = 0;
        BITSET_FOR_EACH (node, findings.core.nodes, COUNT_OF(findings.core.nodes)) {
            subset->nodes[subset->count++] = subset->nodes[node];
        }
    }
    return answer;
}

static fcidc_answer try_subset(const ground_set *ground, node_subset *subset, uint64_t work)
{
    const uint64_t step = work / 512 + 100000;
    *subset = (node_subset){
        1, {(uint16_t)fcidc_random_below(&ground->worker->random, ground->csp.nodes)}};
    while (growth_has_code(ground, subset, step) && growth_add_node(ground, subset, step)) {
    }
    fcidc_answer answer = FCIDC_CODE_EXISTS;
    for (size_t before = 0; answer == FCIDC_CODE_EXISTS && subset->count > before;) {
        before = subset->count;
        while (subset->count < 2 * before && growth_add_node(ground, subset, step)) {
        }
        answer = decide(ground, subset, work);
    }
    return answer;
}

typedef struct {
    search_incumbent incumbent; /* first, so that a worker leads to the rest */
    const uint32_t *messages;
    size_t count;
    message_core *core;
} given_messages;

static void refute_given(search_worker *worker)
{
    const given_messages *given = (given_messages *)worker->incumbent;
    const unsigned r = worker->incumbent->goal;
    ground_set ground = {.worker = worker};
    if (!csp_of_messages(worker, given->messages, given->count, &ground.csp) ||
        !csp_relations_at(worker, &ground.csp, r, CSP_MAX_WORDS, &ground.relations) ||
        ground.relations.count < problem_words(worker->problem, r)) {
        return;
    }
    for (uint64_t work = FIRST_ROUND; worker_spend_at(worker, r, 0); work += work / 2) {
        node_subset subset;
        const fcidc_answer answer = try_subset(&ground, &subset, work);
        if (answer == FCIDC_NO_CODE_EXISTS) {
            given->core->count = subset.count;
            for (size_t i = 0; i < subset.count; i++) {
                given->core->messages[i] = given->messages[subset.nodes[i]];
            }
            return;
        }
        if (answer == FCIDC_CODE_EXISTS && subset.count == ground.csp.nodes) {
            return;
        }
    }
}

fcidc_status subsets_refute(const fcidc_function *function, unsigned t, unsigned r,
                            const uint32_t *messages, size_t count, uint64_t effort,
                            const fcidc_control *control, message_core *core, fcidc_error *error)
{
    given_messages given = {
        .messages = messages, .count = MIN_OF(count, (size_t)CSP_MAX_NODES), .core = core};
    core->count = 0;
    incumbent_init(&given.incumbent, problem_of_function(function, t),
                   &(fcidc_search_options){.effort = effort}, r, NULL);
    if (count > 0) {
        portfolio_run(&given.incumbent,
                      &(search_strategy){"refuting subsets", refute_given, 1, false}, 1, control);
    }
    fcidc_interval interval;
    return incumbent_finish(&given.incumbent, &interval, NULL, error);
}
