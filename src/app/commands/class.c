/* Commands of a live class. */
#include "app/class/follower.h"
#include "app/commands/commands.h"

static fcidc_status check_follower(const app *self, fcidc_error *error)
{
    return self->class.follower != NULL
               ? FCIDC_OK
               : FAIL(error, FCIDC_BAD_INPUT, "there is no class here; --follow SOCKET joins one");
}

static fcidc_status do_rejoin(app *self, const statement *call, fcidc_error *error)
{
    (void)call;
    TRY(check_follower(self, error));
    return follower_rejoin(self, error);
}

static fcidc_status do_my_work(app *self, const statement *call, fcidc_error *error)
{
    (void)call;
    TRY(check_follower(self, error));
    return follower_return_to_work(self, error);
}

static const command commands[] = {
    {{"rejoin", "follow the teacher again"}, "", 0, 0, FROM_USER | UNLISTED, NULL, do_rejoin},
    {{"my-work", "return to what was kept on rejoining"},
     "",
     0,
     0,
     FROM_USER | UNLISTED,
     NULL,
     do_my_work},
};

const command_list class_commands = LIST_OF(commands);
