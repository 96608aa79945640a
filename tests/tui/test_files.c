/* Saving, opening, loading and exporting; and a guest, who can do none of it. */
#include "app/script/recovery.h"
#include "tui/visit.h"

#include <unistd.h>

static const char colours[] =
    "message,value\n00,red\n01,\"=1+1, \"\"so\"\"\"\n10,\x1b[31mblue\n11,数\n";

static void assert_restores(visit *tour)
{
    unlink("state");
    visit_run(tour, "save state");
    /* Neither the notice nor the way back is saved. */
    visit_type(tour, ":\x1b");
    trail_restart(&tour->explorer->way_back, &tour->explorer->state);
    launch_options options = visit_defaults();
    options.script = "state";
    options.function = "x5";
    options.k = 5;
    visit *const again = visit_start_with(80, 24, &options);
    assert_int_equal(again->explorer->runner.fatal.status, FCIDC_OK);
    visit_type(again, ":\x1b");
    assert_string_equal(visit_screen(again), visit_screen(tour));
    visit_end(again);
}

TEST(a_saved_state_restores_the_screen)
{
    write_whole_file("colours.csv", colours);
    write_whole_file("words.txt", "00000\n11111\n00111\n01111\n");
    write_whole_file("lists.txt", "a = [0, 0]\nb = [1, 16]\n");
    write_whole_file("needs.csv", "0,2,4\n2,0,3\n4,3,0\n");
    write_whole_file("asking.fcidc", "fcidc 1\npane align\nask messages\n| How many?\n");
    const char *const stages[] = {
        "pane build\nset rows random\nset seed 7\nset r 4\npick 0110",
        "step codeword 3\nnext free\npick\nstep 2",
        "choose\nstep 9",
        "pane matrix\nload function colours.csv\nset r auto\nset kind loss\nset over values",
        "set function runs % 3\nset k 6\nset over messages\nzoom in\nzoom in\ngoto 110011 000111",
        "load code lists.txt 4 --list b --one-based --columns word",
        "load code words.txt\npane build",
        "choose",
        "load matrix needs.csv\npane build\nstep 5",
        "uniform 5 4\nstep codeword 3",
        "set function my-table\nset construction append\nstep 5",
        "corrupt 2\ntry\nmove right 2",
        "lesson loss\nlesson-step 2",
        "open asking.fcidc\nanswer 16",
        "leave\nset construction my-code\npane matrix",
    };
    visit *const tour = visit_start(80, 24);
    for (size_t i = 0; i < COUNT_OF(stages); i++) {
        visit_run(tour, stages[i]);
        assert_restores(tour);
    }
    visit_end(tour);
}

/* This file must open like this in every release. */
TEST(format_1_opens)
{
    launch_options options = visit_defaults();
    options.script = source_path("tests/tui/saved/format-1.fcidc");
    visit *const tour = visit_start_with(80, 24, &options);
    assert_shows(tour, "colours.csv k=2 t=1 greedy-direct r=4");
    assert_shows(tour, "00│0110");
    assert_int_equal(tour->explorer->state.build.pick_count, 1);
    visit_type(tour, "D");
    assert_shows(tour, "step 3");
    visit_run(tour, "set construction my-code");
    assert_shows(tour, "are only 2 apart");
    visit_run(tour, "set construction my-matrix\ngoto 2 3");
    assert_shows(tour, "must be at least 4 apart");
    visit_end(tour);
}

TEST(overwriting_asks_first)
{
    write_whole_file("mine.csv", "precious\n");
    visit *const tour = visit_start(80, 24);
    const char *const commands[] = {"export code mine.csv", "save mine.csv"};
    const char *const beginnings[] = {"precious", "message,value,redundancy", "fcidc 1"};
    for (size_t i = 0; i < 2 * COUNT_OF(commands); i++) {
        visit_run(tour, commands[i / 2]);
        assert_shows(tour, "mine.csv exists. Overwrite it?");
        visit_type(tour, i % 2 == 0 ? "n\n" : "yes\n");
        char *const text = read_whole_file("mine.csv");
        assert_ptr_equal(strstr(text, beginnings[(i + 1) / 2]), text);
        free(text);
    }
    visit_end(tour);
}

