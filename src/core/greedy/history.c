#include "core/greedy/history.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/greedy/requirements.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_CAPACITY = 64 };

/* Moves the first `kept` words to a new array, leaving the old one to the snapshots that use it. */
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

static fcidc_status begin_pass(greedy_history *history, unsigned r, uint128 step,
                               fcidc_error *error)
{
    if (!pass_resize(&history->passes[r], 0, FIRST_CAPACITY)) {
        return FAIL_MEMORY(error);
    }
    history->passes[r].starts[0] = step;
    history->r = r;
    history->known = step;
    first_free_cache_forget(&history->cache);
    return FCIDC_OK;
}

fcidc_status history_start(greedy_history *history, greedy_instance *instance, fcidc_error *error)
{
    *history = (greedy_history){.instance = instance};
    return begin_pass(history, instance->first_r, uint128_of(0), error);
}

void history_free(greedy_history *history)
{
    for (size_t r = 0; r < COUNT_OF(history->passes); r++) {
        pass_free(&history->passes[r]);
    }
    first_free_cache_free(&history->cache);
    free(history->picks.at);
    instance_release(history->instance);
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

static fcidc_status make_room(greedy_history *history, const fcidc_control *control,
                              fcidc_error *error)
{
    greedy_pass *pass = &history->passes[history->r];
    if (pass->kept < pass->capacity) {
        return FCIDC_OK;
    }
    const size_t capacity = MIN_OF(4 * pass->capacity, history->instance->rows);
    const double bytes = (double)capacity * (sizeof pass->words->at[0] + sizeof pass->starts[0]);
    TRY(control_afford(control, bytes, "the words of the greedy run", error));
    return pass_resize(pass, pass->kept, capacity) ? FCIDC_OK : FAIL_MEMORY(error);
}

static void keep(greedy_history *history, uint64_t word, uint64_t rejected)
{
    greedy_pass *pass = &history->passes[history->r];
    assert(pass->kept < pass->capacity &&
           word <= instance_last_rank(history->instance, history->r));
    history->known = uint128_plus(uint128_plus(pass->starts[pass->kept], rejected), 1);
    pass->words->at[pass->kept++] = word;
    pass->starts[pass->kept] = history->known;
}

static fcidc_status keep_pick(greedy_history *history, const greedy_turn *turn, uint64_t word,
                              fcidc_error *error)
{
    const greedy_instance *instance = history->instance;
    const fcidc_word picked = {word, turn->r};
    fcidc_block block;
    if (requirements_first_unmet(turn, picked, &block)) {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "%s cannot be picked for %s: the word %s of %s is in the way, at distance %u "
                    "where %u is needed",
                    fcidc_word_format_in(instance->alphabet, picked).text,
                    fcidc_matrix_label(instance->matrix, instance_item(instance, turn->row)).text,
                    fcidc_word_format_in(instance->alphabet, block.word).text,
                    fcidc_matrix_label(instance->matrix, instance_item(instance, block.row)).text,
                    block.distance, block.needed);
    }
    keep(history, word, 0);
    return FCIDC_OK;
}

