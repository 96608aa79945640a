/* In place of a pane that needs a list of all messages: why, and what can be seen instead. */
#include "app/state/settings.h"
#include "tui/panes/panes.h"

static void offer(flow *text, const char *key, const char *action, const char *meaning)
{
    text->y = flow_break(text);
    const panel line = panel_part(text->area, 0, text->y, text->area.width, 1);
    put(line, 2, 0, ROLE_KEY, "%s", key);
    put(line, 9, 0, ROLE_TEXT, "%s", meaning);
    panel_link(line, "%s", action);
    text->y++;
}

static void too_long_draw(const app *self, panel area)
{
    const app_state *const state = &self->state;
    const fcidc_alphabet *const alphabet = app_alphabet(self);
    flow text = {panel_from(area, 0, 1), .x = 0};
    flow_put(&text, ROLE_WARNING,
             "This needs a list of all messages, and at k = %u there are %u^%u. ", state->k,
             alphabet->size, state->k);
    if (!state_has_codec(state)) {
        flow_put(&text, ROLE_TEXT, "So does %s; rule, append and runs-residue need none.",
                 construction_choice(state->construction)->name);
    }
    text.y = flow_break(&text) + 1;
    char shorten[64];
    snprintf(shorten, sizeof shorten, "go to k = %u, the most that it can show; u returns",
             alphabet->max_k);
    offer(&text, "Enter", "choose", shorten);
    if (state_has_codec(state)) {
        offer(&text, "n", "next lossy", "see one long pair with a loss, in Align");
    } else {
        offer(&text, "r", "set construction rule", "keep k, and take the construction rule");
    }
}

const pane_descriptor too_long_pane = {
    .controls = &too_long_controls,
    .draw = too_long_draw,
};
