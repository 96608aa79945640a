/* Escaping of users' text, such as labels and file names, so that a terminal, a spreadsheet or an
 * SVG viewer shows it and does not obey it. For LaTeX see latex_text.h. */
#ifndef IO_WRITE_ESCAPE_H
#define IO_WRITE_ESCAPE_H

#include "core/base/text.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

/* Whether a character is "hidden": invisible, or able to change how other text appears. These are
 * the C0 and C1 controls, line separators, direction overrides, non-characters and TEXT_INVALID.
 */
bool escape_is_hidden(uint32_t character);
bool escape_has_hidden(const char *text);

/* Copies text for a terminal, with each byte of a hidden character as \xHH. Cuts it at a whole
 * character to fit `size` > 0 bytes; four times the room of `text` is always enough. */
void escape_terminal(char *safe, size_t size, const char *text);

/* Writes one CSV field, quoted if need be. Text that a spreadsheet would run, that starts with an
 * apostrophe or that has hidden characters gets a leading apostrophe, after which \xHH stands for a
 * byte. */
void escape_csv(FILE *stream, const char *text);

/* Writes text as the content of an XML element, or as the value of an attribute. */
void escape_xml(FILE *stream, const char *text);

/* For a terminal that has only ASCII: the spelling of a symbol that this program prints, such as
 * "<=" for ≤, or "?" for any other character. Those used in drawings take one column. */
const char *ascii_spelling(uint32_t character);

/* Copies UTF-8 text into `size` > 0 bytes, cut to fit, with those spellings. A character that has
 * none becomes its code, such as <U+00E9>. */
void ascii_copy(char *ascii, size_t size, const char *text);

#endif
