/* GNU vectors of 16 bytes, which gcc and clang turn into NEON, SSE2 or whatever the target has. */
#include "core/metric/batch.h"

#define KERNEL kernel_portable
#define TARGET

#define VECTOR_OF(type, bytes) type __attribute__((vector_size(bytes)))

typedef VECTOR_OF(uint64_t, 16) vector;
typedef VECTOR_OF(uint32_t, 16) lanes32;
typedef VECTOR_OF(uint16_t, 16) lanes16;
typedef VECTOR_OF(uint8_t, 16) lanes8;

ALWAYS_INLINE vector keep(vector sum, vector a, vector b)
{
    return sum | (a ^ b);
}

ALWAYS_INLINE vector count_ones(vector bits, unsigned width)
{
    bits -= bits >> 1 & 0x5555555555555555;
    bits = (bits & 0x3333333333333333) + (bits >> 2 & 0x3333333333333333);
    bits = (bits + (bits >> 4)) & 0x0f0f0f0f0f0f0f0f;
    bits += bits >> 8;
    if (width == 2) {
        return bits & 0x00ff00ff00ff00ff;
    }
    bits += bits >> 16;
    return width == 4 ? bits & 0x000000ff000000ff : (bits + (bits >> 32)) & 0xff;
}

ALWAYS_INLINE vector narrow(vector a, vector b, unsigned width)
{
    const union {
        vector halves[2];
        VECTOR_OF(uint64_t, 32) of64;
        VECTOR_OF(uint32_t, 32) of32;
        VECTOR_OF(uint16_t, 32) of16;
    } both = {{a, b}};
    return width == 2   ? (vector) __builtin_convertvector(both.of16, lanes8)
           : width == 4 ? (vector) __builtin_convertvector(both.of32, lanes16)
                        : (vector) __builtin_convertvector(both.of64, lanes32);
}

#include "core/metric/kernel_body.h"
