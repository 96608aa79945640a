/* Small operations on null-terminated UTF-8 text. */
#ifndef CORE_BASE_TEXT_H
#define CORE_BASE_TEXT_H

#include "core/base/error.h"

#include <string.h>

#define TEXT_DIGITS "0123456789"

static inline bool text_starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

/* Prints after the text that an array of `size` bytes already has. What does not fit is cut. */
void text_append(char *text, size_t size, const char *format, ...) PRINTF_LIKE(3, 4);

/* The same for one more item of a list: the separator goes before every item but the first. */
void text_add_item(char *list, size_t size, const char *separator, const char *item);

enum { TEXT_INVALID = 0x110000 }; /* past the last code point */

/* Advances past one character and returns its code point. A byte that begins no well-formed
 * character (RFC 3629) is passed by itself, and gives TEXT_INVALID. */
uint32_t text_next(const char **text);

#endif
