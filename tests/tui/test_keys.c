/* What a key does when it cannot act, the help's one screen, and the modes of typing. */
#include "app/input/controls.h"
#include "tui/visit.h"

static visit *start_with(const char *commands)
{
    visit *const tour = visit_start(80, 24);
    visit_run(tour, commands);
    return tour;
}

static visit *start_lesson(const char *text)
{
    write_whole_file("own.fcidc", text);
    return start_with("open own.fcidc");
}

TEST(no_key_has_two_meanings)
{
    for (size_t i = 0; key_row_at(i) != NULL; i++) {
        for (const key_code *key = key_row_at(i)->keys; *key != 0; key++) {
            assert_ptr_equal(key_row_of(*key), key_row_at(i));
        }
    }
}

TEST(a_key_that_cannot_act_says_why)
{
    visit *const tour = start_with("pane claims");
    visit_type(tour, "z");
    assert_shows(tour, "z does nothing here: only a matrix zooms.");
    visit_type(tour, "w");
    assert_shows(tour, "That key has no meaning.");
    visit_type(tour, "?f");
    assert_shows(tour, "f does nothing here: Esc returns to the panes first.");
    visit_end(tour);
}

static void assert_help_is_whole(visit *tour)
{
    const app *const explorer = tour->explorer;
    visit_type(tour, "?");
    for (size_t i = 1; key_row_at(i) != NULL; i++) {
        const key_row *const row = key_row_at(i);
        bool works = false;
        for (const key_code *key = row->keys; *key != 0; key++) {
            works |= binding_of(explorer, explorer->state.pane, *key) != NULL;
        }
        char line[96];
        snprintf(line, sizeof line, " %s %s ", row->label, row->meaning);
        require((strstr(visit_prose(tour), line) != NULL) == works, "%s", line);
    }
    visit_type(tour, "?");
}

TEST(the_help_is_one_screen_of_the_keys_that_work)
{
    static const char *const states[] = {"reset", "hand", "lesson loss\nlesson-step 4",
                                         "typing off\nhand"};
    visit *const tour = visit_start(80, 23); /* a class takes a line */
    for (size_t i = 0; i < COUNT_OF(states); i++) {
        visit_run(tour, states[i]);
        for (pane_id pane = 0; pane < PANE_COUNT; pane++) {
            assert_help_is_whole(tour);
            visit_press(tour, PRESS_TAB);
        }
    }
    visit_end(tour);
}

TEST(a_correction_moves_on_but_not_in_a_script)
{
    visit *const tour = start_with("set k 3\nhand");
    visit_type(tour, "000 000 ");
    assert_shows(tour, "Typing now replaces the word of 001.");
    visit_type(tour, "001 110");
    assert_fact(tour, "redundancy 001", "001");
    assert_fact(tour, "redundancy 010", "110");
    visit_run(tour, "sheet-row 1\nsheet-type 101");
    assert_int_equal(tour->explorer->state.sheet.row, 1);
    visit_end(tour);
}

TEST(digits_choose_panes_only_after_escape)
{
    visit *const tour = start_with("set k 3");
    visit_type(tour, "H2");
    assert_shows(tour, "You are typing, and a bit is 0 or 1.");
    assert_shows(tour, "TYPING 0 1 type Esc stop");
    visit_type(tour, "\x1b ");
    assert_hides(tour, "TYPING");
    assert_fact(tour, "filled", "1");
    assert_shows(tour, "000 1 000 by greedy");
    visit_type(tour, "1");
    assert_int_equal(tour->explorer->state.pane, PANE_SETUP);
    visit_type(tour, "H101");
    assert_fact(tour, "redundancy 001", "101");
    visit_end(tour);
}

TEST(undo_is_no_base)
{
    visit *const tour = start_with("set function gc\nset k 2\nhand");
    visit_type(tour, "acgu");
    assert_fact(tour, "filled", "0");
    visit_type(tour, "U");
    assert_fact(tour, "redundancy AA", "ACG");
    visit_end(tour);
}

TEST(channel_inserts_while_typing)
{
    visit *const tour = start_with("receive 00");
    visit_type(tour, "p110\x7f");
    assert_shows(tour, "TYPING 0 1 insert");
    assert_shows(tour, "Arrives 1 1 0 0 ▴");
    visit_type(tour, "\n1");
    assert_int_equal(tour->explorer->state.pane, PANE_SETUP);
    visit_type(tour, "5p\t5");
    assert_hides(tour, "TYPING");
    visit_end(tour);
}

TEST(typing_answers_an_open_question)
{
    visit *const tour = start_lesson("fcidc 1\nset k 2\nask messages\n| How many?\n");
    assert_shows(tour, "ANSWER");
    visit_type(tour, "\x1b"
                     "2");
    assert_int_equal(tour->explorer->state.pane, PANE_MATRIX);
    assert_shows(tour, "Press a to answer");
    visit_type(tour, "a\x1b"
                     "f\t");
    assert_int_equal(tour->explorer->state.pane, PANE_BUILD);
    assert_shows(tour, "Your answer: f");
    assert_hides(tour, ":answer");
    visit_press(tour, KEY_CONTROL('u'));
    visit_type(tour, "\n");
    assert_int_equal(tour->explorer->lesson.tries, 0);
    visit_type(tour, "four\n");
    assert_shows(tour, "Right: 4");
    assert_hides(tour, "ANSWER");
    visit_end(tour);
}

TEST(every_base_begins_an_answer_that_is_a_word)
{
    visit *const tour = start_lesson("fcidc 1\nset function gc\nset k 1\nassign A AGA\n"
                                     "ask redundancy A\n| Which?\n");
    visit_type(tour, "G\n");
    assert_shows(tour, "\"G\" is wrong");
    assert_shows(tour, "Esc G solution");
    visit_type(tour, "aga\n");
    assert_shows(tour, "Right: AGA");
    visit_end(tour);
}

TEST(words_that_arrive_at_once_are_typed_on_the_worksheet)
{
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "set k 3\nset r 3\nhand");
    input_paste(tour->explorer, "000 000 001 110\n");
    visit_wait(tour);
    assert_fact(tour, "redundancy 001", "001");
    assert_fact(tour, "redundancy 010", "110");
    input_paste(tour->explorer, "000 q");
    assert_shows(tour, "Pasted text runs nothing");
    assert_fact(tour, "filled", "3");
    visit_end(tour);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(words_that_arrive_at_once_are_typed_on_the_worksheet),
        cmocka_unit_test(no_key_has_two_meanings),
        cmocka_unit_test(a_key_that_cannot_act_says_why),
        cmocka_unit_test(the_help_is_one_screen_of_the_keys_that_work),
        cmocka_unit_test(a_correction_moves_on_but_not_in_a_script),
        cmocka_unit_test(digits_choose_panes_only_after_escape),
        cmocka_unit_test(undo_is_no_base),
        cmocka_unit_test(channel_inserts_while_typing),
        cmocka_unit_test(typing_answers_an_open_question),
        cmocka_unit_test(every_base_begins_an_answer_that_is_a_word),
    };
    return cmocka_run_group_tests(tests, visit_enter_folder, visit_leave_folder);
}
