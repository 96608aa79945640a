/* Deciding a CSP with CaDiCaL, in three steps: drop the candidates that no solution needs,
 * cluster each node's remaining ones into groups, and write clauses about those groups. */
#include "core/search/sat/solver.h"

#include "core/base/bitset.h"
#include "core/base/number.h"
#include "core/metric/bits.h"
#include "core/search/csp/csp.h"

#include <assert.h>
#include <ccadical.h>
#include <string.h>

/* Arc consistency and dominance (neighbourhood substitutability): the candidates worth giving to
 * each node of a CSP. */

typedef struct {
    const search_csp *csp;
    const csp_relations *relations;
    uint64_t *sets; /* a set of candidates for each node */
    bool empty;     /* some node has none, so the CSP has no solution */
} csp_domains;

static inline uint64_t *domain_of(const csp_domains *domains, size_t node)
{
    return &domains->sets[node * domains->relations->limbs];
}

/* Writes what a candidate forbids of each neighbour's domain, set after set. Returns false if that
 * is the whole of one. */
static bool domains_forbidden(const csp_domains *domains, size_t node, size_t candidate,
                              uint64_t *forbidden)
{
    const search_csp *csp = domains->csp;
    const size_t limbs = domains->relations->limbs;
    const size_t end = csp->first[node + 1];
    bool supported = true;
    for (size_t arc = csp->first[node]; arc < end; forbidden += limbs) {
        const size_t other = csp->arcs[arc].other;
        memset(forbidden, 0, limbs * sizeof *forbidden);
        for (; arc < end && csp->arcs[arc].other == other; arc++) {
            bitset_unite(forbidden,
                         csp_forbidden(domains->relations, csp->arcs[arc].constraint, candidate),
                         limbs);
        }
        bitset_intersect(forbidden, domain_of(domains, other), limbs);
        supported &= !bitset_within(domain_of(domains, other), forbidden, limbs);
    }
    return supported;
}

/* `forbidden_sets` has room for what each candidate forbids. Returns false if it was stopped. */
static bool revise(search_worker *worker, const csp_domains *domains, size_t node,
                   uint64_t *forbidden_sets)
{
    const size_t limbs = domains->relations->limbs;
    const size_t length = csp_neighbours(domains->csp, node, NULL) * limbs;
    uint64_t kept[CSP_MAX_WORDS / 64] = {0};
    BITSET_FOR_EACH (candidate, domain_of(domains, node), limbs) {
        uint64_t *forbidden = &forbidden_sets[candidate * length];
        bool needed = domains_forbidden(domains, node, candidate, forbidden);
        uint64_t work = 8 * length;
        for (size_t other = bitset_next(kept, limbs, 0); needed && other != BITSET_END;
             other = bitset_next(kept, limbs, other + 1)) {
            if (bitset_within(&forbidden_sets[other * length], forbidden, length)) {
                needed = false;
            } else if (bitset_within(forbidden, &forbidden_sets[other * length], length)) {
                bitset_remove(kept, other);
            }
            work += 8;
        }
        if (needed) {
            bitset_add(kept, candidate);
        }
        if (!worker_spend_at(worker, domains->relations->r, work)) {
            return false;
        }
    }
    memcpy(domain_of(domains, node), kept, limbs * sizeof *kept);
    return true;
}

/* A matrix's code stays one if all its words are reversed or the symbols are permuted, so one node
 * can keep to the least of each word's images. The node with most arcs gains most from that.
 * Under substitutions each column can be renamed by itself, in a function's redundancies too, so
 * that least image is 0. */
