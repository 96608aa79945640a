/* An alignment is a set of matches. The optimal ones are counted by their number of cross-block
 * matches, and the counts lead straight to any one of them without listing the others. */
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/metric/bits.h"
#include "core/metric/word.h"
#include <stdlib.h>
#include <string.h>

typedef struct {
    const fcidc_alphabet *alphabet;
    fcidc_blocks a, b;
    fcidc_lcs_table reversed; /* of the reversed words, so that it speaks of suffixes */
    size_t depth;             /* cross-block matches are fewer than this */
    uint64_t *ways;
} aligner;

/* The LCS of a from position i on and b from position j on. */
static unsigned lcs_from(const aligner *work, unsigned i, unsigned j)
{
    return work->reversed.at[work->a.word.length - i][work->b.word.length - j];
}

/* The optimal alignments of those suffixes, indexed by cross-block matches. */
static uint64_t *ways_from(const aligner *work, unsigned i, unsigned j)
{
    return work->ways + ((size_t)i * (work->b.word.length + 1) + j) * work->depth;
}

static bool is_match(const aligner *work, unsigned i, unsigned j)
{
    return word_symbol(work->alphabet->width, work->a.word, i) ==
           word_symbol(work->alphabet->width, work->b.word, j);
}

static bool crosses(const aligner *work, unsigned i, unsigned j)
{
    return (i < work->a.split) != (j < work->b.split);
}

static void add_ways(uint64_t *sum, const uint64_t *ways, size_t count)
{
    for (size_t c = 0; c < count; c++) {
        sum[c] = bits_add_saturating(sum[c], ways[c]);
    }
}

static void count_row(const aligner *work, unsigned i)
{
    uint64_t matched[FCIDC_MAX_LENGTH + 1] = {0}; /* the ways that use symbol i of a */
    ways_from(work, i, work->b.word.length)[0] = 1;
    for (unsigned j = work->b.word.length; j-- > 0;) {
        if (lcs_from(work, i, j + 1) < lcs_from(work, i, j)) {
            memset(matched, 0, work->depth * sizeof matched[0]);
        }
        if (is_match(work, i, j)) {
            const size_t cross = crosses(work, i, j);
            add_ways(matched + cross, ways_from(work, i + 1, j + 1), work->depth - cross);
        }
        memcpy(ways_from(work, i, j), matched, work->depth * sizeof matched[0]);
        if (lcs_from(work, i + 1, j) == lcs_from(work, i, j)) {
            add_ways(ways_from(work, i, j), ways_from(work, i + 1, j), work->depth);
        }
    }
}

static void record_match(const aligner *work, unsigned i, unsigned j, fcidc_alignment *alignment)
{
    unsigned *const counts[2][2] = {{&alignment->n11, &alignment->n12},
                                    {&alignment->n21, &alignment->n22}};
    ++*counts[i >= work->a.split][j >= work->b.split];
    alignment->matches[alignment->common.length] = (fcidc_match){(uint8_t)i, (uint8_t)j};
    alignment->common = fcidc_word_join_in(work->alphabet, alignment->common,
                                           fcidc_word_slice_in(work->alphabet, work->a.word, i, 1));
}

/* Follows alignment `index` among those with `cross` cross-block matches, leftmost first. */
static void follow(const aligner *work, size_t cross, uint64_t index, fcidc_alignment *alignment)
{
    unsigned first = 0;
    for (unsigned i = 0; i < work->a.word.length; i++) {
        const unsigned wanted = alignment->lcs - alignment->common.length;
        for (unsigned j = first; j < work->b.word.length && lcs_from(work, i, j) == wanted; j++) {
            if (!is_match(work, i, j) || cross < crosses(work, i, j)) {
                continue;
            }
            const uint64_t ways = ways_from(work, i + 1, j + 1)[cross - crosses(work, i, j)];
            if (index < ways) {
                record_match(work, i, j, alignment);
                cross -= crosses(work, i, j);
                first = j + 1;
                break;
            }
            index -= ways;
        }
    }
}

static fcidc_word message_of(const fcidc_alphabet *alphabet, fcidc_blocks blocks)
{
    return fcidc_word_slice_in(alphabet, blocks.word, 0, blocks.split);
}

static fcidc_word redundancy_of(const fcidc_alphabet *alphabet, fcidc_blocks blocks)
{
    return fcidc_word_slice_in(alphabet, blocks.word, blocks.split,
                               blocks.word.length - blocks.split);
}

static fcidc_alignment measure(const fcidc_alphabet *alphabet, fcidc_blocks a, fcidc_blocks b)
{
    fcidc_alignment sums = {
        .lcs = fcidc_matches_in(alphabet, a.word, b.word),
        .distance = fcidc_distance_in(alphabet, a.word, b.word),
        .message_distance =
            fcidc_distance_in(alphabet, message_of(alphabet, a), message_of(alphabet, b)),
        .redundancy_distance =
            fcidc_distance_in(alphabet, redundancy_of(alphabet, a), redundancy_of(alphabet, b)),
    };
    sums.loss = sums.message_distance + sums.redundancy_distance - sums.distance;
    return sums;
}

