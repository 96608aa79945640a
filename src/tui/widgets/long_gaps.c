#include "tui/widgets/long_gaps.h"

#include "app/views/paging.h"
#include "core/base/number.h"
#include "io/write/gap_layout.h"
#include "tui/widgets/gaps.h"
#include "tui/widgets/scrollbar.h"

#include <stdlib.h>

enum { FOLD_WIDTH = 7, PLACE_WIDTH = 6, TOP = 0, LINK = 2, BOTTOM = 4 };

/* One pass over the columns, which measures, and draws too if `area` has any rows. */
typedef struct {
    const long_gapped_pair *pair;
    panel area;
    int left, across, first_band;
    int band, x;     /* of the next column */
    int cursor_band; /* that of the first difference, if there is no cursor; else negative */
    int caret;       /* its column, if the cursor is in this band; else negative */
    bool has_folds;
    struct {
        int from, to; /* columns; `to` is 0 until the block has one in this band */
        bool begins, ends;
    } blocks[2][2];
} pass;

static panel row_of(const pass *state, int row)
{
    const int y = (state->band - state->first_band) * LONG_GAPS_BAND + row;
    return panel_part(state->area, 0, MAX_OF(y, 0), state->area.width, y >= 0);
}

static void end_band(pass *state)
{
    for (unsigned side = 0; side < 2; side++) {
        const long_word *const word = &state->pair->words[side];
        const panel edge = panel_from(row_of(state, side == 0 ? TOP : BOTTOM), state->left, 0);
        for (size_t block = 0; block < 2; block++) {
            const int from = state->blocks[side][block].from;
            const int to = state->blocks[side][block].to;
            if (to > 0 && word->split < word->length) {
                draw_block_bracket(panel_part(edge, from, 0, to - from, 1), side, block == 0,
                                   state->blocks[side][block].begins,
                                   state->blocks[side][block].ends);
            }
            state->blocks[side][block].to = 0;
        }
        if (state->caret >= 0 && side == state->pair->side) {
            put(edge, state->caret, 0, ROLE_KEY, "%s", side == 0 ? "▾" : "▴");
        }
    }
    state->band++;
    state->x = 0;
    state->caret = -1;
}

static void put_symbol(pass *state, gap_column column, unsigned side, int width)
{
    const long_gapped_pair *const pair = state->pair;
    const long_word *const word = &pair->words[side];
    const size_t at = column.at[side];
    const panel row = row_of(state, 1 + 2 * (int)side);
    const panel place = panel_part(row, state->left + state->x, 0, width, 1);
    const size_t block = at >= word->split;
    if (state->x == 0) {
        put(row, 0, 0, ROLE_HEADING, "%s", pair->names[side]);
        put_right(row, state->left - 1, 0, ROLE_MUTED, "%zu", at + 1);
    }
    if (!column.has[side]) {
        put(place, 0, 0, ROLE_WARNING, "%s",
            column.has[1 - side] && column.at[1 - side] < pair->words[1 - side].length ? "-" : "");
        return;
    }
    const bool under_cursor = side == pair->side && at + 1 == pair->cursor;
    if (under_cursor) {
        state->caret = state->x;
        state->cursor_band = state->band;
    }
    const role plain = word->split == word->length ? ROLE_TEXT
                       : block                     ? ROLE_REDUNDANCY
                                                   : ROLE_MESSAGE;
    if (column.folded > 0) {
        put(place, 1, 0, ROLE_MUTED, ".....");
    } else {
        const char *const letter =
            at < word->length ? &long_word_alphabet(word)->letters[long_word_symbol(word, at)]
                              : " ";
        put_cell(place, 0, 0,
                 (screen_cell){(uint32_t)*letter,
                               .role = (uint8_t)(under_cursor ? ROLE_SELECTED : plain)});
        if (pair->clicks[side] != NULL) {
            panel_link(place, "%s %zu", pair->clicks[side], at + pair->first_place);
        }
    }
    if (state->blocks[side][block].to == 0) {
        state->blocks[side][block].from = state->x;
        state->blocks[side][block].begins = at == (block ? word->split : 0);
    }
    state->blocks[side][block].to = state->x + width;
    state->blocks[side][block].ends = at + 1 == (block ? word->length : word->split);
}