TEST(exports_follow_the_ending)
{
    const char *const cases[][2] = {
        {"screen s.txt", "[4 Align]"}, {"matrix m.svg", "<svg"},
        {"matrix m.tex", "\\begin"},   {"alignment a.tex", "\\begin"},
        {"alignment a.svg", "<svg"},   {"code c.json", "\"redundancy\""},
        {"function f.csv", "0101,4"},  {"trace t.csv", "110"},
        {"steps u.svg", "<svg"}};
    visit *const tour = visit_start(80, 24);
    visit_type(tour, "4");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char line[40];
        snprintf(line, sizeof line, "export %s", cases[i][0]);
        visit_run(tour, line);
        assert_shows(tour, "Wrote");
        char *const text = read_whole_file(strchr(cases[i][0], ' ') + 1);
        assert_contains(text, cases[i][1]);
        free(text);
    }
    visit_run(tour, "set k 6");
    visit_run(tour, "export matrix wide.tex");
    assert_shows(tour, "Wrote wide.tex, but the table is about 824 pt wide");
    visit_end(tour);
}

TEST(a_bad_file_leaves_the_state_as_it_was)
{
    write_whole_file("gap.csv", "00,1\n01,2\n11,1\n");
    write_whole_file("late", "set k 3\nset t 2\nset k 9999\n");
    write_whole_file("writes", "set k 3\nsave elsewhere\n");
    write_whole_file("newer", "fcidc 2\nset k 3\n");
    const char *const cases[][2] = {{"load function gap.csv", "gap.csv"},
                                    {"open late", "late:3: k must be"},
                                    {"open writes", "writes:2: save cannot be used in a script"},
                                    {"open newer", "needs a newer fcidc"}};
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "set r 3\npick 101");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_refuses(tour, cases[i][0], cases[i][1]);
        assert_shows(tour, "runs k=4 t=1");
        assert_shows(tour, "101 yours");
        assert_true(state_is_unsaved(&tour->explorer->state));
    }
    assert_int_not_equal(access("elsewhere", F_OK), 0);
    visit_end(tour);
}

TEST(opening_is_one_change)
{
    write_whole_file("two", "set k 3\nset t 2\n");
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "set r 3\npick 101\nopen two");
    assert_shows(tour, "k=3 t=2");
    visit_type(tour, "u");
    assert_shows(tour, "101 yours");
    visit_end(tour);
}

TEST(quitting_asks_wherever_the_hand_work_is)
{
    write_whole_file("look", "pane matrix\n");
    write_whole_file("leaves", "set k 3\nquit\n");
    const char *const afterwards[] = {"next rows\nquit", "open look\nquit", "lesson distance\nquit",
                                      "open leaves"};
    for (size_t i = 0; i < COUNT_OF(afterwards); i++) {
        visit *const tour = visit_start(80, 24);
        visit_run(tour, "pick 110");
        visit_run(tour, afterwards[i]);
        assert_shows(tour, "Quit anyway?");
        assert_false(tour->explorer->quitting);
        char path[MAX_PATH];
        assert_ok(recovery_save(tour->explorer, false, path, NULL));
        char *const kept = read_whole_file(path);
        assert_contains(kept, "picked 0 110");
        free(kept);
        assert_int_equal(unlink(path), 0);
        visit_end(tour);
    }
}

TEST(a_position_that_is_not_reached_fails_its_script)
{
    write_whole_file("far",
                     "set construction greedy-type2\nset k 14\nposition 50 9000 0\npane align\n");
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "pane align");
    tour->explorer->jobs.limits.seconds = 0.05;
    assert_refuses(tour, "open far", "far:3: the position was not reached");
    assert_shows(tour, "k=4");
    visit_end(tour);
}

