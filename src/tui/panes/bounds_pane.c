/* Bounds: every bound and every code on one number line, and the formula behind each. */
#include "app/views/pane_lists.h"
#include "core/base/number.h"
#include "core/search/interval.h"
#include "tui/panes/panes.h"

/* The plot: bounds as k or t grows, with their numbers under it. */

enum { LEFT = 17 };

static const struct {
    const char *name;
    screen_cell marker;
} lines[SERIES_COUNT] = {
    [SERIES_UPPER] = {"upper bound", {U'▼', .role = ROLE_REDUNDANCY}},
    [SERIES_LOWER] = {"lower bound", {U'▲', .role = ROLE_MESSAGE}},
    [SERIES_IDENTITY] = {"whole message", {'i', .role = ROLE_MUTED}},
    [SERIES_CHOSEN] = {NULL, {U'●', .role = ROLE_GOOD}},
};

typedef struct {
    panel area;
    const plot_result *points;
    int highest; /* the bits at the top */
    int pitch;   /* columns from one point to the next */
} chart;

static int highest_of(const plot_result *points)
{
    int highest = 1;
    for (unsigned i = 0; i < SERIES_COUNT * points->count; i++) {
        highest = MAX_OF(highest, points->bits[i % SERIES_COUNT][i / SERIES_COUNT]);
    }
    return highest;
}

static int plot_y(const chart *plot, int bits)
{
    const int rows = MAX_OF(plot->area.height - 1, 0);
    return rows - (bits * rows + plot->highest / 2) / plot->highest;
}

/* The last column of a point's numbers. */
static int plot_x(const chart *plot, unsigned i)
{
    return LEFT + ((int)i + 1) * plot->pitch - 1;
}

/* A point steps aside for those of earlier series that stand at its height. */
static int crowding(const chart *plot, int line, unsigned i)
{
    int earlier = 0;
    for (int other = 0; other < line; other++) {
        const int bits = plot->points->bits[other][i];
        earlier +=
            bits != NO_POINT && plot_y(plot, bits) == plot_y(plot, plot->points->bits[line][i]);
    }
    return MIN_OF(earlier, plot->pitch - 1);
}

static void draw_axes(const chart *plot, const char *units)
{
    const int rows = MAX_OF(plot->area.height - 1, 1);
    const int step = (plot->highest + rows - 1) / rows;
    draw_rule_down(plot->area, LEFT - 1);
    for (int bits = 0; bits <= plot->highest; bits += step) {
        put_right(plot->area, LEFT - 2, plot_y(plot, bits), ROLE_MUTED, "%d", bits);
        put(plot->area, LEFT - 1, plot_y(plot, bits), ROLE_BORDER, "┤");
    }
    put(plot->area, 0, 0, ROLE_MUTED, "%s", units);
}

/* Dots lead the eye from point to point where these are far apart. */
static void join_points(const chart *plot, int line, role style)
{
    const int *const bits = plot->points->bits[line];
    for (unsigned i = 1; plot->pitch >= 5 && i < plot->points->count; i++) {
        if (bits[i - 1] == NO_POINT || bits[i] == NO_POINT) {
            continue;
        }
        const int from = plot_y(plot, bits[i - 1]);
        const int to = plot_y(plot, bits[i]);
        for (int x = 1; x < plot->pitch; x++) {
            const int y = (from * (plot->pitch - x) + to * x + plot->pitch / 2) / plot->pitch;
            put_glyph(plot->area, plot_x(plot, i - 1) + x, y, style, '.');
        }
    }
}

static const char *chosen_name(const app *self, size_t row)
{
    if (row == ROW_SEARCH) {
        return "optimum";
    }
    if (row >= ROW_FIRST_CONSTRUCTION) {
        return fcidc_construction_choice(row - ROW_FIRST_CONSTRUCTION)->name;
    }
    return self->lesson.detailed ? fcidc_bound_info_of(row - ROW_FIRST_BOUND)->statement
                                 : "chosen bound";
}

static bool is_sound(size_t row)
{
    return row == ROW_SEARCH || row >= ROW_FIRST_CONSTRUCTION ||
           fcidc_bound_info_of(row - ROW_FIRST_BOUND)->standing == FCIDC_SOUND;
}

