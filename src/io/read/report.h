/* What a reader says: where an error is, what it assumed, and which lists there are. */
#ifndef IO_READ_REPORT_H
#define IO_READ_REPORT_H

#include "core/base/error.h"
#include "io/read/source.h"

/* Puts "name:line: " before the cause already in `error`; line 0 is the file as a whole. */
void read_locate(const char *name, size_t line, fcidc_error *error);

#define READ_FAIL(name, line, error, status, ...)                                                  \
    (error_set((error), (status), __VA_ARGS__), read_locate((name), (line), (error)),              \
     (fcidc_status)(status))

/* Does nothing if `notes` is NULL. */
void read_note(read_notes *notes, const char *format, ...) PRINTF_LIKE(2, 3);

/* The first few names of a file's lists. All zeros is empty. */
typedef struct {
    size_t count;
    char text[256];
} read_list_names;

void read_list_names_add(read_list_names *names, const char *name, size_t size);
/* Asks for one of the lists; `wanted` is from --list, or NULL. */
fcidc_status read_refuse_lists(const read_list_names *names, const char *wanted,
                               fcidc_error *error);

#endif
