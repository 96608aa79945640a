/* Users' text stays text, wherever it goes. */
#ifndef IO_WRITE_ESCAPE_H
#define IO_WRITE_ESCAPE_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

enum { ESCAPE_INVALID = 0x110000 }; /* not a character */

/* Takes one character off non-empty UTF-8 text, or one invalid byte, as ESCAPE_INVALID. */
uint32_t escape_next(const char **text);

/* Controls, C1, line separators, direction overrides, non-characters and ESCAPE_INVALID. */
bool escape_is_hidden(uint32_t character);

/* Copies text for a terminal, with each byte of a hidden character as \xHH. Cuts it at a whole
 * character to fit `size` > 0 bytes; four times the room of `text` is always enough. */
void escape_terminal(char *safe, size_t size, const char *text);

/* One field, quoted if need be. Text that a spreadsheet would run, that starts with an apostrophe
 * or that has hidden characters gets a leading apostrophe, after which \xHH stands for a byte. */
void escape_csv(FILE *stream, const char *text);

/* For content and for attribute values. */
void escape_xml(FILE *stream, const char *text);

#endif
