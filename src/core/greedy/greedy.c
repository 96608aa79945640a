/* A greedy run that can be stepped forwards and backwards. */
#include "core/greedy/greedy.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/greedy/first_free.h"
#include "core/greedy/instance.h"
#include "core/metric/bits.h"
#include <assert.h>
#include <fcidc/greedy.h>
#include <limits.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* Step numbers need more than 64 bits, since one row can reject 2^64 candidates. */

typedef struct {
    uint64_t high, low;
} uint128;

#define UINT128_MAX ((uint128){UINT64_MAX, UINT64_MAX})

static inline uint128 uint128_of(uint64_t value)
{
    return (uint128){0, value};
}

static inline uint128 uint128_plus(uint128 a, uint64_t b)
{
    return (uint128){a.high + (a.low + b < b), a.low + b};
}

static inline bool uint128_less(uint128 a, uint128 b)
{
    return a.high != b.high ? a.high < b.high : a.low < b.low;
}

/* a − b, or 0 if b is greater. */
static inline uint128 uint128_minus(uint128 a, uint128 b)
{
    return uint128_less(a, b) ? uint128_of(0)
                              : (uint128){a.high - b.high - (a.low < b.low), a.low - b.low};
}

static inline uint64_t uint128_clamped(uint128 a)
{
    return a.high > 0 ? UINT64_MAX : a.low;
}

/* The words picked by hand, in the order of the run. */

typedef struct {
    fcidc_pick *at;
    size_t count;
} pick_list;

/* Orders two fcidc_pick by their place in the run, as bsearch asks. */
static int picks_compare(const void *left, const void *right)
{
    const fcidc_pick *a = left;
    const fcidc_pick *b = right;
    if (a->r != b->r) {
        return a->r < b->r ? -1 : 1;
    }
    return (a->row > b->row) - (a->row < b->row);
}

/* NULL if there is none. */
static const fcidc_pick *picks_find(pick_list picks, unsigned r, size_t row)
{
    const fcidc_pick key = {r, row, 0};
    return picks.count == 0 ? NULL
                            : bsearch(&key, picks.at, picks.count, sizeof key, picks_compare);
}

static fcidc_status check_picks(const fcidc_alphabet *alphabet, const fcidc_pick *picks,
                                size_t count, size_t rows, fcidc_error *error)
{
    for (size_t i = 0; i < count; i++) {
        TRY(number_check("the length of a picked word", picks[i].r, 0, alphabet->max_length,
                         error));
        TRY(number_check("the row of a picked word", picks[i].row, 0, rows - 1, error));
        if (picks[i].word > bits_mask(picks[i].r * alphabet->width)) {
            return FAIL(error, FCIDC_BAD_INPUT, "pick %zu has more than %u %s", i + 1, picks[i].r,
                        alphabet->units);
        }
        if (i > 0 && picks_compare(&picks[i - 1], &picks[i]) >= 0) {
            return FAIL(error, FCIDC_BAD_INPUT, "pick %zu does not come after pick %zu in the run",
                        i + 1, i);
        }
    }
    return FCIDC_OK;
}

/* The steps of a greedy run that have been worked out so far. Steps are numbered from 0; only the
 * kept words and the step at which each row begins are stored.
 *
 * A row that keeps its candidate of rank n takes n + 1 steps, so starts[row + 1] is starts[row] +
 * n + 1, and the state at any step follows by binary search. */

/* The attempt at one length. */
typedef struct {
    size_t kept, capacity;
    kept_words *words;
    uint128 *starts; /* for rows 0 … kept */
} greedy_pass;

struct fcidc_greedy {
    greedy_instance *instance;
    greedy_pass passes[FCIDC_MAX_LENGTH + 1]; /* by r, from instance->first_r to `r` */
    unsigned r;
    uint128 known; /* the last step worked out */
    pick_list picks;
    first_free_cache cache;
    uint128 now; /* the step at which the run stands; never after `known` */
};

