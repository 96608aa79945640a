/* Align: why two words are as close as they are. A picture shows their alignment, as lines or with
 * gaps, and sentences below it explain the distance. The third view, the LCS table, is in
 * align_table.c. */
#include "core/base/number.h"
#include "tui/panes/panes.h"
#include "tui/widgets/alignment_pictures.h"

#include <fcidc/loss.h>

#include <inttypes.h>

/* The words, the sum and the sentences, which go with either picture. */

/* Only insertions and deletions let a match slip to another place, and so cross the blocks. */
static bool can_slip(const pair_view *pair)
{
    return !aligned_pair_is_straight(&pair->aligned);
}

/* One row: whether the words are a copy, and the keys of the bit cursor. False if neither holds. */
static bool draw_editing(const app *self, panel line, const pair_view *pair)
{
    const app_state *const state = &self->state;
    const bool copied = state->align.copied && state->pair.has_words;
    const bool flipping = state_is_flipping(state);
    if (!copied && !flipping) {
        return false;
    }
    int x = 0;
    if (copied) {
        x = put(line, 0, 0, ROLE_WARNING, "A copy: the code stays.");
        x = flipping ? put_hint(line, x + 2, "Enter", "flip", "flip") : x;
    } else {
        const char *const verb = pair->alphabet->size == 2 ? "flips" : "changes";
        x = put(line, put_hint(line, 0, "Enter", verb, "flip"), 0, ROLE_TEXT, " the marked %s%s.",
                pair->alphabet->unit, state->pair.has_words ? "" : ", in a copy");
    }
    if (flipping) {
        x = put_hint(line, x + 2, "arrows", "move", "move right");
    }
    if (flipping && !pair->is_long && (copied || pair_has_blocks(pair))) {
        x = put_hint(line, x + 2, "+", "", "next pair-r");
        x = put_hint(line, x, "-", "change r", "previous pair-r");
    }
    put_hint(line, x + 2, "Esc", "back", "cancel");
    return true;
}

/* Two rows. */
static void draw_words(const app *self, panel area, const pair_view *pair)
{
    static const char *const blocks[] = {"message x│redundancy p", "message y│redundancy q"};
    for (int side = 0; side < 2; side++) {
        const bool chosen = area.focused && (int)self->state.align.side == side;
        put(area, 0, side, chosen ? ROLE_SELECTED : ROLE_HEADING, "%c", "AB"[side]);
        const int most = area.width - 4 - (8 + 2 * pair->is_long) * pair->has_values;
        int x = put_long_word(area, 3, side, &pair->words[side], most);
        if (pair->has_values && state_has_function(&self->state)) {
            x = put(area, x + 1, side, ROLE_TEXT, " f = %-2s",
                    value_if_shown(self, pair->values[side]).text);
        }
        if (pair_has_blocks(pair) && x + 3 + text_width(area, blocks[side]) <= area.width) {
            put(area, x + 3, side, ROLE_MUTED, "%s", blocks[side]);
        }
        panel_link(panel_part(area, 0, side, area.width, 1), "set side %c", "ab"[side]);
    }
}

static void put_requirement(const app *self, panel area, int x, int y, const pair_view *pair)
{
    const bool enough = pair->aligned.alignment.distance >= pair->needed;
    if (pair->same_value) {
        put(area, x, y, ROLE_MUTED, "  same f: any will do");
    } else if (pair->encoded) {
        put(area, x, y, enough ? ROLE_GOOD : ROLE_BAD, " %s %u%s %s", enough ? "≥" : "<",
            pair->needed,
            pair->by_matrix         ? ""
            : self->lesson.detailed ? (can_slip(pair) ? " = 2t+2" : " = 2t+1")
                                    : " needed",
            enough ? "✓" : "✗");
    }
}

/* One row. */
static void draw_differences(const app *self, panel line, const pair_view *pair)
{
    const fcidc_alignment *const found = &pair->aligned.alignment;
    int x = put(line, 0, 0, ROLE_TEXT, "d = ");
    if (pair_has_blocks(pair)) {
        x = put(line, x, 0, ROLE_TEXT, "d(x,y) + d(p,q) = %u + %u = ", found->message_distance,
                found->redundancy_distance);
    }
    put_requirement(self, line, put(line, x, 0, ROLE_HEADING, "%u", found->distance), 0, pair);
}

