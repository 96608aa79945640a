/* Codes in which only some messages have a word. */
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/code/code.h"
#include "core/metric/bits.h"

#include <stdlib.h>

/* As in any list, only the values that occur are numbered. */
static fcidc_status number_values(fcidc_code *code, fcidc_error *error)
{
    const uint32_t *const values = fcidc_function_values(code->partial_of);
    const uint32_t value_count = fcidc_function_value_count(code->partial_of);
    uint32_t *const place = calloc(value_count, sizeof *place);
    code->places = malloc(MAX_OF(code->size, 1) * sizeof *code->places);
    code->ascending = malloc(MAX_OF(code->size, 1) * sizeof *code->ascending);
    if (place == NULL || code->places == NULL || code->ascending == NULL) {
        free(place);
        return FAIL_MEMORY(error);
    }
    for (size_t i = 0; i < code->size; i++) {
        place[values[fcidc_code_row_of(code, i)]] = 1;
    }
    uint32_t used = 0;
    for (uint32_t value = 0; value < value_count; value++) {
        if (place[value] != 0) {
            code->ascending[used] = value;
            place[value] = used++;
        }
    }
    for (size_t i = 0; i < code->size; i++) {
        code->places[i] = place[values[fcidc_code_row_of(code, i)]];
    }
    free(place);
    return FCIDC_OK;
}

fcidc_status fcidc_code_partial(const fcidc_function *function, unsigned r,
                                const uint64_t *redundancy, const bool *filled, fcidc_code **code,
                                fcidc_error *error)
{
    const unsigned k = fcidc_function_k(function);
    const fcidc_alphabet *alphabet = fcidc_function_alphabet(function);
    const size_t rows = fcidc_function_size(function);
    size_t size = 0;
    for (size_t x = 0; x < rows; x++) {
        size += filled[x];
    }
    if (size == rows) {
        return fcidc_code_new(function, r, redundancy, code, error);
    }
    TRY(code_check_redundancy(function, r, redundancy, filled, error));
    fcidc_code *const made = code_allocate(alphabet, size, k + r, k);
    if (made == NULL) {
        return FAIL_MEMORY(error);
    }
    made->missing = rows - size;
    made->partial_of = fcidc_function_retain(function);
    for (uint64_t x = 0, i = 0; i < size; x++) {
        if (filled[x]) {
            made->words[i++] = x << r * alphabet->width | redundancy[x];
        }
    }
    const fcidc_status status = number_values(made, error);
    if (status != FCIDC_OK) {
        fcidc_code_release(made);
        return status;
    }
    *code = made;
    return FCIDC_OK;
}

fcidc_status code_from_source(const fcidc_function *function, unsigned r, redundancy_source *source,
                              const void *user, fcidc_code **code, fcidc_error *error)
{
    const size_t rows = fcidc_function_size(function);
    uint64_t *const redundancy = calloc(rows, sizeof *redundancy);
    bool *const filled = calloc(rows, sizeof *filled);
    const bool room = redundancy != NULL && filled != NULL;
    for (size_t x = 0; room && x < rows; x++) {
        filled[x] = source(user, x, &redundancy[x]);
    }
    const fcidc_status status =
        room ? fcidc_code_partial(function, r, redundancy, filled, code, error)
             : FAIL_MEMORY(error);
    free(redundancy);
    free(filled);
    return status;
}

fcidc_status fcidc_code_assign(const fcidc_code *code, const uint32_t *messages, size_t count,
                               fcidc_word redundancy, fcidc_code **changed, fcidc_error *error)
{
    const fcidc_function *const function =
        code->function != NULL ? code->function : code->partial_of;
    const unsigned r = fcidc_code_r(code);
    const size_t rows = fcidc_code_rows(code);
    if (function == NULL) {
        return FAIL(error, FCIDC_BAD_INPUT, "a list of words has no messages to give a word to");
    }
    if (redundancy.length != r) {
        return FAIL(error, FCIDC_BAD_INPUT, "the code has r = %u, not %u", r, redundancy.length);
    }
    for (size_t i = 0; i < count; i++) {
        TRY(number_check("the message", messages[i], 0, rows - 1, error));
    }
    uint64_t *const words = calloc(rows, sizeof *words);
    bool *const filled = calloc(rows, sizeof *filled);
    if (words == NULL || filled == NULL) {
        free(words);
        free(filled);
        return FAIL_MEMORY(error);
    }
    for (size_t i = 0; i < code->size + count; i++) {
        const size_t x = i < code->size ? fcidc_code_row_of(code, i) : messages[i - code->size];
        words[x] = i < code->size ? code->words[i] & bits_mask(r * code->alphabet->width)
                                  : redundancy.bits;
        filled[x] = true;
    }
    const fcidc_status status = fcidc_code_partial(function, r, words, filled, changed, error);
    free(words);
    free(filled);
    return status;
}

fcidc_status fcidc_code_from_part(const fcidc_alphabet *alphabet, const uint64_t *words,
                                  const char *const *values, size_t size, unsigned length,
                                  unsigned split, fcidc_code **code, fcidc_error *error)
{
    TRY(number_check("k", split, 1, FCIDC_MAX_K / alphabet->width, error));
    const size_t messages = (size_t)1 << split * alphabet->width;
    TRY(number_check("the number of words", size, 1, messages, error));
    TRY(fcidc_code_from_words_in(alphabet, words, values, size, length, split, code, error));
    (*code)->missing = messages - size;
    return FCIDC_OK;
}

size_t fcidc_code_missing(const fcidc_code *code)
{
    return code->missing;
}

const fcidc_function *fcidc_code_partial_of(const fcidc_code *code)
{
    return code->partial_of;
}

size_t fcidc_code_rows(const fcidc_code *code)
{
    return code->partial_of != NULL ? fcidc_function_size(code->partial_of) : code->size;
}

size_t fcidc_code_row_of(const fcidc_code *code, size_t index)
{
    return code->partial_of != NULL
               ? (size_t)(code->words[index] >> fcidc_code_r(code) * code->alphabet->width)
               : index;
}

bool fcidc_code_find(const fcidc_code *code, size_t row, size_t *index)
{
    size_t low = 0;
    for (size_t high = code->size; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (fcidc_code_row_of(code, middle) < row) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    *index = low;
    return low < code->size && fcidc_code_row_of(code, low) == row;
}
