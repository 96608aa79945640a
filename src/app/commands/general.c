/* Commands that belong to no pane. */
#include "app/commands/commands.h"
#include "app/input/input.h"
#include "app/input/prompt.h"
#include "app/jobs/scheduler.h"
#include "app/script/runner.h"
#include "app/state/settings.h"
#include "core/base/number.h"

#include <string.h>

/* Without a name, the next one. */
static fcidc_status choose_theme(app *self, const char *name, fcidc_error *error)
{
    theme chosen = (theme)((self->colours + 1) % THEME_COUNT);
    if (name != NULL) {
        TRY(theme_find(name, &chosen, error));
    }
    self->colours = chosen;
    app_tell(self, "Theme %s: %s.", theme_choice(chosen)->name, theme_choice(chosen)->summary);
    return FCIDC_OK;
}

static fcidc_status do_theme(app *self, const statement *call, fcidc_error *error)
{
    return choose_theme(self, call->count > 1 ? call->words[1] : NULL, error);
}

static fcidc_status do_set(app *self, const statement *call, fcidc_error *error)
{
    /* It is no part of the state, but users look for it here. */
    if (strcmp(call->words[1], "theme") == 0) {
        return choose_theme(self, call->rests[2], error);
    }
    return apply_setting(self, call->words[1], call->rests[2], error);
}

/* What undo has brought back from before a file was opened is not that file's work. */
static void let_go(kept_file *file, const history *past)
{
    if (past->done < file->changes) {
        file->path[0] = '\0';
    }
}

static fcidc_status move_in_history(app *self, bool (*way)(history *, app_state *),
                                    const char *name, fcidc_error *error)
{
    const pane_id pane = self->state.pane;
    const layout_choice layout = self->state.layout;
    if (!way(app_history(self), &self->state)) {
        return FAIL(error, FCIDC_BAD_INPUT, "there is nothing to %s", name);
    }
    /* The caption would not be true of a state from before its step. */
    if (self->lesson.shown && !self->runner.grouped &&
        self->past.done < self->lesson.changes_before) {
        self->lesson.shown = false;
        app_tell(self, "That went back past the lesson's step. L returns to it.");
    }
    self->state.pane = pane;
    self->state.layout = layout;
    trail_stay(&self->way_back, &self->state);
    let_go(&self->saved, &self->past);
    let_go(&self->resumed, &self->past);
    self->playing = false;
    return FCIDC_OK;
}

static fcidc_status do_undo(app *self, const statement *call, fcidc_error *error)
{
    return move_in_history(self, history_undo, call->words[0], error);
}

static fcidc_status do_redo(app *self, const statement *call, fcidc_error *error)
{
    return move_in_history(self, history_redo, call->words[0], error);
}

static fcidc_status do_reset(app *self, const statement *call, fcidc_error *error)
{
    (void)call;
    TRY(app_remember(self, error));
    state_reset(&self->state);
    if (!runner_is_busy(&self->runner)) {
        trail_restart(&self->way_back, &self->state);
    }
    return FCIDC_OK;
}

static fcidc_status do_cancel(app *self, const statement *call, fcidc_error *error)
{
    (void)call;
    (void)error;
    const pane_controls *const controls =
        self->front.controls(state_shown_as(&self->state, app_scope(self)));
    if (controls->close != NULL && controls->close(self)) {
        return FCIDC_OK;
    }
    if (self->overlay != 0) {
        self->overlay = 0;
    } else if (self->playing) {
        self->playing = false;
    } else if (input_escape_returns(self)) {
        trail_return(&self->way_back, &self->state);
    } else {
        runner_abandon(self);
        jobs_cancel(self);
    }
    return FCIDC_OK;
}

static fcidc_status do_retry(app *self, const statement *call, fcidc_error *error)
{
    (void)call;
    (void)error;
    jobs_retry(self);
    return FCIDC_OK;
}

static fcidc_status do_time_limit(app *self, const statement *call, fcidc_error *error)
{
    uint64_t seconds = 0;
    TRY(number_parse(self->restricted ? "a guest's time limit" : "the time limit", call->words[1],
                     1, self->max_time_limit, &seconds, error));
    self->jobs.limits.seconds = (double)seconds;
    jobs_retry(self);
    app_tell(self, "A computation that starts from now on may take %s s.", call->words[1]);
    return FCIDC_OK;
}

static fcidc_status do_prompt(app *self, const statement *call, fcidc_error *error)
{
    (void)error;
    prompt_open(&self->line, call->count > 1 ? call->rests[1] : "");
    prompt_insert(&self->line, call->count > 1 ? " " : "");
    return FCIDC_OK;
}

static fcidc_status do_quit(app *self, const statement *call, fcidc_error *error)
{
    (void)call;
    (void)error;
    const bool in_sight = state_is_unsaved(&self->state);
    const bool behind = history_unsaved(&self->past) != NULL ||
                        (self->runner.grouped && state_is_unsaved(&self->runner.before));
    if ((in_sight || behind) && !self->confirmed) {
        app_ask(self, "quit", "%s is not saved%s. Quit anyway?",
                in_sight ? "Your hand work" : "Earlier hand work, which K brings back,",
                self->restricted ? ", but will be printed as text to paste back"
                                 : (in_sight ? " (S saves it)" : ""));
    } else if (self->file.action != FILE_NONE && !self->confirmed) {
        app_ask(self, "quit", "%s is not finished. Quit anyway?", self->file.path);
    } else {
        self->quitting = true;
    }
    return FCIDC_OK;
}

static const command commands[] = {
    {{"set", "change a setting"},
     "NAME VALUE",
     2,
     REST,
     ANYWHERE | NO_JOBS,
     setting_choice,
     do_set},
    {{"undo", "take back a pick, an error or a change"}, "", 0, 0, ANYWHERE, NULL, do_undo},
    {{"redo", "make it again"}, "", 0, 0, ANYWHERE, NULL, do_redo},
    {{"reset", "return to the first screen"}, "", 0, 0, ANYWHERE, NULL, do_reset},
    {{"theme", "change the colours"}, "[NAME]", 0, 1, NO_LESSON, theme_choice, do_theme},
    {{"time-limit", "how long one computation may take"},
     "SECONDS",
     1,
     1,
     FROM_USER,
     NULL,
     do_time_limit},
    {{"cancel", "close, go back, or stop computing"},
     "",
     0,
     0,
     FROM_USER | UNLISTED,
     NULL,
     do_cancel},
    {{"retry", "compute again what was cancelled"}, "", 0, 0, FROM_USER, NULL, do_retry},
    {{"prompt", "open the command line"}, "[TEXT]", 0, REST, FROM_USER | UNLISTED, NULL, do_prompt},
    {{"quit", "quit"}, "", 0, 0, NO_LESSON, NULL, do_quit},
};

const command_list general_commands = LIST_OF(commands);
