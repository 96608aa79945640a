/* The comparison against its parts, each taken alone. */
#include "core/base/error.h"
#include "support/check.h"
#include "support/naive.h"

#include <fcidc/compare.h>

static fcidc_comparison found;

static fcidc_status compare(const char *definition, unsigned k, unsigned t,
                            const fcidc_compare_options *options, const fcidc_control *control)
{
    fcidc_function *function = NULL;
    assert_int_equal(fcidc_function_new(definition, k, NULL, &function, NULL), FCIDC_OK);
    const fcidc_status status = fcidc_compare(function, t, options, control, &found, NULL);
    fcidc_function_release(function);
    return status;
}

TEST(the_search_closes_what_the_bounds_leave_open)
{
    const fcidc_compare_options options = {.depth = FCIDC_BOUNDS_THOROUGH, .with_codes = true};
    assert_int_equal(compare("runs", 4, 1, &options, NULL), FCIDC_OK);
    assert_int_equal(found.of_bounds.lower, 2);
    assert_int_equal(found.best.lower, 3);
    assert_int_equal(found.best.upper, 3);
    assert_string_equal(found.best.lower_proof, "the search");
    assert_non_null(fcidc_construction_choice(found.attempt_count - 1));
    assert_null(fcidc_construction_choice(found.attempt_count));
    const fcidc_attempt *type1 = &found.attempts[FCIDC_GREEDY_TYPE1];
    assert_true(type1->built && !type1->valid && type1->r < found.best.lower);
}

TEST(the_bounds_are_those_of_a_plain_evaluation)
{
    const char *const definitions[] = {"runs", "vt", "maxrun", "weight / 2"};
    for (size_t f = 0; f < sizeof definitions / sizeof *definitions; f++) {
        for (unsigned k = 2; k <= 6; k++) {
            const unsigned t = 1 + k % 3;
            fcidc_function *function = NULL;
            fcidc_bound_pair pair;
            fcidc_function_new(definitions[f], k, NULL, &function, NULL);
            assert_int_equal(compare(definitions[f], k, t, &(fcidc_compare_options){0}, NULL),
                             FCIDC_OK);
            fcidc_bounds_best(function, t, FCIDC_BOUNDS_QUICK, NULL, &pair, NULL);
            assert_int_equal(found.best.lower, pair.lower);
            assert_int_equal(found.best.upper, pair.upper);
            assert_string_equal(found.best.lower_proof, pair.lower_from->statement);
            assert_string_equal(found.best.upper_source, pair.upper_from->statement);
            fcidc_bounds_identity(k, t, FCIDC_BOUNDS_QUICK, NULL, &pair, NULL);
            assert_int_equal(found.identity.lower, pair.lower);
            assert_int_equal(found.identity.upper, pair.upper);
            fcidc_function_release(function);
        }
    }
}

TEST(a_bound_without_a_table_is_the_same_as_with_one)
{
    const char *const definitions[] = {"runs",       "vt",       "maxrun",
                                       "weight / 2", "majority", "runs > k"};
    unsigned compared = 0;
    for (size_t f = 0; f < sizeof definitions / sizeof *definitions; f++) {
        for (unsigned k = 1; k <= 9; k += 2) {
            fcidc_bounds *bounds = NULL;
            assert_ok(compare(definitions[f], k, 2, &(fcidc_compare_options){0}, NULL));
            assert_ok(fcidc_bounds_new_at(&fcidc_binary, definitions[f], k, 2, FCIDC_BOUNDS_QUICK,
                                          &bounds, NULL));
            for (size_t i = 0; i < fcidc_bound_count(); i++) {
                fcidc_bound bound;
                assert_ok(fcidc_bounds_evaluate(bounds, i, NULL, &bound, NULL));
                if (bound.outcome != FCIDC_BOUND_SKIPPED) {
                    assert_int_equal(bound.outcome, found.bounds[i].outcome);
                    assert_string_equal(bound.working, found.bounds[i].working);
                    compared += bound.outcome == FCIDC_BOUND_APPLIES;
                }
            }
            fcidc_bounds_free(bounds);
        }
    }
    assert_true(compared > 200);
}

