/* The themes by name. A theme suits a terminal rather than the work, so it is never saved. */
#ifndef APP_STATE_THEMES_H
#define APP_STATE_THEMES_H

#include <fcidc/base.h>

typedef enum { THEME_DEFAULT, THEME_DARK, THEME_LIGHT, THEME_MONO, THEME_COUNT } theme;

const fcidc_choice *theme_choice(size_t index);

/* Without a name, the default theme, or mono under NO_COLOR. */
fcidc_status theme_find(const char *name, theme *found, fcidc_error *error);

#endif
