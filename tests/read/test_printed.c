/* What other programs print: lists in brackets, LaTeX, and tables with numbered rows. */
#include "core/base/error.h"
#include "read/outcome.h"
#include "support/check.h"

TEST(lists_of_words)
{
    static const char *const forms[] = {
        "0000, 0001, 0110\n",
        "0000 0001 0110\n",
        "{'0000', '0001', '0110'}",
        "code = ('0000', \"0001\",  # two\n '0110',)\n",
        "My code\n['0000' '0001'\n '0110']\n",
        "array(['0000', '0001', '0110'], dtype='<U4')",
        "[np.str_('0000'), np.str_('0001'), np.str_('0110')]",
        "[[0. 0. 0. 0.]\n [0. 0. 0. 1.]\n [0. 1. 1. 0.]]",
        "np.array([[0, 0, 0, 0],\n [0, 0, 0, 1],\n [0, 1, 1, 0]], dtype=uint8)",
        "{0: '0000', 1: '0001', 2: '0110'}",
        "x <- c(\"0000\", \"0001\", \"0110\")",
        "[1] \"0000\" \"0001\"\n[3] \"0110\"\n",
        "[[1]]\n[1] \"0000\"\n\n[[2]]\n[1] \"0001\"\n\n[[3]]\n[1] \"0110\"\n",
        "[0 0 0 0;0 0 0 1;0 1 1 0]",
        "% mine\nA = [ ...\n0,0,0,0 % zero\n0,0,0,1; ...\n0,1,1,0;\n];",
        "A =\n\n  0 0 0 0\n  0 0 0 1\n  0 1 1 0\n",
        "matrix(GF(2), [[0, 0, 0, 0], [0, 0, 0, 1], [0, 1, 1, 0]])",
        "[word: 0000, word: 0001, word: 0110]",
        "{\n (0 0 0 0),\n (0 0 0 1),\n (0 1 1 0)\n}",
        "C := [[0,0,0,0], [0*Z(2),0*Z(2),0*Z(2),Z(2)^0], [0,1,1,0]];;",
        "sage: C.list()\n[(0, 0, 0, 0), (0, 0, 0, 1), (0, 1, 1, 0)]",
        "(0,0,0,0) \\\\\n(0,0,0,1) \\\\\n(0,1,1,0)",
        "Table 1, mine\n\\begin{array}{c}0000\\\\0001\\\\0110\\end{array}",
        "{'mine': ['0000', '0001', '0110'], 'settings': {'n': 4}}",
        "Out[3]= {{0, 0, 0, 0}, {0, 0, 0, 1}, {0, 1, 1, 0}}",
        "{\"n\": 4, \"codebook\": [\"0000\", \"0001\", \"0110\"]}",
        "{\"word\": \"0000\"}\n{\"word\": \"0001\"}\n{\"word\": \"0110\"}\n",
        "0000 \\\\\n0001 \\\\\n0110\n",
        "\\[ \\mathcal{C} = \\left\\{\\texttt{0000},\\; 0001, \\\\ & 0110\\right\\}. \\]",
        "G = \\begin{bmatrix}0&0&0&0\\\\[2pt]0&0&0&1\\\\0&1&1&0\\end{bmatrix}",
        ("\\begin{table}\n\\begin{tabular}{|c|c|}\\hline\n$i$ & Codeword \\\\ \\hline\n"
         "1 & $0000$ \\\\\n2 & 0001 \\\\ % 1111\n3 & \\texttt{0110} \\\\ \\hline\n"
         "\\end{tabular}\n\\caption{A code}\n\\end{table}"),
    };
    assert_all_read_as(AS_CODE, "0000 0001 0110", forms, COUNT_OF(forms));
}

