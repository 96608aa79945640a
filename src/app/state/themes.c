#include "app/state/themes.h"

#include "app/state/settings.h"

#include <stdlib.h>

CHOICE_LIST(theme_choice, {"default", "on the terminal's own background, dark or white"},
            {"dark", "bright colours on black"},
            {"light", "deep colours on white, for a projector"},
            {"mono", "no colour: bold, underline and reverse only"});

fcidc_status theme_find(const char *name, theme *found, fcidc_error *error)
{
    const char *const no_color = getenv("NO_COLOR");
    size_t index = no_color != NULL && no_color[0] != '\0' ? THEME_MONO : THEME_DEFAULT;
    if (name != NULL) {
        TRY(fcidc_choose(theme_choice, "theme", name, &index, error));
    }
    *found = (theme)index;
    return FCIDC_OK;
}
