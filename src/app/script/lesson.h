/* A lesson is a script in which each caption ends a step. Any step is reached by running the script
 * from the start, so it looks the same however much the student has explored. */
#ifndef APP_SCRIPT_LESSON_H
#define APP_SCRIPT_LESSON_H

#include "app/script/facts.h"
#include "app/script/script.h"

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

typedef struct {
    fcidc_choice about; /* the name only: the title is in the text */
    const char *text;
} built_in_lesson;

/* Made at build time from the files in lessons/; it ends with NULLs. */
extern const built_in_lesson built_in_lessons[];

size_t lesson_built_in_count(void);

typedef struct {
    char text[160];
} lesson_title;

lesson_title lesson_title_of(const char *text);

bool lesson_is_caption(const statement *call);
size_t lesson_count_steps(const script *source);

fcidc_status lesson_open(app *self, const char *name, const char *text, fcidc_error *error);
fcidc_status lesson_open_built_in(app *self, const char *name, fcidc_error *error);
/* A built-in name, or else a file. */
fcidc_status lesson_open_named(app *self, const char *name, fcidc_error *error);

void lesson_go_to(app *self, size_t step);
/* After a step that failed or was cancelled: back to the one before it, if there was one. */
void lesson_give_up_step(lesson_state *lesson);

/* While a question is open, the panes hide what would give the answer away. */
bool lesson_is_asking(const lesson_state *lesson);

void lesson_clear(lesson_state *lesson);

#endif
