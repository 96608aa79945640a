#include "core/matrix/edge.h"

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
ALWAYS_INLINE void gather_chunk(matrix_edge *restrict edge, size_t at,
                                const fcidc_matrix *restrict matrix, size_t first, size_t count)
{
    const bool needs_words = matrix->function == NULL || matrix_shows_code(matrix);
    uint64_t *restrict messages = edge->words[PART_MESSAGE] + at;
    uint64_t *restrict words = edge->words[PART_WHOLE] + at;
    if (matrix->items == NULL) {
        for (size_t i = 0; i < count; i++) {
            messages[i] = first + i;
        }
        memcpy(edge->values + at, matrix->values + first, count * sizeof *edge->values);
        if (needs_words) {
            memcpy(words, matrix->words + first, count * sizeof *words);
        }
    } else {
        const uint32_t *restrict items = matrix->items + first;
        for (size_t i = 0; i < count; i++) {
            messages[i] = items[i];
        }
        for (size_t i = 0; i < count; i++) {
            edge->values[at + i] = matrix->values[items[i]];
        }
        for (size_t i = 0; needs_words && i < count; i++) {
            words[i] = matrix->words[items[i]];
        }
    }
    if (matrix->function == NULL) {
        cut_part(messages, words, count, matrix->r, matrix->k);
    }
    if (part_is_needed(matrix, PART_REDUNDANCY)) {
        cut_part(edge->words[PART_REDUNDANCY] + at, words, count, 0, matrix->r);
    }
}

/* Whole chunks have a constant size, which lets their loops be vectorised. */
ALWAYS_INLINE void gather(matrix_edge *edge, const fcidc_matrix *matrix, size_t first, size_t count)
{
    size_t at = 0;
    for (; at + CHUNK <= count; at += CHUNK) {
        gather_chunk(edge, at, matrix, first + at, CHUNK);
    }
    gather_chunk(edge, at, matrix, first + at, count - at);
}

FOR_EACH_PATH(gather, (matrix_edge * edge, const fcidc_matrix *matrix, size_t first, size_t count),
              (edge, matrix, first, count));

void edge_gather(matrix_edge *edge, const fcidc_matrix *matrix, size_t first, size_t count)
{
    gather_on[matrix->path](edge, matrix, first, count);
}

void edge_gather_columns(matrix_edge *edge, const fcidc_matrix *matrix, size_t first, size_t count)
{
    if (count < PANEL_WORDS) {
        memset(edge, 0, sizeof *edge);
    }
    edge_gather(edge, matrix, first, count);
}
