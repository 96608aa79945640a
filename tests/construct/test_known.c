/* The greedy against results found elsewhere. */
#include "core/base/error.h"
#include "greedy/fixtures.h"

#include <stdio.h>

/* From a separate brute-force program, written from the definitions. */
static const struct {
    const char *function;
    unsigned k, t;
    fcidc_construction construction;
    bool valid;
    const char *words; /* of each row */
} first_fits[] = {
    {"vt", 2, 1, FCIDC_GREEDY_TYPE1, false, "00 01 10 00"},
    {"vt", 2, 1, FCIDC_GREEDY_TYPE2, true, "000000 000111 101010 000000"},
    {"vt", 2, 1, FCIDC_GREEDY_VALUES, true, "000000 000111 101010"},
    {"vt", 2, 1, FCIDC_GREEDY_DIRECT, true, "000 001 110 000"},
    {"vt", 3, 1, FCIDC_GREEDY_TYPE1, false, "000 001 010 000 011 100 001 010"},
    {"vt", 3, 1, FCIDC_GREEDY_TYPE2, true,
     "00000000 00001111 10101010 11111111 11111111 00000000 00001111 10101010"},
    {"vt", 3, 1, FCIDC_GREEDY_VALUES, true, "00000000 00001111 10101010 11111111"},
    {"vt", 3, 1, FCIDC_GREEDY_DIRECT, true, "000 001 110 000 010 111 011 010"},
    {"vt", 4, 1, FCIDC_GREEDY_TYPE1, false,
     "000 001 010 000 011 100 001 010 100 101 000 011 010 110 100 000"},
    {"vt", 4, 1, FCIDC_GREEDY_TYPE2, true,
     "00000000000000 00000000011111 00001010101010 00001111111111 00001111111111 "
     "00011110000000 01010110000111 01110011101100 00011111000000 01010111000111 "
     "11100110111100 10000011001010 00000011001010 00000111111111 00111101000000 "
     "00000000000000"},
    {"vt", 4, 1, FCIDC_GREEDY_VALUES, true,
     "00000000000 00000011111 01010101010 01111111111 11111000000"},
    {"vt", 4, 1, FCIDC_GREEDY_DIRECT, true,
     "0000 0001 0100 0011 0010 0101 1000 0110 0011 0110 0111 0001 0000 1010 0100 0011"},
    {"vt", 4, 2, FCIDC_GREEDY_TYPE1, false,
     "000000 000011 001010 001111 001111 010000 010011 001100 011000 101001 101110 111000 "
     "000001 001111 100010 000000"},
    {"vt", 4, 2, FCIDC_GREEDY_VALUES, true,
     "0000000000000 0000000111111 0101010101010 0111111111111 1111110000000"},
    {"vt", 4, 2, FCIDC_GREEDY_DIRECT, true,
     "0000000 0000011 0010100 0001111 0011101 0101011 0000000 0000011 1100010 0111100 0000011 "
     "0101000 1101101 0001110 1110011 0000000"},
    {"runs", 2, 1, FCIDC_GREEDY_TYPE1, false, "0 1 1 0"},
    {"runs", 2, 1, FCIDC_GREEDY_TYPE2, true, "000 111 111 000"},
    {"runs", 2, 1, FCIDC_GREEDY_VALUES, true, "000 111"},
    {"runs", 2, 1, FCIDC_GREEDY_DIRECT, true, "00 01 01 10"},
    {"runs", 3, 1, FCIDC_GREEDY_TYPE1, false, "00 01 10 00 01 10 00 01"},
    {"runs", 3, 1, FCIDC_GREEDY_TYPE2, true,
     "00000000 00001111 10101010 00000111 00001111 10101010 00000111 01111111"},
    {"runs", 3, 1, FCIDC_GREEDY_VALUES, true, "00000000 00001111 10101010"},
    {"runs", 3, 1, FCIDC_GREEDY_DIRECT, true, "000 001 110 000 001 010 000 001"},
    {"runs", 4, 1, FCIDC_GREEDY_TYPE1, false, "00 01 10 00 10 11 01 00 01 10 00 01 11 01 10 11"},
    {"runs", 4, 1, FCIDC_GREEDY_TYPE2, true,
     "00000000000 00000011111 01010101010 00000001111 01010101010 01111111111 00110101010 "
     "00000000111 00000011111 01010101010 01111111111 00110101010 00000001111 00110101010 "
     "00000000111 11111000000"},
    {"runs", 4, 1, FCIDC_GREEDY_VALUES, true, "0000000000 0000011111 1010101010 1111111111"},
    {"runs", 4, 1, FCIDC_GREEDY_DIRECT, true,
     "000 001 110 000 010 111 011 000 001 010 111 001 000 001 000 010"},
    {"runs", 4, 2, FCIDC_GREEDY_TYPE1, false,
     "0000 0011 1010 0001 1010 1111 0110 0000 0011 1010 1111 0110 0001 0110 0000 1001"},
    {"runs", 4, 2, FCIDC_GREEDY_TYPE2, true,
     "0000000000000 0000000111111 0101010101010 0000000011111 0101010101010 0111111111111 "
     "0011010101010 0000000001111 0000000111111 0101010101010 0111111111111 0011010101010 "
     "0000000011111 0011010101010 0000000001111 1111110000000"},
    {"runs", 4, 2, FCIDC_GREEDY_VALUES, true,
     "000000000000 000000111111 101010101010 111111111111"},
    {"runs", 4, 2, FCIDC_GREEDY_DIRECT, true,
     "00000 00011 11010 00001 11010 11111 01110 00000 00011 01010 11111 00110 00001 00110 "
     "00000 10001"},
    {"maxrun", 2, 1, FCIDC_GREEDY_TYPE1, false, "0 1 1 0"},
    {"maxrun", 2, 1, FCIDC_GREEDY_TYPE2, true, "000 111 111 000"},
    {"maxrun", 2, 1, FCIDC_GREEDY_VALUES, true, "000 111"},
    {"maxrun", 2, 1, FCIDC_GREEDY_DIRECT, true, "00 01 01 10"},
    {"maxrun", 3, 1, FCIDC_GREEDY_TYPE1, false, "00 01 10 00 01 10 00 01"},
    {"maxrun", 3, 1, FCIDC_GREEDY_TYPE2, true,
     "00000000 00001111 10101010 00000111 00001111 10101010 00000111 01111111"},
    {"maxrun", 3, 1, FCIDC_GREEDY_VALUES, true, "00000000 00001111 10101010"},
    {"maxrun", 3, 1, FCIDC_GREEDY_DIRECT, true, "000 001 110 000 001 010 000 001"},
    {"maxrun", 4, 1, FCIDC_GREEDY_TYPE1, false, "00 01 10 00 10 11 00 01 01 00 11 00 00 00 01 10"},
    {"maxrun", 4, 1, FCIDC_GREEDY_TYPE2, true,
     "00000000000 00000011111 01010101010 00101010100 01010101010 01111111111 00010101001 "
     "11111000000 00000011111 00101010100 01111111111 00001010001 00101010100 00001010001 "
     "11111000000 10001111110"},
    {"maxrun", 4, 1, FCIDC_GREEDY_VALUES, true, "0000000000 0000011111 1010101010 1111111111"},
    {"maxrun", 4, 1, FCIDC_GREEDY_DIRECT, true,
     "000 001 110 000 010 111 000 001 001 010 011 000 010 000 101 100"},
    {"maxrun", 4, 2, FCIDC_GREEDY_TYPE1, false,
     "00000 00011 01010 00100 01010 01111 00001 10011 00011 00100 01111 00000 00100 00000 "
     "10011 01010"},
    {"maxrun", 4, 2, FCIDC_GREEDY_TYPE2, true,
     "00000000000000 00000000111111 00101010101010 00010101010100 00101010101010 "
     "00111111111111 00001010101001 01111110000000 00000000111111 00010101010100 "
     "00111111111111 00000101010001 00010101010100 00000101010001 01111110000000 "
     "10100011111110"},
    {"maxrun", 4, 2, FCIDC_GREEDY_VALUES, true,
     "000000000000 000000111111 101010101010 111111111111"},
    {"maxrun", 4, 2, FCIDC_GREEDY_DIRECT, true,
     "000000 000011 010100 000100 010010 001111 000010 010101 000011 001010 001111 000010 "
     "001010 000010 011100 011111"},
};

