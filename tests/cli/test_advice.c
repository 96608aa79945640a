/* Whenever a message advises an option, following the advice gives a right answer. */
#include "cli/program.h"

#include <stdio.h>

typedef struct {
    const char *file; /* the text of the file f, or NULL */
    const char *command;
    /* The message's words up to the option, then ^ and the option as far as it is known. The option
     * is taken from the message, up to the end of the word in which this text ends. */
    const char *advice;
    const char *value; /* what the user has to add to it */
    int status;
    const char *answer; /* part of what is then printed */
} advice_case;

enum { MOST_BYTES = 256 };

/* Runs the command, and copies the option from its message. */
static void take_advice(const advice_case *one, char option[MOST_BYTES])
{
    const int before = (int)strcspn(one->advice, "^");
    char words[MOST_BYTES];
    snprintf(words, sizeof words, "%.*s%s", before, one->advice, one->advice + before + 1);
    const char *const said = run(0, "%s 2>&1 | tr '\\n' ' '", one->command).output;
    const char *const found = strstr(said, words);
    require(found != NULL, "%s does not say \"%s\":\n%.900s", one->command, words, said);
    const char *end = found + strlen(words);
    end += strcspn(end, " ;");
    end -= end[-1] == ',' || end[-1] == '.';
    snprintf(option, MOST_BYTES, "%.*s", (int)(end - found) - before, found + before);
}

static void follow_all(const advice_case *cases, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (cases[i].file != NULL) {
            file_write("f", cases[i].file);
        }
        char option[MOST_BYTES];
        take_advice(&cases[i], option);
        const char *const said =
            run(cases[i].status, "%s %s %s 2>&1", cases[i].command, option, cases[i].value).output;
        require(strstr(said, cases[i].answer) != NULL, "%s %s %s does not say \"%s\":\n%.900s",
                cases[i].command, option, cases[i].value, cases[i].answer, said);
    }
}

#define VERIFY "fcidc verify f"

