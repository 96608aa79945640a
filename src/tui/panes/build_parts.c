#include "tui/panes/build_parts.h"

#include "app/views/paging.h"
#include "core/base/number.h"

enum { MARGIN = 4, WORD_HEADING = 10 };

char row_tag(size_t row)
{
    static const char letters[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    return letters[row % (sizeof letters - 1)];
}

build_layout build_layout_of(const app *self, panel area, const row_list *list)
{
    build_layout layout = {.name_width = text_width(area, list->name)};
    layout.detail_width = list->detail != NULL ? text_width(area, list->detail) : 0;
    /* The last rows and a few others are enough to go by: a wider entry is cut. */
    for (size_t i = 0; i < MIN_OF(list->count, 8); i++) {
        list_row row = {0};
        list->describe(self, list->count - 1 - i * MAX_OF(list->count / 11, 1), &row);
        layout.name_width = MAX_OF(layout.name_width, text_width(area, row.name.text));
        layout.detail_width = MAX_OF(layout.detail_width, text_width(area, row.detail.text));
    }
    layout.name_width = MIN_OF(layout.name_width, FCIDC_MAX_K);
    layout.detail_width = MIN_OF(layout.detail_width, 8);
    const int wanted = MARGIN + layout.name_width + layout.detail_width + 3 +
                       MAX_OF((int)list->r + 1, WORD_HEADING);
    const int width = MIN_OF(wanted, MAX_OF(area.width / 2 - 2, area.width - 60));
    const int lines = area.height >= 21 && self->state.k + list->r > 16 ? 4 : 3;
    const int height = area.height - lines - 1;
    layout.list = panel_part(area, 0, 0, width, height);
    layout.side = panel_part(area, width + 3, 0, area.width, height);
    layout.text = panel_from(area, 0, height + 1);
    return layout;
}

static void draw_row(panel line, const build_layout *layout, const list_row *row, int word_x)
{
    if (row->tag != 0) {
        put(line, 2, 0, ROLE_MUTED, "%c", row->tag);
    }
    put(panel_part(line, MARGIN, 0, layout->name_width, 1), 0, 0, ROLE_MESSAGE, "%s",
        row->name.text);
    put(panel_part(line, word_x - layout->detail_width - 2, 0, layout->detail_width, 1), 0, 0,
        ROLE_TEXT, "%s", row->detail.text);
    if (row->has == WORD_WANTED) {
        put(line, word_x, 0, ROLE_MUTED, "?");
    } else if (row->has != WORD_NONE) {
        const int end = put(line, word_x, 0, ROLE_REDUNDANCY, "%s",
                            bits_text(row->word, line.width - word_x - 1).text);
        if (row->has == WORD_PICKED) {
            put(line, end, 0, ROLE_KEY, "%s", end + 5 <= line.width ? " hand" : "*");
        }
    }
}

void draw_row_list(const app *self, panel area, const build_layout *layout, const row_list *list)
{
    const panel column = layout->list;
    const int word_x = MARGIN + layout->name_width + layout->detail_width + 3;
    panel_fill(panel_part(area, column.width + 1, 0, 1, column.height), ROLE_BORDER, U'│');
    panel_fill(panel_part(area, 0, column.height, area.width, 1), ROLE_BORDER, U'─');
    put(area, column.width + 1, column.height, ROLE_BORDER, "┴");
    put(column, MARGIN, 0, ROLE_HEADING, "%s", list->name);
    if (list->detail != NULL) {
        put(column, MARGIN + layout->name_width + 1, 0, ROLE_HEADING, "%s", list->detail);
    }
    put(column, word_x, 0, ROLE_HEADING, "redundancy");
    size_t index =
        (size_t)paging_first(list->cursor, list->count, (uint64_t)MAX_OF(column.height - 1, 0));
    for (int y = 1; y < column.height && index < list->count; y++, index++) {
        list_row row = {0};
        const panel line = panel_part(column, 0, y, column.width, 1);
        list->describe(self, index, &row);
        draw_row(line, layout, &row, word_x);
        panel_link(line, "select %zu", row.message);
        if (index == list->cursor) {
            mark_row(column, y, list->has_focus && column.focused);
        }
    }
}

static void flow_witness(flow *text, const app *self, const code_result *made)
{
    const fcidc_code *const code = made->refs.code;
    const fcidc_verdict *const verdict = &made->verdict;
    const size_t pair[] = {verdict->a, verdict->b};
    for (size_t i = 0; i < COUNT_OF(pair); i++) {
        const int x = put_blocks(text->area, 2, text->y, fcidc_code_word(code, pair[i]),
                                 text->area.width - 12);
        if (state_has_function(&self->state)) {
            put(text->area, x + 2, text->y, ROLE_TEXT, "f = %s",
                fcidc_code_label(code, fcidc_code_values(code)[pair[i]]).text);
        }
        text->y++;
    }
    flow_put(text, ROLE_TEXT, "are only %u apart, and %u is needed. Both can arrive as %s.",
             verdict->distance, 2 * self->state.t + 2,
             bits_text(verdict->received, FCIDC_MAX_LENGTH).text);
}

void flow_verdict(flow *text, const app *self)
{
    const code_result *const made = job_finished(self, JOB_CODE);
    if (made == NULL) {
        flow_job(text, self, JOB_CODE);
    } else if (lesson_is_asking(&self->lesson)) {
        flow_put(text, ROLE_MUTED, "The verdict waits for your answer.");
    } else if (made->verdict.valid) {
        flow_put(text, ROLE_GOOD, "✓ Valid, with r = %u.", fcidc_code_r(made->refs.code));
        flow_break(text);
        flow_put(text, ROLE_TEXT,
                 "The verifier finds all codewords of different f at least %u apart, so f survives "
                 "%u error%s.",
                 2 * self->state.t + 2, self->state.t, writer_plural(self->state.t));
    } else {
        flow_put(text, ROLE_BAD, "✗ Invalid, with r = %u.", fcidc_code_r(made->refs.code));
        flow_break(text);
        flow_witness(text, self, made);
    }
    flow_break(text);
}

void flow_verdict_advice(flow *text, const app *self)
{
    const code_result *const made = job_finished(self, JOB_CODE);
    if (made == NULL || lesson_is_asking(&self->lesson)) {
        return;
    }
    if (made->verdict.valid) {
        flow_put(text, ROLE_TEXT,
                 "Enter aligns the selected pair; 5 sends a codeword through errors.");
        return;
    }
    if (self->state.construction == FCIDC_GREEDY_TYPE1) {
        flow_put(text, ROLE_TEXT,
                 "The type 1 matrix counts on the two blocks' distances adding up, "
                 "and here they do not. ");
    }
    flow_put(text, ROLE_KEY, "Enter");
    flow_put(text, ROLE_TEXT, " shows the alignment that breaks the code.");
}
