#include "app/class/client.h"

#include "core/base/control.h"
#include "core/base/error.h"

#include <errno.h>
#include <math.h>
#include <string.h>
#include <unistd.h>

enum { CHUNK = 16 << 10, MAX_BURST = 1 << 20 };

static const double retry_seconds = 1, send_again_seconds = 0.02;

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
    buffer_free(&self->output);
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
    buffer_drop(input, self->taken);
    self->taken = 0;
    if (input->size == 0 && (input->capacity > (size_t)4 * CHUNK || input->failed)) {
        buffer_free(input);
    }
}

static void flush(client *self)
{
    if (socket_flush(self->descriptor, &self->output) < 0) {
        disconnect(self);
    }
}

void client_receive(client *self)
{
    if (self->descriptor < 0 && control_clock() >= self->next_try) {
        try_to_connect(self);
    }
    flush(self);
    discard_taken(self);
    /* A burst is bounded, so that keys get their turn. */
    for (size_t total = 0; self->descriptor >= 0 && total < MAX_BURST;) {
        const ssize_t size = socket_receive(self->descriptor, &self->input, CHUNK);
        if (size < 0) {
            disconnect(self);
        }
        if (size <= 0) {
            break;
        }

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

void client_send(client *self, message_kind kind, const char *text, size_t size)
{
    protocol_write(&self->output, kind, text, size);
    flush(self);
}

void client_answer(client *self, uint64_t step_id, const char *answer)
{
    protocol_write_answer(&self->output, step_id, answer);
    flush(self);
}

double client_due(const client *self)
{
    if (self->output.size > 0) {
        return control_clock() + send_again_seconds;
    }
    return self->descriptor >= 0 ? HUGE_VAL : self->next_try;
}