static void break_symmetry(const search_problem *problem, const csp_domains *domains)
{
    const unsigned width = problem->alphabet->width;
    const search_csp *csp = domains->csp;
    size_t busiest = 0;
    for (size_t node = 1; node < csp->nodes; node++) {
        if (csp_arc_count(csp, node) > csp_arc_count(csp, busiest)) {
            busiest = node;
        }
    }
    for (size_t candidate = 0; candidate < domains->relations->count; candidate++) {
        const fcidc_word word = {domains->relations->words[candidate], domains->relations->r};
        const uint64_t least =
            problem_is_insdel(problem)
                ? MIN_OF(word_least_renaming(width, word),
                         word_least_renaming(width, word_reverse_in(width, word)))
                : 0;
        if (word.bits > least) {
            bitset_remove(domain_of(domains, busiest), candidate);
        }
    }
}

/* Drops the candidates that leave a neighbour without any, and those that forbid all that another
 * candidate forbids. A CSP that has a solution still has one. Returns false if it could not. */
static bool consistency_enforce(search_worker *worker, const search_csp *csp,
                                const csp_relations *relations, csp_domains *domains)
{
    const size_t all_limbs = csp->nodes * relations->limbs;
    *domains =
        (csp_domains){csp, relations, worker_alloc(worker, all_limbs, sizeof(uint64_t)), false};
    const worker_block *mark = worker_mark(worker);
    uint64_t *forbidden_sets =
        worker_alloc(worker, relations->count, all_limbs * sizeof *forbidden_sets);
    bool going = domains->sets != NULL && forbidden_sets != NULL;
    for (size_t node = 0; node < csp->nodes && going; node++) {
        bitset_fill(domain_of(domains, node), relations->count);
    }
    if (going && csp->given != NULL) {
        bitset_intersect(domains->sets, csp->given, all_limbs);
    } else if (going && (worker->problem->matrix != NULL || !problem_is_insdel(worker->problem))) {
        break_symmetry(worker->problem, domains);
    }
    for (size_t before = SIZE_MAX;
         going && !domains->empty && bitset_count(domains->sets, all_limbs) < before;) {
        before = bitset_count(domains->sets, all_limbs);
        for (size_t node = 0; node < csp->nodes && going && !domains->empty; node++) {
            going = revise(worker, domains, node, forbidden_sets);
            domains->empty = bitset_count(domain_of(domains, node), relations->limbs) == 0;
        }
    }
    worker_release(worker, mark);
    return going;
}

/* Agglomerative clustering of a node's candidates into a binary tree of groups, in which those that
 * forbid much the same words of the neighbours stand together. */

/* The first `leaves` groups are single candidates. Each later one joins two earlier ones, and the
 * last is the whole domain. */
typedef struct {
    size_t leaves, count;
    uint16_t (*halves)[2];
    uint64_t *members; /* a set of candidates for each group */
} dendrogram;

/* A slot holds one group, until that is joined to the group of an earlier slot. */
typedef struct {
    search_worker *worker;
    size_t slots, length; /* the length of what domains_forbidden() writes */
    uint16_t *group_in;
    uint64_t *by_all, *by_any; /* what all of a slot's candidates forbid, and what any does */
    uint32_t *disputed; /* for two slots, the words that only some of their candidates forbid */
} agglomeration;

static void measure(const agglomeration *merging, size_t a, size_t b)
{
    const uint64_t *all[] = {&merging->by_all[a * merging->length],
                             &merging->by_all[b * merging->length]};
    const uint64_t *any[] = {&merging->by_any[a * merging->length],
                             &merging->by_any[b * merging->length]};
    uint32_t count = 0;
    for (size_t i = 0; i < merging->length; i++) {
        count += bits_count((any[0][i] | any[1][i]) & ~(all[0][i] & all[1][i]));
    }
    merging->disputed[a * merging->slots + b] = merging->disputed[b * merging->slots + a] = count;
}

/* `open` lists the slots that still hold a group. Returns the places in it of the closest two. */
static void find_closest(const agglomeration *merging, const uint16_t *open, size_t count,
                         size_t places[2])
{
    uint32_t least = UINT32_MAX;
    for (size_t i = 1; i < count; i++) {
        const uint32_t *disputed = &merging->disputed[open[i] * merging->slots];
        for (size_t j = 0; j < i; j++) {
            if (disputed[open[j]] < least) {
                least = disputed[open[j]];
                places[0] = j;
                places[1] = i;
            }
        }
    }
}

