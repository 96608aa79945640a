#include "app/class/roster.h"

#include "core/base/error.h"
#include "core/base/number.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/random.h>
#include <unistd.h>

static void release(roster *self, char **slot)
{
    self->bytes -= *slot != NULL ? strlen(*slot) : 0;
    free(*slot);
    *slot = NULL;
}

void roster_clear(roster *self)
{
    for (size_t i = 0; i < self->count; i++) {
        release(self, &self->students[i].work);
        release(self, &self->students[i].offer);
    }
    buffer_free(&self->closed);
}

static bool is_allowed(double paid, double now)
{
    return (paid - now) * ROSTER_RATE <= ROSTER_BURST - 1;
}

static void charge(double *paid, double now)
{
    *paid = MAX_OF(*paid, now) + 1.0 / ROSTER_RATE;
}

bool roster_may_add(const roster *self, double now)
{
    return is_allowed(self->codes_paid, now);
}

bool roster_may_find(const roster *self, double now)
{
    return is_allowed(self->guesses_paid, now);
}

static student *with_code(roster *self, const resume_code *code)
{
    for (size_t i = 0; i < self->count; i++) {
        if (strcmp(self->students[i].code.text, code->text) == 0) {
            return &self->students[i];
        }
    }
    return NULL;
}

fcidc_status roster_add(roster *self, double now, student **added, fcidc_error *error)
{
    charge(&self->codes_paid, now);
    student *const vacant = with_code(self, &(resume_code){""});
    if (vacant == NULL && self->count == ROSTER_MAX_STUDENTS) {
        return FAIL(error, FCIDC_PAST_LIMIT, "the class has used all its %d resume codes",
                    ROSTER_MAX_STUDENTS);
    }
    resume_code code = {""};
    do {
        uint8_t bytes[RESUME_CODE_LENGTH];
        if (getentropy(bytes, sizeof bytes) != 0) {
            return FAIL(error, FCIDC_IO_FAILED, "no random resume code: %s", strerror(errno));
        }
        for (size_t i = 0; i < sizeof bytes; i++) {
            code.text[i] = RESUME_CODE_SYMBOLS[bytes[i] % strlen(RESUME_CODE_SYMBOLS)];
        }
    } while (with_code(self, &code) != NULL);
    *added = vacant != NULL ? vacant : &self->students[self->count++];
    **added = (student){.code = code, .connected = true};
    return FCIDC_OK;
}

student *roster_find(roster *self, const resume_code *code, double now)
{
    student *const found = code->text[0] != '\0' ? with_code(self, code) : NULL;
    if (found == NULL) {
        charge(&self->guesses_paid, now);
    }
    return found;
}

void roster_leave(student *gone)
{
    gone->connected = false;
    if (gone->work == NULL && gone->offer == NULL && gone->answer.text[0] == '\0') {
        *gone = (student){0};
    }
}

void roster_merge(roster *self, student *earlier, student *later)
{
    if (later->answer.text[0] != '\0') {
        earlier->step_id = later->step_id;
        earlier->answer = later->answer;
    }
    if (later->offer != NULL) {
        release(self, &earlier->offer);
        earlier->offer = later->offer;
        earlier->summary = later->summary;
    }
    release(self, &later->work);
    *later = (student){0};
}

fcidc_status roster_hold(roster *self, char **slot, const char *text, size_t size,
                         fcidc_error *error)
{
    if (self->bytes - (*slot != NULL ? strlen(*slot) : 0) + size > ROSTER_MAX_BYTES) {
        return FAIL(error, FCIDC_PAST_LIMIT, "the teacher's store is full at %d MB",
                    ROSTER_MAX_BYTES >> 20);
    }
    char *const copy = strndup(text, size);
    if (copy == NULL) {
        return FAIL_MEMORY(error);
    }
    release(self, slot);
    *slot = copy;
    self->bytes += strlen(copy);
    return FCIDC_OK;
}

static bool is_closed(const roster *self, uint64_t step_id)
{
    const uint64_t *const ids = self->closed.data;
    for (size_t i = 0; i < self->closed.size / sizeof *ids; i++) {
        if (ids[i] == step_id) {
            return true;
        }
    }
    return false;
}

void roster_close_question(roster *self, uint64_t step_id)
{
    if (!is_closed(self, step_id)) {
        buffer_append(&self->closed, &step_id, sizeof step_id);
    }
}

void roster_answer(roster *self, student *from, uint64_t step_id, const answer_text *answer)
{
    if (!is_closed(self, step_id)) {
        from->step_id = step_id;
        from->answer = *answer;
    }
}
