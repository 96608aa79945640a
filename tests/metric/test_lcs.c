#include "core/base/error.h"
#include "core/base/number.h"
#include "core/metric/banded_lcs.h"
#include "core/metric/batch.h"
#include "support/check.h"
#include "support/naive.h"
#include "support/vector_name.h"

#include <stdio.h>

TEST(words_are_read_as_they_are_written)
{
    FOR_EACH_ALPHABET {
        fcidc_random random = {1};
        for (unsigned length = 0; length <= alphabet->max_length; length++) {
            const fcidc_word word = random_word_in(alphabet, &random, length);
            fcidc_word read;
            assert_ok(fcidc_word_parse_in(alphabet, fcidc_word_format_in(alphabet, word).text,
                                          &read, NULL));
            assert_int_equal(read.length, length);
            assert_int_equal(read.bits, word.bits);
            assert_int_equal(word_of_in(alphabet, fcidc_word_format_in(alphabet, word).text).bits,
                             word.bits);
            for (unsigned cut = 0; cut <= length; cut++) {
                const fcidc_word joined =
                    fcidc_word_join_in(alphabet, fcidc_word_slice_in(alphabet, word, 0, cut),
                                       fcidc_word_slice_in(alphabet, word, cut, length - cut));
                assert_int_equal(joined.bits, word.bits);
                assert_int_equal(joined.length, length);
            }
        }
    }
}

TEST(reversal_complement_and_runs)
{
    assert_int_equal(word_reverse_in(2, word_of_in(&fcidc_dna, "CAGTT")).bits,
                     word_of_in(&fcidc_dna, "TTGAC").bits);
    assert_int_equal(fcidc_word_runs_in(&fcidc_dna, word_of_in(&fcidc_dna, "AACCGATTTG")), 6);
    assert_string_equal(fcidc_word_format(word_reverse(word_of("00101"))).text, "10100");
    assert_string_equal(fcidc_word_format(word_complement(word_of("00101"))).text, "11010");
    assert_int_equal(fcidc_word_runs(word_of("")), 0);
    assert_int_equal(fcidc_word_runs((fcidc_word){UINT64_MAX / 3, 64}), 64);
}

TEST(a_comma_marks_the_blocks)
{
    const struct {
        const char *text, *word;
        unsigned split;
    } cases[] = {{"01,1", "011", 2}, {"011", "011", 3}, {",10", "10", 0}, {"1,", "1", 1}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        fcidc_blocks blocks;
        assert_ok(fcidc_blocks_parse(cases[i].text, &blocks, NULL));
        assert_string_equal(fcidc_word_format(blocks.word).text, cases[i].word);
        assert_int_equal(blocks.split, cases[i].split);
    }
}

TEST(a_bad_word_is_refused_with_its_cause)
{
    fcidc_word word;
    fcidc_blocks blocks;
    fcidc_error error;
    assert_int_equal(fcidc_word_parse("0120", &word, &error), FCIDC_BAD_INPUT);
    assert_string_equal(error.message, "'0120' is not a binary word: character 3 must be 0 or 1");
    assert_int_equal(fcidc_word_parse("0,1", &word, &error), FCIDC_BAD_INPUT);
    assert_int_equal(fcidc_blocks_parse("0,1x", &blocks, &error), FCIDC_BAD_INPUT);
    assert_contains(error.message, "character 4");
    assert_int_equal(fcidc_blocks_parse("0,1,0", &blocks, &error), FCIDC_BAD_INPUT);
    assert_contains(error.message, "second comma");

    char text[67] = "";
    memset(text, '1', 65);
    assert_int_equal(fcidc_word_parse(text, &word, &error), FCIDC_BAD_INPUT);
    assert_contains(error.message, "65 bits; allowed: 0 to 64");
    text[9] = ',';
    assert_ok(fcidc_blocks_parse(text, &blocks, &error));
    text[65] = '0';
    assert_int_equal(fcidc_blocks_parse(text, &blocks, &error), FCIDC_BAD_INPUT);
}

