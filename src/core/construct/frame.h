/* One moment of a greedy run. */
#ifndef CORE_CONSTRUCT_FRAME_H
#define CORE_CONSTRUCT_FRAME_H

#include "core/construct/plan.h"

struct fcidc_frame {
    refcount references;
    fcidc_greedy_state state;
    greedy_plan *plan;
    kept_words *words;
};

static inline greedy_turn frame_turn(const fcidc_frame *frame)
{
    const fcidc_position position = frame->state.position;
    return (greedy_turn){frame->plan, position.r, position.row, frame->words->at};
}

#endif
