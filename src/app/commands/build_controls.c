/* Commands and keys of the Build pane: stepping through a construction, and picking words by
 * hand. */
#include "app/commands/commands.h"
#include "app/jobs/scheduler.h"
#include "app/script/runner.h"
#include "app/state/settings.h"
#include "app/views/stepping.h"
#include "core/base/control.h"
#include "core/base/number.h"

#include <string.h>

/* What moving the run or trying a word could give away. */
enum { RUN_TOPICS = TOPIC_FREE | TOPIC_CODEWORDS };

/* The run, if it stands at a row that still needs a word. */
static fcidc_status await_open_row(app *self, const run_result **run, fcidc_error *error)
{
    TRY(job_require(self, JOB_RUN, error));
    *run = job_finished(self, JOB_RUN);
    return (*run)->state.complete
               ? FAIL(error, FCIDC_BAD_INPUT, "every row has its word; b goes back to one")
               : FCIDC_OK;
}

/* The candidate that a command names, or else the one under the cursor. */
static fcidc_status rank_of(const app *self, const run_result *run, const statement *call,
                            uint64_t *rank, fcidc_error *error)
{
    *rank = stepping_cursor(self, run);
    if (call == NULL || call->count < 2) {
        return FCIDC_OK;
    }
    fcidc_word word;
    TRY(state_parse_word(&self->state, call->words[1], &word, error));
    if (word.length != run->state.position.r) {
        return FAIL(
            error, FCIDC_BAD_INPUT,
            "the run is trying r = %u, so %s does not fit; :set r %u starts afresh at that length",
            run->state.position.r, call->words[1], word.length);
    }
    *rank = fcidc_frame_rank(run->refs.frame, word);
    return FCIDC_OK;
}

static void note_picks_changed(app *self)
{
    self->state.unsaved_picks |= !runner_is_repeatable(&self->runner);
    self->state.channel.edited = false;
    self->playing = false;
}

/* Sets one row's pick. A later row keeps its pick, even if this word now blocks it. */
static fcidc_status store_pick(app *self, size_t row, fcidc_word word, fcidc_error *error)
{
    app_state *const state = &self->state;
    const size_t place = stepping_pick_place(state, word.length, row);
    const bool added = stepping_pick(state, word.length, row) == NULL;
    if (added && state->build.pick_count == STATE_MAX_PICKS) {
        return FAIL(error, FCIDC_PAST_LIMIT, "at most %d words can be picked by hand",
                    STATE_MAX_PICKS);
    }
    TRY(app_remember(self, error));
    fcidc_pick *const pick = &state->build.picks[place];
    if (added) {
        memmove(pick + 1, pick, (state->build.pick_count++ - place) * sizeof *pick);
    }
    *pick = (fcidc_pick){word.length, row, word.bits};
    note_picks_changed(self);
    return FCIDC_OK;
}

static fcidc_status pick_and_go_on(app *self, const run_result *run, fcidc_word word,
                                   fcidc_error *error)
{
    TRY(store_pick(self, run->state.position.row, word, error));
    self->state.build.position.tried = 0;
    self->state.build.goal = (build_goal){GOAL_MOVE, 0, FCIDC_BY_CODEWORD, 1};
    return FCIDC_OK;
}

/* This is a notice and not an error, so that a script goes on after it. */
static void tell_why_blocked(app *self, const run_result *run, fcidc_word word,
                             const fcidc_block *block)
{
    fcidc_error refusal;
    error_set(&refusal, FCIDC_BAD_INPUT,
              "Refused: %s for %s would be %u from the word of %s; %u is needed.",
              word.length > 0 ? fcidc_word_format_in(app_alphabet(self), word).text
                              : "the empty word",
              stepping_label(self, run->refs.frame, run->state.position.row).text, block->distance,
              stepping_label(self, run->refs.frame, block->row).text, block->needed);
    app_complain(self, &refusal);
}

/* Puts the cursor on a candidate and, with `pick`, takes it if it is free. A blocked word is no
 * error, since the pane says why it fails. `call` is NULL for the Enter key. */
