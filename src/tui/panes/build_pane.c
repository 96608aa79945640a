/* Build, for the Gilbert–Varshamov greedy: the rows so far, the picture of what they forbid, and
 * the argument in words. */
#include "app/views/stepping.h"
#include "core/base/number.h"
#include "core/base/text.h"
#include "tui/panes/build_parts.h"

enum { WORD_WIDTH = 32 };

static void describe_row(const app *self, size_t index, list_row *row)
{
    const run_result *const run = job_result(self, JOB_RUN);
    const fcidc_position here = run->state.position;
    row->name = stepping_label(self, run->refs.frame, index);
    row->message = stepping_message(self, run->refs.frame, index);
    if (rows_are_messages(&self->state)) {

        row->detail = value_if_shown(self, current_value_at(self, row->message));
    }
    const fcidc_pick *const pick = stepping_pick(&self->state, here.r, index);
    if (index < here.row) {
        row->word = fcidc_frame_word(run->refs.frame, index);
        row->has = pick != NULL ? WORD_PICKED : WORD_KEPT;
    } else if (pick != NULL) {
        row->word = (fcidc_word){pick->word, pick->r};
        row->has = run->pick_blocked[pick - self->state.build.picks] ? WORD_BLOCKED : WORD_HELD;
    } else if (index == here.row) {
        row->has = WORD_WANTED;
    }
}

static const char *row_noun(const app_state *state)
{
    if (rows_are_messages(state)) {
        return "message";
    }
    return state->construction == USER_MATRIX ? "row" : "value";
}

/* The first pick that a filled row blocks, or NULL. */
static const fcidc_pick *blocked_pick(const app *self, const run_result *run)
{
    for (size_t i = 0; i < self->state.build.pick_count; i++) {
        if (run->pick_blocked[i]) {
            return &self->state.build.picks[i];
        }
    }
    return NULL;
}

static row_list table_of(const app *self, const run_result *run, panel area)
{
    const bool complete = run->state.complete;
    row_list list = {.name = row_noun(&self->state),
                     .detail = rows_are_messages(&self->state) ? "f" : NULL,
                     .count = run->state.rows,
                     .cursor = complete ? stepping_list_cursor(self) : run->state.position.row,
                     .has_focus = complete,
                     .r = run->state.position.r,
                     .describe = describe_row,
                     .looks_back = !complete,
                     .text_lines = complete            ? 0
                                   : area.height >= 18 ? 5
                                                       : 4};
    if (blocked_pick(self, run) != NULL) {
        list.pinned[list.pinned_count++] = blocked_pick(self, run)->row;
    }
    return list;
}

static int heading_lines(panel area)
{
    return area.height >= 16 && area.width >= 78 ? 2 : 1;
}

/* Below the heading. The list of rows gives way if the picture needs its room. */
static build_layout layout_of(const app *self, panel area, const run_result *run,
                              const row_list *list)
{
    const panel below = panel_from(area, 0, heading_lines(area));
    build_layout layout = build_layout_of(self, below, list);
    if (self->state.build.view == BUILD_MAP || layout.side.width < picture_least_width(self, run)) {
        layout.side = panel_part(below, 0, 0, below.width, layout.list.height);
        layout.list.width = 0;
    }
    return layout;
}

static int build_measure(const app *self, panel area, viewport *view)
{
    const run_result *const run = job_result(self, JOB_RUN);
    if (run != NULL) {
        const row_list list = table_of(self, run, area);
        view->candidate_columns =
            picture_columns(self, layout_of(self, area, run, &list).side.width, run);
    }
    return area.height - 5;
}

/* Says what makes a word forbidden in this construction. */
static void flow_requirement(flow *text, const app *self)
{
    const app_state *const state = &self->state;
    if (state->construction == FCIDC_GREEDY_DIRECT) {
        flow_put(text, ROLE_TEXT,
                 "Earlier codewords of another f forbid each word that would be closer than %u. ",
                 state_needed(state));
    } else if (state->construction == USER_MATRIX) {
        flow_put(text, ROLE_TEXT,
                 "An earlier word forbids those that are closer to it than your matrix asks. ");
    } else if (!state_is_insdel(state)) {
        flow_put(text, ROLE_TEXT, "An earlier word forbids those closer than the matrix asks. ");
    } else {
        flow_put(text, ROLE_TEXT, "An earlier word forbids those closer than the type %s. ",
                 state->construction == FCIDC_GREEDY_TYPE1 ? "1 matrix (no loss) asks"
                                                           : "2 matrix (worst loss) asks");
    }
}

