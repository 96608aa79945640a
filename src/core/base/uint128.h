/* Counts past 2^64: one row can reject that many candidates. */
#ifndef CORE_BASE_UINT128_H
#define CORE_BASE_UINT128_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint64_t high, low;
} uint128;

#define UINT128_MAX ((uint128){UINT64_MAX, UINT64_MAX})

static inline uint128 uint128_of(uint64_t value)
{
    return (uint128){0, value};
}

static inline uint128 uint128_plus(uint128 a, uint64_t b)
{
    return (uint128){a.high + (a.low + b < b), a.low + b};
}

static inline bool uint128_less(uint128 a, uint128 b)
{
    return a.high != b.high ? a.high < b.high : a.low < b.low;
}

/* a − b, or 0 if b is greater. */
static inline uint128 uint128_minus(uint128 a, uint128 b)
{
    return uint128_less(a, b) ? uint128_of(0)
                              : (uint128){a.high - b.high - (a.low < b.low), a.low - b.low};
}

static inline uint64_t uint128_clamped(uint128 a)
{
    return a.high > 0 ? UINT64_MAX : a.low;
}

#endif
