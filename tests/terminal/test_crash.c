/* Fatal signals. With an argument, this program is the one that crashes. */
#include "core/base/error.h"
#include "core/base/thread.h"
#include "io/write/emergency.h"
#include "terminal/process.h"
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

static bool is_kept(const char *line)
{
    char pattern[PATH_MAX];
    snprintf(pattern, sizeof pattern, "%s/fcidc/resume-*", pty_home());
    glob_t found = {0};
    bool kept = false;
    const size_t count = glob(pattern, 0, NULL, &found) == 0 ? found.gl_pathc : 0;
    for (size_t i = 0; i < count; i++) {
        FILE *const file = fopen(found.gl_pathv[i], "r");
        for (char text[256]; file != NULL && fgets(text, sizeof text, file) != NULL;) {
            kept |= strncmp(text, line, strlen(line)) == 0;
        }
        assert_true(file == NULL || fclose(file) == 0);
    }
    globfree(&found);
    return kept;
}

static void kill_outright(pty *term)
{
    kill(term->child, SIGKILL);
    assert_int_equal(pty_finish(term), 128 + SIGKILL);
}

static void assert_offers_nothing(void)
{
    pty *const other = pty_start_beside((pty_options){.command = "exec \"$FCIDC\" -k 5"});
    pty_await(other, "k=5");
    assert_false(pty_shows(other, "Resume"));
}

TEST(hand_work_outlasts_sigkill_and_is_not_offered_while_it_runs)
{
    pty *term = pty_explore("", "-k 3");
    pty_send(term, ":assign 010 110\r:assign 011 101\r");
    pty_until(term, is_kept("sheet-word 3 3 101"));
    pty_settle(term);
    const uint64_t switches = process_observe(term->child).switches;
    assert_offers_nothing();
    assert_false(pty_read(term, 1200)); /* longer than the time between two writes */
    /* ThreadSanitizer's own thread wakes regardless. */
    assert_true(THREAD_SANITIZER || process_observe(term->child).switches == switches);
    kill_outright(term);
    term = resume();
    pty_await(term, "2 of 8");
    assert_offers_nothing();
    pty_send(term, ":quit\ryes\r");
    assert_int_equal(pty_finish(term), 0);
    assert_int_equal(count_files("fcidc/resume-*"), 0);
}

TEST(a_class_keeps_its_step_until_the_teacher_has_chosen)
{
    const pty_options present = {.command = "exec \"$FCIDC\" --present class --lesson week"};
    assert_int_equal(
        pty_finish(pty_start((pty_options){
            .command = "printf 'ask k\\n| First.\\nsay Second.\\nsay Third.\\n' >week"})),
        0);
    pty *teacher = pty_start(present);
    pty_await(teacher, "First.");
    pty *const student =
        pty_start_beside((pty_options){.command = "exec \"$FCIDC\" --restricted --follow class"});
    pty_send(teacher, ":lesson-step 3\r");
    pty_await(student, "Third.");
    pty_until(teacher, is_kept("lesson-step 3"));
    kill_outright(teacher);
    /* Neither end, at the offer itself, puts step 1 in the place of step 3. */
    const int ends[] = {SIGKILL, SIGHUP, 0};
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        teacher = pty_start_beside(present);
        pty_await(teacher, "lesson week, step 3");
        pty_await(teacher, "1 following");
        pty_settle(student);
        assert_true(pty_shows(student, "Third."));
        if (ends[i] != 0) {
            kill(teacher->child, ends[i]);
            pty_finish(teacher);
        }
    }
    assert_int_equal(count_files("fcidc/resume-*"), 1);
    pty_send(teacher, "\r");
    pty_await(teacher, "Third.");
    pty_send(teacher, "<");
    pty_await(student, "Second.");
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
        pty_test(hand_work_outlasts_sigkill_and_is_not_offered_while_it_runs),
        pty_test(a_class_keeps_its_step_until_the_teacher_has_chosen),
        pty_test(a_stack_overflow_is_caught_on_any_thread),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
