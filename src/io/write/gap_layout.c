#include "io/write/gap_layout.h"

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
