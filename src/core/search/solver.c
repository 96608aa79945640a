/* There is a variable for each group of a node's candidates: "the node's word is in this group".
 * For each group and neighbour, a clause lists the neighbour's groups that some member leaves
 * free. So the solver can branch on, and learn about, many similar words at once. */
#include "core/search/solver.h"

#include "core/base/bitset.h"
#include "core/search/groups.h"

#include <ccadical.h>
#include <string.h>

enum {
    MAX_LITERALS = 1 << 24, /* beyond this, CaDiCaL is slow to notice a stop */
    WORK_PER_LITERAL = 50,  /* to find it and load it */
    /* Twice what CaDiCaL stores, since it copies all clauses to collect its garbage. */
    BYTES_PER_LITERAL = 8,
    BYTES_PER_CLAUSE = 200,
    BYTES_PER_VARIABLE = 800,
    RESERVED_AT_ONCE = 1 << 20
};

typedef struct {
    search_worker *worker;
    search_domains domains;
    group_tree *trees;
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
    sat->stopped |= !worker_spend_at(sat->worker, sat->domains.tables->r, work) ||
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
    const group_tree *tree = &sat->trees[node];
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

/* Lists the largest groups within `group` that have no barred member. Returns the list's end. */
static int *list_free(const sat_instance *sat, size_t node, size_t group, const uint64_t *barred,
                      int *list)
{
    const size_t limbs = sat->domains.tables->limbs;
    const group_tree *tree = &sat->trees[node];
    const uint64_t *members = &tree->members[group * limbs];
    if (!bitset_meet(members, barred, limbs)) {
        *list++ = variable_of(sat, node, group);
    } else if (!bitset_within(members, barred, limbs)) {
        list = list_free(sat, node, tree->halves[group][0], barred, list);
        list = list_free(sat, node, tree->halves[group][1], barred, list);
    }
    return list;
}

/* `barred` is what all members of the group bar, and `known` what its parent's do. */
static void add_group(sat_instance *sat, int variable, const uint16_t *neighbours, size_t count,
                      const uint64_t *barred, const uint64_t *known)
{
    const size_t limbs = sat->domains.tables->limbs;
    int clause[NETWORK_MAX_WORDS + 1];
    clause[0] = -variable;
    for (size_t i = 0; i < count && !sat->stopped; i++, barred += limbs, known += limbs) {
        if (!bitset_within(barred, known, limbs)) {
            const int *end = list_free(sat, neighbours[i], sat->trees[neighbours[i]].count - 1,
                                       barred, clause + 1);
            add_clause(sat, clause, (size_t)(end - clause));
        }
    }
}

/* `prints` has room for a footprint of each group, and one more. */
static void add_supports(sat_instance *sat, size_t node, uint64_t *prints)
{
    const group_tree *tree = &sat->trees[node];
    const size_t limbs = sat->domains.tables->limbs;
    uint16_t neighbours[NETWORK_MAX_NODES];
    const size_t count = network_neighbours(sat->domains.network, node, neighbours);
    const size_t length = count * limbs;
    for (size_t group = 0; group < tree->count && spend(sat, 4 * length); group++) {
        uint64_t *print = &prints[group * length];
        if (group < tree->leaves) {
            domains_footprint(&sat->domains, node,
                              bitset_next(&tree->members[group * limbs], limbs, 0), print);
            continue;
        }
        const uint16_t *halves = tree->halves[group];
        memcpy(print, &prints[halves[0] * length], length * sizeof *print);
        bitset_intersect(print, &prints[halves[1] * length], length);
        for (size_t i = 0; i < 2; i++) {
            add_group(sat, variable_of(sat, node, halves[i]), neighbours, count,
                      &prints[halves[i] * length], print);
        }
    }
    uint64_t *nothing = memset(&prints[tree->count * length], 0, length * sizeof *prints);
    add_group(sat, variable_of(sat, node, tree->count - 1), neighbours, count, nothing - length,
              nothing);
}

static int should_stop(void *user)
{
    sat_instance *sat = user;
    return !spend(sat, 3000 + sat->literals / 64);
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
    spend(sat, 10000 + sat->literals / 4);
}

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
        {"terminateint", 0},
        {"quiet", 1},
    };
    for (size_t i = 0; i < COUNT_OF(options); i++) {
        ccadical_set_option(sat->solver, options[i].name, options[i].value);
    }
    ccadical_set_terminate(sat->solver, sat, should_stop);
    ccadical_set_learn(sat->solver, sat, INT_MAX, count_learned);
}

static void read_choice(const sat_instance *sat, uint16_t *choice)
{
    const size_t limbs = sat->domains.tables->limbs;
    for (size_t node = 0; node < sat->domains.network->nodes; node++) {
        const group_tree *tree = &sat->trees[node];
        for (size_t leaf = 0; leaf < tree->leaves; leaf++) {
            if (ccadical_val(sat->solver, variable_of(sat, node, leaf)) > 0) {
                choice[node] = (uint16_t)bitset_next(&tree->members[leaf * limbs], limbs, 0);
            }
        }
    }
}

static fcidc_answer solve(sat_instance *sat, uint64_t *prints, uint16_t *choice)
{
    enum { SATISFIABLE = 10, UNSATISFIABLE = 20 };
    sat->solver = ccadical_init();
    configure(sat);
    for (size_t node = 0; node < sat->domains.network->nodes && !sat->stopped; node++) {
        add_tree(sat, node);
        add_supports(sat, node, prints);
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

static fcidc_answer decide(sat_instance *sat, const search_network *network,
                           const network_tables *tables, uint16_t *choice)
{
    search_worker *worker = sat->worker;
    if (!domains_reduce(worker, network, tables, &sat->domains)) {
        return FCIDC_UNDECIDED;
    }
    if (sat->domains.empty) {
        return FCIDC_NO_CODE_EXISTS;
    }
    sat->trees = worker_take(worker, network->nodes, sizeof *sat->trees);
    sat->first_variable = worker_take(worker, network->nodes, sizeof *sat->first_variable);
    uint64_t *prints =
        worker_take(worker, 2 * tables->count, network->nodes * tables->limbs * sizeof *prints);
    if (sat->trees == NULL || sat->first_variable == NULL || prints == NULL) {
        return FCIDC_UNDECIDED;
    }
    /* CaDiCaL branches first on the last variables, and the first nodes matter most. */
    int variables = 0;
    for (size_t node = network->nodes; node-- > 0;) {
        if (!spend(sat, 0) || !groups_make(worker, &sat->domains, node, &sat->trees[node])) {
            return FCIDC_UNDECIDED;
        }
        sat->first_variable[node] = variables + 1;
        variables += (int)sat->trees[node].count;
    }
    return reserve(sat, (double)variables * BYTES_PER_VARIABLE) ? solve(sat, prints, choice)
                                                                : FCIDC_UNDECIDED;
}

fcidc_answer solver_decide(search_worker *worker, const search_network *network,
                           const network_tables *tables, uint64_t work, uint16_t *choice)
{
    const double likely_literals =
        (double)network->first[network->nodes] * (double)tables->count * (double)tables->count / 16;
    if (likely_literals > MAX_LITERALS || likely_literals * WORK_PER_LITERAL > (double)work) {
        return FCIDC_UNDECIDED;
    }
    const worker_block *mark = worker_mark(worker);
    sat_instance sat = {.worker = worker, .deadline = worker->spent + work};
    const fcidc_answer answer = decide(&sat, network, tables, choice);
    worker_release(worker, mark);
    return answer;
}
