#include "core/base/number.h"

#include "core/base/error.h"
#include "core/base/text.h"

#include <assert.h>
#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

fcidc_status number_parse(const char *name, const char *text, uint64_t low, uint64_t high,
                          uint64_t *value, fcidc_error *error)
{
    const bool digits = text[0] != '\0' && text[strspn(text, TEXT_DIGITS)] == '\0';
    errno = 0;
    const uint64_t parsed = digits ? strtoull(text, NULL, 10) : 0;
    if (!digits || errno != 0 || parsed < low || parsed > high) {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "%s must be a whole number from %" PRIu64 " to %" PRIu64 ", not '%.40s'", name,
                    low, high, text);
    }
    *value = parsed;
    return FCIDC_OK;
}

fcidc_status number_check(const char *name, uint64_t value, uint64_t low, uint64_t high,
                          fcidc_error *error)
{
    if (value >= low && value <= high) {
        return FCIDC_OK;
    }
    char text[24];
    snprintf(text, sizeof text, "%" PRIu64, value);
    return number_parse(name, text, low, high, &value, error);
}

size_t number_parse_rates(const char *text, double *rates, size_t most, double *largest_plain)
{
    size_t count = 0;
    double largest = 0;
    while (*text != '\0') {
        char *end = NULL;
        const double number = strtod(text, &end);
        const bool percent = *end == '%';
        const size_t gap = strspn(end + percent, ", ");
        if (end == text || count == most || (gap == 0 && end[percent] != '\0')) {
            return 0;
        }
        rates[count++] = percent ? number / 100 : number;
        largest = percent ? largest : MAX_OF(number, largest);
        text = end + percent + gap;
    }
    if (largest_plain != NULL) {
        *largest_plain = largest;
    }
    return count;
}

int number_compare(const void *a, const void *b)
{
    return (*(const int64_t *)a > *(const int64_t *)b) -
           (*(const int64_t *)a < *(const int64_t *)b);
}

size_t number_sort_distinct(int64_t *numbers, size_t count)
{
    qsort(numbers, count, sizeof *numbers, number_compare);
    size_t distinct = 1;
    for (size_t i = 1; i < count; i++) {
        if (numbers[i] != numbers[distinct - 1]) {
            numbers[distinct++] = numbers[i];
        }
    }
    return distinct;
}

void number_group(const uint32_t *keys, uint32_t count, uint32_t key_count, uint32_t *starts,
                  uint32_t *order)
{
    for (uint32_t i = 0; i < count; i++) {
        starts[keys[i]]++;
    }
    for (uint32_t key = 0; key < key_count; key++) {
        starts[key + 1] += starts[key];
    }
    /* Each entry is now at the end of its group, which is filled downwards. */
    for (uint32_t i = count; i-- > 0;) {
        order[--starts[keys[i]]] = i;
    }
    assert(starts[0] == 0 && starts[key_count] == count);
}