enum { FIRST_CAPACITY = 64 };

/* Moves the first `kept` words to a new array, leaving the old one to the frames that use it. */
static bool pass_resize(greedy_pass *pass, size_t kept, size_t capacity)
{
    kept_words *words = malloc(sizeof *words + capacity * sizeof words->at[0]);
    uint128 *starts = words == NULL ? NULL : realloc(pass->starts, (capacity + 1) * sizeof *starts);
    if (starts == NULL) {
        free(words);
        return false;
    }
    atomic_init(&words->references.extra, 0);
    if (kept > 0) {
        memcpy(words->at, pass->words->at, kept * sizeof words->at[0]);
    }
    kept_words_release(pass->words);
    *pass = (greedy_pass){kept, capacity, words, starts};
    return true;
}

static void pass_free(greedy_pass *pass)
{
    kept_words_release(pass->words);
    free(pass->starts);
    *pass = (greedy_pass){0};
}

static fcidc_status begin_pass(fcidc_greedy *greedy, unsigned r, uint128 step, fcidc_error *error)
{
    if (!pass_resize(&greedy->passes[r], 0, FIRST_CAPACITY)) {
        return FAIL_MEMORY(error);
    }
    greedy->passes[r].starts[0] = step;
    greedy->r = r;
    greedy->known = step;
    first_free_cache_forget(&greedy->cache);
    return FCIDC_OK;
}

void fcidc_greedy_free(fcidc_greedy *greedy)
{
    if (greedy == NULL) {
        return;
    }
    for (size_t r = 0; r < COUNT_OF(greedy->passes); r++) {
        pass_free(&greedy->passes[r]);
    }
    first_free_cache_free(&greedy->cache);
    free(greedy->picks.at);
    instance_release(greedy->instance);
    free(greedy);
}

/* Takes over the reference to the instance. */
static fcidc_status start(greedy_instance *instance, fcidc_greedy **greedy, fcidc_error *error)
{
    fcidc_greedy *made = calloc(1, sizeof *made);
    if (made == NULL || begin_pass(made, instance->first_r, uint128_of(0), error) != FCIDC_OK) {
        free(made);
        instance_release(instance);
        return FAIL_MEMORY(error);
    }
    made->instance = instance;
    *greedy = made;
    return FCIDC_OK;
}

/* The state `tried` steps into a row, but for its step number and what happened last. */
static fcidc_greedy_state state_in_row(const greedy_instance *instance, unsigned r, size_t row,
                                       uint128 tried)
{
    fcidc_greedy_state state = {.position = {r, row, uint128_clamped(tried)},
                                .rows = instance->rows};
    state.exhausted = uint128_less(uint128_of(instance_last_rank(instance, r)), tried);
    state.complete = row == instance->rows;
    state.ended = state.complete || (state.exhausted && r == instance->last_r);
    return state;
}

static fcidc_status make_room(fcidc_greedy *greedy, const fcidc_control *control,
                              fcidc_error *error)
{
    greedy_pass *pass = &greedy->passes[greedy->r];
    if (pass->kept < pass->capacity) {
        return FCIDC_OK;
    }
    const size_t capacity = MIN_OF(4 * pass->capacity, greedy->instance->rows);
    const double bytes = (double)capacity * (sizeof pass->words->at[0] + sizeof pass->starts[0]);
    TRY(control_afford(control, bytes, "the words of the greedy run", error));
    return pass_resize(pass, pass->kept, capacity) ? FCIDC_OK : FAIL_MEMORY(error);
}

static void keep(fcidc_greedy *greedy, uint64_t word, uint64_t rejected)
{
    greedy_pass *pass = &greedy->passes[greedy->r];
    assert(pass->kept < pass->capacity && word <= instance_last_rank(greedy->instance, greedy->r));
    greedy->known = uint128_plus(uint128_plus(pass->starts[pass->kept], rejected), 1);
    pass->words->at[pass->kept++] = word;
    pass->starts[pass->kept] = greedy->known;
}

