/* The kernel, written once. Each kernel_PATH.c includes this after it has defined
 *
 *     KERNEL, TARGET          the name of its lcs_kernels, and its function attribute
 *     vector                  a GNU vector of 64-bit integers
 *     keep(sum, a, b)         sum | (a ^ b)
 *     count_ones(v, w)        the population count of each lane of w bytes
 *     narrow(a, b, w)         the low halves of the lanes of a, then of b
 *     look_up(a, b, v)        with HAS_LOOK_UP: the byte of a and b that each byte of v numbers
 *
 * The lane width w is a constant wherever these are inlined, and so is `dna`. A lane has a bit for
 * each symbol, so bases never need more than 4 bytes. */
#include "core/base/number.h"
#include "core/metric/bits.h"
#include "core/metric/word.h"

#include <string.h>

#define INLINE TARGET ALWAYS_INLINE
#define UNROLLED _Pragma("GCC unroll 8")

/* Calls `function` with the narrowest lane that holds `length` bits as its last argument. */
#define WITH_WIDTH(length, function, ...)                                                          \
    ((length) <= 16   ? function(__VA_ARGS__, 2)                                                   \
     : (length) <= 32 ? function(__VA_ARGS__, 4)                                                   \
                      : function(__VA_ARGS__, 8))

/* The same with `dna` before it. */
#define WITH_LANES(alphabet, length, function, ...)                                                \
    ((alphabet)->kind != FCIDC_DNA ? WITH_WIDTH(length, function, __VA_ARGS__, false)              \
     : (length) <= 16              ? function(__VA_ARGS__, true, 2)                                \
                                   : function(__VA_ARGS__, true, 4))

/* A step waits for the one before, so this many vectors advance side by side. */
enum { GROUP = 8, VECTOR_WORDS = sizeof(vector) / sizeof(uint64_t) };

INLINE size_t group_words(unsigned width)
{
    return GROUP * sizeof(vector) / width;
}

INLINE unsigned symbol_bits(bool dna)
{
    return dna ? 2 : 1;
}

INLINE vector load(const void *from)
{
    vector loaded;
    memcpy(&loaded, from, sizeof loaded);
    return loaded;
}

INLINE vector add(vector a, vector b, unsigned width)
{
    typedef uint16_t of16 __attribute__((vector_size(sizeof(vector))));
    typedef uint32_t of32 __attribute__((vector_size(sizeof(vector))));
    return width == 2   ? (vector)((of16)a + (of16)b)
           : width == 4 ? (vector)((of32)a + (of32)b)
                        : a + b;
}

/* `bits` in every lane. */
INLINE vector spread(uint64_t bits, unsigned width)
{
    return (vector){0} + bits * (UINT64_MAX / bits_mask(8 * width));
}

