#include "app/script/runner.h"

#include "app/jobs/scheduler.h"
#include "app/script/command.h"
#include "app/script/lesson.h"

#include <string.h>

void runner_clear(script_runner *runner)
{
    script_free(runner->owned);
    script_free(runner->macro);
    runner->owned = runner->macro = NULL;
    runner->mode = RUN_AS_ONE;
    runner->opened.path[0] = '\0';
    memset(runner->runs, 0, sizeof runner->runs);
    runner->grouped = runner->replayed = runner->exhibiting = runner->unseen = false;
    runner->late.status = FCIDC_OK;
    references_release(&runner->before.user_data);
    history_clear(&runner->inner);
}

static void begin_group(app *self)
{
    if (!self->runner.grouped) {
        references_assign(&self->runner.before, &self->state, sizeof self->state);
        self->runner.grouped = true;
    }
}

void runner_abandon(app *self)
{
    if (self->runner.grouped) {
        references_assign(&self->state, &self->runner.before, sizeof self->state);
    }
    if (self->runner.runs[LEVEL_LESSON].source != NULL) {
        lesson_give_up_step(&self->lesson);
    }
    runner_clear(&self->runner);
}

void runner_start(app *self, script *parsed, run_mode mode)
{
    runner_abandon(self);
    self->runner.owned = parsed;
    self->runner.mode = mode;
    self->runner.runs[LEVEL_FILE] = (script_run){parsed, 0, parsed->count};
    if (mode != RUN_AT_LAUNCH) {
        begin_group(self);
    }
}

void runner_replay(app *self, const script *lesson, size_t end)
{
    begin_group(self);
    state_restart(&self->state);
    self->runner.replayed = self->runner.unseen = true;
    self->playing = false;
    self->runner.runs[LEVEL_MACRO].source = NULL;
    self->runner.runs[LEVEL_LESSON] = (script_run){lesson, 0, end};
}

fcidc_status runner_perform(app *self, const char *text, fcidc_error *error)
{
    script *parsed = NULL;
    TRY(script_parse("fcidc", text, strlen(text), &parsed, error));
    if (!runner_is_busy(&self->runner)) {
        begin_group(self);
    }
    script_free(self->runner.macro);
    self->runner.macro = parsed;
    self->runner.runs[LEVEL_MACRO] = (script_run){parsed, 0, parsed->count};
    return FCIDC_OK;
}

static void fail(app *self, const script_run *run, const fcidc_error *cause)
{
    /* If a lesson's command queued the one that failed, the error names the lesson's line. */
    const script_run *const lesson = &self->runner.runs[LEVEL_LESSON];
    if (run == &self->runner.runs[LEVEL_MACRO] && lesson->source != NULL && lesson->next > 0) {
        self->runner.blamed_line = lesson->source->statements[lesson->next - 1].line;
        run = lesson;
    }
    const unsigned line = self->runner.blamed_line > 0 ? self->runner.blamed_line
                                                       : run->source->statements[run->next].line;
    fcidc_error error;
    error_set(&error, FCIDC_BAD_INPUT, "%s:%u: %s", run->source->name, line, cause->message);
    self->runner.failure.line = line;
    error_set(&self->runner.failure.cause, FCIDC_BAD_INPUT, "%s", cause->message);
    if (self->runner.mode == RUN_AT_LAUNCH) {
        self->runner.fatal = error;
        self->quitting = true;
    }
    runner_abandon(self);
    app_complain(self, &error);
}

static void finish(app *self)
{
    script_runner *const runner = &self->runner;
    if (runner->grouped && runner->before.unsaved_picks && !self->state.unsaved_picks) {
        app_tell(self, "Your picks were made on the screen before. u returns to it.");
    }
    if (runner->grouped && runner->before.sheet.unsaved && !self->state.sheet.unsaved) {
        app_tell(self, "Your worksheet is kept; K returns to it at any time.");
    }
    fcidc_error error;
    if (runner->grouped && history_push(&self->past, &runner->before, &error) != FCIDC_OK) {
        app_complain(self, &error);
    }
    if (runner->replayed) {
        self->lesson.changes_before = self->past.done;
    }
    runner->opened.changes = self->past.done;
    if (runner->mode == RUN_RESUMING) {
        self->resumed = runner->opened;
        self->saved.path[0] = '\0';
    } else if (runner->opened.path[0] != '\0') {
        self->saved = runner->opened;
    }
    if (runner->owned != NULL || runner->replayed) {
        trail_restart(&self->way_back, &self->state);
    }
    runner_clear(runner);
}

void runner_sync_jobs(app *self)
{
    if (!self->runner.unseen) {
        jobs_sync(self);
    }
}

static void run_queued(app *self)
{
    script_runner *const runner = &self->runner;
    while (runner_is_busy(runner) && !jobs_changing_state(self)) {
        const bool in_lesson = runner_level(runner) == LEVEL_LESSON;
        script_run *const run = &runner->runs[runner_level(runner)];
        if (runner->late.status != FCIDC_OK && run->next > 0) {
            run->next--;
            runner->blamed_line = 0;
            fail(self, run, &runner->late);
            jobs_sync(self);
            continue;
        }
        if (run->next == run->end || self->quitting) {
            run->source = NULL;
            if (!runner_is_busy(runner)) {
                finish(self);
            }
            continue;
        }
        const statement *const call = &run->source->statements[run->next];
        /* The captions of earlier steps are not shown, so their numbers are not needed. */
        const bool skipped =
            (lesson_is_caption(call) || lesson_is_solution(call)) && run->next + 1 != run->end;
        const bool was_unseen = runner->unseen;
        runner->unseen = in_lesson && (skipped || command_needs_no_jobs(self, call));
        if (was_unseen && !runner->unseen) {
            jobs_sync(self);
            continue;
        }
        fcidc_error error;
        self->waiting = false;
        runner->blamed_line = 0;
        const fcidc_status status =
            skipped ? FCIDC_OK
                    : command_run(self, call, in_lesson ? FROM_LESSON : FROM_SCRIPT, &error);
        if (self->waiting) {
            return;
        }
        if (status != FCIDC_OK) {
            fail(self, run, &error);
        } else {
            run->next++;
        }
        runner_sync_jobs(self);
    }
}

void runner_advance(app *self)
{
    if (runner_is_busy(&self->runner)) {
        self->runner.passing = true;
        run_queued(self);
        self->runner.passing = self->runner.unseen = false;
        jobs_sync(self);
    }
}