static void draw_introduction(const app *self, panel area)
{
    const fcidc_alphabet *const alphabet = app_alphabet(self);
    const char *const noun = row_noun(&self->state);
    const int gap = area.height >= 20;
    flow text = {panel_part(area, 0, gap, MIN_OF(area.width, 90), area.height), .x = 0};
    flow_line(&text, ROLE_HEADING, "The Gilbert–Varshamov greedy (GV)");
    text.y += gap;
    flow_line(&text, ROLE_TEXT,
              "It takes one %s at a time, and gives it a word of r %s: its redundancy.", noun,
              alphabet->units);
    text.y += gap;
    text.indent = 3;
    flow_put(&text, ROLE_TEXT, "•  ");
    flow_requirement(&text, self);
    flow_line(&text, ROLE_TEXT,
              "Distance counts %s. Closer codewords can look the same after "
              "t = %u such error%s.",
              state_metric(&self->state)->errors, self->state.t, writer_plural(self->state.t));
    flow_line(&text, ROLE_TEXT, "•  The %s takes the first word that is still free.", noun);
    flow_line(&text, ROLE_TEXT,
              "•  If none is free, this r has failed, and it starts again one %s longer.",
              alphabet->unit);
    text.indent = 0;
    text.y += gap;
    flow_line(&text, ROLE_TEXT,
              "Gilbert and Varshamov's argument is a count. Add up how many words each earlier one "
              "forbids. While that sum is less than the number of all words, one must be free.");
    text.y += gap;
    flow_put(&text, ROLE_KEY, "Space");
    flow_put(&text, ROLE_TEXT, " begins, past the lengths that fail. ");
    flow_put(&text, ROLE_KEY, "e");
    flow_line(&text, ROLE_TEXT, " shows the finished code.");
    if (self->state.construction != USER_MATRIX) {
        flow_put(&text, ROLE_KEY, "[ ]");
        flow_line(&text, ROLE_TEXT, " change k, the %s in a message.", alphabet->units);
    }
}

static void draw_heading(const app *self, panel area, const run_result *run)
{
    const fcidc_position here = run->state.position;
    list_row row = {0};
    describe_row(self, here.row, &row);
    int x = put(area, 0, 0, ROLE_HEADING, "%s greedy, r = %u. ",
                area.width >= 70 ? "Gilbert–Varshamov" : "GV", here.r);
    x = put(area, x, 0, ROLE_TEXT, "%s ",
            rows_are_messages(&self->state)           ? "Message"
            : self->state.construction == USER_MATRIX ? "Row"
                                                      : "The value");
    x = put(area, x, 0, ROLE_MESSAGE, "%s", row.name.text);
    if (row.detail.text[0] != '\0') {
        x = put(area, x, 0, ROLE_TEXT, " (f = %s)", short_text(row.detail.text, 8).text);
    }
    put(area, x, 0, ROLE_TEXT, " needs a word.");
    flow text = {panel_part(area, 0, 1, area.width, heading_lines(area) - 1), .x = 0};
    flow_requirement(&text, self);
}

/* Such as "1 + 2 + 2 = 5", or only the sum if the terms are many or long. */
static word_text sum_text(const forbidden_result *found)
{
    enum { MOST_TERMS = 6 };
    const fcidc_forbidden_sum *const total = &found->total;
    word_text sum = {""};
    if (total->rows > 1 && total->rows <= MOST_TERMS && total->sum < 1000) {
        for (size_t i = 0; i < total->rows; i++) {
            text_append(sum.text, sizeof sum.text, "%.0f %s ", found->rows[i].count,
                        i + 1 < total->rows ? "+" : "=");
        }
    }
    text_append(sum.text, sizeof sum.text, "%.20s", count_text(total->sum).text);
    return sum;
}

static void flow_argument(flow *text, const forbidden_result *found, const map_result *map,
                          double all)
{
    const fcidc_forbidden_sum *const total = &found->total;
    if (total->rows == 0) {
        flow_line(text, ROLE_TEXT, "Nothing is forbidden, so every word is free.");
    } else if (total->guarantees) {
        flow_line(text, ROLE_GOOD, "At most %s of the %s words %s forbidden, so one must be free.",
                  sum_text(found).text, count_text(all).text, total->sum == 1 ? "is" : "are");
    } else {
        flow_put(text, ROLE_WARNING, "The %s, %s, is not below %s, so counting promises nothing. ",
                 total->exact ? "sum" : "bound on the sum", sum_text(found).text,
                 count_text(all).text);
        if (map->free_count > 0) {
            flow_put(text, ROLE_TEXT, "But %s%s word%s free.",
                     total->exact ? "the sets overlap, so by luck " : "",
                     estimate_text(map->free_count, map->exact).text,
                     map->free_count == 1 ? " is" : "s are");
        } else if (!map->exact) {
            flow_put(text, ROLE_TEXT, "A sample holds no free word.");
        }
        flow_break(text);
    }
}

