#include <fcidc/search.h>

#include "function/fixtures.h"
#include "search/cases.h"
#include "support/check.h"
#include "support/naive.h"

#include <config.h>
#include <stdio.h>

#ifdef HAVE_CADICAL
#include <ccadical.h>
#endif

typedef struct {
    long variables;
    size_t count;
    int32_t *literals; /* each clause ends with 0 */
} cnf_formula;

static bool write_to(void *file, const char *text, size_t size)
{
    return fwrite(text, 1, size, file) == size;
}

/* Writes the instance and reads it back, holding the header to its word. */
static cnf_formula instance_of(const fcidc_function *function, unsigned t, unsigned r)
{
    char *text;
    size_t size;
    FILE *file = open_memstream(&text, &size);
    assert_ok(fcidc_search_dimacs(function, t, r, NULL, write_to, file, NULL));
    fclose(file);
    char *at = text;
    while (*at == 'c') {
        at = strchr(at, '\n') + 1;
    }
    assert_memory_equal(at, "p cnf ", 6);
    cnf_formula formula = {.variables = strtol(at + 6, &at, 10)};
    formula.literals = test_malloc(size * sizeof *formula.literals);
    for (long clauses = strtol(at, &at, 10); clauses > 0;) {
        const long literal = strtol(at, &at, 10);
        assert_true(labs(literal) <= formula.variables && *at != '\0');
        formula.literals[formula.count++] = (int32_t)literal;
        clauses -= literal == 0;
    }
    assert_string_equal(at, "\n");
    free(text);
    return formula;
}

/* Beyond the choice of codewords all clauses are implications, so one pass in order decides. */
static bool allows(const cnf_formula *formula, const uint64_t *codewords, size_t count)
{
    bool *is_true = test_calloc((size_t)formula->variables + 1, sizeof *is_true);
    for (size_t i = 0; i < count; i++) {
        is_true[codewords[i] + 1] = true;
    }
    bool allowed = true;
    for (const int32_t *clause = formula->literals; clause < formula->literals + formula->count;
         clause++) {
        const bool implication = clause[0] < 0;
        bool met = false;
        for (; *clause != 0; clause++) {
            is_true[abs(*clause)] |= implication && *clause > 0 && !met;
            met |= is_true[abs(*clause)] == (*clause > 0);
        }
        allowed &= met;
    }
    test_free(is_true);
    return allowed;
}

TEST(the_instance_allows_exactly_the_codes)
{
    fcidc_random random = {3};
    unsigned valid = 0;
    for (unsigned sample = 0; sample < 60; sample++) {
        const unsigned k = 1 + sample % 2;
        const unsigned t = 1 + sample % 3;
        const unsigned r = sample % 7;
        fcidc_function *function = case_random_function(&random, k, 4);
        const cnf_formula formula = instance_of(function, t, r);
        for (unsigned attempt = 0; attempt < 40; attempt++) {
            uint64_t codewords[4];
            for (uint64_t x = 0; x < 1U << k; x++) {
                codewords[x] = x << r | random_word(&random, r).bits;
            }
            const bool is_code =
                naive_valid(codewords, fcidc_function_values(function), 1U << k, k + r, t);
            assert_int_equal(allows(&formula, codewords, 1U << k), is_code);
            valid += is_code;
        }
        test_free(formula.literals);
        fcidc_function_release(function);
    }
    assert_in_range(valid, 100, 2300);
}

#ifdef HAVE_CADICAL
/* The code that a solver finds in the instance, or NULL if it is unsatisfiable. */
static fcidc_code *solve(const fcidc_function *function, unsigned t, unsigned r)
{
    const cnf_formula formula = instance_of(function, t, r);
    CCaDiCaL *solver = ccadical_init();
    ccadical_set_option(solver, "quiet", 1);
    for (size_t i = 0; i < formula.count; i++) {
        ccadical_add(solver, formula.literals[i]);
    }
    fcidc_code *code = NULL;
    if (ccadical_solve(solver) == 10) {
        for (int variable = 1; variable <= formula.variables; variable++) {
            formula.literals[variable - 1] = ccadical_val(solver, variable);
        }
        assert_ok(fcidc_search_model(function, t, r, formula.literals, (size_t)formula.variables,
                                     NULL, &code, NULL));
    }
    ccadical_release(solver);
    test_free(formula.literals);
    return code;
}

/* These are too large for brute force. */
TEST(the_plain_encoding_agrees_with_the_search)
{
    fcidc_random random = {4};
    for (unsigned sample = 0; sample < 16; sample++) {
        const unsigned t = 1 + sample % 2;
        fcidc_function *function = case_random_function(&random, 6 - t, 2 + sample / 2 % 3);
        fcidc_interval found;
        fcidc_code *code;
        assert_ok(fcidc_search_optimal(function, t, NULL, NULL, &found, &code, NULL));
        fcidc_code_release(code);
        assert_null(solve(function, t, found.lower - 1));
        code = solve(function, t, found.lower);
        case_check_code(code, t, found.lower);
        fcidc_code_release(code);
        fcidc_function_release(function);
    }
}
#endif

TEST(a_model_is_read_and_a_wrong_one_is_explained)
{
    fcidc_function *function = function_of("identity", 1);
    fcidc_code *code;
    fcidc_error error;
    const int32_t right[] = {4, -2, 0, 99, 1, INT32_MIN};
    assert_ok(fcidc_search_model(function, 1, 1, right, 6, NULL, &code, NULL));
    case_check_code(code, 1, 1);
    fcidc_code_release(code);
    assert_int_equal(fcidc_search_model(function, 1, 1, right, 4, NULL, &code, &error),
                     FCIDC_BAD_INPUT);
    assert_contains(error.message, "message 0 no redundancy");
    assert_int_equal(fcidc_search_model(function, 1, 1, (int32_t[]){1, 3}, 2, NULL, &code, &error),
                     FCIDC_NO_CODE);
    assert_contains(error.message, "00 and 10");
    fcidc_function_release(function);
}

static bool refuse(void *calls, const char *text, size_t size)
{
    (void)text, (void)size;
    ++*(unsigned *)calls;
    return false;
}

TEST(writing_ends_at_a_limit_a_stop_or_a_refusal)
{
    fcidc_function *function = function_of("runs", 8);
    unsigned calls = 0;
    assert_int_equal(fcidc_search_dimacs(function, 1, 21, NULL, refuse, &calls, NULL),
                     FCIDC_PAST_LIMIT);
    assert_int_equal(fcidc_search_dimacs(function, 4, 18, NULL, refuse, &calls, NULL),
                     FCIDC_PAST_LIMIT);
    _Atomic long polls = 3;
    const fcidc_control control = case_stop_after(&polls, 1);
    assert_int_equal(fcidc_search_dimacs(function, 2, 12, &control, refuse, &calls, NULL),
                     FCIDC_STOPPED);
    assert_int_equal(calls, 0);
    assert_int_equal(fcidc_search_dimacs(function, 1, 3, NULL, refuse, &calls, NULL),
                     FCIDC_IO_FAILED);
    assert_int_equal(calls, 1);
    fcidc_function_release(function);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_instance_allows_exactly_the_codes),
#ifdef HAVE_CADICAL
        cmocka_unit_test(the_plain_encoding_agrees_with_the_search),
#endif
        cmocka_unit_test(a_model_is_read_and_a_wrong_one_is_explained),
        cmocka_unit_test(writing_ends_at_a_limit_a_stop_or_a_refusal),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
