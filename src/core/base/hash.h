/* A hash table with linear probing, which finds entries by their keys. The caller keeps the entries
 * in arrays of its own and numbers them from 1. The table is an array of slots, each 0 or such a
 * number, so all zeros is empty. It is all inline, so that keys of a fixed size cost no call. */
#ifndef CORE_BASE_HASH_H
#define CORE_BASE_HASH_H

#include "core/base/bit_ops.h"

#include <string.h>

/* Keys are compared as bytes, so they must have no padding. */
typedef struct {
    const void *bytes;
    size_t size; /* a multiple of 8 */
} hash_key;

/* The key of entry `number`. */
typedef hash_key hash_key_of(const void *user, uint32_t number);

/* Where the search for a key starts among `size` ≤ 2^32 slots. Scaling saves a division. */
static inline size_t hash_home(hash_key key, size_t size)
{
    uint64_t hash = 0;
    for (size_t at = 0; at < key.size; at += sizeof hash) {
        uint64_t part = 0;
        memcpy(&part, (const char *)key.bytes + at, sizeof part);
        hash = bits_hash(hash ^ hash >> 32 ^ part);
    }
    return (size_t)((hash >> 32) * size >> 32);
}

/* The slot with the number of the key's entry, or else the empty slot where the caller may put it.
 * At least one of the slots must be empty. */
static inline uint32_t *hash_find(uint32_t *slots, size_t size, hash_key key, hash_key_of *key_of,
                                  const void *user)
{
    size_t at = hash_home(key, size);
    for (; slots[at] != 0; at = at + 1 < size ? at + 1 : 0) {
        const hash_key held = key_of(user, slots[at]);
        if (held.size == key.size && memcmp(held.bytes, key.bytes, key.size) == 0) {
            break;
        }
    }
    return &slots[at];
}

#endif
