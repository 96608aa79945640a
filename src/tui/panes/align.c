/* Align: why two words are as close as they are. */
#include "app/views/paging.h"
#include "core/base/number.h"
#include "tui/panes/lcs_table.h"
#include "tui/panes/panes.h"
#include "tui/widgets/gaps.h"

#include <inttypes.h>

enum { LONGEST_LISTED = 14, LEAST_ROOM = 50 };

static int list_word_width(const fcidc_code *code)
{
    const fcidc_blocks first = fcidc_code_word(code, 0);
    return first.word.length <= LONGEST_LISTED ? (int)first.word.length + 1
                                               : (int)MIN_OF(first.split, FCIDC_MAX_K);
}

static void draw_list(const app *self, panel list, const fcidc_code *code)
{
    const app_state *const state = &self->state;
    const size_t items[] = {state->pair.a, state->pair.b};
    const size_t cursor = items[state->align.side];
    const int width = list_word_width(code);
    put(list, 0, 0, ROLE_HEADING, "pick %s", state->align.side == SIDE_A ? "A" : "B");
    put(list, width + 4, 0, ROLE_HEADING, "%s", state_has_function(state) ? "f" : "");
    size_t index =
        (size_t)paging_first(cursor, fcidc_code_size(code), (uint64_t)MAX_OF(list.height - 1, 0));
    for (int y = 1; y < list.height && index < fcidc_code_size(code); y++, index++) {
        const panel line = panel_part(list, 0, y, list.width, 1);
        fcidc_blocks blocks = fcidc_code_word(code, index);
        if (blocks.word.length > LONGEST_LISTED) {
            blocks.word = fcidc_word_slice(blocks.word, 0, blocks.split);
        }
        put_blocks(line, 3, 0, blocks, width);
        if (state_has_function(state)) {
            put(line, width + 4, 0, ROLE_TEXT, "%s",
                fcidc_code_label(code, fcidc_code_values(code)[index]).text);
        }
        panel_link(line, "select %zu %zu", state->align.side == SIDE_A ? index : items[0],
                   state->align.side == SIDE_B ? index : items[1]);
        put(line, 0, 0, ROLE_KEY, "%c%c", index == items[0] ? 'A' : ' ',
            index == items[1] ? 'B' : ' ');
        if (index == cursor) {
            panel_restyle(line, list.focused ? ROLE_SELECTED : ROLE_MARKED);
        }
    }
}

static void draw_words(const app *self, panel area, const pair_view *pair)
{
    for (int side = 0; side < 2; side++) {
        const bool chosen = area.focused && (int)self->state.align.side == side;
        put(area, 0, side, chosen ? ROLE_SELECTED : ROLE_HEADING, "%c", "AB"[side]);
        const int x =
            put_blocks(area, 3, side, pair->words[side], area.width - 4 - 8 * pair->has_values);
        if (pair->has_values && state_has_function(&self->state)) {
            put(area, x + 1, side, ROLE_TEXT, " f = %s", pair->values[side].text);
        }
        panel_link(panel_part(area, 0, side, area.width, 1), "set side %c", "ab"[side]);
    }
}

static void put_requirement(panel area, int x, int y, const pair_view *pair)
{
    const bool enough = pair->alignment.distance >= pair->needed;
    if (pair->same_value) {
        put(area, x, y, ROLE_MUTED, "  same f: any will do");
    } else if (pair->encoded) {
        put(area, x, y, enough ? ROLE_GOOD : ROLE_BAD, " %s %u%s %s", enough ? "≥" : "<",
            pair->needed, pair->by_matrix ? "" : " = 2t+2", enough ? "✓" : "✗");
    }
}

/* Returns the rows used. */
static int draw_sum(panel area, const pair_view *pair, bool roomy)
{
    const fcidc_alignment *const found = &pair->alignment;
    if (!pair_has_blocks(pair)) {
        put_requirement(area,
                        put(area, 0, 0, ROLE_TEXT, "d = %u + %u − 2·LCS = %u − 2·%u = %u",
                            pair->words[0].word.length, pair->words[1].word.length,
                            pair->words[0].word.length + pair->words[1].word.length, found->lcs,
                            found->distance),
                        0, pair);
        return 1;
    }
    if (!roomy) {
        put_requirement(area,
                        put(area, 0, 0, ROLE_TEXT, "d(x,y) + d(p,q) − loss = %u + %u − %u = %u",
                            found->message_distance, found->redundancy_distance, found->loss,
                            found->distance),
                        0, pair);
        return 1;
    }
    put(area, 0, 0, ROLE_MESSAGE, "  messages      d(x,y) %3u", found->message_distance);
    put(area, 0, 1, ROLE_REDUNDANCY, "+ redundancies  d(p,q) %3u", found->redundancy_distance);
    put(area, 0, 2, found->loss > 0 ? ROLE_CROSSING : ROLE_TEXT, "− cross-block loss     %3u",
        found->loss);
    put_requirement(area, put(area, 0, 3, ROLE_TEXT, "= codewords     d(A,B) %3u", found->distance),
                    3, pair);
    return 4;
}