static fcidc_status keep_pick(fcidc_greedy *greedy, const greedy_turn *turn, uint64_t word,
                              fcidc_error *error)
{
    const greedy_instance *instance = greedy->instance;
    const fcidc_word picked = {word, turn->r};
    fcidc_block block;
    if (requirements_first_unmet(turn, turn->row, picked, &block)) {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "%s cannot be picked for %s: the word %s of %s is in the way, at distance %u "
                    "where %u is needed",
                    fcidc_word_format_in(instance->alphabet, picked).text,
                    fcidc_matrix_label(instance->matrix, instance_item(instance, turn->row)).text,
                    fcidc_word_format_in(instance->alphabet, block.word).text,
                    fcidc_matrix_label(instance->matrix, instance_item(instance, block.row)).text,
                    block.distance, block.needed);
    }
    keep(greedy, word, 0);
    return FCIDC_OK;
}

/* Tries the candidates from rank `first` to rank `last` for the first row without a word. */
static fcidc_status take_turn(fcidc_greedy *greedy, uint64_t first, uint64_t last,
                              control_poller *poller, fcidc_error *error)
{
    const greedy_instance *instance = greedy->instance;
    const greedy_pass *pass = &greedy->passes[greedy->r];
    const greedy_turn turn = {instance, greedy->r, pass->kept, pass->words->at};
    const fcidc_pick *pick = picks_find(greedy->picks, turn.r, turn.row);
    if (pick != NULL) {
        poller->spent += turn.row;
        return keep_pick(greedy, &turn, pick->word, error);
    }
    if (instance->uniform > 0 && turn.row > 0 &&
        picks_find(greedy->picks, turn.r, turn.row - 1) == NULL) {
        /* All pairs need one distance, so what the row before rejected is blocked here too. */
        const uint64_t before =
            instance_rank(instance, (fcidc_word){turn.words[turn.row - 1], turn.r});
        first = MAX_OF(first, MIN_OF(before, last));
    }
    rank_search search = {.next = first, .last = last};
    const fcidc_status status = first_free_search(&greedy->cache, &turn, poller, &search, error);
    assert(first <= search.next && search.next <= last);
    if (status != FCIDC_OK) {
        greedy->known = uint128_plus(pass->starts[turn.row], search.next);
    } else if (search.found) {
        keep(greedy, instance_candidate(instance, turn.r, search.next).bits, search.next);
    } else {
        greedy->known = uint128_plus(uint128_plus(pass->starts[turn.row], last), 1);
    }
    return status;
}

static bool is_before(fcidc_position a, fcidc_position b)
{
    if (a.r != b.r) {
        return a.r < b.r;
    }
    return a.row != b.row ? a.row < b.row : a.tried < b.tried;
}

/* The loop of Lemma 3.37. Works out more steps, until step `limit` is known, or `goal` is reached
 * or passed, or the run has ended. */
static fcidc_status work_out(fcidc_greedy *greedy, uint128 limit, fcidc_position goal,
                             const fcidc_control *control, fcidc_error *error)
{
    const greedy_instance *instance = greedy->instance;
    control_poller poller = poller_start(control, "choosing words", instance->rows);
    while (uint128_less(greedy->known, limit)) {
        const greedy_pass *pass = &greedy->passes[greedy->r];
        const uint128 start = pass->starts[pass->kept];
        const fcidc_greedy_state state =
            state_in_row(instance, greedy->r, pass->kept, uint128_minus(greedy->known, start));
        const fcidc_position here = state.position;
        if (state.ended || !is_before(here, goal)) {
            break;
        }
        if (state.exhausted) {
            TRY(begin_pass(greedy, here.r + 1, uint128_plus(greedy->known, 1), error));
            continue;
        }
        uint64_t last = uint128_clamped(uint128_minus(limit, uint128_plus(start, 1)));
        if (here.r == goal.r && here.row == goal.row && goal.tried < UINT64_MAX) {
            last = MIN_OF(last, goal.tried - 1);
        }
        poller.progress.done = here.row;
        if (!poller_spend(&poller, 1)) {
            return FAIL_STOPPED(error);
        }
        TRY(make_room(greedy, control, error));
        TRY(take_turn(greedy, here.tried, MIN_OF(last, instance_last_rank(instance, here.r)),
                      &poller, error));
    }
    return FCIDC_OK;
}