TEST(advice_on_columns)
{
    static const char dual[] = "[Data]\nSample_ID,index,index2\ns1,ACGTACGT,TTTTCCCC\n"
                               "s2,ACGTACGT,GAGAGAGA\ns3,GGCCAATT,TTTTCCCC\n";
    static const char counted[] = "read,count\n0000,5\n0001,5\n1111,7\n";
    static const char indexed[] = ",read,count\n0,0000,5\n1,0001,5\n2,1111,7\n";
    static const char repeats[] = "ACGT,5\nACGA,5\nGGCC,7\n";
    static const char pairs[] = "00,00\n01,11\n10,01\n11,00\n";
    static const char two_rows[] = "0 0 0 0\n1 0 0 1\n";
    static const advice_case cases[] = {
        {dual, VERIFY " --list Data", "^--columns ", "", 1, "may still differ in the other"},
        {"Sample_ID,index,index2\ns1,ACGTACGT,\ns2,GGCCAATT,TTTTCCCC\ns3,TTTTGGGG,TTTTCCCA\n",
         VERIFY, "^--columns ", "", 0, "among 3 words"},
        {"Lane,Sample_ID,index,index2\n1,a,ACGT,\n1,b,GGCC,\n1,c,ACGA,TTTT\n", VERIFY,
         "^--columns ", "", 1, "ACGT (a) and ACGA (c) are 2 apart"},
        {"well,index,index2,value\na,ACGT,TTTT,1\nb,ACGA,TTTT,1\nc,GGCC,TTTT,2\n", VERIFY,
         "^--columns ", "", 0, "3 words and 2 pairs"},
        {"barcode,name\nACGT,a\nACGA,b,TTTT\n", VERIFY, "^--columns ", "", 1, "ACGA (b)"},
        {"id,code,value\ns1,0000,1\ns2,0001,1\ns3,1111,2\n", VERIFY, "^--columns ", "", 0,
         "3 words and 2 pairs"},
        {"0000,a,b,c,d\n0001,a,b,c,e\n", VERIFY, "^--columns ", "", 1, "2 words and 1 pair"},
        {counted, VERIFY, "so with ^--columns ", "", 0, "3 words and 2 pairs"},
        {counted, VERIFY, "it with ^--columns ", "", 1, "3 words and 3 pairs"},
        {indexed, VERIFY, "so with ^--columns ", "", 0, "3 words and 2 pairs"},
        {indexed, VERIFY, "it with ^--columns ", "", 1, "3 words and 3 pairs"},
        {repeats, VERIFY, "so with ^--columns ", "", 0, "3 words and 2 pairs"},
        {repeats, VERIFY, "give ^--columns ", "", 1, "ACGT (5) and ACGA (5)"},
        {",0000,a\n,0001,a\n", VERIFY, "with ^--columns ", "", 0, "2 words and 0 pairs"},
        {",0000,a\n,0001,a\n", VERIFY, "or ^--columns ", "", 1, "2 words and 1 pair"},
        {"0 1 1 0\n", VERIFY, "^--columns ", "", 0, "1 word and 0 pairs"},
        {two_rows, VERIFY, "with ^--columns ", "", 0, "2 words of 4 bits"},
        {two_rows, VERIFY, "or ^--columns ", "", 1, "000 and 001"},
        {pairs, VERIFY, "with ^--columns ", "", 1, "4 words and 5 pairs"},
        {pairs, VERIFY, "or ^--columns ", "", 1, "4 words and 6 pairs"},
        {pairs, VERIFY, "or ^--columns word,w", "", 1, "8 words"},
        {"00,10,000\n01,10,000\n10,11,111\n11,11,111\n", VERIFY, "or ^--columns ", "", 0,
         "4 words and 4 pairs"},
        {"even,0000\nodd,1111\n", VERIFY, "^--columns", "value,word", 0, "2 words and 1 pair"},
    };
    follow_all(cases, COUNT_OF(cases));
    file_write("f", "0000,a\n1111,b\n");
    assert_contains(run(2, VERIFY " --columns a,b").errors, "as in word,value or");
    run(0, VERIFY " --columns word,value");
}

TEST(advice_on_lists_and_numbers)
{
    static const char quoted[] = "\"[Header]\",,\n\"FileFormatVersion\",2,\n,,\n"
                                 "\"[BCLConvert_Data]\",,\n\"Sample_ID\",\"Index\",\n"
                                 "\"s1\",\"ACGTACGT\",\n\"s2\",\"GGCCAATT\",\n,,\n"
                                 "\"[Cloud_Data]\",,\n\"Sample_ID\",\"ProjectName\",\n"
                                 "\"s1\",\"p\",\n\"s2\",\"p\",\n";
    static const advice_case cases[] = {
        {quoted, VERIFY, "^--list", "BCLConvert_Data", 0, "among 2 words of 8 bases"},
        {"a = ['0000', '1111']\nb = ['0000', '0001']\n", VERIFY, "^--list", "b", 1, "0001"},
        {"{\"words\": [\"00\", \"11\"], \"b\": [\"00\", \"01\"]}", VERIFY, "^--list", "b", 1, "01"},
        {"0\n15\n", VERIFY, "with ^--decimal", "4", 0, "2 words of 4 bits"},
        {"0123\n0122\n", VERIFY, "give ^--alphabet ", "", 1, "ACGT and ACGG"},
        {"1\n16\n", VERIFY " --decimal 4", "add ^--one", "", 0, "2 words of 4 bits"},
        {"message,value,redundancy\n0,a,0\n1,b,3\n", VERIFY " --decimal 1", "with ^-r", "2", 0,
         "2 words and 1 pair"},
        {"message,value,redundancy\n0,a,0\n1,a,0\n10,b,111\n11,b,111\n", VERIFY, "with ^-r", "3", 0,
         "4 words and 4 pairs"},
    };
    follow_all(cases, COUNT_OF(cases));
}