TEST(example_2_5_is_one_deletion_and_one_insertion)
{
    assert_int_equal(fcidc_distance(word_of("101"), word_of("010")), 2);
}

TEST(example_2_11_meets_the_bound_from_runs)
{
    assert_int_equal(fcidc_word_runs(word_of("0000")), 1);
    assert_int_equal(fcidc_word_runs(word_of("0100")), 3);
    assert_int_equal(fcidc_distance(word_of("0000"), word_of("0100")), 2);
    assert_int_equal(fcidc_word_runs(word_of("0001")), 2);
    assert_int_equal(fcidc_distance(word_of("0000"), word_of("0001")), 2);
}

TEST(every_scalar_form_agrees_with_the_recurrence)
{
    FOR_EACH_ALPHABET {
        const unsigned lengths = alphabet->max_length + 1;
        fcidc_random random = {2};
        for (unsigned attempt = 0; attempt < lengths * lengths; attempt++) {
            const fcidc_word a = random_word_in(alphabet, &random, attempt / lengths);
            const fcidc_word b = random_word_in(alphabet, &random, attempt % lengths);
            assert_int_equal(fcidc_lcs_in(alphabet, a, b), naive_lcs_in(alphabet, a, b));
            assert_int_equal(fcidc_distance_in(alphabet, a, b), naive_distance_in(alphabet, a, b));

            const unsigned i = (unsigned)fcidc_random_below(&random, a.length + 1);
            const unsigned j = (unsigned)fcidc_random_below(&random, b.length + 1);
            const unsigned expected = naive_lcs_in(alphabet, fcidc_word_slice_in(alphabet, a, 0, i),
                                                   fcidc_word_slice_in(alphabet, b, 0, j));
            fcidc_lcs_table table;
            fcidc_lcs_table_fill_in(alphabet, a, b, &table);
            assert_int_equal(table.at[i][j], expected);
            const lcs_pattern pattern = lcs_pattern_in(alphabet->width, a);
            const lcs_state read = lcs_read_in(alphabet->width, &pattern, LCS_START,
                                               fcidc_word_slice_in(alphabet, b, 0, j));
            assert_int_equal(lcs_of_prefix(read, i), expected);
        }
    }
}

TEST(rows_of_all_pairs_have_the_published_sums)
{
    /* OEIS A027433 */
    const uint64_t sums[] = {2,     18,     116,     646,     3324,     16302,
                             77356, 358424, 1630988, 7317424, 32458400, 142638568};
    static uint64_t words[1 << COUNT_OF(sums)];
    static uint8_t row[COUNT_OF(words)];
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        words[i] = i;
    }
    for (unsigned length = 1; length <= COUNT_OF(sums); length++) {
        const size_t count = (size_t)1 << length;
        uint64_t sum = 0;
        for (size_t a = 0; a < count; a++) {
            fcidc_lcs_many((fcidc_word){a, length}, words, length, count, row);
            for (size_t b = 0; b < count; b++) {
                sum += row[b];
            }
        }
        assert_int_equal(sum, sums[length - 1]);
    }
}

TEST(one_word_against_many_on_every_path)
{
    FOR_EACH_ALPHABET {
        const unsigned lengths = alphabet->max_length + 1;
        fcidc_random random = {3};
        for (unsigned attempt = 0; attempt < lengths * 3; attempt++) {
            const unsigned length = attempt % lengths;
            const fcidc_word a =
                random_word_in(alphabet, &random, (unsigned)fcidc_random_below(&random, lengths));
            const unsigned cut = (unsigned)fcidc_random_below(&random, a.length + 1);
            uint64_t others[300];
            uint8_t expected[COUNT_OF(others) + 1] = {0};
            const size_t count = fcidc_random_below(&random, COUNT_OF(others));
            for (size_t i = 0; i < count; i++) {
                others[i] = random_word_in(alphabet, &random, length).bits;
                expected[i] = (uint8_t)naive_lcs_in(alphabet, a, (fcidc_word){others[i], length});
            }
            for (vector_path path = 0; path <= vector_best(); path++) {
                uint8_t lcs[sizeof expected] = {0};
                lcs_many(path, alphabet, fcidc_word_slice_in(alphabet, a, 0, cut),
                         fcidc_word_slice_in(alphabet, a, cut, a.length - cut), others, length,
                         count, lcs);
                assert_memory_equal(lcs, expected, sizeof lcs);
            }
        }
    }
}

