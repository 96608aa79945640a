/* Files in and out: round trips, and failures that leave nothing half-written. */
#include "cli/program.h"

#include <unistd.h>

static const char odd_function[] =
    "message,value\n000,=1+1\n001,\"a, \"\"b\"\"; #c\"\n010,''tis\n011,-\n100,<b>&\\end{x}%\n"
    "101,'\\x1B[31m\n110,caf\xc3\xa9\n111,=\\x41\n";

/* What is written of a code that has been read is only seen through its decoder and encoder. */
static void assert_read_back(const char *options, const char *format)
{
    run(0, "fcidc build -k 3 %s --format %s -o code", options, format);
    json_t *built = json_incref(run_json(0, "fcidc build -k 3 %s", options));
    for (size_t x = 0; x < 8; x++) {
        json_t *row = json_array_get(json_at(built, "code"), x);
        json_t *read = run_json(0, "fcidc encode %s --code code", string_at(row, "message"));
        assert_true(json_equal(json_at(read, "value"), json_at(row, "value")));
        assert_string_equal(string_at(read, "redundancy"), string_at(row, "redundancy"));
    }
    json_decref(built);
    assert_json(run_json(0, "fcidc verify - < code"), "size", "8");
}

TEST(what_build_writes_is_read_back_unchanged)
{
    file_write("odd.csv", odd_function);
    const char *const options[] = {"--function-file odd.csv", "-f 7", "-f '1 - runs' -c append"};
    for (size_t i = 0; i < COUNT_OF(options); i++) {
        assert_read_back(options[i], "csv");
        assert_read_back(options[i], "json");
    }
    assert_contains(run(0, "fcidc build -f 7 --format csv").output,
                    "message,value,redundancy,r\n0000,7,,0\n");
}

TEST(other_results_are_inputs_too)
{
    const char *const formats[] = {"csv", "json"};
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        assert_json(run_json(0, "fcidc build -M 8 -d 4 --format %s | fcidc verify -", formats[i]),
                    "size", "8");
        run(0, "fcidc matrix --kind type2 --over values --format %s -o needs", formats[i]);
        const json_int_t r = integer_at(run_json(0, "fcidc build -c greedy-values"), "r");
        assert_int_equal(integer_at(run_json(0, "fcidc build --matrix needs --at-least 4"), "r"),
                         r);
    }
    run(0, "fcidc build -f vt --format csv >a; fcidc function -f vt --format csv | "
           "fcidc build --function-file - --format csv | cmp - a");
    assert_json(run_json(0, "fcidc build --trace --format json | fcidc verify -"), "size", "16");
    run(0, "fcidc matrix --kind loss -f vt --format csv >b; fcidc matrix --kind loss --code a "
           "--format csv | cmp - b");
}

TEST(labels_stay_text_in_every_output)
{
    file_write("odd.csv", odd_function);
    const char *const calls[] = {"build", "build -c greedy-values --trace --stride codeword",
                                 "build -c append --trace", "matrix --over values", "function"};
    const char *const formats[][2] = {{"text", "\033"}, {"json", "\033"},      {"csv", ",="},
                                      {"csv", "\n="},   {"latex", "\\end{x}"}, {"svg", "<b>"}};
    for (size_t i = 0; i < COUNT_OF(calls); i++) {
        for (size_t j = 0; j < COUNT_OF(formats); j++) {
            const char *output =
                run(0, "fcidc %s --function-file odd.csv --format %s", calls[i], formats[j][0])
                    .output;
            assert_contains(output, "=1+1");
            assert_lacks(output, formats[j][1]);
            assert_lacks(output, "\033");
        }
    }
}

TEST(options_must_agree_with_a_file)
{
    file_write("odd.csv", odd_function);
    assert_contains(run(2, "fcidc build --function-file odd.csv -k 4").errors, "in which k = 3");
    assert_contains(run(2, "fcidc table --function-file odd.csv -k 3..4").errors, "in which k = 3");
    assert_contains(run(2, "fcidc build --format csv | fcidc verify - -k 5").errors, "k = 4");
    assert_json(run_json(0, "printf '0\\n7\\n' | fcidc verify - --decimal 3 -t 2"), "length", "3");
}

TEST(a_verdict_counts_words_and_pairs)
{
    file_write("classes", "word,value\n0000,a\n0001,a\n1111,b\n1110,b\n");
    assert_contains(run(0, "fcidc verify classes").output, "4 words and 4 pairs");
    json_t *bare = run_json(1, "fcidc verify classes --columns word,-");
    assert_json(bare, "word_count", "4");
    assert_json(bare, "pair_count", "6");
    assert_contains(run(0, "echo 0110 | fcidc verify -").output, "1 word and 0 pairs");
}

TEST(reading_options_reach_the_commands_and_the_explorer)
{
    file_write("lists", "{'nodes': [1, 7, 10, 16], 'needs': [[0, 2], [2, 0]]}");
    assert_contains(run(2, "fcidc verify lists").errors, "\"nodes\", \"needs\": choose one");
    assert_contains(run(2, "fcidc verify lists --list nodes --decimal 4").errors, "--one-based");
    assert_json(run_json(0, "fcidc verify lists --list nodes --decimal 4 --one-based"), "size",
                "4");
    assert_json(run_json(0, "fcidc length --matrix lists --list needs"), "upper", "1");
    assert_contains(
        run(0, "fcidc --code lists --list nodes --decimal 4 --one-based --render 100x30").output,
        "1001");
}

