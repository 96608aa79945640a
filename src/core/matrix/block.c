#include "core/matrix/block.h"

#include "core/base/number.h"

#include <string.h>

void block_start(matrix_block *block, const fcidc_matrix *matrix, matrix_region strip)
{
    block->matrix = matrix;
    block->at = (matrix_region){strip.row, strip.column, 0, strip.columns};
    block->end_row = strip.row + strip.rows;
    if (matrix->source != MATRIX_OF_PAIRS) {
        return;
    }
    edge_gather_columns(&block->across, matrix, strip.column, strip.columns);
    for (word_part part = 0; part < PARTS; part++) {
        if (part_is_needed(matrix, part)) {
            lcs_panel_fill(&block->panels[part], matrix->path, block->across.words[part],
                           part_length(matrix, part));
        }
    }
}

/* The rows of a block have few distinct values and few distinct redundancies, and each needs only
 * one line. A collision merely costs a line. */
typedef struct {
    uint64_t keys[BLOCK_ROWS];
    size_t count;
    uint8_t slots[256];
} line_keys;

static inline uint8_t line_for(line_keys *lines, uint64_t key)
{
    uint8_t *slot = &lines->slots[key * UINT64_C(0x9e3779b97f4a7c15) >> 56];
    if (*slot >= lines->count || lines->keys[*slot] != key) {
        *slot = (uint8_t)lines->count;
        lines->keys[lines->count++] = key;
    }
    return *slot;
}

static void start_lines(line_keys *lines)
{
    lines->count = 0;
    memset(lines->slots, 0, sizeof lines->slots);
}

static void compute_block(matrix_block *block, block_planes planes)
{
    const fcidc_matrix *matrix = block->matrix;
    const size_t rows = block->at.rows;
    edge_gather(&block->down, matrix, block->at.row, rows);
    for (word_part part = PART_WHOLE; part <= PART_MESSAGE; part++) {
        if (part_is_needed(matrix, part)) {
            lcs_panel_rows(&block->panels[part], block->down.words[part], rows,
                           lines_for_part(matrix, &planes, part));
        }
    }
    line_keys lines;
    uint8_t redundancy_line[BLOCK_ROWS];
    if (part_is_needed(matrix, PART_REDUNDANCY)) {
        start_lines(&lines);
        for (size_t i = 0; i < rows; i++) {
            redundancy_line[i] = line_for(&lines, block->down.words[PART_REDUNDANCY][i]);
        }
        lcs_panel_rows(&block->panels[PART_REDUNDANCY], lines.keys, lines.count, planes.redundancy);
        planes.redundancy_line = redundancy_line;
    }
    if (matrix->spec.kind != FCIDC_MATRIX_DISTANCE) {
        start_lines(&lines);
        for (size_t i = 0; i < rows; i++) {
            block->same_line[i] = line_for(&lines, block->down.values[i]);
        }
    }
    lines_finish(matrix, &planes, &block->down, rows, &block->across);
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
    const block_planes planes = {block->level,      block->apart,     block->same,
                                 block->redundancy, block->same_line, NULL};
    if (block->matrix->source == MATRIX_OF_PAIRS) {
        compute_block(block, planes);
        return true;
    }
    for (size_t i = 0; i < block->at.rows; i++) {
        lines_copy(block->matrix, row + i, block->at.column, block->at.columns, &planes, i);
        block->same_line[i] = (uint8_t)i;
    }
    return true;
}
