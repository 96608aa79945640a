/* The pair of words and the distances behind an entry. */
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/matrix/find.h"

#include <assert.h>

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