/* Returns the rows used: four if it is `roomy` and the words have blocks, else one. */
static int draw_sum(const app *self, panel area, const pair_view *pair, bool roomy)
{
    const fcidc_alignment *const found = &pair->aligned.alignment;
    if (!can_slip(pair)) {
        draw_differences(self, area, pair);
        return 1;
    }
    if (!pair_has_blocks(pair)) {
        put_requirement(self, area,
                        put(area, 0, 0, ROLE_TEXT, "d = %u + %u − 2·LCS = %u − 2·%u = %u",
                            pair->words[0].length, pair->words[1].length,
                            pair->words[0].length + pair->words[1].length, found->lcs,
                            found->distance),
                        0, pair);
        return 1;
    }
    const bool formula = self->lesson.detailed;
    const role lossy = found->loss > 0 ? ROLE_CROSSING : ROLE_TEXT;
    if (!roomy) {
        int x = put(area, 0, 0, ROLE_TEXT, "%s %u + %u ",
                    formula ? "d(x,y) + d(p,q) − loss =" : "separately − loss = joined:",
                    found->message_distance, found->redundancy_distance);
        x = put(area, x, 0, lossy, "− %u", found->loss);
        put_requirement(self, area, put(area, x, 0, ROLE_HEADING, " = %u", found->distance), 0,
                        pair);
        return 1;
    }
    put(area, 0, 0, ROLE_MESSAGE, "  %-26s %3u", formula ? "d(x,y)" : "distance of x and y",
        found->message_distance);
    put(area, 0, 1, ROLE_REDUNDANCY, "+ %-26s %3u", formula ? "d(p,q)" : "distance of p and q",
        found->redundancy_distance);
    put(area, 0, 2, lossy, "− %-26s %3u", "cross-block loss", found->loss);
    const int x = put(area, 0, 3, ROLE_TEXT, "= %-26s %3u",
                      formula ? "d(A,B)" : "distance of A and B joined", found->distance);
    put_requirement(self, area, x, 3, pair);
    return 4;
}

static void flow_crossing(flow *text, const pair_view *pair, const char *mark)
{
    const fcidc_alignment *const found = &pair->aligned.alignment;
    const unsigned crossing = found->n12 + found->n21;
    if (!pair_has_blocks(pair)) {
        return;
    }
    if (!can_slip(pair)) {
        flow_put(text, ROLE_TEXT, "No match can slip to another place, so there is no loss.");
    } else if (crossing == 0) {
        flow_put(text, ROLE_TEXT, "No match crosses the blocks, so there is no loss.");
    } else {
        const unsigned gained = found->loss / 2;
        flow_put(text, ROLE_CROSSING, "%s ", mark);
        flow_put(text, ROLE_TEXT, "%u %s%s of %s match%s %s", crossing, pair->alphabet->unit,
                 writer_plural(crossing), found->n12 > 0 ? "x" : "y", crossing == 1 ? "es" : "",
                 found->n12 > 0 ? "q" : "p");
        if (crossing > gained) {
            flow_put(text, ROLE_TEXT, ", a net gain of %u", gained);
        }
        if (gained == 0) {
            flow_put(text, ROLE_TEXT, ": nothing is lost.");
        } else {
            flow_put(text, ROLE_TEXT, ": cross-block loss 2·%u = %u.", gained, found->loss);
        }
    }
    flow_break(text);
}

static void flow_arrival(flow *text, const app *self, const pair_view *pair)
{
    const fcidc_alignment *const found = &pair->aligned.alignment;
    const unsigned from_a = pair->words[0].length - found->lcs;
    const unsigned from_b = pair->words[1].length - found->lcs;
    const char *const common = found->lcs == 0                  ? "(empty)"
                               : found->lcs <= FCIDC_MAX_LENGTH ? pair->aligned.common
                                                                : "one word";
    if (found->distance == 0) {
        flow_put(text, ROLE_TEXT, "A and B are the same word");
    } else if (!can_slip(pair)) {
        flow_put(text, ROLE_TEXT, "Both can arrive as one word after %s each",
                 writer_errors_to_meet(&fcidc_hamming, found->distance).text);
    } else if (from_a == from_b) {
        flow_put(text, ROLE_TEXT, "After %u deletion%s both can arrive as %s", from_a,
                 writer_plural(from_a), common);
    } else {
        flow_put(text, ROLE_TEXT, "After %u and %u deletions both can arrive as %s", from_a, from_b,
                 common);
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
    } else if (fcidc_loss_is_fatal(found->distance, found->loss, pair->needed)) {
        flow_put(text, ROLE_TEXT, "The loss is fatal: far enough separately, too close joined.");
    } else {
        flow_put(text, ROLE_TEXT, "Then the receiver cannot tell %s.",
                 pair->has_values ? "f(A) from f(B)" : "A from B");
    }
    flow_break(text);
}

