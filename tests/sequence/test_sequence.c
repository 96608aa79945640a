#include "core/base/error.h"
#include "core/base/number.h"
#include "support/check.h"
#include "support/naive.h"

#include <fcidc/sequence.h>

enum { LONGEST = 300 };

static size_t textbook_distance(const uint8_t *a, size_t m, const uint8_t *b, size_t n)
{
    size_t rows[2][LONGEST + 1] = {{0}};
    for (size_t i = 1; i <= m; i++) {
        for (size_t j = 1; j <= n; j++) {
            rows[i % 2][j] = a[i - 1] == b[j - 1] ? rows[1 - i % 2][j - 1] + 1
                                                  : MAX_OF(rows[1 - i % 2][j], rows[i % 2][j - 1]);
        }
    }
    return m + n - 2 * rows[m % 2][n];
}

TEST(every_byte_is_read_as_the_alphabet_reads_it)
{
    const fcidc_alphabet *const spellings[] = {&fcidc_binary, &fcidc_dna, &fcidc_dna_or_digits};
    fcidc_sequence word = {0};
    fcidc_random random = {1};
    for (size_t i = 0; i < COUNT_OF(spellings) * 256 * 8; i++) {
        const fcidc_alphabet *alphabet = spellings[i / 256 % COUNT_OF(spellings)];
        const size_t length = 1 + fcidc_random_below(&random, 70);
        const size_t place = fcidc_random_below(&random, length);
        char text[80];
        char again[80];
        assert_ok(fcidc_sequence_random(alphabet, length, &random, &word, NULL));
        fcidc_sequence_format(alphabet, &word, text);
        text[place] = (char)i;
        const int symbol = fcidc_alphabet_symbol(alphabet, text[place]);
        fcidc_error error;
        const fcidc_status status = fcidc_sequence_parse(alphabet, text, length, &word, &error);
        if (symbol < 0) {
            assert_int_equal(status, FCIDC_BAD_INPUT);
            assert_int_equal(strtoul(strstr(error.message, "character ") + 10, NULL, 10),
                             place + 1);
            continue;
        }
        assert_int_equal(status, FCIDC_OK);
        assert_int_equal(word.symbols[place], symbol);
        text[place] = alphabet->letters[symbol];
        fcidc_sequence_format(alphabet, &word, again);
        assert_string_equal(again, text);
    }
    fcidc_sequence_free(&word);
}

TEST(a_seed_makes_the_errors_that_it_makes_in_a_short_word)
{
    FOR_EACH_ALPHABET {
        for (uint64_t seed = 0; seed < 50; seed++) {
            fcidc_random randoms[2] = {{seed}, {seed}};
            fcidc_received received = {""};
            fcidc_sequence word = {0};
            for (int i = 0; i < 40; i++) {
                char text[FCIDC_MAX_RECEIVED + 1];
                const fcidc_edit edit = fcidc_sequence_draw_edit(alphabet, &word, &randoms[0]);
                assert_int_equal(
                    edit.bit, fcidc_received_random_edit_in(alphabet, &received, &randoms[1]).bit);
                assert_ok(fcidc_sequence_edit(&word, edit, NULL));
                fcidc_sequence_format(alphabet, &word, text);
                assert_string_equal(text, received.text);
            }
            const fcidc_edit past = {true, (unsigned)word.length, 0};
            assert_int_equal(fcidc_sequence_edit(&word, past, NULL), FCIDC_BAD_INPUT);
            fcidc_sequence_free(&word);
        }
    }
}

static void check_stretches(const fcidc_sequence_alignment *found, const fcidc_sequence *a,
                            size_t split_a, const fcidc_sequence *b, size_t split_b)
{
    size_t matches[2][2] = {{0}};
    fcidc_match_run last = {0};
    for (size_t i = 0; i < found->count; i++) {
        const fcidc_match_run next = found->stretches[i];
        assert_true(next.a >= last.a + last.length && next.a + next.length <= a->length);
        assert_true(next.b >= last.b + last.length && next.b + next.length <= b->length);
        assert_memory_equal(a->symbols + next.a, b->symbols + next.b, next.length);
        matches[next.a >= split_a][next.b >= split_b] += next.length;
        last = next;
    }
    assert_memory_equal(matches, ((size_t[]){found->n11, found->n12, found->n21, found->n22}),
                        sizeof matches);
    assert_int_equal(found->n11 + found->n12 + found->n21 + found->n22, found->lcs);
    assert_int_equal(found->n12 + found->n21 > 0, found->loss > 0);
}

