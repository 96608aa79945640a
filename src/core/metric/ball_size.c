/* Counts the ball of radius 2t on an automaton: prefixes with the same LCS state have the same
 * completions, so each level keeps only its states and how many prefixes reach each. */
#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/metric/descendants.h"
#include "core/metric/lcs.h"

#include <stdlib.h>

enum { BATCH_SLOTS = 128, POLL_BATCHES = 512 };

typedef struct {
    lcs_state state;
    uint64_t prefixes; /* 0 in an empty slot */
} state_count;

/* A hash table in the first `size` of `room` slots. The others are empty. */
typedef struct {
    state_count *slots;
    size_t room, size, used;
} level;

typedef struct {
    lcs_pattern pattern;
    unsigned length, t;
    const fcidc_control *control;
} ball_count;

/* Forgets what the step to `done` bits has put out of reach, so that more prefixes share a state,
 * and returns false if nothing is left. Zero number l of a state is where a match of l bits ends at
 * the earliest. That match is out of reach if it skips more than t bits of either word. */
static bool simplify(lcs_state *state, unsigned done, unsigned t)
{
    uint64_t ends = ~*state;
    unsigned longest = bits_count(ends);
    if (bits_width(ends) > longest + t) {
        ends &= bits_mask(bits_width(ends) - 1);
        longest--;
    }
    if (done > t + 1) {
        /* The matches shorter than done − t are lost. All but one are packed at the start already.
         */
        const unsigned lost = done - t - 1;
        const uint64_t unpacked = ends & ~bits_mask(lost - 1);
        ends = (unpacked & (unpacked - 1)) | bits_mask(lost);
    }
    *state = ~ends;
    return longest + t >= done;
}

static size_t home_of(const level *table, lcs_state state)
{
    const uint64_t mixed = (state ^ state >> 29) * UINT64_C(0x9e3779b97f4a7c15);
    return (size_t)((mixed >> 32) * table->size >> 32);
}

static void level_add(level *to, state_count added)
{
    size_t at = home_of(to, added.state);
    while (to->slots[at].prefixes != 0 && to->slots[at].state != added.state) {
        at = at + 1 < to->size ? at + 1 : 0;
    }
    to->used += to->slots[at].prefixes == 0;
    to->slots[at].state = added.state;
    to->slots[at].prefixes += added.prefixes;
}

/* Makes an empty level large enough for all that can follow `from`. */
static fcidc_status make_room(const ball_count *ball, const level *from, level *to,
                              fcidc_error *error)
{
    to->size = from->used * 9 / 4 + 1;
    to->used = 0;
    if (to->size > to->room) {
        free(to->slots);
        to->slots = NULL;
        to->room = to->size + to->size / 2;
        TRY(control_afford(ball->control, (double)(from->room + to->room) * sizeof(state_count),
                           "counting this ball", error));
        to->slots = calloc(to->room, sizeof(state_count));
    }
    return to->slots != NULL ? FCIDC_OK : FAIL_MEMORY(error);
}

/* Empties some slots into the next level. Looking up a batch at a time hides the cache misses. */
static void advance_batch(const ball_count *ball, state_count *slots, size_t count, unsigned done,
                          level *to)
{
    state_count taken[BATCH_SLOTS + 1];
    size_t taken_count = 0;
    for (size_t i = 0; i < count; i++) {
        taken[taken_count] = slots[i];
        taken_count += slots[i].prefixes != 0;
        slots[i].prefixes = 0;
    }
    state_count next[2 * BATCH_SLOTS];
    size_t next_count = 0;
    for (size_t i = 0; i < 2 * taken_count; i++) {
        lcs_state state = lcs_step(&ball->pattern, taken[i / 2].state, i % 2);
        const bool alive = simplify(&state, done + 1, ball->t);
        __builtin_prefetch(&to->slots[home_of(to, state)]);
        next[next_count] = (state_count){state, taken[i / 2].prefixes};
        next_count += alive;
    }
    for (size_t i = 0; i < next_count; i++) {
        level_add(to, next[i]);
    }
}

/* Moves the prefixes of `done` bits in `from` on to the next level. */
static fcidc_status advance(const ball_count *ball, level *from, unsigned done, level *to,
                            fcidc_error *error)
{
    TRY(make_room(ball, from, to, error));
    control_poller poller = poller_start(ball->control, "counting the ball", ball->length);
    for (size_t i = 0; i < from->size; i += BATCH_SLOTS) {
        if (!poller_step(&poller, done, POLL_BATCHES)) {
            return FAIL_STOPPED(error);
        }
        advance_batch(ball, from->slots + i, MIN_OF(from->size - i, BATCH_SLOTS), done, to);
    }
    return FCIDC_OK;
}

static fcidc_status count_insdel(const ball_count *ball, uint64_t *size, fcidc_error *error)
{
    level levels[2] = {{0}};
    fcidc_status status = make_room(ball, &levels[1], &levels[0], error);
    if (status == FCIDC_OK) {
        level_add(&levels[0], (state_count){LCS_START, 1});
    }
    for (unsigned done = 0; done < ball->length && status == FCIDC_OK; done++) {
        status = advance(ball, &levels[done % 2], done, &levels[(done + 1) % 2], error);
    }
    if (status == FCIDC_OK) {
        const level *last = &levels[ball->length % 2];
        *size = 0;
        for (size_t i = 0; i < last->size; i++) {
            *size += last->slots[i].prefixes;
        }
    }
    free(levels[0].slots);
    free(levels[1].slots);
    return status;
}

fcidc_status fcidc_ball_size(fcidc_ball_kind kind, fcidc_word centre, unsigned t,
                             const fcidc_control *control, uint64_t *size, fcidc_error *error)
{
    TRY(number_check("t", t, 0, FCIDC_MAX_T, error));
    TRY(number_check("the length of a word", centre.length, 0, FCIDC_MAX_LENGTH, error));
    if (kind == FCIDC_BALL_INSDEL) {
        const ball_count ball = {lcs_pattern_of(centre), centre.length, t, control};
        return count_insdel(&ball, size, error);
    }
    *size = kind == FCIDC_BALL_DELETIONS ? descendants_count(centre, t)
                                         : supersequences_count(centre.length, t);
    return FCIDC_OK;
}
