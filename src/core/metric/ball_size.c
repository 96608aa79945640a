/* Counts the ball of radius 2t by dynamic programming on the centre's Levenshtein automaton.
 * Prefixes with the same LCS state have the same completions, so layer i keeps only the states of
 * the prefixes of length i that can still end in the ball, and how many prefixes reach each.
 *
 * For the centre 0011 and t = 1, with a state written as the positions of its zeros:
 *
 *     layer 3   {0 1} 000 010 100    {0 2} 101    {0 1 2} 001    {0 2 3} 011
 *     layer 4   {0 1 2} 0001 0010 0101 1001    {0 1 3} 0110 0111 1011    {0 1 2 3} 0011
 *
 * The last layer counts 4 + 3 + 1 = 8 words. */
#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/hash.h"
#include "core/base/number.h"
#include "core/metric/descendants.h"
#include "core/metric/lcs.h"

#include <assert.h>
#include <stdlib.h>

enum {
    BATCH_SLOTS = 128, /* whose successors are prefetched together */
    POLL_BATCHES = 512
};

typedef struct {
    lcs_state state;
    uint64_t prefixes; /* 0 in an empty slot */
} state_count;

/* A hash table with linear probing, in the first `size` of `room` slots. The others are empty.
 * Unlike that of base/hash.h it has the entries in the slots, so that one prefetch finds both. */
typedef struct {
    state_count *slots;
    size_t room, size, used;
} layer;

typedef struct {
    lcs_pattern pattern;
    unsigned width, length, t;
    const fcidc_control *control;
} ball_count;

/* Forgets what the step to `done` symbols has put out of reach, so that more prefixes share a
 * state, and returns false if nothing is left. Zero number l of a state is where a match of l bits
 * ends at the earliest. That match is out of reach if it skips more than t bits of either word.
 *
 * In the example 0111 arrives as {0 2 3}. Its matches of 1 and 2 bits have skipped too much of it,
 * so where they end does not matter: they move to the start, and 0111 joins 0110 in {0 1 3}. */
static bool canonicalise(lcs_state *state, unsigned done, unsigned t)
{
    uint64_t ends = ~*state;
    unsigned longest = bits_count(ends);
    /* Only the newest match can have skipped too much of the centre. */
    if (bits_width(ends) > longest + t) {
        ends &= bits_mask(bits_width(ends) - 1);
        longest--;
    }
    if (done > t + 1) {
        /* Matches shorter than done − t are lost. Earlier steps have moved all but the last. */
        const unsigned lost = done - t - 1;
        const uint64_t unmoved = ends & ~bits_mask(lost - 1);
        ends = (unmoved & (unmoved - 1)) | bits_mask(lost);
    }
    *state = ~ends;
    return longest + t >= done;
}

static size_t home_of(const layer *in, lcs_state state)
{
    const uint64_t folded = state ^ state >> 29;
    return hash_home((hash_key){&folded, sizeof folded}, in->size);
}

static void layer_add(layer *to, state_count added)
{
    size_t at = home_of(to, added.state);
    while (to->slots[at].prefixes != 0 && to->slots[at].state != added.state) {
        at = at + 1 < to->size ? at + 1 : 0;
    }
    to->used += to->slots[at].prefixes == 0;
    to->slots[at].state = added.state;
    to->slots[at].prefixes += added.prefixes;
}

/* Makes an empty layer large enough for all that can follow `from`. With 9/8 slots for each
 * successor of a state the layer is at most 8/9 full. */
static fcidc_status make_room(const ball_count *ball, const layer *from, layer *to,
                              fcidc_error *error)
{
    to->size = (from->used << ball->width) * 9 / 8 + 1;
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

/* Empties some slots into the next layer. Looking up a batch at a time hides the cache misses. */
static void advance_batch(const ball_count *ball, state_count *slots, size_t count, unsigned done,
                          layer *to)
{
    state_count taken[BATCH_SLOTS + 1];
    size_t taken_count = 0;
    for (size_t i = 0; i < count; i++) {
        taken[taken_count] = slots[i];
        taken_count += slots[i].prefixes != 0;
        slots[i].prefixes = 0;
    }
    state_count next[FCIDC_MAX_SYMBOLS * BATCH_SLOTS];
    size_t next_count = 0;
    for (size_t i = 0; i < taken_count << ball->width; i++) {
        const state_count *before = &taken[i >> ball->width];
        const unsigned symbol = (unsigned)(i & bits_mask(ball->width));
        lcs_state state = lcs_step_in(ball->width, &ball->pattern, before->state, symbol);
        const bool alive = canonicalise(&state, done + 1, ball->t);
        __builtin_prefetch(&to->slots[home_of(to, state)]);
        next[next_count] = (state_count){state, before->prefixes};
        next_count += alive;
    }
    for (size_t i = 0; i < next_count; i++) {
        layer_add(to, next[i]);
    }
}

/* Moves the prefixes of `done` symbols in `from` on to the next layer. */
static fcidc_status advance(const ball_count *ball, layer *from, unsigned done, layer *to,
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
    assert(to->used > 0 && to->used < to->size); /* the centre's own prefix; an end to probing */
    return FCIDC_OK;
}

static fcidc_status count_insdel(const ball_count *ball, uint64_t *size, fcidc_error *error)
{
    layer layers[2] = {{0}};
    fcidc_status status = make_room(ball, &layers[1], &layers[0], error);
    if (status == FCIDC_OK) {
        layer_add(&layers[0], (state_count){LCS_START, 1});
    }
    for (unsigned done = 0; done < ball->length && status == FCIDC_OK; done++) {
        status = advance(ball, &layers[done % 2], done, &layers[(done + 1) % 2], error);
    }
    if (status == FCIDC_OK) {
        const layer *last = &layers[ball->length % 2];
        *size = 0;
        for (size_t i = 0; i < last->size; i++) {
            *size += last->slots[i].prefixes;
        }
    }
    free(layers[0].slots);
    free(layers[1].slots);
    return status;
}

fcidc_status fcidc_ball_size_in(const fcidc_alphabet *alphabet, fcidc_ball_kind kind,
                                fcidc_word centre, unsigned t, const fcidc_control *control,
                                uint64_t *size, fcidc_error *error)
{
    TRY(number_check("t", t, 0, FCIDC_MAX_T, error));
    TRY(number_check("the length of a word", centre.length, 0, alphabet->max_length, error));
    if (kind == FCIDC_BALL_INSDEL) {
        const ball_count ball = {lcs_pattern_in(alphabet->width, centre), alphabet->width,
                                 centre.length, t, control};
        return count_insdel(&ball, size, error);
    }
    *size = kind == FCIDC_BALL_DELETIONS ? descendants_count_in(alphabet, centre, t)
                                         : supersequences_count_in(alphabet, centre.length, t);
    return *size < UINT64_MAX ? FCIDC_OK
                              : FAIL(error, FCIDC_PAST_LIMIT, "the ball has more than 2^64 words");
}