/* What a fatal pair is, or what it leads to. It is left out where there is no row for it. */
static void flow_fatal(flow *text, const pair_view *pair)
{
    const fcidc_alignment *const found = &pair->aligned.alignment;
    if (!pair_has_blocks(pair) || !can_slip(pair) || pair->same_value || pair->by_matrix ||
        text->y >= text->area.height) {
        return;
    }
    if (fcidc_loss_is_fatal(found->distance, found->loss, pair->needed)) {
        flow_line(text, ROLE_TEXT, "So the receiver cannot tell %s.",
                  pair->has_values ? "f(A) from f(B)" : "A from B");
    } else {
        flow_line(text, ROLE_MUTED, "A pair is fatal if only the loss brings it too close.");
    }
}

/* `mark` is how the picture shows a cross-block match. */
static void draw_sentences(const app *self, panel area, const pair_view *pair, const char *mark)
{
    flow text = {.area = area};
    flow_crossing(&text, pair, mark);
    flow_arrival(&text, self, pair);
    if (!pair->encoded) {
        flow_put(&text, ROLE_WARNING, "These are the bare messages. ");
        if (current_is_partial(self)) {
            flow_put(&text, ROLE_TEXT, "%s has no word yet.",
                     pair->rows[0] == ROW_EMPTY ? "A" : "B");
        } else {
            flow_job(&text, self, state_code_job(&self->state));
        }
    } else if (pair->rows[0] == ROW_ON_TRIAL || pair->rows[1] == ROW_ON_TRIAL) {
        flow_put(&text, ROLE_WARNING, "%s is only being tried. It is not in the code.",
                 pair->rows[0] == ROW_ON_TRIAL ? "A" : "B");
    } else {
        const uint64_t count = pair->aligned.alignment.count;
        flow_fatal(&text, pair);
        if (count > 1 && text.y < text.area.height) {
            put(text.area, 0, text.y, ROLE_MUTED,
                "Optimal alignment %" PRIu64 " of %s; n shows the next.", pair->index % count + 1,
                count_text((double)count).text);
        }
    }
}

/* The view of lines: the blocks aligned separately, and the whole words joined. */

enum {
    GUTTER = 3,
    EASY_PITCH = 3,
    LEAST_ROWS = 2,
    LEAST_STACKED = 11,
    TALL = 40,
    TITLE_WIDTH = 27
};

/* It depends on the lengths of the words alone, so that nothing moves when a bit is flipped. */
typedef struct {
    matched_pair picture;
    int pictures;
    bool stacked;
    bool words, spaced, roomy_sum;
    int column; /* the width of one picture with its title */
} lines_layout;

static matched_pair joined_of(const pair_view *pair, int pitch)
{
    return (matched_pair){pair->alphabet,
                          pair->aligned.blocks,
                          pair->aligned.alignment.matches,
                          pair->aligned.alignment.lcs,
                          pair_has_blocks(pair),
                          .pitch = pitch,
                          .rows = LEAST_ROWS};
}

static int width_at(const pair_view *pair, int pitch, bool side_by_side)
{
    const matched_pair picture = joined_of(pair, pitch);
    const int one = match_lines_width(&picture);
    return side_by_side ? 2 * MAX_OF(one, TITLE_WIDTH) + GUTTER : one;
}

/* The width that the pictures need to stand side by side without crowding. */
static int lines_width(const pair_view *pair)
{
    return width_at(pair, EASY_PITCH, pair_has_blocks(pair) && can_slip(pair));
}

/* Takes rows from those to spare, if there are enough. */
static bool take_rows(int *spare, int rows)
{
    const bool enough = *spare >= rows;
    *spare -= enough ? rows : 0;
    return enough;
}

/* Makes the lines between the words up to `rows` long, as far as there are rows to spare. */
static void lengthen(lines_layout *layout, int *spare, int rows)
{
    while (layout->picture.rows < rows && take_rows(spare, 1 + layout->stacked)) {
        layout->picture.rows++;
    }
}

