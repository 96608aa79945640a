/* Timing work in a process of its own, so that its peak memory is its own. */
#ifndef TESTS_BENCH_MEASURE_H
#define TESTS_BENCH_MEASURE_H

#include <fcidc/base.h>

typedef struct {
    double value; /* what the work returned, or a command's wall-clock seconds */
    double cpu_seconds;
    double megabytes; /* peak resident memory */
} measurement;

typedef double measured_work(const void *argument);

/* Both give the run with the least value, of up to five that together take a few seconds, and end
 * the benchmark if a run fails. The command goes through the shell, and its output is dropped. */
measurement measure_work(measured_work *work, const void *argument);
measurement measure_command(const char *command);

/* Seconds of processor time, for work on one thread: other load disturbs it less. */
double cpu_clock(void);

/* Ends the work unless the condition holds: a wrong answer has no speed. */
void insist(bool condition, const char *what);

#endif
