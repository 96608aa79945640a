#include "core/base/error.h"
#include "io/write/escape.h"
#include "io/write/svg.h"
#include "io/write/width.h"
#include "support/check.h"

static void assert_written(void (*escape)(FILE *, const char *), const char *const cases[][2],
                           size_t count)
{
    for (size_t i = 0; i < count; i++) {
        char written[256] = "";
        FILE *stream = fmemopen(written, sizeof written, "w");
        require(stream != NULL, "no stream");
        escape(stream, cases[i][0]);
        fclose(stream);
        assert_string_equal(written, cases[i][1]);
    }
}

static void write_for_terminal(FILE *stream, const char *text)
{
    char safe[128];
    escape_terminal(safe, sizeof safe, text);
    fputs(safe, stream);
}

TEST(a_terminal_gets_no_control_of_any_kind)
{
    static const char override[] = {'\xe2', '\x80', '\xae', '\0'};
    const char *const cases[][2] = {{"λ 😀", "λ 😀"},
                                    {"\033[2J\n\177", "\\x1B[2J\\x0A\\x7F"},
                                    {"\xc2\x9b", "\\xC2\\x9B"},
                                    {override, "\\xE2\\x80\\xAE"},
                                    {"\xc0\xaf", "\\xC0\\xAF"},          /* overlong */
                                    {"\xed\xa0\x80", "\\xED\\xA0\\x80"}, /* a surrogate */
                                    {"\xf4\x90\x80\x80", "\\xF4\\x90\\x80\\x80"},
                                    {"a\xe2\x80", "a\\xE2\\x80"}};
    assert_written(write_for_terminal, cases, COUNT_OF(cases));
}

TEST(text_is_cut_at_a_whole_character)
{
    char safe[4];
    escape_terminal(safe, sizeof safe, "λλ");
    assert_string_equal(safe, "λ");
    ascii_copy(safe, sizeof safe, "≤≤");
    assert_string_equal(safe, "<=");
}

TEST(a_spreadsheet_runs_nothing)
{
    const char *const cases[][2] = {{"-12", "-12"},
                                    {"-1+1", "'-1+1"},
                                    {"=A1", "'=A1"},
                                    {"+1", "'+1"},
                                    {"@x", "'@x"},
                                    {"'a", "''a"},
                                    {" =1", "\"' =1\""},
                                    {"\t=1", "'\\x09=1"},
                                    {"a\\x41", "a\\x41"},
                                    {"=\\x41", "'=\\x5Cx41"},
                                    {"a,\"b\"", "\"a,\"\"b\"\"\""},
                                    {"", ""}};
    assert_written(escape_csv, cases, COUNT_OF(cases));
}

TEST(xml_gets_no_markup)
{
    const char *const xml[][2] = {{"<a b=\"'\">&\033", "&lt;a b=&quot;&#39;&quot;&gt;&amp;\\x1B"}};
    assert_written(escape_xml, xml, COUNT_OF(xml));
}

/* The tests run in the C locale. */
TEST(wide_and_combining_characters_have_their_widths_in_any_locale)
{
    const char *const text = "奇数e\u0301ที่👍";
    assert_int_equal(width_of_text(text, strlen(text)), 4 + 1 + 1 + 2);
    assert_string_equal(width_skip_cluster("ที่x"), "x");
    assert_int_equal(svg_width("奇数e\u0301≤क"), (4 + 1 + 1 + 2) * SVG_CHARACTER);
}

static void write_as_ascii(FILE *stream, const char *text)
{
    char ascii[128];
    ascii_copy(ascii, sizeof ascii, text);
    fputs(ascii, stream);
}

TEST(ascii_keeps_the_meaning)
{
    const char *const cases[][2] = {{"N⁽²⁾ ≥ 2·t²", "N(2) >= 2*t^2"}, {"é", "<U+00E9>"}};
    assert_written(write_as_ascii, cases, COUNT_OF(cases));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_terminal_gets_no_control_of_any_kind),
        cmocka_unit_test(text_is_cut_at_a_whole_character),
        cmocka_unit_test(a_spreadsheet_runs_nothing),
        cmocka_unit_test(xml_gets_no_markup),
        cmocka_unit_test(wide_and_combining_characters_have_their_widths_in_any_locale),
        cmocka_unit_test(ascii_keeps_the_meaning),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
