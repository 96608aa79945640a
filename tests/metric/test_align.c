#include "core/base/error.h"
#include "core/base/number.h"
#include "support/check.h"
#include "support/naive.h"

static fcidc_blocks blocks_of(const char *text)
{
    fcidc_blocks blocks;
    assert_ok(fcidc_blocks_parse(text, &blocks, NULL));
    return blocks;
}

static fcidc_blocks random_blocks(const fcidc_alphabet *alphabet, fcidc_random *random,
                                  unsigned longest)
{
    const unsigned length = (unsigned)fcidc_random_below(random, longest + 1);
    const fcidc_word word = random_word_in(alphabet, random, length);
    return (fcidc_blocks){word, (unsigned)fcidc_random_below(random, length + 1)};
}

/* Also checks that the matches are an optimal alignment, and that the counts describe them. */
static fcidc_alignment aligned(const fcidc_alphabet *alphabet, fcidc_blocks a, fcidc_blocks b,
                               uint64_t index)
{
    fcidc_alignment alignment;
    assert_ok(fcidc_align_in(alphabet, a, b, index, &alignment, NULL));
    assert_int_equal(alignment.lcs, naive_lcs_in(alphabet, a.word, b.word));
    assert_int_equal(alignment.distance, naive_distance_in(alphabet, a.word, b.word));
    assert_int_equal(alignment.common.length, alignment.lcs);
    unsigned counts[2][2] = {{0}};
    for (unsigned m = 0; m < alignment.lcs; m++) {
        const fcidc_match match = alignment.matches[m];
        assert_true(match.a < a.word.length && match.b < b.word.length);
        assert_true(m == 0 ||
                    (alignment.matches[m - 1].a < match.a && alignment.matches[m - 1].b < match.b));
        assert_int_equal(fcidc_word_symbol_in(alphabet, a.word, match.a),
                         fcidc_word_symbol_in(alphabet, alignment.common, m));
        assert_int_equal(fcidc_word_symbol_in(alphabet, b.word, match.b),
                         fcidc_word_symbol_in(alphabet, alignment.common, m));
        counts[match.a >= a.split][match.b >= b.split]++;
    }
    const unsigned given[2][2] = {{alignment.n11, alignment.n12}, {alignment.n21, alignment.n22}};
    assert_memory_equal(given, counts, sizeof counts);
    return alignment;
}

TEST(example_3_17_loses_the_most_that_can_be_lost)
{
    const fcidc_alignment alignment =
        aligned(&fcidc_binary, blocks_of("0000,10111"), blocks_of("1111,00000"), 0);
    assert_int_equal(alignment.message_distance, 8);
    assert_int_equal(alignment.redundancy_distance, 8);
    assert_int_equal(alignment.distance, 8);
    assert_int_equal(alignment.loss, 2 * 4);
}

TEST(example_3_23_matches_a_message_with_a_redundancy)
{
    const fcidc_alignment alignment =
        aligned(&fcidc_binary, blocks_of("0000,101110"), blocks_of("1111,000000"), 0);
    assert_int_equal(alignment.message_distance, 8);
    assert_int_equal(alignment.redundancy_distance, 8);
    assert_int_equal(alignment.distance, 8);
    assert_int_equal(alignment.loss, 8);
    assert_int_equal(alignment.n12, 4);
    assert_int_equal(alignment.n22, 2);
    assert_string_equal(fcidc_word_format(alignment.common).text, "000000");
}

/* The sets of `wanted` matches from positions (i, j) on. */
static uint64_t naive_count(const fcidc_alphabet *alphabet, fcidc_word a, fcidc_word b, unsigned i,
                            unsigned j, unsigned wanted)
{
    uint64_t count = wanted == 0;
    for (unsigned x = i; wanted > 0 && x < a.length; x++) {
        for (unsigned y = j; y < b.length; y++) {
            if (fcidc_word_symbol_in(alphabet, a, x) == fcidc_word_symbol_in(alphabet, b, y)) {
                count += naive_count(alphabet, a, b, x + 1, y + 1, wanted - 1);
            }
        }
    }
    return count;
}

/* Each comes after the one before it in a strict order, so none is given twice. */
static void assert_before(const fcidc_alignment *first, const fcidc_alignment *second)
{
    const unsigned crossings[2] = {first->n12 + first->n21, second->n12 + second->n21};
    assert_true(crossings[0] <= crossings[1]);
    assert_true(crossings[0] < crossings[1] ||
                memcmp(first->matches, second->matches, first->lcs * sizeof(fcidc_match)) < 0);
}

