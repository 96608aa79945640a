/* Tables and sets typeset in LaTeX. */
#ifndef IO_READ_LATEX_H
#define IO_READ_LATEX_H

#include "core/base/buffer.h"
#include "io/read/scanner.h"
#include "io/read/skipped.h"

/* Whether a line begins a table, or markup comes before anything that shows the text to be CSV or a
 * list. */
bool latex_detect(scanner s);

/* The text without markup, line for line. A table becomes a bracketed list of rows, and what
 * stands around it is skipped. */
fcidc_status latex_to_plain(scanner *s, skipped_words *skipped, buffer *plain, fcidc_error *error);

#endif
