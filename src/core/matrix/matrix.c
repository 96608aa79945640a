/* Matrices made from a function or a code, and what their rows stand for. */
#include "core/matrix/matrix.h"

#include "core/base/error.h"
#include "core/base/number.h"

#include <stdio.h>
#include <stdlib.h>

fcidc_matrix *matrix_allocate(const fcidc_alphabet *alphabet, matrix_source source, size_t size)
{
    fcidc_matrix *matrix = calloc(1, sizeof *matrix);
    if (matrix != NULL) {
        matrix->alphabet = fcidc_alphabet_of(alphabet->kind);
        matrix->source = source;
        matrix->size = size;
        matrix->path = vector_best();
    }
    return matrix;
}

static fcidc_status check_spec(const fcidc_matrix_spec *spec, fcidc_error *error)
{
    TRY(number_check("the kind of matrix", spec->kind, 0, FCIDC_MATRIX_SLACK, error));
    TRY(number_check("the range of a matrix", spec->over, 0, FCIDC_OVER_REPRESENTATIVES, error));
    TRY(number_check("the order of a matrix", spec->order, 0, FCIDC_ORDER_BY_VALUE, error));
    TRY(number_check("t", spec->t, 0, FCIDC_MAX_T, error));
    const char *kind = fcidc_matrix_kind_choice(spec->kind)->name;
    if (spec->code == NULL) {
        if (fcidc_matrix_needs_code(spec->kind)) {
            return FAIL(error, FCIDC_BAD_INPUT, "the %s matrix needs a code", kind);
        }
        return spec->function != NULL
                   ? FCIDC_OK
                   : FAIL(error, FCIDC_BAD_INPUT, "the %s matrix needs a function or a code", kind);
    }
    const fcidc_function *encoded = fcidc_code_function(spec->code);
    if (encoded == NULL && spec->function != NULL) {
        encoded = fcidc_code_partial_of(spec->code);
    }
    if (encoded == NULL && fcidc_code_size(spec->code) == 0) {
        return FAIL(error, FCIDC_BAD_INPUT, "the code has no word yet");
    }
    if (spec->function != NULL &&
        (encoded == NULL ||
         fcidc_function_alphabet(encoded) != fcidc_function_alphabet(spec->function) ||
         fcidc_function_k(encoded) != fcidc_function_k(spec->function))) {
        return FAIL(
            error, FCIDC_BAD_INPUT, "the code does not have one word for each message of %u %s",
            fcidc_function_k(spec->function), fcidc_function_alphabet(spec->function)->units);
    }
    if (encoded == NULL && spec->over != FCIDC_OVER_MESSAGES) {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "a list of words has no matrix over %s; allowed: messages",
                    fcidc_matrix_over_choice(spec->over)->name);
    }
    return FCIDC_OK;
}

static void adopt_spec(fcidc_matrix *matrix, const fcidc_matrix_spec *spec)
{
    matrix->has_spec = true;
    matrix->spec = *spec;
    fcidc_function_retain(spec->function);
    fcidc_code_retain(spec->code);
    matrix->function = spec->function;
    if (spec->code != NULL) {
        matrix->size = fcidc_code_size(spec->code);
        matrix->r = fcidc_code_r(spec->code);
        matrix->k = fcidc_code_length(spec->code) - matrix->r;
        matrix->words = fcidc_code_words(spec->code);
        matrix->values = fcidc_code_values(spec->code);
        if (spec->function == NULL) {
            matrix->function = fcidc_code_function(spec->code);
        }
    }
    if (matrix->function != NULL) {
        matrix->k = fcidc_function_k(matrix->function);
        matrix->size = fcidc_function_size(matrix->function);
        matrix->values = fcidc_function_values(matrix->function);
    }
}

static fcidc_status set_range(fcidc_matrix *matrix, fcidc_error *error)
{
    const unsigned k = matrix->k;
    switch (matrix->spec.kind) {
    case FCIDC_MATRIX_DISTANCE:
        matrix->top = (uint8_t)k;
        break;
    case FCIDC_MATRIX_TYPE1:
    case FCIDC_MATRIX_TYPE2:
        /* Only in a list can words of different values have the same message. */
        matrix->top = (uint8_t)(matrix_requirement(matrix) - (matrix->function != NULL));
        break;
    case FCIDC_MATRIX_LOSS:
        matrix->top = (uint8_t)MIN_OF(k, matrix->r); /* Lemma 3.15 */
        break;
    default:
        matrix->top = (uint8_t)(k + matrix->r);
    }
    if (matrix->spec.kind == FCIDC_MATRIX_SLACK) {
        matrix->offset = -(int)fcidc_distance_needed(&fcidc_insdel, matrix->spec.t);
    }
    if (2 * matrix->top > FCIDC_MAX_ENTRY) {
        return FAIL(error, FCIDC_PAST_LIMIT,
                    "type 2 entries for messages of %u bits can reach %d; the limit is %d", k,
                    2 * matrix->top, FCIDC_MAX_ENTRY);
    }
    return FCIDC_OK;
}

