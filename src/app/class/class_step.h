/* A step of the teacher's lesson on its way to the class: made from the lesson, given its tally of
 * answers, sent as text, and shown by a follower. The lesson itself is never sent, since it holds
 * the solutions. */
#ifndef APP_CLASS_CLASS_STEP_H
#define APP_CLASS_CLASS_STEP_H

#include "app/state/class_state.h"

#include <stdio.h>

/* Describes the lesson's step, all but the tally. Unused bytes are zero, so steps compare as
 * bytes. */
void caption_describe(const lesson_state *lesson, class_step *step);

/* Replaces a follower's lesson with that one step. */
void caption_show(const class_step *step, lesson_state *lesson);

/* Fills in the tally of a revealed step. */
void tally_describe(const question_tally *counted, class_step *step);

/* The number from which the identifiers of a lesson's steps, or of a typed step, are counted. */
uint64_t step_id_of(const char *text);

/* The text of a `step` message. It has the syntax of a script, and is never run. */

void step_write(const class_step *step, FILE *stream);
fcidc_status step_parse(const char *text, size_t size, class_step *step, fcidc_error *error);

#endif