static void flow_failure(flow *text, const app *self, const run_result *run)
{
    const fcidc_position here = run->state.position;
    flow_line(text, ROLE_BAD,
              "r = %u has failed: every word is forbidden for %s. Other choices might fit.", here.r,
              stepping_label(self, run->refs.frame, here.row).text);
    flow_put(text, ROLE_KEY, "+");
    flow_put(text, ROLE_TEXT, " starts again with r = %u. ", here.r + 1);
    flow_put(text, ROLE_KEY, "b");
    flow_line(text, ROLE_TEXT, " goes back a row, to try another word.");
}

/* What the cursor's word is, and what Space and Enter do with it. */
static void flow_cursor(flow *text, const app *self, const run_result *run, const map_result *map)
{
    const fcidc_frame *const frame = run->refs.frame;
    const size_t row = run->state.position.row;
    const uint64_t rank = stepping_cursor(self, run);
    const fcidc_word word = fcidc_frame_candidate(frame, rank);
    const word_text shown = word.length > 0 ? symbols_text(app_alphabet(self), word, WORD_WIDTH)
                                            : (word_text){"The empty word"};
    const fcidc_pick *const pick = stepping_pick(&self->state, word.length, row);
    const bool held = pick != NULL && pick->word == word.bits;
    fcidc_block block;
    if (fcidc_frame_blocked(frame, word, &block)) {
        flow_put(text, ROLE_BAD, "%s%s is forbidden: ", held ? "Your pick " : "", shown.text);
        if (self->state.construction == FCIDC_GREEDY_DIRECT) {
            flow_put(text, ROLE_TEXT, "%s is too close to %s. ",
                     row_with_word(self, run, row, word, WORD_WIDTH).text,
                     row_with_word(self, run, block.row, block.word, WORD_WIDTH).text);
        } else {
            flow_put(text, ROLE_TEXT, "it is too close to the word of %s. ",
                     stepping_label(self, frame, block.row).text);
        }
        flow_line(text, held ? ROLE_WARNING : ROLE_TEXT,
                  held ? "Pick another word, or x drops it." : "Enter shows why.");
        return;
    }
    size_t first = 0;
    while (first + 1 < map->count && map->stretches[first].free_count == 0) {
        first++;
    }
    if (held) {
        flow_line(text, ROLE_TEXT, "%s is your pick. Space keeps it, and x drops it.", shown.text);
    } else if (pick == NULL &&
               (map->exact ? map->stretches[first].first_free : run->first_free) == rank) {
        flow_line(text, ROLE_TEXT, "%s is the first free word. Space takes it.", shown.text);
    } else {
        flow_line(text, ROLE_TEXT, "%s is free. Enter picks it in place of the first.", shown.text);
    }
}

/* One line on what is out of sight: picks, the lengths that failed, or the paper's own count. */
static void flow_aside(flow *text, const app *self, const run_result *run)
{
    const app_state *const state = &self->state;
    const unsigned r = run->state.position.r;
    const fcidc_pick *const blocked = blocked_pick(self, run);
    const map_result *const map = job_finished(self, JOB_MAP);
    const forbidden_result *const found = job_finished(self, JOB_FORBIDDEN);
    const size_t shorter = stepping_pick_place(state, r, 0);
    if (blocked != NULL && blocked->row > run->state.position.row) {
        flow_put(text, ROLE_WARNING, "Your pick for %s is now forbidden. You can change it there.",
                 stepping_label(self, run->refs.frame, blocked->row).text);
    } else if (self->lesson.detailed && map != NULL && state_is_insdel(state)) {
        flow_put(text, ROLE_MUTED,
                 "Lemma 3.37 takes each set to be the largest ball, and so sums to %s%s.",
                 map->bound.exact ? "" : "at most ", count_text(map->bound.size).text);
    } else if (shorter > 0) {
        flow_put(text, ROLE_WARNING,
                 "Your own words are kept with r = %u, which failed. - goes back to them.",
                 state->build.picks[shorter - 1].r);
    } else if (stepping_picks_at(state, r) < state->build.pick_count) {
        flow_put(text, ROLE_WARNING, "Your own words are kept with r = %u. + goes on to them.",
                 state->build.picks[stepping_pick_place(state, r + 1, 0)].r);
    } else if (run->state.exhausted && self->state.construction == FCIDC_GREEDY_DIRECT) {
        flow_put(text, ROLE_MUTED,
                 "The greedy may just be unlucky. Bounds (%d) tells if any code has r = %u.",
                 PANE_BOUNDS + 1, r);
    } else if (found != NULL && !found->total.guarantees && !run->state.exhausted) {
        flow_put(text, ROLE_MUTED,
                 "Longer words bring the promise back: their number grows faster than the sum.");
    } else if (run->has_shorter) {
        flow_put(text, ROLE_MUTED,
                 "With shorter words the greedy is stuck: at r = %u, on %s. Press - to see.", r - 1,
                 stepping_label(self, run->refs.frame, run->failed_row).text);
    }
}

