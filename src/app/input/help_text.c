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

static bool works_in(const app *self, unsigned scope, const key_row *row)
{
    for (const key_code *key = row->keys; *key != 0; key++) {
        if (binding_of(self, scope, *key) != NULL) {
            return true;
        }
    }
    return false;
}

static void add_typed_keys(help_text *help, const app *self, typing_mode mode)
{
    if (mode == TYPING_ANSWER) {
        add(help, "0-9, a-z", "", "begin your answer, until Esc");
    } else if (mode != TYPING_OFF) {
        add(help, self->state.alphabet == FCIDC_DNA ? "A C G T" : "0 1", "", "type, until Esc");
    }
}

static void add_keys(help_text *help, const app *self, bool everything)
{
    static const char *const places[KEY_GROUPS] = {"in a pane", "for lessons and hints",
                                                   "everywhere"};
    const unsigned pane = self->state.pane;
    const typing_mode mode = everything ? TYPING_OFF : typing_mode_in(self, pane);
    key_group group = KEY_GROUPS;
    const key_row *row = NULL;
    for (size_t i = 0; (row = key_row_at(i)) != NULL; i++) {
        if (!everything && !works_in(self, pane, row)) {
            continue;
        }
        if (row->group == KEYS_OF_PANE && group != row->group && !everything) {
            add_heading(help, mode != TYPING_OFF ? "Keys while you type in" : "Keys in",
                        pane_choice(pane)->summary);
            add_typed_keys(help, self, mode);
        } else if (group != row->group) {
            help->last_group = help->count + 1;
            add_heading(help, "Keys", places[row->group]);
        }
        group = row->group;
        /* While typing, h j k l may be letters of an answer. */
        add(help, row->label, "", i == 0 && mode == TYPING_ANSWER ? "move" : row->meaning);
    }
}

void help_compose(help_text *help, const app *self, help_purpose purpose)
{
    const bool everything = purpose == HELP_FOR_MANUAL;
    help->count = 0;
    if (purpose != HELP_COMMANDS) {
        add_keys(help, self, everything);
    }
    if (purpose == HELP_KEYS) {
        return;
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
