#include "core/base/error.h"
#include "io/write/latex_text.h"
#include "support/check.h"

typedef struct {
    char text[256];
} source;

static source source_of(const char *text)
{
    source written = {""};
    FILE *stream = fmemopen(written.text, sizeof written.text, "w");
    require(stream != NULL, "no stream");
    latex_write(stream, text);
    fclose(stream);
    return written;
}

#define assert_spelt(label, expected) assert_string_equal(source_of(label).text, expected)

TEST(text_is_no_markup)
{
    assert_spelt("\\input{a}", "\\textbackslash{}input\\{a\\}");
    assert_spelt("^^5c%&#$_", "\\^{}\\^{}5c\\%\\&\\#\\$\\_");
    assert_spelt("[1]", "{[}1{]}");
    assert_spelt("k ≤ 8", "k $\\le$ 8");
    assert_spelt("中\033", "\\textsf{[U+4E2D]}\\textsf{\\textbackslash{}x1B}");
    assert_spelt("%\u0301", "$\\acute{\\mbox{\\%}}$");
}

TEST(accents_and_greek_letters_are_kept)
{
    assert_spelt("Łódź Erdős", "\\L{}\\'{o}d\\'{z} Erd\\H{o}s");
    assert_spelt("a÷b x°", "a$\\div$b x$^\\circ$");
    assert_spelt("αΩά", "$\\alpha$$\\Omega$$\\acute{\\mbox{$\\alpha$}}$");
    assert_spelt("ïç", "\\\"{\\i}\\c{c}");
    assert_spelt("ếậ", "$\\acute{\\mbox{\\^{e}}}$\\d{\\^{a}}");
}

TEST(a_combining_accent_is_set_as_the_precomposed_one)
{
    assert_spelt("e\u0301", source_of("é").text);
    assert_spelt("α\u0301", source_of("ά").text);
    assert_spelt("ê\u0301", source_of("ế").text);
    assert_spelt("a\u0323\u0302", source_of("ậ").text);
}

TEST(different_labels_stay_different)
{
    const char *const labels[] = {"e",
                                  "é",
                                  "è",
                                  "e\u0309",
                                  "\u0301e",
                                  " e",
                                  "e ",
                                  "a b",
                                  "a  b",
                                  "A",
                                  "Α",
                                  "o",
                                  "ο",
                                  "μ",
                                  "µ",
                                  "'",
                                  "’",
                                  "''",
                                  "”",
                                  "-",
                                  "--",
                                  "–",
                                  "क",
                                  "कि",
                                  "कु",
                                  "中",
                                  "[U+4E2D]",
                                  "\033",
                                  "\\x1B",
                                  "α",
                                  "α\u030b",
                                  "e\u0301\u0301\u0301\u0301",
                                  "e\u0301\u0301\u0301\u0301\u0301"};
    for (size_t i = 0; i < COUNT_OF(labels); i++) {
        for (size_t j = 0; j < i; j++) {
            assert_string_not_equal(source_of(labels[i]).text, source_of(labels[j]).text);
        }
    }
}

TEST(a_word_longer_than_its_paragraph_may_break)
{
    source written = {""};
    FILE *stream = fmemopen(written.text, sizeof written.text, "w");
    require(stream != NULL, "no stream");
    latex_write_paragraph(stream, "0123 012345", latex_width("0123"));
    fclose(stream);
    assert_contains(written.text, " 0123 0123\\allowbreak{}45");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(text_is_no_markup),
        cmocka_unit_test(accents_and_greek_letters_are_kept),
        cmocka_unit_test(a_combining_accent_is_set_as_the_precomposed_one),
        cmocka_unit_test(different_labels_stay_different),
        cmocka_unit_test(a_word_longer_than_its_paragraph_may_break),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
