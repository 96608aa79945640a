#include "app/jobs/jobs.h"

#include "app/app.h"
#include "app/jobs/results.h"
#include "core/base/control.h"
#include "core/base/number.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const job_kind *const kinds[JOB_COUNT] = {
    [JOB_FUNCTION] = &function_job,
    [JOB_CODE] = &code_job,
    [JOB_OVERVIEW] = &overview_job,
    [JOB_LOCALITY] = &locality_job,
    [JOB_NEAR_VALUES] = &near_values_job,
    [JOB_MATRIX] = &matrix_job,
    [JOB_HEAT] = &heat_job,
    [JOB_CELL] = &cell_job,
    [JOB_FIND] = &find_job,
    [JOB_RUN] = &run_job,
    [JOB_PAGE] = &page_job,
    [JOB_MAP] = &map_job,
    [JOB_DECODE] = &decode_job,
    [JOB_TRIAL] = &trial_job,
    [JOB_BALLS] = &balls_job,
    [JOB_BOUNDS] = &bounds_job,
    [JOB_SEARCH] = &search_job,
    [JOB_PLOT] = &plot_job,
    [JOB_CLAIMS] = &claims_job,
    [JOB_FILE] = &file_job,
};

fcidc_status jobs_open(job_board *board, fcidc_error *error)
{
    board->wake[0] = board->wake[1] = -1;
    if (pipe(board->wake) != 0) {
        return FAIL(error, FCIDC_IO_FAILED, "cannot make a pipe: %s", strerror(errno));
    }
    fcntl(board->wake[0], F_SETFL, O_NONBLOCK);
    fcntl(board->wake[1], F_SETFL, O_NONBLOCK);
    size_t largest = sizeof(held);
    for (job_id id = 0; id < JOB_COUNT; id++) {
        job *const slot = &board->jobs[id];
        largest = MAX_OF(largest, kinds[id]->work.request_size);
        slot->request = calloc(1, kinds[id]->work.request_size);
        slot->result = calloc(1, kinds[id]->work.result_size);
        if (slot->request == NULL || slot->result == NULL) {
            return FAIL_MEMORY(error);
        }
    }
    board->draft = malloc(largest);
    return board->draft != NULL ? FCIDC_OK : FAIL_MEMORY(error);
}

static void drop(job *slot)
{
    if (slot->status == JOB_IDLE) {
        return;
    }
    if (slot->worker != NULL) {
        worker_submit(slot->worker, NULL, NULL);
    }
    held_release(slot->request);
    held_release(slot->result);
    slot->has_result = false;
    slot->status = JOB_IDLE;
}

void jobs_close(job_board *board)
{
    for (job_id id = 0; id < JOB_COUNT; id++) {
        drop(&board->jobs[id]);
    }
    for (job_id id = 0; id < JOB_COUNT; id++) {
        worker_free(board->jobs[id].worker);
        free(board->jobs[id].request);
        free(board->jobs[id].result);
    }
    free(board->draft);
    close(board->wake[0]);
    close(board->wake[1]);
}

static bool draft_is_current(const job_board *board, job_id id)
{
    return board->jobs[id].status != JOB_IDLE &&
           memcmp(board->draft, board->jobs[id].request, kinds[id]->work.request_size) == 0;
}

static bool draft_continues(const job_board *board, job_id id)
{
    return board->jobs[id].has_result && kinds[id]->continues != NULL &&
           kinds[id]->continues(board->jobs[id].request, board->draft);
}

static void start(job_board *board, job_id id)
{
    job *const slot = &board->jobs[id];
    const job_kind *const kind = kinds[id];
    if (!draft_continues(board, id)) {
        drop(slot);
    }
    held_assign(slot->request, board->draft, kind->work.request_size);
    if (slot->worker == NULL) {
        slot->worker = worker_new(&kind->work, board->wake[1]);
    }
    if (slot->worker == NULL) {
        slot->status = JOB_FAILED;
        error_set(&slot->outcome, FCIDC_NO_MEMORY, "cannot start a thread: out of memory");
        return;
    }
    slot->status = JOB_RUNNING;
    slot->started = control_clock();
    worker_submit(slot->worker, slot->request, &board->limits);
}

static bool draft_request(app *self, job_id id)
{
    memset(self->board.draft, 0, kinds[id]->work.request_size);
    return kinds[id]->ask(self, self->board.draft);
}

/* True if the job changed the state. */
static bool collect(app *self, job_id id)
{
    job *const slot = &self->board.jobs[id];
    const work_news news = worker_collect(slot->worker, slot->result);
    slot->has_result |= news.has_result;
    if (!news.ended) {
        return false;
    }
    slot->outcome = news.outcome;
    slot->status = news.outcome.status == FCIDC_OK ? JOB_DONE : JOB_FAILED;
    if (kinds[id]->steer == NULL) {
        return false;
    }
    kinds[id]->steer(self, job_finished(self, id), &slot->outcome);
    /* The result also answers the request that the steered state makes. */
    if (draft_request(self, id)) {
        held_assign(slot->request, self->board.draft, kinds[id]->work.request_size);
    }
    return true;
}

