/* Build for long messages: the rule's table or the inner code, and one message looked up in it. */
#include "app/views/paging.h"
#include "app/views/pair.h"
#include "core/base/number.h"
#include "tui/panes/panes.h"

#include <string.h>

enum { NAME_WIDTH = 20, VALUES_NAMED = 3 };

static void put_row_values(panel place, const fcidc_codec *codec, unsigned row)
{
    int64_t values[VALUES_NAMED + 1];
    const size_t count = fcidc_codec_row_values(codec, row, values, COUNT_OF(values));
    int x = 0;
    for (size_t i = 0; i < count; i++) {
        x = put(place, x, 0, ROLE_TEXT, "%s%s", i > 0 ? ", " : "",
                i < VALUES_NAMED ? fcidc_codec_label(codec, values[i]).text : "…");
    }
}

/* A row for each residue or colour, and a column for each ending. Returns the rows used. */
static int draw_table(const app *self, panel area, const codec_result *made)
{
    const fcidc_alphabet *const alphabet = app_alphabet(self);
    const fcidc_rule_table table = fcidc_codec_table(made->refs.codec);
    const size_t endings = (size_t)fcidc_word_count(alphabet, table.tail);
    const size_t entry = long_table_entry(self);
    const size_t cursor = long_table_cursor(self);
    const bool is_rule = made->counted.text[0] != '\0';
    const bool hidden = is_hidden(self, TOPIC_CODEWORDS | TOPIC_VALUES);
    const int width = (int)MAX_OF(table.r, table.tail + strlen("ends in ")) + 4;
    const size_t across = MIN_OF(endings, (size_t)MAX_OF((area.width - NAME_WIDTH - 1) / width, 1));
    const size_t left = (size_t)paging_first(hidden ? 0 : entry % endings, endings, across);
    const int rows = MIN_OF((int)table.modulus, MAX_OF(area.height - 1, 1));
    const size_t first = (size_t)paging_first(cursor, table.modulus, (uint64_t)rows);
    put(area, 2, 0, ROLE_HEADING, is_rule ? "%s mod %u" : "f", made->counted.text, table.modulus);
    for (size_t column = left; column < left + across; column++) {
        const int x = NAME_WIDTH + (int)(column - left) * width;
        put(area, x + 2, 0, ROLE_HEADING, table.tail > 0 ? "ends in %s%s" : "redundancy",
            symbols_text(alphabet, (fcidc_word){column, table.tail}, width).text,
            column + 1 == left + across && across < endings ? " …" : "");
        for (size_t row = first; row < first + (size_t)rows; row++) {
            const panel cell = panel_part(area, x, 1 + (int)(row - first), (int)table.r + 3, 1);
            put(cell, 2, 0, ROLE_REDUNDANCY, "%s",
                symbols_text(alphabet, (fcidc_word){table.words[row * endings + column], table.r},
                             FCIDC_MAX_LENGTH)
                    .text);
            if (row * endings + column == entry && !hidden) {
                mark_row(cell, 0, area.focused);
            }
        }
    }
    for (size_t row = first; row < first + (size_t)rows; row++) {
        const panel name = panel_part(area, 2, 1 + (int)(row - first), NAME_WIDTH - 2, 1);
        if (is_rule) {
            put(name, 0, 0, ROLE_TEXT, "%zu", row);
        } else {
            put_row_values(name, made->refs.codec, (unsigned)row);
        }
        if (row == cursor && self->state.build.cursor > 0) {
            panel_restyle(name, ROLE_MARKED);
        }
    }
    draw_scrollbar(
        panel_part(area, 0, 1, MIN_OF(NAME_WIDTH + (int)across * width + 2, area.width), rows),
        first, table.modulus);
    return 1 + rows;
}

static void explain_table(flow *text, const app *self, const codec_result *made)
{
    const fcidc_rule_table table = fcidc_codec_table(made->refs.codec);
    const char *const units = table.r == 1 ? app_alphabet(self)->unit : app_alphabet(self)->units;
    const bool is_rule = made->counted.text[0] != '\0';
    flow_put(text, ROLE_TEXT, "A message gets %u more %s, its redundancy. Look it up by %s. ",
             table.r, units, is_rule ? made->classes.text : "its value f");
    if (is_hidden(self, TOPIC_VERDICTS)) {
        flow_put(text, ROLE_MUTED, "The verdict waits for your answer.");
        return;
    }
    if (is_rule) {
        flow_put(text, ROLE_GOOD, "This table is proved valid for every k.");
        return;
    }
    flow_put(
        text, ROLE_TEXT,
        "It takes at least %u insertions and deletions to turn one word here into another, so ",
        state_needed(&self->state));
    flow_put(text, ROLE_GOOD, "the code is valid");
    if (self->lesson.detailed) {
        flow_put(text, ROLE_GOOD, " by %s.",
                 self->state.construction == FCIDC_APPEND ? "Cor. 3.19" : "Thm. 5.6");
    } else {
        flow_put(text, ROLE_GOOD, ".");
        flow_put(text, ROLE_MUTED, " D details");
    }
}

static void long_build_draw(const app *self, panel area)
{
    if (hide_until_answered(self, TOPIC_LENGTHS | TOPIC_NEEDED, area, 1, "table")) {
        return;
    }
    const app_state *const state = &self->state;
    const codec_result *const made = job_finished(self, JOB_CODEC);
    long_word sent;
    int64_t value = 0;
    if (made == NULL || !long_sent(self, &sent) || !long_value(self, &sent, &value)) {
        draw_job(panel_from(area, 0, 1), self, JOB_CODEC);
        return;
    }
    const int gap = area.height >= 14;
    flow text = {.area = area};
    explain_table(&text, self, made);
    int y = flow_break(&text) + gap;
    y += gap +
         draw_table(self,
                    panel_part(area, 0, y, area.width, MAX_OF(area.height - y - 2 - 3 * gap, 2)),
                    made);
    const bool hidden = is_hidden(self, TOPIC_CODEWORDS | TOPIC_VALUES);
    put(area, 0, y, ROLE_TEXT, "This is %s, with value f = %s%s", message_origin(state).text,
        value_if_shown(self, fcidc_codec_label(made->refs.codec, value)).text,
        hidden ? ":" : ". Its codeword is");
    sent.length = hidden ? sent.split : sent.length;
    put_long_word(area, 2, y + 1, &sent, area.width - 2);
    put(area, 0, y + 2 + gap, ROLE_MUTED,
        "Up to k = %u, Build shows each step of the construction.", app_alphabet(self)->max_k);
}

const pane_descriptor long_build_pane = {
    .controls = &long_build_controls,
    .draw = long_build_draw,
};
