#include <fcidc/search.h>

#include "core/base/error.h"
#include "core/bounds/backtrack.h"
#include "core/search/lower/lower.h"
#include "function/fixtures.h"
#include "search/cases.h"
#include "support/check.h"

enum { MOST_ROWS = 256 };

/* Searches, checks the words if there are any, and releases the matrix. */
static fcidc_interval length_of(fcidc_matrix *matrix, unsigned at_least, uint64_t effort)
{
    fcidc_interval interval;
    uint64_t words[MOST_ROWS];
    assert_ok(fcidc_search_length(matrix, at_least, &(fcidc_search_options){.effort = effort}, NULL,
                                  &interval, words, NULL));
    if (interval.has_upper) {
        case_check_words(matrix, words, interval.upper);
    }
    fcidc_matrix_release(matrix);
    return interval;
}

static fcidc_matrix *uniform(size_t rows, unsigned distance)
{
    fcidc_matrix *matrix;
    assert_ok(fcidc_matrix_uniform(rows, distance, &matrix, NULL));
    return matrix;
}

static void assert_length(size_t rows, unsigned distance, unsigned at_least, unsigned truth)
{
    const fcidc_interval found = length_of(uniform(rows, distance), at_least, 60000);
    require(found.has_upper && found.lower == truth && found.upper == truth,
            "%zu words at distance %u need %u bits, not %u to %u", rows, distance, truth,
            found.lower, found.upper);
}

/* The largest codes of n = 1, 2, … bits for one deletion and two: OEIS A000016 and A057591. */
static const size_t largest[2][11] = {{1, 2, 2, 4, 6, 10, 16, 30, 52, 94, 172},
                                      {1, 1, 2, 2, 2, 4, 5, 7, 11, 16, 24}};

static unsigned published_length(unsigned t, size_t rows)
{
    unsigned n = 1;
    while (largest[t - 1][n - 1] < rows) {
        n++;
    }
    return rows > 1 ? n : 0;
}

/* One word more than the largest code of n bits needs n + 1, so that is proved too. */
TEST(agrees_with_the_published_largest_codes)
{
    for (unsigned t = 1; t <= 2; t++) {
        for (size_t rows = 1; rows <= largest[t - 1][t == 1 ? 7 : 8] + 1; rows++) {
            assert_length(rows, 2 * t + 2, 0, published_length(t, rows));
        }
    }
}

TEST(counting_never_passes_the_published_lengths)
{
    for (unsigned t = 1; t <= 2; t++) {
        for (size_t rows = 1; rows <= largest[t - 1][10]; rows++) {
            assert_true(counting_length(&fcidc_binary, rows, t + 1) <= published_length(t, rows));
        }
    }
    assert_int_equal(counting_length(&fcidc_binary, 172, 2), 11);
}

TEST(knows_the_plain_cases)
{
    assert_length(5, 0, 0, 0);
    assert_length(5, 0, 64, 64);
    assert_length(1, 128, 0, 0);
    assert_length(129, 2, 0, 8);
    assert_length(2, 12, 2, 6);
    assert_length(2, 4, 20, 20);
    assert_length(2, 128, 0, 64);
    assert_length(4, 63, 0, 64);
    const fcidc_interval found = length_of(uniform(3, 66), 0, 0);
    assert_false(found.has_upper);
    assert_true(found.lower > FCIDC_MAX_LENGTH);
}

TEST(agrees_with_brute_force_on_random_matrices)
{
    fcidc_random random = {2};
    for (unsigned sample = 0; sample < 60; sample++) {
        fcidc_matrix *matrix = case_random_matrix(&random, 1 + sample % 8, 2 + 2 * (sample % 3));
        const unsigned at_least = sample % 5;
        unsigned truth;
        assert_ok(backtrack_length(matrix, at_least, NULL, &truth, NULL));
        const fcidc_interval found = length_of(matrix, at_least, case_options().effort);
        case_check_interval(&found, truth);
    }
}

static fcidc_matrix *matrix_of(const char *definition, unsigned k, unsigned t,
                               fcidc_matrix_kind kind, fcidc_matrix_over over)
{
    fcidc_function *function = function_of(definition, k);
    const fcidc_matrix_spec spec = {.kind = kind, .over = over, .t = t, .function = function};
    fcidc_matrix *matrix;
    assert_ok(fcidc_matrix_new(&spec, NULL, &matrix, NULL));
    fcidc_function_release(function);
    return matrix;
}

