/* Words of any length, a symbol in each byte: reading, writing, editing and aligning them. */
#include "core/base/buffer.h"
#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/channel/edit.h"
#include "core/metric/bits.h"
#include "core/metric/word.h"
#include "core/sequence/lanes.h"
#include <fcidc/sequence.h>
#include <stdlib.h>
#include <string.h>

void fcidc_sequence_free(fcidc_sequence *sequence)
{
    if (sequence != NULL) {
        free(sequence->symbols);
        *sequence = (fcidc_sequence){0};
    }
}

fcidc_status fcidc_sequence_resize(fcidc_sequence *sequence, size_t length, fcidc_error *error)
{
    if (length > sequence->capacity || sequence->symbols == NULL) {
        buffer memory = {.data = sequence->symbols, .capacity = sequence->capacity};
        if (length >= SIZE_MAX / 4 || buffer_reserve(&memory, length) == NULL) {
            return FAIL_MEMORY(error);
        }
        sequence->symbols = memory.data;
        sequence->capacity = memory.capacity;
    }
    sequence->length = length;
    return FCIDC_OK;
}

/* Reads at least LANES bits, or bases spelt as letters. False if there is anything else. */
static bool parse_quickly(bool dna, const char *text, size_t length, uint8_t *symbols)
{
    lanes strays = {0};
    for (size_t at = 0; at < length; at = lanes_next(at, length)) {
        lanes read = lanes_load(text + at);
        if (dna) {
            const lanes upper = read & 0xdf;
            const lanes c = (lanes)(upper == 'C');
            const lanes g = (lanes)(upper == 'G');
            const lanes t = (lanes)((upper & 0xfe) == 'T'); /* or U */
            strays |= ~((lanes)(upper == 'A') | c | g | t);
            read = (c & 1) | (g & 2) | (t & 3);
        } else {
            read ^= '0';
            strays |= read & 0xfe;
        }
        memcpy(symbols + at, &read, LANES);
    }
    return lanes_sum(strays) == 0;
}

fcidc_status fcidc_sequence_parse(const fcidc_alphabet *alphabet, const char *text, size_t length,
                                  fcidc_sequence *sequence, fcidc_error *error)
{
    TRY(fcidc_sequence_resize(sequence, length, error));
    if (length >= LANES &&
        parse_quickly(alphabet->kind == FCIDC_DNA, text, length, sequence->symbols)) {
        return FCIDC_OK;
    }
    for (size_t i = 0; i < length; i++) {
        const int symbol = fcidc_alphabet_symbol(alphabet, text[i]);
        if (symbol < 0) {
            const char quoted[] = {'\'', text[i], '\'', '\0'};
            const bool printable = text[i] >= ' ' && text[i] <= '~';
            sequence->length = 0;
            return FAIL(error, FCIDC_BAD_INPUT, "not a %s word: character %zu must be %s%s%s",
                        alphabet->name, i + 1, alphabet->allowed, printable ? ", not " : "",
                        printable ? quoted : "");
        }
        sequence->symbols[i] = (uint8_t)symbol;
    }
    return FCIDC_OK;
}

fcidc_status fcidc_sequence_parse_blocks(const fcidc_alphabet *alphabet, const char *text,
                                         fcidc_sequence *sequence, size_t *split,
                                         fcidc_error *error)
{
    const char *second = NULL;
    TRY(word_check_blocks(alphabet, text, SIZE_MAX, split, &second, error));
    TRY(fcidc_sequence_resize(sequence, *split + strlen(second), error));
    for (size_t i = 0; i < sequence->length; i++) {
        sequence->symbols[i] = (uint8_t)fcidc_alphabet_symbol(
            alphabet, *(i < *split ? text + i : second + (i - *split)));
    }
    return FCIDC_OK;
}

