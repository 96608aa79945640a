#include "core/metric/batch.h"

#if defined(__x86_64__)
#include <immintrin.h>

#define KERNEL kernel_avx512
#define TARGET TARGET_AVX512

typedef uint64_t vector __attribute__((vector_size(64)));

TARGET ALWAYS_INLINE vector keep(vector sum, vector a, vector b)
{
    enum { FIRST_XOR_SECOND_OR_THIRD = 0xbe };
    return (vector)_mm512_ternarylogic_epi64((__m512i)a, (__m512i)b, (__m512i)sum,
                                             FIRST_XOR_SECOND_OR_THIRD);
}

TARGET ALWAYS_INLINE vector count_ones(vector bits, unsigned width)
{
    return (vector)(width == 2   ? _mm512_popcnt_epi16((__m512i)bits)
                    : width == 4 ? _mm512_popcnt_epi32((__m512i)bits)
                                 : _mm512_popcnt_epi64((__m512i)bits));
}

TARGET ALWAYS_INLINE vector narrow(vector a, vector b, unsigned width)
{
    /* Byte numbers: those of the low halves in the first 16 bytes, and 16 more for each word on. */
    const uint64_t first = width == 2   ? 0x0e0c0a0806040200
                           : width == 4 ? 0x0d0c090805040100
                                        : 0x0b0a090803020100;
    const vector bytes = first + (vector){0, 1, 2, 3, 4, 5, 6, 7} * 0x1010101010101010;
    return (vector)_mm512_permutex2var_epi8((__m512i)a, (__m512i)bytes, (__m512i)b);
}

#define HAS_LOOK_UP
TARGET ALWAYS_INLINE vector look_up(vector low, vector high, vector bytes)
{
    return (vector)_mm512_permutex2var_epi8((__m512i)low, (__m512i)bytes, (__m512i)high);
}

#include "core/metric/kernel_body.h"
#endif
