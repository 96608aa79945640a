/* What the bounds are made of, each against its definition. */
#include "bounds/known_optima.h"
#include "core/base/error.h"
#include "core/bounds/backtrack.h"
#include "core/bounds/ball_counting.h"
#include "core/bounds/bound_context.h"
#include "support/check.h"
#include "support/naive.h"

static bool naive_has_code(const fcidc_function *function, unsigned t, unsigned r)
{
    const unsigned k = fcidc_function_k(function);
    const unsigned size = 1U << k;
    for (uint64_t choice = 0; choice >> (r * size) == 0; choice++) {
        uint64_t words[8];
        for (uint64_t x = 0; x < size; x++) {
            words[x] = x << r | (choice >> (r * x) & ((1U << r) - 1));
        }
        if (naive_valid(words, fcidc_function_values(function), size, k + r, t)) {
            return true;
        }
    }
    return false;
}

TEST(exhaustive_search_agrees_with_trying_every_code)
{
    static const char *const names[] = {"0", "1", "2"};
    fcidc_random random = {3};
    for (unsigned round = 0; round < 40; round++) {
        const unsigned k = round < 34 ? 2 : 3;
        const unsigned t = k == 2 ? 1 + round % 2 : 1;
        const char *values[8];
        for (size_t x = 0; x < COUNT_OF(values); x++) {
            values[x] = names[fcidc_random_below(&random, 2 + round % 3 / 2)];
        }
        fcidc_function *function;
        assert_ok(fcidc_function_from_table("random", k, values, &function, NULL));
        for (unsigned r = 0; r <= 5 - k; r++) {
            bool exists;
            assert_ok(backtrack_has_code(function, t, r, NULL, &exists, NULL));
            assert_int_equal(exists, naive_has_code(function, t, r));
        }
        fcidc_function_release(function);
    }
}

TEST(exhaustive_search_finds_the_known_optima)
{
    for (size_t i = 0; i < COUNT_OF(KNOWN_OPTIMA); i++) {
        if (KNOWN_OPTIMA[i].k + KNOWN_OPTIMA[i].t <= 5) {
            fcidc_function *function;
            unsigned optimum;
            assert_ok(fcidc_function_new(KNOWN_OPTIMA[i].function, KNOWN_OPTIMA[i].k, NULL,
                                         &function, NULL));
            assert_ok(backtrack_optimum(function, KNOWN_OPTIMA[i].t, NULL, &optimum, NULL));
            assert_in_range(optimum, KNOWN_OPTIMA[i].lower, KNOWN_OPTIMA[i].upper);
            fcidc_function_release(function);
        }
    }
}

TEST(exhaustive_search_refuses_what_is_too_large)
{
    fcidc_matrix *matrix;
    bool exists;
    assert_ok(fcidc_matrix_uniform(65, 2, &matrix, NULL));
    assert_int_equal(backtrack_has_words(matrix, 7, NULL, &exists, NULL), FCIDC_PAST_LIMIT);
    fcidc_matrix_release(matrix);
}

/* The largest codes of n = 1 … 11 bits for one and two deletions: OEIS A000016 and A057591. */
TEST(estimates_of_lengths_enclose_the_published_ones)
{
    static const uint32_t largest[2][11] = {{1, 2, 2, 4, 6, 10, 16, 30, 52, 94, 172},
                                            {1, 1, 2, 2, 2, 4, 5, 7, 11, 16, 24}};
    const bound_context context = {.alphabet = &fcidc_binary, .quick = true};
    for (unsigned t = 1; t <= 2; t++) {
        unsigned n = 1;
        for (uint32_t size = 2; size <= largest[t - 1][10]; size++) {
            while (largest[t - 1][n - 1] < size) {
                n++;
            }
            known_length length;
            assert_ok(length_of_uniform(&context, size, 2 * t + 2, 0, &length));
            assert_in_range(n, length.interval.lower, length.interval.upper);
        }
    }
}

static bool naive_count_fits(const uint8_t *entries, size_t size, unsigned length)
{
    for (size_t row = 0; row < size; row++) {
        double blocked = 0;
        for (size_t column = 0; column < row; column++) {
            const unsigned entry = entries[row * size + column];
            blocked += entry > 0 ? fcidc_ball_largest(length, entry / 2 - 1).size : 0;
        }
        if (blocked >= (double)(UINT64_C(1) << length)) {
            return false;
        }
    }
    return true;
}

TEST(counting_gives_the_first_length_that_fits)
{
    enum { SIZE = 5 };
    fcidc_random random = {5};
    for (unsigned round = 0; round < 20; round++) {
        uint8_t entries[SIZE * SIZE] = {0};
        for (size_t row = 0; row < SIZE; row++) {
            for (size_t column = 0; column < row; column++) {
                entries[row * SIZE + column] = entries[column * SIZE + row] =
                    (uint8_t)(2 * fcidc_random_below(&random, 1 + round % 4));
            }
        }
        unsigned length = round % 7;
        while (!naive_count_fits(entries, SIZE, length)) {
            length++;
        }
        fcidc_matrix *matrix;
        matrix_profile profile;
        assert_ok(fcidc_matrix_from_entries(SIZE, entries, NULL, &matrix, NULL));
        assert_ok(profile_matrix(matrix, NULL, &profile, NULL));
        assert_int_equal(count_rows(&fcidc_binary, profile.rows, SIZE, round % 7).length, length);
        free(profile.rows);
        fcidc_matrix_release(matrix);
    }
}

TEST(a_chosen_subset_has_distinct_messages_and_the_sum_it_states)
{
    static const char *const definitions[] = {"vt", "maxrun", "weight == k", "x1"};
    for (unsigned round = 0; round < 24; round++) {
        const unsigned k = 2 + round / 2;
        const unsigned t = 1 + round % 3;
        fcidc_function *function;
        assert_ok(fcidc_function_new(definitions[round % 4], k, NULL, &function, NULL));
        const uint32_t *values = fcidc_function_values(function);
        const message_subset subset = subset_choose(function, t, 8).plotkin;
        uint64_t sum = 0;
        for (unsigned i = 0; i < subset.size; i++) {
            for (unsigned j = 0; j < i; j++) {
                const fcidc_word x = {subset.messages[i], k};
                const fcidc_word y = {subset.messages[j], k};
                const unsigned distance = naive_distance(x, y);
                assert_true(distance > 0);
                if (values[x.bits] != values[y.bits] && distance <= 2 * t) {
                    sum += 2 * t + 2 - distance;
                }
            }
        }
        assert_int_equal(subset.sum, sum);
        assert_true(ratio_value(formula_plotkin(subset.size, sum)) >= t);
        fcidc_function_release(function);
    }
}

TEST(the_corrected_bracket_gives_the_sums)
{
    static const uint64_t sums[] = {6, 22, 54, 106, 184, 292};
    for (unsigned t = 1; t <= COUNT_OF(sums); t++) {
        assert_int_equal(formula_bracket_corrected(t), sums[t - 1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(exhaustive_search_agrees_with_trying_every_code),
        cmocka_unit_test(exhaustive_search_finds_the_known_optima),
        cmocka_unit_test(exhaustive_search_refuses_what_is_too_large),
        cmocka_unit_test(estimates_of_lengths_enclose_the_published_ones),
        cmocka_unit_test(counting_gives_the_first_length_that_fits),
        cmocka_unit_test(a_chosen_subset_has_distinct_messages_and_the_sum_it_states),
        cmocka_unit_test(the_corrected_bracket_gives_the_sums),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
