/* The commands for offers, and the keys of the teacher's list of them. */
#include "app/class/follower.h"
#include "app/class/presenter.h"
#include "app/commands/commands.h"
#include "core/base/number.h"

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

static fcidc_status offers_move(app *self, direction way, fcidc_error *error)
{
    (void)error;
    self->overlay_row =
        (size_t)paging_move(self->overlay_row, way, last_row(self), self->view.page, 0);
    return FCIDC_OK;
}

static fcidc_status offers_choose(app *self, fcidc_error *error)
{
    const offer_summary *const list = self->class.offers.data;
    const size_t row = MIN_OF(self->overlay_row, last_row(self));
    return presenter_open_offer(self, self->class.offers.size > 0 ? list[row].number : 0, error);
}

static const command commands[] = {
    {"offer", "send the teacher your worksheet or pair", "", FROM_USER, NULL, do_offer},
    {"offers", "list the offers, or act on one", "[N|show|close]", FROM_USER, action_choice,
     do_offers},
};

static const binding keys[] = {ARROWS("choose"), {PRESS_ENTER, "choose", "open"}};

const pane_controls offers_controls = {
    .commands = LIST_OF(commands),
    .keys = LIST_OF(keys),
    .move = offers_move,
    .choose = offers_choose,
};
