/* Sets of small numbers, as arrays of 64-bit limbs whose length the caller keeps. */
#ifndef CORE_BASE_BITSET_H
#define CORE_BASE_BITSET_H

#include "core/base/bit_ops.h"

#include <stdbool.h>
#include <stddef.h>

enum { BITSET_LIMB_BITS = 64 };
#define BITSET_END SIZE_MAX

#define BITSET_FOR_EACH(member, set, limbs)                                                        \
    for (size_t member = bitset_next(set, limbs, 0); (member) != BITSET_END;                       \
         (member) = bitset_next(set, limbs, (member) + 1))

static inline size_t bitset_limbs(size_t size)
{
    return (size + 63) / 64;
}

static inline bool bitset_has(const uint64_t *set, size_t member)
{
    return (set[member / 64] >> member % 64 & 1) != 0;
}

static inline void bitset_add(uint64_t *set, size_t member)
{
    set[member / 64] |= (uint64_t)1 << member % 64;
}

static inline void bitset_remove(uint64_t *set, size_t member)
{
    set[member / 64] &= ~((uint64_t)1 << member % 64);
}

/* Adds 0 … size − 1. */
static inline void bitset_fill(uint64_t *set, size_t size)
{
    for (size_t member = 0; member < size; member++) {
        bitset_add(set, member);
    }
}

/* The least member from `from` on, or BITSET_END. */
static inline size_t bitset_next(const uint64_t *set, size_t limbs, size_t from)
{
    uint64_t wanted = UINT64_MAX << from % 64;
    for (size_t limb = from / 64; limb < limbs; limb++, wanted = UINT64_MAX) {
        if ((set[limb] & wanted) != 0) {
            return limb * 64 + bits_lowest(set[limb] & wanted);
        }
    }
    return BITSET_END;
}

/* The size of a ∩ b. */
static inline size_t bitset_count_common(const uint64_t *a, const uint64_t *b, size_t limbs)
{
    size_t count = 0;
    for (size_t limb = 0; limb < limbs; limb++) {
        count += bits_count(a[limb] & b[limb]);
    }
    return count;
}

static inline size_t bitset_count(const uint64_t *set, size_t limbs)
{
    return bitset_count_common(set, set, limbs);
}

/* Whether a ⊆ b. */
static inline bool bitset_within(const uint64_t *a, const uint64_t *b, size_t limbs)
{
    for (size_t limb = 0; limb < limbs; limb++) {
        if ((a[limb] & ~b[limb]) != 0) {
            return false;
        }
    }
    return true;
}

/* Whether a and b have a member in common. */
static inline bool bitset_meet(const uint64_t *a, const uint64_t *b, size_t limbs)
{
    uint64_t common = 0;
    for (size_t limb = 0; limb < limbs; limb++) {
        common |= a[limb] & b[limb];
    }
    return common != 0;
}

/* The two sets must not overlap in memory. */
static inline void bitset_unite(uint64_t *restrict into, const uint64_t *restrict other,
                                size_t limbs)
{
    enum { GROUP = 4 }; /* a fixed count, which compilers turn into vector code even at -O2 */
    size_t limb = 0;
    for (; limb + GROUP <= limbs; limb += GROUP) {
        for (size_t i = 0; i < GROUP; i++) {
            into[limb + i] |= other[limb + i];
        }
    }
    for (; limb < limbs; limb++) {
        into[limb] |= other[limb];
    }
}

static inline void bitset_intersect(uint64_t *into, const uint64_t *other, size_t limbs)
{
    for (size_t limb = 0; limb < limbs; limb++) {
        into[limb] &= other[limb];
    }
}

/* into = a ∖ b; `into` may be `a`. */
static inline void bitset_subtract(uint64_t *into, const uint64_t *a, const uint64_t *b,
                                   size_t limbs)
{
    for (size_t limb = 0; limb < limbs; limb++) {
        into[limb] = a[limb] & ~b[limb];
    }
}

#endif
