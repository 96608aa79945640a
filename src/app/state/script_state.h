/* How far the queued scripts and the open lesson have got, and the files that work is saved in. */
#ifndef APP_STATE_SCRIPT_STATE_H
#define APP_STATE_SCRIPT_STATE_H

#include "app/state/undo.h"

#include <stdbool.h>
#include <stddef.h>
#include <sys/stat.h>

enum { MAX_PATH = 4096 };

/* A file that the work on the screen came from or went to. */
typedef struct {
    char path[MAX_PATH]; /* empty for none */
    struct stat seen;    /* when it was read or written */
    size_t changes;      /* the undo history's length when it was opened */
} kept_file;

/* Notes the file as it is now. */
void kept_file_note(kept_file *file, const char *path);
/* Whether `path` names that file, and nobody has changed it since. */
bool kept_file_is_unchanged(const kept_file *file, const char *path);

/* A file left by a run of the explorer that was cut off, and how the list describes it. */
typedef struct {
    char *path;
    time_t when;
    char problem[160], holds[96];
} recovered_visit;

typedef struct {
    recovered_visit *visits; /* the newest first */
    size_t count;
    bool at_start; /* the list was offered unasked */
} recovered_list;

/* Takes a visit off the list, and leaves its file alone. */
void recovered_list_remove(recovered_list *list, size_t index);
void recovered_list_clear(recovered_list *list);

enum { SCRIPT_MAX_LINE = 8192 };

typedef struct script script;

typedef struct {
    unsigned line;
    fcidc_error cause;
} script_fault;

typedef enum {
    RUN_AT_LAUNCH, /* as if typed; an error ends the program */
    RUN_AS_ONE,    /* one change for undo; an error leaves the state as it was */
    RUN_RESUMING   /* likewise, for work that is saved nowhere */
} run_mode;

typedef struct {
    const script *source; /* NULL when there is nothing to run */
    size_t next, end;
} script_run;

/* What can be running at once: a script file, a lesson that it opened, and a macro, which is the
 * commands that one command has queued. The last of these goes first. */
typedef enum { LEVEL_FILE, LEVEL_LESSON, LEVEL_MACRO, RUN_LEVELS } run_level;

typedef struct {
    script *owned;
    run_mode mode;
    kept_file opened; /* if the script is a saved state */
    script *macro;    /* the commands that one command stands for */
    script_run runs[RUN_LEVELS];
    bool passing;    /* in mid-script, where showing a pane starts no job */
    bool unseen;     /* a replay has changed the state, and the jobs have not been told yet */
    bool grouped;    /* the run is one change for undo, which goes back to `before` */
    bool exhibiting; /* the macro shows a built-in example, which needs no saving */
    bool replayed;   /* a step of a lesson is part of this run */
    app_state before;
    history inner;
    fcidc_error late;     /* a failure of the last command that showed only when its job ended */
    fcidc_error fatal;    /* of a script run at launch */
    script_fault failure; /* the latest, of any script */
    unsigned blamed_line; /* if not 0, where the running command has failed: in its hint, say */
} script_runner;

/* RUN_LEVELS if nothing is queued. */
run_level runner_level(const script_runner *runner);
bool runner_is_busy(const script_runner *runner);

/* Whether what is being done now can be done again from a file or a lesson, and so is not lost. */
bool runner_is_repeatable(const script_runner *runner);

typedef struct {
    char text[2 * FCIDC_MAX_RECEIVED];
} fact_text;

/* What a fact's value is, which decides the spellings that count as the same. */
typedef enum {
    ANSWER_NUMBER, /* "none" is 0 */
    ANSWER_WORD,   /* of bits, with any spaces and bars in it */
    ANSWER_LABEL   /* a number or a name; "none" is not 0 */
} answer_kind;

/* The answers that a question could have. A class is shown no other text that a student sent. */
typedef struct {
    bool numbers;
    char symbols[8];  /* of the words, if it asks for one */
    char names[1024]; /* normal forms, each between two line ends */
} answer_set;

