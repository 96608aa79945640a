/* A stream is refused, or splits into messages that survive being written again. No message is
 * taken before its last byte, and a follower's always fits the presenter's buffer. */
#include "app/class/class_step.h"
#include "app/class/protocol.h"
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
                   PROTOCOL_MAX_HEADER + PROTOCOL_MAX_ANSWER);
            ensure(message.kind == MESSAGE_HELLO || message.kind == MESSAGE_ANSWER);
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
        }
        bytes += message.length;
        size -= message.length;
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    check_stream((const char *)data, size, SENT_BY_PRESENTER);
    check_stream((const char *)data, size, SENT_BY_FOLLOWER);
    return 0;
}
