/* The help, made from the tables of keys, commands and settings. */
#ifndef APP_INPUT_HELP_H
#define APP_INPUT_HELP_H

#include "app/state/state.h"

enum { HELP_MAX_LINES = 256 };

/* A heading has no meaning; a blank line has neither. */
typedef struct {
    char term[48];
    const char *meaning;
} help_line;

typedef struct {
    size_t count;
    help_line lines[HELP_MAX_LINES];
} help_text;

/* For the screen: the keys of `first` lead, and only what can be typed is listed. With PANE_COUNT,
 * for the manual: everything. */
void help_compose(help_text *help, pane_id first, bool restricted);

#endif