/* The earlier of `first` and the first of `picks` that the run has reached and `others` lacks. */
static const fcidc_pick *first_change(const fcidc_greedy *greedy, const fcidc_pick *first,
                                      pick_list picks, pick_list others)
{
    for (size_t i = 0; i < picks.count; i++) {
        const fcidc_pick *pick = &picks.at[i];
        const fcidc_pick *other = picks_find(others, pick->r, pick->row);
        const greedy_pass *pass = &greedy->passes[pick->r];
        const bool reached = pass->words != NULL && pick->row <= pass->kept;
        if (reached && (other == NULL || other->word != pick->word)) {
            return first == NULL || picks_compare(pick, first) < 0 ? pick : first;
        }
    }
    return first;
}

static bool forget_from(fcidc_greedy *greedy, unsigned r, size_t row)
{
    greedy_pass *pass = &greedy->passes[r];
    if (r < greedy->r || row < pass->kept) {
        if (!pass_resize(pass, row, pass->capacity)) {
            return false;
        }
        first_free_cache_forget(&greedy->cache);
    }
    for (; greedy->r > r; greedy->r--) {
        pass_free(&greedy->passes[greedy->r]);
    }
    greedy->known = pass->starts[row];
    return true;
}

/* Stands at `step`, or at the last known step if that is earlier. */
static void stand_at(fcidc_greedy *greedy, uint128 step)
{
    greedy->now = uint128_less(step, greedy->known) ? step : greedy->known;
}

fcidc_status fcidc_greedy_set_picks(fcidc_greedy *greedy, const fcidc_pick *picks, size_t count,
                                    fcidc_error *error)
{
    TRY(check_picks(greedy->instance->alphabet, picks, count, greedy->instance->rows, error));
    const pick_list copy = {malloc(MAX_OF(count, 1) * sizeof *picks), count};
    if (copy.at == NULL) {
        return FAIL_MEMORY(error);
    }
    for (size_t i = 0; i < count; i++) {
        copy.at[i] = picks[i];
    }
    const fcidc_pick *added = first_change(greedy, NULL, copy, greedy->picks);
    const fcidc_pick *change = first_change(greedy, added, greedy->picks, copy);
    if (change != NULL && !forget_from(greedy, change->r, change->row)) {
        free(copy.at);
        return FAIL_MEMORY(error);
    }
    free(greedy->picks.at);
    greedy->picks = copy;
    stand_at(greedy, greedy->now);
    return FCIDC_OK;
}

static size_t row_at(const greedy_pass *pass, uint128 step)
{
    size_t low = 0;
    for (size_t high = pass->kept; low < high;) {
        const size_t middle = high - (high - low) / 2;
        if (uint128_less(step, pass->starts[middle])) {
            high = middle - 1;
        } else {
            low = middle;
        }
    }
    return low;
}

