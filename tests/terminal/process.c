#include "terminal/process.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Adds the thread's switches, and gives the letter of its state. */
static char observe_thread(const char *status_path, uint64_t *switches)
{
    char state = 'Z';
    FILE *status = fopen(status_path, "r");
    if (status == NULL) {
        return state;
    }
    char line[256];
    while (fgets(line, sizeof line, status) != NULL) {
        const char *value = line + strcspn(line, "\t");
        if (strncmp(line, "State:", 6) == 0) {
            state = value[1];
        } else if (strstr(line, "ctxt_switches:") != NULL) {
            *switches += strtoull(value, NULL, 10);
        }
    }
    fclose(status);
    return state;
}

process_activity process_observe(pid_t process)
{
    char pattern[64];
    snprintf(pattern, sizeof pattern, "/proc/%ld/task/*/status", (long)process);
    glob_t threads = {0};
    const bool exists = glob(pattern, 0, NULL, &threads) == 0;
    process_activity activity = {.asleep = exists, .stopped = exists, .ended = true};
    for (size_t i = 0; i < threads.gl_pathc; i++) {
        const char state = observe_thread(threads.gl_pathv[i], &activity.switches);
        activity.asleep = activity.asleep && state == 'S';
        activity.stopped = activity.stopped && state == 'T';
        activity.ended = activity.ended && state == 'Z';
    }
    globfree(&threads);
    return activity;
}
