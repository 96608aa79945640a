/* Every step of every built-in lesson, and lessons that a teacher writes. */
#include "app/script/lesson.h"
#include "tui/caption.h"
#include "tui/visit.h"

#include <poll.h>

/* Keys that solve each lesson's exercise; ^, v, ( and ) stand for the arrows. */
static const char *const solving_keys[][2] = {
    {"distance", "\n))\n)\n"}, {"function", ")))))x)))xp0\n"}, {"matrices", "^)))))"},
    {"greedy", "00100111"},    {"loss", "\n\n)\n)\nv\n(\n"},   {"residue", "[[[[[[}"},
    {"bounds", "fff"},         {"strand", "xxpa\n"},           {"hamming", "000011011101"},
};

static void solve(visit *tour)
{
    static const char arrows[] = "^v()";
    static const key_code presses[] = {PRESS_UP, PRESS_DOWN, PRESS_LEFT, PRESS_RIGHT};
    const lesson_state *const lesson = &tour->explorer->lesson;
    const char *keys = "";
    for (size_t i = 0; i < COUNT_OF(solving_keys); i++) {
        keys = strcmp(solving_keys[i][0], lesson->source->name) == 0 ? solving_keys[i][1] : keys;
    }
    for (; *keys != '\0'; keys++) {
        const char *const arrow = strchr(arrows, *keys);
        visit_press(tour, arrow != NULL ? presses[arrow - arrows] : (unsigned char)*keys);
    }
    /* Keys do not wait for the exact search. */
    while (lesson_is_waiting(lesson) && job_describe(tour->explorer, JOB_SEARCH).running) {
        poll(&(struct pollfd){.fd = tour->explorer->jobs.wake[0], .events = POLLIN}, 1, 20);
        visit_wait(tour);
    }
    assert_shows(tour, "✓ Solved.");
}

/* With more, the panes would have too few rows at 80x24. */
static void assert_caption_fits(visit *tour, int rows)
{
    require(caption_height(tour->explorer, panel_whole(&tour->surface)) <= rows, "too long: %s",
            tour->explorer->lesson.caption);
}

static void assert_plain(visit *tour)
{
    static const char *const terms[] = {"CaDiCaL", "descendants", "local search", "Non-trivial",
                                        "λ",       "contiguous",  "ball bound"};
    for (size_t i = 0; i < COUNT_OF(terms); i++) {
        assert_hides(tour, terms[i]);
    }
}

/* True for an exercise. */
static bool take_step(visit *tour)
{
    const lesson_state *const lesson = &tour->explorer->lesson;
    require(lesson->shown && lesson->caption[0] != '\0', "%s", tour->explorer->notice.text);
    assert_caption_fits(tour, 4);
    assert_plain(tour);
    if (lesson->asks == ASKS_OPEN) {
        const fact_text computed = lesson->answer;
        visit_type(tour, "amany\n");
        assert_shows(tour, "\"many\" is wrong. Hint:");
        assert_caption_fits(tour, 5);
        visit_type(tour, "a");
        visit_type(tour, computed.text);
        visit_type(tour, "\n");
        assert_shows(tour, "Right:");
    }
    if (lesson->exercise == EXERCISE_NONE) {
        return false;
    }
    visit_type(tour, "I");
    assert_shows(tour, "Hint:");
    assert_caption_fits(tour, 5);
    solve(tour);
    visit_type(tour, "G");
    assert_shows(tour, "This is one solution.");
    return true;
}

TEST(every_built_in_lesson_runs_to_its_end)
{
    visit *const tour = visit_start(80, 24);
    visit_type(tour, "L");
    for (size_t i = 0; i < lesson_built_in_count(); i++) {
        if (strcmp(built_in_lessons[i].about.name, "bounds") == 0 && !fcidc_search_has_solver()) {
            break;
        }
        visit_type(tour, "\n");
        assert_shows(tour, lesson_title_of(built_in_lessons[i].text).text);
        unsigned exercises = 0;
        for (size_t steps = tour->explorer->lesson.steps; steps > 0; steps--) {
            exercises += take_step(tour);
            visit_type(tour, ">");
        }
        assert_int_equal(exercises, 1);
        assert_int_equal(tour->explorer->overlay, SCOPE_LESSONS);
        assert_true((tour->explorer->finished_lessons & BIT(i)) != 0);
    }
    visit_end(tour);
}

