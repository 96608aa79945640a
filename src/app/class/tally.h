/* Counting a class's answers. */
#ifndef APP_CLASS_TALLY_H
#define APP_CLASS_TALLY_H

#include "app/state/class_state.h"

/* Fills in the tally of a revealed step. Answers that a lesson would take for the same count
 * together. False if memory runs out. */
bool tally_count(const answer_text *answers, size_t count, class_step *step);

#endif
