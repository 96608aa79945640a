/* Reporting failures, for every layer. */
#ifndef CORE_BASE_ERROR_H
#define CORE_BASE_ERROR_H

#include <fcidc/base.h>

#define PRINTF_LIKE(pattern, first) __attribute__((format(printf, pattern, first)))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Does nothing if `error` is NULL. The arguments may quote error->message itself. */
void error_set(fcidc_error *error, fcidc_status status, const char *format, ...) PRINTF_LIKE(3, 4);

/* A macro, so that the compiler and the analyser see which status is returned. */
#define FAIL(error, status, ...) (error_set((error), (status), __VA_ARGS__), (fcidc_status)(status))
#define FAIL_MEMORY(error) FAIL(error, FCIDC_NO_MEMORY, "out of memory")
#define FAIL_STOPPED(error) FAIL(error, FCIDC_STOPPED, "stopped before the end")

/* Only where there is nothing to clean up. */
#define TRY(call)                                                                                  \
    do {                                                                                           \
        const fcidc_status tried_status = (call);                                                  \
        if (tried_status != FCIDC_OK) {                                                            \
            return tried_status;                                                                   \
        }                                                                                          \
    } while (0)

#endif