static screen_cell plot_marker(int line, size_t row)
{
    return line == SERIES_CHOSEN && !is_sound(row) ? (screen_cell){U'✗', .role = ROLE_BAD}
                                                   : lines[line].marker;
}

static void plot_draw(const app *self, panel area)
{
    const plot_result *const points = job_result(self, JOB_PLOT);
    const bool by_k = self->state.bounds.view == BOUNDS_BY_K;
    const size_t row = self->state.bounds.row;
    put(area, 0, 0, ROLE_TEXT,
        "The best quick bounds as %s grows, at %s = %u, and the chosen row%s.", by_k ? "k" : "t",
        by_k ? "t" : "k", by_k ? self->state.t : self->state.k,
        is_sound(row) ? "" : " (not sound)");
    if (points == NULL) {
        draw_job(panel_from(area, 0, 2), self, JOB_PLOT);
        return;
    }
    const chart plot = {panel_part(area, 0, 1 + (area.height > 24), area.width,
                                   area.height - 3 - (area.height > 24) - SERIES_COUNT),
                        points, highest_of(points),
                        MAX_OF((area.width - LEFT) / (int)points->total, 3)};
    const panel numbers = panel_from(area, 0, area.height - 2 - SERIES_COUNT);
    draw_axes(&plot, app_alphabet(self)->units);
    for (int line = 0; line < SERIES_COUNT; line++) {
        join_points(&plot, line, (role)plot_marker(line, row).role);
    }
    put(numbers, 2, 0, ROLE_HEADING, "%s", by_k ? "k" : "t");
    for (int line = 0; line < SERIES_COUNT; line++) {
        const screen_cell marker = plot_marker(line, row);
        put_cell(numbers, 0, 1 + line, marker);
        put(numbers, 2, 1 + line, (role)marker.role, "%s",
            line == SERIES_CHOSEN ? chosen_name(self, row) : lines[line].name);
        for (unsigned i = 0; i < points->count; i++) {
            const int bits = points->bits[line][i];
            const int end = plot_x(&plot, i) + 1;
            put_right(numbers, end, 0,
                      points->at[i] == (by_k ? self->state.k : self->state.t) ? ROLE_MARKED
                                                                              : ROLE_HEADING,
                      "%u", points->at[i]);
            put_right(numbers, end, 1 + line, (role)marker.role, bits == NO_POINT ? "-" : "%d",
                      bits);
            if (bits != NO_POINT) {
                put_cell(plot.area, end - 1 - crowding(&plot, line, i), plot_y(&plot, bits),
                         marker);
            }
        }
    }
    const bool is_bound = row >= ROW_FIRST_BOUND && row < ROW_FIRST_CONSTRUCTION;
    put(numbers, 0, 1 + SERIES_COUNT, ROLE_MUTED, "Up and down choose: %s. A dash: no value.",
        is_bound ? fcidc_bound_info_of(row - ROW_FIRST_BOUND)->title : chosen_name(self, row));
}

/* The number line, the list and the formulas. */

enum { LINE_ROWS = 4, STATEMENT_WIDTH = 15, TITLE_WIDTH = 35, LIST_WIDTH = 80, LEAST_DETAIL = 48 };

typedef struct {
    const char *statement, *title;
    const fcidc_bound *bound; /* NULL for a code */
    bool placed;              /* it has a place on the line */
    bool lower, trusted;
    unsigned bits;
    bool exact; /* the length of a code, or the proved optimum */
} bounds_row;

static bounds_row row_of(const app *self, size_t row)
{
    if (row == ROW_SEARCH) {
        const search_result *const found = job_result(self, JOB_SEARCH);
        const bool placed = found != NULL && found->interval.has_upper;
        return (bounds_row){"Def. 3.6",
                            "exact search",
                            NULL,
                            placed,
                            false,
                            true,
                            placed ? found->interval.upper : 0,
                            placed && interval_is_exact(&found->interval)};
    }
    if (row >= ROW_FIRST_CONSTRUCTION) {
        const unsigned index = (unsigned)(row - ROW_FIRST_CONSTRUCTION);
        const construction_outcome made = outcome_of(self, index);
        return (bounds_row){"code", fcidc_construction_choice(index)->name,
                            NULL,   outcome_has_code(made),
                            false,  made.kind == OUTCOME_VALID,
                            made.r, true};
    }
    const bounds_result *const bounds = job_result(self, JOB_BOUNDS);
    const fcidc_bound *const bound = &bounds->comparison.bounds[row - ROW_FIRST_BOUND];
    return (bounds_row){bound->info->statement,
                        bound->info->title,
                        bound,
                        bound->outcome == FCIDC_BOUND_APPLIES,
                        bound->info->side == FCIDC_SIDE_LOWER,
                        bound->info->standing == FCIDC_SOUND,
                        bound->bits,
                        false};
}

