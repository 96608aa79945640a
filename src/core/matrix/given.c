/* Matrices of requirements that the caller gives. */
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/matrix/matrix.h"

#include <stdlib.h>
#include <string.h>

static fcidc_status check_size(size_t size, fcidc_error *error)
{
    return number_check("the number of rows", size, 1, FCIDC_MAX_CODE_SIZE, error);
}

static uint8_t level_rounded_up(unsigned entry)
{
    return (uint8_t)((entry + 1) / 2);
}

static fcidc_status check_entries(size_t size, const uint8_t *entries, fcidc_error *error)
{
    for (size_t i = 0; i < size; i++) {
        if (entries[i * size + i] != 0) {
            return FAIL(error, FCIDC_BAD_INPUT,
                        "entry (%zu, %zu) is %d, but the diagonal must be 0", i + 1, i + 1,
                        entries[i * size + i]);
        }
        for (size_t j = i + 1; j < size; j++) {
            const int above = entries[i * size + j];
            const int below = entries[j * size + i];
            if (above != below) {
                return FAIL(error, FCIDC_BAD_INPUT,
                            "the matrix is not symmetric: entry (%zu, %zu) is %d, but (%zu, %zu) "
                            "is %d",
                            i + 1, j + 1, above, j + 1, i + 1, below);
            }
            if (above > FCIDC_MAX_ENTRY) {
                return FAIL(error, FCIDC_BAD_INPUT, "entry (%zu, %zu) is %d; allowed: 0 to %d",
                            i + 1, j + 1, above, FCIDC_MAX_ENTRY);
            }
        }
    }
    return FCIDC_OK;
}

static fcidc_status check_labels(size_t size, const char *const *labels, fcidc_error *error)
{
    for (size_t i = 0; labels != NULL && i < size; i++) {
        if (strlen(labels[i]) > FCIDC_MAX_LABEL) {
            return FAIL(error, FCIDC_PAST_LIMIT,
                        "the label of row %zu has %zu bytes; the limit is %d", i + 1,
                        strlen(labels[i]), FCIDC_MAX_LABEL);
        }
    }
    return FCIDC_OK;
}

static bool copy_entries(fcidc_matrix *matrix, const uint8_t *entries)
{
    const size_t count = matrix->size * matrix->size;
    matrix->levels = malloc(count);
    for (size_t i = 0; matrix->levels != NULL && i < count; i++) {
        matrix->levels[i] = level_rounded_up(entries[i]);
        matrix->top = MAX_OF(matrix->top, matrix->levels[i]);
    }
    return matrix->levels != NULL;
}

static bool copy_labels(fcidc_matrix *matrix, const char *const *labels)
{
    matrix->labels = calloc(matrix->size, sizeof *matrix->labels);
    bool copied = matrix->labels != NULL;
    for (size_t i = 0; copied && i < matrix->size; i++) {
        matrix->labels[i] = strdup(labels[i]);
        copied = matrix->labels[i] != NULL;
    }
    return copied;
}

fcidc_status fcidc_matrix_from_entries_in(const fcidc_alphabet *alphabet, size_t size,
                                          const uint8_t *entries, const char *const *labels,
                                          fcidc_matrix **matrix, fcidc_error *error)
{
    TRY(check_size(size, error));
    TRY(check_entries(size, entries, error));
    TRY(check_labels(size, labels, error));
    fcidc_matrix *made = matrix_allocate(alphabet, MATRIX_STORED, size);
    if (made == NULL || !copy_entries(made, entries) ||
        (labels != NULL && !copy_labels(made, labels))) {
        fcidc_matrix_release(made);
        return FAIL_MEMORY(error);
    }
    *matrix = made;
    return FCIDC_OK;
}

fcidc_status fcidc_matrix_uniform_in(const fcidc_alphabet *alphabet, size_t size, unsigned distance,
                                     fcidc_matrix **matrix, fcidc_error *error)
{
    TRY(check_size(size, error));
    TRY(number_check("the distance", distance, 0, FCIDC_MAX_ENTRY, error));
    fcidc_matrix *made = matrix_allocate(alphabet, MATRIX_UNIFORM, size);
    if (made == NULL) {
        return FAIL_MEMORY(error);
    }
    made->top = level_rounded_up(distance);
    *matrix = made;
    return FCIDC_OK;
}

bool fcidc_matrix_is_uniform(const fcidc_matrix *matrix, unsigned *distance)
{
    if (matrix->source == MATRIX_UNIFORM) {
        *distance = 2U * matrix->top;
    }
    return matrix->source == MATRIX_UNIFORM;
}
