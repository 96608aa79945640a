/* Partial codes and their matrices, against the definitions. */
#include "support/check.h"
#include "support/naive.h"

#include <fcidc/greedy.h>

enum { MOST_K = 9, MOST = 1 << MOST_K, R = 3, SIDE = 4 };

typedef struct {
    unsigned k;
    size_t size;
    fcidc_function *function;
    const uint32_t *values;
    uint64_t redundancy[MOST];
    bool filled[MOST];
    fcidc_code *code;
} example;

static void example_make(example *made, unsigned k, unsigned one_in, fcidc_random *random)
{
    *made = (example){.k = k, .size = (size_t)1 << k};
    assert_ok(fcidc_function_new("runs", k, NULL, &made->function, NULL));
    made->values = fcidc_function_values(made->function);
    for (size_t x = 1; x < made->size; x++) {
        made->redundancy[x] = random_word(random, R).bits;
        made->filled[x] = fcidc_random_below(random, one_in) == 0 || x == 2;
    }
    assert_ok(
        fcidc_code_partial(made->function, R, made->redundancy, made->filled, &made->code, NULL));
}

static void example_free(example *made)
{
    fcidc_code_release(made->code);
    fcidc_function_release(made->function);
}

static int distance_of(const example *given, size_t a, size_t b)
{
    return (int)naive_distance((fcidc_word){a << R | given->redundancy[a], given->k + R},
                               (fcidc_word){b << R | given->redundancy[b], given->k + R});
}

static bool is_conflict(const example *given, size_t a, size_t b)
{
    return given->filled[a] && given->filled[b] && given->values[a] != given->values[b] &&
           distance_of(given, a, b) < 4;
}

static fcidc_matrix *encoded(const example *given, fcidc_matrix_over over, fcidc_matrix_order order)
{
    const fcidc_matrix_spec spec = {FCIDC_MATRIX_ENCODED, over,       order, 1,
                                    given->function,      given->code};
    fcidc_matrix *matrix = NULL;
    assert_ok(fcidc_matrix_new(&spec, NULL, &matrix, NULL));
    return matrix;
}

TEST(a_partial_code_lists_its_filled_rows)
{
    fcidc_random random = {1};
    for (unsigned round = 0; round < 30; round++) {
        example given;
        example_make(&given, 2 + round % 5, 1 + round % 7, &random);
        size_t filled = 0;
        uint64_t conflicts = 0;
        for (size_t x = 0; x < given.size; x++) {
            size_t index = 0;
            assert_int_equal(fcidc_code_find(given.code, x, &index), given.filled[x]);
            if (given.filled[x]) {
                assert_int_equal(index, filled++);
                assert_int_equal(fcidc_code_words(given.code)[index], x << R | given.redundancy[x]);
                assert_string_equal(
                    fcidc_code_label(given.code, fcidc_code_values(given.code)[index]).text,
                    fcidc_function_label(given.function, given.values[x]).text);
            }
            for (size_t y = 0; y < x; y++) {
                conflicts += is_conflict(&given, x, y);
            }
        }
        uint64_t counted = 0;
        fcidc_verdict verdict;
        assert_ok(fcidc_code_conflicts(given.code, 1, NULL, &counted, NULL));
        assert_ok(fcidc_verify(given.code, 1, NULL, &verdict, NULL));
        assert_int_equal(counted, conflicts);
        assert_int_equal(verdict.valid, conflicts == 0);
        assert_int_equal(fcidc_code_missing(given.code), given.size - filled);
        example_free(&given);
    }
}

TEST(the_last_word_makes_the_code_systematic)
{
    fcidc_random random = {2};
    example given;
    example_make(&given, 3, 1, &random);
    const uint32_t message = 0;
    fcidc_code *whole = NULL;
    assert_null(fcidc_code_function(given.code));
    assert_int_equal(fcidc_code_assign(given.code, &message, 1, word_of("10"), &whole, NULL),
                     FCIDC_BAD_INPUT);
    assert_ok(fcidc_code_assign(given.code, &message, 1, word_of("101"), &whole, NULL));
    assert_ptr_equal(fcidc_code_function(whole), given.function);
    assert_int_equal(fcidc_code_words(whole)[0], 5);
    assert_int_equal(fcidc_code_words(whole)[7], 7 << R | given.redundancy[7]);
    fcidc_code_release(whole);
    example_free(&given);
}

static int64_t check_tile(const example *given, const fcidc_matrix *matrix, size_t row,
                          size_t column, const fcidc_tile *tile)
{
    fcidc_tile naive = {0};
    for (size_t i = 0; i < (size_t)SIDE * SIDE; i++) {
        const size_t a = fcidc_matrix_item(matrix, row + i / SIDE);
        const size_t b = fcidc_matrix_item(matrix, column + i % SIDE);
        if (given->filled[a] && given->filled[b]) {
            naive.seen++;
            naive.sum += distance_of(given, a, b);
            naive.violation |= is_conflict(given, a, b);
        }
    }
    assert_int_equal(tile->seen, naive.seen);
    assert_int_equal(tile->sum, naive.sum);
    assert_int_equal(tile->violation, naive.violation);
    return naive.sum;
}

