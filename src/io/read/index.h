/* The numbers that pandas, R and people put beside the rows of a table and above its columns. */
#ifndef IO_READ_INDEX_H
#define IO_READ_INDEX_H

#include "io/read/rows.h"

#define INDEX_NONE SIZE_MAX

/* The number in "3", "3.", "3:", "3)", "(3)", or R's "[3]", "[3,]" and "[,3]"; otherwise
 * INDEX_NONE. */
size_t index_number(const char *text);

/* Whether `number` stands at `place` in a count that begins with `first`, which is 0 or 1. */
static inline bool index_continues(size_t first, size_t number, size_t place)
{
    return first <= 1 && number == first + place;
}

/* Finds a row of column numbers and a column of row numbers in a function's table or a code, whose
 * first `above` rows are text. Moves the reader. */
fcidc_status index_find(rows_reader *reader, size_t above, rows_view *view, fcidc_error *error);

#endif
