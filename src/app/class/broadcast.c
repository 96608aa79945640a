#include "app/class/broadcast.h"

#include "app/class/socket.h"
#include "app/class/step.h"
#include "app/script/save.h"
#include "app/script/script.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

struct packet {
    refcount references;
    uint64_t serial;
    buffer bytes;
};

static void release(packet **held)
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

static fcidc_status append(buffer *out, message_kind kind, const class_view *view,
                           fcidc_error *error)
{
    char *text = NULL;
    size_t size = 0;
    FILE *const memory = open_memstream(&text, &size);
    if (memory == NULL) {
        return FAIL_MEMORY(error);
    }
    fcidc_status status = FCIDC_OK;
    if (kind == MESSAGE_DATA) {
        status = save_user_data(&view->state, memory, error);
    } else if (kind == MESSAGE_STEP) {
        step_write(&view->step, memory);
    } else {
        save_choices(&view->state, memory);
        write_sheet_focus(&view->state, memory);
    }
    const bool failed = ferror(memory) != 0;
    if (fclose(memory) != 0 || failed) {
        status = FAIL_MEMORY(error);
    } else if (size > PROTOCOL_MAX_SCRIPT) {
        status = FAIL(error, FCIDC_PAST_LIMIT, "tables of more than %d MB cannot be presented",
                      PROTOCOL_MAX_SCRIPT >> 20);
    } else {
        protocol_write(out, kind, text, size);
    }
    free(text);
    return status;
}

/* Puts the messages from `first` to `last` in place of a packet. */
static fcidc_status replace(broadcast *self, packet **slot, message_kind first, message_kind last,
                            const class_view *view, fcidc_error *error)
{
    packet *fresh = calloc(1, sizeof *fresh);
    if (fresh == NULL) {
        return FAIL_MEMORY(error);
    }
    fresh->serial = ++self->serial;
    fcidc_status status = FCIDC_OK;
    for (message_kind kind = first; kind <= last && status == FCIDC_OK; kind++) {
        status = append(&fresh->bytes, kind, view, error);
    }
    status = fresh->bytes.failed ? FAIL_MEMORY(error) : status;
    release(status == FCIDC_OK ? slot : &fresh);
    *slot = status == FCIDC_OK ? fresh : *slot;
    return status;
}

fcidc_status broadcast_update(broadcast *self, const class_view *view, fcidc_error *error)
{
    const app_state *const state = &view->state;
    if (self->serial == 0 || state->uniform_distance != self->uniform_distance ||
        memcmp(&state->user_data, &self->data_source, sizeof(references)) != 0) {
        references_assign(&self->data_source, &state->user_data, sizeof(references));
        self->uniform_distance = state->uniform_distance;
        self->data_outcome.status =
            replace(self, &self->data, MESSAGE_DATA, MESSAGE_DATA, view, &self->data_outcome);
    }
    if (self->data_outcome.status != FCIDC_OK) {
        return FAIL(error, self->data_outcome.status, "%s", self->data_outcome.message);
    }
    return replace(self, &self->screen, MESSAGE_STEP, MESSAGE_STATE, view, error);
}

void broadcast_clear(broadcast *self)
{
    release(&self->data);
    release(&self->screen);
    references_release(&self->data_source);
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

bool broadcast_send(const broadcast *self, broadcast_cursor *cursor, int descriptor)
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
        release(&current);
    }
    return sent >= 0;
}

void broadcast_cursor_clear(broadcast_cursor *cursor)
{
    release(&cursor->sending);
}
