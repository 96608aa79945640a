/* Two codewords are within 2t exactly when t deletions from each make them equal. A breadth-first
 * search follows all such alignments: each step keeps a symbol in both messages, or deletes one
 * from either. A node is thus one live entry of the band round the diagonal of the distance table.
 * It holds the deletions so far and what the rule remembers of each message. The counts differ by a
 * bounded amount, and matter only up to a period, so there are finitely many nodes. */
#include "core/rule/close_pairs.h"

#include "core/base/buffer.h"
#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/hash.h"
#include "core/base/number.h"
#include "core/metric/bits.h"
#include "core/rule/rule.h"

#include <stdlib.h>

enum { FIRST = 1, SECOND = 2, NODE_WORK = 64, PAIR_WORK = 16 };

typedef struct {
    fcidc_rule_state of[2];
    uint16_t deleted[2];
    uint32_t k; /* the symbols of the first message, if the query has a max_k */
} pair_state;

typedef struct {
    pair_state state;
    uint32_t parent;
    uint8_t readers, symbol; /* of the step from the parent: FIRST, SECOND or both */
} pair_node;

struct pair_graph {
    const pair_query *query;
    unsigned mask, cycle;
    buffer memory;
    pair_node *nodes; /* in `memory`, by the length of the first message */
    uint32_t count, room;
    uint32_t *slots; /* a hash table of 2 × room entries, each 0 or a node's index plus 1 */
    control_poller poller;
    fcidc_error *error;
};

_Static_assert(sizeof(pair_state) == 3 * sizeof(uint64_t), "a state has no padding");

static hash_key key_of_node(const void *user, uint32_t number)
{
    const pair_graph *graph = user;
    return (hash_key){&graph->nodes[number - 1].state, sizeof(pair_state)};
}

static uint32_t *slot_of(const pair_graph *graph, const pair_state *state)
{
    return hash_find(graph->slots, 2 * (size_t)graph->room, (hash_key){state, sizeof *state},
                     key_of_node, graph);
}

static fcidc_status grow(pair_graph *graph)
{
    const size_t room = MAX_OF(2 * (size_t)graph->room, 256);
    const double bytes = (double)room * (sizeof *graph->nodes + 2 * sizeof *graph->slots);
    TRY(control_afford(graph->poller.control, bytes, "the proof for every k", graph->error));
    graph->nodes =
        room <= INT32_MAX ? buffer_reserve(&graph->memory, room * sizeof(pair_node)) : NULL;
    graph->room = (uint32_t)room;
    free(graph->slots);
    graph->slots = calloc(2 * room, sizeof *graph->slots);
    if (graph->nodes == NULL || graph->slots == NULL) {
        return FAIL_MEMORY(graph->error);
    }
    for (uint32_t i = 0; i < graph->count; i++) {
        *slot_of(graph, &graph->nodes[i].state) = i + 1;
    }
    return FCIDC_OK;
}

static fcidc_status follow(pair_graph *graph, uint32_t parent, uint8_t readers);

/* Deletions from the second message follow at once, since they leave the first no longer. */
static fcidc_status add(pair_graph *graph, const pair_node *node)
{
    if (graph->count == graph->room) {
        TRY(grow(graph));
    }
    uint32_t *slot = slot_of(graph, &node->state);
    if (*slot != 0) {
        return FCIDC_OK;
    }
    graph->nodes[graph->count] = *node;
    *slot = ++graph->count;
    return follow(graph, graph->count - 1, SECOND);
}

static fcidc_status follow(pair_graph *graph, uint32_t parent, uint8_t readers)
{
    const pair_query *query = graph->query;
    pair_state from = graph->nodes[parent].state;
    if (readers != (FIRST | SECOND) && ++from.deleted[readers == SECOND] > query->t) {
        return FCIDC_OK;
    }
    if (query->max_k > 0 && (readers & FIRST) && ++from.k > query->max_k) {
        return FCIDC_OK;
    }
    for (uint8_t symbol = 0; symbol < query->counter->alphabet->size; symbol++) {
        pair_node next = {from, parent, readers, symbol};
        fcidc_rule_state *of = next.state.of;
        for (unsigned side = 0; side < 2; side++) {
            if (readers & FIRST << side) {
                of[side] = counter_step(query->counter, graph->mask, of[side], symbol);
            }
        }
        if (query->max_k == 0 &&
            MIN_OF(of[0].count, of[1].count) >= query->counter->settled + graph->cycle) {
            of[0].count -= graph->cycle;
            of[1].count -= graph->cycle;
        }
        TRY(add(graph, &next));
    }
    return FCIDC_OK;
}

