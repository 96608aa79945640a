/* Severities, on every vector path, against a loop over all pairs with the definition of fatal. */
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/matrix/matrix.h"
#include "support/check.h"
#include "support/naive.h"

static int naive_severity(const fcidc_code *code, unsigned t, size_t a, size_t b)
{
    if (fcidc_code_values(code)[a] == fcidc_code_values(code)[b]) {
        return 0;
    }
    const fcidc_blocks x = fcidc_code_word(code, a);
    const fcidc_blocks y = fcidc_code_word(code, b);
    const unsigned k = x.split;
    const unsigned r = x.word.length - k;
    const unsigned sum =
        fcidc_distance(fcidc_word_slice(x.word, 0, k), fcidc_word_slice(y.word, 0, k)) +
        fcidc_distance(fcidc_word_slice(x.word, k, r), fcidc_word_slice(y.word, k, r));
    const unsigned whole = fcidc_distance(x.word, y.word);
    return (int)(sum - whole) + (sum >= 2 * t + 2 && whole < 2 * t + 2 ? FCIDC_FATAL : 0);
}

static int *naive_entries(const fcidc_matrix *matrix)
{
    const fcidc_matrix_spec *const spec = fcidc_matrix_spec_of(matrix);
    const size_t size = fcidc_matrix_size(matrix);
    int *const entries = calloc(size * size, sizeof *entries);
    require(entries != NULL, "out of memory");
    for (size_t a = 0; a < fcidc_code_size(spec->code); a++) {
        const size_t row = fcidc_matrix_row_of(matrix, fcidc_code_row_of(spec->code, a));
        for (size_t b = 0; b < fcidc_code_size(spec->code); b++) {
            const size_t column = fcidc_matrix_row_of(matrix, fcidc_code_row_of(spec->code, b));
            const int severity = naive_severity(spec->code, spec->t, a, b);
            entries[row * size + column] = MAX_OF(entries[row * size + column], severity);
        }
    }
    return entries;
}

static void check_tiles(const fcidc_matrix *severities, const int *expected, size_t side,
                        unsigned samples)
{
    const size_t size = fcidc_matrix_size(severities);
    const size_t count = (size - 1) / side + 1;
    fcidc_tile *const tiles = calloc(count * count, sizeof *tiles);
    int *const greatest = calloc(count * count, sizeof *greatest);
    require(tiles != NULL && greatest != NULL, "out of memory");
    for (size_t i = 0; i < size * size; i++) {
        int *const most = &greatest[i / size / side * count + i % size / side];
        *most = MAX_OF(*most, expected[i]);
    }
    const fcidc_window window = {0, 0, side, count, count, samples};
    assert_ok(fcidc_matrix_tiles(severities, &window, NULL, tiles, NULL));
    for (size_t i = 0; i < count * count; i++) {
        assert_in_range(tiles[i].max, samples == 0 ? greatest[i] : 0, greatest[i]);
        assert_int_equal(tiles[i].violation, tiles[i].max > FCIDC_FATAL);
    }
    free(tiles);
    free(greatest);
}

/* Some jumps, each to the next of the greatest entries above the diagonal. */
static void check_jumps(const fcidc_matrix *losses, const int *expected, int greatest)
{
    const size_t size = fcidc_matrix_size(losses);
    fcidc_matrix_place place = {size / 2, size - 1};
    for (int jump = 0; jump < 3; jump++) {
        size_t next = place.row * size + place.column;
        bool found = false;
        assert_ok(fcidc_matrix_find(losses, FCIDC_FIND_MOST_SEVERE, NULL, &place, &found, NULL));
        assert_int_equal(found, greatest > 0);
        for (bool there = !found; !there;) {
            next = (next + 1) % (size * size);
            there = expected[next] == greatest && next / size < next % size;
        }
        assert_int_equal(place.row * size + place.column, next);
    }
}

