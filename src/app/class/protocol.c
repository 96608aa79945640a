#include "app/class/protocol.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "io/write/escape.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static const struct {
    const char *name;
    unsigned senders;
    uint64_t most; /* of the number in its header */
} kinds[] = {
    [MESSAGE_HELLO] = {"fcidc-class", SENT_BY_PRESENTER | SENT_BY_FOLLOWER, UINT32_MAX},
    [MESSAGE_DATA] = {"data", SENT_BY_PRESENTER, PROTOCOL_MAX_SCRIPT},
    [MESSAGE_STEP] = {"step", SENT_BY_PRESENTER, 16 * (uint64_t)LESSON_MAX_CAPTION},
    [MESSAGE_STATE] = {"state", SENT_BY_PRESENTER, PROTOCOL_MAX_SCRIPT},
    [MESSAGE_FULL] = {"full", SENT_BY_PRESENTER, 0},
    [MESSAGE_ANSWER] = {"answer", SENT_BY_FOLLOWER, PROTOCOL_MAX_ANSWER},
    [MESSAGE_CODE] = {"code", SENT_BY_PRESENTER, RESUME_CODE_LENGTH},
    [MESSAGE_HELD] = {"held", SENT_BY_PRESENTER, PROTOCOL_MAX_WORK},
    [MESSAGE_REFUSED] = {"refused", SENT_BY_PRESENTER, sizeof(fcidc_error)},
    [MESSAGE_JOIN] = {"join", SENT_BY_FOLLOWER, RESUME_CODE_LENGTH},
    [MESSAGE_RESUME] = {"resume", SENT_BY_FOLLOWER, RESUME_CODE_LENGTH},
    [MESSAGE_WORK] = {"work", SENT_BY_FOLLOWER, PROTOCOL_MAX_WORK},
    [MESSAGE_OFFER] = {"offer", SENT_BY_FOLLOWER, PROTOCOL_MAX_WORK},
};

static fcidc_status malformed(fcidc_error *error)
{
    return FAIL(error, FCIDC_BAD_INPUT, "the other end does not speak fcidc's class protocol");
}

fcidc_status protocol_check_answer(const char *answer, fcidc_error *error)
{
    TRY(number_check("an answer's length in bytes", strlen(answer), 1, CLASS_MAX_ANSWER, error));
    if (escape_has_hidden(answer)) {
        return FAIL(error, FCIDC_BAD_INPUT, "an answer can have only visible characters");
    }
    return FCIDC_OK;
}

bool protocol_invites_joining(const class_message *data)
{
    const size_t length = strlen(PROTOCOL_INVITATION);
    return data->size >= length && memcmp(data->text, PROTOCOL_INVITATION, length) == 0;
}

fcidc_status protocol_read_code(const char *text, size_t size, resume_code *code,
                                fcidc_error *error)
{
    *code = (resume_code){""};
    for (size_t i = 0; i < size && size == RESUME_CODE_LENGTH; i++) {
        code->text[i] = (char)toupper((unsigned char)text[i]);
    }
    return strspn(code->text, RESUME_CODE_SYMBOLS) == RESUME_CODE_LENGTH
               ? FCIDC_OK
               : FAIL(error, FCIDC_BAD_INPUT,
                      "a resume code is %d letters and digits, with no I, O, 0 or 1",
                      RESUME_CODE_LENGTH);
}

static fcidc_status parse_answer(class_message *message, fcidc_error *error)
{
    char text[PROTOCOL_MAX_ANSWER + 1] = "";
    memcpy(text, message->text, message->size);
    if (strspn(text, "0123456789abcdef") != PROTOCOL_ID_DIGITS || text[PROTOCOL_ID_DIGITS] != ' ') {
        return malformed(error);
    }
    message->step_id = strtoull(text, NULL, 16);
    memcpy(message->answer.text, text + PROTOCOL_ID_DIGITS + 1, sizeof message->answer.text);
    return protocol_check_answer(message->answer.text, error);
}

static bool parse_header(char *line, message_sender sender, message_kind *kind, uint64_t *number)
{
    char *const space = strchr(line, ' ');
    if (space == NULL) {
        return false;
    }
    *space = '\0';
    for (*kind = 0; *kind < COUNT_OF(kinds); (*kind)++) {
        if (strcmp(line, kinds[*kind].name) == 0 && (kinds[*kind].senders & sender) != 0) {
            return number_parse("", space + 1, 0, kinds[*kind].most, number, NULL) == FCIDC_OK;
        }
    }
    return false;
}

fcidc_status protocol_parse(const char *bytes, size_t size, message_sender sender,
                            class_message *message, fcidc_error *error)
{
    *message = (class_message){0};
    const char *const newline =
        size > 0 ? memchr(bytes, '\n', MIN_OF(size, PROTOCOL_MAX_HEADER)) : NULL;
    if (newline == NULL) {
        return size < PROTOCOL_MAX_HEADER ? FCIDC_OK : malformed(error);
    }
    const size_t header = (size_t)(newline - bytes) + 1;
    char line[PROTOCOL_MAX_HEADER] = "";
    memcpy(line, bytes, header - 1);
    uint64_t number = 0;
    if (strlen(line) != header - 1 || !parse_header(line, sender, &message->kind, &number)) {
        return malformed(error);
    }
    if (message->kind == MESSAGE_HELLO) {
        message->version = number;
    } else {
        message->size = (size_t)number;
    }
    if (size - header < message->size) {
        return FCIDC_OK;
    }
    message->text = bytes + header;
    message->length = header + message->size;
    if (memchr(message->text, '\0', message->size) != NULL) {
        return malformed(error);
    }
    if (message->kind == MESSAGE_RESUME ||
        ((message->kind == MESSAGE_JOIN || message->kind == MESSAGE_CODE) && message->size > 0)) {
        return protocol_read_code(message->text, message->size, &message->code, error);
    }
    return message->kind == MESSAGE_ANSWER ? parse_answer(message, error) : FCIDC_OK;
}

static void write_header(buffer *out, message_kind kind, size_t number)
{
    char line[2 * PROTOCOL_MAX_HEADER];
    snprintf(line, sizeof line, "%s %zu\n", kinds[kind].name, number);
    buffer_append(out, line, strlen(line));
}

void protocol_write_hello(buffer *out)
{
    write_header(out, MESSAGE_HELLO, PROTOCOL_VERSION);
}

void protocol_write(buffer *out, message_kind kind, const char *text, size_t size)
{
    write_header(out, kind, size);
    buffer_append(out, text, size);
}

void protocol_write_answer(buffer *out, uint64_t step_id, const char *answer)
{
    char text[PROTOCOL_MAX_ANSWER + 1];
    snprintf(text, sizeof text, "%016" PRIx64 " %s", step_id, answer);
    protocol_write(out, MESSAGE_ANSWER, text, strlen(text));
}
