/* The bytes of a source of any size, a piece at a time, with gzip undone. */
#ifndef IO_READ_STREAM_H
#define IO_READ_STREAM_H

#include "core/base/control.h"
#include "io/read/source.h"

#include <zlib.h>

enum { STREAM_PIECE = 1 << 16 };

typedef struct {
    read_source source;
    control_poller poller; /* counts the bytes, both stored and unpacked */
    int descriptor;        /* −1 for bytes in memory */
    uint64_t taken, size;  /* of the source as it is stored; the size is 0 if unknown */
    bool gzipped, in_member;
    z_stream inflater; /* its input is what is left of `stored`, gzipped or not */
    unsigned char stored[STREAM_PIECE];
} byte_stream;

/* End with stream_close, whether it succeeds or not. Errors here do not name the source.
 * The control is asked as bytes come, and while a pipe or a terminal has none to give. */
fcidc_status stream_open(byte_stream *stream, read_source source, const fcidc_control *control,
                         fcidc_error *error);
void stream_close(byte_stream *stream);

/* Gives 1 to `room` ≤ STREAM_PIECE bytes, or 0 at the end. */
fcidc_status stream_read(byte_stream *stream, void *bytes, size_t room, size_t *got,
                         fcidc_error *error);

#endif
