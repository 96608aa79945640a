/* A class of real programs on pseudo-terminals. */
#include "terminal/pty.h"

#include <signal.h>

static pty *start(const char *command)
{
    return pty_start_beside((pty_options){.command = command});
}

static const char present[] = "exec \"$FCIDC\" --present class -k 3";
static const char follow[] = "exec \"$FCIDC\" --restricted --follow class";

TEST(an_idle_follower_sleeps_and_prints_its_work_on_leaving)
{
    pty *const teacher = start(present);
    pty_await(teacher, "0 following");
    pty *const student = start(follow);
    pty_await(student, "k=3");
    pty_await(teacher, "1 following");
    /* To settle, no thread may wake and nothing be written. */
    pty_settle(student);
    pty_settle(teacher);

    pty_send(student, ":assign 010 110\r");
    pty_await(student, "1 of 8");
    pty_send(teacher, "]");
    pty_await(teacher, "k=4");
    assert_false(pty_shows(teacher, "by hand  r="));
    pty_send(student, "J");
    pty_await(student, "k=4");
    pty_send(student, "qyes\r");
    assert_int_equal(pty_finish(student), 0);
    assert_true(pty_is_restored(student));
    assert_contains(pty_text(student), "sheet-word 3 2 110");
    pty_await(teacher, "0 following");
}

TEST(students_outlast_a_teacher_who_is_killed)
{
    pty *const teacher = start(present);
    pty_await(teacher, "Presenting");
    pty *const student = start(follow);
    pty_await(student, "k=3");
    pty *const rival = start(present);
    assert_int_equal(pty_finish(rival), 2);
    assert_contains(pty_text(rival), "in use");

    kill(teacher->child, SIGKILL);
    pty_await(student, "The teacher has left");
    assert_true(pty_shows(student, "k=3"));
    pty *const again = start("exec \"$FCIDC\" --present class -k 5");
    pty_await(student, "k=5");

    /* A stopped student holds nobody up. */
    kill(student->child, SIGSTOP);
    pty_send(again, "]]");
    pty_await(again, "k=7");
    pty *const printed = start("exec \"$FCIDC\" --follow class --render 80x20");
    assert_int_equal(pty_finish(printed), 0);
    assert_contains(pty_text(printed), "k=7");
    kill(student->child, SIGCONT);
    pty_await(student, "k=7");

    /* The class does not see the defaults with which a teacher who was cut off starts again. */
    pty_hang_up(again);
    pty_finish(again);
    pty_await(student, "The teacher has left");
    pty *const resumed = start(present);
    pty_await(resumed, "1 following");
    pty_settle(student);
    assert_true(pty_shows(student, "k=7"));
    pty_send(resumed, "\r");
    pty_await(student, "Following the teacher");
    assert_true(pty_shows(student, "k=7"));
}

TEST(bad_calls_name_their_cause)
{
    static const char *const calls[][2] = {
        {"exec \"$FCIDC\" --present a --follow b", "--follow"},
        {"exec \"$FCIDC\" --present a --restricted", "--restricted"},
        {"exec \"$FCIDC\" --present a </dev/null", "needs a terminal"},
        {"exec \"$FCIDC\" --follow a --lesson loss", "--lesson"},
        {"exec \"$FCIDC\" --follow $(printf %0200d 0)", "this one has 200"}};
    for (size_t i = 0; i < sizeof calls / sizeof calls[0]; i++) {
        pty *const term = start(calls[i][0]);
        assert_int_equal(pty_finish(term), 2);
        assert_contains(pty_text(term), calls[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        pty_test(an_idle_follower_sleeps_and_prints_its_work_on_leaving),
        pty_test(students_outlast_a_teacher_who_is_killed),
        pty_test(bad_calls_name_their_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
