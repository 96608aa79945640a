#include "core/code/code.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/code/length.h"
#include "core/metric/bits.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

fcidc_code *code_allocate(const fcidc_alphabet *alphabet, size_t size, unsigned length,
                          unsigned split)
{
    fcidc_code *code = calloc(1, sizeof *code);
    uint64_t *words = malloc(MAX_OF(size, 1) * sizeof *words);
    if (code == NULL || words == NULL) {
        free(code);
        free(words);
        return NULL;
    }
    code->alphabet = fcidc_alphabet_of(alphabet->kind);
    code->size = size;
    code->length = length;
    code->split = split;
    code->words = words;
    return code;
}

fcidc_status code_check_redundancy(const fcidc_function *function, unsigned r,
                                   const uint64_t *redundancy, const bool *filled,
                                   fcidc_error *error)
{
    const fcidc_alphabet *alphabet = fcidc_function_alphabet(function);
    const unsigned k = fcidc_function_k(function);
    TRY(code_check_length_in(alphabet, k, r, error));
    for (uint64_t x = 0, size = fcidc_function_size(function); x < size; x++) {
        if ((filled == NULL || filled[x]) && redundancy[x] > bits_mask(r * alphabet->width)) {
            return FAIL(error, FCIDC_BAD_INPUT, "the redundancy of %s has more than %u %s",
                        fcidc_word_format_in(alphabet, (fcidc_word){x, k}).text, r,
                        alphabet->units);
        }
    }
    return FCIDC_OK;
}

fcidc_status fcidc_code_new(const fcidc_function *function, unsigned r, const uint64_t *redundancy,
                            fcidc_code **code, fcidc_error *error)
{
    const unsigned k = fcidc_function_k(function);
    const fcidc_alphabet *alphabet = fcidc_function_alphabet(function);
    TRY(code_check_redundancy(function, r, redundancy, NULL, error));
    fcidc_code *made = code_allocate(alphabet, fcidc_function_size(function), k + r, k);
    if (made == NULL) {
        return FAIL_MEMORY(error);
    }
    for (uint64_t x = 0; x < made->size; x++) {
        made->words[x] = x << r * alphabet->width | redundancy[x];
    }
    made->function = fcidc_function_retain(function);
    *code = made;
    return FCIDC_OK;
}

typedef struct {
    uint64_t word;
    uint32_t index;
} listed_word;

static int compare_listed(const void *left, const void *right)
{
    const listed_word *a = left;
    const listed_word *b = right;
    if (a->word != b->word) {
        return a->word < b->word ? -1 : 1;
    }
    return (a->index > b->index) - (a->index < b->index);
}

/* A word listed twice gets two values, so that the verifier reports it. */
static fcidc_status value_by_word(fcidc_code *code, fcidc_error *error)
{
    listed_word *sorted = malloc(code->size * sizeof *sorted);
    code->places = malloc(code->size * sizeof *code->places);
    code->ascending = malloc(code->size * sizeof *code->ascending);
    if (sorted == NULL || code->places == NULL || code->ascending == NULL) {
        free(sorted);
        return FAIL_MEMORY(error);
    }
    for (uint32_t i = 0; i < code->size; i++) {
        sorted[i] = (listed_word){code->words[i], i};
    }
    qsort(sorted, code->size, sizeof *sorted, compare_listed);
    for (uint32_t place = 0; place < code->size; place++) {
        code->ascending[place] = sorted[place].index;
        code->places[sorted[place].index] = place;
    }
    free(sorted);
    return FCIDC_OK;
}

/* Makes the code systematic if every message occurs once. */
static fcidc_status value_by_message(fcidc_code *code, const uint64_t *words,
                                     const char *const *values, fcidc_error *error)
{
    const unsigned k = code->split;
    if (k == 0 || k > code->alphabet->max_k || code->size != fcidc_word_count(code->alphabet, k)) {
        return FCIDC_OK;
    }
    const char **table = calloc(code->size, sizeof *table);
    if (table == NULL) {
        return FAIL_MEMORY(error);
    }
    const unsigned tail = (code->length - k) * code->alphabet->width;
    size_t distinct = 0;
    for (; distinct < code->size && table[words[distinct] >> tail] == NULL; distinct++) {
        table[words[distinct] >> tail] = values[distinct];
    }
    fcidc_status status = FCIDC_OK;
    if (distinct == code->size) {
        for (size_t i = 0; i < code->size; i++) {
            code->words[words[i] >> tail] = words[i];
        }
        status =
            fcidc_function_from_table_in(code->alphabet, "code", k, table, &code->function, error);
    }
    free(table);
    return status;
}

