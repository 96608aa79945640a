/* Each section prints one table of figures. */
#ifndef TESTS_BENCH_SECTIONS_H
#define TESTS_BENCH_SECTIONS_H

#include <stdbool.h>

typedef struct {
    const char *program; /* the fcidc to time */
    unsigned threads;
} bench_options;

void bench_lcs(const bench_options *options);
void bench_heatmap(const bench_options *options);
void bench_commands(const bench_options *options);
void bench_greedy(const bench_options *options);
void bench_dna(const bench_options *options);
void bench_hamming(const bench_options *options);
void bench_rule(const bench_options *options);
void bench_strands(const bench_options *options);
void bench_growth(const bench_options *options);
void bench_slowest(const bench_options *options);

static inline const char *verdict_on(bool met)
{
    return met ? "met" : "MISSED";
}

#endif
