#include "io/write/gap_layout.h"

#include "core/base/error.h"
#include "core/base/number.h"

static void add_unmatched(gap_layout *layout, int side, unsigned next[2], unsigned end)
{
    while (next[side] < end) {
        layout->at[layout->count][side] = (int)next[side]++;
        layout->at[layout->count++][1 - side] = GAP;
    }
}

gap_layout gap_layout_of(const fcidc_alphabet *alphabet, const fcidc_blocks words[2],
                         const fcidc_alignment *alignment, gap_order order)
{
    gap_layout layout = {alphabet, .words = {words[0], words[1]}};
    unsigned next[2] = {0, 0};
    for (unsigned i = 0; i <= alignment->lcs; i++) {
        const bool is_match = i < alignment->lcs;
        const unsigned a = is_match ? alignment->matches[i].a : words[0].word.length;
        const unsigned b = is_match ? alignment->matches[i].b : words[1].word.length;
        if (order == GAPS_BY_BLOCK) {
            add_unmatched(&layout, 0, next, MIN_OF(a, words[0].split));
            add_unmatched(&layout, 1, next, MIN_OF(b, words[1].split));
            add_unmatched(&layout, 0, next, a);
        }
        add_unmatched(&layout, 1, next, b);
        add_unmatched(&layout, 0, next, a);
        if (is_match) {
            layout.at[layout.count][0] = (int)next[0]++;
            layout.at[layout.count++][1] = (int)next[1]++;
        }
    }
    return layout;
}

char gap_symbol(const gap_layout *layout, int column, int side)
{
    const int position = layout->at[column][side];
    if (position == GAP) {
        return '-';
    }
    const fcidc_word word = layout->words[side].word;
    return layout->alphabet
        ->letters[fcidc_word_symbol_in(layout->alphabet, word, (unsigned)position)];
}

bool gap_in_redundancy(const gap_layout *layout, int column, int side)
{
    return layout->at[column][side] >= (int)layout->words[side].split;
}

link_kind gap_link(const gap_layout *layout, int column)
{
    if (layout->at[column][0] == GAP || layout->at[column][1] == GAP) {
        return LINK_NONE;
    }
    return gap_in_redundancy(layout, column, 0) == gap_in_redundancy(layout, column, 1)
               ? LINK_WITHIN
               : LINK_ACROSS;
}

void gap_walk(const fcidc_sequence_alignment *alignment, const size_t lengths[2],
              gap_folding folding, void (*visit)(void *user, gap_column column), void *user)
{
    size_t a = 0;
    size_t b = 0;
    for (size_t i = 0; i <= alignment->count; i++) {
        const fcidc_match_run stretch = i < alignment->count
                                            ? alignment->stretches[i]
                                            : (fcidc_match_run){lengths[0], lengths[1], 0};
        while (a < stretch.a || b < stretch.b) {
            const bool of_a = a < stretch.a;
            visit(user, (gap_column){{a, b}, {of_a, !of_a}, 0});
            ++*(of_a ? &a : &b);
        }
        /* The position that is kept parts the stretch in two. */
        const size_t cut = MIN_OF(folding.kept - (folding.side == 0 ? a : b), stretch.length);
        const size_t parts[] = {cut, stretch.length - cut};
        for (size_t part = 0; part < COUNT_OF(parts); part++) {
            const bool folds = parts[part] >= 2 * folding.context + folding.least;
            for (size_t done = 0; done < parts[part];) {
                const size_t folded = folds && done == folding.context ? parts[part] - 2 * done : 0;
                visit(user, (gap_column){{a + done, b + done}, {true, true}, folded});
                done += MAX_OF(folded, 1);
            }
            a += parts[part];
            b += parts[part];
        }
    }
}
