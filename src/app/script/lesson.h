/* A lesson is a script in which each caption ends a step. Any step is reached by running the script
 * from the start, so it looks the same however much the student has explored. */
#ifndef APP_SCRIPT_LESSON_H
#define APP_SCRIPT_LESSON_H

#include "app/script/script.h"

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

/* The lesson's title, or what an impromptu step is. */
lesson_title lesson_step_title(const lesson_state *lesson);

bool lesson_is_caption(const statement *call);
/* A hint or details, which belong to the caption before them. */
bool lesson_is_note(const statement *call);
bool lesson_is_solution(const statement *call);

size_t lesson_count_steps(const script *source);
/* How many statements reach a step, and how many its solution; 0 if it has none. */
size_t lesson_step_end(const script *source, size_t step);
size_t lesson_solution_end(const script *source, size_t step);

/* Lists and marks the notes and solutions that belong to nothing, and lists commands after the last
 * step. */
void lesson_check_order(script *source, fault_list *faults);

/* After a step that failed or was cancelled: back to the one before it, if there was one. */
void lesson_give_up_step(lesson_state *lesson);

void lesson_clear(lesson_state *lesson);

#endif