/* Spare rows go to what matters most first. */
static lines_layout layout_of(panel area, const pair_view *pair)
{
    const bool blocks = pair_has_blocks(pair);
    const bool two = blocks && can_slip(pair);
    const bool beside = two && width_at(pair, 2, true) <= area.width;
    /* With too little room for both pictures and the sum, only the whole words are shown. */
    const bool stacked = two && !beside && area.height >= LEAST_STACKED;
    const int by_height = area.height / (area.height >= TALL ? 4 : 5);
    int pitch = MIN_OF(MAX_OF(by_height, EASY_PITCH), (int)MATCH_LINES_MAX_PITCH);
    while (pitch > 1 && width_at(pair, pitch, beside) > area.width) {
        pitch--;
    }
    lines_layout layout = {joined_of(pair, pitch), 1 + (beside || stacked), stacked,
                           .column =
                               beside ? (width_at(pair, pitch, true) - GUTTER) / 2 : area.width};
    const int tiers = 1 + layout.stacked;
    const int sum_and_text = 3;
    int spare = area.height - tiers * (blocks + match_lines_height(&layout.picture)) - sum_and_text;
    lengthen(&layout, &spare, 3);
    take_rows(&spare, 1); /* for text */
    lengthen(&layout, &spare, 4);
    layout.words = take_rows(&spare, 2);
    layout.picture.brackets = blocks && take_rows(&spare, 2 * tiers);
    take_rows(&spare, 1);
    lengthen(&layout, &spare, 5);
    layout.spaced = take_rows(&spare, 1 + tiers);
    take_rows(&spare, 1);
    lengthen(&layout, &spare, pitch + 2);
    layout.roomy_sum = two && take_rows(&spare, 4);
    const int longest = (int)MAX_OF(pair->words[0].length, pair->words[1].length);
    lengthen(&layout, &spare, MIN_OF(longest * pitch / 3, (int)MATCH_LINES_MAX_ROWS));
    return layout;
}

static void draw_title(panel line, const pair_view *pair, const matched_pair *picture)
{
    if (!can_slip(pair)) {
        put(line, put(line, 0, 0, ROLE_HEADING, "Place by place"), 0, ROLE_TEXT,
            ": %u the same, %u not", picture->count, pair->aligned.alignment.distance);
        return;
    }
    int x = put(line, 0, 0, ROLE_HEADING, "%s", picture->divided ? "Separately" : "Joined");
    x = put(line, x, 0, ROLE_TEXT, ": %u match%s", picture->count, picture->count == 1 ? "" : "es");
    if (!picture->divided && pair->aligned.alignment.loss > 0) {
        x = put(line, x, 0, ROLE_CROSSING, ", %u more", pair->aligned.alignment.loss / 2);
    }
    if (!match_lines_fit(picture)) {
        const char *const note = "  (like letters match)";
        const bool whole = x + text_width(line, note) <= line.width;
        put(line, x, 0, ROLE_MUTED, "%s", whole ? note : " (a to a)");
    }
}

/* Returns the rows used. */
static int draw_pictures(const app *self, panel area, const pair_view *pair,
                         const lines_layout *layout)
{
    fcidc_match separate[FCIDC_MAX_LENGTH];
    matched_pair pictures[] = {layout->picture, layout->picture};
    const bool blocks = layout->picture.blocks;
    if (layout->pictures == 2) {
        pictures[0].matches = separate;
        pictures[0].count =
            fcidc_align_apart_in(pair->alphabet, pair->aligned.blocks[0], pair->aligned.blocks[1],
                                 &pair->aligned.alignment, separate);
        pictures[0].divided = true;
    }
    const int height = blocks + match_lines_height(&layout->picture) + layout->spaced;
    const int gutter = MIN_OF(area.width - 2 * layout->column, 3 * GUTTER);
    for (int i = 0; i < layout->pictures; i++) {
        const panel part = layout->stacked ? panel_from(area, 0, i * height)
                                           : panel_from(area, i * (layout->column + gutter), 0);
        pictures[i].cursor_side = self->state.align.side;
        pictures[i].cursor = pair_bit_cursor(&self->state, pair);
        if (blocks) {
            draw_title(panel_part(part, 0, 0, layout->column + MAX_OF(gutter, 0), 1), pair,
                       &pictures[i]);
        }
        match_lines_draw(panel_from(part, 0, blocks), &pictures[i]);
    }
    if (!blocks && layout->spaced && !match_lines_fit(pictures)) {
        put(area, 0, height - 1, ROLE_MUTED, "Like letters match.");
    }
    return height * (1 + layout->stacked);
}

