#include "app/app.h"

#include "app/class/follower.h"
#include "app/class/presenter.h"
#include "app/commands/commands.h"
#include "app/input/prompt.h"
#include "app/jobs/job_kinds.h"
#include "app/script/answers.h"
#include "app/script/lesson.h"
#include "app/script/open.h"
#include "app/script/recording.h"
#include "app/script/runner.h"
#include "app/script/tally.h"
#include "app/state/settings.h"
#include "core/base/control.h"
#include "core/base/number.h"

#include <math.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>

enum { DEFAULT_SECONDS = 60, MAX_SECONDS = 365 * 24 * 3600, PROGRESS_MS = 100 };

/* A class multiplies each drawing, so a follower draws less often and waits longer for a result. */
enum { FOLLOWER_PROGRESS_MS = 500, FOLLOWER_HOLD_MS = 100 };

#define JOB_KIND(id, name) [id] = &name##_job,
static const job_kind *const job_kinds[JOB_COUNT] = {EACH_JOB(JOB_KIND)};

static bool is_capped(const launch_options *options)
{
    return options->restricted || options->follow != NULL;
}

static work_limits limits_of(const launch_options *options)
{
    const work_limits limits = {options->threads, options->memory_limit,
                                options->time_limit > 0 ? options->time_limit : DEFAULT_SECONDS};
    return is_capped(options) ? limits_for_guest(limits) : limits;
}

static fcidc_status apply_problem(app_state *state, const launch_options *options,
                                  fcidc_error *error)
{
    state->alphabet = options->alphabet != NULL ? options->alphabet->kind : FCIDC_BINARY;
    state->metric = options->metric != NULL ? options->metric->kind : FCIDC_INSDEL;
    state->k = options->k;
    state->t = options->recipe.t;
    state->construction = options->recipe.construction;
    state->r = options->recipe.fixed_length ? options->recipe.r : R_AUTO;
    state->rows = options->recipe.rows;
    state->candidates = options->recipe.candidates;
    state->seed = options->recipe.seed;
    state->at_least = options->at_least;
    TRY(settings_choose_function(state, options->function, error));
    if (state->function == FUNCTION_EXPRESSION && !state_is_long(state)) {
        /* A division by zero on the command line is a bad call, so find it now. */
        fcidc_function *function = NULL;
        TRY(fcidc_function_new_in(state_alphabet(state), state->expression, state->k, NULL,
                                  &function, error));
        fcidc_function_release(function);
    }
    state_problem_changed(state);
    return options->uniform_size > 0 ? user_data_use_uniform(state, options->uniform_size,
                                                             options->uniform_distance, error)
                                     : FCIDC_OK;
}

static fcidc_status read_files(app *self, const launch_options *options, fcidc_error *error)
{
    const char *const paths[] = {[USER_DATA_FUNCTION] = options->function_file,
                                 [USER_DATA_CODE] = options->code_file,
                                 [USER_DATA_MATRIX] = options->matrix_file};
    for (user_data_kind kind = 0; kind < COUNT_OF(paths); kind++) {
        if (paths[kind] == NULL) {
            continue;
        }
        if (self->restricted) {
            return FAIL(error, FCIDC_BAD_INPUT, "--restricted reads no files");
        }
        read_notes notes = {""};
        const read_options reading = {.decimal_length = options->decimal_length,
                                      .r_given = options->recipe.fixed_length,
                                      .r = options->recipe.r,
                                      .control = self->launch_control,
                                      .notes = &notes,
                                      .one_based = options->one_based,
                                      .list = options->list,
                                      .columns = options->columns,
                                      .alphabet = options->alphabet,
                                      .metric = options->metric_given ? options->metric : NULL,
                                      .rule_k = self->state.k};
        references loaded = {0};
        TRY(user_data_read(kind, (read_source){.name = paths[kind]}, &reading, &loaded, error));
        app_protect(self, paths[kind], false);
        user_data_take(&self->state, &loaded);
        references_release(&loaded);
        if (options->k_given && self->state.k != options->k) {
            return FAIL(error, FCIDC_BAD_INPUT, "-k %u conflicts with %s, which has k = %u",
                        options->k, paths[kind], self->state.k);
        }
        if (options->alphabet != NULL && options->alphabet->kind != self->state.alphabet) {
            return FAIL(error, FCIDC_BAD_INPUT, "--alphabet conflicts with %s, which is %s",
                        paths[kind], app_alphabet(self)->name);
        }
        if (notes.text[0] != '\0') {
            app_tell(self, "%s: %s", paths[kind], notes.text);
        }
    }
    return FCIDC_OK;
}

static fcidc_status register_commands(app *self, fcidc_error *error)
{
    TRY(command_register(self, general_commands, error));
    TRY(command_register(self, file_commands, error));

    for (unsigned scope = 0; scope < SCOPE_COUNT; scope++) {
        TRY(command_register(self, self->front.controls(scope)->commands, error));
    }
    return command_register(self, lesson_step_commands, error);
}

