#include "core/schemes/scheme.h"

#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/code/code.h"
#include "core/metric/bits.h"
#include "core/metric/word.h"
#include "core/search/interval.h"

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Counted, not timed, so that a sender and a receiver find the same inner code; frozen
 * for that reason too. */
enum { QUICK_EFFORT = 60, SECOND_EFFORT = 2000 };

/* What a fcidc_scheme points into. The public struct is released, so it cannot gain these
 * fields. */
typedef struct {
    fcidc_scheme scheme;
    const fcidc_alphabet *alphabet;
    unsigned k;
    /* Only for a rule: */
    unsigned tail;
    uint8_t *entries; /* by message */
} scheme_handle;

const fcidc_alphabet *fcidc_scheme_alphabet(const fcidc_scheme *scheme)
{
    return ((const scheme_handle *)scheme)->alphabet;
}

/* A cross-block loss can take all of the messages' distance. Under substitutions there is none, and
 * messages of different values supply 1. */
unsigned fcidc_inner_distance(const fcidc_alphabet *alphabet, unsigned t)
{
    return fcidc_distance_needed_in(alphabet, t) - !alphabet_is_insdel(alphabet);
}

/* Writes an inner code that needs no search: a constant word for each colour, if there are
 * enough symbols (Cor. 7.6), or three words of bits (Cor. 7.7). Both are shortest: words are at
 * most 2r apart, and two of any three words of bits have the same majority bit, so they are at
 * most r apart. Under substitutions only the constant words serve, and words are at most r apart.
 * Returns false if there are more colours than that. */
static bool write_small_code(fcidc_scheme *scheme, unsigned t, fcidc_interval *length)
{
    const fcidc_alphabet *alphabet = fcidc_scheme_alphabet(scheme);
    const uint32_t count = scheme->colour_count;
    unsigned r =
        count > 1 ? fcidc_inner_distance(alphabet, t) / fcidc_alphabet_metric(alphabet)->step : 0;
    if (count <= alphabet->size) {
        for (unsigned colour = 0; colour < count; colour++) {
            scheme->inner[colour] = word_constant(alphabet->width, colour, r).bits;
        }
    } else if (count == 3 && alphabet_is_insdel(alphabet)) {
        r *= 2;
        scheme->inner[0] = 0;
        scheme->inner[1] = word_cyclic(1, r).bits;
        scheme->inner[2] = bits_mask(r);
    } else {
        return false;
    }
    *length = (fcidc_interval){.lower = r, .has_upper = true, .upper = r};
    return true;
}

static fcidc_status search_inner_code(fcidc_scheme *scheme, unsigned t, uint64_t effort,
                                      const fcidc_control *control, fcidc_interval *length,
                                      fcidc_error *error)
{
    const fcidc_search_options options = {.effort = effort};
    fcidc_matrix *matrix = NULL;
    TRY(fcidc_matrix_uniform_in(fcidc_scheme_alphabet(scheme), scheme->colour_count,
                                fcidc_inner_distance(fcidc_scheme_alphabet(scheme), t), &matrix,
                                error));
    const fcidc_status status =
        fcidc_search_length(matrix, 0, &options, control, length, scheme->inner, error);
    fcidc_matrix_release(matrix);
    TRY(status);
    /* A search that is stopped still returns FCIDC_OK, but its code varies from run to run, and a
     * receiver could not find the same one. */
    return control_check(control, "finding the inner code", 0, 0, error);
}

static fcidc_status explain_too_long(const fcidc_alphabet *alphabet, unsigned count,
                                     const fcidc_interval *length, const fcidc_recipe *recipe,
                                     unsigned most, fcidc_error *error)
{
    const fcidc_status status = recipe->fixed_length ? FCIDC_NO_CODE : FCIDC_PAST_LIMIT;
    char room[48];
    snprintf(room, sizeof room, "%u-%s codewords leave room for", alphabet->max_length,
             alphabet->unit);
    const char *why = recipe->fixed_length ? "r is fixed at" : room;
    const unsigned distance = fcidc_inner_distance(alphabet, recipe->t);
    if (length->lower > most) {
        return FAIL(error, status,
                    "an inner code of %u words at distance %u needs at least %u %s, and %s %u",
                    count, distance, length->lower, alphabet->units, why, most);
    }
    if (!length->has_upper) {
        return FAIL(error, status,
                    "a quick search finds no inner code of %u words at distance %u; it needs at "
                    "least %u %s, and %s %u",
                    count, distance, length->lower, alphabet->units, why, most);
    }
    return FAIL(error, status,
                "the shortest inner code found, of %u words at distance %u, has %u %s, and %s "
                "%u; only lengths below %u are ruled out",
                count, distance, length->upper, alphabet->units, why, most, length->lower);
}

