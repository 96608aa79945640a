/* The lines of a stream, in constant memory. They may end in LF, CR LF or CR, and be in UTF-16 or
 * UTF-32; any other bytes are passed on as they are. */
#ifndef IO_READ_LINES_H
#define IO_READ_LINES_H

#include "io/read/stream.h"

#include <iconv.h>

enum { LINES_LONGEST = 1 << 17, LINES_ROOM = LINES_LONGEST + 2 * STREAM_PIECE };

/* Without the blanks around it. It lasts until the next line is read. */
typedef struct {
    const char *text; /* NULL at the end */
    size_t length;    /* a longer line than LINES_LONGEST is cut, to no less than that */
    uint64_t number;
} text_line;

typedef struct {
    byte_stream bytes;
    uint64_t number;
    size_t at, end; /* what is left of `text` */
    size_t next_cr; /* the first from `at` on, or `end`; looked for again once it is passed */
    bool after_cr;  /* a line feed would belong to the last line */
    bool skipping;  /* the rest of a line that was cut */
    bool ended, wide;
    iconv_t converter; /* if wide */
    size_t waiting;    /* bytes of `units` */
    char units[STREAM_PIECE / 2];
    char text[LINES_ROOM];
} line_stream;

/* As with a byte_stream. It must start as all zeros. */
fcidc_status lines_open(line_stream *lines, read_source source, const fcidc_control *control,
                        fcidc_error *error);
void lines_close(line_stream *lines);

/* Gives the next line that is not blank. */
fcidc_status lines_next(line_stream *lines, text_line *line, fcidc_error *error);

#endif
