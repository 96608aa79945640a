/* The baseline that the benchmark prints beside its figures: the plain scalar bit-parallel LCS,
 * one pair at a time. A baseline in seconds is an estimate: the time of that loop for one pair,
 * times the pairs that a plain program would compare. */
#ifndef TESTS_BENCH_BASELINE_H
#define TESTS_BENCH_BASELINE_H

#include <fcidc/code.h>

enum { SAMPLE_WORDS = 4096 };

/* The same SAMPLE_WORDS random words in every run. */
void sample_words(const fcidc_alphabet *alphabet, unsigned length, uint64_t *words);

/* The sum of LCS(a, others[i]). */
uint64_t scalar_lcs_sum(const fcidc_alphabet *alphabet, uint64_t a, const uint64_t *others,
                        size_t count, unsigned length);

/* The seconds that the loop takes for a pair of words of a length, measured now. */
double scalar_seconds_in(const fcidc_alphabet *alphabet, unsigned length);
double scalar_seconds(unsigned length);

/* The unordered pairs of messages that have different values. */
double differing_pairs(const fcidc_function *function);

#endif
