/* Making and reading codes: systematic ones, lists of words, and partial ones; and their
 * fingerprints. */
#include "core/code/code.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/code/length.h"
#include "core/metric/bits.h"
#include "core/metric/word.h"
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Gives the caller a code that was filled in with `status`, or frees it after a failure. */
static fcidc_status hand_over(fcidc_status status, fcidc_code *made, fcidc_code **code)
{
    if (status == FCIDC_OK) {
        *code = made;
    } else {
        fcidc_code_release(made);
    }
    return status;
}

/* A code with room for its words; NULL if memory runs out. */
static fcidc_code *code_allocate(const fcidc_alphabet *alphabet, size_t size, unsigned length,
                                 unsigned split)
{
    fcidc_code *code = calloc(1, sizeof *code);
    uint64_t *words = malloc(MAX_OF(size, 1) * sizeof *words);
    if (code == NULL || words == NULL) {
        free(code);
        free(words);
        return NULL;
    }
    code->alphabet = alphabet_for_handle(alphabet);
    code->size = size;
    code->length = length;
    code->split = split;
    code->words = words;
    return code;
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
    return hand_over(status, made, code);
}

fcidc_code *fcidc_code_retain(const fcidc_code *code)
{
    return refcount_retain(code);
}

void fcidc_code_release(fcidc_code *code)
{
    if (!refcount_release(code)) {
        return;
    }
    if (code->base == NULL) {
        free(code->words);
        free(code->places);
        value_set_free(&code->labels);
        free(code->ascending);
    }
    fcidc_function_release(code->function);
    fcidc_function_release(code->partial_of);
    fcidc_code_release(code->base);
    free(code);
}

fcidc_status fcidc_code_under(const fcidc_code *code, const fcidc_metric *metric, fcidc_code **same,
                              fcidc_error *error)
{
    const fcidc_alphabet *const alphabet = fcidc_alphabet_under(code->alphabet, metric);
    if (code->alphabet != alphabet && code->base != NULL) {
        code = code->base;
    }
    if (code->alphabet == alphabet) {
        *same = fcidc_code_retain(code);
        return FCIDC_OK;
    }
    fcidc_code *const view = refcount_copy(code, sizeof *code);
    if (view == NULL) {
        return FAIL_MEMORY(error);
    }
    view->base = fcidc_code_retain(code);
    view->alphabet = alphabet;
    view->function = view->partial_of = NULL;
    fcidc_status status = FCIDC_OK;
    if (code->function != NULL) {
        status = fcidc_function_under(code->function, metric, &view->function, error);
    } else if (code->partial_of != NULL) {
        status = fcidc_function_under(code->partial_of, metric, &view->partial_of, error);
    }
    return hand_over(status, view, same);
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

/* Systematic codes, and partial ones, in which only some messages have a word. */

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

/* Here `filled` may also be NULL, for every message. */
fcidc_status fcidc_code_partial(const fcidc_function *function, unsigned r,
                                const uint64_t *redundancy, const bool *filled, fcidc_code **code,
                                fcidc_error *error)
{
    const unsigned k = fcidc_function_k(function);
    const fcidc_alphabet *alphabet = fcidc_function_alphabet(function);
    const size_t rows = fcidc_function_size(function);
    TRY(code_check_length_in(alphabet, k, r, error));
    size_t size = 0;
    for (uint64_t x = 0; x < rows; x++) {
        const bool has_word = filled == NULL || filled[x];
        if (has_word && redundancy[x] > bits_mask(r * alphabet->width)) {
            return FAIL(error, FCIDC_BAD_INPUT, "the redundancy of %s has more than %u %s",
                        message_text(alphabet, x, k).text, r, alphabet->units);
        }
        size += has_word;
    }
    fcidc_code *const made = code_allocate(alphabet, size, k + r, k);
    if (made == NULL) {
        return FAIL_MEMORY(error);
    }
    for (uint64_t x = 0, i = 0; i < size; x++) {
        if (filled == NULL || filled[x]) {
            made->words[i++] = x << r * alphabet->width | redundancy[x];
        }
    }
    if (size == rows) {
        made->function = fcidc_function_retain(function);
        return hand_over(FCIDC_OK, made, code);
    }
    made->missing = rows - size;
    made->partial_of = fcidc_function_retain(function);
    return hand_over(number_values(made, error), made, code);
}

fcidc_status fcidc_code_new(const fcidc_function *function, unsigned r, const uint64_t *redundancy,
                            fcidc_code **code, fcidc_error *error)
{
    return fcidc_code_partial(function, r, redundancy, NULL, code, error);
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
        words[x] = i < code->size ? code_redundancy(code, i).bits : redundancy.bits;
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

uint64_t fingerprint_term(const char *label, uint64_t word)
{
    uint64_t hash = 0;
    for (; *label != '\0'; label++) {
        hash = fingerprint_mix(hash, (unsigned char)*label);
    }
    return fingerprint_mix(hash, word);
}

fcidc_fingerprint fingerprint_finish(const fcidc_alphabet *alphabet, uint64_t sum, size_t length,
                                     unsigned r)
{
    const uint64_t hash = fingerprint_mix(fingerprint_mix(sum + alphabet->kind, length), r);
    fcidc_fingerprint fingerprint;
    snprintf(fingerprint.text, sizeof fingerprint.text, "%012" PRIx64, hash >> 16);
    return fingerprint;
}

fcidc_fingerprint fcidc_code_fingerprint(const fcidc_code *code)
{
    const uint64_t *words = fcidc_code_words(code);
    const uint32_t *values = fcidc_code_values(code);
    uint64_t sum = 0;
    for (size_t i = 0; i < fcidc_code_size(code); i++) {
        sum += fingerprint_term(fcidc_code_label(code, values[i]).text, words[i]);
    }
    return fingerprint_finish(fcidc_code_alphabet(code), sum, fcidc_code_length(code),
                              fcidc_code_r(code));
}
