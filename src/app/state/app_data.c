#include "app/state/app_data.h"

#include "io/write/output.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

unsigned app_scope(const app *self)
{
    return self->overlay != 0 ? self->overlay : self->state.pane;
}

void app_protect(app *self, const char *path, bool is_state)
{
    output_protect(&self->inputs, path);
    if (!is_state) {
        output_protect(&self->not_states, path);
    }
}

history *app_history(app *self)
{
    return self->runner.grouped ? &self->runner.inner : &self->past;
}

fcidc_status app_remember(app *self, fcidc_error *error)
{
    return history_push(app_history(self), &self->state, error);
}

const fcidc_alphabet *app_alphabet(const app *self)
{
    return state_alphabet(&self->state);
}

void app_tell(app *self, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(self->notice.text, sizeof self->notice.text, format, arguments);
    va_end(arguments);
    self->notice.is_error = false;
}

void app_complain(app *self, const fcidc_error *error)
{
    app_tell(self, "%s", error->message);
    self->notice.is_error = true;
}

void app_ask(app *self, const char *yes, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(self->asked.text, sizeof self->asked.text, format, arguments);
    va_end(arguments);
    snprintf(self->asked.yes, sizeof self->asked.yes, "%s", yes);
    self->asked.typed[0] = '\0';
}

wording wording_in(const fcidc_alphabet *alphabet, const char *text)
{
    wording result = {""};
    for (size_t used = 0; *text != '\0' && used < sizeof result.text;) {
        const size_t letters = strspn(text, "abcdefghijklmnopqrstuvwxyz");
        const bool is_unit = letters >= strlen("bit") && strncmp(text, "bits", letters) == 0;
        const size_t replaced = is_unit ? strlen("bit") : 0;
        const size_t length = letters > 0 ? letters : 1;
        used += (size_t)snprintf(result.text + used, sizeof result.text - used, "%s%.*s",
                                 is_unit ? alphabet->unit : "", (int)(length - replaced),
                                 text + replaced);
        text += length;
    }
    return result;
}

bool is_hidden(const app *self, unsigned topics)
{
    return lesson_is_asking(&self->lesson) && (self->lesson.hidden & topics) != 0;
}

fcidc_status refuse_if_hidden(const app *self, unsigned topics, fcidc_error *error)
{
    return is_hidden(self, topics) && !runner_is_busy(&self->runner)
               ? FAIL(error, FCIDC_BAD_INPUT,
                      "that waits for your answer, which it would give away")
               : FCIDC_OK;
}