/* A counting sort; values are fewer than rows. */
static fcidc_status order_by_value(fcidc_matrix *matrix, fcidc_error *error)
{
    const size_t value_count =
        matrix->function != NULL ? fcidc_function_value_count(matrix->function) : matrix->size;
    uint32_t *next = calloc(value_count + 1, sizeof *next);
    matrix->items = malloc(matrix->size * sizeof *matrix->items);
    if (next == NULL || matrix->items == NULL) {
        free(next);
        return FAIL_MEMORY(error);
    }
    for (size_t i = 0; i < matrix->size; i++) {
        next[matrix->values[i] + 1]++;
    }
    for (size_t value = 1; value < value_count; value++) {
        next[value] += next[value - 1];
    }
    for (uint32_t i = 0; i < matrix->size; i++) {
        matrix->items[next[matrix->values[i]]++] = i;
    }
    free(next);
    return FCIDC_OK;
}

static fcidc_status choose_representatives(fcidc_matrix *matrix, fcidc_error *error)
{
    matrix->size = fcidc_function_value_count(matrix->function);
    matrix->items = malloc(matrix->size * sizeof *matrix->items);
    if (matrix->items == NULL) {
        return FAIL_MEMORY(error);
    }
    for (uint32_t value = 0; value < matrix->size; value++) {
        matrix->items[value] =
            (uint32_t)fcidc_function_representative(matrix->function, value).bits;
    }
    return FCIDC_OK;
}

static fcidc_status set_rows(fcidc_matrix *matrix, fcidc_error *error)
{
    if (matrix->spec.over == FCIDC_OVER_MESSAGES) {
        return matrix->spec.order == FCIDC_ORDER_BY_VALUE ? order_by_value(matrix, error)
                                                          : FCIDC_OK;
    }
    /* A value with a single message is as far from the others as that message is. */
    if (matrix->spec.over == FCIDC_OVER_REPRESENTATIVES ||
        fcidc_function_value_count(matrix->function) == matrix->size) {
        return choose_representatives(matrix, error);
    }
    matrix->source = MATRIX_STORED;
    matrix->size = fcidc_function_value_count(matrix->function);
    return FCIDC_OK;
}

static fcidc_status adopt_partial(fcidc_matrix *matrix, fcidc_error *error)
{
    const fcidc_code *const code = matrix->spec.code;
    const bool by_class = matrix->source == MATRIX_STORED;
    bool *const filled = calloc(fcidc_code_rows(code), sizeof *filled); /* by item */
    matrix->words = matrix->padded = calloc(fcidc_code_rows(code), sizeof *matrix->padded);
    matrix->empty = matrix_shows_code(matrix) ? calloc(matrix->size, sizeof *matrix->empty) : NULL;
    if (filled == NULL || matrix->padded == NULL ||
        (matrix_shows_code(matrix) && matrix->empty == NULL)) {
        free(filled);
        return FAIL_MEMORY(error);
    }
    /* Kernels compute every entry, and rely on each word beginning with its message. */
    for (uint64_t x = 0; x < fcidc_code_rows(code); x++) {
        matrix->padded[x] = x << matrix->r * matrix->alphabet->width;
    }
    for (size_t i = 0; i < fcidc_code_size(code); i++) {
        const size_t x = fcidc_code_row_of(code, i);
        matrix->padded[x] = fcidc_code_words(code)[i];
        filled[by_class ? matrix->values[x] : x] = true;
    }
    for (size_t row = 0; matrix->empty != NULL && row < matrix->size; row++) {
        matrix->empty[row] = !filled[matrix_item_at(matrix, row)];
    }
    free(filled);
    return FCIDC_OK;
}

fcidc_status matrix_prepare(const fcidc_matrix_spec *spec, fcidc_matrix **matrix,
                            fcidc_error *error)
{
    TRY(check_spec(spec, error));
    const fcidc_alphabet *alphabet = spec->code != NULL ? fcidc_code_alphabet(spec->code)
                                                        : fcidc_function_alphabet(spec->function);
    fcidc_matrix *made = matrix_allocate(alphabet, MATRIX_OF_PAIRS, 0);
    if (made == NULL) {
        return FAIL_MEMORY(error);
    }
    adopt_spec(made, spec);
    fcidc_status status = set_range(made, error);
    if (status == FCIDC_OK) {
        status = set_rows(made, error);
    }
    if (status == FCIDC_OK && spec->function != NULL && spec->code != NULL &&
        fcidc_code_partial_of(spec->code) != NULL) {
        status = adopt_partial(made, error);
    }
    if (status != FCIDC_OK) {
        fcidc_matrix_release(made);
        return status;
    }
    *matrix = made;
    return FCIDC_OK;
}

