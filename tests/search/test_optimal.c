#include <fcidc/search.h>

#include <fcidc/construct.h>

#include "core/base/error.h"
#include "core/bounds/backtrack.h"
#include "function/fixtures.h"
#include "search/cases.h"
#include "support/check.h"

/* Searches, and checks the code if there is one. */
static fcidc_interval optimal(const fcidc_function *function, unsigned t,
                              const fcidc_search_options *options, const fcidc_control *control)
{
    fcidc_interval interval;
    fcidc_code *code;
    assert_ok(fcidc_search_optimal(function, t, options, control, &interval, &code, NULL));
    assert_int_equal(code != NULL, interval.has_upper);
    if (code != NULL && fcidc_code_size(code) <= 256) {
        case_check_code(code, t, interval.upper);
    }
    fcidc_code_release(code);
    return interval;
}

static fcidc_interval optimal_of(const char *definition, unsigned k, unsigned t,
                                 const fcidc_search_options *options, const fcidc_control *control)
{
    fcidc_function *function = function_of(definition, k);
    const fcidc_interval interval = optimal(function, t, options, control);
    fcidc_function_release(function);
    return interval;
}

/* From a plain SAT encoding written apart from this library. */
TEST(reproduces_the_reference_values)
{
    static const struct {
        const char *function;
        unsigned r[3][4]; /* for t = 1 … 3 and k = 2 … 5; 0 where it has no exact value */
    } reference[] = {
        {"identity", {{2, 3, 4, 4}, {4, 6}, {6, 8}}},
        {"maxrun", {{2, 3, 3, 3}, {3, 5, 5, 5}, {4, 7, 7, 7}}},
        {"parity", {{2, 2, 2, 2}, {3, 3, 3, 3}, {4, 4, 4, 4}}},
        {"runs", {{2, 3, 3, 3}, {3, 5, 5, 5}, {4, 7, 7, 7}}},
        {"vt", {{2, 3, 4, 4}, {4, 5, 6}, {6, 7, 8}}},
    };
    const fcidc_search_options options = case_options();
    for (size_t i = 0; i < COUNT_OF(reference); i++) {
        for (unsigned t = 1; t <= 3; t++) {
            for (unsigned k = 2; k <= 5 && reference[i].r[t - 1][k - 2] > 0; k++) {
                const fcidc_interval found =
                    optimal_of(reference[i].function, k, t, &options, NULL);
                case_check_interval(&found, reference[i].r[t - 1][k - 2]);
            }
        }
    }
}

TEST(is_no_wider_than_the_reference_intervals)
{
    static const struct {
        const char *function;
        unsigned k, t, lower, upper;
    } reference[] = {{"identity", 4, 2, 6, 7},
                     {"identity", 4, 3, 8, 10},
                     {"vt", 5, 2, 6, 7},
                     {"vt", 5, 3, 8, 10}};
    for (size_t i = 0; i < COUNT_OF(reference); i++) {
        const fcidc_interval found =
            optimal_of(reference[i].function, reference[i].k, reference[i].t,
                       &(fcidc_search_options){.effort = 200}, NULL);
        assert_true(found.lower >= reference[i].lower || !fcidc_search_has_solver());
        assert_in_range(found.upper, found.lower, reference[i].upper);
    }
}

TEST(agrees_with_brute_force_on_random_functions)
{
    fcidc_random random = {1};
    const fcidc_search_options options = case_options();
    for (unsigned sample = 0; sample < 60; sample++) {
        const unsigned k = 1 + sample % 4;
        const unsigned t = 1 + (unsigned)fcidc_random_below(&random, k < 4 ? 5 - k : 1);
        fcidc_function *function = case_random_function(&random, k, 1 + sample % 5);
        unsigned truth;
        assert_ok(backtrack_optimum(function, t, NULL, &truth, NULL));
        const fcidc_interval found = optimal(function, t, &options, NULL);
        case_check_interval(&found, truth);
        fcidc_function_release(function);
    }
}

