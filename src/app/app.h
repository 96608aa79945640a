/* The explorer without its screen. A key becomes a command, the command changes the state, jobs
 * compute what follows from the state, and a front end draws both. */
#ifndef APP_APP_H
#define APP_APP_H

#include "app/input/input.h"
#include "app/input/prompt.h"
#include "app/jobs/scheduler.h"
#include "app/launch.h"
#include "app/script/lesson.h"
#include "app/script/runner.h"
#include "app/state/history.h"
#include "app/state/results.h"
#include "core/base/error.h"

/* How much the screen has room for, which decides how much is computed. */
typedef struct {
    unsigned panes; /* a bit for each one shown */
    size_t page;    /* rows of the focused list */

    int heat_width, heat_height;
    bool half_blocks;
    size_t candidate_rows, candidate_columns;
    size_t map_cells, map_columns; /* powers of two */
} viewport;

typedef struct {
    void (*measure)(void *user, const app *self, viewport *view);
    void (*write_screen)(void *user, const app *self, FILE *stream);
    void *user;
} front_end;

/* Where keys go: to a pane, or to one of these over it. */
enum { SCOPE_HELP = PANE_COUNT, SCOPE_LESSONS, SCOPE_COUNT };

/* A yes or no that must be given before anything else. */
typedef struct {
    char text[512]; /* empty if nothing is asked */
    char yes[SCRIPT_MAX_LINE], no[32];
} question;

struct app {
    app_state state;
    history past;
    job_set jobs;
    front_end front;
    viewport view;
    bool restricted;
    bool quitting;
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
    unsigned overlay; /* SCOPE_HELP, SCOPE_LESSONS or 0 */
    size_t overlay_row;
    lesson_state lesson;
    file_request file;
    char *recovery_file; /* the file of an interrupted visit, while it is on offer */
    bool playing;
    double next_tick;
};

/* Applies the options, reads their files and queues their script or lesson. */
fcidc_status app_new(const launch_options *options, front_end front, app **created,
                     fcidc_error *error);
void app_free(app *self);

/* Does all that can be done without waiting. Call it after every event. */
void app_advance(app *self);

/* Advances until no input is left and no job runs. */
void app_settle(app *self);

/* Milliseconds until app_advance is due, even without an event; negative for never. */
int app_timeout(const app *self);

/* Whether results are so close that drawing now would only flicker. */
bool app_about_to_change(const app *self, double since);

unsigned app_scope(const app *self);

/* For a command, just before a change that `undo` should take back. */
fcidc_status app_remember(app *self, fcidc_error *error);

void app_tell(app *self, const char *format, ...) PRINTF_LIKE(2, 3);
void app_complain(app *self, const fcidc_error *error);

/* Asks before running the command `yes`. */
void app_ask(app *self, const char *yes, const char *format, ...) PRINTF_LIKE(3, 4);

#endif
