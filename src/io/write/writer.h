/* One document, streamed in one format:
 *
 *     writer out;
 *     writer_begin(&out, file.stream, FORMAT_SVG, control);
 *     write_matrix(&out, matrix);
 *     status = writer_end(&out, error);
 *
 * The first failure is kept and makes all later calls do nothing. A result too large for its format
 * is refused, with FCIDC_PAST_LIMIT, before any of it is written. JSON documents are one object, to
 * which each call adds members; LaTeX ones are fragments for \input. */
#ifndef IO_WRITE_WRITER_H
#define IO_WRITE_WRITER_H

#include "core/base/error.h"

#include <stdio.h>

typedef enum { FORMAT_TEXT, FORMAT_JSON, FORMAT_CSV, FORMAT_LATEX, FORMAT_SVG } output_format;

const fcidc_choice *format_choice(size_t index);

/* The format that a file name's ending (.txt, .json, .csv, .tex, .svg) stands for, if any. */
bool format_from_path(const char *path, output_format *format);

typedef struct {
    FILE *stream;
    output_format format;
    bool ascii; /* set it to keep text output to ASCII */
    const fcidc_control *control;
    bool has_members; /* the JSON object is open */
    fcidc_error failure;
} writer;

void writer_begin(writer *out, FILE *stream, output_format format, const fcidc_control *control);

/* Ends the document, and returns the first failure. It neither flushes nor closes the stream. */
fcidc_status writer_end(writer *out, fcidc_error *error);

/* False once anything has failed or the control has said stop. Long loops ask at every row. */
bool writer_keep_going(writer *out, uint64_t done, uint64_t total);

#endif
