/* One row at a time, which would not repay the making of panels. */
#include "core/base/number.h"
#include "core/matrix/block_rows.h"

#include <string.h>

static void compute_row(const fcidc_matrix *matrix, const matrix_axis *row, size_t first,
                        size_t count, const block_planes *planes)
{
    matrix_axis across;
    axis_gather_columns(&across, matrix, first, count);
    for (word_part part = 0; part < PARTS; part++) {
        if (part_is_needed(matrix, part)) {
            const fcidc_word word = {row->words[part][0], part_length(matrix, part)};
            lcs_many(matrix->path, matrix->alphabet, word, (fcidc_word){0, 0}, across.words[part],
                     word.length, count, *block_rows_for_part(matrix, planes, part));
        }
    }
    block_rows_finish(matrix, planes, row, 1, &across);
}

ALWAYS_INLINE void to_entries(const uint8_t *restrict levels, int offset, int16_t *restrict entries)
{
    for (size_t j = 0; j < BLOCK_COLUMNS; j++) {
        entries[j] = (int16_t)(2 * levels[j] + offset);
    }
}

FOR_EACH_PATH(to_entries, (const uint8_t *levels, int offset, int16_t *entries),
              (levels, offset, entries));

void fcidc_matrix_row(const fcidc_matrix *matrix, size_t row, size_t first, size_t count,
                      int16_t *entries)
{
    block_row buffers[4] __attribute__((aligned(64))) = {{0}};
    const uint8_t only_index = 0;
    const block_planes planes = {&buffers[0], &buffers[1], &buffers[2],
                                 &buffers[3], &only_index, &only_index};
    matrix_axis down;
    if (matrix->source == MATRIX_OF_PAIRS) {
        axis_gather(&down, matrix, row, 1);
    }
    for (size_t done = 0; done < count; done += BLOCK_COLUMNS) {
        const size_t width = MIN_OF(count - done, BLOCK_COLUMNS);
        if (matrix->source == MATRIX_OF_PAIRS) {
            compute_row(matrix, &down, first + done, width, &planes);
        } else {
            block_rows_copy(matrix, row, first + done, width, &planes, 0);
        }
        if (width == BLOCK_COLUMNS) {
            to_entries_on[matrix->path](*planes.level, matrix->offset, entries + done);
        } else {
            int16_t last[BLOCK_COLUMNS];
            to_entries_on[matrix->path](*planes.level, matrix->offset, last);
            memcpy(entries + done, last, width * sizeof *last);
        }
    }
    for (size_t i = 0; matrix->empty != NULL && i < count; i++) {
        if (!matrix_has_entry(matrix, row, first + i)) {
            entries[i] = 0;
        }
    }
}