/* With two rows the index is 0, 1, which could be bits. */
TEST(numbered_rows_and_columns)
{
    static const char *const forms[] = {
        ",b1,b2,b3,b4\n0,0,0,0,0\n1,0,0,0,1\n",
        "   b1  b2  b3  b4\n0   0   0   0   0\n1   0   0   0   1\n",
        ",0,1,2,3\n7,0,0,0,0\n3,0,0,0,1\n",
        "0,1,2,3\n0,0,0,0\n0,0,0,1\n",
        ",0\n0,0000\n1,0001\n",
        "0\n0000\n0001\n",
        "0    0000\n1    0001\nName: word, dtype: object\n",
        "1. 0000\n2. 0001\n",
        "\"\",\"x\"\n\"1\",\"0000\"\n\"2\",\"0001\"\n",
        "\"word\"\n\"1\" \"0000\"\n\"2\" \"0001\"\n",
        "     [,1] [,2] [,3] [,4]\n[1,]    0    0    0    0\n[2,]    0    0    0    1\n",
        "[{\"0\": 0, \"1\": 0, \"2\": 0, \"3\": 0}, {\"0\": 0, \"1\": 0, \"2\": 0, \"3\": 1}]",
        "{\"seq\": {\"0\": \"0000\", \"1\": \"0001\"}}",
    };
    assert_all_read_as(AS_CODE, "0000 0001", forms, COUNT_OF(forms));
    static const char *const unnumbered[] = {"My code\n0 0 0\n1 1 1\n", "a,b,c\n0,0,0\n1,1,1\n"};
    assert_all_read_as(AS_CODE, "000 111", unnumbered, COUNT_OF(unnumbered));
}

TEST(functions)
{
    static const char *const forms[] = {
        "00 &a\\\\\n01 &b\\\\\n10 &b\\\\\n11 &a\n",
        "0,1\n00,a\n01,b\n10,b\n11,a\n",
        ",0\n00,a\n01,b\n10,b\n11,a\n",
        "   0  1  2\n0  0  0  a\n1  0  1  b\n2  1  0  b\n3  1  1  a\n",
        "  message value\n1 00 a\n2 01 b\n3 10 b\n4 11 a\n",
        "f = {'00': 'a', '01': 'b', '10': 'b', '11': 'a'}",
        "{(0, 0): 'a', (0, 1): 'b', (1, 0): 'b', (1, 1): 'a'}",
        "[('00', 'a'), ('01', 'b'), ('10', 'b'), ('11', 'a')]",
        "{'value': ['a', 'b', 'b', 'a'], 'message': ['00', '01', '10', '11']}",
    };
    assert_all_read_as(AS_FUNCTION, "a b b a", forms, COUNT_OF(forms));
    static const refusal uneven[] = {
        {"{'message': ['0', '1'], 'value': [1]}", "f:1: the columns do not have the same rows"},
        {"{'message': {0: '0', 1: '1'}, 'value': {1: 5, 0: 6}}", "f:1: the columns do not"},
    };
    assert_all_refused(AS_FUNCTION, uneven, COUNT_OF(uneven));
}

TEST(matrices)
{
    static const char *const forms[] = {
        "\\begin{pmatrix}\n0 & 4 \\\\\n4 & 0\n\\end{pmatrix}",
        "$\\left(\\begin{array}{rr} 0 & 4 \\\\ 4 & 0 \\end{array}\\right)$",
        "[0 4]\n[4 0]\n",
        "D = [0, 4; 4, 0];",
        "array([[0., 4.],\n       [4., 0.]])",
        ",1,2\n0,0,4\n1,4,0\n",
    };
    assert_all_read_as(AS_MATRIX, "1: 0 4; 2: 4 0", forms, COUNT_OF(forms));
    static const char *const indexed[] = {",a,b\n0,0,4\n1,4,0\n", "  a b\n[1,] 0 4\n[2,] 4 0\n"};
    assert_all_read_as(AS_MATRIX, "a: 0 4; b: 4 0", indexed, COUNT_OF(indexed));
}

