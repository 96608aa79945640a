/* Commands and keys of the help. */
#include "app/input/help.h"
#include "app/commands/commands.h"
#include "core/base/number.h"

static fcidc_status do_help(app *self, const statement *call, fcidc_error *error)
{
    (void)call;
    (void)error;
    self->overlay = SCOPE_HELP;
    self->overlay_row = 0;
    return FCIDC_OK;
}

static fcidc_status help_move(app *self, direction way, fcidc_error *error)
{
    (void)error;
    help_text help;
    help_compose(&help, self, HELP_FOR_SCREEN);
    const size_t page = self->view.page;
    self->overlay_row = (size_t)paging_move(self->overlay_row, way,
                                            help.count - MIN_OF(help.count, page), page, page);
    return FCIDC_OK;
}

static const command commands[] = {
    {{"help", "list keys, commands and settings"}, "", 0, 0, NO_LESSON, NULL, do_help},
};

static const binding keys[] = {
    {"arrows", "scroll", NULL, {{' ', "move page-down"}, {'b', "move page-up"}}},
};

const pane_controls help_controls = {
    .commands = LIST_OF(commands),
    .keys = LIST_OF(keys),
    .move = help_move,
};
