/* Commands and keys for messages too long to list: typing one, Build's view of the codec, and the
 * notice that replaces a pane that needs the list. */
#include "app/commands/commands.h"
#include "app/state/settings.h"
#include "app/views/pair.h"
#include "core/base/number.h"

static fcidc_status parse_message(const app *self, const char *text, long_word *message,
                                  fcidc_error *error)
{
    TRY(long_word_parse(fcidc_alphabet_detect(text, app_alphabet(self)), text, message, error));
    message->split = message->length;
    return number_check("the length of a message", message->length, 1, STATE_MAX_K, error);
}

static fcidc_status assign_named(app_state *state, const char *name, const char *value,
                                 fcidc_error *error)
{
    const setting *which = NULL;
    TRY(setting_find(name, &which, error));
    return setting_assign(which, state, value, error);
}

/* The alphabet and k follow the message, as one change. */
static fcidc_status do_message(app *self, const statement *call, fcidc_error *error)
{
    long_word message;
    TRY(parse_message(self, call->rests[1], &message, error));
    app_state changed = self->state;
    const bool refits = message.alphabet != changed.alphabet || message.length != changed.k;
    if (refits) {
        setting_text k;
        snprintf(k.text, sizeof k.text, "%u", message.length);
        TRY(assign_named(&changed, "alphabet", fcidc_alphabet_choice(message.alphabet)->name,
                         error));
        TRY(assign_named(&changed, "k", k.text, error));
    }
    fcidc_blocks blocks;
    size_t item = 0;
    if (state_is_long(&changed)) {
        changed.typed[SIDE_A] = message;
        changed.channel.edited = false;
    } else if (!long_word_fits(&message, &blocks) ||
               !pair_find_item(&changed, blocks.word, &item)) {
        return FAIL(error, FCIDC_BAD_INPUT, "%.64s is not a message here", call->rests[1]);
    }
    TRY(app_remember(self, error));
    state_select(&changed, item, changed.pair.b != item ? changed.pair.b : item ^ 1);
    self->state = changed;
    if (refits && !runner_is_busy(&self->runner)) {
        app_tell(self, "The message has %u %s, so that is now k; u goes back.", changed.k,
                 app_alphabet(self)->units);
    }
    reveal(self,
           changed.pane == PANE_ALIGN || changed.pane == PANE_BUILD ? changed.pane : PANE_CHANNEL);
    return FCIDC_OK;
}

static fcidc_status do_typed(app *self, const statement *call, fcidc_error *error)
{
    size_t side = 0;
    long_word message;
    TRY(fcidc_choose(side_choice, "message", call->words[1], &side, error));
    TRY(parse_message(self, call->words[2], &message, error));
    self->state.typed[side] = message;
    return FCIDC_OK;
}

static fcidc_status refuse_steps(app *self, fcidc_error *error)
{
    return state_require_list(&self->state, "stepping through a construction", error);
}

static fcidc_status refuse_step(app *self, fcidc_stride stride, int64_t count, fcidc_error *error)
{
    (void)stride;
    (void)count;
    return refuse_steps(self, error);
}

static fcidc_status long_build_move(app *self, direction way, fcidc_error *error)
{
    app_state *const state = &self->state;
    if (way == MOVE_UP || way == MOVE_DOWN) {
        state_select(state, (size_t)paging_move(state->pair.a, way, STATE_SAMPLE - 1, 0, 0),
                     state->pair.b);
        state->build.cursor = 0;
        return FCIDC_OK;
    }
    TRY(job_require(self, JOB_CODEC, error));
    const unsigned last = fcidc_codec_table(current_codec(self)).modulus - 1;
    state->build.cursor = 1 + paging_move(long_table_cursor(self), way, last, self->view.page, 1);
    return FCIDC_OK;
}

static fcidc_status open_channel(app *self, fcidc_error *error)
{
    (void)error;
    self->state.channel.view = CHANNEL_SEND;
    reveal(self, PANE_CHANNEL);
    return FCIDC_OK;
}

static fcidc_status do_take_k(app *self, const statement *call, fcidc_error *error)
{
    const setting *k = NULL;
    TRY(setting_find("k", &k, error));
    const setting_text next = setting_neighbour(k, &self->state, 1, false);
    return apply_length(self, call->count > 1 ? call->words[1] : next.text, error);
}

static fcidc_status do_take_offer(app *self, const statement *call, fcidc_error *error)
{
    (void)call;
    fcidc_construction offered = FCIDC_RULE;
    if (!settings_long_construction(&self->state, &offered)) {
        return state_is_long(&self->state) ? apply_longest_listed(self, error) : FCIDC_OK;
    }
    TRY(apply_construction(self, offered, error));
    app_tell(self, "The construction is now %s. u goes back.", construction_choice(offered)->name);
    return FCIDC_OK;
}

static const command commands[] = {
    {"take-k", "the next k, or this one, with a construction that reaches it", "[K]",
     FROM_USER | UNLISTED, NULL, do_take_k},
    {"take-offer", "what Enter does where k is too long", "", FROM_USER | UNLISTED, NULL,
     do_take_offer},
    {"message", "take this as message A; k follows", "WORD", ANYWHERE | TAKES_REST, NULL,
     do_message},
    {"typed", "restore a long message that was typed", "a|b WORD", IN_FILES | UNLISTED, NULL,
     do_typed},
};

static const binding build_keys[] = {
    ARROWS("message"),
    {'p', PROMPT_FOR("Your message:", "message"), "type"},
    {PRESS_ENTER, "choose", "send it"},
};

const pane_controls long_build_controls = {
    .commands = LIST_OF(commands),
    .keys = LIST_OF(build_keys),
    .move = long_build_move,
    .choose = open_channel,
    .step = refuse_step,
    .end = refuse_steps,
};

static const binding too_long_keys[] = {
    {PRESS_ENTER, "take-offer", "go on"},
    {'n', "next lossy", NULL},
};

const pane_controls too_long_controls = {
    .keys = LIST_OF(too_long_keys),

    .choose = apply_longest_listed,
    .step = refuse_step,
    .end = refuse_steps,
};
