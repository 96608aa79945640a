#include "app/class/follower.h"

#include "app/class/class_step.h"
#include "app/class/client.h"
#include "app/class/holding.h"
#include "app/class/offer.h"
#include "app/class/older.h"
#include "app/jobs/scheduler.h"
#include "app/script/command.h"
#include "app/script/runner.h"
#include "app/script/script.h"
#include "app/views/pair.h"
#include "core/base/control.h"
#include "core/base/number.h"

#include <math.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

/* The replica runs the presenter's scripts in a second explorer, which is a guest and has no
 * screen. The student's own explorer copies only the finished state, so it shows none of the states
 * on the way, and keeps its undo history and every result that still holds. */

enum { REPLICA_CHECKPOINTS = 6 };

typedef struct {
    app_state state;
    size_t next; /* the statement that runs from it */
} checkpoint;

/* It starts as zeros, but for the explorer. */
typedef struct {
    app *explorer;
    script *source;
    size_t next;
    bool running;
    /* States from which a later script can go on if it begins with the same statements, as it
     * mostly does. The first is the state after the `data` message. Each later one follows a
     * statement that had to wait for a job. */
    checkpoint checkpoints[REPLICA_CHECKPOINTS];
    size_t checkpoint_count;
} replica;

static const char script_name[] = "the teacher's state";

static void keep_checkpoints(replica *self, size_t count)
{
    while (self->checkpoint_count > count) {
        references_release(&self->checkpoints[--self->checkpoint_count].state.user_data);
    }
}

static void add_checkpoint(replica *self)
{
    keep_checkpoints(self, REPLICA_CHECKPOINTS - 1);
    checkpoint *const point = &self->checkpoints[self->checkpoint_count++];
    references_assign(&point->state, &self->explorer->state, sizeof point->state);
    point->next = self->next;
}

static void replica_clear(replica *self)
{
    keep_checkpoints(self, 0);
    script_free(self->source);
    self->source = NULL;
    self->next = 0;
    self->running = false;
}

static fcidc_status run_statement(app *explorer, const statement *call, fcidc_error *error)
{
    explorer->waiting = false;
    const fcidc_status status = command_run(explorer, call, FROM_SCRIPT, error);
    history_clear(&explorer->past);
    return status;
}

/* Runs a `data` message, on which the later states build. */
static fcidc_status replica_load(replica *self, const char *text, size_t size, fcidc_error *error)
{
    replica_clear(self);
    script *data = NULL;
    TRY(script_parse(script_name, text, size, &data, error));
    runner_clear(&self->explorer->runner);
    state_reset(&self->explorer->state);
    fcidc_status status = FCIDC_OK;
    for (size_t i = 0; i < data->count && status == FCIDC_OK; i++) {
        status = run_statement(self->explorer, &data->statements[i], error);
    }
    script_free(data);
    if (status == FCIDC_OK) {
        add_checkpoint(self);
    }
    return status;
}

/* A statement's `storage` begins with the text of its whole line. */
static bool same_statement(const statement *a, const statement *b)
{
    return strcmp(a->storage, b->storage) == 0 &&
           strcmp(a->block != NULL ? a->block : "", b->block != NULL ? b->block : "") == 0;
}

static size_t common_prefix(const script *a, const script *b)
{
    size_t count = 0;
    while (a != NULL && count < MIN_OF(a->count, b->count) &&
           same_statement(&a->statements[count], &b->statements[count])) {
        count++;
    }
    return count;
}

