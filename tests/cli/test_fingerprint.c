/* A sender and a receiver can tell whether they hold the same code. */
#include "cli/program.h"

#include <fcidc/construct.h>

#include <stdio.h>

static fcidc_fingerprint fingerprint_from(const char *arguments)
{
    fcidc_fingerprint found;
    snprintf(found.text, sizeof found.text, "%s",
             string_at(run_json(0, "fcidc %s", arguments), "fingerprint"));
    return found;
}

TEST(every_command_gives_the_fingerprint_of_the_library)
{
    fcidc_function *function = NULL;
    fcidc_code *code = NULL;
    fcidc_function_new("runs", 4, NULL, &function, NULL);
    fcidc_construct(function, &(fcidc_recipe){FCIDC_GREEDY_DIRECT, .t = 1}, NULL, &code, NULL);
    const fcidc_fingerprint expected = fcidc_code_fingerprint(code);
    fcidc_code_release(code);
    fcidc_function_release(function);
    run(0, "fcidc build --format csv -o c.csv && fcidc build --format json -o c.json");
    const char *const calls[] = {
        "build",          "build --summary", "verify c.csv",
        "verify c.json",  "encode 0110",     "encode 0110 --code c.csv",
        "decode 0000000", "decode --all",    "decode 0000000 --code c.json"};
    for (size_t i = 0; i < COUNT_OF(calls); i++) {
        assert_string_equal(fingerprint_from(calls[i]).text, expected.text);
        assert_contains(run(0, "fcidc %s", calls[i]).output, expected.text);
        const program_result as_csv = run(0, "fcidc %s --format csv", calls[i]);
        assert_lacks(as_csv.output, "fingerprint");
        assert_contains(as_csv.errors, expected.text);
    }
    assert_string_equal(run(0, "fcidc decode $(fcidc encode 0110 | head -n 1) | head -n 1").output,
                        "3\n");
}

TEST(a_code_keeps_its_fingerprint_in_a_file)
{
    file_write("f.csv", "message,value\n00,=a\n01,\"b, c\"\n10,007\n11,é\n");
    const char *const calls[] = {"optimal", "optimal -r 5", "build -c append -f 'weight - 2'",
                                 "build --function-file f.csv"};
    for (size_t i = 0; i < COUNT_OF(calls); i++) {
        run(0, "fcidc %s --format json -o c.json", calls[i]);
        const fcidc_fingerprint of_json = fingerprint_from("verify c.json");
        assert_contains(run(0, "grep fingerprint c.json").output, of_json.text);
        run(0, "fcidc %s --format csv -o c.csv 2>notes", calls[i]);
        const fcidc_fingerprint of_csv = fingerprint_from("decode --all --code c.csv");
        assert_contains(run(0, "cat notes").output, of_csv.text);
    }
}

TEST(another_code_is_refused_with_both_fingerprints)
{
    const fcidc_fingerprint sent = fingerprint_from("encode 0110 --rows reverse");
    run(0, "fcidc decode --all --rows reverse --fingerprint $(echo %s | tr a-f A-F)", sent.text);
    run(0, "fcidc build --format csv -o c.csv");
    static const struct {
        const char *call, *cause;
    } cases[] = {{"decode 0000000", "--rows"},
                 {"decode --all", "nothing is decoded"},
                 {"encode 0110", "nothing is encoded"},
                 {"decode 0000000 --code c.csv", "the file"},
                 {"encode 0110 -c optimal", "Most likely the other side has another version"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const fcidc_fingerprint own = fingerprint_from(cases[i].call);
        const program_result refusal =
            run(2, "fcidc %s --fingerprint %s", cases[i].call, sent.text);
        assert_string_equal(refusal.output, "");
        assert_contains(refusal.errors, sent.text);
        assert_contains(refusal.errors, own.text);
        assert_contains(refusal.errors, cases[i].cause);
    }
    const char *const malformed[] = {"''", "abc", "0123456789abc", "0123456789ag"};
    for (size_t i = 0; i < COUNT_OF(malformed); i++) {
        assert_contains(run(2, "fcidc decode 0 --fingerprint %s", malformed[i]).errors,
                        "12 hexadecimal digits");
    }
}

TEST(only_a_code_from_the_solver_is_warned_of)
{
    for (fcidc_construction c = 0; fcidc_construction_choice(c) != NULL; c++) {
        const char *errors =
            run(0, "fcidc encode 011 -c %s", fcidc_construction_choice(c)->name).errors;
        assert_int_equal(errors[0] != '\0', fcidc_construction_uses_solver(c));
    }
    assert_contains(run(0, "fcidc decode --all -c optimal").errors, "--code code.csv");
}

TEST(the_command_in_the_warning_writes_that_code)
{
    run(0, "fcidc function -f weight -k 3 --format csv -o \"Ann's f.csv\"");
    const char *const calls[] = {"encode 011 -c optimal -f 'runs % 3' --seed 5",
                                 "encode 01 -c optimal -t 2 -r 9",
                                 "decode --all -c optimal --function-file \"Ann's f.csv\""};
    for (size_t i = 0; i < COUNT_OF(calls); i++) {
        const fcidc_fingerprint used = fingerprint_from(calls[i]);
        run(0, "rm -f code.csv; fcidc %s 2>&1 | sed -n 's/^fcidc:   //p' | sh", calls[i]);
        assert_string_equal(fingerprint_from("verify code.csv").text, used.text);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_command_gives_the_fingerprint_of_the_library),
        cmocka_unit_test(a_code_keeps_its_fingerprint_in_a_file),
        cmocka_unit_test(another_code_is_refused_with_both_fingerprints),
        cmocka_unit_test(only_a_code_from_the_solver_is_warned_of),
        cmocka_unit_test(the_command_in_the_warning_writes_that_code),
    };
    return cmocka_run_group_tests(tests, program_enter, program_leave);
}
