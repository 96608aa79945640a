/* The project's symbols, spelt for a terminal that has only ASCII. */
#ifndef IO_WRITE_ASCII_H
#define IO_WRITE_ASCII_H

#include <stddef.h>
#include <stdint.h>

/* The spelling of a character beyond ASCII; "?" if it is not one of ours. Those used in drawings
 * take one column. */
const char *ascii_spelling(uint32_t character);

/* Copies UTF-8 text into `size` > 0 bytes, cut to fit, with every such character replaced; one that
 * is not ours becomes <U+00E9>. */
void ascii_copy(char *ascii, size_t size, const char *text);

#endif