TEST(closes_cases_with_many_messages)
{
    const fcidc_search_options options = case_options();
    fcidc_interval found = optimal_of("runs", 14, 1, &options, &(fcidc_control){.threads = 2});
    case_check_interval(&found, 3);
    found = optimal_of("7", 14, 16, &options, NULL);
    case_check_interval(&found, 0);
    found = optimal_of("parity", 12, 16, &options, NULL);
    case_check_interval(&found, 17);
}

TEST(decides_one_length)
{
    fcidc_function *function = function_of("runs", 5);
    const fcidc_search_options options = case_options();
    static const unsigned lengths[] = {0, 4, 5, 6, 59};
    for (size_t i = 0; i < COUNT_OF(lengths); i++) {
        const unsigned r = lengths[i];
        fcidc_answer answer;
        fcidc_interval interval;
        fcidc_code *code;
        assert_ok(
            fcidc_search_decide(function, 2, r, &options, NULL, &answer, &interval, &code, NULL));
        if (answer != FCIDC_UNDECIDED || fcidc_search_has_solver()) {
            assert_int_equal(answer, r >= 5 ? FCIDC_CODE_EXISTS : FCIDC_NO_CODE_EXISTS);
        }
        assert_int_equal(interval.lower > r, answer == FCIDC_NO_CODE_EXISTS);
        if (answer == FCIDC_CODE_EXISTS) {
            case_check_code(code, 2, r);
        } else {
            assert_null(code);
        }
        fcidc_code_release(code);
    }
    fcidc_function_release(function);
}

TEST(an_effort_gives_one_result_on_any_threads)
{
    fcidc_function *function = function_of("vt", 6);
    const fcidc_search_options options = {.seed = 7, .effort = 80};
    fcidc_interval intervals[2];
    fcidc_code *codes[2];
    for (unsigned i = 0; i < 2; i++) {
        assert_ok(fcidc_search_optimal(function, 2, &options,
                                       &(fcidc_control){.threads = 1 + 3 * i}, &intervals[i],
                                       &codes[i], NULL));
    }
    assert_true(intervals[0].lower < intervals[0].upper);
    assert_int_equal(intervals[0].lower, intervals[1].lower);
    assert_string_equal(intervals[0].lower_proof, intervals[1].lower_proof);
    assert_memory_equal(fcidc_code_words(codes[0]), fcidc_code_words(codes[1]),
                        fcidc_code_size(codes[0]) * sizeof(uint64_t));
    fcidc_code_release(codes[0]);
    fcidc_code_release(codes[1]);
    fcidc_function_release(function);
}

/* It is called on the search's threads, so it notes faults and asserts nothing. */
typedef struct {
    fcidc_interval last;
    bool faulty;
} interval_log;

static void log_interval(void *user, const fcidc_interval *now, const fcidc_code *code)
{
    interval_log *seen = user;
    const fcidc_interval *last = &seen->last;
    const bool shorter = now->has_upper && (!last->has_upper || now->upper < last->upper);
    seen->faulty |= now->lower < last->lower || (last->has_upper && now->upper > last->upper) ||
                    (!shorter && now->lower == last->lower) || (code != NULL) != now->has_upper ||
                    (code != NULL && fcidc_code_r(code) != now->upper);
    seen->last = *now;
}

TEST(a_stop_at_any_moment_keeps_what_was_reported)
{
    fcidc_function *function = function_of("vt", 7);
    for (long allowed = 0; allowed < 1500; allowed += 1 + allowed) {
        const unsigned threads = allowed < 500 ? 2 : 12;
        _Atomic long polls = allowed;
        const fcidc_control control = case_stop_after(&polls, threads);
        interval_log seen = {0};
        const fcidc_search_options options = {.improved = log_interval, .user = &seen};
        const fcidc_interval found = optimal(function, 2, &options, &control);
        assert_false(seen.faulty);
        assert_int_equal(found.lower, seen.last.lower);
        assert_int_equal(found.upper, seen.last.upper);
        assert_true(found.has_upper || allowed < 500);
        assert_true(polls > -100); /* nothing went on after the stop */
    }
    fcidc_function_release(function);
}

