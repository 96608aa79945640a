/* Lower bounds from small unsatisfiable cores: if some messages have no code, neither have all.
 * Many subsets are grown until local search finds them no code, and the one whose proof looks
 * shortest goes to forward checking or to the solver. Each round has twice the work of the last. */
#include "core/base/number.h"
#include "core/metric/bits.h"
#include "core/search/lower/growth.h"
#include "core/search/lower/lower.h"
#include "core/search/sat/solver.h"

#include <string.h>

enum {
    MAX_GROUND_BITS = 12,
    FIRST_GROUND_BITS = 6,
    FIRST_ROUND = 1 << 20,
    QUICK_SAMPLES = 64,
    CAREFUL_SAMPLES = 512,
    /* Forward checking took about so many nanoseconds for each one estimated, on maxrun. */
    WORK_PER_PARTIAL_CODE = 300
};

typedef struct {
    ground_set ground;
    bool forward;       /* forward checking decides the subsets, and not CaDiCaL */
    size_t given_count; /* of ground.given; 0 if a prefix chooses the messages */
    bool solved;        /* all of those have a code */
    fcidc_word prefix;  /* of the ground set's messages */
    unsigned r, round;
    uint64_t work;
    node_subset easiest; /* empty if there is none yet */
    double difficulty;   /* of that one */
} core_search;

/* The subset to grow from: a random part of the easiest one, or else a single node. */
static node_subset make_seed(const core_search *search)
{
    fcidc_random *random = &search->ground.worker->random;
    node_subset seed = {0};
    const uint64_t quarters = fcidc_random_below(random, 4);
    for (size_t i = 0; i < search->easiest.count; i++) {
        if (fcidc_random_below(random, 4) < quarters) {
            seed.nodes[seed.count++] = search->easiest.nodes[i];
        }
    }
    if (seed.count == 0) {
        /* The first message is constant, and those near it have few descendants. */
        const bool first = search->forward && fcidc_random_below(random, 4) == 0;
        seed.nodes[seed.count++] =
            (uint16_t)(first ? 0 : fcidc_random_below(random, search->ground.csp.nodes));
    }
    return seed;
}

static uint64_t step_work(const core_search *search)
{
    return search->work / 512 + 100000;
}

/* Adds a seventh more nodes, since local search misses the rarest codes, and a subset that only
 * just has none is hard to refute. */
static bool widen(const core_search *search, node_subset *subset)
{
    const size_t before = subset->count;
    while (subset->count <= before + before / 7) {
        if (!growth_add_node(&search->ground, subset, 4 * step_work(search))) {
            break;
        }
    }
    return subset->count > before;
}

/* Grows a subset until it seems to have no code, and keeps it if it looks the easiest. */
static void try_growing(core_search *search, node_subset subset)
{
    const ground_set *ground = &search->ground;
    const size_t easiest_count = search->easiest.count;
    for (size_t before = 0;
         subset.count > before && (easiest_count == 0 || subset.count < 2 * easiest_count);) {
        before = subset.count;
        if (growth_has_code(ground, &subset, step_work(search))) {
            search->solved |= subset.count == search->given_count;
            growth_add_node(ground, &subset, step_work(search));
            continue;
        }
        widen(search, &subset);
        if (growth_estimate_proof(ground, &subset, QUICK_SAMPLES) > 2 * search->difficulty &&
            easiest_count > 0) {
            return;
        }
        if (!growth_has_code(ground, &subset, 16 * step_work(search))) {
            const double difficulty = growth_estimate_proof(ground, &subset, CAREFUL_SAMPLES);
            if (easiest_count == 0 || difficulty < search->difficulty) {
                search->easiest = subset;
                search->difficulty = difficulty;
            }
            return;
        }
    }
}

static void find_easiest(core_search *search)
{
    search_worker *worker = search->ground.worker;
    const uint64_t until = worker->spent + search->work;
    /* With more work, local search may find the last round's subset a code after all. */
    const node_subset earlier = search->easiest;
    if (earlier.count > 0 && growth_has_code(&search->ground, &earlier, search->work / 8)) {
        search->easiest.count = 0;
        try_growing(search, earlier);
    }
    do {
        try_growing(search, make_seed(search));
    } while (worker->spent < until && worker_spend_at(worker, search->r, 0));
}

static fcidc_answer solve(const core_search *search, const node_subset *subset)
{
    search_worker *worker = search->ground.worker;
    /* The estimate is rough, so the solver always gets a short try. It gets a long one once looking
     * for an easier subset would no longer be a small part of the whole. */
    const uint64_t work = (search->difficulty < 64 * (double)search->work ? 256 : 2) * search->work;
    search_csp part;
    uint16_t choice[GROWTH_MAX_NODES];
    return csp_induced(worker, &search->ground.csp, subset->nodes, subset->count, &part)
               ? solver_decide(worker, &part, &search->ground.relations, work, choice)
               : FCIDC_UNDECIDED;
}

