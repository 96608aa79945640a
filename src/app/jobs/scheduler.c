#include "app/jobs/scheduler.h"

#include "core/base/control.h"
#include "core/base/number.h"
#include "core/base/thread.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

fcidc_status jobs_open(job_set *jobs, const job_kind *const *kinds, fcidc_error *error)
{
    jobs->kinds = kinds;
    if (!wake_pipe_open(jobs->wake)) {
        return FAIL(error, FCIDC_IO_FAILED, "cannot make a pipe: %s", strerror(errno));
    }
    size_t largest = sizeof(references);
    for (job_id id = 0; id < JOB_COUNT; id++) {
        job *const slot = &jobs->slots[id];
        largest = MAX_OF(largest, kinds[id]->work.request_size);
        slot->request = calloc(1, kinds[id]->work.request_size);
        slot->result = calloc(1, kinds[id]->work.result_size);
        if (slot->request == NULL || slot->result == NULL) {
            return FAIL_MEMORY(error);
        }
    }
    jobs->derived = malloc(largest);
    return jobs->derived != NULL ? FCIDC_OK : FAIL_MEMORY(error);
}

static void drop(job *slot)
{
    if (slot->status == JOB_IDLE) {
        return;
    }
    if (slot->worker != NULL) {
        worker_submit(slot->worker, NULL, NULL);
    }
    references_release(slot->request);
    references_release(slot->result);
    slot->has_result = false;
    slot->status = JOB_IDLE;
}

void jobs_close(job_set *jobs)
{
    for (job_id id = 0; id < JOB_COUNT; id++) {
        drop(&jobs->slots[id]);
    }
    for (job_id id = 0; id < JOB_COUNT; id++) {
        worker_free(jobs->slots[id].worker);
        free(jobs->slots[id].request);
        free(jobs->slots[id].result);
    }
    free(jobs->derived);
    close(jobs->wake[0]);
    close(jobs->wake[1]);
}

static bool derived_is_current(const job_set *jobs, job_id id)
{
    return jobs->slots[id].status != JOB_IDLE &&
           memcmp(jobs->derived, jobs->slots[id].request, jobs->kinds[id]->work.request_size) == 0;
}

static bool derived_continues(const job_set *jobs, job_id id)
{
    return jobs->slots[id].has_result && jobs->kinds[id]->continues != NULL &&
           jobs->kinds[id]->continues(jobs->slots[id].request, jobs->derived);
}

static void start(job_set *jobs, job_id id)
{
    job *const slot = &jobs->slots[id];
    const job_kind *const kind = jobs->kinds[id];
    if (!derived_continues(jobs, id)) {
        drop(slot);
    }
    references_assign(slot->request, jobs->derived, kind->work.request_size);
    if (slot->worker == NULL) {
        slot->worker = worker_new(&kind->work, jobs->wake[1]);
    }
    if (slot->worker == NULL) {
        slot->status = JOB_FAILED;
        error_set(&slot->outcome, FCIDC_NO_MEMORY, "cannot start a thread: out of memory");
        return;
    }
    slot->status = JOB_RUNNING;
    slot->started = control_clock();
    worker_submit(slot->worker, slot->request, &jobs->limits);
}

static fcidc_status check_list(const app *self, job_id id, fcidc_error *error)
{
    return self->jobs.kinds[id]->needs_list ? state_require_list(&self->state, "that", error)
                                            : FCIDC_OK;
}

static bool derive_request(app *self, job_id id)
{
    memset(self->jobs.derived, 0, self->jobs.kinds[id]->work.request_size);
    return check_list(self, id, NULL) == FCIDC_OK &&
           self->jobs.kinds[id]->ask(self, self->jobs.derived);
}