static inline bool colours_are_in_range(const fcidc_scheme *scheme)
{
    uint32_t largest = 0;
    for (uint32_t value = 0; value < scheme->value_count; value++) {
        largest = MAX_OF(largest, scheme->colours[value]);
    }
    return largest < scheme->colour_count;
}

static fcidc_status add_inner_code(fcidc_scheme *scheme, unsigned k, const fcidc_recipe *recipe,
                                   const fcidc_control *control, fcidc_error *error)
{
    const fcidc_alphabet *alphabet = fcidc_scheme_alphabet(scheme);
    assert(colours_are_in_range(scheme));
    const unsigned most = recipe->fixed_length ? recipe->r : alphabet->max_length - k;
    scheme->inner = malloc(scheme->colour_count * sizeof *scheme->inner);
    if (scheme->inner == NULL) {
        return FAIL_MEMORY(error);
    }
    fcidc_interval length;
    if (!write_small_code(scheme, recipe->t, &length)) {
        TRY(search_inner_code(scheme, recipe->t, QUICK_EFFORT, control, &length, error));
    }
    if (recipe->fixed_length && length.lower <= most && !interval_reaches(&length, most)) {
        TRY(search_inner_code(scheme, recipe->t, SECOND_EFFORT, control, &length, error));
    }
    if (!interval_reaches(&length, most)) {
        return explain_too_long(alphabet, scheme->colour_count, &length, recipe, most, error);
    }
    scheme->r = length.upper;
    scheme->r_lower = length.lower;
    if (recipe->fixed_length) {
        /* Zeros at the end of every word change no distance. */
        for (uint32_t colour = 0; colour < scheme->colour_count; colour++) {
            scheme->inner[colour] <<= (most - scheme->r) * alphabet->width;
        }
        scheme->r = most;
    }
    return FCIDC_OK;
}

fcidc_status scheme_inner_code(const fcidc_alphabet *alphabet, uint32_t count,
                               const fcidc_recipe *recipe, const fcidc_control *control,
                               uint64_t *words, unsigned *r, fcidc_error *error)
{
    scheme_handle handle = {.scheme.colour_count = count, .alphabet = alphabet};
    const fcidc_status status = add_inner_code(&handle.scheme, 1, recipe, control, error);
    if (status == FCIDC_OK) {
        memcpy(words, handle.scheme.inner, count * sizeof *words);
        *r = handle.scheme.r;
    }
    free(handle.scheme.inner);
    return status;
}

/* A scheme with room for the colours of `count` values, or NULL without memory. */
static fcidc_scheme *scheme_new(const fcidc_function *function, uint32_t count)
{
    scheme_handle *handle = malloc(sizeof *handle);
    uint32_t *colours = calloc(count, sizeof *colours);
    if (handle == NULL || colours == NULL) {
        free(handle);
        free(colours);
        return NULL;
    }
    *handle = (scheme_handle){.scheme = {.value_count = count, .colours = colours},
                              .alphabet = fcidc_function_alphabet(function),
                              .k = fcidc_function_k(function)};
    return &handle->scheme;
}

fcidc_status scheme_make(colouring_method *colour, const fcidc_function *function,
                         const fcidc_recipe *recipe, const fcidc_control *control,
                         fcidc_scheme **scheme, fcidc_error *error)
{
    fcidc_scheme *made = scheme_new(function, fcidc_function_value_count(function));
    if (made == NULL) {
        return FAIL_MEMORY(error);
    }
    fcidc_status status = colour(function, recipe->t, control, made, error);
    if (status == FCIDC_OK) {
        status = add_inner_code(made, fcidc_function_k(function), recipe, control, error);
    }
    if (status != FCIDC_OK) {
        fcidc_scheme_free(made);
        return status;
    }
    *scheme = made;
    return FCIDC_OK;
}

