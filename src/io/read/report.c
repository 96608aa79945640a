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

void read_list_names_add(read_list_names *names, const char *name, size_t size)
{
    enum { SHOWN = 5, LONGEST = 30 };
    const size_t used = strlen(names->text);
    if (names->count < SHOWN) {
        snprintf(names->text + used, sizeof names->text - used, "%s\"%.*s\"", used > 0 ? ", " : "",
                 (int)(size < LONGEST ? size : LONGEST), name);
    } else if (names->count == SHOWN) {
        snprintf(names->text + used, sizeof names->text - used, " and more");
    }
    names->count++;
}

fcidc_status read_refuse_lists(const read_list_names *names, const char *wanted, fcidc_error *error)
{
    return wanted != NULL ? FAIL(error, FCIDC_BAD_INPUT,
                                 "--list must name just one of the lists %s", names->text)
                          : FAIL(error, FCIDC_BAD_INPUT,
                                 "there are %zu lists, %s: choose one with --list NAME",
                                 names->count, names->text);
}