static fcidc_status value_by_text(fcidc_code *code, const uint64_t *words,
                                  const char *const *values, fcidc_error *error)
{
    TRY(value_by_message(code, words, values, error));
    if (code->function != NULL) {
        return FCIDC_OK;
    }
    code->places = malloc(code->size * sizeof *code->places);
    if (code->places == NULL) {
        return FAIL_MEMORY(error);
    }
    return value_set_from_texts(values, (uint32_t)code->size, code->places, &code->labels, error);
}

fcidc_status fcidc_code_from_words_in(const fcidc_alphabet *alphabet, const uint64_t *words,
                                      const char *const *values, size_t size, unsigned length,
                                      unsigned split, fcidc_code **code, fcidc_error *error)
{
    TRY(number_check("the length of a codeword", length, 1, alphabet->max_length, error));
    TRY(number_check("the length of the message", split, 0, length, error));
    if (size == 0) {
        return FAIL(error, FCIDC_BAD_INPUT, "a code needs at least one word");
    }
    if (size > FCIDC_MAX_CODE_SIZE) {
        return FAIL(error, FCIDC_PAST_LIMIT, "a code may have at most %d words, not %zu",
                    FCIDC_MAX_CODE_SIZE, size);
    }
    for (size_t i = 0; i < size; i++) {
        if (words[i] > bits_mask(length * alphabet->width)) {
            return FAIL(error, FCIDC_BAD_INPUT, "word %zu has more than %u %s", i + 1, length,
                        alphabet->units);
        }
    }
    fcidc_code *made = code_allocate(alphabet, size, length, split);
    if (made == NULL) {
        return FAIL_MEMORY(error);
    }
    memcpy(made->words, words, size * sizeof *words);
    const fcidc_status status =
        values == NULL ? value_by_word(made, error) : value_by_text(made, words, values, error);
    if (status != FCIDC_OK) {
        fcidc_code_release(made);
        return status;
    }
    *code = made;
    return FCIDC_OK;
}

fcidc_code *fcidc_code_retain(const fcidc_code *code)
{
    return refcount_retain(code);
}

void fcidc_code_release(fcidc_code *code)
{
    if (refcount_release(code)) {
        fcidc_function_release(code->function);
        fcidc_function_release(code->partial_of);
        free(code->words);
        free(code->places);
        value_set_free(&code->labels);
        free(code->ascending);
        free(code);
    }
}

const fcidc_alphabet *fcidc_code_alphabet(const fcidc_code *code)
{
    return code->alphabet;
}

size_t fcidc_code_size(const fcidc_code *code)
{
    return code->size;
}

unsigned fcidc_code_length(const fcidc_code *code)
{
    return code->length;
}

unsigned fcidc_code_r(const fcidc_code *code)
{
    return code->length - code->split;
}

const fcidc_function *fcidc_code_function(const fcidc_code *code)
{
    return code->function;
}

fcidc_blocks fcidc_code_word(const fcidc_code *code, size_t index)
{
    return (fcidc_blocks){{code->words[index], code->length}, code->split};
}

const uint64_t *fcidc_code_words(const fcidc_code *code)
{
    return code->words;
}

const uint32_t *fcidc_code_values(const fcidc_code *code)
{
    return code->function != NULL ? fcidc_function_values(code->function) : code->places;
}

fcidc_label fcidc_code_label(const fcidc_code *code, uint32_t value)
{
    if (code->function != NULL) {
        return fcidc_function_label(code->function, value);
    }
    if (code->partial_of != NULL) {
        return fcidc_function_label(code->partial_of, code->ascending[value]);
    }
    if (code->ascending == NULL) {
        return value_set_label(&code->labels, value);
    }
    fcidc_label label;
    const fcidc_word word = fcidc_code_word(code, code->ascending[value]).word;
    snprintf(label.text, sizeof label.text, "%s", fcidc_word_format_in(code->alphabet, word).text);
    return label;
}
