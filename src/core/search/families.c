/* Looks for codes in ever larger families: those whose redundancy depends only on a message's value
 * and its last d bits. Small d gives a small network at any k, and often the optimum. At d = k the
 * family is every code, and for a matrix there is only that one. */
#include "core/base/number.h"
#include "core/metric/descendants.h"
#include "core/search/placement.h"
#include "core/search/repair.h"
#include "core/search/solver.h"
#include "core/search/strategies.h"

#include <math.h>
#include <stdio.h>

enum { FIRST_ROUND = 1 << 20, FEWEST_WORDS = 128 };

typedef struct family_search family_search;

typedef void family_method(family_search *search, const search_network *network,
                           const network_tables *tables);

struct family_search {
    search_worker *worker;
    family_method *method;
    unsigned r, round, depth;
    uint64_t work;        /* for each family in this round */
    unsigned first_depth; /* the families before it have no code of this length */
    uint64_t *words;
    uint16_t *inherited; /* each row's candidate in the last family tried */
};

static bool network_at(const family_search *search, search_network *network)
{
    const search_problem *problem = search->worker->problem;
    return problem->function != NULL
               ? network_of_classes(search->worker, (network_classes){.depth = search->depth},
                                    network)
               : network_of_matrix(search->worker, problem->rows, network);
}

static void offer(family_search *search, const search_network *network,
                  const network_tables *tables, const uint16_t *choice, const char *method)
{
    const unsigned depth = search->depth;
    const search_problem *problem = search->worker->problem;
    for (size_t row = 0; row < problem->rows; row++) {
        search->words[row] = tables->words[choice[network->node_of[row]]];
    }
    char source[128];
    if (depth == problem->k) {
        snprintf(source, sizeof source, "%s", method);
    } else if (depth == 0) {
        snprintf(source, sizeof source, "%s, with a word for each value", method);
    } else {
        snprintf(source, sizeof source, "%s, with a word for each value and %u-bit ending", method,
                 depth);
    }
    worker_offer(search->worker, search->r, search->words, source);
}

static void try_solver(family_search *search, const search_network *network,
                       const network_tables *tables)
{
    search_worker *worker = search->worker;
    uint16_t choice[NETWORK_MAX_NODES];
    const fcidc_answer answer = solver_decide(worker, network, tables, search->work, choice);
    if (answer == FCIDC_CODE_EXISTS) {
        offer(search, network, tables, choice, "CaDiCaL");
    } else if (answer == FCIDC_NO_CODE_EXISTS && tables->count == (size_t)1 << tables->r) {
        search->first_depth = search->depth + 1;
        if (search->depth == worker->problem->k) {
            board_prove(worker->board, search->r + 1, "CaDiCaL refutes length %u", search->r);
        }
    }
}

/* Starts from the best that the family before reached, which this one includes. */
static void try_placement(family_search *search, const search_network *network,
                          const network_tables *tables)
{
    search_worker *worker = search->worker;
    search_placement placement;
    if (!placement_begin(worker, network, tables, &placement)) {
        return;
    }
    for (size_t row = 0; row < worker->problem->rows && search->depth > 0; row++) {
        if (search->inherited[row] < tables->count &&
            placement.chooser.choice[network->node_of[row]] == CHOICE_NONE) {
            placement_put(&placement, network->node_of[row], search->inherited[row]);
        }
    }
    if (placement_search(&placement, search->work)) {
        offer(search, network, tables, placement.best, "local search");
    }
    for (size_t row = 0; row < worker->problem->rows; row++) {
        search->inherited[row] = placement.best[network->node_of[row]];
    }
}

/* Complementing every codeword keeps a code valid if it only permutes the classes, and such a
 * function often has a code that is its own complement. Returns whether this is one. */
static bool pair_complements(const search_problem *problem, const search_network *network,
                             uint16_t *twins)
{
    const uint16_t *node_of = network->node_of;
    for (size_t row = 0; row < problem->rows; row++) {
        twins[node_of[row]] = node_of[problem->rows - 1 - row];
    }
    for (size_t row = 0; row < problem->rows; row++) {
        if (twins[node_of[row]] != node_of[problem->rows - 1 - row] ||
            twins[node_of[row]] == node_of[row]) {
            return false;
        }
    }
    return problem->function != NULL;
}

static void try_repair(family_search *search, const search_network *network,
                       const network_tables *tables)
{
    uint16_t twins[NETWORK_MAX_NODES];
    uint16_t choice[NETWORK_MAX_NODES];
    const bool paired =
        search->round % 4 != 0 && pair_complements(search->worker->problem, network, twins);
    if (repair_search(search->worker, network, tables, paired ? twins : NULL, search->work,
                      choice)) {
        offer(search, network, tables, choice, "local search");
    }
}

/* Tries each family that is small enough for the round's work. */
static void run_round(family_search *search)
{
    search_worker *worker = search->worker;
    const unsigned k = worker->problem->k;
    const unsigned deletions = MIN_OF(worker->problem->widest - 1, k);
    const double network_work =
        ldexp((double)supersequences_count(k - deletions, deletions), (int)(k - deletions));
    const size_t words = MAX_OF((size_t)sqrt((double)search->work / 16), (size_t)FEWEST_WORDS);
    bool small = network_work < (double)search->work;
    for (search->depth = search->first_depth; search->depth <= k && small; search->depth++) {
        const worker_block *mark = worker_mark(worker);
        search_network network;
        network_tables tables;
        small = worker_spend_at(worker, search->r, 0) && network_at(search, &network) &&
                network.first[network.nodes] * 1000 < search->work &&
                network_tabulate(worker, &network, search->r, words, &tables);
        if (small) {
            search->method(search, &network, &tables);
        }
        worker_release(worker, mark);
    }
}

static void run(search_worker *worker, family_method *method)
{
    const search_problem *problem = worker->problem;
    family_search search = {.worker = worker, .method = method, .r = UINT_MAX};
    if (!network_suits(problem)) {
        return;
    }
    search.words = worker_take(worker, problem->rows, sizeof *search.words);
    search.inherited = worker_take(worker, problem->rows, sizeof *search.inherited);
    for (bool going = search.words != NULL && search.inherited != NULL; going;) {
        const unsigned seen = worker->board->version;
        const unsigned r =
            MIN_OF(board_length_to_find(worker->board), (unsigned)NETWORK_MAX_LENGTH);
        if (r != search.r) {
            search.r = r;
            search.work = FIRST_ROUND;
            search.first_depth = search.round = 0;
        }
        if (board_open_at(worker->board, r) && search.work < UINT64_MAX / 4) {
            run_round(&search);
            search.round++;
            search.work += search.work / 2;
            going = worker_spend(worker, 0);
        } else {
            going = worker_await_news(worker, seen);
        }
    }
}

void families_by_placement_run(search_worker *worker)
{
    run(worker, try_placement);
}

void families_by_repair_run(search_worker *worker)
{
    run(worker, try_repair);
}

void families_by_solver_run(search_worker *worker)
{
    if (fcidc_search_has_solver() && !worker->problem->uniform) {
        run(worker, try_solver);
    }
}
