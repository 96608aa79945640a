/* Function tables and codes in every accepted form, and every refusal. */
#include "core/base/error.h"
#include "read/outcome.h"
#include "support/check.h"

TEST(every_form_of_a_function_table_gives_the_same_function)
{
    static const char *const forms[] = {
        "message,value\n00,1\n01,2\n10,2\n11,10\n",
        "00,1\n01,2\n10,2\n11,10",
        "00,1\r\n01,2\r\n10,2\r\n11,10\r\n\x1A",
        "00,1\r01,2\r10,2\r11,10\r",
        "11;10\n00;1\n10;2\n01;2\n",
        "00\t1\n01\t2\n10  2\n11\t10\t\n",
        "  message   value\n  00  1\n  01  2\n  10  2\n  11 10\n",
        "00 ,\t1\n01 ,\t2\u00A0\n10 ,\t2\n11 ,\t10\n",
        "\"Value\",\"MESSAGE\"\n\"1\",\"00\"\n\"2\",\"01\"\n\"2\",\"10\"\n \"10\" , \"11\"\n",
        ("My function, k = 2; 2026\n\n# a comment\nmessage;value;;\n;;\n00;1;;\n01;2;\n"
         "  # another\n10;2\n\n11;10;;\n\"# a, b\";;\n"),
        "The message and value table\n00 1\n01 2 # why not\n10 2 #two\n11 10\n",
        "\"Runs\" at k = 2\n00,1\n01,2 #two\n10,2\n11,10\n",
        "sep=;\nx;f(x)\n00;1\n01;2\n10;2\n11;10\n",
        ",message,runs\n0,00,1\n1,01,2\n2,10,2\n3,11,10\n",
        ",00,1\n,01,2\n,10,2\n,11,10\n",
        "message,value,ball\n00,1,\"1 2\"\n01,2,x\nmessage,value,ball\n10,2\n11,10,y\n",
        "| message | value |\n|---|---:|\n| 00 | 1 |\n| 01 | 2 |\n| 10 | 2 |\n| 11 | 10 |\n",
        "0 0 1\n0 1 2\n1 0 2\n1 1 10\n",
        "value\tmessage\n1\t0\t0\n2\t0\t1\n2\t1\t0\n10\t1\t1\n",
        "x1,x2,f\n0,0,1\n0,1,2\n1,0,2\n1,1,10\n",
        "0 0,1\n0 1,2\n1\t0,2\n1 1,10\n",
        "0,0;1\n0,1;2\n1,0;2\n1,1;10\n",
        "[0, 0],1\n[0, 1],2\n[1, 0],2\n[1, 1],10\n",
        "[0, 0] 1\n(0, 1) 2\n[1 0] 2\n[1,1] 10\n",
        "0b00,1\n'01,2\n=\"10\",2\n'11',10\n",
        "0,1\n1,2\n10,2\n11,10\n",
        "00,1.0\n01,+2\n10,2.00\n11,1.0E+01\n",
        "00,1\n01,2\n10,2\n11,10\n01,2\n",
        "{\"00\": 1, \"01\": 2, \"10\": \"2\", \"11\": 10.0}",
        "[[\"00\", 1], [\"01\", 2], [[1, 0], 2], [\"11\", 10]]",
        ("{\"k\": 2, \"Code\": [{\"message\": \"00\", \"value\": 1},\n"
         "{\"value\": 2, \"message\": \"01\"}, {\"message\": [1, 0], \"value\": 2},\n"
         "{\"message\": \"11\", \"value\": 10}], \"trace\": {\"steps\": [[1], {}]}}"),
    };
    assert_all_read_as(AS_FUNCTION, "1 2 2 10", forms, COUNT_OF(forms));
}

TEST(text_values_come_back_as_they_were_meant)
{
    static const char *const forms[] = {
        "0,\"a, \"\"b\"\";\nc\"\n1,'=1+1\n",
        "0\t\"a, \"\"b\"\";\r\nc\"\n1\t=1+1\n",
        "{\"0\": \"a, \\\"b\\\";\\nc\", \"1\": \"=1+1\"}",
    };
    assert_all_read_as(AS_FUNCTION, "a, \"b\";\nc =1+1", forms, COUNT_OF(forms));
    assert_string_equal(
        outcome_of_text(AS_FUNCTION, "00,C#\n01,class #2\n10,'tis\n11,'\\x1B\\x5Cx41\n", NO_OPTIONS)
            .text,
        "C# class #2 'tis \033\\x41");
    assert_string_equal(outcome_of_text(AS_FUNCTION, "0,a\u00A0b\n1,a b\u200B\n", NO_OPTIONS).text,
                        "a b a b");
    assert_string_equal(
        outcome_of_text(AS_FUNCTION, "00 1,5\n01 a,b\n10 1,5\n11 x;y\n", NO_OPTIONS).text,
        "1,5 a,b 1,5 x;y");
    assert_string_equal(outcome_of_text(AS_FUNCTION, "0;1,5\n1;1,000\n", NO_OPTIONS).text,
                        "1,5 1,000");
}

