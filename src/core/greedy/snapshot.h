/* A snapshot of a greedy run, which the public interface calls a frame. */
#ifndef CORE_GREEDY_SNAPSHOT_H
#define CORE_GREEDY_SNAPSHOT_H

#include "core/greedy/instance.h"

struct fcidc_frame {
    refcount references;
    fcidc_greedy_state state;
    greedy_instance *instance;
    kept_words *words;
};

static inline greedy_turn snapshot_turn(const fcidc_frame *frame)
{
    const fcidc_position position = frame->state.position;
    return (greedy_turn){frame->instance, position.r, position.row, frame->words->at};
}

#endif
