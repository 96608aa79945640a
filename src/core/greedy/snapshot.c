#include "core/greedy/snapshot.h"

#include "core/base/control.h"
#include "core/base/error.h"
#include "core/code/code.h"
#include "core/greedy/requirements.h"

#include <stdlib.h>

fcidc_frame *fcidc_frame_retain(const fcidc_frame *frame)
{
    return refcount_retain(frame);
}

void fcidc_frame_release(fcidc_frame *frame)
{
    if (refcount_release(frame)) {
        instance_release(frame->instance);
        kept_words_release(frame->words);
        free(frame);
    }
}

const fcidc_alphabet *fcidc_frame_alphabet(const fcidc_frame *frame)
{
    return frame->instance->alphabet;
}

fcidc_greedy_state fcidc_frame_state(const fcidc_frame *frame)
{
    return frame->state;
}

size_t fcidc_frame_item(const fcidc_frame *frame, size_t row)
{
    return instance_item(frame->instance, row);
}

fcidc_word fcidc_frame_word(const fcidc_frame *frame, size_t row)
{
    return (fcidc_word){frame->words->at[row], frame->state.position.r};
}

fcidc_word fcidc_frame_candidate(const fcidc_frame *frame, uint64_t rank)
{
    return instance_candidate(frame->instance, frame->state.position.r, rank);
}

uint64_t fcidc_frame_rank(const fcidc_frame *frame, fcidc_word candidate)
{
    return instance_rank(frame->instance, candidate);
}

bool fcidc_frame_blocked(const fcidc_frame *frame, fcidc_word candidate, fcidc_block *block)
{
    return fcidc_frame_blocked_at(frame, frame->state.position.row, candidate, block);
}

bool fcidc_frame_blocked_at(const fcidc_frame *frame, size_t row, fcidc_word word,
                            fcidc_block *block)
{
    const greedy_turn turn = snapshot_turn(frame);
    fcidc_block unwanted;
    return requirements_first_unmet_at(&turn, row, word, block != NULL ? block : &unwanted);
}

fcidc_status fcidc_frame_code(const fcidc_frame *frame, fcidc_code **code, fcidc_error *error)
{
    const greedy_instance *instance = frame->instance;
    const fcidc_position position = frame->state.position;
    if (!frame->state.ended) {
        return FAIL(error, FCIDC_BAD_INPUT, "the run has not ended: %zu of %zu rows have a word",
                    position.row, instance->rows);
    }
    if (!frame->state.complete) {
        return instance_failure(instance, position.r, position.row, error);
    }
    return fcidc_frame_code_so_far(frame, code, error);
}

static bool kept_word(const void *user, size_t message, uint64_t *redundancy)
{
    const fcidc_frame *frame = user;
    const greedy_instance *instance = frame->instance;
    const size_t row = instance_row(
        instance,
        instance->by_value ? fcidc_function_values(instance->function)[message] : message);
    const bool kept = row < frame->state.position.row;
    *redundancy = kept ? frame->words->at[row] : 0;
    return kept;
}

fcidc_status fcidc_frame_code_so_far(const fcidc_frame *frame, fcidc_code **code,
                                     fcidc_error *error)
{
    const fcidc_function *function = frame->instance->function;
    if (function == NULL) {
        return FAIL(error, FCIDC_BAD_INPUT, "a run on a matrix has words but no messages");
    }
    return code_from_source(function, frame->state.position.r, kept_word, frame, code, error);
}

/* Counts the earlier rows by the number of deletions within which they block. */
static bool count_radius(void *user, size_t row, unsigned needed)
{
    (void)row;
    size_t *rows_by_radius = user;
    rows_by_radius[requirement_radius(needed)]++;
    return true;
}

fcidc_status fcidc_frame_ball_bound(const fcidc_frame *frame, const fcidc_control *control,
                                    fcidc_largest_ball *sum, fcidc_error *error)
{
    const greedy_turn turn = snapshot_turn(frame);
    size_t rows_by_radius[FCIDC_MAX_LENGTH] = {0};
    requirements_visit(&turn, count_radius, rows_by_radius);
    *sum = (fcidc_largest_ball){0, true};
    for (unsigned radius = 0; radius < COUNT_OF(rows_by_radius); radius++) {
        if (rows_by_radius[radius] == 0) {
            continue;
        }
        if (!control_keep_going(control, "summing balls", radius, 0)) {
            return FAIL_STOPPED(error);
        }
        const fcidc_largest_ball ball =
            fcidc_ball_largest_in(turn.instance->alphabet, turn.r, radius);
        sum->size += ball.size * (double)rows_by_radius[radius];
        sum->exact = sum->exact && ball.exact;
    }
    return FCIDC_OK;
}
