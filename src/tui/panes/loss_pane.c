/* Loss: how much distance a code loses across its blocks, to which pairs that is fatal, and what
 * it costs in redundancy. */
#include "app/state/settings.h"
#include "app/views/pane_lists.h"
#include "core/base/number.h"
#include "core/search/interval.h"
#include "tui/panes/panes.h"

#include <inttypes.h>
#include <math.h>

/* Codes side by side: one for each construction, or for each r. */

/* Columns, from where the names end. */
enum { NAME_WIDTH = 14, AT_OUTCOME = 4, FATAL_END = 22, MEAN_END = 28, MAX_END = 38, AT_BAR = 40 };

/* The paper's limit is one of the details. */
static void draw_figures(const app *self, panel line, const loss_row *row)
{
    const fcidc_loss *const loss = &row->loss;
    const char *const sampled = loss->sampled ? "~" : "";
    put_outcome(line, AT_OUTCOME, 0, row->outcome.kind);
    if (outcome_has_code(row->outcome) || row->recipe.fixed_length) {
        put(line, 0, 0, ROLE_TEXT, "%2u",
            outcome_has_code(row->outcome) ? row->outcome.r : row->recipe.r);
    }
    if (!outcome_has_code(row->outcome)) {
        return;
    }
    put_right(line, FATAL_END, 0, loss->fatal > 0 ? ROLE_BAD : ROLE_TEXT, "%s%" PRIu64, sampled,
              loss->fatal);
    if (line.width < MAX_END) {
        return;
    }
    put_right(line, MEAN_END, 0, ROLE_TEXT, "%.2f", loss->mean);
    if (self->lesson.detailed) {
        put_right(line, MAX_END, 0, ROLE_TEXT, "%s%u of %2u", sampled, loss->max, loss->limit);
        panel_fill(panel_part(line, AT_BAR, 0, (int)loss->limit, 1), ROLE_MUTED, U'□');
    } else {
        put_right(line, MAX_END, 0, ROLE_TEXT, "%s%u", sampled, loss->max);
    }
    panel_fill(panel_part(line, AT_BAR, 0, (int)loss->max, 1), ROLE_CROSSING, U'■');
}

static void draw_rows(const app *self, panel area, const loss_table *table, loss_view view)
{
    const int left = 2 + (view == LOSS_BY_CONSTRUCTION ? NAME_WIDTH : 0);
    const bool chosen = self->state.loss.view == view;
    const size_t cursor = chosen ? loss_list_cursor(self) : 0;
    const list_page page = scroll_list(panel_from(area, 0, 1), cursor, table->count);
    put(area, left, 0, ROLE_HEADING, " r  code         fatal%s",
        area.width - 2 - left < MAX_END ? "" : "  mean   largest");
    for (size_t i = page.first; i < page.end; i++) {
        const loss_row *const row = &table->rows[i];
        const panel line = panel_part(area, 0, 1 + (int)(i - page.first), area.width - 2, 1);
        if (view == LOSS_BY_CONSTRUCTION) {
            put(line, 2, 0,
                row->recipe.construction == self->state.construction ? ROLE_MARKED : ROLE_TEXT,
                "%s", construction_choice(row->recipe.construction)->name);
        }
        draw_figures(self, panel_from(line, left, 0), row);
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
        flow_line(&text, ROLE_HEADING, "%s at each r",
                  construction_choice(table->rows[0].recipe.construction)->name);
    } else if (!state_is_insdel(&self->state)) {
        flow_put(&text, ROLE_TEXT,
                 "Each construction's code. Under substitutions none loses any distance. ");
    } else {
        flow_put(&text, ROLE_TEXT,
                 "Each construction's code, with its fatal pairs and its mean and largest loss. A "
                 "code can lose distance and still be valid. ");
        flow_put(&text, ROLE_MUTED, "%s ",
                 self->lesson.detailed ? "□ is the limit 2·min(k,r) of Lemma 3.15." : "D details");
    }
    for (size_t i = 0; i < table->count; i++) {
        if (table->rows[i].loss.sampled) {
            flow_put(&text, ROLE_WARNING, "~ is a random sample. ");
            break;
        }
    }
    if (job_finished(self, id) == NULL && view != LOSS_BY_R) {
        flow_job(&text, self, id);
    }
    const panel rows = panel_from(area, 0, flow_break(&text) + (view != LOSS_BY_R));
    draw_rows(self, rows, table, view);
    if (view == LOSS_BY_CONSTRUCTION && self->state.loss.view == view && table->count > 0) {
        const fcidc_construction chosen = table->rows[loss_list_cursor(self)].recipe.construction;
        put(rows, 0, (int)table->count + 2, ROLE_TEXT, "%s: %s%s.",
            construction_choice(chosen)->name,
            fcidc_construction_method(chosen) == FCIDC_BY_GREEDY ? "Gilbert–Varshamov, " : "",
            construction_phrase(&self->state, chosen));
        put(rows, 0, (int)table->count + 3, ROLE_TEXT, "Enter takes its code.");
    }
}