TEST(the_loss_lesson_opens_with_terms_that_differ_and_shows_the_heatmap)
{
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "lesson loss");
    assert_shows(tour, "000│1000");
    assert_shows(tour, "011│0111");
    assert_shows(tour, "only 8, for 4 + 6 − 2 = 8.");
    visit_run(tour, "lesson-step 5");
    assert_int_equal(tour->explorer->state.pane, PANE_MATRIX);
    assert_int_equal(tour->explorer->state.matrix.kind, FCIDC_MATRIX_LOSS);
    visit_end(tour);
}

TEST(the_greedys_words_do_not_solve_the_exercise_by_hand)
{
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "lesson greedy\nlesson-step 10");
    visit_type(tour, "0010e");
    assert_shows(tour, "valid");
    assert_shows(tour, "Not solved yet.");
    visit_end(tour);
}

TEST(the_greedy_lesson_has_a_row_that_counting_saves_and_one_that_overlap_saves)
{
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "lesson greedy\nlesson-step 4");
    assert_shows(tour, "Gilbert–Varshamov argument");
    assert_shows(tour, "1 + 5 = 6 of the 8 words are forbidden, so one must be free");
    assert_fact(tour, "sum", "6");
    visit_run(tour, "lesson-step 6");
    assert_shows(tour, "1 + 5 + 2 + 3 = 11, is not below 8");
    assert_fact(tour, "sum", "11");
    assert_fact(tour, "free", "1");
    visit_end(tour);
}

/* Presses the keys of a table's row, and looks for the words that the row quotes. */
static void take_tour_row(visit *tour, char *row)
{
    static const struct {
        const char *name;
        key_code key;
    } named[] = {{"Space`", ' '}, {"Right`", PRESS_RIGHT}, {"Down`", PRESS_DOWN}};
    char *const seen = strstr(row, " | ");
    for (const char *key = strchr(row, '`'); key != NULL && key < seen;
         key = strchr(strchr(key + 1, '`') + 1, '`')) {
        key_code code = key[2] == '`' ? (unsigned char)key[1] : 0;
        for (size_t i = 0; i < COUNT_OF(named); i++) {
            if (strncmp(key + 1, named[i].name, strlen(named[i].name)) == 0) {
                code = named[i].key;
            }
        }
        if (code != 0) {
            visit_press(tour, code);
        } else {
            assert_memory_equal(key, "`Enter`", strlen("`Enter`"));
            visit_type(tour, "\n");
        }
    }
    app_settle(tour->explorer);
    char *const quoted = strchr(seen, '"') + 1;
    *strchr(quoted, '"') = '\0';
    assert_shows(tour, quoted);
}

TEST(the_readmes_tour_shows_what_it_says)
{
    char *const readme = read_whole_file(source_path("README.md"));
    launch_options options = visit_defaults();
    options.welcome = true;
    unsigned rows = 0;
    for (char *table = strstr(readme, "| press |"); table != NULL;
         table = strstr(table, "| press |")) {
        visit *const tour = visit_start_with(80, 24, &options);
        for (table = strstr(table, "| `"); *table == '|'; rows++) {
            char *const row = table;
            table = strchr(row, '\n') + 1;
            take_tour_row(tour, row);
        }
        visit_end(tour);
    }
    assert_int_equal(rows, 11);
    free(readme);
}

/* The file holds the lesson's text as it was, and a wrong answer to its fourth step. */
TEST(a_state_saved_in_an_earlier_text_of_a_lesson_goes_on_in_that_text)
{
    launch_options options = visit_defaults();
    options.script = source_path("tests/tui/saved/format-1-lesson.fcidc");
    visit *const tour = visit_start_with(80, 24, &options);
    assert_shows(tour, "4/8 Cross-block loss");
    assert_shows(tour, "This code for runs");
    assert_shows(tour, "✗ \"yes\" is wrong.");
    visit_type(tour, "ano\n");
    assert_shows(tour, "Right: no");
    visit_type(tour, ">>>>>");
    assert_shows(tour, "✓ loss");
    visit_end(tour);
}

