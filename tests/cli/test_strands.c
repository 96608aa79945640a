/* encode, decode and align past the length of a table, and on files of many words. */
#include "cli/program.h"

#include <fcidc/codec.h>

#include <signal.h>
#include <stdio.h>

static void write_words(const char *path, const fcidc_alphabet *alphabet, size_t count, size_t k)
{
    static char text[FCIDC_MAX_MESSAGE + 1];
    fcidc_random random = {k};
    fcidc_sequence word = {0};
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    for (size_t i = 0; i < count; i++) {
        assert_ok(fcidc_sequence_random(alphabet, k, &random, &word, NULL));
        fcidc_sequence_format(alphabet, &word, text);
        fprintf(file, "%s\n", text);
    }
    fcidc_sequence_free(&word);
    fclose(file);
}

TEST(damaged_strands_give_back_every_value)
{
    static const char *const counts[][2] = {
        {"gc", "n = gsub(/[GC]/, \"\")"},
        {"runs", "n = gsub(/A+|C+|G+|T+/, \"\")"},
    };
    write_words("strands", &fcidc_dna, 2000, 110);
    for (unsigned i = 0; i < 4; i++) {
        char code[32];
        snprintf(code, sizeof code, "-c rule -f %s -t %u", counts[i / 2][0], 1 + i % 2);
        run(0,
            "awk 'BEGIN { print \"name,outcome,value\" } { %s; print NR \",decoded,\" n }' strands "
            ">expected",
            counts[i / 2][1]);
        for (unsigned noise = 0; noise <= 1 + i % 2; noise++) {
            run(0,
                "fcidc encode %s --input strands --noise %u | gzip | "
                "fcidc decode %s --input - -k 110 --format csv | cmp - expected",
                code, noise, code);
        }
    }
}

TEST(encode_writes_the_form_that_it_read)
{
    file_write("in.fa", ">one of two\r\nACGTAC\r\ngtacgu\r\n>two\r\nAAAAAAAAAAAC\r\n");
    assert_string_equal(run(0, "fcidc encode -f 'gc > 3' -c append --input in.fa").output,
                        ">one of two\nACGTACGTACGTCC\n>two\nAAAAAAAAAAACAA\n");
    file_write("in.fq", "@one\nGGGG\n+one\n@#;!\n");
    assert_string_equal(run(0, "fcidc encode -f 'gc > 3' -c append --input in.fq").output,
                        "@one\nGGGGCC\n+\n@#;!II\n");
    const char *const decode = "fcidc decode -f 'gc > 3' -c append -t 3 -k 4 --input -";
    assert_string_equal(
        run(0, "fcidc encode -f 'gc > 3' -c append -t 3 --input in.fq --noise 3 | %s", decode)
            .output,
        "one\tdecoded\t1\n");
    assert_json(
        run_json(0, "fcidc encode -f 'gc > 3' -c append --input in.fq"), "records",
        "[{'name': 'one', 'outcome': 'encoded', 'value': 1, 'codeword': 'GGGGCC', 'line': 1}]");
}

TEST(a_bad_record_has_its_own_outcome_and_the_rest_go_on)
{
    file_write("in.fa", ">n\nACNT\n>=1+1\nGGGGCC\n>far\nGG\n>empty\n>last\nAAAAA\n");
    const char *const code = "-f 'gc > 3' -c append";
    program_result result = run(2, "fcidc decode %s -k 4 --input in.fa --format csv", code);
    assert_string_equal(result.output, "name,outcome,value\nn,invalid,\n'=1+1,decoded,1\n"
                                       "far,undecodable,\nempty,invalid,\nlast,decoded,0\n");
    assert_contains(result.errors, "in.fa:1: n: not a DNA word: character 3");
    assert_contains(result.errors, "in.fa:7: empty: the record has no word");
    assert_contains(result.errors, "2 decoded, 1 not decoded, 2 invalid");
    run(1, "echo GG | fcidc decode %s -k 4 --input -", code);
    result = run(2, "fcidc encode %s --input in.fa -o out.fa", code);
    assert_contains(result.errors, "in.fa:5: far: the message has 2 bases, but k = 6, from the");
    assert_string_equal(run(0, "cat out.fa").output, ">=1+1\nGGGGCCCC\n");
}

TEST(a_truncated_file_is_an_error_and_replaces_nothing)
{
    write_words("strands", &fcidc_dna, 2000, 110);
    run(0, "gzip -c strands | head -c 30000 >cut.gz; echo old >out");
    assert_contains(run(2, "fcidc encode -c runs-residue --input cut.gz -o out").errors,
                    "the gzip data is truncated");
    assert_string_equal(run(0, "cat out").output, "old\n");
    assert_contains(string_at(run_json(2, "fcidc encode -c runs-residue --input cut.gz"), "error"),
                    "truncated");
}