static fcidc_status check_blocks(const fcidc_alphabet *alphabet, fcidc_blocks blocks,
                                 fcidc_error *error)
{
    TRY(number_check("the length of a word", blocks.word.length, 0, alphabet->max_length, error));
    return number_check("the length of a message", blocks.split, 0, blocks.word.length, error);
}

/* Substitutions move nothing, so there is one alignment. */
static fcidc_status align_straight(const fcidc_alphabet *alphabet, fcidc_blocks a, fcidc_blocks b,
                                   fcidc_alignment *alignment, fcidc_error *error)
{
    const bool whole = a.word.length != b.word.length;
    if (whole || a.split != b.split) {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "substitutions keep the length, but the %s have %u and %u %s",
                    whole ? "words" : "messages", whole ? a.word.length : a.split,
                    whole ? b.word.length : b.split, alphabet->units);
    }
    const aligner work = {.alphabet = alphabet, .a = a, .b = b};
    *alignment = measure(alphabet, a, b);
    alignment->count = 1;
    for (unsigned i = 0; i < a.word.length; i++) {
        if (is_match(&work, i, i)) {
            record_match(&work, i, i, alignment);
        }
    }
    return FCIDC_OK;
}

fcidc_status fcidc_align_in(const fcidc_alphabet *alphabet, fcidc_blocks a, fcidc_blocks b,
                            uint64_t index, fcidc_alignment *alignment, fcidc_error *error)
{
    TRY(check_blocks(alphabet, a, error));
    TRY(check_blocks(alphabet, b, error));
    if (!alphabet_is_insdel(alphabet)) {
        return align_straight(alphabet, a, b, alignment, error);
    }
    /* Matches keep their order, so they cross in one direction only. */
    const unsigned forwards = MIN_OF(a.split, b.word.length - b.split);
    const unsigned backwards = MIN_OF(b.split, a.word.length - a.split);
    aligner work = {.alphabet = alphabet, .a = a, .b = b, .depth = MAX_OF(forwards, backwards) + 1};
    work.ways = calloc(work.depth * (a.word.length + 1) * (b.word.length + 1), sizeof *work.ways);
    if (work.ways == NULL) {
        return FAIL_MEMORY(error);
    }
    fcidc_lcs_table_fill_in(alphabet, word_reverse_in(alphabet->width, a.word),
                            word_reverse_in(alphabet->width, b.word), &work.reversed);
    for (unsigned j = 0; j <= b.word.length; j++) {
        ways_from(&work, a.word.length, j)[0] = 1;
    }
    for (unsigned i = a.word.length; i-- > 0;) {
        count_row(&work, i);
    }

    *alignment = measure(alphabet, a, b);
    for (size_t c = 0; c < work.depth; c++) {
        alignment->count = bits_add_saturating(alignment->count, work.ways[c]);
    }
    index %= MAX_OF(alignment->count, 1);
    size_t cross = 0;
    while (index >= work.ways[cross]) {
        index -= work.ways[cross++];
    }
    follow(&work, cross, index, alignment);
    free(work.ways);
    return FCIDC_OK;
}

/* A match outweighs all that agreeing with the other alignment can add. */
enum { MATCH_WEIGHT = FCIDC_MAX_LENGTH + 1 };

unsigned fcidc_align_apart_in(const fcidc_alphabet *alphabet, fcidc_blocks a, fcidc_blocks b,
                              const fcidc_alignment *joined, fcidc_match matches[FCIDC_MAX_LENGTH])
{
    if (!alphabet_is_insdel(alphabet)) {
        memcpy(matches, joined->matches, joined->lcs * sizeof *matches);
        return joined->lcs;
    }
    uint8_t partner[FCIDC_MAX_LENGTH];
    memset(partner, FCIDC_MAX_LENGTH, sizeof partner);
    for (unsigned i = 0; i < joined->lcs; i++) {
        partner[joined->matches[i].a] = joined->matches[i].b;
    }
    uint16_t best[FCIDC_MAX_LENGTH + 1][FCIDC_MAX_LENGTH + 1] = {{0}}; /* of the suffixes */
    for (unsigned i = a.word.length; i-- > 0;) {
        for (unsigned j = b.word.length; j-- > 0;) {
            const bool allowed = word_symbol(alphabet->width, a.word, i) ==
                                     word_symbol(alphabet->width, b.word, j) &&
                                 (i < a.split) == (j < b.split);
            const int matched = allowed ? best[i + 1][j + 1] + MATCH_WEIGHT + (partner[i] == j) : 0;
            const int skipped = MAX_OF(best[i + 1][j], best[i][j + 1]);
            best[i][j] = (uint16_t)MAX_OF(matched, skipped);
        }
    }
    unsigned count = 0;
    for (uint8_t i = 0, j = 0; best[i][j] > 0;) {
        if (best[i][j] == best[i + 1][j]) {
            i++;
        } else if (best[i][j] == best[i][j + 1]) {
            j++;
        } else {
            matches[count++] = (fcidc_match){i++, j++};
        }
    }
    return count;
}
