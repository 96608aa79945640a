/* The searches, bounds and constructions under substitutions, against known optima and a brute
 * force from the definitions. */
#include "core/base/number.h"
#include "core/search/lower/lower.h"
#include "support/check.h"
#include "support/naive.h"

#include <fcidc/compare.h>
#include <fcidc/rule.h>
#include <fcidc/sheet.h>

#include <stdio.h>

#define BITS fcidc_alphabet_under(&fcidc_binary, &fcidc_hamming)
#define BASES fcidc_alphabet_under(&fcidc_dna, &fcidc_hamming)

enum { MAX_ROWS = 32, MAX_STEPS = 200000 };

static const fcidc_search_options counted = {.effort = 1000};

/* The words of rows x and y must differ in needed[x * rows + y] places. */
typedef struct {
    const fcidc_alphabet *alphabet;
    unsigned rows;
    uint8_t needed[MAX_ROWS * MAX_ROWS];
} instance;

/* Of some messages, or of all if `messages` is NULL. */
static instance instance_of(const fcidc_function *function, unsigned t, const uint32_t *messages,
                            size_t count)
{
    instance made = {fcidc_function_alphabet(function),
                     messages != NULL ? (unsigned)count : fcidc_function_size(function),
                     {0}};
    const uint32_t *values = fcidc_function_values(function);
    for (unsigned i = 0; i < made.rows * made.rows; i++) {
        const uint32_t x = messages != NULL ? messages[i / made.rows] : i / made.rows;
        const uint32_t y = messages != NULL ? messages[i % made.rows] : i % made.rows;
        const unsigned given = naive_hamming_in(made.alphabet, x, y);
        made.needed[i] =
            (uint8_t)(values[x] != values[y] && given <= 2 * t ? 2 * t + 1 - given : 0);
    }
    return made;
}

static bool fits(const instance *problem, const uint64_t *words, unsigned row)
{
    bool far = true;
    for (unsigned other = 0; other < row && far; other++) {
        far = naive_hamming_in(problem->alphabet, words[row], words[other]) >=
              problem->needed[row * problem->rows + other];
    }
    return far;
}

static bool all_fit(const instance *problem, const uint64_t *words)
{
    bool far = true;
    for (unsigned row = 0; row < problem->rows; row++) {
        far &= fits(problem, words, row);
    }
    return far;
}

static bool extend(const instance *problem, unsigned r, unsigned row, uint64_t *words, long *steps)
{
    if (row == problem->rows) {
        return true;
    }
    for (words[row] = 0; words[row] < fcidc_word_count(problem->alphabet, r) && --*steps > 0;
         words[row]++) {
        if (fits(problem, words, row) && extend(problem, r, row + 1, words, steps)) {
            return true;
        }
    }
    return false;
}

/* Whether the rows from `first` on can get words, in a limited number of steps. */
static fcidc_answer brute_force(const instance *problem, unsigned r, unsigned first,
                                uint64_t *words)
{
    long steps = MAX_STEPS;
    if (extend(problem, r, first, words, &steps)) {
        return FCIDC_CODE_EXISTS;
    }
    return steps > 0 ? FCIDC_NO_CODE_EXISTS : FCIDC_UNDECIDED;
}

/* Returns whether the brute force confirms that none exists; it must not find one. */
static bool confirms_none(const instance *problem, unsigned r)
{
    uint64_t words[MAX_ROWS] = {0};
    /* Adding one word to all of them changes no distance. */
    const fcidc_answer answer = brute_force(problem, r, 1, words);
    assert_int_not_equal(answer, FCIDC_CODE_EXISTS);
    return answer == FCIDC_NO_CODE_EXISTS;
}

static fcidc_function *named(const fcidc_alphabet *alphabet, const char *definition, unsigned k)
{
    fcidc_function *function = NULL;
    assert_ok(fcidc_function_new_in(alphabet, definition, k, NULL, &function, NULL));
    return function;
}

