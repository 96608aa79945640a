/* The loss of a code against a loop over the definitions. */
#include "support/check.h"
#include "support/naive.h"

#include <fcidc/construct.h>
#include <fcidc/loss.h>

static fcidc_code *random_code(fcidc_random *random, size_t size, unsigned k, unsigned r)
{
    static const char *const labels[] = {"a", "b", "c"};
    static uint64_t words[2600];
    static const char *values[2600];
    for (size_t i = 0; i < size; i++) {
        words[i] = random_word(random, k + r).bits;
        values[i] = labels[fcidc_random_below(random, 3)];
    }
    fcidc_code *code = NULL;
    assert_ok(fcidc_code_from_words(words, values, size, k + r, k, &code, NULL));
    return code;
}

typedef unsigned metric(fcidc_word a, fcidc_word b);

static fcidc_loss_pair measure(const fcidc_code *code, size_t a, size_t b, metric *distance)
{
    const fcidc_word one = fcidc_code_word(code, a).word;
    const fcidc_word other = fcidc_code_word(code, b).word;
    const unsigned r = fcidc_code_r(code);
    const unsigned k = one.length - r;
    fcidc_loss_pair pair = {a,
                            b,
                            distance(fcidc_word_slice(one, 0, k), fcidc_word_slice(other, 0, k)),
                            distance(fcidc_word_slice(one, k, r), fcidc_word_slice(other, k, r)),
                            distance(one, other),
                            0};
    pair.loss = pair.message_distance + pair.redundancy_distance - pair.distance;
    return pair;
}

static void check_count(const fcidc_code *code, unsigned t, metric *distance)
{
    fcidc_loss found;
    fcidc_loss wanted = {.sampled = false};
    assert_ok(fcidc_loss_count(code, t, &(fcidc_control){.threads = 3}, &found, NULL));
    for (size_t a = 0; a < fcidc_code_size(code); a++) {
        for (size_t b = a + 1; b < fcidc_code_size(code); b++) {
            if (fcidc_code_values(code)[a] == fcidc_code_values(code)[b]) {
                continue;
            }
            const fcidc_loss_pair pair = measure(code, a, b, distance);
            wanted.worst =
                wanted.pairs++ == 0 || pair.loss > wanted.worst.loss ? pair : wanted.worst;
            wanted.histogram[pair.loss]++;
            if (pair.message_distance + pair.redundancy_distance > 2 * t + 1 &&
                pair.distance < 2 * t + 2) {
                wanted.fatal++;
                wanted.fatal_histogram[pair.loss]++;
                if (wanted.listed < FCIDC_LOSS_LISTED) {
                    wanted.fatal_pairs[wanted.listed++] = pair;
                }
            }
        }
    }
    assert_false(found.sampled);
    assert_int_equal(found.pairs, wanted.pairs);
    assert_int_equal(found.fatal, wanted.fatal);
    assert_int_equal(found.max, wanted.worst.loss);
    assert_true(found.max <= found.limit);
    assert_memory_equal(found.histogram, wanted.histogram, sizeof found.histogram);
    assert_memory_equal(found.fatal_histogram, wanted.fatal_histogram, sizeof found.histogram);
    assert_memory_equal(&found.worst, &wanted.worst, sizeof found.worst);
    assert_int_equal(found.listed, wanted.listed);
    assert_memory_equal(found.fatal_pairs, wanted.fatal_pairs, sizeof found.fatal_pairs);
}

TEST(the_count_follows_the_definitions)
{
    static const unsigned shapes[][4] = {{1, 3, 3, 1},    {40, 5, 0, 1},  {40, 0, 5, 1},
                                         {120, 4, 4, 1},  {60, 9, 14, 4}, {30, 20, 44, 12},
                                         {30, 32, 32, 13}};
    fcidc_random random = {12};
    for (size_t i = 0; i < sizeof shapes / sizeof *shapes; i++) {
        fcidc_code *const code = random_code(&random, shapes[i][0], shapes[i][1], shapes[i][2]);
        check_count(code, shapes[i][3], naive_distance);
        fcidc_code_release(code);
    }
    /* Several tasks, and rows of more than one chunk. */
    fcidc_code *const code = random_code(&random, 2100, 5, 4);
    check_count(code, 1, fcidc_distance);
    fcidc_code_release(code);
}

static fcidc_loss of_runs(fcidc_construction construction)
{
    fcidc_function *function = NULL;
    fcidc_code *code = NULL;
    fcidc_loss found;
    assert_ok(fcidc_function_new("runs", 4, NULL, &function, NULL));
    assert_ok(fcidc_construct(function, &(fcidc_recipe){construction, .t = 1}, NULL, &code, NULL));
    assert_ok(fcidc_loss_sample(code, 1, 120, 0, NULL, &found, NULL));
    assert_false(found.sampled);
    fcidc_code_release(code);
    fcidc_function_release(function);
    return found;
}

TEST(runs_has_its_known_losses)
{
    const fcidc_loss type1 = of_runs(FCIDC_GREEDY_TYPE1);
    const fcidc_loss direct = of_runs(FCIDC_GREEDY_DIRECT);
    assert_memory_equal(type1.histogram, ((uint64_t[]){62, 0, 26, 0, 0}), 5 * sizeof(uint64_t));
    assert_memory_equal(direct.histogram, ((uint64_t[]){62, 0, 21, 0, 5}), 5 * sizeof(uint64_t));
    assert_int_equal(type1.pairs, 88);
    assert_int_equal(type1.fatal, 14);
    assert_int_equal(direct.fatal, 0);
    assert_float_equal(direct.mean, 62.0 / 88, 1e-6);
}

static bool refuse(void *user, const fcidc_progress *progress)
{
    (void)user;
    return progress->total == 0;
}

TEST(a_sample_is_near_the_count_and_both_can_be_stopped)
{
    fcidc_random random = {3};
    fcidc_code *const code = random_code(&random, 600, 6, 5);
    fcidc_loss all;
    fcidc_loss some;
    assert_ok(fcidc_loss_count(code, 1, NULL, &all, NULL));
    assert_ok(fcidc_loss_sample(code, 1, 30000, 1, NULL, &some, NULL));
    assert_true(some.sampled);
    assert_float_equal(some.mean, all.mean, 0.04);
    assert_int_equal(some.listed, FCIDC_LOSS_LISTED);
    for (size_t i = 0; i < some.listed; i++) {
        const fcidc_loss_pair *const pair = &some.fatal_pairs[i];
        const fcidc_loss_pair wanted = measure(code, pair->a, pair->b, naive_distance);
        assert_memory_equal(pair, &wanted, sizeof wanted);
        assert_true(pair->distance < 4 && pair->distance + pair->loss >= 4);
        assert_true(i == 0 || pair[-1].a * 600 + pair[-1].b < pair->a * 600 + pair->b);
    }
    const fcidc_control stop = {.keep_going = refuse};
    assert_int_equal(fcidc_loss_count(code, 1, &stop, &all, NULL), FCIDC_STOPPED);
    assert_int_equal(fcidc_loss_sample(code, 1, 9, 1, &stop, &all, NULL), FCIDC_STOPPED);
    fcidc_code_release(code);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_count_follows_the_definitions),
        cmocka_unit_test(runs_has_its_known_losses),
        cmocka_unit_test(a_sample_is_near_the_count_and_both_can_be_stopped),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
