/* Each part of the search by itself, since in a portfolio a sound part can hide an unsound one. */
#include "core/base/bitset.h"
#include "core/bounds/backtrack.h"
#include "core/optimal/optimal.h"
#include "core/search/csp/forward.h"
#include "core/search/lower/lower.h"
#include "core/search/sat/solver.h"
#include "core/search/upper/upper.h"
#include "function/fixtures.h"
#include "search/cases.h"
#include "support/check.h"
#include "support/naive.h"

#include <string.h>

typedef void strategy_run(search_worker *worker);

static fcidc_interval run_alone(search_problem problem, strategy_run *run, uint64_t effort,
                                size_t memory)
{
    uint64_t words[256];
    search_incumbent incumbent;
    incumbent_init(&incumbent, problem, &(fcidc_search_options){.effort = effort},
                   INCUMBENT_NO_GOAL, words);
    portfolio_run(&incumbent, &(search_strategy){"testing", run, 1, false}, 1,
                  &(fcidc_control){.memory_limit = memory});
    fcidc_interval interval;
    fcidc_error error;
    require(incumbent_finish(&incumbent, &interval, NULL, &error) == FCIDC_OK, "%s", error.message);
    return interval;
}

/* A strategy runs on a thread of its own, where it cannot assert. It leaves its findings here. */
static struct {
    csp_classes classes;
    uint64_t seed;
    size_t checked, wrong, refuted;
} findings;

static bool forbidden_by_arcs(const search_csp *csp, const csp_relations *relations,
                              const size_t nodes[2], const size_t candidates[2])
{
    bool forbidden = false;
    for (size_t i = csp->first[nodes[0]]; i < csp->first[nodes[0] + 1]; i++) {
        forbidden |= csp->arcs[i].other == nodes[1] &&
                     bitset_has(csp_forbidden(relations, csp->arcs[i].constraint, candidates[0]),
                                candidates[1]);
    }
    return forbidden;
}

static bool forbidden_by_definition(const search_problem *problem, const search_csp *csp,
                                    const size_t nodes[2], const fcidc_word words[2])
{
    const uint32_t *values = fcidc_function_values(problem->function);
    const size_t count = problem->rows >> findings.classes.prefix.length;
    const size_t first = findings.classes.prefix.bits * count;
    for (size_t x = first; x < first + count; x++) {
        for (size_t y = first; y < first + count && csp->node_of[x - first] == nodes[0]; y++) {
            if (csp->node_of[y - first] == nodes[1] && values[x] != values[y] &&
                naive_distance(problem_codeword(problem, x, words[0]),
                               problem_codeword(problem, y, words[1])) < 2 * problem->widest) {
                return true;
            }
        }
    }
    return false;
}

static void compare_csp(search_worker *worker)
{
    const unsigned r = (unsigned)fcidc_random_below(&worker->random, 3) + worker->problem->widest;
    search_csp csp;
    csp_relations relations;
    if (!csp_of_classes(worker, findings.classes, &csp) ||
        !csp_relations_at(worker, &csp, r, 100, &relations)) {
        return;
    }
    for (unsigned sample = 0; sample < 300; sample++) {
        size_t nodes[2];
        size_t candidates[2];
        fcidc_word words[2];
        for (size_t i = 0; i < 2; i++) {
            nodes[i] = fcidc_random_below(&worker->random, csp.nodes);
            candidates[i] = fcidc_random_below(&worker->random, relations.count);
            words[i] = (fcidc_word){relations.words[candidates[i]], r};
        }
        findings.checked++;
        findings.wrong += forbidden_by_arcs(&csp, &relations, nodes, candidates) !=
                          forbidden_by_definition(worker->problem, &csp, nodes, words);
    }
}

TEST(a_csp_forbids_exactly_the_words_that_are_too_close)
{
    fcidc_random random = {5};
    findings.checked = findings.wrong = 0;
    for (unsigned sample = 0; sample < 72; sample++) {
        const unsigned k = 1 + sample % 6;
        fcidc_function *function = case_random_function(&random, k, 8);
        findings.classes.prefix = random_word(&random, k == 6 ? sample / 6 % 2 : 0);
        findings.classes.depth = (unsigned)fcidc_random_below(&random, 2 * k);
        run_alone(problem_of_function(function, 1 + sample / 6 % 4), compare_csp, 0, 0);
        fcidc_function_release(function);
    }
    assert_int_equal(findings.checked, 72 * 300);
    assert_int_equal(findings.wrong, 0);
}