/* Starts on a `state` message, and abandons any that is still running. */
static fcidc_status replica_start(replica *self, const char *text, size_t size, fcidc_error *error)
{
    if (self->checkpoint_count == 0) {
        return FAIL(error, FCIDC_BAD_INPUT, "the teacher's tables have not been loaded");
    }
    script *fresh = NULL;
    TRY(script_parse(script_name, text, size, &fresh, error));
    const size_t shared = common_prefix(self->source, fresh);
    while (self->checkpoints[self->checkpoint_count - 1].next > shared) {
        keep_checkpoints(self, self->checkpoint_count - 1);
    }
    const checkpoint *const point = &self->checkpoints[self->checkpoint_count - 1];
    runner_clear(&self->explorer->runner);
    references_assign(&self->explorer->state, &point->state, sizeof point->state);
    self->explorer->jobs.awaited = 0;
    jobs_retry(self->explorer);
    script_free(self->source);
    self->source = fresh;
    self->next = point->next;
    self->running = true;
    return FCIDC_OK;
}

/* Runs the teacher's script as far as it can without waiting, or until it fails. Unlike a script's
 * runner, this starts no job between statements. So only a statement that asks for a result
 * computes, and the jobs never see the defaults that the script begins with. */
static fcidc_status replica_advance(replica *self, fcidc_error *error)
{
    app *const explorer = self->explorer;
    while (self->running) {
        /* A command may have queued further commands (runner_perform), which must run first. */
        if (runner_is_busy(&explorer->runner)) {
            jobs_sync(explorer);
            runner_advance(explorer);
        }
        if (runner_is_busy(&explorer->runner)) {
            break;
        }
        if (self->next == self->source->count) {
            self->running = false;
            break;
        }
        const fcidc_status status =
            run_statement(explorer, &self->source->statements[self->next], error);
        if (explorer->waiting) {
            break;
        }
        if (status != FCIDC_OK) {
            self->running = false;
            return status;
        }
        self->next++;
        if (explorer->jobs.awaited != 0 && !runner_is_busy(&explorer->runner)) {
            add_checkpoint(self);
        }
        explorer->jobs.awaited = 0;
    }
    return FCIDC_OK;
}

/* A follower that only prints its screen as text waits this long for the teacher's first state. */
static const double first_state_seconds = 10;
/* If the teacher's state takes longer than this to compute, the screen says that it is coming. */
static const double behind_seconds = 0.5;

/* The text of the latest message of a kind. */
typedef struct {
    buffer text;
    bool is_new;
} latest;

typedef struct follower {
    client connection;
    replica copy;
    double started, behind_at;
    bool has_shown;
    latest data, state, held;
    bool resuming; /* the replica is running the held work, and not the teacher's state */
    holding requests;
    class_step next_step; /* it waits for its state */
    class_step step;      /* that of the latest state */
    fcidc_error failure;  /* why that state could not be shown */

    uint64_t answered_id;
    answer_text answer;
    bool answer_is_sent; /* on this connection */
    app_state work;
    /* The `restarts` given to the teacher's states. It exceeds that of the student's earlier
     * states, so that undo counts work begun after rejoining as a separate piece. */
    unsigned restarts;
} follower;

fcidc_status follower_open(app *self, const char *path, fcidc_error *error)
{
    follower *const fresh = calloc(1, sizeof *fresh);
    if (fresh == NULL) {
        return FAIL_MEMORY(error);
    }
    fresh->copy.explorer = self->class.screenless;
    fresh->started = control_clock();
    self->class.follower = fresh;
    self->class.following = true;
    return client_open(&fresh->connection, path, error);
}

void follower_close(app *self)
{
    follower *const gone = self->class.follower;
    if (gone == NULL) {
        return;
    }
    holding_advance(&gone->requests, self, &gone->connection, true);
    holding_clear(&gone->requests);
    buffer_free(&gone->held.text);
    client_close(&gone->connection);
    replica_clear(&gone->copy);
    buffer_free(&gone->data.text);
    buffer_free(&gone->state.text);
    references_release(&gone->work.user_data);
    free(gone);
}

static fcidc_status keep_latest(latest *slot, const class_message *message, fcidc_error *error)
{
    buffer_free(&slot->text);
    buffer_append(&slot->text, message->text, message->size);
    slot->is_new = !slot->text.failed;
    return slot->is_new ? FCIDC_OK : FAIL_MEMORY(error);
}

