/* `struct app`, which holds all of the explorer's data, and the messages that it shows at the foot
 * of the screen. The folders above this one act on it. */
#ifndef APP_STATE_APP_DATA_H
#define APP_STATE_APP_DATA_H

#include "app/state/class_state.h"
#include "app/state/results.h"
#include "app/state/settings.h"
#include "app/state/trail.h"
#include "core/base/buffer.h"
#include "core/base/error.h"

#include <fcidc/alphabet.h>

enum { INPUT_DEPTH = 64, INPUT_MAX_COMMAND = 128 };

typedef struct {
    uint32_t key; /* a key_code; 0 for a command */
    char command[INPUT_MAX_COMMAND];
} input_item;

typedef struct {
    input_item items[INPUT_DEPTH];
    size_t first, count;
    char deferred[SCRIPT_MAX_LINE]; /* the command that is waiting for a result */
    bool typed;                     /* it was typed, so the user is told if it is dropped */
    bool sheet_stopped;             /* typing on the worksheet, which is otherwise on */
    bool inserting;                 /* typing in Channel */
} input_queue;

enum { PROMPT_HISTORY = 100 };

typedef struct {
    bool open;
    char text[SCRIPT_MAX_LINE];
    size_t caret;   /* in bytes */
    char label[48]; /* shown in place of the first `fixed` bytes, which cannot be edited */
    size_t fixed;
    size_t offered;     /* the bytes before the caret that were offered, and that typing replaces */
    size_t offers_made; /* since the line was opened */
    char *history[PROMPT_HISTORY];
    size_t remembered, recalled;
} prompt;

/* A yes or no that must be given before anything else. */
typedef struct {
    char text[MAX_PATH + 128]; /* empty if nothing is asked */
    char yes[SCRIPT_MAX_LINE];
    char typed[16]; /* the answer so far */
} question;

/* Each sets the notice at the foot of the screen; the second as an error. */
void app_tell(app *self, const char *format, ...) PRINTF_LIKE(2, 3);
void app_complain(app *self, const fcidc_error *error);

/* Asks before running the command `yes`. */
void app_ask(app *self, const char *yes, const char *format, ...) PRINTF_LIKE(3, 4);

/* The fixed texts of the help and the hints are written for bits. */

typedef struct {
    char text[160];
} wording;

/* The text with the words "bit" and "bits" changed to the alphabet's. Not for a user's text. */
wording wording_in(const fcidc_alphabet *alphabet, const char *text);

/* How much the screen has room for, which decides how much is computed. */
typedef struct {
    unsigned panes; /* a bit for each pane on the screen */
    unsigned jobs;  /* a bit for each job whose result those panes show */
    size_t page;    /* rows of the focused list */

    int heat_width, heat_height;
    bool half_blocks;
    size_t candidate_columns; /* in the worksheet or the greedy's picture */
    bool balls_beside;        /* Channel shows the balls as well as the channel */
} viewport;

/* What the explorer asks of the screen, which lies in a layer above it. An explorer with no screen
 * has only `controls`. */
typedef struct {
    const struct pane_controls *(*controls)(unsigned scope);
    void (*measure)(void *user, const app *self, viewport *view);
    void (*write_screen)(void *user, const app *self, bool as_svg, FILE *stream);
    void *user;
} front_end;

enum { MAX_COMMANDS = 128 };

struct app {
    app_state state;
    history past;
    job_set jobs;
    const struct command *commands[MAX_COMMANDS];
    size_t command_count;
    front_end front;
    viewport view;
    bool restricted;         /* this is a guest: no files, and capped computing */
    uint64_t max_time_limit; /* in seconds */
    bool quitting;
    bool playing;
    bool waiting;   /* the command being run needs a result that has not come */
    bool confirmed; /* the command being run is the answer to a question */

    input_queue input;
    script_runner runner;
    prompt line;
    question asked;
    struct {
        char text[sizeof(fcidc_error) + sizeof(read_notes)]; /* shown until the next key */
        bool is_error;
    } notice;
    unsigned overlay; /* a scope past the panes, or 0 */
    size_t overlay_row;
    bool help_on_commands; /* the help is turned to its second page */
    unsigned after_visits; /* the overlay that follows the list of recovered visits, or 0 */
    trail way_back;
    theme colours;
    lesson_state lesson;
    lesson_state interrupted; /* the lesson as it was, while its step is an impromptu one */
    recording recorded;
    FILE *lesson_faults; /* where a faulty lesson lists them; NULL once there is a screen */
    class_state class;
    unsigned finished_lessons; /* a bit for each built-in one */
    file_request file;
    kept_file saved;                     /* where `save` writes without being told */
    kept_file resumed;                   /* removed only when this visit ends cleanly */
    string_list inputs;                  /* files that were read; `export` never replaces them */
    string_list not_states;              /* those that are no saved states; nor does `save` */
    const fcidc_control *launch_control; /* stops the reading of files at the start; then NULL */
    recovered_list recovered;
    double next_tick;
};

/* The overlay that is open, or else the pane with the focus. */
unsigned app_scope(const app *self);
const fcidc_alphabet *app_alphabet(const app *self);

/* Notes a file that was read, so that it is not overwritten. Only `save` may replace a saved
 * state. */
void app_protect(app *self, const char *path, bool is_state);

/* The undo history in use. A script that counts as one change has its own while it runs. */
history *app_history(app *self);

/* For a command, just before a change that `undo` should take back. */
fcidc_status app_remember(app *self, fcidc_error *error);

/* Whether a lesson's open question would be given away by any of these topics. */
bool is_hidden(const app *self, unsigned topics);
/* For a command whose outcome tells of them. A script is not refused. */
fcidc_status refuse_if_hidden(const app *self, unsigned topics, fcidc_error *error);

#endif
