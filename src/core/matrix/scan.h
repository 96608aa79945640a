/* Sharing a region of a matrix among threads. */
#ifndef CORE_MATRIX_SCAN_H
#define CORE_MATRIX_SCAN_H

#include "core/matrix/block.h"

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
