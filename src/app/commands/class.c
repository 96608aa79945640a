/* Commands of a live class. */
#include "app/class/follower.h"
#include "app/commands/commands.h"
#include "app/views/sheet.h"
#include "app/views/stepping.h"
#include "core/base/number.h"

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

static fcidc_status do_sheet_focus(app *self, const statement *call, fcidc_error *error)
{
    app_state *const state = &self->state;
    const bool pointing = call->count > 3;
    uint64_t asked = 0;
    uint64_t candidate = 0;
    fcidc_word draft;
    TRY(number_parse("the question", call->words[1], 0, ASKED_GREEDY, &asked, error));
    TRY(state_parse_word(state, call->words[2], &draft, error));
    TRY(number_check("the typed length", draft.length, 0, sheet_r(state), error));
    TRY(number_parse("the word", pointing ? call->words[3] : "0", 0,
                     stepping_last_rank(app_alphabet(self), sheet_r(state)), &candidate, error));
    state->sheet.asked = (sheet_question)asked;
    state->sheet.draft = draft;
    state->sheet.pointing = pointing;
    state->sheet.candidate = candidate;
    return FCIDC_OK;
}

static const command commands[] = {
    {{"sheet-focus", "what the teacher asks, types and points at on the worksheet"},
     "QUESTION TYPED [WORD]",
     2,
     3,
     FROM_SCRIPT | UNLISTED,
     NULL,
     do_sheet_focus},
    {{"rejoin", "follow the teacher again"}, "", 0, 0, FROM_USER | UNLISTED, NULL, do_rejoin},
};

const command_list class_commands = LIST_OF(commands);