static fcidc_status take(app *self, const class_message *message, fcidc_error *error)
{
    follower *const own = self->class.follower;
    if (message->kind == MESSAGE_STEP) {
        const bool known =
            step_parse(message->text, message->size, &own->next_step, NULL) == FCIDC_OK;
        if (!known) {
            own->next_step = (class_step){.kind = STEP_CAPTION,
                                          .number = 1,
                                          .count = 1,
                                          .title = "Upgrade",
                                          .caption = "Your fcidc is too old for this step of the "
                                                     "teacher's. Please upgrade fcidc."};
        }
        return FCIDC_OK;
    }
    if (message->kind != MESSAGE_STATE) {
        const bool is_work =
            message->kind == MESSAGE_HELD && own->requests.awaited == MESSAGE_RESUME;
        holding_take(&own->requests, self, &own->connection, message);
        if (is_work && message->size == 0) {
            app_tell(self, "That code is yours again, but no work was held under it.");
        }
        if (message->kind != MESSAGE_DATA) {
            return is_work && message->size > 0 ? keep_latest(&own->held, message, error)
                                                : FCIDC_OK;
        }
    }
    if (message->kind == MESSAGE_DATA) {
        buffer_free(&own->state.text); /* it was for other data */
        own->state.is_new = false;
        return keep_latest(&own->data, message, error);
    }
    if (message->size == strlen(OLDER_UPGRADE_STATE) &&
        memcmp(message->text, OLDER_UPGRADE_STATE, message->size) == 0) {
        return FCIDC_OK; /* it was sent before the presenter had read this follower's `join` */
    }
    own->step = own->next_step;
    return keep_latest(&own->state, message, error);
}

static void show_step(app *self)
{
    const follower *const own = self->class.follower;
    self->class.step = own->step;
    caption_show(&own->step, &self->lesson);
    if (own->step.kind == STEP_EXERCISE && own->answered_id == own->step.id) {
        self->lesson.exercise = EXERCISE_SOLVED;
    }
}

static void receive(app *self)
{
    class_state *const class = &self->class;
    follower *const own = class->follower;
    client_receive(&own->connection);
    bool has_come = false;
    for (class_message message; client_next(&own->connection, &message);) {
        take(self, &message, &own->failure);
        class->teacher = TEACHER_CONNECTED;
        has_come = true;
    }
    if (own->connection.descriptor < 0) {
        class->teacher = class->teacher == TEACHER_AWAITED ? TEACHER_AWAITED : TEACHER_GONE;
        own->answer_is_sent = false;
    }
    /* A student who stepped out to work on a task still gets its hint and its solution. */
    if (has_come && !class->following && lesson_is_from_class(&self->lesson) &&
        own->step.id == class->step.id && own->step.kind != STEP_SOLVED) {
        show_step(self);
    }
}

static void show_state(app *self)
{
    app_state *const fresh = &self->class.follower->copy.explorer->state;
    const fcidc_position here = self->state.build.position;
    const fcidc_position there = fresh->build.position;
    /* The replica does not run the greedy to its last position. The student's own run does that,
     * since it is usually close to it already. */
    if (fresh->build.goal.kind == GOAL_POSITION) {
        fresh->build.begun = self->state.build.begun;
        if (here.r == there.r && here.row == there.row && here.tried == there.tried) {
            fresh->build.goal = self->state.build.goal;
        }
    }
    fresh->restarts = self->class.follower->restarts;
    state_mark_saved(fresh); /* the teacher's work is not the student's to lose */
    references_assign(&self->state, fresh, sizeof self->state);
    trail_restart(&self->way_back, &self->state);
    show_step(self);
    self->class.follower->has_shown = true;
}

static fcidc_status load_data(follower *own, fcidc_error *error)
{
    if (own->data.is_new) {
        const fcidc_status status =
            replica_load(&own->copy, own->data.text.data, own->data.text.size, error);
        buffer_free(&own->data.text);
        own->data.is_new = false;
        own->state.is_new &= status == FCIDC_OK;
        return status;
    }
    return FCIDC_OK;
}

