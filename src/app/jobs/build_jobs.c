/* Jobs for Build: the greedy run that it steps through, and the candidates of the current row. */
#include "app/jobs/job_kinds.h"
#include "app/views/stepping.h"
#include "core/base/number.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    problem problem;
    fcidc_position position;
    build_goal goal;
} run_request;

static bool ask_run(const app *self, void *request)
{
    run_request *const wanted = request;
    const app_state *const state = &self->state;
    wanted->position.r = state->build.position.r;
    wanted->position.row = state->build.position.row;
    wanted->position.tried = state->build.position.tried;
    wanted->goal.kind = state->build.goal.kind;
    wanted->goal.step = state->build.goal.step;
    wanted->goal.stride = state->build.goal.stride;
    wanted->goal.count = state->build.goal.count;
    return state_is_greedy(state) && problem_describe(self, &wanted->problem);
}

static bool same_but_for_picks(const void *a, const void *b)
{
    return same_bytes(a, b, offsetof(problem, pick_count));
}

typedef struct {
    problem problem;
    fcidc_greedy *run;
    fcidc_frame *frame;
} run_cache;

static void free_run_cache(void *kept)
{
    run_cache *const cache = kept;
    references_release(&cache->problem.refs);
    fcidc_greedy_free(cache->run);
    fcidc_frame_release(cache->frame);
    free(cache);
}

static fcidc_status prepare(work *task, run_cache *cache, const problem *given, fcidc_error *error)
{
    if (cache->run != NULL && same_bytes(&cache->problem, given, sizeof *given)) {
        return FCIDC_OK;
    }
    fcidc_frame_release(cache->frame);
    cache->frame = NULL;
    if (cache->run != NULL && same_but_for_picks(&cache->problem, given)) {
        TRY(fcidc_greedy_set_picks(cache->run, given->picks, given->pick_count, error));
    } else {
        fcidc_greedy_free(cache->run);
        cache->run = NULL;
        TRY(problem_start(given, &task->control, &cache->run, error));
    }
    references_assign(&cache->problem, given, sizeof *given);
    return FCIDC_OK;
}

static fcidc_status reach_goal(work *task, fcidc_greedy *run, const run_request *wanted,
                               fcidc_error *error)
{
    if (wanted->goal.kind == GOAL_STEP) {
        return fcidc_greedy_go_to_step(run, wanted->goal.step, &task->control, error);
    }
    TRY(fcidc_greedy_go_to(run, wanted->position, &task->control, error));
    return wanted->goal.kind == GOAL_MOVE
               ? fcidc_greedy_move(run, wanted->goal.stride, wanted->goal.count, &task->control,
                                   error)
               : FCIDC_OK;
}

static void check_picks_ahead(const problem *given, run_result *now)
{
    const fcidc_position here = now->state.position;
    for (size_t i = 0; i < given->pick_count; i++) {
        const fcidc_pick *const pick = &given->picks[i];
        now->pick_blocked[i] = pick->r == here.r && pick->row >= here.row &&
                               fcidc_frame_blocked_at(now->refs.frame, pick->row,
                                                      (fcidc_word){pick->word, pick->r}, NULL);
    }
}

static fcidc_status move_run(work *task, const void *request, void *result, fcidc_error *error)
{
    const run_request *const wanted = request;
    run_result *const now = result;
    if (task->cache == NULL && (task->cache = calloc(1, sizeof(run_cache))) == NULL) {
        return FAIL_MEMORY(error);
    }
    run_cache *const cache = task->cache;
    TRY(prepare(task, cache, &wanted->problem, error));
    /* A move that is cut short still leaves a step to show, and to go on from. */
    now->cut_short.status = reach_goal(task, cache->run, wanted, &now->cut_short);
    now->state = fcidc_greedy_state_of(cache->run);
    if (cache->frame == NULL ||
        fcidc_frame_state(cache->frame).position.r != now->state.position.r ||
        fcidc_frame_state(cache->frame).position.row != now->state.position.row) {
        fcidc_frame_release(cache->frame);
        cache->frame = NULL;
        TRY(fcidc_greedy_frame(cache->run, &cache->frame, error));
    }
    now->refs.frame = fcidc_frame_retain(cache->frame);
    check_picks_ahead(&wanted->problem, now);
    return FCIDC_OK;
}