TEST(alignments_are_optimal)
{
    fcidc_random random = {2};
    fcidc_sequence a = {0};
    fcidc_sequence b = {0};
    for (unsigned round = 0; round < 600; round++) {
        const fcidc_alphabet *alphabet = round % 2 == 0 ? &fcidc_binary : &fcidc_dna;
        const uint64_t bound = round % 5 == 0 ? 6 : LONGEST - 10;
        fcidc_random copy = {round};
        assert_ok(
            fcidc_sequence_random(alphabet, fcidc_random_below(&random, bound), &copy, &a, NULL));
        copy.state = round % 3 == 0 ? ~round : round;
        assert_ok(fcidc_sequence_random(
            alphabet, round % 3 == 0 ? fcidc_random_below(&random, bound) : a.length, &copy, &b,
            NULL));
        if (round % 7 == 0) { /* a long run makes carries pass whole limbs */
            memset(b.symbols, 0, b.length * 2 / 3);
        }
        for (unsigned i = 0; i < round % 10; i++) {
            assert_ok(
                fcidc_sequence_edit(&b, fcidc_sequence_draw_edit(alphabet, &b, &random), NULL));
        }
        const size_t x = fcidc_random_below(&random, a.length + 1);
        const size_t y = round % 4 == 0 ? MIN_OF(x, b.length) : b.length / 2;
        fcidc_sequence_alignment *found = NULL;
        size_t distance = 0;
        assert_ok(fcidc_sequence_align(&a, x, &b, y, NULL, &found, NULL));
        assert_ok(fcidc_sequence_distance(&a, &b, NULL, &distance, NULL));
        assert_int_equal(distance, textbook_distance(a.symbols, a.length, b.symbols, b.length));
        assert_int_equal(found->distance, distance);
        assert_int_equal(found->message_distance, textbook_distance(a.symbols, x, b.symbols, y));
        assert_int_equal(
            found->redundancy_distance,
            textbook_distance(a.symbols + x, a.length - x, b.symbols + y, b.length - y));
        check_stretches(found, &a, x, &b, y);
        free(found);
    }
    assert_ok(fcidc_sequence_random(&fcidc_dna, FCIDC_MAX_ALIGNED + 1, &random, &a, NULL));
    assert_int_equal(fcidc_sequence_align(&a, 0, &b, 0, NULL, NULL, NULL), FCIDC_BAD_INPUT);
    fcidc_sequence_free(&a);
    fcidc_sequence_free(&b);
}

TEST(a_burst_of_deletions_is_one_gap)
{
    fcidc_sequence a = {0};
    fcidc_sequence b = {0};
    fcidc_sequence_alignment *found = NULL;
    assert_ok(fcidc_sequence_parse(&fcidc_dna, "TCATGACATC", 10, &a, NULL));
    assert_ok(fcidc_sequence_parse(&fcidc_dna, "TCATC", 5, &b, NULL));
    assert_ok(fcidc_sequence_align(&a, a.length, &b, b.length, NULL, &found, NULL));
    assert_int_equal(found->count, 2);
    assert_int_equal(found->stretches[0].a, 0);
    assert_int_equal(found->stretches[1].a + found->stretches[1].length, a.length);
    free(found);
    fcidc_sequence_free(&a);
    fcidc_sequence_free(&b);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_byte_is_read_as_the_alphabet_reads_it),
        cmocka_unit_test(a_seed_makes_the_errors_that_it_makes_in_a_short_word),
        cmocka_unit_test(alignments_are_optimal),
        cmocka_unit_test(a_burst_of_deletions_is_one_gap),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
