#include "app/class/server.h"

#include "app/class/class_step.h"
#include "app/class/offer.h"
#include "app/class/older.h"
#include "app/class/protocol.h"
#include "app/class/roster.h"
#include "app/class/socket.h"
#include "app/script/save.h"
#include "app/script/script.h"
#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/base/thread.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <math.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

/* A broadcast is the newest state as messages. They are written once, into packets that all the
 * followers share. */

/* What the teacher shows. It begins with references, and so is copied by references_assign. */
typedef struct {
    app_state state;
    class_step step;
} class_view;

typedef struct {
    refcount references;
    uint64_t serial;
    buffer bytes;
} packet;

/* It starts as zeros. */
typedef struct {
    packet *data, *screen;
    packet *older_screen; /* for followers that have not joined, if they must upgrade; or NULL */
    uint64_t serial;      /* of the latest packet */
    references data_source;
    unsigned uniform_distance;
    fcidc_error data_outcome;
} broadcast;

/* How far one follower has got. It starts as zeros. */
typedef struct {
    packet *sending; /* NULL unless more is to be sent */
    size_t sent;
    uint64_t data_serial, screen_serial;
    bool joined;
    buffer replies; /* they go between two packets */
} broadcast_cursor;

static void release_packet(packet **held)
{
    if (refcount_release(*held)) {
        buffer_free(&(*held)->bytes);
        free(*held);
    }
    *held = NULL;
}

/* What the teacher is typing or pointing at on the worksheet, which a saved state leaves out. */
static void write_sheet_focus(const app_state *state, FILE *stream)
{
    const sheet_state *const sheet = &state->sheet;
    if (state_is_by_hand(state)) {
        fprintf(stream, "sheet-focus %d ", (int)sheet->asked);
        script_write_word(stream, fcidc_word_format_in(state_alphabet(state), sheet->draft).text);
        if (sheet->pointing) {
            fprintf(stream, " %" PRIu64, sheet->candidate);
        }
        fputc('\n', stream);
    }
}

/* The caller frees the text. */
static fcidc_status write_body(message_kind kind, const class_view *view, memory_text *body,
                               fcidc_error *error)
{
    TRY(memory_text_open(body, error));
    fcidc_status status = FCIDC_OK;
    if (kind == MESSAGE_DATA) {
        fputs(PROTOCOL_INVITATION, body->stream);
        status = save_user_data(&view->state, body->stream, error);
    } else if (kind == MESSAGE_STEP) {
        step_write(&view->step, body->stream);
    } else {
        save_choices(&view->state, body->stream);
        write_sheet_focus(&view->state, body->stream);
    }
    TRY(memory_text_close(body, status, error));
    return body->size <= PROTOCOL_MAX_SCRIPT
               ? FCIDC_OK
               : FAIL(error, FCIDC_PAST_LIMIT, "tables of more than %d MB cannot be presented",
                      PROTOCOL_MAX_SCRIPT >> 20);
}

/* Takes over the bytes, and puts them in place of a packet. */
static fcidc_status replace_packet(broadcast *self, packet **slot, buffer *bytes,
                                   fcidc_error *error)
{
    packet *const fresh = bytes->failed ? NULL : calloc(1, sizeof *fresh);
    if (fresh == NULL) {
        buffer_free(bytes);
        return FAIL_MEMORY(error);
    }
    fresh->serial = ++self->serial;
    fresh->bytes = *bytes;
    release_packet(slot);
    *slot = fresh;
    return FCIDC_OK;
}

static fcidc_status replace_data(broadcast *self, const class_view *view, fcidc_error *error)
{
    memory_text data;
    fcidc_status status = write_body(MESSAGE_DATA, view, &data, error);
    if (status == FCIDC_OK) {
        buffer bytes = {0};
        protocol_write(&bytes, MESSAGE_DATA, data.text, data.size);
        status = replace_packet(self, &self->data, &bytes, error);
    }
    free(data.text);
    return status;
}

