/* Commands that belong to no one pane: settings, undo, moving and stepping in whichever pane has
 * the focus, and the help. */
#include "app/class/presenter.h"
#include "app/commands/commands.h"
#include "app/input/help_text.h"
#include "app/input/input.h"
#include "app/input/prompt.h"
#include "app/jobs/scheduler.h"
#include "app/script/runner.h"
#include "app/state/settings.h"
#include "core/base/number.h"

#include <ctype.h>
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
    /* The theme is no setting, since it is not saved, but users look for it here. */
    if (strcmp(call->words[1], "theme") == 0) {
        return choose_theme(self, call->rests[2], error);
    }
    return apply_setting(self, call->words[1], call->rests[2], error);
}

/* Once undo has gone back past the opening of a file, the state no longer belongs to that file. */
static void forget_if_undone(kept_file *file, const history *past)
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
    forget_if_undone(&self->saved, &self->past);
    forget_if_undone(&self->resumed, &self->past);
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
    const pane_controls *const controls = controls_in_focus(self);
    if (controls->close != NULL && controls->close(self)) {
        return FCIDC_OK;
    }
    if (self->overlay != 0) {
        self->overlay = 0;
    } else if (self->playing) {
        self->playing = false;
    } else if (input_escape_returns(self)) {
        trail_return(&self->way_back, &self->state);
    } else if (self->class.open_offer > 0) {
        presenter_close_offer(self);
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

static fcidc_status do_prompt_for(app *self, const statement *call, fcidc_error *error)
{
    (void)error;
    prompt_open_for(&self->line, call->words[1], call->rests[2]);
    self->lesson.set_aside &= strcmp(call->words[2], "answer") != 0;
    return FCIDC_OK;
}

static CHOICE_LIST(switch_choice, {"off", ""}, {"on", ""});

static fcidc_status do_typing(app *self, const statement *call, fcidc_error *error)
{
    size_t on = 0;
    TRY(fcidc_choose(switch_choice, "switch", call->words[1], &on, error));
    const typing_mode before = typing_mode_in(self, app_scope(self));
    if (before == TYPING_WORDS && !on) {
        sheet_settle(&self->state.sheet);
    }
    if (self->state.pane == PANE_BUILD || before == TYPING_ANSWER) {
        self->input.sheet_stopped = !on;
        self->state.sheet.just_finished = false;
    }
    self->input.inserting = on && self->state.pane == PANE_CHANNEL;
    self->lesson.set_aside = true;
    return FCIDC_OK;
}

static fcidc_status do_quit(app *self, const statement *call, fcidc_error *error)
{
    (void)call;
    (void)error;
    presenter_close_offer(self); /* the teacher's own work may be unsaved */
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

/* Commands whose meaning depends on the pane that has the focus. */

static CHOICE_LIST(direction_choice, {"up", ""}, {"down", ""}, {"left", ""}, {"right", ""},
                   {"page-up", ""}, {"page-down", ""}, {"home", ""}, {"end", ""});
static CHOICE_LIST(stride_choice, {"candidate", ""}, {"codeword", ""}, {"length", ""});

/* A pane with nothing to step through steps the construction. */
static const pane_controls *stepped(const app *self)
{
    return controls_in_focus(self)->step != NULL ? controls_in_focus(self)
                                                 : controls_for_scope(self, PANE_BUILD);
}

/* Esc does not return from a pane that the user chose by name, but does from one that a script
 * did. */
static void switch_to(app *self, pane_id pane)
{
    const bool moves = pane != self->state.pane;
    reveal(self, pane);
    if (moves && !runner_is_busy(&self->runner)) {
        trail_restart(&self->way_back, &self->state);
    }
}

static fcidc_status do_pane(app *self, const statement *call, fcidc_error *error)
{
    const char *const name = call->words[1];
    size_t index = (size_t)(name[0] - '1');
    if (index >= PANE_COUNT || name[1] != '\0') {
        TRY(fcidc_choose(pane_choice, "pane", name, &index, error));
    }
    switch_to(self, (pane_id)index);
    return FCIDC_OK;
}

static fcidc_status move_in(app *self, const pane_controls *controls, direction way,
                            fcidc_error *error)
{
    if (controls->last_row != NULL) {
        self->overlay_row = (size_t)paging_move(self->overlay_row, way, controls->last_row(self),
                                                self->view.page, 0);
    }
    return controls->move != NULL ? controls->move(self, way, error) : FCIDC_OK;
}

static fcidc_status do_move(app *self, const statement *call, fcidc_error *error)
{
    size_t way = 0;
    uint64_t count = 0;
    TRY(fcidc_choose(direction_choice, "direction", call->words[1], &way, error));
    TRY(number_argument(call, 2, "the count", 1, 100, 1, &count, error));
    for (; count > 0; count--) {
        TRY(move_in(self, controls_in_focus(self), (direction)way, error));
    }
    return FCIDC_OK;
}

/* The pane has the focus only while its cursor moves. */
static fcidc_status do_scroll(app *self, const statement *call, fcidc_error *error)
{
    size_t way = 0;
    size_t pane = 0;
    TRY(fcidc_choose(direction_choice, "direction", call->words[1], &way, error));
    TRY(fcidc_choose(pane_choice, "pane", call->words[2], &pane, error));
    const pane_controls *const controls = controls_for_scope(self, (unsigned)pane);
    const pane_id focus = self->state.pane;
    self->state.pane = (pane_id)pane;
    const fcidc_status status = call->count > 3 && controls->scroll != NULL
                                    ? controls->scroll(self, (direction)way, call->words[3], error)
                                    : move_in(self, controls, (direction)way, error);
    self->state.pane = focus;
    return status;
}

static fcidc_status do_choose(app *self, const statement *call, fcidc_error *error)
{
    (void)call;
    const pane_controls *const controls = controls_in_focus(self);
    return controls->choose != NULL ? controls->choose(self, error) : FCIDC_OK;
}

static fcidc_status step_by(app *self, const statement *call, int sign, fcidc_error *error)
{
    const bool named =
        call->count > 1 && (call->count > 2 || isalpha((unsigned char)call->words[1][0]));
    size_t stride = FCIDC_BY_CANDIDATE;
    uint64_t count = 0;
    if (named) {
        TRY(fcidc_choose(stride_choice, "stride", call->words[1], &stride, error));
    }
    TRY(number_argument(call, named ? 2 : 1, "the count", 1, INT64_MAX, 1, &count, error));
    self->playing = false;
    return stepped(self)->step(self, (fcidc_stride)stride, sign * (int64_t)count, error);
}

static fcidc_status do_step(app *self, const statement *call, fcidc_error *error)
{
    return step_by(self, call, 1, error);
}

static fcidc_status do_back(app *self, const statement *call, fcidc_error *error)
{
    return step_by(self, call, -1, error);
}

static fcidc_status do_end(app *self, const statement *call, fcidc_error *error)
{
    (void)call;
    return stepped(self)->end(self, error);
}

static fcidc_status cycle(app *self, const char *name, int steps, fcidc_error *error)
{
    if (strcmp(name, "pane") == 0) {
        switch_to(self, (pane_id)(((int)self->state.pane + steps + PANE_COUNT) % PANE_COUNT));
        return FCIDC_OK;
    }
    for (unsigned scope = 0; scope < SCOPE_COUNT; scope++) {
        const pane_controls *const controls = self->front.controls(scope);
        for (size_t i = 0; i < controls->sequences.count; i++) {
            if (strcmp(name, controls->sequences.items[i].name) == 0) {
                return controls->sequences.items[i].advance(self, steps, error);
            }
        }
    }
    return apply_neighbour(self, name, steps, error);
}

static fcidc_status do_next(app *self, const statement *call, fcidc_error *error)
{
    return cycle(self, call->words[1], 1, error);
}

static fcidc_status do_previous(app *self, const statement *call, fcidc_error *error)
{
    return cycle(self, call->words[1], -1, error);
}

static const command commands[] = {
    {"set", "change a setting", "NAME VALUE", ANYWHERE | NO_JOBS | TAKES_REST, setting_choice,
     do_set},
    {"undo", "take back a pick, an error or a change", "", ANYWHERE, NULL, do_undo},
    {"redo", "make it again", "", ANYWHERE, NULL, do_redo},
    {"reset", "return to the default state", "", ANYWHERE, NULL, do_reset},
    {"theme", "change the colours", "[NAME]", NO_LESSON, theme_choice, do_theme},
    {"time-limit", "how long one computation may take", "SECONDS", FROM_USER, NULL, do_time_limit},
    {"cancel", "close, go back, or stop computing", "", FROM_USER | UNLISTED, NULL, do_cancel},
    {"retry", "compute again what was cancelled", "", FROM_USER, NULL, do_retry},
    {"prompt", "open the command line", "[TEXT]", FROM_USER | UNLISTED | TAKES_REST, NULL,
     do_prompt},
    {"prompt-for", "ask for the rest of a command", "LABEL COMMAND",
     FROM_USER | UNLISTED | TAKES_REST, NULL, do_prompt_for},
    {"typing", "start or stop typing symbols", "on|off", FROM_USER | UNLISTED, switch_choice,
     do_typing},
    {"quit", "quit", "", NO_LESSON, NULL, do_quit},
    {"next", "the next value of a setting", "NAME", ANYWHERE | UNLISTED, setting_choice, do_next},
    {"previous", "the value before", "NAME", ANYWHERE | UNLISTED, setting_choice, do_previous},
    {"pane", "show a pane", "NAME", ANYWHERE | NO_JOBS, pane_choice, do_pane},
    {"move", "move the cursor", "DIRECTION [N]", ANYWHERE | UNLISTED, direction_choice, do_move},
    {"scroll", "what the wheel does", "DIRECTION PANE [LIST]", FROM_USER | UNLISTED,
     direction_choice, do_scroll},
    {"choose", "what Enter does", "", ANYWHERE | UNLISTED, NULL, do_choose},
    {"step", "on by candidate, codeword or length", "[STRIDE] [N]", ANYWHERE, stride_choice,
     do_step},
    {"back", "back likewise", "[STRIDE] [N]", ANYWHERE, stride_choice, do_back},
    {"end", "run to the end", "", ANYWHERE, NULL, do_end},
};

const command_list general_commands = LIST_OF(commands);

/* Commands and keys of the help. */

static CHOICE_LIST(page_choice, {"keys", ""}, {"commands", ""});

static fcidc_status do_help(app *self, const statement *call, fcidc_error *error)
{
    size_t page = 0;
    if (call->count > 1) {
        TRY(fcidc_choose(page_choice, "page", call->words[1], &page, error));
    }
    self->help_on_commands = page == 1;
    self->overlay = SCOPE_HELP;
    self->overlay_row = 0;
    return FCIDC_OK;
}

static fcidc_status help_move(app *self, direction way, fcidc_error *error)
{
    (void)error;
    help_text help;
    help_compose(&help, self, HELP_COMMANDS);
    const size_t page = self->view.page;
    self->overlay_row = (size_t)paging_move(self->overlay_row, way,
                                            help.count - MIN_OF(help.count, page), page, page);
    return FCIDC_OK;
}

static const command help_commands[] = {
    {"help", "the keys, or the commands and settings", "[keys|commands]", NO_LESSON, page_choice,
     do_help},
};

static binding_list help_keys(const app *self)
{
    static const binding on_keys[] = {{'v', "help commands", "commands and settings"},
                                      {'?', "cancel", NULL}};
    static const binding on_commands[] = {ARROWS("scroll"),
                                          {':', "prompt", "type one"},
                                          {'v', "help keys", "keys"},
                                          {'?', "cancel", NULL}};
    return self->help_on_commands ? (binding_list)LIST_OF(on_commands)
                                  : (binding_list)LIST_OF(on_keys);
}

const pane_controls help_controls = {
    .commands = LIST_OF(help_commands),
    .keys_now = help_keys,
    .move = help_move,
};
