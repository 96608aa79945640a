/* Single entries, computed with scalar code. */
#include "core/matrix/matrix.h"

static fcidc_word message_of(const fcidc_matrix *matrix, size_t item)
{
    if (matrix->function != NULL) {
        return (fcidc_word){item, matrix->k};
    }
    return fcidc_word_slice_in(
        matrix->alphabet, (fcidc_word){matrix->words[item], matrix->k + matrix->r}, 0, matrix->k);
}

unsigned matrix_message_distance(const fcidc_matrix *matrix, size_t a, size_t b)
{
    return fcidc_distance_in(matrix->alphabet, message_of(matrix, a), message_of(matrix, b));
}

unsigned matrix_tail_distance(const fcidc_matrix *matrix, size_t a, size_t b, unsigned length)
{
    const uint64_t mask = bits_mask(length * matrix->alphabet->width);
    return fcidc_distance_in(matrix->alphabet, (fcidc_word){matrix->words[a] & mask, length},
                             (fcidc_word){matrix->words[b] & mask, length});
}

static matrix_sample sample_pair(const fcidc_matrix *matrix, size_t a, size_t b)
{
    matrix_sample sample = {.differ = matrix->values[a] != matrix->values[b]};
    if (!matrix_shows_code(matrix)) {
        sample.level = matrix_level_at(matrix, matrix_message_distance(matrix, a, b) / matrix->step,
                                       sample.differ);
        return sample;
    }
    sample.apart =
        (uint8_t)(matrix_tail_distance(matrix, a, b, matrix->k + matrix->r) / matrix->step);
    sample.level = sample.apart;
    if (matrix->spec.kind == FCIDC_MATRIX_LOSS) {
        const unsigned sum =
            matrix_message_distance(matrix, a, b) + matrix_tail_distance(matrix, a, b, matrix->r);
        sample.level = (uint8_t)(sum / matrix->step - sample.apart);
    }
    if (matrix->losses != NULL) {
        sample.level = sample.differ
                           ? matrix_severity(sample.level, sample.apart, (uint8_t)matrix->spec.t)
                           : 0;
    }
    return sample;
}

matrix_sample matrix_sample_at(const fcidc_matrix *matrix, size_t row, size_t column)
{
    if (matrix->source == MATRIX_OF_PAIRS) {
        return sample_pair(matrix, matrix_item_at(matrix, row), matrix_item_at(matrix, column));
    }
    if (matrix->source == MATRIX_UNIFORM) {
        return (matrix_sample){row != column ? matrix->top : 0, 0, row != column};
    }
    const size_t at = row * matrix->size + column;
    const uint8_t *apart = matrix->apart != NULL ? matrix->apart : matrix->levels;
    return (matrix_sample){matrix->levels[at], apart[at], row != column};
}

int fcidc_matrix_entry(const fcidc_matrix *matrix, size_t row, size_t column)
{
    return matrix_has_entry(matrix, row, column)
               ? matrix_entry_of(matrix, matrix_sample_at(matrix, row, column).level)
               : 0;
}
