#include "core/matrix/axis.h"

#include "core/metric/bits.h"

#include <string.h>

enum { CHUNK = 64 };

ALWAYS_INLINE void cut_part(uint64_t *restrict parts, const uint64_t *restrict words, size_t count,
                            unsigned after, unsigned length)
{
    const uint64_t mask = bits_mask(length);
    for (size_t i = 0; i < count; i++) {
        parts[i] = words[i] >> after % FCIDC_MAX_LENGTH & mask;
    }
}

/* Fills places `at` … `at + count − 1` from row `first` on. */
ALWAYS_INLINE void gather_chunk(matrix_axis *restrict axis, size_t at,
                                const fcidc_matrix *restrict matrix, size_t first, size_t count)
{
    const unsigned width = matrix->alphabet->width;
    const bool needs_words = matrix->function == NULL || matrix_shows_code(matrix);
    uint64_t *restrict messages = axis->words[PART_MESSAGE] + at;
    uint64_t *restrict words = axis->words[PART_WHOLE] + at;
    if (matrix->items == NULL) {
        for (size_t i = 0; i < count; i++) {
            messages[i] = first + i;
        }
        memcpy(axis->values + at, matrix->values + first, count * sizeof *axis->values);
        if (needs_words) {
            memcpy(words, matrix->words + first, count * sizeof *words);
        }
    } else {
        const uint32_t *restrict items = matrix->items + first;
        for (size_t i = 0; i < count; i++) {
            messages[i] = items[i];
        }
        for (size_t i = 0; i < count; i++) {
            axis->values[at + i] = matrix->values[items[i]];
        }
        for (size_t i = 0; needs_words && i < count; i++) {
            words[i] = matrix->words[items[i]];
        }
    }
    if (matrix->function == NULL) {
        cut_part(messages, words, count, matrix->r * width, matrix->k * width);
    }
    if (part_is_needed(matrix, PART_REDUNDANCY)) {
        cut_part(axis->words[PART_REDUNDANCY] + at, words, count, 0, matrix->r * width);
    }
}

/* Whole chunks have a constant size, which lets their loops be vectorised. */
ALWAYS_INLINE void gather(matrix_axis *axis, const fcidc_matrix *matrix, size_t first, size_t count)
{
    size_t at = 0;
    for (; at + CHUNK <= count; at += CHUNK) {
        gather_chunk(axis, at, matrix, first + at, CHUNK);
    }
    gather_chunk(axis, at, matrix, first + at, count - at);
}

FOR_EACH_PATH(gather, (matrix_axis * axis, const fcidc_matrix *matrix, size_t first, size_t count),
              (axis, matrix, first, count));

void axis_gather(matrix_axis *axis, const fcidc_matrix *matrix, size_t first, size_t count)
{
    gather_on[matrix->path](axis, matrix, first, count);
}

void axis_gather_columns(matrix_axis *axis, const fcidc_matrix *matrix, size_t first, size_t count)
{
    if (count < PANEL_WORDS) {
        memset(axis, 0, sizeof *axis);
    }
    axis_gather(axis, matrix, first, count);
}