fcidc_greedy_state fcidc_greedy_state_of(const fcidc_greedy *greedy)
{
    const uint128 step = greedy->now;
    const greedy_instance *instance = greedy->instance;
    assert(!uint128_less(greedy->known, step));
    unsigned r = greedy->r;
    while (uint128_less(step, greedy->passes[r].starts[0])) {
        r--;
    }
    const greedy_pass *pass = &greedy->passes[r];
    const size_t row = row_at(pass, step);
    const uint128 tried = uint128_minus(step, pass->starts[row]);
    fcidc_greedy_state state = state_in_row(instance, r, row, tried);
    state.step = uint128_clamped(step);
    if (state.position.tried > 0) {
        state.last = FCIDC_STEP_REJECTED;
        state.candidate = instance_candidate(instance, r, uint128_minus(tried, uint128_of(1)).low);
    } else if (row > 0) {
        state.last =
            picks_find(greedy->picks, r, row - 1) != NULL ? FCIDC_STEP_PICKED : FCIDC_STEP_KEPT;
        state.candidate = (fcidc_word){pass->words->at[row - 1], r};
    } else {
        state.last = r > instance->first_r ? FCIDC_STEP_RESTARTED : FCIDC_STEP_START;
    }
    return state;
}

/* The last known step that is not after `position`; step 0 if there is none. */
static uint128 step_at(const fcidc_greedy *greedy, fcidc_position position)
{
    if (position.r < greedy->instance->first_r) {
        return uint128_of(0);
    }
    if (position.r > greedy->r) {
        return greedy->known;
    }
    const greedy_pass *pass = &greedy->passes[position.r];
    uint128 end = greedy->known; /* the last step in the row */
    if (position.row < pass->kept) {
        end = uint128_minus(pass->starts[position.row + 1], uint128_of(1));
    } else if (position.r < greedy->r) {
        end = uint128_minus(greedy->passes[position.r + 1].starts[0], uint128_of(1));
    }
    if (position.row > pass->kept || position.tried == UINT64_MAX) {
        return end;
    }
    const uint128 step = uint128_plus(pass->starts[position.row], position.tried);
    return uint128_less(step, end) ? step : end;
}

const greedy_variant GREEDY_DIRECT = {FCIDC_MATRIX_TYPE1, FCIDC_OVER_MESSAGES, true};

fcidc_status greedy_for_function(const greedy_variant *variant, const fcidc_function *function,
                                 const fcidc_recipe *recipe, const fcidc_control *control,
                                 fcidc_greedy **greedy, fcidc_error *error)
{
    greedy_instance *instance = NULL;
    TRY(instance_for_function(variant, function, recipe, control, &instance, error));
    return start(instance, greedy, error);
}

fcidc_status fcidc_greedy_for_matrix(const fcidc_matrix *matrix, unsigned at_least,
                                     const fcidc_recipe *recipe, fcidc_greedy **greedy,
                                     fcidc_error *error)
{
    greedy_instance *instance = NULL;
    TRY(instance_for_matrix(matrix, at_least, recipe, &instance, error));
    return start(instance, greedy, error);
}

static fcidc_status go_to_step(fcidc_greedy *greedy, uint128 step, const fcidc_control *control,
                               fcidc_error *error)
{
    const fcidc_position beyond = {.r = UINT_MAX};
    const fcidc_status status = work_out(greedy, step, beyond, control, error);
    stand_at(greedy, step);
    return status;
}

fcidc_status fcidc_greedy_go_to_step(fcidc_greedy *greedy, uint64_t step,
                                     const fcidc_control *control, fcidc_error *error)
{
    return go_to_step(greedy, step == UINT64_MAX ? UINT128_MAX : uint128_of(step), control, error);
}

fcidc_status fcidc_greedy_go_to(fcidc_greedy *greedy, fcidc_position position,
                                const fcidc_control *control, fcidc_error *error)
{
    const fcidc_status status = work_out(greedy, UINT128_MAX, position, control, error);
    greedy->now = step_at(greedy, position);
    return status;
}

static fcidc_status codewords_on(fcidc_greedy *greedy, uint64_t count, const fcidc_control *control,
                                 fcidc_error *error)
{
    fcidc_greedy_state state = fcidc_greedy_state_of(greedy);
    while (count > 0 && !state.ended) {
        const fcidc_position from = state.position;
        fcidc_position goal = {from.r + 1, 0, 0};
        if (!state.exhausted) {
            goal = (fcidc_position){from.r, from.row + (size_t)MIN_OF(count, state.rows), 0};
        }
        TRY(fcidc_greedy_go_to(greedy, goal, control, error));
        state = fcidc_greedy_state_of(greedy);
        count -= goal.r > from.r ? 1 : state.position.row - from.row + state.exhausted;
    }
    return FCIDC_OK;
}

