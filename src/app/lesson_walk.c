#include "app/lesson_walk.h"

#include "app/app.h"
#include "app/script/lesson.h"
#include "app/script/lesson_check.h"
#include "app/script/runner.h"

#include <stdlib.h>
#include <string.h>

/* Whether later steps rest on the statement, and not only its own. */
static bool changes_problem(const statement *call)
{
    static const char *const settings[] = {"alphabet", "function", "k", "t", "construction", "r"};
    for (size_t i = 0; i < COUNT_OF(settings) && statement_is(call, "set") && call->count > 1;
         i++) {
        if (strcmp(call->words[1], settings[i]) == 0) {
            return true;
        }
    }
    return statement_is(call, "data") || statement_is(call, "load");
}

/* Whether the state at statement `at` may be wrong for want of a faulty command. That lasts for its
 * step, or if it changes the problem, until the same setting is made again or all are reset. */
static bool is_in_doubt(const script *source, size_t at)
{
    bool same_step = true;
    for (size_t i = at; i-- > 0 && !statement_is(&source->statements[i], "reset");) {
        const statement *const call = &source->statements[i];
        const bool is_text = lesson_is_caption(call) || lesson_is_note(call);
        same_step &= !lesson_is_caption(call) && !lesson_is_solution(call);
        if (!call->faulty || is_text || statement_is(call, "pane") || statement_is(call, "title")) {
            continue;
        }
        bool lasts = changes_problem(call);
        for (size_t j = i + 1; j < at && lasts && call->count > 1; j++) {
            const statement *const later = &source->statements[j];
            lasts = later->faulty || !changes_problem(later) ||
                    strcmp(later->words[1], call->words[1]) != 0;
        }
        if (same_step || lasts) {
            return true;
        }
    }
    return false;
}

static void report(const script *source, size_t at, const fcidc_error *cause, lesson_walk *walk)
{
    if (is_in_doubt(source, at)) {
        walk->doubtful++;
    } else {
        fault_add(&walk->faults, source->statements[at].line, cause);
    }
}

/* Fills `runnable` with a copy of the statements, in which the faulty ones do nothing. It borrows
 * their texts. */
static void copy_without_faults(const script *source, script *runnable)
{
    for (size_t i = 0; i < source->count; i++) {
        const statement *const call = &source->statements[i];
        const char *const name = lesson_is_caption(call) ? "say" : "title";
        const statement harmless = {
            .line = call->line, .count = 2, .words = {name, "-"}, .rests = {name, "-"}};
        runnable->statements[i] = call->faulty ? harmless : *call;
    }
}

/* Reaches statement `end`. Each one that fails on the way is reported, marked and left out. */
static fcidc_status replay(app *self, script *source, size_t end, lesson_walk *walk,
                           fcidc_error *error)
{
    script_runner *const runner = &self->runner;
    script *const runnable = self->lesson.source;
    while (true) {
        copy_without_faults(source, runnable);
        runner_replay(self, runnable, end);
        runner->failure.cause.status = FCIDC_OK;
        /* An exercise is judged only when the jobs behind its goal have ended. */
        const bool for_jobs =
            walk->visit != NULL || statement_is(&runnable->statements[end - 1], "exercise");
        if (!app_wait(self, for_jobs, walk->control)) {
            runner_abandon(self);
            return FAIL_STOPPED(error);
        }
        if (runner->failure.cause.status == FCIDC_OK) {
            return FCIDC_OK;
        }
        size_t at = 0;
        while (at + 1 < source->count && source->statements[at].line != runner->failure.line) {
            at++;
        }
        if (source->statements[at].faulty) {
            return FAIL(error, FCIDC_BAD_INPUT, "%s", self->notice.text);
        }
        report(source, at, &runner->failure.cause, walk);
        source->statements[at].faulty = true;
    }
}

static void visit(app *self, const lesson_walk *walk)
{
    if (walk->visit != NULL && walk->faults.size == 0) {
        walk->visit(walk->user, self);
    }
}

static fcidc_status walk_step(app *self, script *source, size_t step, lesson_walk *walk,
                              fcidc_error *error)
{
    lesson_state *const lesson = &self->lesson;
    *lesson = (lesson_state){.source = lesson->source,
                             .text = lesson->text,
                             .step = step,
                             .steps = walk->steps,
                             .reached = step,
                             .shown = true};
    const size_t end = lesson_step_end(source, step);
    TRY(replay(self, source, end, walk, error));
    if (lesson->exercise == EXERCISE_SOLVED) {
        fcidc_error cause;
        error_set(&cause, FCIDC_BAD_INPUT,
                  "the exercise is solved before it starts: %.120s holds already", lesson->goal);
        report(source, end - 1, &cause, walk);
    }
    visit(self, walk);
    if (lesson->has_solution) {
        TRY(replay(self, source, lesson_solution_end(lesson->source, step), walk, error));
        visit(self, walk);
    }
    return FCIDC_OK;
}

fcidc_status lesson_walk_through(app *self, const char *name, const char *text, lesson_walk *walk,
                                 fcidc_error *error)
{
    script *source = NULL;
    TRY(lesson_check(self, name, text, &source, &walk->faults, error));
    script runnable = {source->name, calloc(source->count + 1, sizeof(statement)), source->count};
    self->lesson = (lesson_state){.source = &runnable, .text = strdup(text)};
    fcidc_status status =
        runnable.statements != NULL && self->lesson.text != NULL ? FCIDC_OK : FAIL_MEMORY(error);
    walk->steps = lesson_count_steps(source);
    for (size_t step = 1; step <= walk->steps && status == FCIDC_OK; step++) {
        status = walk_step(self, source, step, walk, error);
    }
    self->lesson.source = NULL;
    lesson_clear(&self->lesson);
    free(runnable.statements);
    script_free(source);
    return walk->faults.failed ? FAIL_MEMORY(error) : status;
}
