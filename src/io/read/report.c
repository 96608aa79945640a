#include "io/read/report.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void read_locate(const char *name, size_t line, fcidc_error *error)
{
    enum { LONGEST_NAME = 200 }; /* a longer path must not push the cause out */
    if (error == NULL) {
        return;
    }
    const size_t length = strlen(name);
    const size_t cut = length > LONGEST_NAME ? length - LONGEST_NAME : 0;
    char place[24] = "";
    if (line > 0) {
        snprintf(place, sizeof place, ":%zu", line);
    }
    error_set(error, error->status, "%s%s%s: %s", cut > 0 ? "..." : "", name + cut, place,
              error->message);
}

void read_note(read_notes *notes, const char *format, ...)
{
    if (notes == NULL) {
        return;
    }
    size_t used = strlen(notes->text);
    if (used > 0) {
        snprintf(notes->text + used, sizeof notes->text - used, "; ");
        used = strlen(notes->text);
    }
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(notes->text + used, sizeof notes->text - used, format, arguments);
    va_end(arguments);
}
