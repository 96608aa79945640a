/* The histogram of a whole matrix, from the half above the diagonal. */
#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/matrix/scan.h"

#include <stdlib.h>

enum { LEVELS = FCIDC_MAX_ENTRY / 2 + 1, LANES = 64 };

typedef struct {
    uint64_t at[LEVELS];
} level_counts;

/* A byte counts at most BLOCK_ROWS entries of each of three lanes, and so cannot overflow. */
ALWAYS_INLINE unsigned count_level(const matrix_block *block, uint8_t level)
{
    uint8_t counts[BLOCK_COLUMNS / 2] = {0};
    for (size_t i = 0; i < block->at.rows; i++) {
        const uint8_t *line = block->level[i];
#pragma GCC unroll 8
        for (size_t j = 0; j < BLOCK_COLUMNS / 2; j++) {
            counts[j] += (uint8_t)((line[j] == level) + (line[j + BLOCK_COLUMNS / 2] == level));
        }
    }
    unsigned total = 0;
    for (size_t j = 0; j < BLOCK_COLUMNS / 2; j++) {
        total += counts[j];
    }
    return total;
}

/* A block holds few levels, and a vector pass for each beats one scalar pass for all. */
ALWAYS_INLINE void count_full_block(const matrix_block *block, unsigned weight,
                                    level_counts *counts)
{
    const uint8_t *entries = (const uint8_t *)block->level;
    size_t left = block->at.rows * BLOCK_COLUMNS;
    uint8_t level = UINT8_MAX;
    uint8_t highest = 0;
    for (size_t i = 0; i < left; i++) {
        level = MIN_OF(level, entries[i]);
        highest = MAX_OF(highest, entries[i]);
    }
    for (; level < highest; level++) {
        const unsigned count = count_level(block, level);
        counts->at[level] += weight * count;
        left -= count;
    }
    counts->at[highest] += weight * left;
}

FOR_EACH_PATH(count_full_block, (const matrix_block *block, unsigned weight, level_counts *counts),
              (block, weight, counts));

static void count_strip(void *context, matrix_block *block, unsigned worker)
{
    level_counts *counts = (level_counts *)context + worker;
    const unsigned weight = scan_is_mirrored(block) ? 2 : 1;
    while (block_next(block, SIZE_MAX)) {
        if (block->at.columns == BLOCK_COLUMNS) {
            count_full_block_on[block->matrix->path](block, weight, counts);
            continue;
        }
        for (size_t i = 0; i < block->at.rows; i++) {
            for (size_t j = 0; j < block->at.columns; j++) {
                counts->at[block->level[i][j]] += weight;
            }
        }
    }
}

static void add_up(const fcidc_matrix *matrix, const level_counts *counts, unsigned workers,
                   fcidc_matrix_summary *summary)
{
    *summary = (fcidc_matrix_summary){.min = FCIDC_MAX_ENTRY, .max = FCIDC_MIN_ENTRY};
    for (unsigned worker = 0; worker < workers; worker++) {
        for (unsigned level = 0; level < LEVELS; level++) {
            const uint64_t count = counts[worker].at[level];
            const int entry = matrix_entry_of(matrix, level);
            if (count > 0) {
                summary->histogram[entry - FCIDC_MIN_ENTRY] += count;
                summary->sum += entry * (int64_t)count;
                summary->min = MIN_OF(summary->min, entry);
                summary->max = MAX_OF(summary->max, entry);
            }
        }
    }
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
