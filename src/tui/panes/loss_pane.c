/* Loss: how much distance a code loses across its blocks, and to which pairs that is fatal. */
#include "app/state/settings.h"
#include "app/views/pane_lists.h"
#include "core/base/number.h"
#include "tui/panes/panes.h"

#include <inttypes.h>

/* Codes side by side, each with its largest loss against the limit 2·min(k, r). */

/* Columns, from where the names end. */
enum { NAME_WIDTH = 14, AT_OUTCOME = 4, FATAL_END = 22, MEAN_END = 28, MAX_END = 38, AT_BAR = 40 };

static bool has_code(const loss_row *row)
{
    return row->outcome.kind == OUTCOME_VALID || row->outcome.kind == OUTCOME_INVALID;
}

static unsigned length_of(const loss_row *row)
{
    return has_code(row) ? row->outcome.r : row->recipe.r;
}

/* `scale` is the loss that fills the line. */
static void draw_figures(panel line, const loss_row *row, unsigned k, unsigned scale)
{
    const fcidc_loss *const loss = &row->loss;
    const char *const sampled = loss->sampled ? "~" : "";
    const unsigned limit = fcidc_loss_limit(k, length_of(row));
    const int room = line.width - AT_BAR;
    put_outcome(line, AT_OUTCOME, 0, row->outcome.kind);
    if (!has_code(row) && !row->recipe.fixed_length) {
        return;
    }
    put(line, 0, 0, ROLE_TEXT, "%2u", length_of(row));
    panel_fill(panel_part(line, AT_BAR, 0, (int)limit * room / (int)scale, 1), ROLE_MUTED, U'░');
    if (!has_code(row)) {
        put_right(line, MAX_END, 0, ROLE_MUTED, "– of %2u", limit);
        return;
    }
    put_right(line, FATAL_END, 0, loss->fatal > 0 ? ROLE_BAD : ROLE_TEXT, "%s%" PRIu64, sampled,
              loss->fatal);
    put_right(line, MEAN_END, 0, ROLE_TEXT, "%.2f", loss->mean);
    put_right(line, MAX_END, 0, ROLE_TEXT, "%s%u of %2u", sampled, loss->max, limit);
    panel_fill(panel_part(line, AT_BAR, 0, (int)loss->max * room / (int)scale, 1), ROLE_CROSSING,
               U'█');
}

static void draw_rows(const app *self, panel area, const loss_table *table, loss_view view)
{
    const int left = 2 + (view == LOSS_BY_CONSTRUCTION ? NAME_WIDTH : 0);
    const bool chosen = self->state.loss.view == view;
    const size_t cursor = chosen ? loss_list_cursor(self) : 0;
    const list_page page = scroll_list(panel_from(area, 0, 1), cursor, table->count);
    put(area, left, 0, ROLE_HEADING, " r  code         fatal  mean   largest");
    for (size_t i = page.first; i < page.end; i++) {
        const loss_row *const row = &table->rows[i];
        const panel line = panel_part(area, 0, 1 + (int)(i - page.first), area.width - 2, 1);
        if (view == LOSS_BY_CONSTRUCTION) {
            put(line, 2, 0,
                row->recipe.construction == self->state.construction ? ROLE_MARKED : ROLE_TEXT,
                "%s", construction_choice(row->recipe.construction)->name);
        }
        draw_figures(panel_from(line, left, 0), row, self->state.k, 2 * self->state.k);
        if (chosen && i == cursor) {
            mark_row(panel_part(line, 0, 0, left + MAX_END, 1), 0, area.focused);
            panel_link(line, "choose");
        } else {
            panel_link(line, "loss %s %zu", loss_view_choice(view)->name, i);
        }
    }
}