static void draw_headline(const app *self, panel area, const fcidc_interval *best, bool brief)
{
    const bounds_result *const bounds = job_result(self, JOB_BOUNDS);
    const int x = put(area, 0, 0, ROLE_TEXT, "The least redundancy is ");
    const bool exact = interval_is_exact(best);
    int end = 0;
    if (exact) {
        end = put(area, x, 0, ROLE_GOOD, "exactly %u", best->upper);
    } else {
        end = put(area, x, 0, ROLE_WARNING, best->has_upper ? "from %u to %u" : "at least %u",
                  best->lower, best->upper);
    }
    if (!self->lesson.detailed) {
        put(area, end, 0, ROLE_TEXT, ": the %s that a valid code must add.",
            app_alphabet(self)->units);
    } else if (best->lower > 0 && best->has_upper) {
        put(area, end, 0, ROLE_MUTED, " (≥ by %s, ≤ by %s)", best->lower_proof, best->upper_source);
    }
    if (brief) {
        put(area, 0, 1, ROLE_TEXT, "Lower bounds and real codes close in on it from both sides.");
    } else if (bounds != NULL && bounds->comparison.identity.has_upper) {
        const fcidc_comparison *const found = &bounds->comparison;
        put(area, 0, 1, ROLE_TEXT,
            "The sound formulas alone give %u to %u; for the whole message, %u to %u.",
            found->of_bounds.lower, found->of_bounds.upper, found->identity.lower,
            found->identity.upper);
    }
}

static screen_cell marker_of(const bounds_row *row)
{
    if (!row->trusted) {
        const bool conditional =
            row->bound != NULL && row->bound->info->standing == FCIDC_CONDITIONAL;
        return conditional ? (screen_cell){'?', .role = ROLE_WARNING}
                           : (screen_cell){U'✗', .role = ROLE_BAD};
    }
    if (row->bound == NULL) {
        return (screen_cell){U'●', .role = ROLE_GOOD};
    }
    return (screen_cell){row->lower ? U'▸' : U'◂', .role = ROLE_TEXT};
}

typedef struct {
    unsigned top; /* anything greater stands at top + 1 */
    int pitch;
} number_line;

static int place_on(number_line line, unsigned bits)
{
    return 1 + (int)MIN_OF(bits, line.top + 1) * line.pitch;
}

static void draw_axis(panel area, number_line line, const fcidc_interval *best)
{
    const int end = place_on(line, line.top + 1);
    const int from = place_on(line, best->lower);
    const int to = best->has_upper ? place_on(line, best->upper) : end;
    const unsigned step = line.pitch >= 3 ? 1 : (line.pitch == 2 ? 2 : 5);
    panel_fill(panel_part(area, 1, 1, end, 1), ROLE_BORDER, U'─');
    for (unsigned bits = 0; bits <= line.top; bits += step) {
        put(area, place_on(line, bits), 1, ROLE_BORDER, "┼");
        put(area, place_on(line, bits), 3, ROLE_MUTED, "%u", bits);
    }
    put(area, end, 1, ROLE_BORDER, "→");
    panel_fill(panel_part(area, from, 1, to - from + 1, 1), ROLE_GOOD, U'═');
    put(area, from - 1, 1, ROLE_GOOD, "[");
    put(area, to + 1, 1, ROLE_GOOD, "]");
}