/* What the loss costs: a bar for each length, at the current k and as k grows. */

static const struct {
    role style;
    const char *detail;
} cost_series[FCIDC_COST_COUNT] = {
    [FCIDC_COST_NO_LOSS] = {ROLE_MESSAGE, "N⁽¹⁾, type 1 matrix"},
    [FCIDC_COST_BEST_CODE] = {ROLE_GOOD, "the optimum"},
    [FCIDC_COST_WORST_LOSS] = {ROLE_CROSSING, "N⁽²⁾, type 2 matrix"},
    [FCIDC_COST_HAMMING] = {ROLE_MUTED, "the Hamming optimum"},
};

enum { PHRASE_WIDTH = 32, DETAIL_WIDTH = 21, RANGE_WIDTH = 10, K_WIDTH = 4, MOST_SCALE = 3 };

static unsigned longest_of(const fcidc_interval *length)
{
    return length->has_upper ? length->upper : length->lower;
}

/* The cells to a symbol that fit `symbols` in `room`: a whole number, where there is room. */
static double scale_for(int room, unsigned symbols)
{
    const int whole = room / (int)MAX_OF(symbols, 1);
    return whole >= 1 ? MIN_OF(whole, (int)MOST_SCALE)
                      : MAX_OF(room, 0) / (double)MAX_OF(symbols, 1);
}

static void draw_length(panel line, const fcidc_cost *cost, size_t kind, double scale)
{
    if (kind >= cost->count) {
        return;
    }
    const fcidc_interval *const length = &cost->lengths[kind];
    const int end = (int)ceil(longest_of(length) * scale);
    const int settled = MIN_OF((int)ceil(length->lower * scale), end - !interval_is_exact(length));
    const role style = cost_series[kind].style;
    panel_fill(panel_part(line, 0, 0, end, 1), style, U'□');
    panel_fill(panel_part(line, 0, 0, settled, 1), style, U'■');
    put(line, end + (end > 0), 0, ROLE_TEXT, "%s", length_text(length).text);
}

typedef struct {
    int least, most;
} difference;

static difference difference_of(const fcidc_interval *a, const fcidc_interval *b)
{
    return (difference){(int)a->lower - (int)b->upper, (int)a->upper - (int)b->lower};
}

static void flow_symbols(flow *text, const app *self, int least, int most)
{
    flow_put(text, ROLE_HEADING, "%s %s%s", range_text(least, most).text, app_alphabet(self)->unit,
             most == 1 ? "" : "s");
}

static void flow_cost(flow *text, const app *self, const fcidc_interval *lengths)
{
    const fcidc_interval *const best = &lengths[FCIDC_COST_BEST_CODE];
    const difference real = difference_of(best, &lengths[FCIDC_COST_NO_LOSS]);
    const difference spare = difference_of(&lengths[FCIDC_COST_WORST_LOSS], best);
    flow_put(text, ROLE_TEXT, "The loss really costs ");
    flow_symbols(text, self, MAX_OF(real.least, 0), real.most);
    flow_put(text, ROLE_TEXT, ". Allowing for the worst wastes ");
    flow_symbols(text, self, MAX_OF(spare.least, 0), spare.most);
    flow_line(text, ROLE_TEXT, ".");
}

static bool has_range(const cost_table *table)
{
    bool found = false;
    for (size_t i = 0; table != NULL && i < table->count; i++) {
        for (size_t kind = 0; kind < table->at[i].count; kind++) {
            found |= !interval_is_exact(&table->at[i].lengths[kind]);
        }
    }
    return found;
}

