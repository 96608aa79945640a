/* Looks for codes in ever larger families: those whose redundancy depends only on a message's value
 * and its last d symbols. Small d gives a small CSP at any k, and often the optimum. At d = k the
 * family is every code, and for a matrix there is only that one. */
#include "core/base/number.h"
#include "core/search/local/on_csp.h"
#include "core/search/sat/solver.h"
#include "core/search/upper/upper.h"

#include <math.h>
#include <stdio.h>

enum { FIRST_ROUND = 1 << 20, FEWEST_WORDS = 128 };

typedef struct family_search family_search;

typedef void family_method(family_search *search, const search_csp *csp,
                           const csp_relations *relations);

struct family_search {
    search_worker *worker;
    family_method *method;
    unsigned r, round, depth;
    uint64_t work;        /* for each family in this round */
    unsigned first_depth; /* the families before it have no code of this length */
    uint64_t *words;
    uint16_t *inherited; /* each row's candidate in the last family tried */
};

static bool csp_at(const family_search *search, search_csp *csp)
{
    const search_problem *problem = search->worker->problem;
    return problem->function != NULL
               ? csp_of_classes(search->worker, (csp_classes){.depth = search->depth}, csp)
               : csp_of_matrix(search->worker, problem->rows, csp);
}

static void offer(family_search *search, const search_csp *csp, const csp_relations *relations,
                  const uint16_t *choice, const char *method)
{
    const unsigned depth = search->depth;
    const search_problem *problem = search->worker->problem;
    for (size_t row = 0; row < problem->rows; row++) {
        search->words[row] = relations->words[choice[csp->node_of[row]]];
    }
    char source[128];
    if (depth == problem->k) {
        snprintf(source, sizeof source, "%s", method);
    } else if (depth == 0) {
        snprintf(source, sizeof source, "%s, with a word for each value", method);
    } else {
        snprintf(source, sizeof source, "%s, with a word for each value and %u-%s ending", method,
                 depth, problem->alphabet->unit);
    }
    worker_offer(search->worker, search->r, search->words, source);
}

static void try_solver(family_search *search, const search_csp *csp, const csp_relations *relations)
{
    search_worker *worker = search->worker;
    uint16_t choice[CSP_MAX_NODES];
    const fcidc_answer answer = solver_decide(worker, csp, relations, search->work, choice);
    if (answer == FCIDC_CODE_EXISTS) {
        offer(search, csp, relations, choice, "CaDiCaL");
    } else if (answer == FCIDC_NO_CODE_EXISTS &&
               relations->count == problem_words(worker->problem, relations->r)) {
        search->first_depth = search->depth + 1;
        if (search->depth == worker->problem->k) {
            uint32_t all[CSP_MAX_NODES];
            for (uint32_t row = 0; row < csp->nodes; row++) {
                all[row] = row;
            }
            incumbent_certify(worker->incumbent, search->r + 1, certificate_of(all, csp->nodes),
                              "CaDiCaL refutes length %u", search->r);
        }
    }
}

/* Starts from the best that the family before reached, which this one includes. */
static void try_partial_assignment(family_search *search, const search_csp *csp,
                                   const csp_relations *relations)
{
    search_worker *worker = search->worker;
    partial_assignment partial;
    if (!partial_begin(worker, csp, relations, &partial)) {
        return;
    }
    for (size_t row = 0; row < worker->problem->rows && search->depth > 0; row++) {
        if (search->inherited[row] < relations->count &&
            partial.assignment.choice[csp->node_of[row]] == UNASSIGNED) {
            partial_assign(&partial, csp->node_of[row], search->inherited[row]);
        }
    }
    if (partial_search(&partial, search->work)) {
        offer(search, csp, relations, partial.best, "local search");
    }
    for (size_t row = 0; row < worker->problem->rows; row++) {
        search->inherited[row] = partial.best[csp->node_of[row]];
    }
}

/* Complementing every codeword keeps a code valid if it only permutes the classes, and such a
 * function often has a code that is its own complement. On bases that swaps A with T and C with G.
 * Returns whether this is one. */
static bool pair_complements(const search_problem *problem, const search_csp *csp,
                             uint16_t *partners)
{
    const uint16_t *node_of = csp->node_of;
    for (size_t row = 0; row < problem->rows; row++) {
        partners[node_of[row]] = node_of[problem->rows - 1 - row];
    }
    for (size_t row = 0; row < problem->rows; row++) {
        if (partners[node_of[row]] != node_of[problem->rows - 1 - row] ||
            partners[node_of[row]] == node_of[row]) {
            return false;
        }
    }
    return problem->function != NULL;
}

static void try_min_conflicts(family_search *search, const search_csp *csp,
                              const csp_relations *relations)
{
    uint16_t partners[CSP_MAX_NODES];
    uint16_t choice[CSP_MAX_NODES];
    const bool paired =
        search->round % 4 != 0 && pair_complements(search->worker->problem, csp, partners);
    if (min_conflicts_search(search->worker, csp, relations, paired ? partners : NULL, search->work,
                             choice)) {
        offer(search, csp, relations, choice, "local search");
    }
}

/* Tries each family that is small enough for the round's work. */
static void run_round(family_search *search)
{
    search_worker *worker = search->worker;
    const unsigned k = worker->problem->k;
    const size_t words = MAX_OF((size_t)sqrt((double)search->work / 16), (size_t)FEWEST_WORDS);
    bool small = csp_of_classes_work(worker->problem) < (double)search->work;
    for (search->depth = search->first_depth; search->depth <= k && small; search->depth++) {
        const worker_block *mark = worker_mark(worker);
        search_csp csp;
        csp_relations relations;
        small = worker_spend_at(worker, search->r, 0) && csp_at(search, &csp) &&
                csp.first[csp.nodes] * 1000 < search->work &&
                csp_relations_at(worker, &csp, search->r, words, &relations);
        if (small) {
            search->method(search, &csp, &relations);
        }
        worker_release(worker, mark);
    }
}

static void run(search_worker *worker, family_method *method)
{
    const search_problem *problem = worker->problem;
    family_search search = {.worker = worker, .method = method, .r = UINT_MAX};
    if (!csp_suits(problem)) {
        return;
    }
    search.words = worker_alloc(worker, problem->rows, sizeof *search.words);
    search.inherited = worker_alloc(worker, problem->rows, sizeof *search.inherited);
    for (bool going = search.words != NULL && search.inherited != NULL; going;) {
        const unsigned seen = worker->incumbent->version;
        const unsigned r = MIN_OF(incumbent_length_to_find(worker->incumbent),
                                  CSP_MAX_BITS / problem->alphabet->width);
        if (r != search.r) {
            search.r = r;
            search.work = FIRST_ROUND;
            search.first_depth = search.round = 0;
        }
        if (incumbent_open_at(worker->incumbent, r) && search.work < UINT64_MAX / 4) {
            run_round(&search);
            search.round++;
            search.work += search.work / 2;
            going = worker_spend(worker, 0);
        } else {
            going = worker_await_change(worker, seen);
        }
    }
}

void families_by_partial_assignment_run(search_worker *worker)
{
    run(worker, try_partial_assignment);
}

void families_by_min_conflicts_run(search_worker *worker)
{
    run(worker, try_min_conflicts);
}

void families_by_solver_run(search_worker *worker)
{
    if (fcidc_search_has_solver() && !worker->problem->uniform) {
        run(worker, try_solver);
    }
}