TEST(every_optimal_alignment_comes_once_with_fewest_crossings_first)
{
    FOR_EACH_ALPHABET {
        fcidc_random random = {1};
        for (unsigned attempt = 0; attempt < 1500; attempt++) {
            const fcidc_blocks a = random_blocks(alphabet, &random, 9);
            const fcidc_blocks b = random_blocks(alphabet, &random, 9);
            const fcidc_alignment first = aligned(alphabet, a, b, 0);
            assert_int_equal(first.count, naive_count(alphabet, a.word, b.word, 0, 0, first.lcs));
            fcidc_alignment previous = first;
            for (uint64_t index = 1; index < first.count; index++) {
                const fcidc_alignment next = aligned(alphabet, a, b, index);
                assert_before(&previous, &next);
                previous = next;
            }
            const fcidc_alignment wrapped = aligned(alphabet, a, b, first.count);
            assert_memory_equal(wrapped.matches, first.matches, first.lcs * sizeof(fcidc_match));
        }
    }
}

TEST(the_first_alignment_crosses_exactly_when_something_is_lost)
{
    FOR_EACH_ALPHABET {
        fcidc_random random = {2};
        for (unsigned attempt = 0; attempt < 300; attempt++) {
            const fcidc_blocks a = random_blocks(alphabet, &random, alphabet->max_length);
            const fcidc_blocks b = random_blocks(alphabet, &random, alphabet->max_length);
            const fcidc_alignment first = aligned(alphabet, a, b, 0);
            assert_int_equal(first.n12 + first.n21 > 0, first.loss > 0);
            if (first.count > 1) {
                const fcidc_alignment last = aligned(alphabet, a, b, first.count - 1);
                assert_before(&first, &last);
            }
        }
    }
}

TEST(huge_counts_are_exact)
{
    const fcidc_blocks a = {{0, 64}, 32};
    const fcidc_blocks b = {{0, 32}, 16};
    assert_int_equal(aligned(&fcidc_binary, a, b, UINT64_MAX).count,
                     UINT64_C(1832624140942590534)); /* C(64, 32) */
}

TEST(a_split_outside_the_word_is_refused)
{
    fcidc_alignment alignment;
    fcidc_error error;
    assert_int_equal(fcidc_align((fcidc_blocks){{0, 3}, 4}, blocks_of("0"), 0, &alignment, &error),
                     FCIDC_BAD_INPUT);
    assert_contains(error.message, "0 to 3");
}

TEST(lemmas_3_14_3_15_and_3_18_bound_a_codeword_by_its_blocks)
{
    FOR_EACH_ALPHABET {
        fcidc_random random = {314};
        for (unsigned attempt = 0; attempt < 20000; attempt++) {
            const unsigned k = 1 + (unsigned)fcidc_random_below(&random, attempt % 2 == 0 ? 4 : 20);
            const unsigned r = (unsigned)fcidc_random_below(
                &random, attempt % 3 == 0 ? 6 : alphabet->max_length + 1 - k);
            const fcidc_word x = random_word_in(alphabet, &random, k);
            const fcidc_word y = random_word_in(alphabet, &random, k);
            const fcidc_word p = random_word_in(alphabet, &random, r);
            const fcidc_word q = random_word_in(alphabet, &random, r);
            const unsigned lcs = fcidc_lcs_in(alphabet, fcidc_word_join_in(alphabet, x, p),
                                              fcidc_word_join_in(alphabet, y, q));
            const unsigned lcs_sum = fcidc_lcs_in(alphabet, x, y) + fcidc_lcs_in(alphabet, p, q);
            assert_in_range(lcs, lcs_sum, lcs_sum + MIN_OF(k, r));
            assert_true(lcs <= k + fcidc_lcs_in(alphabet, p, q) &&
                        lcs <= r + fcidc_lcs_in(alphabet, x, y));

            const unsigned distance = fcidc_distance_in(
                alphabet, fcidc_word_join_in(alphabet, x, p), fcidc_word_join_in(alphabet, y, q));
            assert_in_range(fcidc_distance_in(alphabet, x, y) + fcidc_distance_in(alphabet, p, q),
                            distance, distance + 2 * MIN_OF(k, r));
            assert_true(distance >= fcidc_distance_in(alphabet, x, y) &&
                        distance >= fcidc_distance_in(alphabet, p, q));
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(example_3_17_loses_the_most_that_can_be_lost),
        cmocka_unit_test(example_3_23_matches_a_message_with_a_redundancy),
        cmocka_unit_test(every_optimal_alignment_comes_once_with_fewest_crossings_first),
        cmocka_unit_test(the_first_alignment_crosses_exactly_when_something_is_lost),
        cmocka_unit_test(huge_counts_are_exact),
        cmocka_unit_test(a_split_outside_the_word_is_refused),
        cmocka_unit_test(lemmas_3_14_3_15_and_3_18_bound_a_codeword_by_its_blocks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
