/* Finds a guest's printed work in text that was copied from a terminal or sent by mail: among other
 * lines, indented or quoted with '>', and wrapped. */
#ifndef APP_SCRIPT_MAILED_H
#define APP_SCRIPT_MAILED_H

#include "io/read/source.h"

/* Whether the text seems to hold such work, or a saved state. */
bool mailed_has_work(const char *text);

/* The script of the last such work, to be freed. `notes` may be NULL. */
fcidc_status mailed_read(const char *text, read_notes *notes, char **commands, fcidc_error *error);

#endif
