/* A support encoding over groups of candidates. There is a variable for each group of a node's
 * candidates: "the node's word is in this group". For each group and neighbour, a clause lists the
 * neighbour's groups that some member leaves free. So the solver can branch on, and learn about,
 * many similar words at once. */
#include "core/search/sat/solver.h"

#include "core/base/bitset.h"
#include "core/search/sat/dendrogram.h"

#include <assert.h>
#include <ccadical.h>
#include <string.h>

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
