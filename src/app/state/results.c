#include "app/state/results.h"

#include "app/launch.h"
#include "app/state/app_data.h"
#include "core/base/number.h"

const void *job_result(const app *self, job_id id)
{
    return self->jobs.slots[id].has_result ? self->jobs.slots[id].result : NULL;
}

const void *job_finished(const app *self, job_id id)
{
    return self->jobs.slots[id].status == JOB_DONE ? self->jobs.slots[id].result : NULL;
}

const fcidc_function *current_function(const app *self)
{
    const references *const found = job_finished(self, JOB_FUNCTION);
    return found != NULL ? found->function : NULL;
}

fcidc_label current_value_at(const app *self, size_t message)
{
    const fcidc_function *const function = current_function(self);
    return fcidc_function_label(function, fcidc_function_values(function)[message]);
}

const fcidc_code *current_code(const app *self)
{
    const code_result *const made = job_finished(self, JOB_CODE);
    return made != NULL ? made->refs.code : NULL;
}

bool current_word(const app *self, size_t row, fcidc_blocks *word)
{
    const fcidc_code *const code = current_code(self);
    size_t index = 0;
    if (code == NULL || !fcidc_code_find(code, row, &index)) {
        return false;
    }
    *word = fcidc_code_word(code, index);
    return true;
}

const fcidc_codec *current_codec(const app *self)
{
    const codec_result *const made = job_finished(self, JOB_CODEC);
    return made != NULL ? made->refs.codec : NULL;
}

job_id state_code_job(const app_state *state)
{
    return state_is_long(state) ? JOB_CODEC : JOB_CODE;
}

const fcidc_matrix *current_matrix(const app *self)
{
    const references *const made = job_finished(self, JOB_MATRIX);
    return made != NULL ? made->matrix : NULL;
}

construction_outcome outcome_from(fcidc_status status, bool valid, unsigned r)
{
    switch (status) {
    case FCIDC_OK:
        return (construction_outcome){valid ? OUTCOME_VALID : OUTCOME_INVALID, r};
    case FCIDC_STOPPED:
        return (construction_outcome){OUTCOME_TOO_SLOW, 0};
    case FCIDC_NOT_APPLICABLE:
        return (construction_outcome){OUTCOME_NOT_APPLICABLE, 0};
    case FCIDC_PAST_LIMIT:
    case FCIDC_NO_MEMORY:
        return (construction_outcome){OUTCOME_TOO_LARGE, 0};
    default:
        return (construction_outcome){OUTCOME_NO_CODE, 0};
    }
}

bool outcome_has_code(construction_outcome outcome)
{
    return outcome.kind == OUTCOME_VALID || outcome.kind == OUTCOME_INVALID;
}

construction_outcome current_outcome(const app *self)
{
    const code_result *const made = job_finished(self, JOB_CODE);
    if (made != NULL) {
        const fcidc_code *const code = made->refs.code;
        return fcidc_code_missing(code) > 0
                   ? (construction_outcome){OUTCOME_PARTIAL, fcidc_code_r(code)}
                   : outcome_from(FCIDC_OK, made->verdict.valid, fcidc_code_r(code));
    }
    if (current_codec(self) != NULL) { /* it is valid by its proof */
        return outcome_from(FCIDC_OK, true, fcidc_codec_r(current_codec(self)));
    }
    const job_id stages[] = {state_code_job(&self->state),
                             state_code_source(&self->state) == CODE_OF_RUN ? JOB_RUN : JOB_BUILT};
    for (size_t i = 0; i < COUNT_OF(stages); i++) {
        if (self->jobs.slots[stages[i]].status == JOB_FAILED) {
            return outcome_from(self->jobs.slots[stages[i]].outcome.status, false, 0);
        }
    }
    return (construction_outcome){OUTCOME_PENDING, 0};
}

construction_outcome outcome_of(const app *self, unsigned construction)
{
    const construction_outcome shown = current_outcome(self);
    if (construction == self->state.construction &&
        (state_code_source(&self->state) == CODE_FINISHED || outcome_has_code(shown))) {
        return shown;
    }
    const overview_result *const overview = job_result(self, JOB_OVERVIEW);
    construction_outcome outcome = {OUTCOME_PENDING, 0};
    if (overview != NULL && construction < BUILT_IN_CONSTRUCTIONS) {
        outcome = overview->of[construction];
    }
    if (outcome.kind == OUTCOME_PENDING && self->jobs.slots[JOB_OVERVIEW].status == JOB_FAILED) {
        outcome.kind = OUTCOME_TOO_SLOW;
    }
    return outcome;
}

work_limits limits_for_guest(work_limits limits)
{
    const size_t memory = (size_t)GUEST_MEGABYTES << 20;
    limits.threads = GUEST_THREADS;
    limits.memory = limits.memory > 0 ? MIN_OF(limits.memory, memory) : memory;
    limits.seconds = MIN_OF(limits.seconds, GUEST_SECONDS);
    return limits;
}
