/* A build in progress: what the other panes and the exports show of it, and its picks. */
#include "tui/visit.h"

#include <unistd.h>

static void assert_exports(visit *tour, const char *subject, const char *expected)
{
    char line[64];
    unlink("out.csv");
    snprintf(line, sizeof line, "export %s out.csv", subject);
    visit_run(tour, line);
    char *const written = read_whole_file("out.csv");
    assert_string_equal(written, expected);
    free(written);
}

TEST(matrix_and_align_agree_on_the_candidate)
{
    visit *const tour = visit_start(200, 55);
    visit_type(tour, "3:set r 3\n:step codeword 5\n2:set kind loss\n");
    assert_shows(tour, "building 5/16");
    assert_shows(tour, "000 on trial");
    assert_shows(tour, "they are only 2 apart");
    assert_shows(tour, "0101│000 is too close to 0011│");
    assert_hides(tour, "6 apart");
    visit_end(tour);
}

TEST(two_picks_are_a_code_of_two_words)
{
    visit *const tour = visit_start(80, 24);
    visit_type(tour, "[3:pick 000\n:pick 101\n2");
    assert_shows(tour, "r=3 building 2/8");
    assert_hides(tour, "✓ valid");
    assert_exports(tour, "code",
                   "message,value,redundancy,r,partial\n000,1,000,3,true\n001,2,101,3,true\n");
    visit_run(tour, "load code out.csv");
    assert_shows(tour, "r=3 partial 2/8");
    visit_run(tour, "undo\nset kind encoded");
    assert_exports(tour, "matrix", ",000,001\n000,0,6\n001,6,0\n");
    assert_shows(tour, "it is partial");
    visit_run(tour, "export matrix out.txt\nexport matrix out.json");
    const char *const names[] = {"out.txt", "out.json"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        char *const written = read_whole_file(names[i]);
        assert_contains(written, "partial");
        free(written);
    }
    visit_run(tour, "select 7 0\npane matrix");
    assert_shows(tour, "111 has no word yet");
    visit_type(tour, "5");
    assert_shows(tour, "111 has no word to send yet");
    assert_refuses(tour, "corrupt", "111 has no word yet");
    visit_type(tour, "k");
    assert_shows(tour, "Sent 001│101");
    visit_end(tour);
}

TEST(the_finished_code_is_back_at_either_end)
{
    visit *const tour = visit_start(80, 24);
    visit_type(tour, "3");
    assert_shows(tour, "r=3 ✓ valid");
    visit_type(tour, " 2");
    assert_shows(tour, "r=3 building 0/16");
    assert_refuses(tour, "export code none.csv", "no message has a word yet");
    visit_type(tour, "3b1");
    assert_shows(tour, "r=3 ✓ valid");
    visit_type(tour, "3e");
    assert_shows(tour, "r=3 ✓ valid");
    visit_end(tour);
}

TEST(a_class_gets_its_words_with_its_colour)
{
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "set k 2\nset construction append\nstep codeword");
    assert_shows(tour, "building 0/4");
    visit_run(tour, "step");
    assert_shows(tour, "building 2/4");
    visit_run(tour, "end");
    assert_shows(tour, "✓ valid");
    visit_end(tour);
}

TEST(the_key_that_a_construction_by_classes_names_goes_to_the_end)
{
    static const char *const constructions[] = {"set construction append", "set construction rule"};
    for (size_t i = 0; i < COUNT_OF(constructions); i++) {
        visit *const tour = visit_start(80, 24);
        visit_run(tour, constructions[i]);
        visit_type(tour, "3");
        assert_shows(tour, "e goes to the end");
        visit_type(tour, " ");
        assert_hides(tour, "✓ valid");
        visit_type(tour, "e");
        assert_shows(tour, "✓ valid");
        visit_end(tour);
    }
}

TEST(a_changed_pick_drops_no_other)
{
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "set k 3\nset r 4\npick 0000\npick 0111\npick 1100\nback codeword 3");
    assert_shows(tour, "0000 is your pick. Space keeps it");
    visit_run(tour, "pick 1101");
    assert_shows(tour, "Your pick 0111 is forbidden");
    assert_shows(tour, "001 2 0111 ✗");
    assert_shows(tour, "010 3 1100 yours");
    assert_refuses(tour, "end", "0111 cannot be picked for 001");
    unlink("held");
    visit_run(tour, "save held\nreset\nopen held");
    assert_shows(tour, "001 2 0111 ✗");
    visit_type(tour, "x");
    assert_int_equal(tour->explorer->state.build.pick_count, 2);
    assert_refuses(tour, "unpick", "001 has no word picked by hand");
    visit_run(tour, "undo\npick 0000\nstep");
    assert_exports(tour, "code",
                   "message,value,redundancy,r,partial\n000,1,1101,4,true\n001,2,0000,4,true\n"
                   "010,3,1100,4,true\n");
    visit_end(tour);
}

