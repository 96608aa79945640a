/* Small operations on 64-bit integers. */
#ifndef CORE_BASE_BIT_OPS_H
#define CORE_BASE_BIT_OPS_H

#include <stdint.h>

/* The `count` low bits, for a count of 0 … 64. */
static inline uint64_t bits_mask(unsigned count)
{
    return count < 64 ? (UINT64_C(1) << count) - 1 : UINT64_MAX;
}

/* The number of ones. */
static inline unsigned bits_count(uint64_t bits)
{
#if defined(__x86_64__) && !defined(__POPCNT__)
    /* Here the builtin would be a library call. */
    bits -= bits >> 1 & 0x5555555555555555;
    bits = (bits & 0x3333333333333333) + (bits >> 2 & 0x3333333333333333);
    return (unsigned)(((bits + (bits >> 4)) & 0x0f0f0f0f0f0f0f0f) * 0x0101010101010101 >> 56);
#else
    return (unsigned)__builtin_popcountll(bits);
#endif
}

/* The place of the lowest one; `bits` must not be 0. */
static inline unsigned bits_lowest(uint64_t bits)
{
    return (unsigned)__builtin_ctzll(bits);
}

/* The fewest bits that can hold the number; 0 for 0. */
static inline unsigned bits_width(uint64_t bits)
{
    return bits == 0 ? 0 : 64 - (unsigned)__builtin_clzll(bits);
}

/* Fibonacci hashing: the factor is 2^64 over the golden ratio. Use the high bits of the result. */
static inline uint64_t bits_hash(uint64_t key)
{
    return key * UINT64_C(0x9e3779b97f4a7c15);
}

/* The sum, or UINT64_MAX if it is more. */
static inline uint64_t bits_add_saturating(uint64_t a, uint64_t b)
{
    return a + b < a ? UINT64_MAX : a + b;
}

#endif
