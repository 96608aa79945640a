/* Words of bases, in the files that people keep barcodes in. */
#include "core/base/error.h"
#include "read/outcome.h"
#include "support/check.h"

TEST(bare_lists)
{
    static const char *const forms[] = {
        "ACGT\nGGCC\nACGA\n",
        "\uFEFFacgu\r\nggcc\r\nACGA\r\n",
        "My barcodes\nACGT\nGGCC\nACGA",
        "tag\nACGT\nGGCC\nACGA\n",
        "5'-ACGT-3'\n5'-GGCC-3'\n5'-ACGA-3'\n",
        "A C G T\nG G C C\nA C G A\n",
        "ACGT, GGCC, ACGA\n",
        "['ACGT', 'GGCC', 'ACGA']",
        "[ACGT]\n[GGCC]\n[ACGA]\n",
        "{\"kit\": \"mine\", \"barcodes\": [\"ACGT\", \"GGCC\", \"ACGA\"]}",
        "[1] \"ACGT\" \"GGCC\"\n[3] \"ACGA\"\n",
        ",0\n0,ACGT\n1,GGCC\n2,ACGA\n",
        ",barcode,count\n0,ACGT,5\n1,GGCC,7\n2,ACGA,5\n",
        "  barcode  count\n0    ACGT      5\n1    GGCC      7\n2    ACGA      5\n",
        "barcode\nACGT    5\nGGCC    5\nACGA    5\nName: count, dtype: int64\n",
    };
    assert_all_read_as(AS_CODE, "ACGT GGCC ACGA", forms, COUNT_OF(forms));
}

TEST(named_words)
{
    static const char *const forms[] = {
        ">s1 the first\nACGT\n>s2\nGGCC\n>s3\nACGA\n",
        "; mine\r\n>s1\r\nAC\r\ngu\r\n\r\n>s2\r\nGGC\r\nC\r\n>s3\r\nAC GA",
        "s1:ACGT\ns2:GGCC\ns3:ACGA\n",
        "[only set]\ns1: ACGT\ns2: GGCC\ns3: ACGA\n",
        "s1\tACGT\ns2\tGGCC\ns3\tACGA\n",
        "ACGT s1\nGGCC s2\nACGA s3\n",
        "well,Sample ID,Barcode\nA1,s1,ACGT\nA2,s2,GGCC\nA3,s3,ACGA\n",
        "well name barcode\nA1 s1 ACGT\nA2 s2 GGCC\nA3 s3 ACGA\n",
        "Name;Sequence (5'-3')\ns1;ACGT\ns2;GGCC\ns3;ACGA\n",
        "barcode,sequence\ns1,ACGT\ns2,GGCC\ns3,ACGA\n",
        "Lane,Sample,Index,Project\n1,s1,ACGT,\n1,s2,GGCC,p\n1,s3,ACGA,p\n",
        ("#SampleID\tBarcodeSequence\tLinkerPrimerSequence\n#a remark\n"
         "s1\tACGT\tGTGCCAGCMG\ns2\tGGCC\tGTGCCAGCMG\ns3\tACGA\tGTGCCAGCMG\n"),
        ("\"name\" \"barcode\"\n\"1\" \"s1\" \"ACGT\"\n\"2\" \"s2\" \"GGCC\"\n\"3\" \"s3\" "
         "\"ACGA\"\n"),
        "{\"s1\": \"ACGT\", \"s2\": \"GGCC\", \"s3\": \"ACGA\"}",
        "{\"name\": [\"s1\", \"s2\", \"s3\"], \"barcode\": [\"ACGT\", \"GGCC\", \"ACGA\"]}",
    };
    assert_all_read_as(AS_CODE, "ACGT(s1) GGCC(s2) ACGA(s3)", forms, COUNT_OF(forms));
}

/* Words of one value are not compared, so a column taken for the value could hide a close pair. */
TEST(a_barcode_table_has_values_only_under_that_name)
{
    static const char *const forms[] = {
        "name,barcode,label\ns1,ACGT,1\ns2,ACGA,1\n",
        "name,barcode,class\ns1,ACGT,1\ns2,ACGA,1\n",
        "name,barcode,F,R\ns1,ACGT,GGATC,CCTAG\ns2,ACGA,GGATC,CCTAG\n",
        "x,y,name,barcode,length\n10,11,s1,ACGT,151\n10,10,s2,ACGA,151\n",
    };
    assert_all_read_as(AS_CODE, "ACGT(s1) ACGA(s2)", forms, COUNT_OF(forms));
    static const char *const valued[] = {"barcode,value\nACGT,1\nACGA,1\n",
                                         "word,f\nACGT,1\nACGA,1\n"};
    assert_all_read_as(AS_CODE, "ACGT=1 ACGA=1", valued, COUNT_OF(valued));
}

