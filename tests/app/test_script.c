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
    const char *const words[] = {"plain", "",  "two words", "a\"b",          "back\\ slash\\",
                                 "#",     "|", "a\u00a0b",  "\u201cx\u201d", "\u200b"};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        char text[100] = "";
        FILE *stream = fmemopen(text, sizeof text, "w");
        fputs("goto ", stream);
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

/* Each case is a line, and then its words with a bar after each. */
static void assert_words(const char *const cases[][2], size_t count)
{
    for (size_t i = 0; i < count; i++) {
        statement call;
        char words[100] = "";
        assert_ok(statement_parse(cases[i][0], strlen(cases[i][0]), &call, NULL));
        for (size_t j = 0; j < call.count; j++) {
            snprintf(words + strlen(words), sizeof words - strlen(words), "%s|", call.words[j]);
        }
        assert_string_equal(words, cases[i][1]);
        statement_clear(&call);
    }
}

TEST(typography_is_undone)
{
    const char *const cases[][2] = {
        {"set\u00a0k\u00a05", "set|k|5|"},
        {"\u3000:\u2003set \u202fk\u2009 5\u00a0", "set|k|5|"},
        {"\ufeffs\u00adet\u200b k\u2060 \u200e5\u200f", "set|k|5|"},
        {"\u00a0\u200b", ""},
        {"\u00a0# \u201ca note", ""},
        {"pair 1 \u201c\u201d", "pair|1||"},
        {"goto \u201ea b\u201c \"c d\u201d", "goto|a b|c d|"},
        {"data\u00a0code\u00a0\u201cmy code\u201d\u00a0", "data|code|my code|"},
        {"save \u201ca.fcidc\u201d", "save|a.fcidc|"},
        {"open \u00a0a\u202fb\u00a0", "open|a\u202fb|"},
        {"say\u00a0hello", "say|hello|"},
    };
    assert_words(cases, COUNT_OF(cases));
    script *parsed =
        parse("fcidc\u00a01\nset function runs\u00a0%\u20093\u00a0\nsay\n\u200b|\u00a0a\u00a0b\n");
    assert_string_equal(parsed->statements[0].rests[2], "runs % 3");
    assert_string_equal(parsed->statements[1].block, "a\u00a0b\n");
    script_free(parsed);
}

/* Release 1.0 saves names and answers without quotes unless they have an ASCII blank or quote. */
TEST(the_users_text_keeps_every_character)
{
    const char *const cases[][2] = {
        {"goto \"a\u00a0\u200b\u201cb\u201d\"", "goto|a\u00a0\u200b\u201cb\u201d|"},
        {"goto \u201ca\u00a0\u200bb\u201d", "goto|a\u00a0\u200bb|"},
        {"data function my\u00a0f\u200d.csv", "data|function|my\u00a0f\u200d.csv|"},
        {"data function \u00a0f\u00a0", "data|function|\u00a0f\u00a0|"},
        {"lesson-text \u201cone\u201d", "lesson-text|\u201cone\u201d|"},
        {"answer \u201c4\u201d\u00a0", "answer|\u201c4\u201d\u00a0|"},
        {"say \u201cWhy\u202f?\u201d \u201cSo", "say|\u201cWhy\u202f?\u201d|\u201cSo|"},
    };
    assert_words(cases, COUNT_OF(cases));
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
        cmocka_unit_test(typography_is_undone),
        cmocka_unit_test(the_users_text_keeps_every_character),
        cmocka_unit_test(errors_name_the_line_and_the_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
