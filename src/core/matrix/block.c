/* Computing entries in bulk. The words along the two sides of a block are gathered, their LCS is
 * found with vector code, and the lengths are turned into levels (see matrix.h). */
#include "core/matrix/block.h"
#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/metric/bits.h"
#include <assert.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static inline bool part_is_needed(const fcidc_matrix *matrix, word_part part)
{
    return matrix->spec.kind == FCIDC_MATRIX_LOSS ||
           part == (matrix_shows_code(matrix) ? PART_WHOLE : PART_MESSAGE);
}

static inline unsigned part_length(const fcidc_matrix *matrix, word_part part)
{
    return (part != PART_REDUNDANCY ? matrix->k : 0) + (part != PART_MESSAGE ? matrix->r : 0);
}

/* What is computed for some rows. Rows of one value share an element of `same`, and rows of one
 * redundancy an element of `redundancy`; these are numbered as they first occur. */
typedef struct {
    block_row *level;
    block_row *apart;      /* beside losses, how far apart the codewords are */
    block_row *same;       /* SAME_VALUE where the values are equal, and 0 elsewhere */
    block_row *redundancy; /* the LCS of the redundancies */
    const uint8_t *same_index, *redundancy_index; /* of each row */
} block_planes;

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

/* Collects `count` consecutive rows, at most PANEL_WORDS. */
static void axis_gather(matrix_axis *axis, const fcidc_matrix *matrix, size_t first, size_t count)
{
    gather_on[matrix->path](axis, matrix, first, count);
}

/* The same, padded with zeros to the full width. */
static void axis_gather_columns(matrix_axis *axis, const fcidc_matrix *matrix, size_t first,
                                size_t count)
{
    if (count < PANEL_WORDS) {
        memset(axis, 0, sizeof *axis);
    }
    axis_gather(axis, matrix, first, count);
}

/* Where `finish` expects the LCS of a part. */
static block_row *block_rows_for_part(const fcidc_matrix *matrix, const block_planes *planes,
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

/* Turns the LCS lengths in the planes into the levels of a matrix of pairs. */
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

/* Fills element `at` of the planes from `count` entries of a row of any other matrix. */
static void block_rows_copy(const fcidc_matrix *matrix, size_t row, size_t first, size_t count,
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

/* Starts on a strip of at most BLOCK_COLUMNS columns. */
static void block_start(matrix_block *block, const fcidc_matrix *matrix, matrix_region strip)
{
    assert(strip.columns <= BLOCK_COLUMNS);
    assert(strip.row + strip.rows <= matrix->size && strip.column + strip.columns <= matrix->size);
    block->matrix = matrix;
    block->at = (matrix_region){strip.row, strip.column, 0, strip.columns};
    block->end_row = strip.row + strip.rows;
    if (matrix->source != MATRIX_OF_PAIRS) {
        return;
    }
    axis_gather_columns(&block->across, matrix, strip.column, strip.columns);
    for (word_part part = 0; part < PARTS; part++) {
        if (part_is_needed(matrix, part)) {
            lcs_panel_fill(&block->panels[part], matrix->path, matrix->alphabet,
                           block->across.words[part], part_length(matrix, part));
        }
    }
}

/* The rows of a block have few distinct values and few distinct redundancies, and each needs only
 * one row of results. A collision merely costs a row. */
typedef struct {
    uint64_t keys[BLOCK_ROWS];
    size_t count;
    uint8_t slots[256];
} distinct_keys;

static inline uint8_t index_of_key(distinct_keys *distinct, uint64_t key)
{
    uint8_t *slot = &distinct->slots[bits_hash(key) >> 56];
    if (*slot >= distinct->count || distinct->keys[*slot] != key) {
        *slot = (uint8_t)distinct->count;
        distinct->keys[distinct->count++] = key;
    }
    return *slot;
}

static void clear_keys(distinct_keys *distinct)
{
    distinct->count = 0;
    memset(distinct->slots, 0, sizeof distinct->slots);
}

static void compute_block(matrix_block *block, block_planes planes)
{
    const fcidc_matrix *matrix = block->matrix;
    const size_t rows = block->at.rows;
    axis_gather(&block->down, matrix, block->at.row, rows);
    for (word_part part = PART_WHOLE; part <= PART_MESSAGE; part++) {
        if (part_is_needed(matrix, part)) {
            lcs_panel_rows(&block->panels[part], block->down.words[part], rows,
                           block_rows_for_part(matrix, &planes, part));
        }
    }
    distinct_keys distinct;
    uint8_t redundancy_index[BLOCK_ROWS];
    if (part_is_needed(matrix, PART_REDUNDANCY)) {
        clear_keys(&distinct);
        for (size_t i = 0; i < rows; i++) {
            redundancy_index[i] = index_of_key(&distinct, block->down.words[PART_REDUNDANCY][i]);
        }
        lcs_panel_rows(&block->panels[PART_REDUNDANCY], distinct.keys, distinct.count,
                       planes.redundancy);
        planes.redundancy_index = redundancy_index;
    }
    if (matrix->spec.kind != FCIDC_MATRIX_DISTANCE) {
        clear_keys(&distinct);
        for (size_t i = 0; i < rows; i++) {
            block->same_index[i] = index_of_key(&distinct, block->down.values[i]);
        }
    }
    finish_on[matrix->path](matrix, &planes, &block->down, rows, &block->across);
}

bool block_next(matrix_block *block, size_t end_row)
{
    const size_t row = block->at.row + block->at.rows;
    end_row = MIN_OF(end_row, block->end_row);
    if (row >= end_row) {
        return false;
    }
    block->at.row = row;
    block->at.rows = MIN_OF(end_row - row, BLOCK_ROWS);
    const block_planes planes = {block->level,      block->apart,      block->same,
                                 block->redundancy, block->same_index, NULL};
    if (block->matrix->source == MATRIX_OF_PAIRS) {
        compute_block(block, planes);
        return true;
    }
    for (size_t i = 0; i < block->at.rows; i++) {
        block_rows_copy(block->matrix, row + i, block->at.column, block->at.columns, &planes, i);
        block->same_index[i] = (uint8_t)i;
    }
    return true;
}

/* A single row, for which preparing the columns as an lcs_panel would cost more than it saves. */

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
    finish_on[matrix->path](matrix, planes, row, 1, &across);
}

ALWAYS_INLINE void to_entries(const uint8_t *restrict levels, uint8_t step, int offset,
                              int16_t *restrict entries)
{
    for (size_t j = 0; j < BLOCK_COLUMNS; j++) {
        entries[j] = (int16_t)(step * levels[j] + offset);
    }
}

FOR_EACH_PATH(to_entries, (const uint8_t *levels, uint8_t step, int offset, int16_t *entries),
              (levels, step, offset, entries));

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
            to_entries_on[matrix->path](*planes.level, matrix->step, matrix->offset,
                                        entries + done);
        } else {
            int16_t last[BLOCK_COLUMNS];
            to_entries_on[matrix->path](*planes.level, matrix->step, matrix->offset, last);
            memcpy(entries + done, last, width * sizeof *last);
        }
    }
    for (size_t i = 0; matrix->empty != NULL && i < count; i++) {
        if (!matrix_has_entry(matrix, row, first + i)) {
            entries[i] = 0;
        }
    }
}

