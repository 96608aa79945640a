/* Commands that keep the whole state, and bring it back. */
#include "app/class/follower.h"
#include "app/commands/commands.h"
#include "app/input/prompt.h"
#include "app/script/open.h"
#include "app/script/pasteable.h"
#include "app/script/save.h"

#include <stdlib.h>
#include <string.h>

static fcidc_status save_as(app *self, const char *line, const char *path, fcidc_error *error)
{
    if (output_would_replace(path)) {
        TRY(output_spare_inputs(path, &self->not_states, error));
    }
    output_policy policy = OUTPUT_REPLACE;
    const bool again = strcmp(path, self->saved.path) == 0;
    if (!kept_file_is_unchanged(&self->saved, path) &&
        asks_to_overwrite(self, line, path, &policy)) {
        if (again) {
            app_ask(self, line, "%s has been changed by something else. Overwrite it?", path);
        }
        return FCIDC_OK;
    }
    TRY(save_to_file(&self->state, &self->lesson, path, policy, error));
    state_mark_saved(&self->state);
    history_mark_saved(&self->past, &self->state);
    kept_file_note(&self->saved, path);
    self->saved.changes = again ? self->saved.changes : 0;
    app_tell(self, "Saved as %s.%s", path,
             again ? "" : " S saves there again; fcidc FILE opens it.");
    return FCIDC_OK;
}

static fcidc_status do_save(app *self, const statement *call, fcidc_error *error)
{
    char path[MAX_PATH];
    if (self->restricted) {
        return FAIL(error, FCIDC_BAD_INPUT,
                    "a guest cannot read or write files; on quitting, your hand work is printed as "
                    "text to paste back");
    }
    if (call->count > 1) {
        TRY(path_argument(call->rests[1], path, error));
    } else if (self->saved.path[0] != '\0') {
        memcpy(path, self->saved.path, sizeof path);
    } else {
        prompt_open(&self->line, "save ");
        return FCIDC_OK;
    }
    return save_as(self, call->rests[0], path, error);
}

static fcidc_status do_open(app *self, const statement *call, fcidc_error *error)
{
    char path[MAX_PATH];
    TRY(path_argument(call->rests[1], path, error));
    return script_open(self, path, RUN_AS_ONE, error);
}

static fcidc_status do_restore(app *self, const statement *call, fcidc_error *error)
{
    char *text = NULL;
    TRY(pasteable_read(call->rests[1], &text, error));
    const fcidc_status status =
        script_open_text(self, "the pasted text", text, RUN_RESUMING, error);
    free(text);
    return status;
}

/* The present state joins the history, so repeating it goes round all unsaved work. */
static fcidc_status do_my_work(app *self, const statement *call, fcidc_error *error)
{
    (void)call;
    if (self->class.follower != NULL) {
        return follower_return_to_work(self, error);
    }
    const app_state *const earlier = history_earlier_work(&self->past, &self->state);
    if (earlier == NULL) {
        return FAIL(error, FCIDC_BAD_INPUT, "there is no earlier hand work that is not saved");
    }
    app_state work = {0};
    references_assign(&work, earlier, sizeof work);
    const fcidc_status status = app_remember(self, error);
    if (status == FCIDC_OK) {
        references_assign(&self->state, &work, sizeof work);
        trail_restart(&self->way_back, &self->state);
        self->lesson.shown = self->playing = false;
        self->overlay = 0;
        self->saved.path[0] = '\0'; /* that file holds other work */
    }
    references_release(&work.user_data);
    return status;
}

static const command commands[] = {
    {{"my-work", "return to earlier hand work"}, "", 0, 0, FROM_USER | UNLISTED, NULL, do_my_work},
    {{"save", "keep everything; the first time, type a file's name"},
     "[FILE]",
     0,
     REST,
     FROM_USER,
     NULL,
     do_save},
    {{"open", "run a saved state, a script or a lesson"},
     "FILE",
     1,
     REST,
     FROM_USER | USES_FILES,
     NULL,
     do_open},
    {{"restore", "take up the work that was printed for a guest"},
     "TEXT",
     1,
     REST,
     FROM_USER,
     NULL,
     do_restore},
};

const command_list saving_commands = LIST_OF(commands);