TEST(a_step_looks_the_same_after_exploring)
{
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "lesson greedy");
    visit_type(tour, ">");
    char *const second = strdup(visit_screen(tour));
    visit_type(tour, "f]e2><");
    assert_string_equal(visit_screen(tour), second);
    visit_type(tour, "L");
    assert_hides(tour, "2/10");
    visit_type(tour, "]4L\n");
    assert_string_equal(visit_screen(tour), second);
    free(second);
    visit_end(tour);
}

TEST(a_question_hides_its_answer)
{
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "lesson loss\nlesson-step 4");
    assert_hides(tour, "nvalid");
    visit_type(tour, "aNo\n");
    assert_shows(tour, "Right: no");
    assert_shows(tour, "Invalid");
    visit_end(tour);
}

TEST(the_optimum_is_what_bounds_shows_when_the_search_knows_less)
{
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "set function parity\npane bounds");
    app_settle(tour->explorer);
    /* As if it had run out of time at once. */
    search_result *const search = tour->explorer->jobs.slots[JOB_SEARCH].result;
    search->interval.lower = 0;
    search->interval.upper = 9;
    bounds_result *const bounds = tour->explorer->jobs.slots[JOB_BOUNDS].result;
    bounds->comparison.search = search->interval;
    assert_shows(tour, "The least redundancy is from 1 to 2");
    assert_fact(tour, "optimum", "between 1 and 2");
    visit_end(tour);
}

TEST(a_teacher_writes_one)
{
    write_whole_file("week3", "title Mine\r\nset function vt\r\npair 0001 0010\r\n"
                              "say {{f} of 0001 is {f 0001}, r = {r}, \x1b[2J\r\n"
                              "ask lcs 0011 0101\r\n| How long?\r\n");
    launch_options options = visit_defaults();
    options.lesson = "week3";
    visit *const tour = visit_start_with(80, 24, &options);
    assert_shows(tour, "1/2 Mine");
    assert_shows(tour, "{f} of 0001 is 4, r = 4, \\x1B[2J");
    visit_type(tour, ">a3\n");
    assert_shows(tour, "Right: 3");
    visit_end(tour);
}

TEST(one_from_a_word_processor_runs)
{
    write_whole_file("pasted",
                     "\ufefftitle\u00a0Mine\n\u00a0\nset\u00a0function \u201cruns % 3\u201d\u00a0\n"
                     "ask\u00a0lcs 0011\u20090101\n|\u00a0\u201cf\u201d is {f\u00a00001}.\n");
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "open pasted");
    assert_shows(tour, "1/1 Mine");
    assert_shows(tour, "\u201cf\u201d is 2.");
    visit_type(tour, ":");
    input_paste(tour->explorer, "\ufeffanswer\u00a0\u201c3\u201d\u200b");
    visit_type(tour, "\n");
    assert_shows(tour, "Right: 3");
    visit_end(tour);
}

TEST(a_step_that_fails_returns_to_the_one_before)
{
    write_whole_file("half", "say one\nset k 3\nsay {colours}\n");
    visit *const tour = visit_start(80, 24);
    visit_run(tour, "open half");
    visit_type(tour, ">");
    assert_shows(tour, "half:3: this construction has no colours");
    assert_shows(tour, "1/2 Lesson");
    assert_shows(tour, "k=4");
    visit_type(tour, "u");
    assert_false(tour->explorer->lesson.shown);
    visit_end(tour);
}

TEST(a_faulty_lesson_says_where)
{
    const char *const cases[][2] = {
        {"say one\nset k 3\n", "must end with `say` or `ask`"},
        {"lesson loss\nsay one\n", "faulty:1: lesson cannot be used in a lesson"},
        {"set k 3\nsay {size}\n", "faulty:2: unknown fact 'size'"},
        {"say {r\n", "faulty:1: a { is not closed"},
        {"ask r\n", "faulty:1: the caption must follow"},
    };
    visit *const tour = visit_start(80, 24);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        write_whole_file("faulty", cases[i][0]);
        assert_refuses(tour, "open faulty", cases[i][1]);
        assert_shows(tour, "k=4");
        assert_false(tour->explorer->lesson.shown);
    }
    visit_end(tour);
}