TEST(an_unsound_bound_alone_gives_no_interval)
{
    bool only[FCIDC_BOUND_SLOTS] = {false};
    size_t index = 0;
    assert_int_equal(fcidc_bound_find("runs-simplified", &index, NULL), FCIDC_OK);
    only[index] = true;
    assert_int_equal(compare("runs", 4, 1, &(fcidc_compare_options){.only = only}, NULL), FCIDC_OK);
    assert_int_equal(found.bounds[index].bits, 5);
    assert_null(found.bounds[0].info);
    assert_int_equal(found.best.lower, 0);
    assert_false(found.best.has_upper || found.identity.has_upper);
}

static bool until_both_ends(void *user, const fcidc_progress *progress)
{
    (void)progress;
    return !*(const bool *)user;
}

static void note_both_ends(void *user)
{
    *(bool *)user = found.best.has_upper;
}

TEST(a_stop_keeps_what_is_known)
{
    bool stop = false;
    const fcidc_control control = {.keep_going = until_both_ends, .user = &stop};
    const fcidc_compare_options options = {.depth = FCIDC_BOUNDS_THOROUGH,
                                           .with_codes = true,
                                           .updated = note_both_ends,
                                           .user = &stop};
    assert_int_equal(compare("runs", 4, 1, &options, &control), FCIDC_STOPPED);
    assert_true(found.best.has_upper && found.best.lower > 0);
    assert_in_range(3, found.best.lower, found.best.upper);
    assert_false(found.attempts[FCIDC_GREEDY_DIRECT].built);
    assert_contains(found.attempts[FCIDC_GREEDY_DIRECT].failure.message, "not finished");
    assert_int_equal(compare("runs", 4, 0, &options, NULL), FCIDC_BAD_INPUT);
}

TEST(narrowing_takes_each_better_end_with_its_text)
{
    fcidc_interval best = {2, true, 6, "a", "b"};
    assert_false(fcidc_interval_narrow(&best, &(fcidc_interval){2, false, 0, "c", "d"}));
    assert_false(fcidc_interval_narrow(&best, &(fcidc_interval){1, true, 6, "c", "d"}));
    assert_string_equal(best.upper_source, "b");
    assert_true(fcidc_interval_narrow(&best, &(fcidc_interval){2, true, 5, "e", "f"}));
    assert_string_equal(best.lower_proof, "a");
    assert_true(fcidc_interval_narrow(&best, &(fcidc_interval){3, true, 9, "g", "h"}));
    assert_true(best.lower == 3 && best.upper == 5);
    assert_string_equal(best.lower_proof, "g");
    assert_string_equal(best.upper_source, "f");
}

TEST(where_no_search_runs_none_is_credited)
{
    assert_ok(fcidc_compare_at(fcidc_alphabet_of(FCIDC_BINARY), "runs", 500, 1,
                               &(fcidc_compare_options){.depth = FCIDC_BOUNDS_THOROUGH}, NULL,
                               &found, NULL));
    assert_int_equal(found.best.lower, 3);
    assert_string_equal(found.best.lower_proof, "refutation");
    assert_string_equal(found.best.upper_source, "a rule");
}

static fcidc_cost cost_of(const fcidc_function *function, unsigned t, unsigned threads)
{
    fcidc_cost cost = {0};
    while (cost.count < FCIDC_COST_COUNT) {
        assert_ok(
            fcidc_cost_extend(function, t, &(fcidc_control){.threads = threads}, &cost, NULL));
    }
    return cost;
}

static bool stop_at_once(void *user, const fcidc_progress *progress)
{
    (void)user;
    (void)progress;
    return false;
}

