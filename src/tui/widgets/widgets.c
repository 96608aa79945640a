#include "tui/widgets/widgets.h"

#include "app/views/paging.h"
#include "app/views/pair.h"
#include "core/base/number.h"
#include "io/write/width.h"

#include <string.h>

static void append_symbols(word_text *shown, const char *symbols, int length, int most)
{
    char *const end = strchr(shown->text, '\0');
    const size_t room = sizeof shown->text - (size_t)(end - shown->text);
    if (length <= most) {
        snprintf(end, room, "%.*s", length, symbols);
        return;
    }
    /* Two dots, since an ellipsis is three columns wide in ASCII. */
    const int kept = MAX_OF(most - 2, 0);
    snprintf(end, room, "%.*s..%.*s", kept / 2, symbols, kept - kept / 2,
             symbols + length - (kept - kept / 2));
}

/* The letters with a bar after the first `head`, shortened to at most `most` columns. */
static word_text split_text(const char *symbols, int head, int most)
{
    const int tail = (int)strlen(symbols) - head;
    word_text shown = {""};
    if (head + tail == 0) {
        return (word_text){"(empty)"};
    }
    if (head == 0 || tail == 0) {
        append_symbols(&shown, symbols, head + tail, most);
        return shown;
    }
    const int for_head = MIN_OF(head, MAX_OF((most - 1) / 2, most - 1 - tail));
    append_symbols(&shown, symbols, head, for_head);
    append_symbols(&shown, "│", (int)strlen("│"), INT8_MAX);
    append_symbols(&shown, symbols + head, tail, most - 1 - for_head);
    return shown;
}

word_text blocks_text(const fcidc_alphabet *alphabet, fcidc_blocks blocks, int most)
{
    return split_text(fcidc_word_format_in(alphabet, blocks.word).text, (int)blocks.split, most);
}

word_text symbols_text(const fcidc_alphabet *alphabet, fcidc_word word, int most)
{
    return blocks_text(alphabet, (fcidc_blocks){word, 0}, most);
}

int put_long_word(panel area, int x, int y, const long_word *word, int most)
{
    const word_text shown =
        split_text(long_word_format(word).text, word->split, MIN_OF(most, FCIDC_MAX_LENGTH + 1));
    const char *const bar = strstr(shown.text, "│");
    if (bar == NULL) {
        return put(area, x, y, word->split > 0 ? ROLE_MESSAGE : ROLE_REDUNDANCY, "%s", shown.text);
    }
    x = put(area, x, y, ROLE_MESSAGE, "%.*s│", (int)(bar - shown.text), shown.text);
    return put(area, x, y, ROLE_REDUNDANCY, "%s", bar + strlen("│"));
}

int put_blocks(panel area, int x, int y, const fcidc_alphabet *alphabet, fcidc_blocks blocks,
               int most)
{
    const long_word word = long_word_of(alphabet, blocks);
    return put_long_word(area, x, y, &word, most);
}

word_text count_text(double count)
{
    word_text shown;
    snprintf(shown.text, sizeof shown.text, count < 1e12 ? "%.0f" : "%.3g", count);
    return shown;
}

fcidc_label short_text(const char *text, int most)
{
    fcidc_label shown;
    const char *end = text;
    while (*end != '\0') {
        const size_t length = (size_t)(width_skip_cluster(end) - text);
        if ((int)width_of_text(text, length) > most || length + strlen("..") > FCIDC_MAX_LABEL) {
            break;
        }
        end = text + length;
    }
    snprintf(shown.text, sizeof shown.text, "%.*s%s", (int)(end - text), text,
             *end != '\0' ? ".." : "");
    return shown;
}

void flow_job(flow *text, const app *self, job_id id)
{
    job_report report = job_describe(self, id);
    const size_t letters = strspn(report.text, "abcdefghijklmnopqrstuvwxyz");
    /* Not a name, such as runs-residue or k. */
    if ((letters > 1 || report.text[0] == 'a') && report.text[letters] != '-') {
        report.text[0] = (char)(report.text[0] - 'a' + 'A');
    }
    flow_put(text, report.running ? ROLE_MUTED : ROLE_WARNING, "%s%s", report.text,
             report.running ? (input_escape_returns(self) ? "" : " (Esc cancels)") : ".");
}

void draw_job(panel area, const app *self, job_id id)
{
    flow text = {.area = area};
    flow_job(&text, self, id);
}

bool hide_until_answered(const app *self, unsigned topics, panel area, int y, const char *what)
{
    if (is_hidden(self, topics)) {
        put_wrapped(area, y, ROLE_MUTED, "The %s waits for your answer.", what);
    }
    return is_hidden(self, topics);
}

fcidc_label value_if_shown(const app *self, fcidc_label value)
{
    return is_hidden(self, TOPIC_VALUES) ? (fcidc_label){"?"} : value;
}

int put_hint(panel line, int x, const char *keys, const char *meaning, const char *action)
{
    const int end = put(line, put(line, x, 0, ROLE_KEY, "%s ", keys), 0, ROLE_TEXT, "%s", meaning);
    if (action != NULL) {
        panel_link(panel_part(line, x, 0, end - x, 1), "%s", action);
    }
    return end;
}