/* Of up to 16 messages. */
static fcidc_function *drawn(fcidc_random *random, unsigned round)
{
    char definition[64];
    snprintf(definition, sizeof definition,
             "(identity * identity * %u + identity * %u) %% 37 %% %u",
             (unsigned)fcidc_random_below(random, 37), (unsigned)fcidc_random_below(random, 37),
             2 + (unsigned)fcidc_random_below(random, 6));
    return round % 2 == 0 ? named(BITS, definition, 2 + round / 2 % 3)
                          : named(BASES, definition, 1 + round / 2 % 2);
}

static void check_code(const fcidc_code *code, unsigned t, unsigned r)
{
    const instance problem = instance_of(fcidc_code_function(code), t, NULL, 0);
    uint64_t words[MAX_ROWS] = {0};
    assert_int_equal(fcidc_code_r(code), r);
    for (unsigned x = 0; x < problem.rows; x++) {
        words[x] = fcidc_code_word(code, x).word.bits % fcidc_word_count(problem.alphabet, r);
    }
    assert_true(all_fit(&problem, words));
}

/* Every bound for substitutions must hold, and no other may be listed. */
static void check_bounds(const fcidc_function *function, unsigned t, unsigned optimum)
{
    fcidc_bounds *bounds = NULL;
    assert_ok(fcidc_bounds_new(function, t, FCIDC_BOUNDS_THOROUGH, &bounds, NULL));
    for (size_t i = 0; i < fcidc_bound_count(); i++) {
        fcidc_bound bound;
        assert_ok(fcidc_bounds_evaluate(bounds, i, NULL, &bound, NULL));
        assert_int_equal(bound.outcome == FCIDC_BOUND_OTHER_FUNCTION,
                         strncmp(bound.info->name, "hamming-", 8) != 0);
        require(bound.outcome != FCIDC_BOUND_APPLIES ||
                    (bound.info->side == FCIDC_SIDE_LOWER ? bound.bits <= optimum
                                                          : bound.bits >= optimum),
                "%s: %s, but r is %u", bound.info->name, bound.working, optimum);
    }
    fcidc_bounds_free(bounds);
}

/* Returns the optimum, which the search must settle, after checking all that is said of it. */
static unsigned settle(const fcidc_function *function, unsigned t, unsigned *confirmed)
{
    fcidc_interval found;
    fcidc_code *code = NULL;
    fcidc_certificate *certificate = NULL;
    assert_ok(fcidc_search_optimal_certified(function, t, NULL, &counted, NULL, &found, &code,
                                             &certificate, NULL));
    require(found.has_upper && found.lower == found.upper, "%s, t = %u: %u to %u",
            fcidc_function_name(function), t, found.lower, found.upper);
    check_code(code, t, found.upper);
    fcidc_code_release(code);
    if (found.lower > 0) {
        const instance some = instance_of(function, t, certificate ? certificate->messages : NULL,
                                          certificate ? certificate->message_count : 0);
        *confirmed += confirms_none(&some, found.lower - 1);
    }
    assert_true(certificate == NULL || certificate->weight_count == 0);
    fcidc_certificate_free(certificate);
    check_bounds(function, t, found.upper);
    return found.upper;
}

TEST(the_optima_are_those_of_a_plain_sat_encoding)
{
    static const struct {
        const char *definition;
        unsigned optimum[2][4]; /* by t from 1 and k from 2; 0 if not known */
    } known[] = {{"vt", {{3, 3, 3}, {6, 6, 7}}},      {"runs", {{2, 3, 3, 3}, {4, 6, 6, 7}}},
                 {"maxrun", {{2, 3, 3}, {4, 6, 6}}},  {"weight", {{3, 3, 3, 3}, {6, 6, 6, 6}}},
                 {"parity", {{2, 2, 2}, {4, 4, 4}}},  {"majority", {{2, 2, 2}, {4, 4, 4}}},
                 {"identity", {{3, 3, 3}, {6, 7, 7}}}};
    unsigned confirmed = 0;
    for (size_t i = 0; i < COUNT_OF(known) * 8; i++) {
        const unsigned optimum = known[i / 8].optimum[i / 4 % 2][i % 4];
        if (optimum > 0) {
            fcidc_function *function = named(BITS, known[i / 8].definition, 2 + i % 4);
            assert_int_equal(settle(function, 1 + i / 4 % 2, &confirmed), optimum);
            fcidc_function_release(function);
        }
    }
    assert_in_range(confirmed, 35, 46);
}