static void assert_words(const fcidc_frame *frame, const char *expected)
{
    char words[512] = "";
    for (size_t row = 0; row < fcidc_frame_state(frame).position.row; row++) {
        const size_t used = strlen(words);
        snprintf(words + used, sizeof words - used, "%s%s", row > 0 ? " " : "",
                 fcidc_word_format(fcidc_frame_word(frame, row)).text);
    }
    assert_string_equal(words, expected);
}

TEST(first_fit_gives_the_known_words_and_verdicts)
{
    for (size_t i = 0; i < COUNT_OF(first_fits); i++) {
        fcidc_function *function = function_of(first_fits[i].function, first_fits[i].k);
        const fcidc_recipe recipe = {.construction = first_fits[i].construction,
                                     .t = first_fits[i].t};
        fcidc_frame *frame = last_frame(run_on_function(function, &recipe));
        assert_words(frame, first_fits[i].words);

        fcidc_code *code = NULL;
        assert_ok(fcidc_construct(function, &recipe, NULL, &code, NULL));
        assert_int_equal(is_valid(code, recipe.t), first_fits[i].valid);
        const bool by_value = recipe.construction == FCIDC_GREEDY_VALUES;
        for (uint32_t x = 0; x < fcidc_code_size(code); x++) {
            const size_t row = by_value ? fcidc_function_values(function)[x] : x;
            const fcidc_word word =
                fcidc_word_join((fcidc_word){x, first_fits[i].k}, fcidc_frame_word(frame, row));
            assert_int_equal(fcidc_code_words(code)[x], word.bits);
            assert_int_equal(fcidc_code_length(code), word.length);
        }
        fcidc_code_release(code);
        fcidc_frame_release(frame);
        fcidc_function_release(function);
    }
}

