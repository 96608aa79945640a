/* The next node is the one with the fewest candidates for its weight (dom/wdeg). A branch that
 * fails names its core, the nodes that it assigned or left without a word. A later candidate that
 * leaves those nodes nothing that the failed one did not is dominated, and is not tried. */
#include "core/search/csp/forward.h"

#include "core/base/bitset.h"
#include "core/base/number.h"
#include "core/metric/vector.h"

#include <assert.h>
#include <string.h>

enum { CORE_LIMBS = FORWARD_MAX_NODES / 64 };

typedef struct {
    const uint64_t *allowed;
    forward_core core;
} failed_branch;

/* The state before one assignment. */
typedef struct {
    uint64_t *domains;
    forward_core open; /* the nodes without a word */
    size_t node;       /* the one to assign */
    failed_branch *failed;
} forward_level;

typedef struct {
    search_worker *worker;
    const search_csp *csp;
    const csp_relations *relations;
    size_t limbs, row; /* of a domain, and of all nodes' */
    uint64_t *allowed; /* for each node and candidate, a row of what it leaves the others */
    uint64_t *known;   /* the rows that are filled in */
    forward_findings *findings;
    uint64_t deadline, work;
    vector_path path;
} forward_search;

static const uint64_t *allowed_by(forward_search *search, size_t node, size_t candidate)
{
    const search_csp *csp = search->csp;
    const size_t index = node * search->relations->count + candidate;
    uint64_t *row = &search->allowed[index * search->row];
    if (!bitset_has(search->known, index)) {
        bitset_add(search->known, index);
        memset(row, 0xff, search->row * sizeof *row);
        for (size_t arc = csp->first[node]; arc < csp->first[node + 1]; arc++) {
            uint64_t *left = &row[csp->arcs[arc].other * search->limbs];
            bitset_subtract(left, left,
                            csp_forbidden(search->relations, csp->arcs[arc].constraint, candidate),
                            search->limbs);
        }
        search->work += search->row + csp_arc_count(csp, node) * (2 + search->limbs);
    }
    return row;
}

ALWAYS_INLINE bool dominates(const failed_branch *failed, const uint64_t *domains,
                             const uint64_t *allowed, size_t limbs, uint64_t *work)
{
    for (size_t part = 0; part < CORE_LIMBS; part++) {
        for (uint64_t rest = failed->core.nodes[part]; rest != 0; rest &= rest - 1) {
            const size_t at = (64 * part + bits_lowest(rest)) * limbs;
            uint64_t extra = 0;
            for (size_t i = at; i < at + limbs; i++) {
                extra |= domains[i] & allowed[i] & ~failed->allowed[i];
            }
            *work += 2 + limbs / 4;
            if (extra != 0) {
                return false;
            }
        }
    }
    return true;
}

/* Narrows the open nodes' domains into `next`, and chooses its node: one that is left no word, if
 * there is one. Sets that node's `size`, to 0 too if the candidate is dominated. */
ALWAYS_INLINE void check_forward_at(forward_search *search, const forward_level *level,
                                    size_t failures, const uint64_t *restrict allowed,
                                    forward_level *next, uint64_t *size, size_t limbs)
{
    const uint64_t *restrict domains = level->domains;
    uint64_t *restrict narrowed = next->domains;
    uint64_t work = 10;
    uint64_t best_size = 1;
    uint64_t best_weight = 0;
    size_t best = SIZE_MAX;
    for (size_t i = failures; i-- > 0 && best_size > 0;) {
        best_size = !dominates(&level->failed[i], domains, allowed, limbs, &work);
    }
    for (size_t part = 0; part < CORE_LIMBS; part++) {
        for (uint64_t rest = next->open.nodes[part]; rest != 0 && best_size > 0; rest &= rest - 1) {
            const size_t node = 64 * part + bits_lowest(rest);
            const uint64_t weight = search->findings->weights[node];
            uint64_t count = 0;
            for (size_t i = node * limbs; i < (node + 1) * limbs; i++) {
                narrowed[i] = domains[i] & allowed[i];
                count += bits_count(narrowed[i]);
            }
            work += 2 + limbs / 4;
            if (count * best_weight < best_size * weight) {
                best_size = count;
                best_weight = weight;
                best = node;
            }
        }
    }
    search->work += work;
    next->node = best;
    *size = best_size;
}

