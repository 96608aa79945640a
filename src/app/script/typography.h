/* Undoes what word processors and web pages do to a line of a script: spaces that are not ASCII,
 * characters of no width, and curly quotes. */
#ifndef APP_SCRIPT_TYPOGRAPHY_H
#define APP_SCRIPT_TYPOGRAPHY_H

#include <stddef.h>

typedef enum {
    GLYPH_OTHER,
    GLYPH_BLANK, /* an ASCII space or tab */
    GLYPH_SPACE, /* any other space, such as the no-break space */
    GLYPH_INVISIBLE,
    GLYPH_CURLY_QUOTE
} glyph_kind;

/* The kind of the character at `text`, which is before `end`, and its size in bytes. */
glyph_kind typography_kind(const char *text, const char *end, size_t *size);

/* Rewrites a line, in place, with ASCII spaces and quotes. What stands in quotes is left as it is,
 * and so are captions, titles, answers and names. */
void typography_normalise(char *line);

#endif
