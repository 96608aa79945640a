/* A stream is refused, or splits into messages that survive being written again. No message is
 * taken before its last byte, and a follower's always fits the presenter's bound. An offer that is
 * taken reads back the same, and keeps no text but an expression that is printed anew. */
#include "app/class/class_step.h"
#include "app/class/offer.h"
#include "app/class/older.h"
#include "app/class/protocol.h"
#include "core/function/expression.h"
#include "fuzz/fuzz.h"

#include <string.h>

static void check_step(const class_message *message)
{
    static class_step step;
    static class_step again;
    if (step_parse(message->text, message->size, &step, NULL) != FCIDC_OK) {
        return;
    }
    ensure(step.tally.rows <= CLASS_TALLY_ROWS);
    char *text = NULL;
    size_t size = 0;
    FILE *const stream = open_memstream(&text, &size);
    ensure(stream != NULL);
    step_write(&step, stream);
    ensure(fclose(stream) == 0);
    ensure(step_parse(text, size, &again, NULL) == FCIDC_OK);
    ensure(again.kind == step.kind && again.id == step.id);
    ensure(step.kind != STEP_REVEALED || again.tally.rows == step.tally.rows);
    free(text);
}

static void check_offer(const char *bytes, size_t size)
{
    static app_state teacher;
    static app_state state;
    static app_state again;
    if (teacher.k == 0) {
        state_reset(&teacher);
        ensure(user_data_use_uniform(&teacher, 5, 2, NULL) == FCIDC_OK);
    }
    if (offer_read(bytes, size, &teacher, &state, NULL) != FCIDC_OK) {
        return;
    }
    ensure(state.pair.a < state_item_count(&state) && state.pair.b < state_item_count(&state));
    ensure(!state_is_unsaved(&state) && offer_summarise(&state).text[0] == 'a');
    if (state.function == FUNCTION_EXPRESSION) {
        char printed[EXPRESSION_MAX_LENGTH + 1];
        ensure(expression_reprint(state_alphabet(&state), state.expression, state.k, printed,
                                  NULL) == FCIDC_OK);
        ensure(strcmp(printed, state.expression) == 0);
    }
    char *text = NULL;
    FILE *const stream = open_memstream(&text, &size);
    ensure(stream != NULL);
    offer_write(&state, stream);
    ensure(fclose(stream) == 0);
    ensure(offer_read(text, size, &teacher, &again, NULL) == FCIDC_OK);
    ensure(again.k == state.k && again.t == state.t && again.pane == state.pane);
    ensure(again.sheet.count == state.sheet.count);
    ensure(memcmp(again.sheet.entries, state.sheet.entries, sizeof state.sheet.entries) == 0);
    ensure(memcmp(again.pair.words, state.pair.words, sizeof state.pair.words) == 0);
    free(text);
}

/* Whatever the state is, an older follower is sent a step and a state. */
static void check_older(const class_message *message)
{
    char *const text = strndup(message->text, message->size);
    buffer out = {0};
    class_message step;
    class_message state;
    older_write(&out, "", text);
    ensure(protocol_parse(out.data, out.size, SENT_BY_PRESENTER, &step, NULL) == FCIDC_OK);
    ensure(protocol_parse((char *)out.data + step.length, out.size - step.length, SENT_BY_PRESENTER,
                          &state, NULL) == FCIDC_OK);
    ensure(state.kind == MESSAGE_STATE && step.length + state.length == out.size);
    buffer_free(&out);
    free(text);
}

static void check_round_trip(const class_message *message, message_sender sender)
{
    buffer out = {0};
    if (message->kind == MESSAGE_ANSWER) {
        ensure(protocol_check_answer(message->answer.text, NULL) == FCIDC_OK);
        protocol_write_answer(&out, message->step_id, message->answer.text);
    } else {
        protocol_write(&out, message->kind, message->text, message->size);
    }
    class_message again;
    ensure(protocol_parse(out.data, out.size, sender, &again, NULL) == FCIDC_OK);
    ensure(again.length == out.size && again.kind == message->kind && again.size == message->size);
    ensure(memcmp(again.text, message->text, again.size) == 0);
    buffer_free(&out);
}

static void check_stream(const char *bytes, size_t size, message_sender sender)
{
    class_message message;
    while (protocol_parse(bytes, size, sender, &message, NULL) == FCIDC_OK) {
        if (sender == SENT_BY_FOLLOWER) {
            ensure((message.length > 0 ? message.length : size + 1) <=
                   PROTOCOL_MAX_HEADER + PROTOCOL_MAX_WORK);
            ensure(message.kind == MESSAGE_HELLO || message.kind >= MESSAGE_ANSWER);
        }
        if (message.length == 0) {
            return;
        }
        ensure(message.length <= size);
        class_message cut;
        ensure(protocol_parse(bytes, message.length - 1, sender, &cut, NULL) == FCIDC_OK &&
               cut.length == 0);
        check_round_trip(&message, sender);
        if (message.kind == MESSAGE_STEP) {
            check_step(&message);
        } else if (message.kind == MESSAGE_STATE) {
            check_older(&message);
        } else if (message.kind == MESSAGE_OFFER) {
            check_offer(message.text, message.size);
        } else if (message.kind == MESSAGE_RESUME || message.code.text[0] != '\0') {
            ensure(strspn(message.code.text, RESUME_CODE_SYMBOLS) == RESUME_CODE_LENGTH);
        }
        bytes += message.length;
        size -= message.length;
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    check_stream((const char *)data, size, SENT_BY_PRESENTER);
    check_stream((const char *)data, size, SENT_BY_FOLLOWER);
    check_offer((const char *)data, size);
    return 0;
}
