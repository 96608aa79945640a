#include "app/jobs/await.h"

#include "app/jobs/scheduler.h"

const void *job_await(app *self, job_id id, fcidc_error *error)
{
    self->jobs.awaited |= BIT(id);
    jobs_sync(self);
    const job_report report = job_describe(self, id);
    self->waiting |= report.running;
    error_set(error, FCIDC_BAD_INPUT, "%s", report.text);
    return job_finished(self, id);
}

fcidc_status pair_await(app *self, pair_view *pair, fcidc_error *error)
{
    /* If the code fails, the bare messages still make a pair. */
    const job_id needed = self->state.pair.has_words && !state_is_long(&self->state)
                              ? JOB_FUNCTION
                              : current_code_job(self);
    if (job_await(self, needed, error) == NULL && self->waiting) {
        return FCIDC_BAD_INPUT;
    }
    return pair_describe(self, pair, error);
}
