/* An alignment drawn as two rows of symbols and gaps. */
#include "tui/widgets/alignment_pictures.h"

#include "app/views/paging.h"
#include "core/base/number.h"
#include "tui/widgets/widgets.h"

#include <string.h>

enum { FOLD_WIDTH = 7, POSITION_WIDTH = 6, MAX_PITCH = 3 };
enum { BRACKETS_OF_A, WORD_A, LINKS, WORD_B, BRACKETS_OF_B }; /* the rows of a band */

/* One pass over the columns. It counts the bands, and draws them too if `area` has any rows. */
typedef struct {
    const gap_view *view;
    panel area;
    int left, across; /* where the columns start, and the width that they may take */
    int pitch;        /* from one column to the next */
    int height;       /* of a band: GAPS_BAND, or 3 without the rows for brackets */
    int first_band;   /* in sight */
    int band, x;      /* of the next column */
    int cursor_band;  /* that of the cursor, or else of the first gap; negative if neither */
    int caret;        /* the cursor's x, if it is in this band; else negative */
    bool has_folds;
    struct {
        int from, to; /* `to` is 0 until the block has a column in this band */
        bool begins, ends;
    } brackets[2][2]; /* by side and block */
} pass;

const char *word_name(const fcidc_alphabet *alphabet, unsigned side)
{
    static const char *const names[][2] = {{"A", "B"}, {"A:", "B:"}};
    return names[alphabet->kind == FCIDC_DNA][side];
}

