#include "app/input/help_text.h"

#include "app/input/controls.h"
#include "app/script/command.h"
#include "app/state/settings.h"

static void add(help_text *help, const char *name, const char *rest, const char *meaning)
{
    if (help->count < HELP_MAX_LINES) {
        help_line *const line = &help->lines[help->count++];
        snprintf(line->term, sizeof line->term, "%s%s%s", name, rest[0] != '\0' ? " " : "", rest);
        line->meaning = meaning;
    }
}

static void add_heading(help_text *help, const char *name, const char *rest)
{
    if (help->count > 0) {
        add(help, "", "", NULL);
    }
    add(help, name, rest, NULL);
}

static void add_key(help_text *help, const binding *key)
{
    if (key->help != NULL) {
        add(help, key->label, "", key->help);
    }
}

static void add_keys(help_text *help, const char *where, binding_list keys)
{
    add_heading(help, "Keys in", where);
    for (size_t i = 0; i < keys.count; i++) {
        add_key(help, &keys.items[i]);
    }
}

/* NULL for an overlay. */
static const char *scope_title(unsigned scope)
{
    static const char *const titles[SCOPE_COUNT] = {
        [SCOPE_SHEET] = "the worksheet",
        [SCOPE_LONG_BUILD] = "Build, for long messages",
        [SCOPE_LONG_ALIGN] = "Align, for long words",
        [SCOPE_LONG_CHANNEL] = "Channel, for long messages",
        [SCOPE_TOO_LONG] = "a pane that k is too long for",
        [SCOPE_SIMULATION] = "a simulation"};
    return scope < PANE_COUNT ? pane_choice(scope)->summary : titles[scope];
}

static void add_scope(help_text *help, const app *self, unsigned scope)
{
    const pane_controls *const controls = self->front.controls(scope);
    add_heading(help, "Keys in", scope_title(scope));
    for (size_t i = 0; i < controls->keys.count; i++) {
        add_key(help, binding_in(self->state.alphabet, controls, i));
    }
}

void help_compose(help_text *help, const app *self, help_purpose purpose)
{
    const bool everything = purpose == HELP_FOR_MANUAL;
    const unsigned first = state_shown_as(&self->state, self->state.pane);
    help->count = 0;
    if (!everything) {
        add_scope(help, self, first);
    }
    add_heading(help, "Keys in", "every pane");
    for (size_t i = 0; binding_shared(i) != NULL; i++) {
        add_key(help, binding_shared(i));
    }
    add_keys(help, "a lesson", lesson_keys);
    if (everything || self->class.follower != NULL) {
        add_keys(help, "a class", follower_keys);
    }
    for (unsigned scope = 0; scope < SCOPE_COUNT; scope++) {
        if (scope_title(scope) != NULL && (everything || scope != first)) {
            add_scope(help, self, scope);
        }
    }
    add_heading(help, "Commands", "");
    for (size_t i = 0; i < self->command_count; i++) {
        const command *const each = self->commands[i];
        if (everything || command_is_for_typing(each, self->restricted)) {
            add(help, each->name, each->usage, each->summary);
        }
    }
    add_heading(help, "Settings", "");
    for (size_t i = 0; setting_at(i) != NULL; i++) {
        if (everything || setting_at(i)->effect != SETS_CURSOR) {
            add(help, "set", setting_at(i)->about.name, setting_at(i)->about.summary);
        }
    }
}