void draw_rule_down(panel area, int x)
{
    panel_fill(panel_part(area, x, 0, 1, area.height), ROLE_BORDER, U'│');
}

void draw_rule_across(panel area, int y)
{
    panel_fill(panel_part(area, 0, y, area.width, 1), ROLE_BORDER, U'─');
}

void put_details_hint(const app *self, panel line)
{
    if (!self->lesson.detailed) {
        put_hint(line, 0, " D", "details ", "details");
    }
}

void mark_row(panel area, int y, bool focused)
{
    put(area, 0, y, ROLE_TEXT, "%s", focused ? "▸" : "•");
    panel_restyle(panel_part(area, 0, y, area.width, 1), focused ? ROLE_SELECTED : ROLE_MARKED);
}

int put_outcome(panel area, int x, int y, outcome_kind outcome)
{
    static const struct {
        role style;
        const char *text;
    } outcomes[] = {
        [OUTCOME_PENDING] = {ROLE_MUTED, "…"},
        [OUTCOME_VALID] = {ROLE_GOOD, "✓ valid"},
        [OUTCOME_INVALID] = {ROLE_BAD, "✗ invalid"},
        [OUTCOME_PARTIAL] = {ROLE_WARNING, "partial"},
        [OUTCOME_NOT_APPLICABLE] = {ROLE_MUTED, "n/a here"},
        [OUTCOME_NO_CODE] = {ROLE_WARNING, "no code"},
        [OUTCOME_TOO_LARGE] = {ROLE_MUTED, "too large"},
        [OUTCOME_TOO_SLOW] = {ROLE_MUTED, "unfinished"},
    };
    return put(area, x, y, outcomes[outcome].style, "%s", outcomes[outcome].text);
}

void flow_partial(flow *text, const app *self)
{
    const fcidc_code *const code = current_code(self);
    const code_source source = state_code_source(&self->state);
    if (is_hidden(self, TOPIC_COUNTS)) {
        flow_put(text, ROLE_WARNING, "The code is not finished. ");
    } else {
        flow_put(text, ROLE_WARNING, "The code so far: %zu of %zu rows. ", fcidc_code_size(code),
                 fcidc_code_rows(code));
    }
    if (source == CODE_OF_RUN || source == CODE_OF_STAGE) {
        flow_put(text, ROLE_TEXT, "In Build (%d), e finishes it.", PANE_BUILD + 1);
    }
}

word_text message_origin(const app_state *state)
{
    const unsigned typed = state->typed[SIDE_A].length;
    word_text origin;
    if (long_is_typed(state, SIDE_A, state->pair.a)) {
        snprintf(origin.text, sizeof origin.text, "your message%s",
                 typed > state->k   ? ", cut short"
                 : typed < state->k ? ", continued at random"
                                    : "");
    } else {
        snprintf(origin.text, sizeof origin.text, "random message %zu", state->pair.a);
    }
    return origin;
}

const char *function_name(const app_state *state)
{
    const fcidc_function *const table = state_table(state, state->function);
    if (!state_has_function(state)) {
        return state->construction == USER_CODE ? "your words" : "your matrix";
    }
    if (state->function == FUNCTION_OF_CODE) {
        return "your code's f";
    }
    return table != NULL ? fcidc_function_name(table) : state_definition(state);
}

/* Lists that scroll. */

enum { LEAST_TRACKED = 11 }; /* a shorter bar would tell little, and keeps only its arrows */

void draw_scrollbar(panel rows, uint64_t first, uint64_t count)
{
    const panel bar = panel_from(rows, rows.width - 1, 0);
    const uint64_t shown = MIN_OF((uint64_t)bar.height, count - MIN_OF(first, count));
    const bool above = first > 0;
    const bool below = first + shown < count;
    if (bar.height == 0 || shown >= count) {
        return;
    }
    const int track = bar.height - above - below;
    const int length = MAX_OF((int)(track * (double)shown / (double)count), 1);
    const int start = (int)((track - length) * ((double)first / (double)(count - shown)) + 0.5);
    for (int y = 0; bar.height >= LEAST_TRACKED && y < track; y++) {
        const bool thumb = y >= start && y < start + length;
        put_glyph(bar, 0, above + y, thumb ? ROLE_MUTED : ROLE_BORDER, thumb ? U'▓' : U'░');
    }
    if (above) {
        put_glyph(bar, 0, 0, ROLE_KEY, U'▴');
    }
    if (below) {
        put_glyph(bar, 0, bar.height - 1, ROLE_KEY, U'▾');
    }
}

list_page scroll_list(panel rows, size_t cursor, size_t count)
{
    const size_t first = (size_t)paging_first(cursor, count, (uint64_t)rows.height);
    draw_scrollbar(rows, first, count);
    return (list_page){first, MIN_OF(first + (size_t)rows.height, count)};
}

uint32_t dot_of(panel area)
{
    return area.surface->picture.traits.unicode ? U'·' : '.';
}