TEST(a_faulty_function_table_gets_file_line_and_cause)
{
    static const refusal cases[] = {
        {"", "f: no row holds a word"},
        {"message,value\n", "f: no row holds a word"},
        {"even,00\nodd,01\n", "f:2: no row begins with a word"},
        {"00,1\n01,2\n11,3\n", "f:2: message 10 is missing: the table has 3 of the 4"},
        {"00,1\n01,2\n\n10,2\n11,1\n01,3\n",
         "f:6: conflict: message 01 has the value '3' here, but '2' on line 2"},
        {"00,1\n01,2\n100,2\n11,1\n", "f:3: words of unequal length: this message has length 3"},
        {"0,1\n01,2\n10,2\n11,1\n", "f:1: words of unequal length"},
        {"0,1\n1,2\n11,1\n", "f:2: message 10 is missing: the table has 3 of the 4 messages of "
                             "length 2, if their unequal lengths mean that a spreadsheet"},
        {"00,1\n0x,2\n", "f:2: the message '0x' is not a word of 0s and 1s"},
        {"0,1\n1,2\n2,2\n3,1\n",
         "f:3: the message '2' is not a word of 0s and 1s; if the words are "
         "decimal"},
        {"00,1\n01,\n", "f:2: the row has no value"},
        {"message,value\n,1\n", "f:2: the row has no message"},
        {"message,value\n00,1,5\n", "f:2: the row has 3 fields"},
        {"0 red\n1 light blue\n", "f:2: the row has 3 fields"},
        {"message,a,b\n0,1,2\n", "f:1: the header has no column named value"},
        {"message,value,Value\n0,1,2\n", "f:1: the header has two columns for the value"},
        {"0,a\n1,\"b\n", "f:2: a quote is never closed"},
        {"0,\"a\n1,\"b\"\n", "f:1: a quote is never closed"},
        {"{\"0\": 1,\n \"1\": 2,\n \"0\": 3}", "f:3: conflict"},
        {"{\"name\": 1}", "f: the object has no list"},
    };
    assert_all_refused(AS_FUNCTION, cases, COUNT_OF(cases));
}

TEST(every_form_of_a_list_of_words_gives_the_same_code)
{
    static const char *const forms[] = {
        "0110\n1001\n0000\n",
        "Code words\n0110\n1001\n0000",
        "My code, 3 words of length 4\n0110\n1001\n0000",
        "2-deletion code\n10 words of length 4 at most\n0110\n1001\n0000",
        "0110\n,,\n1001\n0000\n;;",
        "0110,\n1001,\n0000\n",
        "0 1 1 0\n1 0 0 1\n0 0 0 0\n",
        "0\t1\t1\t0\n1\t0\t0\t1\t\n0\t0\t0\t0\n\n",
        "0.0 1.0 1.0 0.0\n1.000e+00 0.000e+00 0.000e+00 1.000e+00\n0\u00A00 0 0\n",
        "```text\n0110\n1001\n0000\n```\n",
        "// by hand\n```json\n[\"0110\", \"1001\", \"0000\"]\n```",
        "0,1,1,0\n1,0,0,1\n0,0,0,0\n",
        "[0, 1, 1, 0]\n[1, 0, 0, 1]\n[0, 0, 0, 0]\n",
        "[0, 1, 1, 0],\n[1, 0, 0, 1],\n[0, 0, 0, 0]\n",
        "0b0110\n0b1001\n0b0000\n",
        "\"0110\"\n\"1001\"\n\"0000\"\n",
        "id,word\n1,0110\n2,1001\n3,0000\n",
        "word,length\n110,4\n1001,4\n0,4\n",
        "word,length\n110.0,4.0\n1.001E+03,4\n0.0,4\n",
        "[\"0110\", \"1001\", \"0000\"]",
        "# by hand\n[[0, 1, 1, 0],\n [1, 0, 0, 1],\n [0, 0, 0, 0]]\n",
        "{\"lower\": 4, \"words\": [\"0110\", \"1001\", \"0000\"], \"exact\": true}",
    };
    assert_all_read_as(AS_CODE, "0110 1001 0000", forms, COUNT_OF(forms));
}

TEST(words_may_have_values)
{
    static const char *const forms[] = {
        "word,value\n0110,a\n1001,b\n",
        "Value;Codeword\na;0 1 1 0\nb;1 0 0 1\n",
        "0110 a\n1001 b\n",
        "0 1 1 0 a\n1 0 0 1 b\n",
        "c1,c2,c3,c4,class\n0,1,1,0,a\n1,0,0,1,b\n",
        "{\"0110\": \"a\", \"1001\": \"b\"}",
    };
    assert_all_read_as(AS_CODE, "0110=a 1001=b", forms, COUNT_OF(forms));
}

