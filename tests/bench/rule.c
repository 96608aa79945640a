/* `fcidc rule`: the search, the proof and the lower bound together. */
#include "bench/measure.h"
#include "bench/sections.h"
#include "core/base/error.h"

#include <stdio.h>

void bench_rule(const bench_options *options)
{
    static const struct {
        const char *alphabet, *function;
        unsigned t, r;
    } cases[] = {{"binary", "runs", 1, 3},   {"binary", "runs", 2, 6},   {"binary", "runs", 3, 9},
                 {"binary", "weight", 1, 2}, {"binary", "weight", 2, 5}, {"binary", "weight", 3, 7},
                 {"dna", "runs", 1, 2},      {"dna", "runs", 2, 3},      {"dna", "gc", 1, 2},
                 {"dna", "gc", 2, 3}};
    printf("%-22s %2s %8s %8s %6s %7s\n", "fcidc rule", "r", "seconds", "cpu", "MB", "target");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char line[1024];
        const int length = snprintf(
            line, sizeof line,
            "'%s' rule --alphabet %s -f %s -t %u --format json | grep '\"r\": %u,'",
            options->program, cases[i].alphabet, cases[i].function, cases[i].t, cases[i].r);
        insist(length < (int)sizeof line, "the program's path is too long");
        const measurement took = measure_command(line);
        const int target = cases[i].t <= 2 ? 1 : 10;
        printf("%-7s %-7s t = %-2u %2u %8.3f %8.3f %6.1f %5d s %s\n", cases[i].alphabet,
               cases[i].function, cases[i].t, cases[i].r, took.value, took.cpu_seconds,
               took.megabytes, target, verdict_on(took.value <= target));
    }
}
