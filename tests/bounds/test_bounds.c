#include <fcidc/bounds.h>

#include "bounds/known_optima.h"
#include "bounds/pages.h"
#include "core/base/error.h"
#include "core/bounds/backtrack.h"
#include "function/fixtures.h"
#include "support/environment.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>

static fcidc_bound evaluate(const char *name, const char *definition, unsigned k, unsigned t,
                            fcidc_bounds_depth depth)
{
    fcidc_function *function = function_of(definition, k);
    fcidc_bounds *bounds;
    size_t index;
    fcidc_bound bound;
    assert_ok(fcidc_bound_find(name, &index, NULL));
    assert_ok(fcidc_bounds_new(function, t, depth, &bounds, NULL));
    fcidc_function_release(function);
    assert_ok(fcidc_bounds_evaluate(bounds, index, NULL, &bound, NULL));
    fcidc_bounds_free(bounds);
    return bound;
}

static fcidc_bound quick(const char *name, const char *definition, unsigned k, unsigned t)
{
    return evaluate(name, definition, k, t, FCIDC_BOUNDS_QUICK);
}

static fcidc_bound thorough(const char *name, const char *definition, unsigned k, unsigned t)
{
    return evaluate(name, definition, k, t, FCIDC_BOUNDS_THOROUGH);
}

/* Checks every result for its form, and the pair against the sound ones. */
static fcidc_bound_pair evaluate_all(const fcidc_function *function, unsigned t,
                                     fcidc_bounds_depth depth)
{
    fcidc_bounds *bounds;
    assert_ok(fcidc_bounds_new(function, t, depth, &bounds, NULL));
    unsigned lower = 0;
    unsigned upper = UINT_MAX;
    for (size_t i = fcidc_bound_count(); i-- > 0;) {
        fcidc_bound bound;
        assert_ok(fcidc_bounds_evaluate(bounds, i, NULL, &bound, NULL));
        const bool applies = bound.outcome == FCIDC_BOUND_APPLIES;
        assert_int_equal(bound.working[0] != '\0', applies);
        assert_int_equal(bound.reason[0] == '\0', applies);
        assert_true(strlen(bound.working) < FCIDC_MAX_BOUND_TEXT);
        assert_true(isfinite(bound.value));
        if (applies && bound.info->standing == FCIDC_SOUND) {
            const bool is_lower = bound.info->side == FCIDC_SIDE_LOWER;
            lower = is_lower && bound.bits > lower ? bound.bits : lower;
            upper = !is_lower && bound.bits < upper ? bound.bits : upper;
        }
    }
    const fcidc_bound_pair pair = fcidc_bounds_so_far(bounds);
    fcidc_bounds_free(bounds);
    assert_int_equal(pair.lower, lower);
    assert_int_equal(pair.upper, upper);
    require(pair.lower_from != NULL && pair.upper_from != NULL, "a side has no bound");
    return pair;
}

static void assert_admits(const fcidc_function *function, unsigned t, fcidc_bounds_depth depth,
                          unsigned lower, unsigned upper)
{
    const fcidc_bound_pair pair = evaluate_all(function, t, depth);
    require(pair.lower <= upper && lower <= pair.upper && pair.lower <= pair.upper,
            "%s, k = %u, t = %u: %s gives %u and %s gives %u, but r is %u to %u",
            fcidc_function_name(function), fcidc_function_k(function), t, pair.lower_from->name,
            pair.lower, pair.upper_from->name, pair.upper, lower, upper);
}

TEST(the_table_is_well_formed_and_documented)
{
    char *page = page_read("docs/bounds.md");
    for (size_t i = 0; i < fcidc_bound_count(); i++) {
        const fcidc_bound_info *info = fcidc_bound_info_of(i);
        size_t found;
        assert_ok(fcidc_bound_find(info->name, &found, NULL));
        assert_int_equal(found, i);
        assert_in_range(page_columns(info->title), 1, 34);
        assert_in_range(page_columns(info->statement), 1, 14);
        assert_true(i == 0 || fcidc_bound_info_of(i - 1)->side <= info->side);
        char row[128];
        snprintf(row, sizeof row, "| `%s` | %s | %s |", info->name, info->statement,
                 fcidc_standing_choice(info->standing)->name);
        page_assert_has(page, row);
    }
    assert_null(fcidc_bound_info_of(fcidc_bound_count()));
    free(page);
}

