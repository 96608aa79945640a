#include "tui/widgets/gaps.h"

#include "core/base/number.h"
#include "io/write/gap_layout.h"

#include <string.h>

typedef struct {
    const gapped_pair *pair;
    gap_layout gaps;
    int redundancy_from[2]; /* the column in which each word's redundancy begins */
    int left, pitch;
} columns;

const char *word_name(const fcidc_alphabet *alphabet, unsigned side)
{
    static const char *const names[][2] = {{"A", "B"}, {"A:", "B:"}};
    return names[alphabet->kind == FCIDC_DNA][side];
}

int gaps_columns(const gapped_pair *pair)
{
    return (int)(pair->words[0].word.length + pair->words[1].word.length - pair->alignment->lcs);
}

static int redundancy_from(const gap_layout *gaps, int side)
{
    int column = 0;
    while (column < gaps->count && !gap_in_redundancy(gaps, column, side)) {
        column++;
    }
    return column;
}

void draw_block_bracket(panel span, unsigned side, bool message, bool begins, bool ends)
{
    const role style = message ? ROLE_MESSAGE : ROLE_REDUNDANCY;
    panel_fill(span, style, U'─');
    if (ends) {
        put(span, span.width - 1, 0, style, "%s", side == 0 ? "┐" : "┘");
    }
    if (begins) {
        put(span, 0, 0, style, "%s", side == 0 ? "┌" : "└");
    }
    /* The block's letter in d(x,y) + d(p,q), after its name if there is room. */
    const char *const name = message ? " message" : " redundancy";
    const char letter = (message ? "xy" : "pq")[side];
    const int length = (int)strlen(name) + 3;
    if (length + 2 <= span.width) {
        put(span, (span.width - length) / 2, 0, style, "%s %c ", name, letter);
    } else if (span.width >= 7) {
        put(span, span.width / 2 - 1, 0, style, " %c ", letter);
    } else {
        put(span, span.width / 2, 0, style, "%c", letter);
    }
}

/* Brackets one block of one word, as far as it lies in the band from `first` to before `end`. */
static void draw_bracket(panel line, const columns *laid, int side, bool message, int first,
                         int end)
{
    const int split = (int)laid->pair->words[side].split;
    int from = laid->gaps.count;
    int to = -1;
    for (int column = 0; column < laid->gaps.count; column++) {
        const int position = laid->gaps.at[column][side];
        if (position != GAP && (position < split) == message) {
            from = MIN_OF(from, column);
            to = column;
        }
    }
    if (to < first || from >= end) {
        return;
    }
    const int pad = laid->pitch / 3;
    const int left = laid->left + (MAX_OF(from, first) - first) * laid->pitch - pad;
    const int right = laid->left + (MIN_OF(to, end - 1) - first) * laid->pitch + pad;
    const panel span = panel_part(line, left, 0, right - left + 1, 1);
    draw_block_bracket(span, (unsigned)side, message, from >= first, to < end);
}

static void draw_column(panel rows, const columns *laid, int column, int x)
{
    const gapped_pair *const pair = laid->pair;
    const link_kind link = gap_link(&laid->gaps, column);
    for (int side = 0; side < 2; side++) {
        /* A gap keeps the colour of the bit before it: each change of colour costs bytes. */
        const role block = column < laid->redundancy_from[side] ? ROLE_MESSAGE : ROLE_REDUNDANCY;
        const screen_cell cell = {(uint32_t)gap_symbol(&laid->gaps, column, side),
                                  .role = (uint8_t)(pair->blocks ? block : ROLE_TEXT)};
        put_cell(rows, x, 2 * side, cell);
    }
    if (link != LINK_NONE) {
        put_cell(rows, x, 1,
                 pair->blocks && link == LINK_ACROSS ? (screen_cell){U'╳', .role = ROLE_CROSSING}
                                                     : (screen_cell){U'│', .role = ROLE_TEXT});
    }
}

int gaps_draw(panel area, const gapped_pair *pair)
{
    columns laid = {
        pair, .gaps = gap_layout_of(pair->alphabet, pair->words, pair->alignment, GAPS_B_FIRST)};
    laid.redundancy_from[0] = redundancy_from(&laid.gaps, 0);
    laid.redundancy_from[1] = redundancy_from(&laid.gaps, 1);
    laid.left = MAX_OF(text_width(area, pair->names[0]), text_width(area, pair->names[1])) + 2;
    const int room = MAX_OF(area.width - laid.left, 1);
    laid.pitch = MAX_OF(MIN_OF((room - 1) / MAX_OF(laid.gaps.count, 1), 3), 1);
    const int bands = MAX_OF((laid.gaps.count + room - 1) / room, 1);
    const int across = (laid.gaps.count + bands - 1) / bands;
    const int height = pair->blocks ? 5 : 3;
    for (int band = 0; band < bands; band++) {
        const panel part = panel_part(area, 0, band * height, area.width, height);
        const panel rows = panel_from(part, 0, pair->blocks);
        const int first = band * across;
        const int end = MIN_OF(first + across, laid.gaps.count);
        for (int side = 0; side < 2; side++) {
            put(rows, 0, 2 * side, ROLE_HEADING, "%s", pair->names[side]);
            for (int block = 0; block < 2 && pair->blocks; block++) {
                draw_bracket(panel_from(part, 0, 4 * side), &laid, side, block == 0, first, end);
            }
        }
        for (int column = first; column < end; column++) {
            draw_column(rows, &laid, column, laid.left + (column - first) * laid.pitch);
        }
    }
    return bands * height;
}