static fcidc_status try_candidate(app *self, const statement *call, bool pick, fcidc_error *error)
{
    TRY(refuse_if_hidden(self, RUN_TOPICS, error));
    const run_result *run = NULL;
    TRY(await_open_row(self, &run, error));
    uint64_t rank = 0;
    TRY(rank_of(self, run, call, &rank, error));
    const fcidc_word word = fcidc_frame_candidate(run->refs.frame, rank);
    stepping_point_at(self, run, rank);
    reveal(self, PANE_BUILD);
    if (pick && !self->state.pair.has_words) {
        return pick_and_go_on(self, run, word, error);
    }
    fcidc_block block;
    if (pick && call != NULL && fcidc_frame_blocked(run->refs.frame, word, &block)) {
        tell_why_blocked(self, run, word, &block);
    }
    return FCIDC_OK;
}

/* The first word of a run may have any length, and so chooses r. */
static fcidc_status pick_with_length(app *self, fcidc_word word, fcidc_error *error)
{
    char text[2 * FCIDC_MAX_LENGTH];
    snprintf(text, sizeof text, "set r %u\npick \"%s\"\n", word.length,
             fcidc_word_format_in(app_alphabet(self), word).text);
    app_tell(self, "Your word fixes r at %u; :set r auto lets it grow again.", word.length);
    return runner_perform(self, text, error);
}

static fcidc_status do_pick(app *self, const statement *call, fcidc_error *error)
{
    TRY(refuse_if_hidden(self, RUN_TOPICS, error));
    const run_result *run = NULL;
    TRY(await_open_row(self, &run, error));
    fcidc_word word;
    if (call->count > 1 &&
        fcidc_word_parse_in(app_alphabet(self), call->words[1], &word, NULL) == FCIDC_OK &&
        word.length != run->state.position.r && run->state.position.row == 0 &&
        self->state.r == R_AUTO && self->state.build.pick_count == 0) {
        return pick_with_length(self, word, error);
    }
    return try_candidate(self, call, true, error);
}

static fcidc_status do_point(app *self, const statement *call, fcidc_error *error)
{
    return try_candidate(self, call, false, error);
}

static fcidc_status do_unpick(app *self, const statement *call, fcidc_error *error)
{
    (void)call;
    app_state *const state = &self->state;
    TRY(job_require(self, JOB_RUN, error));
    const run_result *const run = job_finished(self, JOB_RUN);
    const unsigned r = run->state.position.r;
    const size_t row = run->state.complete ? stepping_list_cursor(self) : run->state.position.row;
    if (stepping_pick(state, r, row) == NULL) {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "%s has no word picked by hand; Space and b go to a row that has",
                    stepping_label(self, run->refs.frame, row).text);
    }
    TRY(app_remember(self, error));
    const size_t place = stepping_pick_place(state, r, row);
    fcidc_pick *const pick = &state->build.picks[place];
    memmove(pick, pick + 1, (--state->build.pick_count - place) * sizeof *pick);
    note_picks_changed(self);
    /* The rows after it may change, so the run goes on from there. */
    state->build.position = (fcidc_position){r, row, 0};
    state->build.goal = (build_goal){GOAL_MOVE, 0, FCIDC_BY_CANDIDATE, 0};
    reveal(self, PANE_BUILD);
    return FCIDC_OK;
}

static fcidc_status do_picked(app *self, const statement *call, fcidc_error *error)
{
    TRY(job_require(self, JOB_RUN, error));
    const run_result *const run = job_finished(self, JOB_RUN);
    uint64_t row = 0;
    fcidc_word word;
    TRY(number_parse("the row", call->words[1], 0, run->state.rows - 1, &row, error));
    TRY(state_parse_word(&self->state, call->words[2], &word, error));
    return store_pick(self, (size_t)row, word, error);
}

/* Stepping, playing and moving the cursor. */

enum { MAX_TICKS = 32 }; /* a second; faster play takes several steps at a tick */

static void go_to_stage(app *self, const code_result *made, uint64_t stage)
{
    self->state.build.stage = stage;
    const class_stage now = stepping_stage(self, made);
    self->state.build.stage = now.stage;
    self->playing &= now.stage < now.last;
    if (now.stage > 0 && now.stage == now.coloured) {
        stepping_select_row(self, now.coloured - 1);
    }
}

