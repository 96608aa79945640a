/* The real program on a real pseudo-terminal. Every wait is for a condition, and fails the test
 * with the screen in its message if that does not come within a minute. */
#ifndef TESTS_TERMINAL_PTY_H
#define TESTS_TERMINAL_PTY_H

#include "core/base/control.h"
#include "support/check.h"
#include "terminal/emulator.h"

#include <sys/types.h>
#include <termios.h>

typedef struct {
    /* For sh, in the home folder, with TERM=xterm-256color and
     * LANG=C.UTF-8; nothing else of the tester's terminal, locale or home is passed on. */
    const char *command;
    int width, height; /* by default 80x24 */
} pty_options;

typedef struct {
    pid_t child;
    int master, slave;
    bool ended;
    int status; /* as from waitpid */
    struct termios initial_modes;
    emulator *view;
} pty;

/* cmocka fixtures: a temporary home, and the end of whatever a test has left running. */
int pty_set_up(void **state);
int pty_tear_down(void **state);
#define pty_test(name) cmocka_unit_test_setup_teardown(name, pty_set_up, pty_tear_down)

const char *pty_home(void);

enum { PTY_MAX = 256 };

/* The first ends those that were started before, and the second leaves them running. */
pty *pty_start(pty_options options);
pty *pty_start_beside(pty_options options);

/* Starts `$FCIDC arguments` under `env settings`, goes to the Matrix pane and settles. */
pty *pty_explore(const char *settings, const char *arguments);

void pty_send(pty *term, const char *keys);
void pty_resize(pty *term, int width, int height);

/* As when the connection drops. */
void pty_hang_up(pty *term);

const char *pty_text(pty *term);
bool pty_shows(pty *term, const char *text);

/* Whether the terminal's modes, screen and cursor are as they were before the program. */
bool pty_is_restored(const pty *term);

/* Takes in what the program writes within this time; false if it writes nothing. */
bool pty_read(pty *term, int timeout_ms);

/* Prints the screen if the condition fails; cmocka would cut it short. */
void pty_print(pty *term);
#define pty_require(term, condition, ...)                                                          \
    require((condition) || (pty_print(term), false), __VA_ARGS__)

/* One round of pty_until. */
void pty_wait_for(pty *term, double started, const char *condition);

#define pty_until(term, condition)                                                                 \
    for (const double wait_started = control_clock(); !(condition);) {                             \
        pty_wait_for(term, wait_started, #condition);                                              \
    }

void pty_await(pty *term, const char *text);

/* Whether the program has taken all the keys sent. */
bool pty_input_is_read(const pty *term);

/* Waits until the program has nothing left to do, and gives its screen's fingerprint. */
uint64_t pty_settle(pty *term);

/* Sends keys and settles. */
uint64_t pty_press(pty *term, const char *keys);

/* Starts a search that will not end by itself, and waits until it is under way. */
void pty_begin_long_search(pty *term);

/* Waits for the program's end, and gives its status as a shell would. */
int pty_finish(pty *term);

#endif
