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
    visit_type(tour, "3:set r 3\nwwwww2:set kind loss\n");
    assert_shows(tour, "partial 5/16");
    assert_shows(tour, "000 on trial");
    assert_shows(tour, "they are only 2 apart");
    assert_shows(tour, "0101│000 is 2 from 0011│");
    assert_hides(tour, "6 apart");
    visit_end(tour);
}

TEST(two_picks_are_a_code_of_two_words)
{
    visit *const tour = visit_start(80, 24);
    visit_type(tour, "[3:pick 000\n:pick 101\n2");
    assert_shows(tour, "r=3 partial 2/8");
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
    assert_shows(tour, "not begun");
    assert_shows(tour, "the other panes show the finished code");
    visit_type(tour, "r1");
    assert_shows(tour, "The code so far: 0 of 16 rows");
    assert_refuses(tour, "export code none.csv", "no message has a word yet");
    visit_type(tour, "301");
    assert_shows(tour, "r=3 ✓ valid");
    visit_type(tour, "3e");
    assert_shows(tour, "r=3 ✓ valid");
    visit_end(tour);
}

TEST(a_class_gets_its_words_with_its_colour)
{
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "set k 2\nset construction append\nstep codeword");
    assert_shows(tour, "partial 0/4");
    visit_run(tour, "step");
    assert_shows(tour, "partial 2/4");
    visit_run(tour, "end");
    assert_shows(tour, "✓ valid");
    visit_end(tour);
}

TEST(a_changed_pick_drops_no_other)
{
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "set k 3\nset r 4\npick 0000\npick 0111\npick 1100\nback codeword 3");
    assert_shows(tour, "0000 is your pick; Space keeps it");
    visit_run(tour, "pick 1101");
    assert_shows(tour, "Your pick 0111 is blocked");
    assert_shows(tour, "001 2 0111 ✗");
    assert_shows(tour, "010 3 1100 held");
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
    assert_shows(tour, "q 010000 3 0010");
    assert_shows(tour, "i 001000 3 0010");
    assert_shows(tour, "… 23 more");
    assert_screen(tour, "build-cut");
    visit_end(tour);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(matrix_and_align_agree_on_the_candidate),
        cmocka_unit_test(two_picks_are_a_code_of_two_words),
        cmocka_unit_test(the_finished_code_is_back_at_either_end),
        cmocka_unit_test(a_class_gets_its_words_with_its_colour),
        cmocka_unit_test(a_changed_pick_drops_no_other),
        cmocka_unit_test(picks_saved_by_position_give_the_same_code),
        cmocka_unit_test(the_blocking_rows_stay_in_sight),
    };
    return cmocka_run_group_tests(tests, visit_enter_folder, visit_leave_folder);
}
