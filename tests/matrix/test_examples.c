/* The paper's matrices, users' matrices, and what is refused. */
#include "core/base/error.h"
#include "support/check.h"
#include "support/naive.h"

#include <fcidc/matrix.h>

#include <stdio.h>

static fcidc_matrix *matrix_of(const char *definition, unsigned k, fcidc_matrix_kind kind,
                               fcidc_matrix_over over)
{
    fcidc_function *function = NULL;
    assert_ok(fcidc_function_new(definition, k, NULL, &function, NULL));
    const fcidc_matrix_spec spec = {.kind = kind, .over = over, .t = 1, .function = function};
    fcidc_matrix *matrix = NULL;
    assert_ok(fcidc_matrix_new(&spec, NULL, &matrix, NULL));
    fcidc_function_release(function);
    return matrix;
}

/* Each row is its label, a colon and its entries. Releases the matrix. */
static void assert_matrix(fcidc_matrix *matrix, const char *expected)
{
    char *text = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&text, &length);
    require(stream != NULL, "out of memory");
    const size_t size = fcidc_matrix_size(matrix);
    for (size_t row = 0; row < size; row++) {
        fprintf(stream, "%s%s:", row > 0 ? "; " : "", fcidc_matrix_label(matrix, row).text);
        int16_t entries[8];
        fcidc_matrix_row(matrix, row, 0, size, entries);
        for (size_t column = 0; column < size; column++) {
            assert_int_equal(fcidc_matrix_entry(matrix, row, column), entries[column]);
            fprintf(stream, " %d", entries[column]);
        }
    }
    fclose(stream);
    assert_string_equal(text, expected);
    free(text);
    fcidc_matrix_release(matrix);
}

TEST(example_3_9)
{
    assert_matrix(matrix_of("x1 == x2", 2, FCIDC_MATRIX_TYPE1, FCIDC_OVER_MESSAGES),
                  "00: 0 2 2 0; 01: 2 0 0 2; 10: 2 0 0 2; 11: 0 2 2 0");
    assert_matrix(matrix_of("x1 == x2", 2, FCIDC_MATRIX_TYPE2, FCIDC_OVER_MESSAGES),
                  "00: 0 6 6 0; 01: 6 0 0 6; 10: 6 0 0 6; 11: 0 6 6 0");
}

TEST(example_3_23_meets_type_1_but_is_no_code)
{
    const uint64_t words[] = {word_of("0000101110").bits, word_of("1111000000").bits};
    fcidc_code *code = NULL;
    assert_ok(fcidc_code_from_words(words, NULL, 2, 10, 4, &code, NULL));
    const int entries[] = {8, 2, 10, 8, 8, -2};
    for (fcidc_matrix_kind kind = 0; kind < COUNT_OF(entries); kind++) {
        fcidc_matrix *matrix = NULL;
        assert_ok(fcidc_matrix_new(&(fcidc_matrix_spec){.kind = kind, .t = 4, .code = code}, NULL,
                                   &matrix, NULL));
        fcidc_cell cell;
        assert_ok(fcidc_matrix_cell(matrix, 0, 1, NULL, &cell, NULL));
        assert_int_equal(cell.entry, entries[kind]);
        assert_true(cell.violation);
        assert_string_equal(fcidc_matrix_label(matrix, 1).text, "1111000000");
        fcidc_matrix_release(matrix);
    }
    fcidc_code_release(code);
}

TEST(example_4_5)
{
    assert_matrix(matrix_of("vt", 2, FCIDC_MATRIX_TYPE2, FCIDC_OVER_VALUES),
                  "0: 0 6 6; 1: 6 0 6; 2: 6 6 0");
    assert_matrix(matrix_of("vt", 2, FCIDC_MATRIX_TYPE1, FCIDC_OVER_REPRESENTATIVES),
                  "00: 0 2 2; 10: 2 0 2; 01: 2 2 0");
    const char *const code[] = {"000000", "000111", "110100"};
    for (size_t i = 0; i < 3; i++) {
        assert_int_equal(fcidc_distance(word_of(code[i]), word_of(code[(i + 1) % 3])), 6);
    }
}

TEST(example_5_4_with_entry_4_1_as_computed)
{
    assert_matrix(matrix_of("runs", 4, FCIDC_MATRIX_TYPE2, FCIDC_OVER_VALUES),
                  "1: 0 10 10 8; 2: 10 0 10 10; 3: 10 10 0 10; 4: 8 10 10 0");
    assert_matrix(matrix_of("runs", 4, FCIDC_MATRIX_TYPE1, FCIDC_OVER_REPRESENTATIVES),
                  "0000: 0 2 2 0; 0001: 2 0 2 2; 0010: 2 2 0 2; 0101: 0 2 2 0");
}