static void put_column(void *user, gap_column column)
{
    pass *const state = user;
    const long_word *const words = state->pair->words;
    const int width = column.folded > 0 ? FOLD_WIDTH : 1;
    if (state->x > 0 && state->x + width > state->across) {
        end_band(state);
    }
    put_symbol(state, column, 0, width);
    put_symbol(state, column, 1, width);
    const panel link = panel_part(row_of(state, LINK), state->left + state->x, 0, width, 1);
    if (column.folded > 0) {
        put(link, column.folded < 100 ? 3 : 2, 0, ROLE_MUTED, "%zu", column.folded);
        state->has_folds = true;
    } else if (column.has[0] && column.has[1]) {
        const bool crosses = state->pair->blocks &&
                             (column.at[0] < words[0].split) != (column.at[1] < words[1].split);
        put_cell(link, 0, 0,
                 crosses ? (screen_cell){U'╳', .role = ROLE_CROSSING}
                         : (screen_cell){U'│', .role = ROLE_MUTED});
    } else if (column.at[!column.has[0]] < words[!column.has[0]].length) {
        /* Among a thousand columns a gap alone is hard to find. */
        put(link, 0, 0, ROLE_WARNING, "●");
        state->cursor_band = state->cursor_band < 0 ? state->band : state->cursor_band;
    }
    state->x += width;
}

static pass run_pass(pass state, const fcidc_sequence_alignment *alignment, size_t context)
{
    const long_gapped_pair *const pair = state.pair;
    const size_t lengths[] = {pair->words[0].length, pair->words[1].length};
    const gap_folding folding = {context, FOLD_WIDTH + 1, pair->side, (size_t)pair->cursor - 1};
    gap_walk(alignment, lengths, folding, put_column, &state);
    if (pair->cursor > lengths[pair->side]) {
        put_column(&state,
                   (gap_column){{lengths[0], lengths[1]}, {pair->side == 0, pair->side == 1}, 0});
    }
    end_band(&state);
    return state;
}

int long_gaps_draw(panel area, const long_gapped_pair *pair)
{
    static const size_t contexts[] = {LONG_WORD_MAX, 24, 12, 6, 3};
    fcidc_sequence_alignment *alignment = NULL;
    fcidc_error error;
    if (long_word_align(pair->words, pair->blocks, &alignment, &error) != FCIDC_OK) {
        put(area, 0, 0, ROLE_BAD, "%s", error.message);
        return 1;
    }
    const int left =
        MAX_OF(text_width(area, pair->names[0]), text_width(area, pair->names[1])) + PLACE_WIDTH;
    const int room = MAX_OF((area.height - 1) / LONG_GAPS_BAND, 1);
    pass start = {pair,
                  panel_part(area, 0, 0, 0, 0),
                  left,
                  MAX_OF(area.width - left - 2, FOLD_WIDTH),
                  .cursor_band = -1,
                  .caret = -1};
    size_t level = 0;
    pass measured = run_pass(start, alignment, contexts[level]);
    while (measured.band > room && level + 1 < COUNT_OF(contexts)) {
        measured = run_pass(start, alignment, contexts[++level]);
    }
    const int shown = MIN_OF(measured.band, room);
    start.area = panel_part(area, 0, 0, area.width, shown * LONG_GAPS_BAND);
    start.first_band = (int)paging_first((uint64_t)MAX_OF(measured.cursor_band, 0),
                                         (uint64_t)measured.band, (uint64_t)room);
    run_pass(start, alignment, contexts[level]);
    free(alignment);
    draw_scrollbar(start.area, (uint64_t)start.first_band * LONG_GAPS_BAND,
                   (uint64_t)measured.band * LONG_GAPS_BAND);
    if (measured.has_folds) {
        put(area, left, start.area.height, ROLE_MUTED,
            "A number stands for that many equal %s, folded away.",
            long_word_alphabet(pair->words)->units);
    }
    return start.area.height + measured.has_folds;
}