static fcidc_status open_class(app *self, const launch_options *options, fcidc_error *error)
{
    if (options->follow == NULL) {
        return options->present != NULL ? presenter_open(self, options->present, error) : FCIDC_OK;
    }
    const launch_options guest = {.alphabet = options->alphabet,
                                  .function = options->function,
                                  .k = options->k,
                                  .recipe = options->recipe,
                                  .restricted = true};

    TRY(app_new(&guest, (front_end){.controls = self->front.controls}, &self->class.screenless,
                error));
    return follower_open(self, options->follow, error);
}

static fcidc_status launch(app *self, const launch_options *options, fcidc_error *error)
{
    TRY(theme_find(options->theme, &self->colours, error));
    TRY(jobs_open(&self->jobs, job_kinds, error));
    TRY(register_commands(self, error));
    TRY(apply_problem(&self->state, options, error));
    TRY(read_files(self, options, error));
    if (self->state.construction >= BUILT_IN_CONSTRUCTIONS) {
        self->state.pane = self->state.construction == USER_CODE ? PANE_MATRIX : PANE_BUILD;
    }
    trail_restart(&self->way_back, &self->state);
    self->overlay = options->welcome ? SCOPE_WELCOME : 0;
    TRY(open_class(self, options, error));
    if (options->script != NULL) {
        TRY(script_open(self, options->script, RUN_AT_LAUNCH, error));
    }
    TRY(options->lesson != NULL ? lesson_open_named(self, options->lesson, error) : FCIDC_OK);
    if (self->lesson.source != NULL) {
        self->runner.mode = RUN_AT_LAUNCH; /* a first step that fails ends the program */
    }
    return FCIDC_OK;
}

fcidc_status app_new(const launch_options *options, front_end front, app **created,
                     fcidc_error *error)
{
    app *const self = calloc(1, sizeof *self);
    if (self == NULL) {
        return FAIL_MEMORY(error);
    }
    self->front = front;
    self->view.page = 1;
    self->restricted = options->restricted;
    self->max_time_limit = is_capped(options) ? GUEST_SECONDS : MAX_SECONDS;
    self->jobs.limits = limits_of(options);
    self->past.shallow = options->restricted;
    state_reset(&self->state);
    runner_clear(&self->runner);
    self->lesson_faults = options->lesson_faults;
    self->launch_control = options->control;
    const fcidc_status status = launch(self, options, error);
    self->launch_control = NULL;
    self->lesson_faults = NULL;
    if (status != FCIDC_OK) {
        app_free(self);
        return status;
    }
    *created = self;
    return FCIDC_OK;
}

void app_free(app *self)
{
    if (self == NULL) {
        return;
    }
    presenter_close(self);
    follower_close(self);
    app_free(self->class.screenless);
    jobs_close(&self->jobs);
    runner_clear(&self->runner);
    lesson_clear(&self->lesson);
    recording_stop(&self->recorded);
    tallies_free(&self->class.tallies);
    history_clear(&self->past);
    prompt_clear(&self->line);
    references_release(&self->file.problem.refs);
    references_release(&self->state.user_data);
    recovered_list_clear(&self->recovered);
    string_list_free(&self->inputs);
    string_list_free(&self->not_states);
    free(self);
}

static bool advance_input(app *self)
{
    if (!self->class.following || !input_is_pending(&self->input)) {
        return input_advance(self);
    }
    app_state before;
    memcpy(&before, &self->state, sizeof before);
    const bool handled = input_advance(self);
    follower_notice_input(self, &before);
    return handled;
}

/* A notice is about the screen that it was given on, so it goes when the teacher changes that. */
static void advance_follower(app *self)
{
    const class_state *const class = &self->class;
    if (class->follower == NULL || self->notice.text[0] == '\0') {
        follower_advance(self);
        return;
    }
    const teacher_status teacher = class->teacher;
    app_state state;
    class_step step;
    char notice[sizeof self->notice.text];
    memcpy(&state, &self->state, sizeof state);
    memcpy(&step, &class->step, sizeof step);
    memcpy(notice, self->notice.text, sizeof notice);
    follower_advance(self);
    const bool changed = teacher != class->teacher ||
                         !same_bytes(&step, &class->step, sizeof step) ||
                         !same_bytes(&state, &self->state, sizeof state);
    if (changed && strcmp(notice, self->notice.text) == 0) {
        self->notice.text[0] = '\0';
    }
}

void app_advance(app *self)
{
    advance_follower(self);
    do {
        runner_sync_jobs(self);
        runner_advance(self);
        if (!runner_is_busy(&self->runner)) {
            trail_follow(&self->way_back, &self->state);
        }
    } while (advance_input(self));
    const bool idle = self->input.deferred[0] == '\0' && !runner_is_busy(&self->runner);
    if (idle) {
        self->jobs.awaited = 0;
    }
    jobs_sync(self);
    /* A student who watches the teacher solve an exercise has not solved it. */
    if (idle && !self->class.following) {
        exercise_watch(self);
        follower_notice_solution(self);
    }
    if (idle) {
        follower_notice_work(self);
    }
    presenter_advance(self);
}

