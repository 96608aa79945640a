#include "cli/program.h"
#include "io/write/output.h"

static fcidc_status write_whole(const char *path, output_policy policy, const char *text)
{
    output_file file;
    TRY(output_open(&file, path, policy, NULL));
    fputs(text, file.stream);
    return output_commit(&file, NULL);
}

TEST(a_file_changes_only_at_the_commit)
{
    run(0, "mkdir one; printf older >one/a; chmod 640 one/a");
    output_file file;
    assert_ok(output_open(&file, "one/a", OUTPUT_REPLACE, NULL));
    fputs("dropped", file.stream);
    fflush(file.stream);
    assert_string_equal(run(0, "cat one/a").output, "older");
    output_discard(&file);
    assert_string_equal(run(0, "ls -A one; cat one/a").output, "a\nolder");
    assert_ok(write_whole("one/a", OUTPUT_REPLACE, "newer"));
    assert_string_equal(run(0, "ls -A one; cat one/a; ls -l one/a | cut -c 1-10").output,
                        "a\nnewer-rw-r-----\n");
}

TEST(an_existing_file_can_be_kept_even_if_it_appears_late)
{
    run(0, "mkdir two");
    output_file file;
    assert_ok(output_open(&file, "two/a", OUTPUT_KEEP_EXISTING, NULL));
    assert_false(output_would_replace("two/a"));
    assert_ok(write_whole("two/a", OUTPUT_KEEP_EXISTING, "first"));
    assert_true(output_would_replace("two/a"));
    assert_int_equal(output_commit(&file, NULL), FCIDC_BAD_INPUT);
    assert_int_equal(write_whole("two/a", OUTPUT_KEEP_EXISTING, "second"), FCIDC_BAD_INPUT);
    assert_string_equal(run(0, "ls -A two; cat two/a").output, "a\nfirst");
}

TEST(links_and_devices_stay_what_they_are)
{
    run(0, "mkdir three; ln -s target three/link; ln -s loop three/loop");
    assert_ok(write_whole("three/link", OUTPUT_REPLACE, "through"));
    assert_string_equal(run(0, "test -L three/link && cat three/target").output, "through");
    assert_int_equal(write_whole("three/loop", OUTPUT_REPLACE, ""), FCIDC_IO_FAILED);
    assert_int_equal(write_whole("three", OUTPUT_REPLACE, ""), FCIDC_IO_FAILED);
    assert_string_equal(run(0, "mkfifo pipe; cat pipe & fcidc ball 0 --summary --format csv -o "
                               "pipe; wait; test -p pipe")
                            .output,
                        "deletions,insertions,ball\n1,3,2\n");
    assert_contains(run(0, "echo before; fcidc ball 0 -o /dev/stdout").output, "before\nAround");
}

TEST(no_output_of_any_command_replaces_an_input)
{
    static const char *const calls[] = {"verify in -o",
                                        "verify - <in -o",
                                        "verify /dev/stdin <in -o",
                                        "verify soft -o",
                                        "verify in >>",
                                        "encode --input in -o",
                                        "decode -k 2 --input - <in -o",
                                        "encode 01 --code in -o",
                                        "matrix --function-file in -o",
                                        "length --matrix in -o",
                                        "align 01 in -o",
                                        "optimal -r 2 --model in -o",
                                        "optimal -r 2 --subset in --dimacs",
                                        "optimal -r 2 --function-file in --dimacs",
                                        "table --merge in -o",
                                        "table --state in -o",
                                        "table --function-file in --state",
                                        "--script in >>"};
    static const char *const names[] = {"in", "four/../in", "soft", "hard"};
    run(0, "mkdir four; printf '0,a\\n1,b\\n' >in; cp in copy; ln -s in soft; ln in hard");
    for (size_t i = 0; i < COUNT_OF(calls) * COUNT_OF(names); i++) {
        assert_contains(
            run(2, "fcidc %s %s", calls[i / COUNT_OF(names)], names[i % COUNT_OF(names)]).errors,
            "will not write over an input");
    }
    run(2, "fcidc verify in -o /dev/stdout >>in");
    assert_contains(
        run(2, "ln in four/in-k1-t2.csv; fcidc table --function-file in -t 1..2 --codes four")
            .errors,
        "will not write over an input");
    assert_string_equal(run(0, "cmp in copy && cmp hard copy && ls four").output, "in-k1-t2.csv\n");
    run(2, "fcidc table -k 2 --state new -o ./new");
    run(0, "test ! -e new && fcidc table -k 2 --state new -o other && fcidc table --merge new "
           "--state new");
    run(0, "fcidc build --function-file in -o copy <copy && ! cmp -s in copy");
}

TEST(a_name_that_ends_in_gz_gets_gzip_which_is_read_back)
{
    run(0, "fcidc build -c runs-residue -k 12 --format csv -o code.gz && fcidc verify code.gz");
    run(0, "fcidc build -c runs-residue -k 12 --format csv >code && gzip -dc code.gz | cmp - code");
    run(0, "fcidc optimal -r 2 --dimacs sat.GZ && gzip -dc <sat.GZ | grep -q '^p cnf'");
    run(0, "mkdir five");
    run(2, "fcidc encode --input /dev/null -o five/out.gz");
    run(2, "ulimit -f 1; fcidc build -c runs-residue -k 12 -o five/out.gz");
    assert_string_equal(run(0, "ls -A five").output, "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_file_changes_only_at_the_commit),
        cmocka_unit_test(an_existing_file_can_be_kept_even_if_it_appears_late),
        cmocka_unit_test(links_and_devices_stay_what_they_are),
        cmocka_unit_test(no_output_of_any_command_replaces_an_input),
        cmocka_unit_test(a_name_that_ends_in_gz_gets_gzip_which_is_read_back),
    };
    return cmocka_run_group_tests(tests, program_enter, program_leave);
}
