#include "io/write/aligned_pair.h"

#include "core/base/error.h"
#include "core/base/number.h"

#include <stdlib.h>
#include <string.h>

static fcidc_status align_short(aligned_pair *pair, const fcidc_sequence words[2], uint64_t index,
                                fcidc_error *error)
{
    for (size_t side = 0; side < 2; side++) {
        pair->blocks[side] = (fcidc_blocks){
            fcidc_sequence_word(pair->alphabet, &words[side], 0, pair->words[side].length),
            pair->words[side].split};
    }
    TRY(fcidc_align_in(pair->alphabet, pair->blocks[0], pair->blocks[1], index, &pair->alignment,
                       error));
    fcidc_match_run *last = NULL;
    for (unsigned i = 0; i < pair->alignment.lcs; i++) {
        const fcidc_match match = pair->alignment.matches[i];
        /* A run ends with its block, as those of fcidc_sequence_align do. */
        if (last == NULL || match.a != last->a + last->length ||
            match.b != last->b + last->length || match.a == pair->words[0].split ||
            match.b == pair->words[1].split) {
            last = &pair->runs[pair->run_count++];
            *last = (fcidc_match_run){match.a, match.b, 0};
        }
        last->length++;
    }
    return FCIDC_OK;
}

static fcidc_status align_long(aligned_pair *pair, const fcidc_sequence words[2],
                               const fcidc_control *control, fcidc_error *error)
{
    TRY(fcidc_require_insdel(pair->alphabet, "an alignment of long words", error));
    fcidc_sequence_alignment *found = NULL;
    TRY(fcidc_sequence_align(&words[0], pair->words[0].split, &words[1], pair->words[1].split,
                             control, &found, error));
    pair->alignment = (fcidc_alignment){.lcs = (unsigned)found->lcs,
                                        .distance = (unsigned)found->distance,
                                        .message_distance = (unsigned)found->message_distance,
                                        .redundancy_distance = (unsigned)found->redundancy_distance,
                                        .loss = (unsigned)found->loss,
                                        .n11 = (unsigned)found->n11,
                                        .n12 = (unsigned)found->n12,
                                        .n21 = (unsigned)found->n21,
                                        .n22 = (unsigned)found->n22};
    pair->run_count = found->count;
    memcpy(pair->runs, found->stretches, found->count * sizeof *pair->runs);
    free(found);
    return FCIDC_OK;
}

fcidc_status aligned_pair_find(const fcidc_alphabet *alphabet, const fcidc_sequence words[2],
                               const size_t splits[2], const uint64_t *index,
                               const fcidc_control *control, aligned_pair *pair, fcidc_error *error)
{
    const size_t shorter = MIN_OF(words[0].length, words[1].length);
    const size_t longer = MAX_OF(words[0].length, words[1].length);
    /* One allocation holds the runs, and after them the three strings. */
    fcidc_match_run *const runs = calloc(1, shorter * sizeof *runs + 3 * (longer + 1));
    *pair = (aligned_pair){alphabet, .runs = runs};
    if (runs == NULL) {
        return FAIL_MEMORY(error);
    }
    char *text = (char *)(runs + shorter);
    for (size_t side = 0; side < 2; side++, text += longer + 1) {
        pair->words[side] =
            (aligned_word){text, (unsigned)words[side].length, (unsigned)splits[side]};
        fcidc_sequence_format(alphabet, &words[side], text);
    }
    const bool is_short =
        longer <= alphabet->max_length && (index != NULL || aligned_pair_is_straight(pair));
    const fcidc_status status = is_short
                                    ? align_short(pair, words, index != NULL ? *index : 0, error)
                                    : align_long(pair, words, control, error);
    if (status != FCIDC_OK) {
        aligned_pair_free(pair);
        return status;
    }
    pair->common = text;
    for (size_t i = 0; i < pair->run_count; text += runs[i++].length) {
        memcpy(text, pair->words[0].letters + runs[i].a, runs[i].length);
    }
    return FCIDC_OK;
}

void aligned_pair_free(aligned_pair *pair)
{
    free(pair->runs);
    *pair = (aligned_pair){0};
}

bool aligned_pair_is_short(const aligned_pair *pair)
{
    return pair->alignment.count > 0;
}

bool aligned_pair_is_straight(const aligned_pair *pair)
{
    return fcidc_alphabet_metric(pair->alphabet)->kind == FCIDC_HAMMING;
}

bool aligned_pair_crosses(const aligned_pair *pair, size_t a, size_t b)
{
    return (a < pair->words[0].split) != (b < pair->words[1].split);
}

/* The number of matches that are folded from the walk's position in `run` on, or 0. */
static size_t fold_length(const gap_walk *walk, fcidc_match_run run)
{
    const gap_folding *const folding = &walk->folding;
    const size_t at = walk->at[folding->side];
    size_t first = folding->side == 0 ? run.a : run.b;
    size_t end = first + run.length;
    /* A cursor in the run cuts it into two parts, which fold separately. */
    if (folding->cursor > at) {
        end = MIN_OF(end, folding->cursor - 1);
    } else if (folding->cursor > first) {
        first = folding->cursor - 1;
    }
    const bool folds = folding->context > 0 && at == first + folding->context &&
                       end >= at + folding->least + folding->context;
    return folds ? end - folding->context - at : 0;
}

bool gap_next(gap_walk *walk, gap_column *column)
{
    const aligned_pair *const pair = walk->pair;
    const aligned_word *const words = pair->words;
    const size_t a = walk->at[0];
    const size_t b = walk->at[1];
    if (a == words[0].length && b == words[1].length) {
        return false;
    }
    const fcidc_match_run run = walk->run < pair->run_count
                                    ? pair->runs[walk->run]
                                    : (fcidc_match_run){words[0].length, words[1].length, 0};
    if (a >= run.a && b >= run.b) {
        *column = (gap_column){{a, b},
                               {true, true},
                               .link = aligned_pair_crosses(pair, a, b) ? LINK_ACROSS : LINK_WITHIN,
                               .folded = fold_length(walk, run)};
        walk->run += a + MAX_OF(column->folded, 1) == run.a + run.length;
    } else if (aligned_pair_is_straight(pair)) {
        *column = (gap_column){{a, b}, {true, true}, .differs = true};
    } else {
        const bool of_a = a < run.a && (a < words[0].split || b >= MIN_OF(run.b, words[1].split));
        *column = (gap_column){{a, b}, {of_a, !of_a}, .letters = {'-', '-'}};
    }
    for (size_t side = 0; side < 2; side++) {
        if (column->has[side]) {
            column->letters[side] = words[side].letters[walk->at[side]];
            walk->at[side] += MAX_OF(column->folded, 1);
        }
    }
    return true;
}
