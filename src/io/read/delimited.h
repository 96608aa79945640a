/* Tables as lines of separated fields. */
#ifndef IO_READ_DELIMITED_H
#define IO_READ_DELIMITED_H

#include "core/base/buffer.h"
#include "io/read/scanner.h"

#include <fcidc/alphabet.h>

/* Tells the separator from the first lines: a tab, ';', ',', '|', or ' ' for any run of blanks.
 * It is ':' in lines such as "name:ACGT", whose words are of the alphabet `named`.
 * Steps over a line such as "sep=;", by which spreadsheets declare it. */
char delimited_separator(scanner *s, const fcidc_alphabet *named);

/* Adds the fields of the next line that is not a comment; none at the end of the text. */
fcidc_status delimited_next(scanner *s, char separator, string_list *fields, fcidc_error *error);

/* Takes the protecting apostrophe off each field. False for a row that only lays the table out: a
 * rule, R's [[1]] above an item of a list, or a comment that a spreadsheet has put in quotes. */
bool delimited_tidy(char **fields, size_t count);

#endif