/* Returns the rows used. */
static int draw_cost_here(const app *self, panel area)
{
    const cost_table *const found = job_result(self, JOB_COST);
    const fcidc_cost *const cost = found != NULL ? found->at : &(fcidc_cost){0};
    const int left = 2 + PHRASE_WIDTH + DETAIL_WIDTH * self->lesson.detailed;
    unsigned longest = 0;
    const bool open = has_range(found) || has_range(job_result(self, JOB_COST_BY_K));
    for (size_t kind = 0; kind < cost->count; kind++) {
        longest = MAX_OF(longest, longest_of(&cost->lengths[kind]));
    }
    flow text = {.area = area};
    flow_put(&text, ROLE_TEXT, "The %s of redundancy needed at k = %u. ", app_alphabet(self)->units,
             self->state.k);
    flow_line(&text, ROLE_MUTED, "%s%s", open ? "□ is not settled. " : "",
              self->lesson.detailed ? "Thm. 3.20" : "D details");
    for (size_t kind = 0; kind < FCIDC_COST_COUNT; kind++, text.y++) {
        put(area, 2, text.y, ROLE_TEXT, "%s", fcidc_cost_choice(kind)->summary);
        if (self->lesson.detailed) {
            put(area, 2 + PHRASE_WIDTH, text.y, ROLE_MUTED, "%s", cost_series[kind].detail);
        }
        draw_length(panel_from(area, left, text.y), cost, kind,
                    scale_for(area.width - left - RANGE_WIDTH, longest));
    }
    if (cost->count == FCIDC_COST_COUNT) {
        flow_cost(&text, self, cost->lengths);
        if (!state_is_insdel(&self->state)) {
            flow_line(&text, ROLE_MUTED, "The first three are for insertions and deletions.");
        } else if (area.height >= 20) {
            flow_line(&text, ROLE_MUTED,
                      "The worst loss is 2k = %u, and keeping that margin takes many more %s.",
                      2 * self->state.k, app_alphabet(self)->units);
        }
    } else {
        flow_job(&text, self, JOB_COST);
    }
    return flow_break(&text);
}

static void flow_growth(flow *text, const app *self, const cost_table *table)
{
    const size_t last = table->count - 1;
    const fcidc_interval *const from = table->at[0].lengths;
    const fcidc_interval *const to = table->at[last].lengths;
    const difference best = difference_of(&to[FCIDC_COST_BEST_CODE], &from[FCIDC_COST_BEST_CODE]);
    const difference worst =
        difference_of(&to[FCIDC_COST_WORST_LOSS], &from[FCIDC_COST_WORST_LOSS]);
    flow_put(text, ROLE_TEXT, "From k = %u to %u the best code %s by ", table->k[0], table->k[last],
             best.least < 0 || worst.least < 0 ? "changes" : "grows");
    flow_symbols(text, self, best.least, best.most);
    flow_put(text, ROLE_TEXT, ", and allowing for the worst loss by ");
    flow_symbols(text, self, worst.least, worst.most);
    flow_put(text, ROLE_TEXT, ".%s", worst.least > best.most ? " So the waste grows with k." : "");
}

/* A column of bars for each length, all to one scale. */
static void draw_cost_by_k(const app *self, panel area, const cost_table *table)
{
    unsigned longest[FCIDC_COST_COUNT] = {0};
    int digits[FCIDC_COST_COUNT] = {0};
    unsigned symbols = 0;
    int room = area.width - K_WIDTH;
    for (size_t kind = 0; kind < FCIDC_COST_COUNT; kind++) {
        for (size_t i = 0; i < table->count && kind < table->at[i].count; i++) {
            const fcidc_interval *const length = &table->at[i].lengths[kind];
            longest[kind] = MAX_OF(longest[kind], longest_of(length));
            digits[kind] = MAX_OF(digits[kind], text_width(area, length_text(length).text));
        }
        /* Enough for the heading too, beside the shortest of bars. */
        digits[kind] = MAX_OF(digits[kind] + 3, text_width(area, fcidc_cost_choice(kind)->name));
        symbols += longest[kind];
        room -= digits[kind] + 1;
    }
    /* Bars that are too short to compare give way to their numbers. */
    const double scale = 4 * room < (int)symbols ? 0 : scale_for(room, symbols);
    put(area, 0, 0, ROLE_HEADING, " k");
    for (size_t i = 0; i < table->count; i++) {
        put(area, 0, 1 + (int)i, table->k[i] == self->state.k ? ROLE_MARKED : ROLE_TEXT, "%2u",
            table->k[i]);
    }
    int x = K_WIDTH;
    for (size_t kind = 0; kind < FCIDC_COST_COUNT; kind++) {
        put(area, x, 0, ROLE_HEADING, "%s", fcidc_cost_choice(kind)->name);
        for (size_t i = 0; i < table->count; i++) {
            draw_length(panel_from(area, x, 1 + (int)i), &table->at[i], kind, scale);
        }
        x += digits[kind] + MAX_OF((int)ceil(longest[kind] * scale), 1);
    }
}