/* True if the job changed the state. */
static bool collect(app *self, job_id id)
{
    job *const slot = &self->jobs.slots[id];
    const work_news news = worker_collect(slot->worker, slot->result);
    slot->has_result |= news.has_result;
    if (!news.ended) {
        return false;
    }
    slot->outcome = news.outcome;
    slot->status = news.outcome.status == FCIDC_OK ? JOB_DONE : JOB_FAILED;
    if (self->jobs.kinds[id]->apply == NULL) {
        return false;
    }
    self->jobs.kinds[id]->apply(self, job_finished(self, id), &slot->outcome);
    /* The result also answers the request that the changed state makes. */
    if (derive_request(self, id)) {
        references_assign(slot->request, self->jobs.derived,
                          self->jobs.kinds[id]->work.request_size);
    }
    return true;
}

static bool sync_job(app *self, job_id id, bool wanted)
{
    job *const slot = &self->jobs.slots[id];
    if (slot->status == JOB_IDLE && !wanted) {
        return false;
    }
    const bool asked = derive_request(self, id);
    const bool current = asked && derived_is_current(&self->jobs, id);
    if (current && slot->status != JOB_RUNNING) {
        return false;
    }
    if (current && (wanted || self->jobs.kinds[id]->persistent)) {
        return collect(self, id);
    }
    if (asked && wanted) {
        start(&self->jobs, id);
    } else {
        drop(slot);
    }
    return false;
}

/* Drops the results that no longer match the state, before the layout or a pane can read them. */
static void drop_outdated(app *self)
{
    job_set *const jobs = &self->jobs;
    for (job_id id = 0; id < JOB_COUNT; id++) {
        if (jobs->slots[id].status != JOB_IDLE &&
            !(derive_request(self, id) &&
              (derived_is_current(jobs, id) || derived_continues(jobs, id)))) {
            drop(&jobs->slots[id]);
        }
    }
}

static unsigned inputs_of(const app *self, job_id id)
{
    const job_kind *const kind = self->jobs.kinds[id];
    return kind->inputs | (kind->inputs_now != NULL ? kind->inputs_now(&self->state) : 0);
}

static unsigned wanted_jobs(const app *self)
{
    unsigned wanted = self->jobs.awaited | self->jobs.watched;
    if (self->state.build.goal.kind != GOAL_NONE) {
        wanted |= BIT(JOB_RUN);
    }
    for (unsigned id = JOB_COUNT; id-- > 0;) {
        /* A pane that is shown only in the middle of a script starts no job. */
        const bool shown = (self->view.jobs & BIT(id)) != 0 &&
                           (!self->runner.passing || self->jobs.slots[id].status != JOB_IDLE);
        if ((self->jobs.kinds[id]->eager && self->view.panes != 0) || shown) {
            wanted |= BIT(id);
        }
        if ((wanted & BIT(id)) != 0) {
            wanted |= inputs_of(self, id);
        }
    }
    return wanted;
}

void jobs_sync(app *self)
{
    wake_pipe_drain(self->jobs.wake[0]);
    for (bool again = true; again;) {
        drop_outdated(self);
        if (self->front.measure != NULL) {
            self->front.measure(self->front.user, self, &self->view);
        }
        const unsigned wanted = wanted_jobs(self);
        again = false;
        for (job_id id = 0; id < JOB_COUNT && !again; id++) {
            const bool was_running = self->jobs.slots[id].status == JOB_RUNNING;
            /* A new result can change the layout, and with it later requests. */
            again = sync_job(self, id, (wanted & BIT(id)) != 0) ||
                    (was_running && self->jobs.slots[id].status == JOB_DONE);
        }
    }
}

/* The job itself, or if it is idle, the input that holds it up. */
static job_id blocking_job(const app *self, job_id id)
{
    job_id idle = id;
    for (job_id input = 0; input < id && self->jobs.slots[id].status == JOB_IDLE; input++) {
        if ((inputs_of(self, id) & BIT(input)) == 0 || self->jobs.slots[input].status == JOB_DONE) {
            continue;
        }
        const job_id cause = blocking_job(self, input);
        if (self->jobs.slots[cause].status != JOB_IDLE) {
            return cause;
        }
        idle = self->jobs.kinds[cause]->absent != NULL ? cause : idle;
    }
    return idle;
}

