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

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_file_changes_only_at_the_commit),
        cmocka_unit_test(an_existing_file_can_be_kept_even_if_it_appears_late),
        cmocka_unit_test(links_and_devices_stay_what_they_are),
    };
    return cmocka_run_group_tests(tests, program_enter, program_leave);
}