fcidc_status matrix_behind_values(const fcidc_matrix *matrix, fcidc_matrix **messages,
                                  fcidc_error *error)
{
    fcidc_matrix_spec spec = matrix->spec;
    spec.over = FCIDC_OVER_MESSAGES;
    spec.order = FCIDC_ORDER_BY_VALUE;
    TRY(matrix_prepare(&spec, messages, error));
    (*messages)->path = matrix->path;
    return FCIDC_OK;
}

fcidc_matrix *fcidc_matrix_retain(const fcidc_matrix *matrix)
{
    return refcount_retain(matrix);
}

void fcidc_matrix_release(fcidc_matrix *matrix)
{
    if (!refcount_release(matrix)) {
        return;
    }
    if (matrix->losses != NULL) {
        fcidc_matrix *const view = matrix;
        matrix = view->losses;
        free(view);
        if (!refcount_release(matrix)) {
            return;
        }
    }
    fcidc_function_release((fcidc_function *)matrix->spec.function);
    fcidc_code_release((fcidc_code *)matrix->spec.code);
    for (size_t i = 0; matrix->labels != NULL && i < matrix->size; i++) {
        free(matrix->labels[i]);
    }
    free(matrix->labels);
    free(matrix->items);
    free(matrix->padded);
    free(matrix->empty);
    free(matrix->levels);
    free(matrix->apart);
    free(matrix->severities);
    free(matrix);
}

const fcidc_alphabet *fcidc_matrix_alphabet(const fcidc_matrix *matrix)
{
    return matrix->alphabet;
}

size_t fcidc_matrix_size(const fcidc_matrix *matrix)
{
    return matrix->size;
}

const fcidc_matrix_spec *fcidc_matrix_spec_of(const fcidc_matrix *matrix)
{
    return matrix->has_spec ? &matrix->spec : NULL;
}

void fcidc_matrix_range(const fcidc_matrix *matrix, int *low, int *high)
{
    *low = matrix_entry_of(matrix, 0);
    *high = matrix_entry_of(matrix, matrix->top);
}

size_t fcidc_matrix_item(const fcidc_matrix *matrix, size_t row)
{
    const size_t item = matrix_item_at(matrix, row);
    return matrix->spec.over == FCIDC_OVER_VALUES && matrix->source == MATRIX_OF_PAIRS
               ? matrix->values[item]
               : item;
}

fcidc_label fcidc_matrix_label(const fcidc_matrix *matrix, size_t row)
{
    const size_t item = fcidc_matrix_item(matrix, row);
    if (matrix->spec.over == FCIDC_OVER_VALUES) {
        return fcidc_function_label(matrix->function, (uint32_t)item);
    }
    fcidc_label label;
    if (matrix->has_spec) {
        const fcidc_word word = matrix->function != NULL
                                    ? (fcidc_word){item, matrix->k}
                                    : fcidc_code_word(matrix->spec.code, item).word;
        snprintf(label.text, sizeof label.text, "%s",
                 fcidc_word_format_in(matrix->alphabet, word).text);
    } else if (matrix->labels != NULL) {
        snprintf(label.text, sizeof label.text, "%s", matrix->labels[row]);
    } else {
        snprintf(label.text, sizeof label.text, "%zu", row + 1);
    }
    return label;
}

/* Rows ascend by this. */
static uint64_t sort_key(const fcidc_matrix *matrix, size_t message)
{
    if (matrix->spec.over != FCIDC_OVER_MESSAGES) {
        return matrix->values[message];
    }
    const uint64_t value = matrix->spec.order == FCIDC_ORDER_BY_VALUE ? matrix->values[message] : 0;
    return value << 32 | message;
}

size_t fcidc_matrix_row_of(const fcidc_matrix *matrix, size_t message)
{
    if (matrix->items == NULL) {
        return matrix->spec.over != FCIDC_OVER_MESSAGES ? matrix->values[message] : message;
    }
    const uint64_t key = sort_key(matrix, message);
    size_t low = 0;
    for (size_t high = matrix->size; low < high;) {
        const size_t middle = low + (high - low) / 2;
        const uint32_t item = matrix->items[middle];
        if ((matrix->source == MATRIX_STORED ? item : sort_key(matrix, item)) < key) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}
