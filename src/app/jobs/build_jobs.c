/* Jobs for Build: the greedy run that it steps through, and the candidates of the current row. */
#include "app/jobs/job_kinds.h"
#include "app/views/stepping.h"
#include "core/base/control.h"
#include "core/base/number.h"

#include <stdlib.h>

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

static fcidc_position position_of(const fcidc_greedy *run)
{
    return fcidc_greedy_state_of(run).position;
}

/* Where the run finishes with a length: complete, or at the row for which no word is left. */
static fcidc_position end_of_length(unsigned r)
{
    return (fcidc_position){r, SIZE_MAX, UINT64_MAX};
}

typedef struct {
    const work *task;
    double deadline;
} short_look;

static bool look_goes_on(void *user, const fcidc_progress *progress)
{
    const short_look *const look = user;
    const fcidc_control *const control = &look->task->control;
    return control_keep_going(control, progress->phase, progress->done, progress->total) &&
           control_clock() < look->deadline;
}

/* Passes over the lengths that fail, as many as a second allows. */
static fcidc_status begin_run(work *task, fcidc_greedy *run, fcidc_error *error)
{
    short_look look = {task, control_clock() + 1};
    fcidc_control control = task->control;
    control.keep_going = look_goes_on;
    control.user = &look;
    const fcidc_status status = fcidc_greedy_go_to_step(run, UINT64_MAX, &control, error);
    TRY(status == FCIDC_STOPPED && control_clock() >= look.deadline ? FCIDC_OK : status);
    TRY(fcidc_greedy_go_to(run, (fcidc_position){position_of(run).r, 0, 0}, &task->control, error));
    return fcidc_greedy_state_of(run).step > 0
               ? FCIDC_OK
               : fcidc_greedy_move(run, FCIDC_BY_CODEWORD, 1, &task->control, error);
}

static fcidc_status move_by_row(work *task, fcidc_greedy *run, const run_request *wanted,
                                fcidc_error *error)
{
    const fcidc_greedy_state now = fcidc_greedy_state_of(run);
    const fcidc_position here = now.position;
    if (wanted->goal.count < 0) {
        return here.row > 0 ? fcidc_greedy_go_to(run, (fcidc_position){here.r, here.row - 1, 0},
                                                 &task->control, error)
                            : fcidc_greedy_go_to_step(run, 0, &task->control, error);
    }
    if (wanted->goal.count == 0 || now.exhausted) {
        return FCIDC_OK;
    }
    return now.step == 0 && wanted->problem.pick_count == 0 && !wanted->problem.recipe.fixed_length
               ? begin_run(task, run, error)
               : fcidc_greedy_move(run, FCIDC_BY_CODEWORD, 1, &task->control, error);
}

static fcidc_status move_by_length(work *task, fcidc_greedy *run, const build_goal *goal,
                                   fcidc_error *error)
{
    const fcidc_position here = position_of(run);
    if (goal->count < 0) {
        return fcidc_greedy_go_to(run, end_of_length(here.r - 1), &task->control, error);
    }
    TRY(fcidc_greedy_go_to(run, (fcidc_position){here.r + 1, (size_t)goal->step, 0}, &task->control,
                           error));
    if (position_of(run).r > here.r) {
        return FCIDC_OK;
    }
    const bool complete = fcidc_greedy_state_of(run).complete;
    TRY(fcidc_greedy_go_to(run, here, &task->control, error));
    return complete ? FAIL(error, FCIDC_BAD_INPUT,
                           "r = %u already gives a code, so the greedy tries nothing longer. To "
                           "make it, type :set r %u",
                           here.r, here.r + 1)
                    : FAIL(error, FCIDC_PAST_LIMIT, "a codeword cannot be longer");
}

/* Goes on past a length that fails only if the user has picked no word for it. */
static fcidc_status finish_run(work *task, fcidc_greedy *run, const problem *given,
                               fcidc_error *error)
{
    unsigned r = FCIDC_MAX_LENGTH;
    for (size_t i = 0; i < given->pick_count; i++) {
        r = given->picks[i].r >= position_of(run).r ? MIN_OF(r, given->picks[i].r) : r;
    }
    return fcidc_greedy_go_to(run, end_of_length(r), &task->control, error);
}

