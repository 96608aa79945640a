#include "core/base/error.h"
#include "core/base/number.h"
#include "core/metric/descendants.h"
#include "support/check.h"
#include "support/naive.h"

enum { LONGEST = 12, MOST_WORDS = 1 << LONGEST };

typedef struct {
    const fcidc_alphabet *alphabet;
    size_t count;
    uint64_t words[MOST_WORDS];
} word_list;

static unsigned ball_length(fcidc_ball_kind kind, unsigned length, unsigned t)
{
    const unsigned lengths[] = {length - t, length + t, length};
    return lengths[kind];
}

static void naive_ball(const fcidc_alphabet *alphabet, fcidc_ball_kind kind, fcidc_word centre,
                       unsigned t, word_list *ball)
{
    ball->count = 0;
    if (kind == FCIDC_BALL_DELETIONS && t > centre.length) {
        return;
    }
    const unsigned length = ball_length(kind, centre.length, t);
    const unsigned radius = kind == FCIDC_BALL_INSDEL ? 2 * t : t;
    for (uint64_t bits = 0; bits < fcidc_word_count(alphabet, length); bits++) {
        if (naive_distance_in(alphabet, centre, (fcidc_word){bits, length}) <= radius) {
            ball->words[ball->count++] = bits;
        }
    }
}

static bool collect_text(void *user, const char *word)
{
    word_list *list = user;
    list->words[list->count++] = word_of_in(list->alphabet, word).bits;
    return list->count < MOST_WORDS;
}

static int compare_words(const void *a, const void *b)
{
    return (*(const uint64_t *)a > *(const uint64_t *)b) -
           (*(const uint64_t *)a < *(const uint64_t *)b);
}

static void assert_same_list(const word_list *a, const word_list *b)
{
    assert_int_equal(a->count, b->count);
    assert_memory_equal(a->words, b->words, a->count * sizeof a->words[0]);
}

static void assert_same_set(word_list *unsorted, const word_list *sorted)
{
    qsort(unsorted->words, unsorted->count, sizeof unsorted->words[0], compare_words);
    assert_same_list(unsorted, sorted);
}

static uint64_t size_of(const fcidc_alphabet *alphabet, fcidc_ball_kind kind, fcidc_word centre,
                        unsigned t)
{
    uint64_t size = 0;
    assert_ok(fcidc_ball_size_in(alphabet, kind, centre, t, NULL, &size, NULL));
    return size;
}

static void check_descendants(const fcidc_alphabet *alphabet, fcidc_word centre, unsigned t,
                              const word_list *expected)
{
    static word_list got;
    got.count = descendants_list_in(alphabet, centre, t, got.words);
    assert_same_set(&got, expected);
    assert_true(got.count <= descendants_most_in(alphabet, centre.length, t));
}

TEST(every_ball_agrees_with_its_definition)
{
    FOR_EACH_ALPHABET {
        static word_list expected;
        static word_list got;
        const unsigned longest = LONGEST / alphabet->width;
        got.alphabet = alphabet;
        fcidc_random random = {1};
        for (unsigned attempt = 0; attempt < 1500; attempt++) {
            const fcidc_ball_kind kind = attempt % 3;
            const fcidc_word centre = random_word_in(alphabet, &random, attempt / 3 % longest);
            const unsigned room = kind == FCIDC_BALL_INSERTIONS ? longest - centre.length : 8;
            const unsigned t = (unsigned)fcidc_random_below(&random, room);
            naive_ball(alphabet, kind, centre, t, &expected);
            assert_int_equal(size_of(alphabet, kind, centre, t), expected.count);
            got.count = 0;
            fcidc_ball_visit_in(alphabet, kind, centre, t, collect_text, &got);
            assert_same_list(&got, &expected);
            if (kind == FCIDC_BALL_DELETIONS) {
                check_descendants(alphabet, centre, t, &expected);
            } else if (kind == FCIDC_BALL_INSERTIONS) {
                got.count = supersequences_list_in(alphabet, centre, t, got.words);
                assert_same_set(&got, &expected);
            }
        }
    }
}

static bool count_word(void *user, const char *word)
{
    (void)word;
    ++*(uint64_t *)user;
    return true;
}