static fcidc_status replace_screens(broadcast *self, const class_view *view, fcidc_error *error)
{
    memory_text step;
    memory_text state = {0};
    fcidc_status status = write_body(MESSAGE_STEP, view, &step, error);
    status = status == FCIDC_OK ? write_body(MESSAGE_STATE, view, &state, error) : status;
    buffer bytes = {0};
    /* If release 1.1 can show this screen, every follower gets the form that 1.1 reads. */
    if (status == FCIDC_OK && !older_write(&bytes, step.text, state.text)) {
        status = replace_packet(self, &self->older_screen, &bytes, error);
        bytes = (buffer){0};
        protocol_write(&bytes, MESSAGE_STEP, step.text, step.size);
        protocol_write(&bytes, MESSAGE_STATE, state.text, state.size);
        bytes.failed |= status != FCIDC_OK;
    } else if (status == FCIDC_OK) {
        release_packet(&self->older_screen);
    }
    status = status == FCIDC_OK || bytes.failed ? replace_packet(self, &self->screen, &bytes, error)
                                                : status;
    free(step.text);
    free(state.text);
    return status;
}

/* Writes the tables again only if they have changed. On failure the old messages stay. */
static fcidc_status broadcast_update(broadcast *self, const class_view *view, fcidc_error *error)
{
    const app_state *const state = &view->state;
    if (self->serial == 0 || state->uniform_distance != self->uniform_distance ||
        memcmp(&state->user_data, &self->data_source, sizeof(references)) != 0) {
        references_assign(&self->data_source, &state->user_data, sizeof(references));
        self->uniform_distance = state->uniform_distance;
        self->data_outcome.status = replace_data(self, view, &self->data_outcome);
    }
    if (self->data_outcome.status != FCIDC_OK) {
        return FAIL(error, self->data_outcome.status, "%s", self->data_outcome.message);
    }
    return replace_screens(self, view, error);
}

/* Leaves `sending` NULL if the follower is up to date. */
static void take_next(const broadcast *self, broadcast_cursor *cursor)
{
    packet *const screen =
        cursor->joined || self->older_screen == NULL ? self->screen : self->older_screen;
    /* A screen that is older than the data does not fit them. */
    if (screen == NULL || screen->serial < self->data->serial ||
        cursor->screen_serial == screen->serial) {
        return;
    }
    const bool needs_data = cursor->data_serial != self->data->serial;
    cursor->sending = needs_data ? self->data : screen;
    refcount_retain(cursor->sending);
    cursor->sent = 0;
    *(needs_data ? &cursor->data_serial : &cursor->screen_serial) = cursor->sending->serial;
}

/* Sends what the socket takes: the rest of a message that is begun, then the newest ones, so that
 * nothing queues for a stalled follower. False once the connection has ended. */
static bool broadcast_send(const broadcast *self, broadcast_cursor *cursor, int descriptor)
{
    buffer *const replies = &cursor->replies;
    if (replies->size > 0 && (cursor->sending == NULL || cursor->sent == 0)) {
        const bool open = socket_flush(descriptor, replies) >= 0;
        if (!open || replies->size > 0) {
            return open;
        }
        buffer_free(replies);
    }
    if (cursor->sending == NULL) {
        take_next(self, cursor);
    }
    packet *current = cursor->sending;
    if (current == NULL) {
        return true;
    }
    const ssize_t sent = socket_send(descriptor, (const char *)current->bytes.data + cursor->sent,
                                     current->bytes.size - cursor->sent);
    cursor->sent += sent > 0 ? (size_t)sent : 0;
    if (cursor->sent == current->bytes.size) {
        cursor->sending = NULL;
        take_next(self, cursor);
        release_packet(&current);
    }
    return sent >= 0;
}

enum {
    SEND_DELAY_MS = 8, /* the teacher's screen is drawn before the class takes the processors */
    MAX_FOLLOWERS = 1000,
    LAST_MESSAGES = 4, /* read without delay from a follower who has hung up */
    READ_CHUNK = 4096,
    SPARE_DESCRIPTORS = 24 /* so that the teacher of a full class can still save */
};
enum { WATCH_NUDGE, WATCH_LISTENER, WATCH_PEERS };

/* The least seconds between two messages of a follower, two wakings of the teacher's screen, and
 * two tries to accept without a free descriptor. */
static const double message_interval = 0.2, wake_interval = 0.1, accept_interval = 1;

typedef struct {
    int descriptor;
    broadcast_cursor cursor;
    buffer input;
    double next_read;
    bool greeted;    /* written under the lock */
    student *record; /* NULL until it joins or answers, and once another has resumed its code */
} peer;

