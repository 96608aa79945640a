/* Searching a matrix in reading order. */
#ifndef CORE_MATRIX_FIND_H
#define CORE_MATRIX_FIND_H

#include "core/matrix/block.h"

typedef struct {
    matrix_region region;
    uint8_t low, high;   /* the levels wanted */
    bool differing;      /* only pairs of different values, in a matrix that shows a code */
    bool above_diagonal; /* only there */
    size_t skipped;      /* in the region's first row, only columns from this one on */
} matrix_query;

/* Finds the first entry that the query wants. If there is none, `place` stays as it was. */
fcidc_status matrix_first(const fcidc_matrix *matrix, const matrix_query *query,
                          const fcidc_control *control, fcidc_matrix_place *place, bool *found,
                          fcidc_error *error);

#endif
