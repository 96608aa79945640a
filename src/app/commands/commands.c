#include "app/commands/commands.h"

#include "app/state/settings.h"
#include "app/views/sheet_view.h"
#include "core/base/number.h"

#include <stdlib.h>
#include <string.h>

void reveal(app *self, pane_id pane)
{
    self->overlay = 0;
    self->state.pane = pane;
}

void reveal_lines(app *self)
{
    self->state.align.view = ALIGN_LINES;
    reveal(self, PANE_ALIGN);
}

void reveal_loss_pair(app *self, const fcidc_loss_pair *pair)
{
    const fcidc_code *const code = current_code(self);
    state_select(&self->state, fcidc_code_row_of(code, pair->a), fcidc_code_row_of(code, pair->b));
    reveal_lines(self);
}

fcidc_status number_argument(const statement *call, size_t index, const char *name, uint64_t low,
                             uint64_t high, uint64_t fallback, uint64_t *value, fcidc_error *error)
{
    *value = fallback;
    return index < call->count ? number_parse(name, call->words[index], low, high, value, error)
                               : FCIDC_OK;
}

static bool changes_nothing(const setting *which, const app_state *before, const app_state *after)
{
    return before->alphabet == after->alphabet &&
           strcmp(setting_value(which, before).text, setting_value(which, after).text) == 0 &&
           strcmp(before->expression, after->expression) == 0 && before->sheet.r == after->sheet.r;
}

/* Says what a change of the alphabet takes along, or sets aside. */
static void tell_of_alphabet(app *self, const app_state *changed)
{
    const app_state *const state = &self->state;
    const fcidc_alphabet *const alphabet = state_alphabet(changed);
    const bool own = state->function >= FUNCTION_EXPRESSION && changed->function != state->function;
    const char *const kept = state->construction == USER_CODE                     ? "code"
                             : own                                                ? "function"
                             : state_is_by_hand(state) && sheet_filled(state) > 0 ? "worksheet"
                                                                                  : NULL;
    char aside[80] = "";
    if (kept != NULL) {
        snprintf(aside, sizeof aside, " Your %s in %s is kept.", kept,
                 state_alphabet(state)->units);
    }
    app_tell(self, "Words are in %s: %s.%s%s u goes back.", alphabet->units, alphabet->allowed,
             changed->k != state->k || changed->r != state->r ? " Lengths are cut to fit." : "",
             aside);
}

/* Says what becomes of the user's own work when the problem changes. */
static void tell_of_change(app *self, const app_state *changed)
{
    const app_state *const state = &self->state;
    if (state->build.pick_count > changed->build.pick_count) {
        app_tell(self, "Your picks were made with the settings before. u returns to them.");
    } else if (state->alphabet != changed->alphabet) {
        tell_of_alphabet(self, changed);
    } else if (state->metric != changed->metric) {
        const bool kept = state_is_by_hand(changed) || changed->construction == USER_CODE;
        /* H copies the code only into an empty worksheet. */
        const char *const advice =
            state->sheet.count == 0
                ? " This is another code. To judge the one that you had, press u, then H, then M."
                : " This is another code. To judge the one that you had: u, :hand copy, then M.";
        app_tell(self, "The errors are now %s.%s", state_metric(changed)->errors,
                 kept ? " Your words are judged afresh." : advice);
    } else if (state_is_by_hand(state) && !state_is_by_hand(changed) && changed->sheet.count > 0) {
        app_tell(self, state_is_long(changed) ? "Your worksheet is kept, and returns with its k."
                                              : "Your worksheet is kept; H returns to it.");
    }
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
        if (!runner_is_busy(&self->runner)) {
            tell_of_change(self, &changed);
        }
    }
    self->state = changed;
    return FCIDC_OK;
}

fcidc_status apply_number(app *self, const char *name, uint64_t value, fcidc_error *error)
{
    setting_text number;
    snprintf(number.text, sizeof number.text, "%llu", (unsigned long long)value);
    return apply_setting(self, name, number.text, error);
}

fcidc_status apply_construction(app *self, unsigned construction, fcidc_error *error)
{
    return apply_setting(self, "construction", construction_choice(construction)->name, error);
}

fcidc_status apply_neighbour(app *self, const char *name, int steps, fcidc_error *error)
{
    const setting *which = NULL;
    TRY(setting_find(name, &which, error));
    return apply_setting(self, name, setting_neighbour(which, &self->state, steps, true).text,
                         error);
}

fcidc_status apply_longest_listed(app *self, fcidc_error *error)
{
    return apply_number(self, "k", app_alphabet(self)->max_k, error);
}

fcidc_status apply_length(app *self, const char *k, fcidc_error *error)
{
    const app_state before = self->state;
    TRY(apply_setting(self, "k", k, error));
    app_state *const state = &self->state;
    fcidc_construction offered = FCIDC_RULE;
    if (runner_is_busy(&self->runner) || state->k == before.k ||
        !settings_long_construction(state, &offered)) {
        return FCIDC_OK;
    }
    state_use_construction(state, offered);
    state_problem_changed(state);
    app_tell(self, "%s cannot reach k = %u, so %s takes over. u goes back%s.",
             construction_choice(before.construction)->name, state->k,
             construction_choice(offered)->name,
             before.build.pick_count > 0                           ? ", to your picks"
             : state_is_by_hand(&before) && before.sheet.count > 0 ? ", to your worksheet"
                                                                   : "");
    return FCIDC_OK;
}

fcidc_status adopt_alphabet(app *self, const fcidc_alphabet *alphabet, fcidc_error *error)
{
    return apply_setting(self, "alphabet", fcidc_alphabet_choice(alphabet->kind)->name, error);
}

/* No shell stands between the user and this line, so ~/ is expanded here. */
fcidc_status path_argument(const char *name, char path[MAX_PATH], fcidc_error *error)
{
    const char *const home = strncmp(name, "~/", 2) == 0 ? getenv("HOME") : NULL;
    if (strcmp(name, "-") == 0 || name[0] == '\0') {
        return FAIL(error, FCIDC_BAD_INPUT, "the terminal is in use here; name a file");
    }
    if (snprintf(path, MAX_PATH, "%s%s", home != NULL ? home : "", name + (home != NULL)) >=
        MAX_PATH) {
        return FAIL(error, FCIDC_PAST_LIMIT, "a path is limited to %d bytes", MAX_PATH - 1);
    }
    return FCIDC_OK;
}

fcidc_status refuse_special_file(const char *path, fcidc_error *error)
{
    struct stat status;
    if (stat(path, &status) != 0 || S_ISREG(status.st_mode)) {
        return FCIDC_OK; /* the reader says why a file is missing */
    }
    return FAIL(error, FCIDC_BAD_INPUT, "%s is %s, not a regular file", path,
                S_ISDIR(status.st_mode)    ? "a folder"
                : S_ISFIFO(status.st_mode) ? "a pipe"
                                           : "a device or a socket");
}

bool asks_to_overwrite(app *self, const char *line, const char *path, output_policy *policy)
{
    *policy = self->confirmed ? OUTPUT_REPLACE : OUTPUT_KEEP_EXISTING;
    if (self->confirmed || !output_would_replace(path)) {
        return false;
    }
    app_ask(self, line, "%s exists. Overwrite it?", path);
    return true;
}