void fcidc_sequence_format(const fcidc_alphabet *alphabet, const fcidc_sequence *sequence,
                           char *text)
{
    const size_t length = sequence->length;
    const uint8_t *symbols = sequence->symbols;
    const bool dna = alphabet->kind == FCIDC_DNA;
    size_t at = 0;
    for (; length >= LANES && at < length; at = lanes_next(at, length)) {
        const lanes read = lanes_load(symbols + at);
        /* Steps of two from A give A, C, E and G. */
        const lanes spelt = dna ? read + read + 'A' + ((lanes)(read == 2) & ('G' - 'E')) +
                                      ((lanes)(read == 3) & ('T' - 'G'))
                                : read + '0';
        memcpy(text + at, &spelt, LANES);
    }
    for (; at < length; at++) {
        text[at] = alphabet->letters[symbols[at]];
    }
    text[length] = '\0';
}

fcidc_status fcidc_sequence_append(const fcidc_alphabet *alphabet, fcidc_sequence *sequence,
                                   fcidc_word word, fcidc_error *error)
{
    const size_t first = sequence->length;
    TRY(fcidc_sequence_resize(sequence, first + word.length, error));
    for (unsigned i = 0; i < word.length; i++) {
        sequence->symbols[first + i] = (uint8_t)word_symbol(alphabet->width, word, i);
    }
    return FCIDC_OK;
}

fcidc_word fcidc_sequence_word(const fcidc_alphabet *alphabet, const fcidc_sequence *sequence,
                               size_t first, unsigned length)
{
    fcidc_word word = {0, length};
    for (unsigned i = 0; i < length; i++) {
        word.bits = word.bits << alphabet->width | sequence->symbols[first + i];
    }
    return word;
}

fcidc_status fcidc_sequence_random(const fcidc_alphabet *alphabet, size_t length,
                                   fcidc_random *random, fcidc_sequence *sequence,
                                   fcidc_error *error)
{
    sequence->length = 0;
    do {
        const unsigned count = (unsigned)MIN_OF(length - sequence->length, alphabet->max_length);
        const uint64_t bits = fcidc_random_next(random) & bits_mask(count * alphabet->width);
        TRY(fcidc_sequence_append(alphabet, sequence, (fcidc_word){bits, count}, error));
    } while (sequence->length < length);
    return FCIDC_OK;
}

fcidc_status fcidc_sequence_edit(fcidc_sequence *sequence, fcidc_edit edit, fcidc_error *error)
{
    const size_t length = sequence->length;
    if ((size_t)edit.position + edit.deletes > length) {
        return FAIL(error, FCIDC_BAD_INPUT, "a word of length %zu has no position %zu", length,
                    (size_t)edit.position + 1);
    }
    TRY(fcidc_sequence_resize(sequence, edit.deletes ? length - 1 : length + 1, error));
    uint8_t *const at = sequence->symbols + edit.position;
    if (edit.deletes) {
        memmove(at, at + 1, length - edit.position - 1);
    } else {
        memmove(at + 1, at, length - edit.position);
        *at = (uint8_t)edit.bit;
    }
    return FCIDC_OK;
}

fcidc_status fcidc_sequence_edit_in(const fcidc_alphabet *alphabet, fcidc_sequence *sequence,
                                    fcidc_edit edit, fcidc_error *error)
{
    if (!alphabet_is_insdel(alphabet)) { /* the old symbol makes way for the new one */
        TRY(edit.deletes ? fcidc_require_insdel(alphabet, "a deletion", error) : FCIDC_OK);
        TRY(fcidc_sequence_edit(sequence, (fcidc_edit){true, edit.position, 0}, error));
    }
    return fcidc_sequence_edit(sequence, edit, error);
}

fcidc_edit fcidc_sequence_draw_edit(const fcidc_alphabet *alphabet, const fcidc_sequence *sequence,
                                    fcidc_random *random)
{
    fcidc_edit edit = edit_draw(alphabet, sequence->length, SIZE_MAX, random);
    if (edit.deletes) {
        edit.bit = sequence->symbols[edit.position];
    } else if (!alphabet_is_insdel(alphabet) && sequence->length > 0) {
        edit.bit ^= sequence->symbols[edit.position];
    }
    return edit;
}

