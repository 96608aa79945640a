#include "app/class/presenter.h"

#include "app/class/caption.h"
#include "app/class/server.h"
#include "app/class/tally.h"

#include <string.h>

fcidc_status presenter_open(app *self, const char *path, fcidc_error *error)
{
    return server_open(path, self->jobs.wake[1], &self->class.server, error);
}

void presenter_close(app *self)
{
    if (self->class.server != NULL) {
        server_close(self->class.server);
    }
    self->class.server = NULL;
}

static void update_step(class_state *class, const lesson_state *lesson)
{
    class_step step;
    caption_describe(lesson, &step);
    if (step.kind == STEP_REVEALED && class->step.kind == STEP_REVEALED &&
        class->step.id == step.id) {
        step.tally = class->step.tally; /* later answers do not count */
    } else if (step.kind == STEP_REVEALED) {
        buffer answers = {0};
        server_answers(class->server, step.id, &answers);
        const bool counted =
            !answers.failed && tally_count(answers.data, answers.size / sizeof(answer_text), &step);
        buffer_free(&answers);
        if (!counted) {
            return; /* the question stays open until there is memory */
        }
    }
    memcpy(&class->step, &step, sizeof step);
}

/* A script passes through states that may give an answer away. Play never comes to rest. The
 * class keeps its screens while a teacher who was cut off chooses what to resume. */
static bool is_at_rest(const app *self)
{
    return !runner_is_busy(&self->runner) && self->overlay != SCOPE_RECOVERED &&
           (self->state.build.goal.kind == GOAL_NONE || self->playing);
}

void presenter_advance(app *self)
{
    class_state *const class = &self->class;
    if (class->server == NULL) {
        return;
    }
    if (is_at_rest(self)) {
        update_step(class, &self->lesson);
    }
    class->count = server_report(class->server, class->step.id, &class->trouble);
}

void presenter_publish(app *self)
{
    if (self->class.server != NULL && is_at_rest(self)) {
        server_publish(self->class.server, &self->state, &self->class.step);
    }
}