TEST(example_6_5_attains_the_function_distances)
{
    const char *const words[] = {"01010", "00100", "00010", "00001", "00000"};
    fcidc_matrix *matrix = matrix_of("maxrun", 5, FCIDC_MATRIX_DISTANCE, FCIDC_OVER_VALUES);
    for (unsigned i = 1; i <= 5; i++) {
        for (unsigned j = i; j <= 5; j++) {
            const unsigned expected = 2 * (j / (i + 1)); /* 2⌈(j − i)/(i + 1)⌉ */
            assert_int_equal(fcidc_distance(word_of(words[i - 1]), word_of(words[j - 1])),
                             expected);
            assert_int_equal(fcidc_matrix_entry(matrix, i - 1, j - 1), expected);
        }
    }
    fcidc_matrix_release(matrix);
}

TEST(example_6_10)
{
    assert_matrix(matrix_of("maxrun", 4, FCIDC_MATRIX_TYPE2, FCIDC_OVER_VALUES),
                  "1: 0 10 10 8; 2: 10 0 10 10; 3: 10 10 0 10; 4: 8 10 10 0");
    assert_matrix(matrix_of("maxrun", 4, FCIDC_MATRIX_TYPE1, FCIDC_OVER_REPRESENTATIVES),
                  "0101: 0 2 2 0; 0010: 2 0 2 2; 0001: 2 2 0 2; 0000: 0 2 2 0");
}

TEST(summaries_give_the_published_sums_of_lcs)
{
    /* OEIS A027433 */
    const int64_t sums[] = {2,      18,      116,     646,      3324,      16302,    77356,
                            358424, 1630988, 7317424, 32458400, 142638568, 621948448};
    for (unsigned k = 1; k <= COUNT_OF(sums); k++) {
        fcidc_matrix *matrix = matrix_of("runs", k, FCIDC_MATRIX_DISTANCE, FCIDC_OVER_MESSAGES);
        fcidc_matrix_summary summary;
        assert_ok(fcidc_matrix_summarise(matrix, NULL, &summary, NULL));
        assert_int_equal(((int64_t)k << 2 * k) - summary.sum / 2, sums[k - 1]);
        fcidc_matrix_release(matrix);
    }
}

TEST(given_requirements_are_rounded_up_to_even)
{
    const uint8_t entries[] = {0, 3, 128, 3, 0, 0, 128, 0, 0};
    fcidc_matrix *matrix = NULL;
    unsigned distance = 0;
    assert_ok(
        fcidc_matrix_from_entries(3, entries, (const char *[]){"a", "b", "c"}, &matrix, NULL));
    assert_null(fcidc_matrix_spec_of(matrix));
    assert_false(fcidc_matrix_is_uniform(matrix, &distance));
    assert_matrix(matrix, "a: 0 4 128; b: 4 0 0; c: 128 0 0");
    assert_ok(fcidc_matrix_uniform(3, 5, &matrix, NULL));
    assert_true(fcidc_matrix_is_uniform(matrix, &distance));
    assert_int_equal(distance, 6);
    assert_matrix(matrix, "1: 0 6 6; 2: 6 0 6; 3: 6 6 0");

    assert_ok(fcidc_matrix_uniform(1500, 128, &matrix, NULL));
    fcidc_matrix_summary summary;
    fcidc_tile tile;
    assert_ok(fcidc_matrix_summarise(matrix, NULL, &summary, NULL));
    assert_ok(fcidc_matrix_tiles(matrix, &(fcidc_window){0, 0, 2048, 1, 1, 0}, NULL, &tile, NULL));
    assert_int_equal(summary.sum, 1500 * 1499 * 128);
    assert_int_equal(tile.sum, summary.sum);
    fcidc_matrix_release(matrix);
}

#define assert_refused(call, status, cause)                                                        \
    do {                                                                                           \
        assert_int_equal(call, status);                                                            \
        assert_contains(error.message, cause);                                                     \
    } while (0)

TEST(bad_requirements_are_refused_with_their_place)
{
    const struct {
        uint8_t entries[4];
        const char *cause;
    } cases[] = {{{0, 2, 4, 0}, "not symmetric: entry (1, 2) is 2, but (2, 1) is 4"},
                 {{0, 2, 2, 2}, "entry (2, 2) is 2, but the diagonal must be 0"},
                 {{0, 129, 129, 0}, "allowed: 0 to 128"}};
    fcidc_matrix *matrix = NULL;
    fcidc_error error;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_refused(fcidc_matrix_from_entries(2, cases[i].entries, NULL, &matrix, &error),
                       FCIDC_BAD_INPUT, cases[i].cause);
    }
    assert_refused(fcidc_matrix_uniform(0, 2, &matrix, &error), FCIDC_BAD_INPUT, "1 to 1048576");
    assert_refused(fcidc_matrix_uniform(2, 129, &matrix, &error), FCIDC_BAD_INPUT, "0 to 128");
    assert_null(matrix);
}