TEST(a_small_effort_settles_small_matrices_and_shortens_long_words)
{
    fcidc_interval found =
        length_of(matrix_of("vt", 4, 1, FCIDC_MATRIX_TYPE1, FCIDC_OVER_MESSAGES), 0, 100);
    case_check_interval(&found, 3);
    /* First fit needs 29 bits. */
    found = length_of(matrix_of("runs", 10, 1, FCIDC_MATRIX_TYPE2, FCIDC_OVER_VALUES), 10, 100);
    assert_in_range(found.upper, found.lower, 28);
    /* No formula fits this in 64 bits. */
    assert_true(length_of(uniform(20, 34), 0, 30).has_upper);
}

TEST(large_codes_come_at_once_and_are_valid)
{
    static const struct {
        size_t rows;
        unsigned t, most;
    } cases[] = {{1 << 16, 1, 21}, {5000, 3, 34}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        fcidc_matrix *matrix = uniform(cases[i].rows, 2 * cases[i].t + 2);
        uint64_t *words = test_malloc(cases[i].rows * sizeof *words);
        fcidc_interval found;
        assert_ok(fcidc_search_length(matrix, 0, &(fcidc_search_options){.effort = 1}, NULL, &found,
                                      words, NULL));
        assert_in_range(found.upper, found.lower, cases[i].most);
        fcidc_code *code;
        fcidc_verdict verdict;
        assert_ok(fcidc_code_from_words(words, NULL, cases[i].rows, found.upper, found.upper, &code,
                                        NULL));
        assert_ok(fcidc_verify(code, cases[i].t, NULL, &verdict, NULL));
        assert_true(verdict.valid);
        fcidc_code_release(code);
        test_free(words);
        fcidc_matrix_release(matrix);
    }
}

TEST(a_matrix_too_large_to_scan_gets_a_word_for_each_value)
{
    enum { K = 13 };
    fcidc_matrix *matrix = matrix_of("parity", K, 2, FCIDC_MATRIX_TYPE1, FCIDC_OVER_MESSAGES);
    static uint64_t words[1 << K];
    fcidc_interval found;
    assert_ok(fcidc_search_length(matrix, 0, &(fcidc_search_options){.effort = 1}, NULL, &found,
                                  words, NULL));
    assert_true(found.has_upper && found.lower == 2 && found.upper <= 3);
    for (size_t row = 0; row < COUNT_OF(words); row++) {
        assert_int_equal(words[row], words[__builtin_parityll(row)]);
    }
    fcidc_matrix_release(matrix);
}

TEST(an_effort_gives_the_same_words_and_a_stop_keeps_them)
{
    enum { ROWS = 40 };
    fcidc_matrix *matrix = uniform(ROWS, 6);
    const fcidc_search_options options = {.effort = 40};
    uint64_t words[2][ROWS];
    fcidc_interval found;
    for (unsigned i = 0; i < 2; i++) {
        assert_ok(fcidc_search_length(matrix, 0, &options, &(fcidc_control){.threads = 1 + i},
                                      &found, words[i], NULL));
    }
    assert_memory_equal(words[0], words[1], sizeof words[0]);
    _Atomic long polls = 100;
    const fcidc_control control = case_stop_after(&polls, 3);
    assert_ok(fcidc_search_length(matrix, 0, NULL, &control, &found, words[0], NULL));
    assert_true(found.has_upper && found.lower < found.upper);
    case_check_words(matrix, words[0], found.upper);
    assert_int_equal(fcidc_search_length(matrix, 65, NULL, NULL, &found, words[0], NULL),
                     FCIDC_BAD_INPUT);
    fcidc_matrix_release(matrix);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(agrees_with_the_published_largest_codes),
        cmocka_unit_test(counting_never_passes_the_published_lengths),
        cmocka_unit_test(knows_the_plain_cases),
        cmocka_unit_test(agrees_with_brute_force_on_random_matrices),
        cmocka_unit_test(a_small_effort_settles_small_matrices_and_shortens_long_words),
        cmocka_unit_test(large_codes_come_at_once_and_are_valid),
        cmocka_unit_test(a_matrix_too_large_to_scan_gets_a_word_for_each_value),
        cmocka_unit_test(an_effort_gives_the_same_words_and_a_stop_keeps_them),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
