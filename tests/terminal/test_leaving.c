/* Work that outlasts a visit: a guest's printed text, and a file named on the command line. */
#include "core/base/error.h"
#include "terminal/pty.h"

#include <signal.h>
#include <stdio.h>

static const char work[] =
    ":set k 3\r:assign 000 000\r:assign 001 101\r:assign 010 011\r:assign 111 110\r";

static pty *start(const char *arguments)
{
    char command[100];
    snprintf(command, sizeof command, "ulimit -c 0; exec \"$FCIDC\" %s", arguments);
    pty *const term = pty_start((pty_options){.command = command});
    pty_await(term, "q quit");
    return term;
}

static uint64_t do_work(pty *term)
{
    for (const char *line = work; *line != '\0'; line = strchr(line, '\r') + 1) {
        char keys[32];
        snprintf(keys, sizeof keys, "%.*s\r", (int)strcspn(line, "\r"), line);
        pty_press(term, keys);
    }
    pty_press(term, "\t");
    return pty_press(term, "3");
}

/* From `start` to the end of the printed text, as a terminal would send it. */
static void copy_from(pty *term, const char *start, char *copied, size_t size)
{
    assert_contains(pty_text(term), start);
    const char *const text = strstr(pty_text(term), start);
    assert_contains(text, "\n#");
    snprintf(copied, size, "%.*s", (int)(strstr(text, "\n#") - text) + 6, text);
    for (char *end = copied; (end = strchr(end, '\n')) != NULL;) {
        *end = '\r';
    }
}

TEST(a_guest_pastes_back_what_was_printed)
{
    const struct {
        int signal_number;
        bool bytewise;
        const char *from, *before, *after;
    } ways[] = {{0, false, ":restore", "\033[200~", "\033[201~"},
                {SIGINT, false, "Your work", "\033[200~", "\r$ \033[201~"},
                {SIGSEGV, false, ":restore", "", ""},
                {SIGXCPU, false, "Your work", "", "\r"},
                {0, true, ":restore", "", ""}};
    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        pty *term = start("--restricted");
        const uint64_t before = do_work(term);
        if (ways[i].signal_number != 0) {
            kill(term->child, ways[i].signal_number);
        } else {
            pty_press(term, "q");
            pty_send(term, "yes\r");
        }
        pty_finish(term);
        char copied[1000];
        char sent[1100];
        copy_from(term, ways[i].from, copied, sizeof copied);
        snprintf(sent, sizeof sent, "%s%s%s", ways[i].before, copied, ways[i].after);
        term = start("--restricted");
        for (const char *byte = sent; ways[i].bytewise && *byte != '\0'; byte++) {
            pty_send(term, (const char[]){*byte, '\0'});
            pty_until(term, pty_input_is_read(term));
        }
        pty_send(term, ways[i].bytewise ? "" : sent);
        pty_await(term, "restore TEXT");
        pty_require(term, pty_press(term, "\r") == before, "way %zu gives another screen", i);
    }
}

TEST(a_file_opens_by_its_name_alone)
{
    pty *term = start("");
    const uint64_t before = do_work(term);
    pty_press(term, "S");
    pty_press(term, "mine\r");
    pty_send(term, "q");
    assert_int_equal(pty_finish(term), 0);
    term = start("mine");
    pty_require(term, pty_settle(term) == before, "another screen");
    const char *const refusals[][2] = {{"mien", "unknown command 'mien'; allowed"},
                                       {"mien.fcidc", "No such file"},
                                       {"mine --restricted", "forbids"},
                                       {"mine --lesson loss", "cannot be given"}};
    for (size_t i = 0; i < COUNT_OF(refusals); i++) {
        char command[100];
        snprintf(command, sizeof command, "exec \"$FCIDC\" %s", refusals[i][0]);
        term = pty_start((pty_options){.command = command});
        assert_int_equal(pty_finish(term), 2);
        assert_contains(pty_text(term), refusals[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        pty_test(a_guest_pastes_back_what_was_printed),
        pty_test(a_file_opens_by_its_name_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
