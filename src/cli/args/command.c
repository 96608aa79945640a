#include "cli/args/command.h"

#include <string.h>

fcidc_status command_find(const command *commands, const char *name, const command **found,
                          fcidc_error *error)
{
    char allowed[sizeof error->message] = "";
    for (size_t i = 0; commands[i].name != NULL; i++) {
        if (strcmp(commands[i].name, name) == 0) {
            *found = &commands[i];
            return FCIDC_OK;
        }
        const size_t used = strlen(allowed);
        snprintf(allowed + used, sizeof allowed - used, "%s%s", i > 0 ? ", " : "",
                 commands[i].name);
    }
    return FAIL(error, FCIDC_BAD_INPUT, "unknown command '%.40s'; allowed: %s", name, allowed);
}

option_set command_options(const command *chosen)
{
    return chosen->options | UNIVERSAL_OPTIONS | (chosen->format_count > 0 ? OUTPUT_OPTIONS : 0);
}
