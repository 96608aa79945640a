/* Bracketed lists as programs print them: JSON and JSON Lines, Python and numpy, R, MATLAB, Sage,
 * Magma, GAP and Mathematica. All are rewritten as JSON, line for line. */
#ifndef IO_READ_LITERAL_H
#define IO_READ_LITERAL_H

#include "core/base/buffer.h"
#include "io/read/scanner.h"
#include "io/read/skipped.h"

/* Leaves `json` empty if the text is not lists alone, below any titles. Several lists become the
 * rows of one or, if they are assigned to names, the members of an object. A lone list of bits is
 * one row, unless words are `decimal`. */
fcidc_status literal_to_json(scanner *s, bool decimal, skipped_words *skipped, buffer *json,
                             fcidc_error *error);

#endif