static bool join_all(const agglomeration *merging, size_t limbs, dendrogram *tree)
{
    const size_t length = merging->length;
    uint16_t open[CSP_MAX_WORDS];
    for (size_t slot = 0; slot < merging->slots; slot++) {
        open[slot] = merging->group_in[slot] = (uint16_t)slot;
        for (size_t other = 0; other < slot; other++) {
            measure(merging, slot, other);
        }
        if (!worker_spend(merging->worker, slot * (length + 2))) {
            return false;
        }
    }
    for (size_t count = merging->slots, group = count; count > 1; group++) {
        size_t places[2] = {0, 1};
        find_closest(merging, open, count, places);
        const size_t kept = open[places[0]];
        const size_t gone = open[places[1]];
        open[places[1]] = open[--count];
        for (size_t i = 0; i < 2; i++) {
            const uint16_t half = tree->halves[group][i] = merging->group_in[i == 0 ? kept : gone];
            bitset_unite(&tree->members[group * limbs], &tree->members[half * limbs], limbs);
        }
        merging->group_in[kept] = (uint16_t)group;
        bitset_intersect(&merging->by_all[kept * length], &merging->by_all[gone * length], length);
        bitset_unite(&merging->by_any[kept * length], &merging->by_any[gone * length], length);
        for (size_t i = 0; i < count; i++) {
            measure(merging, kept, open[i]);
        }
        if (!worker_spend(merging->worker, count * (length + 2 + count / 4))) {
            return false;
        }
    }
    return true;
}

/* The domain must not be empty. Returns false if it could not. */
static bool dendrogram_make(search_worker *worker, const csp_domains *domains, size_t node,
                            dendrogram *tree)
{
    const size_t limbs = domains->relations->limbs;
    const size_t leaves = bitset_count(domain_of(domains, node), limbs);
    assert(leaves > 0);
    const size_t count = 2 * leaves - 1;
    *tree = (dendrogram){leaves, count, worker_alloc(worker, count, sizeof *tree->halves),
                         worker_alloc(worker, count, limbs * sizeof *tree->members)};
    const worker_block *mark = worker_mark(worker);
    const size_t length = csp_neighbours(domains->csp, node, NULL) * limbs;
    const agglomeration merging = {worker,
                                   leaves,
                                   length,
                                   worker_alloc(worker, leaves, sizeof *merging.group_in),
                                   worker_alloc(worker, leaves, length * sizeof *merging.by_all),
                                   worker_alloc(worker, leaves, length * sizeof *merging.by_any),
                                   worker_alloc(worker, leaves * leaves, sizeof *merging.disputed)};
    bool made = tree->halves != NULL && tree->members != NULL && merging.group_in != NULL &&
                merging.by_all != NULL && merging.by_any != NULL && merging.disputed != NULL;
    if (made) {
        size_t leaf = 0;
        BITSET_FOR_EACH (candidate, domain_of(domains, node), limbs) {
            bitset_add(&tree->members[leaf * limbs], candidate);
            domains_forbidden(domains, node, candidate, &merging.by_all[leaf++ * length]);
        }
        memcpy(merging.by_any, merging.by_all, leaves * length * sizeof *merging.by_any);
        made = join_all(&merging, limbs, tree);
    }
    worker_release(worker, mark);
    return made;
}

/* A support encoding over groups of candidates. There is a variable for each group of a node's
 * candidates: "the node's word is in this group". For each group and neighbour, a clause lists the
 * neighbour's groups that some member leaves free. So the solver can branch on, and learn about,
 * many similar words at once. */

