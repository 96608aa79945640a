/* Function balls: one by listing its words, or all at once by carrying values down t levels and up
 * again. */
#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/function/poll.h"
#include "core/function/word_sets.h"

#include <fcidc/function.h>

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static const char phase[] = "function balls";

typedef struct {
    const fcidc_function *function;
    const fcidc_control *control;
    uint64_t *seen;
    uint32_t count;
    size_t visited;
    bool stopped;
} ball_walk;

static bool note_value(void *user, const char *word)
{
    ball_walk *walk = user;
    const uint32_t value = fcidc_function_values(walk->function)[strtoul(word, NULL, 2)];
    walk->count += !set_has(walk->seen, value);
    set_add(walk->seen, value);
    walk->stopped = !poll_sometimes(walk->control, phase, walk->visited++, 0);
    return !walk->stopped && walk->count < fcidc_function_value_count(walk->function);
}

fcidc_status fcidc_function_ball(const fcidc_function *function, uint32_t message, unsigned t,
                                 const fcidc_control *control, uint32_t **values, uint32_t *count,
                                 fcidc_error *error)
{
    const fcidc_word centre = {message, fcidc_function_k(function)};
    TRY(number_check("t", t, 0, FCIDC_MAX_T, error));
    TRY(number_check("a message's place", message, 0, (UINT32_C(1) << centre.length) - 1, error));
    const size_t limbs = set_limbs(fcidc_function_value_count(function));
    ball_walk walk = {function, control, calloc(limbs, sizeof *walk.seen), 0, 0, false};
    if (walk.seen == NULL) {
        return FAIL_MEMORY(error);
    }
    fcidc_ball_visit(FCIDC_BALL_INSDEL, centre, t, note_value, &walk);
    uint32_t *list = walk.stopped ? NULL : malloc(MAX_OF(walk.count, 1) * sizeof *list);
    if (list == NULL) {
        free(walk.seen);
        return walk.stopped ? FAIL_STOPPED(error) : FAIL_MEMORY(error);
    }
    *values = list;
    *count = walk.count;
    for (size_t i = 0; i < limbs; i++) {
        for (uint64_t rest = walk.seen[i]; rest != 0; rest &= rest - 1) {
            *list++ = set_least(rest, i);
        }
    }
    free(walk.seen);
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
    for (size_t message = 0; message < messages; message++) {
        if (!poll_sometimes(control, phase, message, messages)) {
            return false;
        }
        if (values[message] >= first && values[message] - first < level->limbs * SET_LIMB_BITS) {
            set_add(word_sets_at(level, message), values[message] - first);
        }
    }
    const unsigned depth = MIN_OF(t, level->length);
    for (unsigned i = 0; i < 2 * depth; i++) {
        if (!(i < depth ? word_sets_shorten : word_sets_lengthen)(level, control, phase)) {
            return false;
        }
    }
    for (size_t message = 0; message < messages; message++) {
        if (!poll_sometimes(control, phase, message, messages)) {
            return false;
        }
        uint64_t *set = word_sets_at(level, message);
        ball_extent *ball = &balls[message];
        for (size_t i = 0; i < level->limbs; i++) {
            if (set[i] != 0) {
                ball->least = ball->size == 0 ? first + set_least(set[i], i) : ball->least;
                ball->greatest = first + set_greatest(set[i], i);
                ball->size += (uint32_t)__builtin_popcountll(set[i]);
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
    return locality;
}

fcidc_status fcidc_function_locality(const fcidc_function *function, unsigned t,
                                     const fcidc_control *control, fcidc_locality *locality,
                                     fcidc_error *error)
{
    enum { LOG_MOST_WORK = 32, VALUES_A_BATCH = 512 };
    const unsigned k = fcidc_function_k(function);
    const uint32_t messages = UINT32_C(1) << k;
    const uint32_t values = fcidc_function_value_count(function);
    const uint64_t most_values = UINT64_C(1) << (LOG_MOST_WORK - k);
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
    TRY(word_sets_init(&level, k, MIN_OF(values, (uint32_t)VALUES_A_BATCH), control, error));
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
