#include "app/script/script.h"
#include "core/base/error.h"
#include "support/check.h"

static script *parse(const char *text)
{
    script *parsed = NULL;
    assert_ok(script_parse("s", text, strlen(text), &parsed, NULL));
    return parsed;
}

TEST(words_rests_and_blocks)
{
    script *parsed = parse("fcidc 1\n# note\n\n :set function runs %  3 \nsay\n| one\n|\n|two");
    assert_int_equal(parsed->count, 2);
    assert_int_equal(parsed->statements[0].line, 4);
    assert_string_equal(parsed->statements[0].words[2], "runs");
    assert_string_equal(parsed->statements[0].rests[2], "runs %  3");
    assert_null(parsed->statements[0].block);
    assert_string_equal(parsed->statements[1].block, "one\n\ntwo\n");
    script_free(parsed);
}

TEST(what_is_written_is_read_back)
{
    const char *const words[] = {"plain", "", "two words", "a\"b", "back\\ slash\\", "#", "|"};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        char text[100] = "";
        FILE *stream = fmemopen(text, sizeof text, "w");
        fputs("data ", stream);
        script_write_word(stream, words[i]);
        fputc('\n', stream);
        script_write_block(stream, " a\n\n| b\n");
        fclose(stream);
        script *parsed = parse(text);
        assert_string_equal(parsed->statements[0].rests[1], words[i]);
        assert_string_equal(parsed->statements[0].block, " a\n\n| b\n");
        script_free(parsed);
    }
}

TEST(errors_name_the_line_and_the_cause)
{
    static char long_line[SCRIPT_MAX_LINE + 2];
    memset(long_line, 'x', SCRIPT_MAX_LINE + 1);
    const char *const cases[][2] = {
        {"step\nsave \"a", "s:2: a quotation mark is not closed"},
        {"fcidc 2", "s:1: this file has format 2 and needs a newer fcidc"},
        {"fcidc", "s:1: the format version must be"},
        {"say\n\n| lost", "s:3: a '|' must"},
        {long_line, "s:1: the line is longer than 8192 bytes"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        script *parsed = NULL;
        fcidc_error error;
        assert_int_not_equal(script_parse("s", cases[i][0], strlen(cases[i][0]), &parsed, &error),
                             FCIDC_OK);
        assert_contains(error.message, cases[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(words_rests_and_blocks),
        cmocka_unit_test(what_is_written_is_read_back),
        cmocka_unit_test(errors_name_the_line_and_the_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
