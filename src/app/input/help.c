#include "app/input/help.h"

#include "app/input/bindings.h"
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

/* With no scope given, the keys that several share. */
static void add_keys(help_text *help, const char *where, unsigned scope)
{
    add_heading(help, "Keys in", where);
    for (size_t i = 0; binding_at(i) != NULL; i++) {
        const binding *const each = binding_at(i);
        const bool shared = (each->scopes & (each->scopes - 1)) != 0;
        if (each->help != NULL && (scope == 0 ? shared : each->scopes == scope)) {
            add(help, each->label, "", each->help);
        }
    }
}

void help_compose(help_text *help, pane_id first, bool restricted)
{
    const bool everything = first == PANE_COUNT;
    help->count = 0;
    if (!everything) {
        add_keys(help, pane_choice(first)->summary, BIT(first));
    }
    add_keys(help, "every pane", 0);
    add_keys(help, "a lesson", IN_LESSON);
    for (pane_id pane = 0; pane < PANE_COUNT; pane++) {
        if (pane != first) {
            add_keys(help, pane_choice(pane)->summary, BIT(pane));
        }
    }
    add_heading(help, "Commands", "");
    for (size_t i = 0; command_at(i) != NULL; i++) {
        if (everything || command_is_for_typing(command_at(i), restricted)) {
            add(help, command_at(i)->about.name, command_at(i)->usage,
                command_at(i)->about.summary);
        }
    }
    add_heading(help, "Settings", "");
    for (size_t i = 0; setting_at(i) != NULL; i++) {
        if (everything || setting_at(i)->effect != SETS_CURSOR) {
            add(help, "set", setting_at(i)->about.name, setting_at(i)->about.summary);
        }
    }
}
