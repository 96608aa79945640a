#include "app/state/app.h"

#include "io/write/output.h"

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
