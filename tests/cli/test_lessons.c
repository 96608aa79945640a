/* fcidc check and fcidc handout, and a lesson's faults at the start of the explorer. */
#include "app/script/lesson.h"
#include "cli/program.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char typos[] = "fcidc 1\ntitle Week 3\nset k 3\nsay Messages have {k} bits.\n"
                            "pane bonds\nsay The best code has {optimal} bits.\n"
                            "set construction gredy\npair 001 012\nask distance\n| How far?\n"
                            "exercise valid = yse\n| Make a valid code.\n";

TEST(every_built_in_lesson_passes)
{
    for (size_t i = 0; i < lesson_built_in_count(); i++) {
        assert_json(run_json(0, "fcidc check %s", built_in_lessons[i].about.name), "faults", "[]");
    }
    assert_contains(run(2, "fcidc check gredy").errors, "did you mean greedy?");
    assert_contains(run(2, "fcidc check ./absent").errors, "absent");
}

TEST(a_typo_has_its_line_and_a_likely_correction)
{
    file_write("typos", typos);
    const char *const output = run(1, "fcidc check distance typos").output;
    assert_contains(output,
                    " steps, no faults\ntypos:5: unknown pane 'bonds' (did you mean bounds?)");
    assert_contains(output, "\ntypos:6: unknown fact 'optimal' (did you mean optimum?)\n");
    assert_contains(output, "\ntypos:7: unknown construction 'gredy' (did you mean greedy-");
    assert_contains(output, "never 'yse' (did you mean yes?)\n");
    assert_json(run_json(1, "fcidc check typos"), "faults.1",
                "{'file': 'typos', 'line': 6, 'message': "
                "'unknown fact \\u0027optimal\\u0027 (did you mean optimum?)'}");
}

TEST(every_fault_is_listed_and_none_that_only_follows)
{
    static const char *const cases[][3] = {
        {"exercise k = 4\n| Do.\n", "1", "solved before it starts"},
        {"exercise k = 5\n| Do.\nset k 6\nsolution\n", "4", "misses the goal: k is 6"},
        {"say {f 01}\nsay Fine.\nsay {f 011}\n", "1 3", ""},
        {"say Fine.\nwith-details {f 01}\nsay {f 011}\n", "2 3", ""},
        {"say\n| {kk}\n| {{ {lamda} {r\n", "2 3 3", ""},
        {"say \"One\nwith-details Two.\n\n| Three\n| four\npane bonds\nsay Five\n", "1 4 6",
         "closed"},
        {"with-hint One.\nsay Two.\nsolution\nset k 3\n", "1 3 4", "must"},
        {"aks r\n| What?\nwith-hint Count.\n", "1", "did you mean ask?"},
        {"question r\n| What?\nwith-hint Count.\n", "1", "unknown command"},
        {"sett k 3\nsay {f 011}\nsay {f 0110}\n", "1 3", "did you mean set?"},
        {"set k three\nsay {f 011}\nsay {f 010}\nset k 5\nsay {f 01}\n", "1 5", ""},
        {"exercise k = 5\n| Do.\nset k five\nsolution\n", "3", ""},
        {"exercise k = 5\n| Do {nothing}.\nsolution\n", "2 3", "man 5 fcidc lists them"},
        {"pair 001 012\nsay One.\nexercise k = 4\n| Do.\n", "1 3", ""},
        {"set function rnus\nsay One.\n", "1", "did you mean runs?"},
        {"load function f.csv\nsay {f 01}\n", "1", "under `data`"},
        {"poll A? | *b | *c\npoll A? | {kk} | {tt}\npoll A? | {f 01} | c\n", "1 2 2 3", "only one"},
        {"pol A? | b | c\nask lamda | Is it {kk}?\n", "1 2 2", "did you mean poll?"},
        {"", "1", "must end"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        file_write("faulty", cases[i][0]);
        json_t *const faults = json_at(run_json(1, "fcidc check faulty"), "faults");
        char lines[64] = "";
        for (size_t j = 0; j < json_array_size(faults); j++) {
            snprintf(lines + strlen(lines), sizeof lines - strlen(lines), "%s%d", j > 0 ? " " : "",
                     (int)integer_at(json_array_get(faults, j), "line"));
        }
        assert_string_equal(lines, cases[i][1]);
        assert_contains(string_at(faults, "0.message"), cases[i][2]);
    }
}

TEST(a_first_step_that_fails_ends_the_explorer)
{
    file_write("first", "say {f 01}\n");
    assert_contains(run(2, "fcidc --lesson first").errors, "first:1: ");
    assert_contains(run(2, "fcidc ./first --render 80x24").errors, "first:1: ");
}

TEST(a_handout_has_no_answer_unless_asked)
{
    file_write("week", "title <b>&\ndata function\n| 00,<script>\n| 01,zebra\n| 10,b\n| 11,b\n"
                       "pane build\ngreedy end\nask f 01\n| What is <i>f</i>?\nwith-hint "
                       "Stripes.\nwith-details Horse.\n"
                       "exercise t = 2\n| Raise t.\nset t 2\nsolution Brace.\n");
    run(0, "fcidc handout week -o week.html");
    char *const page = file_read("week.html");
    assert_contains(page, "<h1>&lt;b&gt;&amp;</h1>");
    assert_contains(page, "<p>What is &lt;i&gt;f&lt;/i&gt;?</p>\n<div class=\"line\">");
    assert_lacks(page, "<script");
    free(page);
    const char *const secrets[] = {"Stripes", "Horse", "Brace", "t=2"};
    for (size_t i = 0; i < COUNT_OF(secrets); i++) {
        assert_lacks(run(0, "fcidc handout week").output, secrets[i]);
        assert_contains(run(0, "fcidc handout week --answers").output, secrets[i]);
    }
    assert_lacks(run(0, "fcidc handout week | sed '/<.section>/q'").output, "zebra");
    const char *const first = run(0, "fcidc handout week --answers | sed '/<.section>/q'").output;
    assert_contains(first, ">zebra");
    assert_contains(first, "<b>Answer:</b> zebra");
    assert_contains(first, ">&lt;scr");
}

TEST(a_poll_does_not_tell_its_right_choice)
{
    file_write("poll", "poll Which? | <a> | *{k}\n");
    run(0, "fcidc handout poll -o second.html");
    assert_contains(run(0, "fcidc handout poll --answers").output,
                    "<p>☐ A) &lt;a&gt;</p>\n<p>☒ B) 4</p>");
    file_write("poll", "poll Which? | *<a> | {k}\n");
    run(0, "fcidc handout poll | cmp - second.html");
}

TEST(a_faulty_lesson_gives_no_handout)
{
    file_write("late", "say One.\nsay {f 01}\n");
    assert_string_equal(run(2, "fcidc handout late").output, "");
    assert_contains(run(2, "fcidc handout late -o late.html").errors, "late:2: ");
    run(1, "test -e late.html");
    file_write("fine", "say One.\n");
    run(2, "fcidc handout fine -o fine");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_built_in_lesson_passes),
        cmocka_unit_test(a_typo_has_its_line_and_a_likely_correction),
        cmocka_unit_test(every_fault_is_listed_and_none_that_only_follows),
        cmocka_unit_test(a_first_step_that_fails_ends_the_explorer),
        cmocka_unit_test(a_handout_has_no_answer_unless_asked),
        cmocka_unit_test(a_poll_does_not_tell_its_right_choice),
        cmocka_unit_test(a_faulty_lesson_gives_no_handout),
    };
    return cmocka_run_group_tests(tests, program_enter, program_leave);
}
