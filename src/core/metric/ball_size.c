/* Counts the ball of radius 2t on an automaton: prefixes with the same LCS state have the same
 * completions, so each level keeps only its states and how many prefixes reach each. */
#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/metric/descendants.h"
#include "core/metric/lcs.h"

#include <stdlib.h>

enum { POLL_STATES = 1 << 15 };

typedef struct {
    lcs_state state;
    uint64_t prefixes; /* 0 in an empty slot */
} state_count;

typedef struct {
    state_count *slots;
    unsigned log_size;
    size_t used;
} level;

/* Forgets what cannot matter after `done` bits, so that more prefixes share a state. The zero
 * number l of a state is where a match of l bits ends at the earliest. That match is out of reach
 * if it skips more than t bits of the centre, or if l < done − t. */
static lcs_state simplify(lcs_state state, unsigned done, unsigned t)
{
    uint64_t beyond = state;
    for (unsigned i = 0; i < t; i++) {
        beyond &= beyond - 1;
    }
    uint64_t ends = ~(state | beyond | -beyond);
    if (done <= t + 1) {
        return ~ends;
    }
    const unsigned lost = done - t - 1;
    uint64_t kept = ends & ~bits_mask(lost);
    for (unsigned gone = bits_count(ends & bits_mask(lost)); gone < lost; gone++) {
        kept &= kept - 1;
    }
    return ~(kept | bits_mask(lost));
}

static void level_add(level *to, lcs_state state, uint64_t prefixes)
{
    size_t at = (size_t)(state * UINT64_C(0x9e3779b97f4a7c15) >> (64 - to->log_size));
    while (to->slots[at].prefixes != 0 && to->slots[at].state != state) {
        at = (at + 1) & bits_mask(to->log_size);
    }
    to->used += to->slots[at].prefixes == 0;
    to->slots[at].state = state;
    to->slots[at].prefixes += prefixes;
}

typedef struct {
    lcs_pattern pattern;
    unsigned length, t;
    const fcidc_control *control;
} ball_count;

/* Makes the level after `from`, which holds prefixes of `done` bits. The caller frees it. */
static fcidc_status advance(const ball_count *ball, const level *from, unsigned done, level *to,
                            fcidc_error *error)
{
    *to = (level){NULL, bits_width(from->used * 5 / 2), 0};
    const size_t size = (size_t)1 << from->log_size;
    const size_t next_size = (size_t)1 << to->log_size;
    TRY(control_afford(ball->control, (double)(size + next_size) * sizeof(state_count),
                       "counting this ball", error));
    to->slots = calloc(next_size, sizeof(state_count));
    if (to->slots == NULL) {
        return FAIL_MEMORY(error);
    }
    for (size_t i = 0; i < size; i++) {
        if (i % POLL_STATES == 0 &&
            !control_keep_going(ball->control, "counting the ball", done, ball->length)) {
            return FAIL_STOPPED(error);
        }
        for (unsigned bit = 0; bit < 2 && from->slots[i].prefixes != 0; bit++) {
            const lcs_state next = lcs_step(&ball->pattern, from->slots[i].state, bit);
            if (lcs_of_prefix(next, done + 1) + ball->t > done) {
                level_add(to, simplify(next, done + 1, ball->t), from->slots[i].prefixes);
            }
        }
    }
    return FCIDC_OK;
}

static fcidc_status count_insdel(const ball_count *ball, uint64_t *size, fcidc_error *error)
{
    level current = {calloc(1, sizeof(state_count)), 0, 1};
    if (current.slots == NULL) {
        return FAIL_MEMORY(error);
    }
    current.slots[0] = (state_count){LCS_START, 1};
    fcidc_status status = FCIDC_OK;
    for (unsigned done = 0; done < ball->length && status == FCIDC_OK; done++) {
        level next;
        status = advance(ball, &current, done, &next, error);
        free(current.slots);
        current = next;
    }
    if (status == FCIDC_OK) {
        *size = 0;
        for (size_t i = 0; i < (size_t)1 << current.log_size; i++) {
            *size += current.slots[i].prefixes;
        }
    }
    free(current.slots);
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