static fcidc_status step_classes(app *self, fcidc_stride stride, int64_t count, fcidc_error *error)
{
    TRY(job_require(self, JOB_BUILT, error));
    const code_result *const made = job_finished(self, JOB_BUILT);
    const class_stage now = stepping_stage(self, made);
    uint64_t stage = paging_shift(now.stage, count, now.last);
    if (stride != FCIDC_BY_CANDIDATE && now.scheme != NULL) {
        /* A long stride ends a phase: the colours, the inner code, the verdict. */
        const uint64_t ends[] = {0, now.scheme->value_count, now.last - 1, now.last};
        size_t phase = 0;
        while (ends[phase] < now.stage) {
            phase++;
        }
        const int64_t steps = count > 0 && ends[phase] > now.stage ? count - 1 : count;
        stage = ends[paging_shift(phase, steps, COUNT_OF(ends) - 1)];
    }
    go_to_stage(self, made, stage);
    return FCIDC_OK;
}

static fcidc_status advance(app *self, fcidc_stride stride, int64_t count, fcidc_error *error)
{
    TRY(refuse_if_hidden(self, RUN_TOPICS, error));
    if (!state_is_greedy(&self->state)) {
        return step_classes(self, stride, count, error);
    }
    TRY(job_require(self, JOB_RUN, error));
    self->state.build.goal = (build_goal){GOAL_MOVE, 0, stride, count};
    return FCIDC_OK;
}

static fcidc_status build_step(app *self, fcidc_stride stride, int64_t count, fcidc_error *error)
{
    TRY(advance(self, stride, count, error));
    reveal(self, PANE_BUILD);
    return FCIDC_OK;
}

/* Plays while Build is in sight, wherever the focus is. */
static bool build_tick(app *self)
{
    self->playing &= (self->view.panes & BIT(PANE_BUILD)) != 0;
    if (!self->playing || control_clock() < self->next_tick || jobs_changing_state(self)) {
        return false;
    }
    const int64_t rate = (int64_t)1 << self->state.build.speed;
    self->next_tick = control_clock() + 1.0 / (double)MIN_OF(rate, MAX_TICKS);
    self->waiting = false;
    if (advance(self, FCIDC_BY_CANDIDATE, MAX_OF(rate / MAX_TICKS, 1), NULL) != FCIDC_OK) {
        self->playing = self->waiting;
    }
    return true;
}

static fcidc_status jump(app *self, uint64_t step, fcidc_error *error)
{
    TRY(refuse_if_hidden(self, RUN_TOPICS, error));
    self->playing = false;
    if (state_is_greedy(&self->state)) {
        self->state.build.goal = (build_goal){.kind = GOAL_STEP, .step = step};
    } else {
        self->state.build.stage = step;
    }
    reveal(self, PANE_BUILD);
    return FCIDC_OK;
}

static fcidc_status build_end(app *self, fcidc_error *error)
{
    return jump(self, UINT64_MAX, error);
}

static fcidc_status do_jump(app *self, const statement *call, fcidc_error *error)
{
    uint64_t step = 0;
    TRY(number_parse("the step", call->words[1], 0, UINT64_MAX, &step, error));
    return jump(self, step, error);
}

static fcidc_status do_position(app *self, const statement *call, fcidc_error *error)
{
    TRY(refuse_if_hidden(self, RUN_TOPICS, error));
    uint64_t r = 0;
    uint64_t row = 0;
    uint64_t tried = 0;
    TRY(number_parse("the length", call->words[1], 0, FCIDC_MAX_LENGTH, &r, error));
    TRY(number_parse("the row", call->words[2], 0, FCIDC_MAX_CODE_SIZE, &row, error));
    TRY(number_parse("the words tried", call->words[3], 0, UINT64_MAX, &tried, error));
    if (!state_is_greedy(&self->state)) {
        return FAIL(error, FCIDC_BAD_INPUT, "only a greedy construction has a position");
    }
    self->state.build.position = (fcidc_position){(unsigned)r, (size_t)row, tried};
    self->state.build.goal = (build_goal){.kind = GOAL_POSITION};
    return FCIDC_OK;
}

static fcidc_status do_play(app *self, const statement *call, fcidc_error *error)
{
    (void)call;
    TRY(refuse_if_hidden(self, RUN_TOPICS, error));
    self->playing = !self->playing;
    self->next_tick = 0;
    reveal(self, PANE_BUILD);
    return FCIDC_OK;
}

