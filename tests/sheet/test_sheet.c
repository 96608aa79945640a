/* Worksheets, against brute force. */
#include "support/check.h"
#include "support/naive.h"

#include <fcidc/sheet.h>

enum { CASES = 400, MAX_ROWS = 8, EMPTY = -1 };

/* A sheet, and the same problem as plain tables. */
typedef struct {
    fcidc_sheet sheet;
    size_t rows;
    unsigned k, r;
    uint8_t needed[MAX_ROWS * MAX_ROWS];
    int words[MAX_ROWS];
} example;

static bool too_close(const example *given, size_t a, int p, size_t b, int q)
{
    const uint64_t weight = given->k > 0 ? (uint64_t)1 << given->r : 0;
    return q != EMPTY &&
           naive_distance((fcidc_word){a * weight + (uint64_t)p, given->k + given->r},
                          (fcidc_word){b * weight + (uint64_t)q, given->k + given->r}) <
               given->needed[a * given->rows + b];
}

static size_t naive_rivals(const example *given, size_t row, int word)
{
    size_t count = 0;
    for (size_t other = 0; other < given->rows; other++) {
        count += too_close(given, row, word, other, given->words[other]);
    }
    return count;
}

static uint32_t naive_free(const example *given, size_t row)
{
    uint32_t count = 0;
    for (int word = 0; word < 1 << given->r; word++) {
        count += naive_rivals(given, row, word) == 0;
    }
    return count;
}

static bool naive_completes(example *given, size_t row)
{
    if (row == given->rows) {
        return true;
    }
    const int was = given->words[row];
    bool found = false;
    for (int word = 0; word < 1 << given->r && !found; word++) {
        given->words[row] = word;
        found = (was == EMPTY || was == word) && naive_rivals(given, row, word) == 0 &&
                naive_completes(given, row + 1);
    }
    given->words[row] = was;
    return found;
}

static void draw_problem(fcidc_random *random, example *made)
{
    static const char *const functions[] = {"runs", "vt", "weight", "parity", "maxrun"};
    if (fcidc_random_below(random, 2) == 0) {
        fcidc_function *function = NULL;
        made->k = 2 + (unsigned)fcidc_random_below(random, 2);
        made->rows = (size_t)1 << made->k;
        made->sheet.t = made->k == 2 ? 1 + (unsigned)fcidc_random_below(random, 2) : 1;
        assert_ok(fcidc_function_new(functions[fcidc_random_below(random, 5)], made->k, NULL,
                                     &function, NULL));
        const uint32_t *const values = fcidc_function_values(function);
        for (size_t i = 0; i < made->rows * made->rows; i++) {
            const bool differ = values[i / made->rows] != values[i % made->rows];
            made->needed[i] = (uint8_t)(differ ? 2 * made->sheet.t + 2 : 0);
        }
        made->sheet.function = function;
        return;
    }
    fcidc_matrix *matrix = NULL;
    made->rows = 2 + fcidc_random_below(random, 5);
    for (size_t a = 0; a < made->rows; a++) {
        for (size_t b = 0; b < a; b++) {
            made->needed[a * made->rows + b] = made->needed[b * made->rows + a] =
                (uint8_t)(2 * fcidc_random_below(random, 3));
        }
    }
    assert_ok(fcidc_matrix_from_entries(made->rows, made->needed, NULL, &matrix, NULL));
    made->sheet.matrix = matrix;
}

/* Most words are free when given, so that sheets get as far as a dead end. */
static void for_each_example(void (*check)(example *given))
{
    fcidc_random random = {12};
    for (int i = 0; i < CASES; i++) {
        example made = {.r = 1 + (unsigned)fcidc_random_below(&random, 4)};
        draw_problem(&random, &made);
        made.sheet.r = made.r;
        memset(made.words, EMPTY, sizeof made.words);
        for (uint64_t tries = fcidc_random_below(&random, 2 * made.rows); tries > 0; tries--) {
            const size_t row = fcidc_random_below(&random, made.rows);
            const fcidc_word word = random_word(&random, made.r);
            if (i % 4 == 0 || naive_rivals(&made, row, (int)word.bits) == 0) {
                made.words[row] = (int)word.bits;
                assert_ok(fcidc_sheet_assign(&made.sheet, row, word, NULL));
            }
        }
        check(&made);
        fcidc_function_release((fcidc_function *)made.sheet.function);
        fcidc_matrix_release((fcidc_matrix *)made.sheet.matrix);
    }
}

