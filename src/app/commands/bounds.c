/* Commands of the Bounds pane. */
#include "app/commands/handlers.h"
#include "app/commands/panes.h"
#include "app/views/bounds_list.h"

fcidc_status bounds_move(app *self, direction way, fcidc_error *error)
{
    (void)error;
    const bounds_list list = bounds_list_of(self);
    self->state.bounds.row =
        list.rows[paging_move(list.cursor, way, list.count - 1, self->view.page, self->view.page)];
    return FCIDC_OK;
}

/* The search's best code becomes the user's own, so that it can be explored and saved. */
static fcidc_status adopt_best_code(app *self, fcidc_error *error)
{
    const search_result *found = job_result(self, JOB_SEARCH);
    if (found == NULL || found->refs.code == NULL) {
        found = job_await(self, JOB_SEARCH, error);
    }
    if (found == NULL) {
        return FCIDC_BAD_INPUT;
    }
    if (found->refs.code == NULL) {
        return FAIL(error, FCIDC_NO_CODE, "the search has found no code");
    }
    TRY(app_remember(self, error));
    user_data_use(&self->state, &found->refs);
    self->state.unsaved_code = !runner_is_repeatable(&self->runner);
    self->state.pane = PANE_BUILD;
    app_tell(self, "The search's best code is now my-code.");
    return FCIDC_OK;
}

fcidc_status bounds_choose(app *self, fcidc_error *error)
{
    const bounds_list list = bounds_list_of(self);
    const size_t row = list.rows[list.cursor];
    if (self->state.bounds.view == BOUNDS_DETAIL) {
        self->state.bounds.view = BOUNDS_LIST;
    } else if (row == ROW_SEARCH) {
        return adopt_best_code(self, error);
    } else if (row >= ROW_FIRST_CONSTRUCTION) {
        TRY(apply_setting(self, "construction",
                          fcidc_construction_choice(row - ROW_FIRST_CONSTRUCTION)->name, error));
        self->state.pane = PANE_BUILD;
    } else {
        self->state.bounds.view = BOUNDS_DETAIL;
    }
    return FCIDC_OK;
}

fcidc_status do_bound(app *self, const statement *call, fcidc_error *error)
{
    TRY(bounds_row_find(call->words[1], &self->state.bounds.row, error));
    reveal(self, PANE_BOUNDS);
    return FCIDC_OK;
}
