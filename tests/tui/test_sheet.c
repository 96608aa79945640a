/* The worksheet, driven by keys. */
#include "tui/visit.h"

#include "app/views/sheet_view.h"

static const char dead_end[] = "000011001101100"; /* five words that leave 101 none */

static visit *start(void)
{
    visit *const tour = visit_start(80, 24);
    assert_shows(tour, "H by hand");
    visit_type(tour, "[H");
    return tour;
}

TEST(a_student_gets_out_of_a_dead_end_and_saves)
{
    visit *tour = start();
    visit_type(tour, dead_end);
    assert_screen(tour, "sheet-dead-end");
    visit_run(tour, "decide");
    assert_shows(tour, "It cannot be completed at r = 3.");
    visit_type(tour, "nx");
    assert_shows(tour, "4 of 8 filled");
    assert_hides(tour, "dead end");
    visit_run(tour, "save sheet.fcidc");
    visit_end(tour);

    tour = visit_start(80, 24);
    visit_run(tour, "open sheet.fcidc");
    assert_shows(tour, "by hand r=3 4 of 8 filled");
    assert_false(state_is_unsaved(&tour->explorer->state));
    for (int hints = 0; hints < 8 && sheet_filled(&tour->explorer->state) < 8; hints++) {
        visit_type(tour, "I\n");
    }
    assert_shows(tour, "8 of 8 filled ✓ valid");
    assert_fact(tour, "valid", "yes");
    visit_type(tour, "q");
    assert_false(tour->explorer->quitting);
    visit_end(tour);
}

TEST(a_conflict_is_kept_and_one_key_from_align)
{
    visit *const tour = start();
    visit_type(tour, "000101000");
    assert_screen(tour, "sheet-conflict");
    assert_fact(tour, "filled", "3");
    assert_fact(tour, "conflicts", "1");
    visit_type(tour, "\n");
    assert_int_equal(tour->explorer->state.pane, PANE_ALIGN);
    assert_fact(tour, "common", "00000");
    visit_run(tour, "assign 000 111");
    assert_fact(tour, "redundancy 001", "101");
    assert_fact(tour, "redundancy 010", "000");
    visit_run(tour, "clear 010");
    assert_fact(tour, "filled", "2");
    visit_type(tour, "uu");
    assert_fact(tour, "redundancy 000", "000");
    visit_type(tour, "3I");
    assert_shows(tour, "Hint: give 010 the word");
    visit_type(tour, "\n");
    assert_fact(tour, "conflicts", "0");
    visit_end(tour);
}

TEST(a_word_is_typed_pointed_at_or_clicked)
{
    visit *const tour = start();
    visit_type(tour, "10\x7f");
    assert_shows(tour, "000 1 1··");
    visit_type(tour, "11lljl\n");
    assert_fact(tour, "redundancy 000", "111");
    assert_fact(tour, "redundancy 001", "110");
    visit_click(tour, "111      1");
    visit_click(tour, "010 ✓");
    assert_fact(tour, "redundancy 111", "010");
    visit_type(tour, "1\x1b"
                     "1");
    assert_int_equal(tour->explorer->state.pane, PANE_SETUP);
    assert_fact(tour, "filled", "3");
    visit_end(tour);
}

TEST(assign_works_from_any_state_and_fixes_r)
{
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "set construction append\nassign 0110 10101");
    assert_shows(tour, "by hand r=5 1 of 16 filled");
    assert_refuses(tour, "assign 0111 10", "r = 5");
    assert_refuses(tour, "assign 011 10101", "k = 4");
    assert_refuses(tour, "clear 01", "k = 4");
    visit_run(tour, "reset\nset k 3\npane build\npick 000\npick 101\nassign 111 000");
    assert_fact(tour, "filled", "3");
    assert_fact(tour, "redundancy 001", "101");
    visit_run(tour, "reset\nset k 16\nassign 0000000000000000 000\nassign 0000000000000001 000");
    assert_fact(tour, "conflicts", "1");
    assert_refuses(tour, "end", "at most 1024 words");
    visit_end(tour);
}

TEST(no_change_of_the_problem_loses_a_word)
{
    visit *const tour = start();
    visit_type(tour, "011101--");
    assert_fact(tour, "redundancy 000", "0");
    assert_shows(tour, "2 words are cut short");
    visit_type(tour, "]f}");
    assert_shows(tour, "0 of 16 filled");
    assert_shows(tour, "2 words are kept");
    visit_type(tour, "c");
    assert_shows(tour, "Your worksheet is kept");
    visit_run(tour, "save kept.fcidc\nreset\nopen kept.fcidc");
    visit_type(tour, "H[:previous function\n{+++");
    assert_fact(tour, "redundancy 000", "0110");
    visit_run(tour, "set r 3");
    assert_fact(tour, "redundancy 001", "101");
    visit_end(tour);
}

TEST(supplied_words_are_marked_and_removable)
{
    visit *const tour = start();
    visit_type(tour, "111e");
    assert_shows(tour, "001 2 000 by greedy");
    visit_type(tour, "b");
    assert_fact(tour, "filled", "1");
    visit_type(tour, ":decide\n\n");
    assert_shows(tour, "search");
    assert_fact(tour, "valid", "yes");
    assert_fact(tour, "redundancy 000", "111");
    visit_type(tour, ":clear all\n-I");
    assert_shows(tour, "no choice of words works at r");
    visit_end(tour);
}

