#include "tui/widgets/gaps.h"

#include "core/base/number.h"

#include <string.h>

enum { GAP = -1, MAX_COLUMNS = 2 * FCIDC_MAX_LENGTH };

typedef struct {
    const gapped_pair *pair;
    int positions[2][MAX_COLUMNS]; /* of the bit of each word in a column, or GAP */
    int redundancy_from[2];        /* the column in which each word's redundancy begins */
    int count;
    int left, pitch;
} columns;

int gaps_columns(const gapped_pair *pair)
{
    return (int)(pair->words[0].word.length + pair->words[1].word.length - pair->alignment->lcs);
}

bool match_crosses(const fcidc_blocks words[2], fcidc_match match)
{
    return (match.a < words[0].split) != (match.b < words[1].split);
}

static void add_column(columns *laid, int a, int b)
{
    for (int side = 0; side < 2; side++) {
        const int position = side == 0 ? a : b;
        laid->positions[side][laid->count] = position;
        if (position == (int)laid->pair->words[side].split) {
            laid->redundancy_from[side] = laid->count;
        }
    }
    laid->count++;
}

static void lay_out(columns *laid)
{
    const fcidc_alignment *const alignment = laid->pair->alignment;
    int a = 0;
    int b = 0;
    for (unsigned i = 0; i <= alignment->lcs; i++) {
        const bool past = i == alignment->lcs;
        while (b < (past ? (int)laid->pair->words[1].word.length : alignment->matches[i].b)) {
            add_column(laid, GAP, b++);
        }
        while (a < (past ? (int)laid->pair->words[0].word.length : alignment->matches[i].a)) {
            add_column(laid, a++, GAP);
        }
        if (!past) {
            add_column(laid, a++, b++);
        }
    }
}

/* Brackets one block of one word, as far as it lies in the band from `first` to before `end`. */
static void draw_bracket(panel line, const columns *laid, int side, bool message, int first,
                         int end)
{
    const int split = (int)laid->pair->words[side].split;
    int from = laid->count;
    int to = -1;
    for (int column = 0; column < laid->count; column++) {
        const int position = laid->positions[side][column];
        if (position != GAP && (position < split) == message) {
            from = MIN_OF(from, column);
            to = column;
        }
    }
    if (to < first || from >= end) {
        return;
    }
    const role style = message ? ROLE_MESSAGE : ROLE_REDUNDANCY;
    const int pad = laid->pitch / 3;
    const int left = laid->left + (MAX_OF(from, first) - first) * laid->pitch - pad;
    const int right = laid->left + (MIN_OF(to, end - 1) - first) * laid->pitch + pad;
    const panel span = panel_part(line, left, 0, right - left + 1, 1);
    panel_fill(span, style, U'─');
    if (to < end) {
        put(span, span.width - 1, 0, style, "%s", side == 0 ? "┐" : "┘");
    }
    if (from >= first) {
        put(span, 0, 0, style, "%s", side == 0 ? "┌" : "└");
    }
    /* The block's letter in d(x,y) + d(p,q), after its name if there is room. */
    const char *const name = message ? " message" : " redundancy";
    const char letter = (message ? "xy" : "pq")[side];
    const int length = (int)strlen(name) + 3;
    if (length + 2 <= span.width) {
        put(span, (span.width - length) / 2, 0, style, "%s %c ", name, letter);
    } else if (length <= span.width) {
        put(span, 1, 0, style, "%s ", name);
    } else if (span.width >= 3) {
        put(span, span.width / 2, 0, style, "%c", letter);
    }
}

static void draw_column(panel rows, const columns *laid, int column, int x)
{
    const gapped_pair *const pair = laid->pair;
    const int a = laid->positions[0][column];
    const int b = laid->positions[1][column];
    const bool crossing = pair->blocks && a != GAP && b != GAP &&
                          match_crosses(pair->words, (fcidc_match){(uint8_t)a, (uint8_t)b});
    for (int side = 0; side < 2; side++) {
        const int position = laid->positions[side][column];
        /* A gap keeps the colour of the bit before it: each change of colour costs bytes. */
        const role block = column < laid->redundancy_from[side] ? ROLE_MESSAGE : ROLE_REDUNDANCY;
        const screen_cell cell = {
            position == GAP ? '-'
                            : '0' + fcidc_word_bit(pair->words[side].word, (unsigned)position),
            .role = (uint8_t)(pair->blocks ? block : ROLE_TEXT)};
        put_cell(rows, x, 2 * side, cell);
    }
    if (a != GAP && b != GAP) {
        put_cell(rows, x, 1,
                 crossing ? (screen_cell){U'╳', .role = ROLE_CROSSING}
                          : (screen_cell){U'│', .role = ROLE_TEXT});
    }
}

int gaps_draw(panel area, const gapped_pair *pair)
{
    columns laid = {.pair = pair, .redundancy_from = {MAX_COLUMNS, MAX_COLUMNS}};
    lay_out(&laid);
    laid.left = MAX_OF(text_width(area, pair->names[0]), text_width(area, pair->names[1])) + 2;
    const int room = MAX_OF(area.width - laid.left, 1);
    laid.pitch = MAX_OF(MIN_OF((room - 1) / MAX_OF(laid.count, 1), 3), 1);
    const int bands = MAX_OF((laid.count + room - 1) / room, 1);
    const int across = (laid.count + bands - 1) / bands;
    const int height = pair->blocks ? 5 : 3;
    for (int band = 0; band < bands; band++) {
        const panel part = panel_part(area, 0, band * height, area.width, height);
        const panel rows = panel_from(part, 0, pair->blocks);
        const int first = band * across;
        const int end = MIN_OF(first + across, laid.count);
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