static void refute_by_solver(core_search *search)
{
    node_subset *subset = &search->easiest;
    fcidc_answer answer = solve(search, subset);
    while (answer == FCIDC_CODE_EXISTS && widen(search, subset)) {
        search->difficulty = growth_estimate_proof(&search->ground, subset, CAREFUL_SAMPLES);
        answer = solve(search, subset);
    }
    if (answer == FCIDC_NO_CODE_EXISTS) {
        growth_certify(&search->ground, subset, "CaDiCaL");
    }
}

/* Forward checking passes over the nodes that it does not need, and more of them give it better
 * ones to choose. So it gets twice the subset, and twice that if there is a code. */
static void refute_by_forward_checking(core_search *search)
{
    const ground_set *ground = &search->ground;
    node_subset subset = search->easiest;
    /* Under substitutions, symmetry leaves the first two nodes a handful of words. */
    const double words = (double)ground->relations.count;
    const double saving = problem_is_insdel(ground->worker->problem) ? 1 : words * words;
    const double expected =
        search->difficulty / growth_solver_cost(ground, &subset) * WORK_PER_PARTIAL_CODE / saving;
    /* The estimate is rough, so one that looks within reach gets four times as long. */
    const uint64_t work = (expected < 32 * (double)search->work ? 128 : 1) * search->work;
    fcidc_answer answer = FCIDC_CODE_EXISTS;
    for (size_t before = 0; answer == FCIDC_CODE_EXISTS && subset.count > before;) {
        before = subset.count;
        while (subset.count < 2 * before && growth_add_node(ground, &subset, step_work(search))) {
        }
        answer = growth_check_forward(ground, &subset, work);
    }
    search->solved |= answer == FCIDC_CODE_EXISTS && subset.count == search->given_count;
}

/* The ground set is all rows, or while they are too many, those with one prefix. */
static bool make_ground_set(core_search *search)
{
    search_worker *worker = search->ground.worker;
    const search_problem *problem = worker->problem;
    const unsigned bits = MIN_OF(FIRST_GROUND_BITS + search->round, (unsigned)MAX_GROUND_BITS);
    if (search->ground.given != NULL) {
        return csp_of_messages(worker, search->ground.given, search->given_count,
                               &search->ground.csp);
    }
    if (problem->function == NULL) {
        return csp_of_matrix(worker, MIN_OF(problem->rows, (size_t)1 << bits), &search->ground.csp);
    }
    /* Constant and cyclic prefixes take turns. */
    const unsigned width = problem->alphabet->width;
    const unsigned length = problem->k - MIN_OF(bits / width, problem->k);
    const fcidc_word prefix = {search->round % 2 * word_cyclic(width, length).bits, length};
    if (prefix.length != search->prefix.length || prefix.bits != search->prefix.bits) {
        search->easiest.count = 0;
    }
    search->prefix = prefix;
    search->ground.first = (uint32_t)(prefix.bits << problem_bits(problem, problem->k - length));
    return csp_of_classes(worker, (csp_classes){prefix, problem->k}, &search->ground.csp);
}

static void run_round(core_search *search)
{
    search_worker *worker = search->ground.worker;
    const size_t words = problem_words(worker->problem, search->r);
    if (!make_ground_set(search) || !csp_relations_at(worker, &search->ground.csp, search->r, words,
                                                      &search->ground.relations)) {
        return;
    }
    find_easiest(search);
    if (search->easiest.count > 0) {
        (search->forward ? refute_by_forward_checking : refute_by_solver)(search);
    }
}

static void grow_and_refute(core_search fresh)
{
    search_worker *worker = fresh.ground.worker;
    core_search search = {.ground.worker = worker, .r = UINT_MAX};
    bool going = csp_suits(worker->problem) && !worker->problem->uniform;
    while (going) {
        const unsigned r = incumbent_length_to_refute(worker->incumbent);
        if (r != search.r) {
            search = fresh;
            search.r = r;
            search.work = FIRST_ROUND;
        }
        /* A refutation counts only if every word was a candidate. */
        if (problem_bits(worker->problem, r) >= bits_width(CSP_MAX_WORDS) ||
            search.work > UINT64_MAX / 1024) {
            return;
        }
        const worker_block *mark = worker_mark(worker);
        run_round(&search);
        worker_release(worker, mark);
        search.round++;
        search.work *= 2;
        going = worker_spend(worker, 0) && !search.solved;
    }
}

/* By forward checking, among at most CSP_MAX_NODES distinct messages; NULL stands for all. */
static void unsat_core_among(search_worker *worker, const uint32_t *messages, size_t count)
{
    grow_and_refute((core_search){
        .ground.worker = worker, .forward = true, .ground.given = messages, .given_count = count});
}

void unsat_core_run(search_worker *worker)
{
    if (incumbent_is_timed(worker->incumbent) || !problem_is_insdel(worker->problem)) {
        unsat_core_among(worker, NULL, 0);
    } else if (fcidc_search_has_solver()) {
        grow_and_refute((core_search){.ground.worker = worker});
    }
}

typedef struct {
    search_incumbent incumbent; /* first, so that a worker leads to the rest */
    const uint32_t *messages;
    size_t count;
} given_messages;

