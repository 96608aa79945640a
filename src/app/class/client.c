#include "app/class/client.h"

#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/number.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

enum { CHUNK = 16 << 10, MAX_BURST = 1 << 20 };

static const double retry_seconds = 1;

fcidc_status client_open(client *self, const char *path, fcidc_error *error)
{
    *self = (client){.descriptor = -1};
    return socket_address(path, &self->address, error);
}

static void disconnect(client *self)
{
    if (self->descriptor >= 0) {
        close(self->descriptor);
    }
    self->descriptor = -1;
    self->next_try = control_clock() + retry_seconds;
}

void client_close(client *self)
{
    disconnect(self);
    buffer_free(&self->input);
}

static void try_to_connect(client *self)
{
    self->greeted = false;
    self->descriptor = socket_connect(&self->address);
    if (self->descriptor < 0) {
        const bool absent = errno == ENOENT || errno == ECONNREFUSED || errno == EAGAIN;
        error_set(&self->trouble, absent ? FCIDC_OK : FCIDC_IO_FAILED, "%s: %s", strerror(errno),
                  self->address.sun_path);
        disconnect(self);
        return;
    }
    self->taken = self->input.size;
    /* If this fails, the presenter's reason can still be read. */
    buffer hello = {0};
    protocol_write_hello(&hello);
    socket_send_short(self->descriptor, &hello);
}

static void discard_taken(client *self)
{
    buffer *const input = &self->input;
    input->size -= self->taken;
    if (input->size == 0 && (input->capacity > (size_t)4 * CHUNK || input->failed)) {
        buffer_free(input);
    } else if (self->taken > 0) {
        memmove(input->data, (char *)input->data + self->taken, input->size);
    }
    self->taken = 0;
}

void client_receive(client *self)
{
    if (self->descriptor < 0 && control_clock() >= self->next_try) {
        try_to_connect(self);
    }
    discard_taken(self);
    /* A burst is bounded, so that keys get their turn. */
    for (size_t total = 0; self->descriptor >= 0 && total < MAX_BURST;) {
        char *const room = buffer_reserve(&self->input, CHUNK);
        const ssize_t size = room != NULL ? socket_receive(self->descriptor, room, CHUNK) : -1;
        if (size < 0) {
            disconnect(self);
        }
        if (size <= 0) {
            break;
        }
        self->input.size += (size_t)size;
        total += (size_t)size;
    }
}

static fcidc_status check(client *self, const class_message *message, fcidc_error *error)
{
    if ((message->kind == MESSAGE_HELLO) == self->greeted) {
        return FAIL(error, FCIDC_BAD_INPUT, "the teacher's messages are out of order");
    }
    if (!self->greeted && message->version != PROTOCOL_VERSION) {
        return FAIL(error, FCIDC_BAD_INPUT, "the teacher has protocol version %u, this fcidc %d",
                    (unsigned)message->version, PROTOCOL_VERSION);
    }
    self->greeted = true;
    return message->kind == MESSAGE_FULL ? FAIL(error, FCIDC_PAST_LIMIT, "the class is full")
                                         : FCIDC_OK;
}

bool client_next(client *self, class_message *message)
{
    while (self->taken < self->input.size) {
        if (protocol_parse((const char *)self->input.data + self->taken,
                           self->input.size - self->taken, SENT_BY_PRESENTER, message,
                           &self->trouble) != FCIDC_OK ||
            (message->length > 0 && check(self, message, &self->trouble) != FCIDC_OK)) {
            self->taken = self->input.size;
            disconnect(self);
            return false;
        }
        if (message->length == 0) {
            return false;
        }
        self->taken += message->length;
        if (message->kind != MESSAGE_HELLO) {
            self->trouble.status = FCIDC_OK;
            return true;
        }
    }
    return false;
}

void client_answer(client *self, uint64_t step_id, const char *answer)
{
    buffer message = {0};
    protocol_write_answer(&message, step_id, answer);
    if (!socket_send_short(self->descriptor, &message)) {
        disconnect(self);
    }
}

int client_timeout(const client *self)
{
    return self->descriptor >= 0 ? -1
                                 : (int)(MAX_OF(self->next_try - control_clock(), 0) * 1000) + 1;
}
