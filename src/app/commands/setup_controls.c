/* Commands and keys of the Setup pane. */
#include "app/commands/commands.h"
#include "app/state/settings.h"

static fcidc_status move_among_values(app *self, direction way, fcidc_error *error)
{
    if (job_await(self, JOB_FUNCTION, error) == NULL) {
        return self->waiting ? FCIDC_BAD_INPUT : FCIDC_OK;
    }
    const fcidc_function *const function = current_function(self);
    const uint64_t value =
        paging_move(fcidc_function_values(function)[self->state.pair.a], way,
                    fcidc_function_value_count(function) - 1, self->view.page, 0);
    uint32_t size = 0;
    state_select(&self->state, fcidc_function_class(function, (uint32_t)value, &size)[0],
                 self->state.pair.b);
    return FCIDC_OK;
}

static fcidc_status setup_move(app *self, direction way, fcidc_error *error)
{
    app_state *const state = &self->state;
    if (way == MOVE_LEFT || way == MOVE_RIGHT) {
        state->field = (setup_field)paging_move(state->field, way, FIELD_VALUES, 0, 1);
        return FCIDC_OK;
    }
    if (state->field == FIELD_VALUES) {
        return move_among_values(self, way, error);
    }
    static const char *const names[] = {"function", "k", "t", "construction"};
    static const int steps[] = {[MOVE_UP] = -1,
                                [MOVE_DOWN] = 1,
                                [MOVE_PAGE_UP] = -4,
                                [MOVE_PAGE_DOWN] = 4,
                                [MOVE_HOME] = -MAX_LENGTHS,
                                [MOVE_END] = MAX_LENGTHS};
    const setting *which = NULL;
    TRY(setting_find(names[state->field], &which, error));
    /* End stops first at the longest messages that can be listed. */
    if (state->field == FIELD_K && way == MOVE_END && state->k < app_alphabet(self)->max_k) {
        return apply_longest_listed(self, error);
    }
    const setting_text value = setting_neighbour(which, state, steps[way], false);
    return state->field == FIELD_K ? apply_length(self, value.text, error)
                                   : apply_setting(self, which->about.name, value.text, error);
}

static fcidc_status setup_scroll(app *self, direction way, const char *list, fcidc_error *error)
{
    const setup_field focus = self->state.field;
    TRY(apply_setting(self, "field", list, error));
    fcidc_status status = FCIDC_OK;
    /* The pointer may only be passing over the list. */
    if (self->state.field != FIELD_VALUES && self->state.unsaved_picks) {
        app_tell(self,
                 "The wheel leaves the problem alone while your words are unsaved; click instead.");
    } else {
        status = setup_move(self, way, error);
    }
    self->state.field = focus;
    return status;
}

static fcidc_status setup_choose(app *self, fcidc_error *error)
{
    if (self->state.field != FIELD_VALUES) {
        self->state.pane = PANE_BUILD;
        return FCIDC_OK;
    }
    self->state.pane = PANE_MATRIX;
    return apply_setting(self, "order", fcidc_matrix_order_choice(FCIDC_ORDER_BY_VALUE)->name,
                         error);
}

static fcidc_status setup_next_message(app *self, int steps, fcidc_error *error)
{
    (void)error;
    const size_t count = state_item_count(&self->state);
    state_select(&self->state, (self->state.pair.a + (steps > 0 ? 1 : count - 1)) % count,
                 self->state.pair.b);
    return FCIDC_OK;
}

static const sequence sequences[] = {{"message", setup_next_message}};

static const binding keys[] = {
    ARROWS("choose"),
    {PRESS_ENTER, "choose", "build it"},
    {'H', "hand", "by hand"},
    {'L', "lessons", "lessons"},
    {'n', "next message", NULL},
    {'p', PROMPT_FOR("Your function:", "set function"), NULL},
};

const pane_controls setup_controls = {
    .sequences = LIST_OF(sequences),
    .keys = LIST_OF(keys),
    .move = setup_move,
    .scroll = setup_scroll,
    .choose = setup_choose,
};
