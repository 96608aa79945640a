/* Every command on bases. */
#include "cli/program.h"

TEST(align_works_in_every_format)
{
    json_t *const result = run_json(0, "fcidc align AC,GT cg,ua --lcs-table");
    assert_json(result, "alphabet", "'dna'");
    assert_json(result, "b", "'CGTA'");
    assert_json(result, "common", "'CGT'");
    assert_json(result, "distance", "2");
    assert_json(result, "loss", "2");
    assert_json(result, "table.4", "[0, 1, 2, 3, 3]");
    const char *const text = run(0, "fcidc align ACGT CGTA").output;
    assert_contains(text, "A  A C G T -\n");
    assert_contains(text, "B  - C G T A\n");
    assert_contains(text, "CGT, of 3 bases");
    assert_contains(run(0, "fcidc align AC,GT CG,TA --format latex").output,
                    "\\underline{\\texttt{G}}");
    assert_contains(run(0, "fcidc align AC,GT CG,TA --format svg").output, "Separately: 2 matches");
    assert_string_equal(run(0, "fcidc align AG GT --lcs-table --format csv").output,
                        "A\\B,,G,T\n,0,0,0\nA,0,0,0\nG,0,1,1\n");
}

TEST(words_and_gc_tell_the_alphabet)
{
    assert_json(run_json(0, "fcidc ball acu"), "deletion_words", "['AC', 'AT', 'CT']");
    assert_json(run_json(0, "fcidc ball 013 --alphabet dna"), "insertions", "13");
    assert_json(run_json(0, "fcidc encode GCA -f weight"), "value", "2");
    assert_json(run_json(0, "fcidc encode GCA -f identity"), "value", "36");
    assert_json(run_json(0, "fcidc matrix -f gc -k 1"), "labels", "['A', 'C', 'G', 'T']");
    assert_json(run_json(0, "fcidc loss -f gc -k 2"), "pairs", "80");
    assert_json(run_json(0, "fcidc length -M 4 -d 4 --alphabet dna"), "upper", "2");
    assert_null(json_object_get(run_json(0, "fcidc ball 011"), "alphabet"));
}

TEST(what_does_not_fit_the_alphabet_is_refused)
{
    static const char *const calls[][2] = {
        {"align ACGT 0110", "the word '0110' is binary, but the word 'ACGT' is DNA"},
        {"align ACNT ACGT", "character 3"},
        {"ball ACGT --alphabet binary", "the alphabets conflict"},
        {"build -f gc --alphabet binary", "the alphabets conflict"},
        {"build -f vt --alphabet dna", "vt is binary only"},
        {"encode ACG -f 'vt % 2'", "vt is binary only"},
        {"encode ACG -k 4", "has 3 bases"},
        {"build -f gc -k 11", "from 1 to 10"},
        {"build -f gc -r 30", "32 bases"},
        {"claims --alphabet dna", "does not apply"}};
    for (size_t i = 0; i < COUNT_OF(calls); i++) {
        assert_contains(run(2, "fcidc %s", calls[i][0]).errors, calls[i][1]);
    }
}

TEST(no_result_speaks_of_bits)
{
    static const char *const calls[] = {"function -f gc -k 2",
                                        "matrix -f gc -k 2 --kind slack",
                                        "build -f gc -k 2 --trace",
                                        "build -f gc -k 2 -c colouring",
                                        "align AC,G CG,A",
                                        "align AC,G CG,A --lcs-table",
                                        "loss -f gc -k 2",
                                        "ball ACG",
                                        "encode ACG --noise 1",
                                        "decode A -k 2",
                                        "length -M 4 -d 4 --alphabet dna",
                                        "optimal -f gc -k 2",
                                        "table -f gc -k 2",
                                        "bounds -f gc -k 2"};
    for (size_t i = 0; i < COUNT_OF(calls); i++) {
        run(0, "fcidc %s >said; test -s said && ! grep -w 'bits*' said", calls[i]);
    }
}