/* The bit-parallel LCS of Crochemore, Iliopoulos, Pinzon and Reid, with rows of many limbs. Bit j
 * of row i is clear where symbol j of b lengthens the LCS with the first i symbols of a. */

enum { LIMB = 64 };

typedef struct {
    const fcidc_sequence *words[2];
    size_t first[2], end[2];
} word_parts;

/* Gives every row, or only the last, in `*rows`, which the caller frees. */
static fcidc_status fill_rows(word_parts parts, bool keep, const fcidc_control *control,
                              uint64_t **rows, size_t *lcs, fcidc_error *error)
{
    const size_t height = parts.end[0] - parts.first[0];
    const size_t width = parts.end[1] - parts.first[1];
    const size_t limbs = width / LIMB + 1;
    const size_t kept = keep ? height + 1 : 1;
    const size_t total = (kept + FCIDC_MAX_SYMBOLS) * limbs;
    TRY(control_afford(control, (double)total * sizeof **rows, "the alignment", error));
    uint64_t *row = *rows = calloc(total, sizeof **rows);
    if (row == NULL) {
        return FAIL_MEMORY(error);
    }
    uint64_t *const places = row + kept * limbs;
    for (size_t j = 0; j < width; j++) {
        const size_t symbol = parts.words[1]->symbols[parts.first[1] + j];
        places[symbol * limbs + j / LIMB] |= UINT64_C(1) << j % LIMB;
    }
    memset(row, 0xff, limbs * sizeof *row);
    control_poller poller = poller_start(control, "aligning", height);
    *lcs = 0;
    for (size_t i = 0; i < height; i++) {
        poller.progress.done = i;
        if (!poller_spend(&poller, limbs)) {
            return FAIL_STOPPED(error);
        }
        const uint64_t *equal = places + parts.words[0]->symbols[parts.first[0] + i] * limbs;
        uint64_t *const next = keep ? row + limbs : row;
        bool carry = false;
        for (size_t limb = 0; limb < limbs; limb++) {
            const uint64_t old = row[limb];
            const uint64_t sum = old + (old & equal[limb]) + carry;
            carry = sum < old || (sum == old && carry);
            next[limb] = sum | (old & ~equal[limb]);
        }
        *lcs += carry;
        row = next;
    }
    return FCIDC_OK;
}

static fcidc_status measure(word_parts parts, const fcidc_control *control, size_t *distance,
                            fcidc_error *error)
{
    uint64_t *rows = NULL;
    size_t lcs = 0;
    const fcidc_status status = fill_rows(parts, false, control, &rows, &lcs, error);
    free(rows);
    *distance = parts.end[0] - parts.first[0] + parts.end[1] - parts.first[1] - 2 * lcs;
    return status;
}

fcidc_status fcidc_sequence_distance(const fcidc_sequence *a, const fcidc_sequence *b,
                                     const fcidc_control *control, size_t *distance,
                                     fcidc_error *error)
{
    return measure((word_parts){{a, b}, {0, 0}, {a->length, b->length}}, control, distance, error);
}

/* Matches come from right to left, and so the stretches do until they are reversed. */
static void add_match(fcidc_sequence_alignment *made, const size_t splits[2], size_t a, size_t b)
{
    size_t *const counts[2][2] = {{&made->n11, &made->n12}, {&made->n21, &made->n22}};
    ++*counts[a >= splits[0]][b >= splits[1]];
    fcidc_match_run *stretch = made->stretches + made->count;
    if (made->count > 0 && stretch[-1].a == a + 1 && stretch[-1].b == b + 1 && a + 1 != splits[0] &&
        b + 1 != splits[1]) {
        stretch[-1] = (fcidc_match_run){a, b, stretch[-1].length + 1};
    } else {
        *stretch = (fcidc_match_run){a, b, 1};
        made->count++;
    }
}

