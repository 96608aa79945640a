/* The commands of a live class, and the keys of the teacher's list of offers. */
#include "app/class/follower.h"
#include "app/class/presenter.h"
#include "app/commands/commands.h"
#include "app/views/sheet_view.h"
#include "app/views/stepping.h"
#include "core/base/number.h"

static fcidc_status do_rejoin(app *self, const statement *call, fcidc_error *error)
{
    (void)call;
    return self->class.follower != NULL
               ? follower_rejoin(self, error)
               : FAIL(error, FCIDC_BAD_INPUT, "there is no class here; --follow SOCKET joins one");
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

static fcidc_status do_offer(app *self, const statement *call, fcidc_error *error)
{
    (void)call;
    return self->class.follower != NULL
               ? follower_offer(self, error)
               : FAIL(error, FCIDC_BAD_INPUT, "only a student in a class can offer work");
}

static CHOICE_LIST(action_choice, {"show", "show the open offer to the class"},
                   {"close", "return to your own screen"});

static fcidc_status do_offers(app *self, const statement *call, fcidc_error *error)
{
    class_state *const class = &self->class;
    uint64_t number = 0;
    size_t action = 0;
    if (class->server == NULL) {
        return FAIL(error, FCIDC_BAD_INPUT, "only the teacher of a class has offers");
    }
    if (call->count == 1) {
        if (class->count.offers == 0) {
            return FAIL(error, FCIDC_BAD_INPUT, "there is no offer yet; students type :offer");
        }
        self->overlay = SCOPE_OFFERS;
        self->overlay_row = 0;
        for (size_t i = 0; i < class->offers.size / sizeof(offer_summary); i++) {
            if (((const offer_summary *)class->offers.data)[i].number == class->open_offer) {
                self->overlay_row = i;
            }
        }
        return FCIDC_OK;
    }
    if (number_parse("", call->words[1], 0, SIZE_MAX, &number, NULL) == FCIDC_OK) {
        return presenter_open_offer(self, (size_t)number, error);
    }
    TRY(fcidc_choose(action_choice, "action", call->words[1], &action, error));
    if (class->open_offer == 0) {
        return FAIL(error, FCIDC_BAD_INPUT, "no offer is open; :offers lists them");
    }
    if (action == 0) {
        class->offer_is_shown = true;
    } else {
        presenter_close_offer(self);
    }
    return FCIDC_OK;
}

static size_t last_row(const app *self)
{
    return MAX_OF(self->class.offers.size / sizeof(offer_summary), 1) - 1;
}

static fcidc_status offers_choose(app *self, fcidc_error *error)
{
    const offer_summary *const list = self->class.offers.data;
    const size_t row = MIN_OF(self->overlay_row, last_row(self));
    return presenter_open_offer(self, self->class.offers.size > 0 ? list[row].number : 0, error);
}

static const command commands[] = {
    {"sheet-focus", "what the teacher asks, types and points at on the worksheet",
     "QUESTION TYPED [WORD]", FROM_SCRIPT | UNLISTED, NULL, do_sheet_focus},
    {"rejoin", "follow the teacher again", "", FROM_USER | UNLISTED, NULL, do_rejoin},
    {"offer", "send the teacher your worksheet or pair", "", FROM_USER, NULL, do_offer},
    {"offers", "list the offers, or act on one", "[N|show|close]", FROM_USER, action_choice,
     do_offers},
};

static const binding keys[] = {ARROWS("choose"), {PRESS_ENTER, "choose", "open"}};

const pane_controls offers_controls = {
    .commands = LIST_OF(commands),
    .keys = LIST_OF(keys),
    .last_row = last_row,
    .choose = offers_choose,
};
