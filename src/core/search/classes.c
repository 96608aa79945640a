/* The network of a function's messages, or of classes of them. It is found from the common
 * subsequences, which are far fewer than the pairs of messages. */
#include "core/base/bitset.h"
#include "core/base/number.h"
#include "core/metric/descendants.h"
#include "core/search/draft.h"

#include <string.h>

enum { NODE_LIMBS = NETWORK_MAX_NODES / 64 };

typedef struct {
    network_draft draft;
    unsigned k; /* the bits after the prefix */
    uint16_t *node_of;
    size_t nodes;
    uint32_t values[NETWORK_MAX_NODES];
    uint64_t *list; /* room for the supersequences of a word */
} class_builder;

static bool number_classes(search_worker *worker, network_classes classes, class_builder *builder)
{
    const fcidc_function *function = worker->problem->function;
    const size_t messages = (size_t)1 << builder->k;
    const uint32_t *values = &fcidc_function_values(function)[classes.prefix.bits * messages];
    const size_t endings = (size_t)1 << MIN_OF(classes.depth, builder->k);
    builder->node_of = worker_take(worker, messages, sizeof *builder->node_of);
    const worker_block *mark = worker_mark(worker);
    /* For each value, one more than its latest node. */
    uint16_t *latest = worker_take(worker, fcidc_function_value_count(function), sizeof *latest);
    if (builder->node_of == NULL || latest == NULL) {
        return false;
    }
    for (size_t ending = 0; ending < endings; ending++) {
        const size_t earlier = builder->nodes;
        for (size_t message = ending; message < messages; message += endings) {
            if (latest[values[message]] <= earlier) {
                if (builder->nodes == NETWORK_MAX_NODES) {
                    return false;
                }
                builder->values[builder->nodes++] = values[message];
                latest[values[message]] = (uint16_t)builder->nodes;
            }
            builder->node_of[message] = (uint16_t)(latest[values[message]] - 1);
        }
    }
    worker_release(worker, mark);
    return worker_spend(worker, 3 * messages);
}

/* The nodes of the messages that are a supersequence of `common` followed by `tail`. */
static size_t nodes_above(const class_builder *builder, fcidc_word common, fcidc_word tail,
                          uint64_t *nodes)
{
    const unsigned head = builder->k - tail.length;
    const size_t count = supersequences_list(common, head - common.length, builder->list);
    memset(nodes, 0, builder->draft.limbs * sizeof *nodes);
    for (size_t i = 0; i < count; i++) {
        bitset_add(nodes, builder->node_of[builder->list[i] << tail.length | tail.bits]);
    }
    return count;
}

static bool link_at_slack(const class_builder *builder, unsigned slack)
{
    const network_draft *draft = &builder->draft;
    const unsigned deletions = MIN_OF(draft->worker->problem->widest - 1 - slack, builder->k);
    uint64_t nodes[NODE_LIMBS];
    uint64_t others[NODE_LIMBS];
    for (fcidc_word common = {0, builder->k - deletions}; common.bits < 1U << common.length;
         common.bits++) {
        uint64_t work = nodes_above(builder, common, (fcidc_word){0}, nodes);
        for (size_t i = 0; i < draft->network->rule_count; i++) {
            const network_rule *rule = &draft->network->rules[i];
            if (rule->slack != slack || rule->own_tail || rule->tail.length > builder->k) {
                continue;
            }
            work += 10 + nodes_above(builder, common, rule->tail, others);
            BITSET_FOR_EACH (node, nodes, draft->limbs) {
                bitset_unite(draft_holds(draft, i, node), others, draft->limbs);
                work += 1 + draft->limbs / 8;
            }
        }
        if (!worker_spend(draft->worker, 3 * work)) {
            return false;
        }
    }
    return true;
}

static bool unlink_equal_values(const class_builder *builder)
{
    const network_draft *draft = &builder->draft;
    for (size_t node = 0; node < builder->nodes; node++) {
        uint64_t different[NODE_LIMBS] = {0};
        for (size_t other = 0; other < builder->nodes; other++) {
            if (builder->values[other] != builder->values[node]) {
                bitset_add(different, other);
            }
        }
        for (size_t rule = 0; rule < draft->network->rule_count; rule++) {
            bitset_intersect(draft_holds(draft, rule, node), different, draft->limbs);
        }
        if (!worker_spend(draft->worker, 2 * builder->nodes)) {
            return false;
        }
    }
    return true;
}

bool network_of_classes(search_worker *worker, network_classes classes, search_network *network)
{
    class_builder builder = {.k = worker->problem->k - classes.prefix.length};
    if (!number_classes(worker, classes, &builder) ||
        !draft_begin(worker, builder.nodes, network, &builder.draft)) {
        return false;
    }
    network->node_of = builder.node_of;
    const unsigned deletions = MIN_OF(worker->problem->widest - 1, builder.k);
    builder.list = worker_take(worker, supersequences_count(builder.k - deletions, deletions),
                               sizeof *builder.list);
    for (unsigned slack = 0; slack < worker->problem->widest; slack++) {
        if (builder.list == NULL || !link_at_slack(&builder, slack)) {
            return false;
        }
    }
    return unlink_equal_values(&builder) && draft_finish(&builder.draft);
}