TEST(another_letter_gets_its_line_and_column)
{
    static const refusal cases[] = {
        {"ACNT\nGGCC\nACGA\n", "f:1: column 3: 'N' is not a base"},
        {"ACGT\nGGCC\nacgx\n", "f:3: column 4: 'x'"},
        {"NNNN\nGGCC\nACGA\n", "f:1: column 1: 'N'"},
        {">s1\nAC\nGT\n>s2\nGG\nCR\n", "f:6: column 2: 'R'"},
        {"N:ACGT\nN:GNCC\n", "f:2: column 4: 'N'"},
        {"name,barcode\né,AC-T\ns2,GGCC\n", "f:2: column 5: '-'"},
        {"[\"ACGT\",\n \"GGNC\"]", "f:2: column 5: 'N'"},
        {"A C G T\nG N C C\nA C G A\n", "f:2: column 3: 'N'"},
        {"s1:\uFF21\uFF23\uFF27\uFF34\ns2:GGCC\ns3:ACGA\n", "f:1: column 4: "},
        {"\u0410\u0421G\u0422\nGGCC\nACGA\n", "f:1: column 1: "},
        {"ACGTACGT-1\nGGCCGGCC-1\n", "f:1: column 9: '-'"},
        {"id,index\na,\033[32mACGTACGT\033[0m\nb,GGCCAATT\nc,ACGTACGA\n", "f:2: column 3: "},
        {"ACGT\nGGCC\n0123\n", "f:3: column 1: '0'"},
    };
    assert_all_refused(AS_CODE, cases, COUNT_OF(cases));
}

TEST(nothing_like_a_word_is_skipped)
{
    static const refusal cases[] = {
        {"Barcodes: ACGT\nGGCC\nACGA\n", "f:1: this line"},
        {"My set acgt\nGGCC\nACGA\n", "f:1: this line is no row"},
        {"ACGT ACGT\nGGCCGGCC\nACGTACGA\n", "f:1: this line is no row"},
        {"The control is ACGT\nname,barcode\ns2,GGCC\ns3,ACGA\n", "f:1: this line is no row"},
        {"ACG\nGGCC\nACGA\n", "f:1: words of unequal length"},
        {">ACGT\n>s2\nGGCC\n", "f:1: the record has no bases"},
        {">my set\nACGT\nACGA\n", "f:1: read as FASTA, all lines are one word"},
        {"s1,ACGT,-\ns2,GGCC,ACGA\ns3,TTTT,-\n", "f:2: 'ACGA' could be more of the words"},
        {"name,barcode\ns1,ACGT\ns2,GGCC,ACGA\n", "f:3: 'ACGA' could be more of the words"},
        {"barcode\nACGT AC\nGGCC AC\n", "f:2: 'AC' could be more of the words"},
        {"ACGT,GGCC\nTTTT,ACGA\n", "f:1: the second column could be"},
        {"1,s1,ACGT,TTAA\n2,s2,ACGA,TTCC\n", "f:1: columns 3 and 4 both hold bases; say which are "
                                             "the words, as with --columns -,name,word,- "},
        {"ACGT\t5\nGGCC\t7\nACGA\t5\n", "f:1: '5' repeats in the last column"},
    };
    assert_all_refused(AS_CODE, cases, COUNT_OF(cases));
}

