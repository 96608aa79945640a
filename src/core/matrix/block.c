#include "core/matrix/block.h"

#include "core/base/number.h"

#include <assert.h>
#include <string.h>

void block_start(matrix_block *block, const fcidc_matrix *matrix, matrix_region strip)
{
    assert(strip.columns <= BLOCK_COLUMNS);
    assert(strip.row + strip.rows <= matrix->size && strip.column + strip.columns <= matrix->size);
    block->matrix = matrix;
    block->at = (matrix_region){strip.row, strip.column, 0, strip.columns};
    block->end_row = strip.row + strip.rows;
    if (matrix->source != MATRIX_OF_PAIRS) {
        return;
    }
    axis_gather_columns(&block->across, matrix, strip.column, strip.columns);
    for (word_part part = 0; part < PARTS; part++) {
        if (part_is_needed(matrix, part)) {
            lcs_panel_fill(&block->panels[part], matrix->path, matrix->alphabet,
                           block->across.words[part], part_length(matrix, part));
        }
    }
}

/* The rows of a block have few distinct values and few distinct redundancies, and each needs only
 * one row of results. A collision merely costs a row. */
typedef struct {
    uint64_t keys[BLOCK_ROWS];
    size_t count;
    uint8_t slots[256];
} distinct_keys;

static inline uint8_t index_of_key(distinct_keys *distinct, uint64_t key)
{
    uint8_t *slot = &distinct->slots[bits_hash(key) >> 56];
    if (*slot >= distinct->count || distinct->keys[*slot] != key) {
        *slot = (uint8_t)distinct->count;
        distinct->keys[distinct->count++] = key;
    }
    return *slot;
}

static void clear_keys(distinct_keys *distinct)
{
    distinct->count = 0;
    memset(distinct->slots, 0, sizeof distinct->slots);
}

static void compute_block(matrix_block *block, block_planes planes)
{
    const fcidc_matrix *matrix = block->matrix;
    const size_t rows = block->at.rows;
    axis_gather(&block->down, matrix, block->at.row, rows);
    for (word_part part = PART_WHOLE; part <= PART_MESSAGE; part++) {
        if (part_is_needed(matrix, part)) {
            lcs_panel_rows(&block->panels[part], block->down.words[part], rows,
                           block_rows_for_part(matrix, &planes, part));
        }
    }
    distinct_keys distinct;
    uint8_t redundancy_index[BLOCK_ROWS];
    if (part_is_needed(matrix, PART_REDUNDANCY)) {
        clear_keys(&distinct);
        for (size_t i = 0; i < rows; i++) {
            redundancy_index[i] = index_of_key(&distinct, block->down.words[PART_REDUNDANCY][i]);
        }
        lcs_panel_rows(&block->panels[PART_REDUNDANCY], distinct.keys, distinct.count,
                       planes.redundancy);
        planes.redundancy_index = redundancy_index;
    }
    if (matrix->spec.kind != FCIDC_MATRIX_DISTANCE) {
        clear_keys(&distinct);
        for (size_t i = 0; i < rows; i++) {
            block->same_index[i] = index_of_key(&distinct, block->down.values[i]);
        }
    }
    block_rows_finish(matrix, &planes, &block->down, rows, &block->across);
}

bool block_next(matrix_block *block, size_t end_row)
{
    const size_t row = block->at.row + block->at.rows;
    end_row = MIN_OF(end_row, block->end_row);
    if (row >= end_row) {
        return false;
    }
    block->at.row = row;
    block->at.rows = MIN_OF(end_row - row, BLOCK_ROWS);
    const block_planes planes = {block->level,      block->apart,      block->same,
                                 block->redundancy, block->same_index, NULL};
    if (block->matrix->source == MATRIX_OF_PAIRS) {
        compute_block(block, planes);
        return true;
    }
    for (size_t i = 0; i < block->at.rows; i++) {
        block_rows_copy(block->matrix, row + i, block->at.column, block->at.columns, &planes, i);
        block->same_index[i] = (uint8_t)i;
    }
    return true;
}