static void keep_first_source(void *user, const fcidc_interval *interval, const fcidc_code *code)
{
    fcidc_interval *first = user;
    if (code != NULL && !first->has_upper) {
        *first = *interval;
    }
}

/* The search lies below the table of constructions, so it spells their names itself. */
TEST(the_first_code_is_named_as_its_construction_is)
{
    const struct {
        const char *function;
        fcidc_construction construction;
    } cases[] = {{"runs", FCIDC_RUNS_RESIDUE}, {"vt", FCIDC_APPEND}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        fcidc_function *function = function_of(cases[i].function, 4);
        fcidc_interval first = {0};
        const fcidc_search_options options = {
            .effort = 1, .improved = keep_first_source, .user = &first};
        optimal(function, 1, &options, NULL);
        assert_contains(first.upper_source, fcidc_construction_choice(cases[i].construction)->name);
        fcidc_function_release(function);
    }
}

TEST(works_at_the_limits)
{
    static const struct {
        const char *function;
        unsigned k, t;
    } cases[] = {{"runs", 1, 16}, {"identity", 3, 16}, {"vt", 8, 7}, {"identity", 12, 16}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const fcidc_interval found = optimal_of(cases[i].function, cases[i].k, cases[i].t,
                                                &(fcidc_search_options){.effort = 20}, NULL);
        assert_true(found.lower >= cases[i].t || cases[i].k == 1);
        assert_int_equal(found.has_upper, cases[i].k < 12);
    }
}

TEST(little_memory_narrows_the_search_or_is_refused)
{
    fcidc_function *function = function_of("runs", 10);
    const fcidc_search_options options = {.effort = 30};
    const fcidc_interval found =
        optimal(function, 3, &options, &(fcidc_control){.memory_limit = 1 << 20});
    assert_true(found.has_upper && found.lower <= 8 && found.upper >= 8);
    fcidc_interval interval;
    fcidc_code *code;
    fcidc_error error;
    assert_int_equal(fcidc_search_optimal(function, 3, &options,
                                          &(fcidc_control){.memory_limit = 1000}, &interval, &code,
                                          &error),
                     FCIDC_PAST_LIMIT);
    assert_contains(error.message, "the search would need");
    fcidc_function_release(function);
}

TEST(refuses_sizes_out_of_range)
{
    fcidc_function *function = function_of("runs", 4);
    fcidc_answer answer;
    fcidc_interval interval;
    fcidc_code *code;
    fcidc_error error;
    assert_int_equal(fcidc_search_optimal(function, 17, NULL, NULL, &interval, &code, &error),
                     FCIDC_BAD_INPUT);
    assert_contains(error.message, "16");
    assert_int_equal(
        fcidc_search_decide(function, 1, 61, NULL, NULL, &answer, &interval, &code, &error),
        FCIDC_PAST_LIMIT);
    assert_contains(error.message, "60");
    fcidc_function_release(function);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reproduces_the_reference_values),
        cmocka_unit_test(is_no_wider_than_the_reference_intervals),
        cmocka_unit_test(agrees_with_brute_force_on_random_functions),
        cmocka_unit_test(closes_cases_with_many_messages),
        cmocka_unit_test(decides_one_length),
        cmocka_unit_test(an_effort_gives_one_result_on_any_threads),
        cmocka_unit_test(a_stop_at_any_moment_keeps_what_was_reported),
        cmocka_unit_test(the_first_code_is_named_as_its_construction_is),
        cmocka_unit_test(works_at_the_limits),
        cmocka_unit_test(little_memory_narrows_the_search_or_is_refused),
        cmocka_unit_test(refuses_sizes_out_of_range),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
