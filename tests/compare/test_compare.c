/* The comparison against its parts, each taken alone. */
#include "support/check.h"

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
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
