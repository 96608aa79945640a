/* Commands and keys of the Bounds pane. */
#include "app/commands/commands.h"
#include "app/state/settings.h"
#include "app/views/pane_lists.h"

static fcidc_status bounds_move(app *self, direction way, fcidc_error *error)
{
    (void)error;
    /* Which rows decide the answer depends on what has been computed, so a script counts all. */
    self->state.bounds.all_rows |= runner_is_busy(&self->runner);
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

static bool bounds_close(app *self)
{
    if (self->state.bounds.view != BOUNDS_DETAIL) {
        return false;
    }
    self->state.bounds.view = BOUNDS_LIST;
    return true;
}

static fcidc_status bounds_choose(app *self, fcidc_error *error)
{
    const bounds_list list = bounds_list_of(self);
    const size_t row = list.rows[list.cursor];
    if (bounds_close(self)) {
        return FCIDC_OK;
    }
    if (row == ROW_SEARCH) {
        return adopt_best_code(self, error);
    }
    if (row >= ROW_FIRST_CONSTRUCTION) {
        TRY(apply_construction(self, (unsigned)(row - ROW_FIRST_CONSTRUCTION), error));
        self->state.pane = PANE_BUILD;
    } else {
        self->state.bounds.view = BOUNDS_DETAIL;
    }
    return FCIDC_OK;
}

static CHOICE_LIST(rows_choice, {"few", ""}, {"all", ""});

static fcidc_status do_bound(app *self, const statement *call, fcidc_error *error)
{
    size_t rows = 0;
    TRY(call->count > 2 ? fcidc_choose(rows_choice, "list", call->words[2], &rows, error)
                        : FCIDC_OK);
    TRY(bounds_row_find(call->words[1], &self->state.bounds.row, error));
    self->state.bounds.all_rows =
        call->count > 2 ? rows != 0 : self->state.bounds.row != ROW_SEARCH;
    reveal(self, PANE_BOUNDS);
    return FCIDC_OK;
}

/* Goes round the deciding rows, all rows and the two plots. */
static fcidc_status next_page(app *self, int steps, fcidc_error *error)
{
    (void)error;
    static const bounds_view pages[] = {BOUNDS_LIST, BOUNDS_LIST, BOUNDS_BY_K, BOUNDS_BY_T};
    const bounds_view view = self->state.bounds.view;
    size_t page = self->state.bounds.all_rows;
    if (view == BOUNDS_BY_K || view == BOUNDS_BY_T) {
        page = view == BOUNDS_BY_K ? 2 : 3;
    }
    page = (page + (steps > 0 ? 1 : COUNT_OF(pages) - 1)) % COUNT_OF(pages);
    self->state.bounds.view = pages[page];
    self->state.bounds.all_rows = page > 0;
    return FCIDC_OK;
}

static const sequence sequences[] = {{"bounds-page", next_page}};

static const command commands[] = {
    {"bound", "choose a row of Bounds", "NAME [few|all]", ANYWHERE | NO_JOBS, NULL, do_bound},
};

static const binding keys[] = {
    ARROWS("choose"),
    {PRESS_ENTER, "choose", "formula or code"},
    {'v', "next bounds-page", "view"},
};

const pane_controls bounds_controls = {
    .commands = LIST_OF(commands),
    .sequences = LIST_OF(sequences),
    .keys = LIST_OF(keys),
    .move = bounds_move,
    .choose = bounds_choose,
    .close = bounds_close,
};
