/* Counts past 2^64: one row can reject that many candidates. */
#ifndef CORE_CONSTRUCT_WIDE_H
#define CORE_CONSTRUCT_WIDE_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint64_t high, low;
} wide;

#define WIDE_MAX ((wide){UINT64_MAX, UINT64_MAX})

static inline wide wide_of(uint64_t value)
{
    return (wide){0, value};
}

static inline wide wide_plus(wide a, uint64_t b)
{
    return (wide){a.high + (a.low + b < b), a.low + b};
}

static inline bool wide_less(wide a, wide b)
{
    return a.high != b.high ? a.high < b.high : a.low < b.low;
}

/* a − b, or 0 if b is greater. */
static inline wide wide_minus(wide a, wide b)
{
    return wide_less(a, b) ? wide_of(0) : (wide){a.high - b.high - (a.low < b.low), a.low - b.low};
}

static inline uint64_t wide_clamped(wide a)
{
    return a.high > 0 ? UINT64_MAX : a.low;
}

#endif