/* `view` is by construction or by r. */
static void loss_table_draw(const app *self, panel area, loss_view view)
{
    const job_id id = loss_list_job(view);
    const loss_table *const table = job_result(self, id);
    if (table == NULL) {
        draw_job(area, self, id);
        return;
    }
    flow text = {.area = area};
    if (view == LOSS_BY_R) {
        flow_put(&text, ROLE_TEXT, "The finished code of %s at each r. ",
                 construction_choice(table->rows[0].recipe.construction)->name);
    } else {
        flow_put(&text, ROLE_TEXT, "The finished code of each construction. ");
    }
    flow_put(&text, ROLE_TEXT, "Among its pairs of different f, the largest loss ");
    flow_put(&text, ROLE_CROSSING, "██ ");
    flow_put(&text, ROLE_TEXT, "stands against the paper's limit 2·min(k,r) ");
    flow_put(&text, ROLE_MUTED, "░░ ");
    for (size_t i = 0; i < table->count; i++) {
        if (table->rows[i].loss.sampled) {
            flow_put(&text, ROLE_WARNING, "Rows with ~ describe a random sample of the pairs. ");
            break;
        }
    }
    if (job_finished(self, id) == NULL) {
        flow_job(&text, self, id);
    }
    draw_rows(self, panel_from(area, 0, flow_break(&text) + 1), table, view);
}

/* The current code, and the pane as a whole. */

enum { TOGETHER_WIDTH = 156, TOGETHER_HEIGHT = 38, BAR_LEFT = 7, MOST_PITCH = 5 };

static void flow_summary(flow *text, const app *self, const fcidc_loss *loss)
{
    const fcidc_code *const code = current_code(self);
    if (fcidc_code_partial_of(code) != NULL) {
        flow_put(text, ROLE_WARNING, "So far %zu of %zu messages have a word. ",
                 fcidc_code_size(code), fcidc_code_rows(code));
    }
    if (loss->sampled) {
        flow_put(text, ROLE_WARNING, "A random sample. ");
        flow_job(text, self, JOB_LOSS);
        flow_break(text);
    }
    if (loss->pairs == 0) {
        flow_put(text, ROLE_TEXT, "There is no pair of different f%s.",
                 loss->sampled ? " in the sample" : "");
        return;
    }
    const uint64_t losing = loss->pairs - loss->histogram[0];
    flow_put(text, ROLE_TEXT, "Of %" PRIu64 " %spair%s of different f, %" PRIu64 " lose%s distance",
             loss->pairs, loss->sampled ? "sampled " : "", writer_plural(loss->pairs), losing,
             losing == 1 ? "s" : "");
    flow_put(text, ROLE_TEXT, " across the blocks. The largest loss is %u; the paper's limit is ",
             loss->max);
    flow_put(text, ROLE_TEXT, "2·min(k,r) = %u.", loss->limit);
}

/* A count above zero always shows. */
static int bar_length(uint64_t count, uint64_t greatest, int room)
{
    return count == 0 ? 0 : MAX_OF((int)((double)count / (double)greatest * room), 1);
}

static void draw_bar(panel bar, const fcidc_loss *loss, unsigned amount, uint64_t greatest)
{
    const uint64_t count = loss->histogram[amount];
    const uint64_t fatal = loss->fatal_histogram[amount];
    const int digits = snprintf(NULL, 0, "%" PRIu64, greatest);
    const int room = bar.width - BAR_LEFT - 2 * digits - text_width(bar, " ,  fatal ✗");
    const int y = (bar.height - 1) / 2;
    const int length = bar_length(count, greatest, room);
    put(bar, 2, y, ROLE_TEXT, "%3u", amount);
    panel_fill(panel_part(bar, BAR_LEFT, 0, length, bar.height), ROLE_MESSAGE, U'▒');
    panel_fill(panel_part(bar, BAR_LEFT, 0, bar_length(fatal, greatest, room), bar.height),
               ROLE_BAD, U'█');
    const int x = put(bar, BAR_LEFT + length + (length > 0), y, ROLE_TEXT, "%" PRIu64, count);
    if (fatal > 0) {
        put(bar, x, y, ROLE_BAD, ", %" PRIu64 " fatal ✗", fatal);
    }
}