TEST(every_form_of_a_systematic_code_gives_the_same_code)
{
    static const char *const forms[] = {
        "message,value,redundancy\n00,1,000\n01,2,001\n10,2,011\n11,1,000\n",
        "00,1,000\n01,2,001\n10,2,011\n11,1,000\n",
        "Redundancy;Message;Value\n000;11;1\n011;10;2\n001;01;2\n000;00;1\n",
        "0b00 1 0b000\n0b01 2 0b001\n0b10 2 0b011\n0b11 1 0b000\n",
        "message,runs,redundancy\n00,1,000\n01,2,001\n10,2,011\n11,1,000\n",
        "message value redundancy\n0 0 1 0 0 0\n0 1 2 0 0 1\n1 0 2 0 1 1\n1 1 1 0 0 0\n",
        "0\t0,1,0\t0\t0\n0\t1,2,0\t0\t1\n1\t0,2,0\t1\t1\n1\t1,1,0\t0\t0\n",
        "message,value,codeword\n00,1,00000\n01,2,01001\n10,2,10011\n11,1,11000\n",
        "message,value,redundancy\n0,1,000\n1,2,001\n10,2,011\n11,1,000\n",
        "message,value,redundancy,r\n0,1,0,3\n1,2,1,3\n10,2,11,3\n11,1,0,3\n",
        "0,1,0,3\n1,2,1,3\n10,2,11,3\n11,1,0,3\n",
        "message,value,redundancy,word\n0,1,0,0\n1,2,1,1001\n10,2,11,10011\n11,1,0,11000\n",
    };
    assert_all_read_as(AS_CODE, "00|000=1 01|001=2 10|011=2 11|000=1", forms, COUNT_OF(forms));

    static const char *const without_redundancy[] = {
        "message,value,redundancy\n00,7,\n01,7,\n10,7,\n11,7,\n",
        "message,value,redundancy\n0,7\n1,7\n10,7\n11,7\n",
    };
    assert_all_read_as(AS_CODE, "00=7 01=7 10=7 11=7", without_redundancy,
                       COUNT_OF(without_redundancy));
}

TEST(a_faulty_code_gets_file_line_and_cause)
{
    static const refusal cases[] = {
        {"0110\n100\n0000\n",
         "f:2: words of unequal length: this word has length 3, but the one on "
         "line 1 has length 4"},
        {"O110\n1001\n", "f:1: the word 'O110' is not a word"},
        {"1a2b\n1001\n", "f:1: the word '1a2b' is not a word"},
        {"NaN 1 1 0\n1 0 0 1\n0 0 0 0\n", "f:1: the row has 4 fields, and 'NaN' is not one bit"},
        {",1,1,0\n1,0,0,1\n", "f:2: the row begins further left than the first row"},
        {"0110\n#REF!\n", "f:2: the word '#REF!' is not a word"},
        {"word\nnone\n1001\n", "f:2: the word 'none' is not a word"},
        {"0110\n1001\nTotal: 2\n", "f:3: the row has 2 fields"},
        {"0 1 1 0\n1 0 0 2\n", "f:2: the row has 4 fields, and '2' is not one bit"},
        {"0110 1001\n0000 1111\n", "f:1: the second column could be values, redundancies or more"},
        {"[6, 9, 0]", "f:1: the word '6' is not a word of 0s and 1s; if the words are decimal"},
        {"message,value,redundancy\n0,1,00\n1,2,\n", "f:3: words of unequal length"},
        {"message,value,redundancy\n0,1,00\n1,2,11\n0,1,01\n",
         "f:4: conflict: message 0 has another redundancy on line 2"},
        {"message,value,redundancy\n00,1,00\n11,2,11\n", "f:2: message 01 is missing"},
        {"message,value,redundancy,r\n0,1,00,3\n1,2,11,3\n",
         "f:2: this redundancy has length 2, but the length is given as 3"},
        {"message,value,redundancy,r\n0,1,0,2\n1,2,11,3\n", "f:3: r is 3 here, but 2 on line 2"},
        {"message,value,word\n0,1,000\n1,2,011\n",
         "f:3: the word 011 is not its message 1 followed"},
        {"[\"01\",\n \"1\\q\"]", "f:2: invalid JSON"},
        {"{\"words\": [\"01\",\n \"10\"]", "f:2: '}' is missing: the file is cut short"},
        {"[\"01\",\n null]", "f:2: an item of the list is empty"},
        {"{\"words\": [\"01\"],\n \"code\": [\"10\"]}", "f:1: there are 2 lists"},
        {"[{\"word\": \"01\"},\n {\"word\": \"10\", \"value\": 1}]",
         "f:2: the key \"value\" is not"},
        {"{\"r\": 3, \"valid\": true}", "f: the object has no list"},
    };
    assert_all_refused(AS_CODE, cases, COUNT_OF(cases));
}

