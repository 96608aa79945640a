#include "app/class/presenter.h"

#include "app/class/class_step.h"
#include "app/class/protocol.h"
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
    uint64_t serial; /* of the latest packet */
    references data_source;
    unsigned uniform_distance;
    fcidc_error data_outcome;
} broadcast;

/* How far one follower has got. It starts as zeros. */
typedef struct {
    packet *sending; /* NULL unless more is to be sent */
    size_t sent;
    uint64_t data_serial, screen_serial;
} broadcast_cursor;

static void release_packet(packet **held)
{
    if (refcount_release(*held)) {
        buffer_free(&(*held)->bytes);
        free(*held);
    }
    *held = NULL;
}

/* What a saved state leaves out, but a class should see. */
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

static fcidc_status append_message(buffer *out, message_kind kind, const class_view *view,
                                   fcidc_error *error)
{
    memory_text body;
    TRY(memory_text_open(&body, error));
    fcidc_status status = FCIDC_OK;
    if (kind == MESSAGE_DATA) {
        status = save_user_data(&view->state, body.stream, error);
    } else if (kind == MESSAGE_STEP) {
        step_write(&view->step, body.stream);
    } else {
        save_choices(&view->state, body.stream);
        write_sheet_focus(&view->state, body.stream);
    }
    TRY(memory_text_close(&body, status, error));
    if (body.size > PROTOCOL_MAX_SCRIPT) {
        status = FAIL(error, FCIDC_PAST_LIMIT, "tables of more than %d MB cannot be presented",
                      PROTOCOL_MAX_SCRIPT >> 20);
    } else {
        protocol_write(out, kind, body.text, body.size);
    }
    free(body.text);
    return status;
}

/* Puts the messages from `first` to `last` in place of a packet. */
static fcidc_status replace_packet(broadcast *self, packet **slot, message_kind first,
                                   message_kind last, const class_view *view, fcidc_error *error)
{
    packet *fresh = calloc(1, sizeof *fresh);
    if (fresh == NULL) {
        return FAIL_MEMORY(error);
    }
    fresh->serial = ++self->serial;
    fcidc_status status = FCIDC_OK;
    for (message_kind kind = first; kind <= last && status == FCIDC_OK; kind++) {
        status = append_message(&fresh->bytes, kind, view, error);
    }
    status = fresh->bytes.failed ? FAIL_MEMORY(error) : status;
    release_packet(status == FCIDC_OK ? slot : &fresh);
    *slot = status == FCIDC_OK ? fresh : *slot;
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
        self->data_outcome.status = replace_packet(self, &self->data, MESSAGE_DATA, MESSAGE_DATA,
                                                   view, &self->data_outcome);
    }
    if (self->data_outcome.status != FCIDC_OK) {
        return FAIL(error, self->data_outcome.status, "%s", self->data_outcome.message);
    }
    return replace_packet(self, &self->screen, MESSAGE_STEP, MESSAGE_STATE, view, error);
}

/* False if the follower is up to date. */
static bool take_next(const broadcast *self, broadcast_cursor *cursor)
{
    /* A screen that is older than the data does not fit them. */
    if (self->screen == NULL || self->screen->serial < self->data->serial ||
        cursor->screen_serial == self->screen->serial) {
        return false;
    }
    const bool needs_data = cursor->data_serial != self->data->serial;
    cursor->sending = needs_data ? self->data : self->screen;
    refcount_retain(cursor->sending);
    cursor->sent = 0;
    *(needs_data ? &cursor->data_serial : &cursor->screen_serial) = cursor->sending->serial;
    return true;
}

/* Sends what the socket takes: the rest of a message that is begun, then the newest ones, so that
 * nothing queues for a stalled follower. False once the connection has ended. */
static bool broadcast_send(const broadcast *self, broadcast_cursor *cursor, int descriptor)
{
    if (cursor->sending == NULL && !take_next(self, cursor)) {
        return true;
    }
    packet *current = cursor->sending;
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
    SPARE_DESCRIPTORS = 24 /* so that the teacher of a full class can still save */
};
enum { WATCH_NUDGE, WATCH_LISTENER, WATCH_PEERS };

