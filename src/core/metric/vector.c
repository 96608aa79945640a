#include "core/metric/vector.h"

vector_path vector_best(void)
{
#if defined(__x86_64__)
    if (__builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl") &&
        __builtin_cpu_supports("avx512vbmi") && __builtin_cpu_supports("avx512bitalg") &&
        __builtin_cpu_supports("avx512vpopcntdq")) {
        return VECTOR_AVX512;
    }
    if (__builtin_cpu_supports("avx2")) {
        return VECTOR_AVX2;
    }
#endif
    return VECTOR_PORTABLE;
}
