/* Fatal signals. With an argument, this program is the one that crashes. */
#include "core/base/error.h"
#include "core/base/thread.h"
#include "io/write/emergency.h"
#include "terminal/pty.h"
#include "tui/terminal/terminal.h"

#include <glob.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>

static char own_path[PATH_MAX];

static size_t count_files(const char *pattern)
{
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/%s", pty_home(), pattern);
    glob_t found = {0};
    const size_t count = glob(path, 0, NULL, &found) == 0 ? found.gl_pathc : 0;
    globfree(&found);
    return count;
}

static void assert_dies_of(pty *term, int number)
{
    assert_int_equal(pty_finish(term), 128 + number);
    assert_true(WIFSIGNALED(term->status));
    assert_true(pty_is_restored(term));
}

static void crash(pty *term, int number)
{
    assert_false(pty_is_restored(term));
    kill(term->child, number);
    assert_dies_of(term, number);
}

static pty *resume(void)
{
    pty *term = pty_start((pty_options){.command = "exec \"$FCIDC\""});
    pty_await(term, "Resume");
    pty_press(term, "\r");
    return term;
}

TEST(every_fatal_signal_restores_the_terminal)
{
    const int signals[] = {SIGSEGV, SIGBUS, SIGABRT, SIGFPE, SIGILL, SIGTRAP, SIGSYS, SIGUSR1};
    for (size_t i = 0; i < COUNT_OF(signals); i++) {
        crash(pty_explore(i % 2 == 0 ? "" : "TERM=linux", ""), signals[i]);
    }
    assert_int_equal(count_files("fcidc/*"), 0);
}

TEST(the_next_start_offers_the_hand_work)
{
    pty *term = pty_explore("", "");
    pty_press(term, "3:set r 3\r:pick 101\r");
    const uint64_t before = pty_press(term, "\033");
    crash(term, SIGSEGV);
    assert_contains(pty_text(term), "your work is kept");
    assert_int_equal(count_files("fcidc/*"), 1);
    crash(resume(), SIGBUS); /* resumed work is still unsaved */
    term = resume();
    pty_require(term, pty_press(term, "\033") == before, "another screen");
}

TEST(work_that_only_undo_could_bring_back_is_kept)
{
    pty *term = pty_explore("", "");
    pty_press(term, "3:set r 3\r:pick 101\r:set k 7\r");
    pty_await(term, "k=7");
    crash(term, SIGABRT);
    assert_lacks(pty_text(resume()), "k=7");
}

TEST(a_guest_and_saved_work_leave_no_file)
{
    /* The guest goes first, since saving notes a recent file. */
    for (int guest = 1; guest >= 0; guest--) {
        pty *term = pty_explore("", guest ? "--restricted" : "");
        pty_press(term, "3:set r 3\r:pick 101\r");
        pty_press(term, guest ? "\033" : ":save work.fcidc\r");
        crash(term, SIGSEGV);
        assert_int_equal(count_files(guest ? "fcidc" : "fcidc/resume-*"), 0);
    }
}

TEST(a_stack_overflow_is_caught_on_any_thread)
{
    const char *const places[] = {"main", "thread"};
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        char command[PATH_MAX + 64];
        snprintf(command, sizeof command, "ulimit -s 2048; exec '%s' %s", own_path, places[i]);
        assert_dies_of(pty_start((pty_options){.command = command}), SIGSEGV);
        assert_int_equal(count_files("*/kept"), i + 1);
    }
}

/* Each frame is smaller than the stack's guard page, and is read after the call. */
static char descend(const volatile char *above) /* NOLINT(misc-no-recursion) */
{
    volatile char frame[1024];
    frame[0] = *above;
    frame[1] = frame[0] != 0 ? descend(frame) : frame[0];
    return frame[1];
}

static void *overflow(void *start)
{
    return descend(start) != 0 ? start : NULL;
}

/* The main thread goes on drawing while the other crashes. */
static int overflow_on(const char *place)
{
    static char start = 1;
    char path[32];
    snprintf(path, sizeof path, "%s/kept", place);
    emergency_set(path, "work", 4);
    terminal *term = NULL;
    pthread_t thread;
    if (terminal_open(&(terminal_options){.mouse = true}, &term, NULL) != FCIDC_OK) {
        return EXIT_FAILURE;
    }
    screen_cell cell = {.glyph = 'a'};
    const screen picture = {.width = 1, .height = 1, .cells = &cell};
    terminal_show(term, &picture);
    if (strcmp(place, "main") == 0 || !thread_start(&thread, overflow, &start)) {
        return overflow(&start) != NULL;
    }
    for (;; cell.glyph ^= 'a' ^ 'b') {
        terminal_show(term, &picture);
    }
}

int main(int argc, char **argv)
{
    if (argc > 1) {
        return overflow_on(argv[1]);
    }
    if (realpath(argv[0], own_path) == NULL || setrlimit(RLIMIT_CORE, &(struct rlimit){0}) != 0) {
        return EXIT_FAILURE;
    }
    const struct CMUnitTest tests[] = {
        pty_test(every_fatal_signal_restores_the_terminal),
        pty_test(the_next_start_offers_the_hand_work),
        pty_test(work_that_only_undo_could_bring_back_is_kept),
        pty_test(a_guest_and_saved_work_leave_no_file),
        pty_test(a_stack_overflow_is_caught_on_any_thread),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