static bool sync_job(app *self, job_id id, bool wanted)
{
    job *const slot = &self->board.jobs[id];
    if (slot->status == JOB_IDLE && !wanted) {
        return false;
    }
    const bool asked = draft_request(self, id);
    const bool current = asked && draft_is_current(&self->board, id);
    if (current && slot->status != JOB_RUNNING) {
        return false;
    }
    if (current && (wanted || kinds[id]->persistent)) {
        return collect(self, id);
    }
    if (asked && wanted) {
        start(&self->board, id);
    } else {
        drop(slot);
    }
    return false;
}

/* So that nothing, the measuring of panes included, ever sees a result beside the wrong state. */
static void drop_outdated(app *self)
{
    job_board *const board = &self->board;
    for (job_id id = 0; id < JOB_COUNT; id++) {
        if (board->jobs[id].status != JOB_IDLE &&
            !(draft_request(self, id) &&
              (draft_is_current(board, id) || draft_continues(board, id)))) {
            drop(&board->jobs[id]);
        }
    }
}

static unsigned wanted_jobs(const app *self)
{
    unsigned wanted = self->board.awaited;
    if (self->state.build.goal.kind != GOAL_NONE) {
        wanted |= BIT(JOB_RUN);
    }
    for (unsigned id = JOB_COUNT; id-- > 0;) {
        /* A pane that a script only passes through starts nothing. */
        const bool shown = (kinds[id]->panes & self->view.panes) != 0 &&
                           (!self->runner.passing || self->board.jobs[id].status != JOB_IDLE);
        if (kinds[id]->panes == 0 || shown) {
            wanted |= BIT(id);
        }
        if ((wanted & BIT(id)) != 0) {
            wanted |= kinds[id]->inputs;
        }
    }
    return wanted;
}

void jobs_sync(app *self)
{
    char bytes[256];
    while (read(self->board.wake[0], bytes, sizeof bytes) > 0) {
    }
    for (bool again = true; again;) {
        drop_outdated(self);
        self->front.measure(self->front.user, self, &self->view);
        const unsigned wanted = wanted_jobs(self);
        again = false;
        for (job_id id = 0; id < JOB_COUNT && !again; id++) {
            const bool was_running = self->board.jobs[id].status == JOB_RUNNING;
            /* A new result can change the layout, and with it later requests. */
            again = sync_job(self, id, (wanted & BIT(id)) != 0) ||
                    (was_running && self->board.jobs[id].status == JOB_DONE);
        }
    }
}

const void *job_result(const app *self, job_id id)
{
    return self->board.jobs[id].has_result ? self->board.jobs[id].result : NULL;
}

const void *job_finished(const app *self, job_id id)
{
    return self->board.jobs[id].status == JOB_DONE ? self->board.jobs[id].result : NULL;
}

const void *job_await(app *self, job_id id, fcidc_error *error)
{
    self->board.awaited |= BIT(id);
    jobs_sync(self);
    const job_report report = job_describe(self, id);
    self->waiting |= report.running;
    error_set(error, FCIDC_BAD_INPUT, "%s", report.text);
    return job_finished(self, id);
}

/* The job itself, or if it is idle, the input that holds it up. */
static job_id obstacle(const app *self, job_id id)
{
    job_id idle = id;
    for (job_id input = 0; input < id && self->board.jobs[id].status == JOB_IDLE; input++) {
        if ((kinds[id]->inputs & BIT(input)) == 0 || self->board.jobs[input].status == JOB_DONE) {
            continue;
        }
        const job_id cause = obstacle(self, input);
        if (self->board.jobs[cause].status != JOB_IDLE) {
            return cause;
        }
        idle = kinds[cause]->absent != NULL ? cause : idle;
    }
    return idle;
}

job_report job_describe(const app *self, job_id id)
{
    id = obstacle(self, id);
    const job *const slot = &self->board.jobs[id];
    job_report report = {.running = slot->status == JOB_RUNNING};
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
        snprintf(report.text, sizeof report.text, "%s…%s", kinds[id]->doing, amount);
    } else if (slot->status == JOB_FAILED) {
        snprintf(report.text, sizeof report.text, "%s", slot->outcome.message);
    } else if (slot->status == JOB_IDLE) {
        snprintf(report.text, sizeof report.text, "%s",
                 kinds[id]->absent != NULL ? kinds[id]->absent
                                           : "there is nothing to compute here");
    }
    return report;
}

job_id jobs_first_running(const app *self)
{
    job_id id = 0;
    while (id < JOB_COUNT && self->board.jobs[id].status != JOB_RUNNING) {
        id++;
    }
    return id;
}

bool jobs_steering(const app *self)
{
    for (job_id id = 0; id < JOB_COUNT; id++) {
        if (kinds[id]->steer != NULL && self->board.jobs[id].status == JOB_RUNNING) {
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
        if (self->board.jobs[id].status == JOB_RUNNING && (ignored & BIT(id)) == 0) {
            latest = MAX_OF(latest, self->board.jobs[id].started);
        }
    }
    return latest;
}

void jobs_cancel(app *self)
{
    for (job_id id = 0; id < JOB_COUNT; id++) {
        if (self->board.jobs[id].status == JOB_RUNNING) {
            worker_cancel(self->board.jobs[id].worker);
        }
    }
}

void jobs_retry(app *self)
{
    for (job_id id = 0; id < JOB_COUNT; id++) {
        if (self->board.jobs[id].status == JOB_FAILED) {
            drop(&self->board.jobs[id]);
        }
    }
}
