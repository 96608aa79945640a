/* A guest has no files, so its work is printed as a few lines of text to copy and paste back. They
 * are one `restore` command; fcidc-explorer(7) gives the format. */
#ifndef APP_SCRIPT_PRINTED_WORK_H
#define APP_SCRIPT_PRINTED_WORK_H

#include "app/state/state.h"
#include "io/read/source.h"

/* Printable ASCII in lines, to be freed. A state that is too long for the `:` line fails with
 * FCIDC_PAST_LIMIT. */
fcidc_status printed_work_write(const app_state *state, char **text, fcidc_error *error);

/* The script, to be freed, from the argument of `restore`. */
fcidc_status printed_work_read(const char *argument, char **commands, fcidc_error *error);

/* Where the last such command begins in pasted text; NULL if there is none. */
const char *printed_work_find(const char *pasted);

/* Whether a `:` line is that command, and its end has yet to come. */
bool printed_work_is_unfinished(const char *line);

/* The next two find it in text that was copied from a terminal or sent by mail: among other lines,
 * indented or quoted with '>', and wrapped. */

/* Whether the text seems to hold such work, or a saved state. */
bool printed_work_is_in(const char *text);

/* The script of the last such work, to be freed. `notes` may be NULL. */
fcidc_status printed_work_from_mail(const char *text, read_notes *notes, char **commands,
                                    fcidc_error *error);

#endif
