#include "app/views/stepping.h"

#include "app/views/sheet_view.h"
#include "core/base/number.h"

uint64_t stepping_last_rank(const fcidc_alphabet *alphabet, unsigned r)
{
    return r == 0 ? 0 : UINT64_MAX >> (64 - r * alphabet->width);
}

uint64_t stepping_cursor(const app *self, const run_result *run)
{
    return MIN_OF(self->state.build.cursor,
                  stepping_last_rank(app_alphabet(self), run->state.position.r));
}

size_t stepping_pick_place(const app_state *state, unsigned r, size_t row)
{
    const fcidc_pick *const picks = state->build.picks;
    size_t place = 0;
    while (place < state->build.pick_count &&
           (picks[place].r < r || (picks[place].r == r && picks[place].row < row))) {
        place++;
    }
    return place;
}

const fcidc_pick *stepping_pick(const app_state *state, unsigned r, size_t row)
{
    const size_t place = stepping_pick_place(state, r, row);
    const fcidc_pick *const pick = &state->build.picks[place];
    return place < state->build.pick_count && pick->r == r && pick->row == row ? pick : NULL;
}

size_t stepping_picks_at(const app_state *state, unsigned r)
{
    return stepping_pick_place(state, r + 1, 0) - stepping_pick_place(state, r, 0);
}

bool stepping_is_unbegun(const app_state *state)
{
    return !state->build.begun && state->build.pick_count == 0 && state->r == R_AUTO;
}

size_t stepping_message(const app *self, const fcidc_frame *frame, size_t row)
{
    const size_t item = fcidc_frame_item(frame, row);
    return self->state.construction == FCIDC_GREEDY_VALUES
               ? (size_t)fcidc_function_representative(current_function(self), (uint32_t)item).bits
               : item;
}

fcidc_label stepping_label(const app *self, const fcidc_frame *frame, size_t row)
{
    const size_t item = fcidc_frame_item(frame, row);
    return self->state.construction == FCIDC_GREEDY_VALUES
               ? fcidc_function_label(current_function(self), (uint32_t)item)
               : sheet_label(&self->state, item);
}

void stepping_point_at(app *self, const run_result *run, uint64_t rank)
{
    app_state *const state = &self->state;
    const fcidc_frame *const frame = run->refs.frame;
    const fcidc_word candidate = fcidc_frame_candidate(frame, rank);
    const size_t message = stepping_message(self, frame, run->state.position.row);
    state->build.cursor = rank;
    fcidc_block block;
    if (!fcidc_frame_blocked(frame, candidate, &block)) {
        /* With a row that has a word, so that there is a pair to show. */
        const size_t row = run->state.position.row;
        state_select(state, message,
                     row > 0 ? stepping_message(self, frame, row - 1) : state->pair.b);
        return;
    }
    state_select(state, message, stepping_message(self, frame, block.row));
    if (state->construction == FCIDC_GREEDY_DIRECT) {
        const fcidc_word a = fcidc_word_join_in(app_alphabet(self),
                                                (fcidc_word){state->pair.a, state->k}, candidate);
        const fcidc_word b = fcidc_word_join_in(app_alphabet(self),
                                                (fcidc_word){state->pair.b, state->k}, block.word);
        state_select_words(state, (fcidc_blocks){a, state->k}, (fcidc_blocks){b, state->k}, 0);
    } else {
        state_select_words(state, (fcidc_blocks){candidate, 0}, (fcidc_blocks){block.word, 0},
                           block.needed);
    }
}

static const fcidc_scheme *current_scheme(const app *self)
{
    const code_result *const made = job_finished(self, JOB_BUILT);
    return made != NULL && made->refs.scheme != NULL ? made->refs.scheme->scheme : NULL;
}

size_t stepping_list_size(const app *self)
{
    const run_result *const run = job_result(self, JOB_RUN);
    if (run != NULL) {
        return run->state.rows;
    }
    return current_scheme(self) != NULL ? current_scheme(self)->value_count
                                        : state_item_count(&self->state);
}

size_t stepping_list_cursor(const app *self)
{
    if (job_result(self, JOB_RUN) != NULL) {
        return (size_t)MIN_OF(self->state.build.cursor, stepping_list_size(self) - 1);
    }
    return current_scheme(self) != NULL
               ? fcidc_scheme_class(current_scheme(self), current_function(self),
                                    (uint32_t)self->state.pair.a)
               : self->state.pair.a;
}

size_t stepping_member(const app *self, size_t row)
{
    /* A class of a rule may be empty at this k, and the cursor then goes on in its direction. */
    const bool backwards = row < stepping_list_cursor(self);
    uint32_t message = (uint32_t)self->state.pair.a;
    while (row < stepping_list_size(self) &&
           !fcidc_scheme_member(current_scheme(self), current_function(self), (uint32_t)row,
                                &message)) {
        row = backwards ? row - 1 : row + 1;
    }
    return message;
}

void stepping_select_row(app *self, size_t row)
{
    const run_result *const run = job_result(self, JOB_RUN);
    size_t message = row;
    if (run != NULL) {
        self->state.build.cursor = row;
        message = stepping_message(self, run->refs.frame, row);
    } else if (current_scheme(self) != NULL) {
        message = stepping_member(self, row);
    }
    state_select(&self->state, message, self->state.pair.b);
}

class_stage stepping_stage(const app *self, const code_result *made)
{
    if (made->refs.scheme == NULL) {
        return (class_stage){0};
    }
    const fcidc_scheme *const scheme = made->refs.scheme->scheme;
    class_stage now = {scheme, .last = (uint64_t)scheme->value_count + scheme->colour_count + 1};
    now.stage = MIN_OF(self->state.build.stage, now.last);
    now.coloured = (uint32_t)MIN_OF(now.stage, scheme->value_count);
    now.listed = (uint32_t)MIN_OF(now.stage - now.coloured, scheme->colour_count);
    return now;
}
