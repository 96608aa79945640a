/* A seeded permutation. */
#ifndef CORE_BASE_SHUFFLE_H
#define CORE_BASE_SHUFFLE_H

#include <fcidc/base.h>

/* Writes 0 … count − 1 in a uniformly random order. */
static inline void shuffled_numbers(uint32_t *numbers, size_t count, fcidc_random *random)
{
    for (size_t i = 0; i < count; i++) {
        const uint64_t drawn = fcidc_random_below(random, i + 1);
        numbers[i] = drawn < i ? numbers[drawn] : 0;
        numbers[drawn] = (uint32_t)i;
    }
}

#endif