enum {
    MAX_LITERALS = 1 << 24, /* beyond this, CaDiCaL is slow to notice a stop */
    WORK_PER_LITERAL = 50,  /* to find it and load it */
    /* CaDiCaL counts no work for us, so each callback is charged: this much, and a part of the
       formula's size for the propagation since the last. */
    WORK_PER_POLL = 3000,
    WORK_PER_CONFLICT = 10000,
    /* Twice what CaDiCaL stores, since it copies all clauses to collect its garbage. */
    BYTES_PER_LITERAL = 8,
    BYTES_PER_CLAUSE = 200,
    BYTES_PER_VARIABLE = 800,
    RESERVED_AT_ONCE = 1 << 20
};

typedef struct {
    search_worker *worker;
    csp_domains domains;
    dendrogram *trees;
    int *first_variable; /* of each node */
    CCaDiCaL *solver;
    uint64_t literals;
    uint64_t deadline; /* for worker->spent */
    double room;       /* bytes reserved and not yet used */
    bool stopped;
} sat_instance;

bool fcidc_search_has_solver(void)
{
    return true;
}

static bool spend(sat_instance *sat, uint64_t work)
{
    sat->stopped |= !worker_spend_at(sat->worker, sat->domains.relations->r, work) ||
                    sat->worker->spent > sat->deadline;
    return !sat->stopped;
}

/* CaDiCaL cannot survive a failed allocation, so what it will take is reserved first. */
static bool reserve(sat_instance *sat, double bytes)
{
    for (sat->room -= bytes; sat->room < 0 && !sat->stopped; sat->room += RESERVED_AT_ONCE) {
        sat->stopped = !worker_reserve(sat->worker, RESERVED_AT_ONCE);
    }
    return !sat->stopped;
}

static void add_clause(sat_instance *sat, const int *literals, size_t count)
{
    sat->literals += count;
    sat->stopped |= sat->literals > MAX_LITERALS;
    if (reserve(sat, (double)(count * BYTES_PER_LITERAL + BYTES_PER_CLAUSE))) {
        for (size_t i = 0; i < count; i++) {
            ccadical_add(sat->solver, literals[i]);
        }
        ccadical_add(sat->solver, 0);
        spend(sat, (count + 2) * WORK_PER_LITERAL);
    }
}

static int variable_of(const sat_instance *sat, size_t node, size_t group)
{
    return sat->first_variable[node] + (int)group;
}

/* The word is in the whole domain, and in a group just when it is in exactly one half. */
static void add_tree(sat_instance *sat, size_t node)
{
    const dendrogram *tree = &sat->trees[node];
    for (size_t group = tree->leaves; group < tree->count; group++) {
        const int whole = variable_of(sat, node, group);
        const int left = variable_of(sat, node, tree->halves[group][0]);
        const int right = variable_of(sat, node, tree->halves[group][1]);
        add_clause(sat, (int[]){-left, whole}, 2);
        add_clause(sat, (int[]){-right, whole}, 2);
        add_clause(sat, (int[]){-left, -right}, 2);
        add_clause(sat, (int[]){-whole, left, right}, 3);
    }
    add_clause(sat, (int[]){variable_of(sat, node, tree->count - 1)}, 1);
}

/* Lists the largest groups within `group` that have no forbidden member. Returns the list's end. */
static int *list_free(const sat_instance *sat, size_t node, size_t group, const uint64_t *forbidden,
                      int *list)
{
    const size_t limbs = sat->domains.relations->limbs;
    const dendrogram *tree = &sat->trees[node];
    const uint64_t *members = &tree->members[group * limbs];
    if (!bitset_meet(members, forbidden, limbs)) {
        *list++ = variable_of(sat, node, group);
    } else if (!bitset_within(members, forbidden, limbs)) {
        list = list_free(sat, node, tree->halves[group][0], forbidden, list);
        list = list_free(sat, node, tree->halves[group][1], forbidden, list);
    }
    return list;
}

