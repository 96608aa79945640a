/* Making and freeing matrices of every source, and what their rows stand for. */
#include "core/matrix/matrix.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/metric/word.h"
#include <fcidc/matrix.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The names of the kinds of matrix, of what they range over, and of their orders. */

const fcidc_choice *fcidc_matrix_kind_choice(size_t index)
{
    static const fcidc_choice kinds[] = {
        {"distance", "the insertions and deletions that turn one message into the other"},
        {"type1", "the distance redundancies need if nothing is lost across the blocks"},
        {"type2", "the distance between redundancies that is enough whatever is lost"},
        {"encoded", "the distance between the two codewords"},
        {"loss", "the distance lost by matching a message with the other's redundancy"},
        {"slack", "the distance between the two codewords, less the 2t + 2 required"},
    };
    return index < COUNT_OF(kinds) ? &kinds[index] : NULL;
}

const fcidc_choice *fcidc_matrix_over_choice(size_t index)
{
    static const fcidc_choice ranges[] = {
        {"messages", "a row for each message"},
        {"values", "a row for each value; an entry is the worst pair of messages"},
        {"representatives", "a row for one chosen message of each value"},
    };
    return index < COUNT_OF(ranges) ? &ranges[index] : NULL;
}

const fcidc_choice *fcidc_matrix_order_choice(size_t index)
{
    static const fcidc_choice orders[] = {
        {"counting", "messages in counting order"},
        {"value", "messages grouped by their value, in ascending order"},
    };
    return index < COUNT_OF(orders) ? &orders[index] : NULL;
}

bool fcidc_matrix_needs_code(fcidc_matrix_kind kind)
{
    return kind == FCIDC_MATRIX_ENCODED || kind == FCIDC_MATRIX_LOSS || kind == FCIDC_MATRIX_SLACK;
}

/* Matrices made from a function or a code, and what their rows stand for. */

/* A matrix with no entries yet; NULL if memory runs out. */
static fcidc_matrix *matrix_allocate(const fcidc_alphabet *alphabet, matrix_source source,
                                     size_t size)
{
    fcidc_matrix *matrix = calloc(1, sizeof *matrix);
    if (matrix != NULL) {
        matrix->alphabet = alphabet_for_handle(alphabet);
        matrix->step = (uint8_t)fcidc_alphabet_metric(alphabet)->step;
        matrix->source = source;
        matrix->size = size;
        matrix->path = vector_best();
    }
    return matrix;
}

fcidc_status matrix_hand_over(fcidc_status status, fcidc_matrix *made, fcidc_matrix **matrix)
{
    if (status == FCIDC_OK) {
        *matrix = made;
    } else {
        fcidc_matrix_release(made);
    }
    return status;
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
         fcidc_function_alphabet(encoded)->kind != fcidc_function_alphabet(spec->function)->kind ||
         fcidc_function_k(encoded) != fcidc_function_k(spec->function))) {
        return FAIL(
            error, FCIDC_BAD_INPUT, "the code does not have one word for each message of %u %s",
            fcidc_function_k(spec->function), fcidc_function_alphabet(spec->function)->units);
    }
    if (spec->function != NULL && fcidc_alphabet_metric(fcidc_function_alphabet(spec->function)) !=
                                      fcidc_alphabet_metric(fcidc_code_alphabet(spec->code))) {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "the code and the function are under different metrics");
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
    matrix->confusable = (uint8_t)fcidc_confusable_unmatched(matrix->alphabet, spec->t);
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
    case FCIDC_MATRIX_LOSS: /* Lemma 3.15 */
        matrix->top = alphabet_is_insdel(matrix->alphabet) ? (uint8_t)MIN_OF(k, matrix->r) : 0;
        break;
    default:
        matrix->top = (uint8_t)(k + matrix->r);
    }
    if (matrix->spec.kind == FCIDC_MATRIX_SLACK) {
        matrix->offset = -(int)fcidc_distance_needed_in(matrix->alphabet, matrix->spec.t);
    }
    if (matrix->step * matrix->top > FCIDC_MAX_ENTRY) {
        return FAIL(error, FCIDC_PAST_LIMIT,
                    "type 2 entries for messages of %u bits can reach %d; the limit is %d", k,
                    matrix->step * matrix->top, FCIDC_MAX_ENTRY);
    }
    return FCIDC_OK;
}

