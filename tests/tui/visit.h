/* The explorer on a screen in memory, driven by keys as a user drives it. */
#ifndef TESTS_TUI_VISIT_H
#define TESTS_TUI_VISIT_H

#include "support/check.h"
#include "tui/display.h"

typedef struct {
    canvas surface;
    app *explorer;
    char *text;
    bool skips_code; /* keys wait only for the codec, since a listed code at k = 20 takes seconds */
} visit;

launch_options visit_defaults(void);
visit *visit_start(int width, int height);
visit *visit_start_with(int width, int height, const launch_options *options);
void visit_end(visit *tour);

/* Each waits for what the key asked, but not for the comparisons and searches in the background. */
void visit_press(visit *tour, key_code key);
void visit_type(visit *tour, const char *keys);
/* Types each line at the `:` prompt, and requires that none is refused. */
void visit_run(visit *tour, const char *lines);
/* Types one line, and requires a refusal that mentions `cause`. */
void assert_refuses(visit *tour, const char *line, const char *cause);
/* Waits for a fact, as a lesson would ask for it. */
void assert_fact(visit *tour, const char *query, const char *expected);
void visit_click(visit *tour, const char *text);
void visit_wait(visit *tour);

/* Valid until the next call. The second has each run of blanks and line ends as one space. */
const char *visit_screen(visit *tour);
const char *visit_prose(visit *tour);

#define assert_shows(tour, part) assert_contains(visit_prose(tour), part)
#define assert_hides(tour, part) assert_lacks(visit_prose(tour), part)

/* Compares with a file in the source tree, or rewrites it if FCIDC_UPDATE is 1. */
void assert_matches_file(const char *text, const char *path);
/* Waits for everything, then compares the screen with tests/tui/screens/NAME.txt. */
void assert_screen(visit *tour, const char *name);

char *read_whole_file(const char *path);
void write_whole_file(const char *path, const char *text);
/* Valid until the next call. */
const char *source_path(const char *path);

/* A group's set-up and tear-down: UTF-8, in an empty folder that is also the state folder. */
int visit_enter_folder(void **state);
int visit_leave_folder(void **state);

#endif