static fcidc_status do_uniform(app *self, const statement *call, fcidc_error *error)
{
    uint64_t size = 0;
    uint64_t distance = 0;
    TRY(number_parse("M", call->words[1], 1, FCIDC_MAX_CODE_SIZE, &size, error));
    TRY(number_parse("D", call->words[2], 1, FCIDC_MAX_ENTRY, &distance, error));
    TRY(app_remember(self, error));
    TRY(user_data_use_uniform(&self->state, (size_t)size, (unsigned)distance, error));
    reveal(self, PANE_BUILD);
    return FCIDC_OK;
}

static fcidc_status open_verdict(app *self, fcidc_error *error)
{
    TRY(job_require(self, JOB_CODE, error));
    const code_result *const made = job_finished(self, JOB_CODE);
    const class_stage now = stepping_stage(self, made);
    if (now.stage < now.last) {
        return step_classes(self, FCIDC_BY_CANDIDATE, 1, error);
    }
    if (!made->verdict.valid) {
        state_select(&self->state, made->verdict.a, made->verdict.b);
    }
    reveal_lines(self);
    return FCIDC_OK;
}

static fcidc_status build_choose(app *self, fcidc_error *error)
{
    if (!state_is_greedy(&self->state)) {
        return open_verdict(self, error);
    }
    TRY(job_require(self, JOB_RUN, error));
    const run_result *const run = job_finished(self, JOB_RUN);
    if (run->state.complete) {
        return self->state.construction == USER_MATRIX ? FCIDC_OK : open_verdict(self, error);
    }
    TRY(try_candidate(self, NULL, true, error));
    if (self->state.pair.has_words) {
        reveal_lines(self);
    }
    return FCIDC_OK;
}

static fcidc_status build_move(app *self, direction way, fcidc_error *error)
{
    app_state *const state = &self->state;
    const viewport *const view = &self->view;
    const bool greedy = state_is_greedy(state);
    const run_result *const run = greedy ? job_await(self, JOB_RUN, error) : NULL;
    if (greedy && run == NULL) {
        return FCIDC_BAD_INPUT;
    }
    if (run == NULL || run->state.complete) {
        stepping_select_row(self, (size_t)paging_move(stepping_list_cursor(self), way,
                                                      stepping_list_size(self) - 1, view->page,
                                                      view->page));
        return FCIDC_OK;
    }
    const uint64_t last = stepping_last_rank(app_alphabet(self), run->state.position.r);
    uint64_t rank = stepping_cursor(self, run);
    /* Scripts rely on these distances, which are those of a list of 2 columns of 4 words, and of a
     * map of 8 lines of 32 cells. The keys use `next column`. */
    if (state->build.view == BUILD_LIST) {
        rank = paging_move(rank, way, last, 8, 4);
    } else {
        const uint64_t cell = last / 256 + 1;
        const bool upright = way == MOVE_UP || way == MOVE_DOWN;
        const direction by_line = way == MOVE_UP ? MOVE_PAGE_UP : MOVE_PAGE_DOWN;
        rank = paging_move(rank, upright ? by_line : way, last, 32 * cell, cell);
    }
    stepping_point_at(self, run, rank);
    return FCIDC_OK;
}

/* Moves the cursor by a column of the picture, which stands for several words if there are many. */
static fcidc_status build_next_column(app *self, int steps, fcidc_error *error)
{
    const run_result *run = NULL;
    TRY(await_open_row(self, &run, error));
    const uint64_t last = stepping_last_rank(app_alphabet(self), run->state.position.r);
    const uint64_t words = last / MAX_OF(self->view.candidate_columns, 2) + 1;
    const uint64_t column = paging_shift(stepping_cursor(self, run) / words, steps, last / words);
    stepping_point_at(self, run, column * words);
    return FCIDC_OK;
}

