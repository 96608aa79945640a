#include "app/views/current_code.h"

#include "app/views/stepping.h"

void current_candidate(const app *self, row_candidate *candidate)
{
    const run_result *const run = job_result(self, JOB_RUN);
    if (state_code_source(&self->state) != CODE_OF_RUN || current_code(self) == NULL ||
        run->state.complete) {
        return;
    }
    const fcidc_word word = fcidc_frame_candidate(run->refs.frame, stepping_cursor(self, run));
    candidate->message = stepping_message(self, run->refs.frame, run->state.position.row);
    candidate->word.bits = word.bits;
    candidate->word.length = word.length;
    candidate->active = true;
    candidate->whole_class = self->state.construction == FCIDC_GREEDY_VALUES;
}

const uint32_t *row_candidate_messages(const row_candidate *candidate,
                                       const fcidc_function *function, uint32_t *one,
                                       uint32_t *count)
{
    *one = (uint32_t)candidate->message;
    *count = 1;
    return candidate->whole_class
               ? fcidc_function_class(function, fcidc_function_values(function)[*one], count)
               : one;
}

row_state current_row(const app *self, size_t row, fcidc_blocks *word)
{
    if (current_word(self, row, word)) {
        return ROW_FILLED;
    }
    row_candidate candidate = {0};
    current_candidate(self, &candidate);
    if (!candidate.active) {
        return ROW_EMPTY;
    }
    const uint32_t *const values = fcidc_function_values(current_function(self));
    if (candidate.whole_class ? values[row] != values[candidate.message]
                              : row != candidate.message) {
        return ROW_EMPTY;
    }
    const fcidc_word message = {row, self->state.k};
    *word = (fcidc_blocks){fcidc_word_join_in(app_alphabet(self), message, candidate.word),
                           message.length};
    return ROW_ON_TRIAL;
}

bool current_is_partial(const app *self)
{
    const fcidc_code *const code = current_code(self);
    return code != NULL && fcidc_code_partial_of(code) != NULL;
}
