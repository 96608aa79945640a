#ifndef APP_CLASS_BYTES_H
#define APP_CLASS_BYTES_H

#include <stdbool.h>
#include <string.h>

/* For noticing that a struct may have changed, where it does no harm if only its padding has. */
static inline bool same_bytes(const void *a, const void *b, size_t size)
{
    return memcmp(a, b, size) == 0;
}

#endif