/* Whoever had the code wrote the held work, so it runs in the replica, which can reach no file. */
static fcidc_status resume_work(app *self, fcidc_error *error)
{
    follower *const own = self->class.follower;
    if (own->held.is_new) {
        own->held.is_new = false;
        own->resuming = true;
        TRY(load_data(own, error));
        own->state.is_new = own->state.text.size > 0;
        TRY(replica_start(&own->copy, own->held.text.data, own->held.text.size, error));
    }
    TRY(replica_advance(&own->copy, error));
    if (own->copy.running) {
        return FCIDC_OK;
    }
    own->resuming = false;
    runner_abandon(self);
    references_assign(&own->work, &own->copy.explorer->state, sizeof own->work);
    own->restarts = own->work.restarts = MAX_OF(own->restarts, self->state.restarts) + 1;
    self->class.has_work = true;
    TRY(follower_return_to_work(self, error));
    app_tell(self, "Your work is back.");
    return FCIDC_OK;
}

/* Whether the teacher's state has a command, a setting or a value that this release lacks. */
static bool is_newer(const replica *self)
{
    for (size_t i = 0; self->source != NULL && i < self->source->count; i++) {
        const statement *const call = &self->source->statements[i];
        if (command_named(self->explorer, call->words[0]) == NULL ||
            (statement_is(call, "set") && call->count > 2 &&
             setting_check(call->words[1], call->rests[2], NULL) != FCIDC_OK)) {
            return true;
        }
    }
    return false;
}

static fcidc_status catch_up(app *self, fcidc_error *error)
{
    follower *const own = self->class.follower;
    TRY(load_data(own, error));
    if (own->state.is_new) {
        own->behind_at = own->copy.running ? own->behind_at : control_clock() + behind_seconds;
        own->failure.status = FCIDC_OK;
        own->state.is_new = own->copy.running = false;
        TRY(replica_start(&own->copy, own->state.text.data, own->state.text.size, error));
    }
    if (own->copy.running) {
        TRY(replica_advance(&own->copy, error));
        if (!own->copy.running) {
            show_state(self);
        }
    }
    return FCIDC_OK;
}

/* A presenter that starts again is told the answer again. */
static void send_answer(app *self)
{
    class_state *const class = &self->class;
    follower *const own = class->follower;
    if (!own->answer_is_sent && own->answer.text[0] != '\0' &&
        class->teacher == TEACHER_CONNECTED) {
        client_answer(&own->connection, own->answered_id, own->answer.text);
        own->answer_is_sent = own->connection.descriptor >= 0;
    }
    class->answer = own->answered_id == class->step.id ? own->answer : (answer_text){""};
}

static void give_answer(app *self, const char *answer)
{
    follower *const own = self->class.follower;
    own->answered_id = self->class.step.id;
    snprintf(own->answer.text, sizeof own->answer.text, "%s", answer);
    own->answer_is_sent = false;
    send_answer(self);
}

static class_news news_of(const class_state *class)
{
    const follower *const own = class->follower;
    const step_kind kind = own->step.kind;
    if (own->step.id != class->step.id && (kind == STEP_QUESTION || kind == STEP_EXERCISE)) {
        return NEWS_TASK;
    }
    if (!own->has_shown) {
        return NEWS_BEGUN;
    }
    return kind == STEP_SOLVED && (own->step.id != class->step.id || class->step.kind != kind)
               ? NEWS_SOLUTION
               : NEWS_NONE;
}

static bool is_computing(const class_state *class)
{
    return (class->following || class->follower->resuming) && class->follower->copy.running;
}

