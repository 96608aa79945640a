/* Finding one's way: Esc, the wheel, notices, cut lists and large screens. */
#include "tui/visit.h"

static void turn_wheel(visit *tour, int x, int y)
{
    display_wheel(tour->explorer, &tour->surface, x, y, false);
    visit_wait(tour);
}

TEST(escape_retraces_drill_downs)
{
    visit *const tour = visit_start(80, 24);
    const app_state *const now = &tour->explorer->state;
    visit_type(tour, "2");
    assert_hides(tour, "Esc back");
    visit_type(tour, "\n");
    const align_view opened = now->align.view;
    visit_type(tour, "v");
    assert_shows(tour, "Esc back");
    visit_type(tour, "\x1b");
    assert_true(now->pane == PANE_ALIGN && now->align.view == opened);
    visit_type(tour, "\x1b");
    assert_int_equal(now->pane, PANE_MATRIX);
    assert_hides(tour, "Esc back");
    visit_type(tour, "\n5\x1b");
    assert_int_equal(now->pane, PANE_CHANNEL);
    visit_type(tour, "vvv");
    assert_hides(tour, "Esc back");
    visit_run(tour, "lesson distance");
    assert_hides(tour, "Esc back");
    visit_end(tour);
}

TEST(example_3_13_opens_its_two_codes)
{
    visit *const tour = visit_start(80, 24);
    const app_state *const now = &tour->explorer->state;
    visit_run(tour, "claim 3.13");
    for (unsigned r = 1; r <= 3; r += 2) {
        visit_type(tour, "\n");
        assert_true(now->pane == PANE_BUILD && state_is_by_hand(now));
        assert_int_equal(now->sheet.rule, r == 1 ? MEET_TYPE1 : MEET_TYPE2);
        assert_int_equal(now->sheet.r, r);
        assert_int_equal(now->sheet.count, 4);
        for (size_t row = 0; row < 4; row++) {
            assert_int_equal(now->sheet.entries[row].bits, row % 3 == 0 ? 0 : (1U << r) - 1);
        }
        assert_false(state_is_unsaved(now));
        visit_type(tour, "\x1bl");
        assert_shows(tour, "▸ type 2 code");
    }
    visit_end(tour);
}

TEST(the_wheel_scrolls_under_the_pointer_and_keeps_the_focus)
{
    visit *const tour = visit_start(200, 55);
    const app_state *const now = &tour->explorer->state;
    const size_t row = now->pair.a;
    turn_wheel(tour, 150, 10);
    assert_int_equal(now->pair.a, row + 1);
    turn_wheel(tour, 16, 8);
    assert_int_equal(now->k, 5);
    assert_true(now->pane == PANE_SETUP && now->field == FIELD_CONSTRUCTION);
    visit_run(tour, "pick 1100");
    turn_wheel(tour, 16, 8);
    assert_true(now->k == 5 && now->build.pick_count == 1 && now->pane == PANE_BUILD);
    visit_end(tour);
}

TEST(a_notice_is_whole_and_covers_no_sentence)
{
    const int sizes[][2] = {{40, 12}, {60, 20}, {80, 24}, {200, 55}};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        visit *const tour = visit_start(sizes[i][0], sizes[i][1]);
        visit_type(tour, "2");
        assert_refuses(tour, "set construction none", "greedy-direct");
        assert_shows(tour, tour->explorer->notice.text);
        if (sizes[i][0] >= 80) {
            assert_shows(tour, "redundancy must part them.");
        }
        visit_end(tour);
    }
}

TEST(setup_is_plain)
{
    visit *const tour = visit_start(80, 24);
    assert_hides(tour, "λ");
    assert_hides(tour, "contiguous");
    visit_type(tour, "lD");
    assert_shows(tour, "λ = 4. All are contiguous.");
    visit_end(tour);
}

TEST(a_cut_list_shows_where_it_goes_on)
{
    const char *const lists[] = {"help commands", "bound search all", "pane claims",
                                 "set k 8\nball 00101101"};
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        visit *const tour = visit_start(80, 24);
        visit_run(tour, lists[i]);
        assert_shows(tour, "▾");
        assert_hides(tour, "▴");
        visit_press(tour, PRESS_END);
        assert_shows(tour, "▴");
        assert_hides(tour, "▾");
        visit_end(tour);
    }
}

TEST(a_large_screen_shows_more)
{
    visit *const tour = visit_start(200, 55);
    visit_type(tour, "5x");
    assert_screen(tour, "channel-large");
    visit_type(tour, "6vjD");
    assert_shows(tour, "│ Conditions");
    visit_type(tour, "1o");
    assert_shows(tour, "The constructions");
    visit_end(tour);
}

