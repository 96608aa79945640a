#include "fuzz/scarce.h"

#include <errno.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

static atomic_long requests, unfreed, doomed;

void scarce_start(long failing)
{
    requests = 0;
    unfreed = 0;
    doomed = failing;
}

scarce_count scarce_stop(void)
{
    doomed = 0;
    return (scarce_count){requests, unfreed};
}

static bool granted(void)
{
    if (++requests != doomed) {
        return true;
    }
    errno = ENOMEM;
    return false;
}

static void *counted(void *block)
{
    unfreed += block != NULL;
    return block;
}

/* The linker chooses these names. NOLINTBEGIN(bugprone-reserved-identifier) */
#define WRAP(type, name, parameters)                                                               \
    type __real_##name parameters;                                                                 \
    type __wrap_##name parameters;                                                                 \
    type __wrap_##name parameters

WRAP(void *, malloc, (size_t size))
{
    return granted() ? counted(__real_malloc(size)) : NULL;
}

WRAP(void *, calloc, (size_t count, size_t size))
{
    return granted() ? counted(__real_calloc(count, size)) : NULL;
}

WRAP(void *, aligned_alloc, (size_t alignment, size_t size))
{
    return granted() ? counted(__real_aligned_alloc(alignment, size)) : NULL;
}

WRAP(void *, realloc, (void *block, size_t size))
{
    const bool fresh = block == NULL;
    void *moved = granted() ? __real_realloc(block, size) : NULL;
    return fresh ? counted(moved) : moved;
}

WRAP(char *, strdup, (const char *text))
{
    return granted() ? counted(__real_strdup(text)) : NULL;
}

WRAP(char *, strndup, (const char *text, size_t size))
{
    return granted() ? counted(__real_strndup(text, size)) : NULL;
}

WRAP(void, free, (void *block))
{
    unfreed -= block != NULL;
    __real_free(block);
}
/* NOLINTEND(bugprone-reserved-identifier) */
