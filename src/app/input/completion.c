#include "app/input/completion.h"

#include "app/script/command.h"
#include "app/state/settings.h"

#include <inttypes.h>
#include <string.h>

/* Only what a user would type: nothing for scripts alone, no cursor, no file for a guest. */
static bool worth_offering(const app *self, fcidc_choice_list *list, size_t index)
{
    if (list == command_choice) {
        return command_is_for_typing(command_at(index), self->restricted);
    }
    return list == setting_choice ? setting_at(index)->effect != SETS_CURSOR
                                  : settings_offer(&self->state, list, index);
}

static void complete(const app *self, fcidc_choice_list *list, const char *start, completion *found)
{
    const size_t typed = strlen(start);
    char names[sizeof found->advice] = "";
    size_t matches = 0;
    for (size_t i = 0; list(i) != NULL; i++) {
        const char *const name = list(i)->name;
        if (strncmp(name, start, typed) != 0 || !worth_offering(self, list, i)) {
            continue;
        }
        if (matches++ == 0) {
            snprintf(found->addition, sizeof found->addition, "%s ", name + typed);
        } else {
            size_t shared = 0;
            while (name[typed + shared] != '\0' &&
                   found->addition[shared] == name[typed + shared]) {
                shared++;
            }
            found->addition[shared] = '\0';
        }
        const size_t used = strlen(names);
        snprintf(names + used, sizeof names - used, "%s%s", used > 0 ? "  " : "", name);
    }
    if (matches > 0) {
        memcpy(found->advice, names, sizeof names);
    }
}

static fcidc_choice_list *advise(const statement *call, size_t position, completion *found)
{
    const command *named = NULL;
    const setting *which = NULL;
    if (command_named(call->words[0], &named, NULL) != FCIDC_OK) {
        return NULL;
    }
    snprintf(found->advice, sizeof found->advice, "%s %s: %s", named->about.name, named->usage,
             named->about.summary);
    if (position != 2 || strcmp(named->about.name, "set") != 0 ||
        setting_find(call->words[1], &which, NULL) != FCIDC_OK) {
        return position == 1 ? named->first_argument : NULL;
    }
    if (which->choices == NULL) {
        snprintf(found->advice, sizeof found->advice, "%s: %" PRIu64 " to %" PRIu64 "%s",
                 which->about.summary, which->low, which->high, which->has_auto ? ", or auto" : "");
    }
    return which->choices;
}

completion completion_of(const app *self)
{
    const prompt *const line = &self->line;
    completion found = {"", ""};
    statement call;
    if (statement_parse(line->text, line->caret, &call, NULL) == FCIDC_OK) {
        const bool in_word = call.count > 0 && line->text[line->caret - 1] != ' ';
        const size_t position = call.count - in_word;
        fcidc_choice_list *const list =
            position == 0 ? command_choice : advise(&call, position, &found);
        if (list != NULL) {
            complete(self, list, in_word ? call.words[position] : "", &found);
        }
    }
    statement_clear(&call);
    return found;
}
