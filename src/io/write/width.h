/* The columns that text takes in a terminal, whatever the locale. */
#ifndef IO_WRITE_WIDTH_H
#define IO_WRITE_WIDTH_H

#include <stddef.h>
#include <stdint.h>

/* 0 for a combining mark, 2 for a wide character, and 1 for any other. */
unsigned width_of_character(uint32_t character);

unsigned width_of_text(const char *text, size_t length);

/* The end of the first character of non-empty text, with the marks that combine with it. */
const char *width_skip_cluster(const char *text);

#endif
