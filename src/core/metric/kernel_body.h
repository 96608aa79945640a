/* The kernel, written once. Each kernel_PATH.c includes this after it has defined
 *
 *     KERNEL, TARGET          the name of its lcs_kernel, and its function attribute
 *     vector                  a GNU vector of 64-bit integers
 *     step(state, match, w)   lcs_step in each lane of w bytes
 *     count_ones(v, w)        the population count of each lane
 *     narrow(a, b, w)         the low halves of the lanes of a, then of b
 *
 * The lane width w is a constant wherever these are inlined. */
#include "core/base/number.h"
#include "core/metric/bits.h"

#include <string.h>

#define INLINE TARGET ALWAYS_INLINE
#define UNROLLED _Pragma("GCC unroll 8")

/* Calls `function` with the narrowest lane that holds `length` bits as its last argument. */
#define WITH_WIDTH(length, function, ...)                                                          \
    ((length) <= 16   ? function(__VA_ARGS__, 2)                                                   \
     : (length) <= 32 ? function(__VA_ARGS__, 4)                                                   \
                      : function(__VA_ARGS__, 8))

/* A step waits for the one before, so this many vectors advance side by side. */
enum { GROUP = 8, VECTOR_WORDS = sizeof(vector) / sizeof(uint64_t) };

INLINE size_t group_words(unsigned width)
{
    return GROUP * sizeof(vector) / width;
}

INLINE vector load(const void *from)
{
    vector loaded;
    memcpy(&loaded, from, sizeof loaded);
    return loaded;
}

/* `bits` in every lane. */
INLINE vector spread(uint64_t bits, unsigned width)
{
    return (vector){0} + bits * (UINT64_MAX / bits_mask(8 * width));
}

INLINE vector load_words(const uint64_t *words, unsigned width)
{
    if (width == 8) {
        return load(words);
    }
    const vector first = narrow(load(words), load(words + VECTOR_WORDS), 8);
    if (width == 4) {
        return first;
    }
    return narrow(first, narrow(load(words + 2 * VECTOR_WORDS), load(words + 3 * VECTOR_WORDS), 8),
                  4);
}

INLINE vector swap_bits(vector bits, uint64_t mask, unsigned shift)
{
    return (bits & mask) << shift | (bits >> shift & mask);
}

INLINE vector reverse_lanes(vector bits, unsigned width)
{
    UNROLLED
    for (unsigned shift = 1; shift < 64; shift *= 2) {
        if (shift < 8 * width) {
            bits = swap_bits(bits, UINT64_MAX / (bits_mask(shift) + 2), shift);
        }
    }
    return bits;
}

INLINE void group_step(vector *state, const vector *match, unsigned width)
{
    UNROLLED
    for (unsigned v = 0; v < GROUP; v++) {
        state[v] = step(state[v], match[v], width);
    }
}

INLINE void group_copy(vector *to, const vector *from)
{
    UNROLLED
    for (unsigned v = 0; v < GROUP; v++) {
        to[v] = from[v];
    }
}

INLINE void group_start(vector *state)
{
    UNROLLED
    for (unsigned v = 0; v < GROUP; v++) {
        state[v] = ~(vector){0};
    }
}

/* The ones in each lane of `width` vectors, as one vector of bytes. */
INLINE vector count_to_bytes(const vector *state, unsigned width)
{
    vector counts[GROUP];
    UNROLLED
    for (unsigned v = 0; v < GROUP; v++) {
        counts[v] = count_ones(state[v % width], width);
    }
    if (width == 8) {
        counts[0] = narrow(counts[0], counts[1], 8);
        counts[1] = narrow(counts[2], counts[3], 8);
        counts[2] = narrow(counts[4], counts[5], 8);
        counts[3] = narrow(counts[6], counts[7], 8);
    }
    if (width >= 4) {
        counts[0] = narrow(counts[0], counts[1], 4);
        counts[1] = narrow(counts[2], counts[3], 4);
    }
    return narrow(counts[0], counts[1], 2);
}

INLINE void group_store_lengths(const vector *state, uint8_t *lcs, unsigned width)
{
    UNROLLED
    for (unsigned v = 0; v < GROUP; v += width) {
        const vector zeros = spread(8 * width, 1) - count_to_bytes(state + v, width);
        memcpy(lcs + v / width * sizeof zeros, &zeros, sizeof zeros);
    }
}