/* The common prefix is matched in place, so that a burst of errors shows as one gap. */
static fcidc_status trace(word_parts parts, const size_t splits[2], const fcidc_control *control,
                          fcidc_sequence_alignment *made, fcidc_error *error)
{
    uint64_t *rows = NULL;
    size_t lcs = 0;
    size_t shared = 0;
    while (parts.first[0] < parts.end[0] && parts.first[1] < parts.end[1] &&
           parts.words[0]->symbols[parts.first[0]] == parts.words[1]->symbols[parts.first[1]]) {
        parts.first[0]++;
        parts.first[1]++;
        shared++;
    }
    const fcidc_status status = fill_rows(parts, true, control, &rows, &lcs, error);
    const size_t limbs = (parts.end[1] - parts.first[1]) / LIMB + 1;
    for (size_t a = parts.end[0], b = parts.end[1]; status == FCIDC_OK && lcs > 0;) {
        const size_t column = b - 1 - parts.first[1];
        if (parts.words[0]->symbols[a - 1] == parts.words[1]->symbols[b - 1]) {
            add_match(made, splits, --a, --b);
            lcs--;
        } else if ((rows[(a - parts.first[0]) * limbs + column / LIMB] >> column % LIMB & 1) != 0) {
            b--;
        } else {
            a--;
        }
    }
    for (size_t back = 1; back <= shared; back++) {
        add_match(made, splits, parts.first[0] - back, parts.first[1] - back);
    }
    free(rows);
    return status;
}

static fcidc_status align(word_parts whole, const size_t splits[2], const fcidc_control *control,
                          fcidc_sequence_alignment *made, fcidc_error *error)
{
    word_parts messages = whole;
    word_parts redundancies = whole;
    memcpy(messages.end, splits, sizeof messages.end);
    memcpy(redundancies.first, splits, sizeof redundancies.first);
    TRY(measure(whole, control, &made->distance, error));
    TRY(measure(messages, control, &made->message_distance, error));
    TRY(measure(redundancies, control, &made->redundancy_distance, error));
    made->lcs = (whole.end[0] + whole.end[1] - made->distance) / 2;
    made->loss = made->message_distance + made->redundancy_distance - made->distance;
    if (made->loss == 0) {
        TRY(trace(redundancies, splits, control, made, error));
    }
    TRY(trace(made->loss == 0 ? messages : whole, splits, control, made, error));
    for (size_t i = 0; i < made->count / 2; i++) {
        const fcidc_match_run left = made->stretches[i];
        made->stretches[i] = made->stretches[made->count - 1 - i];
        made->stretches[made->count - 1 - i] = left;
    }
    return FCIDC_OK;
}

fcidc_status fcidc_sequence_align(const fcidc_sequence *a, size_t split_a, const fcidc_sequence *b,
                                  size_t split_b, const fcidc_control *control,
                                  fcidc_sequence_alignment **alignment, fcidc_error *error)
{
    TRY(number_check("the length of a word", MAX_OF(a->length, b->length), 0, FCIDC_MAX_ALIGNED,
                     error));
    TRY(number_check("the length of a message", split_a, 0, a->length, error));
    TRY(number_check("the length of a message", split_b, 0, b->length, error));
    fcidc_sequence_alignment *made =
        calloc(1, sizeof *made + MIN_OF(a->length, b->length) * sizeof *made->stretches);
    if (made == NULL) {
        return FAIL_MEMORY(error);
    }
    const fcidc_status status = align((word_parts){{a, b}, {0, 0}, {a->length, b->length}},
                                      (size_t[]){split_a, split_b}, control, made, error);
    if (status == FCIDC_OK) {
        *alignment = made;
    } else {
        free(made);
    }
    return status;
}
