/* In place of a pane that needs a list of all messages: why, and what can be seen instead. */
#include "app/state/settings.h"
#include "tui/panes/panes.h"

static void offer(flow *text, const char *key, const char *action, const char *meaning)
{
    const int y = flow_break(text);
    flow line = {panel_from(text->area, 9, y), .x = 0};
    put(text->area, 2, y, ROLE_KEY, "%s", key);
    flow_put(&line, ROLE_TEXT, "%s", meaning);
    text->y = y + flow_break(&line);
    panel_link(panel_part(text->area, 0, y, text->area.width, text->y - y), "%s", action);
}

/* Says what needs the list: the metric, the function, the construction, or else the pane. */
static void explain(flow *text, const app_state *state)
{
    if (!state_is_insdel(state)) {
        flow_put(text, ROLE_TEXT, "Long messages are for insertions and deletions only. ");
    } else if (!settings_function_goes_long(state)) {
        flow_put(text, ROLE_TEXT, "This function needs a list of all messages. ");
    } else if (!state_has_codec(state)) {
        flow_put(text, ROLE_TEXT, "The construction %s needs a list of all messages. ",
                 construction_choice(state->construction)->name);
        if (state->pane == PANE_MATRIX || state->pane == PANE_LOSS) {
            flow_put(text, ROLE_TEXT, "So does %s, under any construction. ",
                     pane_choice(state->pane)->summary);
        }
    } else {
        flow_put(text, ROLE_TEXT, "%s",
                 state->pane == PANE_LOSS ? "Loss looks at every pair of messages. "
                                          : "The matrix has a row for every message. ");
    }
    flow_put(text, ROLE_WARNING, "At k = %u there are %u^%u messages, too many to list.", state->k,
             state_alphabet(state)->size, state->k);
}

static void too_long_draw(const app *self, panel area)
{
    const app_state *const state = &self->state;
    flow text = {panel_from(area, 0, 1), .x = 0};
    explain(&text, state);
    text.y = flow_break(&text) + 1;
    char meaning[80];
    fcidc_construction offered = FCIDC_RULE;
    if (settings_long_construction(state, &offered)) {
        snprintf(meaning, sizeof meaning, "build the code with %s, which needs no list",
                 construction_choice(offered)->name);
        offer(&text, "Enter", "take-offer", meaning);
        offer(&text, "[", "previous k", "go to a shorter k");
        return;
    }
    snprintf(meaning, sizeof meaning, "go to k = %u, the longest that can be listed",
             app_alphabet(self)->max_k);
    offer(&text, "Enter", "take-offer", meaning);
    if (!state_is_insdel(state)) {
        offer(&text, "M", "next metric", "change the metric");
    } else if (settings_function_goes_long(state)) {
        offer(&text, "n", "next lossy", "see one long pair with a loss, in Align");
        offer(&text, "3", "pane build", "see the code, in Build");
    } else {
        offer(&text, "f", "next function", "try the next function");
    }
}

const pane_descriptor too_long_pane = {
    .controls = &too_long_controls,
    .draw = too_long_draw,
};
