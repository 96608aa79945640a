/* Commands whose meaning depends on the pane that has the focus. */
#include "app/commands/commands.h"
#include "app/state/settings.h"
#include "core/base/number.h"

#include <ctype.h>
#include <string.h>

static CHOICE_LIST(direction_choice, {"up", ""}, {"down", ""}, {"left", ""}, {"right", ""},
                   {"page-up", ""}, {"page-down", ""}, {"home", ""}, {"end", ""});
static CHOICE_LIST(stride_choice, {"candidate", ""}, {"codeword", ""}, {"length", ""});

static const pane_controls *focused(const app *self)
{
    return self->front.controls(state_shown_as(&self->state, app_scope(self)));
}

/* A pane with nothing to step through steps the construction. */
static const pane_controls *stepped(const app *self)
{
    return focused(self)->step != NULL
               ? focused(self)
               : self->front.controls(state_shown_as(&self->state, PANE_BUILD));
}

/* Choosing a pane by name is no drill-down, unless it is part of one. */
static void switch_to(app *self, pane_id pane)
{
    const bool moves = pane != self->state.pane;
    reveal(self, pane);
    if (moves && !runner_is_busy(&self->runner)) {
        trail_restart(&self->way_back, &self->state);
    }
}

static fcidc_status do_pane(app *self, const statement *call, fcidc_error *error)
{
    const char *const name = call->words[1];
    size_t index = (size_t)(name[0] - '1');
    if (index >= PANE_COUNT || name[1] != '\0') {
        TRY(fcidc_choose(pane_choice, "pane", name, &index, error));
    }
    switch_to(self, (pane_id)index);
    return FCIDC_OK;
}

static fcidc_status do_move(app *self, const statement *call, fcidc_error *error)
{
    size_t way = 0;
    uint64_t count = 0;
    TRY(fcidc_choose(direction_choice, "direction", call->words[1], &way, error));
    TRY(number_argument(call, 2, "the count", 1, 100, 1, &count, error));
    for (; count > 0; count--) {
        TRY(focused(self)->move(self, (direction)way, error));
    }
    return FCIDC_OK;
}

/* The pane has the focus only while its cursor moves. */
static fcidc_status do_scroll(app *self, const statement *call, fcidc_error *error)
{
    size_t way = 0;
    size_t pane = 0;
    TRY(fcidc_choose(direction_choice, "direction", call->words[1], &way, error));
    TRY(fcidc_choose(pane_choice, "pane", call->words[2], &pane, error));
    const pane_controls *const controls =
        self->front.controls(state_shown_as(&self->state, (unsigned)pane));
    const pane_id focus = self->state.pane;
    self->state.pane = (pane_id)pane;
    const fcidc_status status = call->count > 3 && controls->scroll != NULL
                                    ? controls->scroll(self, (direction)way, call->words[3], error)
                                    : controls->move(self, (direction)way, error);
    self->state.pane = focus;
    return status;
}

static fcidc_status do_choose(app *self, const statement *call, fcidc_error *error)
{
    (void)call;
    return focused(self)->choose != NULL ? focused(self)->choose(self, error) : FCIDC_OK;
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
    self->playing = false;
    return stepped(self)->step(self, (fcidc_stride)stride, sign * (int64_t)count, error);
}

static fcidc_status do_step(app *self, const statement *call, fcidc_error *error)
{
    return step_by(self, call, 1, error);
}

static fcidc_status do_back(app *self, const statement *call, fcidc_error *error)
{
    return step_by(self, call, -1, error);
}

static fcidc_status do_end(app *self, const statement *call, fcidc_error *error)
{
    (void)call;
    return stepped(self)->end(self, error);
}

static fcidc_status cycle(app *self, const char *name, int steps, fcidc_error *error)
{
    if (strcmp(name, "pane") == 0) {
        switch_to(self, (pane_id)(((int)self->state.pane + steps + PANE_COUNT) % PANE_COUNT));
        return FCIDC_OK;
    }
    for (unsigned scope = 0; scope < SCOPE_COUNT; scope++) {
        const pane_controls *const controls = self->front.controls(scope);
        for (size_t i = 0; i < controls->sequences.count; i++) {
            if (strcmp(name, controls->sequences.items[i].name) == 0) {
                return controls->sequences.items[i].advance(self, steps, error);
            }
        }
    }
    const setting *which = NULL;
    TRY(setting_find(name, &which, error));
    return apply_setting(self, name, setting_neighbour(which, &self->state, steps, true).text,
                         error);
}

static fcidc_status do_next(app *self, const statement *call, fcidc_error *error)
{
    return cycle(self, call->words[1], 1, error);
}

static fcidc_status do_previous(app *self, const statement *call, fcidc_error *error)
{
    return cycle(self, call->words[1], -1, error);
}

static const command commands[] = {
    {{"next", "the next value of a setting"},
     "NAME",
     1,
     1,
     ANYWHERE | UNLISTED,
     setting_choice,
     do_next},
    {{"previous", "the value before"},
     "NAME",
     1,
     1,
     ANYWHERE | UNLISTED,
     setting_choice,
     do_previous},
    {{"pane", "show a pane"}, "NAME", 1, 1, ANYWHERE | NO_JOBS, pane_choice, do_pane},
    {{"move", "move the cursor"},
     "DIRECTION [N]",
     1,
     2,
     ANYWHERE | UNLISTED,
     direction_choice,
     do_move},
    {{"scroll", "what the wheel does"},
     "DIRECTION PANE [LIST]",
     2,
     3,
     FROM_USER | UNLISTED,
     direction_choice,
     do_scroll},
    {{"choose", "what Enter does"}, "", 0, 0, ANYWHERE | UNLISTED, NULL, do_choose},
    {{"step", "on by candidate, codeword or length"},
     "[STRIDE] [N]",
     0,
     2,
     ANYWHERE,
     stride_choice,
     do_step},
    {{"back", "back likewise"}, "[STRIDE] [N]", 0, 2, ANYWHERE, stride_choice, do_back},
    {{"end", "run to the end"}, "", 0, 0, ANYWHERE, NULL, do_end},
};

const command_list navigation_commands = LIST_OF(commands);
