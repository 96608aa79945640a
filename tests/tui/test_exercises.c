/* Hints, second tries, exercises, details and ticks, in lessons that a teacher writes. */
#include "app/script/answers.h"
#include "app/script/facts.h"
#include "tui/visit.h"

static const char lesson[] = "title Mine\n"
                             "words 0011 0101\n"
                             "ask distance\n"
                             "| How far?\n"
                             "with-hint They share {lcs} bits.\n"
                             "with-details\n"
                             "| An LCS is {common}.\n"
                             "ask lcs\n"
                             "| How long?\n"
                             "set k 3\n"
                             "exercise k != {k} and valid = Yes and r>three\n"
                             "| Make it longer.\n"
                             "set k 6\n"
                             "solution Here r = {r}.\n"
                             "say The end, at k = {k}.\n";

static visit *start_at(const char *step)
{
    write_whole_file("mine", lesson);
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "open mine");
    visit_run(tour, step);
    return tour;
}

static void assert_reopens(visit *tour)
{
    remove("saved");
    visit_run(tour, "save saved");
    visit_type(tour, ":\x1b"); /* takes the notice away */
    launch_options options = visit_defaults();
    options.script = "saved";
    visit *const again = visit_start_with(80, 24, &options);
    assert_string_equal(strstr(visit_screen(again), "═"), strstr(visit_screen(tour), "═"));
    visit_end(again);
}

TEST(spellings_have_one_normal_form)
{
    static const struct {
        answer_kind kind;
        const char *given, *normal;
    } cases[] = {
        {ANSWER_NUMBER, " Two. ", "2"},
        {ANSWER_NUMBER, "twenty-one", "21"},
        {ANSWER_NUMBER, "Twenty\u00a0one bits", "21"},
        {ANSWER_NUMBER, "two hundred and fifty six", "256"},
        {ANSWER_NUMBER, "None", "0"},
        {ANSWER_NUMBER, "d = 02", "2"},
        {ANSWER_NUMBER, "\u201c4\u201d apart", "4"},
        {ANSWER_NUMBER, "two three", "two three"},
        {ANSWER_NUMBER, "twenty twelve", "twenty twelve"},
        {ANSWER_NUMBER, "2 or 4", "2 or 4"},
        {ANSWER_NUMBER, "2.5", "2.5"},
        {ANSWER_LABEL, "minus two", "-2"},
        {ANSWER_LABEL, "\u22122", "-2"},
        {ANSWER_LABEL, "none", "none"},
        {ANSWER_LABEL, "Not  valid!", "no"},
        {ANSWER_LABEL, "?", "?"},
        {ANSWER_WORD, "0 1│1", "011"},
        {ANSWER_WORD, "eleven", "eleven"},
        {ANSWER_WORD, "nothing", "none"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_string_equal(answer_normal_form(cases[i].given, cases[i].kind).text,
                            cases[i].normal);
    }
}

TEST(a_wrong_answer_gets_a_hint_and_a_second_try)
{
    visit *const tour = start_at("lesson-step 1");
    assert_hides(tour, "They share");
    visit_type(tour, "a4\n");
    assert_shows(tour, "✗ \"4\" is wrong. Hint: They share 3 bits. Type your answer again.");
    assert_true(lesson_is_asking(&tour->explorer->lesson));
    assert_reopens(tour);
    visit_type(tour, "atwo\n");
    assert_shows(tour, "Right: 2");
    assert_reopens(tour);
    visit_type(tour, ">a1\n");
    assert_shows(tour, fact_question("lcs")->hint);
    visit_type(tour, "a2\n");
    assert_shows(tour, "You said 2; the answer is 3.");
    assert_reopens(tour);
    visit_type(tour, "<G");
    assert_shows(tour, "The answer is 2.");
    assert_reopens(tour);
    visit_end(tour);
}

TEST(details_wait_behind_a_key)
{
    visit *const tour = start_at("lesson-step 1");
    assert_hides(tour, "An LCS is");
    visit_click(tour, "D details");
    assert_shows(tour, "Details: An LCS is 0");
    assert_reopens(tour);
    visit_type(tour, "D");
    assert_hides(tour, "An LCS is");
    visit_end(tour);
}

TEST(an_exercise_waits_until_its_goal_is_true)
{
    visit *const tour = start_at("lesson-step 3");
    visit_type(tour, ">");
    assert_shows(tour, "> again skips it");
    visit_type(tour, "I");
    assert_shows(tour, "the goal is k != 3 and valid = Yes and r>three, but k is 3.");
    assert_reopens(tour);
    visit_type(tour, "[");
    assert_shows(tour, "but r is");
    visit_run(tour, "set k 6");
    assert_shows(tour, "✓ Solved.");
    visit_run(tour, "set k 3");
    assert_reopens(tour);
    visit_type(tour, ">");
    assert_shows(tour, "The end, at k = 6.");
    visit_type(tour, "<>>");
    assert_shows(tour, "The end");
    visit_end(tour);
}

TEST(a_solution_is_checked_and_can_be_undone)
{
    visit *const tour = start_at("lesson-step 3");
    visit_type(tour, "[G");
    assert_shows(tour, "k=6");
    assert_shows(tour, "This is one solution. Here r = ");
    assert_reopens(tour);
    visit_type(tour, "u");
    assert_shows(tour, "k=2");
    assert_true(tour->explorer->lesson.shown);
    write_whole_file("bad", "exercise k = 5\n| Five.\nset k 6\nsolution\n");
    visit_run(tour, "open bad");
    assert_refuses(tour, "lesson-show solution", "bad:4: the solution misses the goal: k is 6");
    assert_shows(tour, "k=4");
    visit_end(tour);
}

TEST(a_faulty_exercise_says_where)
{
    const char *const cases[][2] = {
        {"exercise valid\n| Do.\n", "faulty:1: 'valid' is no comparison"},
        {"exercise k = 3, r = 3\n| Do.\n", "is no comparison"},
        {"exercise k = 3 and size = 3\n| Do.\n", "faulty:1: unknown fact 'size'"},
        {"exercise r < yes\n| Do.\n", "need a whole number"},
        {"say One.\nwith-hint Look.\n", "faulty:2: `with-hint` must follow `ask`"},
        {"say One.\nset k 3\nwith-details More.\n", "faulty:3: `with-details` must come straight"},
        {"say One.\nsolution\n", "faulty:2: `solution` must follow an `exercise`"},
        {"say One.\nwith-details {size}\n", "unknown fact 'size'"},
    };
    visit *const tour = visit_start(80, 24);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        write_whole_file("faulty", cases[i][0]);
        assert_refuses(tour, "open faulty", cases[i][1]);
        assert_false(tour->explorer->lesson.shown);
    }
    visit_end(tour);
}