TEST(bad_calls_name_their_cause)
{
    fcidc_error error;
    size_t index;
    assert_int_equal(fcidc_bound_find("plotkin", &index, &error), FCIDC_BAD_INPUT);
    assert_contains(error.message, "plotkin-subset");
    fcidc_function *function = function_of("runs", 4);
    fcidc_bound_pair pair;
    assert_int_not_equal(fcidc_bounds_best(function, 0, FCIDC_BOUNDS_QUICK, NULL, &pair, &error),
                         FCIDC_OK);
    assert_contains(error.message, "16");
    assert_int_not_equal(fcidc_bounds_identity(21, 1, FCIDC_BOUNDS_QUICK, NULL, &pair, &error),
                         FCIDC_OK);
    assert_contains(error.message, "20");
    fcidc_function_release(function);
}

TEST(no_sound_bound_contradicts_the_known_optima)
{
    for (size_t i = 0; i < COUNT_OF(KNOWN_OPTIMA); i++) {
        const unsigned k = KNOWN_OPTIMA[i].k;
        const unsigned t = KNOWN_OPTIMA[i].t;
        fcidc_function *function = function_of(KNOWN_OPTIMA[i].function, k);
        assert_admits(function, t, FCIDC_BOUNDS_QUICK, KNOWN_OPTIMA[i].lower,
                      KNOWN_OPTIMA[i].upper);
        /* The searches of the larger cases take several seconds together. */
        if (k + t <= 4 || environment_switch("FCIDC_TEST_SLOW")) {
            assert_admits(function, t, FCIDC_BOUNDS_THOROUGH, KNOWN_OPTIMA[i].lower,
                          KNOWN_OPTIMA[i].upper);
        }
        fcidc_function_release(function);
    }
}

TEST(no_sound_bound_contradicts_a_random_function)
{
    static const char *const names[] = {"a", "b", "c", "d", "e"};
    fcidc_random random = {7};
    for (unsigned round = 0; round < 200; round++) {
        const unsigned k = 1 + round % 3;
        const unsigned t = 1 + round % 2;
        const uint64_t count = 1 + fcidc_random_below(&random, COUNT_OF(names));
        const char *values[8];
        for (size_t x = 0; x < COUNT_OF(values); x++) {
            values[x] = names[fcidc_random_below(&random, count)];
        }
        fcidc_function *function;
        unsigned optimum;
        assert_ok(fcidc_function_from_table("random", k, values, &function, NULL));
        assert_ok(backtrack_optimum(function, t, NULL, &optimum, NULL));
        assert_admits(function, t, round < 6 ? FCIDC_BOUNDS_THOROUGH : FCIDC_BOUNDS_QUICK, optimum,
                      optimum);
        fcidc_function_release(function);
    }
}

TEST(the_sides_never_cross_up_to_the_limits)
{
    static const char *const definitions[] = {"vt",       "runs",        "maxrun",
                                              "identity", "weight == k", "7"};
    static const unsigned sizes[] = {1, 2, 7, 13, FCIDC_MAX_K};
    for (size_t i = 0; i < COUNT_OF(definitions); i++) {
        for (size_t j = 0; j < COUNT_OF(sizes); j++) {
            fcidc_function *function = function_of(definitions[i], sizes[j]);
            for (unsigned t = 1; t <= FCIDC_MAX_T; t *= 4) {
                assert_admits(function, t, FCIDC_BOUNDS_QUICK, 0, UINT_MAX);
            }
            fcidc_function_release(function);
        }
    }
}