TEST(rows_against_a_panel_on_every_path)
{
    FOR_EACH_ALPHABET {
        enum { ROWS = 6 };
        const unsigned lengths = alphabet->max_length + 1;
        fcidc_random random = {4};
        for (unsigned attempt = 0; attempt < lengths * 3; attempt++) {
            /* The columns differ in all their symbols, or share a head. */
            const unsigned length = attempt % lengths;
            const unsigned varying =
                MIN_OF(length, (alphabet->max_length >> attempt / lengths) + attempt % 3 - 1);
            const uint64_t base = random_word_in(alphabet, &random, length).bits;
            uint64_t columns[PANEL_WORDS];
            for (size_t j = 0; j < PANEL_WORDS; j++) {
                columns[j] = base ^ random_word_in(alphabet, &random, varying).bits;
            }
            /* Each row shares a prefix, of any length, with the one before. */
            uint64_t rows[ROWS];
            uint8_t expected[ROWS][PANEL_WORDS];
            for (size_t i = 0; i < ROWS; i++) {
                const unsigned fresh = (unsigned)fcidc_random_below(&random, length + 1);
                rows[i] = (i > 0 ? rows[i - 1] : columns[0]) ^
                          random_word_in(alphabet, &random, fresh).bits;
                for (size_t j = 0; j < PANEL_WORDS; j++) {
                    expected[i][j] = (uint8_t)naive_lcs_in(alphabet, (fcidc_word){rows[i], length},
                                                           (fcidc_word){columns[j], length});
                }
            }
            for (vector_path path = 0; path <= vector_best(); path++) {
                lcs_panel panel;
                uint8_t lcs[ROWS][PANEL_WORDS];
                lcs_panel_fill(&panel, path, alphabet, columns, length);
                lcs_panel_rows(&panel, rows, ROWS, lcs);
                assert_memory_equal(lcs, expected, sizeof lcs);
            }
        }
    }
}

TEST(the_banded_lcs_decides_as_the_distance_would)
{
    FOR_EACH_ALPHABET {
        fcidc_random random = {5};
        unsigned close_pairs = 0;
        for (unsigned attempt = 0; attempt < 4000; attempt++) {
            const fcidc_word word =
                random_word_in(alphabet, &random, 1 + attempt % alphabet->max_length);
            const fcidc_word text = random_word_in(alphabet, &random, word.length);
            const unsigned radius = (unsigned)fcidc_random_below(
                &random, word.length * (alphabet->size - 1) / alphabet->size + 1);
            unsigned done = (unsigned)fcidc_random_below(&random, word.length + 1);
            banded_lcs next = banded_lcs_start(alphabet->width, word, radius,
                                               fcidc_word_slice_in(alphabet, text, 0, done));
            for (; next.lacking > 0 && next.lacking <= (int)(word.length - done); done++) {
                banded_lcs_read(alphabet->width, &next, fcidc_word_symbol_in(alphabet, text, done),
                                word.length, &next);
            }
            const bool close = naive_distance_in(alphabet, word, text) <= 2 * radius;
            assert_int_equal(next.lacking <= 0, close);
            close_pairs += close;
        }
        assert_in_range(close_pairs, 1000, 3000);
    }
}

