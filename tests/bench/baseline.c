#include "bench/baseline.h"

#include "bench/measure.h"
#include "core/metric/bits.h"
#include "core/metric/vector.h"

void sample_words(const fcidc_alphabet *alphabet, unsigned length, uint64_t *words)
{
    fcidc_random random = {length};
    for (size_t i = 0; i < SAMPLE_WORDS; i++) {
        words[i] = fcidc_random_next(&random) & bits_mask(length * alphabet->width);
    }
}

/* Written out here, so that tuning the library cannot move the yardstick. */
ALWAYS_INLINE uint64_t scalar_loop(unsigned width, uint64_t a, const uint64_t *others, size_t count,
                                   unsigned length)
{
    uint64_t match[FCIDC_MAX_SYMBOLS] = {0};
    for (unsigned i = 0; i < length; i++) {
        match[a >> i * width & bits_mask(width)] |= UINT64_C(1) << i;
    }
    uint64_t sum = 0;
    for (size_t i = 0; i < count; i++) {
        uint64_t state = UINT64_MAX;
        uint64_t text = others[i];
        for (unsigned left = length; left > 0; left--, text >>= width) {
            const uint64_t matched = state & match[text & bits_mask(width)];
            state = (state + matched) | (state - matched);
        }
        sum += (uint64_t)__builtin_popcountll(~state);
    }
    return sum;
}

#if defined(__x86_64__)
__attribute__((target("popcnt")))
#endif
uint64_t
scalar_lcs_sum(const fcidc_alphabet *alphabet, uint64_t a, const uint64_t *others, size_t count,
               unsigned length)
{
    return alphabet->width == 1 ? scalar_loop(1, a, others, count, length)
                                : scalar_loop(2, a, others, count, length);
}

typedef struct {
    const fcidc_alphabet *alphabet;
    unsigned length;
} word_shape;

static double time_scalar(const void *argument)
{
    enum { ROWS = 256 };
    const word_shape *shape = argument;
    uint64_t words[SAMPLE_WORDS];
    sample_words(shape->alphabet, shape->length, words);
    uint64_t sum = 0;
    const double start = cpu_clock();
    for (size_t i = 0; i < ROWS; i++) {
        sum += scalar_lcs_sum(shape->alphabet, words[i], words, SAMPLE_WORDS, shape->length);
    }
    const double seconds = cpu_clock() - start;
    insist(sum > 0, "the scalar loop");
    return seconds / (ROWS * SAMPLE_WORDS);
}

double scalar_seconds_in(const fcidc_alphabet *alphabet, unsigned length)
{
    return measure_work(time_scalar, &(word_shape){alphabet, length}).value;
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

double scalar_seconds(unsigned length)
{
    return scalar_seconds_in(&fcidc_binary, length);
}