TEST(formulas_give_the_figures_of_the_paper)
{
    static const struct {
        const char *name, *function;
        unsigned k, t;
        double value;
        unsigned bits;
    } cases[] = {
        {"singleton", "identity", 5, 3, 3, 3},
        {"singleton", "parity", 5, 1, -3, 0},
        {"plotkin-all", "x1 == x2", 2, 1, 1, 1},
        {"plotkin-classical", "identity", 2, 3, 4, 4},
        {"vt-lower", "vt", 2, 4, 5.33, 6},
        {"vt-lower", "vt", 3, 2, 3, 3},
        {"vt-upper", "vt", 2, 4, 3, 3},
        {"runs-simplified", "runs", 4, 1, 4.30, 5},
        {"maxrun-simplified", "maxrun", 4, 2, 6, 6},
        {"runs-bracket", "runs", 4, 2, 2.75, 3},
        {"runs-bracket-printed", "runs", 4, 2, 3, 3},
        {"runs-explicit", "runs", 4, 1, 28.23, 28},
        {"type1-closed-form", "identity", 16, 1, 38, 38},
        {"type2-closed-form", "parity", 2, 4, 3, 3},
        {"local3-lower", "runs", 3, 3, 5, 5},
        {"three-messages", "runs", 20, 16, 32, 32},
        /* The largest balls of radius 2 have 25 and 34 words: 2⁶ ≤ 3·25, but 2⁷ > 3·34. */
        {"count-classical", "runs", 4, 1, 7, 7},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const fcidc_bound bound = quick(cases[i].name, cases[i].function, cases[i].k, cases[i].t);
        require(fabs(bound.value - cases[i].value) < 0.005 && bound.bits == cases[i].bits,
                "%s: %s%s", cases[i].name, bound.working, bound.reason);
    }
}

TEST(the_sandwich_has_true_values)
{
    const fcidc_bound lower = thorough("type1-length", "x1 == x2", 2, 1);
    const fcidc_bound upper = thorough("type2-length", "x1 == x2", 2, 1);
    assert_true(lower.exact && upper.exact);
    assert_int_equal(lower.bits, 1);
    assert_int_equal(upper.bits, 3);
    /* Five representatives need different words, which takes 3 bits. */
    assert_int_equal(thorough("type1-length", "vt", 4, 1).bits, 3);
    assert_string_equal(thorough("runs-residue", "runs", 9, 1).working, "r ≤ N⁽¹⁾(3, 4) = 4");
}

static fcidc_bound moving_one(const fcidc_alphabet *alphabet, const char *definition, unsigned k,
                              unsigned t, fcidc_bounds_depth depth)
{
    char name[32];
    size_t index;
    fcidc_bounds *bounds;
    fcidc_bound bound;
    snprintf(name, sizeof name, "%s-length-lower", definition);
    assert_ok(fcidc_bound_find(name, &index, NULL));
    assert_ok(fcidc_bounds_new_at(alphabet, definition, k, t, depth, &bounds, NULL));
    assert_ok(fcidc_bounds_evaluate(bounds, index, NULL, &bound, NULL));
    fcidc_bounds_free(bounds);
    return bound;
}

/* Lists the messages of the proof, and takes their distances and values one by one. */
static void assert_moving_one_counts(const fcidc_alphabet *alphabet, const char *definition,
                                     unsigned k)
{
    fcidc_function *function;
    assert_ok(fcidc_function_new_in(alphabet, definition, k, NULL, &function, NULL));
    const uint32_t *values = fcidc_function_values(function);
    fcidc_word messages[FCIDC_MAX_K + 1];
    unsigned count = 0;
    for (unsigned i = 0; i <= k; i++) {
        messages[i] = (fcidc_word){i < k ? UINT64_C(1) << (i * alphabet->width) : 0, k};
        bool fresh = true;
        for (unsigned j = 0; j < i; j++) {
            assert_int_equal(fcidc_distance_in(alphabet, messages[i], messages[j]), 2);
            fresh = fresh && values[messages[i].bits] != values[messages[j].bits];
        }
        count += fresh;
    }
    fcidc_function_release(function);
    char length[32];
    snprintf(length, sizeof length, "N⁽¹⁾(%u, 6)", count);
    assert_contains(moving_one(alphabet, definition, k, 3, FCIDC_BOUNDS_QUICK).working, length);
}

