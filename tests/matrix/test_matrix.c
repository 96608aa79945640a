/* Every way of reading a matrix, on every vector path, against entries made from the definitions.
 */
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/matrix/matrix.h"
#include "support/check.h"
#include "support/naive.h"

typedef struct {
    int16_t entry;
    uint8_t closest, worst; /* distance of codewords, and loss */
    bool differ;
} expected_cell;

typedef struct {
    fcidc_matrix_spec spec;
    size_t size;
    expected_cell *cells;
    size_t *row_of; /* each word's row; `size` if it has none */
} expected_matrix;

static fcidc_cell naive_cell(const fcidc_matrix_spec *spec, size_t a, size_t b)
{
    const fcidc_alphabet *alphabet = fcidc_code_alphabet(spec->code);
    const fcidc_blocks x = fcidc_code_word(spec->code, a);
    const fcidc_blocks y = fcidc_code_word(spec->code, b);
    const unsigned k = x.split;
    const unsigned r = x.word.length - k;
    const uint32_t *values = fcidc_code_values(spec->code);
    fcidc_cell cell = {.a = a, .b = b, .values_differ = values[a] != values[b]};
    cell.message_distance = fcidc_distance_in(alphabet, fcidc_word_slice_in(alphabet, x.word, 0, k),
                                              fcidc_word_slice_in(alphabet, y.word, 0, k));
    cell.redundancy_distance =
        fcidc_distance_in(alphabet, fcidc_word_slice_in(alphabet, x.word, k, r),
                          fcidc_word_slice_in(alphabet, y.word, k, r));
    cell.codeword_distance = fcidc_distance_in(alphabet, x.word, y.word);
    cell.loss = cell.message_distance + cell.redundancy_distance - cell.codeword_distance;
    cell.violation = cell.values_differ && cell.codeword_distance < 2 * spec->t + 2;
    const int needed = 2 * (int)spec->t + 2;
    const int d = (int)cell.message_distance;
    const int entries[] = {d,
                           cell.values_differ ? MAX_OF(needed - d, 0) : 0,
                           cell.values_differ ? MAX_OF(needed + 2 * (int)k - d, 0) : 0,
                           (int)cell.codeword_distance,
                           (int)cell.loss,
                           (int)cell.codeword_distance - needed};
    cell.entry = entries[spec->kind];
    return cell;
}

static size_t naive_row(const fcidc_matrix_spec *spec, size_t word, size_t size)
{
    const uint32_t *values = fcidc_code_values(spec->code);
    if (spec->over == FCIDC_OVER_REPRESENTATIVES) {
        const fcidc_function *function = fcidc_code_function(spec->code);
        return fcidc_function_representative(function, values[word]).bits == word ? values[word]
                                                                                  : size;
    }
    if (spec->over == FCIDC_OVER_VALUES) {
        return values[word];
    }
    size_t before = spec->order == FCIDC_ORDER_COUNTING ? word : 0;
    for (size_t other = 0; spec->order == FCIDC_ORDER_BY_VALUE && other < size; other++) {
        before += values[other] < values[word] || (values[other] == values[word] && other < word);
    }
    return before;
}

static expected_matrix expect(fcidc_matrix_spec spec)
{
    const size_t words = fcidc_code_size(spec.code);
    const size_t size = spec.over == FCIDC_OVER_MESSAGES
                            ? words
                            : fcidc_function_value_count(fcidc_code_function(spec.code));
    const expected_matrix made = {spec, size, calloc(size * size, sizeof(expected_cell)),
                                  calloc(words, sizeof(size_t))};
    require(made.cells != NULL && made.row_of != NULL, "out of memory");
    for (size_t word = 0; word < words; word++) {
        made.row_of[word] = naive_row(&spec, word, size);
    }
    const bool greatest = spec.kind == FCIDC_MATRIX_TYPE1 || spec.kind == FCIDC_MATRIX_TYPE2 ||
                          spec.kind == FCIDC_MATRIX_LOSS;
    for (size_t i = 0; i < size * size; i++) {
        made.cells[i] = (expected_cell){greatest ? INT16_MIN : INT16_MAX, UINT8_MAX, 0, false};
    }
    for (size_t a = 0; a < words; a++) {
        for (size_t b = a; b < words && made.row_of[a] < size; b++) {
            if (made.row_of[b] == size) {
                continue;
            }
            const fcidc_cell pair = naive_cell(&spec, a, b);
            expected_cell *cell = &made.cells[made.row_of[a] * size + made.row_of[b]];
            cell->entry = (int16_t)(greatest ? MAX_OF(cell->entry, pair.entry)
                                             : MIN_OF(cell->entry, pair.entry));
            cell->closest = (uint8_t)MIN_OF(cell->closest, pair.codeword_distance);
            cell->worst = (uint8_t)MAX_OF(cell->worst, pair.loss);
            cell->differ = pair.values_differ;
            made.cells[made.row_of[b] * size + made.row_of[a]] = *cell;
        }
    }
    return made;
}

