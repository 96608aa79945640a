/* The top of a function's table or a code: titles, and a header or the lack of one. */
#ifndef IO_READ_LAYOUT_H
#define IO_READ_LAYOUT_H

#include "io/read/columns.h"

/* Finds the layout, and leaves the reader before the first row of data. */
fcidc_status layout_find(rows_reader *reader, column_layout *layout, fcidc_error *error);

#endif