TEST(setup_keeps_the_alphabet_and_cuts_no_sentence)
{
    static const int sizes[][2] = {{80, 24}, {100, 30}, {200, 55}, {130, 36}, {60, 16}};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        visit *const tour = visit_start(sizes[i][0], sizes[i][1]);
        visit_run(tour, "set k 3\nhand\nsheet-type 0\npane setup\nset construction greedy-type1");
        for (int turn = 0; turn < 2; turn++) {
            assert_shows(tour, turn == 0 ? "Alphabet (A): [binary] DNA" : "(A): binary [DNA]");
            if (sizes[i][1] >= 24 || strstr(visit_prose(tour), "greedy-type1: ") != NULL) {
                assert_shows(tour, "assumes no loss");
            }
            visit_type(tour, "A");
        }
        visit_end(tour);
    }
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "set k 3\nhand\nsheet-type 0\npane setup\nset construction greedy-type1");
    visit_type(tour, "D");
    assert_shows(tour, "so usually invalid");
    assert_shows(tour, "Messages within 2t of 001 have f in {1,2,3}.");
    visit_run(tour, "lesson loss\nlesson-step 4\npane setup");
    assert_shows(tour, "hidden");
    assert_shows(tour, "Alphabet (A)");
    visit_type(tour, "ano\n");
    assert_hides(tour, "hidden");
    visit_end(tour);
}

TEST(the_keys_shown_while_flipping_are_those_that_work)
{
    visit *const tour = visit_start(80, 24);
    visit_type(tour, "4");
    assert_shows(tour, "arrows pair Enter edit v view Space table");
    visit_type(tour, "\n");
    assert_shows(tour, "Enter flips the marked bit, in a copy. arrows move + - change r Esc back");
    assert_shows(tour, "arrows move Enter flip v view");
    assert_hides(tour, "arrows pair");
    visit_type(tour, "\n");
    assert_shows(tour, "A 0001│101");
    visit_type(tour, "l\n");
    assert_shows(tour, "A 0001│111");
    visit_type(tour, "v");
    assert_shows(tour, "A copy: the code stays. Esc back");
    assert_hides(tour, "arrows move");
    visit_run(tour, "words 0011 0101\nset align-view lines");
    visit_type(tour, "\n\n");
    assert_shows(tour, "Enter flips the marked bit. arrows move Esc back");
    assert_shows(tour, "A 1011");
    visit_run(tour, "set construction runs-residue\nset k 100\nselect 0 1");
    visit_type(tour, "\n\n");
    assert_shows(tour, "A copy: the code stays. Enter flip arrows move Esc back");
    visit_end(tour);
}

TEST(channel_shows_the_way_to_the_simulation)
{
    visit *const tour = visit_start(80, 24);
    visit_type(tour, "5xe");
    assert_shows(tour, "n shows one.");
    visit_click(tour, "v view");
    visit_click(tour, "v simulate");
    assert_int_equal(tour->explorer->state.channel.view, CHANNEL_SIMULATION);
    visit_end(tour);
}

TEST(a_legend_names_what_its_numbers_are)
{
    static const char *const cases[][2] = {
        {"loss", "loss 2"}, {"distance", "distance 2"}, {"type1", "needs 2"}, {"slack", "slack 2"}};
    visit *const tour = visit_start(80, 24);
    tour->surface.picture.traits.heat_colours = true;
    visit_run(tour, "set construction greedy-type1\npane matrix");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char line[32];
        snprintf(line, sizeof line, "set kind %s", cases[i][0]);
        visit_run(tour, line);
        assert_shows(tour, cases[i][1]);
    }
    visit_end(tour);
}

TEST(the_worksheet_of_a_lesson_offers_no_side_ways)
{
    visit *const tour = visit_start(80, 24);
    visit_type(tour, "H");
    assert_hides(tour, ":set meet");
    visit_click(tour, "D details");
    visit_click(tour, "type1");
    assert_shows(tour, ":set meet codewords [type1] type2");
    visit_run(tour, "lesson greedy\nlesson-step 10");
    assert_shows(tour, "TYPING");
    assert_hides(tour, ":set meet");
    visit_end(tour);
}

TEST(esc_returns_to_the_pane_just_left_even_from_one_seen_before)
{
    visit *const tour = visit_start(80, 24);
    visit_type(tour, "8nH000000\n");
    assert_int_equal(tour->explorer->state.pane, PANE_ALIGN);
    visit_press(tour, PRESS_ESCAPE);
    assert_int_equal(tour->explorer->state.pane, PANE_BUILD);
    visit_end(tour);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(escape_retraces_drill_downs),
        cmocka_unit_test(example_3_13_opens_its_two_codes),
        cmocka_unit_test(the_wheel_scrolls_under_the_pointer_and_keeps_the_focus),
        cmocka_unit_test(a_notice_is_whole_and_covers_no_sentence),
        cmocka_unit_test(setup_is_plain),
        cmocka_unit_test(a_cut_list_shows_where_it_goes_on),
        cmocka_unit_test(a_large_screen_shows_more),
        cmocka_unit_test(setup_keeps_the_alphabet_and_cuts_no_sentence),
        cmocka_unit_test(the_keys_shown_while_flipping_are_those_that_work),
        cmocka_unit_test(channel_shows_the_way_to_the_simulation),
        cmocka_unit_test(a_legend_names_what_its_numbers_are),
        cmocka_unit_test(esc_returns_to_the_pane_just_left_even_from_one_seen_before),
        cmocka_unit_test(the_worksheet_of_a_lesson_offers_no_side_ways),
    };
    return cmocka_run_group_tests(tests, visit_enter_folder, visit_leave_folder);
}
