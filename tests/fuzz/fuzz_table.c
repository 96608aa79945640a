/* Every reader refuses the bytes by name, or reads something that survives being written as CSV and
 * read again. */
#include "fuzz/fuzz.h"
#include "io/read/read.h"
#include "io/write/write_results.h"

#include <string.h>

typedef struct {
    fcidc_function *function;
    fcidc_code *code;
    fcidc_matrix *matrix;
} result;

typedef enum { FUNCTION, CODE, MATRIX, KINDS } result_kind;

static void check_refusal(fcidc_status status, const fcidc_error *error)
{
    ensure(status == error->status);
    ensure(status == FCIDC_BAD_INPUT || status == FCIDC_PAST_LIMIT || status == FCIDC_NO_CODE);
    ensure(strncmp(error->message, "fuzzed:", strlen("fuzzed:")) == 0);
}

/* What was read, as CSV; NULL if it was refused. */
static char *read_and_write(result_kind kind, read_source source, const read_options *options)
{
    result got = {0};
    fcidc_error error;
    const fcidc_status status = kind == FUNCTION
                                    ? read_function(source, options, &got.function, &error)
                                : kind == CODE ? read_code(source, options, &got.code, &error)
                                               : read_matrix(source, options, &got.matrix, &error);
    if (status != FCIDC_OK) {
        check_refusal(status, &error);
        return NULL;
    }
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    ensure(stream != NULL);
    writer out;
    writer_begin(&out, stream, FORMAT_CSV, NULL);
    if (kind == FUNCTION) {
        write_function(&out, got.function);
    } else if (kind == CODE) {
        write_code(&out, got.code);
    } else {
        write_matrix(&out, got.matrix);
    }
    ensure(writer_end(&out, NULL) == FCIDC_OK && fclose(stream) == 0);
    fcidc_function_release(got.function);
    fcidc_code_release(got.code);
    fcidc_matrix_release(got.matrix);
    return text;
}

static void check_round_trip(result_kind kind, read_source source, const read_options *options)
{
    char *first = read_and_write(kind, source, options);
    if (first == NULL) {
        return;
    }
    char *second = read_and_write(kind, (read_source){"fuzzed", first, strlen(first)}, NULL);
    /* Where -r splits a list of words is not in the file, and may change how it is written. */
    if (second == NULL || (!options->r_given && strcmp(first, second) != 0)) {
        fprintf(stderr, "written:\n%s\nread back:\n%s\n", first,
                second != NULL ? second : "refused");
        abort();
    }
    free(first);
    free(second);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const read_source source = {"fuzzed", size > 0 ? (const char *)data : "", size};
    read_notes notes = {""};
    const read_options options = {.decimal_length = size % 8 == 0 ? 2 : 0,
                                  .r_given = size % 7 == 0,
                                  .r = (unsigned)(size % 4),
                                  .notes = &notes};
    for (result_kind kind = 0; kind < KINDS; kind++) {
        check_round_trip(kind, source, &options);
    }
    int32_t *literals = NULL;
    size_t count = 0;
    fcidc_error error;
    const fcidc_status status = read_model(source, NULL, &literals, &count, &error);
    if (status != FCIDC_OK) {
        check_refusal(status, &error);
    }
    free(literals);
    fcidc_code *code = NULL;
    const fcidc_status ruled =
        read_code_or_rule(source, &(read_options){.rule_k = 3}, &code, NULL, &error);
    if (ruled != FCIDC_OK) {
        check_refusal(ruled, &error);
    }
    fcidc_code_release(code);
    return 0;
}