/* Bounds stand above the axis and codes below it. The chosen row is drawn last, on top. */
static void draw_line(const app *self, panel area, const bounds_list *list,
                      const fcidc_interval *best)
{
    number_line line = {8, 1};
    for (size_t i = 0; i < list->count; i++) {
        const bounds_row row = row_of(self, list->rows[i]);
        line.top = MAX_OF(line.top, row.placed ? row.bits : 0);
    }
    line.top = MIN_OF(line.top, MAX_OF(3 * (best->has_upper ? best->upper : best->lower), 34));
    line.top = MIN_OF(line.top, (unsigned)MAX_OF(area.width - 5, 1));
    line.pitch = MAX_OF((area.width - 4) / (int)(line.top + 1), 1);
    draw_axis(area, line, best);
    for (size_t i = 0; i <= 2 * list->count; i++) {
        const bool chosen = i == 2 * list->count;
        const bounds_row row = row_of(self, list->rows[chosen ? list->cursor : i % list->count]);
        screen_cell marker = marker_of(&row);
        marker.role = chosen ? ROLE_SELECTED : marker.role;
        /* Where several coincide, one that is refuted shows over the sound ones. */
        if (row.placed && (chosen || row.trusted == (i < list->count))) {
            put_cell(area, place_on(line, row.bits), row.bound != NULL ? 0 : 2, marker);
        }
    }
}

static void draw_status(const app *self, panel line, int x, size_t index, const bounds_row *row,
                        bool brief)
{
    if (index == ROW_SEARCH) {
        if (row->exact) {
            put(line, x, 0, ROLE_GOOD, "proved optimal");
        } else {
            put(line, x, 0, ROLE_WARNING, "%s",
                job_describe(self, JOB_SEARCH).running ? "searching…" : "undecided");
        }
    } else if (row->bound == NULL) {
        put_outcome(line, x, 0, outcome_of(self, (unsigned)(index - ROW_FIRST_CONSTRUCTION)).kind);
    } else if (!fcidc_bound_holds_in(app_alphabet(self), index - ROW_FIRST_BOUND)) {
        put(line, x, 0, ROLE_MUTED, "binary only");
    } else if (!row->placed) {
        put(line, x, 0, ROLE_MUTED, "%s",
            row->bound->outcome == FCIDC_BOUND_UNMET ? "n/a here" : "not computed");
    } else if (!row->trusted) {
        put(line, x, 0, (role)marker_of(row).role, "%s",
            row->bound->info->standing == FCIDC_UNSOUND ? "unsound as printed" : "conditional");
    } else if (brief) {
        put(line, x, 0, ROLE_MUTED, row->lower ? "no code is shorter" : "such a code exists");
    }
}

/* Among the deciding rows, a title says what part the row plays. */
static void put_title(panel place, const bounds_row *row, size_t index, bool brief)
{
    if (!brief || index == ROW_SEARCH) {
        put(place, 0, 0, ROLE_TEXT, "%s", row->title);
    } else if (row->bound != NULL) {
        put(place, 0, 0, ROLE_TEXT, "best %s bound", row->lower ? "lower" : "upper");
    } else {
        put(place, 0, 0, ROLE_TEXT, "shortest code built: %s", row->title);
    }
}

static void draw_list(const app *self, panel area, const bounds_list *list)
{
    const int left = 2 + (self->lesson.detailed ? STATEMENT_WIDTH : 0);
    const int title_width = MIN_OF(TITLE_WIDTH, area.width - left - 26);
    const int x = left + title_width;
    const list_page page = scroll_list(area, list->cursor, list->count);
    for (size_t i = page.first; i < page.end; i++) {
        const panel line = panel_part(area, 0, (int)(i - page.first), area.width - 1, 1);
        const bounds_row row = row_of(self, list->rows[i]);
        if (self->lesson.detailed) {
            put(line, 2, 0, ROLE_MUTED, "%s", row.statement);
        }
        put_title(panel_part(line, left, 0, title_width - 1, 1), &row, list->rows[i], list->brief);
        if (row.placed) {
            put(line, x, 0, ROLE_TEXT, "%s %u", row.exact ? "=" : (row.lower ? "≥" : "≤"),
                row.bits);
        }
        draw_status(self, line, x + 7, list->rows[i], &row, list->brief);
        panel_link(line, "bound %s %s", bounds_row_name(list->rows[i]).text,
                   list->brief ? "few" : "all");
        if (i == list->cursor) {
            mark_row(panel_part(line, 0, 0, x + 6, 1), 0, true);
        }
    }
}

static void flow_item(flow *text, const char *heading, role style, const char *content)
{
    if (content[0] != '\0') {
        flow_put(text, ROLE_HEADING, "%-12s", heading);
        flow_line(text, style, "%s", content);
        text->y += text->area.height > 18;
    }
}

