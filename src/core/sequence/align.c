/* The bit-parallel LCS of Crochemore, Iliopoulos, Pinzon and Reid, with rows of many limbs. Bit j
 * of row i is clear where symbol j of b lengthens the LCS with the first i symbols of a. */
#include <fcidc/sequence.h>

#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"

#include <stdlib.h>
#include <string.h>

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
