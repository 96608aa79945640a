/* A run is a history and the step of it that the run stands at. */
#include "core/greedy/greedy.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/greedy/history.h"
#include "core/greedy/snapshot.h"

#include <limits.h>
#include <stdlib.h>

struct fcidc_greedy {
    greedy_history history;
    uint128 now;
};

static fcidc_status start(greedy_instance *instance, fcidc_greedy **greedy, fcidc_error *error)
{
    fcidc_greedy *made = calloc(1, sizeof *made);
    if (made == NULL) {
        instance_release(instance);
        return FAIL_MEMORY(error);
    }
    const fcidc_status status = history_start(&made->history, instance, error);
    if (status != FCIDC_OK) {
        fcidc_greedy_free(made);
        return status;
    }
    *greedy = made;
    return FCIDC_OK;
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

void fcidc_greedy_free(fcidc_greedy *greedy)
{
    if (greedy != NULL) {
        history_free(&greedy->history);
        free(greedy);
    }
}

/* Stands at `step`, or at the last known step if that is earlier. */
static void stand_at(fcidc_greedy *greedy, uint128 step)
{
    greedy->now = uint128_less(step, greedy->history.known) ? step : greedy->history.known;
}

fcidc_status fcidc_greedy_set_picks(fcidc_greedy *greedy, const fcidc_pick *picks, size_t count,
                                    fcidc_error *error)
{
    TRY(history_set_picks(&greedy->history, picks, count, error));
    stand_at(greedy, greedy->now);
    return FCIDC_OK;
}

static fcidc_status go_to_step(fcidc_greedy *greedy, uint128 step, const fcidc_control *control,
                               fcidc_error *error)
{
    const fcidc_position beyond = {.r = UINT_MAX};
    const fcidc_status status = history_extend(&greedy->history, step, beyond, control, error);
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
    const fcidc_status status =
        history_extend(&greedy->history, UINT128_MAX, position, control, error);
    greedy->now = history_step_at(&greedy->history, position);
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
            greedy->now =
                history_step_at(&greedy->history, (fcidc_position){from.r, begun - rows, 0});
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

fcidc_greedy_state fcidc_greedy_state_of(const fcidc_greedy *greedy)
{
    return history_state(&greedy->history, greedy->now);
}

fcidc_status fcidc_greedy_frame(const fcidc_greedy *greedy, fcidc_frame **frame, fcidc_error *error)
{
    fcidc_frame *made = calloc(1, sizeof *made);
    if (made == NULL) {
        return FAIL_MEMORY(error);
    }
    made->state = fcidc_greedy_state_of(greedy);
    made->instance = refcount_retain(greedy->history.instance);
    made->words = refcount_retain(greedy->history.passes[made->state.position.r].words);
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
