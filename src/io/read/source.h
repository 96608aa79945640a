/* Where input comes from, its whole text, and what a reader says about it. Every error of a reader
 * begins with the source's name and, where it has one, the line: "f.csv:3: cause". */
#ifndef IO_READ_SOURCE_H
#define IO_READ_SOURCE_H

#include "core/base/error.h"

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

/* Puts "name:line: " before the cause already in `error`; line 0 is the file as a whole. */
void read_locate(const char *name, size_t line, fcidc_error *error);

/* FAIL, with the place before the message. */
#define READ_FAIL(name, line, error, status, ...)                                                  \
    (error_set((error), (status), __VA_ARGS__), read_locate((name), (line), (error)),              \
     (fcidc_status)(status))

/* Adds a clause. Does nothing if `notes` is NULL. */
void read_note(read_notes *notes, const char *format, ...) PRINTF_LIKE(2, 3);

/* The first few names of a file's lists, for a message that asks to choose one. All zeros is empty.
 */
typedef struct {
    size_t count;
    char text[256];
} read_list_names;

void read_list_names_add(read_list_names *names, const char *name, size_t size);
/* Fails, asking for one of the lists; `wanted` is from --list, or NULL. */
fcidc_status read_refuse_lists(const read_list_names *names, const char *wanted,
                               fcidc_error *error);

#endif