struct server {
    listener socket;
    int wake_descriptor, nudge[2];
    pthread_t thread;
    size_t capacity;

    class_view view; /* from here on, the thread's own */
    broadcast messages;
    app_state offered; /* room for checking an offer */
    bool has_news;
    double next_wake, next_accept;
    struct pollfd watched[WATCH_PEERS + MAX_FOLLOWERS];

    pthread_mutex_t lock; /* guards the rest, but the thread reads the peers without it */
    class_view inbox;
    bool inbox_is_new, closing;
    fcidc_error refusal, failure; /* of a follower, until another joins; of the last state */
    roster students;
    size_t peer_count;
    peer peers[MAX_FOLLOWERS];
};

static void set_trouble(server *self, fcidc_error *slot, const fcidc_error *trouble)
{
    pthread_mutex_lock(&self->lock);
    self->has_news |= slot->status != FCIDC_OK || trouble->status != FCIDC_OK;
    *slot = *trouble;
    pthread_mutex_unlock(&self->lock);
}

static void drop_peer(server *self, peer *gone)
{
    close(gone->descriptor);
    release_packet(&gone->cursor.sending);
    buffer_free(&gone->cursor.replies);
    buffer_free(&gone->input);
    pthread_mutex_lock(&self->lock);
    if (gone->record != NULL) {
        roster_leave(gone->record);
    }
    self->has_news |= gone->greeted;
    *gone = self->peers[--self->peer_count];
    pthread_mutex_unlock(&self->lock);
}

static void accept_peer(server *self)
{
    fcidc_error refusal;
    const int descriptor = socket_accept(&self->socket);
    if (descriptor < 0) {
        if (errno != EAGAIN && errno != EINTR && errno != ECONNABORTED) {
            error_set(&refusal, FCIDC_IO_FAILED, "a follower has to wait: %s", strerror(errno));
            set_trouble(self, &self->refusal, &refusal);
            self->next_accept = control_clock() + accept_interval;
        }
        return;
    }
    const bool full = self->peer_count == self->capacity;
    buffer greeting = {0};
    protocol_write_hello(&greeting);
    if (full) {
        protocol_write(&greeting, MESSAGE_FULL, "", 0);
        error_set(&refusal, FCIDC_PAST_LIMIT, "the class is full at %zu%s", self->capacity,
                  self->capacity < MAX_FOLLOWERS ? "; ulimit -n allows no more" : "");
        set_trouble(self, &self->refusal, &refusal);
    }
    if (!socket_send_short(descriptor, &greeting) || full) {
        close(descriptor);
        return;
    }
    pthread_mutex_lock(&self->lock);
    self->peers[self->peer_count++] = (peer){.descriptor = descriptor};
    pthread_mutex_unlock(&self->lock);
}

static void reply(peer *to, message_kind kind, const char *text)
{
    protocol_write(&to->cursor.replies, kind, text, strlen(text));
}

/* Gives a student's record to the connection that has sent its code. An earlier connection loses
 * it, since that may have dropped unnoticed. */
static void hand_over(server *self, student *record, peer *to)
{
    if (to->record == record) {
        return;
    }
    for (size_t i = 0; i < self->peer_count; i++) {
        if (self->peers[i].record == record) {
            self->peers[i].record = NULL;
            reply(&self->peers[i], MESSAGE_CODE, "");
        }
    }
    if (to->record != NULL) {
        roster_merge(&self->students, record, to->record);
    }
    to->record = record;
    record->connected = true;
}

/* A follower of release 1.1 never joins, and gets a place on the roster with its first answer. */
static bool needs_code(const peer *from, const class_message *message)
{
    return message->kind != MESSAGE_HELLO && from->record == NULL && !from->cursor.joined;
}

/* Whether the roster's limit on new codes, or on guesses, holds this message back. */
static bool has_to_wait(const server *self, const peer *from, const class_message *message)
{
    const double now = control_clock();
    return (needs_code(from, message) && !roster_may_add(&self->students, now)) ||
           (message->code.text[0] != '\0' && !roster_may_find(&self->students, now));
}

