/* make bench-class: a presenter and its followers, each on a pseudo-terminal of its own. */
#include "app/class/client.h"
#include "core/base/buffer.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "support/percentile.h"
#include "terminal/process.h"
#include "terminal/pty.h"

#include <poll.h>
#include <stdio.h>
#include <unistd.h>

enum { PRESSES = 20, IDLE_SECONDS = 2, CHUNK = 4096, TEACHER = 0 };

/* A step is over once the followers have been quiet this long. */
static const double quiet_seconds = 0.3;

static pty *terminals[PTY_MAX];
static size_t terminal_count;

/* A large heatmap comes as a rough sample, and then a finer one. Output belongs to the second once
 * the first has stood this long. */
static const double picture_seconds = 0.05;
static double last_refined;

typedef struct {
    size_t terminal, size;
    double time;
    char bytes[CHUNK];
} chunk;

/* Only notes what comes and when, so that the emulators take no time from the class. */
static void record(buffer *chunks, double quiet, size_t expected)
{
    struct pollfd outputs[PTY_MAX];
    bool heard[PTY_MAX] = {false};
    for (size_t i = 0; i < terminal_count; i++) {
        outputs[i] = (struct pollfd){terminals[i]->master, POLLIN, 0};
    }
    const double began = control_clock();
    for (double last = began; expected > 0 || control_clock() < last + quiet;) {
        require(control_clock() < began + 300, "the class does not come to rest");
        poll(outputs, (nfds_t)terminal_count, 10);
        for (size_t i = 0; i < terminal_count; i++) {
            chunk next;
            const ssize_t size =
                outputs[i].revents != 0 ? read(outputs[i].fd, next.bytes, CHUNK) : 0;
            if (size > 0) {
                next.terminal = i;
                next.size = (size_t)size;
                next.time = control_clock();
                buffer_append(chunks, &next, sizeof next);
                last = i != TEACHER ? next.time : last;
                expected -= expected > 0 && !heard[i];
                heard[i] = true;
            }
        }
    }
}

/* Tells when each follower's screen last changed below its title, and when the teacher's first did,
 * since that goes on to fill in its heatmap. Gives the bytes that followers wrote. */
static size_t observe(double quiet, size_t expected, double changed[PTY_MAX])
{
    buffer chunks = {0};
    record(&chunks, quiet, expected);
    require(!chunks.failed, "out of memory");
    size_t written = 0;
    bool rough[PTY_MAX] = {false};
    for (size_t i = 0; i < chunks.size / sizeof(chunk); i++) {
        const chunk *const each = (const chunk *)chunks.data + i;
        emulator *const view = terminals[each->terminal]->view;
        const uint64_t before = emulator_fingerprint(view, 1);
        emulator_feed(view, each->bytes, each->size);
        written += each->terminal != TEACHER ? each->size : 0;
        const bool by_itself = each->terminal == TEACHER && changed[TEACHER] > 0;
        if (emulator_fingerprint(view, 1) == before || by_itself) {
            continue;
        }
        if (rough[each->terminal] && each->time > changed[each->terminal] + picture_seconds) {
            last_refined = each->time;
        } else {
            changed[each->terminal] = each->time;
            rough[each->terminal] |= strstr(emulator_text(view), "blocks.") != NULL;
        }
    }
    buffer_free(&chunks);
    return written;
}

static void settle(void)
{
    for (size_t i = 1; i < terminal_count;) {
        observe(quiet_seconds, 0, (double[PTY_MAX]){0});
        for (i = 1; i < terminal_count && process_observe(terminals[i]->child).asleep; i++) {
        }
    }
}

static double follower_milliseconds(void)
{
    double total = 0;
    for (size_t i = 1; i < terminal_count; i++) {
        total += 1000 * process_seconds(terminals[i]->child);
    }
    return total / (double)(terminal_count - 1);
}

static double most_megabytes(const char *field)
{
    double most = 0;
    for (size_t i = 1; i < terminal_count; i++) {
        const double own = process_megabytes(terminals[i]->child, field);
        most = MAX_OF(most, own);
    }
    return most;
}

static void report(const char *what, double figure, const char *unit, double target)
{
    printf("  %-44s %8.1f %-5s %s\n", what, figure, unit, figure < target ? "met" : "MISSED");
}

typedef struct {
    const char *name, *place, *keys;
    bool offering; /* as many more connections each send an offer just before each key */
} scenario;

static void send_to_followers(const char *keys)
{
    for (size_t i = 1; i < terminal_count; i++) {
        pty_send(terminals[i], keys);
    }
}

/* The presenter then holds work and an offer from everyone. */
static void offer_work(void)
{
    char all[40];
    snprintf(all, sizeof all, "%zu offered", terminal_count - 1);
    send_to_followers(":assign 0000 101\r:assign 0001 010\r:offer\rJ");
    pty_await(terminals[TEACHER], all);
    settle();
}