TEST(runs_has_its_four_lengths_with_any_number_of_threads)
{
    static const unsigned ends[FCIDC_COST_COUNT][2] = {{2, 2}, {3, 3}, {14, 15}, {3, 3}};
    fcidc_function *runs = NULL;
    assert_ok(fcidc_function_new("runs", 6, NULL, &runs, NULL));
    for (unsigned threads = 1; threads <= 2; threads++) {
        fcidc_cost cost = cost_of(runs, 1, threads);
        for (size_t kind = 0; kind < FCIDC_COST_COUNT; kind++) {
            assert_true(cost.lengths[kind].has_upper);
            assert_int_equal(cost.lengths[kind].lower, ends[kind][0]);
            assert_int_equal(cost.lengths[kind].upper, ends[kind][1]);
        }
        assert_int_equal(fcidc_cost_extend(runs, 1, NULL, &cost, NULL), FCIDC_BAD_INPUT);
    }
    fcidc_cost cut = {0};
    const fcidc_control stop = {.keep_going = stop_at_once};
    assert_int_equal(fcidc_cost_extend(runs, 1, &stop, &cut, NULL), FCIDC_STOPPED);
    assert_int_equal(cut.count, 0);
    fcidc_function_release(runs);
}

/* Whether the messages from `row` on can be given words of r symbols, from the definitions. */
static bool can_finish(const fcidc_function *function, size_t kind, unsigned r, uint32_t row,
                       uint64_t *words)
{
    const fcidc_alphabet *const alphabet = fcidc_function_alphabet(function);
    const uint32_t *const values = fcidc_function_values(function);
    const unsigned k = fcidc_function_k(function);
    const unsigned needed = 4 + (kind == FCIDC_COST_WORST_LOSS ? 2 * k : 0);
    if (row == fcidc_function_size(function)) {
        return true;
    }
    for (words[row] = 0; words[row] < fcidc_word_count(alphabet, r); words[row]++) {
        bool fits = true;
        for (uint32_t other = 0; fits && other < row; other++) {
            const fcidc_word x = {row, k};
            const fcidc_word y = {other, k};
            const fcidc_word p = {words[row], r};
            const fcidc_word q = {words[other], r};
            const unsigned distance =
                kind == FCIDC_COST_BEST_CODE
                    ? naive_distance_in(alphabet, fcidc_word_join_in(alphabet, x, p),
                                        fcidc_word_join_in(alphabet, y, q))
                    : naive_distance_in(alphabet, x, y) + naive_distance_in(alphabet, p, q);
            const unsigned differing = naive_hamming_in(alphabet, x.bits, y.bits) +
                                       naive_hamming_in(alphabet, p.bits, q.bits);
            fits = values[row] == values[other] ||
                   (kind == FCIDC_COST_HAMMING ? differing >= 3 : distance >= needed);
        }
        if (fits && can_finish(function, kind, r, row + 1, words)) {
            return true;
        }
    }
    return false;
}

TEST(the_lengths_are_those_of_a_brute_force)
{
    static const char *const definitions[] = {"runs", "maxrun", "identity", "k"};
    FOR_EACH_ALPHABET {
        const unsigned k = 2 / alphabet->width;
        for (size_t i = 0; i < COUNT_OF(definitions); i++) {
            fcidc_function *function = NULL;
            assert_ok(fcidc_function_new_in(alphabet, definitions[i], k, NULL, &function, NULL));
            const fcidc_cost cost = cost_of(function, 1, 1);
            for (size_t kind = 0; kind < FCIDC_COST_COUNT; kind++) {
                uint64_t words[4];
                unsigned r = kind == FCIDC_COST_WORST_LOSS ? k : 0;
                while (!can_finish(function, kind, r, 0, words)) {
                    r++;
                }
                assert_int_equal(cost.lengths[kind].lower, r);
                assert_int_equal(cost.lengths[kind].upper, r);
            }
            fcidc_function_release(function);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_search_closes_what_the_bounds_leave_open),
        cmocka_unit_test(the_bounds_are_those_of_a_plain_evaluation),
        cmocka_unit_test(a_bound_without_a_table_is_the_same_as_with_one),
        cmocka_unit_test(an_unsound_bound_alone_gives_no_interval),
        cmocka_unit_test(a_stop_keeps_what_is_known),
        cmocka_unit_test(narrowing_takes_each_better_end_with_its_text),
        cmocka_unit_test(where_no_search_runs_none_is_credited),
        cmocka_unit_test(runs_has_its_four_lengths_with_any_number_of_threads),
        cmocka_unit_test(the_lengths_are_those_of_a_brute_force),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
