/* The names of the vector paths, for reports. */
#ifndef TESTS_SUPPORT_VECTOR_NAME_H
#define TESTS_SUPPORT_VECTOR_NAME_H

#include "core/metric/vector.h"

static inline const char *vector_name(vector_path path)
{
    static const char *const names[VECTOR_PATHS] = {"portable", "AVX2", "AVX-512"};
    return names[path];
}

#endif