fcidc_status scheme_of_table(const fcidc_function *function, const fcidc_rule_table *table,
                             message_entry *entry_of, const void *user, fcidc_scheme **scheme,
                             fcidc_error *error)
{
    const fcidc_alphabet *alphabet = fcidc_function_alphabet(function);
    const uint32_t count = table->modulus << table->tail * alphabet->width;
    fcidc_scheme *made = scheme_new(function, count);
    if (made == NULL) {
        return FAIL_MEMORY(error);
    }
    scheme_handle *handle = (scheme_handle *)made;
    made->r = table->r;
    made->inner = malloc(count * sizeof *made->inner);
    handle->tail = table->tail;
    handle->entries = malloc(fcidc_function_size(function));
    if (made->inner == NULL || handle->entries == NULL) {
        fcidc_scheme_free(made);
        return FAIL_MEMORY(error);
    }
    colour_in_turn(made, count, 0);
    memcpy(made->inner, table->words, count * sizeof *made->inner);
    for (uint32_t message = 0; message < fcidc_function_size(function); message++) {
        handle->entries[message] = entry_of(user, (fcidc_word){message, handle->k});
    }
    *scheme = made;
    return FCIDC_OK;
}

bool fcidc_scheme_is_rule(const fcidc_scheme *scheme)
{
    return ((const scheme_handle *)scheme)->entries != NULL;
}

uint32_t fcidc_scheme_class(const fcidc_scheme *scheme, const fcidc_function *function,
                            uint32_t message)
{
    const uint8_t *entries = ((const scheme_handle *)scheme)->entries;
    return entries != NULL ? entries[message] : fcidc_function_values(function)[message];
}

fcidc_label fcidc_scheme_label(const fcidc_scheme *scheme, const fcidc_function *function,
                               uint32_t place)
{
    const scheme_handle *handle = (const scheme_handle *)scheme;
    if (handle->entries == NULL) {
        return fcidc_function_label(function, place);
    }
    const unsigned bits = handle->tail * handle->alphabet->width;
    const fcidc_word ending = {place & bits_mask(bits), handle->tail};
    fcidc_label label;
    snprintf(label.text, sizeof label.text, "%u%s%s", place >> bits, bits > 0 ? ", …" : "",
             fcidc_word_format_in(handle->alphabet, ending).text);
    return label;
}

bool fcidc_scheme_member(const fcidc_scheme *scheme, const fcidc_function *function, uint32_t place,
                         uint32_t *message)
{
    const uint8_t *entries = ((const scheme_handle *)scheme)->entries;
    if (entries == NULL) {
        *message = (uint32_t)fcidc_function_representative(function, place).bits;
        return true;
    }
    const uint8_t *first = memchr(entries, (int)place, fcidc_function_size(function));
    if (first != NULL) {
        *message = (uint32_t)(first - entries);
    }
    return first != NULL;
}

fcidc_status fcidc_scheme_code(const fcidc_scheme *scheme, const fcidc_function *function,
                               fcidc_code **code, fcidc_error *error)
{
    return fcidc_scheme_code_so_far(scheme, function, UINT32_MAX, code, error);
}

typedef struct {
    const fcidc_scheme *scheme;
    const fcidc_function *function;
    uint32_t colours; /* that have their word */
} scheme_stage;

static bool inner_word(const void *user, size_t message, uint64_t *redundancy)
{
    const scheme_stage *stage = user;
    const uint32_t colour =
        stage->scheme
            ->colours[fcidc_scheme_class(stage->scheme, stage->function, (uint32_t)message)];
    *redundancy = stage->scheme->inner[colour];
    return colour < stage->colours;
}

fcidc_status fcidc_scheme_code_so_far(const fcidc_scheme *scheme, const fcidc_function *function,
                                      uint32_t colours, fcidc_code **code, fcidc_error *error)
{
    const scheme_handle *handle = (const scheme_handle *)scheme;
    const fcidc_metric *metric = fcidc_alphabet_metric(handle->alphabet);
    if (metric != fcidc_alphabet_metric(fcidc_function_alphabet(function))) {
        return FAIL(error, FCIDC_NOT_APPLICABLE, "the scheme is for %s only", metric->errors);
    }
    if (handle->entries != NULL && (handle->k != fcidc_function_k(function) ||
                                    handle->alphabet != fcidc_function_alphabet(function))) {
        return FAIL(error, FCIDC_BAD_INPUT, "the scheme is for messages of %u %s", handle->k,
                    handle->alphabet->units);
    }
    if (handle->entries == NULL && scheme->value_count != fcidc_function_value_count(function)) {
        return FAIL(error, FCIDC_BAD_INPUT, "the scheme is for %u values, but the function has %u",
                    scheme->value_count, fcidc_function_value_count(function));
    }
    const scheme_stage stage = {scheme, function, colours};
    return code_from_source(function, scheme->r, inner_word, &stage, code, error);
}

void fcidc_scheme_free(fcidc_scheme *scheme)
{
    if (scheme != NULL) {
        free(scheme->colours);
        free(scheme->inner);
        free(((scheme_handle *)scheme)->entries);
        free(scheme);
    }
}