/* Loops of a known length become a few vector instructions. */
ALWAYS_INLINE void check_forward(forward_search *search, const forward_level *level,
                                 size_t failures, const uint64_t *allowed, forward_level *next,
                                 uint64_t *size)
{
    switch (search->limbs) {
    case 1:
        check_forward_at(search, level, failures, allowed, next, size, 1);
        break;
    case 2:
        check_forward_at(search, level, failures, allowed, next, size, 2);
        break;
    case 4:
        check_forward_at(search, level, failures, allowed, next, size, 4);
        break;
    case 8:
        check_forward_at(search, level, failures, allowed, next, size, 8);
        break;
    default:
        check_forward_at(search, level, failures, allowed, next, size, search->limbs);
    }
}

FOR_EACH_PATH(check_forward,
              (forward_search * search, const forward_level *level, size_t failures,
               const uint64_t *allowed, forward_level *next, uint64_t *size),
              (search, level, failures, allowed, next, size));

static void add_weight(forward_search *search, size_t node)
{
    uint32_t *weights = search->findings->weights;
    if (++weights[node] >= UINT16_MAX) {
        for (size_t i = 0; i < search->csp->nodes; i++) {
            weights[i] = weights[i] / 2 + 1;
        }
    }
}

static fcidc_answer branch(forward_search *search, const forward_level *level, forward_core *core)
{
    search_worker *worker = search->worker;
    const size_t node = level->node;
    const uint64_t work = search->work;
    search->work = 0;
    if (node == SIZE_MAX) {
        return FCIDC_CODE_EXISTS;
    }
    if (!worker_spend_at(worker, search->relations->r, work) || worker->spent > search->deadline) {
        return FCIDC_UNDECIDED;
    }
    forward_level next = {level->domains + search->row, level->open, 0, level->failed};
    bitset_remove(next.open.nodes, node);
    bitset_add(core->nodes, node);
    BITSET_FOR_EACH (candidate, &level->domains[node * search->limbs], search->limbs) {
        failed_branch tried = {.allowed = allowed_by(search, node, candidate)};
        uint64_t size;
        check_forward_on[search->path](search, level, (size_t)(next.failed - level->failed),
                                       tried.allowed, &next, &size);
        if (size > 0) {
            search->findings->choice[node] = (uint16_t)candidate;
            const fcidc_answer answer = branch(search, &next, &tried.core);
            if (answer != FCIDC_NO_CODE_EXISTS) {
                return answer;
            }
        } else if (next.node != SIZE_MAX) {
            bitset_add(tried.core.nodes, next.node);
            add_weight(search, next.node);
            add_weight(search, node);
        } else {
            continue;
        }
        bitset_unite(core->nodes, tried.core.nodes, CORE_LIMBS);
        *next.failed++ = tried;
    }
    return FCIDC_NO_CODE_EXISTS;
}

fcidc_answer forward_decide(search_worker *worker, const search_csp *csp,
                            const csp_relations *relations, uint64_t work,
                            forward_findings *findings)
{
    assert(csp->given == NULL);
    if (csp->nodes == 0 || csp->nodes > FORWARD_MAX_NODES) {
        return FCIDC_UNDECIDED;
    }
    const worker_block *mark = worker_mark(worker);
    const size_t row = csp->nodes * relations->limbs;
    const size_t choices = csp->nodes * relations->count;
    forward_search search = {.worker = worker,
                             .csp = csp,
                             .relations = relations,
                             .limbs = relations->limbs,
                             .row = row,
                             .allowed = worker_alloc(worker, choices, row * sizeof(uint64_t)),
                             .known = worker_alloc(worker, bitset_limbs(choices), sizeof(uint64_t)),
                             .findings = findings,
                             .deadline = worker->spent + work,
                             .path = vector_best()};
    forward_level root = {.domains = worker_alloc(worker, csp->nodes + 1, row * sizeof(uint64_t)),
                          .failed = worker_alloc(worker, choices, sizeof(failed_branch))};
    fcidc_answer answer = FCIDC_UNDECIDED;
    if (search.allowed != NULL && search.known != NULL && root.domains != NULL &&
        root.failed != NULL) {
        for (size_t node = 0; node < csp->nodes; node++) {
            bitset_fill(&root.domains[node * relations->limbs], relations->count);
            bitset_add(root.open.nodes, node);
            findings->weights[node] = MAX_OF(findings->weights[node], 1U);
            root.node = findings->weights[node] > findings->weights[root.node] ? node : root.node;
        }
        findings->core = (forward_core){0};
        answer = branch(&search, &root, &findings->core);
    }
    worker_release(worker, mark);
    return answer;
}
