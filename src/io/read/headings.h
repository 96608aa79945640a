/* Several tables in one text, each under a line such as "[7nt ed5]". */
#ifndef IO_READ_HEADINGS_H
#define IO_READ_HEADINGS_H

#include "core/base/control.h"

/* Blanks out all but the table under the heading `name`, so that lines keep their numbers, and sets
 * `chosen`. Without a name, several tables are refused. An error sets `line`. */
fcidc_status headings_choose(char *text, const char *name, control_poller *poller, bool *chosen,
                             size_t *line, fcidc_error *error);

#endif