static void flow_crossing(flow *text, const pair_view *pair)
{
    const fcidc_alignment *const found = &pair->alignment;
    const unsigned crossing = found->n12 + found->n21;
    if (!pair_has_blocks(pair)) {
        return;
    }
    if (crossing == 0) {
        flow_put(text, ROLE_TEXT, "No match crosses the blocks, so their distances add.");
    } else {
        flow_put(text, ROLE_TEXT, "%u bit%s of %s's message match%s %s's redundancy (╳)%s.",
                 crossing, writer_plural(crossing), found->n12 > 0 ? "A" : "B",
                 crossing == 1 ? "es" : "", found->n12 > 0 ? "B" : "A",
                 found->loss == 0 ? ", at no loss" : "");
    }
    flow_break(text);
}

static void flow_arrival(flow *text, const app *self, const pair_view *pair)
{
    const fcidc_alignment *const found = &pair->alignment;
    const unsigned from_a = pair->words[0].word.length - found->lcs;
    const unsigned from_b = pair->words[1].word.length - found->lcs;
    const word_text common = bits_text(found->common, FCIDC_MAX_LENGTH);
    if (found->distance == 0) {
        flow_put(text, ROLE_TEXT, "A and B are the same word");
    } else if (from_a == from_b) {
        flow_put(text, ROLE_TEXT, "After %u deletion%s both can arrive as %s", from_a,
                 writer_plural(from_a), common.text);
    } else {
        flow_put(text, ROLE_TEXT, "After %u and %u deletions both can arrive as %s", from_a, from_b,
                 common.text);
    }
    flow_put(text, ROLE_TEXT, ".");
    /* A line for each sentence keeps the text still, and cheap to redraw, as the pair changes. */
    flow_break(text);
    if (pair->by_matrix) {
        flow_put(text, ROLE_TEXT, "The matrix asks these two redundancies to be %u apart.",
                 pair->needed);
    } else if (pair->same_value) {
        flow_put(text, ROLE_TEXT, "That does no harm, since f is the same.");
    } else if (!pair->encoded || from_a != from_b) {
        return;
    } else if (found->distance >= pair->needed) {
        flow_put(text, ROLE_TEXT, "That is more than t = %u, so the two are safe.", self->state.t);
    } else {
        flow_put(text, ROLE_TEXT, "Then the receiver cannot tell %s.",
                 pair->has_values ? "f(A) from f(B)" : "A from B");
    }
    flow_break(text);
}

static void draw_alignment(const app *self, panel area, const pair_view *pair,
                           const gapped_pair *gapped)
{
    const int bands = gaps_columns(gapped) / MAX_OF(area.width - 3, 1) + 1;
    const int spare = area.height - 2 - bands * (gapped->blocks ? 5 : 3) - 5;
    const int gap = spare >= 5;
    draw_words(self, area, pair);
    if (lesson_is_asking(&self->lesson)) {
        put(area, 0, 3, ROLE_MUTED, "The alignment waits for your answer.");
        return;
    }
    int y = 2 + (spare >= 7 || !gapped->blocks);
    y += gaps_draw(panel_from(area, 0, y), gapped) + (gap || !gapped->blocks);
    y += draw_sum(panel_from(area, 0, y), pair, spare >= 3) + gap;
    flow text = {panel_from(area, 0, y), .x = 0};
    flow_crossing(&text, pair);
    flow_arrival(&text, self, pair);
    if (!pair->encoded) {
        flow_put(&text, ROLE_WARNING, "These are the bare messages. ");
        if (present_is_partial(self)) {
            flow_put(&text, ROLE_TEXT, "%s has no word yet.",
                     pair->rows[0] == ROW_EMPTY ? "A" : "B");
        } else {
            flow_job(&text, self, JOB_CODE);
        }
    } else if (pair->rows[0] == ROW_ON_TRIAL || pair->rows[1] == ROW_ON_TRIAL) {
        flow_put(&text, ROLE_WARNING, "%s has a candidate under trial, not a word of the code.",
                 pair->rows[0] == ROW_ON_TRIAL ? "A" : "B");
    } else if (pair->alignment.count > 1 && text.y < text.area.height) {
        put(text.area, 0, text.y, ROLE_MUTED,
            "Optimal alignment %" PRIu64 " of %s; n shows the next.", pair->index + 1,
            count_text((double)pair->alignment.count).text);
    }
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
        lcs_table_draw(self, area, &pair);
        return;
    }
    const gapped_pair gapped = {pair.words, &pair.alignment, {"A", "B"}, pair_has_blocks(&pair)};
    const fcidc_code *const code = present_is_partial(self) ? NULL : current_code(self);
    if (area.height >= 19 && gaps_columns(&gapped) < area.width - 3) {
        put(area, 0, 0, ROLE_TEXT,
            "The bits that A and B share, in order: the more of them, the closer the two.");
        area = panel_from(area, 0, 2);
    }
    const int list_width = code != NULL ? list_word_width(code) + 7 : area.width;
    const int room = area.width - list_width - 3;
    if (code != NULL && !self->state.pair.has_words && room >= LEAST_ROOM &&
        gaps_columns(&gapped) + 3 < room) {
        draw_list(self, panel_part(area, 0, 0, list_width, area.height), code);
        panel_fill(panel_part(area, list_width + 1, 0, 1, area.height), ROLE_BORDER, U'│');
        area = panel_from(area, list_width + 3, 0);
    }
    draw_alignment(self, area, &pair, &gapped);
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
