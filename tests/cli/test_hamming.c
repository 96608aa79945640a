/* Every command under substitutions. Expected values are counted here from the words' letters, or
 * are those of the classical codes and of a plain SAT encoding. */
#include "cli/program.h"

#include <stdlib.h>
#include <string.h>

#define H " --metric hamming"

static int differences(const char *a, const char *b)
{
    int count = 0;
    for (; *a != '\0'; a++, b++) {
        count += *a != *b;
    }
    return count;
}

static const char *text_at(const json_t *list, size_t index)
{
    return json_string_value(json_array_get(list, index));
}

TEST(matrices_count_the_places_that_differ)
{
    static const char *const settings[] = {"-k 4", "-k 2 --alphabet dna"};
    static const char *const kinds[] = {"distance", "type1", "type2", "loss"};
    for (size_t i = 0; i < COUNT_OF(settings) * COUNT_OF(kinds); i++) {
        const size_t kind = i / 2;
        json_t *const result =
            run_json(0, "fcidc matrix -f identity %s --kind %s" H, settings[i % 2], kinds[kind]);
        assert_json(result, "metric", "'hamming'");
        const json_t *const labels = json_at(result, "labels");
        assert_int_equal(json_array_size(labels), 16);
        for (size_t x = 0; x < 16; x++) {
            const json_t *const row = json_array_get(json_at(result, "rows"), x);
            for (size_t y = 0; y < 16; y++) {
                const int d = differences(text_at(labels, x), text_at(labels, y));
                const int lacking = d > 0 && d < 3 ? 3 - d : 0;
                assert_int_equal(json_integer_value(json_array_get(row, y)), kind == 0   ? d
                                                                             : kind == 3 ? 0
                                                                                         : lacking);
            }
        }
    }
    assert_json(run_json(0, "fcidc function -f weight -k 6" H), "lambda", "5");
    assert_json(run_json(0, "fcidc function -f gc AAAA" H), "messages.0.ball", "[0, 1, 2]");
}

TEST(the_hamming_code_is_judged_by_its_own_metric)
{
    static const char *const redundancies[] = {"000", "011", "101", "110", "110", "101",
                                               "011", "000", "111", "100", "010", "001",
                                               "001", "010", "100", "111"};
    json_t *result = run_json(0, "fcidc build -f identity" H);
    for (size_t x = 0; x < COUNT_OF(redundancies); x++) {
        assert_string_equal(string_at(json_array_get(json_at(result, "code"), x), "redundancy"),
                            redundancies[x]);
    }
    run(0, "for f in json csv; do fcidc build -f identity --format $f -o h.$f" H "; done");
    assert_json(run_json(0, "fcidc verify h.json"), "metric", "'hamming'");
    assert_null(json_object_get(run_json(1, "fcidc verify h.json --metric insdel"), "metric"));
    assert_null(json_object_get(run_json(1, "fcidc verify h.csv"), "metric"));
    assert_json(run_json(0, "fcidc verify h.csv --largest-t" H), "largest_t", "1");
    result = run_json(1, "fcidc verify h.json -t 2");
    assert_json(result, "witness.distance", "3");
    const char *const received = string_at(result, "witness.received");
    assert_in_range(differences(received, string_at(result, "witness.a")), 1, 2);
    assert_in_range(differences(received, string_at(result, "witness.b")), 1, 2);
    const char *const text = run(1, "fcidc verify h.json -t 2").output;
    assert_contains(text, "substitutions");
    assert_contains(text, "-t 2 --metric hamming\n");
    result = run_json(0, "fcidc decode --code h.json --all");
    assert_json(result, "cases", "128");
    assert_json(result, "correct", "128");
    assert_json(run_json(0, "fcidc decode --code h.json 0101011"), "value", "1");
    assert_json(run_json(1, "fcidc decode --code h.json 000000"), "outcome", "'undecodable'");
    assert_json(run_json(0, "fcidc loss --code h.json"), "histogram", "{'0': 120}");
}

TEST(barcodes_tell_the_mismatches_that_they_correct)
{
    file_write("b.fasta", ">a\nACGTAC\n>b\nCGTACG\n>c\nGTACGG\n");
    assert_json(run_json(0, "fcidc verify b.fasta --largest-t" H), "largest_t", "2");
    assert_json(run_json(1, "fcidc verify b.fasta --largest-t"), "largest_t", "0");
}