/* For a lesson whose last step is its exercise. */
static void finish(visit *tour, const char *start, const char *solution)
{
    visit_run(tour, start);
    visit_run(tour, "lesson-step 10");
    visit_run(tour, solution);
    visit_type(tour, ">");
}

TEST(an_exercise_that_is_skipped_or_given_up_earns_no_tick)
{
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "lesson matrices\nlesson-step 9");
    static const char *const ways[] = {">>", "G>"};
    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        visit_type(tour, ways[i]);
        assert_shows(tour, "No tick yet: the exercise of step 9 is still to solve.");
        assert_hides(tour, "✓ matrices");
        visit_type(tour, "\n");
        assert_shows(tour, "Not solved yet.");
    }
    visit_run(tour, "goto 000 111");
    visit_type(tour, ">");
    assert_shows(tour, "✓ matrices");
    visit_end(tour);
}

TEST(a_saved_state_keeps_an_exercise_that_was_solved_earlier)
{
    visit *tour = visit_start(80, 24);
    visit_run(tour, "lesson function\nlesson-step 7\nreceive 000000000");
    visit_type(tour, ">");
    visit_run(tour, "save solved");
    visit_end(tour);
    tour = visit_start(80, 24);
    visit_run(tour, "open solved");
    visit_type(tour, ">>");
    assert_shows(tour, "✓ function");
    visit_end(tour);
}

TEST(ticks_outlast_a_visit_unless_it_is_a_guests)
{
    launch_options options = visit_defaults();
    options.restricted = true;
    visit *tour = visit_start_with(80, 24, &options);
    finish(tour, "lesson greedy", "assign 00 00\nassign 01 10\nassign 10 01\nassign 11 11");
    assert_shows(tour, "✓ greedy");
    visit_end(tour);
    tour = visit_start(80, 24);
    finish(tour, "lesson distance", "words 0011 1100");
    visit_end(tour);
    tour = visit_start(80, 24);
    visit_type(tour, "L");
    assert_shows(tour, "✓ distance");
    assert_hides(tour, "✓ greedy");
    visit_end(tour);
}

TEST(on_a_large_screen_the_caption_stands_beside_its_pane)
{
    write_whole_file("four", "say Left.\npane align\nsay Right.\n");
    visit *const tour = visit_start(200, 55);
    visit_run(tour, "open four");
    assert_contains(visit_screen(tour), "\n Left.  ");
    visit_type(tour, ">");
    const char *const text = visit_screen(tour);
    assert_contains(text, "│ Right.\n");
    assert_true(strstr(text, "[4 Align]─") < strstr(text, "Right."));
    visit_end(tour);
}

TEST(the_manuals_example_runs_as_it_stands)
{
    char *const page = read_whole_file(source_path("man/fcidc.5"));
    char *const example = strstr(strstr(page, ".Sh EXAMPLES"), "fcidc 1\n");
    *strstr(example, ".Ed") = '\0';
    write_whole_file("example", example);
    free(page);
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "open example");
    visit_type(tour, "a0\n");
    assert_shows(tour, "Hint: Count the bits");
    visit_type(tour, ">");
    assert_shows(tour, "The question has no answer yet");
    visit_type(tour, ">I");
    assert_shows(tour, "Hint: Let B be");
    visit_run(tour, "words 0001 0010");
    assert_shows(tour, "✓ Solved.");
    visit_type(tour, "G");
    assert_shows(tour, "This is one solution. Both contain");
    visit_type(tour, ">D");
    assert_shows(tour, "Details: append");
    visit_end(tour);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(spellings_have_one_normal_form),
        cmocka_unit_test(a_wrong_answer_gets_a_hint_and_a_second_try),
        cmocka_unit_test(details_wait_behind_a_key),
        cmocka_unit_test(an_exercise_waits_until_its_goal_is_true),
        cmocka_unit_test(a_solution_is_checked_and_can_be_undone),
        cmocka_unit_test(a_faulty_exercise_says_where),
        cmocka_unit_test(an_exercise_that_is_skipped_or_given_up_earns_no_tick),
        cmocka_unit_test(a_saved_state_keeps_an_exercise_that_was_solved_earlier),
        cmocka_unit_test(ticks_outlast_a_visit_unless_it_is_a_guests),
        cmocka_unit_test(on_a_large_screen_the_caption_stands_beside_its_pane),
        cmocka_unit_test(the_manuals_example_runs_as_it_stands),
    };
    return cmocka_run_group_tests(tests, visit_enter_folder, visit_leave_folder);
}
