/* Align: why two words are as close as they are. */
#include "app/views/paging.h"
#include "core/base/number.h"
#include "tui/panes/lcs_table.h"
#include "tui/panes/pair_lines.h"
#include "tui/panes/pair_text.h"
#include "tui/panes/panes.h"
#include "tui/widgets/gaps.h"
#include "tui/widgets/long_gaps.h"
#include "tui/widgets/scrollbar.h"

enum { LONGEST_LISTED = 14, LEAST_ROOM = 50 };

static int list_word_width(const fcidc_code *code)
{
    const unsigned length = fcidc_code_length(code);
    return length <= LONGEST_LISTED ? (int)length + 1
                                    : (int)MIN_OF(length - fcidc_code_r(code), FCIDC_MAX_K);
}

/* An empty row shows its message alone. */
static void draw_row(const app *self, panel line, const fcidc_code *code, size_t row)
{
    const int width = list_word_width(code);
    const fcidc_function *const function = current_function(self);
    fcidc_blocks blocks = {{row, self->state.k}, self->state.k};
    current_word(self, row, &blocks);
    if (blocks.word.length > LONGEST_LISTED) {
        blocks.word = fcidc_word_slice_in(app_alphabet(self), blocks.word, 0, blocks.split);
    }
    put_blocks(line, 3, 0, app_alphabet(self), blocks, width);
    if (state_has_function(&self->state) && function != NULL) {
        put(line, width + 4, 0, ROLE_TEXT, "%s",
            fcidc_function_label(function, fcidc_function_values(function)[row]).text);
    }
}

static void draw_list(const app *self, panel list, const fcidc_code *code)
{
    const app_state *const state = &self->state;
    const size_t items[] = {state->pair.a, state->pair.b};
    const size_t cursor = items[state->align.side];
    const int width = list_word_width(code);
    put(list, 0, 0, ROLE_HEADING, "pick %s", state->align.side == SIDE_A ? "A" : "B");
    put(list, width + 4, 0, ROLE_HEADING, "%s", state_has_function(state) ? "f" : "");
    const size_t first =
        (size_t)paging_first(cursor, fcidc_code_rows(code), (uint64_t)MAX_OF(list.height - 1, 0));
    size_t index = first;
    for (int y = 1; y < list.height && index < fcidc_code_rows(code); y++, index++) {
        const panel line = panel_part(list, 0, y, list.width - 2, 1);
        draw_row(self, line, code, index);
        panel_link(line, "select %zu %zu", state->align.side == SIDE_A ? index : items[0],
                   state->align.side == SIDE_B ? index : items[1]);
        put(line, 0, 0, ROLE_KEY, "%c%c", index == items[0] ? 'A' : ' ',
            index == items[1] ? 'B' : ' ');
        if (index == cursor) {
            panel_restyle(line, list.focused ? ROLE_SELECTED : ROLE_MARKED);
        }
    }
    draw_scrollbar(panel_from(list, 0, 1), first, fcidc_code_rows(code));
}

static void draw_gaps(const app *self, panel area, const pair_view *pair, const gapped_pair *gapped)
{
    const int bands = gaps_columns(gapped) / MAX_OF(area.width - 3, 1) + 1;
    const int spare = area.height - 2 - bands * (gapped->blocks ? 5 : 3) - 5;
    const int gap = spare >= 5;
    pair_text_words(self, area, pair);
    int y = 2 + (spare >= 7 || !gapped->blocks);
    y += gaps_draw(panel_from(area, 0, y), gapped) + (gap || !gapped->blocks);
    y += pair_text_sum(panel_from(area, 0, y), pair, spare >= 3) + gap;
    pair_text_explain(self, panel_from(area, 0, y), pair, "╳");
}

/* Returns the rows used. */
static int draw_lead(const app *self, panel area, const pair_view *pair, bool roomy)
{
    const bool apart = self->state.align.view == ALIGN_LINES && pair_has_blocks(pair);
    if (!pair_text_editing(self, panel_part(area, 0, 0, area.width, 1), pair)) {
        if (area.height < 17) {
            return 0;
        }
        put(area, 0, 0, ROLE_TEXT,
            apart ? "Aligned together, A and B can share more %s than their blocks do apart."
                  : "The %s that A and B share, in order: the more of them, the closer the two.",
            pair->alphabet->units);
    }
    return 1 + roomy;
}