static void flow_formula(flow *text, const fcidc_bound *bound)
{
    const fcidc_bound_info *const info = bound->info;
    char result[160];
    text->indent = 12;
    flow_item(text, info->standing == FCIDC_UNSOUND ? "As printed" : "Formula", ROLE_TEXT,
              info->formula);
    flow_item(text, "Conditions", ROLE_TEXT, info->conditions);
    if (bound->outcome != FCIDC_BOUND_APPLIES) {
        flow_item(text, "Here", ROLE_WARNING, bound->reason);
        return;
    }
    snprintf(result, sizeof result, "r %s %u%s%s", info->side == FCIDC_SIDE_LOWER ? "≥" : "≤",
             bound->bits, bound->exact ? "" : ", from the safe end of an interval",
             info->standing == FCIDC_SOUND ? "" : "; kept out of the best interval");
    flow_item(text, "Here", ROLE_TEXT, bound->working);
    flow_item(text, "So", info->standing == FCIDC_SOUND ? ROLE_GOOD : ROLE_WARNING, result);
    flow_item(text, "Computed", ROLE_BAD, bound->counterexample);
}

static void flow_plain_bound(flow *text, const bounds_row *row)
{
    if (!row->trusted) {
        flow_put(text, ROLE_TEXT, "This formula says r %s %u, but it is not relied on. ",
                 row->lower ? "≥" : "≤", row->bits);
    } else {
        flow_put(text, ROLE_TEXT,
                 row->lower ? "This bound proves that no code is shorter than r = %u. "
                            : "This bound proves that some code needs at most r = %u. ",
                 row->bits);
    }
    flow_put(text, ROLE_TEXT, "Enter shows it.");
}

static void flow_summary(flow *text, const app *self, size_t index)
{
    const bounds_row row = row_of(self, index);
    const search_result *const found = job_result(self, JOB_SEARCH);
    const bool plain = !self->lesson.detailed;
    if (row.bound != NULL && row.placed && plain) {
        flow_plain_bound(text, &row);
    } else if (row.bound != NULL) {
        flow_put(text, ROLE_TEXT, "%s", row.placed ? row.bound->working : row.bound->reason);
    } else if (index != ROW_SEARCH) {
        const unsigned construction = (unsigned)(index - ROW_FIRST_CONSTRUCTION);
        flow_put(text, ROLE_TEXT, "%s: %s. Enter builds it.", row.title,
                 plain ? construction_phrase(&self->state, construction)
                       : fcidc_construction_choice(construction)->summary);
    } else if (found == NULL) {
        flow_job(text, self, JOB_SEARCH);
    } else if (plain) {
        flow_put(text, ROLE_TEXT, "It is proved that no code is shorter than r = %u. ",
                 found->interval.lower);
        if (row.placed) {
            flow_put(text, ROLE_TEXT, "One with r = %u has been found and checked. ", row.bits);
        }
    } else {
        flow_line(text, ROLE_TEXT, "r ≥ %u: %s.", found->interval.lower,
                  found->interval.lower_proof);
        if (row.placed) {
            flow_put(text, ROLE_TEXT, "r ≤ %u: %s.", row.bits, found->interval.upper_source);
        }
    }
}

static void draw_detail(const app *self, panel area, size_t index)
{
    const bounds_row row = row_of(self, index);
    flow text = {.area = area};
    if (self->lesson.detailed) {
        flow_put(&text, ROLE_HEADING, "%s: ", row.statement);
    }
    flow_put(&text, ROLE_HEADING, "%s  ", row.title);
    if (row.bound != NULL) {
        flow_put(&text, row.trusted ? ROLE_GOOD : (role)marker_of(&row).role, "%s",
                 fcidc_standing_choice(row.bound->info->standing)->name);
    }
    text.y = flow_break(&text) + 1;
    if (row.bound != NULL) {
        flow_formula(&text, row.bound);
    } else {
        flow_summary(&text, self, index);
    }
}