TEST(alignments_are_straight)
{
    json_t *const result = run_json(0, "fcidc align AC,GT CC,TT" H);
    assert_json(result, "matches", "[[2, 2], [4, 4]]");
    assert_json(result, "differences", "[1, 3]");
    assert_json(result, "distance", "2");
    assert_json(result, "loss", "0");
    assert_json(result, "lcs", "null");
    const char *const text = run(0, "fcidc align 01011 10101 -t 2 --ascii" H).output;
    assert_contains(text, "  A  0 1 0 1 1\n     * * * * |\n  B  1 0 1 0 1\n");
    assert_contains(text, "d < 2t + 1 = 5");
    assert_contains(run(0, "fcidc align 01,1 10,1 --format latex" H).output, "\\neq");
    assert_contains(run(0, "fcidc align 01,1 10,1 --format svg" H).output, "2 + 0 = 2");
    run(2, "fcidc align 01 011" H);
}

TEST(balls_have_the_binomial_sizes)
{
    json_t *result = run_json(0, "fcidc ball 011" H);
    assert_json(result, "substitution_words", "['001', '010', '011', '111']");
    assert_json(result, "ball", "7");
    assert_null(json_object_get(result, "deletions"));
    result = run_json(0, "fcidc ball ACGT" H);
    assert_json(result, "substitutions", "13");
    assert_int_equal(json_array_size(json_at(result, "ball_words")), 1 + 4 * 3 + 6 * 9);
}

TEST(noise_changes_one_symbol_and_is_decoded)
{
    for (unsigned seed = 0; seed < 12; seed++) {
        json_t *const result = run_json(0, "fcidc encode %s -f weight --noise 1 --seed %u" H,
                                        seed % 2 ? "011" : "ACG", seed);
        char received[16];
        snprintf(received, sizeof received, "%s", string_at(result, "received"));
        const char *const sent = string_at(result, "codeword");
        const json_int_t place = integer_at(result, "errors.0.position") - 1;
        assert_json(result, "errors.0.kind", "'substitution'");
        assert_int_equal(strlen(received), strlen(sent));
        assert_int_equal(differences(sent, received), 1);
        assert_int_not_equal(sent[place], received[place]);
        assert_json(run_json(0, "fcidc decode %s -f weight -k 3" H, received), "value", "2");
    }
    file_write("in.fastq", "@a\nGCG\n+\nIII\n");
    assert_json(run_json(0, "fcidc encode -f gc -c append --input in.fastq --noise 1" H
                            " | fcidc decode -f gc -c append -k 3 --input -" H),
                "records.0.value", "3");
}

TEST(searches_find_the_known_optima)
{
    assert_json(run_json(0, "fcidc optimal -f weight" H), "upper", "3");
    assert_json(run_json(0, "fcidc optimal -f vt -t 2" H), "lower", "7");
    json_t *const result = run_json(0, "fcidc bounds -f parity -t 2" H);
    assert_json(result, "lower", "4");
    assert_json(result, "upper", "4");
    assert_json(run_json(0, "fcidc length -M 8 -d 3" H), "upper", "6");
    assert_json(run_json(0, "fcidc length -M 16 -d 3 --alphabet dna" H), "upper", "4");
    assert_json(run_json(0, "fcidc build -M 16 -d 3" H), "r", "7");
    file_write("odd.txt", "0 3\n3 0\n");
    assert_json(run_json(0, "fcidc length --matrix odd.txt" H), "upper", "3");
    assert_string_equal(run(0, "fcidc length --matrix odd.txt" H).errors, "");
    run(0, "fcidc matrix -f weight --kind type1 --format json -o m.json" H);
    assert_json(run_json(0, "fcidc length --matrix m.json"), "upper", "3");
    run(0, "fcidc optimal -f weight --format json -o w.json" H);
    assert_contains(run(2, "fcidc optimal -f weight -r 2 --subset w.json --dimacs -").errors,
                    "--metric");
}