TEST(labels_stay_text)
{
    write_whole_file("colours.csv", colours);
    visit *const tour = visit_start(160, 48);
    visit_run(tour, "load function colours.csv");
    assert_hides(tour, "\x1b");
    assert_shows(tour, "\\x1B[31mbl");
    assert_shows(tour, "数");
    visit_end(tour);
}

TEST(the_screen_is_exported_in_colour_with_lines_as_shapes)
{
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "set function x1 < x2\npane align\ntheme dark");
    visit_wait(tour);
    assert_shows(tour, "│");
    visit_run(tour, "export screen slide.svg");
    char *const picture = read_whole_file("slide.svg");
    assert_contains(picture, "width=\"720\" height=\"432\" fill=\"#121212\"");
    assert_contains(picture, "<text x=\"9 18 27 36 45\" y=\"14\" fill=\"#121212\">fcidc</text>");
    assert_contains(picture, ">x1 &lt; x2<");
    assert_contains(picture, "v18\" stroke=");
    assert_lacks(picture, "│");
    free(picture);
    assert_refuses(tour, "export screen slide.csv", "the screen is .txt or .svg");
    visit_end(tour);
}

TEST(a_guest_has_no_files_and_small_limits)
{
    write_whole_file("two", "set k 3\n");
    launch_options options = visit_defaults();
    options.restricted = true;
    visit *const tour = visit_start_with(80, 24, &options);
    const char *const commands[] = {"save x", "open two", "load code two", "export screen x.txt",
                                    "resume"};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        assert_refuses(tour, commands[i], "a guest cannot read or write files");
    }
    assert_refuses(tour, "time-limit 31", "from 1 to 30");
    assert_refuses(tour, "lesson two", "unknown lesson");
    const work_limits limits = tour->explorer->jobs.limits;
    assert_true(limits.threads == GUEST_THREADS && limits.seconds <= GUEST_SECONDS);
    assert_int_equal(limits.memory >> 20, GUEST_MEGABYTES);
    char path[MAX_PATH];
    visit_run(tour, "set r 3\npick 101");
    assert_ok(recovery_save(tour->explorer, true, path, NULL));
    assert_string_equal(path, "");
    visit_end(tour);
}

TEST(nothing_is_written_over_a_file_that_was_read)
{
    write_whole_file("read.csv", colours);
    write_whole_file("script.txt", "set t 2\n");
    assert_int_equal(symlink("read.csv", "link.csv"), 0);
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "save state.txt\nopen state.txt\nopen script.txt\nload function read.csv");
    const char *const refused[] = {"export code read.csv", "export function link.csv",
                                   "save read.csv", "export screen script.txt",
                                   "export screen state.txt"};
    for (size_t i = 0; i < COUNT_OF(refused); i++) {
        assert_refuses(tour, refused[i], "will not write over an input");
    }
    char *const text = read_whole_file("read.csv");
    assert_string_equal(text, colours);
    free(text);
    visit_run(tour, "save state.txt");
    assert_shows(tour, "Saved as state.txt");
    visit_run(tour, "export function packed.csv.gz\nload function packed.csv.gz");
    assert_shows(tour, "Loaded packed.csv.gz");
    visit_end(tour);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_saved_state_restores_the_screen),
        cmocka_unit_test(format_1_opens),
        cmocka_unit_test(overwriting_asks_first),
        cmocka_unit_test(exports_follow_the_ending),
        cmocka_unit_test(a_bad_file_leaves_the_state_as_it_was),
        cmocka_unit_test(opening_is_one_change),
        cmocka_unit_test(quitting_asks_wherever_the_hand_work_is),
        cmocka_unit_test(a_position_that_is_not_reached_fails_its_script),
        cmocka_unit_test(labels_stay_text),
        cmocka_unit_test(the_screen_is_exported_in_colour_with_lines_as_shapes),
        cmocka_unit_test(a_guest_has_no_files_and_small_limits),
        cmocka_unit_test(nothing_is_written_over_a_file_that_was_read),
    };
    return cmocka_run_group_tests(tests, visit_enter_folder, visit_leave_folder);
}
