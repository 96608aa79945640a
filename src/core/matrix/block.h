/* Entries computed in bulk, a block small enough for the first-level cache at a time. Blocks go
 * down a strip of columns, so that the columns are prepared once. */
#ifndef CORE_MATRIX_BLOCK_H
#define CORE_MATRIX_BLOCK_H

#include "core/matrix/block.h"
#include "core/matrix/matrix.h"
#include "core/metric/batch.h"

/* The parts of a codeword whose distances make an entry. */
typedef enum { PART_WHOLE, PART_MESSAGE, PART_REDUNDANCY, PARTS } word_part;

/* The words and values along one side of a block. */
typedef struct {
    uint64_t words[PARTS][PANEL_WORDS] __attribute__((aligned(64))); /* the needed parts only */
    uint32_t values[PANEL_WORDS];
} matrix_axis;

enum { BLOCK_ROWS = 64, BLOCK_COLUMNS = PANEL_WORDS, SAME_VALUE = UINT8_MAX };

typedef uint8_t block_row[BLOCK_COLUMNS];

typedef struct {
    size_t row, column, rows, columns;
} matrix_region;

typedef struct {
    matrix_region at;
    size_t end_row; /* of the strip */
    const fcidc_matrix *matrix;
    /* Rows are full width, and hold nothing of use beyond `at.columns`. */
    block_row level[BLOCK_ROWS] __attribute__((aligned(64)));

    /* The rest is the working space of block.c; see block_planes there. */
    block_row apart[BLOCK_ROWS];
    block_row same[BLOCK_ROWS];
    block_row redundancy[BLOCK_ROWS];
    uint8_t same_index[BLOCK_ROWS];
    matrix_axis down, across;
    lcs_panel panels[PARTS];
} matrix_block;

/* Computes the next block down the strip and above `end_row`. False if there is none. */
bool block_next(matrix_block *block, size_t end_row);

/* How far apart the codewords are, in a matrix that shows a code; not of severities. */
static inline const uint8_t *block_apart(const matrix_block *block, size_t row)
{
    return block->matrix->spec.kind == FCIDC_MATRIX_LOSS ? block->apart[row] : block->level[row];
}

/* SAME_VALUE where the values are equal and 0 elsewhere, in a matrix that shows a code. */
static inline const uint8_t *block_same(const matrix_block *block, size_t row)
{
    return block->same[block->same_index[row]];
}

/* Sharing a region of a matrix among threads. */

/* Takes the blocks of a strip with block_next. `worker` is as in control_task. */
typedef void strip_visitor(void *context, matrix_block *block, unsigned worker);

typedef struct {
    const char *phase;
    matrix_region region;
    /* For a square region on the diagonal: leave out the squares below the diagonal. */
    bool half;
    strip_visitor *visit;
    void *context;
} matrix_scan;

/* The region is cut into squares of this side, a power of two, and each goes to one thread. */
size_t scan_side(const fcidc_matrix *matrix);

/* Whether a block of a half scan also stands for its mirror image. */
bool scan_is_mirrored(const matrix_block *block);

fcidc_status scan_run(const fcidc_matrix *matrix, const matrix_scan *scan,
                      const fcidc_control *control, fcidc_error *error);

#endif