TEST(a_table_never_mixes_the_metrics)
{
    json_t *result = run_json(0, "fcidc table -f weight -k 3..4 --state h.jsonl --codes codes" H);
    assert_json(result, "cells.1.metric", "'hamming'");
    assert_json(result, "cells.1.upper", "3");
    result = run_json(0, "fcidc table -f weight -k 4 --state i.jsonl --codes codes");
    assert_json(result, "cells.0.upper", "2");
    assert_null(json_object_get(json_at(result, "cells.0"), "metric"));
    run(0, "fcidc verify codes/weight-hamming-k4-t1.csv" H);
    run(1, "fcidc verify codes/weight-k4-t1.csv" H);
    char *const saved = file_read("h.jsonl");
    assert_contains(saved, "{\"fcidc_table\":3,\"alphabet\":\"binary\",\"metric\":\"hamming\",");
    free(saved);
    assert_json(run_json(0, "fcidc table --merge h.jsonl"), "cells.1.metric", "'hamming'");
    run(0, "fcidc table -f gc -k 2 --state d.jsonl" H);
    assert_json(run_json(0, "fcidc table --merge d.jsonl"), "alphabet", "'dna'");
    static const char *const mixed[] = {"--merge h.jsonl i.jsonl", "--merge i.jsonl h.jsonl",
                                        "--merge i.jsonl" H, "--state h.jsonl",
                                        "--state i.jsonl" H};
    for (size_t i = 0; i < COUNT_OF(mixed); i++) {
        assert_contains(run(2, "fcidc table %s", mixed[i]).errors, "the metrics conflict");
    }
}

TEST(what_is_for_insdel_only_is_refused_in_a_line)
{
    run(0, "fcidc rule -o rule.json --metric insdel");
    static const char *const calls[] = {"rule",
                                        "claims",
                                        "-c rule --render 80x24",
                                        "-k 30 --render 80x24",
                                        "verify rule.json",
                                        "encode 0110 --code rule.json",
                                        "build -c rule",
                                        "build -c runs-residue",
                                        "loss -c colouring",
                                        "encode 0110 -c local",
                                        "decode --simulate 0,0,0.1",
                                        "align 01 10 --lcs-table",
                                        "align $(printf %065d 0) $(printf %065d 1)",
                                        "encode -c append $(printf %030d 1)",
                                        "bounds -k 30"};
    for (size_t i = 0; i < COUNT_OF(calls); i++) {
        const program_result result = run(2, "fcidc %s" H, calls[i]);
        assert_string_equal(result.output, "");
        assert_contains(result.errors, "for insertions and deletions only\n");
        assert_string_equal(strchr(result.errors, '\n'), "\n");
    }
    assert_string_equal(run(0, "fcidc --complete verify --metric h").output, "hamming\n");
}

TEST(no_result_speaks_of_deletions)
{
    static const char *const calls[] = {"function",
                                        "matrix --kind type1",
                                        "matrix --kind type2",
                                        "matrix --kind slack",
                                        "matrix --kind loss",
                                        "matrix --kind encoded",
                                        "build --trace",
                                        "build -c append",
                                        "align 01,10 10,10 -t 1",
                                        "loss -c greedy-type1",
                                        "optimal",
                                        "length -M 4 -d 3"};
    static const char *const formats[] = {"text", "json", "csv", "latex", "svg"};
    static const char *const words[] = {"delet", "insert", "2t + 2", "LCS", "subsequence"};
    for (size_t i = 0; i < COUNT_OF(calls) * COUNT_OF(formats); i++) {
        const char *const text = run(0, "fcidc %s --format %s" H, calls[i / COUNT_OF(formats)],
                                     formats[i % COUNT_OF(formats)])
                                     .output;
        for (size_t j = 0; j < COUNT_OF(words); j++) {
            assert_null(strstr(text, words[j]));
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(matrices_count_the_places_that_differ),
        cmocka_unit_test(the_hamming_code_is_judged_by_its_own_metric),
        cmocka_unit_test(barcodes_tell_the_mismatches_that_they_correct),
        cmocka_unit_test(alignments_are_straight),
        cmocka_unit_test(balls_have_the_binomial_sizes),
        cmocka_unit_test(noise_changes_one_symbol_and_is_decoded),
        cmocka_unit_test(searches_find_the_known_optima),
        cmocka_unit_test(a_table_never_mixes_the_metrics),
        cmocka_unit_test(what_is_for_insdel_only_is_refused_in_a_line),
        cmocka_unit_test(no_result_speaks_of_deletions),
    };
    return cmocka_run_group_tests(tests, program_enter, program_leave);
}
