#include "io/write/ramp.h"
#include "io/write/results.h"
#include "support/check.h"
#include "support/naive.h"

#include <math.h>

static char page[1 << 20];
static char warning[WRITER_MAX_WARNING];

static writer begin(output_format format)
{
    FILE *stream = fmemopen(page, sizeof page, "w");
    require(stream != NULL, "no stream");
    writer out;
    page[0] = '\0';
    writer_begin(&out, stream, format, NULL);
    out.ascii = true;
    return out;
}

static fcidc_status end(writer *out)
{
    const fcidc_status status = writer_end(out, NULL);
    fclose(out->stream);
    memcpy(warning, out->warning, sizeof warning);
    return status;
}

static size_t count_of(const char *part)
{
    size_t count = 0;
    for (const char *rest = page; (rest = strstr(rest, part)) != NULL; rest++) {
        count++;
    }
    return count;
}

static fcidc_function *runs(unsigned k)
{
    fcidc_function *function = NULL;
    assert_ok(fcidc_function_new("runs", k, NULL, &function, NULL));
    return function;
}

static fcidc_status write_distances(unsigned k, output_format format)
{
    fcidc_function *function = runs(k);
    fcidc_matrix *matrix = NULL;
    assert_ok(
        fcidc_matrix_new(&(fcidc_matrix_spec){.t = 1, .function = function}, NULL, &matrix, NULL));
    writer out = begin(format);
    write_matrix(&out, matrix);
    fcidc_matrix_release(matrix);
    fcidc_function_release(function);
    return end(&out);
}

TEST(a_matrix_has_its_entries_in_every_format)
{
    assert_ok(write_distances(2, FORMAT_TEXT));
    assert_contains(page, "\n    00 01 10 11\n\n00   0  2  2  4\n");
    assert_ok(write_distances(2, FORMAT_LATEX));
    assert_contains(page, "\\texttt{11} & 4 & 2 & 2 & 0 \\\\\n");
    assert_ok(write_distances(2, FORMAT_SVG));
    assert_int_equal(count_of(">2</text>"), 10);
    assert_int_equal(write_distances(7, FORMAT_LATEX), FCIDC_PAST_LIMIT);
    assert_string_equal(page, "");
}

static void write_pair(fcidc_blocks a, fcidc_blocks b, output_format format)
{
    alignment_subject subject = {{a, b}, .t = 4};
    assert_ok(fcidc_align(a, b, 0, &subject.alignment, NULL));
    writer out = begin(format);
    write_alignment(&out, &subject);
    assert_ok(end(&out));
}

TEST(cross_block_matches_are_marked)
{
    const fcidc_blocks a = {word_of("0000101110"), 4};
    const fcidc_blocks b = {word_of("1111000000"), 4};
    write_pair(a, b, FORMAT_TEXT);
    assert_contains(page, "             x x x x p p p p p p\n"
                          "  A  - - - - 0 0 0 0 1 0 1 1 1 0\n"
                          "             X X X X   |       |\n"
                          "  B  1 1 1 1 0 0 0 0 - 0 - - - 0\n"
                          "     y y y y q q q q   q       q\n");
    write_pair(a, b, FORMAT_LATEX);
    assert_int_equal(count_of("& $\\times$"), 4);
    write_pair(a, b, FORMAT_SVG);
    assert_int_equal(count_of("dasharray"), 4);
    assert_contains(page, "= 8 &lt; 2t + 2 = 10");
}

TEST(an_alignment_is_spelt_in_the_writers_alphabet)
{
    alignment_subject subject = {0};
    assert_ok(fcidc_blocks_parse_in(&fcidc_dna, "GG,T", &subject.words[0], NULL));
    assert_ok(fcidc_blocks_parse_in(&fcidc_dna, "GT,T", &subject.words[1], NULL));
    assert_ok(fcidc_align_in(&fcidc_dna, subject.words[0], subject.words[1], 0, &subject.alignment,
                             NULL));
    static const struct {
        output_format format;
        const char *letter;
        size_t in_alignment; /* SVG draws the words apart and together */
    } cases[] = {{FORMAT_TEXT, " G", 4}, {FORMAT_LATEX, "{G}", 3}, {FORMAT_SVG, ">G<", 6}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        for (int as_table = 0; as_table < 2; as_table++) {
            writer out = begin(cases[i].format);
            out.alphabet = &fcidc_dna;
            (as_table ? write_lcs_table : write_alignment)(&out, &subject);
            assert_ok(end(&out));
            assert_int_equal(count_of(cases[i].letter), as_table ? 3 : cases[i].in_alignment);
            assert_int_equal(count_of("bits"), 0);
        }
    }
}