/* A lane for each word, with as many of its last bits as fit. */
INLINE vector load_words(const uint64_t *words, unsigned width)
{
    if (width == 8) {
        return load(words);
    }
    const vector first = narrow(load(words), load(words + VECTOR_WORDS), 8);
    if (width == 4) {
        return first;
    }
    const vector second = narrow(load(words + 2 * VECTOR_WORDS), load(words + 3 * VECTOR_WORDS), 8);
    return narrow(first & spread(UINT16_MAX, 4), second & spread(UINT16_MAX, 4), 4);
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

/* Swaps the bits of `mask` with those `shift` places above them, and keeps the others. */
INLINE vector exchange_bits(vector bits, uint64_t mask, unsigned shift)
{
    const vector differing = (bits ^ bits >> shift) & mask;
    return bits ^ differing ^ differing << shift;
}

/* The low bits of every four bases go to their low four bits. */
INLINE vector unshuffle_bytes(vector bases)
{
    return exchange_bits(exchange_bits(bases, 0x2222222222222222, 1), 0x0c0c0c0c0c0c0c0c, 2);
}

/* The low bits of every eight bases go to their low byte, and the high bits to their high byte. */
INLINE vector unshuffle(vector bases)
{
#ifdef HAS_LOOK_UP
    /* A byte's top bit stays in place, so a constant table of 128 does the rest. */
    const vector numbers = 0x0706050403020100 + (vector){0, 1, 2, 3, 4, 5, 6, 7} * spread(8, 1);
    bases = look_up(unshuffle_bytes(numbers), unshuffle_bytes(numbers + spread(64, 1)), bases) |
            (bases & spread(128, 1));
#else
    bases = unshuffle_bytes(bases);
#endif
    return exchange_bits(bases, 0x00f000f000f000f0, 4);
}

/* A lane for each word, with one bit of each of its last symbols. Bits have only the low plane. */
typedef struct {
    vector low, high;
} bit_planes;

INLINE bit_planes load_planes(const uint64_t *words, bool dna, unsigned width)
{
    if (!dna) {
        return (bit_planes){load_words(words, width), {0}};
    }
    const vector a = unshuffle(load_words(words, 2 * width));
    const vector b = unshuffle(load_words(words + sizeof(vector) / width / 2, 2 * width));
#ifdef HAS_LOOK_UP
    const vector even = 0x0e0c0a0806040200 + (vector){0, 1, 2, 3, 4, 5, 6, 7} * spread(16, 1);
    return (bit_planes){look_up(a, b, even), look_up(a, b, even + spread(1, 1))};
#else
    const vector bytes = spread(UINT8_MAX, 2);
    return (bit_planes){narrow(a & bytes, b & bytes, 2), narrow(a >> 8 & bytes, b >> 8 & bytes, 2)};
#endif
}

/* Writes where each symbol stands to every `stride`th vector. `all` marks the places in use. */
INLINE void store_matches(bit_planes planes, vector all, vector *match, size_t stride, bool dna)
{
    match[0] = all ^ (planes.high | planes.low);
    match[stride] = ~planes.high & planes.low;
    if (dna) {
        match[2 * stride] = planes.high & ~planes.low;
        match[3 * stride] = planes.high & planes.low;
    }
}

/* The vectors from one symbol's matches in a panel to the next one's. */
INLINE size_t panel_stride(bool dna)
{
    return PANEL_WORDS / VECTOR_WORDS / symbol_bits(dna);
}

/* lcs_step_in for every lane of so many vectors, with a carry into its addition. */
INLINE void group_step(vector *state, const vector *match, const vector *carry, unsigned vectors,
                       unsigned width)
{
    UNROLLED
    for (unsigned v = 0; v < vectors; v++) {
        const vector matched = state[v] & match[v];
        const vector carried = carry != NULL ? add(state[v], *carry, width) : state[v];
        state[v] = keep(add(carried, matched, width), state[v], matched);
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

INLINE void group_store_lengths(const vector *state, uint64_t head_lcs, uint8_t *lcs,
                                unsigned vectors, unsigned width)
{
    UNROLLED
    for (unsigned v = 0; v < vectors; v += width) {
        const vector zeros = spread(head_lcs + 8 * width, 1) - count_to_bytes(state + v, width);
        memcpy(lcs + v / width * sizeof zeros, &zeros, sizeof zeros);
    }
}

INLINE void fill_lanes(lcs_panel *panel, const uint64_t *words, bool dna, unsigned width)
{
    const unsigned length = panel->length - panel->head_length;
    const vector all = spread(bits_mask(length), width);
    const unsigned unused = 8 * width - MAX_OF(length, 1);
    for (size_t v = 0; v < PANEL_WORDS * width / sizeof(vector); v++) {
        bit_planes planes = load_planes(words + v * (sizeof(vector) / width), dna, width);
        planes.low = reverse_lanes(planes.low, width) >> unused & all;
        planes.high = reverse_lanes(planes.high, width) >> unused & all;
        store_matches(planes, all, (vector *)panel->match + v, panel_stride(dna), dna);
    }
}

TARGET static void fill(lcs_panel *panel, const uint64_t *words)
{
    WITH_LANES(panel->alphabet, panel->length - panel->head_length, fill_lanes, panel, words);
}

/* The symbols that row i does not share with the row before it. */
INLINE unsigned fresh_symbols(const uint64_t *rows, size_t i, unsigned length, bool dna)
{
    return i == 0 ? length : (bits_width(rows[i] ^ rows[i - 1]) + dna) / symbol_bits(dna);
}

/* A group of a panel's words after some of a text. The state of their common head is the low
 * part of every lane's addition, so it is stepped once, and its carry goes into all lanes. Above
 * that state the carries add up, to the LCS of the head. */
typedef struct {
    vector lanes[GROUP];
    uint64_t head;
} group_state;

/* What a step looks up by the symbol it reads, or by the carry. */
typedef struct {
    vector carry[2];
    const vector *zeros; /* the matches of symbol 0 in a panel */
    lcs_pattern head;
    unsigned head_length;
    uint64_t head_mask;
} group_pattern;

/* Reads the last symbol of `text`. */
INLINE void read_symbol(group_state *state, const group_pattern *pattern, uint64_t text,
                        bool headed, bool dna, unsigned width)
{
    const unsigned symbol = (unsigned)(text & bits_mask(symbol_bits(dna)));
    const vector *carry = NULL;
    if (headed) {
        const uint64_t matched =
            state->head & lcs_matches(symbol_bits(dna), &pattern->head, symbol);
        const uint64_t sum = state->head + matched;
        carry = &pattern->carry[(sum ^ state->head) >> pattern->head_length & 1];
        state->head = sum | ((state->head ^ matched) & pattern->head_mask);
    }
    group_step(state->lanes, pattern->zeros + symbol * panel_stride(dna), carry, GROUP, width);
}

INLINE void copy_state(group_state *to, const group_state *from, bool headed)
{
    UNROLLED
    for (unsigned v = 0; v < GROUP; v++) {
        to->lanes[v] = from->lanes[v];
    }
    if (headed) {
        to->head = from->head;
    }
}

INLINE void read_rows(const lcs_panel *panel, const uint64_t *rows, size_t count,
                      uint8_t lcs[][PANEL_WORDS], bool headed, bool dna, unsigned width)
{
    const unsigned length = panel->length;
    unsigned fewest = length;
    for (size_t i = 1; i < count; i++) {
        fewest = MIN_OF(fewest, fresh_symbols(rows, i, length, dna));
    }
    group_state saved[FCIDC_MAX_LENGTH + 1]; /* by the number of symbols still to read */
    group_start(saved[length].lanes);
    saved[length].head = bits_mask(panel->head_length);
    for (size_t first = 0; first < PANEL_WORDS; first += group_words(width)) {
        const group_pattern pattern = {{spread(0, width), spread(1, width)},
                                       (const vector *)panel->match +
                                           first * width / sizeof(vector),
                                       panel->head,
                                       panel->head_length,
                                       bits_mask(panel->head_length)};
        for (size_t i = 0; i < count; i++) {
            const uint64_t text = rows[i];
            unsigned left = fresh_symbols(rows, i, length, dna);
            group_state state;
            copy_state(&state, &saved[left], headed);
            while (left > fewest) {
                left--;
                read_symbol(&state, &pattern, text >> left * symbol_bits(dna), headed, dna, width);
                copy_state(&saved[left], &state, headed);
            }
            while (left > 0) {
                left--;
                read_symbol(&state, &pattern, text >> left * symbol_bits(dna), headed, dna, width);
            }
            group_store_lengths(state.lanes, headed ? state.head >> panel->head_length : 0,
                                lcs[i] + first, GROUP, width);
        }
    }
}

TARGET static void rows_against(const lcs_panel *panel, const uint64_t *rows, size_t count,
                                uint8_t lcs[][PANEL_WORDS])
{
    if (panel->head_length == 0) {
        WITH_LANES(panel->alphabet, panel->length, read_rows, panel, rows, count, lcs, false);
    } else if (panel->alphabet->kind == FCIDC_DNA) {
        read_rows(panel, rows, count, lcs, true, true, 2);
    } else if (panel->length - panel->head_length == 16) {
        read_rows(panel, rows, count, lcs, true, false, 2);
    } else {
        read_rows(panel, rows, count, lcs, true, false, 4);
    }
}

/* Reads both words from the right, as fcidc_lcs_in does, so that nothing is reversed. */
INLINE void read_group(const fcidc_word text[2], const uint64_t *words, unsigned length,
                       uint8_t *lcs, unsigned vectors, bool dna, unsigned width)
{
    vector match[FCIDC_MAX_SYMBOLS * GROUP];
    UNROLLED
    for (unsigned v = 0; v < vectors; v++) {
        store_matches(load_planes(words + v * (sizeof(vector) / width), dna, width),
                      spread(bits_mask(length), width), match + v, GROUP, dna);
    }
    vector state[GROUP];
    group_start(state);
    for (unsigned part = 0; part < 2; part++) {
        uint64_t bits = text[part].bits;
        for (unsigned left = text[part].length; left > 0; left--, bits >>= symbol_bits(dna)) {
            group_step(state, match + (bits & bits_mask(symbol_bits(dna))) * GROUP, NULL, vectors,
                       width);
        }
    }
    group_store_lengths(state, 0, lcs, vectors, width);
}

INLINE void read_many(const fcidc_word text[2], const uint64_t *others, unsigned length,
                      size_t count, uint8_t *lcs, bool dna, unsigned width)
{
    const size_t group = group_words(width);
    size_t done = 0;
    for (; count - done >= group; done += group) {
        read_group(text, others + done, length, lcs + done, GROUP, dna, width);
    }
    /* The rest goes in parts that give one vector of lengths, so that a short list is quick. */
    for (; done < count; done += sizeof(vector)) {
        const size_t part = MIN_OF(count - done, sizeof(vector));
        uint64_t padded[sizeof(vector)] = {0};
        uint8_t lengths[sizeof(vector)];
        memcpy(padded, others + done, part * sizeof *others);
        read_group(text, padded, length, lengths, width, dna, width);
        memcpy(lcs + done, lengths, part);
    }
}

TARGET static void many(const fcidc_alphabet *alphabet, const fcidc_word text[2],
                        const uint64_t *others, unsigned length, size_t count, uint8_t *lcs)
{
    WITH_LANES(alphabet, length, read_many, text, others, length, count, lcs);
}

/* Substitutions. A lane holds the last bits of a word, and each place is compared with itself. */

/* Writes `most` less the places at which each of `width` vectors of words differs from `text`. */
INLINE void store_agreements(const vector *words, vector text, unsigned most, uint8_t *matches,
                             bool dna, unsigned width)
{
    vector differing[GROUP];
    UNROLLED
    for (unsigned v = 0; v < width; v++) {
        const vector bits = words[v] ^ text;
        differing[v] = dna ? (bits | bits >> 1) & BASE_LOW_BITS : bits;
    }
    const vector agreeing = spread(most, 1) - count_to_bytes(differing, width);
    memcpy(matches, &agreeing, sizeof agreeing);
}

/* As WITH_LANES, for lanes that hold every bit of `length` symbols. */
#define WITH_WORDS(alphabet, length, function, ...)                                                \
    ((alphabet)->kind == FCIDC_DNA ? WITH_WIDTH(2 * (length), function, __VA_ARGS__, true)         \
                                   : WITH_WIDTH(length, function, __VA_ARGS__, false))

INLINE void pack_words(vector *lanes, const uint64_t *words, size_t count, unsigned width)
{
    UNROLLED
    for (size_t v = 0; v < count * width / sizeof(vector); v++) {
        lanes[v] = load_words(words + v * (sizeof(vector) / width), width);
    }
}

TARGET static void fill_straight(lcs_panel *panel, const uint64_t *words)
{
    WITH_WIDTH((panel->length - panel->head_length) * panel->alphabet->width, pack_words,
               (vector *)panel->match, words, PANEL_WORDS);
}

INLINE void compare_rows(const lcs_panel *panel, const uint64_t *rows, size_t count,
                         uint8_t matches[][PANEL_WORDS], bool dna, unsigned width)
{
    const uint64_t lane = bits_mask(8 * width);
    for (size_t i = 0; i < count; i++) {
        const vector text = spread(rows[i] & lane, width);
        const unsigned most = panel->length - word_mismatches(symbol_bits(dna), rows[i] & ~lane,
                                                              panel->first & ~lane);
        UNROLLED
        for (size_t first = 0; first < PANEL_WORDS; first += sizeof(vector)) {
            store_agreements((const vector *)panel->match + first / sizeof(vector) * width, text,
                             most, matches[i] + first, dna, width);
        }
    }
}

TARGET static void rows_straight(const lcs_panel *panel, const uint64_t *rows, size_t count,
                                 uint8_t matches[][PANEL_WORDS])
{
    WITH_WORDS(panel->alphabet, panel->length - panel->head_length, compare_rows, panel, rows,
               count, matches);
}

INLINE void compare_many(fcidc_word text, const uint64_t *others, size_t count, uint8_t *matches,
                         bool dna, unsigned width)
{
    size_t done = 0;
    for (; count - done >= sizeof(vector); done += sizeof(vector)) {
        vector words[GROUP];
        pack_words(words, others + done, sizeof(vector), width);
        store_agreements(words, spread(text.bits, width), text.length, matches + done, dna, width);
    }
    for (; done < count; done++) {
        matches[done] =
            (uint8_t)(text.length - word_mismatches(symbol_bits(dna), text.bits, others[done]));
    }
}

TARGET static void many_straight(const fcidc_alphabet *alphabet, const fcidc_word text[2],
                                 const uint64_t *others, unsigned length, size_t count,
                                 uint8_t *matches)
{
    const fcidc_word head =
        fcidc_word_slice_in(alphabet, text[1], 0, MIN_OF(text[1].length, length));
    const fcidc_word word = fcidc_word_join_in(
        alphabet, head,
        fcidc_word_slice_in(alphabet, text[0], 0, MIN_OF(text[0].length, length - head.length)));
    if (word.length == length) {
        WITH_WORDS(alphabet, length, compare_many, word, others, count, matches);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        matches[i] = (uint8_t)fcidc_matches_in(alphabet, word, (fcidc_word){others[i], length});
    }
}

const lcs_kernel KERNEL[] = {[FCIDC_INSDEL] = {fill, rows_against, many},
                             [FCIDC_HAMMING] = {fill_straight, rows_straight, many_straight}};
