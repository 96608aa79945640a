/* One row at a time, which would not repay the making of panels. */
#include "core/base/number.h"
#include "core/matrix/lines.h"

#include <string.h>

static void compute_line(const fcidc_matrix *matrix, const matrix_edge *row, size_t first,
                         size_t count, const block_planes *planes)
{
    matrix_edge across;
    edge_gather_columns(&across, matrix, first, count);
    for (word_part part = 0; part < PARTS; part++) {
        if (part_is_needed(matrix, part)) {
            const fcidc_word word = {row->words[part][0], part_length(matrix, part)};
            lcs_many(matrix->path, word, (fcidc_word){0, 0}, across.words[part], word.length, count,
                     *lines_for_part(matrix, planes, part));
        }
    }
    lines_finish(matrix, planes, row, 1, &across);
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
    block_line lines[4] __attribute__((aligned(64))) = {{0}};
    const uint8_t only_line = 0;
    const block_planes planes = {&lines[0], &lines[1],  &lines[2],
                                 &lines[3], &only_line, &only_line};
    matrix_edge down;
    if (matrix->source == MATRIX_OF_PAIRS) {
        edge_gather(&down, matrix, row, 1);
    }
    for (size_t done = 0; done < count; done += BLOCK_COLUMNS) {
        const size_t width = MIN_OF(count - done, BLOCK_COLUMNS);
        if (matrix->source == MATRIX_OF_PAIRS) {
            compute_line(matrix, &down, first + done, width, &planes);
        } else {
            lines_copy(matrix, row, first + done, width, &planes, 0);
        }
        if (width == BLOCK_COLUMNS) {
            to_entries_on[matrix->path](*planes.level, matrix->offset, entries + done);
        } else {
            int16_t last[BLOCK_COLUMNS];
            to_entries_on[matrix->path](*planes.level, matrix->offset, last);
            memcpy(entries + done, last, width * sizeof *last);
        }
    }
}
