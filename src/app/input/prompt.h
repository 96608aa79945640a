/* The `:` line: editing, history and completion. */
#ifndef APP_INPUT_PROMPT_H
#define APP_INPUT_PROMPT_H

#include "app/input/file_completion.h"
#include "app/input/keys.h"
#include "app/state/app_data.h"

void prompt_open(prompt *line, const char *text);
/* Opens it with the start of a command, which the label hides. */
void prompt_open_for(prompt *line, const char *label, const char *start);
void prompt_clear(prompt *line);

/* Inserts at the caret, with spaces for control characters. */
void prompt_insert(prompt *line, const char *text);

/* The same for a suggestion: Enter takes it, typing replaces it, and moving the caret keeps it. */
void prompt_offer(prompt *line, const char *text);

/* True if the key entered the line. */
bool prompt_key(app *self, key_code key);

completion completion_of(const app *self);

#endif
