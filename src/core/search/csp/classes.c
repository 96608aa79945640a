/* The CSP of a function's messages, or of classes of them. It is found from the common
 * subsequences, which are far fewer than the pairs of messages. */
#include "core/base/bitset.h"
#include "core/base/number.h"
#include "core/metric/descendants.h"
#include "core/search/csp/builder.h"

#include <string.h>

enum { NODE_LIMBS = CSP_MAX_NODES / 64 };

typedef struct {
    csp_builder builder;
    unsigned k; /* the symbols after the prefix */
    uint16_t *node_of;
    size_t nodes;
    uint32_t values[CSP_MAX_NODES];
    uint64_t *list; /* room for the supersequences of a word */
} class_partition;

static bool number_classes(search_worker *worker, csp_classes classes, class_partition *partition)
{
    const fcidc_function *function = worker->problem->function;
    const size_t messages = problem_words(worker->problem, partition->k);
    const uint32_t *values = &fcidc_function_values(function)[classes.prefix.bits * messages];
    const size_t endings = problem_words(worker->problem, MIN_OF(classes.depth, partition->k));
    partition->node_of = worker_alloc(worker, messages, sizeof *partition->node_of);
    const worker_block *mark = worker_mark(worker);
    /* For each value, one more than its latest node. */
    uint16_t *latest = worker_alloc(worker, fcidc_function_value_count(function), sizeof *latest);
    if (partition->node_of == NULL || latest == NULL) {
        return false;
    }
    for (size_t ending = 0; ending < endings; ending++) {
        const size_t earlier = partition->nodes;
        for (size_t message = ending; message < messages; message += endings) {
            if (latest[values[message]] <= earlier) {
                if (partition->nodes == CSP_MAX_NODES) {
                    return false;
                }
                partition->values[partition->nodes++] = values[message];
                latest[values[message]] = (uint16_t)partition->nodes;
            }
            partition->node_of[message] = (uint16_t)(latest[values[message]] - 1);
        }
    }
    worker_release(worker, mark);
    return worker_spend(worker, 3 * messages);
}

/* The nodes of the messages that are a supersequence of `common` followed by `tail`. */
static size_t nodes_above(const class_partition *partition, fcidc_word common, fcidc_word tail,
                          uint64_t *nodes)
{
    const fcidc_alphabet *alphabet = partition->builder.worker->problem->alphabet;
    const unsigned head = partition->k - tail.length;
    const size_t count =
        supersequences_list_in(alphabet, common, head - common.length, partition->list);
    memset(nodes, 0, partition->builder.limbs * sizeof *nodes);
    for (size_t i = 0; i < count; i++) {
        bitset_add(
            nodes,
            partition->node_of[partition->list[i] << tail.length * alphabet->width | tail.bits]);
    }
    return count;
}

static bool constrain_at_slack(const class_partition *partition, unsigned slack)
{
    const csp_builder *builder = &partition->builder;
    const unsigned deletions = MIN_OF(builder->worker->problem->widest - 1 - slack, partition->k);
    uint64_t nodes[NODE_LIMBS];
    uint64_t others[NODE_LIMBS];
    for (fcidc_word common = {0, partition->k - deletions};
         common.bits < problem_words(builder->worker->problem, common.length); common.bits++) {
        uint64_t work = nodes_above(partition, common, (fcidc_word){0}, nodes);
        for (size_t i = 0; i < builder->csp->constraint_count; i++) {
            const csp_constraint *constraint = &builder->csp->constraints[i];
            if (constraint->slack != slack || constraint->own_tail ||
                constraint->tail.length > partition->k) {
                continue;
            }
            work += 10 + nodes_above(partition, common, constraint->tail, others);
            BITSET_FOR_EACH (node, nodes, builder->limbs) {
                bitset_unite(builder_holds(builder, i, node), others, builder->limbs);
                work += 1 + builder->limbs / 8;
            }
        }
        if (!worker_spend(builder->worker, 3 * work)) {
            return false;
        }
    }
    return true;
}

static bool free_equal_values(const class_partition *partition)
{
    const csp_builder *builder = &partition->builder;
    for (size_t node = 0; node < partition->nodes; node++) {
        uint64_t different[NODE_LIMBS] = {0};
        for (size_t other = 0; other < partition->nodes; other++) {
            if (partition->values[other] != partition->values[node]) {
                bitset_add(different, other);
            }
        }
        for (size_t constraint = 0; constraint < builder->csp->constraint_count; constraint++) {
            bitset_intersect(builder_holds(builder, constraint, node), different, builder->limbs);
        }
        if (!worker_spend(builder->worker, 2 * partition->nodes)) {
            return false;
        }
    }
    return true;
}

bool csp_of_classes(search_worker *worker, csp_classes classes, search_csp *csp)
{
    class_partition partition = {.k = worker->problem->k - classes.prefix.length};
    if (!number_classes(worker, classes, &partition) ||
        !builder_begin(worker, partition.nodes, csp, &partition.builder)) {
        return false;
    }
    csp->node_of = partition.node_of;
    const unsigned deletions = MIN_OF(worker->problem->widest - 1, partition.k);
    partition.list = worker_alloc(
        worker,
        supersequences_count_in(worker->problem->alphabet, partition.k - deletions, deletions),
        sizeof *partition.list);
    for (unsigned slack = 0; slack < worker->problem->widest; slack++) {
        if (partition.list == NULL || !constrain_at_slack(&partition, slack)) {
            return false;
        }
    }
    return free_equal_values(&partition) && builder_finish(&partition.builder);
}
