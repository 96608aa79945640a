#include "bench/measure.h"

#include "core/base/control.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { MOST_RUNS = 5, ENOUGH_SECONDS = 3 };

void insist(bool condition, const char *what)
{
    if (!condition) {
        fprintf(stderr, "bench: failed: %s\n", what);
        exit(EXIT_FAILURE);
    }
}

double cpu_clock(void)
{
    return (double)clock() / CLOCKS_PER_SEC;
}

static double seconds_of(struct timeval time)
{
    return (double)time.tv_sec + (double)time.tv_usec * 1e-6;
}

/* Work that does not return, because it starts a program, is timed from outside. */
static measurement run_once(measured_work *work, const void *argument, const char *what)
{
    int ends[2];
    insist(pipe(ends) == 0, "making a pipe");
    fflush(stdout);
    const double start = control_clock();
    const pid_t child = fork();
    insist(child >= 0, "starting a process");
    if (child == 0) {
        const double value = work(argument);
        _exit(write(ends[1], &value, sizeof value) == sizeof value ? EXIT_SUCCESS : EXIT_FAILURE);
    }
    close(ends[1]);
    int status = 0;
    struct rusage usage;
    insist(wait4(child, &status, 0, &usage) == child && status == 0, what);
    measurement run = {control_clock() - start,
                       seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime),
                       (double)usage.ru_maxrss / 1024};
    insist(read(ends[0], &run.value, sizeof run.value) >= 0, "reading a result");
    close(ends[0]);
    return run;
}

static measurement best_run(measured_work *work, const void *argument, const char *what)
{
    const double start = control_clock();
    measurement best = run_once(work, argument, what);
    for (unsigned runs = 1; runs < MOST_RUNS && control_clock() - start < ENOUGH_SECONDS; runs++) {
        const measurement run = run_once(work, argument, what);
        if (run.value < best.value) {
            best = run;
        }
    }
    return best;
}

measurement measure_work(measured_work *work, const void *argument)
{
    return best_run(work, argument, "a measurement");
}

static double become_command(const void *command)
{
    insist(freopen("/dev/null", "w", stdout) != NULL, "opening /dev/null");
    execl("/bin/sh", "sh", "-c", (const char *)command, (char *)NULL);
    _exit(EXIT_FAILURE);
}

measurement measure_command(const char *command)
{
    return best_run(become_command, command, command);
}