TEST(a_spec_that_makes_no_sense_is_refused)
{
    fcidc_function *function = NULL;
    fcidc_code *list = NULL;
    assert_ok(fcidc_function_new("runs", 3, NULL, &function, NULL));
    assert_ok(fcidc_code_from_words((uint64_t[]){0, 1}, NULL, 2, 64, 64, &list, NULL));
    const struct {
        fcidc_matrix_spec spec;
        fcidc_status status;
        const char *cause;
    } cases[] = {
        {{.t = 1}, FCIDC_BAD_INPUT, "needs a function or a code"},
        {{.t = 17, .function = function}, FCIDC_BAD_INPUT, "to 16"},
        {{.kind = FCIDC_MATRIX_LOSS, .function = function}, FCIDC_BAD_INPUT, "needs a code"},
        {{.function = function, .code = list}, FCIDC_BAD_INPUT, "each message of 3 bits"},
        {{.over = FCIDC_OVER_VALUES, .code = list}, FCIDC_BAD_INPUT, "no matrix over values"},
        {{.kind = FCIDC_MATRIX_TYPE2, .code = list}, FCIDC_PAST_LIMIT, "the limit is 128"},
    };
    fcidc_matrix *matrix = NULL;
    fcidc_error error;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_refused(fcidc_matrix_new(&cases[i].spec, NULL, &matrix, &error), cases[i].status,
                       cases[i].cause);
    }
    fcidc_function_release(function);
    fcidc_code_release(list);
}

static bool keep_going_briefly(void *user, const fcidc_progress *progress)
{
    (void)progress;
    return ++*(unsigned *)user < 4;
}

TEST(work_on_the_largest_matrix_can_be_stopped)
{
    fcidc_function *function = NULL;
    fcidc_code *code = NULL;
    fcidc_matrix *matrix = NULL;
    uint64_t *redundancy = calloc(FCIDC_MAX_CODE_SIZE, sizeof *redundancy);
    assert_ok(fcidc_function_new("runs", FCIDC_MAX_K, NULL, &function, NULL));
    assert_ok(fcidc_code_new(function, 4, redundancy, &code, NULL));
    fcidc_matrix_spec spec = {.kind = FCIDC_MATRIX_SLACK, .t = 1, .code = code};
    assert_ok(fcidc_matrix_new(&spec, NULL, &matrix, NULL));

    unsigned polls = 0;
    const fcidc_control control = {.keep_going = keep_going_briefly, .user = &polls};
    fcidc_matrix_summary summary;
    fcidc_tile tile;
    fcidc_window window = {0, 0, FCIDC_MAX_CODE_SIZE, 1, 1, 0};
    fcidc_matrix_place place = {0, 0};
    bool found = true;
    fcidc_error error;
    assert_int_equal(fcidc_matrix_summarise(matrix, &control, &summary, NULL), FCIDC_STOPPED);
    assert_int_equal(fcidc_matrix_tiles(matrix, &window, &control, &tile, NULL), FCIDC_STOPPED);
    assert_int_equal(
        fcidc_matrix_find(matrix, FCIDC_FIND_WORST_LOSS, &control, &place, &found, NULL),
        FCIDC_STOPPED);
    assert_false(found);
    window.side = 3;
    assert_refused(fcidc_matrix_tiles(matrix, &window, NULL, &tile, &error), FCIDC_BAD_INPUT,
                   "power of two");
    fcidc_matrix_release(matrix);
    spec.over = FCIDC_OVER_VALUES;
    assert_int_equal(fcidc_matrix_new(&spec, &control, &matrix, NULL), FCIDC_STOPPED);
    fcidc_code_release(code);
    fcidc_function_release(function);
    free(redundancy);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(example_3_9),
        cmocka_unit_test(example_3_23_meets_type_1_but_is_no_code),
        cmocka_unit_test(example_4_5),
        cmocka_unit_test(example_5_4_with_entry_4_1_as_computed),
        cmocka_unit_test(example_6_5_attains_the_function_distances),
        cmocka_unit_test(example_6_10),
        cmocka_unit_test(summaries_give_the_published_sums_of_lcs),
        cmocka_unit_test(given_requirements_are_rounded_up_to_even),
        cmocka_unit_test(bad_requirements_are_refused_with_their_place),
        cmocka_unit_test(a_spec_that_makes_no_sense_is_refused),
        cmocka_unit_test(work_on_the_largest_matrix_can_be_stopped),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