typedef struct {
    const fcidc_matrix *matrix;
    const matrix_scan *scan;
    size_t side, across;
    matrix_block *blocks; /* one for each worker */
} scan_state;

/* Small enough that a square takes a few milliseconds at most on any path. */
size_t scan_side(const fcidc_matrix *matrix)
{
    const unsigned length = matrix->k + (matrix_shows_code(matrix) ? matrix->r : 0);
    return length <= 32 ? 4 * BLOCK_COLUMNS : BLOCK_COLUMNS;
}

bool scan_is_mirrored(const matrix_block *block)
{
    const size_t side = scan_side(block->matrix);
    return block->at.row / side != block->at.column / side;
}

static void scan_square(void *context, size_t index, unsigned worker)
{
    const scan_state *state = context;
    const matrix_region *region = &state->scan->region;
    size_t i = index / state->across;
    size_t j = index % state->across;
    if (state->scan->half) {
        /* The squares with i ≤ j are numbered by columns: index = j(j + 1)/2 + i. */
        j = (size_t)((sqrt(8 * (double)index + 1) - 1) / 2);
        i = index - j * (j + 1) / 2;
        assert(i <= j);
    }
    const size_t rows = MIN_OF(state->side, region->rows - i * state->side);
    const size_t end = MIN_OF((j + 1) * state->side, region->columns);
    for (size_t column = j * state->side; column < end; column += BLOCK_COLUMNS) {
        const matrix_region strip = {region->row + i * state->side, region->column + column, rows,
                                     MIN_OF(end - column, BLOCK_COLUMNS)};
        block_start(&state->blocks[worker], state->matrix, strip);
        state->scan->visit(state->scan->context, &state->blocks[worker], worker);
    }
}

fcidc_status scan_run(const fcidc_matrix *matrix, const matrix_scan *scan,
                      const fcidc_control *control, fcidc_error *error)
{
    const size_t side = scan_side(matrix);
    const size_t down = (scan->region.rows + side - 1) / side;
    const size_t across = (scan->region.columns + side - 1) / side;
    const size_t squares = scan->half ? down * (down + 1) / 2 : down * across;
    if (squares == 0) {
        return FCIDC_OK;
    }
    const size_t bytes = MIN_OF(control_threads(control), squares) * sizeof(matrix_block);
    scan_state state = {matrix, scan, side, across, aligned_alloc(_Alignof(matrix_block), bytes)};
    if (state.blocks == NULL) {
        return FAIL_MEMORY(error);
    }
    const bool finished = control_run_tasks(control, scan->phase, squares, scan_square, &state);
    free(state.blocks);
    return finished ? FCIDC_OK : FAIL_STOPPED(error);
}
