/* References to the core's handles. A struct that begins with them can be copied as plain bytes,
 * between threads or into the undo history, and then retained in one call. */
#ifndef APP_STATE_REFERENCES_H
#define APP_STATE_REFERENCES_H

#include "core/base/refcount.h"

#include <fcidc/codec.h>
#include <fcidc/greedy.h>

#include <string.h>

typedef struct {
    refcount references;
    fcidc_scheme *scheme;
} shared_scheme;

typedef struct {
    fcidc_function *function;
    fcidc_code *code;
    fcidc_matrix *matrix;
    fcidc_frame *frame;
    shared_scheme *scheme;
    fcidc_codec *codec;
} references;

/* Drops the references and sets them to NULL. */
void references_release(references *handles);

/* Overwrites `to` with `from`: two distinct structs of `size` bytes that begin with a `references`.
 */
void references_assign(void *to, const void *from, size_t size);

/* For noticing that a struct may have changed, where it does no harm if only its padding has. */
static inline bool same_bytes(const void *a, const void *b, size_t size)
{
    return memcmp(a, b, size) == 0;
}

#endif