TEST(every_typo_is_named_before_the_lesson_starts)
{
    write_whole_file("typos", "title Week 3\nset k 3\nsay Messages have {k} bits.\npane bonds\n"
                              "say The best code has {optimal} bits.\nset construction gredy\n"
                              "pair 001 012\nask distance\n| How far?\nset function rnus\n"
                              "zoom inn\nexercise valid = yse\n| Do.\nexercise r = tree\n| Do.\n");
    launch_options options = visit_defaults();
    options.lesson = "typos";
    options.lesson_faults = fopen("faults", "w");
    canvas surface = {0};
    app *explorer = NULL;
    fcidc_error error;
    assert_int_equal(app_new(&options, display_front_end(&surface), &explorer, &error),
                     FCIDC_BAD_INPUT);
    assert_string_equal(error.message, "typos has 8 faults");
    assert_int_equal(fclose(options.lesson_faults), 0);
    char *const faults = read_whole_file("faults");
    const char *const expected[] = {"typos:4: unknown pane 'bonds'",
                                    "typos:5: unknown fact 'optimal'",
                                    "typos:6: unknown construction 'gredy'",
                                    "typos:7: ",
                                    "typos:10: ",
                                    "typos:11: unknown argument of zoom",
                                    "typos:12: valid is yes, no or partial",
                                    "typos:14: r is a number"};
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        assert_contains(faults, expected[i]);
    }
    free(faults);

    visit *const tour = visit_start(80, 24);
    assert_refuses(tour, "open typos", "8 faults, which fcidc check lists; the first is typos:4:");
    /* A state that was saved inside such a lesson still opens. */
    write_whole_file("saved", "lesson-text old\n| say One.\n| pane bonds\n| say Two.\n");
    visit_run(tour, "open saved");
    assert_shows(tour, "1/2 Lesson");
    for (size_t i = 0; i < lesson_built_in_count(); i++) {
        write_whole_file("copy", built_in_lessons[i].text);
        visit_run(tour, "open copy");
    }
    visit_end(tour);
}

TEST(a_step_keeps_the_results_that_still_hold)
{
    write_whole_file("steps", "title T\nset k 3\npane bounds\nsay {lower}\nwith-details More\n"
                              "set function vt\nset function runs\nbound search\nsay {lower}\n"
                              "set k 2\nsay {messages}\n");
    visit *const tour = visit_start(80, 24);
    const job *const bounds = &tour->explorer->jobs.slots[JOB_BOUNDS];
    visit_run(tour, "open steps");
    const double started = bounds->started;
    visit_type(tour, "><>");
    assert_shows(tour, "2/3 T");
    assert_true(bounds->status == JOB_DONE && bounds->started <= started);
    visit_type(tour, ">");
    assert_string_equal(tour->explorer->lesson.caption, "4");
    assert_true(bounds->status == JOB_DONE && bounds->started > started);
    visit_end(tour);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_built_in_lesson_runs_to_its_end),
        cmocka_unit_test(the_loss_lesson_opens_with_terms_that_differ_and_shows_the_heatmap),
        cmocka_unit_test(the_greedys_words_do_not_solve_the_exercise_by_hand),
        cmocka_unit_test(
            the_greedy_lesson_has_a_row_that_counting_saves_and_one_that_overlap_saves),
        cmocka_unit_test(the_readmes_tour_shows_what_it_says),
        cmocka_unit_test(a_state_saved_in_an_earlier_text_of_a_lesson_goes_on_in_that_text),
        cmocka_unit_test(a_step_looks_the_same_after_exploring),
        cmocka_unit_test(a_question_hides_its_answer),
        cmocka_unit_test(the_optimum_is_what_bounds_shows_when_the_search_knows_less),
        cmocka_unit_test(a_teacher_writes_one),
        cmocka_unit_test(one_from_a_word_processor_runs),
        cmocka_unit_test(a_step_that_fails_returns_to_the_one_before),
        cmocka_unit_test(a_faulty_lesson_says_where),
        cmocka_unit_test(every_typo_is_named_before_the_lesson_starts),
        cmocka_unit_test(a_step_keeps_the_results_that_still_hold),
    };
    return cmocka_run_group_tests(tests, visit_enter_folder, visit_leave_folder);
}
