#include "app/commands/picks.h"

#include "app/script/runner.h"
#include "app/views/stepping.h"
#include "core/base/number.h"

#include <string.h>

const run_result *picks_await_row(app *self, fcidc_error *error)
{
    const run_result *const run = job_await(self, JOB_RUN, error);
    if (run != NULL && run->state.complete) {
        error_set(error, FCIDC_BAD_INPUT, "every row has its word; b or W goes back to one");
        return NULL;
    }
    return run;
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

static void note_change(app *self)
{
    self->state.unsaved_picks |= !runner_is_repeatable(&self->runner);
    self->state.channel.edited = false;
    self->playing = false;
}

/* Replaces that row's pick alone. One further on stays even if this blocks it. */
static fcidc_status store(app *self, size_t row, fcidc_word word, fcidc_error *error)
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
    note_change(self);
    return FCIDC_OK;
}

static fcidc_status keep(app *self, const run_result *run, fcidc_word word, fcidc_error *error)
{
    TRY(store(self, run->state.position.row, word, error));
    self->state.build.position.tried = 0;
    self->state.build.goal = (build_goal){GOAL_MOVE, 0, FCIDC_BY_CODEWORD, 1};
    return FCIDC_OK;
}

/* It is only told, since a script goes on after it. */
static void refuse(app *self, const run_result *run, fcidc_word word, const fcidc_block *block)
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

/* A blocked word is no error: the pane says why it fails. Enter, with no `call`, asks just that. */
static fcidc_status try_candidate(app *self, const statement *call, bool pick, fcidc_error *error)
{
    const run_result *const run = picks_await_row(self, error);
    if (run == NULL) {
        return FCIDC_BAD_INPUT;
    }
    uint64_t rank = 0;
    TRY(rank_of(self, run, call, &rank, error));
    const fcidc_word word = fcidc_frame_candidate(run->refs.frame, rank);
    stepping_point_at(self, run, rank);
    reveal(self, PANE_BUILD);
    if (pick && !self->state.pair.has_words) {
        return keep(self, run, word, error);
    }
    fcidc_block block;
    if (pick && call != NULL && fcidc_frame_blocked(run->refs.frame, word, &block)) {
        refuse(self, run, word, &block);
    }
    return FCIDC_OK;
}

fcidc_status picks_choose(app *self, fcidc_error *error)
{
    return try_candidate(self, NULL, true, error);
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

fcidc_status picks_pick(app *self, const statement *call, fcidc_error *error)
{
    const run_result *const run = picks_await_row(self, error);
    if (run == NULL) {
        return FCIDC_BAD_INPUT;
    }
    fcidc_word word;
    if (call->count > 1 &&
        fcidc_word_parse_in(app_alphabet(self), call->words[1], &word, NULL) == FCIDC_OK &&
        word.length != run->state.position.r && run->state.position.row == 0 &&
        self->state.r == R_AUTO && self->state.build.pick_count == 0) {
        return pick_with_length(self, word, error);
    }
    return try_candidate(self, call, true, error);
}

fcidc_status picks_point(app *self, const statement *call, fcidc_error *error)
{
    return try_candidate(self, call, false, error);
}

fcidc_status picks_unpick(app *self, const statement *call, fcidc_error *error)
{
    (void)call;
    app_state *const state = &self->state;
    const run_result *const run = job_await(self, JOB_RUN, error);
    if (run == NULL) {
        return FCIDC_BAD_INPUT;
    }
    const unsigned r = run->state.position.r;
    const size_t row = run->state.complete ? stepping_list_cursor(self) : run->state.position.row;
    if (stepping_pick(state, r, row) == NULL) {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "%s has no word picked by hand; w and W go to a row that has",
                    stepping_label(self, run->refs.frame, row).text);
    }
    TRY(app_remember(self, error));
    const size_t place = stepping_pick_place(state, r, row);
    fcidc_pick *const pick = &state->build.picks[place];
    memmove(pick, pick + 1, (--state->build.pick_count - place) * sizeof *pick);
    note_change(self);
    /* The rows after it may change, so the run goes on from there. */
    state->build.position = (fcidc_position){r, row, 0};
    state->build.goal = (build_goal){GOAL_MOVE, 0, FCIDC_BY_CANDIDATE, 0};
    reveal(self, PANE_BUILD);
    return FCIDC_OK;
}

fcidc_status picks_hold(app *self, const statement *call, fcidc_error *error)
{
    const run_result *const run = job_await(self, JOB_RUN, error);
    if (run == NULL) {
        return FCIDC_BAD_INPUT;
    }
    uint64_t row = 0;
    fcidc_word word;
    TRY(number_parse("the row", call->words[1], 0, run->state.rows - 1, &row, error));
    TRY(state_parse_word(&self->state, call->words[2], &word, error));
    return store(self, (size_t)row, word, error);
}
