#include "bench/baseline.h"

#include "bench/measure.h"
#include "core/metric/bits.h"

void sample_words(unsigned length, uint64_t *words)
{
    fcidc_random random = {length};
    for (size_t i = 0; i < SAMPLE_WORDS; i++) {
        words[i] = fcidc_random_next(&random) & bits_mask(length);
    }
}

/* Written out here, so that tuning the library cannot move the yardstick. */
#if defined(__x86_64__)
__attribute__((target("popcnt")))
#endif
uint64_t
scalar_lcs_sum(uint64_t a, const uint64_t *others, size_t count, unsigned length)
{
    const uint64_t match[2] = {~a & bits_mask(length), a};
    uint64_t sum = 0;
    for (size_t i = 0; i < count; i++) {
        uint64_t state = UINT64_MAX;
        uint64_t text = others[i];
        for (unsigned left = length; left > 0; left--, text >>= 1) {
            const uint64_t matched = state & match[text & 1];
            state = (state + matched) | (state - matched);
        }
        sum += (uint64_t)__builtin_popcountll(~state);
    }
    return sum;
}

static double time_scalar(const void *argument)
{
    enum { ROWS = 256 };
    const unsigned length = *(const unsigned *)argument;
    uint64_t words[SAMPLE_WORDS];
    sample_words(length, words);
    uint64_t sum = 0;
    const double start = cpu_clock();
    for (size_t i = 0; i < ROWS; i++) {
        sum += scalar_lcs_sum(words[i], words, SAMPLE_WORDS, length);
    }
    const double seconds = cpu_clock() - start;
    insist(sum > 0, "the scalar loop");
    return seconds / (ROWS * SAMPLE_WORDS);
}

double scalar_seconds(unsigned length)
{
    return measure_work(time_scalar, &length).value;
}

double differing_pairs(const fcidc_function *function)
{
    double pairs = 0;
    double earlier = 0;
    for (uint32_t value = 0; value < fcidc_function_value_count(function); value++) {
        uint32_t size = 0;
        fcidc_function_class(function, value, &size);
        pairs += earlier * size;
        earlier += size;
    }
    return pairs;
}
