#include "app/class/presenter.h"

#include "app/class/class_step.h"
#include "app/class/offer.h"
#include "app/class/server.h"
#include "app/jobs/scheduler.h"
#include "app/launch.h"
#include "app/script/lesson.h"
#include "app/script/runner.h"
#include "app/script/tally.h"
#include "core/base/error.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

/* All of the teacher's own that is put aside while a student's offer is on the screen. */
typedef struct teacher_place {
    app_state state;
    history past;
    lesson_state lesson, interrupted;
    trail way_back;
    kept_file saved, resumed;
    work_limits limits;
    uint64_t max_time_limit;
    bool sheet_stopped, inserting;
} teacher_place;

#define EXCHANGE(type, a, b)                                                                       \
    do {                                                                                           \
        const type first = (a);                                                                    \
        (a) = (b);                                                                                 \
        (b) = first;                                                                               \
    } while (false)

static void exchange_place(app *self, teacher_place *place)
{
    runner_abandon(self);
    EXCHANGE(app_state, self->state, place->state);
    EXCHANGE(history, self->past, place->past);
    EXCHANGE(lesson_state, self->lesson, place->lesson);
    EXCHANGE(lesson_state, self->interrupted, place->interrupted);
    EXCHANGE(trail, self->way_back, place->way_back);
    EXCHANGE(kept_file, self->saved, place->saved);
    EXCHANGE(kept_file, self->resumed, place->resumed);
    EXCHANGE(work_limits, self->jobs.limits, place->limits);
    EXCHANGE(uint64_t, self->max_time_limit, place->max_time_limit);
    EXCHANGE(bool, self->input.sheet_stopped, place->sheet_stopped);
    EXCHANGE(bool, self->input.inserting, place->inserting);
    self->playing = false;
    self->overlay = 0;
    jobs_retry(self); /* what failed under the other limits may not under these */
}

static void free_place(teacher_place *place)
{
    references_release(&place->state.user_data);
    history_clear(&place->past);
    lesson_clear(&place->lesson);
    free(place);
}

fcidc_status presenter_open_offer(app *self, size_t number, fcidc_error *error)
{
    class_state *const class = &self->class;
    char *const text = server_offer(class->server, number);
    if (text == NULL) {
        return FAIL(error, FCIDC_BAD_INPUT, "there is no offer %zu; :offers lists them", number);
    }
    teacher_place *const place = calloc(1, sizeof *place);
    const app_state *const own = class->place != NULL ? &class->place->state : &self->state;
    const fcidc_status status = place != NULL
                                    ? offer_read(text, strlen(text), own, &place->state, error)
                                    : FAIL_MEMORY(error);
    free(text);
    if (status != FCIDC_OK) {
        if (place != NULL) {
            free_place(place);
        }
        return status;
    }
    /* The class goes back to the teacher's screen, if it had another offer. */
    presenter_close_offer(self);
    presenter_advance(self);
    presenter_publish(self);
    place->limits = limits_for_guest(self->jobs.limits);
    place->max_time_limit = GUEST_SECONDS;
    place->sheet_stopped = true;
    trail_restart(&place->way_back, &place->state);
    exchange_place(self, place);
    class->place = place;
    class->open_offer = number;
    return FCIDC_OK;
}

void presenter_close_offer(app *self)
{
    class_state *const class = &self->class;
    if (class->place != NULL) {
        exchange_place(self, class->place);
        free_place(class->place);
    }
    class->place = NULL;
    class->open_offer = 0;
    class->offer_is_shown = false;
}

fcidc_status presenter_open(app *self, const char *path, fcidc_error *error)
{
    return server_open(path, self->jobs.wake[1], &self->class.server, error);
}

void presenter_close(app *self)
{
    presenter_close_offer(self);
    buffer_free(&self->class.offers);
    if (self->class.server != NULL) {
        server_close(self->class.server);
    }
    self->class.server = NULL;
}

/* NULL if memory runs out. */
static const question_tally *count_answers(class_state *class, const lesson_state *lesson,
                                           const class_step *step)
{
    question_tally fresh = {.id = step->id,
                            .closed = step->kind == STEP_REVEALED || step->kind == STEP_SOLVED};
    buffer answers = {0};
    fresh.gone = server_answers(class->server, step->id, &answers);
    const bool counted = !answers.failed && tally_count(lesson, answers.data,
                                                        answers.size / sizeof(answer_text), &fresh);
    buffer_free(&answers);
    return counted ? tally_keep(&class->tallies, &fresh) : NULL;
}

static void update_step(class_state *class, lesson_state *lesson)
{
    class_step step;
    caption_describe(lesson, &step);
    const question_tally *tally = tally_find(&class->tallies, step.id);
    const bool closed = tally != NULL && tally->closed;
    if (step.kind == STEP_QUESTION && closed) {
        lesson->asks = ASKS_WRONG; /* the class has seen the answer */
        caption_describe(lesson, &step);
    }
    if (step.kind > STEP_CAPTION && !closed &&
        (tally = count_answers(class, lesson, &step)) == NULL) {
        return; /* the step waits until there is memory */
    }
    if (step.kind == STEP_REVEALED) {
        tally_describe(tally, &step);
    } else if (step.kind == STEP_NONE && class->offer_is_shown) {
        step.kind = STEP_CAPTION;
        step.number = step.count = 1;
        snprintf(step.title, sizeof step.title, "An offer");
        snprintf(step.caption, sizeof step.caption, "The teacher is showing a student's work.");
    }
    memcpy(&class->step, &step, sizeof step);
}

/* Nothing is sent while a script runs, since its states may give an answer away, nor while the
 * greedy is on its way to a step, unless it is playing. Nor is the list of recovered visits sent,
 * so the class keeps its screens while a teacher who was cut off chooses what to resume. */
static bool is_ready_to_send(const app *self)
{
    return !runner_is_busy(&self->runner) && self->overlay != SCOPE_RECOVERED &&
           (self->class.open_offer == 0 || self->class.offer_is_shown) &&
           (self->state.build.goal.kind == GOAL_NONE || self->playing);
}

static int by_number(const void *first, const void *second)
{
    const offer_summary *const a = first;
    const offer_summary *const b = second;
    return (a->number > b->number) - (a->number < b->number);
}

void presenter_advance(app *self)
{
    class_state *const class = &self->class;
    if (class->server == NULL) {
        return;
    }
    if (is_ready_to_send(self)) {
        update_step(class, &self->lesson);
    }
    class->count = server_report(class->server, class->step.id, &class->trouble);
    const question_tally *const tally = tally_find(&class->tallies, class->step.id);
    class->count.answered = tally != NULL ? tally->total : class->count.answered;
    if (self->overlay == SCOPE_OFFERS || class->open_offer > 0) {
        buffer_free(&class->offers);
        server_offers(class->server, &class->offers);
        if (class->offers.size > 0) {
            qsort(class->offers.data, class->offers.size / sizeof(offer_summary),
                  sizeof(offer_summary), by_number);
        }
    }
}

void presenter_publish(app *self)
{
    if (self->class.server != NULL && is_ready_to_send(self)) {
        server_publish(self->class.server, &self->state, &self->class.step);
    }
}