void follower_advance(app *self)
{
    class_state *const class = &self->class;
    follower *const own = class->follower;
    if (own == NULL) {
        return;
    }
    receive(self);
    fcidc_error cause;
    if ((own->held.is_new || own->resuming) && resume_work(self, &cause) != FCIDC_OK) {
        own->resuming = own->copy.running = false;
        app_tell(self, "Your work could not be brought back: %s", cause.message);
    }
    if (class->following && !own->resuming && catch_up(self, &cause) != FCIDC_OK) {
        error_set(&own->failure, FCIDC_BAD_INPUT, "cannot show the teacher's screen: %s",
                  is_newer(&own->copy) ? "please upgrade fcidc" : cause.message);
    }
    send_answer(self);
    holding_advance(&own->requests, self, &own->connection, false);
    class->news = news_of(class);
    class->behind = is_computing(class) && control_clock() >= own->behind_at;
    class->trouble = own->connection.trouble.status != FCIDC_OK || !class->following
                         ? own->connection.trouble
                         : own->failure;
}

void follower_notice_input(app *self, const app_state *before)
{
    const bool will_change = self->playing || runner_is_busy(&self->runner) ||
                             self->input.deferred[0] != '\0' || self->file.action == FILE_LOAD;
    if (will_change || !same_bytes(before, &self->state, sizeof *before)) {
        self->class.following = false;
    }
}

void follower_notice_solution(app *self)
{
    if (lesson_is_from_class(&self->lesson) && self->lesson.exercise == EXERCISE_SOLVED &&
        self->class.follower->answered_id != self->class.step.id) {
        give_answer(self, "solved");
    }
}

void follower_notice_work(app *self)
{
    follower *const own = self->class.follower;
    if (own == NULL) {
        return;
    }
    if (!self->class.following && !own->resuming) {
        holding_note_work(&own->requests, &self->state);
    }
    holding_advance(&own->requests, self, &own->connection, false);
}

fcidc_status follower_resume(app *self, const char *code, fcidc_error *error)
{
    return holding_request(&self->class.follower->requests, self, MESSAGE_RESUME, code, error);
}

/* Whether the state needs a table that did not come from the teacher. */
static bool has_own_table(const follower *own, const app_state *state)
{
    const references *const given = &own->copy.checkpoints[0].state.user_data;
    const references *const used = &state->user_data;
    return (state->function == FUNCTION_TABLE && used->function != given->function) ||
           (state->construction == USER_MATRIX && used->matrix != given->matrix) ||
           ((state->function == FUNCTION_OF_CODE || state->construction == USER_CODE) &&
            used->code != given->code);
}

fcidc_status follower_offer(app *self, fcidc_error *error)
{
    follower *const own = self->class.follower;
    app_state offered = self->state;
    if (has_own_table(own, &offered)) {
        return FAIL(error, FCIDC_BAD_INPUT, "an offer cannot carry a table or matrix of your own");
    }
    /* Picks and long messages are not sent, so the words that they led to are. */
    if (!offered.pair.has_words && !state_is_by_hand(&offered) &&
        (state_code_source(&offered) != CODE_FINISHED || state_is_long(&offered))) {
        pair_view pair;
        TRY(pair_describe(self, &pair, error));
        state_select_pair(&offered, pair.words, pair.needed, pair.is_long);
    }
    memory_text out;
    TRY(memory_text_open(&out, error));
    offer_write(&offered, out.stream);
    TRY(memory_text_close(&out, FCIDC_OK, error));
    const fcidc_status status =
        holding_request(&own->requests, self, MESSAGE_OFFER, out.text, error);
    free(out.text);
    return status;
}

/* Keeps the student's state for `my-work`. A state without unsaved work does not replace one that
 * has some. Whatever is replaced can still be reached by undo. */
static fcidc_status keep_work(app *self, fcidc_error *error)
{
    app_state *const kept = &self->class.follower->work;
    runner_abandon(self);
    self->playing = false;
    if (state_is_unsaved(&self->state) || !state_is_unsaved(kept)) {
        references_assign(kept, &self->state, sizeof *kept);
    }
    self->class.has_work = true;
    return history_push(&self->past, kept, error);
}