TEST(what_a_spreadsheet_has_lost_for_good_is_named)
{
    static const char *const damaged[] = {
        "110\n1001\n0\n",
        "word\n1.01E+11\n",
        "word;length\n1,01E+11;12\n",
        "message,value,redundancy\n0,1,0\n1,2,1\n10,2,11\n11,1,0\n",
        "message,value,redundancy\n0,1,0\n1,2,1\n10,2,1\n11,1,0\n",
        "message,value,redundancy,r\n0,1,0,18\n1,2,101010101010101000,18\n",
    };
    for (size_t i = 0; i < COUNT_OF(damaged); i++) {
        const outcome result = outcome_of_text(AS_CODE, damaged[i], NO_OPTIONS);
        assert_int_equal(result.status, FCIDC_BAD_INPUT);
        assert_contains(result.text, "spreadsheet");
    }
    const read_options r3 = {.r_given = true, .r = 3};
    assert_string_equal(outcome_of_text(AS_CODE, damaged[3], r3).text,
                        "00|000=1 01|001=2 10|011=2 11|000=1");
}

TEST(options_give_decimal_words_and_the_split)
{
    const read_options four = {.decimal_length = 4};
    assert_string_equal(outcome_of_text(AS_CODE, "6\n9\n10\n", four).text, "0110 1001 1010");
    assert_string_equal(outcome_of_text(AS_CODE, "[0, 1]", four).text, "0000 0001");
    assert_contains(outcome_of_text(AS_CODE, "6\n16\n", four).text,
                    "f:2: at 4 bits, a decimal word must be a whole number from 0 to 15");
    assert_contains(outcome_of_text(AS_CODE, "0011\n", four).text, "leave out --decimal");
    assert_ok(outcome_of_text(AS_CODE, "18446744073709551615", (read_options){.decimal_length = 64})
                  .status);

    const read_options two = {.decimal_length = 2};
    assert_string_equal(outcome_of_text(AS_FUNCTION, "3,d\n2,c\n1,b\n0,a\n", two).text, "a b c d");
    const char *code = "message,value,redundancy\n0,a,0\n1,b,6\n";
    assert_contains(outcome_of_text(AS_CODE, code, (read_options){.decimal_length = 1}).text, "-r");
    const read_options both = {.decimal_length = 1, .r_given = true, .r = 3};
    assert_string_equal(outcome_of_text(AS_CODE, code, both).text, "0|000=a 1|110=b");

    const read_options r3 = {.r_given = true, .r = 3};
    assert_string_equal(outcome_of_text(AS_CODE, "0110\n1001\n", r3).text, "0|110 1|001");
    assert_contains(outcome_of_text(AS_CODE, "011\n", r3).text, "leaves no message");
}

TEST(whatever_is_assumed_is_noted)
{
    static const char *const cases[][2] = {
        {"message,value,redundancy\n0,1,00\n1,2,11\n", ""},
        {"0\t1\n1\t0\n", ""},
        {"message,value\n0,a\n1,b\n10,a\n11,b\n",
         "leading zeros are restored to give each message length 2"},
        {"My code\n01\n10\n", "the text up to line 1 is skipped as a title"},
        {"01,a\n10,b\n", "with no header, the columns are read as word and value"},
        {"word,group\n01,a\n10,a\n", "no column is named value, so each word is its own value"},
        {"word,value\n01,1\n10,N/A\n",
         "the values are compared as text, as 'N/A' on line 3 is no plain integer"},
        {"word,value\n01,1\n10,1.0\n", "values such as '1.0' are read as integers"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const outcome result = outcome_of_text(AS_CODE, cases[i][0], NO_OPTIONS);
        assert_ok(result.status);
        assert_string_equal(result.notes.text, cases[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_form_of_a_function_table_gives_the_same_function),
        cmocka_unit_test(text_values_come_back_as_they_were_meant),
        cmocka_unit_test(a_faulty_function_table_gets_file_line_and_cause),
        cmocka_unit_test(every_form_of_a_list_of_words_gives_the_same_code),
        cmocka_unit_test(words_may_have_values),
        cmocka_unit_test(every_form_of_a_systematic_code_gives_the_same_code),
        cmocka_unit_test(a_faulty_code_gets_file_line_and_cause),
        cmocka_unit_test(what_a_spreadsheet_has_lost_for_good_is_named),
        cmocka_unit_test(options_give_decimal_words_and_the_split),
        cmocka_unit_test(whatever_is_assumed_is_noted),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