TEST(hidden_answers_are_hidden_in_every_pane)
{
    visit *const tour = start();
    visit_type(tour, "v000101000");
    assert_screen(tour, "sheet-hidden");
    assert_fact(tour, "conflicts", "1");
    visit_run(tour, "set kind slack");
    visit_press(tour, PRESS_ESCAPE);
    for (const char *pane = "12453"; *pane != '\0'; pane++) {
        visit_press(tour, (key_code)*pane);
        assert_hides(tour, "conflict");
        assert_null(current_code(tour->explorer));
    }
    visit_type(tour, " ");
    assert_shows(tour, "✗ 1 conflict");
    visit_type(tour, "p111");
    assert_hides(tour, "conflict");
    visit_end(tour);
}

TEST(a_guest_does_example_3_13)
{
    launch_options options = visit_defaults();
    options.restricted = true;
    visit *const tour = visit_start_with(80, 24, &options);
    visit_type(tour, "[[H:next meet\n--0110");
    assert_screen(tour, "sheet-type1");
    visit_type(tour, ":clear all\n:next meet\n+:decide\n");
    assert_shows(tour, "It cannot be completed at r = 2.");
    visit_press(tour, PRESS_HOME);
    visit_type(tour, "+000111111000");
    assert_shows(tour, "r=3 4 of 4 filled ✓ meets the matrix");
    visit_end(tour);
}

TEST(the_users_matrix_is_done_by_hand)
{
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "uniform 3 4\nassign 1 0000\nassign 3 0001");
    assert_fact(tour, "conflicts", "1");
    visit_run(tour, "save matrix.fcidc\nreset\nopen matrix.fcidc\nassign 3 1111");
    visit_type(tour, "e");
    assert_fact(tour, "valid", "yes");
    visit_run(tour, "hand leave");
    assert_true(state_is_greedy(&tour->explorer->state));
    visit_end(tour);
}

TEST(values_are_typed_in)
{
    visit *const tour = start();
    visit_type(tour, "000000");
    assert_fact(tour, "conflicts", "1");
    visit_press(tour, PRESS_HOME);
    visit_type(tour, ":value 7\n:value 7\n");
    assert_fact(tour, "f 001", "7");
    assert_fact(tour, "f 010", "3");
    assert_fact(tour, "conflicts", "0");
    assert_refuses(tour, "value \" \"", "no value");
    visit_run(tour, "value 111 2.0");
    assert_fact(tour, "f 111", "2");
    visit_run(tour, "save values.fcidc\nreset\nopen values.fcidc");
    assert_fact(tour, "f 000", "7");
    assert_fact(tour, "filled", "2");
    visit_end(tour);
}

/* The words that the other panes get are the sheet's, and a saved sheet reopens as it was. */
TEST(random_keys_lose_nothing)
{
    static const char keys[] = "000000111111jjkll\n\nxxIInebuuU+-f[]\x7f";
    fcidc_random random = {7};
    visit *const tour = start();
    const app *const explorer = tour->explorer;
    for (int round = 0; round < 12; round++) {
        for (int i = 0; i < 30; i++) {
            const char key = keys[fcidc_random_below(&random, sizeof keys - 1)];
            visit_run(tour, "hand");
            visit_press(tour, (key_code)(key == ']' && explorer->state.k > 3 ? '[' : key));
            fcidc_sheet sheet = {0};
            if (!sheet_describe(explorer, &sheet)) {
                continue;
            }
            assert_int_equal(fcidc_code_size(current_code(explorer)), sheet.count);
            for (size_t place = 0; place < sheet.count; place++) {
                const fcidc_blocks sent = fcidc_code_word(current_code(explorer), place);
                assert_int_equal(sent.word.bits, sheet.rows[place] << sheet.r | sheet.words[place]);
            }
        }
        char line[96];
        visit_run(tour, "hand\nsheet-row 0\npane setup\npane build");
        char *const before = strdup(visit_screen(tour));
        snprintf(line, sizeof line, "save %d.fcidc\nreset\nopen %d.fcidc\nhand", round, round);
        visit_run(tour, line);
        assert_string_equal(visit_screen(tour), before);
        free(before);
    }
    visit_end(tour);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_student_gets_out_of_a_dead_end_and_saves),
        cmocka_unit_test(a_conflict_is_kept_and_one_key_from_align),
        cmocka_unit_test(a_word_is_typed_pointed_at_or_clicked),
        cmocka_unit_test(assign_works_from_any_state_and_fixes_r),
        cmocka_unit_test(no_change_of_the_problem_loses_a_word),
        cmocka_unit_test(supplied_words_are_marked_and_removable),
        cmocka_unit_test(hidden_answers_are_hidden_in_every_pane),
        cmocka_unit_test(a_guest_does_example_3_13),
        cmocka_unit_test(the_users_matrix_is_done_by_hand),
        cmocka_unit_test(values_are_typed_in),
        cmocka_unit_test(random_keys_lose_nothing),
    };
    return cmocka_run_group_tests(tests, visit_enter_folder, visit_leave_folder);
}
