/* The CSP of a list of messages, from the LCS of each pair. */
#include "core/base/bitset.h"
#include "core/base/number.h"
#include "core/search/csp/builder.h"

/* The constraints in which the other message has a tail of this length. */
static bool constrain_by_tails(const csp_builder *builder, const uint32_t *messages,
                               unsigned length)
{
    const search_problem *problem = builder->worker->problem;
    const search_csp *csp = builder->csp;
    const uint32_t *values = fcidc_function_values(problem->function);
    uint64_t heads[CSP_MAX_NODES];
    uint8_t lcs[CSP_MAX_NODES];
    /* Each tail's constraint without slack. Those with more follow it, between their mirrors. */
    size_t tightest[1 << CSP_MAX_TAIL_BITS] = {0};
    const size_t stride = length > 0 ? 2 : 1;
    const size_t tails = problem_words(problem, length);
    for (size_t i = 0; i < csp->constraint_count; i++) {
        const csp_constraint *constraint = &csp->constraints[i];
        if (constraint->tail.length == length && constraint->slack == 0 && !constraint->own_tail) {
            tightest[constraint->tail.bits] = i;
        }
    }
    for (size_t node = 0; node < csp->nodes; node++) {
        heads[node] = messages[node] / tails;
    }
    for (size_t node = 0; node < csp->nodes; node++) {
        fcidc_lcs_many_in(problem->alphabet, (fcidc_word){messages[node], problem->k}, heads,
                          problem->k - length, csp->nodes, lcs);
        for (size_t other = 0; other < csp->nodes; other++) {
            const unsigned deletions = problem->k - lcs[other];
            if (deletions < problem->widest && values[messages[node]] != values[messages[other]]) {
                const size_t slack = problem->widest - 1 - deletions;
                const size_t constraint = tightest[messages[other] & (tails - 1)] + stride * slack;
                bitset_add(builder_holds(builder, constraint, node), other);
            }
        }
        /* As in csp_of_matrix, whose loop has the same shape. */
        if (!worker_spend(builder->worker, 4 * csp->nodes)) {
            return false;
        }
    }
    return true;
}

bool csp_of_messages(search_worker *worker, const uint32_t *messages, size_t count, search_csp *csp)
{
    csp_builder builder;
    bool going = builder_begin(worker, count, csp, &builder);
    for (unsigned length = 0;
         going && length <= MIN_OF(worker->problem->k, worker->problem->widest - 1); length++) {
        going = constrain_by_tails(&builder, messages, length);
    }
    return going && builder_finish(&builder);
}
