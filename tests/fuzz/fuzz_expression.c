/* An expression is refused with a place, or gives a function whose values ascend. */
#include "fuzz/fuzz.h"

#include <fcidc/function.h>

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = strndup((const char *)data, size);
    ensure(text != NULL);
    const unsigned k = 1 + (unsigned)(size % 5);
    fcidc_function *function = NULL;
    fcidc_error error;
    const fcidc_status checked = fcidc_function_check(text, k, NULL);
    const fcidc_status status = fcidc_function_new(text, k, NULL, &function, &error);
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
               strstr(error.message, "unknown function") == error.message);
    }
    fcidc_function_release(function);
    free(text);
    return 0;
}