TEST(example_3_13)
{
    const uint8_t entries[2][16] = {{0, 2, 2, 0, 2, 0, 0, 2, 2, 0, 0, 2, 0, 2, 2, 0},
                                    {0, 6, 6, 0, 6, 0, 0, 6, 6, 0, 0, 6, 0, 6, 6, 0}};
    const char *const words[] = {"0 1 1 0", "000 111 111 000"};
    for (unsigned type = 0; type < 2; type++) {
        fcidc_matrix *matrix = NULL;
        fcidc_greedy *greedy = NULL;
        assert_ok(fcidc_matrix_from_entries(4, entries[type], NULL, &matrix, NULL));
        assert_ok(fcidc_greedy_for_matrix(matrix, 2 * type, &(fcidc_recipe){0}, &greedy, NULL));
        fcidc_matrix_release(matrix);
        fcidc_frame *frame = last_frame(greedy);
        assert_words(frame, words[type]);
        fcidc_frame_release(frame);
    }
}

TEST(first_fit_deletion_codes_have_the_known_sizes)
{
    const size_t sizes[2][7] = {{8, 14, 25, 42, 71, 125, 224}, {4, 5, 6, 9, 13, 20, 29}};
    for (unsigned t = 1; t <= 2; t++) {
        for (unsigned n = 6; n <= 12; n++) {
            const fcidc_recipe recipe = {.fixed_length = true, .r = n};
            const size_t size = sizes[t - 1][n - 6];
            /* Few rows and many are searched differently. */
            for (size_t rows = size + 1; rows <= size + 1001; rows += 1000) {
                fcidc_frame *frame = last_frame(run_on_uniform(rows, 2 * t + 2, &recipe));
                assert_true(fcidc_frame_state(frame).exhausted);
                assert_int_equal(fcidc_frame_state(frame).position.row, size);
                fcidc_frame_release(frame);
            }
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(first_fit_gives_the_known_words_and_verdicts),
        cmocka_unit_test(example_3_13),
        cmocka_unit_test(first_fit_deletion_codes_have_the_known_sizes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
