/* make bench-screen: how soon the explorer answers, as seen from the far end of a pseudo-terminal.
 * The baseline is a program that does nothing but write a screenful to the same terminal. */
#include "core/base/error.h"
#include "support/percentile.h"
#include "terminal/process.h"
#include "terminal/pty.h"

#include <stdio.h>
#include <unistd.h>

enum {
    STARTS = 50,
    PRESSES = 200,
    MOST_BASES = 10,
    /* How long after a change to watch for more. A search changes the screen by itself. */
    FOLLOW_MS = 20,
    FOLLOW_SEARCH_MS = 4,
    SCREENFUL = 80 * 24
};

typedef struct {
    double milliseconds[PRESSES];
    size_t count;
} samples;

static double percentile(samples *taken, size_t percent)
{
    return percentile_of(taken->milliseconds, taken->count, percent);
}

/* The baseline program. */
static int answer_with_screenfuls(void)
{
    struct termios modes;
    tcgetattr(STDIN_FILENO, &modes);
    cfmakeraw(&modes);
    tcsetattr(STDIN_FILENO, TCSANOW, &modes);
    char key = '.';
    do {
        char picture[SCREENFUL];
        memset(picture, key, sizeof picture);
        printf("\033[H%.*shelp", SCREENFUL - 4, picture);
    } while (fflush(stdout) == 0 && read(STDIN_FILENO, &key, 1) == 1);
    return 0;
}

static samples time_starts(const char *command)
{
    samples taken = {0};
    while (taken.count < STARTS) {
        pty *term = pty_start((pty_options){.command = command});
        const double started = control_clock();
        pty_await(term, "help");
        taken.milliseconds[taken.count++] = 1000 * (control_clock() - started);
    }
    return taken;
}

/* Until the last byte of the key's answer. Later bytes that leave the rows under the title as they
 * were, as a progress figure does, are not part of it. */
static void time_press(pty *term, char key, int follow_ms, samples *taken)
{
    while (pty_read(term, 0)) {
    }
    uint64_t shown = emulator_fingerprint(term->view, 1);
    const double pressed = control_clock();
    pty_send(term, (char[]){key, '\0'});
    double finished = 0;
    while (finished == 0 || control_clock() < finished + follow_ms / 1000.0) {
        require(control_clock() < pressed + 10, "the key '%c' has no end", key);
        if (pty_read(term, 1)) {
            const double arrived = control_clock();
            const uint64_t now_shown = emulator_fingerprint(term->view, 1);
            finished = now_shown != shown ? arrived : finished;
            shown = now_shown;
        }
    }
    taken->milliseconds[taken->count++] = 1000 * (finished - pressed);
}

static void time_presses(pty *term, const char *keys, int follow_ms, size_t count, samples *taken)
{
    for (size_t i = 0; i < count; i++) {
        time_press(term, keys[i % strlen(keys)], follow_ms, taken);
    }
}

static void report(const char *what, samples taken, samples baseline, double target)
{
    printf("%-40s %7.1f %7.1f %13.1f  %s\n", what, percentile(&taken, 50), percentile(&taken, 99),
           percentile(&baseline, 99), percentile(&taken, 99) < target ? "met" : "MISSED");
    fflush(stdout);
}

typedef struct {
    const char *name, *arguments, *place, *keys;
    bool searching;
} scenario;

static void time_visit(const scenario *each, const char *more, size_t presses, samples *taken)
{
    char command[192];
    /* A folder of its own, or the visit before, which was killed, would be offered. */
    snprintf(command, sizeof command, "XDG_STATE_HOME=$HOME/$$ exec \"$FCIDC\" %s %s",
             each->arguments, more);
    pty *term = pty_start((pty_options){.command = command});
    pty_await(term, "help");
    pty_send(term, each->place);
    pty_until(term, pty_input_is_read(term));
    if (each->searching) {
        pty_await(term, "…");
    } else {
        pty_settle(term);
    }
    time_presses(term, each->keys, each->searching ? FOLLOW_SEARCH_MS : FOLLOW_MS, presses, taken);
    require(!each->searching || !process_observe(term->child).asleep, "the search has ended");
}

