/* How far the queued scripts and the open lesson have got. */
#ifndef APP_STATE_SCRIPT_STATE_H
#define APP_STATE_SCRIPT_STATE_H

#include "app/state/history.h"
#include "app/state/kept_files.h"

enum { SCRIPT_MAX_LINE = 8192 };

typedef struct script script;

typedef enum {
    RUN_AT_LAUNCH, /* as if typed; an error ends the program */
    RUN_AS_ONE,    /* one change for undo; an error leaves the state as it was */
    RUN_RESUMING   /* likewise, for work that is saved nowhere */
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
    kept_file opened; /* if the script is a saved state */
    script *macro;    /* the commands that one command stands for */
    script_run runs[RUN_LEVELS];
    bool passing; /* between commands that follow at once */
    bool grouped;
    bool exhibiting; /* the macro shows something of the program's own, and is no hand work */
    bool replayed;   /* a step of a lesson is part of this run */
    app_state before;
    history inner;
    fcidc_error late;  /* a failure of the last command that showed only when its job ended */
    fcidc_error fatal; /* of a script run at launch */
} script_runner;

/* RUN_LEVELS if nothing is queued. */
run_level runner_level(const script_runner *runner);
bool runner_is_busy(const script_runner *runner);

/* Whether what is being done now can be done again from a file or a lesson, and so is not lost. */
bool runner_is_repeatable(const script_runner *runner);

typedef struct {
    char text[2 * FCIDC_MAX_RECEIVED];
} fact_text;

enum { LESSON_MAX_CAPTION = 2048 };

typedef struct {
    script *source; /* NULL if there is no lesson */
    char *text;
    size_t step, steps;    /* the first is from 1 */
    size_t reached;        /* the step that the caption belongs to; 0 before the first */
    size_t changes_before; /* in the undo history, when that step was reached */
    bool shown;            /* false after leaving; the lesson can be taken up again */
    char caption[LESSON_MAX_CAPTION];
    enum { ASKS_NOTHING, ASKS_OPEN, ASKS_RIGHT, ASKS_WRONG } asks;
    fact_text answer, given;
} lesson_state;

/* While a question is open, the panes hide what would give the answer away. */
bool lesson_is_asking(const lesson_state *lesson);

#endif