TEST(any_code_takes_files_at_small_k)
{
    run(0, "fcidc build -f vt -k 5 --format csv -o code.csv");
    run(0, "sed 1d code.csv | cut -d, -f1 >messages; sed 1d code.csv | cut -d, -f2 >values");
    run(0, "fcidc encode -f vt --input messages --noise 1 | "
           "fcidc decode --code code.csv --input - | cut -f3 | cmp - values");
    assert_contains(run(1, "fcidc encode -c greedy-type1 -k 5 --input messages --noise 1 | "
                           "fcidc decode -c greedy-type1 -k 5 --input -")
                        .output,
                    "\tambiguous\t");
}

TEST(the_longest_message_goes_through_with_its_fingerprint)
{
    write_words("message", &fcidc_binary, 1, FCIDC_MAX_MESSAGE);
    json_t *sent =
        json_incref(run_json(0, "fcidc encode -f vt -c append --noise 1 $(cat message)"));
    file_write("received", string_at(sent, "received"));
    const char *const decode = "fcidc decode -f vt -c append $(cat received) --fingerprint";
    const char *const fingerprint = string_at(sent, "fingerprint");
    assert_int_equal(integer_at(run_json(0, "%s %s -k 100000", decode, fingerprint), "value"),
                     integer_at(sent, "value"));
    assert_contains(run(2, "%s %s -k 99999", decode, fingerprint).errors, "nothing is decoded");
    json_decref(sent);
    assert_json(run_json(1, "fcidc decode -c append -k 30 0110"), "outcome", "'undecodable'");
}

TEST(a_rule_from_a_file_is_proved_before_it_is_used)
{
    write_words("strands", &fcidc_binary, 20, 200);
    file_write(
        "rule.json",
        "{\"function\": \"parity\", \"t\": 2, \"r\": 3, \"modulus\": 2, \"tail\": 0, \"table\": ["
        "{\"residue\": 0, \"ending\": \"\", \"redundancy\": \"000\"},"
        "{\"residue\": 1, \"ending\": \"\", \"redundancy\": \"111\"}]}");
    run(0, "fcidc encode -c append -f parity -t 2 --input strands >expected");
    run(0, "fcidc encode --code rule.json --input strands | cmp - expected");
    run(0, "fcidc encode --code rule.json --input strands --noise 2 | "
           "fcidc decode --code rule.json -k 200 --input -");
    assert_json(run_json(0, "fcidc decode --code rule.json -k 4 01100"), "value", "0");
    const program_result refused = run(1, "fcidc encode --code rule.json -t 3 --input strands");
    assert_string_equal(refused.output, "");
    assert_contains(refused.errors, "is not valid at t = 3");
    assert_contains(run(2, "fcidc decode --code rule.json 0110").errors, "needs -k");
}

TEST(a_simulation_repeats_and_gives_both_ways_of_sending)
{
    const char *const call = "fcidc decode -f gc -c rule -k 110 --simulate 0.5%,0,0 --trials 500";
    run(0, "%s >first; %s | cmp - first && ! %s --seed 1 | cmp -s - first", call, call, call);
    json_t *result = run_json(0, "%s", call);
    assert_json(result, "rates", "{'deletion': 0.005, 'insertion': 0.0, 'substitution': 0.0}");
    assert_int_equal(integer_at(result, "shares.0.count"), integer_at(result, "within_t"));
    assert_json(result, "shares.3.sent", "'bare'");
    assert_true(integer_at(result, "shares.3.count") < integer_at(result, "shares.0.count"));
    assert_json(run_json(0, "fcidc decode -k 5 --simulate 0,0,0"), "shares.0.count", "10000");
    assert_json(run_json(0, "fcidc decode -k 5 --trials 1 --simulate '25%% 1, 0.5 '"), "rates",
                "{'deletion': 0.25, 'insertion': 1.0, 'substitution': 0.5}");
}

TEST(long_words_are_aligned_in_every_format)
{
    write_words("a", &fcidc_dna, 1, 10000);
    run(0, "echo \"$(cut -c-5000 a)$(cut -c5002- a),TT\" >b");
    const char *const call = "fcidc align $(cat a),GG $(cat b)";
    json_t *result = run_json(0, "%s", call);
    assert_json(result, "message_distance", "1");
    assert_json(result, "distance", "5");
    assert_json(result, "matches.9998", "[10000, 9999]");
    static const char *const formats[][2] = {{"text", " G G - -\n"},
                                             {"latex", "\\underline{\\texttt{G}} & \\texttt{-}"},
                                             {"svg", "= 1 + 4 − 0 = 5"}};
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        const char *text = run(0, "%s --format %s", call, formats[i][0]).output;
        assert_contains(text, " equal bases ...");
        assert_contains(text, formats[i][1]);
        assert_in_range(strlen(text), 1, 20000);
    }
    assert_contains(run(0, "%s --format csv", call).output, ",\"(1,1,");
}

