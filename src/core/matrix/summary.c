/* The histogram of a whole matrix, from the half above the diagonal. */
#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/matrix/scan.h"

#include <assert.h>
#include <stdlib.h>

enum { LEVELS = FCIDC_MAX_ENTRY / 2 + 1, BLOCK_ENTRIES = BLOCK_ROWS * BLOCK_COLUMNS };

typedef struct {
    uint64_t at[LEVELS];
} level_counts;

ALWAYS_INLINE void find_range(const block_row *rows, uint8_t *lowest, uint8_t *highest)
{
    const uint8_t *levels = (const uint8_t *)rows;
    uint8_t low = UINT8_MAX;
    uint8_t high = 0;
    for (size_t i = 0; i < BLOCK_ENTRIES; i++) {
        low = MIN_OF(low, levels[i]);
        high = MAX_OF(high, levels[i]);
    }
    *lowest = low;
    *highest = high;
}

FOR_EACH_PATH(find_range, (const block_row *rows, uint8_t *lowest, uint8_t *highest),
              (rows, lowest, highest));

ALWAYS_INLINE void count_level(const block_row *rows, uint8_t level, unsigned *count)
{
    block_row counts = {0};
    for (size_t i = 0; i < BLOCK_ROWS; i += 4) {
        for (size_t j = 0; j < BLOCK_COLUMNS; j++) {
            counts[j] += (uint8_t)((rows[i][j] == level) + (rows[i + 1][j] == level) +
                                   (rows[i + 2][j] == level) + (rows[i + 3][j] == level));
        }
    }
    uint16_t total = 0;
    for (size_t j = 0; j < BLOCK_COLUMNS; j++) {
        total += counts[j];
    }
    *count = total;
}

FOR_EACH_PATH(count_level, (const block_row *rows, uint8_t level, unsigned *count),
              (rows, level, count));

/* A block holds few levels, and a vector pass for each beats one scalar pass for all. */
static void count_full_block(const matrix_block *block, unsigned weight, level_counts *counts)
{
    uint8_t level = 0;
    uint8_t highest = 0;
    find_range_on[block->matrix->path](block->level, &level, &highest);
    unsigned left = BLOCK_ENTRIES;
    for (; level < highest; level++) {
        unsigned count = 0;
        count_level_on[block->matrix->path](block->level, level, &count);
        counts->at[level] += weight * count;
        left -= count;
    }
    counts->at[highest] += weight * left;
}

static void count_strip(void *context, matrix_block *block, unsigned worker)
{
    level_counts *counts = (level_counts *)context + worker;
    const unsigned weight = scan_is_mirrored(block) ? 2 : 1;
    while (block_next(block, SIZE_MAX)) {
        if (block->at.rows == BLOCK_ROWS && block->at.columns == BLOCK_COLUMNS &&
            block->matrix->empty == NULL) {
            count_full_block(block, weight, counts);
            continue;
        }
        for (size_t i = 0; i < block->at.rows; i++) {
            for (size_t j = 0; j < block->at.columns; j++) {
                if (matrix_has_entry(block->matrix, block->at.row + i, block->at.column + j)) {
                    counts->at[block->level[i][j]] += weight;
                }
            }
        }
    }
}

static void add_up(const fcidc_matrix *matrix, const level_counts *counts, unsigned workers,
                   fcidc_matrix_summary *summary)
{
    *summary = (fcidc_matrix_summary){.min = FCIDC_MAX_ENTRY, .max = FCIDC_MIN_ENTRY};
    uint64_t total = 0;
    for (unsigned worker = 0; worker < workers; worker++) {
        for (unsigned level = 0; level < LEVELS; level++) {
            const uint64_t count = counts[worker].at[level];
            const int entry = matrix_entry_of(matrix, level);
            total += count;
            if (count > 0) {
                summary->histogram[entry - FCIDC_MIN_ENTRY] += count;
                summary->sum += entry * (int64_t)count;
                summary->min = MIN_OF(summary->min, entry);
                summary->max = MAX_OF(summary->max, entry);
            }
        }
    }
    assert(matrix->empty != NULL || total == (uint64_t)matrix->size * matrix->size);
    assert(summary->max <= matrix_entry_of(matrix, matrix->top));
}

fcidc_status fcidc_matrix_summarise(const fcidc_matrix *matrix, const fcidc_control *control,
                                    fcidc_matrix_summary *summary, fcidc_error *error)
{
    const unsigned workers = control_threads(control);
    level_counts *counts = calloc(workers, sizeof *counts);
    if (counts == NULL) {
        return FAIL_MEMORY(error);
    }
    const matrix_scan scan = {
        "summarising", {0, 0, matrix->size, matrix->size}, true, count_strip, counts};
    const fcidc_status status = scan_run(matrix, &scan, control, error);
    if (status == FCIDC_OK) {
        add_up(matrix, counts, workers, summary);
    }
    free(counts);
    return status;
}