static void draw_text(const app *self, panel area, const run_result *run)
{
    const forbidden_result *const found = job_finished(self, JOB_FORBIDDEN);
    const map_result *const map = job_finished(self, JOB_MAP);
    flow text = {.area = area};
    if (is_hidden(self, TOPIC_FREE)) {
        flow_put(&text, ROLE_MUTED, "Which words are free waits for your answer.");
        return;
    }
    if (run->state.exhausted || (map != NULL && map->exact && map->free_count == 0)) {
        flow_failure(&text, self, run);
    } else if (found != NULL && map != NULL) {
        flow_argument(&text, found, map,
                      (double)stepping_last_rank(app_alphabet(self), run->state.position.r) + 1);
    }
    if (map != NULL) {
        flow_cursor(&text, self, run, map);
    }
    if (text.y + (area.width < 78) < area.height) {
        flow_aside(&text, self, run);
    }
}

/* The rule above the text tells the one thing that has just happened. */
static void draw_event(const app *self, panel rule, const run_result *run)
{
    const fcidc_position here = run->state.position;
    if (self->lesson.detailed) {
        put(rule, 1, 0, ROLE_MUTED, " step %s ", count_text((double)run->state.step).text);
    }
    if (self->playing) {
        put_right(rule, rule.width - 1, 0, ROLE_KEY, " playing; Esc stops ");
    } else if (here.row > 0 && here.r > 0) {
        put_right(rule, rule.width - 1, 0, ROLE_TEXT, " %s %s %s ",
                  stepping_label(self, run->refs.frame, here.row - 1).text,
                  stepping_pick(&self->state, here.r, here.row - 1) != NULL ? "took your pick"
                                                                            : "took",
                  symbols_text(app_alphabet(self), fcidc_frame_word(run->refs.frame, here.row - 1),
                               WORD_WIDTH)
                      .text);
    }
}

static void draw_end(const app *self, panel area, const row_list *list, const run_result *run)
{
    const build_layout layout = build_layout_of(self, area, list);
    flow side = {.area = layout.side};
    flow text = {.area = layout.text};
    draw_row_list(self, area, &layout, list);
    flow_line(&side, ROLE_HEADING, "The Gilbert–Varshamov greedy has finished.");
    side.y++;
    if (self->state.construction == USER_MATRIX) {
        flow_put(&side, ROLE_TEXT,
                 "Every row has a word of %u %s, so the shortest code for your "
                 "matrix has at most that many.",
                 run->state.position.r, app_alphabet(self)->units);
        flow_put(&text, ROLE_TEXT,
                 "The greedy need not be shortest. `fcidc length` finds what is.");
    } else {
        flow_verdict(&side, self);
        flow_verdict_advice(&text, self);
    }
    if (flow_break(&text) < text.area.height && !is_hidden(self, TOPIC_FREE | TOPIC_BOUNDS)) {
        flow_aside(&text, self, run);
    }
}

static void build_draw(const app *self, panel area)
{
    if (hide_until_answered(self, TOPIC_NEEDED, area, 1, "construction")) {
        return;
    }
    if (!state_is_greedy(&self->state)) {
        classes_draw(self, area);
        return;
    }
    const run_result *const run = job_result(self, JOB_RUN);
    if (run == NULL || self->jobs.slots[JOB_RUN].status == JOB_FAILED) {
        draw_job(panel_from(area, 0, 1), self, JOB_RUN);
        return;
    }
    if (stepping_is_unbegun(&self->state)) {
        draw_introduction(self, area);
        return;
    }
    if (hide_until_answered(
            self,
            TOPIC_CODEWORDS | TOPIC_LENGTHS |
                (self->state.construction == FCIDC_GREEDY_VALUES ? TOPIC_VALUES : 0),
            area, 1, "construction")) {
        return;
    }
    const row_list list = table_of(self, run, area);
    if (run->state.complete) {
        draw_end(self, area, &list, run);
        return;
    }
    const build_layout layout = layout_of(self, area, run, &list);
    const panel below = panel_from(area, 0, heading_lines(area));
    draw_heading(self, area, run);
    draw_rule_across(below, layout.side.height);
    if (layout.list.width > 0) {
        draw_row_list(self, below, &layout, &list);
    }
    picture_draw(self, layout.side, run);
    draw_event(self, panel_part(below, 0, layout.side.height, area.width, 1), run);
    draw_text(self, layout.text, run);
}

const pane_descriptor build_pane = {
    .controls = &build_controls,
    .jobs = BIT(JOB_RUN) | BIT(JOB_FORBIDDEN) | BIT(JOB_MAP),
    .draw = build_draw,
    .measure = build_measure,
};