TEST(long_words_are_counted_as_they_are_listed)
{
    FOR_EACH_ALPHABET {
        static word_list listed;
        listed.alphabet = alphabet;
        fcidc_random random = {2};
        for (unsigned attempt = 0; attempt < 36; attempt++) {
            const fcidc_ball_kind kind = attempt % 3;
            const bool is_long = attempt >= 12;
            const fcidc_word centre =
                random_word_in(alphabet, &random,
                               is_long ? alphabet->max_length - attempt % 2 : 18 / alphabet->width);
            const unsigned t = !is_long ? 4 : kind != FCIDC_BALL_INSDEL || attempt == 35 ? 2 : 1;
            uint64_t visited = 0;
            fcidc_ball_visit_in(alphabet, kind, centre, t, count_word, &visited);
            assert_int_equal(size_of(alphabet, kind, centre, t), visited);
            if (kind == FCIDC_BALL_DELETIONS) {
                listed.count = 0;
                fcidc_ball_visit_in(alphabet, kind, centre, t, collect_text, &listed);
                check_descendants(alphabet, centre, t, &listed);
            }
        }
    }
}

TEST(the_largest_sizes_have_their_closed_forms)
{
    /* A word is within 2t of 0…0 exactly when it has at most t ones. */
    const fcidc_word zeros = {0, 64};
    assert_int_equal(size_of(&fcidc_binary, FCIDC_BALL_INSDEL, zeros, 16),
                     supersequences_count_in(&fcidc_binary, 48, 16));
    assert_int_equal(supersequences_count_in(&fcidc_binary, 48, 16), UINT64_C(713250450657109));
    assert_int_equal(size_of(&fcidc_binary, FCIDC_BALL_DELETIONS, zeros, 16), 1);
    assert_int_equal(supersequences_count_in(&fcidc_binary, 64, 64), UINT64_MAX);
    const fcidc_word alternating = {UINT64_MAX / 3, 64};
    for (unsigned t = 0; t <= 65; t++) {
        assert_int_equal(descendants_count_in(&fcidc_binary, alternating, t),
                         descendants_most_in(&fcidc_binary, 64, t));
    }
}

static bool stop_at_third(void *user, const char *word)
{
    assert_int_equal(strlen(word), 80);
    return ++*(unsigned *)user < 3;
}

static bool never(void *user, const fcidc_progress *progress)
{
    (void)user;
    (void)progress;
    return false;
}

TEST(large_balls_can_be_stopped_and_are_refused_past_the_limits)
{
    const fcidc_word centre = random_word(&(fcidc_random){3}, 64);
    unsigned visited = 0;
    fcidc_ball_visit(FCIDC_BALL_INSERTIONS, centre, 16, stop_at_third, &visited);
    assert_int_equal(visited, 3);

    uint64_t size = 0;
    fcidc_error error;
    const fcidc_control stopped = {.keep_going = never};
    const fcidc_control small = {.memory_limit = 1 << 20};
    assert_int_equal(fcidc_ball_size(FCIDC_BALL_INSDEL, centre, 16, &stopped, &size, &error),
                     FCIDC_STOPPED);
    assert_int_equal(fcidc_ball_size(FCIDC_BALL_INSDEL, centre, 16, &small, &size, &error),
                     FCIDC_PAST_LIMIT);
    assert_contains(error.message, "the limit is 1 MB");
    assert_int_equal(fcidc_ball_size(FCIDC_BALL_INSDEL, centre, 17, NULL, &size, &error),
                     FCIDC_BAD_INPUT);
    assert_contains(error.message, "0 to 16");
}

static bool lists_meet(const word_list *a, const word_list *b)
{
    for (size_t i = 0; i < a->count; i++) {
        for (size_t j = 0; j < b->count; j++) {
            if (a->words[i] == b->words[j]) {
                return true;
            }
        }
    }
    return false;
}

