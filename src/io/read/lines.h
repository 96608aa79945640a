/* The one way from a file to its lines, for every reader: open it, undo gzip, tell the encoding and
 * convert to UTF-8, and split at LF, CR LF or CR. The memory is constant, whatever the file's size.
 * Bytes that are not UTF-16 or UTF-32 are passed on unchecked. Errors here do not name the file. */
#ifndef IO_READ_LINES_H
#define IO_READ_LINES_H

#include "io/read/source.h"

enum {
    LINES_BLOCK = 1 << 16,  /* bytes read at a time */
    LINES_LONGEST = 1 << 17 /* a longer line may come in parts, all but the last longer than this */
};

/* A line without its line end. It lasts until the next is read. */
typedef struct {
    const char *text; /* NULL at the end of the file; not ended by NUL */
    size_t length;
    uint64_t number; /* from 1 */
    bool is_rest;    /* it continues the last part */
    bool has_end;    /* a line end followed it */
} text_line;

typedef struct {
    uint64_t taken, size; /* bytes of the file as it is stored; the size is 0 if unknown */
    uint64_t unpacked;    /* bytes so far, with gzip undone */
    uint64_t lines;       /* begun so far */
    bool misencoded;      /* reading has failed at bytes that are no character */
    char first[8];        /* the first unpacked bytes, padded with zeros */
} lines_progress;

typedef enum {
    LINES_DETECT,       /* tell the encoding from the first KiB */
    LINES_DETECT_EARLY, /* the same, but from as little as 4 bytes if a pipe has no more yet */
    LINES_WINDOWS_1252  /* the source is unpacked text in this encoding */
} lines_encoding;

typedef struct line_stream line_stream;

/* The control is asked as bytes come, and while a pipe or a terminal has none to give. */
fcidc_status lines_open(read_source source, lines_encoding encoding, const fcidc_control *control,
                        line_stream **lines, fcidc_error *error);
/* Accepts NULL. */
void lines_close(line_stream *lines);
const lines_progress *lines_progress_of(const line_stream *lines);

/* The next line, or part of a long one, just as it stands. */
fcidc_status lines_next_part(line_stream *lines, text_line *line, fcidc_error *error);
/* The next line that is not blank, without the blanks around it. A line that would come in parts is
 * cut to the first. */
fcidc_status lines_next(line_stream *lines, text_line *line, fcidc_error *error);

#endif