/* What a piece of the screen can give away. A class is sent these bits, so new ones go last. */
enum {
    TOPIC_VALUES = 1 << 0,    /* f of each message, and the classes */
    TOPIC_CODEWORDS = 1 << 1, /* the redundancy of each message */
    TOPIC_LENGTHS = 1 << 2,   /* r, and the size of a construction's table */
    TOPIC_DISTANCES = 1 << 3, /* of pairs, with their alignments and matrix entries */
    TOPIC_VERDICTS = 1 << 4,  /* whether a code is valid, and its conflicts */
    TOPIC_FREE = 1 << 5,      /* which words a row can take */
    TOPIC_BOUNDS = 1 << 6,
    TOPIC_LOSSES = 1 << 7, /* over the whole code */
    TOPIC_DECODING = 1 << 8,
    TOPIC_LOCALITY = 1 << 9, /* the function's balls */
    TOPIC_COUNTS = 1 << 10,  /* of messages, and of filled rows */
    TOPIC_NEEDED = 1 << 11,  /* the distance that codewords need */
    EVERY_TOPIC = (1 << 12) - 1,
    /* Outside Build. In mid-run the candidate on trial, the first free word, is a codeword too. */
    CODEWORD_TOPICS = TOPIC_CODEWORDS | TOPIC_FREE
};

enum { LESSON_MAX_CAPTION = 2048, LESSON_TRIES = 2, POLL_MAX_CHOICES = 8 };

enum { LESSON_SOLVED_STEPS = 64 }; /* the bits of `solved`; a built-in lesson has fewer steps */

typedef struct {
    script *source; /* NULL if there is no lesson */
    char *text;
    size_t step, steps;    /* the first is from 1 */
    size_t reached;        /* the step that the caption belongs to; 0 before the first */
    size_t changes_before; /* in the undo history, when that step was reached */
    bool shown;            /* false after leaving; the lesson can be taken up again */
    uint64_t solved;       /* bit i: the student solved the exercise of step i + 1, and went on */
    /* Not 0 for a step that the teacher has typed, which it identifies. It stands in front of the
     * lesson's step, if there is a lesson. */
    uint64_t impromptu;

    char caption[LESSON_MAX_CAPTION], hint[LESSON_MAX_CAPTION], details[LESSON_MAX_CAPTION];
    bool hinted, detailed; /* the hint and the details are on the screen */

    /* A question stays open until it is answered rightly, its tries are used, or it is given up. */
    enum { ASKS_NOTHING, ASKS_OPEN, ASKS_RIGHT, ASKS_WRONG } asks;
    answer_kind kind;
    answer_set possible;
    unsigned choices;        /* of a poll, whose answer is a letter or empty; otherwise 0 */
    unsigned hidden;         /* the topics that wait while it is open */
    fact_text answer, given; /* the second is the latest try, as typed */
    bool set_aside;          /* keys are commands again, and do not begin an answer */
    unsigned tries;          /* made so far, up to LESSON_TRIES */

    enum { EXERCISE_NONE, EXERCISE_OPEN, EXERCISE_SOLVED, EXERCISE_SHOWN } exercise;
    char goal[LESSON_MAX_CAPTION], solution[LESSON_MAX_CAPTION];
    bool has_solution;
    bool warned;       /* the student was told that going on skips the step */
    fcidc_error unmet; /* what keeps the state from the goal */
} lesson_state;

/* A lesson that is being written from what the teacher does. */
typedef struct {
    app_state model; /* what replaying the steps so far gives, if `is_modelled` */
    bool is_modelled;
    char path[MAX_PATH]; /* empty unless recording */
    kept_file written;
    char *text;
    size_t steps;
} recording;

/* Whether the caption is the teacher's, and the lesson itself is not here. */
bool lesson_is_from_class(const lesson_state *lesson);
/* Whether the step is a question that is still open. */
bool lesson_is_asking(const lesson_state *lesson);
/* Whether the step is a poll in which no choice is marked right. */
bool lesson_has_no_answer(const lesson_state *lesson);
/* Whether the step is an exercise that has yet to be solved. */
bool lesson_is_waiting(const lesson_state *lesson);

#endif
