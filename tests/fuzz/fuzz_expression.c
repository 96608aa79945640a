/* An expression gives a function whose values ascend, or is refused: with a place, unless it is a
 * single name. */
#include "fuzz/fuzz.h"

#include <fcidc/function.h>

#include <string.h>

static const char name_characters[] =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = strndup((const char *)data, size);
    ensure(text != NULL);
    const unsigned k = 1 + (unsigned)(size % 5);
    const fcidc_alphabet *const alphabet = size % 4 == 3 ? &fcidc_dna : &fcidc_binary;
    fcidc_function *function = NULL;
    fcidc_error error;
    const fcidc_status checked = fcidc_function_check_in(alphabet, text, k, NULL);
    const fcidc_status status = fcidc_function_new_in(alphabet, text, k, NULL, &function, &error);
    if (status == FCIDC_OK) {
        ensure(checked == FCIDC_OK);
        for (uint32_t value = 1; value < fcidc_function_value_count(function); value++) {
            ensure(strtoll(fcidc_function_label(function, value - 1).text, NULL, 10) <
                   strtoll(fcidc_function_label(function, value).text, NULL, 10));
        }
    } else if (checked == FCIDC_OK) {
        ensure(strstr(error.message, " at message ") != NULL);
    } else {
        ensure(status == checked);
        ensure(status == FCIDC_PAST_LIMIT || strstr(error.message, "column ") == error.message ||
               text[strspn(text, name_characters)] == '\0');
    }
    fcidc_function_release(function);
    free(text);
    return 0;
}
