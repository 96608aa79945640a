/* Making a CSP from a matrix, from classes of messages or from a list of messages. Each way
 * fills in a csp_builder, which holds the set of other nodes for each constraint and node, and
 * builder_finish() turns those sets into arcs. */
#include "core/search/csp/csp.h"

#include "core/base/bitset.h"
#include "core/base/number.h"
#include "core/metric/descendants.h"

#include <assert.h>
#include <math.h>
#include <string.h>

typedef struct {
    search_worker *worker;
    search_csp *csp;
    size_t limbs;
    uint64_t *holds;
} csp_builder;

static inline uint64_t *builder_holds(const csp_builder *builder, size_t constraint, size_t node)
{
    return &builder->holds[(constraint * builder->csp->nodes + node) * builder->limbs];
}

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

static unsigned longest_tail_of(const search_problem *problem)
{
    return problem_is_insdel(problem) ? MIN_OF(problem->k, problem->widest - 1) : 0;
}

bool csp_suits(const search_problem *problem)
{
    const unsigned tail = longest_tail_of(problem);
    return problem->widest > 0 && tail <= LONGEST_TAIL &&
           problem_bits(problem, tail) <= CSP_MAX_TAIL_BITS;
}

/* Lists the constraints, none of which holds yet. */
static bool builder_begin(search_worker *worker, size_t nodes, search_csp *csp,
                          csp_builder *builder)
{
    const unsigned gap = worker->problem->widest;
    const unsigned longest_tail = longest_tail_of(worker->problem);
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

/* Lists a node's arcs, ordered by the other node with a counting sort. */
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

/* Adds the constraints with `own_tail`, which mirror the others, drops those that others imply, and
 * makes the arcs. */
static bool builder_finish(csp_builder *builder)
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

/* The CSP of a function's messages, or of classes of them. It is found from the common
 * subsequences, which are far fewer than the pairs of messages. */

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

static bool constrain_by_subsequences(class_partition *partition)
{
    search_worker *worker = partition->builder.worker;
    const unsigned deletions = MIN_OF(worker->problem->widest - 1, partition->k);
    partition->list = worker_alloc(
        worker,
        supersequences_count_in(worker->problem->alphabet, partition->k - deletions, deletions),
        sizeof *partition->list);
    for (unsigned slack = 0; slack < worker->problem->widest; slack++) {
        if (partition->list == NULL || !constrain_at_slack(partition, slack)) {
            return false;
        }
    }
    return true;
}

/* Under substitutions the messages d away from x are x ^ e, for each e with d symbols that are not
 * 0. The constraints are numbered by their slack. */
static bool constrain_by_differences(const class_partition *partition)
{
    const csp_builder *builder = &partition->builder;
    const search_problem *problem = builder->worker->problem;
    const size_t messages = problem_words(problem, partition->k);
    bool going = true;
    for (size_t difference = 1; difference < messages && going; difference++) {
        const unsigned distance = word_mismatches(problem->alphabet->width, difference, 0);
        const size_t pairs = distance < problem->widest ? messages : 0;
        for (size_t x = 0; x < pairs; x++) {
            bitset_add(
                builder_holds(builder, problem->widest - 1 - distance, partition->node_of[x]),
                partition->node_of[x ^ difference]);
        }
        going = worker_spend(builder->worker, 2 + 2 * pairs);
    }
    return going;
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
    return (problem_is_insdel(worker->problem) ? constrain_by_subsequences(&partition)
                                               : constrain_by_differences(&partition)) &&
           free_equal_values(&partition) && builder_finish(&partition.builder);
}

double csp_of_classes_work(const search_problem *problem)
{
    const unsigned k = problem->k;
    const unsigned unmatched = MIN_OF(problem->widest - 1, k);
    if (!problem_is_insdel(problem)) {
        return ldexp((double)hamming_volume(problem->alphabet->size, k, unmatched),
                     (int)problem_bits(problem, k));
    }
    return ldexp((double)supersequences_count_in(problem->alphabet, k - unmatched, unmatched),
                 (int)problem_bits(problem, k - unmatched));
}

/* The CSP of a list of messages, from the matches of each pair. */

/* The constraints in which the other message has a tail of this length. */
static bool constrain_by_tails(const csp_builder *builder, const uint32_t *messages,
                               unsigned length)
{
    const search_problem *problem = builder->worker->problem;
    const search_csp *csp = builder->csp;
    const uint32_t *values = fcidc_function_values(problem->function);
    uint64_t heads[CSP_MAX_NODES];
    uint8_t matches[CSP_MAX_NODES];
    /* For each tail, the number of its constraint with slack 0. list_constraints() numbers those
     * with more slack next, each followed by its mirror unless the tail is empty: hence `stride`.
     */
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
        fcidc_matches_many_in(problem->alphabet, (fcidc_word){messages[node], problem->k}, heads,
                              problem->k - length, csp->nodes, matches);
        for (size_t other = 0; other < csp->nodes; other++) {
            const unsigned deletions = problem->k - matches[other];
            if (deletions < problem->widest && values[messages[node]] != values[messages[other]]) {
                const size_t slack = problem->widest - 1 - deletions;
                const size_t constraint = tightest[messages[other] & (tails - 1)] + stride * slack;
                bitset_add(builder_holds(builder, constraint, node), other);
            }
        }
        /* The same estimate of the work as in csp_of_matrix(). */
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
    for (unsigned length = 0; going && length <= longest_tail_of(worker->problem); length++) {
        going = constrain_by_tails(&builder, messages, length);
    }
    return going && builder_finish(&builder);
}
