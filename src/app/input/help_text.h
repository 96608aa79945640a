/* The help, made from the lists of keys, commands and settings. */
#ifndef APP_INPUT_HELP_TEXT_H
#define APP_INPUT_HELP_TEXT_H

#include "app/state/app_data.h"

enum { HELP_MAX_LINES = 384 };

/* A heading has no meaning; a blank line has neither. */
typedef struct {
    char term[48];
    const char *meaning;
} help_line;

typedef struct {
    size_t count;
    help_line lines[HELP_MAX_LINES];
} help_text;

typedef enum {
    HELP_FOR_SCREEN, /* the keys of the focused pane lead, and only what can be typed is listed */
    HELP_FOR_MANUAL  /* everything */
} help_purpose;

void help_compose(help_text *help, const app *self, help_purpose purpose);

#endif