TEST(bad_calls_name_their_cause)
{
    static const char *const cases[][2] = {
        {"encode ACGTACGTACGT", "give -c rule, append or runs-residue"},
        {"encode 0110 --input -", "X or else --input"},
        {"encode --input missing", "missing: cannot be read"},
        {"encode --input - --code -", "cannot both be standard input"},
        {"encode --input /dev/null", "there are no words"},
        {"decode --input -", "needs -k"},
        {"decode 01 -k 100001", "from 1 to 100000"},
        {"decode --simulate 0.1,0.1", "three rates"},
        {"decode --simulate 0.1", "three rates"},
        {"decode --simulate 0,0,0,0", "three rates"},
        {"decode --simulate 1%2%,0", "three rates"},
        {"decode --simulate ,0,0,0", "three rates"},
        {"decode --simulate 0,nan,0", "allowed: 0 to 1"},
        {"decode --simulate 0,2,0", "the rate of insertion is 2"},
        {"decode 01 --trials 5", "needs --simulate"},
        {"align $(printf %070d 0) 1 --lcs-table", "up to 64 bits"},
        {"align $(printf %070d 0)2 1", "character 71"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_contains(run(2, "fcidc %s", cases[i][0]).errors, cases[i][1]);
    }
}

TEST(words_to_align_may_be_wrapped_or_in_files)
{
    file_write("a.fa", ">a\nACGT\nACGT\n");
    file_write("two.fa", ">a\nAC\n>b\nGT\n");
    run(0, "printf '@b\\nACGACGTT\\n+\\nIIIIIIII\\n' | gzip >b.gz; cp two.fa cat");
    run(0, "fcidc align ACGTACGT ACGACGTT >expected");
    run(0, "fcidc align a.fa b.gz | cmp - expected");
    run(0, "fcidc align - 'ACGA\r\n  CGTT\n' <a.fa | cmp - expected");
    assert_json(run_json(0, "fcidc align cat CAT"), "distance", "0");
    assert_contains(run(2, "fcidc align a.fa two.fa").errors, "two.fa:3: a second record");
    assert_contains(run(2, "fcidc align a.fa none.fa").errors, "none.fa: cannot be read");
    assert_contains(run(2, "fcidc align --restricted a.fa AC").errors, "--restricted forbids");
}

TEST(u_that_comes_back_as_t_is_noted_once)
{
    static const char note[] = "fcidc: U is read as T, and written as T\n";
    const char *const encode = "fcidc encode -c rule -f gc --input -";
    const char *errors = run(0, "printf 'ACGT\\nACGu\\nUUUU\\n' | %s", encode).errors;
    assert_contains(errors, note);
    assert_lacks(errors + strlen(note), note);
    assert_lacks(run(0, "printf '>U\\nACGT\\n' | %s", encode).errors, note);
    assert_string_equal(run(0, "fcidc align ACU,U UU").errors, note);
}

/* The pipe opens for its writer only once the program has set its handlers. */
TEST(a_signal_stops_a_waiting_reader_unless_it_was_ignored)
{
    static const char *const names[] = {"INT", "HUP"};
    signal(SIGINT, SIG_DFL);
    signal(SIGHUP, SIG_DFL);
    run(0, "mkfifo pipe");
    for (size_t i = 0; i < 2 * COUNT_OF(names); i++) {
        const bool ignored = i % 2 != 0;
        run(ignored ? 0 : 3,
            "sh -c 'trap %s %s; (kill -%s $$; echo 0110) >pipe & exec fcidc encode --input pipe'",
            ignored ? "\"\"" : "-", names[i / 2], names[i / 2]);
    }
}

TEST(the_time_limit_holds_while_nothing_writes_to_a_pipe)
{
    static const char *const calls[] = {"verify",
                                        "encode --input",
                                        "align 01",
                                        "length --matrix",
                                        "optimal -r 2 --model",
                                        "optimal -r 2 --dimacs - --subset",
                                        "--script",
                                        "--code"};
    run(0, "mkfifo silent");
    for (size_t i = 0; i < COUNT_OF(calls); i++) {
        assert_contains(run(3, "fcidc %s ./silent --time-limit 0.001", calls[i]).errors,
                        "at the time limit");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(damaged_strands_give_back_every_value),
        cmocka_unit_test(encode_writes_the_form_that_it_read),
        cmocka_unit_test(a_bad_record_has_its_own_outcome_and_the_rest_go_on),
        cmocka_unit_test(a_truncated_file_is_an_error_and_replaces_nothing),
        cmocka_unit_test(any_code_takes_files_at_small_k),
        cmocka_unit_test(the_longest_message_goes_through_with_its_fingerprint),
        cmocka_unit_test(a_rule_from_a_file_is_proved_before_it_is_used),
        cmocka_unit_test(a_simulation_repeats_and_gives_both_ways_of_sending),
        cmocka_unit_test(long_words_are_aligned_in_every_format),
        cmocka_unit_test(bad_calls_name_their_cause),
        cmocka_unit_test(words_to_align_may_be_wrapped_or_in_files),
        cmocka_unit_test(u_that_comes_back_as_t_is_noted_once),
        cmocka_unit_test(a_signal_stops_a_waiting_reader_unless_it_was_ignored),
        cmocka_unit_test(the_time_limit_holds_while_nothing_writes_to_a_pipe),
    };
    return cmocka_run_group_tests(tests, program_enter, program_leave);
}
