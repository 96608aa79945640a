#include "terminal/pty.h"

#include "core/base/error.h"
#include "terminal/process.h"

#include <fcntl.h>
#include <ftw.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    PATIENCE_SECONDS = 60,
    POLL_MS = 2,
    CALM_MS = 60 /* longer than any delay that the program sets itself before it draws */
};

static char home[64];
static pty terminals[PTY_MAX];
static size_t terminal_count;

static void end_all(void)
{
    while (terminal_count > 0) {
        pty *const term = &terminals[--terminal_count];
        if (!term->ended) { /* first, or it would leave work to resume */
            kill(-term->child, SIGKILL);
            kill(term->child, SIGKILL);
            waitpid(term->child, NULL, 0);
        }
        pty_hang_up(term);
        emulator_free(term->view);
    }
}

int pty_set_up(void **state)
{
    (void)state;
    snprintf(home, sizeof home, "/tmp/fcidc-test-XXXXXX"); /* short enough for a socket */
    return getenv("FCIDC") != NULL && mkdtemp(home) != NULL ? 0 : -1;
}

static int remove_entry(const char *path, const struct stat *entry, int kind, struct FTW *place)
{
    (void)entry, (void)kind, (void)place;
    return remove(path);
}

int pty_tear_down(void **state)
{
    (void)state;
    end_all();
    return nftw(home, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

const char *pty_home(void)
{
    return home;
}

/* The test itself may have been started with signals ignored, as by nohup or `&`. */
static void run_child(const pty *term, const char *command)
{
    static const char *const withheld[] = {"LC_ALL", "LC_CTYPE", "NO_COLOR", "COLUMNS",
                                           "LINES",  "TMUX",     "ENV"};
    static const int defaulted[] = {SIGHUP, SIGINT, SIGQUIT, SIGTSTP, SIGTTIN, SIGTTOU};
    for (size_t i = 0; i < COUNT_OF(withheld); i++) {
        unsetenv(withheld[i]);
    }
    for (size_t i = 0; i < COUNT_OF(defaulted); i++) {
        signal(defaulted[i], SIG_DFL);
    }
    setenv("TERM", "xterm-256color", 1);
    setenv("LANG", "C.UTF-8", 1);
    setenv("HOME", home, 1);
    setenv("XDG_STATE_HOME", home, 1);
    if (setsid() >= 0 && ioctl(term->slave, TIOCSCTTY, 0) == 0 && chdir(home) == 0) {
        for (int standard = 0; standard < 3; standard++) {
            dup2(term->slave, standard);
        }
        execl("/bin/sh", "sh", "-c", command, (char *)NULL);
    }
    _exit(127);
}

pty *pty_start(pty_options options)
{
    end_all();
    return pty_start_beside(options);
}

pty *pty_start_beside(pty_options options)
{
    require(terminal_count < PTY_MAX, "too many pseudo-terminals");
    pty *const term = &terminals[terminal_count];
    *term = (pty){.master = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC | O_NONBLOCK)};
    require(term->master >= 0 && grantpt(term->master) == 0 && unlockpt(term->master) == 0,
            "no pseudo-terminal");
    term->slave = open(ptsname(term->master), O_RDWR | O_NOCTTY | O_CLOEXEC);
    require(tcgetattr(term->slave, &term->initial_modes) == 0, "no pseudo-terminal");
    term->child = -1;
    term->ended = true;
    term->view = emulator_new(1, 1);
    terminal_count++;
    pty_resize(term, options.width > 0 ? options.width : 80,
               options.height > 0 ? options.height : 24);
    term->child = fork();
    require(term->child >= 0, "cannot fork");
    if (term->child == 0) {
        run_child(term, options.command);
    }
    term->ended = false;
    return term;
}

pty *pty_explore(const char *settings, const char *arguments)
{
    char command[512];
    snprintf(command, sizeof command, "exec env %s \"$FCIDC\" %s", settings, arguments);
    pty *term = pty_start((pty_options){.command = command});
    pty_await(term, "help");
    pty_press(term, "2");
    return term;
}

void pty_send(pty *term, const char *keys)
{
    const double started = control_clock();
    while (*keys != '\0') {
        const ssize_t written = write(term->master, keys, strlen(keys));
        if (written > 0) {
            keys += written;
        } else {
            pty_wait_for(term, started, "the keys are taken");
        }
    }
}

void pty_resize(pty *term, int width, int height)
{
    const struct winsize size = {.ws_row = (unsigned short)height, .ws_col = (unsigned short)width};
    emulator_resize(term->view, width, height);
    assert_int_equal(ioctl(term->master, TIOCSWINSZ, &size), 0);
}

void pty_hang_up(pty *term)
{
    if (term->master >= 0) {
        close(term->master);
        close(term->slave);
        term->master = term->slave = -1;
    }
}

const char *pty_text(pty *term)
{
    return emulator_text(term->view);
}

void pty_print(pty *term)
{
    fputs(pty_text(term), stderr);
}

bool pty_shows(pty *term, const char *text)
{
    return strstr(pty_text(term), text) != NULL;
}

bool pty_is_restored(const pty *term)
{
    enum { CURSOR = 25, CLICKS = 1000, LONG_CLICKS = 1006, OTHER_SCREEN = 1049, PASTES = 2004 };
    const emulator *view = term->view;
    struct termios modes;
    return tcgetattr(term->slave, &modes) == 0 && modes.c_lflag == term->initial_modes.c_lflag &&
           modes.c_iflag == term->initial_modes.c_iflag &&
           modes.c_oflag == term->initial_modes.c_oflag && emulator_mode_is_set(view, CURSOR) &&
           !emulator_mode_is_set(view, CLICKS) && !emulator_mode_is_set(view, LONG_CLICKS) &&
           !emulator_mode_is_set(view, OTHER_SCREEN) && !emulator_mode_is_set(view, PASTES);
}

bool pty_read(pty *term, int timeout_ms)
{
    struct pollfd output = {term->master, POLLIN, 0};
    char bytes[16384];
    const ssize_t length =
        poll(&output, 1, timeout_ms) > 0 ? read(term->master, bytes, sizeof bytes) : 0;
    if (length > 0) {
        emulator_feed(term->view, bytes, (size_t)length);
    }
    return length > 0;
}

/* An end is noted only after the last output, and fails the wait only after one more look. */
void pty_wait_for(pty *term, double started, const char *condition)
{
    pty_require(term, !term->ended, "the program ended (wait status %#x) before: %s", term->status,
                condition);
    pty_require(term, control_clock() - started < PATIENCE_SECONDS, "waited in vain until: %s",
                condition);
    if (!pty_read(term, POLL_MS) && waitpid(term->child, &term->status, WNOHANG) == term->child) {
        term->ended = true;
        while (pty_read(term, 0)) {
        }
    }
}

void pty_await(pty *term, const char *text)
{
    for (const double started = control_clock(); !pty_shows(term, text);) {
        pty_wait_for(term, started, text);
    }
}

bool pty_input_is_read(const pty *term)
{
    struct pollfd input = {term->slave, POLLIN, 0};
    return poll(&input, 1, 0) == 0;
}

/* A thread that a busy machine keeps waiting is not asleep, so load cannot fake this. */
static bool is_calm(pty *term)
{
    if (!pty_input_is_read(term)) {
        return false;
    }
    const process_activity before = process_observe(term->child);
    if (!before.asleep || pty_read(term, CALM_MS)) {
        return false;
    }
    const process_activity after = process_observe(term->child);
    return after.asleep && after.switches == before.switches && !pty_read(term, 0);
}

uint64_t pty_settle(pty *term)
{
    pty_until(term, is_calm(term));
    return emulator_fingerprint(term->view, 0);
}

uint64_t pty_press(pty *term, const char *keys)
{
    pty_send(term, keys);
    return pty_settle(term);
}

void pty_begin_long_search(pty *term)
{
    pty_send(term, "3:set function vt\r:set t 3\r:set k 11\r:set construction optimal\r");
    pty_until(term, pty_shows(term, "k=11  t=3  optimal") && pty_shows(term, "…"));
}

int pty_finish(pty *term)
{
    pty_until(term, term->ended);
    return WIFSIGNALED(term->status) ? 128 + WTERMSIG(term->status) : WEXITSTATUS(term->status);
}