TEST(picks_saved_by_position_give_the_same_code)
{
    write_whole_file("old", "fcidc 1\nreset\nset k 2\nset r 4\nposition 4 0 0\npick 0110\n"
                            "position 4 2 0\npick 1111\nposition 4 3 0\n");
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "open old\nend");
    assert_exports(
        tour, "code",
        "message,value,redundancy,r\n00,1,0110,4\n01,2,0000,4\n10,2,1111,4\n11,1,0001,4\n");
    visit_end(tour);
}

TEST(the_blocking_rows_stay_in_sight)
{
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "set k 6\nset r 4\nstep codeword 40");
    assert_shows(tour, "010000│0010 ✗ ■ ■");
    assert_shows(tour, "The sum, 17, is not below 16, so counting promises nothing");
    assert_shows(tour, "8 words are free");
    assert_screen(tour, "build-cut");
    visit_end(tour);
}

TEST(the_keys_begin_past_the_failures_and_show_the_count)
{
    visit *const tour = visit_start(80, 24);
    visit_type(tour, "[3");
    assert_shows(tour, "The Gilbert–Varshamov greedy");
    visit_type(tour, " ");
    assert_shows(tour, "stuck: at r = 2, on 010");
    visit_type(tour, "     ");
    assert_shows(tour, "011│000 ■ · · · ■ · · · 2");
    assert_shows(tour, "At most 1 + 2 + 2 = 5 of the 8 words are forbidden, so one must be free");
    assert_shows(tour, "010 is the first free word");
    assert_shows(tour, "100 took 001");
    visit_press(tour, PRESS_LEFT);
    assert_shows(tour, "▴ 2 apart, needs 4");
    visit_type(tour, "-");
    assert_shows(tour, "r = 2 has failed: every word is forbidden for 010");
    visit_type(tour, " ");
    assert_shows(tour, "r=2 failed at 2/8");
    visit_type(tour, "+");
    assert_shows(tour, "r=3 building 5/8");
    assert_refuses(tour, "greedy longer", "r = 3 already gives a code");
    visit_end(tour);
}

TEST(a_length_that_fails_after_a_pick_stops_the_run)
{
    visit *const tour = visit_start(80, 24);
    visit_type(tour, "[3 -bbp11\ne");
    assert_shows(tour, "r = 2 has failed");
    assert_shows(tour, "11 yours");
    visit_type(tour, "e");
    assert_shows(tour, "r = 2 has failed");
    visit_type(tour, "+e");
    assert_shows(tour, "r=3 ✓ valid");
    assert_shows(tour, "Your own words are kept with r = 2");
    visit_type(tour, "-");
    assert_shows(tour, "11 yours");
    visit_end(tour);
}

TEST(a_sample_says_so_and_guarantees_nothing)
{
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "set k 8\nset construction greedy-type2\nset r 30\nstep codeword 40");
    visit_wait(tour);
    assert_shows(tour, "(sampled)");
    assert_shows(tour, "about 520000000 words are free");
    assert_hides(tour, "must be free");
    visit_end(tour);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_keys_begin_past_the_failures_and_show_the_count),
        cmocka_unit_test(a_length_that_fails_after_a_pick_stops_the_run),
        cmocka_unit_test(a_sample_says_so_and_guarantees_nothing),
        cmocka_unit_test(matrix_and_align_agree_on_the_candidate),
        cmocka_unit_test(two_picks_are_a_code_of_two_words),
        cmocka_unit_test(the_finished_code_is_back_at_either_end),
        cmocka_unit_test(a_class_gets_its_words_with_its_colour),
        cmocka_unit_test(the_key_that_a_construction_by_classes_names_goes_to_the_end),
        cmocka_unit_test(a_changed_pick_drops_no_other),
        cmocka_unit_test(picks_saved_by_position_give_the_same_code),
        cmocka_unit_test(the_blocking_rows_stay_in_sight),
    };
    return cmocka_run_group_tests(tests, visit_enter_folder, visit_leave_folder);
}
