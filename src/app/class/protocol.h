/* The messages between a presenter and its followers; see fcidc(5). Each side begins with the line
 * "fcidc-class VERSION". Every later message is a line "NAME SIZE" and SIZE bytes of text. */
#ifndef APP_CLASS_PROTOCOL_H
#define APP_CLASS_PROTOCOL_H

#include "app/state/class_state.h"
#include "core/base/buffer.h"

enum {
    PROTOCOL_VERSION = 1,
    PROTOCOL_MAX_HEADER = 32,
    PROTOCOL_MAX_SCRIPT = 32 << 20,
    PROTOCOL_MAX_WORK = 64 << 10, /* or offer; nothing that a follower sends is longer */
    PROTOCOL_ID_DIGITS = 16,
    PROTOCOL_MAX_ANSWER = PROTOCOL_ID_DIGITS + 1 + CLASS_MAX_ANSWER
};

typedef enum { SENT_BY_PRESENTER = 1, SENT_BY_FOLLOWER = 2 } message_sender;

typedef enum {
    MESSAGE_HELLO,
    MESSAGE_DATA,  /* the script that loads the teacher's tables; sent only when they change */
    MESSAGE_STEP,  /* the lesson's step, for the state that comes next */
    MESSAGE_STATE, /* the script that leads from the data to the teacher's screen */
    MESSAGE_FULL,  /* the presenter can take no more followers */
    /* The replies, which only a follower that has sent `join` gets. */
    MESSAGE_CODE, /* to `join`; or unasked and empty, when another login has taken the code */
    MESSAGE_HELD, /* to `resume`, with the work; empty, to `work` and `offer` */
    MESSAGE_REFUSED,
    MESSAGE_ANSWER,
    /* The requests, which only a presenter that invites joining gets. */
    MESSAGE_JOIN, /* with the code of an earlier connection, if there was one */
    MESSAGE_RESUME,
    MESSAGE_WORK,
    MESSAGE_OFFER
} message_kind;

typedef struct {
    size_t length; /* with the header; 0 if the message is not complete yet */
    message_kind kind;
    uint64_t version; /* of a hello */
    const char *text; /* within the parsed bytes, so not terminated */
    size_t size;
    uint64_t step_id; /* these two are of an answer */
    answer_text answer;
    resume_code code;
} class_message;

/* Parses the first message. Fails as soon as the header shows that it cannot be valid. */
fcidc_status protocol_parse(const char *bytes, size_t size, message_sender sender,
                            class_message *message, fcidc_error *error);

/* A presenter's `data` begins with this comment if it takes requests. Release 1.1 passes over it,
 * but would hang up on another version or an unknown message. */
#define PROTOCOL_INVITATION "# join\n"
bool protocol_invites_joining(const class_message *data);

/* Takes either case. */
fcidc_status protocol_read_code(const char *text, size_t size, resume_code *code,
                                fcidc_error *error);

void protocol_write_hello(buffer *out);
void protocol_write(buffer *out, message_kind kind, const char *text, size_t size);
void protocol_write_answer(buffer *out, uint64_t step_id, const char *answer);

/* An answer is short, not empty, and has only visible UTF-8 characters. */
fcidc_status protocol_check_answer(const char *answer, fcidc_error *error);

#endif