static void compare_clique_with_solver(search_worker *worker)
{
    const search_problem *problem = worker->problem;
    search_csp csp;
    csp_relations relations;
    fcidc_answer answer = FCIDC_NO_CODE_EXISTS;
    for (unsigned r = 0; answer == FCIDC_NO_CODE_EXISTS; r++) {
        uint64_t words[CLIQUE_MAX_WORDS];
        uint16_t choice[CLIQUE_MAX_WORDS];
        answer = clique_decide(worker, problem->rows, r, problem->widest, words);
        if (csp_of_matrix(worker, problem->rows, &csp) &&
            csp_relations_at(worker, &csp, r, CSP_MAX_WORDS, &relations)) {
            findings.checked++;
            findings.wrong += solver_decide(worker, &csp, &relations, UINT32_MAX, choice) != answer;
        }
    }
}

TEST(the_clique_search_agrees_with_cadical)
{
    if (!fcidc_search_has_solver()) {
        skip();
    }
    findings.checked = findings.wrong = 0;
    for (unsigned gap = 1; gap <= 3; gap++) {
        for (size_t rows = 2; rows <= (gap < 3 ? 8 : 6); rows++) {
            fcidc_matrix *matrix;
            assert_ok(fcidc_matrix_uniform(rows, 2 * gap, &matrix, NULL));
            run_alone(problem_of_matrix(matrix), compare_clique_with_solver, 0, 0);
            fcidc_matrix_release(matrix);
        }
    }
    assert_true(findings.checked > 80);
    assert_int_equal(findings.wrong, 0);
}

static void compare_listed_with_classes(search_worker *worker)
{
    uint32_t messages[64];
    search_csp listed;
    search_csp classes;
    const size_t count = worker->problem->rows;
    for (uint32_t x = 0; x < count; x++) {
        messages[x] = x;
    }
    if (csp_of_messages(worker, messages, count, &listed) &&
        csp_of_classes(worker, (csp_classes){.depth = worker->problem->k}, &classes)) {
        findings.checked++;
        findings.wrong +=
            memcmp(listed.first, classes.first, (count + 1) * sizeof *listed.first) != 0 ||
            memcmp(listed.arcs, classes.arcs, listed.first[count] * sizeof *listed.arcs) != 0;
    }
}

TEST(a_list_of_all_messages_has_the_csp_of_their_classes)
{
    fcidc_random random = {7};
    findings.checked = findings.wrong = 0;
    for (unsigned sample = 0; sample < 48; sample++) {
        fcidc_function *function = NULL;
        if (sample < 36) {
            function = case_random_function(&random, 1 + sample % 6, 8);
        } else {
            assert_ok(
                fcidc_function_new_in(&fcidc_dna, "runs", 1 + sample % 3, NULL, &function, NULL));
        }
        run_alone(problem_of_function(function, 1 + sample / 3 % 4), compare_listed_with_classes, 0,
                  0);
        fcidc_function_release(function);
    }
    assert_int_equal(findings.checked, 48);
    assert_int_equal(findings.wrong, 0);
}

static bool is_solution(const search_csp *csp, const csp_relations *relations,
                        const uint16_t *choice)
{
    bool forbidden = false;
    for (size_t a = 0; a < csp->nodes; a++) {
        for (size_t b = 0; b < a; b++) {
            forbidden |= forbidden_by_arcs(csp, relations, (size_t[]){a, b},
                                           (size_t[]){choice[a], choice[b]});
        }
    }
    return !forbidden;
}

static bool make_csp(search_worker *worker, const uint32_t *messages, size_t count, unsigned r,
                     search_csp *csp, csp_relations *relations)
{
    return csp_of_messages(worker, messages, count, csp) &&
           csp_relations_at(worker, csp, r, CSP_MAX_WORDS, relations);
}

static bool induce_core(search_worker *worker, const search_csp *csp, const node_set *core,
                        search_csp *part)
{
    uint16_t nodes[64];
    size_t size = 0;
    BITSET_FOR_EACH (node, core->limbs, 1) {
        nodes[size++] = (uint16_t)node;
    }
    return csp_induced(worker, csp, nodes, size, part);
}