TEST(what_is_written_is_read_back)
{
    static const char *const codes[] = {"-f gc -k 1", "-f gc -k 2", "--alphabet dna -k 2 -f 0",
                                        "--alphabet dna -k 2 -f identity"};
    static const char *const formats[] = {"csv", "json", "latex"};
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        const char *const format = formats[i];
        for (size_t j = 0; j < COUNT_OF(codes); j++) {
            run(0,
                "fcidc build %s --format %s -o code && fcidc function %s --format %s -o f && "
                "fcidc matrix %s --kind slack --format csv -o direct && "
                "fcidc matrix --code code --kind slack --format csv | cmp - direct && "
                "fcidc matrix --function-file f --kind slack --format csv | cmp - direct",
                codes[j], format, codes[j], format, codes[j]);
        }
        json_t *const words = run_json(
            0, "fcidc length -M 4 -d 4 --alphabet dna --format %s | fcidc verify -", format);
        assert_json(words, "size", "4");
        assert_json(words, "alphabet", "'dna'");
    }
    assert_json(
        run_json(0, "fcidc decode -k 4 -f gc $(fcidc encode GCTC -f gc --noise 1 | sed 1q)"),
        "value", "3");
}

TEST(verify_names_the_words_and_finds_the_largest_t)
{
    file_write("tags", "[near]\nx:ACGT\ny:GGGG\nz:ACGA\n[far]\nx:AAAA\ny:CCCC\n"
                       "[same]\nx:ACGT\ny:acgu\n");
    assert_contains(run(2, "fcidc verify tags").errors, "\"near\", \"far\", \"same\"");
    assert_contains(run(1, "fcidc verify tags --list near").output, "ACGT (x) and ACGA (z)");
    json_t *const near = run_json(1, "fcidc verify tags --list near --largest-t");
    assert_json(near, "witness.name_a", "'x'");
    assert_json(near, "witness.name_b", "'z'");
    assert_json(near, "largest_t", "0");
    assert_json(run_json(0, "fcidc verify tags --list far --largest-t"), "largest_t", "3");
    assert_json(run_json(1, "fcidc verify tags --list same --largest-t"), "largest_t", "-1");
    assert_contains(run(0, "fcidc verify tags --list far").output, "2 words of 4 bases");
    assert_contains(run(1, "fcidc verify tags --list near --largest-t --format csv").output,
                    ",ACGT,ACGA,2,ACG,x,z,0\n");
}

/* With -r, words that make a whole systematic code are put in the order of their messages. */
TEST(names_stay_with_their_words)
{
    file_write("code", "t:TTT\ng:GAA\nc:CCC\na:AAA\n");
    const char *const text = run(1, "fcidc verify code -r 2").output;
    assert_contains(text, "A,AA (a)");
    assert_contains(text, "G,AA (g)");
}

TEST(a_table_keeps_its_alphabet_in_its_state)
{
    run(0, "fcidc table --alphabet dna -f runs -k 1 --state cells --codes codes; "
           "fcidc verify codes/*");
    json_t *const merged = run_json(0, "fcidc table --merge cells");
    assert_json(merged, "alphabet", "'dna'");
    assert_json(merged, "cells.0.upper", "0");
    assert_contains(run(2, "fcidc table -f runs -k 1 --state cells").errors,
                    "cells:1: the alphabets conflict");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(align_works_in_every_format),
        cmocka_unit_test(words_and_gc_tell_the_alphabet),
        cmocka_unit_test(what_does_not_fit_the_alphabet_is_refused),
        cmocka_unit_test(no_result_speaks_of_bits),
        cmocka_unit_test(what_is_written_is_read_back),
        cmocka_unit_test(verify_names_the_words_and_finds_the_largest_t),
        cmocka_unit_test(names_stay_with_their_words),
        cmocka_unit_test(a_table_keeps_its_alphabet_in_its_state),
    };
    return cmocka_run_group_tests(tests, program_enter, program_leave);
}