TEST(what_could_hide_a_pair_is_refused)
{
    static const refusal cases[] = {
        {"[0, 0, 0, 0, 0, 0, 0, 1]", "f:1: read as a single word, this leaves no pair"},
        {"0000,1\n0001,1\n", "f:1: read as words that all have one value"},
        {"sequence,count\n0000,1\n0001,1\n1111,2\n", "f:1: no column is named value"},
        {"0000 2\n0001 2\n1111 1\nName: count, dtype: int64", "f:4: no column is named value"},
        {"word,length\n,0\n", "f:2: the words have length 0"},
        {"0,0,0,0,0\n1,0,0,0,1\n", "f:1: the first column could be bits or the numbers"},
        {"Codewords: 0000\n0001\n1111\n", "f:1: this line is no row of the table"},
        {"The first of the words is 0 0 0 0\n0001\n1111\n", "f:1: this line is no row"},
        {"With 0000\n['0001', '1111']", "f:1: this line is no row"},
        {"\\begin{array}{c}0001\\\\1111\\end{array}\nand 0000", "f:2: this line is no row"},
        {"\\begin{array}{c}01\\end{array}\n\\begin{array}{c}10\\end{array}", "f:2: a second table"},
        {"\\begin{array}{c}0001\\\\\n1111", "f:2: the table has no \\end"},
        {"0000 \\\\\n\\overline{0001} \\\\\n", "f:2: the word '\\overline0001'"},
        {"{\"0\": [\"0000\"], \"1\": [\"1111\"]}", "f:1: there are 2 lists, \"0\", \"1\""},
        {"A = [0 0; 1 1]\nB = [0 1; 1 0]", "f:1: there are 2 lists, \"A\", \"B\""},
        {"[[0 0 0 0]\n ...\n [1 1 1 1]]", "f:2: '...' stands for"},
        {"['0000', ...\n '1111']", "f:1: '...' stands for"},
        {"0 0000\n1 0110\n...\n9 1111\n", "f:3: '...' stands for"},
        {"...\n0000\n1111\n", "f:1: '...' stands for"},
        {"\\{0000, 1111, \\ldots\\}", "f:1: '...' stands for"},
        {"[reverse('0001'), '1111']", "f:1: "},
        {"[0 0 0; 1 1 1]'", "f:1: "},
    };
    assert_all_refused(AS_CODE, cases, COUNT_OF(cases));
}

TEST(options_settle_what_the_file_does_not)
{
    static const struct {
        const char *text;
        read_options options;
        const char *result;
    } cases[] = {
        {"[0, 1, 1, 0]", {.columns = "word"}, "0110"},
        {"seq,count\n00,1\n01,1\n", {.columns = "word,value"}, "00=1 01=1"},
        {"seq,count\n00,1\n01,1\n", {.columns = "word,-"}, "00 01"},
        {"0,0,0\n1,0,1\n", {.columns = "-,word"}, "00 01"},
        {"a,00\nb,01\n", {.columns = "value,word"}, "00=a 01=b"},
        {"00 01\n10 11\n", {.columns = "word,word"}, "00 01 10 11"},
        {"00\n", {.columns = "word,valeu"}, "f: --columns must name the columns"},
        {"A = [0 0; 1 1]\nB = [0 1; 1 0]", {.list = "B"}, "01 10"},
        {"{\"0\": [\"00\"], \"1\": [\"11\"]}", {.list = "1"}, "11"},
        {"{\"a\": [\"00\"]}", {.list = "b"}, "f:1: --list must name just one of the lists \"a\""},
        {"00\n11\n", {.list = "a"}, "f: there are no named lists"},
        {"1 7 10 16", {.decimal_length = 4, .one_based = true}, "0000 0110 1001 1111"},
        {"0\n1\n", {.decimal_length = 4, .one_based = true}, "f:1: at 4 bits, a decimal word must"},
        {",0\n0,6\n1,9\n", {.decimal_length = 4}, "0110 1001"},
        {"0,a\n1,b\n2,c\n", {.decimal_length = 2}, "00=a 01=b 10=c"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        outcome result = outcome_of_text(AS_CODE, cases[i].text, cases[i].options);
        if (result.status != FCIDC_OK) {
            result.text[strlen(cases[i].result)] = '\0';
        }
        assert_string_equal(result.text, cases[i].result);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lists_of_words),
        cmocka_unit_test(numbered_rows_and_columns),
        cmocka_unit_test(functions),
        cmocka_unit_test(matrices),
        cmocka_unit_test(what_could_hide_a_pair_is_refused),
        cmocka_unit_test(options_settle_what_the_file_does_not),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
