#include "app/class/holding.h"

#include "app/script/save.h"
#include "core/base/control.h"
#include "core/base/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The least seconds between two copies of the work. */
static const double work_interval = 0.5;

void holding_clear(holding *self)
{
    buffer_free(&self->queued);
    references_release(&self->work.user_data);
}

static void request(holding *self, client *connection, message_kind kind, const char *text,
                    size_t size)
{
    self->awaited = kind;
    client_send(connection, kind, text, size);
}

/* Tells the student why a request failed, but only once that the work is not held. */
static void refuse(app *explorer, message_kind asked, const char *cause, size_t size)
{
    class_state *const class = &explorer->class;
    const bool of_work = asked == MESSAGE_WORK || asked == MESSAGE_JOIN;
    fcidc_error error;
    error_set(&error, FCIDC_BAD_INPUT, "%s%.*s", of_work ? "your work is not held: " : "",
              (int)size, cause);
    if (!of_work || !class->work_refused) {
        app_complain(explorer, &error);
    }
    class->work_refused |= of_work;
}

void holding_take(holding *self, app *explorer, client *connection, const class_message *message)
{
    class_state *const class = &explorer->class;
    const message_kind asked = self->awaited;
    if (message->kind == MESSAGE_DATA) {
        if (!self->joined && protocol_invites_joining(message)) {
            self->joined = true;
            request(self, connection, MESSAGE_JOIN, self->code.text, strlen(self->code.text));
        }
        return;
    }
    if (message->kind == MESSAGE_CODE && message->size == 0) {
        class->code = self->code = message->code;
        app_tell(explorer, "Your code was resumed in another login, which now has your work.");
        return;
    }
    self->awaited = MESSAGE_HELLO;
    if (message->kind == MESSAGE_REFUSED) {
        refuse(explorer, asked, message->text, message->size);
    } else if (asked == MESSAGE_JOIN || asked == MESSAGE_RESUME) {
        const bool differs = strcmp(self->code.text, message->code.text) != 0;
        if (asked == MESSAGE_JOIN && differs && self->has_work && self->code.text[0] != '\0') {
            app_tell(explorer, "The teacher has started again, so your resume code is now %s.",
                     message->code.text);
        }
        class->code = self->code = asked == MESSAGE_JOIN ? message->code : self->resumed;
        class->work_refused = false;
        /* Work that has just come back must not be replaced by what was on the screen. */
        self->has_work &= asked == MESSAGE_JOIN || message->size == 0;
        self->work_is_new = self->has_work;
    } else if (asked == MESSAGE_WORK) {
        class->work_refused = false;
    } else if (asked == MESSAGE_OFFER) {
        app_tell(explorer, "The teacher has your offer. Another :offer replaces it.");
    }
}

void holding_note_work(holding *self, const app_state *state)
{
    if (!self->has_work || (!same_bytes(&self->work, state, sizeof *state) &&
                            (state_is_unsaved(state) || !state_is_unsaved(&self->work)))) {
        references_assign(&self->work, state, sizeof *state);
        self->has_work = self->work_is_new = true;
    }
}

static void send_work(holding *self, app *explorer, client *connection)
{
    char *text = NULL;
    fcidc_error error;
    self->work_is_new = false;
    self->next_work = control_clock() + work_interval;
    if (save_to_text(&self->work, NULL, &text, &error) == FCIDC_OK &&
        number_check("its size in bytes", strlen(text), 0, PROTOCOL_MAX_WORK, &error) == FCIDC_OK) {
        request(self, connection, MESSAGE_WORK, text, strlen(text));
    } else {
        refuse(explorer, MESSAGE_WORK, error.message, strlen(error.message));
    }
    free(text);
}

static bool has_work_to_send(const holding *self, const app *explorer)
{
    return self->work_is_new && explorer->class.code.text[0] != '\0';
}

void holding_advance(holding *self, app *explorer, client *connection, bool leaving)
{
    if (connection->descriptor < 0) {
        if (self->queued.size > 0 || self->awaited == MESSAGE_OFFER ||
            self->awaited == MESSAGE_RESUME) {
            app_tell(explorer, "The teacher left before replying. Try again when they are back.");
        }
        buffer_free(&self->queued);
        self->joined = false;
        self->awaited = MESSAGE_HELLO;
        explorer->class.code = (resume_code){""};
        return;
    }
    const bool idle = self->awaited == MESSAGE_HELLO;
    if (idle && !leaving && self->queued.size > 0) {
        request(self, connection, self->queued_kind, self->queued.data, self->queued.size);
        buffer_free(&self->queued);
    } else if (has_work_to_send(self, explorer) &&
               (leaving ? self->awaited != MESSAGE_RESUME
                        : idle && control_clock() >= self->next_work)) {
        send_work(self, explorer, connection);
    }
}

double holding_due(const holding *self, const app *explorer)
{
    return self->awaited == MESSAGE_HELLO && has_work_to_send(self, explorer) ? self->next_work
                                                                              : HUGE_VAL;
}

fcidc_status holding_request(holding *self, const app *explorer, message_kind kind,
                             const char *text, fcidc_error *error)
{
    resume_code code = self->resumed;
    if (kind == MESSAGE_RESUME) {
        TRY(protocol_read_code(text, strlen(text), &code, error));
        text = code.text;
    }
    if (!self->joined) {
        return FAIL(error, FCIDC_BAD_INPUT, "%s",
                    explorer->class.teacher == TEACHER_CONNECTED
                        ? "the teacher's fcidc is too old to hold work or take offers"
                        : "the teacher is not here; try again when they are");
    }
    if (self->queued.size > 0 || self->awaited == MESSAGE_RESUME) {
        return FAIL(error, FCIDC_BAD_INPUT, "the teacher has yet to reply; try again in a moment");
    }
    TRY(number_check("an offer's size in bytes", strlen(text), 1, PROTOCOL_MAX_WORK, error));
    buffer_free(&self->queued);
    buffer_append(&self->queued, text, strlen(text));
    self->queued_kind = kind;
    self->resumed = code;
    return self->queued.failed ? FAIL_MEMORY(error) : FCIDC_OK;
}
