#include "core/matrix/scan.h"

#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>

typedef struct {
    const fcidc_matrix *matrix;
    const matrix_scan *scan;
    size_t side, across;
    matrix_block *blocks; /* one for each worker */
} scan_state;

/* Small enough that a square takes a few milliseconds at most on any path. */
size_t scan_side(const fcidc_matrix *matrix)
{
    const unsigned length = matrix->k + (matrix_shows_code(matrix) ? matrix->r : 0);
    return length <= 32 ? 4 * BLOCK_COLUMNS : BLOCK_COLUMNS;
}

bool scan_is_mirrored(const matrix_block *block)
{
    const size_t side = scan_side(block->matrix);
    return block->at.row / side != block->at.column / side;
}

static void scan_square(void *context, size_t index, unsigned worker)
{
    const scan_state *state = context;
    const matrix_region *region = &state->scan->region;
    size_t i = index / state->across;
    size_t j = index % state->across;
    if (state->scan->half) {
        /* The squares with i ≤ j are numbered by columns: index = j(j + 1)/2 + i. */
        j = (size_t)((sqrt(8 * (double)index + 1) - 1) / 2);
        i = index - j * (j + 1) / 2;
        assert(i <= j);
    }
    const size_t rows = MIN_OF(state->side, region->rows - i * state->side);
    const size_t end = MIN_OF((j + 1) * state->side, region->columns);
    for (size_t column = j * state->side; column < end; column += BLOCK_COLUMNS) {
        const matrix_region strip = {region->row + i * state->side, region->column + column, rows,
                                     MIN_OF(end - column, BLOCK_COLUMNS)};
        block_start(&state->blocks[worker], state->matrix, strip);
        state->scan->visit(state->scan->context, &state->blocks[worker], worker);
    }
}

fcidc_status scan_run(const fcidc_matrix *matrix, const matrix_scan *scan,
                      const fcidc_control *control, fcidc_error *error)
{
    const size_t side = scan_side(matrix);
    const size_t down = (scan->region.rows + side - 1) / side;
    const size_t across = (scan->region.columns + side - 1) / side;
    const size_t squares = scan->half ? down * (down + 1) / 2 : down * across;
    if (squares == 0) {
        return FCIDC_OK;
    }
    const size_t bytes = MIN_OF(control_threads(control), squares) * sizeof(matrix_block);
    scan_state state = {matrix, scan, side, across, aligned_alloc(_Alignof(matrix_block), bytes)};
    if (state.blocks == NULL) {
        return FAIL_MEMORY(error);
    }
    const bool finished = control_run_tasks(control, scan->phase, squares, scan_square, &state);
    free(state.blocks);
    return finished ? FCIDC_OK : FAIL_STOPPED(error);
}
