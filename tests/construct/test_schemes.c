/* The constructions by classes, and `optimal`. */
#include "core/base/error.h"
#include "greedy/fixtures.h"
#include "support/naive.h"

static fcidc_scheme *scheme_of(const char *definition, unsigned k, fcidc_recipe recipe)
{
    fcidc_function *function = function_of(definition, k);
    fcidc_scheme *scheme = NULL;
    fcidc_code *code = NULL;
    assert_ok(fcidc_scheme_new(function, &recipe, NULL, &scheme, NULL));
    assert_ok(fcidc_scheme_code(scheme, function, &code, NULL));
    assert_true(is_valid(code, recipe.t));
    assert_int_equal(fcidc_code_r(code), scheme->r);
    assert_int_equal(scheme->rule[strlen(scheme->rule) - 1], '.');
    assert_in_range(scheme->r_lower, 0, scheme->r);
    fcidc_code_release(code);
    fcidc_function_release(function);
    return scheme;
}

static void assert_refused(const char *definition, unsigned k, fcidc_recipe recipe,
                           fcidc_status status, const char *cause)
{
    fcidc_function *function = function_of(definition, k);
    fcidc_code *code = NULL;
    fcidc_error error;
    assert_int_equal(fcidc_construct(function, &recipe, NULL, &code, &error), status);
    assert_contains(error.message, cause);
    assert_null(code);
    fcidc_function_release(function);
}

/* Returns r, or UINT32_MAX if the construction does not apply. */
static unsigned check_construction(const fcidc_function *function, fcidc_recipe recipe)
{
    fcidc_code *code = NULL;
    const fcidc_status status = fcidc_construct(function, &recipe, NULL, &code, NULL);
    if (status == FCIDC_NOT_APPLICABLE) {
        return UINT32_MAX;
    }
    assert_ok(status);
    assert_true(naive_valid(fcidc_code_words(code), fcidc_code_values(code), fcidc_code_size(code),
                            fcidc_code_length(code), recipe.t));
    const unsigned r = fcidc_code_r(code);
    fcidc_code_release(code);
    return r;
}

TEST(each_construction_is_valid_where_it_applies)
{
    for (size_t f = 0; fcidc_function_choice(f) != NULL; f++) {
        for (unsigned k = 1; k <= 6; k += 1 + k / 2) {
            fcidc_function *function = function_of(fcidc_function_choice(f)->name, k);
            for (unsigned t = 1; t <= 2; t++) {
                unsigned r[FCIDC_OPTIMAL];
                for (unsigned c = FCIDC_GREEDY_DIRECT; c <= FCIDC_COLOURING; c++) {
                    r[c] = check_construction(function, (fcidc_recipe){c, .t = t});
                }
                assert_true(r[FCIDC_GREEDY_DIRECT] < 64 && r[FCIDC_APPEND] < 64);
                assert_true(r[FCIDC_COLOURING] <= r[FCIDC_APPEND]);
                assert_true(r[FCIDC_COLOURING] <= r[FCIDC_LOCAL]);
                assert_true(r[FCIDC_COLOURING] <= r[FCIDC_RUNS_RESIDUE]);
                assert_true(k <= 2 || (f == FCIDC_FUNCTION_RUNS) == (r[FCIDC_RUNS_RESIDUE] < 64));
            }
            fcidc_function_release(function);
        }
    }
}

TEST(runs_residue_colours_by_the_number_of_runs)
{
    const unsigned shortest[] = {4, 7}; /* N(3, 4) and N(5, 6), from the largest deletion codes */
    for (unsigned t = 1; t <= 2; t++) {
        fcidc_scheme *scheme =
            scheme_of("runs + 0", 14, (fcidc_recipe){FCIDC_RUNS_RESIDUE, .t = t});
        for (uint32_t runs = 1; runs <= 14; runs++) {
            assert_int_equal(scheme->colours[runs - 1], runs % (2 * t + 1));
        }
        assert_int_equal(scheme->r, shortest[t - 1]);
        assert_int_equal(scheme->r_lower, shortest[t - 1]);
        fcidc_scheme_free(scheme);
    }
    fcidc_scheme *few = scheme_of("runs", 10, (fcidc_recipe){FCIDC_RUNS_RESIDUE, .t = 12});
    assert_int_equal(few->colour_count, 10);
    fcidc_scheme_free(few);
    assert_refused("weight", 4, (fcidc_recipe){FCIDC_RUNS_RESIDUE, .t = 1}, FCIDC_NOT_APPLICABLE,
                   "only for the number of runs, not for weight");
}

TEST(local_uses_the_words_of_corollaries_7_6_and_7_7)
{
    fcidc_scheme *scheme = scheme_of("majority", 9, (fcidc_recipe){FCIDC_LOCAL, .t = 2});
    assert_true(scheme->colour_count == 2 && scheme->r == 3 && scheme->r_lower == 3);
    assert_memory_equal(scheme->inner, ((uint64_t[]){0, 7}), 2 * sizeof(uint64_t));
    assert_contains(scheme->rule, "Cor. 7.6");
    fcidc_scheme_free(scheme);

    scheme = scheme_of("weight", 9, (fcidc_recipe){FCIDC_LOCAL, .t = 1});
    assert_true(scheme->colour_count == 3 && scheme->r == 4 && scheme->r_lower == 4);
    assert_memory_equal(scheme->inner, ((uint64_t[]){0, 5, 15}), 3 * sizeof(uint64_t));
    assert_contains(scheme->rule, "Cor. 7.7");
    fcidc_scheme_free(scheme);
}