/* Each k has a tenth of the presses, so one slow k shows in the 99th percentile. */
static samples time_every_k(const scenario *each)
{
    samples taken = {0};
    for (unsigned k = 1; k <= MOST_BASES; k++) {
        char more[48];
        snprintf(more, sizeof more, "-f gc -k %u --time-limit 5", k);
        time_visit(each, more, PRESSES / MOST_BASES, &taken);
    }
    return taken;
}

int main(int count, char **arguments)
{
    static const scenario scenarios[] = {
        {"move in Matrix, k = 4", "-k 4", "2", "jlkh", false},
        {"move in Matrix, k = 12", "-k 12", "2", "jlkh", false},
        {"move in Matrix, k = 20", "-k 20 -c runs-residue", "2", "jlkh", false},
        {"step and back in Build, k = 4", "-k 4", "3:jump 9\r", "  bb", false},
        {"step and back in Build, k = 12", "-k 12", "3:jump 9000\r", "  bb", false},
        {"step and back in Build, k = 20", "-k 20", "3:jump 9000\r", "  bb", false},
        {"change the pair in Align, k = 20", "-k 20 -c runs-residue", "4", "jk", false},
        {"change the message in Channel, k = 20", "-k 20 -c runs-residue", "5", "jk", false},
        {"move in Bounds during a search", "-f vt -k 9 -t 2", "6", "jk", true},
        {"move among losses in Matrix, k = 12", "-k 12", "2:set kind loss\r", "jlkh", false},
        {"move on the worksheet, k = 20", "-k 20", "H:assign 010\r", "jk", false},
        {"flip a bit in Align, k = 20", "-k 20 -c runs-residue", "4\r", "\r", false},
        {"move in Loss, k = 12", "-k 12 -c greedy-type1", "8", "jk", false},
        {"change k in Setup, 500 and 1000", "-k 1000", "1", "[]", false},
        {"change the message in Build, k = 1000", "-k 1000 -f vt", "3", "jk", false},
        {"change the pair in Align, k = 1000", "-k 1000", "4", "jk", false},
        {"find a loss in Align, k = 1000", "-k 1000", "4", "n", false},
        {"flip a base in Align, k = 1000", "-k 1000 -f gc", "4\r", "\r", false},
        {"move in Channel, k = 1000", "-k 1000 -f gc", "5", "l", false},
        {"random errors in Channel, k = 1000", "-k 1000 -t 2", "5", " b", false},
    };
    static const scenario on_dna[] = {
        {"move in Matrix", "-c append", "2", "jlkh", false},
        {"move among losses in Matrix", "-c append", "2:set kind loss\r", "jlkh", false},
        {"step and back in Build", "", "3:jump 4\r", " b", false},
        {"move on the worksheet", "", "H:assign CG\r", "jk", false},
        {"change the pair in Align", "-c append", "4", "jk", false},
        {"flip a base in Align", "-c append", "4\r", "\r", false},
        {"change the message in Channel", "-c append", "5", "jk", false},
        {"move in Loss", "-c append", "8v", "jk", false},
    };
    if (count > 1) {
        return answer_with_screenfuls();
    }
    char *const self = realpath(arguments[0], NULL);
    require(self != NULL && setenv("BASELINE", self, 1) == 0 && pty_set_up(NULL) == 0,
            "run this with make bench-screen");
    free(self);
    const char *const idler = "exec \"$BASELINE\" baseline";
    printf("%-40s %7s %7s %13s\n", "milliseconds at 80x24", "median", "99 %", "baseline 99 %");
    const samples idle_starts = time_starts(idler);
    report("first screen", time_starts("exec \"$FCIDC\""), idle_starts, 30);
    report("first screen, k = 20", time_starts("exec \"$FCIDC\" -k 20"), idle_starts, 30);
    pty *term = pty_start((pty_options){.command = idler});
    pty_await(term, "help");
    samples idle_presses = {0};
    time_presses(term, "ab", FOLLOW_MS, PRESSES, &idle_presses);
    for (size_t i = 0; i < COUNT_OF(scenarios); i++) {
        samples taken = {0};
        time_visit(&scenarios[i], "", PRESSES, &taken);
        report(scenarios[i].name, taken, idle_presses, 16);
    }
    puts("DNA, k = 1 to 10");
    for (size_t i = 0; i < COUNT_OF(on_dna); i++) {
        report(on_dna[i].name, time_every_k(&on_dna[i]), idle_presses, 16);
    }
    return pty_tear_down(NULL);
}