fcidc_status follower_rejoin(app *self, fcidc_error *error)
{
    follower *const own = self->class.follower;
    if (!self->class.following) {
        TRY(keep_work(self, error));
        own->restarts = MAX_OF(own->restarts, self->state.restarts) + 1;
        own->state.is_new = own->state.text.size > 0;
    } else if (self->class.teacher == TEACHER_CONNECTED && self->overlay == 0) {
        app_tell(self, "You are with the teacher, who takes the next step.");
    }
    self->overlay = 0;
    self->class.following = true;
    follower_advance(self);
    return FCIDC_OK;
}

fcidc_status follower_return_to_work(app *self, fcidc_error *error)
{
    if (!self->class.has_work) {
        return FAIL(error, FCIDC_BAD_INPUT, "nothing is kept yet: any key steps out to explore");
    }
    if (!self->class.following) {
        TRY(app_remember(self, error));
    }
    references_assign(&self->state, &self->class.follower->work, sizeof self->state);
    self->overlay = 0;
    self->class.following = false;
    /* The caption would not be true of another state, but a task is still to be done. */
    self->lesson.shown &=
        self->class.step.kind == STEP_QUESTION || self->class.step.kind == STEP_EXERCISE;
    return FCIDC_OK;
}

fcidc_status follower_answer(app *self, const char *answer, fcidc_error *error)
{
    follower *const own = self->class.follower;
    if (self->class.step.kind != STEP_QUESTION) {
        return FAIL(error, FCIDC_BAD_INPUT, "no question is open");
    }
    if (own->step.id != self->class.step.id) {
        return FAIL(error, FCIDC_BAD_INPUT, "the teacher has moved on; J rejoins");
    }
    if (own->requests.joined && own->requests.awaited != MESSAGE_JOIN &&
        self->class.code.text[0] == '\0') {
        return FAIL(error, FCIDC_BAD_INPUT, "this login has no resume code, so it cannot answer");
    }
    TRY(protocol_check_answer(answer, error));
    give_answer(self, answer);
    return FCIDC_OK;
}

void follower_descriptors(const app *self, int descriptors[FOLLOWER_DESCRIPTORS])
{
    const follower *const own = self->class.follower;
    descriptors[0] = own != NULL ? own->connection.descriptor : -1;
    descriptors[1] =
        own != NULL && is_computing(&self->class) ? own->copy.explorer->jobs.wake[0] : -1;
}

double follower_due(const app *self)
{
    const follower *const own = self->class.follower;
    if (own == NULL) {
        return HUGE_VAL;
    }
    const double due = fmin(client_due(&own->connection), holding_due(&own->requests, self));
    return is_computing(&self->class) && !self->class.behind ? fmin(due, own->behind_at) : due;
}

bool follower_is_joining(const app *self)
{
    const follower *const own = self->class.follower;
    return own != NULL && self->class.following &&
           (own->copy.running || (own->connection.descriptor >= 0 && !own->has_shown &&
                                  own->failure.status == FCIDC_OK &&
                                  control_clock() < own->started + first_state_seconds));
}

#ifdef __GLIBC__
#include <malloc.h>
#endif

enum { NICENESS = 14 /* jobs run lower still */, MAPPED_BYTES = 32 << 10 };

void footprint_reduce(void)
{
    setpriority(PRIO_PROCESS, 0, MAX_OF(getpriority(PRIO_PROCESS, 0), NICENESS));
#ifdef SCHED_BATCH
    /* Linux may weigh niceness only within one login. With this, waking preempts no other. */
    sched_setscheduler(0, SCHED_BATCH, &(struct sched_param){0});
#endif
#ifdef __GLIBC__
    /* Large blocks then go back to the system when they are freed. */
    mallopt(M_MMAP_THRESHOLD, MAPPED_BYTES);
    mallopt(M_ARENA_MAX, 1); /* or each job's thread keeps free pages of its own */
#endif
}