TEST(the_longest_alignment_wraps_and_loses_no_bit)
{
    write_pair((fcidc_blocks){{0, 64}, 20}, (fcidc_blocks){{UINT64_MAX, 64}, 20}, FORMAT_TEXT);
    *strstr(page, "A longest") = '\0';
    assert_int_equal(count_of("0"), 64);
    assert_int_equal(count_of("1"), 64);
    for (const char *line = page; *line != '\0'; line += strcspn(line, "\n") + 1) {
        assert_in_range(strcspn(line, "\n"), 0, WRITER_LINE);
    }
}

TEST(a_trace_ends_at_the_step_asked_for)
{
    fcidc_function *function = runs(3);
    const fcidc_recipe recipe = {.construction = FCIDC_GREEDY_DIRECT, .t = 1};
    const trace_subject subject = {function, recipe.construction, NULL};
    fcidc_greedy *run = NULL;
    assert_ok(fcidc_greedy_new(function, &recipe, NULL, &run, NULL));
    for (output_format format = FORMAT_TEXT; format <= FORMAT_SVG; format++) {
        writer out = begin(format);
        write_trace(&out, run, &subject, FCIDC_BY_CANDIDATE, 9);
        assert_ok(end(&out));
        assert_int_equal(count_of("kept") + count_of("rejected") + count_of("restarted"), 9);
        assert_int_equal(fcidc_greedy_state_of(run).step, 9);
    }
    fcidc_greedy_free(run);
    fcidc_function_release(function);
}

TEST(a_long_latex_table_can_break_across_pages)
{
    fcidc_function *function = runs(7);
    writer out = begin(FORMAT_LATEX);
    write_function(&out, function);
    assert_ok(end(&out));
    assert_int_equal(count_of("\\texttt"), 128);
    assert_int_equal(count_of("\\begin{tabular}"), 4);
    assert_int_equal(count_of("\\end{tabular}"), 4);
    fcidc_function_release(function);
}

/* pdflatex sets the matrices of k = 5 and 6 at 402 and 824 pt. */
TEST(latex_that_is_wider_than_a_page_warns)
{
    assert_ok(write_distances(4, FORMAT_LATEX));
    assert_string_equal(warning, "");
    assert_ok(write_distances(5, FORMAT_LATEX));
    assert_contains(warning, "pt wide");
    assert_ok(write_distances(6, FORMAT_LATEX));
    assert_in_range(strtoul(strpbrk(warning, "123456789"), NULL, 10), 824, 830);
    assert_ok(write_distances(6, FORMAT_SVG));
    assert_string_equal(warning, "");
    for (unsigned length = 62; length <= 64; length += 2) { /* 338 and 348 pt */
        writer out = begin(FORMAT_LATEX);
        write_words(&out, (const uint64_t[]){0}, 1, length);
        assert_ok(end(&out));
        assert_int_equal(warning[0] != '\0', length == 64);
    }
}

TEST(a_picture_of_a_table_has_room_for_a_cell_wider_than_its_column)
{
    const tabular_column column = {"f", COLUMN_TEXT, 1};
    writer out = begin(FORMAT_SVG);
    tabular table;
    tabular_begin(&table, &out, "", &column, 1, 1);
    tabular_text(&table, "偶数の場合です");
    tabular_end(&table);
    assert_ok(end(&out));
    assert_contains(page, "viewBox=\"0 0 144 72\""); /* 14 columns of 8, and margins of 16 */
}

/* CIE L*, from sRGB. */
static double lightness(uint32_t colour)
{
    const double weights[] = {0.0722, 0.7152, 0.2126};
    double luminance = 0;
    for (unsigned i = 0; i < COUNT_OF(weights); i++) {
        const double level = (colour >> 8 * i & 0xff) / 255.0;
        luminance +=
            weights[i] * (level <= 0.04045 ? level / 12.92 : pow((level + 0.055) / 1.055, 2.4));
    }
    return 116 * cbrt(luminance) - 16;
}

TEST(the_ramp_gets_lighter_in_even_steps)
{
    for (unsigned step = 1; step < RAMP_STEPS; step++) {
        assert_in_range(lround(lightness(ramp_colour(step)) - lightness(ramp_colour(step - 1))), 6,
                        8);
    }
    assert_int_equal(ramp_step(-4, -4, 6), 0);
    assert_int_equal(ramp_step(6, -4, 6), RAMP_STEPS - 1);
    assert_int_equal(ramp_step(3, 3, 3), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_matrix_has_its_entries_in_every_format),
        cmocka_unit_test(cross_block_matches_are_marked),
        cmocka_unit_test(an_alignment_is_spelt_in_the_writers_alphabet),
        cmocka_unit_test(the_longest_alignment_wraps_and_loses_no_bit),
        cmocka_unit_test(a_trace_ends_at_the_step_asked_for),
        cmocka_unit_test(a_long_latex_table_can_break_across_pages),
        cmocka_unit_test(latex_that_is_wider_than_a_page_warns),
        cmocka_unit_test(a_picture_of_a_table_has_room_for_a_cell_wider_than_its_column),
        cmocka_unit_test(the_ramp_gets_lighter_in_even_steps),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
