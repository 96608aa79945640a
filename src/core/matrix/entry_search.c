/* Finding the next violation or worst loss, and the pair of words behind an entry. */
#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/matrix/block.h"
#include <assert.h>
#include <stdatomic.h>
#include <string.h>

/* Searching a matrix in reading order. */

typedef struct {
    matrix_region region;
    uint8_t low, high;   /* the levels wanted */
    bool differing;      /* only pairs of different values, in a matrix that shows a code */
    bool above_diagonal; /* only there */
    size_t skipped;      /* in the region's first row, only columns from this one on */
} matrix_query;

typedef struct {
    const matrix_query *query;
    const fcidc_control *control;
    size_t band;           /* the first row being searched */
    _Atomic uint64_t best; /* row · size + column */
} search;

/* What to combine with the levels of a row, so that unwanted pairs fall out of range. */
ALWAYS_INLINE const uint8_t *mask_of(const matrix_block *block, const matrix_query *query,
                                     size_t row)
{
    return query->differing ? block_same(block, row) : block->level[row];
}

/* At most high − low for a level that is wanted, since those below `low` wrap round. */
ALWAYS_INLINE uint8_t above_low(uint8_t level, uint8_t mask, uint8_t low)
{
    return (uint8_t)((level | mask) - low);
}

/* Most blocks hold nothing, and vector code can say so. */
ALWAYS_INLINE void any_wanted(const matrix_block *block, const matrix_query *query, bool *any)
{
    block_row least;
    memset(least, UINT8_MAX, sizeof least);
    for (size_t i = 0; i < block->at.rows; i++) {
        const uint8_t *mask = mask_of(block, query, i);
        for (size_t j = 0; j < BLOCK_COLUMNS; j++) {
            const uint8_t above = above_low(block->level[i][j], mask[j], query->low);
            least[j] = MIN_OF(least[j], above);
        }
    }
    uint8_t overall = UINT8_MAX;
    for (size_t j = 0; j < BLOCK_COLUMNS; j++) {
        overall = MIN_OF(overall, least[j]);
    }
    *any = overall <= query->high - query->low;
}

FOR_EACH_PATH(any_wanted, (const matrix_block *block, const matrix_query *query, bool *any),
              (block, query, any));

static uint64_t first_in_block(const matrix_block *block, const matrix_query *query)
{
    for (size_t i = 0; i < block->at.rows; i++) {
        const size_t row = block->at.row + i;
        const size_t from = MAX_OF(query->above_diagonal ? row + 1 : 0,
                                   row == query->region.row ? query->skipped : 0);
        const uint8_t *mask = mask_of(block, query, i);
        for (size_t j = 0; j < block->at.columns; j++) {
            if (above_low(block->level[i][j], mask[j], query->low) <= query->high - query->low &&
                block->at.column + j >= from &&
                matrix_has_entry(block->matrix, row, block->at.column + j)) {
                return (uint64_t)row * block->matrix->size + block->at.column + j;
            }
        }
    }
    return UINT64_MAX;
}

static void search_strip(void *context, matrix_block *block, unsigned worker)
{
    (void)worker;
    search *state = context;
    const size_t size = block->matrix->size;
    while (block_next(block, (size_t)MIN_OF(atomic_load(&state->best) / size, size) + 1)) {
        bool any = false;
        any_wanted_on[block->matrix->path](block, state->query, &any);
        const uint64_t place = any ? first_in_block(block, state->query) : UINT64_MAX;
        uint64_t best = atomic_load(&state->best);
        while (place < best && !atomic_compare_exchange_weak(&state->best, &best, place)) {
        }
    }
}

/* Reports the progress of the whole search, not that of one band. */
static bool keep_searching(void *user, const fcidc_progress *progress)
{
    const search *state = user;
    const matrix_region *region = &state->query->region;
    return control_keep_going(state->control, progress->phase, state->band - region->row,
                              region->rows);
}

/* Finds the first entry that the query wants. If there is none, `place` stays as it was. */
static fcidc_status matrix_first(const fcidc_matrix *matrix, const matrix_query *query,
                                 const fcidc_control *control, fcidc_matrix_place *place,
                                 bool *found, fcidc_error *error)
{
    const matrix_region *region = &query->region;
    search state = {query, control, region->row, UINT64_MAX};
    const fcidc_control banded = {keep_searching, &state, control_threads(control), 0};
    const size_t end_row = region->row + region->rows;
    const size_t end_column = region->column + region->columns;
    /* Bands grow, so that a near entry is found at once and a far one at full speed. */
    for (size_t height = BLOCK_ROWS; state.band < end_row && state.best == UINT64_MAX;) {
        const size_t column = query->above_diagonal ? state.band : region->column;
        const matrix_region band = {state.band, column, MIN_OF(height, end_row - state.band),
                                    end_column - column};
        const matrix_scan scan = {"searching the matrix", band, false, search_strip, &state};
        TRY(scan_run(matrix, &scan, &banded, error));
        state.band += band.rows;
        height = MIN_OF(2 * height, scan_side(matrix));
    }
    *found = state.best != UINT64_MAX;
    if (*found) {
        *place = (fcidc_matrix_place){state.best / matrix->size, state.best % matrix->size};
    }
    return FCIDC_OK;
}

