/* Commands and keys of the Loss pane. */
#include "app/commands/commands.h"
#include "app/state/settings.h"
#include "app/views/pane_lists.h"

/* A key acts on the rows that are there, while a script waits for them all. */
static const void *await_rows(app *self, fcidc_error *error)
{
    const job_id id = loss_list_job(self->state.loss.view);
    if (job_result(self, id) == NULL || runner_is_busy(&self->runner)) {
        job_await(self, id, error);
    }
    return self->waiting ? NULL : job_result(self, id);
}

static fcidc_status loss_next_list(app *self, int steps, fcidc_error *error)
{
    self->state.loss.row = 0;
    return apply_neighbour(self, "loss-view", steps, error);
}

static fcidc_status loss_move(app *self, direction way, fcidc_error *error)
{
    if (way == MOVE_LEFT || way == MOVE_RIGHT) {
        return loss_next_list(self, way == MOVE_LEFT ? -1 : 1, error);
    }
    if (await_rows(self, error) == NULL) {
        return FCIDC_BAD_INPUT;
    }
    const size_t length = loss_list_length(self);
    self->state.loss.row =
        (size_t)paging_move(loss_list_cursor(self), way, length - (length > 0), self->view.page, 0);
    return FCIDC_OK;
}

static fcidc_status loss_scroll(app *self, direction way, const char *list, fcidc_error *error)
{
    const loss_view before = self->state.loss.view;
    TRY(apply_setting(self, "loss-view", list, error));
    if (self->state.loss.view != before) {
        self->state.loss.row = 0;
    }
    return loss_move(self, way, error);
}

static fcidc_status open_pair(app *self, const fcidc_loss *loss, fcidc_error *error)
{
    const fcidc_loss_pair *pairs = NULL;
    if (loss_list_pairs(loss, &pairs) == 0) {
        return FAIL(error, FCIDC_BAD_INPUT, "no pair loses anything, so there is none to open");
    }
    reveal_loss_pair(self, &pairs[loss_list_cursor(self)]);
    return FCIDC_OK;
}

static fcidc_status loss_choose(app *self, fcidc_error *error)
{
    const void *const result = await_rows(self, error);
    if (result == NULL) {
        return FCIDC_BAD_INPUT;
    }
    if (self->state.loss.view == LOSS_PAIRS) {
        return open_pair(self, &((const loss_result *)result)->loss, error);
    }
    const fcidc_recipe recipe = ((const loss_table *)result)->rows[loss_list_cursor(self)].recipe;
    if (self->state.loss.view == LOSS_BY_R) {
        TRY(apply_number(self, "r", recipe.r, error));
    }
    TRY(apply_construction(self, recipe.construction, error));
    self->state.loss.view = LOSS_PAIRS;
    self->state.loss.row = 0;
    return FCIDC_OK;
}

static fcidc_status do_loss(app *self, const statement *call, fcidc_error *error)
{
    uint64_t row = 0;
    TRY(number_argument(call, 2, "the row", 0, FCIDC_LOSS_LISTED - 1, 0, &row, error));
    TRY(call->count > 1 ? apply_setting(self, "loss-view", call->words[1], error) : FCIDC_OK);
    self->state.loss.row = (size_t)row;
    reveal(self, PANE_LOSS);
    return FCIDC_OK;
}

static const command commands[] = {
    {"loss", "the loss: pairs, constructions or by-r", "[VIEW] [ROW]", ANYWHERE, loss_view_choice,
     do_loss},
};

static const sequence sequences[] = {{"loss-view", loss_next_list}};

static binding_list loss_keys(const app *self)
{
    static const binding no_list[] = {{PRESS_ENTER, "details", NULL}, {PRESS_UP, "move up", NULL}};
    return self->state.loss.view == LOSS_BY_R && !loss_lists_by_r(self)
               ? (binding_list)LIST_OF(no_list)
               : (binding_list){0};
}

static const binding keys[] = {
    ARROWS("move"),
    {PRESS_ENTER, "choose", "open"},
    {'v', "next loss-view", "view"},
    {'n', "welcome loss", "a fatal pair"},
};

const pane_controls loss_controls = {
    .commands = LIST_OF(commands),
    .sequences = LIST_OF(sequences),
    .keys = LIST_OF(keys),
    .keys_now = loss_keys,
    .move = loss_move,
    .scroll = loss_scroll,
    .choose = loss_choose,
};
