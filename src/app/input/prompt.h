/* The `:` line: editing, history and completion. */
#ifndef APP_INPUT_PROMPT_H
#define APP_INPUT_PROMPT_H

#include "app/input/keys.h"
#include "app/state/app_data.h"

void prompt_open(prompt *line, const char *text);
/* Opens it with the start of a command, which the label hides. */
void prompt_open_for(prompt *line, const char *label, const char *start);
void prompt_clear(prompt *line);

/* Inserts at the caret, with spaces for control characters. */
void prompt_insert(prompt *line, const char *text);

/* True if the key entered the line. */
bool prompt_key(app *self, key_code key);

/* What can follow the text before the caret of the `:` line. */

typedef struct {
    char addition[64]; /* what Tab inserts */
    char advice[640];  /* the words that fit, or how the command is used */
} completion;

completion completion_of(const app *self);

#endif