static bool violates(const expected_matrix *expected, const expected_cell *cell)
{
    return cell->differ && cell->closest < 2 * expected->spec.t + 2;
}

static void check_cells(const fcidc_matrix *matrix, const expected_matrix *expected,
                        fcidc_random *random)
{
    const bool over_values = expected->spec.over == FCIDC_OVER_VALUES;
    for (unsigned attempt = 0; attempt < 20; attempt++) {
        const size_t row = fcidc_random_below(random, expected->size);
        const size_t column = fcidc_random_below(random, expected->size);
        fcidc_cell cell;
        assert_ok(fcidc_matrix_cell(matrix, row, column, NULL, &cell, NULL));
        assert_int_equal(cell.entry, expected->cells[row * expected->size + column].entry);
        assert_int_equal(expected->row_of[cell.a], row);
        assert_int_equal(expected->row_of[cell.b], column);
        assert_int_equal(fcidc_matrix_row_of(matrix, cell.a), row);
        assert_int_equal(fcidc_matrix_item(matrix, row), over_values ? row : cell.a);
        const fcidc_cell pair = naive_cell(&expected->spec, cell.a, cell.b);
        assert_int_equal(cell.entry, pair.entry);
        assert_int_equal(cell.values_differ, pair.values_differ);
        assert_int_equal(cell.message_distance, pair.message_distance);
        assert_int_equal(cell.redundancy_distance, pair.redundancy_distance);
        assert_int_equal(cell.codeword_distance, pair.codeword_distance);
        assert_int_equal(cell.loss, pair.loss);
        assert_int_equal(cell.violation, pair.violation);
    }
}

static void check_rows(const fcidc_matrix *matrix, const expected_matrix *expected,
                       fcidc_random *random)
{
    const size_t size = expected->size;
    for (unsigned attempt = 0; attempt < 8; attempt++) {
        const size_t row = fcidc_random_below(random, size);
        const size_t first = attempt % 2 * fcidc_random_below(random, size);
        const size_t count = size - first - attempt % 2 * fcidc_random_below(random, size - first);
        int16_t *entries = malloc(count * sizeof *entries);
        require(entries != NULL, "out of memory");
        fcidc_matrix_row(matrix, row, first, count, entries);
        for (size_t j = 0; j < count; j++) {
            assert_int_equal(entries[j], expected->cells[row * size + first + j].entry);
            assert_int_equal(entries[j], fcidc_matrix_entry(matrix, row, first + j));
        }
        free(entries);
    }
}

static const fcidc_control threaded = {.threads = 3};

static fcidc_tile naive_tile(const expected_matrix *expected, size_t row, size_t column,
                             size_t side)
{
    fcidc_tile tile = {0};
    for (size_t i = row; i < MIN_OF(row + side, expected->size); i++) {
        for (size_t j = column; j < MIN_OF(column + side, expected->size); j++) {
            const expected_cell *cell = &expected->cells[i * expected->size + j];
            if (tile.seen == 0 || cell->entry < tile.min) {
                tile.min = cell->entry;
            }
            if (tile.seen == 0 || cell->entry > tile.max) {
                tile.max = cell->entry;
            }
            tile.seen++;
            tile.sum += cell->entry;
            if (cell->differ && (!tile.constrained || cell->entry < tile.tightest)) {
                tile.tightest = cell->entry;
            }
            tile.constrained |= cell->differ;
            tile.violation |= violates(expected, cell);
        }
    }
    return tile;
}

static void check_summary(const fcidc_matrix *matrix, const expected_matrix *expected)
{
    fcidc_matrix_summary summary;
    assert_ok(fcidc_matrix_summarise(matrix, &threaded, &summary, NULL));
    uint64_t histogram[COUNT_OF(summary.histogram)] = {0};
    for (size_t i = 0; i < expected->size * expected->size; i++) {
        histogram[expected->cells[i].entry - FCIDC_MIN_ENTRY]++;
    }
    assert_memory_equal(summary.histogram, histogram, sizeof histogram);
    const fcidc_tile all = naive_tile(expected, 0, 0, expected->size);
    assert_int_equal(summary.sum, all.sum);
    assert_int_equal(summary.min, all.min);
    assert_int_equal(summary.max, all.max);
    int low = 0;
    int high = 0;
    fcidc_matrix_range(matrix, &low, &high);
    assert_true(low <= all.min && all.max <= high);
}

