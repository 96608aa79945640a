#include "core/base/error.h"
#include "core/base/number.h"
#include "core/code/conflict.h"
#include "support/check.h"
#include "support/naive.h"

#include <fcidc/code.h>

#include <math.h>

enum { MOST_WORDS = 1 << 13 };

typedef struct {
    uint64_t words[MOST_WORDS];
    uint32_t values[MOST_WORDS];
    word_list list;
} sample;

static size_t naive_partner(const word_list *list, size_t b)
{
    size_t a = 0;
    while (a < b && (list->values[a] == list->values[b] ||
                     naive_distance_in(list->alphabet, (fcidc_word){list->words[a], list->length},
                                       (fcidc_word){list->words[b], list->length}) > 2 * list->t)) {
        a++;
    }
    return a;
}

/* A random word, or an earlier one with a few symbols moved, so that many pairs are nearly too
 * close; it ends in one of `tails`. */
static uint64_t draw_word(fcidc_random *random, const word_list *list, const fcidc_word tails[4])
{
    const fcidc_alphabet *alphabet = list->alphabet;
    const unsigned k = list->length - tails[0].length;
    fcidc_word word = random_word_in(alphabet, random, k);
    if (list->size > 0 && fcidc_random_below(random, 2) == 0) {
        word.bits = list->words[fcidc_random_below(random, list->size)] >>
                    tails[0].length * alphabet->width;
        for (unsigned moved = 0; moved <= list->t; moved++) {
            const unsigned gap = (unsigned)fcidc_random_below(random, k);
            const fcidc_word before = fcidc_word_slice_in(alphabet, word, 0, gap);
            const fcidc_word after = fcidc_word_slice_in(alphabet, word, gap + 1, k - gap - 1);
            word = fcidc_word_join_in(alphabet, fcidc_word_join_in(alphabet, before, after),
                                      random_word_in(alphabet, random, 1));
        }
    }
    return fcidc_word_join_in(alphabet, word, tails[fcidc_random_below(random, 4)]).bits;
}

/* Draws words, dropping those that conflict among the first `clean` draws. Returns the first
 * conflict by the definition. */
static size_t draw_list(fcidc_random *random, sample *made, unsigned r, size_t clean, size_t draws)
{
    const fcidc_alphabet *alphabet = made->list.alphabet;
    word_list *list = &made->list;
    const uint64_t value_count = 2 + fcidc_random_below(random, 6);
    const fcidc_word tails[] = {random_word_in(alphabet, random, r),
                                random_word_in(alphabet, random, r),
                                {0, r},
                                {fcidc_word_count(alphabet, r) - 1, r}};
    size_t first = SIZE_MAX;
    for (size_t draw = 0; draw < draws; draw++) {
        const size_t b = list->size;
        made->words[b] = draw_word(random, list, tails);
        made->values[b] = (uint32_t)fcidc_random_below(random, value_count);
        const bool conflicts = first == SIZE_MAX && naive_partner(list, b) < b;
        first = conflicts && draw >= clean ? b : first;
        list->size += !conflicts || draw >= clean;
    }
    return MIN_OF(first, list->size);
}

static void check_methods(const word_list *list, unsigned r, size_t expected)
{
    const conflict_method *const methods[] = {&conflict_by_pairs, &conflict_by_levels,
                                              &conflict_by_descendants};
    const fcidc_control controls[] = {{.memory_limit = 1 << 22},
                                      {.threads = 3, .memory_limit = 1 << 22},
                                      {.memory_limit = 400000}};
    for (size_t c = 0; c < COUNT_OF(controls); c++) {
        size_t first = SIZE_MAX;
        for (size_t m = 0; m < COUNT_OF(methods); m++) {
            if (!isinf(methods[m]->cost(list, &controls[c]))) {
                assert_ok(methods[m]->find(list, &controls[c], &first, NULL));
                require(first == expected, "method %zu finds %zu, not %zu, at length %u, t = %u", m,
                        first, expected, list->length, list->t);
            }
        }
        assert_ok(conflict_find_by_components(list, r, &controls[c], &first, NULL));
        assert_int_equal(first, expected);
    }
}

