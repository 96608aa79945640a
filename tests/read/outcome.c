#include "read/outcome.h"

#include "core/base/error.h"
#include "support/check.h"

#include <stdio.h>

static void append(outcome *result, const char *format, ...) PRINTF_LIKE(2, 3);

static void append(outcome *result, const char *format, ...)
{
    const size_t used = strlen(result->text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(result->text + used, sizeof result->text - used, format, arguments);
    va_end(arguments);
}

static void describe_function(outcome *result, const fcidc_function *function)
{
    for (size_t x = 0;
         x < fcidc_word_count(fcidc_function_alphabet(function), fcidc_function_k(function)); x++) {
        append(result, "%s%s", x > 0 ? " " : "",
               fcidc_function_label(function, fcidc_function_values(function)[x]).text);
    }
}

static void describe_code(outcome *result, const fcidc_code *code, string_list *names)
{
    for (size_t i = 0; i < fcidc_code_size(code); i++) {
        const fcidc_blocks blocks = fcidc_code_word(code, i);
        const fcidc_word_text word = fcidc_word_format_in(fcidc_code_alphabet(code), blocks.word);
        const fcidc_label value = fcidc_code_label(code, fcidc_code_values(code)[i]);
        append(result, "%s%.*s", i > 0 ? " " : "", (int)blocks.split, word.text);
        if (blocks.split < blocks.word.length) {
            append(result, "|%s", word.text + blocks.split);
        }
        if (strcmp(value.text, word.text) != 0) {
            append(result, "=%s", value.text);
        }
        if (names->count > 0) {
            append(result, "(%s)", string_list_items(names)[i]);
        }
    }
}

static void describe_matrix(outcome *result, const fcidc_matrix *matrix)
{
    for (size_t row = 0; row < fcidc_matrix_size(matrix); row++) {
        append(result, "%s%s:", row > 0 ? "; " : "", fcidc_matrix_label(matrix, row).text);
        for (size_t column = 0; column < fcidc_matrix_size(matrix); column++) {
            append(result, " %d", fcidc_matrix_entry(matrix, row, column));
        }
    }
}

outcome outcome_of(reading_kind kind, read_source source, read_options options)
{
    outcome result = {0};
    fcidc_error error;
    fcidc_function *function = NULL;
    fcidc_code *code = NULL;
    fcidc_matrix *matrix = NULL;
    string_list names = {0};
    options.names = &names;
    options.notes = &result.notes;
    result.status = kind == AS_FUNCTION ? read_function(source, &options, &function, &error)
                    : kind == AS_CODE   ? read_code(source, &options, &code, &error)
                                        : read_matrix(source, &options, &matrix, &error);
    if (result.status != FCIDC_OK) {
        assert_int_equal(error.status, result.status);
        assert_true(function == NULL && code == NULL && matrix == NULL);
        append(&result, "%s", error.message);
    } else if (kind == AS_FUNCTION) {
        describe_function(&result, function);
    } else if (kind == AS_CODE) {
        describe_code(&result, code, &names);
    } else {
        describe_matrix(&result, matrix);
    }
    string_list_free(&names);
    fcidc_function_release(function);
    fcidc_code_release(code);
    fcidc_matrix_release(matrix);
    return result;
}

outcome outcome_of_text(reading_kind kind, const char *text, read_options options)
{
    return outcome_of(kind, (read_source){"f", text, strlen(text)}, options);
}

void assert_all_read_as(reading_kind kind, const char *expected, const char *const *texts,
                        size_t count)
{
    size_t wrong = 0;
    for (size_t i = 0; i < count; i++) {
        const outcome result = outcome_of_text(kind, texts[i], NO_OPTIONS);
        if (strcmp(result.text, expected) != 0) {
            print_error("%s\ngives \"%s\", not \"%s\"\n", texts[i], result.text, expected);
            wrong++;
        }
    }
    assert_int_equal(wrong, 0);
}

void assert_all_refused(reading_kind kind, const refusal *cases, size_t count)
{
    size_t wrong = 0;
    for (size_t i = 0; i < count; i++) {
        const outcome result = outcome_of_text(kind, cases[i].text, NO_OPTIONS);
        if (result.status != FCIDC_BAD_INPUT ||
            strncmp(result.text, cases[i].error, strlen(cases[i].error)) != 0) {
            print_error("%s\ngives \"%s\", not \"%s\"\n", cases[i].text, result.text,
                        cases[i].error);
            wrong++;
        }
    }
    assert_int_equal(wrong, 0);
}