INLINE void fill_lanes(lcs_panel *panel, const uint64_t *words, unsigned width)
{
    const vector all = spread(bits_mask(panel->length), width);
    const unsigned unused = 8 * width - MAX_OF(panel->length, 1);
    for (size_t v = 0; v < PANEL_WORDS * width / sizeof(vector); v++) {
        const vector lanes = load_words(words + v * (sizeof(vector) / width), width);
        const vector ones = reverse_lanes(lanes, width) >> unused & all;
        ((vector *)panel->match[0])[v] = ones ^ all;
        ((vector *)panel->match[1])[v] = ones;
    }
}

TARGET static void fill(lcs_panel *panel, const uint64_t *words)
{
    WITH_WIDTH(panel->length, fill_lanes, panel, words);
}

/* The bits that row i does not share with the row before it. */
INLINE unsigned fresh_bits(const uint64_t *rows, size_t i, unsigned length)
{
    return i == 0 ? length : bits_width(rows[i] ^ rows[i - 1]);
}

INLINE void read_rows(const lcs_panel *panel, const uint64_t *rows, size_t count,
                      uint8_t lcs[][PANEL_WORDS], unsigned width)
{
    const unsigned length = panel->length;
    unsigned fewest = length;
    for (size_t i = 1; i < count; i++) {
        fewest = MIN_OF(fewest, fresh_bits(rows, i, length));
    }
    vector saved[FCIDC_MAX_LENGTH + 1][GROUP]; /* by the number of bits still to read */
    group_start(saved[length]);
    for (size_t first = 0; first < PANEL_WORDS; first += group_words(width)) {
        const vector *const zeros = (const vector *)panel->match[0] + first * width / sizeof *zeros;
        const size_t to_ones = PANEL_WORDS / VECTOR_WORDS;
        for (size_t i = 0; i < count; i++) {
            const uint64_t text = rows[i];
            unsigned left = fresh_bits(rows, i, length);
            vector state[GROUP];
            group_copy(state, saved[left]);
            while (left > fewest) {
                left--;
                group_step(state, zeros + (text >> left & 1) * to_ones, width);
                group_copy(saved[left], state);
            }
            while (left > 0) {
                left--;
                group_step(state, zeros + (text >> left & 1) * to_ones, width);
            }
            group_store_lengths(state, lcs[i] + first, width);
        }
    }
}

TARGET static void rows_against(const lcs_panel *panel, const uint64_t *rows, size_t count,
                                uint8_t lcs[][PANEL_WORDS])
{
    WITH_WIDTH(panel->length, read_rows, panel, rows, count, lcs);
}

/* Reads both words from the right, as fcidc_lcs does, so that nothing is reversed. */
INLINE void read_group(const fcidc_word text[2], const uint64_t *words, unsigned length,
                       uint8_t *lcs, unsigned width)
{
    vector match[2][GROUP];
    UNROLLED
    for (unsigned v = 0; v < GROUP; v++) {
        match[1][v] = load_words(words + v * (sizeof(vector) / width), width);
        match[0][v] = match[1][v] ^ spread(bits_mask(length), width);
    }
    vector state[GROUP];
    group_start(state);
    for (unsigned part = 0; part < 2; part++) {
        uint64_t bits = text[part].bits;
        for (unsigned left = text[part].length; left > 0; left--, bits >>= 1) {
            group_step(state, match[bits & 1], width);
        }
    }
    group_store_lengths(state, lcs, width);
}

INLINE void read_many(const fcidc_word text[2], const uint64_t *others, unsigned length,
                      size_t count, uint8_t *lcs, unsigned width)
{
    const size_t group = group_words(width);
    size_t done = 0;
    for (; count - done >= group; done += group) {
        read_group(text, others + done, length, lcs + done, width);
    }
    if (done < count) {
        uint64_t padded[PANEL_WORDS];
        uint8_t lengths[PANEL_WORDS];
        memset(padded, 0, group * sizeof *others);
        memcpy(padded, others + done, (count - done) * sizeof *others);
        read_group(text, padded, length, lengths, width);
        memcpy(lcs + done, lengths, count - done);
    }
}

TARGET static void many(const fcidc_word text[2], const uint64_t *others, unsigned length,
                        size_t count, uint8_t *lcs)
{
    WITH_WIDTH(length, read_many, text, others, length, count, lcs);
}

const lcs_kernel KERNEL = {fill, rows_against, many};