TEST(proposition_3_5_close_words_share_a_descendant_and_a_supersequence)
{
    static word_list lists[2];
    fcidc_random random = {35};
    unsigned close_pairs = 0;
    for (unsigned attempt = 0; attempt < 600; attempt++) {
        const unsigned t = 1 + attempt % 3;
        const fcidc_word a = random_word(&random, 3 + attempt % 10);
        const fcidc_word b = random_word(&random, a.length);
        const bool close = fcidc_distance(a, b) <= 2 * t;
        close_pairs += close;
        lists[0].count = descendants_list_in(&fcidc_binary, a, t, lists[0].words);
        lists[1].count = descendants_list_in(&fcidc_binary, b, t, lists[1].words);
        assert_int_equal(lists_meet(&lists[0], &lists[1]), close);
        lists[0].count = supersequences_list_in(&fcidc_binary, a, t, lists[0].words);
        lists[1].count = supersequences_list_in(&fcidc_binary, b, t, lists[1].words);
        assert_int_equal(lists_meet(&lists[0], &lists[1]), close);
    }
    assert_in_range(close_pairs, 100, 500);
}

TEST(the_largest_balls_are_the_reference_ones)
{
    const unsigned sizes[2][7] = {{4, 7, 11, 17, 25, 34, 45}, {4, 8, 16, 31, 60, 105, 191}};
    for (unsigned t = 1; t <= 2; t++) {
        for (unsigned length = 2; length <= 8; length++) {
            const fcidc_largest_ball largest = fcidc_ball_largest(length, t);
            assert_true(largest.exact);
            assert_int_equal(largest.size, sizes[t - 1][length - 2]);
        }
    }
}

TEST(the_largest_ball_is_the_greatest_size_or_a_bound_on_it)
{
    for (unsigned length = 0; length <= 12; length++) {
        for (unsigned t = 0; t <= (length <= 10 ? length + 1 : 2); t++) {
            uint64_t greatest = 0;
            for (uint64_t bits = 0; bits >> length == 0; bits++) {
                const uint64_t size =
                    size_of(&fcidc_binary, FCIDC_BALL_INSDEL, (fcidc_word){bits, length}, t);
                greatest = MAX_OF(greatest, size);
            }
            const fcidc_largest_ball largest = fcidc_ball_largest(length, t);
            assert_in_range(largest.size, greatest, largest.exact ? greatest : 1U << length);
        }
    }
    const fcidc_largest_ball bound = fcidc_ball_largest(40, 2);
    assert_false(bound.exact);
    assert_int_equal(bound.size, 820 * (1 + 40 + 780));
    assert_true(fcidc_ball_largest(1000, 1).exact);
    assert_true(fcidc_ball_largest(100000, 30000).size > 1e300);
}

TEST(balls_of_bases_obey_their_bounds)
{
    const fcidc_alphabet *dna = &fcidc_dna;
    for (unsigned length = 1; length <= 8; length++) {
        for (unsigned t = 0; t <= (length <= 7 ? length : 2); t++) {
            uint64_t greatest[3] = {0};
            /* Renaming the bases keeps every size, so the first may be A and the second A or C. */
            const uint64_t end = MAX_OF(fcidc_word_count(dna, length) / 8, 1);
            for (uint64_t i = 0; i < 3 * end; i++) {
                const uint64_t size = size_of(dna, i % 3, (fcidc_word){i / 3, length}, t);
                greatest[i % 3] = MAX_OF(greatest[i % 3], size);
            }
            assert_int_equal(descendants_most_in(dna, length, t), greatest[FCIDC_BALL_DELETIONS]);
            const fcidc_largest_ball largest = fcidc_ball_largest_in(dna, length, t);
            const uint64_t size = greatest[FCIDC_BALL_INSDEL];
            assert_int_equal(largest.exact, length <= 7 || t <= 1);
            assert_in_range(largest.size, size, largest.exact ? size : 1U << 2 * length);
        }
    }
    uint64_t size = 0;
    assert_int_equal(
        fcidc_ball_size_in(dna, FCIDC_BALL_INSERTIONS, (fcidc_word){0, 32}, 16, NULL, &size, NULL),
        FCIDC_PAST_LIMIT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_ball_agrees_with_its_definition),
        cmocka_unit_test(long_words_are_counted_as_they_are_listed),
        cmocka_unit_test(the_largest_sizes_have_their_closed_forms),
        cmocka_unit_test(large_balls_can_be_stopped_and_are_refused_past_the_limits),
        cmocka_unit_test(proposition_3_5_close_words_share_a_descendant_and_a_supersequence),
        cmocka_unit_test(the_largest_balls_are_the_reference_ones),
        cmocka_unit_test(the_largest_ball_is_the_greatest_size_or_a_bound_on_it),
        cmocka_unit_test(balls_of_bases_obey_their_bounds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