static void refute_given(search_worker *worker)
{
    const given_messages *given = (given_messages *)worker->incumbent;
    unsat_core_among(worker, given->messages, given->count);
}

fcidc_status subsets_refute(const fcidc_function *function, unsigned t, unsigned r,
                            const uint32_t *messages, size_t count, uint64_t effort,
                            const fcidc_control *control, message_core *core, fcidc_error *error)
{
    given_messages given = {.messages = messages, .count = MIN_OF(count, (size_t)CSP_MAX_NODES)};
    core->count = 0;
    incumbent_init(&given.incumbent, problem_of_function(function, t),
                   &(fcidc_search_options){.effort = effort}, r, NULL);
    if (count > 0) {
        portfolio_run(&given.incumbent,
                      &(search_strategy){"refuting subsets", refute_given, 1, false}, 1, control);
    }
    const fcidc_certificate *found = given.incumbent.certificate;
    if (found != NULL) {
        core->count = found->message_count;
        memcpy(core->messages, found->messages, core->count * sizeof *core->messages);
    }
    fcidc_interval interval;
    return incumbent_finish(&given.incumbent, &interval, NULL, error);
}

/* A core that is its own complement. If complementing the messages only permutes the values, the
 * complement of a code is a code, so each word that fails for one message also rules out a word for
 * its complement. That halves the search if the two constrain each other closely, as 0101… and
 * 1010… do when their values differ. The subset is grown from those, and searched once to the end.
 */

enum {
    MAX_BITS = 10,   /* of a message; the CSP of all is a second copy of the largest one */
    FIRST_SIZE = 48, /* for vt at t = 3, 64 messages were no quicker */
    STEP_WORK = 2000000,
    SAMPLES = 256
};

/* A larger tree would take a thread from the other strategies for many minutes. */
static const double MAX_PARTIAL_CODES = 3e9;

static bool complement_permutes_values(const search_problem *problem)
{
    const uint32_t *values = fcidc_function_values(problem->function);
    const size_t last = problem->rows - 1;
    uint32_t image[1 << MAX_BITS];
    for (size_t x = 0; x <= last; x++) {
        image[values[x]] = values[last - x];
    }
    for (size_t x = 0; x <= last; x++) {
        if (image[values[x]] != values[last - x]) {
            return false;
        }
    }
    return true;
}

/* Each message is followed by its complement. */
static void add_complement(const ground_set *ground, node_subset *subset)
{
    const size_t latest = subset->nodes[subset->count - 1];
    subset->nodes[subset->count++] = (uint16_t)(ground->csp.nodes - 1 - latest);
}

static bool within_reach(const ground_set *ground, node_subset subset)
{
    const double estimate = growth_estimate_proof(ground, &subset, SAMPLES);
    return estimate < MAX_PARTIAL_CODES * growth_solver_cost(ground, &subset);
}

/* The subset doubles while it has a code. */
static void refute_symmetric(const ground_set *ground, uint16_t first)
{
    node_subset subset = {1, {first}};
    add_complement(ground, &subset);
    const size_t most = MIN_OF(ground->csp.nodes, (size_t)GROWTH_MAX_NODES);
    for (size_t size = FIRST_SIZE; subset.count < most; size *= 2) {
        while (subset.count < MIN_OF(size, most)) {
            if (!growth_add_node(ground, &subset, STEP_WORK)) {
                return;
            }
            add_complement(ground, &subset);
        }
        if (!growth_has_code(ground, &subset, 16 * (uint64_t)STEP_WORK) &&
            (!within_reach(ground, subset) ||
             growth_check_forward(ground, &subset, UINT64_MAX) != FCIDC_CODE_EXISTS)) {
            return;
        }
    }
}

void symmetric_core_run(search_worker *worker)
{
    const search_problem *problem = worker->problem;
    if (problem_bits(problem, problem->k) > MAX_BITS || !csp_suits(problem) ||
        !problem_is_insdel(problem)) {
        return;
    }
    const uint32_t *values = fcidc_function_values(problem->function);
    const uint16_t first = (uint16_t)word_cyclic(problem->alphabet->width, problem->k).bits;
    ground_set ground = {.worker = worker, .symmetric = true};
    if (values[first] == values[problem->rows - 1 - first] ||
        !complement_permutes_values(problem) ||
        !csp_of_classes(worker, (csp_classes){.depth = problem->k}, &ground.csp)) {
        return;
    }
    for (unsigned r = UINT_MAX; r != incumbent_length_to_refute(worker->incumbent);) {
        r = incumbent_length_to_refute(worker->incumbent);
        /* A refutation counts only if every word was a candidate. */
        if (problem_bits(problem, r) >= bits_width(CSP_MAX_WORDS)) {
            return;
        }
        const worker_block *mark = worker_mark(worker);
        if (csp_relations_at(worker, &ground.csp, r, CSP_MAX_WORDS, &ground.relations)) {
            refute_symmetric(&ground, first);
        }
        worker_release(worker, mark);
    }
}