static fcidc_status build_next_free(app *self, int steps, fcidc_error *error)
{
    TRY(refuse_if_hidden(self, TOPIC_FREE, error));
    const run_result *run = NULL;
    TRY(await_open_row(self, &run, error));
    TRY(job_require(self, JOB_MAP, error));
    const map_result *const map = job_finished(self, JOB_MAP);
    const size_t here = (size_t)(stepping_cursor(self, run) / map->stretches[0].size);
    for (size_t i = 0; i <= map->count; i++) {
        const fcidc_stretch *const stretch =
            &map->stretches[(here + (steps > 0 ? i : map->count - i)) % map->count];
        if (stretch->free_count > 0 &&
            (i > 0 || (steps > 0 && stretch->first_free > stepping_cursor(self, run)))) {
            stepping_point_at(self, run, stretch->first_free);
            return FCIDC_OK;
        }
    }
    app_tell(self, map->exact ? "No word is free for this row."
                              : "The sample holds no free word. Space searches them all.");
    return FCIDC_OK;
}

/* The moves of the keys. Unlike `step`, `back` and `end`, they go a row at a time, pass over the
 * lengths that fail at the start, and stop at one that fails later. */

typedef enum { GV_NEXT, GV_BACK, GV_END, GV_LONGER, GV_SHORTER, GV_TAKE, GV_DROP } greedy_move;

static CHOICE_LIST(greedy_move_choice, {"next", "begin, or give this row its word"},
                   {"back", "return to the row before"}, {"end", "finish"},
                   {"longer", "start again with longer words"},
                   {"shorter", "see where shorter words fail"},
                   {"take", "pick a word, or the one under the cursor"},
                   {"drop", "take a pick back"});

static fcidc_status change_length(app *self, const run_result *run, int steps, fcidc_error *error)
{
    if (self->state.r != R_AUTO) {
        char r[16];
        snprintf(r, sizeof r, "%d", MAX_OF((int)self->state.r + steps, 0));
        return apply_setting(self, "r", r, error);
    }
    if (stepping_is_unbegun(&self->state)) {
        return FAIL(error, FCIDC_BAD_INPUT, "the greedy has not begun; Space begins it");
    }
    if (steps < 0 && !run->has_shorter) {
        return FAIL(error, FCIDC_BAD_INPUT, "r = %u is the shortest that this greedy tries",
                    run->state.position.r);
    }
    fcidc_position *const left = &self->state.build.left;
    if (steps < 0 && !run->state.exhausted) {
        *left = run->state.position;
    }
    const size_t row = left->r == run->state.position.r + 1 ? left->row : 0;
    self->state.build.goal = (build_goal){.kind = GOAL_LENGTH, .step = row, .count = steps};
    return FCIDC_OK;
}

static fcidc_status take_word(app *self, const statement *call, fcidc_error *error)
{
    const statement pick = {.count = 2, .words = {"pick", call->words[2]}};
    TRY(call->count > 2 ? do_pick(self, &pick, error) : build_choose(self, error));
    if (self->state.build.goal.kind == GOAL_MOVE) {
        self->state.build.goal.kind = GOAL_ROW;
    }
    return FCIDC_OK;
}

static fcidc_status move_greedy(app *self, greedy_move move, const statement *call,
                                fcidc_error *error)
{
    TRY(job_require(self, JOB_RUN, error));
    const run_result *const run = job_finished(self, JOB_RUN);
    build_goal *const goal = &self->state.build.goal;
    reveal(self, PANE_BUILD);
    self->playing = false;
    switch (move) {
    case GV_LONGER:
    case GV_SHORTER:
        return change_length(self, run, move == GV_LONGER ? 1 : -1, error);
    case GV_TAKE:
        if (call->count > 2 || !stepping_is_unbegun(&self->state)) {
            return take_word(self, call, error);
        }
        break;
    case GV_DROP:
        TRY(do_unpick(self, call, error));
        goal->kind = GOAL_ROW;
        return FCIDC_OK;
    default:
        break;
    }
    const size_t picks = stepping_picks_at(&self->state, run->state.position.r);
    if (run->state.exhausted && (move == GV_NEXT || (move == GV_END && picks > 0))) {
        app_tell(self,
                 "No word is left for this row. + tries longer words, and b goes back a row.");
    }
    *goal = (build_goal){.kind = move == GV_END ? GOAL_FINISH : GOAL_ROW,
                         .count = move == GV_BACK ? -1 : 1};
    return FCIDC_OK;
}

