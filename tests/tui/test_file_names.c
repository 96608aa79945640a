/* File names on the `:` line: the one that is offered, completion, and the recent files. */
#include "app/input/prompt.h"
#include "tui/visit.h"

#include <fcntl.h>
#include <unistd.h>

static const char state_text[] = "fcidc 1\nset k 5\n";

/* Types on a fresh `:` line, with \t for Tab, and leaves it open. */
static void assert_line(visit *tour, const char *typed, const char *expected)
{
    prompt_open(&tour->explorer->line, "");
    for (; *typed != '\0'; typed++) {
        visit_press(tour, *typed == '\t' ? PRESS_TAB : (key_code)*typed);
    }
    assert_string_equal(tour->explorer->line.text, expected);
}

TEST(saving_offers_a_new_name)
{
    static const char *const cases[][2] = {
        {"set k 4", "runs-k4-t1.fcidc"},
        {"set k 4", "runs-k4-t1-2.fcidc"},
        {"set function (runs / 2) % 3\nset t 2", "runs-2-3-k4-t2.fcidc"},
        {"set function gc\nset k 3", "gc-dna-k3-t1.fcidc"},
        {"uniform 3 2", "my-matrix.fcidc"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        visit *const tour = visit_start(80, 24);
        visit_run(tour, cases[i][0]);
        visit_type(tour, "S");
        assert_shows(tour, cases[i][1]);
        assert_shows(tour, "Type to replace it");
        assert_int_not_equal(access(cases[i][1], F_OK), 0);
        visit_press(tour, PRESS_ENTER);
        assert_int_equal(access(cases[i][1], F_OK), 0);
        visit_end(tour);
    }
}

TEST(the_offered_name_is_replaced_or_edited)
{
    static const struct {
        key_code first;
        const char *line;
    } cases[] = {{'a', "save az"},
                 {PRESS_BACKSPACE, "save z"},
                 {PRESS_TAB, "save runs-k4-t3.fcidcz"},
                 {PRESS_LEFT, "save runs-k4-t3.fcidzc"}};
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "set t 3");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        visit_type(tour, "S");
        visit_press(tour, cases[i].first);
        visit_type(tour, "z");
        assert_string_equal(tour->explorer->line.text, cases[i].line);
        visit_press(tour, PRESS_ESCAPE);
    }
    visit_end(tour);
}

TEST(tab_completes_file_names)
{
    char here[MAX_PATH];
    assert_int_equal(setenv("HOME", getcwd(here, sizeof here), 1), 0);
    assert_int_equal(mkdir("my work", 0700), 0);
    static const char *const names[] = {"my work/week 1", "my work/week 2", "a \"b", "xé", "xè",
                                        "z\x1b[31m"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        write_whole_file(names[i], state_text);
    }
    write_whole_file("my work/f.csv", "message,value\n0,a\n1,b\n");
    visit *const tour = visit_start(80, 24);
    assert_line(tour, "open my w\tw\t", "open \"my work/week ");
    assert_shows(tour, "week 1 week 2");
    assert_line(tour, "save ~/my w\tf\t", "save ~/my work/f.csv");
    assert_line(tour, "export code my w\t", "export code my work/");
    assert_line(tour, "export co\t", "export code ");
    assert_line(tour, "open x\t", "open x");
    assert_line(tour, "open z\t", "open z");
    assert_line(tour, "open nowhere/\t", "open nowhere/");
    assert_line(tour, "open a\t", "open \"a \\\"b\"");
    visit_press(tour, PRESS_ENTER);
    assert_fact(tour, "k", "5");
    assert_line(tour, "load function my w\tf\t", "load function \"my work/f.csv\"");
    visit_press(tour, PRESS_ENTER);
    assert_fact(tour, "k", "1");
    visit_end(tour);
}