/* Up to the limit if there is room, so that what is not reached shows. Returns the rows used. */
static int draw_histogram(panel area, const fcidc_loss *loss)
{
    const int room = MAX_OF(area.height - 1, 1);
    const int bars = (int)(loss->limit / 2 < (unsigned)room ? loss->limit : loss->max) / 2 + 1;
    const int shown = bars <= room ? bars : room - 1;
    const int pitch = MAX_OF(MIN_OF(room / bars, (int)MOST_PITCH), 1);
    uint64_t greatest = 1;
    uint64_t beyond = loss->pairs;
    for (unsigned amount = 0; amount <= loss->max; amount++) {
        greatest = MAX_OF(greatest, loss->histogram[amount]);
    }
    put(area, 1, 0, ROLE_HEADING, "loss  pairs");
    for (int i = 0; i < shown; i++) {
        draw_bar(panel_part(area, 0, 1 + i * pitch, area.width, MAX_OF(pitch - 1, 1)), loss,
                 2 * (unsigned)i, greatest);
        beyond -= loss->histogram[2 * (size_t)i];
    }
    if (shown < bars) {
        put(area, 1, room, ROLE_TEXT, "more  %" PRIu64, beyond);
    }
    return 1 + MIN_OF(bars * pitch - (pitch > 1), room);
}

static void flow_fatal(flow *text, const app *self, const fcidc_loss *loss)
{
    const unsigned needed = fcidc_distance_needed(&fcidc_insdel, self->state.t);
    const char *const where = loss->sampled ? " in the sample" : "";
    if (loss->fatal > 0) {
        flow_put(text, ROLE_BAD, "✗ %" PRIu64 " fatal pair%s%s: ", loss->fatal,
                 writer_plural(loss->fatal), where);
        flow_put(text, ROLE_TEXT, "the blocks together reach 2t+2 = %u, but the words do not.",
                 needed);
        if (loss->fatal > loss->listed) {
            flow_put(text, ROLE_TEXT, " The first %zu:", loss->listed);
        }
        return;
    }
    flow_put(text, loss->sampled ? ROLE_WARNING : ROLE_GOOD, "No pair%s is fatal: ", where);
    flow_put(text, ROLE_TEXT, "where the blocks together reach 2t+2 = %u, so do the words.%s",
             needed, loss->max > 0 ? " This pair loses most:" : "");
}

static void draw_pair(panel line, const fcidc_code *code, const fcidc_loss_pair *pair, int width,
                      unsigned needed)
{
    const fcidc_alphabet *const alphabet = fcidc_code_alphabet(code);
    const int x = 2 * width + 6;
    put_blocks(line, 2, 0, alphabet, fcidc_code_word(code, pair->a), width);
    put_blocks(line, width + 4, 0, alphabet, fcidc_code_word(code, pair->b), width);
    put(line, x, 0, ROLE_TEXT, "%6u + %6u − %4u = %6u", pair->message_distance,
        pair->redundancy_distance, pair->loss, pair->distance);
    put(line, x + text_width(line, "d(x,y) + d(p,q) − "), 0, ROLE_CROSSING, "%4u", pair->loss);
    if (pair->distance < needed) {
        put(line, x + text_width(line, "d(x,y) + d(p,q) − loss = d(A,B)"), 0, ROLE_BAD, " < %u ✗",
            needed);
    }
}

