/* Running scripts, a command at a time, without ever blocking. */
#ifndef APP_SCRIPT_RUNNER_H
#define APP_SCRIPT_RUNNER_H

#include "app/script/script.h"
#include "app/state/history.h"

typedef struct app app;

typedef enum {
    RUN_AT_LAUNCH, /* as if typed; an error ends the program */
    RUN_AS_ONE,    /* one change for undo; an error leaves the state as it was */
    RUN_RESUMING   /* likewise, and success removes the file */
} run_mode;

typedef struct {
    const script *source; /* NULL when there is nothing to run */
    size_t next, end;
} script_run;

/* A file may open a lesson, and either may start a macro. The innermost goes first. */
typedef enum { LEVEL_FILE, LEVEL_LESSON, LEVEL_MACRO, RUN_LEVELS } run_level;

typedef struct {
    script *owned;
    run_mode mode;
    script *macro; /* the commands that one command stands for */
    script_run runs[RUN_LEVELS];
    bool passing; /* between commands that follow at once */
    bool grouped;
    bool replayed; /* a step of a lesson is part of this run */
    app_state before;
    history inner;
    fcidc_error late;  /* a failure of the last command that showed only when its job ended */
    fcidc_error fatal; /* of a script run at launch */
} script_runner;

/* Checks all of a script, then queues it. A script with captions opens as a lesson. */
fcidc_status runner_open(app *self, const char *path, run_mode mode, fcidc_error *error);

/* Queues the statements of a lesson before `end`, to run from the default state. */
void runner_replay(app *self, const script *lesson, size_t end);

/* Queues commands of the program's own, as one change. */
fcidc_status runner_perform(app *self, const char *text, fcidc_error *error);

void runner_advance(app *self);
bool runner_is_busy(const script_runner *runner);

/* Whether what is being done now can be done again from a file or a lesson, and so is not lost. */
bool runner_is_repeatable(const script_runner *runner);

/* Gives up what is queued, as if it had failed. */
void runner_abandon(app *self);

/* Where a change is remembered now. */
history *runner_history(app *self);

void runner_clear(script_runner *runner);

#endif
