#include "core/base/error.h"

#include <stdio.h>
#include <string.h>

fcidc_status fcidc_choose(fcidc_choice_list *list, const char *what, const char *name,
                          size_t *index, fcidc_error *error)
{
    char allowed[sizeof error->message] = "";
    for (size_t i = 0; list(i) != NULL; i++) {
        if (strcmp(list(i)->name, name) == 0) {
            *index = i;
            return FCIDC_OK;
        }
        const size_t used = strlen(allowed);
        snprintf(allowed + used, sizeof allowed - used, "%s%s", i > 0 ? ", " : "", list(i)->name);
    }
    return FAIL(error, FCIDC_BAD_INPUT, "unknown %s '%.40s'; allowed: %s", what, name, allowed);
}
