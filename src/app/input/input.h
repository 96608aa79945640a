/* Keys and clicks become commands, in the order in which they came. */
#ifndef APP_INPUT_INPUT_H
#define APP_INPUT_INPUT_H

#include "app/input/keys.h"
#include "app/script/script.h"
#include "app/state/app_data.h"

void input_key(app *self, key_code key);
void input_command(app *self, const char *line);

/* Pasted text goes into an open command line, and never runs by itself. A `restore` command, or a
 * long message, opens the line. */
void input_paste(app *self, const char *text);

/* Handles one piece of input. False if there is none, or if it has to wait. */
bool input_advance(app *self);

bool input_is_pending(const input_queue *input);

/* Whether Esc would go back along the trail, having nothing to close or to stop first. */
bool input_escape_returns(const app *self);

#endif
