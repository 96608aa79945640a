/* A table from each t-deletion descendant of the kept words to their value (Prop. 3.5). With it a
 * candidate costs a few look-ups, however many rows have gone before. */
#ifndef CORE_CONSTRUCT_OWNERS_H
#define CORE_CONSTRUCT_OWNERS_H

#include "core/code/meter.h"
#include "core/construct/plan.h"

typedef struct owner_table owner_table;

/* NULL if such a table does not suit the run, would not pay, or cannot have the memory. */
owner_table *owners_new(const greedy_plan *plan, unsigned r, const fcidc_control *control);
void owners_free(owner_table *table);

/* As finder_search. Returns false if it was stopped. */
bool owners_search(owner_table *table, const greedy_turn *turn, work_meter *meter,
                   rank_search *search);

#endif