/* Searches above the diagonal, from just after `from` to the end of row `end_row` − 1. */
static fcidc_status first_after(const fcidc_matrix *matrix, matrix_query query,
                                fcidc_matrix_place from, size_t end_row,
                                const fcidc_control *control, fcidc_matrix_place *place,
                                bool *found, fcidc_error *error)
{
    query.region = (matrix_region){from.row, 0, end_row - from.row, matrix->size};
    query.above_diagonal = true;
    query.skipped = from.column + 1;
    return matrix_first(matrix, &query, control, place, found, error);
}

/* The verifier is far quicker than all pairs at saying that there is nothing to find. */
static bool is_verified(const fcidc_matrix *matrix, const fcidc_control *control)
{
    fcidc_verdict verdict;
    return matrix->spec.over == FCIDC_OVER_MESSAGES &&
           matrix->values == fcidc_code_values(matrix->spec.code) &&
           fcidc_verify(matrix->spec.code, matrix->spec.t, control, &verdict, NULL) == FCIDC_OK &&
           verdict.valid;
}

static fcidc_status next_violation(const fcidc_matrix *encoded, const fcidc_control *control,
                                   fcidc_matrix_place *place, bool *found, fcidc_error *error)
{
    const matrix_query query = {.high = encoded->confusable, .differing = true};
    const fcidc_matrix_place start = *place;
    const size_t near = MIN_OF(start.row + BLOCK_ROWS, encoded->size);
    TRY(first_after(encoded, query, start, near, control, place, found, error));
    if (*found || is_verified(encoded, control)) {
        return FCIDC_OK;
    }
    TRY(first_after(encoded, query, (fcidc_matrix_place){near, 0}, encoded->size, control, place,
                    found, error));
    return *found ? FCIDC_OK
                  : first_after(encoded, query, (fcidc_matrix_place){0, 0}, start.row + 1, control,
                                place, found, error);
}

/* Finds the first entry after `place`, wrapping round, that has the greatest level. It jumps from
 * each entry to the next greater one, and stops early on reaching `most`, which none exceeds. */
static fcidc_status next_greatest(const fcidc_matrix *losses, uint8_t most,
                                  const fcidc_control *control, fcidc_matrix_place *place,
                                  bool *found, fcidc_error *error)
{
    matrix_query query = {.low = 1, .high = most};
    const fcidc_matrix_place starts[] = {*place, {0, 0}};
    const size_t end_rows[] = {losses->size, place->row + 1};
    for (size_t leg = 0; leg < COUNT_OF(starts); leg++) {
        fcidc_matrix_place from = starts[leg];
        for (bool greater = true; greater && query.low <= query.high;) {
            TRY(first_after(losses, query, from, end_rows[leg], control, &from, &greater, error));
            if (greater) {
                *place = from;
                *found = true;
                query.low = (uint8_t)(matrix_sample_at(losses, from.row, from.column).level + 1);
            }
        }
    }
    return FCIDC_OK;
}

static fcidc_status next_most_severe(const fcidc_matrix *losses, const fcidc_control *control,
                                     fcidc_matrix_place *place, bool *found, fcidc_error *error)
{
    fcidc_matrix *severities = NULL;
    TRY(fcidc_matrix_severities(losses, &severities, error));
    /* A valid code has no fatal pair, so the round can end earlier. */
    const uint8_t most = is_verified(losses, control) ? losses->top : severities->top;
    const fcidc_status status = next_greatest(severities, most, control, place, found, error);
    fcidc_matrix_release(severities);
    return status;
}

fcidc_status fcidc_matrix_find(const fcidc_matrix *matrix, fcidc_matrix_target target,
                               const fcidc_control *control, fcidc_matrix_place *place, bool *found,
                               fcidc_error *error)
{
    *found = false;
    if (matrix->spec.code == NULL) {
        return FAIL(error, FCIDC_BAD_INPUT, "violations and losses need a code");
    }
    TRY(number_check("the row", place->row, 0, matrix->size - 1, error));
    TRY(number_check("the column", place->column, 0, matrix->size - 1, error));
    matrix = matrix->losses != NULL ? matrix->losses : matrix;
    fcidc_matrix_kind kind = FCIDC_MATRIX_LOSS;
    if (target == FCIDC_FIND_VIOLATION) { /* slack has the same levels as encoded */
        kind = matrix->spec.kind == FCIDC_MATRIX_SLACK ? FCIDC_MATRIX_SLACK : FCIDC_MATRIX_ENCODED;
    }
    fcidc_matrix *view = NULL;
    TRY(matrix_view(matrix, kind, matrix->spec.over, matrix->spec.order, control, &view, error));
    if (view->size != matrix->size) { /* its empty rows were taken out */
        fcidc_matrix *const whole = view;
        const fcidc_status kept = fcidc_matrix_without_empty(whole, &view, error);
        fcidc_matrix_release(whole);
        TRY(kept);
    }
    fcidc_matrix_place next = *place;
    bool any = false;
    fcidc_status status = FCIDC_OK;
    if (target == FCIDC_FIND_VIOLATION) {
        status = next_violation(view, control, &next, &any, error);
    } else if (target == FCIDC_FIND_MOST_SEVERE) {
        status = next_most_severe(view, control, &next, &any, error);
    } else {
        status = next_greatest(view, view->top, control, &next, &any, error);
    }
    fcidc_matrix_release(view);
    if (status == FCIDC_OK) {
        *place = next;
        *found = any;
    }
    return status;
}

