#include "core/matrix/block.h"

#include "core/base/number.h"
#include "core/metric/bits.h"

#include <string.h>

static bool needs_part(const fcidc_matrix *matrix, word_part part)
{
    return matrix->spec.kind == FCIDC_MATRIX_LOSS ||
           part == (matrix_shows_code(matrix) ? PART_WHOLE : PART_MESSAGE);
}

static unsigned part_length(const fcidc_matrix *matrix, word_part part)
{
    const unsigned lengths[PARTS] = {matrix->k + matrix->r, matrix->k, matrix->r};
    return lengths[part];
}

static void gather_part(const fcidc_matrix *matrix, word_part part, size_t first, size_t count,
                        uint64_t *words)
{
    if (part == PART_MESSAGE && matrix->function != NULL) {
        for (size_t i = 0; i < count; i++) {
            words[i] = matrix_item_at(matrix, first + i);
        }
        return;
    }
    const unsigned shift = part == PART_MESSAGE ? matrix->r % FCIDC_MAX_LENGTH : 0;
    const uint64_t mask = bits_mask(part_length(matrix, part));
    for (size_t i = 0; i < count; i++) {
        words[i] = matrix->words[matrix_item_at(matrix, first + i)] >> shift & mask;
    }
}

static void gather(const fcidc_matrix *matrix, size_t first, size_t count, block_edge *edge)
{
    for (word_part part = 0; part < PARTS; part++) {
        if (needs_part(matrix, part)) {
            gather_part(matrix, part, first, count, edge->words[part]);
        }
    }
    for (size_t i = 0; i < count; i++) {
        edge->values[i] = matrix->values[matrix_item_at(matrix, first + i)];
    }
}

static void gather_columns(const fcidc_matrix *matrix, size_t first, size_t count, block_edge *edge)
{
    if (count < BLOCK_COLUMNS) {
        memset(edge, 0, sizeof *edge);
    }
    gather(matrix, first, count, edge);
}

/* Where the lines of some rows are made. The LCS of whole codewords goes to `apart` for a loss and
 * otherwise, like that of messages, to `level`. */
typedef struct {
    block_line *level, *apart, *same, *redundancy;
    const uint8_t *same_line, *redundancy_line; /* of each row */
} block_planes;

static block_line *plane_for(const fcidc_matrix *matrix, const block_planes *planes, word_part part)
{
    if (matrix->spec.kind != FCIDC_MATRIX_LOSS || part == PART_MESSAGE) {
        return planes->level;
    }
    return part == PART_WHOLE ? planes->apart : planes->redundancy;
}