/* Random messages at each length up to their least. CaDiCaL must refute each core by itself. */
static void compare_forward_with_solver(search_worker *worker)
{
    uint32_t messages[64];
    size_t count = 0;
    for (uint32_t x = 0; x < worker->problem->rows; x++) {
        messages[count] = x;
        count += x == 0 || fcidc_random_below(&worker->random, worker->problem->rows) < 12;
    }
    fcidc_answer answer = FCIDC_NO_CODE_EXISTS;
    for (unsigned r = 0; answer == FCIDC_NO_CODE_EXISTS; r++) {
        search_csp csp;
        csp_relations relations;
        uint16_t choice[64];
        node_set needed;
        if (!make_csp(worker, messages, count, r, &csp, &relations)) {
            return;
        }
        answer = forward_decide(worker, &csp, &relations, UINT32_MAX, choice, &needed);
        findings.checked++;
        if (answer != FCIDC_NO_CODE_EXISTS) {
            findings.wrong += answer != FCIDC_CODE_EXISTS || !is_solution(&csp, &relations, choice);
            return;
        }
        search_csp core;
        findings.refuted++;
        findings.wrong +=
            !induce_core(worker, &csp, &needed, &core) ||
            solver_decide(worker, &core, &relations, UINT64_MAX / 2, choice) != answer;
    }
}

TEST(forward_checking_agrees_with_cadical)
{
    if (!fcidc_search_has_solver()) {
        skip();
    }
    enum { SAMPLES = 60 };
    fcidc_random random = {8};
    findings.checked = findings.wrong = findings.refuted = 0;
    for (unsigned sample = 0; sample < SAMPLES; sample++) {
        const unsigned t = 1 + sample % 3;
        fcidc_function *function = case_random_function(&random, 3 + sample % 4, 9 - 2 * t);
        run_alone(problem_of_function(function, t), compare_forward_with_solver, 0, 0);
        fcidc_function_release(function);
    }
    assert_int_equal(findings.checked - findings.refuted, SAMPLES);
    assert_true(findings.refuted > 3 * SAMPLES);
    assert_int_equal(findings.wrong, 0);
}

/* The complement swaps a with b, c with d, and so on. One more value spoils that. */
static fcidc_function *symmetric_function(fcidc_random *random, unsigned k, bool spoilt)
{
    static const char *const names[] = {"a", "b", "c", "d", "e", "f"};
    const char *table[16];
    const size_t last = (1U << k) - 1;
    for (size_t x = 0; x <= last / 2; x++) {
        const size_t value = x < 2 ? 0 : fcidc_random_below(random, COUNT_OF(names));
        table[x] = names[value];
        table[last - x] = names[value ^ 1];
    }
    table[0] = spoilt ? "g" : table[0];
    fcidc_function *function;
    assert_ok(fcidc_function_from_table("symmetric", k, table, &function, NULL));
    return function;
}

TEST(symmetry_gives_the_true_length_and_is_used_only_where_it_holds)
{
    fcidc_random random = {9};
    for (unsigned sample = 0; sample < 12; sample++) {
        const unsigned k = 3 + sample % 2;
        fcidc_function *function = symmetric_function(&random, k, false);
        unsigned truth;
        assert_ok(backtrack_optimum(function, 1, NULL, &truth, NULL));
        fcidc_interval found =
            run_alone(problem_of_function(function, 1), symmetric_core_run, 0, 0);
        assert_int_equal(found.lower, truth);
        fcidc_function_release(function);
        function = symmetric_function(&random, k, true);
        found = run_alone(problem_of_function(function, 1), symmetric_core_run, 0, 0);
        assert_int_equal(found.lower, 0);
        fcidc_function_release(function);
    }
}

/* Random pairs of complements, at each length up to their least. Local search finds most codes
 * before the strategy above can miss them, so here the search is by itself. The plain search must
 * refute each core. */
