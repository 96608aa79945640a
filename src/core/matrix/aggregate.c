/* Statistics of many entries: the tiles of a heatmap, and the histogram of a whole matrix. */
#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/matrix/block.h"
#include <assert.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

/* Aggregates of square tiles, exact or from a sample. */

enum {
    TALLY_ROWS = 512,    /* the sum of so many levels fits in 16 bits */
    TASK_SAMPLES = 8192, /* between polls */
    MOST_SAMPLES = 65536 /* in one tile */
};

typedef struct {
    const fcidc_matrix *matrix;
    const fcidc_window *window;
    fcidc_tile *tiles;
    unsigned samples;
    size_t tiles_per_task;
    pthread_mutex_t merging;
} tile_state;

/* Statistics of some entries, in levels. Among pairs of different values, `tightest` is the least
 * level and `closest` the least apart; both are SAME_VALUE if there is no such pair. */
typedef struct {
    uint64_t count, sum;
    uint8_t min, max, tightest, closest;
} tally;

static const tally empty_tally = {0, 0, UINT8_MAX, 0, SAME_VALUE, SAME_VALUE};

/* The same for each column of a strip. */
typedef struct {
    uint16_t sum[BLOCK_COLUMNS] __attribute__((aligned(64)));
    block_row min, max, tightest, closest;
} column_tallies;

static int16_t lesser(int a, int b)
{
    return (int16_t)MIN_OF(a, b);
}

static void merge(const fcidc_matrix *matrix, const tally *part, fcidc_tile *tile)
{
    if (part->count == 0) {
        return;
    }
    const int min = matrix_entry_of(matrix, part->min);
    const int max = matrix_entry_of(matrix, part->max);
    tile->min = lesser(min, tile->seen > 0 ? tile->min : min);
    tile->max = (int16_t)(tile->seen > 0 ? MAX_OF(tile->max, max) : max);
    tile->seen += part->count;
    tile->sum += matrix->step * (int64_t)part->sum + matrix->offset * (int64_t)part->count;
    if (part->tightest != SAME_VALUE) {
        const int tightest = matrix_entry_of(matrix, part->tightest);
        tile->tightest = lesser(tightest, tile->constrained ? tile->tightest : tightest);
        tile->constrained = true;
        tile->violation |=
            matrix->losses != NULL ? max > FCIDC_FATAL : part->closest <= matrix->confusable;
    }
}

/* Two rows at a time halve the traffic to the tallies; two levels still fit in a byte. */
ALWAYS_INLINE void tally_rows(column_tallies *restrict columns, const uint8_t *restrict a,
                              const uint8_t *restrict b, uint8_t b_counts)
{
    for (size_t j = 0; j < BLOCK_COLUMNS; j++) {
        const uint8_t min = MIN_OF(a[j], b[j]);
        const uint8_t max = MAX_OF(a[j], b[j]);
        columns->sum[j] += (uint8_t)(a[j] + (b[j] & b_counts));
        columns->min[j] = MIN_OF(columns->min[j], min);
        columns->max[j] = MAX_OF(columns->max[j], max);
    }
}

ALWAYS_INLINE void tally_differing(uint8_t *restrict least, const uint8_t *restrict level,
                                   const uint8_t *restrict same)
{
    for (size_t j = 0; j < BLOCK_COLUMNS; j++) {
        const uint8_t differing = level[j] | same[j];
        least[j] = MIN_OF(least[j], differing);
    }
}

ALWAYS_INLINE void tally_block(const matrix_block *block, column_tallies *columns)
{
    const size_t rows = block->at.rows;
    for (size_t i = 0; i < rows; i += 2) {
        const bool paired = i + 1 < rows;
        tally_rows(columns, block->level[i], block->level[i + paired], paired ? UINT8_MAX : 0);
    }
    if (!matrix_shows_code(block->matrix)) {
        return;
    }
    for (size_t i = 0; i < rows; i++) {
        tally_differing(columns->tightest, block->level[i], block_same(block, i));
    }
    if (block->matrix->spec.kind != FCIDC_MATRIX_LOSS || block->matrix->losses != NULL) {
        memcpy(columns->closest, columns->tightest, sizeof columns->closest);
        return;
    }
    for (size_t i = 0; i < rows; i++) {
        tally_differing(columns->closest, block_apart(block, i), block_same(block, i));
    }
}

FOR_EACH_PATH(tally_block, (const matrix_block *block, column_tallies *columns), (block, columns));

/* The same in the matrix of a partial code. Returns how many rows were not empty. */
static size_t tally_filled(const matrix_block *block, column_tallies *columns)
{
    size_t filled = 0;
    for (size_t i = 0; i < block->at.rows; i++) {
        if (!matrix_is_empty(block->matrix, block->at.row + i)) {
            tally_rows(columns, block->level[i], block->level[i], 0);
            tally_differing(columns->tightest, block->level[i], block_same(block, i));
            tally_differing(columns->closest, block_apart(block, i), block_same(block, i));
            filled++;
        }
    }
    return filled;
}

/* Adds `rows` rows of a strip, all in the row of tiles where `block` ended, to their tiles. */
static void merge_columns(tile_state *tiling, const matrix_block *block,
                          const column_tallies *columns, size_t rows)
{
    const fcidc_window *window = tiling->window;
    fcidc_tile *tile = tiling->tiles +
                       (block->at.row - window->row) / window->side * window->across +
                       (block->at.column - window->column) / window->side;
    const bool shared = window->side > scan_side(tiling->matrix);
    for (size_t first = 0; first < block->at.columns; first += window->side, tile++) {
        const size_t end = first + MIN_OF(window->side, block->at.columns - first);
        tally part = empty_tally;
        for (size_t j = first; j < end; j++) {
            if (matrix_is_empty(tiling->matrix, block->at.column + j)) {
                continue;
            }
            part.count += rows;
            part.sum += columns->sum[j];
            part.min = MIN_OF(part.min, columns->min[j]);
            part.max = MAX_OF(part.max, columns->max[j]);
            part.tightest = MIN_OF(part.tightest, columns->tightest[j]);
            part.closest = MIN_OF(part.closest, columns->closest[j]);
        }
        if (shared) {
            pthread_mutex_lock(&tiling->merging);
        }
        merge(tiling->matrix, &part, tile);
        if (shared) {
            pthread_mutex_unlock(&tiling->merging);
        }
    }
}

