#include "tui/panes/build_parts.h"

#include "app/views/paging.h"
#include "core/base/number.h"
#include "io/write/writer.h"

#include <math.h>
#include <string.h>

enum { MARGIN = 2, WORD_HEADING = 10, MAX_LINES = 256 };

bool rows_are_messages(const app_state *state)
{
    return state->construction != USER_MATRIX && state->construction != FCIDC_GREEDY_VALUES;
}

word_text estimate_text(double count, bool exact)
{
    const double unit = exact || count < 100 ? 1 : pow(10, floor(log10(count)) - 1);
    word_text text;
    snprintf(text.text, sizeof text.text, "%s%.32s", exact ? "" : "about ",
             count_text(round(count / unit) * unit).text);
    return text;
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
    const int usual = area.height >= 21 && self->state.k + list->r > 16 ? 4 : 3;
    const int room = area.height - (list->text_lines > 0 ? list->text_lines : usual) - 1;
    /* On a tall screen the text stays near a short list. */
    const int height = (int)MIN_OF((size_t)MAX_OF(room, 0), MAX_OF(list->count + 1, 17));
    layout.list = panel_part(area, 0, 0, width, height);
    layout.side = panel_part(area, width + 3, 0, area.width, height);
    layout.text = panel_from(area, 0, height + 1);
    return layout;
}

static void draw_row(const app *self, panel line, const build_layout *layout, const list_row *row,
                     int word_x)
{
    put(panel_part(line, MARGIN, 0, layout->name_width, 1), 0, 0, ROLE_MESSAGE, "%s",
        row->name.text);
    put(panel_part(line, word_x - layout->detail_width - 2, 0, layout->detail_width, 1), 0, 0,
        ROLE_TEXT, "%s", row->detail.text);
    if (row->has == WORD_WANTED) {
        put(line, word_x, 0, ROLE_MUTED, "?");
    } else if (row->has != WORD_NONE) {
        static const struct {
            role word, mark;
            const char *full, *brief;
        } looks[] = {[WORD_KEPT] = {ROLE_REDUNDANCY, ROLE_TEXT, "", ""},
                     [WORD_PICKED] = {ROLE_REDUNDANCY, ROLE_KEY, " yours", "*"},
                     [WORD_HELD] = {ROLE_MUTED, ROLE_KEY, " yours", "*"},
                     [WORD_BLOCKED] = {ROLE_BAD, ROLE_BAD, " ✗", "✗"}};
        const int end =
            put(line, word_x, 0, looks[row->has].word, "%s",
                symbols_text(app_alphabet(self), row->word, line.width - word_x - 1).text);
        const bool fits = end + text_width(line, looks[row->has].full) <= line.width;
        put(line, end, 0, looks[row->has].mark, "%s",
            fits ? looks[row->has].full : looks[row->has].brief);
    }
}

/* The rows in sight, ascending. Each stretch that is left out takes a line too. */
typedef struct {
    size_t rows[MAX_LINES + 1], count;
    size_t total, room;
} row_choice;

static size_t lines_of(const row_choice *choice)
{
    size_t lines = choice->count;
    size_t next = 0;
    for (size_t i = 0; i < choice->count; i++) {
        lines += choice->rows[i] > next;
        next = choice->rows[i] + 1;
    }
    return lines + (next < choice->total);
}

/* Adds a row if there is room. The first always gets in. */
static bool admit(row_choice *choice, size_t row)
{
    size_t place = 0;
    while (place < choice->count && choice->rows[place] < row) {
        place++;
    }
    if (place < choice->count && choice->rows[place] == row) {
        return true;
    }
    size_t *const at = &choice->rows[place];
    const size_t after = (choice->count++ - place) * sizeof *at;
    memmove(at + 1, at, after);
    *at = row;
    if (choice->count > 1 && lines_of(choice) > choice->room) {
        memmove(at, at + 1, after);
        choice->count--;
        return false;
    }
    return true;
}

static void choose_rows(const row_list *list, int room, row_choice *choice)
{
    *choice =
        (row_choice){.total = list->count, .room = (size_t)MIN_OF(MAX_OF(room, 1), MAX_LINES)};
    admit(choice, list->cursor);
    for (size_t i = 0; i < list->pinned_count; i++) {
        admit(choice, list->pinned[i]);
    }
    const size_t page = MAX_OF(choice->room, 3) - 2;
    const size_t first =
        list->looks_back ? 0 : (size_t)paging_first(list->cursor, list->count, page);
    size_t above = list->cursor;
    while (above > first && admit(choice, above - 1)) {
        above--;
    }
    for (size_t below = list->cursor + 1; below < list->count && admit(choice, below);) {
        below++;
    }
    while (above > 0 && admit(choice, above - 1)) {
        above--;
    }
}

