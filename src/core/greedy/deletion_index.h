/* A deletion index: it maps each t-deletion descendant of the kept words to their value
 * (Prop. 3.5). With it a candidate costs a few look-ups, however many rows have gone before. */
#ifndef CORE_GREEDY_DELETION_INDEX_H
#define CORE_GREEDY_DELETION_INDEX_H

#include "core/base/control.h"
#include "core/greedy/instance.h"

typedef struct deletion_index deletion_index;

/* NULL if such an index does not suit the run, would not pay, or cannot have the memory. */
deletion_index *deletion_index_new(const greedy_instance *instance, unsigned r,
                                   const fcidc_control *control);
void deletion_index_free(deletion_index *index);

/* As first_free_search. Returns false if it was stopped. */
bool deletion_index_search(deletion_index *index, const greedy_turn *turn, control_poller *poller,
                           rank_search *search);

#endif
