/* Function distances, closest pairs, function balls and locality against their definitions. */
#include "core/base/error.h"
#include "core/base/number.h"
#include "function/fixtures.h"
#include "support/naive.h"

#include <fcidc/function.h>

#include <stdatomic.h>

/* The later ones take several limbs a set, several batches and several tasks. */
static const struct {
    const char *definition;
    unsigned k;
    fcidc_alphabet_kind alphabet;
} cases[] = {
    {"runs", 1, FCIDC_BINARY},
    {"identity", 2, FCIDC_BINARY},
    {"7", 3, FCIDC_BINARY},
    {"vt", 6, FCIDC_BINARY},
    {"runs", 7, FCIDC_BINARY},
    {"maxrun", 8, FCIDC_BINARY},
    {"weight", 7, FCIDC_BINARY},
    {"parity", 5, FCIDC_BINARY},
    {"majority", 6, FCIDC_BINARY},
    {"identity", 7, FCIDC_BINARY},
    {"runs % 4", 6, FCIDC_BINARY},
    {"identity * 2654435761 % 1009 % 150", 8, FCIDC_BINARY},
    {"identity / 3", 9, FCIDC_BINARY},
    {"identity % 700", 10, FCIDC_BINARY},
    {"identity", 1, FCIDC_DNA},
    {"gc", 4, FCIDC_DNA},
    {"runs", 4, FCIDC_DNA},
    {"maxrun", 3, FCIDC_DNA},
    {"identity", 3, FCIDC_DNA},
    {"identity % 700", 5, FCIDC_DNA},
};

static const fcidc_control threaded = {.threads = 3};

/* nearest[x · E + v] is the distance from message x to the closest message of value v. */
static uint8_t *naive_nearest(const fcidc_function *function)
{
    const fcidc_alphabet *alphabet = fcidc_function_alphabet(function);
    const unsigned k = fcidc_function_k(function);
    const size_t count = fcidc_function_value_count(function);
    const uint32_t *values = fcidc_function_values(function);
    uint8_t *nearest = malloc(count * fcidc_function_size(function));
    require(nearest != NULL, "out of memory");
    memset(nearest, UINT8_MAX, count * fcidc_function_size(function));
    for (uint64_t x = 0; x < fcidc_function_size(function); x++) {
        for (uint64_t y = 0; y <= x; y++) {
            const uint8_t d =
                (uint8_t)naive_distance_in(alphabet, (fcidc_word){x, k}, (fcidc_word){y, k});
            nearest[x * count + values[y]] = MIN_OF(nearest[x * count + values[y]], d);
            nearest[y * count + values[x]] = MIN_OF(nearest[y * count + values[x]], d);
        }
    }
    return nearest;
}

static void check_closest_pair(const fcidc_function *function, uint32_t u, uint32_t v,
                               unsigned distance)
{
    fcidc_word pair[2];
    assert_ok(fcidc_function_closest_pair(function, u, v, NULL, pair, NULL));
    assert_int_equal(fcidc_function_values(function)[pair[0].bits], u);
    assert_int_equal(fcidc_function_values(function)[pair[1].bits], v);
    assert_int_equal(naive_distance_in(fcidc_function_alphabet(function), pair[0], pair[1]),
                     distance);
}

static void check_distances(const fcidc_function *function, const uint8_t *nearest)
{
    const uint32_t count = fcidc_function_value_count(function);
    uint8_t *distances = NULL;
    assert_ok(fcidc_function_distances(function, &threaded, &distances, NULL));
    for (uint32_t u = 0; u < count; u++) {
        uint32_t size = 0;
        const uint32_t *messages = fcidc_function_class(function, u, &size);
        for (uint32_t v = 0; v < count; v++) {
            uint8_t least = UINT8_MAX;
            for (uint32_t i = 0; i < size; i++) {
                least = MIN_OF(least, nearest[messages[i] * count + v]);
            }
            assert_int_equal(distances[u * count + v], least);
            if (count < 20 || v == u * 31 % count) {
                check_closest_pair(function, u, v, least);
            }
        }
    }
    free(distances);
}

static void check_balls(const fcidc_function *function, const uint8_t *nearest, unsigned t)
{
    const uint32_t count = fcidc_function_value_count(function);
    fcidc_locality expected = {.contiguous = true};
    for (uint32_t x = 0; x < fcidc_function_size(function); x++) {
        uint32_t *ball = NULL;
        uint32_t size = 0;
        assert_ok(fcidc_function_ball(function, x, t, NULL, &ball, &size, NULL));
        uint32_t found = 0;
        for (uint32_t v = 0; v < count; v++) {
            if (nearest[x * count + v] <= 2 * t) {
                require(found < size && ball[found] == v, "the ball of %u lacks %u", x, v);
                found++;
            }
        }
        require(found == size && size > 0, "the ball of %u has the wrong size", x);
        if (size > expected.lambda) {
            expected.lambda = size;
            expected.widest = x;
        }
        if (expected.contiguous && ball[size - 1] - ball[0] + 1 != size) {
            expected.contiguous = false;
            expected.gapped = x;
        }
        free(ball);
    }
    fcidc_locality locality;
    assert_ok(fcidc_function_locality(function, t, &threaded, &locality, NULL));
    assert_int_equal(locality.lambda, expected.lambda);
    assert_int_equal(locality.widest, expected.widest);
    assert_int_equal(locality.contiguous, expected.contiguous);
    assert_int_equal(locality.gapped, expected.gapped);
}

