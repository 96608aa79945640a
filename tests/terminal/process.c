#include "terminal/process.h"

#include "support/check.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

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

double process_seconds(pid_t process)
{
    clockid_t clock = 0;
    struct timespec used = {0};
    require(clock_getcpuclockid(process, &clock) == 0 && clock_gettime(clock, &used) == 0,
            "process %ld has no clock", (long)process);
    return (double)used.tv_sec + (double)used.tv_nsec / 1e9;
}

double process_megabytes(pid_t process, const char *field)
{
    char line[256];
    snprintf(line, sizeof line, "/proc/%ld/status", (long)process);
    FILE *status = fopen(line, "r");
    require(status != NULL, "cannot read %s", line);
    double kilobytes = 0;
    while (fgets(line, sizeof line, status) != NULL) {
        if (strncmp(line, field, strlen(field)) == 0) {
            kilobytes = strtod(line + strlen(field), NULL);
        }
    }
    fclose(status);
    require(kilobytes > 0, "process %ld has no %s", (long)process, field);
    return kilobytes / 1024;
}