static void tally_strip(void *context, matrix_block *block, unsigned worker)
{
    (void)worker;
    tile_state *tiling = context;
    const size_t height = MIN_OF(tiling->window->side, TALLY_ROWS);
    for (size_t row = block->at.row; row < block->end_row; row += height) {
        column_tallies columns;
        memset(&columns, UINT8_MAX, sizeof columns);
        memset(columns.sum, 0, sizeof columns.sum);
        memset(columns.max, 0, sizeof columns.max);
        size_t rows = 0;
        while (block_next(block, row + height)) {
            if (tiling->matrix->empty != NULL) {
                rows += tally_filled(block, &columns);
            } else {
                tally_block_on[tiling->matrix->path](block, &columns);
                rows += block->at.rows;
            }
        }
        merge_columns(tiling, block, &columns, rows);
    }
}

/* How much of `count` tiles from `first` on lies inside the matrix. */
static size_t extent(const tile_state *tiling, size_t first, size_t count)
{
    const size_t room = first < tiling->matrix->size ? tiling->matrix->size - first : 0;
    return count > room / tiling->window->side ? room : count * tiling->window->side;
}

/* The seed is the tile's place, so a tile looks the same in every window. */
static void sample_tile(const tile_state *tiling, matrix_region area, fcidc_tile *tile)
{
    const bool shows_code = matrix_shows_code(tiling->matrix);
    fcidc_random random = {(uint64_t)area.row << 32 | area.column};
    tile->exact = (uint64_t)area.rows * area.columns <= tiling->samples;
    tally part = empty_tally;
    const size_t draws = tile->exact ? area.rows * area.columns : tiling->samples;
    for (size_t i = 0; i < draws; i++) {
        const uint64_t draw = fcidc_random_next(&random);
        const size_t row = tile->exact ? i / area.columns : (draw >> 32) * area.rows >> 32;
        const size_t column =
            tile->exact ? i % area.columns : (draw & UINT32_MAX) * area.columns >> 32;
        if (!matrix_has_entry(tiling->matrix, area.row + row, area.column + column)) {
            continue;
        }
        const matrix_sample sample =
            matrix_sample_at(tiling->matrix, area.row + row, area.column + column);
        part.count++;
        part.sum += sample.level;
        part.min = MIN_OF(part.min, sample.level);
        part.max = MAX_OF(part.max, sample.level);
        if (shows_code && sample.differ) {
            part.tightest = MIN_OF(part.tightest, sample.level);
            part.closest = MIN_OF(part.closest, sample.apart);
        }
    }
    merge(tiling->matrix, &part, tile);
}

static void sample_tiles(void *context, size_t task, unsigned worker)
{
    (void)worker;
    const tile_state *tiling = context;
    const fcidc_window *window = tiling->window;
    const size_t rows = extent(tiling, window->row, window->down);
    const size_t columns = extent(tiling, window->column, window->across);
    const size_t end = MIN_OF((task + 1) * tiling->tiles_per_task, window->down * window->across);
    for (size_t i = task * tiling->tiles_per_task; i < end; i++) {
        const size_t row = extent(tiling, window->row, i / window->across);
        const size_t column = extent(tiling, window->column, i % window->across);
        if (row < rows && column < columns) {
            const matrix_region area = {window->row + row, window->column + column,
                                        MIN_OF(window->side, rows - row),
                                        MIN_OF(window->side, columns - column)};
            sample_tile(tiling, area, &tiling->tiles[i]);
        }
    }
}

fcidc_status fcidc_matrix_tiles(const fcidc_matrix *matrix, const fcidc_window *window,
                                const fcidc_control *control, fcidc_tile *tiles, fcidc_error *error)
{
    const size_t side = window->side;
    if (side == 0 || (side & (side - 1)) != 0 || (window->row | window->column) % side != 0) {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "the side of a tile must be a power of two that divides its row and column");
    }
    const size_t count = window->down * window->across;
    for (size_t i = 0; i < count; i++) {
        tiles[i] = (fcidc_tile){0};
    }
    const unsigned samples = MIN_OF(window->samples, MOST_SAMPLES);
    tile_state tiling = {matrix, window, tiles, samples, 0, PTHREAD_MUTEX_INITIALIZER};
    if (samples > 0 && side > window->samples / side) {
        tiling.tiles_per_task = MAX_OF(TASK_SAMPLES / samples, 1);
        const size_t tasks = (count + tiling.tiles_per_task - 1) / tiling.tiles_per_task;
        return control_run_tasks(control, "sampling the matrix", tasks, sample_tiles, &tiling)
                   ? FCIDC_OK
                   : FAIL_STOPPED(error);
    }
    const matrix_region region = {window->row, window->column,
                                  extent(&tiling, window->row, window->down),
                                  extent(&tiling, window->column, window->across)};
    const matrix_scan scan = {"computing the matrix", region, false, tally_strip, &tiling};
    TRY(scan_run(matrix, &scan, control, error));
    for (size_t i = 0; i < count; i++) {
        tiles[i].exact = tiles[i].seen > 0;
    }
    return FCIDC_OK;
}

/* The histogram of a whole matrix, from the half above the diagonal. */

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