TEST(a_folder_that_was_not_read_to_its_end_completes_nothing)
{
    assert_int_equal(mkdir("huge", 0700), 0);
    write_whole_file("huge/only", "");
    for (unsigned i = 0; i < COMPLETION_MAX_ENTRIES; i++) {
        char name[32];
        snprintf(name, sizeof name, "huge/%u", i);
        assert_int_equal(link("huge/only", name), 0);
    }
    visit *const tour = visit_start(80, 24);
    assert_line(tour, "open huge/o\t", "open huge/o");
    assert_shows(tour, "too large for Tab");
    visit_end(tour);
}

TEST(open_offers_the_recent_files)
{
    write_whole_file("given", state_text);
    visit *tour = visit_start(80, 24);
    visit_run(tour, "save r1\nsave r2\nsave r3\nsave r4\nsave r 5\nopen given\nopen r3");
    visit_end(tour);
    assert_int_equal(unlink("r4"), 0);
    tour = visit_start(80, 24);
    assert_line(tour, "open ", "open ");
    assert_shows(tour, "type a name: r3 given r 5 r2");
    assert_hides(tour, "r1");
    assert_line(tour, "open \t\t\t\t\t", "open r3");
    assert_line(tour, "open \tq", "open q");
    assert_line(tour, "open \t\t", "open given");
    visit_press(tour, PRESS_ENTER);
    assert_fact(tour, "k", "5");
    visit_end(tour);
}

TEST(a_guest_sees_no_file_names)
{
    write_whole_file("private", state_text);
    visit *tour = visit_start(80, 24);
    visit_run(tour, "open private");
    visit_end(tour);
    launch_options options = visit_defaults();
    options.restricted = true;
    tour = visit_start_with(80, 24, &options);
    static const char *const lines[][2] = {
        {"open \t", "open "}, {"save pr\t", "save pr"}, {"load code pr\t", "load code pr"}};
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        assert_line(tour, lines[i][0], lines[i][1]);
        assert_hides(tour, "private");
    }
    visit_press(tour, PRESS_ESCAPE);
    assert_int_equal(unlink("fcidc/recent"), 0);
    visit_type(tour, "S");
    assert_false(tour->explorer->line.open);
    assert_refuses(tour, "open private", "guest");
    assert_int_not_equal(access("fcidc/recent", F_OK), 0);
    visit_end(tour);
}

TEST(no_special_file_blocks_the_explorer)
{
    assert_int_equal(mkfifo("pipe", 0600), 0);
    visit *const tour = visit_start(80, 24);
    assert_refuses(tour, "open pipe", "pipe is a pipe, not a regular file");
    assert_refuses(tour, "save pipe", "pipe is a pipe that nothing reads");
    assert_int_equal(mkfifo("pipe.txt", 0600), 0);
    assert_refuses(tour, "export screen pipe.txt", "nothing reads");
    visit_type(tour, ":export code pipe.txt\n");
    visit_wait(tour);
    assert_shows(tour, "nothing reads");
    const int reader = open("pipe", O_RDONLY | O_NONBLOCK);
    visit_run(tour, "save pipe");
    char start[8] = "";
    assert_int_equal(read(reader, start, sizeof start - 1), sizeof start - 1);
    assert_string_equal(start, "fcidc 1");
    close(reader);
    assert_refuses(tour, "save", "nothing reads");
    assert_refuses(tour, "open /dev/null", "is a device");
    assert_refuses(tour, "open .", "is a folder");
    visit_end(tour);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(saving_offers_a_new_name),
        cmocka_unit_test(the_offered_name_is_replaced_or_edited),
        cmocka_unit_test(tab_completes_file_names),
        cmocka_unit_test(a_folder_that_was_not_read_to_its_end_completes_nothing),
        cmocka_unit_test(open_offers_the_recent_files),
        cmocka_unit_test(a_guest_sees_no_file_names),
        cmocka_unit_test(no_special_file_blocks_the_explorer),
    };
    return cmocka_run_group_tests(tests, visit_enter_folder, visit_leave_folder);
}