static void draw_lines(const app *self, panel area, const pair_view *pair)
{
    const lines_layout layout = layout_of(area, pair);
    int y = 0;
    if (layout.words) {
        draw_words(self, area, pair);
        y = 2 + layout.spaced;
    }
    y += draw_pictures(self, panel_from(area, 0, y), pair, &layout);
    y += draw_sum(self, panel_from(area, 0, y), pair, layout.roomy_sum) + layout.roomy_sum;
    draw_sentences(self, panel_from(area, 0, y), pair, "◆");
}

/* The list of codewords, and the pane as a whole. */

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

    fcidc_blocks blocks = {{row, self->state.k}, self->state.k};
    current_word(self, row, &blocks);
    if (blocks.word.length > LONGEST_LISTED) {
        blocks.word = fcidc_word_slice_in(app_alphabet(self), blocks.word, 0, blocks.split);
    }
    put_blocks(line, 3, 0, app_alphabet(self), blocks, width);
    if (state_has_function(&self->state) && current_function(self) != NULL) {
        put(line, width + 4, 0, ROLE_TEXT, "%s",
            value_if_shown(self, current_value_at(self, row)).text);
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
    const list_page page = scroll_list(panel_from(list, 0, 1), cursor, fcidc_code_rows(code));
    for (size_t index = page.first; index < page.end; index++) {
        const panel line = panel_part(list, 0, 1 + (int)(index - page.first), list.width - 2, 1);
        draw_row(self, line, code, index);
        panel_link(line, "select %zu %zu", state->align.side == SIDE_A ? index : items[0],
                   state->align.side == SIDE_B ? index : items[1]);
        put(line, 0, 0, ROLE_KEY, "%c%c", index == items[0] ? 'A' : ' ',
            index == items[1] ? 'B' : ' ');
        if (index == cursor) {
            panel_restyle(line, list.focused ? ROLE_SELECTED : ROLE_MARKED);
        }
    }
}

static gap_view view_of_gaps(const pair_view *pair)
{
    return (gap_view){&pair->aligned,
                      {word_name(pair->alphabet, 0), word_name(pair->alphabet, 1)},
                      pair_has_blocks(pair),
                      .folds = pair->is_long};
}

static void draw_gaps(const app *self, panel area, const pair_view *pair)
{
    const gap_view view = view_of_gaps(pair);
    const int bands = gaps_columns(view.pair) / MAX_OF(area.width - 3, 1) + 1;
    const int spare = area.height - 2 - bands * (view.blocks ? 5 : 3) - 5;
    const int gap = spare >= 5;
    draw_words(self, area, pair);
    int y = 2 + (spare >= 7 || !view.blocks);
    y += gaps_draw(panel_from(area, 0, y), &view) + (gap || !view.blocks);
    y += draw_sum(self, panel_from(area, 0, y), pair, spare >= 3) + gap;
    draw_sentences(self, panel_from(area, 0, y), pair, "╳");
}

/* Returns the rows used. */
static int draw_lead(const app *self, panel area, const pair_view *pair, bool roomy)
{
    const char *const units = pair->alphabet->units;
    const bool blocks = pair_has_blocks(pair);
    /* The same with and without the bit cursor, so that the picture stays where it is. */
    const int rows = 1 + (blocks && area.height >= 19);
    flow text = {panel_part(area, 0, 0, area.width, rows), .x = 0};
    if (draw_editing(self, panel_part(area, 0, 0, area.width, 1), pair)) {
        return rows + roomy;
    }
    if (area.height < 17) {
        return 0;
    }
    if (!can_slip(pair)) {
        flow_put(&text, ROLE_TEXT, "The distance d counts the places in which A and B differ (✗).");
    } else if (!blocks) {
        flow_put(&text, ROLE_TEXT, "The distance d counts the %s of A and B that have no match.",
                 units);
    } else if (pair->aligned.alignment.loss == 0) {
        flow_put(&text, ROLE_TEXT, "The distance counts the %s with no match.%s", units,
                 rows > 1
                     ? " The lines show the most that can match, and the verdict is below them."
                     : "");
    } else if (rows == 1) {
        flow_put(&text, ROLE_TEXT, "The loss is the drop in distance when the blocks are joined.");
    } else {
        flow_put(&text, ROLE_TEXT,
                 "The distance counts the %s with no match. Joined, A and B can match more than "
                 "their blocks do separately. The drop in distance is the loss.",
                 units);
    }
    if (blocks && can_slip(pair) && !self->lesson.detailed) {
        flow_put(&text, ROLE_MUTED, " D details");
    }
    return rows + roomy;
}

