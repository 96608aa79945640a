#include "search/cases.h"

#include "support/check.h"
#include "support/naive.h"

fcidc_function *case_random_function(fcidc_random *random, unsigned k, unsigned values)
{
    static const char *const names[] = {"a", "b", "c", "d", "e", "f", "g", "h"};
    const char *table[1 << 6];
    for (size_t x = 0; x < 1U << k; x++) {
        table[x] = names[fcidc_random_below(random, values)];
    }
    fcidc_function *function;
    assert_ok(fcidc_function_from_table("random", k, table, &function, NULL));
    return function;
}

fcidc_matrix *case_random_matrix(fcidc_random *random, size_t rows, unsigned largest)
{
    uint8_t entries[16 * 16] = {0};
    for (size_t a = 0; a < rows; a++) {
        for (size_t b = 0; b < a; b++) {
            entries[a * rows + b] = entries[b * rows + a] =
                (uint8_t)(2 * fcidc_random_below(random, largest / 2 + 1));
        }
    }
    fcidc_matrix *matrix;
    assert_ok(fcidc_matrix_from_entries(rows, entries, NULL, &matrix, NULL));
    return matrix;
}

void case_check_code(const fcidc_code *code, unsigned t, unsigned r)
{
    require(code != NULL, "there is no code");
    assert_int_equal(fcidc_code_r(code), r);
    assert_true(naive_valid(fcidc_code_words(code), fcidc_code_values(code), fcidc_code_size(code),
                            fcidc_code_length(code), t));
}

void case_check_words(const fcidc_matrix *matrix, const uint64_t *words, unsigned r)
{
    for (size_t a = 0; a < fcidc_matrix_size(matrix); a++) {
        assert_true(r == FCIDC_MAX_LENGTH || words[a] >> r == 0);
        for (size_t b = 0; b < a; b++) {
            const int distance =
                (int)naive_distance((fcidc_word){words[a], r}, (fcidc_word){words[b], r});
            require(distance >= fcidc_matrix_entry(matrix, a, b), "rows %zu and %zu are %d apart",
                    a, b, distance);
        }
    }
}

void case_check_interval(const fcidc_interval *interval, unsigned truth)
{
    require(interval->has_upper && interval->lower <= truth && truth <= interval->upper &&
                (interval->lower == interval->upper || !fcidc_search_has_solver()),
            "the truth is %u, and the search gives %u (%s) to %u (%s)", truth, interval->lower,
            interval->lower_proof, interval->upper, interval->upper_source);
}

fcidc_search_options case_options(void)
{
    return (fcidc_search_options){.effort = fcidc_search_has_solver() ? 20000 : 10};
}

static bool count_down(void *user, const fcidc_progress *progress)
{
    (void)progress;
    _Atomic long *polls = user;
    return --*polls >= 0;
}

fcidc_control case_stop_after(_Atomic long *polls, unsigned threads)
{
    fcidc_control control = {.keep_going = count_down, .threads = threads};
    control.user = (void *)polls;
    return control;
}