/* Returns the greatest severity. */
static int check_view(const fcidc_matrix_spec *spec)
{
    fcidc_matrix *losses = NULL;
    assert_ok(fcidc_matrix_new(spec, NULL, &losses, NULL));
    const size_t size = fcidc_matrix_size(losses);
    int *const expected = naive_entries(losses);
    fcidc_matrix *severities = NULL;
    assert_ok(fcidc_matrix_severities(losses, &severities, NULL));
    int greatest = 0;
    for (size_t i = 0; i < size * size; i++) {
        assert_int_equal(fcidc_matrix_entry(severities, i / size, i % size), expected[i]);
        greatest = MAX_OF(greatest, expected[i]);
    }
    for (size_t row = 1; row < MIN_OF(size, 8); row++) {
        fcidc_cell cell;
        assert_ok(fcidc_matrix_cell(severities, row, row - 1, NULL, &cell, NULL));
        const bool fatal = cell.violation && cell.codeword_distance + cell.loss > 2 * spec->t;
        assert_int_equal((cell.values_differ ? cell.loss : 0) + (fatal ? FCIDC_FATAL : 0),
                         expected[row * size + row - 1]);
    }
    for (vector_path path = 0; path <= vector_best(); path++) {
        severities->path = path;
        check_tiles(severities, expected, 1, 0);
        check_tiles(severities, expected, 8, 0);
    }
    check_tiles(severities, expected, 8, 4);
    check_jumps(losses, expected, greatest);
    fcidc_matrix_release(losses); /* the view keeps it */
    assert_int_equal(fcidc_matrix_entry(severities, 0, size - 1), expected[size - 1]);
    fcidc_matrix_release(severities);
    free(expected);
    return greatest;
}

/* One row in `empty` has no word. */
static int check_random_code(const char *definition, unsigned k, unsigned r, unsigned t,
                             unsigned empty)
{
    fcidc_random random = {k + r};
    uint64_t redundancy[1 << 9];
    bool filled[1 << 9];
    for (size_t x = 0; x >> k == 0; x++) {
        redundancy[x] = random_word(&random, r).bits;
        filled[x] = empty == 0 || x % empty != 0;
    }
    fcidc_function *function = NULL;
    fcidc_code *code = NULL;
    assert_ok(fcidc_function_new(definition, k, NULL, &function, NULL));
    assert_ok(fcidc_code_partial(function, r, redundancy, filled, &code, NULL));
    fcidc_matrix_spec spec = {FCIDC_MATRIX_LOSS, .t = t, .function = function, .code = code};
    const int greatest = check_view(&spec);
    spec.order = FCIDC_ORDER_BY_VALUE;
    assert_int_equal(check_view(&spec), greatest);
    spec.over = FCIDC_OVER_VALUES;
    assert_int_equal(check_view(&spec), greatest);
    fcidc_code_release(code);
    fcidc_function_release(function);
    return greatest;
}

TEST(fatal_pairs_rank_above_all_others)
{
    assert_true(check_random_code("runs", 5, 3, 1, 0) > FCIDC_FATAL);
    assert_true(check_random_code("weight", 9, 7, 2, 0) > FCIDC_FATAL);
    assert_true(check_random_code("runs", 6, 4, 1, 3) > FCIDC_FATAL);
}

TEST(without_fatal_pairs_the_greatest_loss_between_values_ranks_first)
{
    assert_in_range(check_random_code("parity", 4, 60, 1, 0), 2, 8);
    assert_in_range(check_random_code("runs", 4, 4, FCIDC_MAX_T, 0), 2, 8);
    assert_int_equal(check_random_code("0", 4, 4, 1, 0), 0);
}

TEST(only_losses_have_severities)
{
    fcidc_matrix *matrix = NULL;
    fcidc_matrix *severities = NULL;
    assert_ok(fcidc_matrix_uniform(3, 4, &matrix, NULL));
    assert_int_equal(fcidc_matrix_severities(matrix, &severities, NULL), FCIDC_BAD_INPUT);
    fcidc_matrix_release(matrix);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(fatal_pairs_rank_above_all_others),
        cmocka_unit_test(without_fatal_pairs_the_greatest_loss_between_values_ranks_first),
        cmocka_unit_test(only_losses_have_severities),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
