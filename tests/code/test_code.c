#include "support/check.h"
#include "support/naive.h"

#include <fcidc/matrix.h>

TEST(a_systematic_code_joins_message_and_redundancy)
{
    fcidc_function *runs = NULL;
    fcidc_code *code = NULL;
    fcidc_error error;
    assert_ok(fcidc_function_new("runs", 2, NULL, &runs, NULL));
    const uint64_t redundancy[] = {0, 1, 1, 2};
    assert_int_equal(fcidc_code_new(runs, 1, redundancy, &code, &error), FCIDC_BAD_INPUT);
    assert_contains(error.message, "redundancy of 11");
    assert_int_equal(fcidc_code_new(runs, 63, redundancy, &code, &error), FCIDC_PAST_LIMIT);
    assert_contains(error.message, "r is at most 62");
    assert_ok(fcidc_code_new(runs, 2, redundancy, &code, NULL));
    assert_ptr_equal(fcidc_code_function(code), runs);
    fcidc_function_release(runs);
    assert_int_equal(fcidc_code_size(code), 4);
    assert_int_equal(fcidc_code_r(code), 2);
    assert_int_equal(fcidc_code_word(code, 3).split, 2);
    assert_string_equal(fcidc_word_format(fcidc_code_word(code, 3).word).text, "1110");
    assert_string_equal(fcidc_code_label(code, fcidc_code_values(code)[1]).text, "2");
    fcidc_code_release(code);
}

TEST(a_list_of_every_message_is_systematic_in_any_order)
{
    const uint64_t words[] = {0xe, 0x0, 0x9, 0x5};
    const char *const values[] = {"10", "10", "9", "9"};
    fcidc_code *code = NULL;
    assert_ok(fcidc_code_from_words(words, values, 4, 4, 2, &code, NULL));
    assert_non_null(fcidc_code_function(code));
    assert_memory_equal(fcidc_code_words(code), ((uint64_t[]){0x0, 0x5, 0x9, 0xe}), sizeof words);
    assert_memory_equal(fcidc_code_values(code), ((uint32_t[]){1, 0, 0, 1}), 4 * sizeof(uint32_t));
    fcidc_code_release(code);
}

TEST(any_other_list_keeps_its_order_and_values)
{
    const uint64_t words[] = {0xe, 0x0, 0x9, 0x1};
    const char *const values[] = {"pear", "fig", "pear", "apple"};
    for (size_t size = 3; size <= 4; size++) {
        fcidc_code *code = NULL;
        assert_ok(fcidc_code_from_words(words, values, size, 4, 2, &code, NULL));
        assert_null(fcidc_code_function(code));
        assert_memory_equal(fcidc_code_words(code), words, size * sizeof words[0]);
        for (size_t i = 0; i < size; i++) {
            assert_string_equal(fcidc_code_label(code, fcidc_code_values(code)[i]).text, values[i]);
        }
        fcidc_code_release(code);
    }
}

TEST(a_bare_word_is_its_own_value_even_when_repeated)
{
    const uint64_t words[] = {UINT64_MAX, 0, UINT64_MAX};
    fcidc_code *code = NULL;
    fcidc_verdict verdict;
    assert_ok(fcidc_code_from_words(words, NULL, 3, 64, 64, &code, NULL));
    assert_memory_equal(fcidc_code_values(code), ((uint32_t[]){1, 0, 2}), 3 * sizeof(uint32_t));
    assert_string_equal(fcidc_code_label(code, 0).text,
                        fcidc_word_format((fcidc_word){0, 64}).text);
    assert_ok(fcidc_verify(code, 1, NULL, &verdict, NULL));
    assert_true(!verdict.valid && verdict.a == 0 && verdict.b == 2 && verdict.distance == 0);
    fcidc_code_release(code);
}

TEST(bad_lists_are_refused_with_the_cause)
{
    const uint64_t words[] = {1, 4};
    fcidc_code *code = NULL;
    fcidc_error error;
    assert_int_equal(fcidc_code_from_words(words, NULL, 0, 3, 3, &code, &error), FCIDC_BAD_INPUT);
    assert_contains(error.message, "at least one word");
    assert_int_equal(fcidc_code_from_words(words, NULL, 2, 2, 2, &code, &error), FCIDC_BAD_INPUT);
    assert_contains(error.message, "word 2 has more than 2 bits");
    assert_int_equal(fcidc_code_from_words(words, NULL, 2, 3, 4, &code, &error), FCIDC_BAD_INPUT);
    assert_contains(error.message, "message");
    assert_int_equal(
        fcidc_code_from_words(words, NULL, FCIDC_MAX_CODE_SIZE + 1, 3, 3, &code, &error),
        FCIDC_PAST_LIMIT);
    assert_null(code);
}

TEST(a_partial_code_of_bases_keeps_its_rows)
{
    const fcidc_alphabet *dna = &fcidc_dna;
    fcidc_function *gc = NULL;
    fcidc_code *empty = NULL;
    fcidc_code *code = NULL;
    assert_ok(fcidc_function_new_in(&fcidc_dna_or_digits, "gc", 2, NULL, &gc, NULL));
    assert_ok(fcidc_code_partial(gc, 2, (uint64_t[16]){0}, (bool[16]){false}, &empty, NULL));
    assert_ok(fcidc_code_assign(empty, (uint32_t[]){14, 1}, 2, word_of_in(dna, "TC"), &code, NULL));
    assert_ptr_equal(fcidc_code_alphabet(code), dna);
    assert_int_equal(fcidc_code_rows(code), 16);
    assert_int_equal(fcidc_code_row_of(code, 1), 14);
    assert_string_equal(fcidc_word_format_in(dna, fcidc_code_word(code, 1).word).text, "TGTC");

    const fcidc_matrix_spec spec = {FCIDC_MATRIX_ENCODED, .t = 1, .function = gc, .code = code};
    fcidc_matrix *matrix = NULL;
    fcidc_matrix_summary summary;
    assert_ok(fcidc_matrix_new(&spec, NULL, &matrix, NULL));
    assert_ok(fcidc_matrix_summarise(matrix, NULL, &summary, NULL));
    assert_string_equal(fcidc_matrix_label(matrix, 14).text, "TG");
    assert_int_equal(summary.sum, 2 * 4); /* ACTC and TGTC */
    assert_true(fcidc_matrix_is_empty(matrix, 2));
    fcidc_matrix_release(matrix);
    fcidc_code_release(code);
    fcidc_code_release(empty);
    fcidc_function_release(gc);
}

TEST(the_fingerprint_tells_the_alphabets_apart)
{
    fcidc_fingerprint prints[2];
    FOR_EACH_ALPHABET {
        fcidc_code *code = NULL;
        assert_ok(fcidc_code_from_words_in(alphabet, (uint64_t[]){0, 7}, (const char *[]){"a", "b"},
                                           2, 3, 3, &code, NULL));
        prints[alphabet->kind] = fcidc_code_fingerprint(code);
        fcidc_code_release(code);
    }
    assert_string_not_equal(prints[0].text, prints[1].text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_systematic_code_joins_message_and_redundancy),
        cmocka_unit_test(a_list_of_every_message_is_systematic_in_any_order),
        cmocka_unit_test(any_other_list_keeps_its_order_and_values),
        cmocka_unit_test(a_bare_word_is_its_own_value_even_when_repeated),
        cmocka_unit_test(bad_lists_are_refused_with_the_cause),
        cmocka_unit_test(a_partial_code_of_bases_keeps_its_rows),
        cmocka_unit_test(the_fingerprint_tells_the_alphabets_apart),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