static void compare_symmetric_on_pairs(search_worker *worker)
{
    const uint32_t last = (uint32_t)worker->problem->rows - 1;
    fcidc_random random = {findings.seed};
    const uint32_t shift = (uint32_t)fcidc_random_below(&random, last + 1);
    uint32_t messages[16];
    const size_t count = 2 + 2 * fcidc_random_below(&random, last / 2 + 1);
    for (uint32_t i = 0; i < count; i++) {
        messages[i] = (i / 2) ^ shift ^ (i % 2 * last);
    }
    fcidc_answer answer = FCIDC_NO_CODE_EXISTS;
    for (unsigned r = 0; answer == FCIDC_NO_CODE_EXISTS; r++) {
        search_csp csp;
        csp_relations relations;
        uint16_t choice[16];
        node_set core;
        if (!make_csp(worker, messages, count, r, &csp, &relations)) {
            return;
        }
        answer = forward_decide(worker, &csp, &relations, UINT32_MAX, choice, &core);
        findings.wrong +=
            forward_decide_symmetric(worker, &csp, &relations, choice, &core) != answer;
        if (answer == FCIDC_CODE_EXISTS) {
            findings.checked += is_solution(&csp, &relations, choice);
            return;
        }
        search_csp part;
        findings.wrong +=
            !induce_core(worker, &csp, &core, &part) ||
            forward_decide(worker, &part, &relations, UINT32_MAX, choice, &core) != answer;
    }
}

TEST(the_symmetric_search_agrees_with_the_plain_one)
{
    enum { SAMPLES = 400 };
    fcidc_random random = {10};
    findings.checked = findings.wrong = 0;
    for (unsigned sample = 0; sample < SAMPLES; sample++) {
        fcidc_function *function = symmetric_function(&random, 2 + sample % 3, false);
        findings.seed = sample;
        run_alone(problem_of_function(function, 1 + sample % 2), compare_symmetric_on_pairs, 0, 0);
        fcidc_function_release(function);
    }
    assert_int_equal(findings.checked, SAMPLES);
    assert_int_equal(findings.wrong, 0);
}

TEST(given_messages_are_refuted_only_if_they_have_no_code)
{
    uint32_t messages[128];
    for (uint32_t i = 0; i < COUNT_OF(messages); i++) {
        messages[i] = 128 + i;
    }
    fcidc_function *function = function_of("runs", 8);
    message_core core;
    assert_ok(subsets_refute(function, 2, 6, messages, 128, 100, NULL, &core, NULL));
    assert_int_equal(core.count, 0);
    assert_ok(subsets_refute(function, 2, 4, messages, 128, 1000, NULL, &core, NULL));
    assert_in_range(core.count, 3, 128);
    for (size_t i = 0; i < core.count; i++) {
        assert_in_range(core.messages[i], 128, 255);
    }
    fcidc_function_release(function);
}

static void count_run(search_worker *worker)
{
    counting_bounds(worker->incumbent);
}

TEST(no_lower_bound_passes_the_truth_and_each_reaches_it_somewhere)
{
    strategy_run *const provers[] = {count_run, clusters_run, packing_run, unsat_core_run};
    unsigned reached[COUNT_OF(provers)] = {0};
    fcidc_random random = {6};
    for (unsigned sample = 0; sample < 30; sample++) {
        const unsigned k = 2 + sample % 3;
        const unsigned t = k < 4 ? 1 + sample % 2 : 1;
        fcidc_function *function = case_random_function(&random, k, 3 + sample % 5);
        unsigned truth;
        assert_ok(backtrack_optimum(function, t, NULL, &truth, NULL));
        for (size_t i = 0; i < COUNT_OF(provers); i++) {
            const fcidc_interval found =
                run_alone(problem_of_function(function, t), provers[i], 20, 0);
            require(found.lower <= truth, "%s, but the truth is %u", found.lower_proof, truth);
            reached[i] += found.lower == truth;
        }
        fcidc_function_release(function);
    }
    for (size_t i = 0; i < COUNT_OF(provers); i++) {
        assert_true(reached[i] > 0 || (provers[i] == unsat_core_run && !fcidc_search_has_solver()));
    }
}

TEST(neighbours_are_sound_for_every_two_valued_function)
{
    for (unsigned table = 0; table < 1 << 8; table++) {
        const char *values[8];
        for (unsigned x = 0; x < 8; x++) {
            values[x] = (table >> x & 1) != 0 ? "a" : "b";
        }
        fcidc_function *function;
        assert_ok(fcidc_function_from_table("table", 3, values, &function, NULL));
        const unsigned t = 1 + table / 128;
        unsigned truth;
        assert_ok(backtrack_optimum(function, t, NULL, &truth, NULL));
        assert_true(run_alone(problem_of_function(function, t), count_run, 0, 0).lower <= truth);
        fcidc_function_release(function);
    }
}

