#include "core/metric/batch.h"

#if defined(__x86_64__)
#include <immintrin.h>

#define KERNEL kernel_avx2
#define TARGET TARGET_AVX2

typedef uint64_t vector __attribute__((vector_size(32)));

TARGET ALWAYS_INLINE vector keep(vector sum, vector a, vector b)
{
    return sum | (a ^ b);
}

TARGET ALWAYS_INLINE vector count_ones(vector bits, unsigned width)
{
    const uint64_t nibbles = 0x0f0f0f0f0f0f0f0f;
    const __m256i ones_in =
        _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
    const __m256i bytes =
        _mm256_add_epi8(_mm256_shuffle_epi8(ones_in, (__m256i)(bits & nibbles)),
                        _mm256_shuffle_epi8(ones_in, (__m256i)(bits >> 4 & nibbles)));
    if (width == 8) {
        return (vector)_mm256_sad_epu8(bytes, _mm256_setzero_si256());
    }
    const __m256i pairs = _mm256_maddubs_epi16(bytes, _mm256_set1_epi8(1));
    return (vector)(width == 2 ? pairs : _mm256_madd_epi16(pairs, _mm256_set1_epi16(1)));
}

/* Lanes narrower than 8 bytes hold numbers that fit in their low halves. */
TARGET ALWAYS_INLINE vector narrow(vector a, vector b, unsigned width)
{
    const __m256i mixed =
        width == 2   ? _mm256_packus_epi16((__m256i)a, (__m256i)b)
        : width == 4 ? _mm256_packus_epi32((__m256i)a, (__m256i)b)
                     : (__m256i)_mm256_shuffle_ps((__m256)a, (__m256)b, _MM_SHUFFLE(2, 0, 2, 0));
    return (vector)_mm256_permute4x64_epi64(mixed, _MM_SHUFFLE(3, 1, 2, 0));
}

#include "core/metric/kernel_body.h"
#endif
