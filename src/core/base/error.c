#include "core/base/error.h"

#include <stdarg.h>
#include <stdio.h>

void error_set(fcidc_error *error, fcidc_status status, const char *format, ...)
{
    if (error == NULL) {
        return;
    }
    fcidc_error fresh = {.status = status};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fresh.message, sizeof fresh.message, format, arguments);
    va_end(arguments);
    *error = fresh;
}