TEST(the_moving_one_takes_as_many_values_as_its_bound_says)
{
    for (unsigned k = 2; k <= 14; k++) {
        assert_moving_one_counts(&fcidc_binary, "vt", k);
        assert_moving_one_counts(&fcidc_binary, "maxrun", k);
    }
    for (unsigned k = 2; k <= 7; k++) {
        assert_moving_one_counts(fcidc_alphabet_of(FCIDC_DNA), "maxrun", k);
    }
    assert_int_equal(moving_one(&fcidc_binary, "maxrun", 1, 2, FCIDC_BOUNDS_QUICK).outcome,
                     FCIDC_BOUND_UNMET);
    /* One insertion makes n + 2 words of each of 251: 251·12 > 2¹¹, but 251·13 ≤ 2¹². */
    assert_int_equal(moving_one(&fcidc_binary, "maxrun", 500, 2, FCIDC_BOUNDS_QUICK).bits, 11);
    /* The search adds a bit: a code of 11 bits for one deletion has at most (2¹¹ − 2)/10 words. */
    assert_int_equal(moving_one(&fcidc_binary, "maxrun", 500, 2, FCIDC_BOUNDS_THOROUGH).bits, 12);
    /* On bases one insertion makes 3n + 4: 251·19 > 4⁶, but 251·22 ≤ 4⁷. */
    assert_int_equal(
        moving_one(fcidc_alphabet_of(FCIDC_DNA), "maxrun", 500, 2, FCIDC_BOUNDS_QUICK).bits, 6);
}

TEST(no_code_is_shorter_than_the_moving_one_allows)
{
    for (size_t i = 0; i < COUNT_OF(KNOWN_OPTIMA); i++) {
        if (strcmp(KNOWN_OPTIMA[i].function, "maxrun") == 0) {
            const unsigned t = KNOWN_OPTIMA[i].t;
            assert_in_range(
                moving_one(&fcidc_binary, "maxrun", KNOWN_OPTIMA[i].k, t, FCIDC_BOUNDS_THOROUGH)
                    .bits,
                t, KNOWN_OPTIMA[i].lower);
        }
    }
    const fcidc_alphabet *const alphabets[] = {&fcidc_binary, fcidc_alphabet_of(FCIDC_DNA)};
    for (size_t a = 0; a < COUNT_OF(alphabets); a++) {
        for (unsigned k = 2; k * alphabets[a]->width <= 6; k++) {
            fcidc_function *function;
            assert_ok(fcidc_function_new_in(alphabets[a], "maxrun", k, NULL, &function, NULL));
            for (unsigned t = 1; t <= 2; t++) {
                const unsigned r =
                    moving_one(alphabets[a], "maxrun", k, t, FCIDC_BOUNDS_THOROUGH).bits;
                bool shorter = true;
                assert_true(r >= t);
                assert_ok(backtrack_has_code(function, t, r - 1, NULL, &shorter, NULL));
                assert_false(shorter);
            }
            fcidc_function_release(function);
        }
    }
}

TEST(a_length_that_is_not_known_says_so)
{
    const fcidc_bound bound = quick("append", "identity", 12, 3);
    assert_false(bound.exact);
    assert_contains(bound.working, "only known to lie in");
}

TEST(unsound_bounds_find_their_counterexamples)
{
    static const char *const cases[][3] = {
        {"runs-simplified", "runs", "k = 3, t = 1 it gives r ≥ 4.30; the computed optimum is 3"},
        {"maxrun-simplified", "maxrun",
         "k = 3, t = 1 it gives r ≥ 4.30; the computed optimum is 3"},
        {"classical-equality", "identity",
         "k = 4, t = 1 it gives r ≤ 3; the computed optimum is 4"},
        {"type2-closed-form", "weight", "k = 2, t = 4 it gives r ≤ 3"},
        {"vt-upper", "vt", "k = 2, t = 4 it gives r ≤ 3; the computed optimum is 8"},
        {"maxrun-upper", "maxrun", "k = 2, t = 4 it gives r ≤ 3; the computed optimum is 5"},
    };
    size_t unsound = 0;
    for (size_t i = 0; i < fcidc_bound_count(); i++) {
        unsound += fcidc_bound_info_of(i)->standing == FCIDC_UNSOUND;
    }
    assert_int_equal(unsound, COUNT_OF(cases));
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const fcidc_bound bound = thorough(cases[i][0], cases[i][1], 3, 1);
        assert_int_equal(bound.info->standing, FCIDC_UNSOUND);
        assert_contains(bound.counterexample, cases[i][2]);
    }
}