TEST(every_method_finds_the_first_conflict)
{
    FOR_EACH_ALPHABET {
        static sample made;
        fcidc_random random = {1};
        unsigned valid = 0;
        for (unsigned round = 0; round < 256; round++) {
            const unsigned length = 1 + round / 2 % ((round % 2 == 0 ? 18 : 64) / alphabet->width);
            const unsigned most_t = MIN_OF(length, round % 8 <= 1 ? 64U : 3U);
            const unsigned t =
                round % 16 == 2 ? 0 : 1 + (unsigned)fcidc_random_below(&random, most_t);
            const unsigned r = round % 3 == 0 ? length / 2 : 0;
            const size_t draws = 1 + fcidc_random_below(&random, length <= 24 ? 200 : 60);
            made.list = (word_list){alphabet, made.words, made.values, 0, length, t};
            const size_t clean = (size_t)fcidc_random_below(&random, 2 * draws);
            const size_t first = draw_list(&random, &made, r, clean, draws);
            valid += first == made.list.size;
            check_methods(&made.list, r, first);
        }
        assert_in_range(valid, 50, 206);
    }
}

/* The words of 16 bits with VT syndrome 0, after `padding` ones: a code for one deletion. */
static void list_vt_code(sample *made, unsigned padding)
{
    made->list = (word_list){&fcidc_binary, made->words, made->values, 0, 16 + padding, 1};
    for (uint32_t word = 0; word < 1 << 16; word++) {
        unsigned syndrome = 0;
        for (unsigned place = 0; place < 16; place++) {
            syndrome += (place + 1) * (word >> place & 1);
        }
        if (syndrome % 17 == 0) {
            made->words[made->list.size] = ((UINT64_C(1) << padding) - 1) << 16 | word;
            made->values[made->list.size++] = word;
        }
    }
}

TEST(one_bad_word_is_found_anywhere_in_a_large_code)
{
    static sample made;
    fcidc_random random = {2};
    for (unsigned round = 0; round < 6; round++) {
        list_vt_code(&made, round % 2 * 20);
        check_methods(&made.list, 14, made.list.size);
        const size_t b = 1 + fcidc_random_below(&random, made.list.size - 1);
        made.words[b] = made.words[fcidc_random_below(&random, b)] ^ UINT64_C(1) << round;
        check_methods(&made.list, 3 * round, b);

        fcidc_code *code = NULL;
        fcidc_verdict verdict;
        const fcidc_control control = {.threads = 1 + round};
        const unsigned length = made.list.length;
        assert_ok(fcidc_code_from_words(made.words, NULL, made.list.size, length, 9, &code, NULL));
        assert_ok(fcidc_verify(code, 1, &control, &verdict, NULL));
        assert_true(!verdict.valid && verdict.b == b);
        assert_int_equal(verdict.a, naive_partner(&made.list, b));
        assert_int_equal(verdict.received.length, length - verdict.distance / 2);
        assert_int_equal(naive_distance(verdict.received, fcidc_code_word(code, verdict.a).word),
                         1);
        assert_int_equal(naive_distance(verdict.received, fcidc_code_word(code, b).word), 1);
        fcidc_code_release(code);
    }
}

static bool stop_at_once(void *user, const fcidc_progress *progress)
{
    (void)user, (void)progress;
    return false;
}