static void codewords_back(fcidc_greedy *greedy, uint64_t count)
{
    while (count > 0 && uint128_less(uint128_of(0), greedy->now)) {
        const fcidc_position from = fcidc_greedy_state_of(greedy).position;
        const size_t begun = from.row + (from.tried > 0);
        if (begun == 0) {
            greedy->now = uint128_minus(greedy->now, uint128_of(1));
            count--;
        } else {
            const size_t rows = (size_t)MIN_OF(count, begun);
            greedy->now = step_at(greedy, (fcidc_position){from.r, begun - rows, 0});
            count -= rows;
        }
    }
}

static fcidc_status move_by_length(fcidc_greedy *greedy, int64_t count,
                                   const fcidc_control *control, fcidc_error *error)
{
    const fcidc_position from = fcidc_greedy_state_of(greedy).position;
    const int64_t all = FCIDC_MAX_LENGTH + 1;
    int64_t r = from.r + MAX_OF(MIN_OF(count, all), -all);
    if (count < 0 && (from.row > 0 || from.tried > 0)) {
        r++;
    }
    const fcidc_position goal = {(unsigned)MAX_OF(r, 0), 0, 0};
    return count == 0 ? FCIDC_OK : fcidc_greedy_go_to(greedy, goal, control, error);
}

fcidc_status fcidc_greedy_move(fcidc_greedy *greedy, fcidc_stride stride, int64_t count,
                               const fcidc_control *control, fcidc_error *error)
{
    const uint64_t size = count < 0 ? 0 - (uint64_t)count : (uint64_t)count;
    switch (stride) {
    case FCIDC_BY_CANDIDATE:
        return go_to_step(greedy,
                          count < 0 ? uint128_minus(greedy->now, uint128_of(size))
                                    : uint128_plus(greedy->now, size),
                          control, error);
    case FCIDC_BY_CODEWORD:
        if (count >= 0) {
            return codewords_on(greedy, size, control, error);
        }
        codewords_back(greedy, size);
        return FCIDC_OK;
    case FCIDC_BY_LENGTH:
        return move_by_length(greedy, count, control, error);
    }
    return FAIL(error, FCIDC_BAD_INPUT, "unknown stride %d", (int)stride);
}

fcidc_status fcidc_greedy_frame(const fcidc_greedy *greedy, fcidc_frame **frame, fcidc_error *error)
{
    fcidc_frame *made = calloc(1, sizeof *made);
    if (made == NULL) {
        return FAIL_MEMORY(error);
    }
    made->state = fcidc_greedy_state_of(greedy);
    made->instance = refcount_retain(greedy->instance);
    made->words = refcount_retain(greedy->passes[made->state.position.r].words);
    *frame = made;
    return FCIDC_OK;
}

fcidc_status greedy_code(const greedy_variant *variant, const fcidc_function *function,
                         const fcidc_recipe *recipe, const fcidc_control *control,
                         fcidc_code **code, fcidc_error *error)
{
    fcidc_greedy *greedy = NULL;
    fcidc_frame *frame = NULL;
    TRY(greedy_for_function(variant, function, recipe, control, &greedy, error));
    fcidc_status status = fcidc_greedy_go_to_step(greedy, UINT64_MAX, control, error);
    if (status == FCIDC_OK) {
        status = fcidc_greedy_frame(greedy, &frame, error);
    }
    fcidc_greedy_free(greedy);
    if (status == FCIDC_OK) {
        status = fcidc_frame_code(frame, code, error);
    }
    fcidc_frame_release(frame);
    return status;
}