static void check_tile(const fcidc_tile *tile, const fcidc_tile *naive, const fcidc_window *window,
                       bool shows_code)
{
    const bool sampled = window->samples > 0 && naive->seen > window->samples;
    assert_int_equal(tile->seen, sampled ? window->samples : naive->seen);
    assert_int_equal(tile->exact, naive->seen > 0 && !sampled);
    if (sampled) {
        assert_true(naive->min <= tile->min && tile->min <= tile->max && tile->max <= naive->max);
        assert_true(tile->min * (int64_t)tile->seen <= tile->sum);
        assert_true(tile->max * (int64_t)tile->seen >= tile->sum);
        assert_true(!tile->violation || naive->violation);
        assert_true(!tile->constrained || naive->tightest <= tile->tightest);
        return;
    }
    assert_int_equal(tile->sum, naive->sum);
    assert_int_equal(tile->min, naive->min);
    assert_int_equal(tile->max, naive->max);
    assert_int_equal(tile->constrained, shows_code && naive->constrained);
    assert_int_equal(tile->violation, shows_code && naive->violation);
    assert_int_equal(tile->tightest, shows_code ? naive->tightest : 0);
}

static void check_tiles(const fcidc_matrix *matrix, const expected_matrix *expected,
                        fcidc_random *random)
{
    enum { DOWN = 5, ACROSS = 9 };
    for (size_t side = 1; side < 2 * expected->size; side *= 2) {
        const size_t tiles_inside = (expected->size + side - 1) / side;
        fcidc_window window = {side * fcidc_random_below(random, tiles_inside),
                               side * fcidc_random_below(random, tiles_inside),
                               side,
                               DOWN,
                               ACROSS,
                               0};
        fcidc_tile exact[DOWN * ACROSS];
        fcidc_tile sampled[DOWN * ACROSS];
        assert_ok(fcidc_matrix_tiles(matrix, &window, &threaded, exact, NULL));
        fcidc_window sampling = window;
        sampling.samples = 12;
        assert_ok(fcidc_matrix_tiles(matrix, &sampling, &threaded, sampled, NULL));
        for (size_t i = 0; i < COUNT_OF(exact); i++) {
            const fcidc_tile naive = naive_tile(expected, window.row + i / ACROSS * side,
                                                window.column + i % ACROSS * side, side);
            check_tile(&exact[i], &naive, &window, fcidc_matrix_needs_code(expected->spec.kind));
            check_tile(&sampled[i], &naive, &sampling,
                       fcidc_matrix_needs_code(expected->spec.kind));
        }
    }
}

static void check_find(const fcidc_matrix *matrix, const expected_matrix *expected,
                       fcidc_random *random)
{
    const size_t size = expected->size;
    for (fcidc_matrix_target target = 0; target <= FCIDC_FIND_WORST_LOSS; target++) {
        fcidc_matrix_place place = {fcidc_random_below(random, size), 0};
        place.column = fcidc_random_below(random, size);
        fcidc_matrix_place at = place;
        fcidc_matrix_place best = place;
        unsigned best_score = 0;
        for (size_t step = 0; step < size * size; step++) {
            if (++at.column == size) {
                at = (fcidc_matrix_place){at.row + 1 < size ? at.row + 1 : 0, 0};
            }
            const expected_cell *cell = &expected->cells[at.row * size + at.column];
            const unsigned score =
                target == FCIDC_FIND_VIOLATION ? violates(expected, cell) : cell->worst;
            if (score > best_score && at.row < at.column) {
                best = at;
                best_score = score;
            }
        }
        bool found = false;
        assert_ok(fcidc_matrix_find(matrix, target, &threaded, &place, &found, NULL));
        assert_int_equal(found, best_score > 0);
        assert_int_equal(place.row, best.row);
        assert_int_equal(place.column, best.column);
    }
}

static void check_spec(fcidc_matrix_spec spec, fcidc_random *random)
{
    const expected_matrix expected = expect(spec);
    fcidc_matrix *matrix = NULL;
    assert_ok(fcidc_matrix_new(&spec, &threaded, &matrix, NULL));
    assert_int_equal(fcidc_matrix_size(matrix), expected.size);
    check_cells(matrix, &expected, random);
    for (matrix->path = 0; matrix->path <= vector_best(); matrix->path++) {
        check_rows(matrix, &expected, random);
        check_summary(matrix, &expected);
        check_tiles(matrix, &expected, random);
        check_find(matrix, &expected, random);
        if (matrix->source == MATRIX_STORED && matrix_shows_code(matrix)) {
            free(matrix->levels);
            free(matrix->apart);
            free(matrix->severities);
            assert_ok(matrix_fill_values(matrix, &threaded, NULL));
            check_summary(matrix, &expected);
        }
    }
    fcidc_matrix_release(matrix);
    free(expected.cells);
    free(expected.row_of);
}