static void check_counts(example *given)
{
    uint64_t ordered = 0;
    for (size_t row = 0; row < given->rows; row++) {
        bool is_free[16];
        fcidc_sheet_mark_free(&given->sheet, row, 1, (1U << given->r) - 1, is_free + 1);
        for (int bits = 0; bits < 1 << given->r; bits++) {
            const fcidc_word word = {(uint64_t)bits, given->r};
            const size_t rivals = naive_rivals(given, row, bits);
            fcidc_conflict conflict;
            assert_int_equal(fcidc_sheet_rivals(&given->sheet, row, word, row, &conflict), rivals);
            assert_true(bits == 0 || is_free[bits] == (rivals == 0));
            ordered += bits == given->words[row] ? rivals : 0;
            if (rivals > 0) {
                size_t rival = row;
                while (!too_close(given, row, bits, rival, given->words[rival])) {
                    rival = (rival + 1) % given->rows;
                }
                assert_int_equal(conflict.rival, rival);
                assert_int_equal(naive_distance(conflict.words[1].word, conflict.common),
                                 conflict.distance / 2);
            }
        }
        assert_int_equal(fcidc_sheet_count_free(&given->sheet, row).free_count,
                         naive_free(given, row));
    }
    assert_int_equal(fcidc_sheet_conflicts(&given->sheet), ordered / 2);
}

TEST(conflicts_and_free_words_are_counted)
{
    for_each_example(check_counts);
}

static uint32_t free_without(example given, size_t row, size_t cleared)
{
    given.words[cleared] = EMPTY;
    return naive_free(&given, row);
}

static size_t dead_ends;

static void check_dead_end(example *given)
{
    fcidc_dead_end found;
    assert_ok(fcidc_sheet_dead_end(&given->sheet, NULL, &found, NULL));
    size_t row = 0;
    while (row < given->rows && (given->words[row] != EMPTY || naive_free(given, row) > 0)) {
        row++;
    }
    assert_int_equal(found.found ? found.row : given->rows, row);
    if (!found.found) {
        return;
    }
    dead_ends++;
    example causes = *given;
    memset(causes.words, EMPTY, sizeof causes.words);
    for (size_t i = 0; i < found.cause_count; i++) {
        causes.words[found.causes[i]] = given->words[found.causes[i]];
    }
    assert_int_equal(naive_free(&causes, row), 0);
    for (size_t i = 0; i < found.cause_count; i++) {
        assert_true(free_without(causes, row, found.causes[i]) > 0);
    }
    for (size_t other = 0; other < given->rows; other++) {
        assert_true(free_without(*given, row, other) <= found.freed);
    }
    assert_int_equal(free_without(*given, row, found.way_out), found.freed);
    while (naive_free(given, row) == 0) {
        given->r++;
        for (size_t other = 0; other < given->rows; other++) {
            given->words[other] *= given->words[other] != EMPTY ? 2 : 1;
        }
    }
    assert_int_equal(found.longer, given->r);
}

TEST(a_dead_end_has_its_causes_and_its_way_out)
{
    for_each_example(check_dead_end);
    assert_true(dead_ends > CASES / 10);
}

static size_t hints[FCIDC_HINT_NONE + 1];

static void check_hint(example *given)
{
    fcidc_hint hint;
    assert_ok(fcidc_sheet_hint(&given->sheet, 0, NULL, &hint, NULL));
    hints[hint.kind]++;
    given->words[0] = EMPTY;
    assert_int_equal(hint.kind == FCIDC_HINT_SAFE_WORD, naive_completes(given, 0));
    if (hint.kind == FCIDC_HINT_SAFE_WORD || hint.kind == FCIDC_HINT_CLEAR) {
        given->words[hint.row] = hint.kind == FCIDC_HINT_CLEAR ? EMPTY : (int)hint.word.bits;
        assert_true(naive_completes(given, 0));
    } else {
        memset(given->words, EMPTY, sizeof given->words);
        assert_int_equal(hint.kind,
                         naive_completes(given, 0) ? FCIDC_HINT_STUCK : FCIDC_HINT_LONGER);
    }
}

static void check_completion(example *given)
{
    fcidc_answer answer;
    fcidc_sheet completed;
    assert_ok(fcidc_sheet_complete(&given->sheet, NULL, &answer, &completed, NULL));
    assert_int_equal(answer, naive_completes(given, 0) ? FCIDC_CODE_EXISTS : FCIDC_NO_CODE_EXISTS);
    example full = *given;
    for (size_t row = 0; row < given->rows && answer == FCIDC_CODE_EXISTS; row++) {
        fcidc_word word;
        assert_true(fcidc_sheet_word(&completed, row, &word));
        assert_true(given->words[row] == EMPTY || given->words[row] == (int)word.bits);
        full.words[row] = (int)word.bits;
        assert_int_equal(naive_rivals(&full, row, full.words[row]), 0);
    }
    check_hint(given);
}

TEST(completions_and_hints_are_exact)
{
    for_each_example(check_completion);
    for (fcidc_hint_kind kind = 0; kind <= FCIDC_HINT_NONE; kind++) {
        assert_int_equal(hints[kind] == 0, kind == FCIDC_HINT_FREE_WORD || kind == FCIDC_HINT_NONE);
    }
}