/* A list of words has at most as many values as rows. */
static fcidc_status order_by_value(fcidc_matrix *matrix, fcidc_error *error)
{
    const size_t value_count =
        matrix->function != NULL ? fcidc_function_value_count(matrix->function) : matrix->size;
    uint32_t *starts = calloc(value_count + 1, sizeof *starts);
    matrix->items = malloc(matrix->size * sizeof *matrix->items);
    if (starts == NULL || matrix->items == NULL) {
        free(starts);
        return FAIL_MEMORY(error);
    }
    number_group(matrix->values, (uint32_t)matrix->size, (uint32_t)value_count, starts,
                 matrix->items);
    free(starts);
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

/* Gives every message a word, with zeros where a partial code has none, and marks those rows. */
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
    return matrix_hand_over(status, made, matrix);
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

/* The key by which the rows are sorted. */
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

/* Matrices of requirements that the caller gives. */

static fcidc_status check_size(size_t size, fcidc_error *error)
{
    return number_check("the number of rows", size, 1, FCIDC_MAX_CODE_SIZE, error);
}

static uint8_t level_rounded_up(const fcidc_matrix *matrix, unsigned entry)
{
    return (uint8_t)((entry + matrix->step - 1) / matrix->step);
}

/* No words are farther apart. */
static unsigned most_required(const fcidc_alphabet *alphabet)
{
    return fcidc_alphabet_metric(alphabet)->step * FCIDC_MAX_LENGTH;
}

static fcidc_status check_entries(size_t size, int most, const uint8_t *entries, fcidc_error *error)
{
    for (size_t i = 0; i < size; i++) {
        if (entries[i * size + i] != 0) {
            return FAIL(error, FCIDC_BAD_INPUT,
                        "entry (%zu, %zu) is %d, but the diagonal must be 0", i + 1, i + 1,
                        entries[i * size + i]);
        }
        for (size_t j = i + 1; j < size; j++) {
            const int above = entries[i * size + j];
            const int below = entries[j * size + i];
            if (above != below) {
                return FAIL(error, FCIDC_BAD_INPUT,
                            "the matrix is not symmetric: entry (%zu, %zu) is %d, but (%zu, %zu) "
                            "is %d",
                            i + 1, j + 1, above, j + 1, i + 1, below);
            }
            if (above > most) {
                return FAIL(error, FCIDC_BAD_INPUT, "entry (%zu, %zu) is %d; allowed: 0 to %d",
                            i + 1, j + 1, above, most);
            }
        }
    }
    return FCIDC_OK;
}

static fcidc_status check_labels(size_t size, const char *const *labels, fcidc_error *error)
{
    for (size_t i = 0; labels != NULL && i < size; i++) {
        if (strlen(labels[i]) > FCIDC_MAX_LABEL) {
            return FAIL(error, FCIDC_PAST_LIMIT,
                        "the label of row %zu has %zu bytes; the limit is %d", i + 1,
                        strlen(labels[i]), FCIDC_MAX_LABEL);
        }
    }
    return FCIDC_OK;
}

static bool copy_entries(fcidc_matrix *matrix, const uint8_t *entries)
{
    const size_t count = matrix->size * matrix->size;
    matrix->levels = malloc(MAX_OF(count, 1));
    for (size_t i = 0; matrix->levels != NULL && i < count; i++) {
        matrix->levels[i] = level_rounded_up(matrix, entries[i]);
        matrix->top = MAX_OF(matrix->top, matrix->levels[i]);
    }
    return matrix->levels != NULL;
}

static bool copy_labels(fcidc_matrix *matrix, const char *const *labels)
{
    matrix->labels = calloc(matrix->size, sizeof *matrix->labels);
    bool copied = matrix->labels != NULL;
    for (size_t i = 0; copied && i < matrix->size; i++) {
        matrix->labels[i] = strdup(labels[i]);
        copied = matrix->labels[i] != NULL;
    }
    return copied;
}

fcidc_status fcidc_matrix_from_entries_in(const fcidc_alphabet *alphabet, size_t size,
                                          const uint8_t *entries, const char *const *labels,
                                          fcidc_matrix **matrix, fcidc_error *error)
{
    TRY(check_size(size, error));
    TRY(check_entries(size, (int)most_required(alphabet), entries, error));
    TRY(check_labels(size, labels, error));
    fcidc_matrix *made = matrix_allocate(alphabet, MATRIX_STORED, size);
    if (made == NULL || !copy_entries(made, entries) ||
        (labels != NULL && !copy_labels(made, labels))) {
        fcidc_matrix_release(made);
        return FAIL_MEMORY(error);
    }
    *matrix = made;
    return FCIDC_OK;
}

fcidc_status fcidc_matrix_uniform_in(const fcidc_alphabet *alphabet, size_t size, unsigned distance,
                                     fcidc_matrix **matrix, fcidc_error *error)
{
    TRY(check_size(size, error));
    TRY(number_check("the distance", distance, 0, most_required(alphabet), error));
    fcidc_matrix *made = matrix_allocate(alphabet, MATRIX_UNIFORM, size);
    if (made == NULL) {
        return FAIL_MEMORY(error);
    }
    made->top = level_rounded_up(made, distance);
    *matrix = made;
    return FCIDC_OK;
}

bool fcidc_matrix_is_uniform(const fcidc_matrix *matrix, unsigned *distance)
{
    if (matrix->source == MATRIX_UNIFORM) {
        *distance = (unsigned)matrix_entry_of(matrix, matrix->top);
    }
    return matrix->source == MATRIX_UNIFORM;
}

/* Matrices of a partial code, in which the rows of messages without a word are empty. */

bool fcidc_matrix_is_empty(const fcidc_matrix *matrix, size_t row)
{
    return matrix_is_empty(matrix, row);
}

/* The entries of a stored plane that lie in the rows and columns of `kept`. */
static uint8_t *select_entries(const uint8_t *plane, size_t size, const fcidc_matrix *kept)
{
    uint8_t *const selected = malloc(kept->size * kept->size);
    for (size_t i = 0; selected != NULL && i < kept->size * kept->size; i++) {
        selected[i] = plane[kept->items[i / kept->size] * size + kept->items[i % kept->size]];
    }
    return selected;
}

static fcidc_status keep_filled(const fcidc_matrix *matrix, fcidc_matrix *kept, fcidc_error *error)
{
    free(kept->items);
    free(kept->empty);
    kept->empty = NULL;
    kept->items = calloc(matrix->size, sizeof *kept->items);
    if (kept->items == NULL) {
        return FAIL_MEMORY(error);
    }
    kept->size = 0;
    for (size_t row = 0; row < matrix->size; row++) {
        if (!matrix->empty[row]) {
            kept->items[kept->size++] = (uint32_t)matrix_item_at(matrix, row);
        }
    }
    if (kept->size == 0) {
        return FAIL(error, FCIDC_BAD_INPUT, "no row of this matrix has a word yet");
    }
    if (matrix->source != MATRIX_STORED) {
        return FCIDC_OK;
    }
    kept->levels = select_entries(matrix->levels, matrix->size, kept);
    if (matrix->apart != NULL) {
        kept->apart = select_entries(matrix->apart, matrix->size, kept);
        kept->severities = select_entries(matrix->severities, matrix->size, kept);
    }
    return kept->levels == NULL ||
                   (matrix->apart != NULL && (kept->apart == NULL || kept->severities == NULL))
               ? FAIL_MEMORY(error)
               : FCIDC_OK;
}

fcidc_status fcidc_matrix_without_empty(const fcidc_matrix *matrix, fcidc_matrix **filled,
                                        fcidc_error *error)
{
    if (matrix->empty == NULL) {
        *filled = fcidc_matrix_retain(matrix);
        return FCIDC_OK;
    }
    fcidc_matrix *kept = NULL;
    TRY(matrix_prepare(&matrix->spec, &kept, error));
    return matrix_hand_over(keep_filled(matrix, kept, error), kept, filled);
}

/* The view shares the arrays of `losses`. block.c and entry.c compute the severities. */
fcidc_status fcidc_matrix_severities(const fcidc_matrix *losses, fcidc_matrix **severities,
                                     fcidc_error *error)
{
    if (!losses->has_spec || losses->spec.kind != FCIDC_MATRIX_LOSS || losses->losses != NULL) {
        return FAIL(error, FCIDC_BAD_INPUT, "only a matrix of losses has severities");
    }
    fcidc_matrix *const view = refcount_copy(losses, sizeof *losses);
    if (view == NULL) {
        return FAIL_MEMORY(error);
    }
    view->losses = fcidc_matrix_retain(losses);
    view->levels = losses->severities;
    view->top = (uint8_t)(losses->top + FCIDC_FATAL / losses->step);
    *severities = view;
    return FCIDC_OK;
}