void draw_row_list(const app *self, panel area, const build_layout *layout, const row_list *list)
{
    const panel column = layout->list;
    const int word_x = MARGIN + layout->name_width + layout->detail_width + 3;
    panel_fill(panel_part(area, column.width + 1, 0, 1, column.height), ROLE_BORDER, U'│');
    draw_rule_across(area, column.height);
    put(area, column.width + 1, column.height, ROLE_BORDER, "┴");
    put(column, MARGIN, 0, ROLE_HEADING, "%s", list->name);
    if (list->detail != NULL) {
        put(column, MARGIN + layout->name_width + 1, 0, ROLE_HEADING, "%s", list->detail);
    }
    put(column, word_x, 0, ROLE_HEADING, "redundancy");
    row_choice choice;
    choose_rows(list, column.height - 1, &choice);
    size_t index = 0;
    for (size_t y = 1, i = 0; (int)y < column.height && index < list->count; y++) {
        const panel line = panel_part(column, 0, (int)y, column.width, 1);
        const size_t next = i < choice.count ? choice.rows[i] : list->count;
        if (next > index + 1) {
            put(line, MARGIN, 0, ROLE_MUTED, "… %zu more", next - index);
            index = next;
            continue;
        }
        list_row row = {0};
        list->describe(self, index, &row);
        draw_row(self, line, layout, &row, word_x);
        panel_link(line, "select %zu", row.message);
        if (index == list->cursor) {
            mark_row(line, 0, list->has_focus && column.focused);
        }
        i += index++ == next;
    }
}

static void flow_witness(flow *text, const app *self, const code_result *made)
{
    if (is_hidden(self, TOPIC_DISTANCES | TOPIC_VALUES)) {
        flow_put(text, ROLE_MUTED, "The pair that is too close waits for your answer.");
        return;
    }
    const fcidc_code *const code = made->refs.code;
    const fcidc_verdict *const verdict = &made->verdict;
    size_t pair[] = {verdict->a, verdict->b};
    for (size_t i = 0; i < COUNT_OF(pair); i++) {
        fcidc_code_find(code, pair[i], &pair[i]);
        const int x = put_blocks(text->area, 2, text->y, app_alphabet(self),
                                 fcidc_code_word(code, pair[i]), text->area.width - 12);
        if (state_has_function(&self->state)) {
            put(text->area, x + 2, text->y, ROLE_TEXT, "f = %s",
                writer_label_at(code, pair[i]).text);
        }
        text->y++;
    }
    flow_put(text, ROLE_TEXT, "are only %u apart, and %u is needed. Both can arrive as %s.",
             verdict->distance, state_needed(&self->state),
             symbols_text(app_alphabet(self), verdict->received, FCIDC_MAX_LENGTH).text);
}

void flow_verdict(flow *text, const app *self)
{
    const code_result *const made = job_finished(self, JOB_CODE);
    if (made == NULL) {
        flow_job(text, self, JOB_CODE);
    } else if (is_hidden(self, TOPIC_VERDICTS)) {
        flow_put(text, ROLE_MUTED, "The verdict waits for your answer.");
    } else if (made->verdict.valid && fcidc_code_missing(made->refs.code) > 0) {
        flow_put(text, ROLE_WARNING, "Partial: %zu more messages need a word. ",
                 fcidc_code_missing(made->refs.code));
        flow_put(text, ROLE_TEXT, "No two of the words so far are too close.");
    } else if (made->verdict.valid) {
        flow_line(text, ROLE_GOOD, "✓ Valid, with r = %u.", fcidc_code_r(made->refs.code));
        flow_put(text, ROLE_TEXT,
                 "Every two codewords of different f are at least %u apart, so f survives "
                 "%u error%s.",
                 state_needed(&self->state), self->state.t, writer_plural(self->state.t));
    } else {
        flow_line(text, ROLE_BAD, "✗ Invalid, with r = %u.", fcidc_code_r(made->refs.code));
        flow_witness(text, self, made);
    }
    flow_break(text);
}

void flow_verdict_advice(flow *text, const app *self)
{
    const code_result *const made = job_finished(self, JOB_CODE);
    if (made == NULL || is_hidden(self, TOPIC_VERDICTS)) {
        return;
    }
    if (made->verdict.valid) {
        flow_put(text, ROLE_TEXT, "Enter aligns two codewords. 5 tries the code against errors.");
        return;
    }
    if (self->state.construction == FCIDC_GREEDY_TYPE1) {
        flow_put(text, ROLE_TEXT,
                 "This greedy assumes that the distances of message and redundancy add up. Here "
                 "they do not. ");
    }
    flow_put(text, ROLE_KEY, "Enter");
    flow_put(text, ROLE_TEXT, " shows the alignment that breaks the code.");
}