static void check_first_fit(example *given)
{
    assert_ok(fcidc_sheet_fill(&given->sheet, NULL, NULL));
    for (size_t row = 0; row < given->rows; row++) {
        for (int word = 0; word < 1 << given->r && given->words[row] == EMPTY; word++) {
            given->words[row] = naive_rivals(given, row, word) == 0 ? word : EMPTY;
        }
        fcidc_word word;
        assert_int_equal(fcidc_sheet_word(&given->sheet, row, &word) ? (int)word.bits : EMPTY,
                         given->words[row]);
    }
}

TEST(first_fit_keeps_the_words_given)
{
    for_each_example(check_first_fit);
}

/* Rows that need no distance take a matrix past backtracking, and change no answer. */
static void check_solver(example *given)
{
    enum { PADDED = 65 };
    if (given->sheet.matrix == NULL) {
        return;
    }
    uint8_t entries[PADDED * PADDED] = {0};
    for (size_t row = 0; row < given->rows; row++) {
        memcpy(entries + row * PADDED, given->needed + row * given->rows, given->rows);
    }
    fcidc_matrix *matrix = NULL;
    assert_ok(fcidc_matrix_from_entries(PADDED, entries, NULL, &matrix, NULL));
    fcidc_sheet padded = given->sheet;
    fcidc_sheet completed;
    fcidc_answer answer;
    padded.matrix = matrix;
    assert_ok(fcidc_sheet_complete(&padded, NULL, &answer, &completed, NULL));
    if (fcidc_search_has_solver() || answer != FCIDC_UNDECIDED) {
        assert_int_equal(answer,
                         naive_completes(given, 0) ? FCIDC_CODE_EXISTS : FCIDC_NO_CODE_EXISTS);
    }
    fcidc_matrix_release(matrix);
}

TEST(the_solver_keeps_the_words_given)
{
    for_each_example(check_solver);
    /* First fit needs more than 3 bits here, and there are too many rows to backtrack. */
    fcidc_function *function = NULL;
    assert_ok(fcidc_function_new("runs", 7, NULL, &function, NULL));
    fcidc_sheet sheet = {function, .t = 1, .r = 3};
    fcidc_sheet completed;
    fcidc_answer answer;
    assert_ok(fcidc_sheet_assign(&sheet, 0, word_of("000"), NULL));
    assert_ok(fcidc_sheet_complete(&sheet, NULL, &answer, &completed, NULL));
    assert_int_equal(answer, fcidc_search_has_solver() ? FCIDC_CODE_EXISTS : FCIDC_UNDECIDED);
    fcidc_function_release(function);
}

static bool refuse(void *user, const fcidc_progress *progress)
{
    (void)user, (void)progress;
    return false;
}

TEST(limits_and_stops_are_told)
{
    fcidc_function *function = NULL;
    assert_ok(fcidc_function_new("runs", 11, NULL, &function, NULL));
    fcidc_sheet sheet = {function, .t = 1, .r = 20};
    const fcidc_word zeros = {0, sheet.r};
    assert_int_equal(fcidc_sheet_assign(&sheet, 0, word_of("0"), NULL), FCIDC_BAD_INPUT);
    assert_int_not_equal(fcidc_sheet_assign(&sheet, 1 << 11, zeros, NULL), FCIDC_OK);
    assert_ok(fcidc_sheet_assign(&sheet, 0, zeros, NULL));
    assert_false(fcidc_sheet_count_free(&sheet, 1).exact);
    assert_int_equal(fcidc_sheet_fill(&sheet, NULL, NULL), FCIDC_PAST_LIMIT);
    fcidc_hint hint;
    assert_ok(fcidc_sheet_hint(&sheet, 1, &(fcidc_control){.keep_going = refuse}, &hint, NULL));
    assert_int_equal(hint.kind, FCIDC_HINT_FREE_WORD);
    assert_int_equal(fcidc_sheet_rivals(&sheet, 1, hint.word, 0, NULL), 0);
    for (size_t row = 0; row < FCIDC_SHEET_MAX_WORDS; row++) {
        assert_ok(fcidc_sheet_assign(&sheet, row, zeros, NULL));
    }
    assert_int_equal(fcidc_sheet_assign(&sheet, 2000, zeros, NULL), FCIDC_PAST_LIMIT);
    fcidc_function_release(function);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(conflicts_and_free_words_are_counted),
        cmocka_unit_test(a_dead_end_has_its_causes_and_its_way_out),
        cmocka_unit_test(completions_and_hints_are_exact),
        cmocka_unit_test(first_fit_keeps_the_words_given),
        cmocka_unit_test(the_solver_keeps_the_words_given),
        cmocka_unit_test(limits_and_stops_are_told),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
