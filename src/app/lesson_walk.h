/* Going through a whole lesson with nobody at the keys, as `check` and `handout` do. */
#ifndef APP_LESSON_WALK_H
#define APP_LESSON_WALK_H

#include "app/script/script.h"
#include "app/state/app_data.h"

typedef struct {
    /* Optional. Called at each step as the student meets it, and again at its solution, once every
     * job has ended. It is no longer called after a fault. */
    void (*visit)(void *user, app *self);
    void *user;
    const fcidc_control *control;

    fault_list faults; /* the caller frees it */
    size_t steps;
    size_t doubtful; /* failures left off the list, since they may only follow from a fault */
} lesson_walk;

/* Runs every step and solution in a new explorer. A fault of the lesson is no failure. */
fcidc_status lesson_walk_through(app *self, const char *name, const char *text, lesson_walk *walk,
                                 fcidc_error *error);

#endif
