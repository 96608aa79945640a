#include "core/base/error.h"
#include "read/outcome.h"
#include "support/check.h"

TEST(every_form_of_a_bare_matrix_gives_the_same_matrix)
{
    static const char *const forms[] = {
        "0,2,4\n2,0,6\n4,6,0\n",
        "Table 1\n# by hand\n 0  2  4\n 2  0  6\n\n 4  6  0",
        "Requirements;;\n0;2;4;\n2;0;6;\n4;6;0;\n;;;\n",
        ",0,2,4\n,2,0,6\n,4,6,0\n",
        "0.0\t2.0\t4.000000e+00\n2\t0\t6\n4\t6\t0.000000e+00\n",
        "0,1,3\n1,0,5\n3,5,0\n",
        "[[0, 2, 4], [2, 0, 6], [4, 6, 0]]",
        "{\"rows\": [[0, 2, 4], [2, 0, 6], [4, 6, 0]]}",
        ",1,2,3\n1,0,2,4\n2,2,0,6\n3,4,6,0\n",
        ",1,2,3\n1.0,0,2,4\n2.0,2,0,6\n3.0,4,6,0\n",
        "  1 2 3\n1 0 2 4\n2 2 0 6\n3 4 6 0\n",
        "1,2,3\n0,2,4\n2,0,6\n4,6,0\n",
        "1,0,2,4\n2,2,0,6\n3,4,6,0\n",
    };
    assert_all_read_as(AS_MATRIX, "1: 0 2 4; 2: 2 0 6; 3: 4 6 0", forms, COUNT_OF(forms));
}

TEST(labels_are_kept)
{
    static const char *const text[] = {
        ",a,b,c\na,0,2,4\nb,2,0,6\nc,4,6,0\n",
        "A title\nlabel,a,b,c\nc,4,6,0\na,0,2,4\nb,2,0,6\n",
        "  a b c\na 0 2 4\nb 2 0 6\nc 4 6 0\n",
        "\ta\tb\tc\na\t0\t2\t4\nb\t2\t0\t6\nc\t4\t6\t0\n",
        "a,b,c\n0,2,4\n2,0,6\n4,6,0\n",
        "a,0,2,4\nb,2,0,6\nc,4,6,0\n",
        "{\"rows\": [[0, 2, 4], [2, 0, 6], [4, 6, 0]], \"labels\": [\"a\", \"b\", \"c\"]}",
    };
    assert_all_read_as(AS_MATRIX, "a: 0 2 4; b: 2 0 6; c: 4 6 0", text, COUNT_OF(text));
    static const char *const words[] = {
        ",00,11\n00,0,4\n11,4,0\n",
        "d,00,11\n11,4,0\n00,0,4\n",
        "   00 11\n00  0  4\n11  4  0\n",
        "00,11\n0,4\n4,0\n",
    };
    assert_all_read_as(AS_MATRIX, "00: 0 4; 11: 4 0", words, COUNT_OF(words));
    static const char *const single[] = {",7\n7,0\n", "{\"labels\": [7], \"rows\": [[0]]}"};
    assert_all_read_as(AS_MATRIX, "7: 0", single, COUNT_OF(single));
    static const char *const mixed[] = {",1,2,x\n1,0,2,4\n2,2,0,6\nx,4,6,0\n"};
    assert_all_read_as(AS_MATRIX, "1: 0 2 4; 2: 2 0 6; x: 4 6 0", mixed, COUNT_OF(mixed));
}

TEST(a_faulty_matrix_gets_file_line_and_cause)
{
    static const refusal cases[] = {
        {"", "f: no matrix"},
        {"0,2,4\n2,0,6\n", "f:2: the matrix is not square: it has 2 rows and 3 columns"},
        {"0,2\n2,0\n2,2\n", "f:3: the matrix is not square: it has 3 rows and 2 columns"},
        {"0,2,4\n2,0\n4,6,0\n", "f:2: the matrix is not square: this row has 2 entries"},
        {"0,2\n2,0,6\n4,6,0\n", "f:1: the matrix is not square: this row has 2 entries"},
        {"2,4\n2,0,6\n4,6,0\n", "f:1: the matrix is not square: this row has 2 entries"},
        {"0,2,4\n2,0,6\n4,6\n", "f:3: the matrix is not square: this row has 2 entries"},
        {"8,0,2,4\n,2,0,6\n,4,6,0\n", "f:1: the matrix is not square"},
        {"0,2\n2,0,2\n", "f:1: the matrix is not square"},
        {",a,b,c\na,0,2,4\nb,2,0,6\n",
         "f:3: the matrix is not square: it has 2 rows and 3 columns"},
        {",1,2,3\n1,0,2,4\n2,2,0,6\n",
         "f:3: the matrix is not square: it has 2 rows and 3 columns"},
        {",a,b\na,0,2\nc,2,0\n", "f:3: the matrix is not square, or its labels differ"},
        {"0,2,4\n2,0,6\n4,8,0\n",
         "f:3: the matrix is not symmetric: entry (3, 2) is 8, but entry (2, 3) on line 2 is 6"},
        {"x,,b\na,0,2\nb,2,0\n", "f:1: a label is empty"},
        {"0,3\n4,0\n", "f:2: the matrix is not symmetric"},
        {"0,2\n2,2\n", "f:2: entry (2, 2) is 2, but the diagonal must be 0"},
        {"0,-2\n-2,0\n", "f:1: column 2: an entry must be a whole number from 0 to 128, not '-2'"},
        {"0,x,4\n2,0,6\n4,6,0\n", "f:1: column 2: an entry must be"},
        {"0,2,4\n2,,6\n4,6,0\n", "f:2: column 2: an entry must be"},
        {"0,2.5\n2.5,0\n", "f:1: column 2: an entry must be"},
        {"0,130\n130,0\n", "f:1: column 2: an entry must be"},
        {"{\"labels\": [1], \"rows\": [[0, 2], [2, 0]]}",
         "f:1: the matrix has 2 rows, but 1 label"},
    };
    assert_all_refused(AS_MATRIX, cases, COUNT_OF(cases));
}

TEST(rounding_and_doubtful_labels_are_noted)
{
    assert_contains(outcome_of_text(AS_MATRIX, "0,3\n3,0\n", NO_OPTIONS).notes.text, "rounded up");
    assert_string_equal(outcome_of_text(AS_MATRIX, "1,2\n0,4\n4,0\n", NO_OPTIONS).notes.text,
                        "line 1 is read as labels");
    assert_string_equal(outcome_of_text(AS_MATRIX, "My matrix\n0 4\n4 0\n", NO_OPTIONS).notes.text,
                        "line 1 is read as labels");
    assert_string_equal(outcome_of_text(AS_MATRIX, ",1,2\n1,0,4\n2,4,0\n", NO_OPTIONS).notes.text,
                        "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_form_of_a_bare_matrix_gives_the_same_matrix),
        cmocka_unit_test(labels_are_kept),
        cmocka_unit_test(a_faulty_matrix_gets_file_line_and_cause),
        cmocka_unit_test(rounding_and_doubtful_labels_are_noted),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
