/* The rows of a block, as levels: made from lengths of common subsequences, or copied. */
#ifndef CORE_MATRIX_BLOCK_ROWS_H
#define CORE_MATRIX_BLOCK_ROWS_H

#include "core/matrix/axis.h"

enum { BLOCK_COLUMNS = PANEL_WORDS, SAME_VALUE = UINT8_MAX };

typedef uint8_t block_row[BLOCK_COLUMNS];

/* What is computed for some rows. Rows of one value share an element of `same`, and rows of one
 * redundancy an element of `redundancy`; these are numbered as they first occur. */
typedef struct {
    block_row *level;
    block_row *apart;      /* beside losses, half the distance of the codewords */
    block_row *same;       /* SAME_VALUE where the values are equal, and 0 elsewhere */
    block_row *redundancy; /* the LCS of the redundancies */
    const uint8_t *same_index, *redundancy_index; /* of each row */
} block_planes;

/* Where block_rows_finish expects the LCS of a part. */
block_row *block_rows_for_part(const fcidc_matrix *matrix, const block_planes *planes,
                               word_part part);

/* Turns those lengths into the levels of a matrix of pairs. */
void block_rows_finish(const fcidc_matrix *matrix, const block_planes *planes,
                       const matrix_axis *down, size_t rows, const matrix_axis *across);

/* Fills element `at` of the planes from `count` entries of a row of any other matrix. */
void block_rows_copy(const fcidc_matrix *matrix, size_t row, size_t first, size_t count,
                     const block_planes *planes, size_t at);

#endif