TEST(a_bound_that_does_not_apply_says_why)
{
    static const struct {
        const char *name, *function;
        unsigned k;
        fcidc_bound_outcome outcome;
        const char *reason;
    } cases[] = {
        {"vt-lower", "runs", 4, FCIDC_BOUND_OTHER_FUNCTION, "vt"},
        {"runs-residue", "runs % 3", 4, FCIDC_BOUND_OTHER_FUNCTION, "runs"},
        {"runs-bracket", "runs", 2, FCIDC_BOUND_UNMET, "k ≥ 3"},
        {"two-messages", "5", 4, FCIDC_BOUND_UNMET, "constant"},
        {"three-messages", "weight", 4, FCIDC_BOUND_UNMET, "no three messages"},
        {"three-messages", "weight", 12, FCIDC_BOUND_SKIPPED, "sample"},
        {"local", "(weight + 3) % 4", 5, FCIDC_BOUND_UNMET, "00000 skips a value"},
        {"local3-upper", "runs", 4, FCIDC_BOUND_UNMET, "4 values"},
        {"plotkin-all", "runs", 16, FCIDC_BOUND_SKIPPED, "k = 16"},
        {"type1-length", "runs", 4, FCIDC_BOUND_SKIPPED, "search"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const fcidc_bound bound = quick(cases[i].name, cases[i].function, cases[i].k, 1);
        require(bound.outcome == cases[i].outcome, "%s: %s", cases[i].name, bound.reason);
        assert_contains(bound.reason, cases[i].reason);
    }
}

TEST(the_order_of_evaluation_does_not_matter)
{
    fcidc_function *function = function_of("identity", 4);
    const fcidc_bound_pair backwards = evaluate_all(function, 1, FCIDC_BOUNDS_QUICK);
    fcidc_bound_pair forwards;
    assert_ok(fcidc_bounds_identity(4, 1, FCIDC_BOUNDS_QUICK, NULL, &forwards, NULL));
    assert_ptr_equal(forwards.lower_from, backwards.lower_from);
    assert_ptr_equal(forwards.upper_from, backwards.upper_from);
    fcidc_function_release(function);
}

TEST(a_stop_at_any_moment_leaves_a_sound_pair)
{
    fcidc_function *function = function_of("runs", 4);
    for (unsigned polls = 1; polls < 60; polls += 3) {
        unsigned left = polls;
        const fcidc_control control = {.keep_going = count_down, .user = &left};
        fcidc_bound_pair pair;
        assert_int_equal(
            fcidc_bounds_best(function, 1, FCIDC_BOUNDS_THOROUGH, &control, &pair, NULL),
            FCIDC_STOPPED);
        assert_true(pair.lower <= 3 && 3 <= pair.upper);
    }
    fcidc_function_release(function);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_table_is_well_formed_and_documented),
        cmocka_unit_test(bad_calls_name_their_cause),
        cmocka_unit_test(no_sound_bound_contradicts_the_known_optima),
        cmocka_unit_test(no_sound_bound_contradicts_a_random_function),
        cmocka_unit_test(the_sides_never_cross_up_to_the_limits),
        cmocka_unit_test(formulas_give_the_figures_of_the_paper),
        cmocka_unit_test(the_sandwich_has_true_values),
        cmocka_unit_test(the_moving_one_takes_as_many_values_as_its_bound_says),
        cmocka_unit_test(no_code_is_shorter_than_the_moving_one_allows),
        cmocka_unit_test(a_length_that_is_not_known_says_so),
        cmocka_unit_test(unsound_bounds_find_their_counterexamples),
        cmocka_unit_test(a_bound_that_does_not_apply_says_why),
        cmocka_unit_test(the_order_of_evaluation_does_not_matter),
        cmocka_unit_test(a_stop_at_any_moment_leaves_a_sound_pair),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