/* The chosen row is explained in full beside the list if there is room, or else in brief below. */
static void draw_rows(const app *self, panel area, const bounds_list *list)
{
    const size_t chosen = list->rows[list->cursor];
    if (self->lesson.detailed && area.width >= LIST_WIDTH + LEAST_DETAIL && area.height >= 20) {
        draw_list(self, panel_part(area, 0, 0, LIST_WIDTH, area.height), list);
        draw_rule_down(area, LIST_WIDTH + 1);
        draw_detail(self, panel_from(area, LIST_WIDTH + 3, 0), chosen);
        return;
    }
    flow text = {panel_from(area, 0, area.height - 2), .x = 0};
    draw_list(self, panel_part(area, 0, 0, area.width, area.height - 3), list);
    draw_rule_across(area, area.height - 3);
    put_right(area, area.width - 1, area.height - 3, ROLE_MUTED, " %zu of %zu ", list->cursor + 1,
              list->count);
    put_details_hint(self, panel_from(area, 1, area.height - 3));
    flow_summary(&text, self, chosen);
}

/* The rows that decide the answer, what the chosen one means, and the whole message beside them. */
static void draw_deciding_rows(const app *self, panel area, const bounds_list *list)
{
    const bounds_result *const bounds = job_result(self, JOB_BOUNDS);
    const fcidc_interval *const whole = &bounds->comparison.identity;
    const bool gap = area.height >= 11;
    flow text = {panel_from(area, 0, (int)list->count + gap), .x = 0};
    draw_list(self, panel_part(area, 0, 0, area.width, (int)list->count), list);
    flow_summary(&text, self, list->rows[list->cursor]);
    text.y = flow_break(&text) + gap;
    if (whole->has_upper) {
        flow_put(&text, ROLE_TEXT, "To protect the whole message, and not only f, takes %u",
                 whole->lower);
        if (whole->upper > whole->lower) {
            flow_put(&text, ROLE_TEXT, " to %u", whole->upper);
        }
        flow_line(&text, ROLE_TEXT, " %s.", app_alphabet(self)->units);
    }
    const panel line = panel_from(text.area, 0, text.y + gap);
    put_details_hint(
        self, panel_from(
                  line, 1 + put_hint(line, 0, "v", "all bounds and codes", "next bounds-page"), 0));
}

static void bounds_draw(const app *self, panel area)
{
    /* Its rows are also codes with their verdicts, and its formulas count values and messages. */
    if (is_hidden(self, TOPIC_BOUNDS | TOPIC_LENGTHS | TOPIC_VERDICTS | TOPIC_VALUES |
                            TOPIC_LOCALITY | TOPIC_COUNTS | TOPIC_NEEDED)) {
        put(area, 0, 1, ROLE_MUTED, "The bounds wait for your answer.");
        return;
    }
    const bounds_view view = self->state.bounds.view;
    const bounds_list list = bounds_list_of(self);
    const bounds_row chosen = row_of(self, list.rows[list.cursor]);
    const fcidc_interval best = bounds_interval(self);
    if (view == BOUNDS_BY_K || view == BOUNDS_BY_T) {
        plot_draw(self, area);
    } else if (job_result(self, JOB_BOUNDS) == NULL) {
        draw_job(panel_from(area, 0, 1), self, JOB_BOUNDS);
    } else if (view == BOUNDS_DETAIL && chosen.bound != NULL) {
        draw_detail(self, area, list.rows[list.cursor]);
    } else {
        const bool roomy = area.height > 18;
        const int gap = list.brief && roomy;
        const int top = 2 + gap + LINE_ROWS + roomy;
        const int width = list.brief ? MIN_OF(area.width, LIST_WIDTH) : area.width;
        draw_headline(self, area, &best, list.brief);
        draw_line(self, panel_part(area, 0, 2 + gap, width, LINE_ROWS), &list, &best);
        if (roomy) {
            put(area, 0, top - 1, ROLE_MUTED, "▸ lower bound  ◂ upper bound  ● valid code  %s",
                list.brief ? "[═] the answer lies here" : "✗ fails  ? conditional  [═] best");
        }
        (list.brief ? draw_deciding_rows
                    : draw_rows)(self, panel_from(area, 0, top + (gap || area.height > 40)), &list);
    }
}

const pane_descriptor bounds_pane = {
    .controls = &bounds_controls,
    .jobs = BIT(JOB_BOUNDS) | BIT(JOB_SEARCH) | BIT(JOB_OVERVIEW) | BIT(JOB_PLOT),
    .draw = bounds_draw,
};