/* The plain encoding leaves length 8 open. */
TEST(weights_refute_lengths_beyond_the_solver)
{
    fcidc_function *function = function_of("identity", 4);
    assert_int_equal(run_alone(problem_of_function(function, 3), packing_run, 0, 0).lower, 9);
    fcidc_function_release(function);
}

/* With no first code to start from, each must make its own way down. */
TEST(each_local_search_finds_an_optimal_code)
{
    strategy_run *const finders[] = {local_search_on_words_run, families_by_partial_assignment_run,
                                     families_by_min_conflicts_run};
    fcidc_function *function = function_of("vt", 4);
    for (size_t i = 0; i < COUNT_OF(finders); i++) {
        assert_int_equal(run_alone(problem_of_function(function, 1), finders[i], 100, 0).upper, 4);
    }
    fcidc_function_release(function);
}

TEST(a_rule_is_offered_only_for_the_function_that_it_names)
{
    fcidc_function *function = function_of("runs", 8);
    assert_int_equal(run_alone(problem_of_function(function, 1), by_rule_run, 0, 0).upper, 3);
    fcidc_function_release(function);
    const char *const values[] = {"a", "b", "c", "d", "e", "f", "g", "h"};
    assert_ok(fcidc_function_from_table("runs", 3, values, &function, NULL));
    assert_false(run_alone(problem_of_function(function, 1), by_rule_run, 0, 0).has_upper);
    fcidc_function_release(function);
}

static void offer_zeros(search_worker *worker)
{
    worker_offer(worker, 3, (uint64_t[4]){0}, "nowhere");
}

TEST(an_invalid_code_fails_the_search)
{
    fcidc_function *function = function_of("runs", 2);
    uint64_t words[4];
    search_incumbent incumbent;
    incumbent_init(&incumbent, problem_of_function(function, 1), NULL, INCUMBENT_NO_GOAL, words);
    portfolio_run(&incumbent, &(search_strategy){"testing", offer_zeros, 1, false}, 1, NULL);
    fcidc_interval interval;
    fcidc_error error;
    assert_int_equal(incumbent_finish(&incumbent, &interval, NULL, &error),
                     FCIDC_SELF_CHECK_FAILED);
    assert_contains(error.message, "from nowhere");
    fcidc_function_release(function);
}

static void take_all_memory(search_worker *worker)
{
    for (unsigned round = 0; round < 2; round++) {
        while (round == 0 ? worker_alloc(worker, 1000, 1) != NULL : worker_reserve(worker, 1000)) {
            findings.checked++;
        }
        worker_release(worker, NULL);
    }
}

TEST(strategies_and_the_solver_get_half_of_the_memory_cap)
{
    fcidc_function *function = function_of("runs", 4);
    const search_problem problem = problem_of_function(function, 2);
    findings.checked = 0;
    run_alone(problem, take_all_memory, 0, 21000);
    assert_int_equal(findings.checked, 2 * 10);
    /* CaDiCaL is needed to refute length 4, and does not fit in the first cap. */
    assert_true(run_alone(problem, unsat_core_run, 50, 1 << 20).lower < 5);
    assert_int_equal(run_alone(problem, unsat_core_run, 50, 1 << 26).lower,
                     fcidc_search_has_solver() ? 5 : 0);
    fcidc_function_release(function);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_csp_forbids_exactly_the_words_that_are_too_close),
        cmocka_unit_test(the_clique_search_agrees_with_cadical),
        cmocka_unit_test(a_list_of_all_messages_has_the_csp_of_their_classes),
        cmocka_unit_test(forward_checking_agrees_with_cadical),
        cmocka_unit_test(symmetry_gives_the_true_length_and_is_used_only_where_it_holds),
        cmocka_unit_test(the_symmetric_search_agrees_with_the_plain_one),
        cmocka_unit_test(given_messages_are_refuted_only_if_they_have_no_code),
        cmocka_unit_test(no_lower_bound_passes_the_truth_and_each_reaches_it_somewhere),
        cmocka_unit_test(neighbours_are_sound_for_every_two_valued_function),
        cmocka_unit_test(weights_refute_lengths_beyond_the_solver),
        cmocka_unit_test(each_local_search_finds_an_optimal_code),
        cmocka_unit_test(a_rule_is_offered_only_for_the_function_that_it_names),
        cmocka_unit_test(an_invalid_code_fails_the_search),
        cmocka_unit_test(strategies_and_the_solver_get_half_of_the_memory_cap),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
