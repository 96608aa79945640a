/* Backtracking with forward checking. The next node has the least ratio of its candidates,
 * squared, to its recent dead ends (dom/wdeg). A branch that fails names its core: the nodes
 * that it assigned or left without a word. A later candidate that leaves those nodes nothing
 * that the failed one did not is dominated, and is not tried. That also jumps back over a node
 * that had no part in the failure. */
#include "core/search/csp/forward.h"

#include "core/base/bitset.h"
#include "core/metric/bits.h"
#include "core/metric/vector.h"
#include "core/search/csp/csp.h"

#include <assert.h>

/* A CSP's constraints pair by pair. Pairs of nodes with the same constraints are of one kind, and
 * the kinds are few, so all that a candidate allows stays in the cache. */

typedef struct {
    size_t row;        /* limbs for each candidate */
    uint64_t *allowed; /* a row for each candidate: the set that it leaves, for each kind */
    uint32_t *place;   /* nodes × nodes: the offset in a row of the set for the pair's kind */
} csp_pairs;

/* The kinds form a trie: each has the constraints of its parent, and one more. Kind 0 has none. */
typedef struct {
    uint32_t parent, first_child, next_sibling;
    uint16_t constraint;
} pair_kind;

static uint32_t child_of(pair_kind *kinds, uint32_t *count, uint32_t parent, uint16_t constraint)
{
    uint32_t *link = &kinds[parent].first_child;
    while (*link != 0 && kinds[*link].constraint != constraint) {
        link = &kinds[*link].next_sibling;
    }
    if (*link == 0) {
        *link = (*count)++;
        kinds[*link] = (pair_kind){.parent = parent, .constraint = constraint};
    }
    return *link;
}

/* Returns false without memory, or if the search is over. */
static bool csp_pairs_of(search_worker *worker, const search_csp *csp,
                         const csp_relations *relations, csp_pairs *pairs)
{
    const size_t limbs = relations->limbs;
    pair_kind *kinds = worker_alloc(worker, csp->first[csp->nodes] + 1, sizeof *kinds);
    pairs->place = worker_alloc(worker, csp->nodes * csp->nodes, sizeof *pairs->place);
    if (kinds == NULL || pairs->place == NULL) {
        return false;
    }
    uint32_t count = 1;
    for (size_t node = 0; node < csp->nodes; node++) {
        for (size_t arc = csp->first[node]; arc < csp->first[node + 1]; arc++) {
            uint32_t *place = &pairs->place[node * csp->nodes + csp->arcs[arc].other];
            *place = (uint32_t)limbs *
                     child_of(kinds, &count, *place / (uint32_t)limbs, csp->arcs[arc].constraint);
        }
    }
    pairs->row = count * limbs;
    pairs->allowed = worker_alloc(worker, relations->count, pairs->row * sizeof *pairs->allowed);
    /* Estimated, not measured: a few links for each arc, and a load and a store for each limb. */
    bool going = pairs->allowed != NULL && worker_spend(worker, 10 * csp->first[csp->nodes]);
    for (size_t candidate = 0; candidate < relations->count && going; candidate++) {
        uint64_t *row = &pairs->allowed[candidate * pairs->row];
        bitset_fill(row, relations->count);
        for (size_t kind = 1; kind < count; kind++) {
            bitset_subtract(&row[kind * limbs], &row[kinds[kind].parent * limbs],
                            csp_forbidden(relations, kinds[kind].constraint, candidate), limbs);
        }
        going = worker_spend(worker, relations->count + 2 * pairs->row);
    }
    return going;
}

enum {
    SET_LIMBS = FORWARD_MAX_NODES / 64,
    MAX_WEIGHT = 1000,             /* then all are halved; never halving took up to twice as long */
    MAX_SYMMETRIC_WEIGHT = 100000, /* its longer searches took a quarter less with this */
    NO_NODE = FORWARD_MAX_NODES
};

typedef struct {
    const uint64_t *allowed; /* by its candidate */
    node_set core;
} failed_branch;

/* Under substitutions, the redundancies of a code can have their columns permuted, and the symbols
 * renamed within each column. Whatever of that fixes the words assigned so far maps every domain to
 * itself, so candidates that it exchanges fail alike, with the same core. One of them is tried: it
 * brings in a column's symbols in order, and ascends along columns that have been equal so far. */
typedef struct {
    bool any;                   /* otherwise every candidate is tried */
    uint16_t tied;              /* the columns that equal the one before */
    uint8_t used[CSP_MAX_BITS]; /* how many symbols each column has */
} column_symmetry;