TEST(the_examples_in_the_headers_hold)
{
    const fcidc_word word = {0x3, 4};
    const struct {
        fcidc_word text;
        uint64_t zeros;
        int lacking;
    } cases[] = {{{0x1, 1}, 0x0, 3},
                 {{0x3, 2}, 0x0, 3},
                 {{0x2, 2}, 0x1, 2},
                 {{0x5, 3}, 0x5, 1},
                 {{0xb, 4}, 0xd, 0}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const banded_lcs read = banded_lcs_start(1, word, 1, cases[i].text);
        assert_int_equal(~read.state, cases[i].zeros);
        assert_int_equal(read.lacking, cases[i].lacking);
    }
    const banded_lcs after_10 = banded_lcs_start(1, word, 1, (fcidc_word){0x2, 2});
    assert_int_equal(banded_lcs_tolerance(1, &after_10, 1, 2), 1);
    assert_int_equal(~lcs_read_in(1, &after_10.word, LCS_START, (fcidc_word){0x5, 3}), 0x5);
}

TEST(bases_are_read_in_each_of_their_spellings)
{
    const char *const spellings[] = {"GATC", "gatc", "GAUC", "gauC", "2031"};
    fcidc_word word;
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        assert_ok(fcidc_word_parse_in(&fcidc_dna_or_digits, spellings[i], &word, NULL));
        assert_int_equal(word.bits, 2 * 64 + 0 * 16 + 3 * 4 + 1);
        assert_string_equal(fcidc_word_format_in(&fcidc_dna, word).text, "GATC");
    }
    assert_string_equal(
        fcidc_word_format_in(&fcidc_dna, fcidc_word_flip_in(&fcidc_dna, word, 2)).text, "GAAC");
    assert_ptr_equal(fcidc_alphabet_detect(",ac", NULL), &fcidc_dna);
    assert_ptr_equal(fcidc_alphabet_detect("01A", NULL), &fcidc_binary);
    assert_null(fcidc_alphabet_detect("N", NULL));

    fcidc_blocks blocks;
    fcidc_error error;
    assert_int_equal(fcidc_word_parse_in(&fcidc_dna, "2031", &word, NULL), FCIDC_BAD_INPUT);
    assert_int_equal(fcidc_blocks_parse_in(&fcidc_dna, "AC,GN", &blocks, &error), FCIDC_BAD_INPUT);
    assert_string_equal(error.message,
                        "'AC,GN' is not a DNA word: character 5 must be A, C, G or T");
    char text[34] = "";
    memset(text, 'T', 33);
    assert_int_equal(fcidc_word_parse_in(&fcidc_dna, text, &word, &error), FCIDC_BAD_INPUT);
    assert_contains(error.message, "33 bases; allowed: 0 to 32");
}

int main(void)
{
    for (vector_path path = vector_best() + 1; path < VECTOR_PATHS; path++) {
        printf("not tested: the %s path, which this processor lacks\n", vector_name(path));
    }
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(words_are_read_as_they_are_written),
        cmocka_unit_test(reversal_complement_and_runs),
        cmocka_unit_test(a_comma_marks_the_blocks),
        cmocka_unit_test(a_bad_word_is_refused_with_its_cause),
        cmocka_unit_test(example_2_5_is_one_deletion_and_one_insertion),
        cmocka_unit_test(example_2_11_meets_the_bound_from_runs),
        cmocka_unit_test(every_scalar_form_agrees_with_the_recurrence),
        cmocka_unit_test(rows_of_all_pairs_have_the_published_sums),
        cmocka_unit_test(one_word_against_many_on_every_path),
        cmocka_unit_test(rows_against_a_panel_on_every_path),
        cmocka_unit_test(the_banded_lcs_decides_as_the_distance_would),
        cmocka_unit_test(the_examples_in_the_headers_hold),
        cmocka_unit_test(bases_are_read_in_each_of_their_spellings),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
