/* Matrices over values: each entry is the extreme over two classes of messages. */
#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/matrix/block.h"
#include "core/matrix/matrix.h"
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

static fcidc_status from_function_distances(fcidc_matrix *matrix, const fcidc_control *control,
                                            fcidc_error *error)
{
    TRY(fcidc_function_distances(matrix->function, control, &matrix->levels, error));
    for (size_t u = 0; u < matrix->size; u++) {
        TRY(control_check(control, "comparing values", u, matrix->size, error));
        uint8_t *row = matrix->levels + u * matrix->size;
        for (size_t v = 0; v < matrix->size; v++) {
            row[v] = matrix_level_at(matrix, row[v] / matrix->step, u != v);
        }
    }
    return FCIDC_OK;
}

typedef struct {
    size_t value_count;
    uint8_t *closest;          /* how far apart the codewords are */
    uint8_t *worst, *severest; /* losses and severities; NULL if they are not wanted */
    pthread_mutex_t merging;
} value_extremes;

/* Down the columns of a strip, over the rows of one value. */
typedef struct {
    block_row closest __attribute__((aligned(64)));
    block_row worst, severest;
} column_extremes;

ALWAYS_INLINE void extend_by_row(column_extremes *restrict columns, const uint8_t *restrict apart,
                                 const uint8_t *restrict level, uint8_t t)
{
    for (size_t j = 0; j < BLOCK_COLUMNS; j++) {
        columns->closest[j] = MIN_OF(columns->closest[j], apart[j]);
        columns->worst[j] = MAX_OF(columns->worst[j], level[j]);
        const uint8_t severity = matrix_severity(level[j], apart[j], t);
        columns->severest[j] = MAX_OF(columns->severest[j], severity);
    }
}

ALWAYS_INLINE void extend(const matrix_block *block, column_extremes *columns)
{
    for (size_t i = 0; i < block->at.rows; i++) {
        if (!matrix_is_empty(block->matrix, block->at.row + i)) {
            extend_by_row(columns, block_apart(block, i), block->level[i],
                          (uint8_t)block->matrix->spec.t);
        }
    }
}

FOR_EACH_PATH(extend, (const matrix_block *block, column_extremes *columns), (block, columns));

static uint32_t value_at(const fcidc_matrix *messages, size_t row)
{
    return messages->values[messages->items[row]];
}

static void merge(value_extremes *extremes, const matrix_block *block,
                  const column_extremes *columns)
{
    const size_t u = value_at(block->matrix, block->at.row);
    pthread_mutex_lock(&extremes->merging);
    for (size_t j = 0; j < block->at.columns;) {
        const size_t v = block->across.values[j];
        const size_t at = u * extremes->value_count + v;
        const size_t mirror = v * extremes->value_count + u;
        uint8_t closest = extremes->closest[at];
        uint8_t worst = extremes->worst != NULL ? extremes->worst[at] : 0;
        uint8_t severest = extremes->worst != NULL ? extremes->severest[at] : 0;
        for (; j < block->at.columns && block->across.values[j] == v; j++) {
            if (!matrix_is_empty(block->matrix, block->at.column + j)) {
                closest = MIN_OF(closest, columns->closest[j]);
                worst = MAX_OF(worst, columns->worst[j]);
                severest = MAX_OF(severest, columns->severest[j]);
            }
        }
        extremes->closest[at] = extremes->closest[mirror] = closest;
        if (extremes->worst != NULL) {
            extremes->worst[at] = extremes->worst[mirror] = worst;
            extremes->severest[at] = extremes->severest[mirror] = u != v ? severest : 0;
        }
    }
    pthread_mutex_unlock(&extremes->merging);
}

static void scan_classes(void *context, matrix_block *block, unsigned worker)
{
    (void)worker;
    const fcidc_matrix *messages = block->matrix;
    for (size_t row = block->at.row; row < block->end_row;) {
        uint32_t size = 0;
        const uint32_t *members =
            fcidc_function_class(messages->function, value_at(messages, row), &size);
        row = fcidc_matrix_row_of(messages, members[size - 1]) + 1;
        column_extremes columns;
        memset(columns.closest, UINT8_MAX, sizeof columns.closest);
        memset(columns.worst, 0, sizeof columns.worst);
        memset(columns.severest, 0, sizeof columns.severest);
        while (block_next(block, row)) {
            extend_on[messages->path](block, &columns);
        }
        merge(context, block, &columns);
    }
}

static fcidc_status from_codewords(fcidc_matrix *matrix, const fcidc_control *control,
                                   fcidc_error *error)
{
    const bool losses = matrix->spec.kind == FCIDC_MATRIX_LOSS;
    TRY(control_afford(control, (double)matrix->size * (double)matrix->size * (losses ? 3 : 1),
                       "the matrix over values", error));
    const size_t count = matrix->size * matrix->size;
    matrix->levels = calloc(count, 1);
    matrix->apart = losses ? malloc(count) : NULL;
    matrix->severities = losses ? calloc(count, 1) : NULL;
    value_extremes extremes = {matrix->size, losses ? matrix->apart : matrix->levels,
                               losses ? matrix->levels : NULL, matrix->severities,
                               PTHREAD_MUTEX_INITIALIZER};
    if (matrix->levels == NULL || extremes.closest == NULL ||
        (losses && matrix->severities == NULL)) {
        return FAIL_MEMORY(error);
    }
    for (size_t u = 0; u < matrix->size; u++) {
        TRY(control_check(control, "comparing values", 0, 0, error));
        memset(extremes.closest + u * matrix->size, UINT8_MAX, matrix->size);
    }
    fcidc_matrix *messages = NULL;
    TRY(matrix_behind_values(matrix, &messages, error));
    const matrix_scan scan = {"comparing codewords",
                              {0, 0, messages->size, messages->size},
                              true,
                              scan_classes,
                              &extremes};
    const fcidc_status status = scan_run(messages, &scan, control, error);
    fcidc_matrix_release(messages);
    return status;
}

fcidc_status matrix_fill_values(fcidc_matrix *matrix, const fcidc_control *control,
                                fcidc_error *error)
{
    return matrix_shows_code(matrix) ? from_codewords(matrix, control, error)
                                     : from_function_distances(matrix, control, error);
}

/* Making a matrix ready to be read, which for one over values means computing every entry. */

fcidc_status fcidc_matrix_new(const fcidc_matrix_spec *spec, const fcidc_control *control,
                              fcidc_matrix **matrix, fcidc_error *error)
{
    fcidc_matrix *made = NULL;
    TRY(matrix_prepare(spec, &made, error));
    const fcidc_status status =
        made->source == MATRIX_STORED ? matrix_fill_values(made, control, error) : FCIDC_OK;
    return matrix_hand_over(status, made, matrix);
}

fcidc_status matrix_view(const fcidc_matrix *matrix, fcidc_matrix_kind kind, fcidc_matrix_over over,
                         fcidc_matrix_order order, const fcidc_control *control,
                         fcidc_matrix **view, fcidc_error *error)
{
    fcidc_matrix_spec spec = matrix->spec;
    if (kind == spec.kind && over == spec.over && order == spec.order) {
        *view = fcidc_matrix_retain(matrix);
        return FCIDC_OK;
    }
    spec.kind = kind;
    spec.over = over;
    spec.order = order;
    TRY(fcidc_matrix_new(&spec, control, view, error));
    (*view)->path = matrix->path;
    return FCIDC_OK;
}
