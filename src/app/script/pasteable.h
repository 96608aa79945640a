/* A state as a few lines of text to copy and paste back, for guests, who have no files. It is one
 * `restore` command; fcidc-explorer(7) gives the format. */
#ifndef APP_SCRIPT_PASTEABLE_H
#define APP_SCRIPT_PASTEABLE_H

#include "app/state/state.h"

/* Printable ASCII in lines, to be freed. A state that is too long for the `:` line fails with
 * FCIDC_PAST_LIMIT. */
fcidc_status pasteable_write(const app_state *state, char **text, fcidc_error *error);

/* The script, to be freed, from the argument of `restore`. */
fcidc_status pasteable_read(const char *argument, char **commands, fcidc_error *error);

/* Where the last such command begins in pasted text; NULL if there is none. */
const char *pasteable_find(const char *pasted);

/* Whether a `:` line is that command, and its end has yet to come. */
bool pasteable_is_unfinished(const char *line);

#endif