/* Ends the first message at a node, and the second in every way that makes it as long. */
static fcidc_status finish(pair_graph *graph, uint32_t node, pair_visitor *visit, void *user,
                           bool *going)
{
    const pair_query *query = graph->query;
    const fcidc_alphabet *alphabet = query->counter->alphabet;
    const pair_state *state = &graph->nodes[node].state;
    if (state->deleted[0] < state->deleted[1]) {
        return FCIDC_OK; /* it is met with the messages exchanged */
    }
    close_pair pair = {.entries[0] =
                           rule_entry(alphabet, query->modulus, query->tail, state->of[0]),
                       .overhang.length = (unsigned)(state->deleted[0] - state->deleted[1]),
                       .slack = query->t - state->deleted[0],
                       .graph = graph,
                       .node = node};
    const uint64_t overhangs = fcidc_word_count(alphabet, pair.overhang.length);
    for (; *going && pair.overhang.bits < overhangs; pair.overhang.bits++) {
        if (!poller_spend(&graph->poller, PAIR_WORK)) {
            return FAIL_STOPPED(graph->error);
        }
        const fcidc_rule_state second =
            counter_read(query->counter, graph->mask, state->of[1], pair.overhang);
        bool differs = false;
        TRY(counter_differs(query->counter, state->of[0].count, second.count, state->k, &differs,
                            graph->error));
        pair.entries[1] = rule_entry(alphabet, query->modulus, query->tail, second);
        *going = !differs || visit(user, &pair);
    }
    return FCIDC_OK;
}

static fcidc_status walk(pair_graph *graph, pair_visitor *visit, void *user)
{
    TRY(add(graph, &(pair_node){0}));
    bool going = true;
    for (uint32_t node = 0; going && node < graph->count; node++) {
        graph->poller.progress.done = node;
        if (!poller_spend(&graph->poller, NODE_WORK)) {
            return FAIL_STOPPED(graph->error);
        }
        TRY(finish(graph, node, visit, user, &going));
        TRY(follow(graph, node, FIRST | SECOND));
        TRY(follow(graph, node, FIRST));
    }
    return FCIDC_OK;
}

fcidc_status pairs_visit(const pair_query *query, pair_visitor *visit, void *user,
                         const fcidc_control *control, fcidc_error *error)
{
    pair_graph graph = {.query = query,
                        .mask = counter_mask(query->counter, query->tail),
                        .cycle = number_lcm(query->modulus, MAX_OF(query->counter->period, 1)),
                        .poller = poller_start(control, "listing close pairs", 0),
                        .error = error};
    const fcidc_status status = walk(&graph, visit, user);
    buffer_free(&graph.memory);
    free(graph.slots);
    return status;
}

size_t pair_length(const close_pair *pair)
{
    size_t k = 0;
    for (uint32_t node = pair->node; node > 0; node = pair->graph->nodes[node].parent) {
        k += pair->graph->nodes[node].readers & FIRST;
    }
    return k;
}

void pair_messages(const close_pair *pair, uint8_t *const messages[2])
{
    const unsigned width = pair->graph->query->counter->alphabet->width;
    const size_t k = pair_length(pair);
    size_t left[2] = {k, k - pair->overhang.length};
    for (unsigned i = 0; i < pair->overhang.length; i++) {
        messages[1][left[1] + i] = (uint8_t)word_symbol(width, pair->overhang, i);
    }
    for (uint32_t index = pair->node; index > 0; index = pair->graph->nodes[index].parent) {
        const pair_node *node = &pair->graph->nodes[index];
        for (unsigned side = 0; side < 2; side++) {
            if (node->readers & FIRST << side) {
                messages[side][--left[side]] = node->symbol;
            }
        }
    }
}
