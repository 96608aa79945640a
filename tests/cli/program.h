/* Runs the real program as a user would: from a shell, in a folder of its own. */
#ifndef TESTS_CLI_PROGRAM_H
#define TESTS_CLI_PROGRAM_H

#include "core/base/error.h"
#include "support/check.h"

#include <jansson.h>

/* For cmocka_run_group_tests: makes the folder, and puts $FCIDC first on the PATH. */
int program_enter(void **state);
int program_leave(void **state);

/* All of it lives until the next run. */
typedef struct {
    const char *output, *errors;
} program_result;

/* Runs a shell command, which must end with `status`. */
program_result run(int status, const char *format, ...) PRINTF_LIKE(2, 3);

/* The same with --format json added; the output must be one JSON object. */
json_t *run_json(int status, const char *format, ...) PRINTF_LIKE(2, 3);

/* Follows keys and indices, as in "witness.a" or "code.3.value", to a value that must be there. */
json_t *json_at(json_t *value, const char *path);
json_int_t integer_at(json_t *value, const char *path);
const char *string_at(json_t *value, const char *path);

/* Compares with JSON text, in which ' stands for ". */
void assert_json(json_t *value, const char *path, const char *expected);

/* The caller frees the text. */
char *file_read(const char *path);
void file_write(const char *path, const char *text);

#endif