TEST(tiles_and_summaries_leave_out_empty_rows)
{
    static fcidc_tile tiles[MOST / SIDE * (MOST / SIDE)];
    fcidc_random random = {3};
    for (unsigned k = 3; k <= MOST_K; k += 3) {
        example given;
        example_make(&given, k, k - 1, &random);
        fcidc_matrix *const matrix = encoded(&given, FCIDC_OVER_MESSAGES, k % 2);
        const size_t count = given.size / SIDE;
        const fcidc_window window = {0, 0, SIDE, count, count, 0};
        assert_ok(fcidc_matrix_tiles(matrix, &window, NULL, tiles, NULL));
        int64_t sum = 0;
        for (size_t i = 0; i < count * count; i++) {
            sum += check_tile(&given, matrix, i / count * SIDE, i % count * SIDE, &tiles[i]);
        }
        fcidc_matrix_summary summary;
        assert_ok(fcidc_matrix_summarise(matrix, NULL, &summary, NULL));
        assert_int_equal(summary.sum, sum);
        fcidc_matrix_release(matrix);
        example_free(&given);
    }
}

TEST(a_search_finds_each_conflict_and_no_other_pair)
{
    fcidc_random random = {4};
    example given;
    example_make(&given, 6, 2, &random);
    fcidc_matrix *const matrix = encoded(&given, FCIDC_OVER_MESSAGES, FCIDC_ORDER_COUNTING);
    fcidc_matrix_place place = {0, 0};
    for (size_t i = 0; i < given.size * given.size; i++) {
        if (i / given.size < i % given.size &&
            is_conflict(&given, i / given.size, i % given.size)) {
            bool found = false;
            assert_ok(fcidc_matrix_find(matrix, FCIDC_FIND_VIOLATION, NULL, &place, &found, NULL));
            assert_true(found);
            assert_int_equal(place.row * given.size + place.column, i);
        }
    }
    assert_int_not_equal(place.column, 0);
    fcidc_matrix_release(matrix);
    example_free(&given);
}

/* Negative if the classes have no pair of words. */
static int least_between(const example *given, size_t u, size_t v)
{
    int least = -1;
    for (size_t i = 0; i < given->size * given->size; i++) {
        const size_t a = i / given->size;
        const size_t b = i % given->size;
        if (given->filled[a] && given->filled[b] && given->values[a] == u &&
            given->values[b] == v && (least < 0 || distance_of(given, a, b) < least)) {
            least = distance_of(given, a, b);
        }
    }
    return least;
}

TEST(over_values_only_the_filled_messages_count)
{
    fcidc_random random = {5};
    for (unsigned round = 0; round < 10; round++) {
        example given;
        example_make(&given, 5, 5, &random);
        fcidc_matrix *const matrix = encoded(&given, FCIDC_OVER_VALUES, FCIDC_ORDER_COUNTING);
        fcidc_matrix *kept = NULL;
        assert_ok(fcidc_matrix_without_empty(matrix, &kept, NULL));
        size_t size = 0;
        for (size_t u = 0; u < fcidc_matrix_size(matrix); u++) {
            assert_int_equal(fcidc_matrix_is_empty(matrix, u), least_between(&given, u, u) < 0);
            size += !fcidc_matrix_is_empty(matrix, u);
        }
        assert_int_equal(fcidc_matrix_size(kept), size);
        for (size_t i = 0; i < size * size; i++) {
            const int least = least_between(&given, fcidc_matrix_item(kept, i / size),
                                            fcidc_matrix_item(kept, i % size));
            fcidc_cell cell;
            assert_ok(fcidc_matrix_cell(kept, i / size, i % size, NULL, &cell, NULL));
            assert_int_equal(cell.entry, least);
            assert_true(given.filled[cell.a] && given.filled[cell.b]);
            assert_int_equal(distance_of(&given, cell.a, cell.b), least);
        }
        fcidc_matrix_release(kept);
        fcidc_matrix_release(matrix);
        example_free(&given);
    }
}

TEST(a_later_row_is_blocked_by_the_rows_so_far)
{
    fcidc_random random = {6};
    for (unsigned rows = 0; rows < 32; rows += 5) {
        example given;
        example_make(&given, 5, 1, &random);
        const fcidc_recipe recipe = {FCIDC_GREEDY_DIRECT, .t = 1, .fixed_length = true, .r = R};
        fcidc_greedy *run = NULL;
        fcidc_frame *frame = NULL;
        assert_ok(fcidc_greedy_new(given.function, &recipe, NULL, &run, NULL));
        assert_ok(fcidc_greedy_go_to(run, (fcidc_position){R, rows, 0}, NULL, NULL));
        assert_ok(fcidc_greedy_frame(run, &frame, NULL));
        const size_t done = fcidc_frame_state(frame).position.row;
        given.filled[0] = true;
        for (size_t x = 0; x < done; x++) {
            given.redundancy[x] = fcidc_frame_word(frame, x).bits;
        }
        for (size_t x = done; x < given.size; x++) {
            bool blocked = false;
            for (size_t y = 0; y < done; y++) {
                blocked |= is_conflict(&given, x, y);
            }
            assert_int_equal(
                fcidc_frame_blocked_at(frame, x, (fcidc_word){given.redundancy[x], R}, NULL),
                blocked);
        }
        fcidc_frame_release(frame);
        fcidc_greedy_free(run);
        example_free(&given);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_partial_code_lists_its_filled_rows),
        cmocka_unit_test(the_last_word_makes_the_code_systematic),
        cmocka_unit_test(tiles_and_summaries_leave_out_empty_rows),
        cmocka_unit_test(a_search_finds_each_conflict_and_no_other_pair),
        cmocka_unit_test(over_values_only_the_filled_messages_count),
        cmocka_unit_test(a_later_row_is_blocked_by_the_rows_so_far),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