int gaps_columns(const aligned_pair *pair)
{
    if (aligned_pair_is_straight(pair)) {
        return (int)pair->words[0].length;
    }
    return (int)(pair->words[0].length + pair->words[1].length - pair->alignment.lcs);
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

static bool shows_blocks(const gap_view *view, unsigned side)
{
    const aligned_word *const word = &view->pair->words[side];
    return view->blocks || (word->split > 0 && word->split < word->length);
}

static panel row_of(const pass *state, int row)
{
    const int y =
        (state->band - state->first_band) * state->height + row - (GAPS_BAND - state->height) / 2;
    return panel_part(state->area, 0, MAX_OF(y, 0), state->area.width, y >= 0);
}

static void end_band(pass *state)
{
    const int pad = state->pitch / MAX_PITCH;
    for (unsigned side = 0; side < 2; side++) {
        const panel edge = row_of(state, side == 0 ? BRACKETS_OF_A : BRACKETS_OF_B);
        for (size_t block = 0; block < 2; block++) {
            const int from = state->brackets[side][block].from;
            const int to = state->brackets[side][block].to;
            if (to > 0 && shows_blocks(state->view, side)) {
                draw_block_bracket(
                    panel_part(edge, state->left + from - pad, 0, to - from + 2 * pad, 1), side,
                    block == 0, state->brackets[side][block].begins,
                    state->brackets[side][block].ends);
            }
            state->brackets[side][block].to = 0;
        }
        if (state->caret >= 0 && side == state->view->side) {
            put(edge, state->left + state->caret, 0, ROLE_KEY, "%s", side == 0 ? "▾" : "▴");
        }
    }
    state->band++;
    state->x = 0;
    state->caret = -1;
}

static void put_symbol(pass *state, const gap_column *column, unsigned side, int width)
{
    const gap_view *const view = state->view;
    const aligned_word *const word = &view->pair->words[side];
    const size_t at = column->at[side];
    const panel row = row_of(state, side == 0 ? WORD_A : WORD_B);
    const panel place = panel_part(row, state->left + state->x, 0, width, 1);
    /* A gap keeps the colour of the symbol before it: each change of colour costs bytes. */
    const bool block = at + column->has[side] > word->split;
    role style = !shows_blocks(view, side) ? ROLE_TEXT : block ? ROLE_REDUNDANCY : ROLE_MESSAGE;
    if (state->x == 0) {
        put(row, 0, 0, ROLE_HEADING, "%s", view->names[side]);
    }
    if (state->x == 0 && view->folds) {
        put_right(row, state->left - 1, 0, ROLE_MUTED, "%zu", at + 1);
    }
    if (!column->has[side]) {
        put(place, 0, 0, view->folds ? ROLE_WARNING : style, "%c", column->letters[side]);
        return;
    }
    if (side == view->side && at + 1 == view->cursor) {
        state->caret = state->x;
        state->cursor_band = state->band;
        style = ROLE_SELECTED;
    }
    if (column->folded > 0) {
        put(place, 1, 0, ROLE_MUTED, ".....");
    } else {
        put_glyph(place, 0, 0, style, (uint32_t)column->letters[side]);
        if (view->clicks[side] != NULL) {
            panel_link(place, "%s %zu", view->clicks[side], at + view->first_place);
        }
    }
    if (state->brackets[side][block].to == 0) {
        state->brackets[side][block].from = state->x;
        state->brackets[side][block].begins = at == (block ? word->split : 0);
    }
    state->brackets[side][block].to = state->x + width;
    state->brackets[side][block].ends = at + 1 == (block ? word->length : word->split);
}

static void put_column(pass *state, const gap_column *column)
{
    const int width = column->folded > 0 ? FOLD_WIDTH : 1;
    if (state->x > 0 && state->x + width > state->across) {
        end_band(state);
    }
    put_symbol(state, column, 0, width);
    put_symbol(state, column, 1, width);
    const panel link = panel_part(row_of(state, LINKS), state->left + state->x, 0, width, 1);
    if (column->folded > 0) {
        put(link, column->folded < 100 ? 3 : 2, 0, ROLE_MUTED, "%zu", column->folded);
        state->has_folds = true;
    } else if (column->link != LINK_NONE) {
        put_cell(link, 0, 0,
                 state->view->blocks && column->link == LINK_ACROSS
                     ? (screen_cell){U'╳', .role = ROLE_CROSSING}
                     : (screen_cell){U'│', .role = ROLE_MUTED});
    } else if (column->differs) {
        put(link, 0, 0, ROLE_WARNING, "✗");
    } else if (state->view->folds && column->letters[0] != ' ') {
        /* Among a thousand columns a gap alone is hard to find. */
        put(link, 0, 0, ROLE_WARNING, "●");
        state->cursor_band = state->cursor_band < 0 ? state->band : state->cursor_band;
    }
    state->x += width * state->pitch;
}

/* `context` is the number of matches that stay at each end of a fold, or 0 for no folds. */
static pass run_pass(pass state, size_t context)
{
    const gap_view *const view = state.view;
    gap_walk walk = {view->pair, .folding = {context, FOLD_WIDTH + 1, view->side, view->cursor}};
    for (gap_column column; gap_next(&walk, &column);) {
        put_column(&state, &column);
    }
    if (view->cursor > view->pair->words[view->side].length) { /* it gets a blank column */
        put_column(&state, &(gap_column){{walk.at[0], walk.at[1]},
                                         {view->side == 0, view->side == 1},
                                         .letters = {' ', ' '}});
    }
    end_band(&state);
    return state;
}

/* Spreads the columns out if there is room, or else shares them evenly among the bands. */
static int draw_unfolded(pass start)
{
    const int count = MAX_OF(gaps_columns(start.view->pair), 1);
    const int room = MAX_OF(start.area.width - start.left, 1);
    const int bands = (count + room - 1) / room;
    start.pitch = MAX_OF(MIN_OF((room - 1) / count, (int)MAX_PITCH), 1);
    start.across = (count + bands - 1) / bands * start.pitch;
    return run_pass(start, 0).band * start.height;
}

int gaps_draw(panel area, const gap_view *view)
{
    static const size_t contexts[] = {0, 24, 12, 6, 3}; /* the first that fits is taken */
    const bool tall = view->folds || shows_blocks(view, 0) || shows_blocks(view, 1);
    const int left = MAX_OF(text_width(area, view->names[0]), text_width(area, view->names[1])) +
                     (view->folds ? POSITION_WIDTH : 2);
    pass start = {view,
                  area,
                  left,
                  MAX_OF(area.width - left - 2, FOLD_WIDTH),
                  .pitch = 1,
                  .height = tall ? GAPS_BAND : 3,
                  .cursor_band = -1,
                  .caret = -1};
    if (!view->folds) {
        return draw_unfolded(start);
    }
    const int room = MAX_OF((area.height - 1) / GAPS_BAND, 1);
    size_t level = 0;
    start.area.height = 0;
    pass measured = run_pass(start, contexts[level]);
    while (measured.band > room && level + 1 < COUNT_OF(contexts)) {
        measured = run_pass(start, contexts[++level]);
    }
    start.area = panel_part(area, 0, 0, area.width, MIN_OF(measured.band, room) * GAPS_BAND);
    start.first_band = (int)paging_first((uint64_t)MAX_OF(measured.cursor_band, 0),
                                         (uint64_t)measured.band, (uint64_t)room);
    run_pass(start, contexts[level]);
    draw_scrollbar(start.area, (uint64_t)start.first_band * GAPS_BAND,
                   (uint64_t)measured.band * GAPS_BAND);
    if (measured.has_folds) {
        put(area, left, start.area.height, ROLE_MUTED,
            "A number stands for that many equal %s, folded away.", view->pair->alphabet->units);
    }
    return start.area.height + measured.has_folds;
}
