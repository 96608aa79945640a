/* From a file's bytes to text. */
#ifndef IO_READ_ENCODING_H
#define IO_READ_ENCODING_H

#include "core/base/buffer.h"
#include "core/base/control.h"
#include "io/read/source.h"

/* Replaces the bytes with a UTF-8 string that has LF line ends. An error may set `line`. */
fcidc_status encoding_decode(buffer *bytes, control_poller *poller, read_notes *notes, size_t *line,
                             fcidc_error *error);

#endif
