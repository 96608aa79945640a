/* Sixteen symbols or characters at once, in whatever vectors the compiler has. */
#ifndef CORE_SEQUENCE_LANES_H
#define CORE_SEQUENCE_LANES_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

enum { LANES = 16 };

typedef uint8_t lanes __attribute__((vector_size(LANES)));

static inline lanes lanes_load(const void *bytes)
{
    lanes loaded;
    memcpy(&loaded, bytes, LANES);
    return loaded;
}

/* The sum of the lanes. */
static inline uint32_t lanes_sum(lanes bytes)
{
    const uint64_t even = 0x00ff00ff00ff00ff;
    uint64_t halves[2];
    memcpy(halves, &bytes, LANES);
    const uint64_t pairs =
        (halves[0] & even) + (halves[0] >> 8 & even) + (halves[1] & even) + (halves[1] >> 8 & even);
    return (uint32_t)(pairs * 0x0001000100010001 >> 48);
}

/* Where the block after that at `at` starts, in `length` ≥ LANES bytes: the last one overlaps. */
static inline size_t lanes_next(size_t at, size_t length)
{
    return at + LANES < length && at + LANES > length - LANES ? length - LANES : at + LANES;
}

#endif