/* Under the lock. An offer has been read into `offered`. */
static fcidc_status take_request(server *self, peer *from, const class_message *message,
                                 fcidc_error *error)
{
    roster *const students = &self->students;
    const double now = control_clock();
    student *const found =
        message->code.text[0] != '\0' ? roster_find(students, &message->code, now) : NULL;
    if (found != NULL) {
        hand_over(self, found, from);
    } else if (message->kind == MESSAGE_RESUME) {
        return FAIL(error, FCIDC_BAD_INPUT, "nothing is held under the code %s",
                    message->code.text);
    } else if (needs_code(from, message)) {
        TRY(roster_add(students, now, &from->record, error));
    }
    student *const own = from->record;
    if (own == NULL) {
        return FAIL(error, FCIDC_BAD_INPUT, "this login has no resume code");
    }
    if (message->kind == MESSAGE_ANSWER) {
        roster_answer(students, own, message->step_id, &message->answer);
    } else if (message->kind == MESSAGE_JOIN) {
        reply(from, MESSAGE_CODE, own->code.text);
    } else if (message->kind == MESSAGE_RESUME) {
        reply(from, MESSAGE_HELD, own->work != NULL ? own->work : "");
    } else {
        TRY(roster_hold(students, message->kind == MESSAGE_WORK ? &own->work : &own->offer,
                        message->text, message->size, error));
        reply(from, MESSAGE_HELD, "");
    }
    if (message->kind == MESSAGE_OFFER) {
        const size_t number = own->summary.number;
        own->summary = offer_summarise(&self->offered);
        own->summary.number = number > 0 ? number : ++students->offers_made;
    }
    return FCIDC_OK;
}

/* False if the follower has broken the protocol. */
static bool take_message(server *self, peer *from, const class_message *message)
{
    if ((message->kind == MESSAGE_HELLO) == from->greeted ||
        (message->kind >= MESSAGE_JOIN && (message->kind == MESSAGE_JOIN) == from->cursor.joined)) {
        return false;
    }
    if (!from->greeted && message->version != PROTOCOL_VERSION) {
        fcidc_error refusal;
        error_set(&refusal, FCIDC_BAD_INPUT, "a follower has protocol version %u, not %d",
                  (unsigned)message->version, PROTOCOL_VERSION);
        set_trouble(self, &self->refusal, &refusal);
        return false;
    }
    fcidc_error error;
    fcidc_status status =
        message->kind == MESSAGE_OFFER
            ? offer_read(message->text, message->size, &self->view.state, &self->offered, &error)
            : FCIDC_OK;
    pthread_mutex_lock(&self->lock);
    if (!from->greeted) {
        self->refusal.status = FCIDC_OK;
        from->greeted = true;
    } else if (status == FCIDC_OK) {
        status = take_request(self, from, message, &error);
        self->refusal = status == FCIDC_PAST_LIMIT ? error : self->refusal;
    }
    pthread_mutex_unlock(&self->lock);
    if (status != FCIDC_OK && message->kind != MESSAGE_ANSWER) {
        reply(from, MESSAGE_REFUSED, error.message);
    }
    from->cursor.joined |= message->kind == MESSAGE_JOIN;
    self->has_news |= message->kind != MESSAGE_WORK || status != FCIDC_OK;
    return !from->cursor.replies.failed;
}

/* Reads no further than it takes to have a message. Its length is 0 if none has come. */
static bool read_message(peer *from, bool readable, class_message *message)
{
    buffer *const input = &from->input;
    while (protocol_parse(input->data, input->size, SENT_BY_FOLLOWER, message, NULL) == FCIDC_OK) {
        if (message->length > 0 || !readable) {
            return true;
        }
        const ssize_t size = socket_receive(from->descriptor, input, READ_CHUNK);
        if (size <= 0) {
            return size == 0;
        }
    }
    return false;
}

