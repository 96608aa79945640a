/* Where input comes from, and its text. Every error of a reader begins with the source's name and,
 * where it has one, the line: "f.csv:3: cause". */
#ifndef IO_READ_SOURCE_H
#define IO_READ_SOURCE_H

#include <fcidc/base.h>

/* A path is (read_source){.name = path}, and "-" is standard input. */
typedef struct {
    const char *name;
    const char *bytes; /* if not NULL, the content itself; no file is opened */
    size_t size;
} read_source;

/* What a reader had to assume or restore, for the user to be told: empty, or clauses joined by
 * "; ". Start it as {""}. */
typedef struct {
    char text[512];
} read_notes;

/* The name as messages give it. */
const char *read_source_name(read_source source);

/* The whole text as valid UTF-8 with LF line ends and no NUL, from UTF-8, UTF-16, UTF-32 or
 * Windows-1252, gzipped or not. More than `limit` bytes, stored or unpacked, are refused. `control`
 * and `notes` may be NULL. Free `*text` with free(). */
fcidc_status read_text(read_source source, size_t limit, const fcidc_control *control,
                       read_notes *notes, char **text, fcidc_error *error);

#endif