static bool has_input(const app *self)
{
    return input_is_pending(&self->input) || runner_is_busy(&self->runner);
}

void app_wake_descriptors(const app *self, int descriptors[APP_WAKE_DESCRIPTORS])
{
    _Static_assert(APP_WAKE_DESCRIPTORS == 1 + FOLLOWER_DESCRIPTORS, "the jobs', then the class's");
    descriptors[0] = self->jobs.wake[0];
    follower_descriptors(self, descriptors + 1);
}

static bool is_working(const app *self)
{
    return jobs_first_running(self) != JOB_COUNT || follower_is_joining(self);
}

bool app_wait(app *self, bool for_jobs, const fcidc_control *control)
{
    self->playing = false;
    for (app_advance(self); has_input(self) || (for_jobs && is_working(self)); app_advance(self)) {
        if (!control_keep_going(control, "running the lesson", 0, 0)) {
            return false;
        }
        struct pollfd wake = {.fd = self->jobs.wake[0], .events = POLLIN};
        poll(&wake, 1, is_working(self) ? PROGRESS_MS : 0);
    }
    return true;
}

void app_settle(app *self)
{
    app_wait(self, true, NULL);
}

/* Runs the queued script, and then waits for its code. */
static fcidc_status await_code(app *self, const fcidc_control *control, fcidc_error *error)
{
    const double deadline = control_clock() + GUEST_SECONDS;
    for (;;) {
        app_advance(self);
        if (self->runner.fatal.status != FCIDC_OK) {
            return FAIL(error, self->runner.fatal.status, "%s", self->runner.fatal.message);
        }
        if (!runner_is_busy(&self->runner)) {
            self->state.sheet.answers = ANSWERS_SHOWN; /* a hidden sheet gives no code */
            self->waiting = false;
            jobs_sync(self);
            const fcidc_status status = job_require(self, JOB_CODE, error);
            if (!self->waiting) {
                return status;
            }
        }
        TRY(control_check(control, "running the state", 0, 0, error));
        if (control_clock() > deadline) {
            return FAIL(error, FCIDC_PAST_LIMIT, "the state takes more than a guest's %d s",
                        GUEST_SECONDS);
        }
        poll(&(struct pollfd){.fd = self->jobs.wake[0], .events = POLLIN}, 1, PROGRESS_MS / 5);
    }
}

fcidc_status app_code_of_work(front_end front, const char *name, const char *text,
                              const read_options *reading, fcidc_code **code, unsigned *t,
                              fcidc_error *error)
{
    const launch_options guest = {.function = "runs", .k = 1, .recipe.t = 1, .restricted = true};

    app *self = NULL;
    TRY(app_new(&guest, (front_end){.controls = front.controls}, &self, error));
    state_reset(&self->state);
    fcidc_status status = script_open_work(self, name, text, RUN_AT_LAUNCH, reading->notes, error);
    if (status == FCIDC_OK) {
        status = await_code(self, reading->control, error);
    }
    if (status == FCIDC_OK) {
        *code = fcidc_code_retain(((const references *)job_finished(self, JOB_CODE))->code);
        *t = self->state.t;
        /* Valid words need not be the student's own, nor for the problem that was set. */
        read_note(
            reading->notes, "the state has construction %s, function %.100s, k = %u and t = %u%s",
            construction_choice(self->state.construction)->name,
            current_function(self) != NULL ? fcidc_function_name(current_function(self)) : "none",
            self->state.k, *t, fcidc_code_missing(*code) > 0 ? "; its code is partial" : "");
    }
    app_free(self);
    return status;
}

int app_timeout(const app *self)
{
    const bool working = jobs_first_running(self) != JOB_COUNT;
    double due = follower_due(self);
    if (has_input(self)) {
        return working ? PROGRESS_MS / 5 : 0;
    }
    if (working) {
        due = fmin(due, control_clock() +
                            (self->class.following ? FOLLOWER_PROGRESS_MS : PROGRESS_MS) / 1000.0);
    }
    return control_timeout(self->playing && !jobs_changing_state(self) ? fmin(due, self->next_tick)
                                                                       : due);
}

int app_drawing_delay(const app *self, double since)
{
    const double waited = control_clock() - since;
    if (self->class.following) {
        /* A heatmap's first sample is drawn at once, though its job goes on. */
        const unsigned ignored =
            GRADUAL_JOBS | (job_result(self, JOB_HEAT) != NULL ? BIT(JOB_HEAT) : 0);
        const bool soon = jobs_last_start(self, ignored) >= since || follower_is_joining(self);
        return soon ? (int)MAX_OF(FOLLOWER_HOLD_MS - 1000 * waited, 0) : 0;
    }
    /* A script passes through states that nobody asked to see. */
    const bool soon = (runner_is_busy(&self->runner) && waited < 0.15) ||
                      (jobs_last_start(self, GRADUAL_JOBS) >= since && waited < 0.006);
    return soon ? 1 : 0;
}