static fcidc_status do_greedy(app *self, const statement *call, fcidc_error *error)
{
    TRY(refuse_if_hidden(self, RUN_TOPICS, error));
    size_t move = 0;
    TRY(fcidc_choose(greedy_move_choice, "move", call->words[1], &move, error));
    if (state_is_greedy(&self->state)) {
        return move_greedy(self, (greedy_move)move, call, error);
    }
    /* The first three serve any construction, from any pane. */
    const pane_controls *const other = controls_for_scope(self, PANE_BUILD);
    if (move > GV_END || other->step == NULL) {
        return FAIL(error, FCIDC_BAD_INPUT, "that needs a greedy construction; c chooses another");
    }
    return move == GV_END ? other->end(self, error)
                          : other->step(self, FCIDC_BY_CANDIDATE, move == GV_NEXT ? 1 : -1, error);
}

static const command commands[] = {
    {"greedy", "move the greedy as its keys do", "MOVE [WORD]", ANYWHERE, greedy_move_choice,
     do_greedy},
    {"jump", "go to any step of the construction", "STEP", ANYWHERE, NULL, do_jump},
    {"position", "go to a length, rows filled, words tried", "R ROWS TRIED", ANYWHERE | UNLISTED,
     NULL, do_position},
    {"play", "play or pause the construction", "", FROM_USER, NULL, do_play},
    {"pick", "give this row a redundancy by hand", "[WORD]", ANYWHERE, NULL, do_pick},
    {"unpick", "take the pick off this row", "", ANYWHERE, NULL, do_unpick},
    {"picked", "hold a word ready for a row, from 0", "ROW WORD", ANYWHERE | UNLISTED, NULL,
     do_picked},
    {"point", "ask whether a candidate is free", "WORD", ANYWHERE, NULL, do_point},
    {"uniform", "run the greedy for M words, D apart", "M D", ANYWHERE, NULL, do_uniform},
};

static const sequence sequences[] = {{"free", build_next_free}, {"column", build_next_column}};

static binding_list build_keys(const app *self)
{
    static const binding unbegun[] = {
        {' ', "greedy next", "begin"}, {'e', "greedy end", "end"}, {'H', "hand", "by hand"}};
    static const binding at_row[] = {
        {' ', "greedy next", "next"},
        {'b', "greedy back", "back"},
        {PRESS_LEFT, "previous column", "word"},
        {PRESS_RIGHT, "next column", NULL},
        {PRESS_UP, "previous column", NULL},
        {PRESS_DOWN, "next column", NULL},
        {PRESS_ENTER, "greedy take", "pick"},
        {'e', "greedy end", "end"},
        {'p', PROMPT_FOR("Word for this row:", "greedy take"), "type"},
        {'+', "greedy longer", "length"},
        {'-', "greedy shorter", "length"},
        {'n', "next free", "next free"},
        {'v', "next build-view", NULL},
    };
    static const binding finished[] = {{PRESS_ENTER, "choose", "align"},
                                       {'b', "greedy back", "back"},
                                       ARROWS("row"),
                                       {'H', "hand", "change by hand"}};
    static const binding by_classes[] = {{' ', "step", "step"},
                                         {'b', "back", "back"},
                                         {'e', "end", "end"},
                                         ARROWS("row"),
                                         {PRESS_ENTER, "choose", NULL}};
    const run_result *const run = job_result(self, JOB_RUN);
    if (!state_is_greedy(&self->state)) {
        return (binding_list)LIST_OF(by_classes);
    }
    if (stepping_is_unbegun(&self->state)) {
        return (binding_list)LIST_OF(unbegun);
    }
    return run != NULL && run->state.complete ? (binding_list)LIST_OF(finished)
                                              : (binding_list)LIST_OF(at_row);
}

static const binding keys[] = {
    {' ', "greedy next", NULL},
    {'b', "greedy back", NULL},
    {PRESS_ENTER, "greedy take", NULL},
    {'p', PROMPT_FOR("Word for this row:", "greedy take"), NULL},
    {'x', "greedy drop", NULL},
    {'+', "greedy longer", NULL},
    {'-', "greedy shorter", NULL},
};

const pane_controls build_controls = {
    .commands = LIST_OF(commands),
    .sequences = LIST_OF(sequences),
    .keys = LIST_OF(keys),
    .keys_now = build_keys,
    .move = build_move,
    .choose = build_choose,
    .step = build_step,
    .end = build_end,
    .tick = build_tick,
};
