/* How the words of a function's table or a code are written, as its first rows show. */
#ifndef IO_READ_STYLE_H
#define IO_READ_STYLE_H

#include "io/read/rows.h"

/* Sets the reader's style, and leaves it before the first row. */
fcidc_status style_find(rows_reader *reader, fcidc_error *error);

/* Whether a field of the row was probably meant as a word of bases, if a faulty one. Ordinary words
 * such as "tag", "cat" and "data" are spelt with bases too; length and letter case tell them apart.
 * False in a binary table. */
bool style_resembles_bases(const rows_reader *reader, const rows_row *row, size_t column);

/* Whether text has no letter of the case that the table's words lack. */
bool style_has_case(const word_style *style, const char *text);

#endif
