/* Matrices of a partial code, in which the rows of messages without a word are empty. */
#include "core/base/error.h"
#include "core/matrix/matrix.h"

#include <stdlib.h>

bool fcidc_matrix_is_empty(const fcidc_matrix *matrix, size_t row)
{
    return matrix_is_empty(matrix, row);
}

/* The entries of a stored plane that lie in the rows and columns of `kept`. */
static uint8_t *select_entries(const uint8_t *plane, size_t size, const fcidc_matrix *kept)
{
    uint8_t *const selected = malloc(kept->size * kept->size);
    for (size_t i = 0; selected != NULL && i < kept->size * kept->size; i++) {
        selected[i] = plane[kept->items[i / kept->size] * size + kept->items[i % kept->size]];
    }
    return selected;
}

static fcidc_status keep_filled(const fcidc_matrix *matrix, fcidc_matrix *kept, fcidc_error *error)
{
    free(kept->items);
    free(kept->empty);
    kept->empty = NULL;
    kept->items = calloc(matrix->size, sizeof *kept->items);
    if (kept->items == NULL) {
        return FAIL_MEMORY(error);
    }
    kept->size = 0;
    for (size_t row = 0; row < matrix->size; row++) {
        if (!matrix->empty[row]) {
            kept->items[kept->size++] = (uint32_t)matrix_item_at(matrix, row);
        }
    }
    if (kept->size == 0) {
        return FAIL(error, FCIDC_BAD_INPUT, "no row of this matrix has a word yet");
    }
    if (matrix->source != MATRIX_STORED) {
        return FCIDC_OK;
    }
    kept->levels = select_entries(matrix->levels, matrix->size, kept);
    if (matrix->apart != NULL) {
        kept->apart = select_entries(matrix->apart, matrix->size, kept);
        kept->severities = select_entries(matrix->severities, matrix->size, kept);
    }
    return kept->levels == NULL ||
                   (matrix->apart != NULL && (kept->apart == NULL || kept->severities == NULL))
               ? FAIL_MEMORY(error)
               : FCIDC_OK;
}

fcidc_status fcidc_matrix_without_empty(const fcidc_matrix *matrix, fcidc_matrix **filled,
                                        fcidc_error *error)
{
    if (matrix->empty == NULL) {
        *filled = fcidc_matrix_retain(matrix);
        return FCIDC_OK;
    }
    fcidc_matrix *kept = NULL;
    TRY(matrix_prepare(&matrix->spec, &kept, error));
    const fcidc_status status = keep_filled(matrix, kept, error);
    if (status != FCIDC_OK) {
        fcidc_matrix_release(kept);
        return status;
    }
    *filled = kept;
    return FCIDC_OK;
}