/* Finds the word that the current row will get. If there is none, the run stays at its failure. */
static fcidc_status look_ahead(work *task, fcidc_greedy *run, run_result *now, fcidc_error *error)
{
    const fcidc_greedy_state before = fcidc_greedy_state_of(run);
    if (before.complete || before.exhausted || before.step == 0) {
        return FCIDC_OK;
    }
    const fcidc_status status = fcidc_greedy_move(run, FCIDC_BY_CODEWORD, 1, &task->control, error);
    if (fcidc_greedy_state_of(run).exhausted) {
        return status;
    }
    fcidc_greedy_move(run, FCIDC_BY_CANDIDATE, -1, NULL, NULL);
    now->first_free = position_of(run).tried;
    fcidc_greedy_go_to(run, before.position, NULL, NULL);
    /* A pick that is blocked is no failure yet: the pane shows it. */
    return status == FCIDC_BAD_INPUT ? FCIDC_OK : status;
}

static fcidc_status reach_goal(work *task, fcidc_greedy *run, const run_request *wanted,
                               run_result *now, fcidc_error *error)
{
    const build_goal *const goal = &wanted->goal;
    if (goal->kind == GOAL_STEP) {
        return fcidc_greedy_go_to_step(run, goal->step, &task->control, error);
    }
    TRY(fcidc_greedy_go_to(run, wanted->position, &task->control, error));
    switch (goal->kind) {
    case GOAL_MOVE:
        return fcidc_greedy_move(run, goal->stride, goal->count, &task->control, error);
    case GOAL_ROW:
        TRY(move_by_row(task, run, wanted, error));
        return look_ahead(task, run, now, error);
    case GOAL_LENGTH:
        TRY(move_by_length(task, run, goal, error));
        return look_ahead(task, run, now, error);
    case GOAL_FINISH:
        return finish_run(task, run, &wanted->problem, error);
    default:
        return FCIDC_OK;
    }
}

/* These steps are known already, so going there and back costs no search. */
static void find_shorter_failure(fcidc_greedy *run, run_result *now)
{
    const fcidc_position here = now->state.position;
    if (here.r > 0) {
        fcidc_greedy_go_to(run, end_of_length(here.r - 1), NULL, NULL);
        now->has_shorter = position_of(run).r < here.r;
        now->failed_row = position_of(run).row;
        fcidc_greedy_go_to(run, here, NULL, NULL);
    }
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
    now->cut_short.status = reach_goal(task, cache->run, wanted, now, &now->cut_short);
    now->state = fcidc_greedy_state_of(cache->run);
    find_shorter_failure(cache->run, now);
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
    const bool moved = state->build.goal.kind >= GOAL_STEP;
    const bool by_key = state->build.goal.kind >= GOAL_ROW;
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
    } else if (by_key) {
        stepping_point_at(self, now, now->first_free);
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

/* The request is a bare `references`, with the frame. */
static bool ask_candidates(const app *self, void *request)
{
    const run_result *const now = job_result(self, JOB_RUN);
    if (now == NULL || now->state.complete) {
        return false;
    }
    ((references *)request)->frame = now->refs.frame;
    return true;
}

static fcidc_status count_forbidden(work *task, const void *request, void *result,
                                    fcidc_error *error)
{
    forbidden_result *const found = result;
    return fcidc_frame_forbidden(((const references *)request)->frame, MAX_FORBIDDEN,
                                 &task->control, found->rows, &found->total, error);
}

const job_kind forbidden_job = {
    .doing = "counting the forbidden words",
    .work = {sizeof(references), sizeof(forbidden_result), count_forbidden, NULL},
    .inputs = BIT(JOB_RUN),
    .ask = ask_candidates,
};

static fcidc_status map_candidates(work *task, const void *request, void *result,
                                   fcidc_error *error)
{
    const fcidc_frame *const frame = ((const references *)request)->frame;
    map_result *const map = result;
    map->count = (size_t)MIN_OF(
        fcidc_word_count(fcidc_frame_alphabet(frame), fcidc_frame_state(frame).position.r),
        MAX_MAP);
    TRY(fcidc_frame_ball_bound(frame, &task->control, &map->bound, error));
    TRY(fcidc_frame_map(frame, map->count, &task->control, map->stretches, error));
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
    .work = {sizeof(references), sizeof(map_result), map_candidates, NULL},
    .inputs = BIT(JOB_RUN),
    .absent = "every row has its word",
    .ask = ask_candidates,
};
