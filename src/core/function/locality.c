/* Function balls: one by listing its words, or all at once by carrying values down t levels and up
 * again. */
#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/function/word_sets.h"
#include "core/metric/neighbours.h"

#include <fcidc/function.h>

#include <assert.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { POLL_STEPS = 256 };

static const char phase[] = "function balls";

typedef struct {
    const fcidc_function *function;
    control_poller poller;
    uint64_t *seen; /* a bitset of values */
    uint32_t count;
    size_t visited;
} ball_values;

static bool note_value(void *user, uint32_t message, unsigned distance)
{
    (void)distance;
    ball_values *ball = user;
    const uint32_t value = fcidc_function_values(ball->function)[message];
    ball->count += !bitset_has(ball->seen, value);
    bitset_add(ball->seen, value);
    return poller_step(&ball->poller, ball->visited++, POLL_STEPS) &&
           ball->count < fcidc_function_value_count(ball->function);
}

fcidc_status fcidc_function_ball(const fcidc_function *function, uint32_t message, unsigned t,
                                 const fcidc_control *control, uint32_t **values, uint32_t *count,
                                 fcidc_error *error)
{
    const fcidc_word centre = {message, fcidc_function_k(function)};
    TRY(number_check("t", t, 0, FCIDC_MAX_T, error));
    TRY(number_check("a message's place", message, 0, fcidc_function_size(function) - 1, error));
    const size_t limbs = bitset_limbs(fcidc_function_value_count(function));
    ball_values ball = {function, poller_start(control, phase, 0), calloc(limbs, sizeof *ball.seen),
                        0, 0};
    if (ball.seen == NULL) {
        return FAIL_MEMORY(error);
    }
    neighbours_visit_in(fcidc_function_alphabet(function), centre, t, fcidc_function_size(function),
                        note_value, &ball);
    uint32_t *list = ball.poller.stopped ? NULL : malloc(MAX_OF(ball.count, 1) * sizeof *list);
    if (list == NULL) {
        free(ball.seen);
        return ball.poller.stopped ? FAIL_STOPPED(error) : FAIL_MEMORY(error);
    }
    *values = list;
    *count = ball.count;
    BITSET_FOR_EACH (value, ball.seen, limbs) {
        *list++ = (uint32_t)value;
    }
    free(ball.seen);
    return FCIDC_OK;
}

typedef struct {
    uint32_t size, least, greatest;
} ball_extent;

/* Adds the values from `first` on that fit in a set to every ball, leaving the sets empty. */
static bool add_batch(const fcidc_function *function, uint32_t first, unsigned t, word_sets *level,
                      const fcidc_control *control, ball_extent *balls)
{
    const uint32_t *values = fcidc_function_values(function);
    const size_t messages = word_sets_count(level);
    control_poller poller = poller_start(control, phase, messages);
    for (size_t message = 0; message < messages; message++) {
        if (!poller_step(&poller, message, POLL_STEPS)) {
            return false;
        }
        if (values[message] >= first && values[message] - first < level->limbs * BITSET_LIMB_BITS) {
            bitset_add(word_sets_at(level, message), values[message] - first);
        }
    }
    const unsigned depth = MIN_OF(t, level->length);
    for (unsigned i = 0; i < 2 * depth; i++) {
        if (!(i < depth ? word_sets_shorten : word_sets_lengthen)(level, control, phase)) {
            return false;
        }
    }
    poller = poller_start(control, phase, messages);
    for (size_t message = 0; message < messages; message++) {
        if (!poller_step(&poller, message, POLL_STEPS)) {
            return false;
        }
        uint64_t *set = word_sets_at(level, message);
        ball_extent *ball = &balls[message];
        for (size_t i = 0; i < level->limbs; i++) {
            if (set[i] != 0) {
                const uint32_t base = first + (uint32_t)i * BITSET_LIMB_BITS;
                ball->least = ball->size == 0 ? base + bits_lowest(set[i]) : ball->least;
                ball->greatest = base + bits_width(set[i]) - 1;
                ball->size += bits_count(set[i]);
                set[i] = 0;
            }
        }
    }
    return true;
}

static fcidc_locality summarise(const ball_extent *balls, uint32_t messages)
{
    fcidc_locality locality = {.contiguous = true};
    for (uint32_t message = 0; message < messages; message++) {
        const ball_extent *ball = &balls[message];
        if (ball->size > locality.lambda) {
            locality.lambda = ball->size;
            locality.widest = message;
        }
        if (locality.contiguous && ball->greatest - ball->least >= ball->size) {
            locality.contiguous = false;
            locality.gapped = message;
        }
    }
    assert(locality.lambda > 0); /* a ball holds the value of its centre */
    return locality;
}

fcidc_status fcidc_function_locality(const fcidc_function *function, unsigned t,
                                     const fcidc_control *control, fcidc_locality *locality,
                                     fcidc_error *error)
{
    enum { LOG_MOST_WORK = 32, VALUES_A_BATCH = 512 };
    const unsigned k = fcidc_function_k(function);
    const uint32_t messages = fcidc_function_size(function);
    const uint32_t values = fcidc_function_value_count(function);
    const uint64_t most_values = (UINT64_C(1) << LOG_MOST_WORK) / messages;
    TRY(number_check("t", t, 0, FCIDC_MAX_T, error));
    if (values > most_values) {
        return FAIL(error, FCIDC_PAST_LIMIT,
                    "the function has %" PRIu32 " values; examining every function ball at k = %u "
                    "allows at most %" PRIu64,
                    values, k, most_values);
    }
    TRY(control_afford(control, (double)messages * sizeof(ball_extent), "the function balls",
                       error));
    word_sets level;
    TRY(word_sets_init(&level, function, MIN_OF(values, (uint32_t)VALUES_A_BATCH), control, error));
    ball_extent *balls = calloc(messages, sizeof *balls);
    fcidc_status status = balls == NULL ? FAIL_MEMORY(error) : FCIDC_OK;
    for (uint32_t first = 0; status == FCIDC_OK && first < values; first += VALUES_A_BATCH) {
        if (!add_batch(function, first, t, &level, control, balls)) {
            status = FAIL_STOPPED(error);
        }
    }
    if (status == FCIDC_OK) {
        *locality = summarise(balls, messages);
    }
    free(balls);
    word_sets_free(&level);
    return status;
}
