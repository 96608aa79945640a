/* Where the entries and the labels of a matrix stand among the rows of a table. */
#ifndef IO_READ_GRID_H
#define IO_READ_GRID_H

#include "io/read/rows.h"

typedef struct {
    size_t size;
    size_t first_row, first_column; /* of the entries */
    size_t label_row;               /* ROWS_NO_COLUMN if there is none */
    size_t first_label;             /* its field that stands over the first column of entries */
    bool label_column;              /* just before the entries */
    bool side_counts_up;            /* those labels are 0, 1, 2 or 1, 2, 3 */
} matrix_grid;

/* Reads all rows. Refuses a table that is not square, or is too large. */
fcidc_status grid_find(rows_reader *reader, matrix_grid *grid, fcidc_error *error);

#endif
