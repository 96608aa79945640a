#include "support/check.h"

#include <fcidc/simulation.h>

#include <math.h>

enum { TRIALS = 20000 };

static fcidc_codec *codec_for_gc(size_t k)
{
    const fcidc_recipe recipe = {.construction = FCIDC_APPEND, .t = 1};
    fcidc_codec *codec = NULL;
    assert_ok(fcidc_codec_new(&fcidc_dna, "gc", k, &recipe, NULL, &codec, NULL));
    return codec;
}

/* Within four standard deviations. */
static void assert_share(uint64_t count, double expected)
{
    const double share = (double)count / TRIALS;
    require(fabs(share - expected) <= 4 * sqrt(expected * (1 - expected) / TRIALS),
            "the share is %g, not %g", share, expected);
}

static double at_most_one(double rate, double length)
{
    return pow(1 - rate, length) + length * rate * pow(1 - rate, length - 1);
}

TEST(one_kind_of_error_gives_the_binomial_shares)
{
    fcidc_codec *codec = codec_for_gc(50);
    const double length = 50 + fcidc_codec_r(codec);
    fcidc_simulation found;
    for (int inserts = 0; inserts < 2; inserts++) {
        const fcidc_rates rates = {0.02 * !inserts, 0.02 * inserts, 0};
        assert_ok(fcidc_simulate(codec, rates, TRIALS, 1, NULL, &found, NULL));
        assert_share(found.coded.right, at_most_one(0.02, length));
        assert_int_equal(found.coded.right, found.within_t);
        assert_int_equal(found.coded.right + found.coded.refused, TRIALS);
        assert_share(found.bare.right, pow(0.98, 50));
        assert_int_equal(found.bare.wrong, 0);
    }
    assert_ok(fcidc_simulate(codec, (fcidc_rates){0, 0, 0.02}, TRIALS, 1, NULL, &found, NULL));
    assert_share(found.within_t, pow(0.98, length));
    assert_int_equal(found.bare.refused, 0);
    fcidc_codec_release(codec);

    /* Of the three other bases, two change the GC content. */
    codec = codec_for_gc(1);
    assert_ok(fcidc_simulate(codec, (fcidc_rates){0, 0, 0.3}, TRIALS, 1, NULL, &found, NULL));
    assert_share(found.bare.wrong, 0.2);
    fcidc_codec_release(codec);
}

TEST(an_invalid_code_fails_within_t)
{
    for (int valid = 0; valid < 2; valid++) {
        const fcidc_recipe recipe = {
            .construction = valid ? FCIDC_GREEDY_DIRECT : FCIDC_GREEDY_TYPE1, .t = 1};
        fcidc_function *function = NULL;
        fcidc_code *code = NULL;
        fcidc_codec *codec = NULL;
        fcidc_simulation found;
        assert_ok(fcidc_function_new("runs", 4, NULL, &function, NULL));
        assert_ok(fcidc_construct(function, &recipe, NULL, &code, NULL));
        assert_ok(fcidc_codec_of_code(code, 1, &codec, NULL));
        assert_ok(fcidc_simulate(codec, (fcidc_rates){0.05, 0, 0}, 2000, 1, NULL, &found, NULL));
        assert_int_equal(found.coded.right == found.within_t, valid);
        fcidc_codec_release(codec);
        fcidc_code_release(code);
        fcidc_function_release(function);
    }
}

static bool until_half(void *user, const fcidc_progress *progress)
{
    (void)user;
    return progress->done < progress->total / 2;
}

TEST(a_stopped_simulation_is_a_shorter_one_of_the_same_seed)
{
    fcidc_codec *codec = codec_for_gc(50);
    const fcidc_rates rates = {0.01, 0.01, 0.01};
    const fcidc_control control = {.keep_going = until_half};
    fcidc_simulation stopped;
    fcidc_simulation shorter;
    assert_int_equal(fcidc_simulate(codec, rates, 4000, 7, &control, &stopped, NULL),
                     FCIDC_STOPPED);
    assert_in_range(stopped.trials, 2000, 3999);
    assert_ok(fcidc_simulate(codec, rates, stopped.trials, 7, NULL, &shorter, NULL));
    assert_memory_equal(&stopped, &shorter, sizeof stopped);
    assert_ok(fcidc_simulate(codec, rates, stopped.trials, 8, NULL, &shorter, NULL));
    assert_memory_not_equal(&stopped, &shorter, sizeof stopped);
    fcidc_codec_release(codec);
}

/* Each end of Wilson's interval is 1.96 of its own standard deviations from the share. */
TEST(intervals_are_those_of_the_score_test)
{
    for (uint64_t count = 0; count <= 30; count++) {
        const fcidc_estimate found = fcidc_estimate_share(count, 30);
        const double share = (double)count / 30;
        assert_true(found.share == share);
        assert_true(fabs(share - found.low - 1.96 * sqrt(found.low * (1 - found.low) / 30)) < 1e-4);
        assert_true(fabs(found.high - share - 1.96 * sqrt(found.high * (1 - found.high) / 30)) <
                    1e-4);
        assert_true(found.low < found.high);
    }
    assert_int_equal(fcidc_rates_check((fcidc_rates){0.6, 0, 0.6}, NULL), FCIDC_BAD_INPUT);
    assert_int_equal(fcidc_rates_check((fcidc_rates){0, NAN, 0}, NULL), FCIDC_BAD_INPUT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_kind_of_error_gives_the_binomial_shares),
        cmocka_unit_test(an_invalid_code_fails_within_t),
        cmocka_unit_test(a_stopped_simulation_is_a_shorter_one_of_the_same_seed),
        cmocka_unit_test(intervals_are_those_of_the_score_test),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