static void follow_run(app *self, const void *result, const fcidc_error *outcome)
{
    const run_result *const now = result;
    app_state *const state = &self->state;
    if (state->build.goal.kind == GOAL_POSITION && runner_is_busy(&self->runner) &&
        (now == NULL || now->cut_short.status != FCIDC_OK)) {
        /* The commands that follow would act on the wrong row. */
        const fcidc_error *const cause = now == NULL ? outcome : &now->cut_short;
        error_set(&self->runner.late, FCIDC_BAD_INPUT, "the position was not reached: %s",
                  cause->status == FCIDC_STOPPED ? "it needs a longer time limit" : cause->message);
    }
    const bool moved = state->build.goal.kind == GOAL_STEP || state->build.goal.kind == GOAL_MOVE;
    state->build.goal = (build_goal){.kind = GOAL_NONE};
    if (now == NULL || now->cut_short.status != FCIDC_OK || now->state.ended) {
        self->playing = false;
    }
    if (now == NULL) {
        return;
    }
    if (now->cut_short.status == FCIDC_STOPPED) {
        app_tell(self, "Stopped on the way; e goes on from here.");
    } else if (now->cut_short.status != FCIDC_OK) {
        app_complain(self, &now->cut_short);
    }
    state->build.position = now->state.position;
    state->build.begun = now->state.step > 0;
    if (!moved) {
        return;
    }
    const fcidc_pick *const pick =
        stepping_pick(state, now->state.position.r, now->state.position.row);
    if (now->state.complete) {
        stepping_select_row(self, now->state.rows - 1);
    } else if (pick != NULL) {
        stepping_point_at(self, now,
                          fcidc_frame_rank(now->refs.frame, (fcidc_word){pick->word, pick->r}));
    } else {
        stepping_point_at(self, now, now->state.position.tried - (now->state.position.tried > 0));
    }
}

const job_kind run_job = {
    .doing = "running the greedy",
    .work = {sizeof(run_request), sizeof(run_result), move_run, free_run_cache},
    .inputs = BIT(JOB_FUNCTION),
    .absent = "only a greedy construction has candidates; c chooses another",
    .ask = ask_run,
    .apply = follow_run,
    .continues = same_but_for_picks,
};

typedef struct {
    references refs;
    uint64_t first;
    size_t count;
} candidates_request;

/* Asks for as many candidates, or stretches of them, as there are and as fit. */
static bool ask_candidates(const app *self, size_t room, candidates_request *wanted)
{
    const run_result *const now = job_result(self, JOB_RUN);
    if (now == NULL || now->state.complete || room == 0) {
        return false;
    }
    wanted->refs.frame = now->refs.frame;
    wanted->count =
        (size_t)MIN_OF(room - 1, stepping_last_rank(app_alphabet(self), now->state.position.r)) + 1;
    return true;
}

static bool ask_page(const app *self, void *request)
{
    candidates_request *const wanted = request;
    const size_t room = MIN_OF(self->view.candidate_rows * self->view.candidate_columns, MAX_PAGE);
    if (!ask_candidates(self, room, wanted)) {
        return false;
    }
    const uint64_t last =
        stepping_last_rank(app_alphabet(self), fcidc_frame_state(wanted->refs.frame).position.r);
    wanted->first = MIN_OF(self->state.build.cursor, last) / room * room;
    wanted->count = (size_t)MIN_OF(room - 1, last - wanted->first) + 1;
    return true;
}

static fcidc_status check_page(work *task, const void *request, void *result, fcidc_error *error)
{
    const candidates_request *const wanted = request;
    const fcidc_frame *const frame = wanted->refs.frame;
    page_result *const page = result;
    page->first = wanted->first;
    for (; page->count < wanted->count; page->count++) {
        if (!work_may_go_on(task)) {
            return FAIL_STOPPED(error);
        }
        page->blocked[page->count] =
            fcidc_frame_blocked(frame, fcidc_frame_candidate(frame, page->first + page->count),
                                &page->blocks[page->count]);
    }
    return FCIDC_OK;
}

const job_kind page_job = {
    .doing = "checking the candidates",
    .work = {sizeof(candidates_request), sizeof(page_result), check_page, NULL},
    .inputs = BIT(JOB_RUN),
    .ask = ask_page,
};

static bool ask_map(const app *self, void *request)
{
    return ask_candidates(self, MIN_OF(self->view.map_cells, MAX_MAP), request);
}

static fcidc_status map_candidates(work *task, const void *request, void *result,
                                   fcidc_error *error)
{
    const candidates_request *const wanted = request;
    map_result *const map = result;
    TRY(fcidc_frame_ball_bound(wanted->refs.frame, &task->control, &map->bound, error));
    TRY(fcidc_frame_map(wanted->refs.frame, wanted->count, &task->control, map->stretches, error));
    map->count = wanted->count;
    map->exact = true;
    for (size_t i = 0; i < map->count; i++) {
        const fcidc_stretch *const stretch = &map->stretches[i];
        map->exact &= stretch->seen == stretch->size;
        map->seen += stretch->seen;
        map->free_count +=
            (double)stretch->free_count * ((double)stretch->size / (double)stretch->seen);
    }
    return FCIDC_OK;
}

const job_kind map_job = {
    .doing = "mapping the candidates",
    .work = {sizeof(candidates_request), sizeof(map_result), map_candidates, NULL},
    .inputs = BIT(JOB_RUN),
    .absent = "every row has its word",
    .ask = ask_map,
};