/* Whether the word is the one to try. If so, `after` gets the symmetry that it leaves. */
static bool is_canonical(const fcidc_alphabet *alphabet, const column_symmetry *before,
                         fcidc_word word, column_symmetry *after)
{
    *after = (column_symmetry){0};
    for (unsigned column = 0, previous = 0; column < word.length; column++) {
        const unsigned symbol = word_symbol(alphabet->width, word, column);
        const bool tied = (before->tied >> column & 1) != 0;
        if (symbol > before->used[column] || (tied && symbol < previous)) {
            return false;
        }
        after->tied |= (uint16_t)((tied && symbol == previous) << column);
        after->used[column] = (uint8_t)(before->used[column] + (symbol == before->used[column]));
        after->any |= after->tied != 0 || after->used[column] + 1U < alphabet->size;
        previous = symbol;
    }
    return true;
}

/* The state before one assignment. */
typedef struct {
    uint64_t *domains;
    node_set open;         /* the nodes without a word */
    size_t node, size;     /* the one to assign, and how many candidates it has */
    failed_branch *failed; /* room for its own and for those of deeper levels */
    bool symmetric;        /* only at the root, where the node is 0 and its complement 1 */
    column_symmetry columns;
} search_level;

typedef struct {
    search_worker *worker;
    const csp_relations *relations;
    csp_pairs pairs;
    size_t nodes;
    vector_path path;
    uint64_t deadline, work;
    uint32_t weights[FORWARD_MAX_NODES], max_weight;
    uint16_t *choice;
} forward_search;

ALWAYS_INLINE bool dominates(const failed_branch *failed, const uint64_t *domains,
                             const uint64_t *allowed, const uint32_t *place, size_t limbs,
                             uint64_t *visits)
{
    for (size_t part = 0; part < SET_LIMBS; part++) {
        for (uint64_t rest = failed->core.limbs[part]; rest != 0; rest &= rest - 1) {
            const size_t node = 64 * part + bits_lowest(rest);
            const uint64_t *now = &allowed[place[node]];
            const uint64_t *then = &failed->allowed[place[node]];
            uint64_t extra = 0;
            for (size_t i = 0; i < limbs; i++) {
                extra |= domains[node * limbs + i] & now[i] & ~then[i];
            }
            ++*visits;
            if (extra != 0) {
                return false;
            }
        }
    }
    return true;
}

ALWAYS_INLINE uint64_t narrow(uint64_t *restrict into, const uint64_t *restrict domain,
                              const uint64_t *restrict allowed, size_t limbs)
{
    uint64_t size = 0;
    for (size_t i = 0; i < limbs; i++) {
        into[i] = domain[i] & allowed[i];
        size += bits_count(into[i]);
    }
    return size;
}

/* Narrows the open nodes' domains into `next`, and chooses its node: one that is left no word, if
 * there is one. A dominated candidate gives a size of 0 and no node. */
ALWAYS_INLINE void check_forward_at(forward_search *search, const search_level *level,
                                    const uint64_t *allowed, search_level *next, size_t limbs)
{
    const uint32_t *place = &search->pairs.place[level->node * search->nodes];
    uint64_t visits = 0;
    uint64_t best_size = 1;
    uint64_t best_weight = 0;
    size_t best = NO_NODE;
    for (const failed_branch *failed = next->failed; failed > level->failed && best_size > 0;) {
        best_size = !dominates(--failed, level->domains, allowed, place, limbs, &visits);
    }
    for (size_t part = 0; part < SET_LIMBS; part++) {
        for (uint64_t rest = next->open.limbs[part]; rest != 0 && best_size > 0; rest &= rest - 1) {
            const size_t node = 64 * part + bits_lowest(rest);
            const uint64_t size =
                narrow(&next->domains[node * limbs], &level->domains[node * limbs],
                       &allowed[place[node]], limbs);
            const uint64_t weight = search->weights[node];
            visits++;
            if (size * size * best_weight < best_size * best_size * weight) {
                best_size = size;
                best_weight = weight;
                best = node;
            }
        }
    }
    /* Roughly fitted to the CPU time of searches at r = 6, 8 and 9. */
    search->work += 20 + visits * (3 + limbs / 2);
    next->node = best;
    next->size = best_size;
}

/* Loops of a known length become a few vector instructions. */
ALWAYS_INLINE void check_forward(forward_search *search, const search_level *level,
                                 const uint64_t *allowed, search_level *next)
{
    const size_t limbs = search->relations->limbs;
    if (limbs == 1) {
        check_forward_at(search, level, allowed, next, 1);
    } else if (limbs == 4) {
        check_forward_at(search, level, allowed, next, 4);
    } else if (limbs == 8) {
        check_forward_at(search, level, allowed, next, 8);
    } else {
        check_forward_at(search, level, allowed, next, limbs);
    }
}

FOR_EACH_PATH(check_forward,
              (forward_search * search, const search_level *level, const uint64_t *allowed,
               search_level *next),
              (search, level, allowed, next));

static void add_weight(forward_search *search, size_t node)
{
    if (++search->weights[node] > search->max_weight) {
        for (size_t i = 0; i < search->nodes; i++) {
            search->weights[i] = search->weights[i] / 2 + 1;
        }
    }
}

