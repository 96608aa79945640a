/* Lines of levels, made from lengths of common subsequences or copied from a table. */
#ifndef CORE_MATRIX_LINES_H
#define CORE_MATRIX_LINES_H

#include "core/matrix/edge.h"

enum { BLOCK_COLUMNS = PANEL_WORDS, SAME_VALUE = UINT8_MAX };

typedef uint8_t block_line[BLOCK_COLUMNS];

/* Arrays of lines for some rows. Rows of one value share a line of `same`, and rows of one
 * redundancy a line of `redundancy`; lines are numbered as they first occur. */
typedef struct {
    block_line *level;
    block_line *apart;      /* beside losses, half the distance of the codewords */
    block_line *same;       /* SAME_VALUE where the values are equal, and 0 elsewhere */
    block_line *redundancy; /* the LCS of the redundancies */
    const uint8_t *same_line, *redundancy_line; /* of each row */
} block_planes;

/* Where lines_finish expects the LCS of a part. */
block_line *lines_for_part(const fcidc_matrix *matrix, const block_planes *planes, word_part part);

/* Turns those lengths into the lines of a matrix of pairs. */
void lines_finish(const fcidc_matrix *matrix, const block_planes *planes, const matrix_edge *down,
                  size_t rows, const matrix_edge *across);

/* Fills line `line` from `count` entries of a row of any other matrix. */
void lines_copy(const fcidc_matrix *matrix, size_t row, size_t first, size_t count,
                const block_planes *planes, size_t line);

#endif