/* What the pictures and their sentences tell of this pair. */
static unsigned topics_of(const pair_view *pair)
{
    return TOPIC_DISTANCES | (pair->encoded ? TOPIC_VERDICTS | TOPIC_NEEDED : 0) |
           (pair->has_values ? TOPIC_VALUES : 0);
}

static void draw_short(const app *self, panel area, const pair_view *pair)
{
    if (state_align_view(&self->state) == ALIGN_TABLE && !is_hidden(self, topics_of(pair))) {
        lcs_table_draw(self, panel_from(area, 0, draw_editing(self, area, pair)), pair);
        return;
    }
    const bool lines = state_align_view(&self->state) == ALIGN_LINES;
    const int wanted =
        MAX_OF(lines ? lines_width(pair) : gaps_columns(&pair->aligned) + 4, LEAST_ROOM);
    area = panel_from(
        area, 0,
        draw_lead(self, area, pair, area.height >= (lines ? 24 : 19) && wanted < area.width));
    const fcidc_code *const code = current_code(self);
    const int list_width = code != NULL ? list_word_width(code) + 7 : area.width;
    if (code != NULL && (!self->state.pair.has_words || self->state.align.copied) &&
        area.width - list_width - 3 >= wanted) {
        draw_rule_down(area, list_width + 1);
        draw_list(self, panel_part(area, 0, 0, list_width + 2, area.height), code);
        area = panel_from(area, list_width + 3, 0);
    }
    if (hide_until_answered(self, topics_of(pair), area, 3, "alignment")) {
        draw_words(self, area, pair);
    } else if (lines) {
        draw_lines(self, area, pair);
    } else {
        draw_gaps(self, area, pair);
    }
}

static void draw_long_lead(const app *self, panel line, const pair_view *pair)
{
    const app_state *const state = &self->state;
    if (draw_editing(self, line, pair)) {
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

static void draw_long(const app *self, panel area, const pair_view *pair)
{
    enum { TEXT_ROWS = 5 };
    const int gap = area.height >= 26;
    draw_long_lead(self, panel_part(area, 0, 0, area.width, 1), pair);
    draw_words(self, panel_from(area, 0, 1 + gap), pair);
    int y = 3 + 2 * gap;
    if (hide_until_answered(self, topics_of(pair), area, y + 1, "alignment")) {
        return;
    }
    gap_view view = view_of_gaps(pair);
    view.side = self->state.align.side;
    view.cursor = pair_bit_cursor(&self->state, pair);
    view.clicks[SIDE_A] = "flip a";
    view.clicks[SIDE_B] = "flip b";
    view.first_place = 1;
    y += gap +
         gaps_draw(panel_part(area, 0, y, area.width,
                              MAX_OF(area.height - y - TEXT_ROWS + 1 - 6 * gap, GAPS_BAND + 1)),
                   &view);
    const bool roomy = area.height - y >= TEXT_ROWS + 3;
    y += draw_sum(self, panel_from(area, 0, y), pair, roomy) + roomy;
    draw_sentences(self, panel_from(area, 0, y), pair, "╳");
}

static void align_draw(const app *self, panel area)
{
    pair_view pair;
    fcidc_error error;
    if (pair_describe(self, &pair, &error) != FCIDC_OK || pair_align(&pair, &error) != FCIDC_OK) {
        put_wrapped(area, 1, ROLE_WARNING, "%s.", error.message);
        return;
    }
    const bool typed =
        self->state.pair.has_words && !self->state.align.copied && pair.rows[0] != ROW_ON_TRIAL;
    if (typed || !hide_until_answered(self, CODEWORD_TOPICS, area, 1, "pair of codewords")) {
        (pair.is_long ? draw_long : draw_short)(self, area, &pair);
    }
    aligned_pair_free(&pair.aligned);
}

const pane_descriptor align_pane = {
    .controls = &align_controls,
    .draw = align_draw,

};

/* The same pane with the keys for long words. */
const pane_descriptor long_align_pane = {
    .controls = &long_align_controls,
    .draw = align_draw,

};
