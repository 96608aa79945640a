/* Commands and keys of the list of visits that were cut off. */
#include "app/script/recovered.h"
#include "app/commands/commands.h"
#include "app/script/open.h"
#include "core/base/number.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

static fcidc_status recovered_move(app *self, direction way, fcidc_error *error)
{
    (void)error;
    self->overlay_row =
        (size_t)paging_move(self->overlay_row, way, self->recovered.count - 1, self->view.page, 0);
    return FCIDC_OK;
}

static fcidc_status require_visits(const app *self, fcidc_error *error)
{
    return self->recovered.count > 0 ? FCIDC_OK
                                     : FAIL(error, FCIDC_BAD_INPUT, "no visit was cut off");
}

static fcidc_status do_visits(app *self, const statement *call, fcidc_error *error)
{
    (void)call;
    recovered_offer(self);
    return require_visits(self, error);
}

static fcidc_status discard(app *self, size_t index, fcidc_error *error)
{
    const recovered_visit *const visit = &self->recovered.visits[index];
    if (!self->confirmed) {
        app_ask(self, "resume no", "%s: %s. Discard it for good?", visit->problem, visit->holds);
        return FCIDC_OK;
    }
    if (unlink(visit->path) != 0 && errno != ENOENT) {
        return FAIL(error, FCIDC_IO_FAILED, "cannot remove %s: %s", visit->path, strerror(errno));
    }
    recovered_list_remove(&self->recovered, index);
    if (self->overlay == SCOPE_RECOVERED && self->recovered.count == 0) {
        self->overlay = 0;
    } else if (self->overlay == SCOPE_RECOVERED) {
        self->overlay_row = MIN_OF(index, self->recovered.count - 1);
    }
    return FCIDC_OK;
}

/* It acts on the visit under the cursor, or without the list on the newest. */
static fcidc_status do_resume(app *self, const statement *call, fcidc_error *error)
{
    const bool listed = self->overlay == SCOPE_RECOVERED;
    if (!listed && !self->confirmed) {
        recovered_find(self);
    }
    TRY(require_visits(self, error));
    const size_t chosen = listed ? self->overlay_row : 0;
    if (call->count > 1 && strcmp(call->words[1], "no") == 0) {
        return discard(self, chosen, error);
    }
    uint64_t number = 0;
    TRY(number_argument(call, 1, "the visit, if not no,", 1, self->recovered.count, chosen + 1,
                        &number, error));
    return script_open(self, self->recovered.visits[number - 1].path, RUN_RESUMING, error);
}

static const command commands[] = {
    {{"visits", "list the visits that were cut off"},
     "",
     0,
     0,
     FROM_USER | USES_FILES,
     NULL,
     do_visits},
    {{"resume", "take up such a visit, or discard it"},
     "[N|no]",
     0,
     1,
     FROM_USER | USES_FILES | UNLISTED,
     NULL,
     do_resume},
};

static const binding keys[] = {
    {"arrows", "choose", NULL, {{0}}},
    {"Enter", "resume", NULL, {{PRESS_ENTER, "resume"}, {'y', "resume"}}},
    {"d", "discard", NULL, {{'d', "resume no"}, {PRESS_DELETE, "resume no"}}},
    {"n", NULL, NULL, {{'n', "cancel"}}},
};

const pane_controls recovered_controls = {
    .commands = LIST_OF(commands),
    .keys = LIST_OF(keys),
    .move = recovered_move,
};
