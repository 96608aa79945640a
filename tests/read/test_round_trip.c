/* Whatever is written as CSV or JSON is read back unchanged, also after a spreadsheet. */
#include "io/read/read.h"
#include "io/write/write_results.h"
#include "support/check.h"

#include <fcidc/construct.h>

/* The caller frees the text. */
static char *written(const fcidc_code *code, const fcidc_matrix *matrix, output_format format)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    require(stream != NULL, "out of memory");
    writer out;
    writer_begin(&out, stream, format, NULL);
    if (code != NULL) {
        write_code(&out, code);
    } else {
        write_matrix(&out, matrix);
    }
    assert_ok(writer_end(&out, NULL));
    assert_int_equal(fclose(stream), 0);
    return text;
}

static void assert_reads_as(const char *text, const fcidc_code *expected)
{
    fcidc_code *code = NULL;
    fcidc_error error;
    require(read_code((read_source){"f", text, strlen(text)}, NULL, &code, &error) == FCIDC_OK,
            "%s\n%s", text, error.message);
    assert_non_null(fcidc_code_function(code));
    assert_int_equal(fcidc_code_size(code), fcidc_code_size(expected));
    assert_int_equal(fcidc_code_length(code), fcidc_code_length(expected));
    for (size_t i = 0; i < fcidc_code_size(code); i++) {
        const uint32_t value = fcidc_code_values(code)[i];
        assert_int_equal(fcidc_code_words(code)[i], fcidc_code_words(expected)[i]);
        assert_int_equal(value, fcidc_code_values(expected)[i]);
        assert_string_equal(fcidc_code_label(code, value).text,
                            fcidc_code_label(expected, value).text);
    }
    fcidc_code_release(code);
}

static void drop_leading_zeros(char *csv)
{
    char *out = csv;
    for (const char *in = csv; *in != '\0'; in++) {
        const bool leading = out == csv || out[-1] == ',' || out[-1] == '\n';
        if (!(leading && in[0] == '0' && (in[1] == '0' || in[1] == '1'))) {
            *out++ = *in;
        }
    }
    *out = '\0';
}

static void check_code(const fcidc_function *function, fcidc_recipe recipe)
{
    fcidc_code *code = NULL;
    assert_ok(fcidc_construct(function, &recipe, NULL, &code, NULL));
    char *json = written(code, NULL, FORMAT_JSON);
    char *csv = written(code, NULL, FORMAT_CSV);
    assert_reads_as(json, code);
    assert_reads_as(csv, code);
    if (fcidc_function_is_numeric(function)) {
        drop_leading_zeros(csv);
        assert_reads_as(csv, code);
    }
    free(json);
    free(csv);
    fcidc_code_release(code);
}

static void check_matrix(const fcidc_function *function, fcidc_matrix_over over)
{
    const fcidc_matrix_spec spec = {
        .kind = FCIDC_MATRIX_TYPE2, .over = over, .t = 1, .function = function};
    fcidc_matrix *matrix = NULL;
    assert_ok(fcidc_matrix_new(&spec, NULL, &matrix, NULL));
    for (output_format format = FORMAT_JSON; format <= FORMAT_CSV; format++) {
        char *text = written(NULL, matrix, format);
        fcidc_matrix *copy = NULL;
        fcidc_error error;
        require(read_matrix((read_source){"f", text, strlen(text)}, NULL, &copy, &error) ==
                    FCIDC_OK,
                "%s\n%s", text, error.message);
        assert_int_equal(fcidc_matrix_size(copy), fcidc_matrix_size(matrix));
        for (size_t i = 0; i < fcidc_matrix_size(matrix); i++) {
            assert_string_equal(fcidc_matrix_label(copy, i).text,
                                fcidc_matrix_label(matrix, i).text);
            for (size_t j = 0; j < fcidc_matrix_size(matrix); j++) {
                assert_int_equal(fcidc_matrix_entry(copy, i, j), fcidc_matrix_entry(matrix, i, j));
            }
        }
        fcidc_matrix_release(copy);
        free(text);
    }
    fcidc_matrix_release(matrix);
}

static void check_all(fcidc_function *function)
{
    check_code(function, (fcidc_recipe){.construction = FCIDC_GREEDY_DIRECT, .t = 1});
    check_code(function, (fcidc_recipe){.construction = FCIDC_GREEDY_TYPE2, .t = 1});
    /* Here every redundancy begins with 0. */
    check_code(function,
               (fcidc_recipe){FCIDC_GREEDY_DIRECT, .t = 1, .fixed_length = true, .r = 11});
    check_matrix(function, FCIDC_OVER_MESSAGES);
    check_matrix(function, FCIDC_OVER_VALUES);
    check_matrix(function, FCIDC_OVER_REPRESENTATIVES);
    fcidc_function_release(function);
}

TEST(integer_values)
{
    static const char *const definitions[] = {"vt",       "runs", "parity",
                                              "identity", "7",    "1 - weight"};
    for (size_t i = 0; i < COUNT_OF(definitions); i++) {
        for (unsigned k = 1; k <= 4; k++) {
            fcidc_function *function = NULL;
            assert_ok(fcidc_function_new(definitions[i], k, NULL, &function, NULL));
            check_all(function);
        }
    }
}

TEST(awkward_text_values)
{
    static const char *const values[] = {"=1+1",  "'quoted'", "-x",      "@a",     "#1", "a,b;c",
                                         "\"",    "a\nb",     "\033[1m", "\\x41",  "01", "1",
                                         "[0,1]", "a|b # c",  "é",       "message"};
    fcidc_function *function = NULL;
    assert_ok(fcidc_function_from_table("awkward", 4, values, &function, NULL));
    check_all(function);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(integer_values),
        cmocka_unit_test(awkward_text_values),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
