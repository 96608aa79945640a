#include "core/matrix/block_rows.h"

#include "core/base/number.h"

#include <string.h>

block_row *block_rows_for_part(const fcidc_matrix *matrix, const block_planes *planes,
                               word_part part)
{
    if (matrix->spec.kind != FCIDC_MATRIX_LOSS || part == PART_MESSAGE) {
        return planes->level;
    }
    return part == PART_WHOLE ? planes->apart : planes->redundancy;
}

ALWAYS_INLINE void to_distances(uint8_t *levels, uint8_t length)
{
    for (size_t j = 0; j < BLOCK_COLUMNS; j++) {
        levels[j] = (uint8_t)(length - levels[j]);
    }
}

ALWAYS_INLINE void to_losses(uint8_t *restrict message, const uint8_t *restrict redundancy,
                             uint8_t *restrict whole, uint8_t length)
{
    for (size_t j = 0; j < BLOCK_COLUMNS; j++) {
        message[j] = (uint8_t)(whole[j] - message[j] - redundancy[j]);
        whole[j] = (uint8_t)(length - whole[j]);
    }
}

ALWAYS_INLINE void to_severities(uint8_t *restrict message, const uint8_t *restrict redundancy,
                                 const uint8_t *restrict whole, const uint8_t *restrict same,
                                 uint8_t length, uint8_t t)
{
    for (size_t j = 0; j < BLOCK_COLUMNS; j++) {
        const uint8_t loss = (uint8_t)(whole[j] - message[j] - redundancy[j]);
        message[j] = matrix_severity(loss, (uint8_t)(length - whole[j]), t) & (uint8_t)~same[j];
    }
}

ALWAYS_INLINE void to_requirements(uint8_t *restrict levels, const uint8_t *restrict same,
                                   uint8_t length, uint8_t required)
{
    for (size_t j = 0; j < BLOCK_COLUMNS; j++) {
        const uint8_t met = (uint8_t)(length - levels[j]) | same[j];
        levels[j] = (uint8_t)(required - MIN_OF(met, required));
    }
}

ALWAYS_INLINE void mark_same(uint8_t *restrict same, const uint32_t *restrict values,
                             uint32_t value)
{
    for (size_t j = 0; j < BLOCK_COLUMNS; j++) {
        same[j] = values[j] == value ? SAME_VALUE : 0;
    }
}

ALWAYS_INLINE void finish(const fcidc_matrix *matrix, const block_planes *planes,
                          const matrix_axis *down, size_t rows, const matrix_axis *across)
{
    const fcidc_matrix_kind kind = matrix->spec.kind;
    const bool shows_code = matrix_shows_code(matrix);
    const uint8_t length = (uint8_t)part_length(matrix, shows_code ? PART_WHOLE : PART_MESSAGE);
    const uint8_t required = matrix_requirement(matrix);
    for (size_t i = 0, marked = 0; i < rows; i++) {
        if (kind != FCIDC_MATRIX_DISTANCE && planes->same_index[i] == marked) {
            mark_same(planes->same[marked++], across->values, down->values[i]);
        }
        if (matrix->losses != NULL) {
            to_severities(planes->level[i], planes->redundancy[planes->redundancy_index[i]],
                          planes->apart[i], planes->same[planes->same_index[i]], length,
                          (uint8_t)matrix->spec.t);
        } else if (kind == FCIDC_MATRIX_LOSS) {
            to_losses(planes->level[i], planes->redundancy[planes->redundancy_index[i]],
                      planes->apart[i], length);
        } else if (kind == FCIDC_MATRIX_DISTANCE || shows_code) {
            to_distances(planes->level[i], length);
        } else {
            to_requirements(planes->level[i], planes->same[planes->same_index[i]], length,
                            required);
        }
    }
}

FOR_EACH_PATH(finish,
              (const fcidc_matrix *matrix, const block_planes *planes, const matrix_axis *down,
               size_t rows, const matrix_axis *across),
              (matrix, planes, down, rows, across));

void block_rows_finish(const fcidc_matrix *matrix, const block_planes *planes,
                       const matrix_axis *down, size_t rows, const matrix_axis *across)
{
    finish_on[matrix->path](matrix, planes, down, rows, across);
}

void block_rows_copy(const fcidc_matrix *matrix, size_t row, size_t first, size_t count,
                     const block_planes *planes, size_t at)
{
    memset(planes->level[at], matrix->top, BLOCK_COLUMNS);
    memset(planes->same[at], 0, BLOCK_COLUMNS);
    if (matrix->levels != NULL) {
        memcpy(planes->level[at], matrix->levels + row * matrix->size + first, count);
    }
    if (matrix->apart != NULL) {
        memset(planes->apart[at], 0, BLOCK_COLUMNS);
        memcpy(planes->apart[at], matrix->apart + row * matrix->size + first, count);
    }
    if (row >= first && row < first + count) {
        planes->same[at][row - first] = SAME_VALUE;
        if (matrix->source == MATRIX_UNIFORM) {
            planes->level[at][row - first] = 0;
        }
    }
}
