/* Commands and keys of the first screen, which offers three ways in. */
#include "app/commands/commands.h"
#include "app/input/input.h"
#include "app/views/pane_lists.h"

/* Settings under which the type 1 greedy has fatal pairs. */
static const char *const lossy_problem[][2] = {
    {"function", "runs"}, {"k", "4"},    {"alphabet", "binary"}, {"t", "1"},
    {"metric", "insdel"}, {"r", "auto"}, {"rows", "counting"},   {"candidates", "counting"}};

/* Shows the first fatal pair of the finished code. It may have to wait, and be run again. */
static fcidc_status show_fatal_pair(app *self, fcidc_error *error)
{
    if (state_code_source(&self->state) != CODE_FINISHED) {
        TRY(app_remember(self, error));
        state_problem_changed(&self->state);
    }
    const loss_result *const found = job_await(self, JOB_LOSS, error);
    if (found == NULL) {
        return FCIDC_BAD_INPUT;
    }
    if (found->loss.listed == 0) {
        return FAIL(error, FCIDC_BAD_INPUT, "this code has no fatal pair");
    }
    reveal_loss_pair(self, &found->loss.fatal_pairs[0]);
    return FCIDC_OK;
}

static fcidc_status show_loss(app *self, fcidc_error *error)
{
    TRY(apply_construction(self, FCIDC_GREEDY_TYPE1, error));
    if (state_is_long(&self->state) || show_fatal_pair(self, error) != FCIDC_OK) {
        if (self->waiting) {
            return FCIDC_BAD_INPUT;
        }
        for (size_t i = 0; i < COUNT_OF(lossy_problem); i++) {
            TRY(apply_setting(self, lossy_problem[i][0], lossy_problem[i][1], error));
        }
        app_tell(self, "That problem had no fatal pair to show, so here is one that has.");
        TRY(show_fatal_pair(self, error));
    }
    return FCIDC_OK;
}

static fcidc_status show_build(app *self, fcidc_error *error)
{
    if (state_is_long(&self->state)) {
        TRY(apply_longest_listed(self, error));
    }
    if (!state_is_greedy(&self->state)) {
        TRY(apply_construction(self, FCIDC_GREEDY_DIRECT, error));
    }
    reveal(self, PANE_BUILD);
    return FCIDC_OK;
}

static fcidc_status take_way(app *self, way_in way, fcidc_error *error)
{
    if (way == WAY_LEARN) {
        input_command(self, "lessons");
        return FCIDC_OK;
    }
    TRY(way == WAY_BUILD ? show_build(self, error) : show_loss(self, error));
    self->state.layout = LAYOUT_SINGLE; /* one pane is enough to begin with */
    return FCIDC_OK;
}

static fcidc_status do_welcome(app *self, const statement *call, fcidc_error *error)
{
    if (call->count == 1) {
        self->overlay = SCOPE_WELCOME;
        self->overlay_row = 0;
        return FCIDC_OK;
    }
    size_t way = 0;
    TRY(fcidc_choose(way_in_choice, "way in", call->words[1], &way, error));
    return take_way(self, (way_in)way, error);
}

static fcidc_status welcome_move(app *self, direction way, fcidc_error *error)
{
    (void)error;
    self->overlay_row = (size_t)paging_move(self->overlay_row, way, WAY_COUNT - 1, WAY_COUNT, 1);
    return FCIDC_OK;
}

static fcidc_status welcome_choose(app *self, fcidc_error *error)
{
    return take_way(self, (way_in)self->overlay_row, error);
}

static const command commands[] = {
    {"welcome", "the first screen, or one of its ways in", "[WAY]", FROM_USER, way_in_choice,
     do_welcome},
};

/* Any other key of the panes closes the screen and acts; see input.c. */
static const binding keys[] = {
    ARROWS("choose"),
    {PRESS_ENTER, "choose", "begin"},
    {PRESS_ESCAPE, "cancel", "Setup"},
    {'?', "help", "help"},
    {'q', "quit", "quit"},
};

const pane_controls welcome_controls = {
    .commands = LIST_OF(commands),
    .keys = LIST_OF(keys),
    .move = welcome_move,
    .choose = welcome_choose,
};
