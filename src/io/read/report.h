/* The two things a reader says: where an error is, and what it assumed. */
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

#endif
