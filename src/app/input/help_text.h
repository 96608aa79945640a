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
    size_t last_group; /* the line at which the last group of keys begins */
    help_line lines[HELP_MAX_LINES];
} help_text;

typedef enum {
    HELP_KEYS,      /* those that work in the pane with the focus */
    HELP_COMMANDS,  /* the commands and settings that are meant to be typed */
    HELP_FOR_MANUAL /* everything */
} help_purpose;

void help_compose(help_text *help, const app *self, help_purpose purpose);

#endif
