#include "io/write/ramp.h"
#include "io/write/write_results.h"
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

static aligned_pair aligned(const fcidc_alphabet *alphabet, const char *a, const char *b)
{
    const uint64_t first = 0;
    fcidc_sequence words[2] = {0};
    size_t splits[2];
    aligned_pair pair;
    assert_ok(fcidc_sequence_parse_blocks(alphabet, a, &words[0], &splits[0], NULL));
    assert_ok(fcidc_sequence_parse_blocks(alphabet, b, &words[1], &splits[1], NULL));
    assert_ok(aligned_pair_find(alphabet, words, splits, &first, NULL, &pair, NULL));
    fcidc_sequence_free(&words[0]);
    fcidc_sequence_free(&words[1]);
    return pair;
}

static void write_pair(const char *a, const char *b, output_format format)
{
    alignment_subject subject = {aligned(&fcidc_binary, a, b), .t = 4};
    writer out = begin(format);
    write_alignment(&out, &subject);
    assert_ok(end(&out));
    aligned_pair_free(&subject.pair);
}

/* The columns must spell both words, match only equal letters, and keep the cursor in sight. */
static size_t check_walk(const aligned_pair *pair, gap_folding folding)
{
    size_t next[2] = {0, 0};
    size_t matches = 0;
    size_t folds = 0;
    gap_walk walk = {pair, .folding = folding};
    for (gap_column column; gap_next(&walk, &column);) {
        const size_t length = column.folded > 0 ? column.folded : 1;
        if (column.link != LINK_NONE) {
            assert_memory_equal(pair->words[0].letters + next[0], pair->words[1].letters + next[1],
                                length);
            matches += length;
        }
        if (column.folded > 0) {
            const size_t first = next[folding.side] + 1;
            assert_true(length >= folding.least);
            assert_true(folding.cursor < first || folding.cursor >= first + length);
            folds++;
        }
        for (size_t side = 0; side < 2; side++) {
            assert_int_equal(column.at[side], next[side]);
            assert_int_equal(column.letters[side],
                             column.has[side] ? pair->words[side].letters[next[side]] : '-');
            next[side] += column.has[side] ? length : 0;
        }
    }
    assert_int_equal(next[0], pair->words[0].length);
    assert_int_equal(next[1], pair->words[1].length);
    assert_int_equal(matches, pair->alignment.lcs);
    return folds;
}

TEST(the_columns_of_an_alignment_spell_both_words_at_every_length)
{
    fcidc_random random = {20};
    size_t folds = 0;
    for (size_t length = 2; length < 150; length++) {
        char words[2][152] = {0};
        for (size_t i = 0; i < length; i++) {
            words[0][i] = "01"[fcidc_random_below(&random, 2)];
            words[1][i] = *(fcidc_random_below(&random, 20) > 0 ? &words[0][i] : "1");
        }
        words[0][fcidc_random_below(&random, length)] = ',';
        words[1][fcidc_random_below(&random, length)] = ',';
        aligned_pair pair = aligned(&fcidc_binary, words[0], words[1]);
        assert_int_equal(aligned_pair_is_short(&pair), length - 1 <= FCIDC_MAX_LENGTH);
        assert_int_equal(strlen(pair.common), pair.alignment.lcs);
        assert_int_equal(check_walk(&pair, (gap_folding){0}), 0);
        for (size_t cursor = 0; cursor <= length; cursor++) {
            folds += check_walk(&pair, (gap_folding){3, 4, length % 2, cursor});
        }
        aligned_pair_free(&pair);
    }
    assert_true(folds > 1000);
}

