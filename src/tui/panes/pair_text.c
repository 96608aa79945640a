#include "tui/panes/pair_text.h"

#include <fcidc/loss.h>

#include <inttypes.h>
#include <string.h>

bool pair_text_editing(const app *self, panel line, const pair_view *pair)
{
    const app_state *const state = &self->state;
    const bool copied = state->align.copied && state->pair.has_words;
    const bool flipping = state_is_flipping(state);
    if (!copied && !flipping) {
        return false;
    }
    int x = 0;
    if (copied) {
        x = put(line, 0, 0, ROLE_WARNING, "A copy: the code is unchanged.");
        x = flipping ? put_hint(line, x + 2, "x", "flip", "flip") : x;
    } else {
        const char *const verb = pair->alphabet->size == 2 ? "flips" : "changes";
        x = put(line, put_hint(line, 0, "x", verb, "flip"), 0, ROLE_TEXT, " the marked %s%s.",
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

void pair_text_words(const app *self, panel area, const pair_view *pair)
{
    for (int side = 0; side < 2; side++) {
        const bool chosen = area.focused && (int)self->state.align.side == side;
        put(area, 0, side, chosen ? ROLE_SELECTED : ROLE_HEADING, "%c", "AB"[side]);
        const int most = area.width - 4 - (8 + 2 * pair->is_long) * pair->has_values;
        const int x = pair->is_long
                          ? put_long_word(area, 3, side, &pair->long_words[side], most)
                          : put_blocks(area, 3, side, pair->alphabet, pair->words[side], most);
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

int pair_text_sum(panel area, const pair_view *pair, bool roomy)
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
        int x = put(area, 0, 0, ROLE_TEXT, "d(x,y) + d(p,q) − loss = %u + %u ",
                    found->message_distance, found->redundancy_distance);
        x = put(area, x, 0, found->loss > 0 ? ROLE_CROSSING : ROLE_TEXT, "− %u", found->loss);
        put_requirement(area, put(area, x, 0, ROLE_HEADING, " = %u", found->distance), 0, pair);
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

static void flow_crossing(flow *text, const pair_view *pair, const char *mark)
{
    const fcidc_alignment *const found = &pair->alignment;
    const unsigned crossing = found->n12 + found->n21;
    if (!pair_has_blocks(pair)) {
        return;
    }
    if (crossing == 0) {
        flow_put(text, ROLE_TEXT, "No match crosses the blocks, so their distances add.");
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
    const fcidc_alignment *const found = &pair->alignment;
    const unsigned from_a = pair->words[0].word.length - found->lcs;
    const unsigned from_b = pair->words[1].word.length - found->lcs;
    const word_text common = pair->is_long
                                 ? (word_text){"one word"}
                                 : symbols_text(pair->alphabet, found->common, FCIDC_MAX_LENGTH);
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
        flow_put(text, ROLE_TEXT, "%s the receiver cannot tell %s.",
                 fcidc_loss_is_fatal(found->distance, found->loss, pair->needed)
                     ? "The loss is fatal:"
                     : "Then",
                 pair->has_values ? "f(A) from f(B)" : "A from B");
    }
    flow_break(text);
}

void pair_text_explain(const app *self, panel area, const pair_view *pair, const char *mark)
{
    flow text = {.area = area};
    flow_crossing(&text, pair, mark);
    flow_arrival(&text, self, pair);
    if (!pair->encoded) {
        flow_put(&text, ROLE_WARNING, "These are the bare messages. ");
        if (present_is_partial(self)) {
            flow_put(&text, ROLE_TEXT, "%s has no word yet.",
                     pair->rows[0] == ROW_EMPTY ? "A" : "B");
        } else {
            flow_job(&text, self, current_code_job(self));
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