TEST(a_name_may_begin_with_a_hash)
{
    static const char *const forms[] = {
        "name,barcode\n#1,ACGT\n#2,ACGA\n",
        "My kit\n#made in May\nname;barcode\n#1;ACGT\n#a remark\n#2;ACGA\n# s3;GGCC\n",
        "Sample_ID,index\n#1,ACGT\n#2,ACGA\n",
        "well,index\n#1,ACGT\n#2,ACGA\n",
        "name barcode\n#1 ACGT\n#the control is GGCC\n  #2 ACGA\n",
        "#SampleID\tBarcodeSequence\n#q2:types\tcategorical\n#1\tACGT\n#2\tACGA\n",
        "\"#1\",ACGT\n\"#2\",ACGA\n",
    };
    assert_all_read_as(AS_CODE, "ACGT(#1) ACGA(#2)", forms, COUNT_OF(forms));
    assert_string_equal(outcome_of_text(AS_CODE, "id,word\n#1,0110\nb,0111\n", NO_OPTIONS).text,
                        "0110 0111");
    assert_string_equal(outcome_of_text(AS_FUNCTION, "value,message\n#1,0\nb,1\n", NO_OPTIONS).text,
                        "#1 b");
    assert_contains(outcome_of_text(AS_CODE, "name,barcode\n#1,ACNT\nb,GGCC\n", NO_OPTIONS).text,
                    "f:2: column 6: 'N'");
}

