/* The targets under substitutions. A command whose answer is wrong ends the benchmark. */
#include "bench/measure.h"
#include "bench/sections.h"
#include "core/base/error.h"

#include <math.h>
#include <stdio.h>

/* `expected` is a pattern for the JSON, without its spaces and line ends. */
static double seconds_of(const bench_options *options, const char *arguments, const char *expected)
{
    char line[1024];
    const int length =
        snprintf(line, sizeof line, "'%s' %s --threads %u --format json | tr -d ' \\n' | grep '%s'",
                 options->program, arguments, options->threads, expected);
    insist(length < (int)sizeof line, "the program's path is too long");
    return measure_command(line).value;
}

static void report(const char *name, double seconds, double target)
{
    printf("%-43s %7.3f %7.3f %s\n", name, seconds, target, verdict_on(seconds <= target));
}

/* The slowest of the optima that a plain SAT encoding has settled. */
static double slowest_optimum(const bench_options *options)
{
    static const struct {
        const char *function;
        unsigned r[2][4]; /* at t = 1, 2 and k = 2 … 5; 0 where it was not run */
    } known[] = {
        {"vt", {{3, 3, 3}, {6, 6, 7}}},       {"runs", {{2, 3, 3, 3}, {4, 6, 6, 7}}},
        {"maxrun", {{2, 3, 3}, {4, 6, 6}}},   {"weight", {{3, 3, 3, 3}, {6, 6, 6, 6}}},
        {"parity", {{2, 2, 2}, {4, 4, 4}}},   {"majority", {{2, 2, 2}, {4, 4, 4}}},
        {"identity", {{3, 3, 3}, {6, 7, 7}}},
    };
    double slowest = 0;
    for (size_t i = 0; i < COUNT_OF(known); i++) {
        for (unsigned t = 1; t <= 2; t++) {
            for (unsigned k = 2; k <= 5 && known[i].r[t - 1][k - 2] > 0; k++) {
                const unsigned r = known[i].r[t - 1][k - 2];
                char arguments[96];
                char expected[64];
                snprintf(arguments, sizeof arguments, "optimal --metric hamming -f %s -k %u -t %u",
                         known[i].function, k, t);
                snprintf(expected, sizeof expected, "\"lower\":%u,.*\"upper\":%u,", r, r);
                slowest = fmax(slowest, seconds_of(options, arguments, expected));
            }
        }
    }
    return slowest;
}

void bench_hamming(const bench_options *options)
{
    printf("%-43s %7s %7s\n", "Under substitutions", "seconds", "target");
    report("the Golay code, built and verified",
           seconds_of(options,
                      "build --metric hamming -c greedy-direct -f identity -k 12 -t 3 --summary",
                      "\"r\":11,.*\"valid\":true"),
           1);
    /* The distances of all pairs add up to 16 · 2^31. */
    report("all pairs at k = 16, against insdel",
           seconds_of(options, "matrix --metric hamming -k 16 --summary", "\"sum\":34359738368"),
           seconds_of(options, "matrix -k 16 --summary", "\"sum\""));
    report("the slowest of 46 known optima", slowest_optimum(options), 1);
    printf("%-43s %7.3f\n", "length -M 20 -d 3, which is 8",
           seconds_of(options, "length --metric hamming -M 20 -d 3", "\"lower\":8,.*\"upper\":8,"));
}
