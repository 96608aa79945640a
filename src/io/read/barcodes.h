/* Which column of a list of DNA words holds the words, and which their names. */
#ifndef IO_READ_BARCODES_H
#define IO_READ_BARCODES_H

#include "io/read/columns.h"

/* Both read on from the first row of data. */

/* For a table with no header that names the words. Sets `found` if one column holds them and others
 * do not. `named` is the column that a title calls the names, or ROWS_NO_COLUMN. */
fcidc_status barcodes_find(rows_reader *reader, rows_row first, size_t named, column_layout *layout,
                           bool *found, fcidc_error *error);

/* Sets a header, or --columns, against the rows: a column "barcode" may hold the names, beside the
 * bases. */
fcidc_status barcodes_check_header(rows_reader *reader, rows_row first, column_layout *layout,
                                   fcidc_error *error);

#endif