TEST(a_word_that_is_not_read_is_reported)
{
    static const char *const cases[][2] = {
        {"name,barcode\na,ACGT\n# b,ACGA\nc,GGCC\n", "line 3 seems to hold a word"},
        {"#1,ACGA\n#2,ACGC\na,ACGT\nc,GGCC\n", "line 1 and 1 more seem to hold words"},
        {"ACGT\n#ACGA\nGGCC\n", "line 2 seems"},
        {"ACGT\n// ACGA\nGGCC\n", "line 2 seems"},
        {"ACGT\n\"# ACGA\"\nGGCC\n", "line 2 seems"},
        {"ACGT\nGGCC # ACGA\n", "line 2 seems"},
        {"sample # 1,ACGA\na,ACGT\nc,GGCC\n", "line 1 seems"},
        {"name,barcode,size\na,ACGT,\"5\nb,ACGA,6\"\nc,GGCC\n", "line 3 seems"},
        {">a\nACGT\n;>b\n;ACGA\n>c\nGGCC\n", "line 4 seems"},
        {"control 0001\nword\n0000\n1111\n", "line 1 seems"},
        {"word,value\n0000,10\n#0001,11\n1111,11\n", "line 3 seems"},
        {"word,length\n0,4\n# 1,4\n1111,4\n", "line 3 seems"},
        {"0 0 0 0\n1 1 1 1\n# 0 0 0 1\n", "line 3 seems"},
        {"['0000', # '0001',\n '1111']\n", "line 1 seems"},
        {"[0 0 0 0\n% 0 0 0 1\n1 1 1 1]\n", "line 2 seems"},
        {"{\"barcodes\": [\"ACGT\", \"GGCC\"], \"controls\": [\"ACGA\"]}", "only one list"},
        {"{\"a\": \"ACGA\", \"more\": [\"ACGT\", \"GGCC\"]}", "only one list"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const outcome result = outcome_of_text(AS_CODE, cases[i][0], NO_OPTIONS);
        assert_ok(result.status);
        assert_contains(result.notes.text, cases[i][1]);
    }
    const read_options decimal = {.decimal_length = 4};
    assert_contains(outcome_of_text(AS_CODE, "0\n# 1\n15\n", decimal).notes.text, "line 2 seems");
    const read_options given = {.columns = "name,word"};
    assert_contains(outcome_of_text(AS_CODE, "a,\nb,ACGT\nc,GGCC\n", given).notes.text,
                    "up to line 1 is skipped");
    const char *const harmless = "# adapter CTGTCTCT\nbarcode\nACGT # first\n#a remark\nGGCC\n";
    assert_string_equal(outcome_of_text(AS_CODE, harmless, NO_OPTIONS).notes.text, "");
}

TEST(one_sample_on_several_lanes_is_one_word)
{
    static const char *const cases[][2] = {
        {"Lane,Sample_ID,Index\n1,a,ACGT\n1,b,GGCC\n2,a,ACGT\n2,b,GGCC\n", "ACGT(a) GGCC(b)"},
        {"name,barcode,lane\na,ACGT,1\na,ACGT,2\nb,GGCC,2\na,ACGT,3\n", "ACGT(a) GGCC(b)"},
        {"name,barcode,lane\na,ACGT,1\na,ACGT,2\na,ACGT,2\n", "ACGT(a) ACGT(a)"},
        {"name,barcode,lane\na,ACGT,1\nb,ACGT,2\n", "ACGT(a) ACGT(b)"},
        {"name,barcode,lane\na,ACGT,1\na,ACGA,2\n", "ACGT(a) ACGA(a)"},
        {"name,barcode,well\na,ACGT,1\na,ACGT,2\n", "ACGT(a) ACGT(a)"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_string_equal(outcome_of_text(AS_CODE, cases[i][0], NO_OPTIONS).text, cases[i][1]);
    }
    const read_options given = {.columns = "-,name,word"};
    assert_string_equal(outcome_of_text(AS_CODE, cases[0][0], given).text, cases[0][1]);
}

TEST(barcodes_beside_a_value_need_no_known_name)
{
    static const char *const forms[] = {
        "name,index,value\na,ACGT,1\nb,ACGA,1\n",
        "name,value,index\na,1,ACGT\nb,1,ACGA\n",
        "well,index,value\na,ACGT,1\nb,ACGA,1\n",
        "well,name,index,value\nA1,a,ACGT,1\nA2,b,ACGA,1\n",
    };
    assert_all_read_as(AS_CODE, "ACGT=1(a) ACGA=1(b)", forms, COUNT_OF(forms));
    static const char *const unvalued[] = {"name,index,label\na,ACGT,1\nb,ACGA,1\n",
                                           "name,index,F\na,ACGT,1\nb,ACGA,1\n"};
    assert_all_read_as(AS_CODE, "ACGT(a) ACGA(b)", unvalued, COUNT_OF(unvalued));
}

TEST(a_header_alone_is_an_empty_table)
{
    static const refusal cases[] = {
        {"name,barcode\n", "f:1: no row holds a word: the table is empty"},
        {"[Data]\nSample_ID,index\n,,\n", "f:2: no row holds a word: the table is empty"},
    };
    assert_all_refused(AS_CODE, cases, COUNT_OF(cases));
}

TEST(missing_barcodes_are_named_as_the_cause)
{
    static const refusal cases[] = {
        {"name,barcode\ns1,\ns2,\n", "f:1: column 2 should hold the barcodes, but is empty"},
        {"[Data]\nSample_ID,Sample_Name,index\ns1,a,\n", "f:2: column 3 should hold the barcodes"},
        {"Lane,Sample_ID,index,Project\n1,s1,,p\n1,s2,,p\n",
         "f:1: column 3 should hold the barcodes"},
    };
    assert_all_refused(AS_CODE, cases, COUNT_OF(cases));
    const read_options named = {.columns = "name,word"};
    assert_string_equal(outcome_of_text(AS_CODE, "# a\n# b\n", named).text,
                        "f: no row holds a word: the table is empty");
    assert_contains(outcome_of_text(AS_CODE, cases[0].text, named).text, cases[0].error);
    assert_string_equal(outcome_of_text(AS_CODE, "a,01\nb,10\n", named).text, "01(a) 10(b)");
    assert_string_equal(outcome_of_text(AS_CODE, "id,word,index\na,01,\nb,10,\n", NO_OPTIONS).text,
                        "01 10");
}

TEST(a_quote_in_a_comment_ends_with_its_line)
{
    static const char *const texts[] = {
        "name,barcode\n#x \"\na,ACGT\nb,GGCC\n",
        "name,barcode\n#x,\"\na,ACGT\nb,GGCC\n",
        "name barcode\n#x \"\na ACGT\nb GGCC\n",
        "name,barcode\n#x,\"one\na,ACGT\n#y,two\"\nb,GGCC\n",
    };
    assert_all_read_as(AS_CODE, "ACGT(a) GGCC(b)", texts, COUNT_OF(texts));
}

TEST(a_barcode_is_never_taken_for_a_header)
{
    static const char *const forms[] = {"TAG\nTAC\n", "tag\ntac\n", "tag\nTAC\n"};
    assert_all_read_as(AS_CODE, "TAG TAC", forms, COUNT_OF(forms));
    assert_string_equal(outcome_of_text(AS_CODE, "barcode,acgt\ns2,ACGA\n", NO_OPTIONS).text,
                        "ACGT(barcode) ACGA(s2)");
}

TEST(a_heading_is_chosen_like_a_list)
{
    static const char illumina[] = "[Header],,,\nDate,1/2/2020,,\n[Settings],,,\nAdapter,CTGT,,\n"
                                   "[Data],,,\nLane,Sample_ID,index,index2\n"
                                   "1,s1,ACGT,TTAA\n1,s2,ACGA,TTCC\n[More],,,\nGGNC\nGGCC\n";
    read_options options = {0};
    assert_contains(outcome_of_text(AS_CODE, illumina, options).text, "f:1: there are 4 lists");
    options.list = "none";
    assert_contains(outcome_of_text(AS_CODE, illumina, options).text, "--list must name");
    options.list = "More";
    assert_contains(outcome_of_text(AS_CODE, illumina, options).text, "f:10: column 3: 'N'");
    options.list = "Data";
    assert_contains(outcome_of_text(AS_CODE, illumina, options).text, "--columns -,name,word,- ");
    options.columns = "-,name,word,-";
    assert_string_equal(outcome_of_text(AS_CODE, illumina, options).text, "ACGT(s1) ACGA(s2)");
    options.columns = "-,name,-,word";
    assert_string_equal(outcome_of_text(AS_CODE, illumina, options).text, "TTAA(s1) TTCC(s2)");
}

TEST(digits_are_bases_only_on_request)
{
    const read_options dna = {.alphabet = &fcidc_dna};
    assert_string_equal(outcome_of_text(AS_CODE, "0123\n0011\n", dna).text, "ACGT AACC");
    assert_string_equal(outcome_of_text(AS_CODE, "0110\n0011\n", dna).text, "ACCA AACC");
    assert_contains(outcome_of_text(AS_CODE, "0123\n0011\n", NO_OPTIONS).text, "--alphabet dna");
    const read_options decimal = {.alphabet = &fcidc_dna, .decimal_length = 3};
    assert_string_equal(outcome_of_text(AS_CODE, "6\n63\n", decimal).text, "ACG TTT");
    const read_options binary = {.alphabet = &fcidc_binary};
    assert_contains(outcome_of_text(AS_CODE, "ACGT\nGGCC\n", binary).text, "conflicts");
}

TEST(values_spelt_with_bases_leave_a_table_binary)
{
    static const char *const functions[] = {"0,cat\n1,ACGT\n", "message,value\n0,cat\n1,ACGT\n"};
    assert_all_read_as(AS_FUNCTION, "cat ACGT", functions, COUNT_OF(functions));
    assert_string_equal(outcome_of_text(AS_CODE, "00,ACGT\n11,GGCC\n", NO_OPTIONS).text,
                        "00=ACGT 11=GGCC");
}

TEST(functions_and_systematic_codes)
{
    static const char *const functions[] = {"A,0\nC,1\nG,1\nT,0\n", "x f\nu 0\ng 1\nc 1\na 0\n",
                                            "{\"A\": 0, \"C\": 1, \"G\": 1, \"T\": 0}"};
    assert_all_read_as(AS_FUNCTION, "0 1 1 0", functions, COUNT_OF(functions));
    assert_contains(outcome_of_text(AS_FUNCTION, "A,0\nC,1\nT,0\n", NO_OPTIONS).text,
                    "message G is missing");
    static const char code[] = "message,value,redundancy\nA,0,A\nC,1,C\nG,1,C\nT,0,A\n";
    assert_string_equal(outcome_of_text(AS_CODE, code, NO_OPTIONS).text, "A|A=0 C|C=1 G|C=1 T|A=0");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bare_lists),
        cmocka_unit_test(named_words),
        cmocka_unit_test(a_barcode_table_has_values_only_under_that_name),
        cmocka_unit_test(another_letter_gets_its_line_and_column),
        cmocka_unit_test(nothing_like_a_word_is_skipped),
        cmocka_unit_test(a_name_may_begin_with_a_hash),
        cmocka_unit_test(a_word_that_is_not_read_is_reported),
        cmocka_unit_test(one_sample_on_several_lanes_is_one_word),
        cmocka_unit_test(barcodes_beside_a_value_need_no_known_name),
        cmocka_unit_test(a_header_alone_is_an_empty_table),
        cmocka_unit_test(missing_barcodes_are_named_as_the_cause),
        cmocka_unit_test(a_quote_in_a_comment_ends_with_its_line),
        cmocka_unit_test(a_barcode_is_never_taken_for_a_header),
        cmocka_unit_test(a_heading_is_chosen_like_a_list),
        cmocka_unit_test(digits_are_bases_only_on_request),
        cmocka_unit_test(values_spelt_with_bases_leave_a_table_binary),
        cmocka_unit_test(functions_and_systematic_codes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