TEST(advice_to_leave_something_out)
{
    file_write("f", "0000\n1111\n");
    assert_contains(run(2, VERIFY " --list a").errors, "leave out --list");
    assert_contains(run(2, VERIFY " --decimal 4").errors, "leave out --decimal");
    assert_contains(run(0, VERIFY).output, "2 words of 4 bits");

    file_write("f", "The control is ACGA\nACGT\nGGCC\n");
    assert_contains(run(2, VERIFY).errors, "put '# ' before the line");
    assert_contains(run(0, "sed '1s/^/# /' f | fcidc verify -").output, "2 words of 4 bases");
}

TEST(advice_of_the_commands)
{
    run(0, "fcidc rule -f runs -t 1 -o rule.json && echo 0110 >message && "
           "fcidc encode --input message -c rule >word && "
           "fcidc table -f runs -k 2 --state cells && printf '0,a\\n1,b\\n' >own && "
           "fcidc table --function-file own --state own-cells");
    static const advice_case cases[] = {
        {NULL, "fcidc align 0101 1010", "; ^--index", "2", 0, "alignment 2 of 2"},
        {NULL, "fcidc bounds -k 3", "or ^--formulas", "", 0, "r >= t + log2 E - k"},
#if !ANY_SANITIZER
        {NULL, "fcidc matrix -k 17", "; ^--summary", "", 0, "17179869184 ordered pairs"},
        {NULL, "fcidc matrix -k 17", "and ^--format ", "", 0, "</svg>"},
#endif
        {NULL, "fcidc verify rule.json --largest-t", "needs ^-k", "4", 0, "corrects is 1"},
        {NULL, "fcidc decode --all --code rule.json", "needs ^-k", "3", 0, "on 8 codewords"},
        {NULL, "fcidc decode --input word -c rule", "needs ^-k", "4", 0, "decoded\t3"},
        {NULL, "fcidc encode -c rule", "else ^--input", "message", 0, "0110"},
        {NULL, "fcidc decode -k 3", "--input, ^--all", "", 0, "99 cases, of which 99"},
        {"0 4\n4 0\n", "fcidc length", "or ^--matrix", "f", 0, "= 2, exactly"},
        {NULL, "fcidc length", "needs ^-M", "2 -d 4", 0, "= 2, exactly"},
        {NULL, "fcidc length -M 2", "needs ^-d", "4", 0, "= 2, exactly"},
        {NULL, "fcidc optimal -k 2 --dimacs -", "needs ^-r", "2", 0, "p cnf "},
        {NULL, "fcidc table cells", "go with ^--merge", "", 0, "runs"},
        {NULL, "fcidc table --merge own-cells", "with ^--function-file", "own", 0, "own"},
    };
    follow_all(cases, COUNT_OF(cases));
}

/* Here the advised option takes the place of another, or the advice is a whole command. */
TEST(advice_that_is_another_command)
{
    assert_contains(run(2, "fcidc decode --all -k 40 -c rule").errors, "--simulate tries");
    assert_contains(run(0, "fcidc decode --simulate 0,0,0 -k 40 -c rule").output,
                    "coded  right         10000");
    assert_contains(run(0, "fcidc encode 2>&1 | sed 's/.*as in: //' | sh").output, "0110");
    assert_contains(run(0, "fcidc decode 2>&1 | sed 's/.*as in: //' | sh").output, "0110011");
    assert_contains(run(0, "fcidc --no 2>&1 | sed 's/.*; //; s/ lists.*//' | sh").output, "verify");
    file_write("f", "ACGT\nACGA\n");
    assert_contains(run(0, VERIFY " | sed -n 's/^To see why: //p' | sh").output, "is ACG, of 3");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(advice_on_columns),
        cmocka_unit_test(advice_on_lists_and_numbers),
        cmocka_unit_test(advice_to_leave_something_out),
        cmocka_unit_test(advice_of_the_commands),
        cmocka_unit_test(advice_that_is_another_command),
    };
    return cmocka_run_group_tests(tests, program_enter, program_leave);
}