TEST(a_stopped_method_gives_no_verdict)
{
    static sample made;
    const fcidc_control stop = {.keep_going = stop_at_once};
    size_t first = 0;
    list_vt_code(&made, 0);
    assert_int_equal(conflict_by_pairs.find(&made.list, &stop, &first, NULL), FCIDC_STOPPED);
    assert_int_equal(conflict_by_levels.find(&made.list, &stop, &first, NULL), FCIDC_STOPPED);
    assert_int_equal(conflict_by_descendants.find(&made.list, &stop, &first, NULL), FCIDC_STOPPED);
    assert_int_equal(conflict_find_by_components(&made.list, 4, &stop, &first, NULL),
                     FCIDC_STOPPED);
}

TEST(t_may_exceed_the_length_but_not_the_limit)
{
    fcidc_code *code = NULL;
    fcidc_verdict verdict;
    fcidc_error error;
    assert_ok(fcidc_code_from_words((uint64_t[]){0, 7}, NULL, 2, 3, 3, &code, NULL));
    assert_ok(fcidc_verify(code, 2, NULL, &verdict, NULL));
    assert_true(verdict.valid);
    assert_ok(fcidc_verify(code, FCIDC_MAX_T, NULL, &verdict, NULL));
    assert_true(!verdict.valid && verdict.distance == 6 && verdict.received.length == 0);
    assert_int_equal(fcidc_verify(code, FCIDC_MAX_T + 1, NULL, &verdict, &error), FCIDC_BAD_INPUT);
    assert_contains(error.message, "from 1 to 16");
    fcidc_code_release(code);
}

TEST(one_bad_barcode_is_found_among_many)
{
    static sample made;
    fcidc_random random = {3};
    for (unsigned t = 1; t <= 3; t++) {
        made.list = (word_list){&fcidc_dna, made.words, made.values, 0, 9 + t, t};
        for (unsigned draw = 0; draw < MOST_WORDS; draw++) {
            const size_t b = made.list.size;
            made.words[b] = random_word_in(&fcidc_dna, &random, made.list.length).bits;
            made.values[b] = draw;
            made.list.size += conflict_partner(&made.list, b, 0, b) == b;
        }
        check_methods(&made.list, 3, made.list.size);
        const size_t b = 1 + fcidc_random_below(&random, made.list.size - 1);
        made.words[b] = made.words[fcidc_random_below(&random, b)] >> 2 * t;
        check_methods(&made.list, 2, b);
    }
}

TEST(the_largest_t_follows_from_the_least_distance)
{
    fcidc_random random = {4};
    FOR_EACH_ALPHABET {
        for (unsigned round = 0; round < 200; round++) {
            const unsigned length = 1 + round % alphabet->max_length;
            const size_t size = 1 + fcidc_random_below(&random, 5);
            uint64_t words[5];
            unsigned least = 2 * length + 2;
            for (size_t b = 0; b < size; b++) {
                const fcidc_word word = random_word_in(alphabet, &random, length);
                words[b] = word.bits;
                for (size_t a = 0; a < b; a++) {
                    least = MIN_OF(
                        least, naive_distance_in(alphabet, word, (fcidc_word){words[a], length}));
                }
            }
            fcidc_code *code = NULL;
            fcidc_verdict beyond;
            int t = 0;
            assert_ok(fcidc_code_from_words_in(alphabet, words, NULL, size, length, length / 2,
                                               &code, NULL));
            assert_ok(fcidc_code_largest_t(code, NULL, &t, &beyond, NULL));
            assert_int_equal(t, (int)least / 2 - 1);
            assert_int_equal(beyond.valid, size == 1);
            assert_true(beyond.valid ||
                        (beyond.distance == least && beyond.received.length == length - least / 2));
            fcidc_code_release(code);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_method_finds_the_first_conflict),
        cmocka_unit_test(one_bad_word_is_found_anywhere_in_a_large_code),
        cmocka_unit_test(a_stopped_method_gives_no_verdict),
        cmocka_unit_test(t_may_exceed_the_length_but_not_the_limit),
        cmocka_unit_test(one_bad_barcode_is_found_among_many),
        cmocka_unit_test(the_largest_t_follows_from_the_least_distance),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
