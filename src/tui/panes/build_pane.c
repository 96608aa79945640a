/* Build, for a greedy run: its rows, what the last step did, and Lemma 3.37's count. */
#include "app/views/stepping.h"
#include "core/base/number.h"
#include "tui/panes/build_parts.h"

#include <inttypes.h>

enum { WORD_WIDTH = 32 };

static bool rows_are_messages(const app_state *state)
{
    return state->construction != USER_MATRIX && state->construction != FCIDC_GREEDY_VALUES;
}

static void describe_row(const app *self, size_t index, list_row *row)
{
    const run_result *const run = job_result(self, JOB_RUN);
    const fcidc_position here = run->state.position;
    row->name = stepping_label(self, run->refs.frame, index);
    row->message = stepping_message(self, run->refs.frame, index);
    if (rows_are_messages(&self->state)) {
        const fcidc_function *const function = current_function(self);
        row->detail = fcidc_function_label(function, fcidc_function_values(function)[row->message]);
    }
    const fcidc_pick *const pick = stepping_pick(&self->state, here.r, index);
    if (index < here.row) {
        row->tag = row_tag(index);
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

static void pin(row_list *list, size_t row)
{
    for (size_t i = 0; i < list->pinned_count; i++) {
        if (list->pinned[i] == row) {
            return;
        }
    }
    if (list->pinned_count < MAX_PINNED) {
        list->pinned[list->pinned_count++] = row;
    }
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

/* The row that blocks the candidate under the cursor, a blocked pick, and the other blockers. */
static void pin_blockers(const app *self, const run_result *run, row_list *list)
{
    const page_result *const page = job_finished(self, JOB_PAGE);
    if (page == NULL || lesson_is_asking(&self->lesson)) {
        return;
    }
    const size_t cursor = (size_t)(stepping_cursor(self, run) - page->first);
    if (page->blocked[cursor]) {
        pin(list, page->blocks[cursor].row);
    }
    if (blocked_pick(self, run) != NULL) {
        pin(list, blocked_pick(self, run)->row);
    }
    for (size_t i = 0; i < page->count; i++) {
        if (page->blocked[i]) {
            pin(list, page->blocks[i].row);
        }
    }
}

static row_list table_of(const app *self, const run_result *run)
{
    const bool complete = run->state.complete;
    return (row_list){.name = row_noun(&self->state),
                      .detail = rows_are_messages(&self->state) ? "f" : NULL,
                      .count = run->state.rows,
                      .cursor = complete ? stepping_list_cursor(self) : run->state.position.row,
                      .has_focus = complete,
                      .r = run->state.position.r,
                      .describe = describe_row,
                      .looks_back = !complete};
}

static int build_measure(const app *self, panel area, viewport *view)
{
    const run_result *const run = job_result(self, JOB_RUN);
    view->candidate_rows = view->candidate_columns = view->map_cells = view->map_columns = 1;
    if (run != NULL) {
        const row_list list = table_of(self, run);
        candidates_measure(self, build_layout_of(self, area, &list).side, run, view);
    }
    return area.height - 5;
}

static void flow_count(flow *text, const app *self, const run_result *run)
{
    const map_result *const map = job_finished(self, JOB_MAP);
    const double candidates =
        (double)stepping_last_rank(app_alphabet(self), run->state.position.r) + 1;
    if (lesson_is_plain(&self->lesson)) {
        if (map != NULL) {
            flow_put(text, ROLE_MUTED, "Counting alone %s a free candidate; D shows the count.",
                     candidates > map->bound.size ? "promises" : "does not promise");
        }
        flow_break(text);
        return;
    }
    flow_put(text, ROLE_MUTED, candidates > 4096 ? "Lemma 3.37: %u^%u" : "Lemma 3.37: %u^%u = %s",
             app_alphabet(self)->size, run->state.position.r, count_text(candidates).text);
    if (map != NULL) {
        flow_put(text, ROLE_MUTED, " %s ball bound %s", candidates > map->bound.size ? ">" : "≤",
                 count_text(map->bound.size).text);
    }
    if (map != NULL && !lesson_is_asking(&self->lesson)) {
        flow_put(text, ROLE_MUTED, "; really blocked: %s%s", map->exact ? "" : "about ",
                 count_text(candidates - map->free_count).text);
    }
    if (map != NULL && text->x < text->area.width - 18) {
        flow_put(text, ROLE_MUTED, ". %s",
                 candidates > map->bound.size ? "One must be free." : "No guarantee.");
    }
    flow_break(text);
}

static void flow_block(flow *text, const app *self, const run_result *run, fcidc_word candidate,
                       const fcidc_block *block)
{
    const fcidc_frame *const frame = run->refs.frame;
    const unsigned k = self->state.k;
    if (self->state.construction == FCIDC_GREEDY_DIRECT) {
        const fcidc_word x = {fcidc_frame_item(frame, run->state.position.row), k};
        const fcidc_word y = {fcidc_frame_item(frame, block->row), k};
        flow_put(
            text, ROLE_TEXT, "%s is %u from %s, whose f differs; %u is needed. ",
            blocks_text(app_alphabet(self),
                        (fcidc_blocks){fcidc_word_join_in(app_alphabet(self), x, candidate), k},
                        WORD_WIDTH)
                .text,
            block->distance,
            blocks_text(app_alphabet(self),
                        (fcidc_blocks){fcidc_word_join_in(app_alphabet(self), y, block->word), k},
                        WORD_WIDTH)
                .text,
            block->needed);
    } else {
        flow_put(text, ROLE_TEXT, "it is %u from %s, the word of %s %s; the matrix asks for %u. ",
                 block->distance, symbols_text(app_alphabet(self), block->word, WORD_WIDTH).text,
                 row_noun(&self->state), stepping_label(self, frame, block->row).text,
                 block->needed);
    }
}

static void flow_last_step(flow *text, const app *self, const run_result *run)
{
    const fcidc_greedy_state *const now = &run->state;
    if (now->last == FCIDC_STEP_START) {
        flow_put(text, ROLE_TEXT, "Each %s gets the first candidate that no earlier word blocks. ",
                 row_noun(&self->state));
    } else if (now->last == FCIDC_STEP_RESTARTED) {
        flow_put(text, ROLE_TEXT, "First fit failed at r = %u, and starts again at r = %u. ",
                 now->position.r - 1, now->position.r);
    } else if (now->last != FCIDC_STEP_REJECTED) {
        flow_put(text, ROLE_GOOD, "%s is %s for %s. ",
                 symbols_text(app_alphabet(self), now->candidate, WORD_WIDTH).text,
                 now->last == FCIDC_STEP_PICKED ? "your pick" : "kept",
                 stepping_label(self, run->refs.frame, now->position.row - 1).text);
        if (!lesson_is_asking(&self->lesson)) {
            flow_put(text, ROLE_TEXT, "For the next, ");
        }
    }
}

static void flow_cursor(flow *text, const app *self, const run_result *run)
{
    const page_result *const page = job_finished(self, JOB_PAGE);
    const uint64_t rank = stepping_cursor(self, run);
    if (page == NULL || lesson_is_asking(&self->lesson)) {
        return;
    }
    const fcidc_word candidate = fcidc_frame_candidate(run->refs.frame, rank);
    const word_text shown = symbols_text(app_alphabet(self), candidate, WORD_WIDTH);
    const bool tried = rank < run->state.position.tried;
    const fcidc_pick *const pick =
        stepping_pick(&self->state, candidate.length, run->state.position.row);
    const bool held = pick != NULL && pick->word == candidate.bits;
    if (page->blocked[rank - page->first]) {
        flow_put(text, ROLE_BAD, "%s%s is %s: ", held ? "Your pick " : "", shown.text,
                 tried ? "rejected" : "blocked");
        flow_block(text, self, run, candidate, &page->blocks[rank - page->first]);
        if (held) {
            flow_put(text, ROLE_WARNING, "Pick another word, or x drops it.");
            return;
        }
    } else if (held) {
        flow_put(text, ROLE_TEXT, "%s is your pick; Space keeps it, x drops it. ", shown.text);
    } else if (candidate.length == 0) {
        flow_put(text, ROLE_TEXT, "At r = 0 the one candidate is the empty word. Space tries it.");
    } else {
        flow_put(text, ROLE_TEXT, "%s is free; Enter picks it. ", shown.text);
    }
    if (run->state.exhausted) {
        flow_put(text, ROLE_WARNING,
                 run->state.ended ? "None is left, and r may not grow."
                                  : "None is left: next comes r + 1.");
    } else if (page->blocked[rank - page->first] &&
               text->y + 1 < text->area.height + (text->x < text->area.width - 17)) {
        flow_put(text, ROLE_MUTED, "Enter shows why.");
    }
}

static void draw_end(const app *self, const build_layout *layout, const run_result *run)
{
    flow side = {.area = layout->side};
    flow text = {.area = layout->text};
    flow_line(&side, ROLE_HEADING, "Finished after %" PRIu64 "%s step%s", run->state.step,
              run->state.step == UINT64_MAX ? " or more" : "", writer_plural(run->state.step));
    side.y++;
    if (self->state.construction == USER_MATRIX) {
        flow_put(&side, ROLE_TEXT,
                 "Every row has a word of %u %s, so the shortest code for your "
                 "matrix has at most that many.",
                 run->state.position.r, app_alphabet(self)->units);
        flow_put(&text, ROLE_TEXT, "First fit need not be shortest; `fcidc length` finds what is.");
        return;
    }
    flow_verdict(&side, self);
    flow_verdict_advice(&text, self);
}

static void build_draw(const app *self, panel area)
{
    if (!state_is_greedy(&self->state)) {
        classes_draw(self, area);
        return;
    }
    const run_result *const run = job_result(self, JOB_RUN);
    if (run == NULL || self->jobs.slots[JOB_RUN].status == JOB_FAILED) {
        draw_job(panel_from(area, 0, 1), self, JOB_RUN);
        return;
    }
    row_list list = table_of(self, run);
    const build_layout layout = build_layout_of(self, area, &list);
    pin_blockers(self, run, &list);
    draw_row_list(self, area, &layout, &list);
    if (run->state.complete) {
        draw_end(self, &layout, run);
        return;
    }
    const panel rule = panel_part(area, 0, layout.list.height, area.width, 1);
    put_right(rule, rule.width - 1, 0, self->playing ? ROLE_KEY : ROLE_MUTED,
              " step %" PRIu64 ", %s %u/s ", run->state.step, self->playing ? "playing" : "P plays",
              1U << self->state.build.speed);
    candidates_draw(self, layout.side, run);
    flow text = {panel_part(layout.text, 0, 0, layout.text.width, layout.text.height - 1), .x = 0};
    const fcidc_pick *const blocked = blocked_pick(self, run);
    const bool refused = self->notice.text[0] != '\0' && self->notice.is_error;
    if (blocked != NULL && blocked->row > run->state.position.row) {
        flow_put(&text, ROLE_WARNING, "Your pick for %s is blocked, but held. ",
                 stepping_label(self, run->refs.frame, blocked->row).text);
    } else if (blocked == NULL && !refused) { /* an earlier success would read as this one's */
        flow_last_step(&text, self, run);
    }
    flow_cursor(&text, self, run);
    flow count = {panel_from(layout.text, 0, layout.text.height - 1), .x = 0};
    if (state_code_source(&self->state) == CODE_FINISHED &&
        self->state.construction != USER_MATRIX) {
        flow_put(&count, ROLE_MUTED,
                 "Until you take a step, the other panes show the finished code.");
    } else {
        flow_count(&count, self, run);
    }
}

static title_subject build_title(const app *self)
{
    const code_result *const built = job_finished(self, JOB_BUILT);
    const bool has_steps =
        state_is_greedy(&self->state) || (built != NULL && built->refs.scheme != NULL);
    return has_steps && state_code_source(&self->state) == CODE_FINISHED ? TITLE_UNBEGUN
                                                                         : TITLE_VERDICT;
}

const pane_descriptor build_pane = {
    .controls = &build_controls,
    .jobs = BIT(JOB_RUN) | BIT(JOB_PAGE) | BIT(JOB_MAP),
    .draw = build_draw,
    .measure = build_measure,
    .title = build_title,
};