/* `forbidden` is what all members of the group forbid, and `known` what its parent's do. */
static void add_group(sat_instance *sat, int variable, const uint16_t *neighbours, size_t count,
                      const uint64_t *forbidden, const uint64_t *known)
{
    const size_t limbs = sat->domains.relations->limbs;
    int clause[CSP_MAX_WORDS + 1];
    clause[0] = -variable;
    for (size_t i = 0; i < count && !sat->stopped; i++, forbidden += limbs, known += limbs) {
        if (!bitset_within(forbidden, known, limbs)) {
            const int *end = list_free(sat, neighbours[i], sat->trees[neighbours[i]].count - 1,
                                       forbidden, clause + 1);
            add_clause(sat, clause, (size_t)(end - clause));
        }
    }
}

/* `forbidden_sets` has room for what each group forbids, and for one set more. */
static void add_supports(sat_instance *sat, size_t node, uint64_t *forbidden_sets)
{
    const dendrogram *tree = &sat->trees[node];
    const size_t limbs = sat->domains.relations->limbs;
    uint16_t neighbours[CSP_MAX_NODES];
    const size_t count = csp_neighbours(sat->domains.csp, node, neighbours);
    const size_t length = count * limbs;
    for (size_t group = 0; group < tree->count && spend(sat, 4 * length); group++) {
        uint64_t *forbidden = &forbidden_sets[group * length];
        if (group < tree->leaves) {
            domains_forbidden(&sat->domains, node,
                              bitset_next(&tree->members[group * limbs], limbs, 0), forbidden);
            continue;
        }
        const uint16_t *halves = tree->halves[group];
        memcpy(forbidden, &forbidden_sets[halves[0] * length], length * sizeof *forbidden);
        bitset_intersect(forbidden, &forbidden_sets[halves[1] * length], length);
        for (size_t i = 0; i < 2; i++) {
            add_group(sat, variable_of(sat, node, halves[i]), neighbours, count,
                      &forbidden_sets[halves[i] * length], forbidden);
        }
    }
    uint64_t *nothing =
        memset(&forbidden_sets[tree->count * length], 0, length * sizeof *forbidden_sets);
    add_group(sat, variable_of(sat, node, tree->count - 1), neighbours, count, nothing - length,
              nothing);
}

static int should_stop(void *user)
{
    sat_instance *sat = user;
    return !spend(sat, WORK_PER_POLL + sat->literals / 64);
}

/* NOLINTNEXTLINE(readability-non-const-parameter): CaDiCaL fixes the type */
static void count_learned(void *user, int *clause)
{
    sat_instance *sat = user;
    size_t size = 0;
    while (clause[size] != 0) {
        size++;
    }
    /* CaDiCaL does not say when it forgets a clause, so all count. */
    reserve(sat, (double)(size * BYTES_PER_LITERAL + BYTES_PER_CLAUSE));
    spend(sat, WORK_PER_CONFLICT + sat->literals / 4);
}

/* CaDiCaL takes options only before the first literal, and ignores those that it does not know. */
static void configure(sat_instance *sat)
{
    static const struct {
        const char *name;
        int value;
    } options[] = {
        /* Branching on true variables, with few restarts, takes far fewer conflicts. */
        {"stabilizeonly", 1},
        {"forcephase", 1},
        /* These cost more than they gain on such long clauses. */
        {"inprocessing", 0},
        {"shrink", 0},
        {"lucky", 0},
        {"walk", 0},
        /* Later releases add these two, and turn them on. The first is slow here and changes which
         * code is found. The second adds variables, and 3.0.0 then aborts at one that we have not
         * declared. */
        {"preprocesslight", 0},
        {"factor", 0},
        /* Ask should_stop() at every chance. */
        {"terminateint", 0},
        {"quiet", 1},
    };
    for (size_t i = 0; i < COUNT_OF(options); i++) {
        ccadical_set_option(sat->solver, options[i].name, options[i].value);
    }
    ccadical_set_terminate(sat->solver, sat, should_stop);
    ccadical_set_learn(sat->solver, sat, INT_MAX, count_learned);
}