job_report job_describe(const app *self, job_id id)
{
    id = blocking_job(self, id);
    const job *const slot = &self->jobs.slots[id];
    job_report report = {.running = slot->status == JOB_RUNNING};
    fcidc_error too_long;
    if (report.running) {
        const fcidc_progress progress = worker_progress(slot->worker);
        const double seconds = control_clock() - slot->started;
        char amount[32] = "";
        if (progress.total > 0 && progress.done <= progress.total) {
            snprintf(amount, sizeof amount, " %.0f%%",
                     100 * (double)progress.done / (double)progress.total);
        } else if (seconds >= 1) {
            snprintf(amount, sizeof amount, " %.0f s", seconds);
        }
        snprintf(report.text, sizeof report.text, "%s…%s", self->jobs.kinds[id]->doing, amount);
    } else if (slot->status == JOB_FAILED) {
        snprintf(report.text, sizeof report.text, "%s", slot->outcome.message);
    } else if (check_list(self, id, &too_long) != FCIDC_OK) {
        snprintf(report.text, sizeof report.text, "%s", too_long.message);
    } else if (slot->status == JOB_IDLE) {
        snprintf(report.text, sizeof report.text, "%s",
                 self->jobs.kinds[id]->absent != NULL ? self->jobs.kinds[id]->absent
                                                      : "there is nothing to compute here");
    }
    return report;
}

static job_id first_running(const app *self, bool any)
{
    job_id id = 0;
    while (id < JOB_COUNT &&
           (self->jobs.slots[id].status != JOB_RUNNING ||
            (!any && self->jobs.kinds[id]->persistent && (wanted_jobs(self) & BIT(id)) == 0))) {
        id++;
    }
    return id;
}

job_id jobs_first_running(const app *self)
{
    return first_running(self, true);
}

job_id jobs_first_needed(const app *self)
{
    return first_running(self, false);
}

bool jobs_changing_state(const app *self)
{
    for (job_id id = 0; id < JOB_COUNT; id++) {
        if (self->jobs.kinds[id]->apply != NULL && self->jobs.slots[id].status == JOB_RUNNING) {
            return true;
        }
    }
    /* A move may still be waiting for the function. */
    return self->state.build.goal.kind != GOAL_NONE && job_describe(self, JOB_RUN).running;
}

double jobs_last_start(const app *self, unsigned ignored)
{
    double latest = 0;
    for (job_id id = 0; id < JOB_COUNT; id++) {
        if (self->jobs.slots[id].status == JOB_RUNNING && (ignored & BIT(id)) == 0) {
            latest = MAX_OF(latest, self->jobs.slots[id].started);
        }
    }
    return latest;
}

void jobs_cancel(app *self)
{
    for (job_id id = 0; id < JOB_COUNT; id++) {
        if (self->jobs.slots[id].status == JOB_RUNNING) {
            worker_cancel(self->jobs.slots[id].worker);
        }
    }
}

void jobs_retry(app *self)
{
    for (job_id id = 0; id < JOB_COUNT; id++) {
        if (self->jobs.slots[id].status == JOB_FAILED) {
            drop(&self->jobs.slots[id]);
        }
    }
}

const void *job_await(app *self, job_id id, fcidc_error *error)
{
    self->jobs.awaited |= BIT(id);
    jobs_sync(self);
    const job_report report = job_describe(self, id);
    self->waiting |= report.running;
    error_set(error, FCIDC_BAD_INPUT, "%s", report.text);
    return job_finished(self, id);
}

fcidc_status job_require(app *self, job_id id, fcidc_error *error)
{
    return job_await(self, id, error) != NULL ? FCIDC_OK : FCIDC_BAD_INPUT;
}

fcidc_status pair_await(app *self, pair_view *pair, fcidc_error *error)
{
    /* If the code fails, the bare messages still make a pair. */
    const job_id needed = self->state.pair.has_words && !state_is_long(&self->state)
                              ? JOB_FUNCTION
                              : state_code_job(&self->state);
    if (job_await(self, needed, error) == NULL && self->waiting) {
        return FCIDC_BAD_INPUT;
    }
    return pair_describe(self, pair, error);
}