TEST(local_names_the_ball_with_a_gap)
{
    const fcidc_recipe local = {FCIDC_LOCAL, .t = 1};
    assert_refused("identity", 3, local, FCIDC_NOT_APPLICABLE,
                   "radius 2 around 000 is {0, 1, 2, 4}, which skips 3");
    assert_refused("identity", 17, local, FCIDC_NOT_APPLICABLE, "256 and 8 more}");
    assert_refused("weight % 4", 4, local, FCIDC_NOT_APPLICABLE,
                   "around 0111 is {0, 2, 3}, which skips 1");
}

TEST(colouring_copes_with_many_values_or_names_its_limit)
{
    const fcidc_recipe recipe = {FCIDC_COLOURING, .t = 1};
    fcidc_scheme *scheme = scheme_of("identity", 13, recipe);
    assert_int_equal(scheme->colour_count, 14);
    fcidc_scheme_free(scheme);
    fcidc_scheme_free(scheme_of("identity / 3", 12, recipe));
    fcidc_scheme_free(scheme_of("identity % 1500", 12, recipe));
    fcidc_scheme_free(scheme_of("identity", 8, (fcidc_recipe){FCIDC_COLOURING, .t = 2}));
    assert_refused("identity", 18, (fcidc_recipe){FCIDC_COLOURING, .t = 4}, FCIDC_PAST_LIMIT,
                   "colouring is limited to");
}

TEST(a_fixed_length_pads_or_says_what_is_needed)
{
    fcidc_function *function = function_of("runs", 4);
    for (unsigned c = FCIDC_APPEND; c <= FCIDC_OPTIMAL; c++) {
        assert_int_equal(check_construction(function, (fcidc_recipe){c, 1, true, .r = 60}), 60);
        assert_refused("runs", 4, (fcidc_recipe){c, 1, true, .r = 0}, FCIDC_NO_CODE, "at least");
    }
    fcidc_function_release(function);
    assert_refused("runs", 20, (fcidc_recipe){FCIDC_APPEND, .t = 16}, FCIDC_PAST_LIMIT, "64-bit");
}

TEST(optimal_is_the_same_on_any_number_of_threads)
{
    fcidc_function *function = function_of("majority", 6);
    const fcidc_recipe recipe = {FCIDC_OPTIMAL, .t = 2};
    fcidc_code *codes[2] = {NULL, NULL};
    assert_ok(fcidc_construct(function, &recipe, NULL, &codes[0], NULL));
    assert_ok(fcidc_construct(function, &recipe, &(fcidc_control){.threads = 3}, &codes[1], NULL));
    assert_int_equal(fcidc_code_r(codes[0]), 2);
    assert_true(is_valid(codes[0], 2));
    assert_memory_equal(fcidc_code_words(codes[0]), fcidc_code_words(codes[1]),
                        64 * sizeof(uint64_t));
    assert_int_equal(fcidc_scheme_new(function, &recipe, NULL, &(fcidc_scheme *){NULL}, NULL),
                     FCIDC_NOT_APPLICABLE);
    fcidc_code_release(codes[0]);
    fcidc_code_release(codes[1]);
    fcidc_function_release(function);
}

TEST(a_stopped_construction_gives_no_code)
{
    fcidc_function *function = function_of("runs", 6);
    unsigned polls = 0;
    const fcidc_control stop = {.keep_going = count_down, .user = &polls};
    for (unsigned c = 0; fcidc_construction_choice(c) != NULL; c++) {
        fcidc_code *code = NULL;
        assert_int_equal(fcidc_construct(function, &(fcidc_recipe){c, .t = 2}, &stop, &code, NULL),
                         FCIDC_STOPPED);
        assert_null(code);
        assert_in_range(strlen(fcidc_construction_choice(c)->summary), 1, 72);
    }
    fcidc_function_release(function);
}

TEST(a_stopped_search_still_hands_over_its_best_code)
{
    fcidc_function *function = function_of("vt", 9);
    unsigned polls = 100;
    const fcidc_control stop = {.keep_going = count_down, .user = &polls};
    const fcidc_recipe recipe = {FCIDC_OPTIMAL, .t = 2};
    fcidc_interval interval;
    fcidc_code *code = NULL;
    assert_int_equal(fcidc_construct_optimal(function, &recipe, &stop, &interval, &code, NULL),
                     FCIDC_STOPPED);
    assert_true(interval.has_upper && interval.lower < interval.upper);
    assert_int_equal(fcidc_code_r(code), interval.upper);
    assert_true(is_valid(code, recipe.t));
    fcidc_code_release(code);
    fcidc_function_release(function);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_construction_is_valid_where_it_applies),
        cmocka_unit_test(runs_residue_colours_by_the_number_of_runs),
        cmocka_unit_test(local_uses_the_words_of_corollaries_7_6_and_7_7),
        cmocka_unit_test(local_names_the_ball_with_a_gap),
        cmocka_unit_test(colouring_copes_with_many_values_or_names_its_limit),
        cmocka_unit_test(a_fixed_length_pads_or_says_what_is_needed),
        cmocka_unit_test(optimal_is_the_same_on_any_number_of_threads),
        cmocka_unit_test(a_stopped_construction_gives_no_code),
        cmocka_unit_test(a_stopped_search_still_hands_over_its_best_code),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