/* No solution gives node 0 this candidate, so none gives node 1 its complement. */
static void rule_out_complement(const csp_relations *relations, uint64_t *domains, size_t candidate)
{
    for (size_t other = 0; other < relations->count; other++) {
        if (relations->words[other] == relations->count - 1 - relations->words[candidate]) {
            bitset_remove(&domains[relations->limbs], other);
        }
    }
}

static fcidc_answer branch(forward_search *search, const search_level *level, node_set *core)
{
    const size_t limbs = search->relations->limbs;
    const size_t node = level->node;
    if (node == NO_NODE) {
        return FCIDC_CODE_EXISTS;
    }
    if (!worker_spend_at(search->worker, search->relations->r, search->work) ||
        search->worker->spent > search->deadline) {
        return FCIDC_UNDECIDED;
    }
    search->work = 0;
    search_level next = {.domains = &level->domains[search->nodes * limbs],
                         .open = level->open,
                         .failed = level->failed};
    bitset_remove(next.open.limbs, node);
    bitset_add(core->limbs, node);
    BITSET_FOR_EACH (candidate, &level->domains[node * limbs], limbs) {
        if (level->columns.any &&
            !is_canonical(search->worker->problem->alphabet, &level->columns,
                          (fcidc_word){search->relations->words[candidate], search->relations->r},
                          &next.columns)) {
            continue;
        }
        failed_branch tried = {.allowed = &search->pairs.allowed[candidate * search->pairs.row]};
        check_forward_on[search->path](search, level, tried.allowed, &next);
        if (next.size > 0) {
            search->choice[node] = (uint16_t)candidate;
            const fcidc_answer answer = branch(search, &next, &tried.core);
            if (answer != FCIDC_NO_CODE_EXISTS) {
                return answer;
            }
        } else if (next.node != NO_NODE) {
            bitset_add(tried.core.limbs, next.node);
            add_weight(search, next.node);
            add_weight(search, node);
        }
        if (next.node != NO_NODE) {
            bitset_unite(core->limbs, tried.core.limbs, SET_LIMBS);
            *next.failed++ = tried;
        }
        if (level->symmetric) {
            rule_out_complement(search->relations, level->domains, candidate);
        }
    }
    return FCIDC_NO_CODE_EXISTS;
}

static fcidc_answer decide(search_worker *worker, const search_csp *csp,
                           const csp_relations *relations, uint64_t work, bool symmetric,
                           uint16_t *choice, node_set *core)
{
    assert(csp->given == NULL && csp->nodes > 0 && csp->nodes <= FORWARD_MAX_NODES);
    const worker_block *mark = worker_mark(worker);
    forward_search search = {.worker = worker,
                             .relations = relations,
                             .nodes = csp->nodes,
                             .path = vector_best(),
                             .max_weight = symmetric ? MAX_SYMMETRIC_WEIGHT : MAX_WEIGHT,
                             .deadline = worker->spent + work};
    search.choice = choice;
    search_level root = {
        .domains = worker_alloc(worker, (csp->nodes + 1) * csp->nodes,
                                relations->limbs * sizeof(uint64_t)),
        .failed = worker_alloc(worker, csp->nodes * relations->count, sizeof(failed_branch)),
        .symmetric = symmetric,
        .columns = {.any = !problem_is_insdel(worker->problem) && !symmetric &&
                           relations->count == problem_words(worker->problem, relations->r),
                    .tied = UINT16_MAX - 1}};
    fcidc_answer answer = FCIDC_UNDECIDED;
    if (root.domains != NULL && root.failed != NULL &&
        csp_pairs_of(worker, csp, relations, &search.pairs)) {
        for (size_t node = 0; node < csp->nodes; node++) {
            bitset_fill(&root.domains[node * relations->limbs], relations->count);
            bitset_add(root.open.limbs, node);
            search.weights[node] = (uint32_t)(16 + FORWARD_MAX_NODES / (node + 1));
        }
        *core = (node_set){0};
        answer = branch(&search, &root, core);
    }
    worker_release(worker, mark);
    return answer;
}

fcidc_answer forward_decide(search_worker *worker, const search_csp *csp,
                            const csp_relations *relations, uint64_t work, uint16_t *choice,
                            node_set *core)
{
    return decide(worker, csp, relations, work, false, choice, core);
}

fcidc_answer forward_decide_symmetric(search_worker *worker, const search_csp *csp,
                                      const csp_relations *relations, uint16_t *choice,
                                      node_set *core)
{
    assert(csp->nodes % 2 == 0 && relations->count == problem_words(worker->problem, relations->r));
    const fcidc_answer answer = decide(worker, csp, relations, UINT64_MAX / 2, true, choice, core);
    /* The proof also rests on the complement of each failed branch. */
    for (size_t node = 0; node < csp->nodes && answer == FCIDC_NO_CODE_EXISTS; node++) {
        if (bitset_has(core->limbs, node)) {
            bitset_add(core->limbs, node ^ 1);
        }
    }
    return answer;
}