/* The least seconds between two answers of a follower, two wakings of the teacher's screen, and two
 * tries to accept without a free descriptor. */
static const double answer_interval = 0.2, wake_interval = 0.1, accept_interval = 1;

typedef struct {
    int descriptor;
    broadcast_cursor cursor;
    char input[PROTOCOL_MAX_HEADER + PROTOCOL_MAX_ANSWER];
    size_t received;
    double next_read;
    bool greeted; /* these three are written under the lock */
    uint64_t step_id;
    answer_text answer;
} peer;

struct server {
    listener socket;
    int wake_descriptor, nudge[2];
    pthread_t thread;
    size_t capacity;

    class_view view; /* from here on, the thread's own */
    broadcast messages;
    bool has_news;
    double next_wake, next_accept;
    struct pollfd watched[WATCH_PEERS + MAX_FOLLOWERS];

    pthread_mutex_t lock; /* guards the rest, but the thread reads the peers without it */
    class_view inbox;
    bool inbox_is_new, closing;
    fcidc_error refusal, failure; /* of a follower, until another joins; of the last state */
    size_t peer_count;
    peer peers[MAX_FOLLOWERS];
};

static void write_byte(int descriptor)
{
    /* A full pipe already wakes the reader. */
    if (write(descriptor, "", 1) < 0) {
        return;
    }
}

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
    pthread_mutex_lock(&self->lock);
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

/* False if the follower has broken the protocol. */
static bool take_message(server *self, peer *from, const class_message *message)
{
    if ((message->kind == MESSAGE_HELLO) == from->greeted) {
        return false;
    }
    if (!from->greeted && message->version != PROTOCOL_VERSION) {
        fcidc_error refusal;
        error_set(&refusal, FCIDC_BAD_INPUT, "a follower has protocol version %u, not %d",
                  (unsigned)message->version, PROTOCOL_VERSION);
        set_trouble(self, &self->refusal, &refusal);
        return false;
    }
    from->next_read = from->greeted ? control_clock() + answer_interval : 0;
    pthread_mutex_lock(&self->lock);
    self->refusal.status = from->greeted ? self->refusal.status : FCIDC_OK;
    from->greeted = self->has_news = true;
    from->step_id = message->step_id;
    from->answer = message->answer;
    pthread_mutex_unlock(&self->lock);
    return true;
}

/* False if the connection is to end. */
static bool serve_peer(server *self, peer *each, short events)
{
    /* The buffer holds any one message, so it is full only while a whole one waits. */
    if ((events & POLLIN) != 0 && each->received < sizeof each->input) {
        const ssize_t size = socket_receive(each->descriptor, each->input + each->received,
                                            sizeof each->input - each->received);
        if (size < 0) {
            return false;
        }
        each->received += (size_t)size;
    }
    for (class_message message; control_clock() >= each->next_read;) {
        each->next_read = 0;
        if (protocol_parse(each->input, each->received, SENT_BY_FOLLOWER, &message, NULL) !=
                FCIDC_OK ||
            (message.length > 0 && !take_message(self, each, &message))) {
            return false;
        }
        if (message.length == 0) {
            break;
        }
        each->received -= message.length;
        memmove(each->input, each->input + message.length, each->received);
    }
    if ((events & (POLLHUP | POLLERR)) != 0) {
        return false;
    }
    const bool blocked = each->cursor.sending != NULL && (events & POLLOUT) == 0;
    return !each->greeted || blocked ||
           broadcast_send(&self->messages, &each->cursor, each->descriptor);
}

