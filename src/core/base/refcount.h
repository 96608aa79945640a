/* The count inside an immutable handle that threads share. */
#ifndef CORE_BASE_REFCOUNT_H
#define CORE_BASE_REFCOUNT_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/* Must be the handle's first member. It counts references beyond the first, so calloc sets it. */
typedef struct {
    atomic_size_t extra;
} refcount;

/* The count is the one part of a const handle that changes. */
static inline void *refcount_retain(const void *handle)
{
    refcount *count = (refcount *)handle;
    if (count != NULL) {
        atomic_fetch_add(&count->extra, 1);
    }
    return count;
}

/* A shallow copy of a handle, with one reference; NULL if memory runs out. */
static inline void *refcount_copy(const void *handle, size_t size)
{
    char *const copy = calloc(1, size);
    if (copy != NULL) {
        memcpy(copy + sizeof(refcount), (const char *)handle + sizeof(refcount),
               size - sizeof(refcount));
    }
    return copy;
}

/* True if the caller held the last reference and must free the handle. */
static inline bool refcount_release(void *handle)
{
    refcount *count = handle;
    return count != NULL && atomic_fetch_sub(&count->extra, 1) == 0;
}

#endif
