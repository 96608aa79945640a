/* What a presenter holds for each student, under a resume code: the latest work, one offer and one
 * answer. Nothing is ever dropped to make room. The caller locks, and gives the time. */
#ifndef APP_CLASS_ROSTER_H
#define APP_CLASS_ROSTER_H

#include "app/state/class_state.h"
#include "core/base/buffer.h"

enum {
    ROSTER_MAX_STUDENTS = 4000,
    ROSTER_MAX_BYTES = 32 << 20, /* of all work and offers */
    /* New codes, and wrong guesses, come this many at once and then this many a second. */
    ROSTER_BURST = 200,
    ROSTER_RATE = 2
};

typedef struct {
    resume_code code; /* empty in a free place */
    bool connected;
    char *work, *offer; /* NULL for none */
    offer_summary summary;
    uint64_t step_id;
    answer_text answer;
} student;

/* It starts as zeros. */
typedef struct {
    student students[ROSTER_MAX_STUDENTS];
    size_t count; /* the places that have been in use */
    size_t bytes, offers_made;
    double codes_paid,
        guesses_paid; /* each use adds 1 / ROSTER_RATE s; it may lead the clock by a burst */
    buffer closed;    /* the ids of the questions whose solution has been shown */
} roster;

void roster_clear(roster *self);

/* False while a new code, or a look for one, has to wait. */
bool roster_may_add(const roster *self, double now);
bool roster_may_find(const roster *self, double now);

fcidc_status roster_add(roster *self, double now, student **added, fcidc_error *error);
/* NULL if the code is wrong. */
student *roster_find(roster *self, const resume_code *code, double now);

/* Frees the place of a student who leaves nothing behind. */
void roster_leave(student *gone);
/* Two codes turn out to be one student's. The later answer and offer stand, and the earlier work.
 */
void roster_merge(roster *self, student *earlier, student *later);

/* Replaces a student's `work` or `offer`. On failure the old text stays. */
fcidc_status roster_hold(roster *self, char **slot, const char *text, size_t size,
                         fcidc_error *error);

/* Once a question is closed, no answer to it is taken or changed. */
void roster_close_question(roster *self, uint64_t step_id);
void roster_answer(roster *self, student *from, uint64_t step_id, const answer_text *answer);

#endif