TEST(a_failure_leaves_the_older_file_and_nothing_else)
{
    run(0, "mkdir kept && echo older > kept/out");
    run(1, "fcidc build -r 1 -o kept/out");
    run(1, "fcidc optimal -r 0 --format csv -o kept/out");
    run(2, "fcidc matrix -k 7 --format latex -o kept/out");
    assert_contains(run(2, "ulimit -f 1; fcidc matrix -k 8 -o kept/out").errors, "File too large");
    assert_contains(run(3, "fcidc matrix -k 16 --time-limit 0.02 -o kept/out").errors,
                    "no file is written");
    assert_contains(run(2, "fcidc optimal -o absent/out").errors, "cannot write absent/out");
    assert_string_equal(run(0, "ls -A kept; cat kept/out").output, "out\nolder\n");
}

TEST(a_full_disk_is_an_error)
{
    if (access("/dev/full", W_OK) != 0) {
        skip();
    }
    const char *const calls[] = {"align 0 1 -o", "matrix -k 10 >", "build --format json >",
                                 "--help >", "optimal -r 3 --dimacs"};
    for (size_t i = 0; i < COUNT_OF(calls); i++) {
        assert_contains(run(2, "fcidc %s /dev/full", calls[i]).errors, "No space left");
    }
}

TEST(a_closed_pipe_ends_quietly)
{
    assert_string_equal(run(0, "(fcidc matrix -k 16; echo $? >&2) | head -n 1").errors, "2\n");
}

/* The reader interrupts once output has begun, so that the handler is known to be in place. */
TEST(an_interrupt_leaves_whole_json)
{
    run(3, "mkfifo pipe; fcidc matrix -k 12 --format json >pipe & "
           "(dd bs=1 count=1; kill -TERM $!; cat) <pipe >cut.json; wait $!");
    json_t *cut = json_load_file("cut.json", 0, NULL);
    assert_true(json_is_true(json_object_get(cut, "stopped")));
    json_decref(cut);
}

TEST(a_partial_code_is_never_called_valid)
{
    file_write("part.csv",
               "message,value,redundancy,r,partial\n001,2,101,3,true\n000,1,000,3,true\n");
    json_t *result = run_json(1, "fcidc verify part.csv");
    assert_json(result, "valid", "false");
    assert_int_equal(integer_at(result, "missing"), 6);
    assert_contains(run(1, "fcidc verify part.csv").output, "only 2 of the 8 messages");
    assert_contains(run(0, "fcidc matrix --kind encoded --code part.csv").errors, "is partial");
    run(1, "sed s/101/000/ part.csv | fcidc verify - --format json >out.json");
    run(0, "grep -q witness out.json");
    assert_contains(run(2, "cut -d, -f1-4 part.csv | fcidc verify -").errors, "010 is missing");
    file_write("named.csv", "message,partial\n0,a\n1,b\n");
    assert_contains(run(1, "fcidc verify named.csv").errors, "column 2 is read as the value");
}

TEST(a_state_is_judged_at_its_own_t_and_reads_no_file)
{
    file_write("state", "fcidc 1\n# A saved state.\nreset\nset k 1\nset t 2\nset function weight\n"
                        "assign 0 0\nassign 1 1\nset answers hidden\npane build\n");
    assert_int_equal(integer_at(run_json(1, "fcidc verify state"), "t"), 2);
    assert_contains(run(0, "fcidc verify -t 1 - <state").output, "Valid at t = 1");
    assert_contains(run(1, "grep -v 'assign 1' state | fcidc verify -").output, "only 1 of the 2");
    assert_contains(run(1, "sed 's/assign.*/hand/' state | fcidc verify -").output,
                    "only 0 of the 2");
    assert_contains(run(2, "(cat state; echo save x) | fcidc verify -").errors, "cannot be used");
    assert_contains(run(2, "(cat state; echo load code x) | fcidc verify -").errors, "never reads");
    run(0, "sed 's/state[.]/& Or `:open FILE`./; s/ /\u00a0/g' state | fcidc verify -t 1 -");
    run(0, "(echo Hello; sed 's/^/> /' state; echo Bye) | fcidc verify -t 1 -");
    assert_contains(run(2, "(echo Hello; head -n 5 state) | fcidc verify -").errors,
                    "lacks its end");
}

TEST(the_text_that_a_guest_was_given_is_an_input)
{
    file_write("mail",
               "Your work. Copy these lines:\r\n\r\n> :restore reset; set k 3; sheet-word 3 2\r\n"
               "> 110 hand; hand;\r\n> #ea96\r\nConnection to server closed.\r\n");
    assert_contains(run(1, "fcidc verify mail").output, "only 1 of the 8");
    assert_contains(run(0, "fcidc --script mail --render 80x24").output, "k=3");
    assert_contains(run(2, "sed s/110/111/ mail | fcidc verify -").errors,
                    "not the text as it was printed");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_build_writes_is_read_back_unchanged),
        cmocka_unit_test(a_state_is_judged_at_its_own_t_and_reads_no_file),
        cmocka_unit_test(the_text_that_a_guest_was_given_is_an_input),
        cmocka_unit_test(other_results_are_inputs_too),
        cmocka_unit_test(labels_stay_text_in_every_output),
        cmocka_unit_test(options_must_agree_with_a_file),
        cmocka_unit_test(a_verdict_counts_words_and_pairs),
        cmocka_unit_test(reading_options_reach_the_commands_and_the_explorer),
        cmocka_unit_test(a_failure_leaves_the_older_file_and_nothing_else),
        cmocka_unit_test(a_partial_code_is_never_called_valid),
        cmocka_unit_test(a_full_disk_is_an_error),
        cmocka_unit_test(a_closed_pipe_ends_quietly),
        cmocka_unit_test(an_interrupt_leaves_whole_json),
    };
    return cmocka_run_group_tests(tests, program_enter, program_leave);
}
