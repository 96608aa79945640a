/* Vector code, chosen at run time. The default build assumes nothing about the processor. */
#ifndef CORE_METRIC_VECTOR_H
#define CORE_METRIC_VECTOR_H

/* A path is a set of vector instructions. A processor that has one has all those before it. */
typedef enum { VECTOR_PORTABLE, VECTOR_AVX2, VECTOR_AVX512, VECTOR_PATHS } vector_path;

vector_path vector_best(void);

#if defined(__x86_64__)
#define TARGET_AVX2 __attribute__((target("avx2")))
#define TARGET_AVX512                                                                              \
    __attribute__((target("avx512f,avx512bw,avx512vl,avx512vbmi,avx512bitalg,avx512vpopcntdq")))
#else
#define TARGET_AVX2
#define TARGET_AVX512
#endif

/* Before version 12, gcc does not vectorise loops at -O2. */
#if !defined(__clang__) && __GNUC__ < 12
#define VECTORISED __attribute__((optimize("tree-vectorize")))
#else
#define VECTORISED
#endif

#define ALWAYS_INLINE __attribute__((always_inline)) static inline

/* Compiles `body`, an ALWAYS_INLINE function of plain loops, once for each path, and defines the
 * array `body`_on[path]. `parameters` and `arguments` are lists in parentheses. */
/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define FOR_EACH_PATH(body, parameters, arguments)                                                 \
    VECTORISED static void body##_portable parameters                                              \
    {                                                                                              \
        body arguments;                                                                            \
    }                                                                                              \
    TARGET_AVX2 VECTORISED static void body##_avx2 parameters                                      \
    {                                                                                              \
        body arguments;                                                                            \
    }                                                                                              \
    TARGET_AVX512 VECTORISED static void body##_avx512 parameters                                  \
    {                                                                                              \
        body arguments;                                                                            \
    }                                                                                              \
    static void(*const body##_on[VECTOR_PATHS])                                                    \
        parameters = {body##_portable, body##_avx2, body##_avx512}
/* NOLINTEND(bugprone-macro-parentheses) */

#endif
