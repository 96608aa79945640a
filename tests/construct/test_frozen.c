/* A construction's code never changes, since users have encoded words with it. */
#include "function/fixtures.h"

#include <fcidc/construct.h>

#include <stdio.h>

#ifdef HAVE_CADICAL
#include <ccadical.h>
#endif

enum {
    SOLVER,
    CONSTRUCTION,
    FUNCTION,
    K,
    T,
    FIXED_R,
    ROWS,
    CANDIDATES,
    SEED,
    R,
    FINGERPRINT,
    FIELDS
};

static bool holds_here(const char *solver)
{
#ifdef HAVE_CADICAL
    const char *present = ccadical_signature();
#else
    const char *present = "none";
#endif
    return strcmp(solver, "any") == 0 || strstr(present, solver) != NULL;
}

static size_t index_of(fcidc_choice_list *list, const char *name)
{
    size_t index = 0;
    assert_ok(fcidc_choose(list, "name", name, &index, NULL));
    return index;
}

static unsigned number_of(const char *text)
{
    return (unsigned)strtoul(text, NULL, 10);
}

static fcidc_recipe recipe_of(char *const *field)
{
    return (fcidc_recipe){.construction = (fcidc_construction)index_of(fcidc_construction_choice,
                                                                       field[CONSTRUCTION]),
                          .t = number_of(field[T]),
                          .fixed_length = strcmp(field[FIXED_R], "-") != 0,
                          .r = number_of(field[FIXED_R]),
                          .rows = (fcidc_row_order)index_of(fcidc_row_order_choice, field[ROWS]),
                          .candidates = (fcidc_candidate_order)index_of(
                              fcidc_candidate_order_choice, field[CANDIDATES]),
                          .seed = number_of(field[SEED])};
}

static void check_row(char *const *field, const fcidc_recipe *recipe, unsigned line)
{
    const bool dna = strncmp(field[FUNCTION], "dna:", 4) == 0;
    fcidc_function *function = NULL;
    assert_ok(fcidc_function_new_in(dna ? &fcidc_dna : &fcidc_binary,
                                    field[FUNCTION] + (dna ? 4 : 0), number_of(field[K]), NULL,
                                    &function, NULL));
    const fcidc_control control = {.threads = 1 + line % 2};
    fcidc_code *code = NULL;
    assert_ok(fcidc_construct(function, recipe, &control, &code, NULL));
    const fcidc_fingerprint fingerprint = fcidc_code_fingerprint(code);
    require(fcidc_code_r(code) == number_of(field[R]) &&
                strcmp(fingerprint.text, field[FINGERPRINT]) == 0,
            "frozen.txt, line %u: %s gives r = %u and %s", line, field[CONSTRUCTION],
            fcidc_code_r(code), fingerprint.text);
    fcidc_code_release(code);
    fcidc_function_release(function);
}

TEST(every_construction_gives_its_released_codes)
{
    const char *source = getenv("FCIDC_SOURCE");
    char text[4096];
    snprintf(text, sizeof text, "%s/tests/construct/frozen.txt", source != NULL ? source : ".");
    FILE *file = fopen(text, "r");
    require(file != NULL, "cannot open %s", text);
    uint64_t listed = 0;
    for (unsigned line = 1; fgets(text, sizeof text, file) != NULL; line++) {
        if (text[0] == '#') {
            continue;
        }
        char *field[FIELDS];
        for (size_t i = 0; i < FIELDS; i++) {
            field[i] = strtok(i == 0 ? text : NULL, " \n");
            require(field[i] != NULL, "frozen.txt, line %u is short", line);
        }
        const fcidc_recipe recipe = recipe_of(field);
        listed |= UINT64_C(1) << recipe.construction;
        assert_int_equal(fcidc_construction_uses_solver(recipe.construction),
                         strcmp(field[SOLVER], "any") != 0);
        if (holds_here(field[SOLVER])) {
            check_row(field, &recipe, line);
        }
    }
    fclose(file);
    for (size_t i = 0; fcidc_construction_choice(i) != NULL; i++) {
        require(listed >> i & 1, "frozen.txt has no row for %s",
                fcidc_construction_choice(i)->name);
    }
}

static fcidc_fingerprint fingerprint_of(uint64_t a, const char *value_a, uint64_t b,
                                        const char *value_b, unsigned length, unsigned split)
{
    fcidc_code *code = NULL;
    assert_ok(fcidc_code_from_words((const uint64_t[]){a, b},
                                    (const char *const[]){value_a, value_b}, 2, length, split,
                                    &code, NULL));
    const fcidc_fingerprint fingerprint = fcidc_code_fingerprint(code);
    fcidc_code_release(code);
    return fingerprint;
}

TEST(a_fingerprint_covers_what_decoding_depends_on)
{
    const fcidc_fingerprint base = fingerprint_of(0, "a", 15, "b", 4, 2);
    assert_int_equal(strlen(base.text), FCIDC_FINGERPRINT_DIGITS);
    assert_string_equal(base.text, fingerprint_of(15, "b", 0, "a", 4, 2).text);
    assert_string_not_equal(base.text, fingerprint_of(0, "a", 14, "b", 4, 2).text);
    assert_string_not_equal(base.text, fingerprint_of(0, "b", 15, "a", 4, 2).text);
    assert_string_not_equal(base.text, fingerprint_of(0, "a", 15, "c", 4, 2).text);
    assert_string_not_equal(base.text, fingerprint_of(0, "a", 15, "b", 5, 3).text);
    assert_string_not_equal(base.text, fingerprint_of(0, "a", 15, "b", 4, 3).text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_construction_gives_its_released_codes),
        cmocka_unit_test(a_fingerprint_covers_what_decoding_depends_on),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