/* Tries the candidates from rank `first` to rank `last` for the first row without a word. */
static fcidc_status take_turn(greedy_history *history, uint64_t first, uint64_t last,
                              control_poller *poller, fcidc_error *error)
{
    const greedy_instance *instance = history->instance;
    const greedy_pass *pass = &history->passes[history->r];
    const greedy_turn turn = {instance, history->r, pass->kept, pass->words->at};
    const fcidc_pick *pick = picks_find(history->picks, turn.r, turn.row);
    if (pick != NULL) {
        poller->spent += turn.row;
        return keep_pick(history, &turn, pick->word, error);
    }
    if (instance->uniform > 0 && turn.row > 0 &&
        picks_find(history->picks, turn.r, turn.row - 1) == NULL) {
        /* What the row before rejected is blocked for this one too. */
        const uint64_t before =
            instance_rank(instance, (fcidc_word){turn.words[turn.row - 1], turn.r});
        first = MAX_OF(first, MIN_OF(before, last));
    }
    rank_search search = {.next = first, .last = last};
    const fcidc_status status = first_free_search(&history->cache, &turn, poller, &search, error);
    assert(first <= search.next && search.next <= last);
    if (status != FCIDC_OK) {
        history->known = uint128_plus(pass->starts[turn.row], search.next);
    } else if (search.found) {
        keep(history, instance_candidate(instance, turn.r, search.next).bits, search.next);
    } else {
        history->known = uint128_plus(uint128_plus(pass->starts[turn.row], last), 1);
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

/* The loop of Lemma 3.37. */
fcidc_status history_extend(greedy_history *history, uint128 limit, fcidc_position goal,
                            const fcidc_control *control, fcidc_error *error)
{
    const greedy_instance *instance = history->instance;
    control_poller poller = poller_start(control, "choosing words", instance->rows);
    while (uint128_less(history->known, limit)) {
        const greedy_pass *pass = &history->passes[history->r];
        const uint128 start = pass->starts[pass->kept];
        const fcidc_greedy_state state =
            state_in_row(instance, history->r, pass->kept, uint128_minus(history->known, start));
        const fcidc_position here = state.position;
        if (state.ended || !is_before(here, goal)) {
            break;
        }
        if (state.exhausted) {
            TRY(begin_pass(history, here.r + 1, uint128_plus(history->known, 1), error));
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
        TRY(make_room(history, control, error));
        TRY(take_turn(history, here.tried, MIN_OF(last, instance_last_rank(instance, here.r)),
                      &poller, error));
    }
    return FCIDC_OK;
}

/* The earlier of `first` and the first of `picks` that the run has reached and `others` lacks. */
static const fcidc_pick *first_change(const greedy_history *history, const fcidc_pick *first,
                                      pick_list picks, pick_list others)
{
    for (size_t i = 0; i < picks.count; i++) {
        const fcidc_pick *pick = &picks.at[i];
        const fcidc_pick *other = picks_find(others, pick->r, pick->row);
        const greedy_pass *pass = &history->passes[pick->r];
        const bool reached = pass->words != NULL && pick->row <= pass->kept;
        if (reached && (other == NULL || other->word != pick->word)) {
            return first == NULL || picks_compare(pick, first) < 0 ? pick : first;
        }
    }
    return first;
}

static bool forget_from(greedy_history *history, unsigned r, size_t row)
{
    greedy_pass *pass = &history->passes[r];
    if (r < history->r || row < pass->kept) {
        if (!pass_resize(pass, row, pass->capacity)) {
            return false;
        }
        first_free_cache_forget(&history->cache);
    }
    for (; history->r > r; history->r--) {
        pass_free(&history->passes[history->r]);
    }
    history->known = pass->starts[row];
    return true;
}

fcidc_status history_set_picks(greedy_history *history, const fcidc_pick *picks, size_t count,
                               fcidc_error *error)
{
    pick_list copy;
    TRY(picks_copy(history->instance->alphabet, picks, count, history->instance->rows, &copy,
                   error));
    const fcidc_pick *added = first_change(history, NULL, copy, history->picks);
    const fcidc_pick *change = first_change(history, added, history->picks, copy);
    if (change != NULL && !forget_from(history, change->r, change->row)) {
        free(copy.at);
        return FAIL_MEMORY(error);
    }
    free(history->picks.at);
    history->picks = copy;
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

fcidc_greedy_state history_state(const greedy_history *history, uint128 step)
{
    const greedy_instance *instance = history->instance;
    assert(!uint128_less(history->known, step));
    unsigned r = history->r;
    while (uint128_less(step, history->passes[r].starts[0])) {
        r--;
    }
    const greedy_pass *pass = &history->passes[r];
    const size_t row = row_at(pass, step);
    const uint128 tried = uint128_minus(step, pass->starts[row]);
    fcidc_greedy_state state = state_in_row(instance, r, row, tried);
    state.step = uint128_clamped(step);
    if (state.position.tried > 0) {
        state.last = FCIDC_STEP_REJECTED;
        state.candidate = instance_candidate(instance, r, uint128_minus(tried, uint128_of(1)).low);
    } else if (row > 0) {
        state.last =
            picks_find(history->picks, r, row - 1) != NULL ? FCIDC_STEP_PICKED : FCIDC_STEP_KEPT;
        state.candidate = (fcidc_word){pass->words->at[row - 1], r};
    } else {
        state.last = r > instance->first_r ? FCIDC_STEP_RESTARTED : FCIDC_STEP_START;
    }
    return state;
}

uint128 history_step_at(const greedy_history *history, fcidc_position position)
{
    if (position.r < history->instance->first_r) {
        return uint128_of(0);
    }
    if (position.r > history->r) {
        return history->known;
    }
    const greedy_pass *pass = &history->passes[position.r];
    uint128 end = history->known; /* the last step in the row */
    if (position.row < pass->kept) {
        end = uint128_minus(pass->starts[position.row + 1], uint128_of(1));
    } else if (position.r < history->r) {
        end = uint128_minus(history->passes[position.r + 1].starts[0], uint128_of(1));
    }
    if (position.row > pass->kept || position.tried == UINT64_MAX) {
        return end;
    }
    const uint128 step = uint128_plus(pass->starts[position.row], position.tried);
    return uint128_less(step, end) ? step : end;
}
