/* Commands that belong to no pane. */
#include "app/commands/handlers.h"
#include "app/state/settings.h"
#include "core/base/number.h"

#include <string.h>

fcidc_status number_argument(const statement *call, size_t index, const char *name, uint64_t low,
                             uint64_t high, uint64_t fallback, uint64_t *value, fcidc_error *error)
{
    *value = fallback;
    return index < call->count ? number_parse(name, call->words[index], low, high, value, error)
                               : FCIDC_OK;
}

static bool changes_nothing(const setting *which, const app_state *before, const app_state *after)
{
    return strcmp(setting_value(which, before).text, setting_value(which, after).text) == 0 &&
           strcmp(before->expression, after->expression) == 0;
}

fcidc_status apply_setting(app *self, const char *name, const char *value, fcidc_error *error)
{
    const setting *which = NULL;
    TRY(setting_find(name, &which, error));
    /* No setting touches the handles, so a plain copy will do. */
    app_state changed = self->state;
    TRY(setting_assign(which, &changed, value, error));
    if (changes_nothing(which, &self->state, &changed)) {
        return FCIDC_OK;
    }
    if (which->effect == SETS_PROBLEM) {
        TRY(app_remember(self, error));
        if (self->state.build.pick_count > changed.build.pick_count &&
            !runner_is_busy(&self->runner)) {
            app_tell(self, "Your picks belonged to the problem before; u brings both back.");
        }
    }
    self->state = changed;
    return FCIDC_OK;
}

fcidc_status do_set(app *self, const statement *call, fcidc_error *error)
{
    return apply_setting(self, call->words[1], call->rests[2], error);
}

static fcidc_status move_in_history(app *self, bool (*way)(history *, app_state *),
                                    const char *name, fcidc_error *error)
{
    const pane_id pane = self->state.pane;
    const layout_choice layout = self->state.layout;
    if (!way(runner_history(self), &self->state)) {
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
    self->playing = false;
    return FCIDC_OK;
}

fcidc_status do_undo(app *self, const statement *call, fcidc_error *error)
{
    return move_in_history(self, history_undo, call->words[0], error);
}

fcidc_status do_redo(app *self, const statement *call, fcidc_error *error)
{
    return move_in_history(self, history_redo, call->words[0], error);
}

fcidc_status do_reset(app *self, const statement *call, fcidc_error *error)
{
    (void)call;
    TRY(app_remember(self, error));
    state_reset(&self->state);
    return FCIDC_OK;
}

fcidc_status do_cancel(app *self, const statement *call, fcidc_error *error)
{
    (void)call;
    (void)error;
    if (self->overlay != 0) {
        self->overlay = 0;
    } else if (self->state.pane == PANE_BOUNDS && self->state.bounds.view == BOUNDS_DETAIL) {
        self->state.bounds.view = BOUNDS_LIST;
    } else if (self->playing) {
        self->playing = false;
    } else {
        runner_abandon(self);
        jobs_cancel(self);
    }
    return FCIDC_OK;
}

fcidc_status do_retry(app *self, const statement *call, fcidc_error *error)
{
    (void)call;
    (void)error;
    jobs_retry(self);
    return FCIDC_OK;
}

fcidc_status do_time_limit(app *self, const statement *call, fcidc_error *error)
{
    const uint64_t a_year = 365ULL * 24 * 3600;
    uint64_t seconds = 0;
    TRY(number_parse(self->restricted ? "a guest's time limit" : "the time limit", call->words[1],
                     1, self->restricted ? GUEST_SECONDS : a_year, &seconds, error));
    self->jobs.limits.seconds = (double)seconds;
    jobs_retry(self);
    app_tell(self, "A computation that starts from now on may take %s s.", call->words[1]);
    return FCIDC_OK;
}

fcidc_status do_prompt(app *self, const statement *call, fcidc_error *error)
{
    (void)error;
    prompt_open(&self->line, call->count > 1 ? call->rests[1] : "");
    prompt_insert(&self->line, call->count > 1 ? " " : "");
    return FCIDC_OK;
}

fcidc_status do_help(app *self, const statement *call, fcidc_error *error)
{
    (void)call;
    (void)error;
    self->overlay = SCOPE_HELP;
    self->overlay_row = 0;
    return FCIDC_OK;
}

fcidc_status do_quit(app *self, const statement *call, fcidc_error *error)
{
    (void)call;
    (void)error;
    const bool in_sight = state_is_unsaved(&self->state);
    const bool behind = history_unsaved(&self->past) != NULL ||
                        (self->runner.grouped && state_is_unsaved(&self->runner.before));
    if ((in_sight || behind) && !self->confirmed) {
        app_ask(self, "quit", "%s is not saved%s. Quit anyway?",
                in_sight ? "Your hand work" : "Earlier hand work, which u brings back,",
                self->restricted ? "" : " (:save FILE keeps it)");
    } else if (self->file.action != FILE_NONE && !self->confirmed) {
        app_ask(self, "quit", "%.300s is not finished. Quit anyway?", self->file.path);
    } else {
        self->quitting = true;
    }
    return FCIDC_OK;
}