/* False if the connection is to end. */
static bool serve_peer(server *self, peer *each, short events)
{
    const bool hung_up = (events & (POLLHUP | POLLERR)) != 0;
    for (int taken = 0; hung_up ? taken < LAST_MESSAGES : control_clock() >= each->next_read;
         taken++) {
        class_message message;
        each->next_read = 0;
        if (!read_message(each, hung_up || (events & POLLIN) != 0, &message)) {
            return false;
        }
        if (message.length == 0) {
            break;
        }
        if (message.kind != MESSAGE_HELLO && message.kind != MESSAGE_JOIN) {
            each->next_read =
                control_clock() + message_interval + (double)message.size / PROTOCOL_MAX_WORK;
        }
        /* Replies do not pile up for a follower that does not read them. */
        if (has_to_wait(self, each, &message) || (each->cursor.replies.size > 0 && !hung_up)) {
            each->next_read = control_clock() + message_interval;
            break;
        }
        if (!take_message(self, each, &message)) {
            return false;
        }
        buffer_drop(&each->input, message.length);
    }
    if (hung_up) {
        return false;
    }
    const bool blocked = each->cursor.sending != NULL && (events & POLLOUT) == 0;
    return !each->greeted || blocked ||
           broadcast_send(&self->messages, &each->cursor, each->descriptor);
}

/* False once the server is closing. */
static bool take_inbox(server *self)
{

    if (self->watched[WATCH_NUDGE].revents != 0) {
        poll(NULL, 0, SEND_DELAY_MS);
    }
    wake_pipe_drain(self->nudge[0]);
    pthread_mutex_lock(&self->lock);
    const bool open = !self->closing;
    const bool is_new = self->inbox_is_new;
    if (is_new) {
        references_assign(&self->view, &self->inbox, sizeof self->view);
    }
    self->inbox_is_new = false;
    pthread_mutex_unlock(&self->lock);
    if (open && is_new) {
        fcidc_error failure = {FCIDC_OK, ""};
        broadcast_update(&self->messages, &self->view, &failure);
        set_trouble(self, &self->failure, &failure);
    }
    return open;
}

static void await_events(server *self)
{
    const double now = control_clock();
    if (self->has_news && now >= self->next_wake) {
        wake_pipe_signal(self->wake_descriptor);
        self->has_news = false;
        self->next_wake = now + wake_interval;
    }
    const bool accepting = now >= self->next_accept;
    double due = MIN_OF(self->has_news ? self->next_wake : HUGE_VAL,
                        accepting ? HUGE_VAL : self->next_accept);
    self->watched[WATCH_NUDGE] = (struct pollfd){self->nudge[0], POLLIN, 0};
    self->watched[WATCH_LISTENER] =
        (struct pollfd){accepting ? self->socket.descriptor : -1, POLLIN, 0};
    for (size_t i = 0; i < self->peer_count; i++) {
        const peer *const each = &self->peers[i];
        const bool has_output = each->cursor.sending != NULL || each->cursor.replies.size > 0;
        const int events = (each->next_read == 0 ? POLLIN : 0) | (has_output ? POLLOUT : 0);
        self->watched[WATCH_PEERS + i] = (struct pollfd){each->descriptor, (short)events, 0};
        due = each->next_read == 0 ? due : MIN_OF(due, each->next_read);
    }
    poll(self->watched, (nfds_t)(WATCH_PEERS + self->peer_count), control_timeout(due));
}

static void *serve(void *argument)
{
    server *const self = argument;
    for (await_events(self); take_inbox(self); await_events(self)) {
        /* Downwards, since the last peer takes the place of one that is dropped. */
        for (size_t i = self->peer_count; i-- > 0;) {
            if (!serve_peer(self, &self->peers[i], self->watched[WATCH_PEERS + i].revents)) {
                drop_peer(self, &self->peers[i]);
            }
        }
        if (self->watched[WATCH_LISTENER].revents != 0) {
            accept_peer(self);
        }
    }
    return NULL;
}

static size_t capacity_allowed(void)
{
    struct rlimit limit;
    if (getrlimit(RLIMIT_NOFILE, &limit) != 0 ||
        limit.rlim_cur >= MAX_FOLLOWERS + SPARE_DESCRIPTORS) {
        return MAX_FOLLOWERS;
    }
    return (size_t)(limit.rlim_cur - MIN_OF(limit.rlim_cur, SPARE_DESCRIPTORS));
}

