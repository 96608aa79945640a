/* Random keys, clicks, bytes and sizes must never crash or hang the explorer. It tells most in a
 * build with sanitizers. For a longer run: FCIDC_RANDOM_SEEDS=100 tests/terminal/test_random. */
#include "core/base/error.h"
#include "support/environment.h"
#include "terminal/pty.h"

#include <stdio.h>

enum { ACTIONS = 400 };

static const char *const phrases[] = {
    "\r",
    "\r",
    "\t",
    "\177",
    "\022",
    "\f",
    "\033\033",
    "\033[A",
    "\033[B",
    "\033[C",
    "\033[D",
    "\033[H",
    "\033[F",
    "\033[5~",
    "\033[6~",
    "\033[3~",
    "\033[Z",
    "é",
    "語",
    "\xff",
    "0110",
    "\033[200~a 語\033[201~",
    ":set k 1\r",
    ":set k 7\r",
    ":set k 20\r",
    ":set t 16\r",
    ":set t 1\r",
    ":set function runs % 3\r",
    ":set function 1\r",
    ":pick 11\r",
    ":reset\r",
    ":pair 0000,101110 1111,000000\r",
    ":uniform 5 4\r",
    ":set \t",
};

static int below(fcidc_random *random, size_t bound)
{
    return (int)fcidc_random_below(random, bound);
}

static void act(pty *term, fcidc_random *random)
{
    char keys[64] = "";
    const int kind = below(random, 20);
    if (kind == 0) {
        const size_t scale = below(random, 3) == 0 ? 4 : 50;
        const int width = 1 + below(random, 4 * scale);
        pty_resize(term, width, 1 + below(random, scale));
    } else if (kind == 1) {
        const int button = below(random, 4) == 0 ? 64 + below(random, 2) : 0;
        const int column = 1 + below(random, 100);
        snprintf(keys, sizeof keys, "\033[<%d;%d;%dM", button, column, 1 + below(random, 30));
    } else if (kind < 8) {
        snprintf(keys, sizeof keys, "%s", phrases[below(random, COUNT_OF(phrases))]);
    } else {
        keys[0] = (char)(' ' + below(random, 95));
    }
    if (strcmp(keys, "q") != 0) {
        pty_send(term, keys);
    }
    pty_until(term, pty_input_is_read(term));
    pty_read(term, 2); /* gives the screen a chance to be drawn; nothing depends on it */
}

TEST(random_input_leaves_it_working)
{
    const uint64_t seeds = environment_count("FCIDC_RANDOM_SEEDS", 3);
    const char *const settings[] = {"", "TERM=vt100", "TERM=xterm"};
    for (uint64_t seed = 0; seed < seeds; seed++) {
        print_message("seed %llu\n", (unsigned long long)seed);
        fcidc_random random = {seed};
        /* As a guest, so that no line it happens to type can touch a file. */
        pty *term = pty_explore(settings[seed % COUNT_OF(settings)], "--restricted");
        for (int i = 0; i < ACTIONS; i++) {
            act(term, &random);
        }
        pty_resize(term, 80, 24);
        pty_send(term, "\n\033\033\033:reset\r:set k 3\r");
        pty_await(term, "k=3");
        pty_send(term, ":quit\ryes\r");
        pty_require(term, pty_finish(term) == 0, "it did not end well");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {pty_test(random_input_leaves_it_working)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