/* Every variable is in a clause of add_tree(), so the model has a value for it. */
static void read_choice(const sat_instance *sat, uint16_t *choice)
{
    const size_t limbs = sat->domains.relations->limbs;
    for (size_t node = 0; node < sat->domains.csp->nodes; node++) {
        const dendrogram *tree = &sat->trees[node];
        size_t true_leaves = 0;
        for (size_t leaf = 0; leaf < tree->leaves; leaf++) {
            if (ccadical_val(sat->solver, variable_of(sat, node, leaf)) > 0) {
                choice[node] = (uint16_t)bitset_next(&tree->members[leaf * limbs], limbs, 0);
                true_leaves++;
            }
        }
        assert(true_leaves == 1);
    }
}

static fcidc_answer solve(sat_instance *sat, uint64_t *forbidden_sets, uint16_t *choice)
{
    enum { SATISFIABLE = 10, UNSATISFIABLE = 20 };
    sat->solver = ccadical_init();
    configure(sat);
    for (size_t node = 0; node < sat->domains.csp->nodes && !sat->stopped; node++) {
        add_tree(sat, node);
        add_supports(sat, node, forbidden_sets);
    }
    const int result = sat->stopped ? 0 : ccadical_solve(sat->solver);
    if (result == SATISFIABLE) {
        read_choice(sat, choice);
    }
    ccadical_release(sat->solver);
    if (result == SATISFIABLE) {
        return FCIDC_CODE_EXISTS;
    }
    return result == UNSATISFIABLE ? FCIDC_NO_CODE_EXISTS : FCIDC_UNDECIDED;
}

static fcidc_answer decide(sat_instance *sat, const search_csp *csp, const csp_relations *relations,
                           uint16_t *choice)
{
    search_worker *worker = sat->worker;
    if (!consistency_enforce(worker, csp, relations, &sat->domains)) {
        return FCIDC_UNDECIDED;
    }
    if (sat->domains.empty) {
        return FCIDC_NO_CODE_EXISTS;
    }
    sat->trees = worker_alloc(worker, csp->nodes, sizeof *sat->trees);
    sat->first_variable = worker_alloc(worker, csp->nodes, sizeof *sat->first_variable);
    uint64_t *forbidden_sets = worker_alloc(worker, 2 * relations->count,
                                            csp->nodes * relations->limbs * sizeof *forbidden_sets);
    if (sat->trees == NULL || sat->first_variable == NULL || forbidden_sets == NULL) {
        return FCIDC_UNDECIDED;
    }
    /* CaDiCaL branches first on the last variables, and the first nodes matter most. */
    int variables = 0;
    for (size_t node = csp->nodes; node-- > 0;) {
        if (!spend(sat, 0) || !dendrogram_make(worker, &sat->domains, node, &sat->trees[node])) {
            return FCIDC_UNDECIDED;
        }
        sat->first_variable[node] = variables + 1;
        variables += (int)sat->trees[node].count;
    }
    return reserve(sat, (double)variables * BYTES_PER_VARIABLE) ? solve(sat, forbidden_sets, choice)
                                                                : FCIDC_UNDECIDED;
}

fcidc_answer solver_decide(search_worker *worker, const search_csp *csp,
                           const csp_relations *relations, uint64_t work, uint16_t *choice)
{
    const double likely_literals =
        (double)csp->first[csp->nodes] * (double)relations->count * (double)relations->count / 16;
    if (likely_literals > MAX_LITERALS || likely_literals * WORK_PER_LITERAL > (double)work) {
        return FCIDC_UNDECIDED;
    }
    const worker_block *mark = worker_mark(worker);
    sat_instance sat = {.worker = worker, .deadline = worker->spent + work};
    const fcidc_answer answer = decide(&sat, csp, relations, choice);
    worker_release(worker, mark);
    return answer;
}