static void draw_cost(const app *self, panel area)
{
    const int gap = area.height >= 19;
    area = panel_from(area, 0, draw_cost_here(self, area) + gap);
    const int list_width = 4 + (self->lesson.detailed && area.width >= 76 ? MAX_END : FATAL_END);
    const int split = area.width - (loss_lists_by_r(self) ? list_width : 0);
    const int rows = MIN_OF(2 + MAX_COST_ROWS, area.height - 2);
    const panel growth = panel_part(area, 0, 0, split - 2, rows);
    const cost_table *const table = job_result(self, JOB_COST_BY_K);
    put(growth, 0, 0, ROLE_HEADING, "As k grows");
    if (table != NULL) {
        draw_cost_by_k(self, panel_from(growth, 0, 1), table);
    }
    if (loss_lists_by_r(self)) {
        loss_table_draw(self, panel_part(area, split, 0, list_width, rows), LOSS_BY_R);
    }
    flow text = {panel_from(area, 0, rows + gap), .x = 0};
    if (table == NULL || job_finished(self, JOB_COST_BY_K) == NULL) {
        flow_job(&text, self, JOB_COST_BY_K);
    } else if (table->count > 1) {
        flow_growth(&text, self, table);
    }
}

/* The current code, and the pane as a whole. */

enum { ALL_VIEWS_WIDTH = 156, ALL_VIEWS_HEIGHT = 38, BAR_LEFT = 7, MOST_PITCH = 3 };