/* The requests of a whole class, without the keys that would change its screens. */
static void send_offers(void)
{
    static client senders[PTY_MAX];
    char path[100];
    snprintf(path, sizeof path, "%s/s", pty_home());
    char work[4096] = "set k 8\nset construction by-hand\n";
    for (int row = 0; row < 200; row++) {
        snprintf(strchr(work, '\0'), 20, "row %d 101101\n", row);
    }
    for (size_t i = 1; i < terminal_count; i++) {
        client *const each = &senders[i];
        if (each->address.sun_path[0] == '\0') {
            require(client_open(each, path, NULL) == FCIDC_OK, "no socket");
            client_receive(each);
            client_send(each, MESSAGE_JOIN, "", 0);
        }
        client_receive(each);
        for (class_message message; client_next(each, &message);) {
            require(message.kind != MESSAGE_REFUSED, "an offer was refused");
        }
        require(each->descriptor >= 0, "a sender has no connection");
        client_send(each, MESSAGE_OFFER, work, strlen(work));
    }
}

static void time_scenario(const scenario *each)
{
    static double steps[PRESSES * PTY_MAX];
    double keys[PRESSES];
    size_t step_count = 0;
    double refining = 0;
    if (each->offering) {
        offer_work();
    }
    pty_send(terminals[TEACHER], each->place);
    observe(quiet_seconds, terminal_count, (double[PTY_MAX]){0});
    settle();
    const double spent = follower_milliseconds();
    const double taught = process_seconds(terminals[TEACHER]->child);
    for (size_t press = 0; press < PRESSES; press++) {
        double changed[PTY_MAX] = {0};
        pty_settle(terminals[TEACHER]); /* so that its next change is the key's */
        if (each->offering) {
            send_offers();
        }
        const double pressed = control_clock();
        pty_send(terminals[TEACHER], (char[]){each->keys[press % strlen(each->keys)], '\0'});
        observe(quiet_seconds, terminal_count, changed);
        refining = MAX_OF(refining, 1000 * (last_refined - pressed));
        for (size_t i = 0; i < terminal_count; i++) {
            require(changed[i] > 0, "%s: press %zu did not reach screen %zu", each->name, press, i);
            *(i == TEACHER ? &keys[press] : &steps[step_count++]) = 1000 * (changed[i] - pressed);
        }
    }
    printf("%s: %.2f ms of processor time a step for each follower, %.1f ms for the teacher\n",
           each->name, (follower_milliseconds() - spent) / PRESSES,
           1000 * (process_seconds(terminals[TEACHER]->child) - taught) / PRESSES);
    report("a step reaches a screen, 99 % (under 100)", percentile_of(steps, step_count, 99), "ms",
           100);
    if (refining > 0) {
        printf("  %-44s %8.1f ms\n", "the last rough sample is refined", refining);
    }
    report("the teacher's key, 99 % (under 16)", percentile_of(keys, PRESSES, 99), "ms", 16);
    report("a follower's peak resident memory (under 10)", most_megabytes("VmHWM:"), "MB", 10);
    report("its present memory without shared files", most_megabytes("RssAnon:"), "MB", 10);
    fflush(stdout);
}

int main(int count, char **arguments)
{
    static const scenario scenarios[] = {
        {"Stepping in Build, k = 4", "3:jump 9\r", "  bb", false},
        {"Moving in a heatmap, k = 8", ":jump 0\r:set k 8\r2", "jlkh", false},
        {"Moving in a heatmap, k = 16", ":set construction runs-residue\r:set k 16\r", "jlkh",
         false},
        {"Changing the heatmap, k = 16", "j", "v", false},
        {"Stepping in Build, with every follower offering work", ":reset\r3:jump 9\r", "  bb",
         true},
    };
    uint64_t followers = 0;
    require(count == 2 &&
                number_parse("", arguments[1], 1, PTY_MAX - 1, &followers, NULL) == FCIDC_OK &&
                pty_set_up(NULL) == 0,
            "run this with make bench-class FOLLOWERS=N, where N is at most %d", PTY_MAX - 1);
    terminals[terminal_count++] =
        pty_start((pty_options){.command = "exec \"$FCIDC\" --present s"});
    pty_await(terminals[TEACHER], "Presenting");
    while (terminal_count <= followers) {
        terminals[terminal_count] =
            pty_start_beside((pty_options){.command = "exec \"$FCIDC\" --restricted --follow s"});
        pty_await(terminals[terminal_count++], "Following");
    }
    printf("A class of %zu followers at 80x24, on %ld cores\n", terminal_count - 1,
           sysconf(_SC_NPROCESSORS_ONLN));
    settle();
    const double spent = follower_milliseconds();
    const size_t written = observe(IDLE_SECONDS, 0, (double[PTY_MAX]){0});
    printf("Idle for %d s: %.2f ms of processor time for each follower\n", IDLE_SECONDS,
           follower_milliseconds() - spent);
    report("written by all followers (none)", (double)written, "bytes", 1);
    for (size_t i = 0; i < COUNT_OF(scenarios); i++) {
        time_scenario(&scenarios[i]);
    }
    return pty_tear_down(NULL);
}