/* The pair of words and the distances behind an entry. */

static fcidc_status pairs_behind(const fcidc_matrix *matrix, fcidc_matrix **pairs,
                                 fcidc_error *error)
{
    if (matrix->losses == NULL) {
        return matrix_behind_values(matrix, pairs, error);
    }
    fcidc_matrix *losses = NULL;
    TRY(matrix_behind_values(matrix, &losses, error));
    const fcidc_status status = fcidc_matrix_severities(losses, pairs, error);
    fcidc_matrix_release(losses);
    return status;
}

/* Searches the block of two classes in the matrix of messages for the entry of their values. */
static fcidc_status find_codewords(const fcidc_matrix *matrix, uint32_t u, uint32_t v,
                                   uint8_t level, const fcidc_control *control, fcidc_cell *cell,
                                   fcidc_error *error)
{
    fcidc_matrix *messages = NULL;
    TRY(pairs_behind(matrix, &messages, error));
    uint32_t rows = 0;
    uint32_t columns = 0;
    const size_t row =
        fcidc_matrix_row_of(messages, *fcidc_function_class(matrix->function, u, &rows));
    const size_t column =
        fcidc_matrix_row_of(messages, *fcidc_function_class(matrix->function, v, &columns));
    const matrix_query query = {
        .region = {row, column, rows, columns}, .low = level, .high = level};
    fcidc_matrix_place place = {row, column};
    bool found = false;
    const fcidc_status status = matrix_first(messages, &query, control, &place, &found, error);
    cell->a = messages->items[place.row];
    cell->b = messages->items[place.column];
    fcidc_matrix_release(messages);
    return status;
}

static fcidc_status find_pair(const fcidc_matrix *matrix, size_t row, size_t column,
                              const fcidc_control *control, fcidc_cell *cell, fcidc_error *error)
{
    if (matrix->source == MATRIX_OF_PAIRS) {
        cell->a = matrix_item_at(matrix, row);
        cell->b = matrix_item_at(matrix, column);
        return FCIDC_OK;
    }
    const uint32_t u = (uint32_t)matrix_item_at(matrix, row);
    const uint32_t v = (uint32_t)matrix_item_at(matrix, column);
    if (!matrix_has_entry(matrix, row, column)) {
        cell->a = (size_t)fcidc_function_representative(matrix->function, u).bits;
        cell->b = (size_t)fcidc_function_representative(matrix->function, v).bits;
        return FCIDC_OK;
    }
    if (matrix_shows_code(matrix)) {
        return find_codewords(matrix, u, v, matrix_sample_at(matrix, row, column).level, control,
                              cell, error);
    }
    fcidc_word pair[2];
    TRY(fcidc_function_closest_pair(matrix->function, u, v, control, pair, error));
    cell->a = (size_t)pair[0].bits;
    cell->b = (size_t)pair[1].bits;
    return FCIDC_OK;
}

fcidc_status fcidc_matrix_cell(const fcidc_matrix *matrix, size_t row, size_t column,
                               const fcidc_control *control, fcidc_cell *cell, fcidc_error *error)
{
    if (!matrix->has_spec) {
        return FAIL(error, FCIDC_BAD_INPUT, "the entries of this matrix were given, not computed");
    }
    TRY(number_check("the row", row, 0, matrix->size - 1, error));
    TRY(number_check("the column", column, 0, matrix->size - 1, error));
    fcidc_cell made = {.entry = fcidc_matrix_entry(matrix, row, column)};
    TRY(find_pair(matrix, row, column, control, &made, error));
    made.values_differ = matrix->values[made.a] != matrix->values[made.b];
    made.message_distance = matrix_message_distance(matrix, made.a, made.b);
    size_t index = 0;
    if (matrix->words != NULL &&
        (matrix->padded == NULL || (fcidc_code_find(matrix->spec.code, made.a, &index) &&
                                    fcidc_code_find(matrix->spec.code, made.b, &index)))) {
        made.redundancy_distance = matrix_tail_distance(matrix, made.a, made.b, matrix->r);
        made.codeword_distance =
            matrix_tail_distance(matrix, made.a, made.b, matrix->k + matrix->r);
        made.loss = made.message_distance + made.redundancy_distance - made.codeword_distance;
        assert(made.loss <= 2 * MIN_OF(matrix->k, matrix->r)); /* Lemma 3.15 */
        made.violation =
            made.values_differ && made.codeword_distance <= fcidc_confusion_radius(matrix->spec.t);
    }
    *cell = made;
    return FCIDC_OK;
}