ALWAYS_INLINE void to_distances(uint8_t *line, uint8_t length)
{
    for (size_t j = 0; j < BLOCK_COLUMNS; j++) {
        line[j] = (uint8_t)(length - line[j]);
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

ALWAYS_INLINE void to_demands(uint8_t *restrict line, const uint8_t *restrict same, uint8_t length,
                              uint8_t demand)
{
    for (size_t j = 0; j < BLOCK_COLUMNS; j++) {
        const uint8_t met = (uint8_t)(length - line[j]) | same[j];
        line[j] = (uint8_t)(demand - MIN_OF(met, demand));
    }
}

ALWAYS_INLINE void mark_same(uint8_t *restrict same, const uint32_t *restrict values,
                             uint32_t value)
{
    for (size_t j = 0; j < BLOCK_COLUMNS; j++) {
        same[j] = values[j] == value ? SAME_VALUE : 0;
    }
}

/* Turns lengths of common subsequences into levels. */
ALWAYS_INLINE void finish(const fcidc_matrix *matrix, const block_planes *planes,
                          const block_edge *down, size_t rows, const block_edge *across)
{
    const fcidc_matrix_kind kind = matrix->spec.kind;
    const bool shows_code = matrix_shows_code(matrix);
    const uint8_t length = (uint8_t)part_length(matrix, shows_code ? PART_WHOLE : PART_MESSAGE);
    const uint8_t demand = matrix_demand(matrix);
    for (size_t i = 0, marked = 0; i < rows; i++) {
        if (kind != FCIDC_MATRIX_DISTANCE && planes->same_line[i] == marked) {
            mark_same(planes->same[marked++], across->values, down->values[i]);
        }
        if (kind == FCIDC_MATRIX_LOSS) {
            to_losses(planes->level[i], planes->redundancy[planes->redundancy_line[i]],
                      planes->apart[i], length);
        } else if (kind == FCIDC_MATRIX_DISTANCE || shows_code) {
            to_distances(planes->level[i], length);
        } else {
            to_demands(planes->level[i], planes->same[planes->same_line[i]], length, demand);
        }
    }
}

FOR_EACH_PATH(finish,
              (const fcidc_matrix *matrix, const block_planes *planes, const block_edge *down,
               size_t rows, const block_edge *across),
              (matrix, planes, down, rows, across));

/* One line of a matrix that is not one of pairs. */
static void copy_line(const fcidc_matrix *matrix, size_t row, size_t first, size_t count,
                      const block_planes *planes, size_t line)
{
    memset(planes->level[line], matrix->top, BLOCK_COLUMNS);
    memset(planes->same[line], 0, BLOCK_COLUMNS);
    if (matrix->levels != NULL) {
        memcpy(planes->level[line], matrix->levels + row * matrix->size + first, count);
    }
    if (matrix->apart != NULL) {
        memset(planes->apart[line], 0, BLOCK_COLUMNS);
        memcpy(planes->apart[line], matrix->apart + row * matrix->size + first, count);
    }
    if (row >= first && row < first + count) {
        planes->same[line][row - first] = SAME_VALUE;
        if (matrix->source == MATRIX_UNIFORM) {
            planes->level[line][row - first] = 0;
        }
    }
}

void block_start(matrix_block *block, const fcidc_matrix *matrix, matrix_region strip)
{
    block->matrix = matrix;
    block->at = (matrix_region){strip.row, strip.column, 0, strip.columns};
    block->end_row = strip.row + strip.rows;
    if (matrix->source != MATRIX_OF_PAIRS) {
        return;
    }
    gather_columns(matrix, strip.column, strip.columns, &block->across);
    for (word_part part = 0; part < PARTS; part++) {
        if (needs_part(matrix, part)) {
            lcs_panel_fill(&block->panels[part], matrix->path, block->across.words[part],
                           part_length(matrix, part));
        }
    }
}

/* The rows of a block have few distinct values and few distinct redundancies, and each needs only
 * one line. Lines are numbered as they first occur; a collision merely costs a line. */
typedef struct {
    uint64_t keys[BLOCK_ROWS];
    size_t count;
    uint8_t slots[256];
} line_keys;

static inline uint8_t line_for(line_keys *lines, uint64_t key)
{
    uint8_t *slot = &lines->slots[key * UINT64_C(0x9e3779b97f4a7c15) >> 56];
    if (*slot >= lines->count || lines->keys[*slot] != key) {
        *slot = (uint8_t)lines->count;
        lines->keys[lines->count++] = key;
    }
    return *slot;
}

static void start_lines(line_keys *lines)
{
    lines->count = 0;
    memset(lines->slots, 0, sizeof lines->slots);
}

static void compute_block(matrix_block *block, block_planes planes)
{
    const fcidc_matrix *matrix = block->matrix;
    const size_t rows = block->at.rows;
    gather(matrix, block->at.row, rows, &block->down);
    for (word_part part = 0; part < PART_REDUNDANCY; part++) {
        if (needs_part(matrix, part)) {
            lcs_panel_rows(&block->panels[part], block->down.words[part], rows,
                           plane_for(matrix, &planes, part));
        }
    }
    line_keys lines;
    uint8_t redundancy_line[BLOCK_ROWS];
    if (needs_part(matrix, PART_REDUNDANCY)) {
        start_lines(&lines);
        for (size_t i = 0; i < rows; i++) {
            redundancy_line[i] = line_for(&lines, block->down.words[PART_REDUNDANCY][i]);
        }
        lcs_panel_rows(&block->panels[PART_REDUNDANCY], lines.keys, lines.count, planes.redundancy);
        planes.redundancy_line = redundancy_line;
    }
    if (matrix->spec.kind != FCIDC_MATRIX_DISTANCE) {
        start_lines(&lines);
        for (size_t i = 0; i < rows; i++) {
            block->same_line[i] = line_for(&lines, block->down.values[i]);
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
    const block_planes planes = {block->level,      block->apart,     block->same,
                                 block->redundancy, block->same_line, NULL};
    if (block->matrix->source == MATRIX_OF_PAIRS) {
        compute_block(block, planes);
        return true;
    }
    for (uint8_t i = 0; i < block->at.rows; i++) {
        copy_line(block->matrix, row + i, block->at.column, block->at.columns, &planes, i);
        block->same_line[i] = i;
    }
    return true;
}

/* A single row would not repay the making of panels. */
static void compute_line(const fcidc_matrix *matrix, size_t row, size_t first, size_t count,
                         const block_planes *planes)
{
    block_edge down;
    block_edge across;
    gather(matrix, row, 1, &down);
    gather_columns(matrix, first, count, &across);
    for (word_part part = 0; part < PARTS; part++) {
        if (needs_part(matrix, part)) {
            const fcidc_word word = {down.words[part][0], part_length(matrix, part)};
            lcs_many(matrix->path, word, (fcidc_word){0, 0}, across.words[part], word.length, count,
                     *plane_for(matrix, planes, part));
        }
    }
    finish_on[matrix->path](matrix, planes, &down, 1, &across);
}

void fcidc_matrix_row(const fcidc_matrix *matrix, size_t row, size_t first, size_t count,
                      int16_t *entries)
{
    block_line lines[4] = {{0}};
    const uint8_t first_line = 0;
    const block_planes planes = {&lines[0], &lines[1],   &lines[2],
                                 &lines[3], &first_line, &first_line};
    for (size_t done = 0; done < count; done += BLOCK_COLUMNS) {
        const size_t width = MIN_OF(count - done, BLOCK_COLUMNS);
        if (matrix->source == MATRIX_OF_PAIRS) {
            compute_line(matrix, row, first + done, width, &planes);
        } else {
            copy_line(matrix, row, first + done, width, &planes, 0);
        }
        int16_t line[BLOCK_COLUMNS];
        for (size_t j = 0; j < BLOCK_COLUMNS; j++) {
            line[j] = (int16_t)matrix_entry_of(matrix, planes.level[0][j]);
        }
        memcpy(entries + done, line, width * sizeof *line);
    }
}
