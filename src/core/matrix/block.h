/* Entries computed in bulk, a block small enough for the first-level cache at a time. Blocks go
 * down a strip of columns, so that the columns are prepared once. */
#ifndef CORE_MATRIX_BLOCK_H
#define CORE_MATRIX_BLOCK_H

#include "core/matrix/block_rows.h"

enum { BLOCK_ROWS = 64 };

typedef struct {
    size_t row, column, rows, columns;
} matrix_region;

typedef struct {
    matrix_region at;
    size_t end_row; /* of the strip */
    const fcidc_matrix *matrix;
    /* Rows are full width, and hold nothing of use beyond `at.columns`. */
    block_row level[BLOCK_ROWS] __attribute__((aligned(64)));

    /* The rest is the working space behind the functions below; see block_planes. */
    block_row apart[BLOCK_ROWS];
    block_row same[BLOCK_ROWS];
    block_row redundancy[BLOCK_ROWS];
    uint8_t same_index[BLOCK_ROWS];
    matrix_axis down, across;
    lcs_panel panels[PARTS];
} matrix_block;

/* Starts on a strip of at most BLOCK_COLUMNS columns. */
void block_start(matrix_block *block, const fcidc_matrix *matrix, matrix_region strip);
/* Computes the next block down the strip and above `end_row`. False if there is none. */
bool block_next(matrix_block *block, size_t end_row);

/* Half the distances of the codewords, in a matrix that shows a code; not of severities. */
static inline const uint8_t *block_apart(const matrix_block *block, size_t row)
{
    return block->matrix->spec.kind == FCIDC_MATRIX_LOSS ? block->apart[row] : block->level[row];
}

/* SAME_VALUE where the values are equal and 0 elsewhere, in a matrix that shows a code. */
static inline const uint8_t *block_same(const matrix_block *block, size_t row)
{
    return block->same[block->same_index[row]];
}

#endif
