/* bench PROGRAM THREADS [SECTION…]: every speed target beside its baseline. See
 * docs/performance.md for the method. THREADS 0 means one for each processor. */
#include "bench/measure.h"
#include "bench/sections.h"
#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/metric/vector.h"
#include "support/vector_name.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static const struct {
    fcidc_choice choice;
    void (*run)(const bench_options *options);
} sections[] = {
    {{"lcs", ""}, bench_lcs},       {{"commands", ""}, bench_commands},
    {{"greedy", ""}, bench_greedy}, {{"heatmap", ""}, bench_heatmap},
    {{"growth", ""}, bench_growth}, {{"slowest", ""}, bench_slowest},
    {{"dna", ""}, bench_dna},       {{"strands", ""}, bench_strands},
    {{"rule", ""}, bench_rule},     {{"hamming", ""}, bench_hamming},
};

static const fcidc_choice *section_choice(size_t index)
{
    return index < COUNT_OF(sections) ? &sections[index].choice : NULL;
}

int main(int argc, char **argv)
{
    enum { FIRST_SECTION = 3 };
    insist(argc >= FIRST_SECTION, "usage: bench PROGRAM THREADS [SECTION...]");
    fcidc_error error = {0};
    uint64_t threads = 0;
    insist(number_parse("THREADS", argv[2], 0, CONTROL_MAX_THREADS, &threads, &error) == FCIDC_OK,
           error.message);
    bool chosen[COUNT_OF(sections)] = {false};
    for (int i = FIRST_SECTION; i < argc; i++) {
        size_t index = 0;
        insist(fcidc_choose(section_choice, "section", argv[i], &index, &error) == FCIDC_OK,
               error.message);
        chosen[index] = true;
    }
    const long processors = MAX_OF(sysconf(_SC_NPROCESSORS_ONLN), 1);
    const bench_options options = {argv[1], threads > 0 ? (unsigned)threads : (unsigned)processors};
    double load = 0;
    getloadavg(&load, 1);
    printf("fcidc %s, %s, threads: %u, load average: %.1f\n", fcidc_version(),
           vector_name(vector_best()), options.threads, load);
    puts("Baselines in seconds are the scalar loop's time a pair, times the pairs of the job.");
    for (size_t i = 0; i < COUNT_OF(sections); i++) {
        if (chosen[i] || argc == FIRST_SECTION) {
            putchar('\n');
            sections[i].run(&options);
        }
    }
    return EXIT_SUCCESS;
}
