/* Being stopped, interrupted, cut off and left alone. */
#include "core/base/error.h"
#include "terminal/process.h"
#include "terminal/pty.h"

#include <signal.h>
#include <unistd.h>

TEST(every_way_of_ending_restores_the_terminal)
{
    static const struct {
        const char *keys;
        int signal_number, status;
    } endings[] = {
        {"q", 0, 0},
        {"\003", 0, 128 + SIGINT},
        {":set\003", 0, 128 + SIGINT},
        {"", SIGINT, 128 + SIGINT},
        {"", SIGTERM, 128 + SIGTERM},
    };
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        pty *term = pty_explore("", "");
        assert_false(pty_is_restored(term));
        pty_send(term, endings[i].keys);
        kill(term->child, endings[i].signal_number);
        assert_int_equal(pty_finish(term), endings[i].status);
        assert_true(pty_is_restored(term));
    }
}

TEST(a_signal_ends_a_computation_too)
{
    pty *term = pty_explore("", "--threads 2");
    pty_begin_long_search(term);
    kill(term->child, SIGTERM);
    assert_int_equal(pty_finish(term), 128 + SIGTERM);
    assert_true(pty_is_restored(term));
}

/* sh, unlike bash, does not mend the terminal's modes when a job stops. */
static pty *explore_from_a_shell(const char *arguments)
{
    pty *term = pty_start((pty_options){.command = "exec env PS1='shell> ' sh -i"});
    pty_await(term, "shell>");
    pty_send(term, "\"$FCIDC\" ");
    pty_send(term, arguments);
    pty_send(term, "\r");
    pty_await(term, "help");
    return term;
}

static void suspend(pty *term)
{
    pty_send(term, "\032");
    pty_await(term, "Stopped");
    pty_until(term, pty_is_restored(term));
}

TEST(ctrl_z_then_fg_brings_back_the_screen_at_its_new_size)
{
    pty *term = explore_from_a_shell("");
    suspend(term);
    pty_resize(term, 160, 48);
    pty_send(term, "fg\r");
    pty_await(term, "help");
    pty_send(term, ":set k 7\r");
    pty_await(term, "k=7");
    assert_true(emulator_mode_is_set(term->view, 2004));
    assert_true(emulator_cell(term->view, 159, 0).reversed); /* the title bar's far end */
    pty_send(term, "q");
    pty_until(term, pty_is_restored(term));
}

TEST(a_stopped_job_leaves_the_terminal_to_the_shell_and_can_be_killed)
{
    pty *term = explore_from_a_shell("");
    const pid_t job = tcgetpgrp(term->master);
    suspend(term);
    pty_send(term, "bg; echo $((6 * 7))\r");
    pty_await(term, "42\n");
    pty_until(term, process_observe(job).stopped);
    assert_true(pty_is_restored(term));
    kill(job, SIGTERM);
    kill(job, SIGCONT);
    pty_until(term, process_observe(job).ended);
    assert_true(pty_is_restored(term));
}

TEST(a_guest_cannot_suspend_the_program)
{
    pty *term = explore_from_a_shell("--restricted");
    pty_send(term, "\032:set k 7\r");
    pty_await(term, "k=7");
    assert_lacks(emulator_transcript(term->view), "Stopped");
    pty_send(term, "q");
    pty_until(term, pty_is_restored(term));
}

/* Under setsid the terminal is not the controlling one, so no SIGHUP is even sent. */
TEST(closing_the_terminal_ends_the_program_even_with_sighup_ignored)
{
    const char *const commands[] = {"exec \"$FCIDC\"", "trap '' HUP; exec setsid --wait \"$FCIDC\"",
                                    "trap '' HUP; exec \"$FCIDC\""};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        pty *term = pty_start((pty_options){.command = commands[i]});
        pty_await(term, "help");
        if (i + 1 == COUNT_OF(commands)) {
            pty_begin_long_search(term);
        }
        pty_hang_up(term);
        const int status = pty_finish(term);
        require(status < 128 || status == 128 + SIGHUP, "status %d", status);
    }
}

TEST(hand_work_survives_a_dropped_connection)
{
    pty *term = pty_explore("", "");
    pty_press(term, "3:set r 3\r:pick 101\r");
    const uint64_t before = pty_press(term, "\033");
    assert_contains(pty_text(term), "101");
    pty_hang_up(term);
    pty_finish(term);

    term = pty_start((pty_options){.command = "exec \"$FCIDC\""});
    pty_await(term, "Resume");
    pty_press(term, "\r");
    pty_require(term, pty_press(term, "\033") == before, "another screen");
}

TEST(when_idle_it_writes_nothing_and_never_wakes)
{
    pty *term = pty_explore("", "");
    const char *const places[] = {"1", "2", "3e", "4", "5", "6", "?", "\033:"};
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        pty_press(term, places[i]);
        const uint64_t switches = process_observe(term->child).switches;
        /* An absence cannot be awaited. The last watch outlasts a timer of one second. */
        assert_false(pty_read(term, i + 1 < COUNT_OF(places) ? 120 : 1100));
        /* ThreadSanitizer adds a thread of its own, which wakes ten times a second. */
        assert_true(process_observe(term->child).switches == switches || THREAD_SANITIZER);
    }
}

TEST(a_signal_that_was_ignored_at_the_start_stays_ignored)
{
    pty *term = pty_start((pty_options){.command = "trap '' INT HUP; exec \"$FCIDC\""});
    pty_await(term, "help");
    kill(term->child, SIGINT);
    kill(term->child, SIGHUP);
    pty_send(term, ":still here");
    pty_await(term, ":still here");
    kill(term->child, SIGTERM);
    assert_int_equal(pty_finish(term), 128 + SIGTERM);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        pty_test(every_way_of_ending_restores_the_terminal),
        pty_test(a_signal_ends_a_computation_too),
        pty_test(ctrl_z_then_fg_brings_back_the_screen_at_its_new_size),
        pty_test(a_stopped_job_leaves_the_terminal_to_the_shell_and_can_be_killed),
        pty_test(a_guest_cannot_suspend_the_program),
        pty_test(closing_the_terminal_ends_the_program_even_with_sighup_ignored),
        pty_test(hand_work_survives_a_dropped_connection),
        pty_test(when_idle_it_writes_nothing_and_never_wakes),
        pty_test(a_signal_that_was_ignored_at_the_start_stays_ignored),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