TEST(words_of_64_and_of_65_bits_are_written_alike)
{
    for (int length = 64; length <= 65; length++) {
        char words[2][80];
        snprintf(words[0], sizeof words[0], "1%0*d,11", length - 3, 0);
        snprintf(words[1], sizeof words[1], "%0*d1,11", length - 3, 0);
        write_pair(words[0], words[1], FORMAT_TEXT);
        assert_contains(page, "\nA     1 1 0 0 ");
        assert_contains(page, length == 64 ? "00011, of 63 bits." : "00011, of 64 bits.");
        assert_contains(page, "both can arrive as the same word");
        write_pair(words[0], words[1], FORMAT_LATEX);
        assert_int_equal(count_of("\\begin{tabular}"), 2);
        assert_contains(page, length == 64 ? "45 equal bits" : "46 equal bits");
        write_pair(words[0], words[1], FORMAT_SVG);
        assert_contains(page, "= 2 &lt; 2t + 2 = 10");
    }
}

TEST(cross_block_matches_are_marked)
{
    const char *const a = "0000,101110";
    const char *const b = "1111,000000";
    write_pair(a, b, FORMAT_TEXT);
    assert_contains(page, "             x x x x p p p p p p\n"
                          "  A  - - - - 0 0 0 0 1 0 1 1 1 0\n"
                          "             X X X X   |       |\n"
                          "  B  1 1 1 1 0 0 0 0 - 0 - - - 0\n"
                          "     y y y y q q q q   q       q\n");
    write_pair(a, b, FORMAT_LATEX);
    assert_int_equal(count_of("{$\\times$}"), 4);
    write_pair(a, b, FORMAT_SVG);
    assert_int_equal(count_of("dasharray"), 4);
    assert_contains(page, "= 8 &lt; 2t + 2 = 10");
}

TEST(an_alignment_is_spelt_in_its_alphabet)
{
    alignment_subject subject = {.pair = aligned(&fcidc_dna, "GG,T", "GT,T")};
    static const struct {
        output_format format;
        const char *letter;
        size_t in_alignment; /* SVG draws the words apart and together */
    } cases[] = {{FORMAT_TEXT, " G", 4}, {FORMAT_LATEX, "{G}", 3}, {FORMAT_SVG, ">G<", 6}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        for (int as_table = 0; as_table < 2; as_table++) {
            writer out = begin(cases[i].format);
            (as_table ? write_lcs_table : write_alignment)(&out, &subject);
            assert_ok(end(&out));
            assert_int_equal(count_of(cases[i].letter), as_table ? 3 : cases[i].in_alignment);
            assert_int_equal(count_of("bits"), 0);
        }
    }
    aligned_pair_free(&subject.pair);
}

TEST(the_longest_alignment_wraps_and_loses_no_bit)
{
    char words[2][FCIDC_MAX_LENGTH + 2] = {0};
    for (size_t side = 0; side < 2; side++) {
        memset(words[side], "01"[side], FCIDC_MAX_LENGTH + 1);
        words[side][20] = ',';
    }
    write_pair(words[0], words[1], FORMAT_TEXT);
    *strstr(page, "A longest") = '\0';
    for (char *line = page; *line != '\0'; line += strcspn(line, "\n") + 1) {
        assert_in_range(strcspn(line, "\n"), 0, WRITER_LINE);
        if (*line == 'A' || *line == 'B') { /* the row's position has digits too */
            memset(line, ' ', strlen("A 20000"));
        }
    }
    assert_int_equal(count_of("0"), 64);
    assert_int_equal(count_of("1"), 64);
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
        cmocka_unit_test(the_columns_of_an_alignment_spell_both_words_at_every_length),
        cmocka_unit_test(words_of_64_and_of_65_bits_are_written_alike),
        cmocka_unit_test(cross_block_matches_are_marked),
        cmocka_unit_test(an_alignment_is_spelt_in_its_alphabet),
        cmocka_unit_test(the_longest_alignment_wraps_and_loses_no_bit),
        cmocka_unit_test(a_trace_ends_at_the_step_asked_for),
        cmocka_unit_test(a_long_latex_table_can_break_across_pages),
        cmocka_unit_test(latex_that_is_wider_than_a_page_warns),
        cmocka_unit_test(a_picture_of_a_table_has_room_for_a_cell_wider_than_its_column),
        cmocka_unit_test(the_ramp_gets_lighter_in_even_steps),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
