#include "app/script/command.h"

#include "core/base/nearest.h"

#include <string.h>

fcidc_status command_register(app *self, command_list list, fcidc_error *error)
{
    if (self->command_count + list.count > MAX_COMMANDS) {
        return FAIL(error, FCIDC_PAST_LIMIT, "there are more than %d commands", MAX_COMMANDS);
    }
    for (size_t i = 0; i < list.count; i++) {
        self->commands[self->command_count++] = &list.items[i];
    }
    return FCIDC_OK;
}

const command *command_named(const app *self, const char *name)
{
    /* The habit of vi's users. */
    name = strcmp(name, "q") == 0 ? "quit" : name;
    for (size_t i = 0; i < self->command_count; i++) {
        if (strcmp(self->commands[i]->name, name) == 0) {
            return self->commands[i];
        }
    }
    return NULL;
}

bool command_is_for_typing(const command *which, bool restricted)
{
    return (which->flags & (FROM_USER | UNLISTED | (restricted ? USES_FILES : 0))) == FROM_USER;
}

static bool fits_usage(const command *named, size_t arguments)
{
    size_t least = 0;
    size_t most = 0;
    int brackets = 0;
    for (const char *next = named->usage; *next != '\0'; next++) {
        brackets += (*next == '[') - (*next == ']');
        if (next == named->usage || next[-1] == ' ') {
            least += brackets == 0;
            most++;
        }
    }
    return arguments >= least && (arguments <= most || (named->flags & TAKES_REST) != 0);
}

fcidc_status command_check(const app *self, const statement *call, command_origin origin,
                           fcidc_error *error)
{
    const command *const named = command_named(self, call->words[0]);
    if (named == NULL) {
        name_search search = {.typed = call->words[0]};
        for (size_t i = 0; i < self->command_count; i++) {
            if ((self->commands[i]->flags & origin) != 0) {
                nearest_offer(&search, self->commands[i]->name);
            }
        }
        return FAIL(error, FCIDC_BAD_INPUT, "unknown command %s%s", nearest_quote(&search).text,
                    search.nearest == NULL ? "; the help (?) and fcidc-explorer(7) list them" : "");
    }
    if ((named->flags & origin) == 0) {
        const char *const place = origin == FROM_SCRIPT ? "in a script" : "in a lesson";
        return FAIL(
            error, FCIDC_BAD_INPUT, "%s cannot be used %s%s%s", named->name,
            origin == FROM_USER ? "on the command line" : place,
            (named->flags & USES_FILES) != 0 ? ", which never reads or writes a file" : "",
            statement_is(call, "load") ? "; put the table under `data`, as man 5 fcidc shows" : "");
    }
    if (!fits_usage(named, call->count - 1)) {
        return FAIL(error, FCIDC_BAD_INPUT, "usage: %s %s (%s)", named->name, named->usage,
                    named->summary);
    }
    return FCIDC_OK;
}

bool command_needs_no_jobs(const app *self, const statement *call)
{
    const command *const named = command_named(self, call->words[0]);
    return named != NULL && (named->flags & NO_JOBS) != 0;
}

fcidc_status command_run(app *self, const statement *call, command_origin origin,
                         fcidc_error *error)
{
    const command *const named = command_named(self, call->words[0]);
    TRY(command_check(self, call, origin, error));
    if (self->restricted && (named->flags & USES_FILES) != 0) {
        return FAIL(error, FCIDC_BAD_INPUT, "a guest cannot read or write files");
    }
    return named->run(self, call, error);
}

fcidc_status command_check_script(const app *self, const script *source, command_origin origin,
                                  fcidc_error *error)
{
    for (size_t i = 0; i < source->count; i++) {
        const statement *const call = &source->statements[i];
        fcidc_error cause;
        if (command_check(self, call, origin, &cause) != FCIDC_OK) {
            return FAIL(error, FCIDC_BAD_INPUT, "%s:%u: %s", source->name, call->line,
                        cause.message);
        }
    }
    return FCIDC_OK;
}
