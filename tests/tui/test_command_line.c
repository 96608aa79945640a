/* The `:` line: editing, completion, history and refusals. */
#include "tui/visit.h"

TEST(completion_and_history)
{
    visit *const tour = visit_start(80, 24);
    visit_type(tour, "4:set con\tg\t");
    assert_shows(tour,
                 "greedy-type1 greedy-type2 greedy-values greedy-direct :set construction greedy-");
    visit_type(tour, "v\t\n:set k ");
    assert_shows(tour, "greedy-values");
    assert_shows(tour, "bits in a message: 1 to 1000");
    visit_type(tour, "3\n:");
    visit_press(tour, PRESS_UP);
    visit_press(tour, PRESS_UP);
    assert_shows(tour, ":set construction greedy-values");
    visit_press(tour, PRESS_DOWN);
    visit_type(tour, "\x7f"
                     "2\n");
    assert_shows(tour, "k=2");
    visit_end(tour);
}

TEST(editing_keeps_whole_characters)
{
    visit *const tour = visit_start(80, 24);
    visit_type(tour, ":a");
    visit_press(tour, U'é');
    visit_press(tour, U'数');
    visit_press(tour, PRESS_LEFT);
    visit_press(tour, PRESS_BACKSPACE);
    assert_string_equal(tour->explorer->line.text, "a数");
    visit_press(tour, PRESS_DELETE);
    visit_type(tour, " b c\x17");
    assert_string_equal(tour->explorer->line.text, "a b ");
    visit_end(tour);
}

TEST(a_refusal_names_the_cause_and_changes_nothing)
{
    const char *const cases[][2] = {
        {"set k 1001", "k must be a whole number from 1 to 1000"},
        {"set t 0", "t must be a whole number from 1 to 16"},
        {"set r many", "r, if not auto, must be"},
        {"set function rnus", "vt, runs, maxrun"},
        {"set function runs +", "column"},
        {"set function my-table", "there is no my-table"},
        {"set construction best", "allowed: greedy-type1"},
        {"set colour red", "unknown setting 'colour'"},
        {"pair 012 001", "must be 0 or 1"},
        {"pair 0001", "usage: pair A B"},
        {"dance", "unknown command 'dance'"},
        {"say hello", "say is for a class"},
        {"undo", "nothing to undo"},
        {"answer 4", "nothing has been asked"},
        {"lesson none", "allowed: distance"},
        {"delete 99", "the place must be"},
        {"open no-such-file", "no-such-file"},
        {"export code code.doc", ".csv"},
    };
    visit *const tour = visit_start(80, 24);
    visit_type(tour, "4");
    char *const before = strdup(visit_screen(tour));
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_refuses(tour, cases[i][0], cases[i][1]);
        visit_press(tour, PRESS_ESCAPE);
        assert_string_equal(visit_screen(tour), before);
    }
    free(before);
    visit_end(tour);
}

TEST(an_expression_holds_k_where_it_needs_it)
{
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "pane align\nset function x1 ^ x4");
    assert_refuses(tour, "set k 3", "x4");
    visit_run(tour, "set function 1 / x1\npane channel");
    assert_shows(tour, "0000");
    assert_shows(tour, "zero");
    visit_end(tour);
}

TEST(pasted_text_runs_nothing)
{
    visit *const tour = visit_start(80, 24);
    input_paste(tour->explorer, "q");
    visit_type(tour, ":");
    input_paste(tour->explorer, "quit\n\x1b[2J");
    visit_wait(tour);
    assert_false(tour->explorer->quitting);
    assert_string_equal(tour->explorer->line.text, "quit  [2J");
    visit_end(tour);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(completion_and_history),
        cmocka_unit_test(editing_keeps_whole_characters),
        cmocka_unit_test(a_refusal_names_the_cause_and_changes_nothing),
        cmocka_unit_test(an_expression_holds_k_where_it_needs_it),
        cmocka_unit_test(pasted_text_runs_nothing),
    };
    return cmocka_run_group_tests(tests, visit_enter_folder, visit_leave_folder);
}
