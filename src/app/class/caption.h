/* From the teacher's lesson to the step that is sent, and from that to a follower's caption. The
 * lesson itself is never sent, since it holds the solutions. */
#ifndef APP_CLASS_CAPTION_H
#define APP_CLASS_CAPTION_H

#include "app/state/class_state.h"

/* All but the tally. Unused bytes are zero. */
void caption_describe(const lesson_state *lesson, class_step *step);

/* Replaces the lesson with a lone caption. */
void caption_show(const class_step *step, lesson_state *lesson);

#endif