static void align_draw(const app *self, panel area)
{
    pair_view pair;
    fcidc_error error;
    if (pair_describe(self, &pair, &error) != FCIDC_OK) {
        flow text = {panel_from(area, 0, 1), .x = 0};
        flow_put(&text, ROLE_WARNING, "%s.", error.message);
        return;
    }
    if (self->state.align.view == ALIGN_TABLE) {
        lcs_table_draw(self, panel_from(area, 0, pair_text_editing(self, area, &pair)), &pair);
        return;
    }
    const gapped_pair gapped = {pair.alphabet,
                                pair.words,
                                &pair.alignment,
                                {word_name(pair.alphabet, 0), word_name(pair.alphabet, 1)},
                                pair_has_blocks(&pair)};
    const bool lines = self->state.align.view == ALIGN_LINES;
    const int wanted =
        MAX_OF(lines ? pair_lines_width(&pair) : gaps_columns(&gapped) + 4, LEAST_ROOM);
    area = panel_from(
        area, 0,
        draw_lead(self, area, &pair, area.height >= (lines ? 24 : 19) && wanted < area.width));
    const fcidc_code *const code = current_code(self);
    const int list_width = code != NULL ? list_word_width(code) + 7 : area.width;
    if (code != NULL && (!self->state.pair.has_words || self->state.align.copied) &&
        area.width - list_width - 3 >= wanted) {
        panel_fill(panel_part(area, list_width + 1, 0, 1, area.height), ROLE_BORDER, U'│');
        draw_list(self, panel_part(area, 0, 0, list_width + 2, area.height), code);
        area = panel_from(area, list_width + 3, 0);
    }
    if (lesson_is_asking(&self->lesson)) {
        pair_text_words(self, area, &pair);
        put(area, 0, 3, ROLE_MUTED, "The alignment waits for your answer.");
    } else if (lines) {
        pair_lines_draw(self, area, &pair);
    } else {
        draw_gaps(self, area, &pair, &gapped);
    }
}

/* Typed words have nothing to do with the code's verdict. */
static title_subject align_title(const app *self)
{
    return self->state.pair.has_words ? TITLE_NOTHING : TITLE_VERDICT;
}

const pane_descriptor align_pane = {
    .controls = &align_controls,
    .draw = align_draw,
    .title = align_title,
};

static void draw_long_lead(const app *self, panel line, const pair_view *pair)
{
    const app_state *const state = &self->state;
    if (pair_text_editing(self, line, pair)) {
        return;
    }
    if (state->pair.has_words) {
        put(line, 0, 0, ROLE_TEXT, "Your two words, as they are.");
    } else if (long_is_typed(state, SIDE_B, state->pair.b)) {
        put(line, 0, 0, ROLE_TEXT, "A is %s, and B is your other one.", message_origin(state).text);
    } else {
        put(line, 0, 0, ROLE_TEXT, "A is %s, and B its random neighbour %zu.",
            message_origin(state).text, state->pair.b);
    }
}

static void long_align_draw(const app *self, panel area)
{
    enum { TEXT_ROWS = 5 };
    pair_view pair;
    fcidc_error error;
    if (pair_describe(self, &pair, &error) != FCIDC_OK) {
        put(area, 0, 1, ROLE_WARNING, "%s.", error.message);
        return;
    }
    const int gap = area.height >= 26;
    draw_long_lead(self, panel_part(area, 0, 0, area.width, 1), &pair);
    pair_text_words(self, panel_from(area, 0, 1 + gap), &pair);
    int y = 3 + 2 * gap;
    if (lesson_is_asking(&self->lesson)) {
        put(area, 0, y + 1, ROLE_MUTED, "The alignment waits for your answer.");
        return;
    }
    const long_gapped_pair gapped = {pair.long_words,
                                     {word_name(pair.alphabet, 0), word_name(pair.alphabet, 1)},
                                     true,
                                     self->state.align.side,
                                     pair_bit_cursor(&self->state, &pair),
                                     {"flip a", "flip b"},
                                     1};
    y += gap + long_gaps_draw(panel_part(area, 0, y, area.width,
                                         MAX_OF(area.height - y - TEXT_ROWS + 1 - 6 * gap,
                                                LONG_GAPS_BAND + 1)),
                              &gapped);
    const bool roomy = area.height - y >= TEXT_ROWS + 3;
    y += pair_text_sum(panel_from(area, 0, y), &pair, roomy) + roomy;
    pair_text_explain(self, panel_from(area, 0, y), &pair, "╳");
}

const pane_descriptor long_align_pane = {
    .controls = &long_align_controls,
    .draw = long_align_draw,
    .title = align_title,
};
