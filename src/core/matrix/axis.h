/* The words and values along one side of a block of a matrix of pairs. */
#ifndef CORE_MATRIX_AXIS_H
#define CORE_MATRIX_AXIS_H

#include "core/matrix/matrix.h"
#include "core/metric/batch.h"

/* The parts of a codeword whose distances make an entry. */
typedef enum { PART_WHOLE, PART_MESSAGE, PART_REDUNDANCY, PARTS } word_part;

static inline bool part_is_needed(const fcidc_matrix *matrix, word_part part)
{
    return matrix->spec.kind == FCIDC_MATRIX_LOSS ||
           part == (matrix_shows_code(matrix) ? PART_WHOLE : PART_MESSAGE);
}

static inline unsigned part_length(const fcidc_matrix *matrix, word_part part)
{
    return (part != PART_REDUNDANCY ? matrix->k : 0) + (part != PART_MESSAGE ? matrix->r : 0);
}

typedef struct {
    uint64_t words[PARTS][PANEL_WORDS] __attribute__((aligned(64))); /* the needed parts only */
    uint32_t values[PANEL_WORDS];
} matrix_axis;

/* Collects `count` consecutive rows, at most PANEL_WORDS. */
void axis_gather(matrix_axis *axis, const fcidc_matrix *matrix, size_t first, size_t count);
/* The same, padded with zeros to the full width. */
void axis_gather_columns(matrix_axis *axis, const fcidc_matrix *matrix, size_t first, size_t count);

#endif
