/* The LCS kernels on one thread. Every ordered pair is computed and stored: symmetry is not used.
 */
#include "bench/baseline.h"
#include "bench/measure.h"
#include "bench/sections.h"
#include "core/base/error.h"
#include "core/metric/batch.h"
#include "support/vector_name.h"

#include <stdio.h>

enum { ALL_PAIRS_LENGTH = 14, ROWS = 64 };

typedef struct {
    const char *name;
    measured_work *work;
    const fcidc_alphabet *alphabet;
    double target; /* times the baseline's speed */
    unsigned length;
    vector_path path;
} lcs_case;

/* Returns the sum of all entries if `summed`. */
static uint64_t sweep_all_pairs(vector_path path, const uint64_t *words, size_t count, bool summed)
{
    static uint8_t lcs[ROWS][PANEL_WORDS] __attribute__((aligned(64)));
    uint64_t sum = 0;
    for (size_t column = 0; column < count; column += PANEL_WORDS) {
        lcs_panel panel;
        lcs_panel_fill(&panel, path, &fcidc_binary, words + column, ALL_PAIRS_LENGTH);
        for (size_t row = 0; row < count; row += ROWS) {
            lcs_panel_rows(&panel, words + row, ROWS, lcs);
            for (size_t i = 0; summed && i < sizeof lcs; i++) {
                sum += ((const uint8_t *)lcs)[i];
            }
        }
    }
    return sum;
}

static double all_pairs(const void *argument)
{
    const lcs_case *measured = argument;
    static uint64_t words[1 << ALL_PAIRS_LENGTH];
    const size_t count = COUNT_OF(words);
    for (size_t i = 0; i < count; i++) {
        words[i] = i;
    }
    insist(sweep_all_pairs(measured->path, words, count, true) == UINT64_C(2693978986),
           "the sum of LCS in OEIS A027433");
    const double start = cpu_clock();
    sweep_all_pairs(measured->path, words, count, false);
    return (cpu_clock() - start) / (double)(count * count);
}

static double random_pairs(const void *argument)
{
    const lcs_case *measured = argument;
    uint64_t words[SAMPLE_WORDS];
    uint8_t lcs[SAMPLE_WORDS];
    sample_words(measured->alphabet, measured->length, words);
    const double start = cpu_clock();
    for (size_t i = 0; i < SAMPLE_WORDS; i++) {
        lcs_many(measured->path, measured->alphabet, (fcidc_word){words[i], measured->length},
                 (fcidc_word){0, 0}, words, measured->length, SAMPLE_WORDS, lcs);
    }
    const double seconds = cpu_clock() - start;
    uint64_t sum = 0;
    for (size_t i = 0; i < SAMPLE_WORDS; i++) {
        sum += lcs[i];
    }
    insist(sum == scalar_lcs_sum(measured->alphabet, words[SAMPLE_WORDS - 1], words, SAMPLE_WORDS,
                                 measured->length),
           "agreeing with the scalar loop");
    return seconds / ((double)SAMPLE_WORDS * SAMPLE_WORDS);
}

void bench_lcs(const bench_options *options)
{
    (void)options;
    lcs_case cases[] = {
        {"all pairs of 14 bits", all_pairs, &fcidc_binary, 100, ALL_PAIRS_LENGTH, 0},
        {"random words of 32 bits", random_pairs, &fcidc_binary, 15, 32, 0},
        {"random words of 64 bits", random_pairs, &fcidc_binary, 15, 64, 0},
        {"random words of 16 bases", random_pairs, &fcidc_dna, 15, 16, 0},
        {"random words of 32 bases", random_pairs, &fcidc_dna, 15, 32, 0}};
    printf("%-36s %9s %9s %7s %6s  %s\n", "LCS, one thread", "ns a pair", "baseline", "gain", "MB",
           "target");
    for (lcs_case *each = cases; each < cases + COUNT_OF(cases); each++) {
        const double baseline = scalar_seconds_in(each->alphabet, each->length);
        for (each->path = 0; each->path <= vector_best(); each->path++) {
            const measurement run = measure_work(each->work, each);
            printf("%-26s %-9s %9.3f %9.1f %6.1fx %6.1f", each->name, vector_name(each->path),
                   run.value * 1e9, baseline * 1e9, baseline / run.value, run.megabytes);
            if (each->path == vector_best()) {
                printf("  %.0fx %s", each->target,
                       verdict_on(baseline / run.value >= each->target));
            }
            putchar('\n');
        }
    }
}