static void flow_summary(flow *text, const app *self, const fcidc_loss *loss)
{
    const fcidc_code *const code = current_code(self);
    if (text->area.height >= 15) {
        flow_put(text, ROLE_TEXT,
                 "Codeword A is message x and redundancy p, and B is y and q. A distance counts "
                 "insertions and deletions. ");
    }
    flow_line(text, ROLE_TEXT,
              "Joined, A and B can be closer than their blocks are separately. The difference is "
              "the loss.");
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
    flow_put(text, ROLE_TEXT, ", %s %u. ", losing > 0 ? "at most" : "so every loss is", loss->max);
    if (self->lesson.detailed) {
        flow_put(text, ROLE_MUTED, "The limit is 2·min(k,r) = %u (Lemma 3.15).", loss->limit);
    } else {
        flow_put(text, ROLE_MUTED, "D details");
    }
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

/* With `to_limit` it also shows the losses that no pair reaches, if there is room. Returns the rows
 * used. */
static int draw_histogram(panel area, const fcidc_loss *loss, bool to_limit)
{
    const int room = MAX_OF(area.height - 1, 1);
    const int bars =
        (int)(to_limit && loss->limit / 2 < (unsigned)room ? loss->limit : loss->max) / 2 + 1;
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

static const char *way_to_fatal_pair(const app_state *state)
{
    if (!state_has_function(state)) {
        return "To make one, change a pair in Align (4).";
    }
    return state->construction == FCIDC_GREEDY_TYPE1
               ? "To look for one, try a longer k with ] or another function with f."
               : "Press n to see one, in a code that was built as if nothing could be lost.";
}

static void flow_fatal(flow *text, const app *self, const fcidc_loss *loss)
{
    const unsigned needed = state_needed(&self->state);
    const char *const where = loss->sampled ? " in the sample" : "";
    if (loss->fatal > 0) {
        flow_put(text, ROLE_BAD, "✗ %" PRIu64 " fatal pair%s%s. ", loss->fatal,
                 writer_plural(loss->fatal), where);
    } else {
        flow_put(text, loss->sampled ? ROLE_WARNING : ROLE_GOOD, "No pair%s is fatal. ", where);
    }
    flow_put(text, ROLE_TEXT,
             "A pair must be %u apart. It is fatal if it is that far apart separately, but closer "
             "joined. ",
             needed);
    if (loss->fatal == 0) {
        flow_put(text, ROLE_TEXT, "%s%s", way_to_fatal_pair(&self->state),
                 loss->max > 0 ? " This pair loses most:" : "");
    } else if (loss->fatal > loss->listed) {
        flow_put(text, ROLE_TEXT, "These are the first %zu:", loss->listed);
    } else {
        flow_put(text, ROLE_TEXT, "Enter shows why.");
    }
}

static void draw_pair(panel line, const fcidc_code *code, const fcidc_loss_pair *pair, int width,
                      unsigned needed)
{
    const fcidc_alphabet *const alphabet = fcidc_code_alphabet(code);
    const int x = 2 * width + 6;
    put_blocks(line, 2, 0, alphabet, fcidc_code_word(code, pair->a), width);
    put_blocks(line, width + 4, 0, alphabet, fcidc_code_word(code, pair->b), width);
    put(line, x, 0, ROLE_TEXT, "%10u + %2u − %4u = %6u", pair->message_distance,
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
    put(area, 2 * width + 6, 0, ROLE_HEADING, "%s − loss = %s",
        self->lesson.detailed ? "d(x,y) + d(p,q)" : "     separately",
        self->lesson.detailed ? "d(A,B)" : "joined");
    for (size_t i = page.first; i < page.end; i++) {
        const panel line = panel_part(area, 0, 1 + (int)(i - page.first), area.width - 1, 1);
        draw_pair(line, code, &pairs[i], width, state_needed(&self->state));
        if (chosen && i == cursor) {
            mark_row(line, 0, area.focused);
            panel_link(line, "choose");
        } else {
            panel_link(line, "loss pairs %zu", i);
        }
    }
}

static void draw_no_loss(panel area)
{
    flow text = {panel_from(area, 0, 1), .x = 0};
    flow_line(&text, ROLE_GOOD, "Under substitutions nothing is lost.");
    text.y++;
    flow_line(&text, ROLE_TEXT,
              "A substitution leaves every symbol in its place, so no part of a message can match "
              "a redundancy. The distances of the two blocks simply add up.");
    text.y++;
    flow_put(&text, ROLE_TEXT,
             "M changes the metric to insertions and deletions, where they do not.");
}

static void draw_code(const app *self, panel area)
{
    if (!state_is_insdel(&self->state)) {
        draw_no_loss(area);
        return;
    }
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
    /* Without fatal pairs, only a sentence and one pair stand below the histogram. */
    const int rows =
        MAX_OF((area.height - y) * 2 / 5, found->loss.fatal == 0 ? area.height - y - gap - 5 : 0);
    y += draw_histogram(panel_part(area, 0, y, area.width, rows), &found->loss,
                        self->lesson.detailed);
    text.y = y + gap;
    flow_fatal(&text, self, &found->loss);
    draw_pairs(self, panel_from(area, 0, flow_break(&text)), &found->loss);
}

static bool shows_all(panel area)
{
    return area.width >= ALL_VIEWS_WIDTH && area.height >= ALL_VIEWS_HEIGHT;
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
    } else if (view == LOSS_BY_R) {
        draw_cost(self, below);
    } else {
        loss_table_draw(self, below, view);
    }
}

static void loss_draw(const app *self, panel area)
{
    /* Its lists hold codewords with their values and distances, and its costs are lengths. */
    if (is_hidden(self, EVERY_TOPIC & ~(TOPIC_DECODING | TOPIC_LOCALITY))) {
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
    for (loss_view each = 0; each <= LOSS_BY_R && (view->panes & BIT(PANE_LOSS)) != 0; each++) {
        if (shows_all(area) || each == self->state.loss.view) {
            view->jobs |= BIT(loss_list_job(each)) |
                          (each == LOSS_BY_R ? BIT(JOB_COST) | BIT(JOB_COST_BY_K) : 0);
        }
    }
    return area.height / 3;
}

const pane_descriptor loss_pane = {
    .controls = &loss_controls,
    .draw = loss_draw,
    .measure = loss_measure,
};