/* Releases the code. */
static void check_every_view(fcidc_code *code, unsigned t, fcidc_random *random)
{
    const fcidc_function *function = fcidc_code_function(code);
    for (fcidc_matrix_kind kind = 0; fcidc_matrix_kind_choice(kind) != NULL; kind++) {
        fcidc_matrix_spec spec = {kind, FCIDC_OVER_MESSAGES, FCIDC_ORDER_COUNTING, t, NULL, code};
        check_spec(spec, random);
        spec.function = function;
        spec.order = FCIDC_ORDER_BY_VALUE;
        for (; spec.over <= (function != NULL ? FCIDC_OVER_REPRESENTATIVES : 0); spec.over++) {
            check_spec(spec, random);
        }
    }
    fcidc_code_release(code);
}

static fcidc_code *random_code(const fcidc_alphabet *alphabet, const char *definition, unsigned k,
                               unsigned r, fcidc_random *random)
{
    static uint64_t redundancy[1 << 11];
    for (size_t x = 0; x < fcidc_word_count(alphabet, k); x++) {
        redundancy[x] = random_word_in(alphabet, random, r).bits;
    }
    fcidc_function *function = NULL;
    fcidc_code *code = NULL;
    assert_ok(fcidc_function_new_in(alphabet, definition, k, NULL, &function, NULL));
    assert_ok(fcidc_code_new(function, r, redundancy, &code, NULL));
    fcidc_function_release(function);
    return code;
}

TEST(small_matrices_of_every_function)
{
    fcidc_random random = {1};
    for (unsigned i = 0; fcidc_function_choice(i) != NULL; i++) {
        const char *name = fcidc_function_choice(i)->name;
        check_every_view(random_code(&fcidc_binary, name, 1 + i % 3, i, &random), 1, &random);
        check_every_view(random_code(&fcidc_binary, name, 5, 8 * i, &random), 1 + i, &random);
    }
    check_every_view(random_code(&fcidc_binary, "0", 3, 61, &random), FCIDC_MAX_T, &random);
}

TEST(matrices_of_several_strips_and_squares)
{
    fcidc_random random = {2};
    check_every_view(random_code(&fcidc_binary, "vt * 100 + weight * 10 + runs", 9, 25, &random), 3,
                     &random);
    fcidc_code *code = random_code(&fcidc_binary, "runs", 11, 6, &random);
    check_spec((fcidc_matrix_spec){FCIDC_MATRIX_LOSS, 0, FCIDC_ORDER_BY_VALUE, 1, NULL, code},
               &random);
    fcidc_code_release(code);
}

TEST(lists_of_words_with_and_without_values)
{
    const struct {
        size_t size;
        unsigned length, split, t;
        bool has_values;
    } lists[] = {{1, 1, 1, 1, false},    {70, 9, 9, 1, false},  {70, 64, 0, 9, true},
                 {300, 64, 40, 9, true}, {300, 20, 3, 1, true}, {100, 17, 16, 1, false}};
    fcidc_random random = {3};
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        uint64_t words[300];
        const char *values[300];
        for (size_t j = 0; j < lists[i].size; j++) {
            words[j] = random_word(&random, lists[i].length).bits;
            values[j] = fcidc_matrix_kind_choice(fcidc_random_below(&random, 4))->name;
        }
        fcidc_code *code = NULL;
        assert_ok(fcidc_code_from_words(words, lists[i].has_values ? values : NULL, lists[i].size,
                                        lists[i].length, lists[i].split, &code, NULL));
        check_every_view(code, lists[i].t, &random);
    }
}

TEST(matrices_of_bases)
{
    const fcidc_alphabet *dna = &fcidc_dna;
    fcidc_random random = {4};
    for (unsigned i = 0; fcidc_function_choices(dna)(i) != NULL; i++) {
        const char *name = fcidc_function_choices(dna)(i)->name;
        check_every_view(random_code(dna, name, 1 + i % 3, 5 * i, &random), 1 + i, &random);
    }
    fcidc_code *code = random_code(dna, "gc * 10 + runs", 5, 14, &random);
    check_spec((fcidc_matrix_spec){FCIDC_MATRIX_LOSS, 0, FCIDC_ORDER_BY_VALUE, 4, NULL, code},
               &random);
    fcidc_code_release(code);
    uint64_t words[70];
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        words[i] = random_word_in(dna, &random, 32).bits;
    }
    for (unsigned split = 0; split <= 32; split += 16) {
        assert_ok(
            fcidc_code_from_words_in(dna, words, NULL, COUNT_OF(words), 32, split, &code, NULL));
        check_every_view(code, 10, &random);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_matrices_of_every_function),
        cmocka_unit_test(matrices_of_several_strips_and_squares),
        cmocka_unit_test(lists_of_words_with_and_without_values),
        cmocka_unit_test(matrices_of_bases),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
