/* The constructions keep their promise on the channel itself, not only before the verifier. */
#include "core/base/error.h"
#include "support/check.h"

#include <fcidc/channel.h>
#include <fcidc/construct.h>

static void check_random_errors(const fcidc_code *code, unsigned t, fcidc_random *random)
{
    for (size_t sent = 0; sent < fcidc_code_size(code); sent++) {
        fcidc_received word;
        const fcidc_word_text codeword = fcidc_word_format(fcidc_code_word(code, sent).word);
        assert_ok(fcidc_received_parse(codeword.text, &word, NULL));
        fcidc_received_corrupt(&word, t, random);
        fcidc_decoding decoding;
        assert_ok(fcidc_decode(code, t, &word, NULL, &decoding, NULL));
        assert_int_equal(decoding.outcome, FCIDC_DECODED);
        assert_int_equal(decoding.value, fcidc_code_values(code)[sent]);
    }
}

/* Returns whether the construction applies. */
static bool check(fcidc_construction construction, const fcidc_function *function, unsigned t)
{
    const fcidc_recipe recipe = {.construction = construction, .t = t};
    fcidc_code *code = NULL;
    fcidc_error error;
    const fcidc_status status = fcidc_construct(function, &recipe, NULL, &code, &error);
    if (status == FCIDC_NOT_APPLICABLE) {
        return false;
    }
    require(status == FCIDC_OK, "%s", error.message);
    fcidc_verdict verdict;
    fcidc_trial trial;
    assert_ok(fcidc_verify(code, t, NULL, &verdict, NULL));
    assert_ok(fcidc_try_all_errors(code, t, NULL, &trial, NULL));
    require(verdict.valid && trial.correct == trial.cases, "%s fails for %s at k = %u, t = %u",
            fcidc_construction_choice(construction)->name, fcidc_function_name(function),
            fcidc_function_k(function), t);
    assert_int_equal(trial.words_done, fcidc_code_size(code));
    assert_true(trial.cases > fcidc_code_size(code) * fcidc_code_length(code));
    check_random_errors(code, t, &(fcidc_random){t});
    fcidc_code_release(code);
    return true;
}

static bool must_apply(fcidc_construction construction, fcidc_function_kind kind)
{
    if (construction == FCIDC_RUNS_RESIDUE) {
        return kind == FCIDC_FUNCTION_RUNS;
    }
    /* The balls of a function with two values have no gaps. */
    return construction != FCIDC_LOCAL || kind == FCIDC_FUNCTION_PARITY ||
           kind == FCIDC_FUNCTION_MAJORITY;
}

TEST(every_pattern_of_up_to_t_errors_decodes_to_the_value_sent)
{
    const fcidc_construction constructions[] = {FCIDC_APPEND, FCIDC_RUNS_RESIDUE, FCIDC_LOCAL,
                                                FCIDC_COLOURING, FCIDC_GREEDY_DIRECT};
    for (fcidc_function_kind kind = 0; fcidc_function_choice(kind) != NULL; kind++) {
        for (unsigned k = 1; k <= 6; k++) {
            fcidc_function *function = NULL;
            assert_ok(
                fcidc_function_new(fcidc_function_choice(kind)->name, k, NULL, &function, NULL));
            for (size_t i = 0; i < COUNT_OF(constructions); i++) {
                for (unsigned t = 1; t <= 2; t++) {
                    assert_true(check(constructions[i], function, t) ||
                                !must_apply(constructions[i], kind));
                }
            }
            fcidc_function_release(function);
        }
    }
}

TEST(a_type_1_code_fails_on_a_word_that_the_decoder_finds_ambiguous)
{
    fcidc_function *function = NULL;
    fcidc_code *code = NULL;
    const fcidc_recipe recipe = {.construction = FCIDC_GREEDY_TYPE1, .t = 1};
    assert_ok(fcidc_function_new("runs", 4, NULL, &function, NULL));
    assert_ok(fcidc_construct(function, &recipe, NULL, &code, NULL));
    fcidc_trial trial;
    fcidc_decoding decoding;
    assert_ok(fcidc_try_all_errors(code, 1, NULL, &trial, NULL));
    assert_true(trial.correct < trial.cases);
    assert_ok(fcidc_decode(code, 1, &trial.failed_word, NULL, &decoding, NULL));
    assert_int_equal(decoding.outcome, FCIDC_AMBIGUOUS);
    fcidc_code_release(code);
    fcidc_function_release(function);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_pattern_of_up_to_t_errors_decodes_to_the_value_sent),
        cmocka_unit_test(a_type_1_code_fails_on_a_word_that_the_decoder_finds_ambiguous),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
