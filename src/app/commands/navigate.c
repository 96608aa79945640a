/* Commands whose meaning depends on the pane that has the focus. */
#include "app/commands/handlers.h"
#include "app/commands/panes.h"
#include "app/input/help.h"
#include "app/state/settings.h"
#include "core/base/number.h"

#include <ctype.h>
#include <string.h>

CHOICE_LIST(direction_choice, {"up", ""}, {"down", ""}, {"left", ""}, {"right", ""},
            {"page-up", ""}, {"page-down", ""}, {"home", ""}, {"end", ""});
CHOICE_LIST(stride_choice, {"candidate", ""}, {"codeword", ""}, {"length", ""});

static fcidc_status help_move(app *self, direction way, fcidc_error *error)
{
    (void)error;
    help_text help;
    help_compose(&help, self->state.pane, self->restricted);
    const size_t page = self->view.page;
    self->overlay_row = (size_t)paging_move(self->overlay_row, way,
                                            help.count - MIN_OF(help.count, page), page, page);
    return FCIDC_OK;
}

/* A pane with nothing to step through steps the construction. */
static const struct {
    pane_mover *move;
    pane_action *choose;
    pane_stepper *step;
    pane_action *end;
} scopes[SCOPE_COUNT] = {
    [PANE_SETUP] = {setup_move, setup_choose, NULL, NULL},
    [PANE_MATRIX] = {matrix_move, matrix_choose, NULL, NULL},
    [PANE_BUILD] = {build_move, build_choose, NULL, NULL},
    [PANE_ALIGN] = {align_move, align_choose, align_step, align_end},
    [PANE_CHANNEL] = {channel_move, channel_choose, channel_step, channel_end},
    [PANE_BOUNDS] = {bounds_move, bounds_choose, NULL, NULL},
    [PANE_CLAIMS] = {claims_move, claims_choose, NULL, NULL},
    [SCOPE_HELP] = {help_move, NULL, NULL, NULL},
    [SCOPE_LESSONS] = {lessons_move, lessons_choose, NULL, NULL},
};

void reveal(app *self, pane_id pane)
{
    self->overlay = 0;
    self->state.pane = pane;
}

fcidc_status do_pane(app *self, const statement *call, fcidc_error *error)
{
    const char *const name = call->words[1];
    size_t index = (size_t)(name[0] - '1');
    if (index >= PANE_COUNT || name[1] != '\0') {
        TRY(fcidc_choose(pane_choice, "pane", name, &index, error));
    }
    self->state.pane = (pane_id)index;
    self->overlay = 0;
    return FCIDC_OK;
}

fcidc_status do_move(app *self, const statement *call, fcidc_error *error)
{
    size_t way = 0;
    uint64_t count = 0;
    TRY(fcidc_choose(direction_choice, "direction", call->words[1], &way, error));
    TRY(number_argument(call, 2, "the count", 1, 100, 1, &count, error));
    for (; count > 0; count--) {
        TRY(scopes[app_scope(self)].move(self, (direction)way, error));
    }
    return FCIDC_OK;
}

fcidc_status do_choose(app *self, const statement *call, fcidc_error *error)
{
    (void)call;
    pane_action *const choose = scopes[app_scope(self)].choose;
    return choose != NULL ? choose(self, error) : FCIDC_OK;
}

static fcidc_status step_by(app *self, const statement *call, int sign, fcidc_error *error)
{
    const bool named =
        call->count > 1 && (call->count > 2 || isalpha((unsigned char)call->words[1][0]));
    size_t stride = FCIDC_BY_CANDIDATE;
    uint64_t count = 0;
    if (named) {
        TRY(fcidc_choose(stride_choice, "stride", call->words[1], &stride, error));
    }
    TRY(number_argument(call, named ? 2 : 1, "the count", 1, INT64_MAX, 1, &count, error));
    pane_stepper *const step = scopes[app_scope(self)].step;
    self->playing = false;
    return (step != NULL ? step : build_step)(self, (fcidc_stride)stride, sign * (int64_t)count,
                                              error);
}

fcidc_status do_step(app *self, const statement *call, fcidc_error *error)
{
    return step_by(self, call, 1, error);
}

fcidc_status do_back(app *self, const statement *call, fcidc_error *error)
{
    return step_by(self, call, -1, error);
}

fcidc_status do_end(app *self, const statement *call, fcidc_error *error)
{
    (void)call;
    pane_action *const end = scopes[app_scope(self)].end;
    return (end != NULL ? end : build_end)(self, error);
}

static fcidc_status next_pane(app *self, int steps, fcidc_error *error)
{
    (void)error;
    self->state.pane = (pane_id)(((int)self->state.pane + steps + PANE_COUNT) % PANE_COUNT);
    return FCIDC_OK;
}

static fcidc_status cycle(app *self, const char *name, int steps, fcidc_error *error)
{
    static const struct {
        const char *name;
        pane_cycler *cycle;
    } sequences[] = {{"pane", next_pane},
                     {"message", setup_next_message},
                     {"free", build_next_free},
                     {"alignment", align_next_alignment},
                     {"failure", claims_next_failure}};
    for (size_t i = 0; i < COUNT_OF(sequences); i++) {
        if (strcmp(name, sequences[i].name) == 0) {
            return sequences[i].cycle(self, steps, error);
        }
    }
    const setting *which = NULL;
    TRY(setting_find(name, &which, error));
    return apply_setting(self, name, setting_neighbour(which, &self->state, steps, true).text,
                         error);
}

fcidc_status do_next(app *self, const statement *call, fcidc_error *error)
{
    return cycle(self, call->words[1], 1, error);
}

fcidc_status do_previous(app *self, const statement *call, fcidc_error *error)
{
    return cycle(self, call->words[1], -1, error);
}