TEST(the_search_and_the_bounds_agree_with_brute_force)
{
    fcidc_random random = {1};
    unsigned confirmed = 0;
    for (unsigned round = 0; round < 72; round++) {
        fcidc_function *function = drawn(&random, round);
        const unsigned t = 1 + round / 12 % 2;
        const unsigned optimum = settle(function, t, &confirmed);
        /* Forward checking alone, with its symmetry, must not refute a length that has a code. */
        static const uint32_t all[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
        message_core core;
        assert_ok(subsets_refute(function, t, optimum, all, fcidc_function_size(function), 10, NULL,
                                 &core, NULL));
        assert_int_equal(core.count, 0);
        fcidc_code *code = NULL;
        const fcidc_recipe append = {.construction = FCIDC_APPEND, .t = t};
        assert_ok(fcidc_construct(function, &append, NULL, &code, NULL));
        check_code(code, t, fcidc_code_r(code));
        if (fcidc_function_value_count(function) == 2) {
            assert_int_equal(fcidc_code_r(code), 2 * t);
        }
        fcidc_code_release(code);
        fcidc_function_release(function);
    }
    assert_in_range(confirmed, 50, 72);
}

static unsigned length_of(const instance *problem)
{
    fcidc_matrix *matrix = NULL;
    fcidc_interval found;
    uint64_t words[MAX_ROWS];
    assert_ok(fcidc_matrix_from_entries_in(problem->alphabet, problem->rows, problem->needed, NULL,
                                           &matrix, NULL));
    assert_ok(fcidc_search_length(matrix, 0, &(fcidc_search_options){.effort = 5000}, NULL, &found,
                                  words, NULL));
    fcidc_matrix_release(matrix);
    require(found.has_upper && found.lower == found.upper, "%u rows: %u to %u", problem->rows,
            found.lower, found.upper);
    assert_true(all_fit(problem, words));
    return found.upper;
}

TEST(the_lengths_of_matrices_agree_with_brute_force)
{
    fcidc_random random = {2};
    unsigned confirmed = 0;
    for (unsigned round = 0; round < 80; round++) {
        instance problem = {round % 2 == 0 ? BITS : BASES, 2 + round / 2 % 6, {0}};
        for (unsigned x = 0; x < problem.rows; x++) {
            for (unsigned y = 0; y < x; y++) {
                problem.needed[x * problem.rows + y] = problem.needed[y * problem.rows + x] =
                    (uint8_t)(round < 28 ? 1 + round / 7 : 1 + fcidc_random_below(&random, 4));
            }
        }
        confirmed += confirms_none(&problem, length_of(&problem) - 1);
    }
    assert_in_range(confirmed, 65, 80);
}

TEST(a_worksheet_is_completed_just_when_it_can_be)
{
    fcidc_random random = {4};
    unsigned completed = 0;
    fcidc_sheet *sheets = test_calloc(2, sizeof *sheets);
    for (unsigned round = 0; round < 60; round++) {
        fcidc_function *function = drawn(&random, round % 3);
        const instance problem = instance_of(function, 1, NULL, 0);
        const unsigned r = 2 + round / 3 % 2;
        uint64_t words[MAX_ROWS] = {0};
        sheets[0] = (fcidc_sheet){.function = function, .t = 1, .r = r, .count = 2};
        for (unsigned row = 0; row < 2; row++) {
            sheets[0].rows[row] = row;
            sheets[0].words[row] = words[row] =
                fcidc_random_below(&random, fcidc_word_count(problem.alphabet, r));
        }
        fcidc_answer answer = FCIDC_UNDECIDED;
        assert_ok(fcidc_sheet_complete(&sheets[0], NULL, &answer, &sheets[1], NULL));
        assert_int_equal(answer, fits(&problem, words, 1) ? brute_force(&problem, r, 2, words)
                                                          : FCIDC_NO_CODE_EXISTS);
        if (answer == FCIDC_CODE_EXISTS) {
            assert_true(all_fit(&problem, sheets[1].words));
            completed++;
        }
        fcidc_function_release(function);
    }
    test_free(sheets);
    assert_in_range(completed, 10, 50);
}

/* A(n, 3) = 4, 8, 16, 20 from n = 5, and A(n, 5) = 4, 6, 12 from n = 8. */
TEST(the_classical_codes_have_their_lengths)
{
    static const unsigned known[][3] = {{4, 3, 5},  {5, 3, 6},   {8, 3, 6},  {9, 3, 7}, {16, 3, 7},
                                        {17, 3, 8}, {20, 3, 8},  {4, 5, 8},  {5, 5, 9}, {6, 5, 9},
                                        {7, 5, 10}, {12, 5, 10}, {13, 5, 11}};
    for (size_t i = 0; i < COUNT_OF(known); i++) {
        instance problem = {BITS, known[i][0], {0}};
        for (unsigned pair = 0; pair < problem.rows * problem.rows; pair++) {
            problem.needed[pair] = (uint8_t)(pair % (problem.rows + 1) != 0 ? known[i][1] : 0);
        }
        assert_int_equal(length_of(&problem), known[i][2]);
    }
}

static unsigned bound_bits(const char *name, const char *definition, unsigned k, unsigned t)
{
    fcidc_function *function = named(BITS, definition, k);
    fcidc_bounds *bounds = NULL;
    fcidc_bound bound;
    size_t index = 0;
    assert_ok(fcidc_bound_find(name, &index, NULL));
    assert_ok(fcidc_bounds_new(function, t, FCIDC_BOUNDS_QUICK, &bounds, NULL));
    assert_ok(fcidc_bounds_evaluate(bounds, index, NULL, &bound, NULL));
    assert_int_equal(bound.outcome, FCIDC_BOUND_APPLIES);
    fcidc_bounds_free(bounds);
    fcidc_function_release(function);
    return bound.bits;
}

TEST(the_bounds_have_their_worked_values)
{
    assert_int_equal(bound_bits("hamming-neighbours", "parity", 5, 3), 6);
    assert_int_equal(bound_bits("hamming-plotkin", "weight", 2, 2), 6); /* 4·11/8 */
    assert_int_equal(bound_bits("hamming-sphere", "identity", 4, 1), 3);
    assert_int_equal(bound_bits("hamming-sphere", "identity", 12, 3), 11); /* the Golay code */
    assert_int_equal(bound_bits("hamming-sphere", "parity", 12, 1), 0);
    assert_int_equal(bound_bits("hamming-gv-values", "weight", 4, 1), 5);     /* 32 > 4·6 */
    assert_int_equal(bound_bits("hamming-gv-messages", "identity", 4, 1), 5); /* 32 > 4·6 + 6 */
}

static bool write_to(void *file, const char *text, size_t size)
{
    return fwrite(text, 1, size, file) == size;
}

/* Whether the instance holds when just these codewords are chosen. Beyond that choice all clauses
 * are implications, so one pass in order decides. */
static bool allows(const char *text, const int32_t *chosen, size_t count)
{
    char *at = NULL;
    const long variables = strtol(strstr(text, "p cnf ") + 6, &at, 10);
    bool *is_true = test_calloc((size_t)variables + 1, sizeof *is_true);
    for (size_t i = 0; i < count; i++) {
        is_true[chosen[i]] = true;
    }
    bool allowed = true;
    for (long clauses = strtol(at, &at, 10); clauses > 0; clauses--) {
        long literal = strtol(at, &at, 10);
        const bool implication = literal < 0;
        bool met = false;
        for (; literal != 0; literal = strtol(at, &at, 10)) {
            is_true[labs(literal)] |= implication && literal > 0 && !met;
            met |= is_true[labs(literal)] == (literal > 0);
        }
        allowed &= met;
    }
    test_free(is_true);
    return allowed;
}

TEST(the_plain_encoding_and_its_models_allow_exactly_the_codes)
{
    static const uint32_t all[] = {0, 1, 2, 3};
    fcidc_random random = {3};
    unsigned valid = 0;
    for (unsigned round = 0; round < 16; round++) {
        fcidc_function *function = drawn(&random, round % 2);
        const instance problem = instance_of(function, 1, NULL, 0);
        const unsigned r = round % 2 == 0 ? 5 : 3;
        const uint64_t count = fcidc_word_count(problem.alphabet, r);
        char *text = NULL;
        size_t size = 0;
        FILE *file = open_memstream(&text, &size);
        assert_ok(round < 8
                      ? fcidc_search_dimacs(function, 1, r, NULL, write_to, file, NULL)
                      : fcidc_search_dimacs_of(function, 1, r, all, 4, NULL, write_to, file, NULL));
        fclose(file);
        for (unsigned attempt = 0; attempt < 20; attempt++) {
            uint64_t words[MAX_ROWS] = {0};
            int32_t chosen[4];
            for (unsigned x = 0; x < 4; x++) {
                words[x] = fcidc_random_below(&random, count);
                chosen[x] = (int32_t)(1 + x * count + words[x]);
            }
            const bool is_code = all_fit(&problem, words);
            fcidc_code *code = NULL;
            assert_int_equal(allows(text, chosen, 4), is_code);
            assert_int_equal(fcidc_search_model(function, 1, r, chosen, 4, NULL, &code, NULL),
                             is_code ? FCIDC_OK : FCIDC_NO_CODE);
            fcidc_code_release(code);
            valid += is_code;
        }
        free(text);
        fcidc_function_release(function);
    }
    assert_in_range(valid, 40, 280);
}

TEST(what_is_for_insertions_and_deletions_is_refused)
{
    fcidc_function *runs = named(BITS, "runs", 4);
    fcidc_error error;
    for (fcidc_construction c = 0; c < FCIDC_CONSTRUCTION_COUNT; c++) {
        fcidc_attempt attempt;
        const bool holds = fcidc_construction_method(c) == FCIDC_BY_GREEDY || c == FCIDC_APPEND ||
                           c == FCIDC_OPTIMAL;
        assert_int_equal(fcidc_compare_construction(
                             runs, &(fcidc_recipe){.construction = c, .t = 1}, NULL, &attempt),
                         holds ? FCIDC_OK : FCIDC_NOT_APPLICABLE);
        assert_int_equal(attempt.valid, holds);
    }
    fcidc_rule *rule = NULL;
    fcidc_rule_bound carried;
    fcidc_bounds *bounds = NULL;
    assert_int_equal(fcidc_rule_find(BITS, "runs", 1, NULL, &rule, &error), FCIDC_NOT_APPLICABLE);
    assert_contains(error.message, "insertions and deletions only");
    assert_int_equal(fcidc_rule_lower(BITS, "runs", 1, 4, 9, NULL, &carried, NULL),
                     FCIDC_NOT_APPLICABLE);
    assert_int_equal(fcidc_bounds_new_at(BITS, "runs", 30, 1, FCIDC_BOUNDS_QUICK, &bounds, NULL),
                     FCIDC_NOT_APPLICABLE);
    fcidc_certificate *weights = fcidc_certificate_new(1, 1);
    fcidc_certificate *copy = NULL;
    weights->k = 4;
    assert_int_equal(fcidc_certificate_carry(weights, runs, runs, 1, &copy, NULL),
                     FCIDC_NOT_APPLICABLE);
    fcidc_certificate_free(weights);
    fcidc_function_release(runs);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_optima_are_those_of_a_plain_sat_encoding),
        cmocka_unit_test(the_search_and_the_bounds_agree_with_brute_force),
        cmocka_unit_test(the_lengths_of_matrices_agree_with_brute_force),
        cmocka_unit_test(a_worksheet_is_completed_just_when_it_can_be),
        cmocka_unit_test(the_classical_codes_have_their_lengths),
        cmocka_unit_test(the_bounds_have_their_worked_values),
        cmocka_unit_test(the_plain_encoding_and_its_models_allow_exactly_the_codes),
        cmocka_unit_test(what_is_for_insertions_and_deletions_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