/* False once the server is closing. */
static bool take_inbox(server *self)
{
    char bytes[256];
    if (self->watched[WATCH_NUDGE].revents != 0) {
        poll(NULL, 0, SEND_DELAY_MS);
    }
    while (read(self->nudge[0], bytes, sizeof bytes) > 0) {
    }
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
        write_byte(self->wake_descriptor);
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
        const int events =
            (each->next_read == 0 ? POLLIN : 0) | (each->cursor.sending != NULL ? POLLOUT : 0);
        self->watched[WATCH_PEERS + i] = (struct pollfd){each->descriptor, (short)events, 0};
        due = each->next_read == 0 ? due : MIN_OF(due, each->next_read);
    }
    poll(self->watched, (nfds_t)(WATCH_PEERS + self->peer_count),
         isinf(due) ? -1 : (int)(MAX_OF(due - now, 0) * 1000) + 1);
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
    self->nudge[0] = self->nudge[1] = -1;
    pthread_mutex_init(&self->lock, NULL);
    if (pipe(self->nudge) != 0 || fcntl(self->nudge[0], F_SETFL, O_NONBLOCK) != 0 ||
        fcntl(self->nudge[1], F_SETFL, O_NONBLOCK) != 0 ||
        !thread_start(&self->thread, serve, self)) {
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
    write_byte(self->nudge[1]);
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
    pthread_mutex_unlock(&self->lock);
    write_byte(self->nudge[1]);
}

static bool has_answered(const peer *each, uint64_t step_id)
{
    return each->answer.text[0] != '\0' && each->step_id == step_id;
}

class_count server_report(server *self, uint64_t step_id, fcidc_error *trouble)
{
    class_count count = {0};
    pthread_mutex_lock(&self->lock);
    for (size_t i = 0; i < self->peer_count; i++) {
        count.following += self->peers[i].greeted;
        count.answered += has_answered(&self->peers[i], step_id);
    }
    *trouble = self->failure.status != FCIDC_OK ? self->failure : self->refusal;
    pthread_mutex_unlock(&self->lock);
    return count;
}

void server_answers(server *self, uint64_t step_id, buffer *answers)
{
    pthread_mutex_lock(&self->lock);
    for (size_t i = 0; i < self->peer_count; i++) {
        if (has_answered(&self->peers[i], step_id)) {
            buffer_append(answers, &self->peers[i].answer, sizeof(answer_text));
        }
    }
    pthread_mutex_unlock(&self->lock);
}

fcidc_status presenter_open(app *self, const char *path, fcidc_error *error)
{
    return server_open(path, self->jobs.wake[1], &self->class.server, error);
}

void presenter_close(app *self)
{
    if (self->class.server != NULL) {
        server_close(self->class.server);
    }
    self->class.server = NULL;
}

static void update_step(class_state *class, const lesson_state *lesson)
{
    class_step step;
    caption_describe(lesson, &step);
    if (step.kind == STEP_REVEALED && class->step.kind == STEP_REVEALED &&
        class->step.id == step.id) {
        step.tally = class->step.tally; /* later answers do not count */
    } else if (step.kind == STEP_REVEALED) {
        buffer answers = {0};
        server_answers(class->server, step.id, &answers);
        const bool counted =
            !answers.failed && tally_count(answers.data, answers.size / sizeof(answer_text), &step);
        buffer_free(&answers);
        if (!counted) {
            return; /* the question stays open until there is memory */
        }
    }
    memcpy(&class->step, &step, sizeof step);
}

/* Nothing is sent while a script runs, since its states may give an answer away, nor while the
 * greedy is on its way to a step, unless it is playing. Nor is the list of recovered visits sent,
 * so the class keeps its screens while a teacher who was cut off chooses what to resume. */
static bool is_ready_to_send(const app *self)
{
    return !runner_is_busy(&self->runner) && self->overlay != SCOPE_RECOVERED &&
           (self->state.build.goal.kind == GOAL_NONE || self->playing);
}

void presenter_advance(app *self)
{
    class_state *const class = &self->class;
    if (class->server == NULL) {
        return;
    }
    if (is_ready_to_send(self)) {
        update_step(class, &self->lesson);
    }
    class->count = server_report(class->server, class->step.id, &class->trouble);
}

void presenter_publish(app *self)
{
    if (self->class.server != NULL && is_ready_to_send(self)) {
        server_publish(self->class.server, &self->state, &self->class.step);
    }
}
