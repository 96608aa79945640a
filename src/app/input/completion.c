#include "app/input/completion.h"

#include "app/script/command.h"
#include "app/state/settings.h"
#include "app/state/wording.h"

#include <inttypes.h>
#include <string.h>

typedef struct {
    const char *start; /* of the word being typed */
    size_t count;
    completion *found;
} name_matches;

/* The first match replaces the advice. */
static void offer(name_matches *matches, const char *name)
{
    completion *const found = matches->found;
    const size_t typed = strlen(matches->start);
    if (strncmp(name, matches->start, typed) != 0) {
        return;
    }
    if (matches->count++ == 0) {
        snprintf(found->addition, sizeof found->addition, "%s ", name + typed);
        found->advice[0] = '\0';
    } else {
        size_t shared = 0;
        while (name[typed + shared] != '\0' && found->addition[shared] == name[typed + shared]) {
            shared++;
        }
        found->addition[shared] = '\0';
    }
    const size_t used = strlen(found->advice);
    snprintf(found->advice + used, sizeof found->advice - used, "%s%s", used > 0 ? "  " : "", name);
}

/* Only what a user would type: nothing for scripts alone, and no file for a guest. */
static void offer_commands(const app *self, name_matches *matches)
{
    for (size_t i = 0; i < self->command_count; i++) {
        if (command_is_for_typing(self->commands[i], self->restricted)) {
            offer(matches, self->commands[i]->about.name);
        }
    }
}

static void offer_arguments(const app *self, fcidc_choice_list *list, name_matches *matches)
{
    for (size_t i = 0; list != NULL && list(i) != NULL; i++) {
        if (list == setting_choice ? setting_at(i)->effect != SETS_CURSOR
                                   : settings_offer(&self->state, list, i)) {
            offer(matches, settings_choice(&self->state, list, i)->name);
        }
    }
}

static fcidc_choice_list *advise(const app *self, const statement *call, size_t position,
                                 completion *found)
{
    const command *const named = command_named(self, call->words[0]);
    const setting *which = NULL;
    if (named == NULL) {
        return NULL;
    }
    snprintf(found->advice, sizeof found->advice, "%s %s: %s", named->about.name, named->usage,
             wording_in(app_alphabet(self), named->about.summary).text);
    if (position != 2 || strcmp(named->about.name, "set") != 0 ||
        setting_find(call->words[1], &which, NULL) != FCIDC_OK) {
        return position == 1 ? named->first_argument : NULL;
    }
    if (which->choices == NULL) {
        snprintf(found->advice, sizeof found->advice, "%s: %" PRIu64 " to %" PRIu64 "%s",
                 wording_in(app_alphabet(self), which->about.summary).text, which->low, which->high,
                 which->has_auto ? ", or auto" : "");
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
        name_matches matches = {in_word ? call.words[position] : "", 0, &found};
        if (position == 0) {
            offer_commands(self, &matches);
        } else {
            offer_arguments(self, advise(self, &call, position, &found), &matches);
        }
    }
    statement_clear(&call);
    return found;
}