static void draw_pairs(const app *self, panel area, const fcidc_loss *loss)
{
    const fcidc_code *const code = current_code(self);
    const fcidc_loss_pair *pairs = NULL;
    const size_t count = loss_list_pairs(loss, &pairs);
    const bool chosen = self->state.loss.view == LOSS_PAIRS;
    const size_t cursor = chosen ? loss_list_cursor(self) : 0;
    const int width = MAX_OF(MIN_OF((int)fcidc_code_length(code) + 1, (area.width - 46) / 2), 7);
    const list_page page = scroll_list(panel_from(area, 0, 1), cursor, count);
    if (count == 0) {
        return;
    }
    put(area, 2, 0, ROLE_HEADING, "A = x│p");
    put(area, width + 4, 0, ROLE_HEADING, "B = y│q");
    put(area, 2 * width + 6, 0, ROLE_HEADING, "d(x,y) + d(p,q) − loss = d(A,B)");
    for (size_t i = page.first; i < page.end; i++) {
        const panel line = panel_part(area, 0, 1 + (int)(i - page.first), area.width - 1, 1);
        draw_pair(line, code, &pairs[i], width,
                  fcidc_distance_needed(&fcidc_insdel, self->state.t));
        if (chosen && i == cursor) {
            mark_row(line, 0, area.focused);
            panel_link(line, "choose");
        } else {
            panel_link(line, "loss pairs %zu", i);
        }
    }
}

static void draw_code(const app *self, panel area)
{
    const loss_result *const found = job_result(self, JOB_LOSS);
    if (found == NULL) {
        draw_job(area, self, JOB_LOSS);
        return;
    }
    const int gap = area.height >= 17;
    flow text = {.area = area};
    flow_summary(&text, self, &found->loss);
    int y = flow_break(&text) + gap;
    if (found->loss.pairs == 0) {
        return;
    }
    y += draw_histogram(panel_part(area, 0, y, area.width, (area.height - y) / 2), &found->loss);
    text.y = y + gap;
    flow_fatal(&text, self, &found->loss);
    draw_pairs(self, panel_from(area, 0, flow_break(&text)), &found->loss);
}

static bool shows_all(panel area)
{
    return area.width >= TOGETHER_WIDTH && area.height >= TOGETHER_HEIGHT;
}

/* Returns the column after it. */
static int put_tab(const app *self, panel area, int x, loss_view view)
{
    const bool chosen = self->state.loss.view == view;
    const int end = put(area, x, 0, chosen ? ROLE_MARKED : ROLE_MUTED, chosen ? "[%s]" : " %s ",
                        loss_view_choice(view)->summary);
    panel_link(panel_part(area, x, 0, end - x, 1), "loss %s", loss_view_choice(view)->name);
    return end;
}

static void draw_view(const app *self, panel area, loss_view view)
{
    const panel below = panel_from(area, 0, 1 + (area.height >= 24));
    panel_name_list(area, loss_view_choice(view)->name);
    if (view == LOSS_PAIRS) {
        draw_code(self, below);
    } else {
        loss_table_draw(self, below, view);
    }
}

static void loss_draw(const app *self, panel area)
{
    if (lesson_is_asking(&self->lesson)) {
        put(area, 0, 1, ROLE_MUTED, "The losses wait for your answer.");
        return;
    }
    const int half = area.width / 2;
    const int top = area.height * 2 / 5 + 2;
    const panel parts[] = {panel_part(area, 0, 0, half - 1, area.height),
                           panel_part(area, half + 2, 0, area.width, top),
                           panel_from(area, half + 2, top)};
    int x = 0;
    for (loss_view view = 0; view < COUNT_OF(parts); view++) {
        if (shows_all(area)) {
            put_tab(self, parts[view], 0, view);
            draw_view(self, parts[view], view);
        } else {
            x = put_tab(self, area, x, view) + 2;
        }
    }
    if (shows_all(area)) {
        draw_rule_down(area, half);
    } else {
        draw_view(self, area, self->state.loss.view);
    }
}

static int loss_measure(const app *self, panel area, viewport *view)
{
    if ((view->panes & BIT(PANE_LOSS)) != 0) {
        view->jobs |= shows_all(area)
                          ? BIT(JOB_LOSS) | BIT(JOB_LOSS_BY_CONSTRUCTION) | BIT(JOB_LOSS_BY_R)
                          : BIT(loss_list_job(self->state.loss.view));
    }
    return area.height / 3;
}

const pane_descriptor loss_pane = {
    .controls = &loss_controls,
    .draw = loss_draw,
    .measure = loss_measure,
};