static void discard(server *self)
{
    socket_unlisten(&self->socket);
    while (self->peer_count > 0) {
        drop_peer(self, &self->peers[0]);
    }
    close(self->nudge[0]);
    close(self->nudge[1]);
    release_packet(&self->messages.data);
    release_packet(&self->messages.screen);
    release_packet(&self->messages.older_screen);
    roster_clear(&self->students);
    references_release(&self->offered.user_data);
    references_release(&self->messages.data_source);
    references_release(&self->view.state.user_data);
    references_release(&self->inbox.state.user_data);
    pthread_mutex_destroy(&self->lock);
    free(self);
}

fcidc_status server_open(const char *path, int wake_descriptor, server **opened, fcidc_error *error)
{
    server *const self = calloc(1, sizeof *self);
    if (self == NULL) {
        return FAIL_MEMORY(error);
    }
    const fcidc_status status = socket_listen(path, &self->socket, error);
    if (status != FCIDC_OK) {
        free(self);
        return status;
    }
    self->wake_descriptor = wake_descriptor;
    self->capacity = capacity_allowed();

    pthread_mutex_init(&self->lock, NULL);
    if (!wake_pipe_open(self->nudge) || !thread_start(&self->thread, serve, self)) {
        discard(self);
        return FAIL(error, FCIDC_IO_FAILED, "cannot present: out of descriptors or threads");
    }
    *opened = self;
    return FCIDC_OK;
}

void server_close(server *self)
{
    pthread_mutex_lock(&self->lock);
    self->closing = true;
    pthread_mutex_unlock(&self->lock);
    wake_pipe_signal(self->nudge[1]);
    pthread_join(self->thread, NULL);
    discard(self);
}

void server_publish(server *self, const app_state *state, const class_step *step)
{
    /* Only this thread writes the inbox. */
    if (same_bytes(&self->inbox.state, state, sizeof *state) &&
        same_bytes(&self->inbox.step, step, sizeof *step)) {
        return;
    }
    pthread_mutex_lock(&self->lock);
    references_assign(&self->inbox.state, state, sizeof *state);
    memcpy(&self->inbox.step, step, sizeof *step);
    self->inbox_is_new = true;
    if (step->kind == STEP_REVEALED) {
        roster_close_question(&self->students, step->id);
    }
    pthread_mutex_unlock(&self->lock);
    wake_pipe_signal(self->nudge[1]);
}

static bool has_answered(const student *each, uint64_t step_id)
{
    return each->answer.text[0] != '\0' && each->step_id == step_id;
}

class_count server_report(server *self, uint64_t step_id, fcidc_error *trouble)
{
    class_count count = {0};
    pthread_mutex_lock(&self->lock);
    for (size_t i = 0; i < self->peer_count; i++) {
        count.following += self->peers[i].greeted;
    }
    for (size_t i = 0; i < self->students.count; i++) {
        const student *const each = &self->students.students[i];
        count.answered += has_answered(each, step_id);
        count.gone += has_answered(each, step_id) && !each->connected;
        count.offers += each->offer != NULL;
    }
    *trouble = self->failure.status != FCIDC_OK ? self->failure : self->refusal;
    pthread_mutex_unlock(&self->lock);
    return count;
}

size_t server_answers(server *self, uint64_t step_id, buffer *answers)
{
    size_t gone = 0;
    pthread_mutex_lock(&self->lock);
    for (size_t i = 0; i < self->students.count; i++) {
        const student *const each = &self->students.students[i];
        if (has_answered(each, step_id)) {
            buffer_append(answers, &each->answer, sizeof(answer_text));
            gone += !each->connected;
        }
    }
    pthread_mutex_unlock(&self->lock);
    return gone;
}

void server_offers(server *self, buffer *summaries)
{
    pthread_mutex_lock(&self->lock);
    for (size_t i = 0; i < self->students.count; i++) {
        const student *const each = &self->students.students[i];
        if (each->offer != NULL) {
            buffer_append(summaries, &each->summary, sizeof each->summary);
        }
    }
    pthread_mutex_unlock(&self->lock);
}

char *server_offer(server *self, size_t number)
{
    char *text = NULL;
    pthread_mutex_lock(&self->lock);
    for (size_t i = 0; i < self->students.count && text == NULL; i++) {
        const student *const each = &self->students.students[i];
        text = each->offer != NULL && each->summary.number == number ? strdup(each->offer) : NULL;
    }
    pthread_mutex_unlock(&self->lock);
    return text;
}
