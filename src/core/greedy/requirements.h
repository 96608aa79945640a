/* What the earlier rows of a greedy run require of the present one. */
#ifndef CORE_GREEDY_REQUIREMENTS_H
#define CORE_GREEDY_REQUIREMENTS_H

#include "core/greedy/instance.h"

/* The present word must be at least `needed` from that of `row`. Returns false to end early. */
typedef bool requirement_visitor(void *user, size_t row, unsigned needed);

/* Visits each earlier row that needs a positive distance, and returns the work done. Only
 * with the rows in counting order are they sure to come in order. */
uint64_t requirements_visit(const greedy_turn *turn, requirement_visitor *visit, void *user);

/* Finds the first earlier row that a candidate is too close to. */
bool requirements_first_unmet(const greedy_turn *turn, fcidc_word candidate, fcidc_block *block);
/* The same for a candidate of `row`, which may lie further on. */
bool requirements_first_unmet_at(const greedy_turn *turn, size_t row, fcidc_word candidate,
                                 fcidc_block *block);

/* Words of one length are closer than `needed` when this many deletions can make them equal. */
static inline unsigned requirement_radius(unsigned needed)
{
    return (needed - 1) / 2;
}

#endif
