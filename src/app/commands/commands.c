#include "app/commands/commands.h"

#include "app/state/settings.h"
#include "core/base/number.h"

#include <string.h>

void reveal(app *self, pane_id pane)
{
    self->overlay = 0;
    self->state.pane = pane;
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
    return strcmp(setting_value(which, before).text, setting_value(which, after).text) == 0 &&
           strcmp(before->expression, after->expression) == 0 && before->sheet.r == after->sheet.r;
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
        } else if (state_is_by_hand(&self->state) && !state_is_by_hand(&changed) &&
                   changed.sheet.count > 0 && !runner_is_busy(&self->runner)) {
            app_tell(self, "Your worksheet is kept; H returns to it.");
        }
    }
    self->state = changed;
    return FCIDC_OK;
}
