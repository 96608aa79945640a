#include "core/function/value_set.h"

#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"

#include <assert.h>
#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { DIGIT_BITS = 11, DIGITS = 1 << DIGIT_BITS };

static size_t digit_of(int64_t item, int64_t least, unsigned shift)
{
    return (((uint64_t)item - (uint64_t)least) >> shift) % DIGITS;
}

static void sort_by_digit(const int64_t *items, uint32_t size, int64_t least, unsigned shift,
                          const uint32_t *from, uint32_t *to)
{
    uint32_t start[DIGITS + 1] = {0};
    for (uint32_t i = 0; i < size; i++) {
        start[digit_of(items[i], least, shift) + 1]++;
    }
    for (size_t digit = 0; digit < DIGITS; digit++) {
        start[digit + 1] += start[digit];
    }
    for (uint32_t i = 0; i < size; i++) {
        to[start[digit_of(items[from[i]], least, shift)]++] = from[i];
    }
}

/* A radix sort: one pass for the usual few small values, and it can be stopped between passes. */
static bool sort_indices(const int64_t *items, uint32_t size, const fcidc_control *control,
                         uint32_t *order, uint32_t *scratch)
{
    assert(size > 0);
    int64_t least = items[0];
    int64_t most = items[0];
    for (uint32_t i = 0; i < size; i++) {
        least = MIN_OF(least, items[i]);
        most = MAX_OF(most, items[i]);
        order[i] = i;
    }
    const uint64_t span = (uint64_t)most - (uint64_t)least;
    for (unsigned shift = 0; shift < 64 && span >> shift != 0; shift += DIGIT_BITS) {
        if (!control_keep_going(control, "sorting values", 0, 0)) {
            return false;
        }
        sort_by_digit(items, size, least, shift, order, scratch);
        memcpy(order, scratch, size * sizeof *order);
    }
    return true;
}

fcidc_status value_set_from_numbers(const int64_t *items, uint32_t size,
                                    const fcidc_control *control, uint32_t *places, value_set *set,
                                    fcidc_error *error)
{
    uint32_t *order = calloc(size, sizeof *order);
    if (order == NULL) {
        return FAIL_MEMORY(error);
    }
    if (!sort_indices(items, size, control, order, places)) {
        free(order);
        return FAIL_STOPPED(error);
    }
    uint32_t last = 0;
    for (uint32_t i = 0; i < size; i++) {
        last += i > 0 && items[order[i]] != items[order[i - 1]];
        places[order[i]] = last;
    }
    free(order);
    int64_t *numbers = malloc(((size_t)last + 1) * sizeof *numbers);
    if (numbers == NULL) {
        return FAIL_MEMORY(error);
    }
    for (uint32_t i = 0; i < size; i++) {
        numbers[places[i]] = items[i];
    }
    *set = (value_set){.count = last + 1, .numbers = numbers};
    return FCIDC_OK;
}

static bool parse_integer(const char *text, int64_t *number)
{
    const char *digits = text + (text[0] == '-');
    if (digits[0] < '0' || digits[0] > '9' || (digits[0] == '0' && text[1] != '\0')) {
        return false;
    }
    char *end = NULL;
    errno = 0;
    *number = strtoll(text, &end, 10);
    return errno == 0 && *end == '\0';
}

typedef struct {
    const char *text;
    uint32_t index;
} indexed_text;

static int by_text(const void *a, const void *b)
{
    return strcmp(((const indexed_text *)a)->text, ((const indexed_text *)b)->text);
}

static fcidc_status from_sorted_texts(const indexed_text *sorted, uint32_t size, uint32_t *places,
                                      value_set *set, fcidc_error *error)
{
    uint32_t last = 0;
    size_t bytes = strlen(sorted[0].text) + 1;
    for (uint32_t i = 0; i < size; i++) {
        if (i > 0 && by_text(&sorted[i], &sorted[i - 1]) != 0) {
            last++;
            bytes += strlen(sorted[i].text) + 1;
        }
        places[sorted[i].index] = last;
    }
    char **texts = malloc(((size_t)last + 1) * sizeof *texts + bytes);
    if (texts == NULL) {
        return FAIL_MEMORY(error);
    }
    *set = (value_set){.texts = texts};
    char *next = (char *)(texts + last + 1);
    for (uint32_t i = 0; i < size; i++) {
        if (places[sorted[i].index] == set->count) {
            texts[set->count++] = next;
            next = stpcpy(next, sorted[i].text) + 1;
        }
    }
    return FCIDC_OK;
}

static fcidc_status in_byte_order(const char *const *items, uint32_t size, uint32_t *places,
                                  value_set *set, fcidc_error *error)
{
    for (uint32_t i = 0; i < size; i++) {
        if (strlen(items[i]) > FCIDC_MAX_LABEL) {
            return FAIL(error, FCIDC_PAST_LIMIT, "the value '%.40s...' is longer than %d bytes",
                        items[i], FCIDC_MAX_LABEL);
        }
    }
    indexed_text *sorted = malloc(size * sizeof *sorted);
    if (sorted == NULL) {
        return FAIL_MEMORY(error);
    }
    for (uint32_t i = 0; i < size; i++) {
        sorted[i] = (indexed_text){items[i], i};
    }
    qsort(sorted, size, sizeof *sorted, by_text);
    const fcidc_status status = from_sorted_texts(sorted, size, places, set, error);
    free(sorted);
    return status;
}

fcidc_status value_set_from_texts(const char *const *items, uint32_t size, uint32_t *places,
                                  value_set *set, fcidc_error *error)
{
    if (size == 0) {
        return FAIL(error, FCIDC_BAD_INPUT, "there are no values");
    }
    int64_t *numbers = malloc(size * sizeof *numbers);
    if (numbers == NULL) {
        return FAIL_MEMORY(error);
    }
    uint32_t parsed = 0;
    while (parsed < size && parse_integer(items[parsed], &numbers[parsed])) {
        parsed++;
    }
    const fcidc_status status =
        parsed == size ? value_set_from_numbers(numbers, size, NULL, places, set, error)
                       : in_byte_order(items, size, places, set, error);
    free(numbers);
    return status;
}

fcidc_label value_set_label(const value_set *set, uint32_t place)
{
    fcidc_label label = {""};
    if (set->numbers != NULL) {
        snprintf(label.text, sizeof label.text, "%" PRId64, set->numbers[place]);
    } else {
        snprintf(label.text, sizeof label.text, "%s", set->texts[place]);
    }
    return label;
}

void value_set_free(value_set *set)
{
    free(set->numbers);
    free(set->texts);
    *set = (value_set){0};
}