TEST(distances_and_balls_agree_with_all_pairs)
{
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        fcidc_function *function = NULL;
        assert_ok(fcidc_function_new_in(fcidc_alphabet_of(cases[i].alphabet), cases[i].definition,
                                        cases[i].k, NULL, &function, NULL));
        uint8_t *nearest = naive_nearest(function);
        check_distances(function, nearest);
        for (unsigned t = 0; t <= 3; t++) {
            check_balls(function, nearest, t);
        }
        free(nearest);
        fcidc_function_release(function);
    }
}

/* At this k a level is many tasks. An edit changes the weight by at most 1, and the runs by 2. */
TEST(long_messages_meet_the_closed_forms)
{
    enum { K = 15 };
    fcidc_function *runs = function_of("runs", K);
    fcidc_function *weight = function_of("weight", K);
    uint8_t *distances = NULL;
    assert_ok(fcidc_function_distances(runs, &threaded, &distances, NULL));
    for (int u = 0; u < K; u++) {
        for (int v = 0; v < K; v++) {
            assert_int_equal(distances[u * K + v], (abs(u - v) + 1) / 2 * 2); /* Lemma 5.3 */
        }
    }
    for (unsigned t = 1; t <= FCIDC_MAX_T; t += 3) {
        fcidc_locality locality;
        assert_ok(fcidc_function_locality(weight, t, &threaded, &locality, NULL));
        assert_int_equal(locality.lambda, MIN_OF(2 * t + 1, K + 1));
        assert_true(locality.contiguous);
    }
    free(distances);
    fcidc_function_release(runs);
    fcidc_function_release(weight);
}

TEST(too_many_values_are_refused_with_the_limit)
{
    fcidc_function *function = function_of("identity", 17);
    uint8_t *distances = NULL;
    fcidc_locality locality;
    fcidc_error error;
    assert_int_equal(fcidc_function_distances(function, NULL, &distances, &error),
                     FCIDC_PAST_LIMIT);
    assert_contains(error.message, "131072 values; function distances allow at most 4096");
    assert_int_equal(fcidc_function_locality(function, 1, NULL, &locality, &error),
                     FCIDC_PAST_LIMIT);
    assert_contains(error.message, "at most 32768");
    check_closest_pair(function, 0, 131071, 34);
    fcidc_function_release(function);
}

static bool while_polls_remain(void *user, const fcidc_progress *progress)
{
    (void)progress;
    return atomic_fetch_sub((atomic_int *)user, 1) > 0;
}

TEST(every_poll_can_stop_the_work)
{
    fcidc_function *function = function_of("runs", 7);
    for (int call = 0; call < 4; call++) {
        fcidc_status status = FCIDC_STOPPED;
        int allowed = 0;
        for (; status == FCIDC_STOPPED; allowed++) {
            atomic_int remaining = allowed;
            const fcidc_control control = {.keep_going = while_polls_remain, .user = &remaining};
            uint8_t *distances = NULL;
            uint32_t *ball = NULL;
            uint32_t size = 0;
            fcidc_word pair[2];
            fcidc_locality locality;
            status = call == 0   ? fcidc_function_distances(function, &control, &distances, NULL)
                     : call == 1 ? fcidc_function_closest_pair(function, 0, 6, &control, pair, NULL)
                     : call == 2 ? fcidc_function_ball(function, 5, 2, &control, &ball, &size, NULL)
                                 : fcidc_function_locality(function, 2, &control, &locality, NULL);
            assert_int_equal(status, remaining < 0 ? FCIDC_STOPPED : FCIDC_OK);
            free(distances);
            free(ball);
        }
        assert_true(allowed > 1);
    }
    fcidc_function_release(function);
}

/* A deletion and an insertion change the count of G and C by at most 1. */
TEST(long_messages_of_bases_meet_the_closed_forms)
{
    enum { K = 8 };
    fcidc_function *gc = NULL;
    uint8_t *distances = NULL;
    fcidc_locality locality;
    assert_ok(fcidc_function_new_in(&fcidc_dna, "gc", K, NULL, &gc, NULL));
    assert_ok(fcidc_function_distances(gc, &threaded, &distances, NULL));
    for (int i = 0; i < (K + 1) * (K + 1); i++) {
        assert_int_equal(distances[i], 2 * abs(i / (K + 1) - i % (K + 1)));
    }
    assert_ok(fcidc_function_locality(gc, 2, &threaded, &locality, NULL));
    assert_true(locality.lambda == 5 && locality.contiguous);
    free(distances);
    fcidc_function_release(gc);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(distances_and_balls_agree_with_all_pairs),
        cmocka_unit_test(long_messages_meet_the_closed_forms),
        cmocka_unit_test(too_many_values_are_refused_with_the_limit),
        cmocka_unit_test(every_poll_can_stop_the_work),
        cmocka_unit_test(long_messages_of_bases_meet_the_closed_forms),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
